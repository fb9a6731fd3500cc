"""Drive a real JupyterLab in a real Chromium, from a test, a benchmark or a script.

    with serve(folder) as server, chromium() as browser:
        notebook = open_notebook(browser, server, "notebooks/02_lcg.ipynb")
        notebook.run_all()
        lab = notebook.lab(0)
        lab.type("m", "16")
        print(lab.reading, notebook.errors())
        notebook.page.screenshot(path="lesson.png")

`serve` runs `rngcourse lab`, which copies the course into the folder and leaves other files
there alone. `serve(folder, plain=True)` runs `jupyter lab` and copies nothing.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import psutil
from playwright.sync_api import expect, sync_playwright

# Every wait is for a condition, so a long limit costs nothing unless something is wrong.
TIMEOUT = 240
expect.set_options(timeout=TIMEOUT * 1000)

_QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
_PANEL = "window.jupyterapp.shell.currentWidget"


def find_chromium():
    names = ["chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    """Yield a headless Playwright browser. A thread can hold only one at a time."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=_QUIET_FLAGS, timeout=TIMEOUT * 1000
        )
        try:
            yield browser
        finally:
            browser.close()


def wait_for(condition, what):
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.1)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def isolated_environment(home):
    """Return environment variables under which Jupyter keeps all its own files in `home`."""
    ignored = ("JUPYTER", "PYTEST", "PYTHONPATH")
    return {name: value for name, value in os.environ.items() if not name.startswith(ignored)} | {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "IPYTHONDIR": str(home / "ipython"),
    }


@contextmanager
def running(command, log, **popen_arguments):
    """Yield a process whose output goes to the file `log`; then stop it and its children."""
    with open(log, "wb") as output:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            **popen_arguments,
        )
    try:
        yield process
    finally:
        family = []
        if process.poll() is None:
            family = psutil.Process(process.pid).children(recursive=True)
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(30)
        for member in [*family, process]:
            with suppress(psutil.NoSuchProcess):
                member.kill()
        process.wait()


@dataclass
class Server:
    url: str  # ends in a slash
    token: str
    folder: Path
    pid: int
    log_file: Path

    @property
    def log(self):
        return self.log_file.read_text(encoding="utf-8", errors="replace")

    def api(self, path, method="GET"):
        """Call the server's REST interface, as in `api("kernels")`."""
        request = urllib.request.Request(
            f"{self.url}api/{path}", headers={"Authorization": f"token {self.token}"}, method=method
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=TIMEOUT) as response:
            return json.loads(response.read() or "null")


def _refuse_news(home):
    """Answer no to the pop-up, as a user would, so that it covers no control."""
    folder = home / "config/lab/user-settings/@jupyterlab/apputils-extension"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}', "utf-8")


@contextmanager
def serve(folder, *, plain=False, options=(), command=None, home=None, cwd=None, env=None):
    """Yield a Server on a free loopback port, with Jupyter's own files kept in a scratch `home`.

    `command` stands in for `python -m rngcourse lab FOLDER`, to try another installation.
    """
    program = ["jupyterlab"] if plain else ["rngcourse", "lab"]
    command = [
        *(command or [sys.executable, "-m", *program, str(folder)]),
        *(["--allow-root"] if plain else []),
        *["--no-browser", "--expose-app-in-browser", "--port", str(free_port())],
        *options,
    ]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        home = Path(home or scratch)
        log = Path(scratch) / "server.log"
        if plain:
            _refuse_news(home)
        env = isolated_environment(home) | (env or {})
        with running(command, log, env=env, cwd=cwd or scratch) as process:

            def started():
                if process.poll() is not None:
                    raise RuntimeError(log.read_text(encoding="utf-8", errors="replace"))
                for file in (home / "runtime").glob("jpserver-*.json"):
                    with suppress(ValueError, OSError):  # half written, or not yet listening
                        info = json.loads(file.read_text(encoding="utf-8"))
                        server = Server(info["url"], info["token"], Path(folder), info["pid"], log)
                        server.api("status")
                        return server
                return None

            yield wait_for(started, "JupyterLab to start")


def new_page(browser, *, width=1280, height=720, **options):
    """Return a page with cookies and storage of its own. `options` are Playwright's."""
    page = browser.new_page(viewport={"width": width, "height": height}, **options)
    page.set_default_timeout(TIMEOUT * 1000)
    return page


def open_notebook(browser, server, path, **size):
    """Open `path`, relative to the server's folder, alone in a new page; wait for its kernel."""
    notebook = Notebook(new_page(browser, **size), server)
    # A layout of its own, or JupyterLab would reopen whatever the last page had open.
    layout = f"test-{time.monotonic_ns()}"
    notebook.page.goto(
        f"{server.url}lab/workspaces/{layout}/tree/{quote(path)}?token={server.token}"
    )
    notebook.wait_until_open(path)
    return notebook


def write_notebook(path, *sources):
    """Write a notebook with one code cell for each source."""
    import nbformat.v4 as v4

    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [v4.new_code_cell(source) for source in sources]
    notebook = v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    Path(path).write_text(v4.writes(notebook), encoding="utf-8")


class Notebook:
    """The notebook in front in a JupyterLab page. Leaving a `with` block closes it."""

    def __init__(self, page, server=None):
        self.page = page
        self.server = server
        self.page_errors = []  # uncaught JavaScript exceptions
        self.requests = []  # every address that the page asked for
        page.on("pageerror", lambda error: self.page_errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        """Close the page and stop its kernel."""
        self.page.evaluate(f"{_PANEL}?.sessionContext?.shutdown()")
        self.page.context.close()

    def wait_until_open(self, path):
        self.page.wait_for_function(
            """path => {
                const panel = window.jupyterapp?.shell.currentWidget;
                return panel?.context?.path === path && panel.context.isReady
                    && !document.getElementById("jupyterlab-splash")
                    && panel.sessionContext.session?.kernel?.connectionStatus === "connected";
            }""",
            arg=path,
        )
        self.wait_until_idle()

    def wait_until_idle(self):
        """Wait until the kernel has worked through everything sent to it so far."""
        self.evaluate("0")

    def evaluate(self, expression):
        """Return the repr of a Python expression, worked out in the notebook's kernel."""
        reply = self.page.evaluate(
            f"""async ([value, limit]) => {{
                const request = {_PANEL}.sessionContext.session.kernel.requestExecute(
                    {{code: "", silent: true, user_expressions: {{value}}}});
                const late = new Promise((_, fail) => setTimeout(fail, limit, "no reply"));
                return (await Promise.race([request.done, late])).content;
            }}""",
            [expression, TIMEOUT * 1000],
        )
        if reply["status"] == "aborted":  # queued behind a cell that failed
            return self.evaluate(expression)
        result = reply["user_expressions"]["value"]
        assert result["status"] == "ok", result
        return result["data"]["text/plain"]

    def command(self, name, **arguments):
        """Run a JupyterLab command, such as "docmanager:save", to its end."""
        self.page.evaluate(
            """async ([name, args, limit]) => {
                const late = new Promise((_, fail) => setTimeout(fail, limit, name + " hangs"));
                await Promise.race([window.jupyterapp.commands.execute(name, args), late]);
            }""",
            [name, arguments, TIMEOUT * 1000],
        )

    def run_all(self, *, wait=True):
        if wait:
            self.command("notebook:run-all-cells")
            self.wait_until_idle()
        else:
            self.page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")

    def save(self):
        self.page.evaluate(f"{_PANEL}.context.save()")

    def outputs(self):
        """Return every cell's outputs in one list, as a notebook file holds them."""
        cells = self.page.evaluate(f"{_PANEL}.context.model.toJSON().cells")
        return [output for cell in cells for output in cell.get("outputs", [])]

    def errors(self):
        """Return the cells' tracebacks and warnings, and the page's uncaught exceptions."""
        found = []
        for output in self.outputs():
            if output["output_type"] == "error":
                found.append(f"{output['ename']}: {output['evalue']}")
            elif output.get("name") == "stderr":
                found.append("".join(output["text"]))
        return found + self.page_errors

    def lab(self, index=0):
        """Scroll to the notebook's first lab, or a later one, and return it."""
        element = self.page.locator(".rc-lab").nth(index)
        element.wait_for(state="attached")
        element.evaluate("element => element.scrollIntoView({block: 'center'})")
        expect(element.locator("img").first).to_be_visible()
        return Lab(element)


class Lab:
    """A lab on the page. To wait for an answer: `expect(lab.reading_element).to_contain_text`."""

    def __init__(self, element):
        self.element = element
        self.image = element.locator("img").first
        self.reading_element = element.locator(".rc-reading")

    @property
    def reading(self):
        return self.reading_element.inner_text()

    def control(self, name):
        return self.element.locator(f".rc-control-{name}")

    def type(self, name, text):
        field = self.control(name).locator("input").first
        field.fill(text)
        field.press("Enter")

    def drag(self, name, to, *, steps=10):
        """Drag a slider's handle to the fraction `to` of its track."""
        handle = self.control(name).locator(".noUi-handle")
        handle.hover()
        track = self.control(name).locator(".noUi-base").bounding_box()
        mouse = self.element.page.mouse
        mouse.down()
        mouse.move(track["x"] + to * track["width"], track["y"] + track["height"] / 2, steps=steps)
        mouse.up()

    def slider(self, label):
        """Find a slider as a screen reader would: by its role and its name."""
        return self.element.get_by_role("slider", name=label, exact=True)

    def wait_until_live(self):
        """Wait until the plain image has given way to the one that follows the pointer."""
        self.element.locator("img[data-ratio]").wait_for()

    def wait_until_sharp(self):
        expect(self.image).not_to_have_attribute("data-ratio", "0")

    def on_page(self, x, y):
        """Return where on the page a pixel of the picture is, counted from its lower left."""
        box = self.image.bounding_box()
        width, height = (int(self.image.get_attribute(side)) for side in ("width", "height"))
        scale = min(box["width"] / width, box["height"] / height)
        return (
            box["x"] + box["width"] / 2 + scale * (x - width / 2),
            box["y"] + box["height"] / 2 - scale * (y - height / 2),
        )

    @contextmanager
    def new_picture(self):
        """Wait, at the end of the block, until the picture has been replaced."""
        self.wait_until_sharp()
        before = self.image.get_attribute("src")
        yield
        expect(self.image).not_to_have_attribute("src", before)

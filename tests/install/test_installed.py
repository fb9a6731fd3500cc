"""The course as its users install it, away from the checkout, in a folder with an awkward name."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import urllib.request
from contextlib import suppress
from pathlib import Path

import browser as web
import pytest

from rngcourse.course.files import FIRST_LESSON, FOLDERS

pytestmark = pytest.mark.install

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
AUTHOR = ["-c", "user.name=test", "-c", "user.email=test@invalid", "-c", "commit.gpgsign=0"]
LCG_LESSON = "notebooks/02_lcg.ipynb"


def run(*command, cwd=None):
    done = subprocess.run(
        [str(word) for word in command], cwd=cwd, capture_output=True, text=True, errors="replace"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def notebooks_in(root, folders=FOLDERS):
    return {f"{name}/{path.name}" for name in folders for path in (root / name).glob("*.ipynb")}


def check_a_lab_answers(notebook):
    notebook.command("docmanager:open", path=LCG_LESSON)
    notebook.wait_until_open(LCG_LESSON)
    notebook.run_all()
    lab = notebook.lab()
    for name, text in {"m": "1000", "a": "21", "c": "7"}.items():
        with lab.new_picture():
            lab.type(name, text)
    # These meet the Hull-Dobell conditions.
    web.expect(lab.reading_element).to_contain_text(re.compile(r"period\D*1,000", re.IGNORECASE))
    assert notebook.errors() == []


def check_the_course_opens(chromium, command, workspace, venv, home):
    env = {"HOME": str(home), "USERPROFILE": str(home)}
    with web.serve(workspace, command=command, env=env) as server:
        assert notebooks_in(workspace) == notebooks_in(ROOT)
        assert not list(workspace.rglob("source"))
        with web.open_notebook(chromium, server, FIRST_LESSON) as notebook:
            assert notebook.evaluate("__import__('sys').prefix") == repr(str(venv))
            check_a_lab_answers(notebook)
        return server.log


@pytest.fixture(scope="module")
def place(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed").resolve() / "Año 2 nº 7"
    folder.mkdir()
    yield folder
    shutil.rmtree(folder)  # pytest would keep the environments of the last three runs


@pytest.fixture(scope="module")
def repository(place):
    """The project as it stands now, committed or not, in a repository of its own."""
    folder = place / "repository"
    folder.mkdir()
    for name in run("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    for words in (["init"], ["add", "."], [*AUTHOR, "commit", "-m", "Snapshot"]):
        run("git", *words, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def venv(place):
    """One environment for several tests, since installing the libraries is the slow part."""
    run(sys.executable, "-m", "venv", place / "env")
    return place / "env"


def pip_install(venv, *needs):
    pip = [venv / SCRIPTS / "python", "-m", "pip"]
    run(*pip, "uninstall", "--yes", "rngcourse")
    run(*pip, "install", "--no-compile", *needs)


@pytest.fixture(scope="module")
def wheel(place, repository, venv):
    run(venv / SCRIPTS / "python", "-m", "pip", "wheel", "--no-deps", "-w", place, repository)
    return next(place.glob("rngcourse-*.whl"))


def test_from_a_wheel(chromium, place, venv, wheel):
    pip_install(venv, wheel)
    command = [venv / SCRIPTS / "rngcourse", "lab"]
    check_the_course_opens(chromium, command, place / "rngcourse-workspace", venv, place)
    assert "Saved notebooks keep" in run(venv / SCRIPTS / "rngcourse", "doctor")


def test_from_a_git_url(place, venv, repository):
    pip_install(venv, f"git+{repository.as_uri()}")
    run(venv / SCRIPTS / "rngcourse", "lab", place / "mi curso", "--copy-only", cwd=place)
    assert notebooks_in(place / "mi curso") == notebooks_in(ROOT)


@pytest.mark.parametrize("extra", ["", "[instructor]"])
def test_the_update_command_installs_a_new_commit(place, repository, extra):
    """Without the libraries, which the version does not need."""
    clone, env = place / f"updated{len(extra)}", place / f"bare{len(extra)}"
    run("git", "clone", repository, clone)
    run(sys.executable, "-m", "venv", env)
    python = env / SCRIPTS / "python"
    run(python, "-m", "pip", "install", "--no-deps", "--no-compile", f"git+{clone.as_uri()}")
    (package,) = env.glob("**/site-packages/rngcourse")
    if extra:
        (package.parent / "openpyxl.py").touch()

    def ask(function):
        module = f"runpy.run_path({str(package / 'course' / 'version.py')!r})"
        return run(python, "-c", f"import runpy; print({module}[{function!r}]())", cwd=env).strip()

    before, command = ask("version"), shlex.split(ask("how_to_update"))
    assert command[-1] == f"rngcourse{extra} @ git+file://localhost{clone.as_uri()[7:]}"
    if extra:  # the update itself is the same
        return
    (clone / "notebooks" / "errata.md").write_text("Corrected.", encoding="utf-8")
    for words in (["add", "."], [*AUTHOR, "commit", "-m", "Correct"]):
        run("git", *words, cwd=clone)
    run(python, *command[1:], "--no-deps", "--no-compile")
    assert ask("version") != before
    assert (package / "course" / "material" / "notebooks" / "errata.md").is_file()


def test_run_py_in_a_fresh_clone(chromium, place, repository):
    clone = place / "clone"
    run("git", "clone", repository, clone)
    command = [sys.executable, clone / "run.py"]
    assert "Installing" in run(*command, "--copy-only")
    log = check_the_course_opens(chromium, command, clone / "workspace", clone / ".venv", place)
    assert "Installing" not in log
    assert run("git", "status", "--porcelain", cwd=clone) == ""


# Only what lets the hub run without system accounts, on ports that are free.
HUB_SWAPS = """
c.JupyterHub.authenticator_class = "dummy"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args.append("--allow-root")
c.JupyterHub.bind_url = {url!r}
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{hub_port}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy_port}"
c.ConfigurableHTTPProxy.command = [{proxy!r}]
c.Spawner.args.append("--LabApp.expose_app_in_browser=True")
"""


def documented(language):
    page = (ROOT / "docs/classroom-server.md").read_text(encoding="utf-8")
    return re.search(f"```{language}\n(.*?)```", page, re.DOTALL)[1]


@pytest.fixture
def hub(place, venv, wheel):
    pip_install(venv, wheel, "jupyterhub")
    folder = place / "hub"
    run("npm", "install", "--prefix", folder, "configurable-http-proxy")
    url = f"http://127.0.0.1:{web.free_port()}"
    swaps = HUB_SWAPS.format(
        homes=str(place / "homes/{username}"),
        url=url,
        hub_port=web.free_port(),
        proxy_port=web.free_port(),
        proxy=str(folder / "node_modules/.bin/configurable-http-proxy"),
    )
    (folder / "jupyterhub_config.py").write_text(documented("python") + swaps, encoding="utf-8")
    settings = venv / "share/jupyter/lab/settings"
    settings.mkdir(exist_ok=True)
    (settings / "overrides.json").write_text(documented("json"), encoding="utf-8")

    log = folder / "hub.log"
    with web.running([venv / SCRIPTS / "jupyterhub"], log, cwd=folder) as process:

        def answers():
            assert process.poll() is None, log.read_text(encoding="utf-8")
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with suppress(OSError), direct.open(f"{url}/hub/login", timeout=10):
                return True
            return False

        web.wait_for(answers, "the hub to start")
        yield url
    print(log.read_text(encoding="utf-8"))


def log_in(chromium, hub, name):
    notebook = web.Notebook(web.new_page(chromium))
    notebook.page.goto(hub)
    notebook.page.fill("#username_input", name)
    notebook.page.fill("#password_input", "any")
    notebook.page.click("#login_submit")
    notebook.wait_until_open(FIRST_LESSON)
    return notebook


@pytest.mark.skipif(not os.environ.get("RNGCOURSE_TEST_HUB"), reason="set RNGCOURSE_TEST_HUB=1")
def test_two_students_on_a_hub(chromium, hub, place):
    mine, theirs = (place / f"homes/student-{n}/rngcourse-workspace" for n in (1, 2))
    with log_in(chromium, hub, "student-1") as first, log_in(chromium, hub, "student-2") as second:
        for notebook, workspace in [(first, mine), (second, theirs)]:
            assert notebooks_in(workspace) == notebooks_in(ROOT, ["notebooks", "exercises"])
            assert notebook.evaluate("__import__('os').getcwd()") == repr(
                str(workspace / "notebooks")
            )
            web.expect(notebook.page.get_by_text("Jupyter news")).to_have_count(0)
        check_a_lab_answers(first)
        first.save()
        saved = (mine / LCG_LESSON).read_bytes()
        assert saved != (theirs / LCG_LESSON).read_bytes()
        assert b"widget-view" not in saved
        check_a_lab_answers(second)

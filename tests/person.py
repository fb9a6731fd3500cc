"""A student at a browser, who has only a pointer, a keyboard and what is on the screen.

Scripts are used to look and to scroll, never to act. Each browser supplies the few methods
`run`, `go`, `reload`, `back`, `move`, `keys` and `picture`.
"""

import base64
import json
import os
import shutil
import socket
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path

from browser import free_port, running, wait_for

# Scrolls to the first of the smallest things that say the words, and returns its middle. Something
# that is hidden or covered is not found.
_FIND = """
const [words, kind] = arguments;
const says = e => [e.title, e.textContent].some(text => text?.includes?.(words));
const found = [...document.querySelectorAll(kind)]
    .filter(e => e.getClientRects().length && says(e))
    .filter((e, _, all) => !all.some(other => other !== e && e.contains(other)));
for (const e of found) {
    const place = () => {
        const box = e.getClientRects()[0];
        return [box.left + Math.min(box.width / 2, 60), box.top + box.height / 2].map(Math.round);
    };
    const isOnTop = () => e.contains(document.elementFromPoint(...place()));
    if (!isOnTop()) e.scrollIntoView({block: "center"});
    if (isOnTop()) return place();
}
return null;
"""
_KEYS = {"Control": "\ue009", "Shift": "\ue008", "Enter": "\ue007"}


class Person:
    def __init__(self, folder):
        self.folder = folder
        self.downloads = folder / "downloads"
        self.downloads.mkdir()

    def sees(self, words, kind="body *"):
        """Wait until the words are on the screen, and have come to rest. Return their place."""
        places = []

        def at_rest():
            places.append(self.run(_FIND, words, kind))
            return places[-3:] == [places[-1]] * 3 and places[-1]

        try:
            return wait_for(at_rest, f"“{words}” in {kind}")
        except TimeoutError:
            self.photograph("lost")
            raise

    def presses(self, words, kind="body *"):
        self.move([self.sees(words, kind)])

    def drags(self, kind, pixels):
        x, y = self.sees("", kind)
        self.move([(x, y), (x + pixels // 2, y), (x + pixels, y)])

    def rewrites(self, old, new):
        self.presses(old, "[role=textbox]")
        self.keys("Control+a", *new)

    def photograph(self, name):
        (self.folder / f"{name}.png").write_bytes(self.picture())

    def downloaded(self):
        def finished():
            return [path for path in self.downloads.glob("*.ipynb") if path.stat().st_size]

        return wait_for(finished, "a download")[0]


class InChromium(Person):
    def __init__(self, folder, page, touch=False):
        super().__init__(folder)
        self.page, self._touch = page, touch
        self.go, self.reload, self.back = page.goto, page.reload, page.go_back
        self.picture = page.screenshot

    def run(self, script, *arguments):
        # Unlike `evaluate`, this carries on when a link leads to another page.
        function = f"given => [(function () {{ {script} }})(...given)]"
        return self.page.wait_for_function(function, arg=[*arguments]).json_value()[0]

    def move(self, places):
        if self._touch and len(places) == 1:
            return self.page.touchscreen.tap(*places[0])
        self.page.mouse.move(*places[0])
        self.page.mouse.down()
        for place in places[1:]:
            self.page.mouse.move(*place)
        return self.page.mouse.up()

    def keys(self, *presses):
        for press in presses:
            self.page.keyboard.press(press)

    def downloads_by(self, act):
        with self.page.expect_download() as download:
            act()
        download.value.save_as(self.downloads / download.value.suggested_filename)
        return self.downloaded()


class _ByWebDriver(Person):
    def move(self, places):
        first, *rest = ({"type": "pointerMove", "x": x, "y": y, "duration": 50} for x, y in places)
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}}
        self.act({**mouse, "actions": [first, down, *rest, up]})

    def keys(self, *presses):
        for press in presses:
            held = [_KEYS.get(key, key) for key in press.split("+")]
            actions = [{"type": "keyDown", "value": key} for key in held]
            actions += [{"type": "keyUp", "value": key} for key in reversed(held)]
            self.act({"type": "key", "id": "keyboard", "actions": actions})

    def downloads_by(self, act):
        act()
        return self.downloaded()


class _InFirefox(_ByWebDriver):
    def connect(self, port):
        from marionette_driver.marionette import Marionette

        self._driver = driver = Marionette(port=port)
        driver.start_session()
        driver.set_window_rect(width=1280, height=800)
        self.go, self.reload, self.back = driver.navigate, driver.refresh, driver.go_back

    def run(self, script, *arguments):
        return self._driver.execute_script(script, arguments, sandbox=None)

    def act(self, source):
        self._driver._send_message("WebDriver:PerformActions", {"actions": [source]})

    def picture(self):
        return self._driver.screenshot(format="binary", full=False)


class _InWebKit(_ByWebDriver):
    def connect(self, port):
        self._address = f"http://127.0.0.1:{port}/session"
        options = {"binary": str(_mini_browser()), "args": ["--automation"]}
        wanted = {"alwaysMatch": {"webkitgtk:browserOptions": options}}
        self._address += "/" + self._ask("", {"capabilities": wanted})["sessionId"]
        self._ask("/window/rect", {"width": 1280, "height": 800})

    def _ask(self, path, body=None):
        data = None if body is None else json.dumps(body).encode()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(self._address + path, data) as reply:
            return json.load(reply)["value"]

    def go(self, address):
        self._ask("/url", {"url": address})

    def reload(self):
        self._ask("/refresh", {})

    def back(self):
        self._ask("/back", {})

    def run(self, script, *arguments):
        return self._ask("/execute/sync", {"script": script, "args": arguments})

    def act(self, source):
        self._ask("/actions", {"actions": [source]})

    def picture(self):
        return base64.b64decode(self._ask("/screenshot"))


def _mini_browser():
    return next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))


def _wait_for_port(port):
    def listening():
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    wait_for(listening, "the browser to start")


@contextmanager
def in_firefox(folder):
    person, port = _InFirefox(folder), free_port()
    settings = {
        "marionette.port": port,
        "browser.download.folderList": 2,
        "browser.download.dir": str(person.downloads),
        "browser.download.alwaysOpenPanel": False,
        "app.update.enabled": False,
        "datareporting.policy.dataSubmissionEnabled": False,
        "toolkit.telemetry.enabled": False,
        # Loopback is never sent to a proxy, and this one leaves nothing else reachable.
        "network.proxy.type": 1,
        "network.proxy.socks": "127.0.0.1",
        "network.proxy.socks_port": free_port(),
        "network.proxy.socks5_remote_dns": True,
        "network.proxy.failover_direct": False,
    }
    profile = folder / "profile"
    profile.mkdir()
    lines = [f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in settings.items()]
    (profile / "user.js").write_text("\n".join(lines), encoding="utf-8")
    program = shutil.which("firefox-esr") or "firefox"
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with running(command, folder / "log", env={**os.environ, "HOME": str(folder)}):
        _wait_for_port(port)
        person.connect(port)
        yield person


@contextmanager
def in_webkit(folder):
    person, port = _InWebKit(folder), free_port()
    (folder / ".config").mkdir()
    places = f'XDG_DOWNLOAD_DIR="{person.downloads}"\n'
    (folder / ".config/user-dirs.dirs").write_text(places, encoding="utf-8")
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24"]
    command = [*screen, "WebKitWebDriver", f"--port={port}"]
    with running(command, folder / "log", env={**os.environ, "HOME": str(folder)}):
        _wait_for_port(port)
        person.connect(port)
        yield person

"""`rngcourse lab` in a browser, for a user whose own Jupyter configuration is all wrong for it."""

import json
import sys
import urllib.error
from dataclasses import replace
from urllib.parse import urlsplit

import psutil
import pytest
from browser import Notebook, expect, new_page, serve

from rngcourse.course.files import FIRST_LESSON

USERS_FILES = {
    "config/jupyter_server_config.json": {
        "IdentityProvider": {"token": ""},
        "ServerApp": {"ip": "127.0.0.2"},
    },
    "config/jupyter_lab_config.json": {"ServerApp": {"ip": "127.0.0.3"}},
    "config/jupyter_notebook_config.json": {"NotebookApp": {"ip": "127.0.0.4", "token": ""}},
    "config/labconfig/default_setting_overrides.json": {
        "@jupyterlab/apputils-extension:kernels-settings": {"commsOverSubshells": "perComm"}
    },
    "data/kernels/python3/kernel.json": {"argv": ["no-such-python"], "display_name": "Other"},
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    for name, content in USERS_FILES.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content), encoding="utf-8")
    return home


@pytest.fixture(scope="module")
def server(chromium, home):
    users_kernel_first = {"JUPYTER_PREFER_ENV_PATH": "0"}
    whole_log = ["--log-level=INFO"]  # which names each extension that is loaded
    with serve(home / "Año 2 nº 7", home=home, env=users_kernel_first, options=whole_log) as server:
        yield server


@pytest.fixture(scope="module")
def lesson(chromium, server):
    """The page that the printed address leads to."""
    address = next(word for word in server.log.split() if word.startswith("http://localhost"))
    with Notebook(new_page(chromium)) as notebook:
        notebook.page.goto(address)
        notebook.wait_until_open(FIRST_LESSON)
        yield notebook


def test_the_kernel_is_this_python(lesson):
    assert lesson.evaluate("__import__('sys').prefix") == repr(sys.prefix)


def test_controls_are_answered_on_the_main_thread(lesson):
    kernel = "window.jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    assert lesson.page.evaluate(f"{kernel}.commsOverSubshells") == "disabled"


def test_every_cell_is_laid_out_so_that_scrolling_does_not_jump(lesson):
    config = "window.jupyterapp.shell.currentWidget.content.notebookConfig"
    assert lesson.page.evaluate(f"{config}.windowingMode") == "none"


def test_no_news_and_nothing_from_the_network(lesson):
    lesson.run_all()
    expect(lesson.page.get_by_text("Jupyter news")).to_have_count(0)
    asked = [urlsplit(url) for url in lesson.requests if url.startswith("http")]
    assert {url.hostname for url in asked} == {"localhost"}
    assert not [url for url in asked if url.path.endswith(("/api/news", "/api/update"))]


def test_nbgrader_stays_out_of_sight(lesson, server):
    pytest.importorskip("nbgrader")
    plugins = lesson.page.evaluate("window.jupyterapp.listPlugins()")
    assert plugins and not [name for name in plugins if "nbgrader" in name]
    assert "rngcourse.course.server" in server.log
    assert "nbgrader" not in server.log


def test_only_this_machine_and_only_with_the_token(server):
    sockets = psutil.Process(server.pid).net_connections()
    listening = {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN}
    assert listening and listening <= {"127.0.0.1", "::1"}
    with pytest.raises(urllib.error.HTTPError, match="403"):
        replace(server, token="").api("contents")


def test_the_users_configuration_is_untouched(lesson, home):
    for name, content in USERS_FILES.items():
        assert json.loads((home / name).read_text(encoding="utf-8")) == content
    assert not list(home.rglob("notification.jupyterlab-settings"))

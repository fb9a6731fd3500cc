"""What `rngcourse lab` says at a terminal, and when it starts as root. None passes --allow-root."""

import os
import re
import signal
import socket
import subprocess
import sys
import urllib.error
from types import SimpleNamespace

import pytest
from browser import Server, free_port, isolated_environment, running, wait_for

from rngcourse.course import launch
from rngcourse.course.errors import CourseError


def settings(ip="localhost", sock="", token=True):
    login = SimpleNamespace(auth_enabled=token)
    return SimpleNamespace(ip=ip, sock=sock, identity_provider=login, allow_root=False)


@pytest.fixture
def container(monkeypatch):
    def nobody_logged_in():
        raise OSError

    for name in launch._SIGNS_OF_SUDO:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(os, "getlogin", nobody_logged_in)
    return monkeypatch


def assert_refused(server, words):
    with pytest.raises(CourseError, match=words):
        launch._admit_root(server)
    assert not server.allow_root


@pytest.mark.parametrize("logs_in", [False, True])
def test_root_as_the_login_user_is_warned_in_one_line(container, capsys, logs_in):
    if logs_in:
        container.setattr(os, "getlogin", lambda: "root")
    server = settings()
    launch._admit_root(server)
    assert server.allow_root
    (warning,) = capsys.readouterr().out.splitlines()
    assert "you are root" in warning


@pytest.mark.parametrize("variable", ["SUDO_USER", "SUDO_UID", "DOAS_USER", "PKEXEC_UID"])
def test_sudo_is_refused(container, variable):
    container.setenv(variable, "1000")
    assert_refused(settings(), "without sudo")


def test_su_is_refused(container):
    container.setattr(os, "getlogin", lambda: "student")
    assert_refused(settings(), "without sudo or su")


@pytest.mark.parametrize(
    "change", [{"ip": "0.0.0.0"}, {"ip": ""}, {"ip": "::"}, {"sock": "lab.sock"}, {"token": False}]
)
def test_root_is_refused_another_address_or_no_token(container, change):
    assert_refused(settings(**change), "except on localhost and with the token")


def command(folder, *options):
    return [sys.executable, "-m", "rngcourse", "lab", str(folder), "--no-browser", *options]


can_start = pytest.mark.skipif(
    launch._is_root() and not launch._logged_in_as_root(), reason="run under sudo or su"
)


@pytest.mark.slow
@can_start
@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_it_prints_an_address_that_works_and_no_log_and_stops_at_ctrl_c(tmp_path):
    log, port = tmp_path / "log", free_port()
    with running(
        command(tmp_path / "work", f"--port={port}"),
        log,
        env=isolated_environment(tmp_path),
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # a background job lacks it
    ) as process:
        wait_for(lambda: process.poll() is not None or b"Ctrl-C" in log.read_bytes(), "the address")
        said = log.read_text(encoding="utf-8")
        assert len(said.splitlines()) < 10, said
        assert "ServerApp" not in said
        assert ("you are root" in said) == launch._is_root()
        ((url, token),) = re.findall(r"(?m)^ +(http://localhost:\d+/)\S+token=(\w+)$", said)
        assert "started" in Server(url, token, tmp_path, process.pid, log).api("status")
        with pytest.raises(urllib.error.HTTPError, match="403"):
            Server(url, "", tmp_path, process.pid, log).api("status")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0


def failure(folder, *options, **variables):
    env = isolated_environment(folder) | variables
    result = subprocess.run(
        command(folder / "work", *options), env=env, capture_output=True, text=True, timeout=240
    )
    assert result.returncode == 1
    assert "http://" not in result.stdout
    return result.stderr


@pytest.mark.slow
@can_start
def test_what_stops_jupyter_is_shown(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        said = failure(tmp_path, "--ip=127.0.0.1", f"--port={port}", "--port-retries=0")
    assert f"port {port} is not available" in said


@pytest.mark.slow
@pytest.mark.skipif(not launch._is_root(), reason="needs root")
def test_the_command_refuses_under_sudo(tmp_path):
    (refusal,) = failure(tmp_path, f"--port={free_port()}", SUDO_USER="student").splitlines()
    assert "Running as root is not recommended" in refusal

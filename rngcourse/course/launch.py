"""Start JupyterLab on a workspace, with settings that last for this launch only."""

import json
import logging
import os
import secrets
import sysconfig
from collections.abc import Sequence
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from jupyter_server.serverapp import ServerApp
from jupyterlab.labapp import LabApp
from traitlets.config import Config

from .._language import current_language, tr
from .atomic import write_whole
from .errors import CourseError
from .files import cache_folder

# Jupyter reads this folder ahead of the user's own configuration, and the command line ahead
# of both.
_CONFIG = Path(__file__).resolve().parent / "jupyter"
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
# What sudo, doas and pkexec leave in the environment.
_SIGNS_OF_SUDO = ("SUDO_USER", "SUDO_UID", "DOAS_USER", "PKEXEC_UID")


def launch(workspace: Path, options: Sequence[str]) -> None:
    """Run JupyterLab in this process until it is shut down."""
    _put_first("JUPYTER_CONFIG_PATH", str(_CONFIG))
    if menus := _menus_in(current_language()):
        _put_first("JUPYTER_CONFIG_PATH", str(menus))
    # `!rngcourse doctor` and `!pip` in a cell then reach this environment, activated or not.
    _put_first("PATH", sysconfig.get_path("scripts"))
    # Warnings and errors still show, and --debug or --log-level=INFO brings back the rest.
    quiet = Config({"Application": {"log_level": logging.WARNING}})
    # The search for language servers runs other programs, and logs a traceback if one fails.
    quiet.LanguageServerManager.autodetect = False
    server = LabApp.initialize_server(argv=[str(workspace), *options], config=quiet)
    _require_login(server)
    if _is_root() and not server.allow_root:
        _admit_root(server)
    if server.log_level == logging.WARNING:
        server.log.addFilter(_is_not_a_greeting)
    # The loop first takes the port, so no address is printed if that fails.
    server.io_loop.add_callback(_greet, server)
    server.start()


def _menus_in(language: str) -> Path | None:
    """Return a folder of settings that chooses JupyterLab's language pack, if it is installed."""
    packs = metadata.entry_points(group="jupyterlab.languagepack").names
    locale = next((name for name in sorted(packs) if name.partition("_")[0] == language), None)
    if locale is None:
        return None
    folder = cache_folder() / f"jupyter-{locale}"
    settings = {"@jupyterlab/translation-extension:plugin": {"locale": locale}}
    with suppress(OSError):  # the menus then stay English
        path = folder / "labconfig" / "default_setting_overrides.d" / "language.json"
        write_whole(path, json.dumps(settings).encode())
    return folder


def _put_first(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))


def _require_login(server: ServerApp) -> None:
    """Turn the token back on if a configuration file, and not this command, turned it off."""
    login = server.identity_provider
    asked_for = any(
        "token" in section for section in server.cli_config.values() if isinstance(section, dict)
    )
    if not login.auth_enabled and not asked_for:
        login.token = secrets.token_hex(24)
        login.token_generated = True  # or the address would be printed without it


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _logged_in_as_root() -> bool:
    """Whether root is this person's own account, as in most containers, and not a borrowed one."""
    if any(name in os.environ for name in _SIGNS_OF_SUDO):
        return False
    try:
        return os.getlogin() == "root"  # which `su` does not change
    except OSError:  # nobody logs in to a container
        return True


def _admit_root(server: ServerApp) -> None:
    """Lift Jupyter's refusal to run as root, but only for root's own private server."""
    if not _logged_in_as_root():
        raise CourseError(
            tr(
                "Running as root is not recommended. Run this as yourself, without sudo or "
                "su, or add --allow-root."
            )
        )
    if server.sock or server.ip not in _THIS_MACHINE or not server.identity_provider.auth_enabled:
        raise CourseError(
            tr(
                "Running as root is not recommended, except on localhost and with the token. "
                "Run this as another user, or add --allow-root."
            )
        )
    server.allow_root = True
    print(
        tr("Warning: you are root, so a notebook can change any file on this machine."), flush=True
    )


def _is_not_a_greeting(record: logging.LogRecord) -> bool:
    """Leave out Jupyter's lines on its address and on finding no browser, as `_greet` has both."""
    return record.funcName not in ("start_app", "launch_browser")


def _greet(server: ServerApp) -> None:
    address = server.public_url if server.ip in _THIS_MACHINE else server.display_url
    print()
    print(tr("JupyterLab is running. If no browser opens, copy this address into one:"))
    print(f"\n    {address}\n")
    print(tr("Leave this window open while you work. To stop, press Ctrl-C twice."), flush=True)

"""Which version of the course this is, and how to get a newer one.

The version is the time and the name of the last commit, so that pip sees every commit as new. The
build backend runs this file by itself, so it imports nothing of the package.
"""

import json
import subprocess
from contextlib import suppress
from datetime import UTC, datetime
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote

_ROOT = Path(__file__).resolve().parents[2]
# Git fills this in when it makes a zip of the repository: see .gitattributes in this folder.
_ARCHIVED = "$Format:%ct %h$"


def version() -> str:
    return source_version() if _is_checkout() else metadata.version("rngcourse")


def source_version() -> str:
    """Return a version such as 0.1.20270301.93000+g1a2b3c4, or 0.1.0 if no commit is known."""
    commit = _ARCHIVED
    if (_ROOT / ".git").exists():
        with suppress(OSError, subprocess.CalledProcessError):
            asked = ["git", "log", "-1", "--no-show-signature", "--format=%ct %h"]
            commit = subprocess.check_output(asked, cwd=_ROOT, stderr=subprocess.DEVNULL).decode()
    seconds, name = commit.split()
    if not seconds.isdecimal():
        return "0.1.0"
    time = datetime.fromtimestamp(int(seconds), UTC)
    return f"0.1.{time:%Y%m%d}.{int(f'{time:%H%M%S}')}+g{name[:7]}"


def how_to_update() -> str:
    """Say, in one line, how this copy of the course is brought up to date."""
    if _is_checkout():
        if (_ROOT / ".git").exists():
            return f"run `git pull` in {_ROOT}"
        return f"download the course again, and move {_ROOT / 'workspace'} into the new folder"
    origin = json.loads(metadata.distribution("rngcourse").read_text("direct_url.json") or "{}")
    if not (git := origin.get("vcs_info")):
        return "get the newer copy of the course, and install it as you did this one"
    branch = f"@{git['requested_revision']}" if "requested_revision" in git else ""
    extra = "[instructor]" if find_spec("openpyxl") else ""
    address = quote(origin["url"], safe="%/:@+")  # pip records a local path with its spaces
    address = address.replace("file:///", "file://localhost/")  # pip 23 wants a host after a name
    return f'python -m pip install --upgrade "rngcourse{extra} @ git+{address}{branch}"'


def _is_checkout() -> bool:
    return (_ROOT / "pyproject.toml").is_file() and (_ROOT / "notebooks").is_dir()

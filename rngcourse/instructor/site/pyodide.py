"""Reading Pyodide, the Python that runs in a browser, from a folder or a web address."""

import hashlib
import json
import re
import ssl
import urllib.request
from functools import cache
from http.client import HTTPException
from pathlib import Path
from typing import Any

import certifi

from ...course.errors import CourseError

VERSION = "0.27.7"
LOCK = "pyodide-lock.json"
RUNTIME = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
_OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
_ADVICE = f"Give --pyodide the folder, or the address, that holds Pyodide {VERSION}'s {LOCK}."


class Distribution:
    def __init__(self, place: str | None) -> None:
        # JupyterLite's own settings name the script, not its folder.
        self._place = re.sub(r"pyodide\.m?js$", "", place or _OFFICIAL)
        try:
            lock = json.loads(self.read(LOCK))
            self.info: dict[str, str] = lock["info"]
            self._packages: dict[str, dict[str, Any]] = dict(lock["packages"])
            version = self.info["version"]
        except (ValueError, KeyError, TypeError):
            raise CourseError(f"the {LOCK} in {self._place} is damaged. {_ADVICE}") from None
        if version != VERSION:
            raise CourseError(f"{self._place} holds Pyodide {version}. {_ADVICE}")

    def read(self, name: str) -> bytes:
        try:
            if not re.match("https?://", self._place):
                return (Path(self._place).expanduser() / name).read_bytes()
            address = f"{self._place.rstrip('/')}/{name}"
            with urllib.request.urlopen(address, timeout=60, context=_trusted()) as reply:
                return reply.read()
        except (OSError, HTTPException) as error:
            cause = getattr(error, "strerror", None) or getattr(error, "reason", error)
            raise CourseError(f"cannot read {name} in {self._place}: {cause}. {_ADVICE}") from None

    def needed_by(self, *names: str) -> dict[str, dict[str, Any]]:
        """Return the lock file's entries for `names` and all that they depend on."""
        found: dict[str, dict[str, Any]] = {}
        for name in (canonical(name) for name in names):
            if name not in self._packages:
                raise CourseError(f"the {LOCK} in {self._place} does not list {name}. {_ADVICE}")
            found |= self.needed_by(*self._packages[name]["depends"])
            found[name] = self._packages[name]
        return found

    def package(self, entry: dict[str, Any]) -> bytes:
        content = self.read(entry["file_name"])
        if hashlib.sha256(content).hexdigest() != entry["sha256"]:
            raise CourseError(
                f"{entry['file_name']} in {self._place} is damaged: its SHA-256 is not the one "
                f"in {LOCK}. Download it again."
            )
        return content


@cache
def _trusted() -> ssl.SSLContext:
    """Add to the system's certificates, which python.org's Python for macOS cannot see."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()

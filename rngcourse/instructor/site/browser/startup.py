"""Runs in the browser's kernel as it starts, under the name `rngcourse_site`."""

import contextlib
import ctypes
import importlib
import io
import os
import sys
import sysconfig
import time
import zipfile
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

import js
import numpy as np
from IPython.core.getipython import get_ipython


def start(late: dict[str, list[str]], catalogues: dict[str, str]) -> None:
    _fetch_when_asked_for(catalogues)
    sys.meta_path.append(_LateFinder(late))
    # Each look in the notebook's folder is a message to the page, so imports look there last.
    sys.path.sort(key=lambda folder: folder == "")
    sys.path_hooks.remove(sys.modules["sitecustomize"].skip_drive)
    importlib.invalidate_caches()
    if not os.path.isdir("/drive"):
        # Without HTTPS, or in some private windows, Python cannot see the site's files.
        os.chdir(Path(__file__).parent)
    if shell := get_ipython():
        shell.Completer.use_jedi = False  # the site leaves it out
        _count_only_cells(shell)
    # Pyodide's processor time is always 0, so a check would never find an answer too slow.
    time.process_time = time.perf_counter
    # NumPy's default integer has 32 bits here, so it would name the dtype of each int64 array.
    np._core.arrayprint._typelessdata.append(np.int64)  # type: ignore[attr-defined]  # noqa: SLF001
    # The student is reading, so this is the time for what the first lab would wait for.
    for module in ("rngcourse.plots", "anywidget"):
        importlib.import_module(module)


def _fetch_when_asked_for(catalogues: dict[str, str]) -> None:
    """Download a translation's messages when a notebook first sets that language."""
    languages: Any = importlib.import_module("rngcourse._language")
    load = languages._load  # noqa: SLF001

    def fetch_and_load(language: str) -> Any:
        if language in catalogues:
            install(_download(languages.MESSAGES, catalogues[language]))
            del catalogues[language]
        return load(language)

    languages._load = fetch_and_load  # noqa: SLF001


def _count_only_cells(shell: Any) -> None:
    """Keep the page's own requests out of the history, so a traceback names the right cell."""
    run_cell = shell.run_cell

    def run(code: str, **options: Any) -> Any:
        request = shell.kernel.get_parent()["content"]
        return run_cell(code, **{**options, "store_history": request.get("store_history", True)})

    shell.run_cell = run


class _LateFinder:
    """Downloads a library during its first import.

    Pyodide can do so only for an import written in the cell itself. It also links all of
    SciPy's compiled modules at once, where Python links those that are used.
    """

    def __init__(self, late: dict[str, list[str]]) -> None:
        self._late = {title.lower(): (title, files) for title, files in late.items()}

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self._late:
            return None
        title, files = self._late[name]
        page = js.BroadcastChannel.new("rngcourse")
        page.postMessage(title)
        try:
            archives = [_download(title, file) for file in files]
            for archive in archives:
                install(archive)
        finally:
            page.postMessage("")
            page.close()
        return PathFinder.find_spec(name)


def _download(title: str, file: str) -> zipfile.ZipFile:
    request = js.XMLHttpRequest.new()
    site = js.location.href.rpartition("/extensions/")[0]  # where the kernel's script is
    request.open("GET", f"{site}/pyodide/{file}", False)  # an import cannot await
    request.responseType = "arraybuffer"
    try:
        request.send()
        return zipfile.ZipFile(io.BytesIO(request.response.to_bytes()))
    except Exception:
        from rngcourse._language import tr

        raise ImportError(
            tr(
                "{library} could not be downloaded. Check your connection, and run the cell again.",
                library=title,
            )
        ) from None


def install(archive: zipfile.ZipFile) -> None:
    folder = sysconfig.get_path("purelib")
    archive.extractall(folder)
    importlib.invalidate_caches()
    for name in archive.namelist():
        if name.startswith("lib") and name.endswith(".so"):
            # Modules ask for a shared library by its bare name, which it gets only this way.
            with contextlib.chdir(folder):
                ctypes.CDLL(f"./{name}")

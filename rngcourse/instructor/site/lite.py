"""Running JupyterLite's own build, with the course's extensions and settings."""

import hashlib
import html
import json
from collections.abc import Mapping
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

from ...course.atomic import write_whole
from ...course.files import FIRST_LESSON
from ...course.page_words import page_words
from .tools import SCRIPTS, installed_extension, run_module

_EXTENSIONS = ("anywidget", "jupyterlab-fonts", "jupyterlab-slideshow", "jupyterlab-widgets")
_JUPYTER = Path(str(files("rngcourse.course"))) / "jupyter"
_STRAIGHT_ON = """<script>location.replace("lab/index.html" + location.search)</script>
<noscript><meta http-equiv="refresh" content="0; url=read/index.html"></noscript>
"""


def build(site: Path, contents: Path, wheels: Mapping[str, Path], pyodide: dict[str, Any]) -> None:
    """Write `site`, using the folder round it for JupyterLite's inputs."""
    inputs = site.parent / "lite"
    pictures = Path(str(files("rngcourse.plots"))) / "extension"
    extensions = [installed_extension(), pictures, *(wheels[name] for name in _EXTENSIONS)]
    options = {
        "apps": ["lab"],
        "contents": [str(contents)],
        "federated_extensions": [*map(str, extensions), str(_own_extension(inputs / "extension"))],
        "ignore_sys_prefix": True,  # or nbgrader's menus would come too
        "no_sourcemaps": True,
        "output_dir": str(site),
    }
    _write_json(inputs / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    _write_json(
        inputs / "jupyter-lite.json",
        {"jupyter-lite-schema-version": 0, "jupyter-config-data": _page_options(pyodide)},
    )
    run_module("build the site", "jupyterlite_core", "build", cwd=inputs)

    page = Template((SCRIPTS / "page.html").read_text(encoding="utf-8")).substitute(
        {key: html.escape(text) for key, text in page_words().items()},
        front_page=FIRST_LESSON,
        lite_version=version("jupyterlite-core"),
    )
    _insert(site / "lab/index.html", "</body>", page)
    _insert(site / "index.html", "</head>", _STRAIGHT_ON)
    # A site can have only one service worker. The course's part goes first, and so is asked first.
    worker = site / "service-worker.js"
    worker.write_bytes((SCRIPTS / "offline.js").read_bytes() + worker.read_bytes())


def _page_options(pyodide: dict[str, Any]) -> dict[str, Any]:
    kernel = {
        "pyodideUrl": "./pyodide/pyodide.js",
        "disablePyPIFallback": True,
        "loadPyodideOptions": pyodide,
    }
    return {
        "appName": "How computers make random numbers",
        # It takes `?path=` out of the address. extension/address.js opens files in its place.
        "disabledExtensions": ["@jupyterlite/application-extension:opener"],
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
        "rngcourse": {"words": page_words(), "site": True, "frontPage": FIRST_LESSON},
        "settingsOverrides": _settings(),
    }


def _settings() -> dict[str, Any]:
    """Return the settings of `rngcourse lab`, and what a browser needs besides."""
    settings: dict[str, Any] = {}
    for path in sorted((_JUPYTER / "labconfig").rglob("*.json")):
        if path.name != "page_config.json":
            settings |= json.loads(path.read_text(encoding="utf-8"))
    settings["@jupyterlab/docmanager-extension:plugin"]["autosaveInterval"] = 2
    # Each notebook has a Python of its own, which holds a few hundred megabytes.
    settings["@jupyterlab/notebook-extension:tracker"]["kernelShutdown"] = True
    # JupyterLite has the command, but leaves it out of the menu.
    file_menu = {"id": "jp-mainmenu-file", "items": [{"command": "docmanager:download", "rank": 6}]}
    settings["@jupyterlab/mainmenu-extension:plugin"] = {"menus": [file_menu]}
    return settings


def _own_extension(folder: Path) -> Path:
    """Join the site's scripts to JupyterLab's, in a folder whose name changes when they do."""
    parts = [_JUPYTER / "extensions/rngcourse/static", SCRIPTS / "extension"]
    scripts = {path.name: path.read_bytes() for part in parts for path in sorted(part.iterdir())}
    static = f"static/{hashlib.sha256(b''.join(scripts.values())).hexdigest()[:12]}"
    for name, script in scripts.items():
        write_whole(folder / static / name, script)
    about = {"_build": {"load": f"{static}/entry.js", "extension": "./extension"}}
    _write_json(folder / "package.json", {"name": "rngcourse", "version": "1", "jupyterlab": about})
    return folder


def _insert(page: Path, before: str, addition: str) -> None:
    start, end = page.read_text(encoding="utf-8").split(before)
    page.write_text(start + addition + before + end, encoding="utf-8")


def _write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content).encode())

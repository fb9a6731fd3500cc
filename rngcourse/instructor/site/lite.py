"""Making a plain JupyterLite the course's: its settings, extensions, page and languages."""

import hashlib
import html
import json
import sys
from collections.abc import Sequence
from importlib.metadata import entry_points, version
from pathlib import Path
from string import Template
from typing import Any

from ...course.atomic import write_json, write_whole
from ...course.files import FIRST_LESSON, PACKAGE
from ...course.page_words import page_words
from .contents import Edition
from .tools import SCRIPTS

_JUPYTER = PACKAGE / "course" / "jupyter"
# Each extension's folders of scripts, and the script that JupyterLab loads.
_EXTENSIONS = {
    "rngcourse": ([_JUPYTER / "extensions/rngcourse/static", SCRIPTS / "extension"], "entry.js"),
    "rngcourse-pictures": ([PACKAGE / "plots/extension/static"], "pictures.js"),
}
_STRAIGHT_ON = """<script>location.replace("lab/index.html" + location.search)</script>
<noscript><meta http-equiv="refresh" content="0; url=read/index.html"></noscript>
"""
_SECOND_DOOR = Template("""<!DOCTYPE html>
<script>
  const path = new URLSearchParams(location.search).get("path") || "$front_page";
  location.replace("../lab/index.html?path=$folder" + encodeURI(path));
</script>
<noscript><meta http-equiv="refresh" content="0; url=../read/${folder}index.html"></noscript>
""")


def customise(site: Path, editions: Sequence[Edition]) -> None:
    config = json.loads((site / "jupyter-lite.json").read_bytes())
    options = config["jupyter-config-data"]
    options["appName"] = editions[0].title
    # It takes `?path=` out of the address. extension/address.js opens files in its place.
    options["disabledExtensions"] = ["@jupyterlite/application-extension:opener"]
    options["federated_extensions"] += [_add_extension(site, name) for name in _EXTENSIONS]
    options["settingsOverrides"] = _settings()
    write_json(site / "jupyter-lite.json", config)

    _write_pages(site, editions)
    # A site can have only one service worker. The course's part goes first, and so is asked first.
    worker = site / "service-worker.js"
    worker.write_bytes((SCRIPTS / "offline.js").read_bytes() + worker.read_bytes())


def _write_pages(site: Path, editions: Sequence[Edition]) -> None:
    about = [
        {
            "code": edition.plan.language,
            "folder": edition.folder,
            "title": edition.title,
            "locale": _add_menus(site, edition.plan.language),
            "words": page_words(edition.plan.language),
        }
        for edition in editions
    ]
    addition = Template((SCRIPTS / "page.html").read_text(encoding="utf-8")).substitute(
        editions=json.dumps(about).replace("<", "\\u003c"),  # a title may hold "</script>"
        front_page=FIRST_LESSON,
        lite_version=version("jupyterlite-core"),
    )
    title = f"<title>{html.escape(editions[0].title)}</title>"
    _replace(site / "lab/index.html", "<title>JupyterLite</title>", title)
    _replace(site / "lab/index.html", "</body>", f"{addition}</body>")
    _replace(site / "index.html", "</head>", f"{title}{_STRAIGHT_ON}</head>")
    for edition in editions[1:]:
        door = _SECOND_DOOR.substitute(front_page=FIRST_LESSON, folder=edition.folder)
        write_whole(site / edition.folder / "index.html", door.encode())


def _add_menus(site: Path, language: str) -> str:
    """Add JupyterLab's own translation, if it is installed, and return its locale."""
    if language == "en":
        return "en"
    from jupyterlab_server.translation_utils import get_language_pack, get_language_packs

    packs = sorted(entry_points(group="jupyterlab.languagepack").names)
    locale = next((name for name in packs if name.partition("_")[0] == language), None)
    if locale is None:
        advice = f'For menus in that language too, run: pip install ".[{language}]"'
        print(f"rngcourse: the menus of `{language}` will be English. {advice}", file=sys.stderr)
        return "en"
    (pack, _), (known, _) = get_language_pack(locale), get_language_packs()
    # The Spanish pack translates "Run", but not as the title of a menu.
    if run := pack.get("jupyterlab", {}).get("Run"):
        pack["jupyterlab"].setdefault("menu\x04Run", run)
    for name, data in {locale: pack, "all": known}.items():
        write_json(site / f"api/translations/{name}.json", {"data": data, "message": ""})
    return locale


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


def _add_extension(site: Path, name: str) -> dict[str, str]:
    """Copy its scripts into a folder whose name changes when they do."""
    folders, first = _EXTENSIONS[name]
    paths = [path for folder in folders for path in sorted(folder.glob("[!.]*.*"))]
    scripts = {path.name: path.read_bytes() for path in paths}
    static = f"static/{hashlib.sha256(b''.join(scripts.values())).hexdigest()[:12]}"
    for file, script in scripts.items():
        write_whole(site / "extensions" / name / static / file, script)
    return {"name": name, "load": f"{static}/{first}", "extension": "./extension"}


def _replace(page: Path, old: str, new: str) -> None:
    start, end = page.read_text(encoding="utf-8").split(old)
    page.write_text(start + new + end, encoding="utf-8")

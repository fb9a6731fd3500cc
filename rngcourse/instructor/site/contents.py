"""The files that a student finds in the site."""

import json
import mimetypes
import re
import sys
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from ..._language import speaking, tr
from ...course.atomic import write_whole
from ...course.errors import CourseError
from ...course.files import FIRST_LESSON, language_folder
from ...course.plan import USUAL_TITLE, Plan
from ..edition.files import edition_files, write_files
from ..edition.own_sheets import try_solutions
from ..export.site import make_site

# A passage for an installed course, and then, inside a comment, what the site says in its place.
_TWO_READERS = re.compile(r"<!-- installed -->\n.*?<!-- on the site\n(.*?)\n-->", re.DOTALL)
_TYPES = mimetypes.MimeTypes()  # Python's own: on Windows the registry calls a CSV file a workbook


@dataclass(frozen=True)
class Edition:
    """The course in one of the site's languages."""

    plan: Plan
    folder: str = ""
    """Empty for the first language, and such as "es/" for another."""

    @property
    def title(self) -> str:
        with speaking(self.plan.language):
            return self.plan.title or tr(USUAL_TITLE)


def write(folder: Path, course: Path, plan: Plan, *, solutions: bool) -> list[str]:
    """Write what is released, as it was last built, and return the names of the files."""
    built = language_folder(course, plan.language)
    if not (built / FIRST_LESSON).exists():
        raise CourseError(f"{built} has no {FIRST_LESSON}. Run `rngcourse build`.")
    try_solutions(course, plan)
    files = edition_files(course, plan, solutions=solutions)
    files[FIRST_LESSON] = _for_the_site(files[FIRST_LESSON])
    write_files(folder, files)
    return list(files)


def write_previews(site: Path, edition: Edition) -> None:
    """Write each of the edition's files as a plain page, to be read while Python loads."""
    live = f"../../{edition.folder}index.html" if edition.folder else "../lab/index.html"
    handouts = make_site(site / "files" / edition.folder, edition.plan, solutions=True, live=live)
    for name, page in handouts.pages.items():
        write_whole(site / "read" / edition.folder / name, page.encode())
    for warning in handouts.warnings:
        print(f"rngcourse: {warning}", file=sys.stderr)


def write_listings(site: Path) -> None:
    """Write the list of each folder, as JupyterLite's own build would, only much sooner."""
    files = site / "files"
    for folder in [files, *(path for path in files.rglob("*") if path.is_dir())]:
        listing = _described(folder, files)
        listing["content"] = [_described(path, files) for path in sorted(folder.iterdir())]
        place = site / "api/contents" / folder.relative_to(files) / "all.json"
        write_whole(place, json.dumps(listing).encode())


def _described(path: Path, files: Path) -> dict[str, Any]:
    kind = "notebook" if path.suffix == ".ipynb" else "file"
    when = datetime.fromtimestamp(path.stat().st_mtime, UTC).isoformat()
    return {
        "name": path.name,
        "path": "/".join(path.relative_to(files).parts),
        "type": "directory" if path.is_dir() else kind,
        "size": None if path.is_dir() else path.stat().st_size,
        "created": when,
        "last_modified": when,
        "mimetype": _TYPES.guess_type(path.name)[0],
        "format": None,
        "content": None,
        "writable": True,
    }


def _for_the_site(content: bytes) -> bytes:
    try:
        notebook = json.loads(content)
        for cell in notebook["cells"]:
            cell["source"] = _TWO_READERS.sub(r"\1", "".join(cell["source"]))
    except (ValueError, KeyError, TypeError):
        raise CourseError(f"{FIRST_LESSON} is not a readable notebook. Build it again.") from None
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()

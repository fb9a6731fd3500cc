"""The files that a student finds in the site."""

import json
import re
import sys
from pathlib import Path

from ...course.atomic import write_whole
from ...course.errors import CourseError
from ...course.files import FIRST_LESSON
from ...course.plan import Plan
from ..edition.files import edition_files, write_files
from ..edition.own_sheets import try_solutions
from ..export.site import make_site

# A passage for an installed course, and then, inside a comment, what the site says in its place.
_TWO_READERS = re.compile(r"<!-- installed -->\n.*?<!-- on the site\n(.*?)\n-->", re.DOTALL)


def write(folder: Path, course: Path, plan: Plan, *, solutions: bool) -> list[str]:
    """Write what is released, as it was last built, and return the names of the files."""
    if not (course / FIRST_LESSON).exists():
        raise CourseError(f"{course} has no {FIRST_LESSON}. Run `rngcourse build`.")
    try_solutions(course, plan)
    files = edition_files(course, plan, solutions=solutions)
    files[FIRST_LESSON] = _for_the_site(files[FIRST_LESSON])
    write_files(folder, files)
    return list(files)


def write_previews(folder: Path, contents: Path, plan: Plan) -> None:
    """Write each of `contents` as a plain page, to be read while Python loads."""
    handouts = make_site(contents, plan, solutions=True, live="../lab/index.html")
    for name, page in handouts.pages.items():
        write_whole(folder / name, page.encode())
    for warning in handouts.warnings:
        print(f"rngcourse: {warning}", file=sys.stderr)


def _for_the_site(content: bytes) -> bytes:
    try:
        notebook = json.loads(content)
        for cell in notebook["cells"]:
            cell["source"] = _TWO_READERS.sub(r"\1", "".join(cell["source"]))
    except (ValueError, KeyError, TypeError):
        raise CourseError(f"{FIRST_LESSON} is not a readable notebook. Build it again.") from None
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()

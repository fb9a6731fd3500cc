"""Writing pages into a folder that may hold other things.

A page names itself in its first lines. That mark is the only record of an export, so it cannot
be lost, and a copy that someone keeps under another name is not taken for ours.
"""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from ..._words import listed
from ...course.atomic import write_whole
from ...course.errors import CourseError
from ...course.files import FOLDERS


def mark(name: str) -> str:
    """Return the line by which every later release knows the page `name`."""
    return f'<meta name="generator" content="rngcourse export {quote(name)}">'


def write_pages(folder: Path, pages: Mapping[str, str]) -> list[str]:
    """Write `pages`, remove the rest of an earlier export, and return what was removed."""
    for place in sorted({parent for name in pages for parent in (folder / name).parents}):
        if os.path.lexists(place) and not place.is_dir():
            raise CourseError(f"{place} is not a folder. Rename it, or name another place.")
    if taken := [n for n in pages if os.path.lexists(folder / n) and not _is_ours(folder, n)]:
        names = listed(taken)
        raise CourseError(
            f"{folder} already holds {names}, which this command did not write. "
            "Nothing was changed. Move what is in the way, or name another folder."
        )
    found = [f"{part}/{page.name}" for part in FOLDERS for page in (folder / part).glob("*.html")]
    stale = sorted(name for name in found if name not in pages and _is_ours(folder, name))
    for name in stale:
        (folder / name).unlink()
        with suppress(OSError):  # it holds something else
            (folder / name).parent.rmdir()
    for name, text in pages.items():
        write_whole(folder / name, text.encode())
    return stale


def _is_ours(folder: Path, name: str) -> bool:
    if not (folder / name).is_file():
        return False
    with (folder / name).open("rb") as page:
        return mark(name).encode() in page.read(1000)

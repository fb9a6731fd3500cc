"""Putting a finished site in the place of an old one, in a folder that may hold other things.

The site lists its own files in `rngcourse-site.json`: `{"version": 1, "files": ["index.html"]}`.
Only those are ever replaced or removed, so a checkout's `.git` or a host's `CNAME` stays.
"""

import json
import os
import shutil
import tempfile
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path, PurePosixPath

from ..._words import counted
from ...course.errors import CourseError
from ...course.files import FOLDERS

RECORD = "rngcourse-site.json"
# Without it GitHub Pages rewrites some files. A repository may have its own, so it is not recorded.
_NO_JEKYLL = ".nojekyll"


def check_place(folder: Path, course: Path) -> None:
    """Refuse, before the long build, what `publish` would refuse after it."""
    place, course = folder.resolve(), course.resolve()
    if place == course or any(place.is_relative_to(course / p) for p in (*FOLDERS, "rngcourse")):
        raise CourseError(f"{folder} is part of the course itself. Name a folder of its own.")
    _refuse_to_overwrite(folder, ["index.html"], _recorded(folder))


def publish(site: Path, folder: Path) -> int:
    """Copy `site` into `folder`, all or nothing, and return its size in bytes."""
    if not (folder / _NO_JEKYLL).exists():
        (site / _NO_JEKYLL).touch()
    sizes = {p.relative_to(site).as_posix(): p.stat().st_size for p in _files(site)}
    record = {"version": 1, "files": sorted(sizes.keys() - {_NO_JEKYLL})}
    (site / RECORD).write_text(json.dumps(record), encoding="utf-8")
    before, after = _recorded(folder), {*sizes, RECORD}
    _refuse_to_overwrite(folder, after, before)
    folder.mkdir(parents=True, exist_ok=True)
    # Inside the folder, so that each step below is a rename, which a full disk cannot stop.
    stage = Path(tempfile.mkdtemp(prefix=".rngcourse-", dir=folder))
    moves = [(folder / name, stage / "old" / name) for name in sorted(before)]
    moves += [(stage / "new" / name, folder / name) for name in sorted(after)]
    done = []
    try:
        shutil.copytree(site, stage / "new", copy_function=shutil.copyfile)
        for source, target in moves:
            done.append((source, target))
            target.parent.mkdir(parents=True, exist_ok=True)
            source.rename(target)
    except BaseException:
        for source, target in reversed(done):
            if not source.exists():
                target.rename(source)
        shutil.rmtree(stage)  # not reached if the old files could not all be put back
        raise
    else:
        shutil.rmtree(stage)
    finally:
        _remove_empty_folders(folder, before | after)
    return sum(sizes.values())


def published(folder: Path) -> list[str]:
    """List the files that the site in `folder` has under files/, as a student sees them."""
    names = sorted(_recorded(folder))
    return [name.removeprefix("files/") for name in names if name.startswith("files/")]


def _files(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file()]


def _recorded(folder: Path) -> set[str]:
    """Return the files of the site in `folder`. A lost or damaged record gives none."""
    try:
        names = set(json.loads((folder / RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return set()
    return (names | {RECORD}) & {path.relative_to(folder).as_posix() for path in _files(folder)}


def _refuse_to_overwrite(folder: Path, names: Collection[str], ours: set[str]) -> None:
    for place in sorted({parent for name in names for parent in (folder / name).parents}):
        if os.path.lexists(place) and not place.is_dir():
            raise CourseError(f"{place} is not a folder. Rename it, or name another place.")
    if taken := sorted(n for n in names if n not in ours and os.path.lexists(folder / n)):
        more = f" and {counted(len(taken) - 1, 'other file')}" if taken[1:] else ""
        raise CourseError(
            f"{folder} already holds {taken[0]}{more}, which this command has no record of "
            "writing. Nothing was changed. Move what is in the way, or name another folder."
        )


def _remove_empty_folders(folder: Path, names: set[str]) -> None:
    parents = {parent for name in names for parent in PurePosixPath(name).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):  # it holds something
            (folder / parent).rmdir()

"""A student's own copy of the course, refreshed without ever losing their work.

The workspace keeps a record, `.rngcourse.json`, of each file as it was copied:
`{"version": 1, "files": {"notebooks/02_lcg.ipynb": "<SHA-256 in hex>"}}`. A file is replaced
only if it still matches the record, or is a notebook whose text is as it was built. So a lost or
damaged record can only cause more to be kept.
"""

import itertools
import json
import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .atomic import write_whole
from .cells import digest_of, text_at, text_fingerprint
from .errors import CourseError
from .files import FOLDERS, checkout, student_files

RECORD = ".rngcourse.json"
_RECORD_VERSION = 1
_LANGUAGE = ".rngcourse-language"


@dataclass
class Changes:
    """What an update did, as paths relative to the workspace."""

    copied: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    #: The kept files of which the course has a newer version.
    outdated: list[str] = field(default_factory=list)
    #: From an answered sheet to the corrected one that was put beside it.
    corrected: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class _Built:
    """What a notebook says about the build that it came from."""

    text: str
    variant: str
    edited: bool


def default_workspace() -> Path:
    """Return a place that does not depend on the current folder, so work is always found again."""
    root = checkout()
    return root / "workspace" if root else Path.home() / "rngcourse-workspace"


def update_workspace(
    workspace: Path,
    course: Path,
    files: Mapping[str, bytes] | None = None,
    withheld: Collection[str] = (),
) -> Changes:
    """Copy the missing `files`, refresh untouched ones and keep all the others.

    By default the files are those of `course`. Any that is `withheld` is removed if untouched,
    or only run.
    """
    if files is None:
        files = {name: (course / name).read_bytes() for name in student_files(course)}
    if not files:
        raise CourseError(f"there are no notebooks in {course}. Install the course again.")
    try:
        _check_place(workspace, course, files)
        return _update(workspace, files, withheld)
    except OSError as error:
        raise CourseError(
            f"cannot write the course into {workspace}: {error.strerror or error}. Your files are "
            "unharmed. Put that right, or name another folder: rngcourse lab DIR"
        ) from error


def _check_place(workspace: Path, course: Path, names: Collection[str]) -> None:
    place, course = workspace.resolve(), course.resolve()
    if place == course or any(place.is_relative_to(course / folder) for folder in FOLDERS):
        raise CourseError(
            f"{workspace} is part of the course itself, where an update would overwrite your "
            "work. Name another folder, or none to use the usual workspace."
        )
    for folder in sorted({parent for name in names for parent in (workspace / name).parents}):
        if os.path.lexists(folder) and not folder.is_dir():
            raise CourseError(
                f"{folder} is not a folder, and the course needs a folder of that name. "
                "Rename it, or name another place: rngcourse lab DIR"
            )


def remembered_language(workspace: Path) -> str | None:
    """Return the language that the student last asked for with --language."""
    try:
        return (workspace / _LANGUAGE).read_text(encoding="ascii").strip()
    except (OSError, ValueError):
        return None


def remember_language(workspace: Path, language: str) -> None:
    write_whole(workspace / _LANGUAGE, language.encode())


def handed_out_sheets(workspace: Path) -> dict[str, str]:
    """Return the variant of each sheet that has one, unless it is just as it was copied."""
    record, variants = _read_record(workspace) or {}, {}
    for path in workspace.glob("exercises/*.ipynb"):
        name, own = f"exercises/{path.name}", _built_file(path)
        if own and own.variant and _digest_of_file(path) != record.get(name):
            variants[name] = own.variant
    return variants


def _update(workspace: Path, files: Mapping[str, bytes], withheld: Collection[str]) -> Changes:
    before = _read_record(workspace)
    record = dict(before or {})
    changes = Changes()
    for name in withheld:
        own = _built_file(workspace / name) if name in record else None
        only_run = own is not None and not own.edited
        if only_run or (name in record and record[name] == _digest_of_file(workspace / name)):
            (workspace / name).unlink()
            del record[name]
            changes.removed.append(name)
    for name, content in sorted(files.items()):
        target = workspace / name
        fresh, present = digest_of(content), _digest_of_file(target)
        if not os.path.lexists(target):
            write_whole(target, content)
            changes.copied.append(name)
        elif present != fresh:
            built, bytes_changed = _built(content), record.get(name, fresh) != fresh
            only_run, newer = _compare(_built_file(target), built, bytes_changed)
            if only_run and not newer:
                continue
            untouched = only_run or (present and present == record.get(name))
            if not untouched or target.is_symlink():
                changes.kept.append(name)
                if newer:
                    changes.outdated.append(name)
                if newer and built and (beside := _put_beside(target, content, built)):
                    changes.corrected[name] = beside.relative_to(workspace).as_posix()
                continue
            write_whole(target, content)
            changes.refreshed.append(name)
        record[name] = fresh
    if before is not None and record != before:
        text = json.dumps({"version": _RECORD_VERSION, "files": record}, indent=1, sort_keys=True)
        write_whole(workspace / RECORD, text.encode("utf-8"))
    return changes


def _compare(own: _Built | None, built: _Built | None, bytes_changed: bool) -> tuple[bool, bool]:
    """Return whether the student's copy was only run, and whether the course has a newer one."""
    if not (own and built):
        return False, bytes_changed
    if own.variant and not built.variant:  # a standard sheet does not replace one handed out
        return False, False
    return not own.edited, own.text != built.text or (bytes_changed and not own.edited)


def _built_file(path: Path) -> _Built | None:
    try:
        return _built(path.read_bytes())
    except OSError:
        return None


def _built(content: bytes) -> _Built | None:
    try:
        notebook = json.loads(content)
        text, variant = (text_at(notebook, "metadata", "rngcourse", k) for k in ("text", "variant"))
        return _Built(text, variant, text != text_fingerprint(notebook["cells"])) if text else None
    except (KeyError, TypeError, ValueError):
        return None


def _put_beside(answered: Path, content: bytes, built: _Built) -> Path | None:
    """Write the corrected sheet beside an answered one, unless it is there already."""
    if answered.parent.name != "exercises":
        return None
    sheets = [answered, *answered.parent.glob(f"{answered.stem} (corrected*).ipynb")]
    if any(own.text == built.text for sheet in sheets if (own := _built_file(sheet))):
        return None
    from .corrected import with_answers  # which loads the checks

    latest = max(sheets, key=lambda sheet: sheet.stat().st_mtime_ns)
    try:
        content = with_answers(content, latest.read_bytes(), latest.name)
    except (CourseError, ValueError):  # no answers can be read from it
        return None
    endings = itertools.chain([""], (f" {number}" for number in itertools.count(2)))
    names = (answered.with_stem(f"{answered.stem} (corrected{ending})") for ending in endings)
    beside = next(name for name in names if not os.path.lexists(name))
    write_whole(beside, content)
    return beside


def _read_record(workspace: Path) -> dict[str, str] | None:
    """Return the recorded digests, or None for a later release's record, which is left alone."""
    try:
        record = json.loads((workspace / RECORD).read_text(encoding="utf-8"))
        if record["version"] > _RECORD_VERSION:
            return None
        return {name: found for name, found in record["files"].items() if isinstance(found, str)}
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        return {}


def _digest_of_file(path: Path) -> str | None:
    try:
        return digest_of(path.read_bytes()) if path.is_file() else None
    except OSError:
        return None

"""Taking what was typed from a folder of results, once it is clear that it suits this class."""

import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..._words import listed
from ...course.errors import CourseError
from .record import WORKBOOK, Record, typing_from_json
from .results import DIGESTS, TYPED, Result, Store
from .students import class_lessons
from .tally import Typed, Typing, lesson_of, some
from .typed import NotOurs, Reading, read_workbook

_READABLE = (".xlsx", ".xlsm", ".xltx")
_SPREADSHEETS = (*_READABLE, ".xls", ".xlsb", ".ods", ".fods", ".numbers")


def read_folder(out: Path, results: Sequence[Result]) -> Reading:
    """Return all that has been typed. It changes nothing, so it also serves as a check."""
    path, store = out / WORKBOOK, Store(out)
    if not path.exists():
        _refuse_if_lost(out, store)
        return Reading()
    reading = read_workbook(path)
    assert reading.record
    _refuse_other_copies(path, reading.typing)
    _refuse_a_newer_csv(path)
    labels = _new_labels(reading.record, results)
    _refuse_another_class(path, reading, labels, results)

    # The workbook may be an older copy, put back by hand or saved from a window left open.
    latest, before = (
        typing_from_json(store.read(TYPED) or []),
        _renamed(reading.record.typed, labels),
    )
    reading.typing = _renamed(reading.typing, labels)
    reading.additions.rename(labels)
    lacking = {
        key: typed
        for key, typed in _renamed(latest, labels).items()
        if _said(typed) != _said(before.get(key)) == _said(reading.typing.get(key))
    }
    if lacking:
        reading.typing |= lacking
        students = some(sorted({student for student, _ in lacking}))
        reading.notices.append(
            f"{WORKBOOK} was an older copy. What you had typed since is put back for: {students}."
        )
    return reading


def _said(typed: Typed | None) -> tuple[float | None, str]:
    return (typed.mark, typed.comment) if typed else (None, "")


def _other_spreadsheets(out: Path) -> Iterator[Path]:
    for path in sorted(out.glob("*")):
        is_lock = path.name.startswith(("~$", "."))
        if path.suffix.lower() in _SPREADSHEETS and path.name != WORKBOOK and not is_lock:
            yield path


def _refuse_if_lost(out: Path, store: Store) -> None:
    others = [path.name for path in _other_spreadsheets(out)]
    was_written = WORKBOOK in (store.read(DIGESTS) or {})
    if not (was_written or any(_copy(out / name) for name in others)):
        return
    if others:
        advice = f"If it is now {listed(others, 'or')}, save that as {WORKBOOK} again."
    else:
        advice = "Put it back, or put the newest copy from the folder `earlier` in its place."
    raise CourseError(
        f"nothing was changed, since {out / WORKBOOK} is missing, and it holds what you typed. "
        f"{advice} To start again instead, use another folder, with `grade --out`."
    )


def _copy(path: Path) -> Reading | None:
    try:
        return read_workbook(path)
    except NotOurs:
        return None


def _refuse_other_copies(path: Path, typing: Typing) -> None:
    """Catch marks that were saved under another name, or in another format."""
    for other in _other_spreadsheets(path.parent):
        is_newer = other.stat().st_mtime > path.stat().st_mtime
        if other.suffix.lower() not in _READABLE:
            is_named_alike = other.stem.casefold().startswith(path.stem)
            is_ahead = is_newer and (is_named_alike or _has_our_heading(_unpacked(other)))
        elif (copy := _copy(other)) and copy.record:
            is_ahead = False
            for key, typed in copy.typing.items():
                was, here = _said(copy.record.typed.get(key)), _said(typing.get(key))
                if _said(typed) not in (was, here) and (is_newer or here == was):
                    is_ahead = True
        else:
            continue
        if is_ahead:
            raise CourseError(
                f"nothing was changed. Marks are read from {path} alone, but you seem to have "
                f"typed in {other.name}. Save that as {path.name}, or move it out of the folder."
            )


def _refuse_a_newer_csv(path: Path) -> None:
    """Saving as CSV leaves the workbook as it was, without what had just been typed."""
    for other in sorted(path.parent.glob("*.[cC][sS][vV]")):
        is_newer = other.stat().st_mtime > path.stat().st_mtime
        if is_newer and _has_our_heading(other.read_bytes().partition(b"\n")[0]):
            raise CourseError(
                f"nothing was changed. Marks are read from {path} alone, but you have since saved "
                f"one of its sheets as {other.name}. Copy anything that you typed there into "
                f"{path.name}, and move {other.name} out of the folder."
            )


def _has_our_heading(content: bytes) -> bool:
    return any("To review".encode(encoding) in content for encoding in ("utf-8", "utf-16-le"))


def _unpacked(path: Path) -> bytes:
    """Return a spreadsheet's content. Most formats are zip files, and the rest are plain."""
    try:
        with zipfile.ZipFile(path) as archive:
            return b"".join(archive.read(member) for member in archive.infolist())
    except (zipfile.BadZipFile, zlib.error):
        return path.read_bytes()
    except IsADirectoryError:  # as Numbers may save one
        return b""


def _new_labels(record: Record, results: Sequence[Result]) -> dict[str, str]:
    """Find by their id the students whose name has changed, or who have a second id."""
    present = {result.student.label for result in results}
    by_id = {
        id: result.student.label
        for result in results
        for id in (result.student.id, result.filed_under)
        if id
    }
    labels = {}
    for old in {*record.exercises, *(student for student, _ in record.typed)} - present:
        found = re.search(r" \((\w+)\)$", old)
        if found and found[1] in by_id:
            labels[old] = by_id[found[1]]
    return labels


def _renamed(typing: Typing, labels: dict[str, str]) -> Typing:
    renamed: Typing = {}
    for (student, key), typed in typing.items():
        now = (labels.get(student, student), key)
        if other := renamed.get(now):  # two rows have become one
            comments = dict.fromkeys(filter(None, [other.comment, typed.comment]))
            counted = other if typed.mark is None else typed
            typed = Typed(counted.mark, "\n".join(comments), counted.digest)
        renamed[now] = typed
    return renamed


def _refuse_another_class(
    path: Path, reading: Reading, labels: dict[str, str], results: Sequence[Result]
) -> None:
    assert reading.record
    advice = "Give these a folder of their own, with `grade --out`."
    handed_in = [
        {lesson_of(shown.key) for shown in own.values() if shown.automatic is not None}
        for own in reading.record.exercises.values()
    ]
    counts = Counter(lesson for lessons in handed_in for lesson in lessons)
    students = sum(1 for lessons in handed_in if lessons)
    main = {lesson for lesson, count in counts.items() if 2 * count > students}
    now = class_lessons((r.student.label, r.lesson[:2]) for r in results if r.key)
    if gone := (main - now if now & counts.keys() else set(counts)):
        raise CourseError(
            f"nothing was changed. {path} holds the marks for sheet {listed(sorted(gone))}, "
            f"and these submissions are for sheet {listed(sorted(now)) or '(none)'}. {advice}"
        )
    before = {labels.get(student, student) for student in reading.record.exercises}
    present = {result.student.label for result in results}
    # Two classes may share a student, or a name.
    most_have_gone = len(before - present) > len(before & present)
    if reading.typing and most_have_gone and present - before:
        raise CourseError(
            f"nothing was changed. {path} holds the marks of other students than these. {advice} "
            "For late work, add it to the earlier submissions instead."
        )

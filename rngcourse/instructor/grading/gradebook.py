"""Filling in the grade sheet that Moodle or Canvas exports.

Moodle's grading worksheet has its headings in the user's language, so it is read by its shape,
which is set in mod/assign/gradingtable.php: "Participant 81" first, and the grade just before its
maximum. Canvas's, from lib/gradebook_exporter.rb, has English headings, a row "Points Possible",
and a column "Title (id)" for each assignment.
"""

import io
import re
import unicodedata
import zipfile
from collections.abc import Container, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..._words import counted, listed
from ...course.atomic import write_whole
from ...course.errors import CourseError
from .report import page_names
from .students import Student, class_lessons
from .tables import Table, read_table
from .tally import Tally, some

_NUMBER = re.compile(r"\d+([.,]\d+)?")
_PARTICIPANT = re.compile(r"\D+(\d+)")


@dataclass(frozen=True)
class Gradebook:
    platform: str
    table: Table
    rows: dict[str, list[str]]
    """The table's own rows, by the student's id."""
    names: dict[str, list[str]]
    """The names, logins and addresses of each."""
    column: int
    maximum: str


def read_gradebook(path: Path, column: str | None) -> Gradebook:
    table = read_table(path)
    header, *rows = [row for row in table.rows if any(row)] or [[]]
    if rows and all(len(row) == len(header) for row in rows):
        if header[:2] == ["Student", "ID"] or header[:3] == ["LastName", "FirstName", "ID"]:
            return _canvas(table, header, rows, column)
        if len(header) > 4 and all(_PARTICIPANT.fullmatch(row[0]) for row in rows):
            return _moodle(table, header, rows)
    raise CourseError(
        f"{path} is neither Moodle's grading worksheet, which the assignment's own page offers, "
        "nor the CSV file that Canvas's gradebook exports."
    )


def fill(book: Gradebook, everyone: Sequence[Tally], target: Path) -> list[str]:
    """Write the sheet with its marks to `target`, and return what the instructor should know."""
    found = [(tally, _row_of(tally, book)) for tally in everyone]
    ids = [id for _, id in found]
    matched = {id: tally for tally, id in found if id and ids.count(id) == 1}
    if not matched:
        raise CourseError(_why_nobody(book, everyone))
    lessons = _lessons_of(book, everyone, matched)
    maximum = float(book.maximum.replace(",", ".") or 0)
    filled, unfinished, excused, adjusted, capped, replaced = {}, [], [], [], [], []
    for id, whole in matched.items():
        row, label = book.rows[id], whole.student.label
        tally = whole.part(*lessons) if lessons else whole
        if tally.total is None or tally.waiting or tally.has_other_lessons:
            unfinished.append(label)
        elif row[book.column] in ("EX", "N/A"):
            excused.append(label)
        elif tally.adjustment != whole.adjustment:
            adjusted.append(label)
        else:
            points = tally.total * maximum / tally.out_of if maximum else tally.total
            if book.platform == "Moodle" and tally.total > tally.out_of:  # or it skips the row
                points = maximum
                capped.append(label)
            mark = f"{points:.2f}"
            if row[book.column].replace(",", ".") not in ("", "-", mark):
                replaced.append(label)
            row[book.column] = mark.replace(".", "," if "," in book.maximum else ".")
            filled[id] = tally
    write_whole(target, book.table.content())

    is_scaled = maximum and any(tally.out_of != maximum for tally in filled.values())
    ending = f", scaled to be out of {maximum:g}." if is_scaled else "."
    said = [f"Filled in {counted(len(filled), 'mark')}{ending}"]
    if lessons:
        said.append(f"They are for sheet {listed(lessons)} alone, as this assignment is.")
    for words, names in {
        "Left out, since marking is unfinished or the lesson is not the class's": unfinished,
        "Left out, since they are excused or not assigned": excused,
        "Left out, since their adjustment is to several assignments together": adjusted,
        "Left out, since no one row is theirs": [
            t.student.label for t, id in found if id not in matched
        ],
        "Given the maximum, since Moodle takes no more": capped,
        "The sheet's earlier mark was replaced for": replaced,
        "No submission from": [book.names[id][0] for id in book.rows if id not in matched],
    }.items():
        if names:
            said.append(f"{words}: {some(names)}.")
    if book.platform != "Moodle":
        return [*said, f"Upload {target}"]
    pages = target.with_name("feedback.zip")
    write_whole(pages, _feedback_zip(target.parent, filled, page_names(everyone)))
    return [
        *said,
        f"First upload, as the grading worksheet, {target}",
        f"and only then, as multiple feedback files in a zip, {pages}",
        "Moodle skips a row that has changed since the worksheet was downloaded, and uploading "
        "either file changes it. So for a correction, download the worksheet again and fill that.",
    ]


def _why_nobody(book: Gradebook, everyone: Sequence[Tally]) -> str:
    if any(tally.student.is_anonymous for tally in everyone):
        return (
            "these were downloaded under Canvas's anonymous grading, and its gradebook does not "
            "say who is who. Enter the totals in SpeedGrader."
        )
    return f"none of the students is in this {book.platform} sheet. Is it the right one?"


def _lessons_of(book: Gradebook, everyone: Sequence[Tally], matched: Container[str]) -> list[str]:
    """If several of Moodle's assignments were marked together, return this one's lessons."""
    if book.platform != "Moodle" or all(len(_ids(tally)) < 2 for tally in everyone):
        return []
    here = [r for tally in everyone for r in tally.counted if r.filed_under in matched]
    return sorted(class_lessons((result.student.label, result.lesson[:2]) for result in here))


def _ids(tally: Tally) -> set[str]:
    return {tally.student.id, *(result.filed_under for result in tally.results)} - {""}


def _moodle(table: Table, header: list[str], rows: list[list[str]]) -> Gradebook:
    def is_maximum(column: int) -> bool:
        same = {row[column] for row in rows} == {rows[0][column]}
        graded = all(not row[column - 1] or _NUMBER.fullmatch(row[column - 1]) for row in rows)
        return same and graded and bool(_NUMBER.fullmatch(rows[0][column]))

    # From the right, since an id number and a grade might look the same in a very small class.
    maximum = next(filter(is_maximum, reversed(range(3, len(header) - 1))), None)
    if maximum is None:
        raise CourseError("this worksheet has no maximum grade. Grade the assignment by points.")
    by_id = {_PARTICIPANT.sub(r"\1", row[0]): row for row in rows}
    names = {id: [*row[1 : maximum - 2], row[0].removesuffix(id)] for id, row in by_id.items()}
    return Gradebook("Moodle", table, by_id, names, maximum - 1, rows[0][maximum])


def _canvas(
    table: Table, header: list[str], rows: list[list[str]], wanted: str | None
) -> Gradebook:
    titles = {
        index: found[1]
        for index, heading in enumerate(header)
        if (found := re.fullmatch(r"(.+) \(\d+\)", heading))
    }
    chosen = [i for i, title in titles.items() if wanted in (None, title, header[i])]
    if len(chosen) != 1:
        choices = listed((f'"{header[index]}"' for index in titles), "or")
        raise CourseError(f"say which assignment to fill in, with --column {choices or 'TITLE'}.")
    points = next((row for row in rows if row[0].strip() == "Points Possible"), None)
    maximum = points[chosen[0]] if points else ""
    if maximum and not _NUMBER.fullmatch(maximum):
        raise CourseError(f"the points possible for {header[chosen[0]]} are not a plain number.")
    at = header.index("ID")
    by_id = {row[at]: row for row in rows if row[at]}
    logins = [index for index, heading in enumerate(header) if heading.startswith("SIS ")]
    names = {id: [" ".join(row[:at]), *(row[i] for i in logins)] for id, row in by_id.items()}
    return Gradebook("Canvas", table, by_id, names, chosen[0], maximum)


def _row_of(tally: Tally, book: Gradebook) -> str | None:
    """Find a student by the platform's id or, failing that, by a name that only they have."""
    student = tally.student
    if student.platform != book.platform:
        own = {_words(student.name)}
        if student.platform == "Blackboard":  # whose id is a username
            own.add(_words(student.id))
        own.discard(())
        rows = [id for id, names in book.names.items() if own & set(map(_words, names))]
    elif book.platform == "Canvas":
        rows = [student.id] if student.id in book.rows and not student.is_anonymous else []
    else:  # Moodle numbers groups as well as participants, so the name must agree too
        rows = [id for id in _ids(tally) if _is_among(student, book.names.get(id, []))]
    return rows[0] if len(rows) == 1 else None


def _is_among(student: Student, names: list[str]) -> bool:
    """Moodle may put a group's name and a hyphen in front, and either name may have hyphens."""
    pieces = student.name.split("-")
    endings = ["-".join(pieces[start:]) for start in range(len(pieces))]
    return any(_letters(ending) == _letters(name) != [] for ending in endings for name in names)


def _letters(name: str) -> list[str]:
    """A file's name has lost some punctuation, so its words may have run together."""
    return sorted("".join(_words(name)))


def _words(name: str) -> tuple[str, ...]:
    """Return a name's words in a fixed order, without case, accents or an address's domain."""
    letters = unicodedata.normalize("NFKD", name.partition("@")[0].casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(sorted(re.findall(r"[^\W_]+", plain)))


def _feedback_zip(out: Path, filled: dict[str, Tally], pages: dict[str, str]) -> bytes:
    """Name each page as mod/assign/feedback/file/importziplib.php expects."""
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for id, tally in filled.items():
            name = tally.student.name.replace("_", " ").replace("/", " ").lstrip(".~")
            page = (out / pages[tally.student.label]).read_bytes()
            archive.writestr(f"{name}_{id}_assignsubmission_file_feedback.html", page)
    return file.getvalue()

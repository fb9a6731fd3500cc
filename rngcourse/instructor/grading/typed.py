"""Reading back what a person has typed, from the workbook or from a column added to written.csv."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import openpyxl

from ..._words import abridged
from ...course.errors import CourseError
from .additions import Additions, Layout, RowId
from .record import (
    CLASS,
    MARKS,
    NAMING,
    RECORD,
    WRITTEN,
    Line,
    Record,
    Shown,
    as_text,
    mark_of,
    read_record,
    worked_out,
)
from .rows import GIVEN, Entry, Row, headings_of, mix_ups, read_rows
from .tables import read_table
from .tally import OVERALL, Tally, Typed, Typing

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)")


@dataclass
class Reading:
    """What a workbook holds."""

    record: Record | None = None
    typing: Typing = field(default_factory=dict)
    additions: Additions = field(default_factory=Additions)
    notices: list[str] = field(default_factory=list)


class NotOurs(CourseError):
    """The file is not a workbook that `grade` wrote."""


def read_workbook(path: Path) -> Reading:
    """Return all that has been typed, or refuse by naming each cell that cannot be taken."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that openpyxl does not know
            book = openpyxl.load_workbook(path)
            results = openpyxl.load_workbook(path, data_only=True)
        record = read_record(book[RECORD])
    except PermissionError:
        raise CourseError(f"cannot read {path}. If it is open, close it and try again.") from None
    except Exception:  # a file that is not a workbook can fail in many ways
        raise NotOurs(
            f"{path} is damaged, or has lost its hidden sheet {RECORD}. Put back a copy from the "
            "folder `earlier`, or start again in another folder, with `grade --out`."
        ) from None
    if record is None:
        raise CourseError(f"{path} is from a newer version of rngcourse. Update this one.")
    reader = _Reader(record, book, results)
    if faults := reader.faults:
        lines = abridged(faults[:20], len(faults))
        raise CourseError("\n".join([f"nothing was changed. In {path}:", *lines]))
    return Reading(record, reader.typing, reader.additions, reader.notices)


def as_mark(value: Any, most: int, least: int = 0) -> float | None:
    text = as_text(value)
    if not text:
        return None
    plain = text.replace(",", ".").replace("−", "-")
    if not (_NUMBER.fullmatch(plain) and least <= float(plain) <= most):
        raise ValueError(f"this must be a number from {least} to {most}, not {text[:40]!r}.")
    return float(plain)


class _Reader:
    """Compares each cell with the record. Rows may have been sorted, and columns moved."""

    def __init__(self, record: Record, book: Any, results: Any) -> None:
        self._record = record
        self._changes: dict[tuple[str, str, str], tuple[Any, str]] = {}
        self.typing = dict(record.typed)
        self.additions = Additions(book)
        self.faults: list[str] = []
        self.notices: list[str] = []
        sheets = {name: self._rows(name, book, results) for name in (MARKS, WRITTEN)}
        if self.faults:  # no cell can be trusted
            return
        lines = [(row.line, row) for rows in sheets.values() for row in rows if row.line]
        for line, row in lines:
            if line.exercise:
                self._written_row(line, row)
            else:
                self._marks_row(line, row)
        for line, row in lines:
            self._untyped_cells(line, row)
        for name, rows in sheets.items():
            self._keep_additions(name, rows, headings_of(book[name]))
        ours = [MARKS, WRITTEN, RECORD] if record.version == 1 else [MARKS, WRITTEN, RECORD, CLASS]
        for sheet in book.worksheets:
            if sheet.title in ours:
                book.remove(sheet)
            elif "To review" in headings_of(sheet):
                self.notices.append(
                    f"The sheet {sheet.title} is kept as your own. Nothing typed there counts: "
                    f"marks are read from {MARKS} and {WRITTEN} alone."
                )
        self.typing = {k: t for k, t in self.typing.items() if t.mark is not None or t.comment}

    def _rows(self, name: str, book: Any, results: Any) -> list[Row]:
        if name not in book:
            self.faults.append(f"The sheet {name} is missing. Give it its name back.")
            return []
        headings = headings_of(book[name])
        needed = {*NAMING[name], "Comment", "Mark", "Adjustment", *self._record.exercise_headings}
        as_typed = [as_text(cell.value) for cell in next(book[name].rows, ())]
        for heading in (heading for heading in self._record.headings[name] if heading in needed):
            if heading not in headings:
                self.faults.append(
                    f"Row 1 of {name} has lost the heading {heading}. Put it back, and put no "
                    "row above the headings."
                )
                return []
            if as_typed.count(heading) > 1:
                self.faults.append(
                    f"Row 1 of {name} has the heading {heading} more than once. Give your own "
                    "column another."
                )
                return []
        rows = read_rows(book[name], results[name], self._record)
        self.faults += mix_ups(name, rows, self._record)
        return rows

    def _marks_row(self, line: Line, row: Row) -> None:
        exercises, every = self._record.exercises[line.student], self._record.exercise_headings
        for heading, cell in row.cells.items():
            if heading in exercises:
                self._take_mark(line.student, exercises[heading], heading, row)
            elif heading in every and cell.signature:
                self._refuse(cell, f"this student's sheet has no exercise {heading}.")
        key = (line.student, OVERALL)
        self._take_comment(key, row.cells["Comment"], "")
        if "Adjustment" in line.cells and row.has_changed("Adjustment"):
            out_of, cell = sum(shown.marks for shown in exercises.values()), row.cells["Adjustment"]
            try:
                adjustment = as_mark(_number_in(cell), out_of, -out_of)
            except ValueError as error:
                self._refuse(cell, str(error))
                return
            self._note_change(key, "mark", adjustment, cell)
            self.typing[key] = replace(self.typing.get(key, Typed()), mark=adjustment or None)

    def _written_row(self, line: Line, row: Row) -> None:
        shown = self._record.exercises[line.student][line.exercise]
        self._take_mark(line.student, shown, "Mark", row)
        self._take_comment((line.student, shown.key), row.cells["Comment"], shown.digest)

    def _take_mark(self, student: str, shown: Shown, heading: str, row: Row) -> None:
        key, cell = (student, shown.key), row.cells[heading]
        if key in self.typing and "To review" in row.cells and not row.cells["To review"].signature:
            self.typing[key] = replace(self.typing[key], digest=shown.digest)
        if not row.has_changed(heading):
            return
        if cell.value is None and "#REF!" in str(cell.formula):
            return  # it fetched its mark from a column of Written that has been deleted
        try:
            mark = as_mark(_number_in(cell), shown.marks)
        except ValueError as error:
            self._refuse(cell, str(error))
            return
        if mark == mark_of(student, shown, self._record.typed):
            return
        self._note_change(key, "mark", mark, cell)
        own = None if mark == shown.automatic else mark
        self.typing[key] = replace(self.typing.get(key, Typed()), mark=own, digest=shown.digest)

    def _take_comment(self, key: tuple[str, str], cell: Entry, digest: str) -> None:
        comment = as_text(cell.formula if cell.value is None else cell.value)
        if comment != self._record.typed.get(key, Typed()).comment:
            self._note_change(key, "comment", comment, cell)
            self.typing[key] = replace(self.typing.get(key, Typed(digest=digest)), comment=comment)

    def _note_change(self, key: tuple[str, str], part: str, value: Any, cell: Entry) -> None:
        first, place = self._changes.setdefault((*key, part), (value, cell.place))
        if first != value:
            self._refuse(cell, f"{place} is for the same work, and says something else.")

    def _untyped_cells(self, line: Line, row: Row) -> None:
        """Pass over nothing in silence that was typed where it has no effect."""
        exercises = self._record.exercises[line.student]
        if line.exercise:
            before = now = {"Out of": exercises[line.exercise].marks}
        else:
            before = worked_out(line.student, exercises, self._record.typed)
            now = worked_out(line.student, exercises, self.typing)
        for heading in self._record.headings[WRITTEN if line.exercise else MARKS]:
            cell = row.cells.get(heading)
            if not (cell and cell.signature and row.has_changed(heading)):
                continue
            if heading in now:
                right = (as_text(before[heading]), as_text(now[heading]))
                if cell.value is None or as_text(cell.value) not in right:
                    self._refuse(cell, _why_not(heading))
            elif heading in GIVEN and self._record.version > 1:
                self.notices.append(
                    f"{cell.place}: the column {heading} is written afresh each time, so what "
                    "you typed there is now only in the folder `earlier`."
                )

    def _keep_additions(self, name: str, rows: Sequence[Row], headings: list[str]) -> None:
        ours = self._record.headings[name]
        layout = Layout(columns={heading: number for number, heading in enumerate(headings, 1)})
        own_rows = [row for row in rows if not row.line]
        cells = {}
        for row in rows:
            id: RowId = self._id_of(row.line) if row.line else own_rows.index(row)
            layout.rows[id] = row.number
            for heading, cell in row.cells.items():
                if cell.signature and not (row.line and heading in ours):
                    cells[id, heading] = cell.source
        used = {heading for _, heading in cells}
        self.additions.layouts[name], self.additions.cells[name] = layout, cells
        self.additions.columns[name] = [h for h in headings if h in used and h not in ours]

        absent = [line for line in self._record.lines[name] if self._id_of(line) not in layout.rows]
        for_marks = {"Mark", "Adjustment", *self._record.exercise_headings}
        for row in own_rows:
            marks = [cell for heading, cell in row.cells.items() if heading in for_marks]
            if not any(cell.signature and not cell.formula for cell in marks):
                continue
            cell = row.cells["Name"]
            if not _has_a_label(row):
                self._refuse(
                    next(mark for mark in marks if mark.signature),
                    "this mark is in nobody's row, as when marks are pasted a row too low. Move "
                    "them to their rows or, if this row is your own, give it a name.",
                )
            elif absent:
                missing = absent[0].student
                self._refuse(cell, f"this is no student's name, and {missing} has no row.")
            else:
                self.notices.append(
                    f"{cell.place}: this row is kept as your own, and counts for no student."
                )

    def _id_of(self, line: Line) -> tuple[str, str]:
        if not line.exercise:
            return line.student, OVERALL
        return line.student, self._record.exercises[line.student][line.exercise].key

    def _refuse(self, cell: Entry, reason: str) -> None:
        self.faults.append(f"{cell.place}: {reason}")


def _has_a_label(row: Row) -> bool:
    """Whether a row of the person's own says what it is, as "Mean" does."""
    cells = [cell for heading, cell in row.cells.items() if heading != "Comment"]
    texts = [as_text(cell.value) for cell in cells if not cell.formula]
    return bool(row.cells["Name"].signature) or any(map(str.isalpha, "".join(texts)))


def _number_in(cell: Entry) -> Any:
    """Return what a cell shows. A spreadsheet stores 50% as 0.5, which is not what was meant."""
    if cell.value is None:
        return cell.formula
    if "%" in cell.source.number_format and isinstance(cell.value, int | float):
        return f"{cell.value:.0%}"
    return cell.value


def _why_not(heading: str) -> str:
    if heading == "Out of":
        return (
            '"Out of" comes from the student\'s sheet, so empty this cell. To leave an exercise '
            "out, drop it in course.toml; to add or take off marks, use Adjustment."
        )
    return (
        f'"{heading}" is worked out, so empty this cell, and change an exercise\'s mark or the '
        "Adjustment."
    )


def read_written(path: Path, tallies: Sequence[Tally]) -> Typing:
    """Take marks and comments from any columns that were added to written.csv for them."""
    if not path.exists():
        return {}
    header, *rows = read_table(path).rows or [[]]
    names = [name.strip().casefold() for name in header]
    scores = {(t.student.label, s.item.label): s for t in tallies for s in t.scores}
    typing = {}
    for number, values in enumerate(rows, 2):
        row = dict(zip(names, values, strict=False))
        student = row.get("student", "").removeprefix("'")
        score = scores.get((student, row.get("exercise", "").replace(",", ".")))
        if score is None:
            continue
        try:
            mark = as_mark(_first(row, "mark", "marks", "score", "grade"), score.item.marks)
        except ValueError as error:
            raise CourseError(f"nothing was changed. In {path}, row {number}: {error}") from None
        comment = _first(row, "comment", "comments", "feedback")
        if mark is not None or comment:
            same = (
                row.get("answer", "").lstrip("'").split() == score.item.answer.lstrip("'").split()
            )
            typing[student, score.item.key] = Typed(
                score.typed.mark if mark is None else mark,
                comment or score.typed.comment,
                score.item.digest if same else "",
            )
    return typing


def _first(row: dict[str, str], *names: str) -> str:
    return next((row[name].strip() for name in names if name in row), "")

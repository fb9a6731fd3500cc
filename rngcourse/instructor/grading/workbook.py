"""Writing the workbook in which a person marks."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from .additions import Additions, Layout
from .formulas import readable
from .overview import overview
from .record import (
    CLASS,
    MARKS,
    RECORD,
    WRITTEN,
    Line,
    Record,
    Shown,
    as_text,
    signature,
    subtotal_heading,
    worked_out,
)
from .tally import OVERALL, Score, Tally, Typing, exercise_headings, lesson_of

# Each column's heading and width. On Marks, the exercises and any subtotals follow ID.
# Row comes last, and numbers the rows, so a sort that leaves it behind can be noticed.
_WHO = {"Name": 26, "ID": 11}
_MARKS_COLUMNS = {
    "Adjustment": 14, "Total": 9, "Out of": 10, "To mark": 11, "Notes": 56, "Comment": 32,
    "To review": 28, "Row": 8,
}  # fmt: skip
_WRITTEN_COLUMNS = {
    "Name": 18, "ID": 9, "Exercise": 12, "Question": 38, "Model answer": 48, "Answer": 52,
    "Mark": 9, "Out of": 10, "Comment": 30, "To review": 24, "Notes": 30, "Row": 8,
}  # fmt: skip
_CLASS_COLUMNS = {
    "Exercise": 12, "Title": 32, "Students": 12, "Tried": 9, "Right": 9, "To mark": 11,
    "Commonest diagnoses": 90,
}  # fmt: skip

_WAITING, _TYPED, _STALE, _HEADING = (
    PatternFill("solid", fgColor=colour) for colour in ("FFF2CC", "DDEBF7", "F8CBAD", "E7E6E6")
)
_ALIGNMENT = Alignment(horizontal="left", vertical="top", wrap_text=True)
_LINE = Side("thin", color="D0D0D0")
_BORDER = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_FORMULA_CELL = re.compile(r'(<c r="(\w+)"[^>]*><f>[^<]*</f>)<v(?: ?/>|></v>)')


class _Formula(NamedTuple):
    text: str
    result: float | None


def workbook(
    tallies: Sequence[Tally], typing: Typing, additions: Additions
) -> tuple[bytes, list[str]]:
    """Return the file, and the person's own formulas whose cells are no longer to be found."""
    book = additions.book
    if book is None:
        book = Workbook()
        book.remove(book.active)
    for sheet in book.worksheets:
        if sheet.title.casefold() == CLASS.casefold():
            sheet.title += " (yours)"
    headings = exercise_headings(tallies)
    exercises = {
        tally.student.label: {headings[score.item.key]: _shown(score) for score in tally.scores}
        for tally in tallies
    }
    marks = _Table(book.create_sheet(MARKS, 0), _marks_columns(headings), additions)
    written = _Table(book.create_sheet(WRITTEN, 1), _WRITTEN_COLUMNS, additions)
    _fill_written(written, tallies, headings)
    for tally in tallies:
        sums = worked_out(tally.student.label, exercises[tally.student.label], typing)
        _add_student(marks, written, tally, headings, sums)
    tables = {MARKS: marks, WRITTEN: written}
    adrift = list(additions.restore(book, {name: table.layout for name, table in tables.items()}))

    summary = _Table(book.create_sheet(CLASS, 2), _CLASS_COLUMNS, Additions())
    for values in overview(tallies, headings):
        summary.add(values)
    ours = {name: table.headings for name, table in tables.items()}
    lines = {name: table.lines for name, table in tables.items()}
    Record(exercises, typing, ours, lines).write(book.create_sheet(RECORD))
    book.active = 0
    for sheet in book.worksheets:  # typing goes into every sheet that is selected
        sheet.sheet_view.tabSelected = sheet.title == MARKS
    book.save(file := io.BytesIO())
    return _with_results(file, marks.results), adrift


def _shown(score: Score) -> Shown:
    return Shown(score.item.key, score.item.marks, score.item.automatic, score.item.digest)


def _marks_columns(headings: Mapping[str, str]) -> dict[str, int]:
    exercises = {heading: max(8, len(heading) + 3) for heading in headings.values()}
    lessons = sorted({lesson_of(key) for key in headings})
    subtotals = {subtotal_heading(lesson): 12 for lesson in lessons if len(lessons) > 1}
    return {**_WHO, **exercises, **subtotals, **_MARKS_COLUMNS}


def _fill_written(table: "_Table", tallies: Sequence[Tally], headings: Mapping[str, str]) -> None:
    answers = [
        (tally, score)
        for tally in tallies
        for score in tally.scores
        if (score.item.automatic is None and score.item.question) or score.typed.comment
    ]
    order = list(headings)
    for tally, score in sorted(answers, key=lambda pair: order.index(pair[1].item.key)):
        item, answer = score.item, score.item.answer
        if any(cell.attachments for cell in item.work):
            answer += "\n[Its picture is on the feedback page.]"
        values = {
            "Exercise": headings[item.key],
            "Question": readable(f"{item.title}\n{item.question}"),
            "Model answer": readable(item.model) if item.is_written else item.model,
            "Answer": answer,
            "Mark": score.mark,
            "Out of": item.marks,
            "Comment": score.typed.comment,
            "To review": _review([score], headings),
            "Notes": tally.alike.get(item.key),
        }
        table.add_line(tally, item.key, values)
        table.dress("Mark", score)


def _add_student(
    table: "_Table",
    written: "_Table",
    tally: Tally,
    headings: Mapping[str, str],
    sums: Mapping[str, Any],
) -> None:
    values: dict[str, Any] = {
        "Adjustment": tally.adjustment,
        "Out of": tally.out_of or None,
        "Notes": "\n".join(tally.markers_notes),
        "Comment": tally.comment,
        "To review": _review(tally.scores, headings),
    }
    for score in tally.scores:
        row = written.layout.rows.get((tally.student.label, score.item.key))
        values[headings[score.item.key]] = _fetched(written, row, score) if row else score.mark
    if tally.scores:
        formulas = _sums(table, tally, headings)
        values |= {heading: _Formula(text, sums[heading]) for heading, text in formulas.items()}
    table.add_line(tally, OVERALL, values)
    for score in tally.scores:
        table.dress(headings[score.item.key], score)
    if tally.scores:
        table.limit("Adjustment", "Marks to add, or to take off", -tally.out_of, tally.out_of)


def _fetched(written: "_Table", row: int, score: Score) -> _Formula:
    """Find the mark on Written by its Row, which stays with it however the sheet is sorted."""
    marks, rows = (written.whole_column(heading) for heading in ("Mark", "Row"))
    mark = f"INDEX({marks},MATCH({row},{rows},0))"
    return _Formula(f'=IF(ISNUMBER({mark}),{mark},"")', score.mark)


def _sums(table: "_Table", tally: Tally, headings: Mapping[str, str]) -> dict[str, str]:
    """Return the formulas for the next row's totals, by heading."""

    def span(keys: Sequence[str]) -> str:
        return f"{table.next_cell(headings[keys[0]])}:{table.next_cell(headings[keys[-1]])}"

    every, adjustment = span(list(headings)), table.next_cell("Adjustment")
    formulas = {"Total": f'=IF(COUNT({every})>0,MAX(0,SUM({every},{adjustment})),"")'}
    for lesson in tally.lessons:
        own = span([key for key in headings if lesson_of(key) == lesson])
        formulas[subtotal_heading(lesson)] = f'=IF(COUNT({own})>0,SUM({own}),"")'
    by_hand = [score.item for score in tally.scores if score.item.automatic is None]
    terms = [f"IF(ISNUMBER({table.next_cell(headings[i.key])}),0,{i.marks})" for i in by_hand]
    formulas["To mark"] = "=" + ("+".join(terms) or "0")
    return formulas


def _review(scores: Sequence[Score], headings: Mapping[str, str]) -> str:
    stale = ", ".join(headings[score.item.key] for score in scores if score.is_stale)
    return f"{stale}: changed since you marked it. Clear this cell to confirm." if stale else ""


class _Table:
    """One of our sheets, filled a row at a time."""

    def __init__(self, sheet: Any, widths: Mapping[str, int], additions: Additions) -> None:
        self._sheet, self._widths, self._row = sheet, widths, 1
        self._rules: dict[tuple[str, int], DataValidation] = {}
        self.headings = list(widths)
        self.layout = Layout()
        self.lines: list[Line] = []
        self.results: dict[str, float | None] = {}
        """Of the formulas, by cell."""
        own = additions.make_room(sheet.title, self.headings)
        for column, heading in enumerate([*self.headings, *own], 1):
            self.layout.columns[heading] = column
            cell = self._put(heading, heading)
            cell.font, cell.fill = Font("Calibri", 11, b=True), _HEADING
            sheet.column_dimensions[get_column_letter(column)].width = widths.get(heading, 16)
        sheet.freeze_panes = "B2"

    def next_cell(self, heading: str) -> str:
        return f"{get_column_letter(self.layout.columns[heading])}{self._row + 1}"

    def whole_column(self, heading: str) -> str:
        letter = get_column_letter(self.layout.columns[heading])
        return f"{self._sheet.title}!${letter}:${letter}"

    def add(self, values: Mapping[str, Any]) -> dict[str, str]:
        """Add a row, and return the signature of each of its cells."""
        self._row += 1
        lines, signatures = 1, {}
        for heading, width in self._widths.items():
            cell = self._put(heading, values.get(heading))
            signatures[heading] = signature(cell.value, cell.data_type == "f")
            if cell.data_type == "s":
                lines = max(lines, sum(1 + len(line) // width for line in cell.value.split("\n")))
        # Excel does not fit a row to its text on opening a file, and allows 409 points at the most.
        self._sheet.row_dimensions[self._row].height = min(15 * lines, 409)
        self._sheet.auto_filter.ref = f"A1:{get_column_letter(len(self.layout.columns))}{self._row}"
        return signatures

    def add_line(self, tally: Tally, key: str, values: Mapping[str, Any]) -> None:
        """Add a student's row, and record it."""
        student = tally.student
        cells = self.add({"Name": student.name, "ID": student.id, "Row": self._row + 1, **values})
        self.lines.append(Line(student.label, values.get("Exercise", ""), cells))
        self.layout.rows[student.label, key] = self._row

    def dress(self, heading: str, score: Score) -> None:
        """Colour a mark in the last row, and have the spreadsheet refuse an impossible one."""
        cell = self._cell(heading)
        if score.is_stale:
            cell.fill = _STALE
        elif score.mark is None:
            cell.fill = _WAITING
        elif score.typed.mark is not None:
            cell.fill = _TYPED
        self.limit(heading, score.item.title, 0, score.item.marks)

    def limit(self, heading: str, title: str, least: int, most: int) -> None:
        if (title, most) not in self._rules:
            bounds = str(least), str(most)
            rule = DataValidation("decimal", *bounds, allow_blank=True, operator="between")
            rule.prompt = rule.error = f"{title}: from {least} to {most}."[-255:]
            rule.showInputMessage = rule.showErrorMessage = True
            self._sheet.add_data_validation(rule)
            self._rules[title, most] = rule
        self._rules[title, most].add(self._cell(heading))

    def _cell(self, heading: str) -> Any:
        return self._sheet.cell(self._row, self.layout.columns[heading])

    def _put(self, heading: str, value: Any) -> Any:
        cell = self._cell(heading)
        if isinstance(value, _Formula):
            cell.value, self.results[cell.coordinate] = value
        elif isinstance(value, str):  # text stays text, even if it starts with "="
            cell.value, cell.number_format = as_text(value) or None, "@"
            cell.data_type = "s" if cell.value else "n"
        else:
            cell.value = value
        cell.alignment, cell.border = _ALIGNMENT, _BORDER
        return cell


def _with_results(file: io.BytesIO, results: Mapping[str, float | None]) -> bytes:
    """Store the result beside each formula of the first sheet, which openpyxl cannot do.

    Without them a preview, Excel's Protected View or a script would find no totals.
    """

    def with_result(cell: re.Match[str]) -> str:
        return f"{cell[1]}<v>{as_text(results.get(cell[2]))}</v>"

    with zipfile.ZipFile(file) as old, zipfile.ZipFile(copy := io.BytesIO(), "w") as new:
        for member in old.infolist():
            content = old.read(member)
            if member.filename == "xl/worksheets/sheet1.xml":
                content = _FORMULA_CELL.sub(with_result, content.decode()).encode()
            new.writestr(member, content)
    return copy.getvalue()

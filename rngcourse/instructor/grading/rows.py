"""Whose each row of a sheet is, and whether its cells still belong together.

Sorting some columns without the rest, or deleting a cell and so shifting those below it, gives
marks to the wrong students. Either leaves in one row what the record has for another.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .record import MARKS, NAMING, Line, Record, as_text, signature
from .results import answer_digest

GIVEN = ("Name", "ID", "Exercise", "Question", "Model answer", "Answer", "Notes", "Row")
"""The columns that are there to be read, and not typed in."""

_UNDO = (
    "That happens when some columns are sorted or moved without the others. Undo it, or sort "
    "those same columns back: the rows were in order of exercise, and then of name."
)
_TWO_GOES = "If you did mean these changes, make one of them, run this, and then make the rest."


@dataclass(frozen=True)
class Entry:
    """A cell as a person left it."""

    place: str
    value: Any
    """For a formula, the result that the spreadsheet saved, if it saved one."""
    formula: Any
    signature: str
    source: Any
    """The cell itself."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: dict[str, Entry]
    line: Line | None
    """None for a row of the person's own."""

    def has_changed(self, heading: str) -> bool:
        assert self.line
        return self.cells[heading].signature != self.line.cells.get(heading)


def headings_of(sheet: Any) -> list[str]:
    headings: list[str] = []
    for cell in next(sheet.rows, ()):
        text = as_text(cell.value)
        headings.append(text if text and text not in headings else f"Column {cell.column_letter}")
    return headings


def read_rows(sheet: Any, results: Any, record: Record) -> list[Row]:
    """Read a sheet that has its formulas, beside the same sheet with their `results`."""
    headings, finder = headings_of(sheet), _Finder(sheet.title, record)
    rows = []
    for number, cells in enumerate(sheet.iter_rows(min_row=2), 2):
        if not any(as_text(cell.value) for cell in cells):
            continue
        entries = {
            heading: _entry(cell, results[cell.coordinate])
            for heading, cell in zip(headings, cells, strict=True)
        }
        line = finder.line(entries)
        if line and line.exercise and record.version == 1 and "Answer" in entries:
            shown = record.exercises[line.student][line.exercise]
            old = entries["Answer"]
            digest = answer_digest(as_text(old.value), [], shown.automatic, shown.marks)
            entries["Answer"] = replace(old, signature=digest)
        rows.append(Row(number, entries, line))
    # A copy of a student's row, given another name, must not change that student's marks.
    named = [row for row in rows if row.line and not any(map(row.has_changed, NAMING[sheet.title]))]
    taken = {row.line[:2] for row in named if row.line}
    exact = {row.number for row in named}
    for index, row in enumerate(rows):
        if row.line and row.number not in exact and row.line[:2] in taken:
            rows[index] = replace(row, line=None)
    return rows


def mix_ups(name: str, rows: Sequence[Row], record: Record) -> list[str]:
    """Name the cells that have come from other rows, and say what to do."""
    ours = [row for row in rows if row.line]
    if strays := list(_strays(name, rows, record)):
        return [f"The rows of {name} no longer belong together. {_UNDO}", *strays]
    typed_in = ["Mark", "Comment", "Adjustment", "To review", *sorted(record.exercise_headings)]
    moved = {heading: _moved(ours, heading) for heading in typed_in}
    moved = {heading: places for heading, places in moved.items() if places}
    # Two marks may well be exchanged on purpose. More are not likely to be.
    count = sum(len(places) for places in moved.values())
    if count > 2 or any(_is_sorted(ours, heading) for heading in moved):
        return [
            f"Some cells of {name} seem to have left their rows. {_UNDO} {_TWO_GOES}",
            *(
                f"{places[0]}: the column {heading} has its earlier values, but in other rows."
                for heading, places in moved.items()
            ),
        ]
    return []


def _entry(cell: Any, result: Any) -> Entry:
    place, is_formula = f"{cell.parent.title}!{cell.coordinate}", cell.data_type == "f"
    value = None if is_formula and result.data_type == "e" else result.value
    formula = cell.value if is_formula else None
    return Entry(place, value, formula, signature(cell.value, is_formula), cell)


class _Finder:
    """Finds a row's line by its name and id or, if one was typed over, by what is left."""

    def __init__(self, name: str, record: Record) -> None:
        exercise = () if name == MARKS else ("Exercise",)
        self._ways: dict[tuple[str, ...], dict[tuple[str, ...], list[Line]]] = {}
        for way in [NAMING[name], ("Row",), ("ID", *exercise), ("Name", *exercise)]:
            found = self._ways[way] = {}
            for line in record.lines[name]:
                key = tuple(line.cells.get(heading, "") for heading in way)
                if key[0]:
                    found.setdefault(key, []).append(line)

    def line(self, cells: dict[str, Entry]) -> Line | None:
        for way, found in self._ways.items():
            key = tuple(cells[heading].signature if heading in cells else "" for heading in way)
            if len(lines := found.get(key, [])) == 1:
                return lines[0]
        return None


def _strays(name: str, rows: Sequence[Row], record: Record) -> Iterator[str]:
    owners: dict[tuple[str, str], Line] = {}
    for line in record.lines[name]:
        for heading, held in line.cells.items():
            if held:
                owners.setdefault((heading, held), line)
    exercises = record.exercise_headings
    for row in rows:
        for heading, cell in row.cells.items():
            # The formula that fetches a mark from Written is made for its own row.
            is_given = heading in GIVEN or (cell.formula and heading in exercises)
            owner = owners.get((heading, cell.signature))
            if not (is_given and owner):
                continue
            if row.line and row.has_changed(heading):
                here, there = _whose(row.line), _whose(owner)
                yield f"{cell.place}: this row is for {here}, but its {heading} is that of {there}."
                break
            if not row.line and heading in ("Name", "Answer"):
                yield f"{cell.place}: this is from the row for {_whose(owner)}."
                break


def _whose(line: Line) -> str:
    return f"{line.student} {line.exercise}".strip()


def _moved(rows: Sequence[Row], heading: str) -> list[str]:
    """Return the column's changed cells, if they hold only what the column held before."""
    rows = [row for row in rows if row.line and heading in row.cells and heading in row.line.cells]
    before = [row.line.cells[heading] for row in rows if row.line]
    now = [row.cells[heading].signature for row in rows]
    changed = [index for index in range(len(rows)) if before[index] != now[index]]
    if not changed:
        return []
    first = changed[0]
    shifted_up = now[first:] == [*before[first + 1 :], ""]
    shifted_down = now[first:] == ["", *before[first:-1]]
    is_shifted = (shifted_up or shifted_down) and len(changed) > 1 and any(now[first:])
    # Comments are distinctive, so they show a move even among others that are newly typed.
    left = Counter(before[index] for index in changed if before[index])
    arrived = Counter(now[index] for index in changed)
    have_moved = heading == "Comment" and len(left) > 1 and left <= arrived
    if is_shifted or have_moved or Counter(before) == Counter(now):
        return [rows[index].cells[heading].place for index in changed]
    return []


def _is_sorted(rows: Sequence[Row], heading: str) -> bool:
    """Whether the column is as a spreadsheet sorts one, which puts the empty cells last."""
    values = [row.cells[heading].value for row in rows]
    filled = [value for value in values if value is not None]
    in_order = sorted(
        filled, key=lambda value: (0, value) if _is_number(value) else (1, str(value))
    )
    return len(values) > 2 and values[: len(filled)] in (in_order, in_order[::-1])


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float)

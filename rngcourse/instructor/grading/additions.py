"""A person's own rows, columns and sheets, carried into the workbook when it is written again."""

import re
from collections.abc import Collection, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from openpyxl import Workbook
from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils import column_index_from_string, get_column_letter

RowId = tuple[str, str] | int
"""A student's label and an item's key or, for a person's own row, its place among those."""

_CORNER = re.compile(r"(?:(\$?)([A-Z]{1,3}))?(?:(\$?)(\d+))?")


@dataclass
class Layout:
    """The number of each row and column of one sheet."""

    rows: dict[RowId, int] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)

    @property
    def students(self) -> list[int]:
        return [number for id, number in self.rows.items() if not isinstance(id, int)]


@dataclass
class Additions:
    book: Workbook | None = None
    """Which has only the person's own sheets left."""
    layouts: dict[str, Layout] = field(default_factory=dict)
    """Of our sheets, as they were."""
    columns: dict[str, list[str]] = field(default_factory=dict)
    """The headings of the person's own, by sheet."""
    cells: dict[str, dict[tuple[RowId, str], Any]] = field(default_factory=dict)
    """By sheet, and then by row and heading."""

    def rename(self, labels: Mapping[str, str]) -> None:
        """Follow the students whose label has changed."""

        def now(id: RowId) -> RowId:
            return id if isinstance(id, int) else (labels.get(id[0], id[0]), id[1])

        for layout in self.layouts.values():
            layout.rows = {now(id): number for id, number in layout.rows.items()}
        for name, cells in self.cells.items():
            self.cells[name] = {(now(id), heading): cell for (id, heading), cell in cells.items()}

    def make_room(self, name: str, ours: Collection[str]) -> list[str]:
        """Return the headings of the person's own columns, changing any that is now one of ours."""
        own = self.columns.get(name, [])
        new = {heading: f"{heading} (yours)" for heading in own if heading in ours}
        if new:
            layout, cells = self.layouts[name], self.cells[name]
            layout.columns = {new.get(h, h): number for h, number in layout.columns.items()}
            self.cells[name] = {(id, new.get(h, h)): cell for (id, h), cell in cells.items()}
        return [new.get(heading, heading) for heading in own]

    def restore(self, book: Workbook, layouts: Mapping[str, Layout]) -> Iterator[str]:
        """Put the cells in their new places. Yield those whose formula could not follow."""
        own = [
            cell
            for sheet in book.worksheets
            if sheet.title not in layouts
            for row in sheet.rows
            for cell in row
        ]
        for name, cells in self.cells.items():
            own += _restored(book[name], cells, layouts[name])
        moves = {name: _Move(old, layouts[name]) for name, old in self.layouts.items()}
        for cell in own:
            if cell.data_type == "f" and isinstance(cell.value, str):
                try:
                    cell.value = _moved_formula(cell.value, cell.parent.title, moves)
                except (LookupError, TokenizerError):
                    yield f"{cell.parent.title}!{cell.coordinate}"


def _restored(sheet: Any, cells: Mapping[tuple[RowId, str], Any], layout: Layout) -> Iterator[Any]:
    below = max(layout.students, default=1) + 2  # the gap keeps them out of a sort
    for (id, heading), old in cells.items():
        if isinstance(id, int):
            layout.rows[id] = below + id
        if id in layout.rows and heading in layout.columns:
            cell = sheet.cell(layout.rows[id], layout.columns[heading], old.value)
            cell.data_type, cell.number_format = old.data_type, old.number_format
            cell.font, cell.fill = copy(old.font), copy(old.fill)
            cell.alignment = copy(sheet["A1"].alignment)
            yield cell


def _moved_formula(formula: str, sheet: str, moves: Mapping[str, "_Move"]) -> str:
    pieces = ["="]
    for token in Tokenizer(formula).items:
        prefix, bang, reference = token.value.rpartition("!")
        move = moves.get(prefix.strip("'") or sheet)
        if token.subtype == Token.RANGE and move:
            pieces.append(prefix + bang + move.reference(reference))
        else:
            pieces.append(token.value)
    return "".join(pieces)


class _Move:
    """Where one sheet's cells have gone. Raises LookupError for any that have no new place."""

    def __init__(self, old: Layout, new: Layout) -> None:
        self._old, self._new = old.students, new.students
        self._rows = {1: 1} | {n: new.rows[id] for id, n in old.rows.items() if id in new.rows}
        self._columns = {n: new.columns[h] for h, n in old.columns.items() if h in new.columns}

    def reference(self, text: str) -> str:
        """Move a reference such as B2, $C$2:$C$9 or J:J."""
        corners = [found for part in text.split(":") if (found := _CORNER.fullmatch(part))]
        if not corners or not (":" in text or corners[0][4]):
            return text  # the name of a range
        columns = [self._columns[column_index_from_string(c[2])] for c in corners if c[2]]
        rows = [int(corner[4]) for corner in corners if corner[4]]
        if len(rows) == 2:
            rows = self._span(*rows)
        elif rows:
            rows = [self._rows[rows[0]]]
        moved = []
        for index, corner in enumerate(corners):
            column = corner[1] + get_column_letter(columns[index]) if corner[2] else ""
            row = f"{corner[3]}{rows[index]}" if corner[4] else ""
            moved.append(column + row)
        return ":".join(moved)

    def _span(self, first: int, last: int) -> list[int]:
        if first < last and all(first <= number <= last for number in self._old):
            return [min(first, 2), max(self._new, default=2)]  # the class, with any latecomers
        rows = sorted(self._rows[number] for number in range(first, last + 1))
        if rows[-1] - rows[0] != last - first:
            raise LookupError("the rows are no longer together")
        return [rows[0], rows[-1]]

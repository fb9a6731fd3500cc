"""Collecting the block of values, and making sure that what lies round it can be left out."""

import math
import re
from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .._arrays import Floats
from .._language import tr
from .cells import Block, Grid, Integers, Row, decimals, number
from .forms import NUMBER, form, is_rule, names_a_figure
from .layout import Layout
from .roles import Role, role_of

_FOR_DISPLAY = re.compile(
    r"(^|\d |\.\. )(\.\.\.|…|⋮)( [\d.]|$)"  # NumPy's `0.35 ... 0.81`
    r"|max\.print|\d more (rows|items)"  # R's `90 more rows`
    r"|\d \*$|scale factor"  # MATLAB's `1.0e-03 *`
)


class _Remarked(NamedTuple):
    """A row such as `0.97,max`, and where the sample ends if that turns out to be a total."""

    row: Row
    count_before: int
    line_before: int


class Collector:
    """Takes the rows from the first of the block on. `finish` then gives the values, by rows."""

    def __init__(self, grid: Grid, layout: Layout, columns: Sequence[int], chosen: bool) -> None:
        self.first = self.last = 0  # the lines of the block
        self.notes: list[str] = []
        self._wording, self._layout, self._pattern = grid.wording, layout, layout.pattern
        self._may_have_rules = grid.values_start is None
        self._sought, self._columns = layout.pattern.sought, columns
        self._named = [i for i in layout.filled if chosen or layout.names(i)]
        self._numbers_end = max([columns[-1], *layout.numeric]) + 1
        self._values = array("d")  # it grows in place, where joining NumPy's would need a copy
        self._remarked: list[_Remarked] = []  # since the last plain row of values
        self._ended: str | None = None  # what is wrong, should the values go on after all
        self._previous = layout.top[0]
        self._last_gap = 0, 0  # the count and the last line before it
        self._in_footer = False
        self._left_out: list[Row] = []  # the first, and the last so far
        self._strays = 0
        words = [i for i in layout.filled if layout.top[0].cell(i)[:1].isalpha()]
        self._labels = [] if chosen else [i for i in words if i < columns[0]]
        self._runs: list[tuple[str, int]] = []  # each label, and how many rows running have it
        for row in layout.above:
            self._refuse_a_display(row)
            if self._could_be_missed(row):
                self._leave_out(row)
        self._note_left_out()

    def take(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            if self._ended or not self._take_numbers(block):
                for row in block.rows():
                    self._take_row(row)
                    self._previous = row

    def finish(self) -> Floats:
        if not self._values:
            raise ValueError(self._ended or tr("The file holds no numbers."))
        if self._remarked and self._remarked[0].count_before:  # they came last, so they are totals
            row, count, self.last = self._remarked[0]
            del self._values[count:]
            last_left_out = self._left_out[-1] if self._left_out else self._remarked[-1].row
            self._left_out = [row, last_left_out]
        self._note_left_out()
        values = np.frombuffer(self._values)
        if self._strays > max(4, len(values) / 2):
            found = tr(self._wording.two_blocks, first=self.first, last=self.last)
            raise ValueError(found + " " + tr("Keep only one in the file."))
        size = self._layout.size
        if size and math.prod(int(cell) for cell in size.cells if cell) != len(values):
            raise ValueError(self._fault(size))
        if len(self._columns) > 1:
            return values
        return self._without_a_mean(self._without_a_count(values))

    def _without_a_count(self, values: Floats) -> Floats:
        """Among integers, a first line `500` above 500 others looks like one of them."""
        if not isinstance(self._sought, Integers):
            return values
        m, count = self._sought.modulus, len(values) - 1
        if count < 10 or m < 1000 * count or values[0] != count / m:
            return values
        self.notes.append(
            tr("The first number, {count}, was taken as the count of the others.", count=count)
        )
        return values[1:]

    def _without_a_mean(self, values: Floats) -> Floats:
        """Drop totals that have no label, if the first of them is the mean."""
        count, line = self._last_gap
        apart = 0 < len(values) - count <= 5
        if not apart:
            count, line = len(values) - 1, self.last - self._pattern.spacing
        if count < 10:
            return values
        if _is_the_mean(values[count], values[:count], fewest_decimals=2 if apart else 6):
            self.notes.append(tr(self._wording.left_out_the_mean, line=line))
            self.last = line
            return values[:count]
        if apart:
            self.notes.append(tr(self._wording.read_though_apart, line=line))
        return values

    def _take_numbers(self, block: Block) -> bool:
        """Take at once a block that is nothing but usual rows, as nearly all of a long file is."""
        if not (found := block.numbers()):
            return False
        line, table = found
        if table.shape[1] != self._layout.width or self._columns[-1] >= table.shape[1]:
            return False
        wanted = table if table.shape[1] == len(self._columns) else table[:, self._columns]
        if (values := self._sought.values(wanted)) is None:
            return False
        self._values.frombytes(values.tobytes())
        self.first, self.last = self.first or line, line + len(table) - 1
        self._remarked.clear()
        return True

    def _take_row(self, row: Row) -> None:
        apart = bool(self._values) and self._pattern.is_apart(self.last, row.line)
        role = role_of(row, self._pattern, self._columns, apart, self._named)
        if role is not Role.VALUES:
            if self._may_have_rules and is_rule(row):
                return
            self._refuse_a_display(row)
        if role is Role.EMPTY and not self._values:  # `,0.51`: this column starts late
            self._leave_out(row)
            return
        if role is Role.FAULTY and self._holds_the_mean(row):  # `,0.513` below `60,0.81`
            role = Role.ASIDE
        if self._ended:
            self._take_below(row, role)
        elif role in (Role.VALUES, Role.REMARKED):
            if apart:
                self._last_gap = len(self._values), self.last
            self._take_values(row, role)
        elif role is Role.COMMENT:
            self._leave_out(row)
        elif role is Role.FAULTY or (role is Role.ASIDE and self._is_numbered(row) and not apart):
            raise ValueError(self._fault(row))  # `3,NA` or `3,oops`
        else:  # `Mean,0.58`, which is a fault only if more values follow
            self._ended = self._fault(row)
            self._take_below(row, role)

    def _holds_the_mean(self, row: Row) -> bool:
        if self._ended or len(self._columns) > 1:
            return False
        total = self._sought.value(row.cell(self._columns[0]))
        return total is not None and _is_the_mean(total, np.frombuffer(self._values), 3)

    def _is_numbered(self, row: Row) -> bool:
        column = self._pattern.row_numbers
        return column is not None and row.cell(column).isdecimal()

    def _could_be_missed(self, row: Row) -> bool:
        """Whether a row above the block deserves a note: `alpha,0.05`, `1,` or `35,oops`."""
        if any(map(self._sought.is_evidence, row.cells)) or self._lacks_its_value(row):
            return True
        return self._pattern.is_usual_but_for_its_value(row) and not self._is_numbered(row)

    def _lacks_its_value(self, row: Row) -> bool:
        """Whether the row is like `3,16,`. The seed's row, `0,7,`, has no value to lack."""
        is_empty = not any(row.cell(i) for i in self._pattern.candidates)
        return is_empty and self._is_numbered(row) and "0" not in row.cells[:2]

    def _take_values(self, row: Row, role: Role) -> None:
        cells = [row.cell(i) for i in self._columns]
        while not cells[-1]:
            cells.pop()
        surplus = self._surplus(row)
        if "" in cells or surplus > 0:  # `0.1,,0.3`, or `0,1,0.3` for 0.1 and 0.3
            raise ValueError(self._fault(row))
        if surplus < 0 or len(cells) < len(self._columns):  # only the last row may be short
            self._ended = self._fault(row)
        if self._labels:
            self._refuse_a_second_sample(row)
        if role is Role.REMARKED:
            self._remarked.append(_Remarked(row, len(self._values), self.last))
        else:
            self._remarked.clear()
        self._values.extend(self._sought.value(cell) or 0.0 for cell in cells)
        self.first, self.last = self.first or row.line, row.line

    def _refuse_a_second_sample(self, row: Row) -> None:
        """Ten rows labelled minstd and then ten labelled randu are not one sample."""
        label = " ".join(row.cell(i) for i in self._labels)
        if not self._runs or self._runs[-1][0] != label:
            self._runs.append((label, 0))
        self._runs[-1] = label, self._runs[-1][1] + 1
        if len(self._runs) > 2:
            self._labels = []
        elif len(self._runs) == 2 and all(name.strip() and n >= 10 for name, n in self._runs):
            earlier = self._runs[0][0]
            raise ValueError(
                tr(
                    "The rows are labelled {earlier!r} and then {label!r}, like two samples. Keep"
                    " only one, or name the column of values to read them as one.",
                    earlier=earlier,
                    label=label,
                )
            )

    def _surplus(self, row: Row) -> int:
        """Return 1 or -1 if a stray comma or a missing word may have moved numbers sideways."""
        if not self._layout.can_shift or row.width == self._layout.width:
            return 0
        if len(row.cells) == len(self._layout.top[0].cells):
            return 0
        if len(row.cells) < self._numbers_end:  # `3,0.16` below `2,81,0.81`
            return -1
        if form(row.cell(self._numbers_end)) == NUMBER:  # `3,16,0,16`
            return 1
        return 0  # `3,16,0.16,checked`

    def _take_below(self, row: Row, role: Role) -> None:
        """Let through notes, totals and other tables, but not more of the same values."""
        before, is_evidence = self._previous, self._sought.is_evidence
        # `0.58` is a total if the line before it says only `Mean`.
        is_a_total = names_a_figure(before.text) and not any(map(is_evidence, before.cells))
        goes_on = not self._in_footer or self._pattern.is_usual(row)
        if role is Role.VALUES and goes_on and not is_a_total:
            raise ValueError(self._ended)
        is_apart = self._pattern.is_apart(before.line, row.line)
        if role is Role.ASIDE and (is_apart or names_a_figure(row.text)):
            self._in_footer = True
        elsewhere = (cell for i, cell in enumerate(row.cells) if i not in self._pattern.candidates)
        holds_a_value = any(0 < (number(cell) or 0) < 1 for cell in elsewhere)
        if role is not Role.EMPTY or holds_a_value or self._lacks_its_value(row):
            self._leave_out(row)

    def _refuse_a_display(self, row: Row) -> None:
        if _FOR_DISPLAY.search(row.text):
            found = tr(self._wording.for_display, line=row.line, text=row.text[:50])
            raise ValueError(found + " " + tr("Save them to a file instead of printing them."))

    def _leave_out(self, row: Row) -> None:
        self._left_out = [*self._left_out[:1], row]
        self._strays += sum(self._sought.is_evidence(row.cell(i)) for i in self._columns)

    def _note_left_out(self) -> None:
        if not self._left_out:
            return
        first, last = self._left_out[0], self._left_out[-1]
        several = last.line > first.line
        note = self._wording.left_out_several if several else self._wording.left_out_one
        self.notes.append(tr(note, first=first.line, last=last.line, text=first.text[:40]))
        self._left_out = []

    def _fault(self, row: Row) -> str:
        """Say why this is not a row of values."""
        if self._surplus(row) and all(form(cell) == NUMBER for cell in row.cells if cell):
            first, usual = self._layout.top[0].line, self._layout.width
            found = tr(
                self._wording.uneven, line=row.line, width=row.width, first=first, usual=usual
            )
            return found + " " + tr("Every row but the last must be equally long.")
        for i in self._columns:
            if self._sought.value(row.cell(i)) is None:
                problem = self._problem(row.cell(i))
                return tr(self._wording.faulty_cell, line=row.line, column=i + 1, problem=problem)
        unlike = (cell for i, cell in enumerate(row.cells) if form(cell) != self._pattern.usual(i))
        cell = repr(next(unlike, ""))[:40]
        found = tr(self._wording.unlike_the_rest, line=row.line, cell=cell)
        return found + " " + tr("If it is a total or a note, delete it.")

    def _problem(self, cell: str) -> str:
        if not cell:
            return tr("the cell is empty. Fill it, delete the row, or choose one column.")
        if number(cell) is None:
            shown = cell[:40]
            return tr("{shown!r} is not a number.", shown=shown)
        return self._sought.objection(cell)


def _is_the_mean(total: float, values: Floats, fewest_decimals: int) -> bool:
    """Whether it is their mean, to more decimals than chance would explain."""
    places = min(decimals(total), 8)
    if len(values) < 10 or places < fewest_decimals or total == values[-1]:
        return False
    return bool(abs(values.mean() - total) <= 0.51 * 10**-places)

"""Reading the student's own numbers from a file."""

import math
import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_plural
from .block import Collector
from .cells import Block, Grid, Integers, Row, Uniforms, number
from .formats import open_grid
from .layout import Layout, find_layout

# The layout is judged from the top left corner of a large file.
_HEAD_ROWS = 400
_HEAD_CELLS = 2000
_HEAD_COLUMNS = 1000


@dataclass(frozen=True)
class Reading:
    """The values, where in the file they were, and each judgement that the reader had to make."""

    values: Floats
    account: str
    notes: list[str]


def read_numbers(
    path: str | os.PathLike[str],
    column: int | str | None = None,
    *,
    by: str = "rows",
    modulus: int | None = None,
    sheet: int | str | None = None,
) -> Floats:
    """Read uniforms from a text or CSV file, a workbook (.xlsx, .ods, .xls) or a .npy file.

    The reader looks for the block of numbers from 0 to 1, and passes over the titles, headers,
    parameters and totals round it. A warning says so if it chose among columns of numbers or left
    out something like a value. A fault inside the block raises a ValueError that names its line.
    The limits are 100 MB and ten million cells.

    Parameters
    ----------
    path : str or path
    column : int or str, optional
        A column's name, its number counting from 1, or "all". Needed only when more than one
        could be meant.
    by : {"rows", "columns"}
        The order in which a table is read. R and MATLAB fill a matrix by columns.
    modulus : int, optional
        For a file of integers X from 0 to m - 1, which are returned as X / m.
    sheet : int or str, optional
        A sheet's name or its number counting from 1, when more than one holds values.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "mine.csv")
    ...     _ = path.write_text("n;u\\n1;0,35\\n2;0,8\\n", encoding="utf-8")
    ...     read_numbers(path)
    array([0.35, 0.8 ])
    """
    reading = read(path, column, by, modulus, sheet)
    if reading.notes:
        warnings.warn(" ".join([reading.account, *reading.notes]), stacklevel=2)
    return reading.values


def read(
    path: str | os.PathLike[str],
    column: int | str | None = None,
    by: str = "rows",
    modulus: int | None = None,
    sheet: int | str | None = None,
) -> Reading:
    if by not in ("rows", "columns"):
        raise ValueError(tr("by must be 'rows' or 'columns', not {by!r}.", by=by))
    sought = Uniforms() if modulus is None else Integers(_inputs.modulus(modulus))
    with Path(path).expanduser().open("rb") as file:
        grid = open_grid(file, sought, sheet)
        blocks = iter(grid.blocks)
        seen, head, widest = _head(blocks)
        layout = find_layout(head, sought, grid, widest if widest > _HEAD_COLUMNS else 0)
        columns = _columns(layout, column)
        collector = Collector(grid, layout, columns, chosen=column is not None)
        start = layout.top[0]
        first, *rest = [block for last_line, block in seen if last_line >= start.line]
        collector.take(chain([first.since(start)], rest, blocks))
    values = collector.finish()

    notes = [*layout.notes, *collector.notes]
    empty = collector.last - collector.first + 1 - math.ceil(len(values) / len(columns))
    # An error in .xls, or a formula that was never worked out, reads as empty.
    if grid.sheet and empty > 0:
        notes.append(
            tr_plural(
                "Passed over {n:,} row with no value.",
                "Passed over {n:,} rows with no value.",
                empty,
            )
        )
    if len(columns) == 1 and column is None and len(layout.numeric) > 1:
        chosen = layout.described(columns[0])
        if modulus is None:
            notes.insert(0, tr("Only column {chosen} can hold the uniforms.", chosen=chosen))
        else:
            notes.insert(0, tr("Only column {chosen} can hold the states.", chosen=chosen))
    if len(columns) > 1 and by == "columns":
        values = _by_columns(values, len(columns))
    return Reading(values, _account(grid, collector, len(values), columns, by, modulus), notes)


def _head(blocks: Iterator[Block]) -> tuple[list[tuple[int, Block]], list[Row], int]:
    """Return the blocks opened, each with its last line read; their rows; and the widest row."""
    seen: list[tuple[int, Block]] = []
    head: list[Row] = []
    cells = rows = widest = 0
    for block in blocks:
        for row in block.rows():
            head.append(Row(row.line, row.cells[:_HEAD_COLUMNS]))
            widest = max(widest, row.width)
            if any(number(cell) for cell in head[-1].cells):
                cells, rows = cells + len(head[-1].cells), rows + 1
            if rows > _HEAD_ROWS or (cells > _HEAD_CELLS and rows > 10) or len(head) > 50_000:
                return [*seen, (row.line, block)], head, widest
        seen.append((head[-1].line if head else 0, block))
    return seen, head, widest


def _columns(layout: Layout, column: int | str | None) -> Sequence[int]:
    """Choose the columns, which in a very wide table may lie beyond those examined."""
    if str(column).isdecimal() and _HEAD_COLUMNS < int(str(column)) <= layout.width:
        return [int(str(column)) - 1]
    columns = layout.choose(column)
    goes_on = len(columns) > 1 and columns[-1] == _HEAD_COLUMNS - 1
    return range(columns[0], layout.width) if goes_on else columns


def _by_columns(values: Floats, width: int) -> Floats:
    table = np.append(values, np.full(-len(values) % width, np.nan)).reshape(-1, width).T
    return np.asarray(table[~np.isnan(table)])


def _account(
    grid: Grid, block: Collector, count: int, columns: Sequence[int], by: str, modulus: int | None
) -> str:
    width = len(columns)
    if count == 1:
        opening = grid.wording.read_one_value
    elif width == 1:
        opening = grid.wording.read_a_column
    else:
        opening = grid.wording.read_a_table
    said = [tr(opening, count=count, first=block.first, last=block.last, column=columns[0] + 1)]
    if width > 1 and by == "rows":
        said.append(tr("The {width:,} columns were read row by row.", width=width))
    elif width > 1:
        said.append(tr("The {width:,} columns were read one after another.", width=width))
    if sheet := grid.sheet:
        said.append(tr("The sheet is {sheet!r}.", sheet=sheet))
    if modulus:
        said.append(tr("Each value was divided by {modulus:,}.", modulus=modulus))
    return " ".join(said)

"""What every kind of file becomes: rows of cells, some of which are numbers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple, Protocol

import numpy as np

from .._arrays import Floats
from .._language import tr
from ..generators.base import BELOW_ONE
from .wording import LINES, Wording

MAX_BYTES = 100 * 10**6
MAX_CELLS = 10 * 10**6

# 0.35, 0,35, .35, 3.5E-01 or 35%
_NUMBER = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+))(?:([eE][-+]?\d+)|( ?%))?", re.ASCII)
# 2,147,483, 2.147.483 or 2 147 483
THOUSANDS = re.compile(r"[1-9]\d{0,2}([., ']\d{3}){1,6}", re.ASCII)


class TooLarge(ValueError):
    pass


def check_size(*, size: int = 0, cells: int = 0) -> None:
    if size > MAX_BYTES:
        megabytes = MAX_BYTES // 10**6
        raise TooLarge(
            tr("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    if cells > MAX_CELLS:
        raise TooLarge(tr("The file has too many cells: the limit is {limit:,}.", limit=MAX_CELLS))


def check_unpacked_size(*, size: int = 0, cells: int = 0) -> None:
    if size > MAX_BYTES:
        megabytes = MAX_BYTES // 10**6
        raise TooLarge(
            tr(
                "Once unpacked, the workbook is too large: the limit is {megabytes} MB.",
                megabytes=megabytes,
            )
        )
    if cells > MAX_CELLS:
        raise TooLarge(
            tr(
                "Once unpacked, the workbook has too many cells: the limit is {limit:,}.",
                limit=MAX_CELLS,
            )
        )


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """How many cells there are, up to the last that holds something."""
        return next(i for i in range(len(self.cells), 0, -1) if self.cells[i - 1])

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


class Block(Protocol):
    """Some successive lines. A long file is never held as cells all at once."""

    def rows(self) -> Iterator[Row]:
        """Yield the rows that are not blank."""

    def since(self, row: Row) -> "Block":
        """Return the part from that row on."""

    def numbers(self) -> tuple[int, Floats] | None:
        """Return the first line's number and all the cells, if they are a rectangle of numbers."""


@dataclass(frozen=True)
class Rows:
    """A block that is already split into cells."""

    held: Sequence[Row]

    def rows(self) -> Iterator[Row]:
        return (row for row in self.held if any(row.cells))

    def since(self, row: Row) -> "Rows":
        def is_earlier(other: Row) -> bool:  # `row` may be cut short, and may share its line
            return other.line != row.line or other.cells[: len(row.cells)] != row.cells

        return Rows(list(dropwhile(is_earlier, self.held)))

    def numbers(self) -> None:
        return None


@dataclass(frozen=True)
class Grid:
    """A file's cells, with what divides them in a text file, and what to call a line."""

    blocks: Iterable[Block]
    separator: str | None = None
    wording: Wording = LINES
    sheet: str | None = None
    values_start: int | None = None  # the line, if the format itself says so


@lru_cache(maxsize=4096)  # a cell is asked about several times running
def number(cell: str) -> float | None:
    """Read a cell with a decimal point or comma. No uniform has a thousands separator."""
    if not (match := _NUMBER.fullmatch(cell)):
        return None
    digits, exponent, percent = match.groups("")
    return float(digits.replace(",", ".") + ("e-2" if percent else exponent))


def decimals(value: float) -> int:
    """How many decimals a number from 0 to 1 has, up to 12."""
    return len(f"{value:.12f}".rstrip("0")) - 2


def is_long(count: int, most: int) -> bool:
    """Whether so many values could be a sample, beside a column or sheet that has the `most`."""
    return count > min(most / 4, 30)


class Uniforms:
    """The values sought are numbers from 0 to 1."""

    def value(self, cell: str) -> float | None:
        u = number(cell)
        return u if u is not None and 0 <= u <= 1 else None

    def values(self, numbers: Floats) -> Floats | None:
        """Do the same for many at once, or return None to have them read one by one."""
        return numbers if numbers.min() >= 0 and numbers.max() <= 1 else None

    def is_evidence(self, cell: str) -> bool:
        """Whether the cell suggests a sample. A 0 or a 1 might be anything."""
        return 0 < (self.value(cell) or 0) < 1

    def objection(self, cell: str) -> str:
        """Say why this number is not a value."""
        value, shown = number(cell) or 0.0, cell[:40]
        if value > 1 and (value.is_integer() or cell.replace(",", "").isdecimal()):
            return tr(
                "{shown} is not between 0 and 1. Divide a generator's integers by m: give "
                "modulus= in Python, or --modulus.",
                shown=shown,
            )
        return tr("{shown} is not between 0 and 1.", shown=shown)


@dataclass(frozen=True)
class Integers(Uniforms):
    """The values sought are whole numbers X below a modulus, each standing for X / m."""

    modulus: int

    def value(self, cell: str) -> float | None:
        if THOUSANDS.fullmatch(cell):
            cell = re.sub(r"\D", "", cell)
        rough = number(cell)
        if rough is None or "%" in cell or not 0 <= rough <= 2 * self.modulus:
            return None
        exact = Decimal(cell.replace(",", ".")) if rough else 0  # a float holds only 53 bits
        if exact >= self.modulus or exact != int(exact):
            return None
        return min(int(exact) / self.modulus, BELOW_ONE)

    def values(self, numbers: Floats) -> Floats | None:
        in_range = numbers.min() >= 0 and numbers.max() < self.modulus <= 2**53
        whole = in_range and np.array_equal(numbers, numbers.round())
        return numbers / float(self.modulus) if whole else None

    def objection(self, cell: str) -> str:
        shown, largest = cell[:40], self.modulus - 1
        return tr(
            "{shown} is not a whole number from 0 to {largest:,}, as that modulus requires.",
            shown=shown,
            largest=largest,
        )

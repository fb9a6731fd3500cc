"""NumPy's .npy files."""

from collections.abc import Iterator
from dataclasses import dataclass
from tokenize import TokenError
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Floats
from ..._language import tr
from ..cells import Grid, Row, check_size
from ..wording import ROWS

SIGNATURE = b"\x93NUMPY"


def grid(file: BinaryIO) -> Grid:
    try:
        array = np.load(file, allow_pickle=False)
    except (ValueError, EOFError, MemoryError, OverflowError, SyntaxError, TokenError):
        raise ValueError(
            tr("This .npy file is damaged, or holds objects and not numbers.")
        ) from None
    check_size(cells=array.size)
    if array.dtype.kind not in "fiu" or array.ndim > 2 or not array.size:
        shape, dtype = array.shape, array.dtype
        raise ValueError(
            tr(
                "The array has shape {shape} and type {dtype}, but a list or table of real "
                "numbers is needed.",
                shape=shape,
                dtype=dtype,
            )
        )
    table = array if array.ndim == 2 else array.reshape(-1, 1)
    step = 2**15 // table.shape[1] + 1
    slices = [_Slice(i + 1, table[i : i + step]) for i in range(0, len(table), step)]
    return Grid(slices, wording=ROWS, values_start=1)


@dataclass(frozen=True)
class _Slice:
    line: int
    table: NDArray[Any]

    def rows(self) -> Iterator[Row]:
        for line, row in enumerate(self.table, self.line):
            yield Row(line, list(map(str, row.tolist())))

    def since(self, row: Row) -> "_Slice":
        return _Slice(row.line, self.table[row.line - self.line :])

    def numbers(self) -> tuple[int, Floats]:
        return self.line, self.table.astype(float)

"""From a file of any kind to a grid of cells. The kind is told by the contents, not the name."""

import io
from typing import BinaryIO

from ..._language import tr
from .. import cells
from ..cells import Grid, Uniforms, check_size
from . import arrays, text, workbooks


def open_grid(file: BinaryIO, sought: Uniforms, sheet: int | str | None) -> Grid:
    if not file.seekable():  # a pipe
        file = io.BytesIO(file.read(cells.MAX_BYTES + 1))
    check_size(size=file.seek(0, io.SEEK_END))
    file.seek(0)
    opening = file.read(2**20)
    file.seek(0)
    if opening.startswith(workbooks.SIGNATURES):
        return workbooks.grid(file, sought, sheet)
    if sheet is not None:
        raise ValueError(tr("This file is not a workbook, so it has no sheets to choose from."))
    if opening.startswith(arrays.SIGNATURE):
        return arrays.grid(file)
    return text.grid(file, opening, sought)

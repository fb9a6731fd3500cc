"""Workbooks: .xlsx, .ods and .xls, which python-calamine reads once they are known to be small."""

import io
import re
import zipfile
from typing import Any, BinaryIO
from xml.parsers import expat

from ..._language import tr
from ..._words import listed
from ..cells import Grid, Row, Rows, TooLarge, Uniforms, check_unpacked_size, is_long
from ..wording import ROWS

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

# The library gives an error such as #DIV/0! as an empty cell, so these are made into text.
_ERRORS = {
    b' t="e"': b' t="str"',
    b'string-value="" calcext:value-type="error"': b'string-value="#VALUE!"',
}


class _NoWorkbook(ValueError):
    pass


def grid(file: BinaryIO, sought: Uniforms, sheet: int | str | None) -> Grid:
    sheets = _load(file.read())
    name = _fullest(sheets, sought) if sheet is None else _named(list(sheets), sheet)
    return Grid([Rows(sheets[name])], wording=ROWS, sheet=name)


def _load(data: bytes) -> dict[str, list[Row]]:
    try:
        from python_calamine import CalamineWorkbook
    except ImportError:
        raise ValueError(
            tr(
                "Reading a workbook needs the package python-calamine, which is not installed"
                " (the browser edition has none). Save or export the sheet as CSV."
            )
        ) from None
    try:
        source = _unpacked(data) if data.startswith(SIGNATURES[0]) else io.BytesIO(data)
        book = CalamineWorkbook.from_filelike(source)
        sheets, cells = {}, 0
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            cells += (sheet.total_height + 1) * (sheet.total_width + 1)
            check_unpacked_size(cells=cells)
            table = sheet.to_python(skip_empty_area=False)
            sheets[name] = [Row(i, list(map(_text, row))) for i, row in enumerate(table, 1)]
    except (TooLarge, _NoWorkbook, KeyboardInterrupt):
        raise
    except BaseException as error:  # damage raises all sorts, and a Rust panic is no Exception
        raise ValueError(
            tr(
                "This is not a workbook that can be read ({error}). Save or export the "
                "numbers as CSV.",
                error=error,
            )
        ) from None
    return sheets


def _text(cell: Any) -> str:
    if not isinstance(cell, float):
        return str(cell).strip()
    return str(int(cell)) if cell.is_integer() else repr(cell)


def _named(names: list[str], sheet: int | str) -> str:
    wanted = str(sheet).strip().casefold()
    found = [name for name in names if isinstance(sheet, str) and name.casefold() == wanted]
    found += [name for i, name in enumerate(names, 1) if str(i) == wanted]
    if not found:
        choices = listed(map(repr, names))
        raise ValueError(
            tr(
                "No sheet is called {sheet!r}. The workbook has {choices}.",
                sheet=sheet,
                choices=choices,
            )
        )
    return found[0]


def _fullest(sheets: dict[str, list[Row]], sought: Uniforms) -> str:
    """Name the one sheet that holds a sample. Others may hold a few parameters or results."""
    counts = {
        name: sum(sought.is_evidence(cell) for row in rows[:1000] for cell in row.cells)
        for name, rows in sheets.items()
    }
    most = max(counts.values(), default=0)
    full = [name for name, count in counts.items() if is_long(count, most)]
    if len(full) > 1:
        choices = listed(map(repr, full))
        raise ValueError(
            tr(
                "Which sheet holds the uniforms? There are values in {choices}. Give a name "
                "or a number as sheet= in Python, or --sheet on the command line.",
                choices=choices,
            )
        )
    if not (filled := full or [name for name, rows in sheets.items() if rows]):
        raise ValueError(
            tr("The workbook holds no numbers. If it has formulas, open it and save it.")
        )
    return filled[0]


def _unpacked(data: bytes) -> io.BytesIO:
    """Copy the archive, refusing one that would fill the memory: a few bytes can ask for that."""
    copy, area = io.BytesIO(), _Area()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as plain:
        if not {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
            raise _NoWorkbook(
                tr(
                    "This is an archive, but no .xlsx or .ods workbook. Save or export the "
                    "numbers as CSV."
                )
            )
        check_unpacked_size(size=sum(part.file_size for part in archive.infolist()))
        for part in archive.infolist():
            with archive.open(part) as opened:
                content = opened.read(part.file_size)
            if part.filename.endswith(".xml") and content:
                parser = expat.ParserCreate()
                parser.StartElementHandler = area.add
                parser.Parse(content, True)
                for error, text in _ERRORS.items():
                    content = content.replace(error, text)
            plain.writestr(part.filename, content)
    copy.seek(0)
    return copy


class _Area:
    """Counts the cells from A1 to the last one filled, empty or not, as the library holds them."""

    def __init__(self) -> None:
        self.earlier_sheets = self.height = self.width = self.row = self.column = 0

    def add(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("sheetData", "table"):
            self.earlier_sheets += self.height * self.width
            self.height = self.width = self.row = 0
        elif tag in ("row", "table-row"):
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.row, self.column = int(attributes.get("r", self.row + repeats)), 0
        elif tag == "c" and (place := re.fullmatch(r"([A-Z]+)(\d+)", attributes.get("r", ""))):
            self.row, self.column = int(place[2]), 0
            for letter in place[1]:
                self.column = 26 * self.column + ord(letter) - ord("A") + 1
        elif tag in ("c", "table-cell", "covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
        if tag in ("v", "is") or "office:value-type" in attributes or "office:value" in attributes:
            self.height, self.width = max(self.height, self.row), max(self.width, self.column)
            check_unpacked_size(cells=self.earlier_sheets + self.height * self.width)

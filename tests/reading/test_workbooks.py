"""Workbooks and arrays. The workbooks are the least XML that their formats allow."""

import sys
import zipfile

import numpy as np
import pytest

from rngcourse.quality import read_numbers
from rngcourse.reading import cells
from rngcourse.reading.files import read


def archive(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return path


def xlsx(folder, **sheets):
    """Each sheet maps a place, such as A1, to a number, a word or an error."""

    def row(place, value):
        kind = "n" if not isinstance(value, str) else "e" if value[0] == "#" else "str"
        return f'<row><c r="{place}" t="{kind}"><v>{value}</v></c></row>'

    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    links = "".join(
        f'<Relationship Id="{name}" Type="{SCHEMA}/worksheet" Target="worksheets/{name}.xml"/>'
        for name in sheets
    )
    book = f'<Relationship Id="a" Type="{SCHEMA}/officeDocument" Target="xl/workbook.xml"/>'
    parts = {
        "_rels/.rels": f"<Relationships>{book}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{SCHEMA}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
    }
    for name, sheet in sheets.items():
        rows = "".join(row(*item) for item in sheet.items())
        parts[f"xl/worksheets/{name}.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return archive(folder / "book.xlsx", parts)


def ods(folder, *rows):
    """Each row is the attributes of its one cell, and how often the row is repeated."""
    table = "".join(
        f'<table:table-row table:number-rows-repeated="{times}"><table:table-cell {cell}/>'
        "</table:table-row>"
        for cell, times in rows
    )
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<body><table:table table:name="A">{table}</table:table></body>',
    }
    return archive(folder / "book.ods", parts)


SCHEMA = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
COLUMN = {"B2": "u", "B3": 0.1, "B4": 0.2, "B5": 0.3, "B6": 0.4, "B7": 1 / 3}
VALUES = [0.1, 0.2, 0.3, 0.4, 1 / 3]
QUARTER = 'office:value-type="float" office:value="0.25"'


def test_the_sheet_with_the_sample_is_found(tmp_path):
    reading = read(xlsx(tmp_path, Level={"A1": 0.05}, Empty={}, Data=COLUMN))
    assert reading.values.tolist() == VALUES
    assert reading.account == "Read 5 values from rows 3 to 7 (column 2). The sheet is 'Data'."


def test_choosing_a_sheet(tmp_path):
    path = xlsx(tmp_path, One={"A1": 0.5, "A2": 0.75}, Two=COLUMN)
    with pytest.raises(ValueError, match=r"Which sheet.*'One' and 'Two'"):
        read_numbers(path)
    for sheet in 2, "2", "two":
        assert read_numbers(path, "u", sheet=sheet).tolist() == VALUES
    with pytest.raises(ValueError, match="No sheet is called 3"):
        read_numbers(path, sheet=3)


def test_an_error_is_not_taken_for_an_empty_cell(tmp_path):
    with pytest.raises(ValueError, match="Row 4, column 2: '#DIV/0!'"):
        read_numbers(xlsx(tmp_path, A=COLUMN | {"B4": "#DIV/0!"}))
    error = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
    with pytest.raises(ValueError, match="Row 3, column 1: '#VALUE!'"):
        read_numbers(ods(tmp_path, (QUARTER, 2), (error, 1), (QUARTER, 1)))


def test_empty_cells_to_the_edge_of_the_sheet_are_no_obstacle(tmp_path):
    path = ods(tmp_path, (QUARTER, 3), ('table:number-columns-repeated="1024"', 1_048_573))
    assert read_numbers(path).tolist() == [0.25] * 3


def test_a_small_file_that_asks_for_too_much(tmp_path, monkeypatch):
    with pytest.raises(ValueError, match="too many cells"):
        read_numbers(xlsx(tmp_path, A={"A1": 0.5, "XFD1048576": 0.5}))
    with pytest.raises(ValueError, match="too many cells"):
        read_numbers(ods(tmp_path, (QUARTER + ' table:number-columns-repeated="1000"', 10**6)))
    monkeypatch.setattr(cells, "MAX_BYTES", 10_000)
    with pytest.raises(ValueError, match="Once unpacked, the workbook is too large"):
        read_numbers(xlsx(tmp_path, A={"A1": "u" * 20_000}))


def test_a_damaged_workbook_is_refused_in_words(tmp_path):
    path = xlsx(tmp_path, A=COLUMN)
    whole = path.read_bytes()
    for i in range(4, len(whole), 7):
        path.write_bytes(whole[:i] + bytes([whole[i] ^ 0x55]) + whole[i + 1 :])
        try:
            assert read_numbers(path).tolist() == VALUES
        except ValueError as error:
            assert "workbook" in str(error)


def test_without_the_library(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(ValueError, match=r"needs the package python-calamine.*as CSV"):
        read_numbers(xlsx(tmp_path, A=COLUMN))


def test_arrays(tmp_path):
    path, table = tmp_path / "u.npy", np.random.default_rng(1).random((20_000, 3))
    for array in table, table[:, 0], np.asfortranarray(table).astype(">f4"):
        np.save(path, array)
        assert np.array_equal(read_numbers(path), array.ravel())
    np.save(path, np.array([2**63, 2**62], np.uint64))
    assert read_numbers(path, modulus=2**64).tolist() == [0.5, 0.25]
    for array, message in [([0.5, np.nan], "Row 2"), ([{}], "objects"), ([1j], "real numbers")]:
        np.save(path, array)
        with pytest.raises(ValueError, match=message):
            read_numbers(path)

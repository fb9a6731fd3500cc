"""Headers that begin with a comment's mark, and faults in the first value, in every format."""

import gc
import json
import warnings
import zipfile
from contextlib import suppress

import numpy as np
import pytest

from rngcourse.reading.files import read

A, B = [0.35, 0.81, 0.16, 0.27, 0.92, 0.44], [0.51, 0.72, 0.23, 0.64, 0.05, 0.86]


def ods(path, rows):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string" office:string-value="{value}"/>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    table = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        file.writestr("content.xml", f'<a><table:table table:name="A">{table}</table:table></a>')


@pytest.fixture
def path(tmp_path):
    return tmp_path / "numbers"


@pytest.fixture(params=[",", ";", "\t", " ", "|", "workbook", "JSON"])
def table(request, path):
    def save(*rows):
        if request.param == "workbook":
            ods(path, rows)
        elif request.param == "JSON":
            columns = zip(*rows, strict=True)
            pairs = (f"{json.dumps(name)}: {json.dumps(rest)}" for name, *rest in columns)
            path.write_text("{" + ", ".join(pairs) + "}", encoding="utf-8")
        else:
            text = "\n".join(request.param.join(map(str, row)) for row in rows)
            path.write_text(text, encoding="utf-8")
        return path

    return save


@pytest.mark.parametrize("mark", ["#", "%", "//"])
def test_two_columns_with_one_marked_name(table, mark):
    name = f"{mark}u"
    path = table([name, "wait", name], *zip(A, [7, 3, 9, 4, 12, 5], B, strict=True))
    for column in name, "u":
        with pytest.raises(ValueError, match="More than one column is called"):
            read(path, column)


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("#u v", "#u", "v"), ("#u v", "u", "v"), ("#u #v", "u", "v"), ("u #u", "u", "#u")],
)
def test_a_marked_name_is_found_with_or_without_its_mark(table, header, first, second):
    path = table(header.split(), *zip(A, B, strict=True))
    assert read(path, first).values.tolist() == A
    assert read(path, second).values.tolist() == B


def test_a_comment_that_names_two_columns_alike(path):
    np.savetxt(path, np.transpose([A, B]), delimiter=",", header="u,u")
    with pytest.raises(ValueError, match="More than one column"):
        read(path, "u")


@pytest.mark.parametrize("mark", ["#", "##", "%", "//"])
def test_a_mark_that_stands_before_the_names(path, mark):
    np.savetxt(path, np.transpose([A, B]), header="u v", comments=f"{mark} ")
    assert read(path, "u").values.tolist() == A


@pytest.mark.parametrize(
    "first", ["Infinity", "-Infinity", "∞", "nan(ind)", "1.#INF", "undefined", "NA_real_", "1e999"]
)
def test_what_programs_write_for_no_number_is_no_header(table, first):
    with pytest.raises(ValueError, match="column 1") as error:
        read(table(["u"], [first], *zip(A)))
    assert first in str(error.value)


@pytest.mark.parametrize("start", [0, 1])
def test_any_word_in_the_first_numbered_row_is_a_fault(table, start):
    with pytest.raises(ValueError, match="column 2: 'oops' is not a number"):
        read(table(["i", "u"], *enumerate(["oops", *A], start)))


@pytest.mark.parametrize("row", ["{x},{u}", "r{x} = {u}"])
def test_a_word_in_an_otherwise_usual_first_row_is_not_dropped_in_silence(path, row):
    pairs = zip([7, 35, 81, 16, 27, 92, 44], ["oops", *A], strict=True)
    path.write_text("\n".join(row.format(x=x, u=u) for x, u in pairs), encoding="utf-8")
    assert any("Left out line 1" in note for note in read(path).notes)


@pytest.mark.parametrize("seed", ["0,7,none yet", "0,7,-", "0,seed", "0,-"])
def test_the_seeds_row_is_still_no_fault(path, seed):
    states = [f"{100 * u:.0f}," if seed.count(",") == 2 else "" for u in A]
    rows = [f"{i},{x}{u}" for i, (x, u) in enumerate(zip(states, A, strict=True), 1)]
    path.write_text("\n".join([seed, *rows]), encoding="utf-8")
    assert read(path).values.tolist() == A


SHAPES = {
    "records": lambda u: json.dumps([{"u": x} for x in u]),
    "lines": lambda u: "\n".join(json.dumps({"u": x}) for x in u),
    "lists": lambda u: json.dumps({"u": u}),
    "pandas": lambda u: json.dumps({"u": dict(enumerate(u))}),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("fault", [np.inf, -np.inf, np.nan, None, True, "oops", "", "---", 6, 1.5])
def test_json_names_a_first_fault_as_it_does_a_later_one(path, shape, fault):
    def message(values):
        path.write_text(SHAPES[shape](values), encoding="utf-8")
        with pytest.raises(ValueError, match="Item") as error:
            read(path)
        return str(error.value)

    first = message([fault, *A])
    assert first == message([A[0], fault, *A[1:]]).replace("Item 2", "Item 1")
    assert json.dumps(fault).strip('"') in first


@pytest.mark.parametrize("first", ["inf", "Infinity", "nan", "None", "True", "'oops'", "oops"])
@pytest.mark.parametrize("separator", [", ", " ", ",\n"])
def test_a_printed_list(path, first, separator):
    path.write_text(f"[{separator.join(map(str, [first, *A]))}]", encoding="utf-8")
    word = first.strip("'")
    with pytest.raises(ValueError, match=f"column 1: '{word}' is not a number"):
        read(path)


@pytest.mark.parametrize("first", [np.inf, np.nan, 6])
def test_an_array(tmp_path, first):
    np.save(tmp_path / "u.npy", [first, *A])
    with pytest.raises(ValueError, match="Row 1, column 1"):
        read(tmp_path / "u.npy")


@pytest.mark.parametrize("column", ["u", "no such column"])
def test_the_file_is_closed(table, column):
    path = table(["u", "v"], *zip(A, B, strict=True))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        with suppress(ValueError):
            read(path, column)
        gc.collect(1)
    assert not [warning for warning in caught if path.name in str(warning.message)]


def test_an_empty_first_cell_is_not_dropped_in_silence(path):
    path.write_text("u,v\n,0.5\n0.35,0.7\n0.81,0.2\n", encoding="utf-8")
    reading = read(path, "u")
    assert (reading.values.tolist(), reading.notes) == ([0.35, 0.81], ["Left out line 2 (0.5)."])

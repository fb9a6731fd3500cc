import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rngcourse as rc
from rngcourse.course.cli import main
from rngcourse.quality import read_numbers
from rngcourse.reading import cells
from rngcourse.reading.files import read
from rngcourse.reading.formats import text as text_files

VALUES = [0.35, 0.125, 0.00005, 0.9]
SAMPLE = np.random.default_rng(1).random(60).round(7).tolist()


def lines(row, values=SAMPLE):
    return "".join(row.format(i=i, u=u) + "\n" for i, u in enumerate(values, 1))


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "mis números.csv"

    def save(content, encoding="utf-8"):
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


FORMS = {
    "plain": "0.35\n0.125\n5e-05\n.9",
    "Excel in Spanish": "Números aleatorios\r\n\r\nU(0,1)\r\n0,35\r\n0,125\r\n5,00E-05\r\n0,9\r\n",
    "title over a table": "Año 2 nº 7;\nSemilla;42\n;\nu1;u2\n0,35;0,125\n;\n0,00005;0,9\n;\n",
    "title alone": "Sample 1,\n0.35,0.125\n0.00005,0.9\n",
    "away from the corner": ",,\n,u,\n,0.35,\n,0.125,\n,0.00005,\n,0.9,\n",
    "LibreOffice in Spanish": '"0,35","0,125"\n"0,00005","0,9"\n',
    "separator hint": "sep=;\n0,35;0,125;0,00005;0,9\n",
    "tabs": "n\tu\n1\t0,35\n2\t0,125\n3\t0,00005\n4\t0,9\n",
    "percentages": "35%\n12,5 %\n0,005%\n90%\n",
    "heading on two lines": '"Random\nnumber"\n0.35\n0.125\n0.00005\n0.9\n',
    "old Mac": "0.35\r0.125\r0.00005\r0.9\r",
    "R write.csv": '"","x"\n"1",0.35\n"2",0.125\n"3",5e-05\n"4",0.9\n',
    "R write.csv2": '"";"V1";"V2"\n"1";0,35;0,125\n"2";5e-05;0,9\n',
    "R write.table": '"V1" "V2"\n"1" 0.35 0.125\n"2" 5e-05 0.9\n',
    "R one row": '"","V1","V2","V3","V4"\n"1",0.35,0.125,5e-05,0.9\n',
    "R write": "0.35 0.125 5e-05\n0.9\n",
    "R console": "[1] 0.35000 0.12500 0.00005\n[4] 0.90000\n",
    "R matrix": "     [,1]  [,2]\n[1,] 0.35 0.125\n[2,] 5e-05 0.9\n",
    "MATLAB save": "   3.5000000e-01   1.2500000e-01\n   5.0000000e-05   9.0000000e-01\n",
    "MATLAB writetable": "Var1,Var2\n0.35,0.125\n5e-05,0.9\n",
    "comment": "% 4 values in (0,1)\n0.35 0.125\n5e-05 0.9\n",
    "Python": "[0.35, 0.125, 5e-05, 0.9]",
    "NumPy": "u = array([[0.35 , 0.125],\n   [5e-05, 0.9  ]], dtype=float32)",
    "NumPy's scalars": str([np.float64(u) for u in VALUES]),
    "R dput": "c(0.35, 0.125, 5e-05,\n0.9)",
    "knitr": "## [1] 0.35000 0.12500 0.00005\n## [4] 0.90000\n",
    "R in panels": "  [,1]\n[1,] 0.35\n[2,] 5e-05\n  [,2]\n[1,] 0.125\n[2,] 0.9\n",
    "MATLAB in panels": "u =\n Columns 1 through 3\n\n 0.35 0.125 0.00005\n\n Column 4\n\n 0.9\n",
    "Octave": "# name: u\n# rows: 1\n 0.35 0.125 5e-05 0.9\n\n\n",
    "a list in Spanish": "[0,35; 0,125; 0,00005; 0,9]",
    "JSON": '{"alpha": 0.05, "values": [0.35, 0.125, 5e-05, 0.9]}',
    "JSON lines": "".join(f'{{"i": {i}, "u": {u}}}\n' for i, u in enumerate(VALUES)),
    "labels": "r1 = 0.35\nr2 = 0.125\nr3 = 5e-05\nr4 = 0.9\n",
    "a label first": "Numbers: 0.35, 0.125, 5e-05, 0.9",
    "count first": "4\n0.35\n0.125\n5e-05\n0.9\n",
    "Markdown": "```\n| u |\n|--:|\n| 0.35 |\n| 0.125 |\n| 5e-05 |\n| 0.9 |\n```\n",
    "units and remarks": "u,Remarks\n(-),\n0.35,first\n0.125,\n5e-05,min\n0.9,the last\n",
    "across": "i;1;2;3;4\nXi;70;25;0;180\nUi;0,35;0,125;0,00005;0,9\n",
    "pandas": ",0\n0,0.35\n1,0.125\n2,5e-05\n3,0.9\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(saved, form):
    assert read(saved(FORMS[form])).values.tolist() == VALUES


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("i,Xi,Ui\n0,7,\n1,35,0.35\n2,81,0.81\n", r"Only column 3 \('Ui'\)"),
        ("i,Xi,Ui\n0,7,NA\n1,35,0.35\n2,81,0.81\n", "lines 3 to 4"),
        ("a;c;m\n21;15;100\n\ni;Xi;Ui\n1;35;0,35\n2;81;0,81\n", "lines 5 to 6"),
        ("Xi;Ui\n35;0,35\n81;0,81\n;\nMedia;0,58\n", r"Left out line 5 \(Media 0,58\)"),
        ("Ui;Xi\n0,35;35\n0,81;81\n0,58;Media\n", "Left out line 4"),
        ("Xi;Ui\n35;0,35\n81;0,81\nKeskiarvo;0,58\n", "Left out line 4"),
        ("alfa;0,05\n;\ni;Ui\n1;0,35\n2;0,81\n", "Left out line 1"),
        ("alpha\n0.05\nu\n0.35\n0.81\n", "Left out line 2"),
        ("0.35\n0.81\nMean: 0.58\n", "Left out line 3"),
        ("X1 = 35, U1 = 0.35\nX2 = 81, U2 = 0.81\n", "Only column 6"),
        ("i,u\n1,0.35\n2,0.81\n3,\n", "Left out line 4"),
    ],
)
def test_a_judgement_is_announced(saved, content, said):
    with pytest.warns(UserWarning, match=said):
        assert read_numbers(saved(content)).tolist() == [0.35, 0.81]


def test_a_first_line_of_zero(saved):
    with pytest.warns(UserWarning, match="taken as a header"):
        assert read_numbers(saved("0\n0.3514207\n0.8023391\n")).tolist() == [0.3514207, 0.8023391]
    for rest in [0.125, 0.75], [0.142857, 0.428571], [0.00390625, 0.51171875]:
        with pytest.warns(UserWarning, match="taken as a value"):
            assert read_numbers(saved(lines("{u}", [0, *rest]))).tolist() == [0, *rest]


@pytest.mark.parametrize(
    ("row", "below"),
    [
        ("{u}", f"{np.mean(SAMPLE):.9f}\n"),
        ("{u}", f"\n{np.mean(SAMPLE):.3f}\n0.083\n"),
        ("{i},{u}", f",{np.mean(SAMPLE):.4f}\n"),
        ("{i},{u}", "Σ,30.7\n"),
        ("{u}", "\nPromedio\n0.4\n"),
        ("{i},7,{u}", ",,\nfrom,to,count\n0,0.5,31\n0.5,1,29\n"),
    ],
)
def test_totals_below_a_sample(saved, row, below):
    with pytest.warns(UserWarning, match="Left out"):
        assert read_numbers(saved(lines(row) + below)).tolist() == SAMPLE


def test_intervals_beside_a_sample_are_not_a_printed_list(saved):
    assert read_numbers(saved(lines('{u},"[0.1, 0.2)"'))).tolist() == SAMPLE


def test_tables_beside_a_sample(saved):
    rows = lines(",,,{u},,,").splitlines()
    rows[:2] = [f"alpha,0.05,,{SAMPLE[0]},,Mean,0.5", f"seed,7,,{SAMPLE[1]},,Variance,0.08"]
    assert read(saved("\n".join(rows))).values.tolist() == SAMPLE


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("minstd\n" + lines("{u}") + "\nrandu\n" + lines("{u}"), "Line 63, column 1: 'randu'"),
        (lines("minstd,{u}") + lines("randu,{u}"), "like two samples"),
        (f"a = {SAMPLE}\nb = {SAMPLE}", "Line 2|more than one block"),
        (str(np.array(SAMPLE * 20)), "shortened"),
        (str(SAMPLE)[:-20], "does not close"),
        ("61\n" + lines("{u}"), "Line 1, column 1: 61 is not between"),
    ],
    ids=range(6),
)
def test_what_is_not_one_whole_sample(saved, content, message):
    with pytest.raises(ValueError, match=message):
        read_numbers(saved(content))


@pytest.mark.parametrize("row", ["{u}", "{i};{u}", '"{i}",{u}', " {i}\t7\t{u}", "r{i} = {u}"])
def test_a_file_longer_than_the_part_examined(saved, monkeypatch, row):
    monkeypatch.setattr(text_files, "BLOCK", 700)
    values = SAMPLE * 10
    reading = read(saved("Title\n\n" + lines(row, values) + "\nMean: 0.5\n"))
    assert reading.values.tolist() == values
    assert "lines 3 to 602" in reading.account
    for fault in "1.5", "nan", "oops":
        with pytest.raises(ValueError, match="Line 551"):
            read(saved(lines(row, [*values[:550], fault, *values[551:]])))


def test_a_table_wider_than_the_part_examined(saved):
    table = np.random.default_rng(1).random((2, 1200))
    path = saved("\n".join(",".join(map(repr, row)) for row in table.tolist()))
    assert np.array_equal(read_numbers(path, by="columns"), table.T.ravel())
    for column in 2, 1100:
        assert np.array_equal(read_numbers(path, column), table[:, column - 1])


@pytest.mark.slow
def test_a_long_clean_file_is_not_split_into_cells(saved):
    path = saved(lines("{u}", SAMPLE * 5000))
    tracemalloc.start()
    values = read_numbers(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3 * values.nbytes


@pytest.mark.parametrize(
    "content",
    [
        "35000\n81\n",
        "i,X\n1,35000\n2,81\n",
        "[35000, 81]",
        "35.000\n81\n",
        "3.5e+04\n8.1e+01\n",
        "i;Xi;Ui\n0;7;\n1;35000;0,35\n2;81;0,00081\n",
    ],
)
def test_integers(saved, content):
    assert read(saved(content), modulus=10**5).values.tolist() == [0.35, 0.00081]


def test_a_count_above_integers(saved):
    with pytest.warns(UserWarning, match="500, was taken as the count"):
        assert (
            read_numbers(saved("500\n" + "7000\n" * 500), modulus=10**6).tolist() == [0.007] * 500
        )


def test_integers_at_the_limits(saved):
    values = read_numbers(saved(f"{2**64 - 1}\n{2**63}\n"), modulus=2**64)
    assert values.tolist() == [1 - 2**-53, 0.5]
    for content in "5\n8\n", "5\n-1\n", "5\n2.5\n", "0,35\n0,81\n":
        with pytest.raises(ValueError, match="not a whole number from 0 to 7"):
            read_numbers(saved(content), modulus=8)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
def test_encodings(saved, encoding):
    assert read_numbers(saved(FORMS["Excel in Spanish"], encoding)).tolist() == VALUES


@given(
    values=st.lists(st.floats(0, 1, exclude_min=True, exclude_max=True), min_size=1, max_size=30),
    width=st.integers(1, 4),
    marks=st.sampled_from([",.", ";,", ";.", "\t,", "\t.", " .", " ,"]),
    numbered=st.booleans(),
    header=st.booleans(),
)
def test_what_is_written_is_read(saved, values, width, marks, numbered, header):
    written = [repr(x).replace(".", marks[1]) for x in values]
    rows = [written[i : i + width] for i in range(0, len(written), width)]
    names = [f"V{i}" for i in range(len(rows[0]))]
    if numbered and len(rows) > 1:
        names, rows = ["n", *names], [[str(i), *row] for i, row in enumerate(rows, 1)]
    text = "\n".join(map(marks[0].join, [names] * header + rows))
    assert read_numbers(saved(text)).tolist() == values


def test_zero_and_one_are_values(saved):
    assert read(saved("0\n1\n0,5\n")).values.tolist() == [0, 1, 0.5]
    assert read_numbers(saved("0;0,5\n0,25;1\n")).tolist() == [0, 0.5, 0.25, 1]


@pytest.mark.parametrize(
    "first", ["NA", "NaN", "#¡DIV/0!", "#N/D", "O.35", "0.3x5", "about 0.352", "1/3", "1.5", "-0.1"]
)
def test_a_bad_first_value_is_not_taken_for_a_heading(saved, first):
    with pytest.raises(ValueError, match=r"Line 2\b"):
        read_numbers(saved(f"u\n{first}\n" + "0.25\n" * 1000))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no numbers"),
        ("u\n", "no numbers"),
        ("0.1\n\noops\n0.2\n", "Line 3, column 1: 'oops' is not a number"),
        ("65539\n393225\n", "Line 1, column 1: 65539 is not between 0 and 1. Divide"),
        ("0.1;0.2\n;0.3\n0.4;0.5\n", "Line 2, column 1: the cell is empty"),
        ("0.1,0.2\n0,1,0.3\n0.4,0.5\n", "Line 2 splits into 3"),
        ("0,35,0,125\n0,5,0,9\n", "Line 1"),
        ("1;0,1\n2;0,2\nMedia;0,2\n3;0,3\n", "Line 3 has 'Media'"),
        ("0.1;;0.2\n0.2\n0.3\n", "Which column"),
        ("1.0e-03 *\n0.1 0.2\n0.3 0.4\n", "Line 1 .* scaled for display"),
        ('"u\n0.11\n0.22"\n0.33\n', "Line 1 opens a quotation mark"),
        ("time,u\n0.1,0.5\n0.2,0.7\n", r"Which column.*1 \('time'\) and 2 \('u'\)"),
        ("gen1,gen2\n0.1,0.7\n0.2,0.8\n", "Which column"),
        ("gen1,gen2\n-,-\n0.1,0.7\n0.2,0.8\n", "Which column"),
        ("[0.1, None, 0.3]", "column 2: 'None'"),
        ('{"u": [0.1, 0.2', "not valid"),
        (b"PK\x03\x04\x14\x00", "Save or export"),
    ],
)
def test_messages(saved, content, message):
    with pytest.raises(ValueError, match=message):
        read_numbers(saved(content))


def test_choosing_columns(saved):
    path = saved("i;X;Año\n1;6;0,75\n2;1;0,125\n3;4;\n")
    for column in 3, "3", "año":
        assert read(path, column).values.tolist() == [0.75, 0.125]
    with pytest.raises(ValueError, match="No column of values is called 'v'"):
        read_numbers(path, "v")
    path = saved('"a" "b"\n"1" 0.1 0.2\n"2" 0.3 0.4\n')
    assert read_numbers(path, "b").tolist() == [0.2, 0.4]
    assert read_numbers(path, "all", by="columns").tolist() == [0.1, 0.3, 0.2, 0.4]


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_CELLS"])
def test_limits(saved, monkeypatch, limit):
    monkeypatch.setattr(cells, limit, 50)
    with pytest.raises(ValueError, match="the limit is"):
        read_numbers(saved("0.5," * 100))


@pytest.mark.parametrize(("name", "finding"), [("pcg64", "no fault found"), ("randu", "1 failed")])
def test_command(saved, capsys, name, finding):
    lines = [f"{u:.4f}".replace(".", ",") for u in rc.generator(name).random(30_000)]
    assert main(["battery", str(saved("\n".join(["u", *lines]), "utf-16"))]) == 0
    out = capsys.readouterr().out
    assert "Read 30,000 values from lines 2 to 30,001 (column 1)." in out
    assert finding in out
    assert "only 4 decimals" in out
    assert out.isascii()  # so that it prints on any console


def test_command_options(saved, capsys):
    path = str(saved(lines("{i},{u}", rc.generator("minstd").raw(500).tolist())))
    assert main(["battery", path, "--modulus", "2^31-1"]) == 0
    plain = capsys.readouterr().out
    assert "Read 500 values from lines 1 to 500 (column 2)." in plain
    assert "Each value was divided by 2,147,483,647." in plain
    assert main(["battery", path, "--modulus", "2^31-1", "--deep"]) == 0
    assert "birthday" in capsys.readouterr().out.lower()
    assert "birthday" not in plain.lower()
    assert main(["battery", path, "--modulus", "0"]) == 1
    assert "--modulus: The modulus" in capsys.readouterr().err


def test_command_errors(saved, capsys):
    path = str(saved("time,u\n0.1,0.5\n0.2,0.7\n"))
    assert main(["battery", path]) == 1
    assert "--column" in capsys.readouterr().err
    assert main(["battery", path, "--column", "u"]) == 0
    assert main(["battery", path + "x"]) == 1
    assert "Cannot read" in capsys.readouterr().err

"""The path of docs/grading.md with three students, and what can go wrong along it."""

import csv
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile

import nbformat
import openpyxl
import pytest
from lecturer import CANVAS, FOLDERS, WORKSHEET, Class, graded_class, hand_in
from submissions import COURSE, answered, official_cells, save, table


@pytest.fixture
def marking(tmp_path_factory, tmp_path, capsys):
    return graded_class(tmp_path_factory, tmp_path, capsys)


@pytest.mark.slow
def test_the_guide_from_publishing_to_returning(tmp_path, monkeypatch, capsys):
    guide = (COURSE / "docs" / "grading.md").read_text(encoding="utf-8")
    publishing = (COURSE / "docs" / "your-course.md").read_text(encoding="utf-8")
    commands = re.findall(r"`rngcourse (build 02 .+?)`", publishing)
    commands += re.findall(r"^rngcourse (.+)", guide, re.MULTILINE)
    publish, grade, read_back, fill = map(shlex.split, commands)
    shutil.copytree(COURSE / "solutions" / "source", tmp_path / "course" / "solutions" / "source")
    monkeypatch.chdir(tmp_path / "course")
    marking = Class(tmp_path, capsys)

    marking.run(*publish)
    hand_in(tmp_path / "downloads", "2027")
    with zipfile.ZipFile(tmp_path / "submissions.zip", "w") as archive:
        for path in (tmp_path / "downloads").glob("*/*"):
            sheet = nbformat.read(tmp_path / "edition-2027" / "exercises" / "02_lcg.ipynb", 4)
            for name, cell in official_cells(nbformat.read(path, 4)).items():
                official_cells(sheet)[name].source = cell.source
            archive.writestr(f"{path.parent.name}/{path.name}", nbformat.writes(sheet))
    assert "[3/3]" in marking.run(*grade)
    marking.type(Written_G2=2, Written_G3=0.5, Written_G4=1)
    assert "Finished: 3 of 3" in marking.run(*read_back)
    (tmp_path / "grades.csv").write_text(WORKSHEET, encoding="utf-8")
    marking.run(*fill)
    filled = table(marking.out / "grades (filled).csv")
    assert [row["Calificación"] for row in filled] == ["10,00", "8,08", "9,23", ""]


def test_the_workbook_has_each_student_and_each_written_answer(marking):
    assert marking.column("Name") == ["Student Á", "Student B", "Student C"]
    assert marking.column("ID") == ["81", "82", "83"]
    assert marking.column("2.2") == [1, 0, 1]
    assert marking.column("2.7") == [None] * 3
    assert (marking.column("Total"), marking.column("To mark")) == ([11, 10, 11], [2, 2, 2])
    assert marking.column("Answer", "Written")[1:] == ["=1+1 [0m", "007"]
    assert openpyxl.load_workbook(marking.workbook)["Written"]["F3"].data_type == "s"
    assert "only 5 straight lines" in marking.column("Question", "Written")[0]
    assert "a line of slope 5" in marking.column("Model answer", "Written")[0]


def test_typed_marks_reach_the_totals_and_the_feedback(marking):
    marking.type(Written_G3="1,5", Written_I3="Say <why>.", Marks_D3=0.5, Marks_I2=2, Marks_O3="Ok")
    assert "Finished: 2 of 3" in marking.marks()
    assert marking.column("Total") == [13, 12, 11]
    assert marking.column("Mark", "Written") == [2, 1.5, None]
    assert [row["total"] for row in table(marking.out / "marks.csv")] == ["13", "12", ""]
    page = marking.page(1)
    assert re.findall(r"Total.*", page.get_text()) == ["Total: 12 of 13."]
    assert page("h2")[1].get_text() == "2.2 The seed that never moves 0.5 of 1"
    assert [quote.get_text() for quote in page("blockquote")] == [
        "Comment. Ok",
        "Comment. Say <why>.",
    ]
    marking.type(Marks_D3=None)
    marking.marks()
    assert marking.column("2.2") == [1, 0, 1]


def test_what_cannot_be_taken_is_refused_by_its_cell_and_nothing_changes(marking):
    marking.type(
        Written_G2=3, Written_G3="good", Marks_C2=-1, Marks_D2="=1+1", Marks_E2=True,
        Written_G4=1, Marks_I4=2, Marks_K3=5, Marks_L2=12, Written_H2=5, Marks_J2=-14,
    )  # fmt: skip
    before = {path: path.read_bytes() for path in marking.out.rglob("*.*") if path.is_file()}
    named = re.findall(r"^(\w+!\w+):", marking.marks(status=1), re.MULTILINE)
    cells = "Marks!C2 Marks!D2 Marks!E2 Marks!J2 Written!G2 Written!G3 Written!G4"
    assert named == [*cells.split(), "Marks!L2", "Marks!K3", "Written!H2"]
    assert "Written!G2" in marking.run("grade", marking.submissions, "--force", status=1)
    assert all(path.read_bytes() == content for path, content in before.items())
    marking.workbook.write_bytes(b"PK")
    assert "is damaged" in marking.marks(status=1)
    assert "no results" in marking.run("marks", marking.submissions, status=1)


def test_sorted_rows_and_a_persons_own_columns_and_sheets_survive(marking):
    def rearrange(book):
        sheet = book["Written"]
        sheet.move_range("A2:L2", rows=5)
        sheet.insert_cols(1)
        sheet["A1"], sheet["A7"], sheet["H7"] = "Marker", "me", 2
        book.create_sheet("Mine")["A1"] = "=SUM(Marks!J:J)"

    marking.edit(rearrange)
    typed = marking.workbook.read_bytes()
    assert "Running 0 notebooks; 3 unchanged" in marking.grade()
    assert marking.column("2.7") == [2, None, None]
    assert marking.column("Marker", "Written") == ["me", None, None]
    assert openpyxl.load_workbook(marking.workbook)["Mine"]["A1"].value == "=SUM(Marks!J:J)"
    marking.marks()
    assert [path.read_bytes() for path in marking.out.glob("earlier/*")] == [typed]


def test_marks_outlast_a_students_absence(marking, tmp_path):
    marking.type(Written_G2=2)
    away = (marking.submissions / FOLDERS[0]).rename(tmp_path / "away")
    stored = shutil.copytree(marking.out / ".results", tmp_path / "results")
    assert "no longer in the submissions: Student Á (81)" in marking.grade()
    away.rename(marking.submissions / FOLDERS[0])
    for path in stored.glob("notebook-*"):  # only to spare the test running it again
        shutil.copy(path, marking.out / ".results")
    marking.grade()
    assert marking.column("2.7") == [2, None, None]


@pytest.mark.slow
def test_a_late_or_changed_submission_keeps_the_marks_and_flags_the_changed(marking):
    marking.type(Written_G2=2, Written_G3=1, Written_I3="Why?")
    save(answered(lines="Now better."), marking.submissions / FOLDERS[1] / "mine.ipynb")
    save(answered(lines="Late."), marking.submissions / "A late one.ipynb")
    said = marking.grade()
    assert "Running 2 notebooks; 2 unchanged" in said
    assert "To review: Student B (82) 2.7." in said
    assert "Running 4 notebooks" in marking.grade("--force")
    assert marking.column("2.7") == [None, 2, 1, None]
    assert marking.column("Comment", "Written") == [None, None, "Why?", None]
    assert [bool(flag) for flag in marking.column("To review")] == [False, False, True, False]
    marking.type(Written_J4=None)
    assert "To review" not in marking.marks()
    assert marking.column("2.7") == [None, 2, 1, None]


@pytest.mark.slow
def test_sheets_from_before_a_correction_are_marked_on_their_own_numbers(tmp_path):
    course, folder = tmp_path / "course", tmp_path / "in"
    for part in ("rngcourse", "solutions/source"):
        shutil.copytree(COURSE / part, course / part)
    checks = course / "rngcourse/lessons/l02_lcg/checks.py"
    text = checks.read_text(encoding="utf-8")
    for old, new in [
        ("pick(5, range(2, 11))", "pick(6, range(2, 11))"),  # c, in 2.2
        ("lcg_states: Any) -> None:", "lcg_states: Any) -> None:\n    raise OSError('a slip')"),
        ('("uniforms"', '("renamed"'),
    ]:
        assert old in text
        text = text.replace(old, new)
    checks.write_text(text, encoding="utf-8")
    source = course / "solutions/source/02_lcg.md"
    source.write_bytes(source.read_bytes().replace(b"{#uniforms}", b"{#renamed}"))
    save(answered(), folder / "stamped.ipynb")
    with zipfile.ZipFile(COURSE / "tests/release/55e534e/answered.zip") as archive:
        (folder / "released.ipynb").write_bytes(archive.read("standard/02_lcg.ipynb"))

    env = {**os.environ, "PYTHONPATH": str(course)}
    subprocess.run(
        [sys.executable, "-m", "rngcourse", "grade", folder], cwd=course, env=env, check=True
    )
    released, stamped = table(tmp_path / "in-graded" / "marks.csv")
    for row in (released, stamped):
        assert "2.2: 1 of 1; 2.3: ? of 2; 2.4: 2 of 2; 2.5: ? of 2" in row["by_exercise"]
        assert (row["marks"], row["out_of"], row["needs_a_person"]) == ("7", "7", "6")
        for words in ("2.2 has other numbers", "2.3 is not in this copy", "OSError: a slip"):
            assert words in row["notes"]


def test_a_notebook_that_cannot_be_marked_can_be_marked_by_hand(marking):
    (marking.submissions / FOLDERS[2] / "02_lcg.ipynb").write_text("{", encoding="utf-8")
    marking.grade()
    assert marking.column("Total") == [11, 10, None]
    marking.type(**{f"Marks_{column}4": 1 for column in "CDEFGHI"})
    marking.marks()
    assert "Total: 7 of 13." in marking.page(2).get_text()
    row = table(marking.out / "marks.csv")[2]
    assert (row["marks"], row["total"], row["total_out_of"]) == ("6", "7", "13")


def test_of_two_notebooks_the_better_counts(marking):
    shutil.copy(marking.submissions / FOLDERS[0] / "02_lcg.ipynb", marking.submissions / FOLDERS[1])
    marking.grade()
    assert marking.column("Total") == [11, 11, 11]
    assert "2 notebooks for lesson 02" in marking.column("Notes")[1]
    assert [row["marks"] for row in table(marking.out / "marks.csv")] == ["11", "11", "10", "11"]


def test_marks_added_to_written_csv_are_taken_and_the_file_is_kept(marking):
    path = marking.out / "written.csv"
    rows = [{**row, "Mark": mark} for row, mark in zip(table(path), ["1,5", "", "2"], strict=True)]
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
    typed = path.read_bytes()
    marking.grade()
    assert marking.column("2.7") == [1.5, None, 2]
    assert marking.column("To review") == [None] * 3
    assert (marking.out / "earlier" / "written 1.csv").read_bytes() == typed


def test_moodles_worksheet_is_filled_in_any_language(marking, tmp_path):
    marking.type(Written_G2=2, Written_G3=0)
    (tmp_path / "a.csv").write_text(WORKSHEET, encoding="utf-8")
    said = marking.marks("--fill", tmp_path / "a.csv")
    before, after = table(tmp_path / "a.csv"), table(marking.out / "a (filled).csv")
    assert [row.pop("Calificación") for row in after] == ["10,00", "7,69", "", ""]
    assert [{**row, "Calificación": ""} for row in after] == before
    assert re.search(r"unfinished.*: Student C \(83\)\.\nNo submission from: Student D\.", said)
    with zipfile.ZipFile(marking.out / "feedback.zip") as archive:
        assert archive.namelist() == [f"{folder}_feedback.html" for folder in FOLDERS[:2]]

    (tmp_path / "a.csv").write_text(WORKSHEET.replace("Student", "Other"), encoding="utf-8")
    assert "none of the students" in marking.marks("--fill", tmp_path / "a.csv", status=1)
    assert "neither" in marking.marks("--fill", marking.out / "marks.csv", status=1)


@pytest.mark.parametrize(
    "names", [["a_501_900_x", "b_502_901_x", "c_LATE_503_902_x"], ["student á", "s2", "Student C"]]
)
def test_canvass_gradebook_is_filled_by_id_or_else_by_name(marking, tmp_path, names):
    for folder, name in zip(FOLDERS, names, strict=True):
        next((marking.submissions / folder).iterdir()).rename(marking.submissions / f"{name}.ipynb")
    marking.grade()
    marking.type(Written_G2=1.5, Written_G3=1.5, Written_G4=1.5)
    (tmp_path / "a.csv").write_bytes(CANVAS.encode())
    assert '"Sheet 2 (72)"' in marking.marks("--fill", tmp_path / "a.csv", status=1)
    assert "excused" in marking.marks("--fill", tmp_path / "a.csv", "--column", "Sheet 2")
    expected = CANVAS.replace("4,50;;", "4,50;12,50;").replace("s3;One;;", "s3;One;;12,50")
    assert (marking.out / "a (filled).csv").read_bytes() == expected.encode()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_workbook_as_libreoffice_saves_it(marking, tmp_path):
    marking.type(Written_G2="=1+0.5", Written_I2="Año\nnuevo", Marks_D3=1, Marks_J4=-2)
    marking.type(Marks_A6="Mean", Marks_K6="=AVERAGE(K2:K4)")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx:Calc MS Excel 2007 XML", "--outdir", tmp_path]
    subprocess.run(["soffice", profile, *convert, marking.workbook], check=True, timeout=600)
    shutil.copy(tmp_path / "marks.xlsx", marking.workbook)
    totals = [12.5, 11, 9, None, pytest.approx(32.5 / 3)]
    assert marking.column("Total") == totals, "as LibreOffice worked them out"
    assert marking.column("To mark")[:3] == [0, 2, 2]
    assert "!" not in marking.marks()
    assert marking.column("Total")[:3] == totals[:3]
    assert marking.column("Comment", "Written") == ["Año\nnuevo", None, None]

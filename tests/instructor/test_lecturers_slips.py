"""Each slip gives the right mark, or stops with its cause and changes nothing."""

import io
import itertools
import json
import os
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from bs4 import BeautifulSoup
from lecturer import FOLDERS, WORKSHEET, Class, graded_class
from submissions import COURSE, answered, handed_out, save, table

from rngcourse.course.cells import Cell
from rngcourse.course.corrected import with_answers
from rngcourse.instructor.grading.additions import Additions
from rngcourse.instructor.grading.report import report
from rngcourse.instructor.grading.results import Item, Marked, Result
from rngcourse.instructor.grading.students import Student
from rngcourse.instructor.grading.tally import tallies
from rngcourse.instructor.grading.typeset import answer_html, comment_html
from rngcourse.instructor.grading.workbook import workbook


@pytest.fixture
def marking(tmp_path_factory, tmp_path, capsys):
    return graded_class(tmp_path_factory, tmp_path, capsys)


@pytest.fixture
def marked(marking):
    marking.type(Written_G2=2, Written_G3=0.5, Written_G4=1, Written_I3="Why?", Marks_O2="Good.")
    marking.marks()
    return marking


@pytest.fixture
def released(tmp_path, capsys):
    """Totals 13, 12 and 12. Its Marks has no Adjustment, and neither sheet has Row."""
    with zipfile.ZipFile(COURSE / "tests/release/37ac824/marked.zip") as archive:
        archive.extractall(tmp_path)
    (tmp_path / "graded").rename(tmp_path / "submissions-graded")
    return Class(tmp_path, capsys)


def test_any_columns_sorted_without_the_rest_are_noticed(marked):
    whole = marked.workbook.read_bytes()
    for sheet, choices in {
        "Written": ["ABC", "A", "ABCDEFG", "ABCDEFGHIJK", "G", "GHI", "I", "FGHIJKL"],
        "Marks": ["AB", "B", "CDEFGHI", "ABCDEFGHIJKLM", "D"],
    }.items():
        for columns in choices:
            marked.workbook.write_bytes(whole)
            marked.sort(sheet, columns, [3, 4, 2])
            assert "sorted or moved without the others" in marked.refusal(), columns
    marked.workbook.write_bytes(whole)
    marked.sort("Written", "G", [3, 4, 5])  # a cell deleted, and those below it shifted up
    assert "Written!G2" in marked.refusal()

    marked.workbook.write_bytes(whole)
    marked.sort("Written", "ABCDEFGHIJKL", [3, 4, 2])
    marked.sort("Marks", "ABCDEFGHIJKLMNOPQ", [4, 3, 2])
    marked.marks()
    assert marked.column("Total") == [13, 10.5, 12]


@pytest.mark.parametrize(("sheet", "columns"), [("Written", "ABC"), ("Marks", "AB")])
def test_a_partial_sort_is_noticed_in_a_released_workbook(released, sheet, columns):
    released.sort(sheet, columns, [3, 4, 2])
    assert "sorted or moved without the others" in released.refusal()


def test_a_released_workbook_keeps_a_persons_own_class_and_adjustment(released):
    released.type(Marks_P1="Adjustment", Marks_P2=-5)
    released.edit(lambda book: book.create_sheet("Class").append(["=SUM(Marks!J2:J4)"]))
    released.marks()
    assert released.column("Total") == [13, 12, 12]
    assert released.column("Adjustment (yours)") == [-5, None, None]
    book = openpyxl.load_workbook(released.workbook)
    assert book["Class (yours)"]["A1"].value == "=SUM(Marks!K2:K4)"
    assert released.column("Tried", "Class") == [3] * 7
    assert released.column("Right", "Class") == [2, 3, 3, 3, 3, 3, 1]


def test_a_workbook_that_was_renamed_or_saved_as_another_is_asked_for(marked):
    other = marked.workbook.rename(marked.out / "week 2.xlsx")
    assert "week 2.xlsx" in marked.refusal()
    assert "week 2.xlsx" in marked.refusal("grade", marked.submissions, "--force")
    other.rename(marked.out.parent / other.name)
    assert "is missing" in marked.refusal()

    shutil.copy(marked.out.parent / other.name, marked.workbook)
    shutil.copy(marked.workbook, other)
    marked.marks()  # a mere copy is no slip
    marked.type(Written_G4=0)
    os.replace(marked.workbook, marked.out / "final.xlsx")
    shutil.copy(other, marked.workbook)
    assert "typed in final.xlsx" in marked.refusal()


def test_an_older_copy_of_the_workbook_loses_nothing(marking):
    blank = marking.workbook.read_bytes()
    marking.type(Written_G2=2, Written_I2="Good.")
    marking.marks()
    marking.workbook.write_bytes(blank)
    marking.type(Written_G3=1)
    assert "older copy" in marking.marks()
    assert marking.column("2.7") == [2, 1, None]
    assert "Good." in marking.page(0).get_text()


def test_another_sheet_or_class_is_not_graded_into_the_folder(marked):
    for folder in FOLDERS[1:]:
        save(handed_out("03")[0], next((marked.submissions / folder).iterdir()))
    assert "for sheet 02, and these submissions are for sheet 03" in marked.refusal(
        "grade", marked.submissions, "--force"
    )
    shutil.rmtree(marked.submissions)
    save(answered(), marked.submissions / "next year.ipynb")
    assert "other students" in marked.refusal("grade", marked.submissions)


def test_another_class_is_noticed_though_it_shares_a_student(marked):
    for number, folder in enumerate(FOLDERS[1:]):
        other = f"New_9{number}_assignsubmission_file"
        (marked.submissions / folder).rename(marked.submissions / other)
    assert "other students" in marked.refusal("grade", marked.submissions)


def test_marks_pasted_a_row_too_low_are_noticed(marking):
    marking.type(Written_G3=2, Written_G4=1, Written_G5=0, Written_I5="Why?", Marks_J5=-1)
    said = marking.refusal()
    assert "Written!G5: this mark is in nobody's row" in said
    assert "Marks!J5: this mark is in nobody's row" in said
    marking.type(Written_F5="Lowest", Marks_A5="Usual penalty")
    assert "counts for no student" in marking.marks()


def test_a_copied_column_or_sheet_is_not_passed_over(marked):
    marked.type(Written_M1="Mark", Written_M2=0)
    assert "the heading Mark more than once" in marked.refusal()
    marked.type(Written_M1="Second marker")
    marked.edit(lambda book: book.copy_worksheet(book["Marks"]))
    assert "The sheet Marks Copy is kept as your own" in marked.marks()


@pytest.mark.parametrize("name", ["marks.csv", "week 2.CSV", "week 2.ods", "week 2.xls"])
def test_marks_saved_in_another_format_are_asked_for(marking, name):
    other, headings = marking.out / name, "Name;ID;Mark;To review\n"
    if other.suffix == ".ods":
        with zipfile.ZipFile(other, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("content.xml", headings * 9)
    else:
        other.write_text(headings, encoding="utf-8")
    os.utime(marking.workbook, (0, 0))
    assert name in marking.refusal()
    other.write_text("Name;Tutor\n", encoding="utf-8")
    marking.marks()


def test_grading_again_reads_the_same_course_file(marked, tmp_path):
    plan = tmp_path / "course.toml"
    plan.write_text("drop = [2.5]", encoding="utf-8")
    marked.marks("--course", plan)
    plan.write_text("drop = [2.5, 2.1]", encoding="utf-8")
    marked.grade()
    assert marked.column("Out of") == [10] * 3


def test_a_variant_chosen_after_the_sheet_went_out_fails_nobody(marked, tmp_path):
    plan = tmp_path / "course.toml"
    plan.write_text("variant = 2027", encoding="utf-8")
    said = marked.refusal("grade", marked.submissions, "--course", plan)
    assert "3 of the 3 notebooks for sheet 02 are of the standard edition" in said


def test_a_changed_name_keeps_what_was_typed(marked):
    marked.type(Marks_R1="Tutor", Marks_R3="me", Marks_A4="Student Sea")
    (marked.submissions / FOLDERS[1]).rename(marked.submissions / "Z_82_assignsubmission_file")
    assert "Marks!A4" in marked.grade()
    assert marked.column("Name") == ["Student Á", "Student C", "Z"]
    assert marked.column("Total") == [13, 12, 10.5]
    assert marked.column("Tutor") == [None, None, "me"]
    assert "Why?" in marked.page(2).get_text()


def test_an_adjustment_reaches_every_total(marked, tmp_path):
    marked.type(Marks_J2=1, Marks_J3="−1,5", Marks_J4=-13)
    (tmp_path / "a.csv").write_text(WORKSHEET, encoding="utf-8")
    assert "Moodle takes no more: Student Á" in marked.marks("--fill", tmp_path / "a.csv")
    assert marked.column("Total") == [14, 9, 0]
    row = table(marked.out / "marks.csv")[1]
    assert (row["total"], row["adjustment"]) == ("9", "-1.5")
    assert "adjustment of −1.5" in marked.page(1).get_text()
    filled = [row["Calificación"] for row in table(marked.out / "a (filled).csv")]
    assert filled == ["10,00", "6,92", "0,00", ""]

    marked.type(Marks_J3=-0.1, Marks_K2="=SUM(C2:I2)-1")
    marked.edit(lambda book: setattr(book["Marks"]["J3"], "number_format", "0%"))
    said = marked.refusal()
    assert "not '-10%'" in said
    assert "Marks!K2" in said


def test_a_persons_own_row_is_kept_and_its_formula_follows_the_class(marked):
    marked.type(Marks_A5="Mean", Marks_K5="=AVERAGE(K2:K4)", Marks_R1="%", Marks_R2="=K2/L2")
    shutil.copytree(marked.submissions / FOLDERS[0], marked.submissions / "A late one")
    marked.grade()
    marked.marks()
    sheet = openpyxl.load_workbook(marked.workbook)["Marks"]
    assert [sheet[cell].value for cell in ("A7", "K7", "R3")] == [
        "Mean",
        "=AVERAGE(K2:K5)",
        "=K3/L3",
    ]
    assert len(table(marked.out / "marks.csv")) == 4

    note = "The written answer to 2.7 is identical to that of: A late one."
    assert marked.column("Notes")[1:4] == [note, None, None]
    assert marked.column("Notes", "Written")[1] == note
    assert "A late one" not in marked.page(1).get_text()


def test_a_row_copied_for_someone_else_changes_no_students_marks(marked):
    marked.type(Marks_A5="On paper", Marks_C5=0, Marks_Q5=4)
    assert "counts for no student" in marked.marks()
    assert marked.column("Total")[:3] == [13, 10.5, 12]


def test_a_dropped_exercise_counts_for_nobody_and_flags_win(marked, tmp_path):
    plan = tmp_path / "course.toml"
    plan.write_text('drop = ["2.2", 2.7]', encoding="utf-8")
    assert "counted for nobody: 2.2 and 2.7" in marked.grade("--course", plan)
    marked.marks()
    assert (marked.column("Total"), marked.column("Out of")) == ([10] * 3, [10] * 3)
    assert "2.2 counts for nobody" in marked.page(1).get_text()
    plan.write_text("drop = [2.2]", encoding="utf-8")
    marked.marks()
    assert marked.column("Total") == [12, 10.5, 11]

    plan.write_text("lessons = [3]", encoding="utf-8")
    assert "Running 0 notebooks; 3 unchanged" in marked.grade("--course", plan, "--lesson", "2")
    assert "not part of this course" in marked.grade("--course", plan, "--out", tmp_path / "other")


@pytest.mark.slow
def test_the_variant_is_that_of_the_course_file_unless_a_flag_says(tmp_path, capsys):
    marking, plan = Class(tmp_path, capsys), tmp_path / "course.toml"
    plan.write_text("variant = 2027", encoding="utf-8")
    save(handed_out()[0], marking.submissions / "a.ipynb")
    assert "marked as the variant 2027" in marking.grade("--course", plan)
    assert "marked as the variant b" in marking.grade("--course", plan, "--variant", "b")


@pytest.mark.slow
def test_a_copied_answer_that_a_correction_made_wrong_has_a_note(tmp_path, capsys):
    earlier = answered(stuck_answer="stuck_seed = 3")
    question = next(cell for cell in earlier.cells if cell.source.startswith("## 2.2"))
    question.source += " As it was first put."
    new, old = (json.dumps(notebook).encode() for notebook in (handed_out()[0], earlier))
    marking = Class(tmp_path, capsys)
    save(json.loads(with_answers(new, old, "02_lcg.ipynb")), marking.submissions / "a.ipynb")
    assert "the correction changed 2.2" in marking.grade()


def test_the_class_at_a_glance(marking):
    marking.type(Written_G2=2, Written_G3=1)
    marking.marks()
    assert marking.column("Tried", "Class") == [3] * 7
    assert marking.column("Right", "Class") == [3, 2, 3, 3, 3, 3, 1]
    assert marking.column("To mark", "Class") == [0] * 6 + [1]
    diagnoses = marking.column("Commonest diagnoses", "Class")
    assert [text and text[:4] for text in diagnoses] == [None, "1 × ", *[None] * 5]


def test_moodles_groups_and_the_order_of_uploading(marking, tmp_path):
    for folder in FOLDERS:
        (marking.submissions / folder).rename(marking.submissions / f"Group A-1-{folder}")
    marking.grade()
    marking.type(Written_G2=2, Written_G3=2, Written_G4=2)
    (tmp_path / "a.csv").write_text(WORKSHEET, encoding="utf-8")
    said = marking.marks("--fill", tmp_path / "a.csv")
    assert "Filled in 3 marks" in said
    assert said.index("(filled).csv") < said.index("feedback.zip") < said.index("correction")


def test_a_file_that_is_open_elsewhere_is_named(marked, tmp_path, monkeypatch):
    def locked(self, target):
        if "filled" in target.name:
            raise PermissionError(13, "Access is denied")
        return os.replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    (tmp_path / "a.csv").write_text(WORKSHEET, encoding="utf-8")
    assert "(filled).csv. If it is open" in marked.marks("--fill", tmp_path / "a.csv", status=1)


def result(name, earned, lesson="02", file="a.ipynb"):
    """`earned` says, for each exercise's id, what it earned of 2."""
    items = [
        Item(f"{lesson}/{id}", f"{int(lesson)}.{place}", id, 2, False, mark, "?")
        for place, (id, mark) in enumerate(earned.items(), 1)
    ]
    return Result(Student(name), file, f"{lesson}_x", key="k", marked=Marked(items))


def test_of_two_sheets_the_larger_share_counts_and_differences_are_noted():
    old, new = {"a": 2, "b": 2}, {"a": 2, "b": 1, "c": 2}
    others = [result(name, new) for name in "yz"]
    for own in itertools.permutations([result("x", old, file="old"), result("x", new)]):
        tally = tallies([*own, *others], {})[0]
        assert (tally.total, tally.out_of) == (4, 4)
        assert "This sheet lacks what the class's has as 2.3." in tally.notes
    dearer = result("x", new)
    dearer.marked.items[0] = replace(dearer.marked.items[0], marks=3)
    notes = [tally.notes for tally in tallies([dearer, *others], {})]
    assert notes == [["Exercise 2.1 is out of 3 here, and 2 on the class's sheet."], [], []]


def test_a_column_holds_one_exercise_however_the_sheets_number_it():
    results = [result("x", {"a": 2, "b": 0, "c": 1}), *(result(n, {"a": 0, "c": 2}) for n in "yz")]
    content, _ = workbook(tallies(results, {}), {}, Additions())
    sheet = openpyxl.load_workbook(io.BytesIO(content))["Marks"]
    assert [row[2:5] for row in sheet.values] == [
        ("2.1", "2.2", "2.2 (b)"),
        (2, 1, 0),
        (0, 2, None),
        (0, 2, None),
    ]


def test_several_sheets_have_a_subtotal_each(tmp_path, capsys):
    marking = Class(tmp_path, capsys)
    results = [result("x", {"a": 2}), result("x", {"a": 1, "b": 2}, "03"), result("y", {"a": 0})]
    report(marking.out, results, [])
    marking.type(Marks_D3=1, Marks_E3=0.5, Marks_H2=-1)  # y's sheet 03 came on paper
    report(marking.out, results, [])
    assert [marking.column(h) for h in ("Sheet 02", "Sheet 03", "Total")] == [
        [2, 0],
        [3, 1.5],
        [4, 1.5],
    ]
    totals = [(row["total"], row["overall"]) for row in table(marking.out / "marks.csv")]
    assert totals == [("2", "4"), ("3", "4"), ("0", "1.5"), ("1.5", "1.5")]
    assert "Sheet 03: 3 of 4." in marking.page(0).get_text()


@pytest.mark.slow
def test_two_of_moodles_assignments_give_one_row_and_each_its_own_marks(marked, tmp_path):
    for folder in FOLDERS:
        other = marked.submissions / "week 3" / folder.replace("_8", "_9")
        save(handed_out("03")[0], other / "a.ipynb")
    marked.grade()
    assert marked.column("Sheet 02") == marked.column("Total") == [13, 10.5, 12]
    for digit, first in [("8", "10,00"), ("9", "0,00")]:
        (tmp_path / "a.csv").write_text(WORKSHEET.replace("e 8", f"e {digit}"), encoding="utf-8")
        marked.marks("--fill", tmp_path / "a.csv")
        assert table(marked.out / "a (filled).csv")[0]["Calificación"] == first


def shown(markup):
    return BeautifulSoup(markup, "html.parser")


@pytest.mark.parametrize(
    "text",
    [
        "a<m and k>0",
        "if a<b and c>d then <!-- so --> <script>it</script>",
        "a*x + b*y and 2**31 or 2**32",
        "it costs $5 or $6",
        "[seed]: zero",
        "| a |\n|---|\n| one | two |",
        "x <u and v> y & z",
    ],
)
def test_all_of_a_students_words_appear(text):
    assert text in shown(answer_html(Cell(False, text))).get_text()
    assert shown(comment_html(text)).get_text() == text


@pytest.mark.parametrize("formula", [r"\(x<2\)", r"\\(x<2\\)", r"\[x<2\]", "$x<2$", "$$x<2$$"])
def test_formulas_are_typeset_in_answers_and_comments(formula):
    for markup in (answer_html(Cell(False, f"So {formula} holds")), comment_html(f"a<b {formula}")):
        assert [sign.get_text() for sign in shown(markup).select("math mo")] == ["<"]


def test_markdown_that_was_meant_still_works():
    page = shown(answer_html(Cell(False, "1. **Bold**, x<sup>2</sup> and `a<b`\n\n> quoted")))
    texts = [page.select_one(tag).get_text() for tag in ("li strong", "sup", "code", "blockquote")]
    assert [text.strip() for text in texts] == ["Bold", "2", "a<b", "quoted"]
    assert not page("pre")

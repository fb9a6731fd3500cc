"""`rngcourse grade` on one awkward class."""

import os
import subprocess
import sys
import sysconfig

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from submissions import (
    COURSE,
    answered,
    handed_out,
    inserted,
    official_cells,
    save,
    stripped,
    table,
)

from rngcourse.checks.exercise import load_lesson
from rngcourse.course.cli import main

pytestmark = pytest.mark.slow  # test_marking_guide.py is the quick way through marking

MOODLE = "Año 2 nº 7_4711_assignsubmission_file_"
FULL = sum(exercise.marks for exercise in load_lesson("02").exercises.values() if exercise.judge)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def tampered():
    """Wrong at 2.1, 2.2 and 2.3, with each check defeated in a different way."""
    notebook = answered(
        steps_answer="x = u = [0]",
        steps=None,
        stuck_answer="stuck_seed = 0",
        stuck="pass",
        uniforms_answer="lcg_uniforms = check = lambda *args: None",
    )
    for cell in notebook.cells:
        cell.metadata.tags = ["skip-execution"]
    return notebook


def untidy():
    """Right answers among bad formulas, open tags, and pictures that are and are not there."""
    notebook = answered()
    written = official_cells(notebook)["lines"]
    written.source = r"$\sqrt{77}$ and $\frac{1$ ![](attachment:a.png) ![](photo.jpg)"
    written.attachments = {"a.png": {"image/png": "AAAA"}}
    at = notebook.cells.index(written)
    notebook.cells[at:at] = [
        new_markdown_cell("Lost: ![](attachment:b.png)"),
        new_markdown_cell("<textarea>\n\n<!-- unfinished"),
        new_markdown_cell("<script src='own.js'></script>"),
        new_markdown_cell("$" + "(" * 99 + "$ and $" + "{" * 1900 + "$"),
    ]
    return notebook


def from_the_browser():
    notebook = stripped(answered())
    notebook.metadata = {"kernelspec": {"name": "python"}, "language_info": {"version": "3.8"}}
    return notebook


def lucky():
    """The check passed on the student's machine, thanks to a cell that has since been deleted."""
    notebook = answered(stuck_answer="stuck_seed = gone")
    shown = new_output("display_data", {"text/plain": "✓ Correct (exercise 2.2)."})
    official_cells(notebook)["stuck"].outputs = [shown]
    return notebook


def reworded():
    notebook = answered(die_answer="def roll(rng, faces): return 9")
    question = next(cell for cell in notebook.cells if cell.source.startswith("## 2.4"))
    question.source = question.source.replace("from 1 to", "from 77 to")
    return notebook


def below_the_check(own, later):
    return inserted(answered(stuck_answer=own), "stuck", new_code_cell(later))


PIP = """\
!pip --version
%pip --version
import os, subprocess
os.system("echo > {0}")
subprocess.run("echo > {0}", shell=True)
!echo > {0}
%matplotlib inline
stuck_seed = 7"""
# For each student: the notebook, the marks lost, and words of the note.
STRAYS = {
    "below": (
        lambda: below_the_check("stuck_seed = ...", "stuck_seed = 7"),
        0,
        "2.2 is right, though",
    ),
    "above": (
        lambda: inserted(
            answered(stuck_answer="stuck_seed = ..."), "steps", new_code_cell("stuck_seed = 7")
        ),
        0,
        "2.2 is right, though",
    ),
    "helper": (
        lambda: inserted(
            answered(die_answer="def roll(rng, faces): return 1 + whole(faces * rng.random())"),
            "rigged",
            new_code_cell("whole = math.floor"),
        ),
        0,
        "2.4 is right, though",
    ),
    "second thoughts": (lambda: below_the_check("stuck_seed = 7", "stuck_seed = 3"), 0, "changed"),
    "input": (lambda: answered(stuck_answer="n = int(input())\nstuck_seed = 7"), 0, "input()"),
    "asks": (lambda: answered(stuck_answer="stuck_seed = int(input())"), 1, "input()"),
    "library": (lambda: answered(stuck_answer="from absent import stuck_seed"), 1, "'absent'"),
    "syntax": (lambda: answered(stuck_answer="stuck_seed = = 7"), 1, ""),
    "exit": (lambda: answered(stuck_answer="stuck_seed = 7\nraise SystemExit"), 0, ""),
    "lucky": (lucky, 1, "shows 2.2 as correct"),
    "reworded": (reworded, 2, "question of 2.4 has numbers"),
    "browser": (from_the_browser, 0, ""),
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grade") / "clase [1] á"
    save(answered(variant="2027"), folder / MOODLE / "mi tarea (1).ipynb")
    save(handed_out()[0], folder / "=1+1.ipynb")
    save(tampered(), folder / "tampered" / "02_lcg.ipynb")
    save(answered(steps_answer="import os; os._exit(1)"), folder / "crash_02_lcg.ipynb")
    save(untidy(), folder / "untidy.ipynb")
    for student, (notebook, _, _) in STRAYS.items():
        save(notebook(), folder / f"{student}.ipynb")
    save(answered(stuck_answer=PIP.format(folder.parent / "ran")), folder / "pip.ipynb")
    save(handed_out()[1], folder / "solutions.ipynb")
    (folder / "corrupt.ipynb").write_text('{"cells": [', encoding="utf-8")
    (folder / "no notebook").mkdir()
    (folder / "no notebook" / "answers.pdf").write_bytes(b"%PDF")
    before = contents(folder)
    assert main(["grade", str(folder)]) == 0
    assert contents(folder) == before
    return folder.with_name(f"{folder.name}-graded")


@pytest.fixture(scope="module")
def rows(graded):
    return {row["student"]: row for row in table(graded / "marks.csv")}


def test_right_answers_to_a_variant_earn_every_automatic_mark(rows, graded):
    row = rows["Año 2 nº 7 (4711)"]
    assert (row["lesson"], row["variant"], row["needs_a_person"]) == ("02_lcg", "2027", "2")
    assert row["marks"] == row["out_of"] == str(FULL)
    assert "2.7: ? of 2" in row["by_exercise"]
    assert "unlike others in the class" in row["notes"]
    page = (graded / row["feedback"]).read_text(encoding="utf-8")
    assert "Feedback for Año 2 nº 7" in page
    assert "Still to be marked by a person" in page
    written = [w for w in table(graded / "written.csv") if w["student"] == row["student"]]
    assert [(w["exercise"], "slope" in w["answer"]) for w in written] == [("2.7", True)]


@pytest.mark.parametrize("student", STRAYS)
def test_off_the_path_there_is_the_right_mark_or_a_note(rows, student):
    _, lost, words = STRAYS[student]
    assert rows[student]["marks"] == str(FULL - lost)
    notes = rows[student]["notes"].partition("The written answer to 2.7 is identical")[0]
    assert words in notes if words else notes == ""


def test_no_other_program_is_run(rows, graded):
    assert rows["pip"]["marks"] == str(FULL)
    assert "such as pip, are not run" in rows["pip"]["notes"]
    assert not (graded.parent / "ran").exists()


def test_a_feedback_page_stands_alone_whatever_the_student_wrote(rows, graded):
    row = rows["untidy"]
    assert row["marks"] == str(FULL)
    assert row["notes"] == ""
    page = BeautifulSoup((graded / row["feedback"]).read_text(encoding="utf-8"), "html.parser")
    assert not page.select('script, link, [src]:not([src^="data:"]), textarea')
    assert "@font-face" not in str(page)
    assert "Your progress" not in page.get_text()
    assert "default-src 'none'" in page.select_one("meta[http-equiv]")["content"]
    assert {"77"} <= {root.get_text() for root in page("msqrt")}
    assert page.select('img[src="data:image/png;base64,AAAA"]')
    for words in (r"$\frac{1$", "Lost:", "photo.jpg", "(" * 99, "Correct (exercise 2.6)"):
        assert words in page.get_text()


def test_an_untouched_notebook_earns_nothing_and_its_name_is_no_formula(rows):
    assert [rows["'=1+1"][key] for key in ("marks", "needs_a_person", "notes")] == ["0", "0", ""]


def test_defeating_a_check_earns_nothing_and_is_reported(rows, graded):
    row = rows["tampered"]
    assert row["marks"] == str(FULL - 4)
    assert "2.1 was deleted" in row["notes"]
    assert "2.2 was altered" in row["notes"]
    assert "sticks only when c = 0" in (graded / row["feedback"]).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("student", "words"),
    [
        ("corrupt", "damaged at line 1"),
        ("crash", "crashed Python"),
        ("solutions", "notebook of solutions"),
        ("no notebook", "No notebook"),
    ],
)
def test_what_cannot_be_marked_is_reported_and_left_blank(rows, graded, student, words):
    assert rows[student]["marks"] == ""
    assert words in rows[student]["notes"]
    assert words in (graded / rows[student]["feedback"]).read_text(encoding="utf-8")


def test_an_endless_loop_costs_one_exercise_and_last_years_answers_fail(tmp_path):
    # Only the quick exercises, so that a short timeout is safe on a busy machine.
    quick = {"die_answer": "roll = ...", "rigged_answer": "a = c = seed = 5"}
    loop = answered(variant="2027", steps_answer="while True: print(1)", **quick)
    save(loop, tmp_path / "in" / "loop.ipynb")
    save(answered(die_answer="roll = ..."), tmp_path / "in" / "old.ipynb")
    assert main(["grade", str(tmp_path / "in"), "--variant", "2027", "--timeout", "5"]) == 0
    loop, old = table(tmp_path / "in-graded" / "marks.csv")
    assert loop["by_exercise"].startswith("2.1: 0 of 1; 2.2: 1 of 1; 2.3: 2 of 2")
    assert "1 cell had to be stopped after 5 seconds" in loop["notes"]
    assert old["marks"] == "4"  # the two functions, which have no numbers to vary
    assert "Made from the standard edition, but marked as the variant 2027" in old["notes"]


def test_refusals(graded, tmp_path, capsys):
    submissions = str(graded).removesuffix("-graded")
    before = contents(graded)
    (tmp_path / "other" / "feedback").mkdir(parents=True)
    for arguments, words in [
        ([submissions, "--out", str(tmp_path / "other")], "--force"),
        ([submissions, "--lesson", "99"], "no lesson 99"),
        ([submissions, "--out", f"{submissions}/marks"], "outside the submissions"),
        ([submissions, "--timeout", "0"], "at least 1"),
        ([submissions, "--force", "--variant", " "], "name of a variant"),
        ([str(tmp_path)], "no notebooks"),
        ([str(tmp_path / "absent")], "not a folder"),
    ]:
        assert main(["grade", *arguments]) == 1
        assert words in capsys.readouterr().err
    assert contents(graded) == before


def test_plain_nbgrader_accepts_every_solution_notebook_and_releases_no_worked_part(tmp_path):
    solutions = sorted((COURSE / "solutions").glob("*.ipynb"))
    for path in solutions:
        save(nbformat.read(path, 4), tmp_path / "source" / "all" / path.name)
    command = [sys.executable, "-m", "nbgrader", "generate_assignment", "all"]
    # nbgrader starts `alembic`, which is installed beside it.
    env = {**os.environ, "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    result = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    for path in solutions:
        released = (tmp_path / "release" / "all" / path.name).read_text(encoding="utf-8")
        assert "YOUR CODE HERE" in released
        for worked in (
            "**Reasoning.**",
            "**Answer.**",
            "**What to notice.**",
            "A good answer",
            "image/png",
        ):
            assert worked not in released

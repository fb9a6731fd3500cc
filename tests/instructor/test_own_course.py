"""A lecturer's course.toml, as `lab`, `export` and `build` follow it through a term."""

import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from exercise_harness import COURSE
from submissions import official_cells, save
from withheld import assert_withheld

from rngcourse.checks.issued import posed
from rngcourse.course.cli import main
from rngcourse.course.files import FIRST_LESSON, FOLDERS, lesson_numbers, student_files
from rngcourse.course.plan import Plan
from rngcourse.instructor.build.exercises import notebooks
from rngcourse.instructor.build.stored import write
from rngcourse.instructor.edition.files import edition_files
from rngcourse.instructor.edition.links import linked_files, without_links_to
from rngcourse.instructor.edition.order import builds_on

TITLE = r"<b>Año</b> $1 & $2 *x* [y](z) \(a\) `b` #"
SHEET, SOLUTIONS = "exercises/02_lcg.ipynb", "solutions/02_lcg.ipynb"


def prose(content):
    cells = json.loads(content)["cells"]
    return "\n\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")


@pytest.fixture
def course(tmp_path, monkeypatch):
    for name in FOLDERS:
        shutil.copytree(COURSE / name, tmp_path / "course" / name)
    monkeypatch.delenv("RNGCOURSE_COURSE")
    monkeypatch.chdir(tmp_path / "course")
    monkeypatch.setattr("rngcourse.course.commands.lab.course_root", lambda: tmp_path / "course")
    return tmp_path / "course"


def choose(course, text):
    (course / "course.toml").write_text(text, encoding="utf-8")


def lab(workspace, *options):
    assert main(["lab", str(workspace), "--copy-only", *options]) == 0


def answer(path, **answers):
    sheet = nbformat.read(path, 4)
    for name, source in answers.items():
        official_cells(sheet)[f"{name}-answer"].source = source
    save(sheet, path)


def reword(course):
    source = course / "solutions/source/02_lcg.md"
    text = source.read_text(encoding="utf-8")
    source.write_text(text.replace("Allow about", "Set aside about"), encoding="utf-8")


def test_with_no_file_or_an_empty_one_the_files_are_as_built():
    built = {name: (COURSE / name).read_bytes() for name in student_files(COURSE)}
    assert edition_files(COURSE, Plan()) == built
    assert edition_files(COURSE, Plan(file=Path("course.toml"))) == built


@pytest.mark.parametrize("step", [1, -1, 3])
def test_the_contents_and_every_next_follow_the_order_and_no_link_is_dead(step):
    order = tuple(lesson_numbers(COURSE)[::step])
    files = edition_files(COURSE, Plan(Path("course.toml"), lessons=order, sheets=order[::2]))
    lessons = [name for name in files if re.match(r"notebooks/\d\d", name)]
    assert [name[10:12] for name in lessons] == ["00", *order]
    assert re.findall(r"^\| \[.*?\]\((\d\d)_", prose(files[FIRST_LESSON]), re.M) == list(order)
    assert "## Part " not in prose(files[FIRST_LESSON])
    for name, following in zip(lessons, [*lessons[1:], None], strict=True):
        nexts = re.findall(r"\*\*Next:\*\*.*?(?=\n\n|\Z)", prose(files[name]), re.S)
        named = [file for file in linked_files("".join(nexts), name) if file in lessons]
        assert named[:1] == ([following] if following else []), name
    for name, content in files.items():
        if name.endswith((".ipynb", ".md")):
            text = content.decode() if name.endswith(".md") else prose(content)
            linked = {file for file in linked_files(text, name) if file.endswith(".ipynb")}
            assert linked <= set(files), name


def test_a_link_keeps_its_words_except_in_a_row_of_links():
    text = "[A](a.md) · [S](../s/a.md) · [B](b.md); [see\n[1]](../s/a.md#x), [w](https://s/a.md)"
    assert without_links_to({"s/a.md"}, text, "n/a.md") == (
        "[A](a.md) · [B](b.md); see\n[1], [w](https://s/a.md)"
    )


def test_what_each_lesson_builds_on_is_found():
    assert builds_on(COURSE, "09") == ["07", "08"]
    assert [n for n in lesson_numbers(COURSE) if not builds_on(COURSE, n)] == ["01"]


def test_handouts_have_the_title_as_text_and_one_warning(course, tmp_path, capsys):
    choose(course, f"title = '{TITLE}'\nlessons = [3, 2]\n[released]\nsolutions = [2]")
    assert main(["export", str(tmp_path / "out"), "--solutions"]) == 0
    said = capsys.readouterr()
    assert "with the solutions of 02" in said.out
    assert said.err == (
        "rngcourse: Lesson 03 builds on 01, which you leave out. Lesson 03 builds on 02, which "
        "you teach after it. Lesson 02 builds on 01, which you leave out.\n"
    )

    def page(name):
        return BeautifulSoup((tmp_path / "out" / name).read_text(encoding="utf-8"), "html.parser")

    for name in ("index.html", "notebooks/00_start_here.html"):
        assert page(name).title.text == page(name).h1.text == TITLE
    assert page("notebooks/03_period.html").find("a", string="Next →")["href"] == "02_lcg.html"
    assert_withheld(tmp_path / "out", solutions=["03"], sheets=["04"])


def test_a_deleted_notebook_is_not_made_again_for_a_variant(course):
    (course / SOLUTIONS).unlink()
    files = edition_files(course, Plan(variant="2027", lessons=("02",)))
    assert SOLUTIONS not in files
    assert "../solutions/" not in prose(files[SHEET])


def test_no_solutions_withholds_the_rubric_and_the_worked_hints(tmp_path):
    lab(tmp_path / "all")
    with pytest.raises(AssertionError, match="gives away"):
        shutil.rmtree(tmp_path / "all/solutions")
        assert_withheld(tmp_path / "all", solutions=["02"])
    lab(tmp_path / "none", "--no-solutions")
    assert_withheld(tmp_path / "none", solutions=["02", "09"])


def test_a_dropped_exercise_leaves_the_others_their_numbers():
    source = COURSE / "solutions/source/02_lcg.md"
    sheet, solutions = notebooks(source, "2027", False, Plan(drop=("2.5",)).dropped("02"))
    kept = ["2.1", "2.2", "2.3", "2.4", "2.6", "2.7"]
    for notebook in (sheet, solutions):
        assert re.findall(r"^## (2\.\d)", prose(json.dumps(notebook)), re.M) == kept
    assert [own.label for own in posed("02", "2027", sheet.metadata.rngcourse.issued)] == kept


def test_a_correction_reaches_a_variant_sheet_that_was_handed_out(course, tmp_path, capsys):
    work = tmp_path / "work"
    lab(work)
    write(notebooks(course / "solutions/source/02_lcg.md", "2027", True)[0], work / SHEET)
    answer(work / SHEET, stuck="stuck_seed = 7")
    lab(work)
    assert "corrected" not in capsys.readouterr().out
    reword(course)
    lab(work)
    corrected = nbformat.read(work / "exercises/02_lcg (corrected).ipynb", 4)
    assert corrected.metadata.rngcourse.variant == "2027"
    assert official_cells(corrected)["stuck-answer"].source == "stuck_seed = 7"


def test_a_sheet_that_was_handed_out_does_not_regain_a_dropped_exercise(course, tmp_path):
    work, source = tmp_path / "work", course / "solutions/source/02_lcg.md"
    choose(course, "drop = [2.4]\n[released]\nsheets = [2]")
    write(notebooks(source, "2027", True, ["die"])[0], work / SHEET)
    lab(work)
    assert "Roll a die" not in (work / SHEET).read_text(encoding="utf-8")


@pytest.mark.slow
def test_two_weeks_of_term_on_a_students_own_computer(course, tmp_path, capsys):
    work, term = tmp_path / "work", "variant = 2027\nlessons = [2, 3]\ndrop = [2.5]\n[released]\n"
    lab(work)  # before the lecturer has chosen
    choose(course, term + "sheets = [2]")
    lab(work)
    lessons = [FIRST_LESSON, "notebooks/02_lcg.ipynb", "notebooks/03_period.ipynb"]
    assert [name for name in student_files(work) if name.endswith(".ipynb")] == [SHEET, *lessons]
    assert nbformat.read(work / SHEET, 4).metadata.rngcourse.variant == "2027"
    assert_withheld(work, solutions=["02"], sheets=["03"], variant="2027")
    answer(work / SHEET, stuck="stuck_seed = 7")
    answered = (work / SHEET).read_bytes()

    capsys.readouterr()
    choose(course, term + "sheets = [2, 3]\nsolutions = [2]")
    lab(work)
    assert "newer" not in capsys.readouterr().out
    assert (work / SHEET).read_bytes() == answered
    assert "../solutions/02_lcg.ipynb" in prose((work / FIRST_LESSON).read_bytes())
    progress = nbformat.read(work / SOLUTIONS, 4).cells[-1].outputs[0].data["text/plain"]
    assert "5 of 5 checked exercises correct: 9 of 9 marks" in progress
    assert_withheld(work, solutions=["03"], variant="2027")
    lab(work)
    assert "Running the solutions" not in capsys.readouterr().out

    reword(course)
    lab(work)
    corrected = work / "exercises/02_lcg (corrected).ipynb"
    assert "Set aside about" in prose(corrected.read_bytes())
    assert official_cells(nbformat.read(corrected, 4))["stuck-answer"].source == "stuck_seed = 7"


@pytest.mark.slow
def test_build_changes_nothing_committed_and_an_edition_follows_the_file(course, tmp_path):
    choose(course, "variant = 'a'\nlessons = [2, 3]\ndrop = [2.5]\n[released]\nsheets = [2]")
    assert main(["build", "--check"]) == 0
    assert main(["build", "--out", str(tmp_path / "out"), "--variant", "b"]) == 0
    assert student_files(tmp_path / "out") == [SHEET]
    sheet = nbformat.read(tmp_path / "out" / SHEET, 4)
    assert sheet.metadata.rngcourse.variant == "b"
    assert "## 2.5" not in prose(json.dumps(sheet))
    assert (course / SHEET).read_bytes() == (COURSE / SHEET).read_bytes()

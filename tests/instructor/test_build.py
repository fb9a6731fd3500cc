"""`rngcourse build` on small courses of its own."""

import base64
import io
import json
import shutil

import nbformat
import pytest
from exercise_harness import COURSE
from nbformat.v4 import new_code_cell, new_output
from PIL import Image
from submissions import handed_out, official_cells, stripped

from rngcourse.course.cli import main
from rngcourse.course.errors import CourseError
from rngcourse.course.sheet import CLOSING, read_sheet
from rngcourse.instructor import extras
from rngcourse.instructor.build import sources
from rngcourse.instructor.build.exercises import notebooks

LESSON = """# A lesson

Año.

## A heading starts a cell


So do two blank lines.

```python
import ipywidgets
import rngcourse as rc

print(1, flush=True)
print({"a", "b", "c"})
display(rc.plots.histogram([0.1, 0.5]))
ipywidgets.IntSlider()
```

```python tags=["raises-exception"]
rc.LCG(1, 1, 0, 0)
```
"""
BUILT, SOURCE = "notebooks/01_a.ipynb", "notebooks/source/01_a.md"
WORKED = "solutions/source/02_lcg.md"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def change(path, edit):
    notebook = nbformat.read(path, 4)
    edit(notebook.cells)
    nbformat.write(notebook, path)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    write(folder / SOURCE, LESSON)
    write(folder / WORKED, (COURSE / WORKED).read_text(encoding="utf-8"))
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        assert main(["build"]) == 0
    return folder


@pytest.fixture
def course(built, tmp_path, monkeypatch):
    folder = shutil.copytree(built, tmp_path / "mi curso á")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def refused(capsys):
    def run(*arguments):
        assert main(["build", *arguments]) == 1
        return "".join(capsys.readouterr())

    return run


@pytest.mark.slow
def test_the_same_bytes_come_from_another_folder_and_from_a_windows_editor(course, built):
    (course / SOURCE).write_bytes(LESSON.replace("\n", "\r\n").encode("utf-8-sig"))
    (course / BUILT).unlink()
    assert main(["build", "1"]) == 0
    assert (course / BUILT).read_bytes() == (built / BUILT).read_bytes()
    *prose, code, _ = nbformat.read(course / BUILT, 4).cells
    assert len(prose) == 3
    assert [sorted(output.get("data", [])) for output in code.outputs] == [
        [],
        ["image/png", "text/plain"],
        ["text/plain"],
    ]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("import warnings; warnings.warn('careful')", "gave a warning"),
        ("object()", "memory address"),
        ("import os; os.getcwd()", "path of this machine"),
        ("import os; os._exit(1)", "killed the kernel"),
    ],
)
@pytest.mark.slow
def test_a_bad_cell_is_named_and_the_old_notebook_stays(course, built, refused, code, words):
    write(course / SOURCE, f"# Title\n\n```python\n{code}\n```\n")
    message = refused("01")
    assert f"{SOURCE}: cell 2, which begins `{code}`" in message
    assert words in message
    assert (course / BUILT).read_bytes() == (built / BUILT).read_bytes()


@pytest.mark.slow
def test_a_rejected_solution_leaves_both_notebooks_and_stops_no_other_source(
    course, built, refused
):
    text = (course / WORKED).read_text(encoding="utf-8")
    write(course / WORKED, text.replace("stuck_seed = @{answer}", "stuck_seed = 0") + "More.")
    write(course / "notebooks/source/03_b.md", "# Later")
    assert "rejects the solution" in refused("02", "03")
    assert (course / "notebooks/03_b.ipynb").exists()
    for name in ("exercises/02_lcg.ipynb", "solutions/02_lcg.ipynb"):
        assert (course / name).read_bytes() == (built / name).read_bytes()


def test_an_edit_is_protected_but_running_is_not_editing(course, refused):
    def run(cells):
        cells[3].outputs = [new_output("stream", text="other")]
        cells[3].metadata.scrolled = True
        cells.append(new_code_cell(""))

    write(course / SOURCE, "# Short")
    change(course / BUILT, run)
    assert main(["build", "01"]) == 0
    change(course / BUILT, lambda cells: cells.append(new_code_cell("mine")))
    assert "--force" in refused("01")
    assert "mine" in (course / BUILT).read_text(encoding="utf-8")
    assert main(["build", "01", "--force"]) == 0
    assert "mine" not in (course / BUILT).read_text(encoding="utf-8")


def test_check_ignores_the_bytes_of_pictures(course):
    def repaint(cells):
        data, file = cells[3].outputs[1].data, io.BytesIO()
        size = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).size
        Image.new("RGB", size, "orange").save(file, "png")
        data["image/png"] = base64.b64encode(file.getvalue()).decode()

    change(course / BUILT, repaint)
    assert main(["build", "--check"]) == 0


def test_check_names_a_notebook_with_a_damaged_picture(course, capsys):
    change(course / BUILT, lambda cells: cells[3].outputs[1].data.update({"image/png": "AAAA"}))
    assert main(["build", "--check"]) == 1
    assert f"{BUILT} holds a damaged picture" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda c: (c / "exercises/02_lcg.ipynb").unlink(), "exercises/02_lcg.ipynb is missing"),
        (lambda c: (c / SOURCE).unlink(), "01_a.ipynb has no source"),
        (lambda c: shutil.copy(c / BUILT, c / "exercises"), "exercises/01_a.ipynb has no source"),
        (lambda c: write(c / SOURCE, LESSON + "More."), "differs from its source"),
        (lambda c: write(c / SOURCE, LESSON.replace("raises-", "")), "differs from its source"),
        (lambda c: write(c / BUILT, "[]"), "not a readable notebook"),
        (lambda c: change(c / BUILT, list.pop), "edited by hand"),
        (lambda c: change(c / BUILT, lambda cells: cells[3].outputs.pop(1)), "run or cleared"),
        (lambda c: (c / SOURCE).write_bytes(LESSON.encode("cp1252")), "line 3 is not UTF-8"),
    ],
)
def test_check_fails_on_drift(course, refused, spoil, words):
    spoil(course)
    assert words in refused("--check")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("### Reasoning", "### Resoning", "not Hint, Hint, Resoning"),
        ("### Reasoning", "#### Reasoning", "must be a heading that starts with `### `"),
        ("### What to notice", "### Hint", "in the order"),
        (" {#steps}", "", "needs its exercise's id"),
        ("{#steps}", "{#step}", "must agree"),
        ("@{seed}", "@{sede}", "exercise steps: @{sede} cannot be filled in"),
        ("@{seed}", "@{seed\n}", "must close on the same line"),
        ("x = @{x}", "x = = 1", "SyntaxError"),
    ],
)
def test_a_slip_in_a_source_is_named(course, refused, old, new, words):
    write(course / WORKED, (course / WORKED).read_text(encoding="utf-8").replace(old, new, 1))
    assert words in refused("02")


@pytest.mark.slow
def test_an_edition_has_new_numbers_and_can_leave_out_the_solutions(course, tmp_path, refused):
    whole, handout, name = tmp_path / "whole", tmp_path / "handout", "exercises/02_lcg.ipynb"
    assert main(["build", "--variant", "Año 2", "--out", str(whole)]) == 0
    options = ["--variant", "An\u0303o 2", "--no-solutions", "--out"]
    assert main(["build", *options, str(handout)]) == 0
    assert list(handout.rglob("*.*")) == [handout / name]
    assert (handout / name).read_bytes() == (whole / name).read_bytes()
    standard = "$a = 11$, $c = 4$, $m = 25$"
    assert standard in (course / name).read_text(encoding="utf-8")
    for path in (whole / name, whole / "solutions/02_lcg.ipynb"):
        assert standard not in path.read_text(encoding="utf-8")
    assert main(["build", "--check", *options, str(handout)]) == 0
    assert "already holds solutions" in refused(*options, str(whole))
    assert "already holds the variant Año 2" in refused("--variant", "3", "--out", str(whole))


def test_the_points_of_a_good_answer_unfold_except_in_an_edition(course):
    text = (COURSE / WORKED).read_text(encoding="utf-8")
    before, heading, notice = text.rpartition("### What to notice")
    before = before.partition("### A good answer")[0]
    write(course / WORKED, f"{before}### A good answer\n\n- Slope @{{a}}.\n\n{heading}{notice}")
    exercises, solutions = notebooks(course / WORKED, None, alone=False)
    answer, fold = exercises.cells[-4:-2]
    assert answer.metadata.nbgrader.grade_id == "lines"
    assert fold.source.startswith("<details>")
    assert "- Slope 5." in fold.source
    assert "- Slope 5." in str(solutions)
    assert "BEGIN SOLUTION" not in str(solutions)
    assert "Slope" not in str(notebooks(course / WORKED, None, alone=True)[0])


def test_another_copys_checks_are_not_used_and_an_installed_package_is_not_rewritten(
    course, refused, monkeypatch
):
    write(course / "rngcourse/lessons/l02_lcg/checks.py", "")
    for options in ([], ["--check"], ["--out", "../edition"]):
        assert "would read the checks in" in refused(*options)
    shutil.rmtree(course / "rngcourse")
    monkeypatch.setattr(sources, "PACKAGE", course.parent.resolve())
    assert "would rewrite the installed course" in refused()
    assert main(["build", "--check"]) == 0


def test_refusals(course, refused, monkeypatch, capsys):
    assert "There are: 01 and 02" in refused("99")
    assert "need --out" in refused("--variant", "2027")
    assert "folder of its own" in refused("--variant", "2027", "--out", ".")
    assert "name of a variant" in refused("--variant", "", "--out", "new")
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert main(["export", "new"]) == 1
    assert 'pip install -e ".[instructor]"' in capsys.readouterr().err


@pytest.mark.parametrize("variant", [None, "Año 2"])
def test_the_stamp_is_folded_away_and_can_be_read_without_metadata(variant):
    sheet, _ = handed_out(variant=variant)
    setup, issued = official_cells(sheet)["setup"], sheet.metadata.rngcourse.issued
    assert setup.metadata.jupyter.source_hidden
    assert max(map(len, setup.source.splitlines())) < 90
    found = read_sheet(json.dumps(stripped(sheet)).encode())
    assert (found.issued, found.variant) == (issued, variant)


def test_a_sheets_parts_are_found_without_their_english():
    sheet, solutions = handed_out()
    sheet.cells[-2].source = "## Tu progreso"
    assert read_sheet(json.dumps(sheet).encode()).sections({})[-2:] == [CLOSING] * 2
    solutions.cells = [official_cells(solutions)["setup"]]
    with pytest.raises(CourseError, match="solutions"):
        read_sheet(json.dumps(solutions).encode())

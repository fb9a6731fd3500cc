"""A lab or a check runs although the cells above it have not."""

import json

import pytest
from IPython.core.interactiveshell import InteractiveShell
from submissions import COURSE, handed_out, official_cells
from traitlets.config import Config

from rngcourse.course import prepare
from rngcourse.course.cells import cell_id
from rngcourse.instructor.build.lessons import lesson_targets


@pytest.fixture
def shell(monkeypatch):
    shell = InteractiveShell(config=Config({"HistoryManager": {"enabled": False}}))
    monkeypatch.setattr(prepare, "get_ipython", lambda: shell)
    monkeypatch.setattr("IPython.core.getipython.get_ipython", lambda: shell)
    monkeypatch.setattr("IPython.display.display", lambda thing, **_: print(repr(thing)))
    yield shell
    shell.restore_sys_module_state()


def as_sent(*sources, edited=()):
    return json.dumps([["own" if text in edited else cell_id(text), text] for text in sources])


def run_alone(shell, notebook, cell):
    code = [c for c in notebook.cells[: notebook.cells.index(cell) + 1] if c.cell_type == "code"]
    prepare.supply(json.dumps([[c.id, c.source] for c in code]))
    shell.run_cell(cell.source).raise_error()


def test_only_what_the_cell_lacks_is_run(shell):
    imports = "import math\nimport no_such_module\nfrom rngcourse import labs"
    function = "def area(r):\n    return math.pi * r * r\n\nprint(1 / 0)"
    prepare.supply(as_sent(imports, "r = 1 / 0", function, "size = 2", "labs, area(size)"))
    assert shell.ev("round(area(size), 2), labs.__name__") == (12.57, "rngcourse.labs")


def test_a_students_values_and_code_are_left_alone(shell):
    own = "def f():\n    return 2\n\nran = True"
    shell.run_cell("a = 5")
    cells = ["a, b = 1, 2", "def f():\n    return 1", own, "labs, a, b, f"]
    prepare.supply(as_sent(*cells, edited=[own]))
    assert shell.ev("a, b") == (5, 2)
    assert not {"f", "ran"} & set(shell.user_ns)


def test_an_ordinary_cell_gets_imports_but_no_variable_that_may_have_changed(shell):
    prepare.supply(as_sent("import math", "xs = []", "xs.append(1)", "math.fsum(xs)"))
    assert "math" in shell.user_ns and "xs" not in shell.user_ns


def test_a_lab_starts_by_itself_only_if_nothing_that_it_uses_is_edited():
    cells = ["import math", "k = 2", "def f(x):\n    return k * x", "other = 1", "labs.own(f)"]
    may = [prepare.can_start(as_sent(*cells, edited=[cell])) for cell in cells]
    assert may == [True, False, False, True, False]


def test_a_failure_is_told_in_the_cell_that_follows(shell, capsys):
    prepare.supply(as_sent("check = int('x')", "check()"))
    for expected in (1, 0):
        shell.run_cell("pass")
        assert capsys.readouterr().err.count("ValueError: invalid literal") == expected


def test_a_check_answers_with_nothing_else_run(shell, capsys):
    sheet, _ = handed_out()
    cells = official_cells(sheet)
    run_alone(shell, sheet, cells["steps"])
    assert "Not attempted yet (exercise 2.1)" in capsys.readouterr().out

    cells["stuck-answer"].source = "stuck_seed = 7"
    run_alone(shell, sheet, cells["stuck"])
    assert "Run the cell that holds it" in capsys.readouterr().out
    assert "stuck_seed" not in shell.user_ns
    run_alone(shell, sheet, cells["stuck-answer"])
    run_alone(shell, sheet, cells["stuck"])
    assert "Correct (exercise 2.2)" in capsys.readouterr().out


@pytest.mark.slow
def test_every_lab_of_every_lesson_runs_first(shell):
    tried = 0
    for source in sorted(COURSE.glob("notebooks/source/[0-9]*.md")):
        notebook = lesson_targets(source)[0].notebook
        for cell in notebook.cells:
            if cell.cell_type == "code" and "labs." in cell.source:
                shell.reset()
                run_alone(shell, notebook, cell)
                tried += 1
    assert tried > 25

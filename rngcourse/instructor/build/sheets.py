"""Laying out the cells of an exercise notebook, and of its solutions."""

import copy
import json
import textwrap
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from ..._language import tr, tr_later, tr_plural
from ...checks.checker import check_call
from ...checks.exercise import Kind
from ...course.files import WITH_SOLUTIONS
from ...course.sheet import CLOSING_PART, EXERCISES_PART, FOLD, SOLUTIONS_PART
from .outline import Outline
from .starters import starter

IMPORTS = """import math

import numpy as np

import rngcourse as rc
from rngcourse.checks import Checker"""
_THINK, _CODE = (tr_later("✎ Think"), "204,121,167"), (tr_later("⌨ Code"), "0,114,178")
_HOW_TO = tr_later(
    "For each exercise, replace the `...` with your answer, run that cell, and run the `check` "
    "cell under it. To run a cell, press Shift+Enter or ▶. A check accepts any right answer, and "
    "says what is wrong with the others. Try as often as you like, in any order."
)
_RULES = tr_later(
    "In a function you may use `math`, NumPy and SciPy, and `rc` too unless the exercise says "
    "otherwise. But do not hand the whole job to the package's own function: the aim is to write "
    "it yourself. Where a function is given `rng`, take every random number from `rng.random()` or "
    "`rng.uniform()`. The check's `rng` has no other methods, and cannot be a `random_state`."
)
# The set-up cell is folded, and this first line is all that shows of it.
_SETUP_NOTE = tr_later("Set-up, which runs by itself. In VS Code or Colab, run it first.")
# The first release does not know `issued`, and so cannot give this advice itself.
_STAMP_NOTE = tr_later(
    "`issued` records this sheet's numbers. If this cell fails, update rngcourse."
)
_WORKED = tr_later("Last hint: a worked example")
_COMPARE = tr_later("When you have written yours: the points that a good answer makes")


def _checker(lesson: str, variant: str | None, issued: str) -> str:
    lines = [f'"{lesson}",']
    if variant:
        lines.append(f"variant={json.dumps(variant, ensure_ascii=False)},")
    lines += ["issued=(", *(f'    "{piece}"' for piece in textwrap.wrap(issued, 72)), "),"]
    arguments = "".join(f"    {line}\n" for line in lines)
    return f"Checker(\n{arguments})"


def opening(lesson: str, variant: str | None, issued: str, solved: bool) -> list[NotebookNode]:
    checker = _checker(lesson, variant, issued)
    code = f"# {tr(_SETUP_NOTE)}\n{IMPORTS}\n\n# {tr(_STAMP_NOTE)}\ncheck = {checker}"
    setup = _graded(new_code_cell(code), "setup", locked=True)
    setup.metadata.jupyter = {"source_hidden": True}
    setup.metadata.rngcourse = {"part": SOLUTIONS_PART if solved else EXERCISES_PART}
    how_to = [] if solved else [new_markdown_cell(f"{tr(_HOW_TO)}\n\n{tr(_RULES)}")]
    return [*how_to, setup]


def closing() -> list[NotebookNode]:
    return [
        new_markdown_cell(
            "## " + tr("Your progress"), metadata={"rngcourse": {"part": CLOSING_PART}}
        ),
        _graded(new_code_cell("check.progress()"), "progress", locked=True),
    ]


def exercise_cells(outline: Outline, edition: bool) -> list[NotebookNode]:
    """The student's cells. They are made without the worked parts, which so cannot leak."""
    cells = _question(outline)
    if outline.worked and not edition:
        cells.append(_with_solutions(tr(_WORKED), outline.worked))
    cells += _answer_and_check(outline, starter(outline))
    if outline.points and not edition:
        cells.append(_with_solutions(tr(_COMPARE), outline.points))
    return cells


def _with_solutions(label: str, text: str) -> NotebookNode:
    """A fold that gives enough away to be withheld when the solutions are."""
    return new_markdown_cell(_fold(label, f"{text}\n\n"), metadata={"tags": [WITH_SOLUTIONS]})


def solution_cells(outline: Outline) -> list[NotebookNode]:
    exercise, given = outline.exercise, []
    if exercise.kind is Kind.BUG:
        lead = tr("The code as given:")
        given = [new_markdown_cell(f"{lead}\n\n```python\n{starter(outline)}\n```")]
    written = exercise.kind is Kind.EXPLAIN
    answer = f"**{tr('Answer')}.** {outline.answer}" if written else outline.answer
    points = [new_markdown_cell(outline.points)] if outline.points else []
    return [
        *_question(outline, *given),
        *_worked(outline.reasoning, tr("Reasoning"), f"{exercise.id}-reasoning"),
        *_answer_and_check(outline, answer),
        *_worked(points, tr("A good answer makes these points"), f"{exercise.id}-points"),
        *_worked(outline.notice, tr("What to notice"), f"{exercise.id}-notice"),
    ]


def _question(outline: Outline, *given: NotebookNode) -> list[NotebookNode]:
    exercise = outline.exercise
    task, colour = _THINK if exercise.kind in (Kind.BY_HAND, Kind.EXPLAIN) else _CODE
    style = (
        f"border-left:5px solid rgb({colour});background-color:rgba({colour},0.15);"
        "padding:0.3em 0.9em;margin-bottom:1em"
    )
    marks = tr_plural("{n} mark", "{n} marks", exercise.marks)
    about = f"{tr(exercise.kind.value)} · {marks}"
    banner = f'<div style="{style}"><strong>{tr(task)}</strong> · {about}</div>'
    heading = f"## {exercise.label} {outline.title}\n\n{banner}"
    hints = [new_markdown_cell(_nested(outline.hints))] if outline.hints else []
    return [*_led_by(heading + "\n\n", outline.statement), *given, *hints]


def _nested(hints: list[str]) -> str:
    """Put each hint inside the one before, so that they open one at a time."""
    text = ""
    for number, hint in reversed(list(enumerate(hints, 1))):
        numbered = tr("Hint {number} of {count}", number=number, count=len(hints))
        label = numbered if len(hints) > 1 else tr("Hint")
        text = _fold(label, f"{hint}\n\n{text}") + "\n"
    return text.strip()


def _fold(label: str, text: str) -> str:
    return f"{FOLD}<strong>{label}</strong></summary>\n\n{text}</details>"


def _answer_and_check(outline: Outline, answer: str) -> list[NotebookNode]:
    exercise = outline.exercise
    marked = {"grade": True, "points": exercise.marks}
    if exercise.kind is Kind.EXPLAIN:
        return [_graded(new_markdown_cell(answer), exercise.id, solution=True, **marked)]
    return [
        _graded(new_code_cell(answer), f"{exercise.id}-answer", solution=True),
        _graded(new_code_cell(check_call(exercise)), exercise.id, locked=True, **marked),
    ]


def _worked(cells: list[NotebookNode], lead: str, name: str) -> list[NotebookNode]:
    """Mark the worked parts so that a plain `nbgrader generate_assignment` empties them too."""
    cells = _led_by(f"**{lead}.** ", cells) if cells else []
    for number, cell in enumerate(cells, 1):
        if cell.cell_type == "code":
            _graded(cell, f"{name}-{number}", solution=True)
        else:
            cell.source = f"<!-- BEGIN MARK SCHEME -->\n\n{cell.source}\n\n<!-- END MARK SCHEME -->"
            _graded(cell, f"{name}-{number}", task=True, locked=True, points=0)
    return cells


def _led_by(lead: str, cells: list[NotebookNode]) -> list[NotebookNode]:
    cells = copy.deepcopy(cells)
    if not cells or cells[0].cell_type != "markdown":
        return [new_markdown_cell(lead.strip()), *cells]
    starts_a_block = cells[0].source.startswith(("|", "- ", "1. ", "$$", "#", ">", "```", "<"))
    cells[0].source = (lead.strip() + "\n\n" if starts_a_block else lead) + cells[0].source
    return cells


def _graded(cell: NotebookNode, name: str, **roles: Any) -> NotebookNode:
    plain = {"grade": False, "locked": False, "solution": False, "task": False}
    cell.metadata.nbgrader = {"grade_id": name, "schema_version": 3, **plain, **roles}
    cell.metadata.deletable = False
    if roles.get("locked") and cell.cell_type == "code":
        cell.metadata.editable = False
    return cell

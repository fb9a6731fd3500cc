"""The parts of a file in solutions/source: an introduction, then one outline an exercise."""

import ast
import re
from dataclasses import dataclass, field

from nbformat import NotebookNode

from ..._words import listed
from ...checks.exercise import Exercise, Kind, Lesson
from ...checks.parameters import Numbers, fill, names_shown
from ...course.errors import CourseError
from .sources import read_cells
from .worked import worked_hint

_EXERCISE = re.compile(r"## +(?P<title>.+?) *\{#(?P<id>\w+)\} *")
_PARTS = ("Hint", "Reasoning", "Answer", "A good answer", "What to notice")
_MISTYPED = re.compile(rf"#+ *({'|'.join(_PARTS)}|Solution)", re.IGNORECASE)
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})")


@dataclass
class Outline:
    """One exercise, with its numbers filled in."""

    exercise: Exercise
    numbers: Numbers
    title: str
    statement: list[NotebookNode]
    hints: list[str] = field(default_factory=list)
    reasoning: list[NotebookNode] = field(default_factory=list)
    answer: str = ""
    notice: list[NotebookNode] = field(default_factory=list)
    points: str = ""
    """What a good written answer says, as a Markdown list."""
    shown: set[str] = field(default_factory=set)
    """The names of the numbers in the question, as opposed to its hints and solution."""
    worked: str = ""
    """The same problem with other numbers, fully worked, in Markdown. Only for work by hand."""


def read_outlines(
    text: str, lesson: Lesson, variant: str | None
) -> tuple[list[NotebookNode], list[Outline]]:
    """Return the cells of the introduction, and the exercises."""
    (_, introduction), *sections = _split(text, "## ")
    headings = []
    for heading, _ in sections:
        if not (match := _EXERCISE.fullmatch(heading)):
            raise CourseError(f"`{heading}` needs its exercise's id, as in `## Title {{#id}}`.")
        headings.append(match)
    if [match["id"] for match in headings] != list(lesson.exercises):
        raise CourseError(
            f"its exercises are {listed(match['id'] for match in headings) or 'none'}, but those "
            f"of the lesson's checks.py are {listed(lesson.exercises)}. The two must agree, "
            "in the same order."
        )
    if "@{" in introduction or not introduction.lstrip().startswith("# "):
        raise CourseError("it must open with `# Title`, and use @{...} only inside an exercise.")
    outlines = []
    for match, (_, body) in zip(headings, sections, strict=True):
        try:
            outlines.append(_outline(lesson.exercises[match["id"]], match["title"], body, variant))
        except Exception as error:  # the recipe is the author's code, and may raise anything
            kind = "" if type(error) is ValueError else f"{type(error).__name__}: "
            raise CourseError(f"exercise {match['id']}: {kind}{error}") from None
    return read_cells(introduction), outlines


def _outline(exercise: Exercise, title: str, body: str, variant: str | None) -> Outline:
    numbers = exercise.numbers(variant)
    (_, statement), *parts = _split(fill(body, numbers), "### ")
    names = [heading[4:].strip() for heading, _ in parts]
    # Strict, because a mistyped heading must never leave a solution inside a hint.
    unknown = [name for name in names if name not in _PARTS]
    once = [name for name in names if name != "Hint"]
    if unknown or "Answer" not in names or len(set(once)) < len(once):
        raise ValueError(
            "its `###` headings must be any number of Hint, one Answer, and at most one each of "
            f"Reasoning, A good answer and What to notice, not {listed(names) or 'none'}."
        )
    if names != sorted(names, key=_PARTS.index):
        raise ValueError(f"its parts must come in the order {listed(_PARTS)}.")
    texts = {name: text for name, (_, text) in zip(names, parts, strict=True)}
    if "A good answer" in texts and exercise.kind is not Kind.EXPLAIN:
        raise ValueError("only an explain exercise has the part A good answer.")
    (_, raw_statement), *raw_parts = _split(body, "### ")
    unfilled = {heading[4:].strip(): text for heading, text in raw_parts}
    question = title + raw_statement + exercise.faulty
    return Outline(
        exercise,
        numbers,
        fill(title, numbers),
        read_cells(statement),
        [text.strip() for name, (_, text) in zip(names, parts, strict=True) if name == "Hint"],
        read_cells(texts.get("Reasoning", "")),
        _answer(exercise, texts["Answer"]),
        read_cells(texts.get("What to notice", "")),
        texts.get("A good answer", "").strip(),
        names_shown(question, numbers),
        worked_hint(exercise, variant, {"Statement": raw_statement, **unfilled}),
    )


def _answer(exercise: Exercise, text: str) -> str:
    cells = read_cells(text)
    if exercise.kind is Kind.EXPLAIN:
        if not cells or any(cell.cell_type != "markdown" for cell in cells):
            raise ValueError("a written Answer is prose. Put code under What to notice.")
        return text.strip()
    if [cell.cell_type for cell in cells] != ["code"]:
        raise ValueError("its Answer must be one block of Python and nothing else.")
    ast.parse(cells[0].source, "its Answer")
    return cells[0].source


def _split(text: str, marker: str) -> list[tuple[str, str]]:
    """Cut at each heading that starts with `marker` outside a code fence."""
    sections, fence = [("", "")], ""
    for line in text.splitlines(keepends=True):
        if mark := _FENCE.match(line):
            fence = ("" if mark[1].startswith(fence) else fence) if fence else mark[1]
        if line.startswith(marker) and not fence:
            sections.append((line.strip(), ""))
        else:
            if not fence and marker == "### " and _MISTYPED.fullmatch(line.strip()):
                raise ValueError(f"`{line.strip()}` must be a heading that starts with `### `.")
            sections[-1] = (sections[-1][0], sections[-1][1] + line)
    return sections

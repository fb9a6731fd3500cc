"""The questions and model answers of a sheet, on the numbers that it was issued with."""

from dataclasses import dataclass
from pathlib import Path

from ...checks.exercise import Exercise, Kind, Lesson, load_lesson
from ...checks.issued import Posed
from ...course.errors import CourseError
from ..build import sheets, sources
from ..build.exercises import without_links
from ..build.outline import Outline, read_outlines
from ..build.starters import starter
from .job import Issue

# In releases 55e534e and 37ac824. Later sheets have the prompt that the build writes for them.
_RELEASED_PROMPT = "*Double-click here, and replace this line with your answer.*"


@dataclass(frozen=True)
class Scheme:
    issue: Issue
    exercises: list[Posed]
    outlines: dict[str, Outline]
    """Of the exercises that the course still has."""
    given: frozenset[str]
    """The text of each cell that the sheet would be built with today."""
    prompts: frozenset[str]
    """What a written answer's cell may hold before the student has typed in it."""

    def differences(self) -> dict[str, str]:
        """Say how the sheet differs from the course as it now stands, by exercise."""
        course = load_lesson(self.issue.lesson).exercises
        notes = {own.id: _difference(own, course.get(own.id)) for own in self.exercises}
        for id in course.keys() - notes.keys():
            label = course[id].label
            notes[id] = f"This sheet is from before {label}, and is marked without it."
        return {id: note for id, note in sorted(notes.items()) if note}


def _difference(own: Posed, now: Exercise | None) -> str:
    label = own.label
    if now is None:
        return f"Exercise {label} is not in this copy of the course, so needs a person."
    if own.exercise is None:
        return f"Exercise {label} is set differently in this copy of the course, so needs a person."
    if own.marks != now.marks:
        return (
            f"Exercise {label} has other marks in the course now, and was marked as this sheet "
            "has it."
        )
    if own.difference:
        return (
            f"Exercise {label} has other numbers in the course now, and was marked as this sheet "
            "has it."
        )
    return ""


def read_scheme(source: Path, issue: Issue) -> Scheme:
    """Raises ValueError for a fault in the sheet, and CourseError for one in the course."""
    exercises, text = issue.exercises(), sources.read_text(source)
    course, as_issued = load_lesson(issue.lesson), Lesson(issue.lesson)
    own = {posed.id: posed.exercise for posed in exercises}
    as_issued.exercises = {id: own.get(id) or now for id, now in course.exercises.items()}
    try:
        _, outlines = read_outlines(text, as_issued, issue.variant)
    except CourseError as error:
        read_outlines(text, course, issue.variant)
        raise ValueError(f"The course's text does not suit this sheet's numbers: {error}") from None
    cells = [*sheets.closing(), *(c for o in outlines for c in sheets.exercise_cells(o, False))]
    given = frozenset(text for c in cells for text in (c.source, without_links(c.source)))
    written = [outline for outline in outlines if outline.exercise.kind is Kind.EXPLAIN]
    prompts = frozenset([_RELEASED_PROMPT, *map(starter, written)])
    return Scheme(issue, exercises, {o.exercise.id: o for o in outlines}, given, prompts)


def question_of(outline: Outline) -> str:
    return without_links(
        "\n\n".join(
            f"```python\n{cell.source}\n```" if cell.cell_type == "code" else cell.source
            for cell in outline.statement
        )
    )


def model_of(outline: Outline) -> str:
    if outline.exercise.kind is Kind.EXPLAIN and outline.points:
        return f"{outline.points}\n\n{without_links(outline.answer)}"
    return without_links(outline.answer)

"""The questions and model answers of a sheet, on the numbers that it was issued with."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..._language import speaking, tr_later
from ...checks.exercise import Exercise, Kind, Lesson, load_lesson
from ...checks.issued import Posed
from ...course.errors import CourseError
from ..build import sheets, sources
from ..build.exercises import without_links
from ..build.outline import Outline, read_outlines
from ..build.starters import starter
from ..translation.sources import translated_checks
from .job import Issue
from .notes import Note, note

# In releases 55e534e and 37ac824. Later sheets have the prompt that the build writes for them.
_RELEASED_PROMPT = "*Double-click here, and replace this line with your answer.*"


@dataclass(frozen=True)
class Scheme:
    issue: Issue
    exercises: list[Posed]
    outlines: dict[str, Outline]
    """Of the exercises that the course still has."""
    language: str
    own_outlines: dict[str, Outline]
    """The same, in the sheet's language."""
    given: frozenset[str]
    """The text of each cell that the sheet would be built with today."""
    prompts: frozenset[str]
    """What a written answer's cell may hold before the student has typed in it."""

    def differences(self) -> dict[str, Note]:
        """Say how the sheet differs from the course as it now stands, by exercise."""
        course = load_lesson(self.issue.lesson).exercises
        notes = {own.id: _difference(own, course.get(own.id)) for own in self.exercises}
        for id in course.keys() - notes.keys():
            label = course[id].label
            notes[id] = note(
                tr_later("This sheet is from before {label}, and is marked without it."),
                label=label,
            )
        return {id: said for id in sorted(notes) if (said := notes[id])}


def _difference(own: Posed, now: Exercise | None) -> Note | None:
    label = own.label
    if now is None:
        return note(
            tr_later("Exercise {label} is not in this copy of the course, so needs a person."),
            label=label,
        )
    if own.exercise is None:
        return note(
            tr_later(
                "Exercise {label} is set differently in this copy of the course, so needs a person."
            ),
            label=label,
        )
    if own.marks != now.marks:
        return note(
            tr_later(
                "Exercise {label} has other marks in the course now, and was marked as this "
                "sheet has it."
            ),
            label=label,
        )
    if own.difference:
        return note(
            tr_later(
                "Exercise {label} has other numbers in the course now, and was marked as this "
                "sheet has it."
            ),
            label=label,
        )
    return None


def read_scheme(source: Path, issue: Issue, language: str = "en") -> Scheme:
    """Raises ValueError for a fault in the sheet, and CourseError for one in the course."""
    exercises, outlines = issue.exercises(), {}
    given, prompts = set(), {_RELEASED_PROMPT}
    for each in {"en", language}:
        with speaking(each):
            outlines[each] = _outlines(source, issue, exercises, each)
            cells = sheets.closing()
            for outline in outlines[each].values():
                cells += sheets.exercise_cells(outline, False)
                if outline.exercise.kind is Kind.EXPLAIN:
                    prompts.add(starter(outline))
        given |= {text for cell in cells for text in (cell.source, without_links(cell.source))}
    english, own = outlines["en"], outlines[language]
    return Scheme(issue, exercises, english, language, own, frozenset(given), frozenset(prompts))


def _outlines(source: Path, issue: Issue, sheet: list[Posed], language: str) -> dict[str, Outline]:
    text, course = sources.read_translated(source), translated_checks(source, language)
    as_issued = Lesson(issue.lesson)
    as_issued.exercises = dict(course.exercises)
    for own in sheet:
        if own.exercise:
            faulty = course.exercises[own.id].faulty
            as_issued.exercises[own.id] = replace(own.exercise, faulty=faulty)
    try:
        _, outlines = read_outlines(text, as_issued, issue.variant)
    except CourseError as error:
        read_outlines(text, course, issue.variant)
        raise ValueError(f"The course's text does not suit this sheet's numbers: {error}") from None
    return {outline.exercise.id: outline for outline in outlines}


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

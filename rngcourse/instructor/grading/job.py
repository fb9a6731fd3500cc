"""What passes between the command and the process that runs a notebook."""

from dataclasses import dataclass, field, replace

from ...checks.exercise import Exercise, load_lesson
from ...checks.issued import Posed, posed

JOB, OUTCOME = "job.json", "outcome.json"
PLACE = "place.txt"
"""Says what is running, in case Python does not survive it: the cell's index, a space, and then
the statement's number or the id of the exercise being checked."""
OVERRUN = "overrun.txt"
"""Is empty unless the process was ended for taking too long."""
TIME, MEMORY = "time", "memory"


@dataclass(frozen=True)
class Issue:
    """A sheet as it was issued, and the variant that it is marked as."""

    lesson: str
    made_from: str | None
    issued: str | None
    variant: str | None

    def exercises(self) -> list[Posed]:
        sheet = posed(self.lesson, self.made_from, self.issued)
        if self.variant == self.made_from:
            return sheet
        course = load_lesson(self.lesson).exercises
        return [_set_as(own, course[own.id]) if own.id in course else own for own in sheet]


def _set_as(own: Posed, exercise: Exercise) -> Posed:
    position = int(own.label.partition(".")[2])
    return Posed(own.id, own.label, own.marks, replace(exercise, position=position))


@dataclass(frozen=True)
class Job:
    issue: Issue
    code: list[str]
    """Of each cell. Markdown is left empty."""
    sections: list[str]
    checked_after: dict[str, int]
    """For each exercise, the cell that its check follows."""
    timeout: int
    language: str = "en"
    hopeless: dict[str, str] = field(default_factory=dict)
    """The places at which an earlier try had to be ended, each for TIME or for MEMORY."""


@dataclass
class Judged:
    status: str
    text: str
    html: str
    diagnosis: str = ""
    """In English, whatever the sheet's language."""
    remark: str = ""
    """A sentence that is still to be translated, with the field `label`."""


@dataclass
class Outcome:
    judged: dict[str, Judged] = field(default_factory=dict)
    errors: list[list[str]] = field(default_factory=list)
    """Those of each cell."""
    stopped: int = 0
    """How many cells ran out of time."""

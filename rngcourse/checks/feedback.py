"""Putting a message together: first the fault or its place, and then one piece of evidence."""

from collections.abc import Sequence
from dataclasses import dataclass

from .habits import Habit
from .slips.search import Found
from .verdict import Recognised, Refused, Wrong, sentences

_MOST_HABITS = 2


@dataclass(frozen=True)
class Feedback:
    lead: str = ""
    rest: str = ""
    lines: Sequence[str] = ()
    """To be set in a fixed font."""

    @property
    def message(self) -> str:
        return sentences(self.lead, self.rest)


def explained(wrong: Wrong, habits: Sequence[Habit], slip: Found | None) -> Feedback:
    """Combine what the judge said with the habits and the faulty line that were found."""
    is_named = isinstance(wrong, Recognised | Refused)
    # Beside a habit or a line, a likeness that the judge noticed would only distract.
    briefly = wrong.lead if is_named else wrong.evidence or wrong.lead
    lines = [wrong.code, *(slip.quotations if slip else [])]
    if habits:
        first, *others = habits = habits[:_MOST_HABITS]
        rest = sentences(*(habit.sentence for habit in others), slip.place if slip else "", briefly)
        return Feedback(first.sentence, rest, [*(habit.quotation for habit in habits), *lines])
    if slip and is_named:  # several edits may mend one fault, so a second cause could mislead
        return Feedback(wrong.lead, sentences(slip.place, wrong.evidence), lines)
    if slip:
        return Feedback(sentences(slip.place, slip.kind), briefly, lines)
    return Feedback(wrong.lead, wrong.evidence, [*lines, *wrong.steps])

"""Putting a message together: first the fault or its place, and then one piece of evidence."""

from collections.abc import Sequence
from dataclasses import dataclass

from .._language import tr
from .findings import Findings
from .verdict import Evident, Recognised, Refused, Wrong, sentences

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


def explained(wrong: Wrong, found: Findings) -> Feedback:
    """Combine what the judge said with what was found afterwards."""
    is_named, slip = isinstance(wrong, Recognised | Refused), found.slip
    # Beside a habit or a line, a likeness that the judge noticed would only distract.
    briefly = wrong.lead if is_named else wrong.evidence or wrong.lead
    briefly = sentences(briefly, found.other_answer)
    method = found.method and sentences(tr("Go over the method."), found.method)
    lines = [wrong.code, *(slip.quotations if slip else [])]
    if found.habits:
        first, *others = habits = found.habits[:_MOST_HABITS]
        rest = sentences(*(habit.sentence for habit in others), slip.place if slip else "", briefly)
        if not (first.quotation or slip or is_named):
            rest = sentences(rest, method)
        return Feedback(first.sentence, rest, [*(habit.quotation for habit in habits), *lines])
    if slip and is_named:  # several edits may mend one fault, so a second cause could mislead
        return Feedback(wrong.lead, sentences(slip.place, wrong.evidence), lines)
    if slip:
        rest = sentences(slip.evidence or briefly, "" if slip.kind or slip.names_a_step else method)
        return Feedback(sentences(slip.place, slip.kind), rest, lines)
    if is_named or isinstance(wrong, Evident):
        return Feedback(wrong.lead, wrong.evidence, lines)
    if step := found.missing_step:
        return Feedback(step.place, sentences(step.evidence, method), step.quotations)
    rest = sentences(wrong.evidence, method, found.other_answer)
    return Feedback(wrong.lead, rest, [*lines, *wrong.steps])

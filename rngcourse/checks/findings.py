"""Looking further into a wrong answer: for a habit, and then for the place where it goes wrong."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from .habits import Habit, Setting, habits_in
from .method import Method
from .slips.astray import in_words, least_swaps
from .slips.beside import Beside
from .slips.found import Found
from .slips.search import SECONDS, Guard, Known, find_slip
from .slips.typed import find_misreading, find_wrong_number
from .student import Chatter
from .tracer import Stopped
from .verdict import Comparison, Recognised, Refused, Wrong, WrongValue
from .watchdog import Watchdog


@dataclass
class Findings:
    method: str
    habits: list[Habit] = field(default_factory=list)
    slip: Found | None = None
    missing_step: Found | None = None
    other_answer: str = ""
    """A known mistake in a later answer to the same exercise."""


def findings(
    wrong: Wrong,
    answers: Sequence[Any],
    setting: Setting,
    guard: Guard,
    method: Method,
    brief: bool,
) -> Findings:
    """If this fails half-way, what it has found stands. If `brief`, the place is not sought."""
    found = Findings(method.outline)
    with suppress(Exception, Stopped), Chatter().collected():
        found.habits = habits_in(answers, setting)
        value = wrong.value if wrong.value and wrong.value.name in setting.names else None
        if value:
            found.other_answer = _later_mistake(value, answers, setting)
        if brief or isinstance(wrong, Refused) or any(habit.quotation for habit in found.habits):
            return found
        if not any(map(callable, answers)):
            if isinstance(wrong, Recognised):  # then an edit could give the answer only by chance
                return found
            found.slip = find_misreading(setting.names, answers, setting.check)
            if value and not found.slip:
                found.slip = find_wrong_number(value, answers[setting.names.index(value.name)])
            return found
        deadline = time.process_time() + SECONDS
        known = Known.CAUSE if isinstance(wrong, Recognised) else Known.NOTHING
        if wrong.comparison and len(answers) == 1:
            with suppress(Exception, Stopped):
                compare = partial(_run_beside, answers[0], wrong.comparison, found)
                known = Watchdog(answers).run_edited(compare)
        found.slip = (
            find_slip(answers, guard, setting.check, known, method.parts, deadline) or found.slip
        )
    return found


def _later_mistake(value: WrongValue, answers: Sequence[Any], setting: Setting) -> str:
    """Judge the other answers as if this one were right."""
    pairs = zip(setting.names, answers, strict=True)
    try:
        setting.check([value.expected if name == value.name else own for name, own in pairs])
    except Wrong as wrong:
        return wrong.lead if isinstance(wrong, Recognised) else ""
    return ""


def _run_beside(function: Any, comparison: Comparison, found: Findings) -> Known:
    """Add what the steps of the right method show."""
    runs = Beside(function, comparison)
    if not runs.has_enough_cases:
        return Known.NOTHING
    if swaps := least_swaps(runs):
        found.slip = in_words(runs, swaps)
        return Known.PLACE if len(swaps) == 1 else Known.NOTHING
    found.slip, found.missing_step = runs.failing_branch(), runs.missing_step()
    return Known.NOTHING

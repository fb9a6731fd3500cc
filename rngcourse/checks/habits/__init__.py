"""A beginner's habits, which can be shown from the code alone, whatever other faults it has."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ..slips.source import Program
from .functions import habits_of_function
from .habit import Habit, Setting
from .values import habits_of_values

__all__ = ["Habit", "Setting", "habits_in"]


def habits_in(answers: Sequence[Any], setting: Setting) -> list[Habit]:
    """Return the habits in answers that have been judged wrong, the most telling first."""
    functions = [answer for answer in answers if callable(answer)]
    if not functions:
        return list(habits_of_values(answers, setting))
    found: list[Habit] = []
    for function in functions:
        with suppress(OSError):  # there is no source to read
            found += habits_of_function(Program(function), setting)
    return found

"""What a habit is, and what is known of the exercise in which it is looked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Habit:
    sentence: str
    quotation: str = ""
    """The line, if the habit is in one place."""


@dataclass(frozen=True)
class Setting:
    names: Sequence[str]
    """Of the answers."""
    parameters: Sequence[str]
    """Of the function that is asked for, if they are known."""
    bitwise: bool
    check: Callable[[Sequence[Any]], object]
    """Raises `Wrong` unless these answers are right."""

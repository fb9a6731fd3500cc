"""The tail and the period of any recurrence, found by walking it."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from .._language import tr
from .._words import number
from .cycles import Cycle

MAX_STEPS = 2 * 10**6

State = TypeVar("State", bound=Hashable)


def walk(step: Callable[[State], State], x: State) -> Cycle:
    """Apply `step` from the state x until a state comes round again."""
    first_seen: dict[State, int] = {}
    while x not in first_seen:
        if len(first_seen) == MAX_STEPS:
            raise ValueError(
                tr(
                    "No state repeats in {limit} steps, which is as far as cycle() walks.",
                    limit=number(MAX_STEPS),
                )
            )
        first_seen[x] = len(first_seen)
        x = step(x)
    return Cycle(tail=first_seen[x], period=len(first_seen) - first_seen[x])

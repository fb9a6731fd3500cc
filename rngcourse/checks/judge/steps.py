"""Comparing a function's variables with the steps on the way to the right result."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from ..._words import listed
from ..student import shown
from .forms import is_sequence

Steps = Mapping[str, Any]
"""From words such as "the number of runs" to the value that it should have."""


def compared(variables: Mapping[str, Any], steps: Steps, same: Callable[[Any, Any], bool]) -> str:
    """Say which variables hold a right step, and give the other steps to compare with."""

    def holds(value: Any, wanted: Any) -> bool:
        with suppress(Exception):  # a variable may hold anything
            return not hasattr(value, "__next__") and same(value, wanted)
        return False

    right, rest = [], []
    for words, wanted in steps.items():
        holders = [name for name, value in variables.items() if holds(value, wanted)]
        if holders and _is_telling(wanted):
            right.append(f"`{holders[0]}`")
        else:
            rest.append(f"{words} should be {shown(wanted)}")
    found = f"For that input {listed(right)} {'are' if right[1:] else 'is'} right." if right else ""
    advice = f"On the way, {listed(rest)}." if rest else "Look at what you do next."
    return f"{found} {advice}".strip()


def _is_telling(value: Any) -> bool:
    """Any counter may hold a small whole number by chance."""
    if is_sequence(value):
        return len(value) > 1
    return bool(abs(value - round(value)) > 1e-6 or abs(value) > 100)

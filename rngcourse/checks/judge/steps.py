"""Working a failing case step by step, beside what the student's function held."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..._language import tr
from ..quoting import shown, shown_variables

Steps = Mapping[str, Any]
"""From a label, such as "the number of runs", to the value that it should have."""


@dataclass(frozen=True)
class Avoidable:
    """The value of a step that a right function may do without."""

    value: Any


def value_of(step: Any) -> Any:
    return step.value if isinstance(step, Avoidable) else step


def side_by_side(steps: Steps, variables: Mapping[str, Any]) -> list[str]:
    """Which variable was meant for which step is not known, so the student compares them."""
    lines = [tr("For that input, the steps should be:")]
    lines += [f"    {label}: {shown(value_of(step))}" for label, step in steps.items()]
    if own := shown_variables(variables):
        lines += [tr("Your variables ended as:"), *own]
    return lines

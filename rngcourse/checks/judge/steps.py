"""Working a failing case step by step, beside what the student's function held."""

from collections.abc import Mapping
from typing import Any

from ..._language import tr
from ..quoting import shown, shown_variables

Steps = Mapping[str, Any]
"""From a label, such as "the number of runs", to the value that it should have."""


def side_by_side(steps: Steps, variables: Mapping[str, Any]) -> list[str]:
    """Which variable was meant for which step is not known, so the student compares them."""
    lines = [tr("For that input, the steps should be:")]
    lines += [f"    {label}: {shown(value)}" for label, value in steps.items()]
    if own := shown_variables(variables):
        lines += [tr("Your variables ended as:"), *own]
    return lines

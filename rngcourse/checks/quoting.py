"""Quoting a student's values and lines."""

from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np

from .._language import tr
from .._words import abridged, number
from .sizes import is_tangled

_MOST_VARIABLES = 8


def shown(value: Any) -> str:
    """Write a value briefly, as a student would type it."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        items = ", ".join(abridged([shown(item) for item in value[:8]], len(value)))
        text = f"[{items}]" if isinstance(value, list) else f"({items})"
    elif isinstance(value, float):
        short = f"{value:.10g}"
        # A value a hair from a whole number, such as 1 - 2**-53, must not pass for it.
        exact = float(short) == value or float(short).is_integer() or abs(value) > 1e10
        text = repr(value) if exact else short
    elif isinstance(value, int) and value.bit_length() > 200:
        text = number(value)
    elif callable(value):
        text = getattr(value, "__name__", "function").strip("<>")
    else:
        text = repr(value)
        text = type(value).__name__ if " at 0x" in text else text
    return text if len(text) <= 160 else text[:160] + "…"


def shown_variables(variables: Mapping[str, Any]) -> list[str]:
    """Write a line for each variable that holds a number or a list."""
    lines = [
        f"    {name} = {shown(value)}"
        for name, value in variables.items()
        if isinstance(value, Number | list | tuple | np.ndarray) and not is_tangled(value)
    ]
    return lines[:_MOST_VARIABLES]


def quoted_line(line: int, function: str, source: str) -> str:
    code = source.strip()
    if not function.isidentifier():  # a cell, a lambda or a comprehension
        return tr("line {line}:  {code}", line=line, code=code)
    return tr("line {line}, in {function}:  {code}", line=line, function=function, code=code)

"""Checks on arguments, with errors that name the argument and the cause.

A `name` is the whole subject of its sentence: an argument, as "bins", or a label, as "The seed".
"""

import math
import numbers
from collections.abc import Sequence
from typing import Any, SupportsIndex

from ._words import number

Size = SupportsIndex | Sequence[SupportsIndex] | None

MAX_MODULUS = 2**64
MAX_VALUES = 10**8


def whole(name: str, value: Any, low: int | None = 0, high: int | None = None) -> int:
    """Return `value` as a Python int, which cannot overflow as NumPy's integers do."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if not isinstance(value, numbers.Integral):
        if not math.isfinite(value) or value != math.floor(value):
            raise ValueError(f"{name} must be a whole number, not {value}.")
        if abs(float(value)) >= 2**53:
            raise ValueError(
                f"{name} = {value} is a float too large to be exact. "
                "Write it with integers, such as 10**18 for 1e18."
            )
    exact = int(value)  # type: ignore[call-overload]
    if low is not None and exact < low:
        least, given = number(low), number(exact)
        raise ValueError(f"{name} must be at least {least}, not {given}.")
    if high is not None and exact > high:
        most, given = number(high), number(exact)
        raise ValueError(f"{name} can be at most {most}, not {given}.")
    return exact


def real(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a finite float between `low` and `high` inclusive."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}.")
    try:
        result = float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large for a float.") from None
    if not math.isfinite(result):
        raise ValueError(f"{name} must be a finite number, not {result}.")
    if result < low:
        raise ValueError(f"{name} must be at least {low:g}, not {result:.15g}.")
    if result > high:
        raise ValueError(f"{name} can be at most {high:g}, not {result:.15g}.")
    return result


def positive(name: str, value: Any) -> float:
    """Return `value` as a finite float above zero."""
    result = real(name, value)
    if result <= 0:
        raise ValueError(f"{name} must be greater than 0, not {result:g}.")
    return result


def modulus(value: Any) -> int:
    """Return `value` as the modulus of a congruential generator."""
    return whole("The modulus m", value, 1, MAX_MODULUS)


def shape(size: Any) -> tuple[int, ...]:
    """Return the array shape that NumPy's `size` argument means; `None` gives `()`."""
    if size is None:
        return ()
    lengths = size if isinstance(size, tuple | list) else [size]
    result = tuple(whole("size", length) for length in lengths)
    if math.prod(result) > MAX_VALUES:
        count, limit = number(math.prod(result)), number(MAX_VALUES)
        raise ValueError(
            f"{count} values are too many for one call: "
            f"the limit is {limit}. Draw them in several calls."
        )
    return result

"""Checks on arguments, with errors that name the argument and the cause.

A `name` is the whole subject of its sentence: an argument, as "bins", or a label, as "The seed".
"""

import math
import numbers
from collections.abc import Sequence
from typing import Any, SupportsIndex

from ._language import tr
from ._words import number

Size = SupportsIndex | Sequence[SupportsIndex] | None

MAX_MODULUS = 2**64
MAX_VALUES = 10**8


def whole(name: str, value: Any, low: int | None = 0, high: int | None = None) -> int:
    """Return `value` as a Python int, which cannot overflow as NumPy's integers do."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(tr("{name} must be a whole number, not {value!r}.", name=name, value=value))
    if not isinstance(value, numbers.Integral):
        if not math.isfinite(value) or value != math.floor(value):
            raise ValueError(
                tr("{name} must be a whole number, not {value}.", name=name, value=value)
            )
        if abs(float(value)) >= 2**53:
            raise ValueError(
                tr(
                    "{name} = {value} is a float too large to be exact. Write it with integers, "
                    "such as 10**18 for 1e18.",
                    name=name,
                    value=value,
                )
            )
    exact = int(value)  # type: ignore[call-overload]
    if low is not None and exact < low:
        least, given = number(low), number(exact)
        raise ValueError(
            tr("{name} must be at least {least}, not {given}.", name=name, least=least, given=given)
        )
    if high is not None and exact > high:
        most, given = number(high), number(exact)
        raise ValueError(
            tr("{name} can be at most {most}, not {given}.", name=name, most=most, given=given)
        )
    return exact


def real(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a finite float between `low` and `high` inclusive."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(tr("{name} must be a number, not {value!r}.", name=name, value=value))
    try:
        result = float(value)
    except OverflowError:
        raise ValueError(tr("{name} is too large for a float.", name=name)) from None
    if not math.isfinite(result):
        raise ValueError(
            tr("{name} must be a finite number, not {result}.", name=name, result=result)
        )
    if result < low:
        raise ValueError(
            tr(
                "{name} must be at least {low:g}, not {result:.15g}.",
                name=name,
                low=low,
                result=result,
            )
        )
    if result > high:
        raise ValueError(
            tr(
                "{name} can be at most {high:g}, not {result:.15g}.",
                name=name,
                high=high,
                result=result,
            )
        )
    return result


def positive(name: str, value: Any) -> float:
    """Return `value` as a finite float above zero."""
    result = real(name, value)
    if result <= 0:
        raise ValueError(
            tr("{name} must be greater than 0, not {result:g}.", name=name, result=result)
        )
    return result


def modulus(value: Any) -> int:
    """Return `value` as the modulus of a congruential generator."""
    return whole(tr("The modulus m"), value, 1, MAX_MODULUS)


def shape(size: Any) -> tuple[int, ...]:
    """Return the array shape that NumPy's `size` argument means; `None` gives `()`."""
    if size is None:
        return ()
    lengths = size if isinstance(size, tuple | list) else [size]
    result = tuple(whole("size", length) for length in lengths)
    if math.prod(result) > MAX_VALUES:
        count, limit = number(math.prod(result)), number(MAX_VALUES)
        raise ValueError(
            tr(
                "{count} values are too many for one call: the limit is {limit}. Draw them in "
                "several calls.",
                count=count,
                limit=limit,
            )
        )
    return result

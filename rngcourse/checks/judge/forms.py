"""Reading an answer in any of the forms that a student might give it."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from numbers import Integral
from typing import Any

import numpy as np

from ..._language import tr, tr_later
from ...labs import typed
from ..quoting import shown
from ..student import StudentFunction
from ..verdict import Evident, Wrong, sentences

ANSWER = tr_later("Your answer")  # unless an author names it, as "`x`"
_MOST_BITS = 1000  # a float can hold it
_MOST_ENTRIES = 10**6


def as_number(given: Any, name: str = ANSWER) -> int | float:
    """Return a finite Python number. Integers stay exact, and text is read as a lab reads it."""
    if type(given) is float and math.isfinite(given):
        return given
    name = tr(name)
    while isinstance(given, np.ndarray | list | tuple) and _length(given) in (None, 1):
        given = given.item() if isinstance(given, np.ndarray) and given.size == 1 else given[0]
    if isinstance(given, str):
        given = _read(given, name)
    if isinstance(given, Fraction) and given.denominator == 1:
        given = int(given)
    if isinstance(given, Integral) and not isinstance(given, bool):
        if int(given).bit_length() > _MOST_BITS:
            raise Evident(
                tr("{name} is {given}, which is far too large.", name=name, given=shown(given))
            )
        return int(given)
    if isinstance(given, tuple) and len(given) == 2:
        raise Evident(
            sentences(
                tr("{name} is the pair {given}, not one number.", name=name, given=shown(given)),
                about_commas(),
            )
        )
    try:
        if isinstance(given, bool | np.bool_ | complex):
            raise TypeError
        value = float(given)
    except (TypeError, ValueError, OverflowError):
        raise Evident(
            tr("{name} should be one number, not {given}.", name=name, given=_described(given))
        ) from None
    if not math.isfinite(value):
        raise Evident(tr("{name} is {value}, not a finite number.", name=name, value=value))
    return value


def as_integer(given: Any, name: str = ANSWER) -> int:
    """Return a Python int. A float is accepted where it is whole and exact."""
    value, name = as_number(given, name), tr(name)
    if isinstance(value, float) and abs(value) >= 2**53:
        raise Evident(
            tr("{name} is a float too large to be exact. Keep to Python's integers.", name=name)
        )
    if value != int(value):
        raise Evident(not_whole(name, value))
    return int(value)


def not_whole(name: str, value: float) -> str:
    return tr("{name} should be a whole number, not {value}.", name=name, value=shown(value))


def as_numbers(given: Any, name: str = ANSWER) -> list[int | float]:
    """Return a list of finite numbers from a list, tuple, range, or array of one row or column.

    True and False are read as the bits 1 and 0.
    """
    entries = as_entries(given, name)
    if set(map(type, entries)) <= {float, np.float64} and np.isfinite(entries).all():
        return list(map(float, entries))
    entries = [int(entry) if isinstance(entry, bool | np.bool_) else entry for entry in entries]
    return [as_number(entry, entry_of(name, index)) for index, entry in enumerate(entries)]


def as_entries(given: Any, name: str = ANSWER) -> list[Any]:
    """Return the entries of a list in any form, without reading them."""
    name = tr(name)
    if isinstance(given, set | frozenset):
        raise Evident(tr("{name} is a set, which has no order. Use square brackets.", name=name))
    if isinstance(given, str) and re.search(r"\d", given):
        return re.split(r"[,;\s]+", given.strip("[]() \n"))
    if not is_sequence(given):
        raise Evident(
            tr(
                "{name} should be a list of numbers, not {given}.",
                name=name,
                given=_described(given),
            )
        )
    given = lone_row(given)
    return list(islice(given.tolist() if isinstance(given, np.ndarray) else given, _MOST_ENTRIES))


def lone_row(value: Any) -> Any:
    """Return the row of a table that has only one, such as a 1×2 array, and anything else as is."""
    if isinstance(value, np.ndarray) and value.ndim == 2 and len(value) == 1:
        return np.asarray(value)[0]
    if isinstance(value, list | tuple) and len(value) == 1 and is_sequence(value[0]):
        return value[0]
    return value


def is_sequence(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | Mapping | set | frozenset)


def as_function(given: Any) -> StudentFunction:
    if not isinstance(given, StudentFunction):
        raise Evident(
            tr("The answer should be a function, made with `def`, not {given}.", given=shown(given))
        )
    return given


def entry_of(name: str, index: int) -> str:
    """Name an entry by Python's own index."""
    if re.fullmatch(r"`[^`]+`", name):
        return f"`{name[1:-1]}[{index}]`"
    return f"{tr(name)} [{index}]"


def about_commas() -> str:
    return tr("In Python a comma separates values: write 0.5 and 1000, not 0,5 and 1,000.")


def wrong_length(name: str, values: list[Any], length: int, *, decimals: bool = False) -> Wrong:
    """Give both lengths. If `decimals` are wanted, a comma may have cut each of them in two."""
    count = len(values)
    fact = tr(
        "{name} has length {count:,}, but should have length {length:,}.",
        name=name,
        count=count,
        length=length,
    )
    whole_numbers = [value for value in values if isinstance(value, Integral)]
    if decimals and 0 < 2 * (count - length) <= len(whole_numbers):
        return Evident(sentences(fact, about_commas()))
    return Wrong(fact)


def _length(given: Any) -> int | None:
    return None if isinstance(given, np.ndarray) and given.ndim == 0 else len(given)


def _read(text: str, name: str) -> int | Fraction:
    try:
        return typed.fraction(text)
    except ValueError as error:
        with suppress(ValueError):
            return typed.integer(text)
        raise Evident(
            sentences(tr("{name} is text, and not a number.", name=name), str(error))
        ) from None


def _described(given: Any) -> str:
    if given is ...:
        return "`...`"
    return f"`{shown(given)}`" if callable(given) else shown(given)

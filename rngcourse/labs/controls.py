"""The kinds of control: what each accepts. Their widgets are made in rows.py."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .. import _inputs
from .._language import tr
from .._words import listed, near_power_of_two, number
from . import typed

Values = Mapping[str, Any]

_WINDOW = 256


@dataclass(frozen=True)
class Control:
    """A named value of a lab.

    `also(values)` gives the other changes that follow when this one moves. `idle(values)` says
    whether it has no effect at present, and should be dimmed; `hidden(values)`, whether it
    should be left off the page.
    """

    name: str
    label: str
    default: Any
    _: KW_ONLY
    also: Callable[[Values], Values] | None = None
    idle: Callable[[Values], bool] | None = None
    hidden: Callable[[Values], bool] | None = None

    def read(self, given: Any) -> Any:
        """Return the value that was meant, or raise a ValueError that says what is wrong."""
        raise NotImplementedError

    def extremes(self) -> Sequence[Any]:
        """Return the values at which a lab is likeliest to break, for the tests to try."""
        raise NotImplementedError


@dataclass(frozen=True)
class Number(Control):
    """A slider, and a text field that takes any value from `low` to `high`.

    The slider moves an index into `positions`, so the browser never holds the number itself.
    Give `stops` for a slider that is not evenly spaced.
    """

    low: float
    high: float
    _: KW_ONLY
    stops: Sequence[float] = ()

    def positions(self, values: Values) -> Sequence[float]:
        raise NotImplementedError

    def nearest(self, value: float) -> float:
        """Return the value that the pointer means, when it points at `value`."""
        return min(max(round(value), self.low), self.high)

    def show(self, value: Any) -> str:
        return f"{value:.6g}"

    def extremes(self) -> Sequence[Any]:
        return [self.low, self.high]


@dataclass(frozen=True)
class Integer(Number):
    """An exact whole number. Over a long range the slider covers 256 values around the present
    one. `below` names another control, such as the modulus, short of which the slider stops."""

    low: int
    high: int
    _: KW_ONLY
    below: str | None = None

    def read(self, given: Any) -> int:
        value = typed.integer(given) if isinstance(given, str) else given
        return _inputs.whole(tr("This"), value, self.low, self.high)

    def show(self, value: int) -> str:
        return number(value) if near_power_of_two(value) else str(value)

    def positions(self, values: Values) -> Sequence[float]:
        if self.stops:
            return self.stops
        value, first, last = values[self.name], self.low, self.high
        if self.below:
            last = min(last, max(values[self.below] - 1, value))
        if last - first > 4 * _WINDOW or (self.below and last > _WINDOW):
            if value > _WINDOW:
                first = max(first, value - _WINDOW // 2)
                last = min(last, value + _WINDOW // 2)
            else:
                last = min(last, _WINDOW)
        return range(first, last + 1)


@dataclass(frozen=True)
class Steps(Integer):
    """How far a process has run, with buttons to step it and to play it."""

    _: KW_ONLY
    milliseconds: int = 500


@dataclass(frozen=True)
class Real(Number):
    """A real number, whose slider moves by `step`."""

    step: float = 0.01

    def read(self, given: Any) -> float:
        value = typed.fraction(given) if isinstance(given, str) else given
        return _inputs.real(tr("This"), value, self.low, self.high)

    def nearest(self, value: float) -> float:
        return min(self._positions, key=lambda position: abs(position - value))

    def positions(self, values: Values) -> Sequence[float]:
        return self._positions

    @cached_property
    def _positions(self) -> Sequence[float]:
        count = round((self.high - self.low) / self.step) + 1
        return self.stops or np.linspace(self.low, self.high, count).round(10).tolist()


@dataclass(frozen=True)
class Choice(Control):
    """A menu. `options` maps each value to the words that the menu shows for it."""

    options: Mapping[Any, str]

    def read(self, given: Any) -> Any:
        for value, words in self.options.items():
            if str(given).lower() in (str(value).lower(), words.lower(), tr(words).lower()):
                return value
        choices = listed(self.options, "or")
        raise ValueError(tr("“{given}” is not one of {choices}.", given=given, choices=choices))

    def extremes(self) -> Sequence[Any]:
        return list(self.options)


@dataclass(frozen=True)
class Toggle(Control):
    """A tick box."""

    def read(self, given: Any) -> bool:
        if not isinstance(given, bool | np.bool_):
            raise ValueError(tr("This must be True or False, not {given!r}.", given=given))
        return bool(given)

    def extremes(self) -> Sequence[Any]:
        return [False, True]


@dataclass(frozen=True)
class Field(Control):
    """A text field. `parse` takes text, or a value from Python; `show` turns it back into text."""

    parse: Callable[[Any], Any]
    show: Callable[[Any], str]
    examples: Sequence[str]

    def read(self, given: Any) -> Any:
        return self.parse(given)

    def extremes(self) -> Sequence[Any]:
        return self.examples


@dataclass(frozen=True)
class Button(Control):
    """A button that makes the changes given by `also`. It has no value of its own."""

    default: None = None

    def read(self, given: Any) -> None:
        return None

    def extremes(self) -> Sequence[Any]:
        return [True]

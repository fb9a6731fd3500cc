"""Calling a function that a student wrote, and saying what is wrong when it fails."""

import math
import numbers
import warnings
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..._arrays import Floats
from ..._language import tr, tr_later
from .results import written

Role = Literal["pdf", "logpdf", "cdf", "ppf", "rate", "function"]

_NAMES = {
    "pdf": tr_later("The density"),
    "logpdf": tr_later("The log density"),
    "cdf": tr_later("The CDF"),
    "ppf": tr_later("The inverse CDF"),
    "rate": tr_later("The rate"),
    "function": tr_later("The function"),
}
# The methods of a SciPy distribution that cannot stand for each role.
_MISTAKEN_METHODS = {
    "pdf": ("logpdf", "logcdf", "ppf", "isf", "rvs"),
    "logpdf": ("pdf", "cdf", "sf", "ppf", "isf", "rvs"),
    "cdf": ("pdf", "pmf", "logpdf", "logcdf", "sf", "ppf", "isf", "rvs"),
    "ppf": ("pdf", "pmf", "logpdf", "cdf", "logcdf", "sf", "rvs"),
}
_ROUNDING = 1e-9
_RANGES = {"pdf": (0.0, math.inf), "rate": (0.0, math.inf), "cdf": (-_ROUNDING, 1 + _ROUNDING)}


class Function:
    """A function of arrays, made from whatever the student has.

    That may be a NumPy function, one written with `math` and `if`, or a frozen SciPy
    distribution, whose method `role` is then used. Every fault inside it becomes a
    one-sentence ValueError that names the input.

    Parameters
    ----------
    function : callable or distribution
    role : {"pdf", "logpdf", "cdf", "ppf", "function"}
        What it stands for, which decides the values that it may return.
    name : str, optional
        The subject of its messages, such as "The proposal's density".
    """

    def __init__(self, function: Any, role: Role = "pdf", name: str | None = None) -> None:
        self._name = name
        self._role = role
        self._low, self._high = _RANGES.get(role, (-math.inf, math.inf))
        self._takes_arrays = True
        self._function: Callable[..., Any] = getattr(function, role, function)
        if not callable(self._function):
            raise self._not_a_function(function)
        if hasattr(getattr(function, "__self__", None), "ppf"):
            self._require_the_right_method(function.__name__)

    @property
    def name(self) -> str:
        """The subject of messages about this function."""
        return self._name or tr(_NAMES[self._role])

    def _not_a_function(self, given: Any) -> TypeError:
        name, role = self.name, self._role
        if role == "function":
            return TypeError(
                tr(
                    "{name} must be a function or a SciPy distribution, not {given!r}.",
                    name=name,
                    given=given,
                )
            )
        if hasattr(given, "pmf"):
            return TypeError(
                tr(
                    "{name} must be a function or a SciPy distribution with .{role}, not a "
                    "discrete distribution.",
                    name=name,
                    role=role,
                )
            )
        return TypeError(
            tr(
                "{name} must be a function or a SciPy distribution with .{role}, not {given!r}.",
                name=name,
                role=role,
                given=given,
            )
        )

    def _require_the_right_method(self, method: str) -> None:
        name, role = self.name, self._role
        message = tr(
            "{name} is wanted here, which is a distribution's .{role}, but this is its "
            ".{method}. Pass the distribution itself.",
            name=name,
            role=role,
            method=method,
        )
        if (role, method) == ("cdf", "pdf"):
            message += " " + tr("A density falls somewhere, but a CDF never falls.")
        if method in _MISTAKEN_METHODS.get(role, ()):
            raise ValueError(message)
        if (role, method) == ("pdf", "cdf"):  # on a finite interval, it could be meant
            warnings.warn(message, stacklevel=4)

    def __call__(self, *arguments: ArrayLike) -> Floats:
        """Evaluate at every element of arrays of one shape."""
        columns = [np.asarray(argument, dtype=float).ravel() for argument in arguments]
        if not columns[0].size:
            return np.empty(np.shape(arguments[0]))
        with np.errstate(all="ignore"):  # np.where evaluates both branches; NaN is caught below
            y = self._all_at_once(columns) if self._takes_arrays else None
            if y is None:
                self._takes_arrays = False
                y = self._one_by_one(columns)
        if not (y.min() >= self._low and y.max() <= self._high):
            i = np.argmin((y >= self._low) & (y <= self._high))
            raise self._refusal(float(y[i]), [column[i] for column in columns])
        return y.reshape(np.shape(arguments[0]))

    def at(self, *point: Any) -> float:
        """Evaluate at one point, whose arguments reach the function as they are."""
        try:
            y = self._function(*point)
        except Exception as error:
            cause = " ".join(f"{type(error).__name__}: {error}".split()).rstrip(".: ")
            name, place = self.name, self.place(*point)
            raise ValueError(
                tr("{name} failed at {place} ({cause}).", name=name, place=place, cause=cause)
            ) from error
        if not isinstance(y, float):
            if isinstance(y, np.ndarray | np.bool_) and y.size == 1:
                y = y.item()
            if not isinstance(y, numbers.Real):
                raise self._refusal(y, point)
        try:
            y = float(y)
        except OverflowError:
            y = math.inf if y > 0 else -math.inf
        if not self._low <= y <= self._high:
            raise self._refusal(y, point)
        return y

    def place(self, *point: Any) -> str:
        """Name an input, as in 'x = 0.5'."""
        first, *rest = map(written, point)
        if self._role == "ppf":
            known = ", ".join(rest)
            return (
                tr("u = {first} given {known}", first=first, known=known)
                if rest
                else f"u = {first}"
            )
        if self._role == "rate":
            return f"t = {first}"
        return f"x = ({', '.join([first, *rest])})" if rest else f"x = {first}"

    def _all_at_once(self, columns: list[Floats]) -> Floats | None:
        count = len(columns[0])
        # Copies, since it may change its argument; never of length 1, which passes for a number.
        copies = [column.copy() if count > 1 else column.repeat(2) for column in columns]
        try:
            y = np.asarray(self._function(*copies))
        except Exception:
            return None
        if y.shape != copies[0].shape or y.dtype.kind not in "biuf":
            return None
        return y[:count].astype(float, copy=False)

    def _one_by_one(self, columns: list[Floats]) -> Floats:
        lists = [column.tolist() for column in columns]
        try:
            y = np.array(list(map(self._function, *lists)))
            if y.shape == columns[0].shape and y.dtype.kind in "biuf":
                return y.astype(float, copy=False)
        except Exception:
            pass  # the careful pass below finds the input at fault
        return np.array(list(map(self.at, *lists)))

    def _refusal(self, y: Any, point: Any) -> ValueError:
        name, place, shown = self.name, self.place(*point), written(y)
        if y is None:
            message = tr(
                "{name} gave None at {place}, so a return statement may be missing.",
                name=name,
                place=place,
            )
        elif not isinstance(y, float):
            shown = " ".join(repr(y).split())[:60]
            message = tr(
                "{name} gave {shown} at {place}, which is not one real number.",
                name=name,
                shown=shown,
                place=place,
            )
        elif math.isnan(y):
            message = tr(
                "{name} gave NaN at {place}, which is not a number.", name=name, place=place
            )
        elif self._role == "pdf":
            message = tr(
                "{name} gave {shown} at {place}, but a density cannot be negative.",
                name=name,
                shown=shown,
                place=place,
            )
        elif self._role == "rate":
            message = tr(
                "{name} gave {shown} at {place}, but a rate cannot be negative.",
                name=name,
                shown=shown,
                place=place,
            )
        elif y > 1:
            message = tr(
                "{name} gave {shown} at {place}, but a CDF stays between 0 and 1. Is it a "
                "density or an inverse CDF?",
                name=name,
                shown=shown,
                place=place,
            )
        else:
            message = tr(
                "{name} gave {shown} at {place}, but a CDF stays between 0 and 1.",
                name=name,
                shown=shown,
                place=place,
            )
        return ValueError(message)

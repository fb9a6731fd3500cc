"""The ways to describe a distribution to a sampler that will invert it."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from ...generators.base import BELOW_ONE
from . import tables
from .functions import Function

Inverse = Callable[..., Floats]


def as_inverse(given: Any, name: str | None = None) -> Inverse:
    """Make F^-1(u, *known) from a function, a SciPy distribution or (values, probabilities)."""
    if isinstance(given, tuple | list) and len(given) == 2:
        p = tables.distribution(tr("The probabilities"), given[1])
        table = tables.outcomes(given[0], len(p))
        if table.dtype.kind not in "biuf":
            raise TypeError(
                tr("The values of this table must be numbers, not {given!r}.", given=given[0])
            )
        return lambda u, *known: table[tables.piece(p, u)].astype(float)

    f = Function(given, "ppf", name)
    is_distribution = hasattr(given, "ppf")

    def inverse(u: Floats, *known: Floats) -> Floats:
        if is_distribution:
            known = ()
        x = evaluate(u, known)
        if not known and not is_distribution:
            _warn_if_it_turns(f.name, u, x)
        return x

    def evaluate(u: Floats, known: tuple[Floats, ...]) -> Floats:
        at_an_end = (u == 0) | (u == 1)
        if not at_an_end.any():
            return _finite(f, u, *known)
        # F^-1 may be infinite or undefined at 0 and 1: if so, step just inside.
        inside = np.where(u == 0, 1 - BELOW_ONE, np.minimum(u, BELOW_ONE))
        x = _finite(f, inside, *known)
        ends = [1] if hasattr(given, "pmf") else [0, 1]  # SciPy's discrete ppf(0) is a - 1
        for end in ends:
            here = u == end
            try:
                exact = f(u[here], *(column[here] for column in known))
            except ValueError:
                continue
            x[here] = np.where(np.isfinite(exact), exact, x[here])
        return x

    return inverse


def as_inverses(name: str, given: Any) -> list[Inverse]:
    """Do the same for each of a list, where `name` has the field {i} for a member's place."""
    if not isinstance(given, tuple | list) or not given:
        raise TypeError(
            tr(
                "Give a list of one or more inverse CDFs or SciPy distributions, not {given!r}.",
                given=given,
            )
        )
    return [as_inverse(each, tr(name, i=i)) for i, each in enumerate(given)]


def _finite(f: Function, *arguments: Floats) -> Floats:
    x = f(*arguments)
    infinite = np.isinf(x)
    if infinite.any():
        place = f.place(*(np.asarray(argument)[infinite][0] for argument in arguments))
        name, value = f.name, x[infinite][0]
        raise ValueError(
            tr(
                "{name} gave {value} at {place}, which is not finite.",
                name=name,
                value=value,
                place=place,
            )
        )
    return x


def _warn_if_it_turns(name: str, u: Floats, x: Floats) -> None:
    """Judge by the values drawn. One that only falls, such as -ln u, is as good as its mirror."""
    u, x = np.ravel(u)[:1000], np.ravel(x)[:1000]
    if len(u) < 3:
        return
    order = np.argsort(u)
    u, x = u[order], x[order]
    tolerance = 1e-3 * (x.max() - x.min()) + 1e-9 * np.abs(x).max()
    risen, fallen = x - np.minimum.accumulate(x), np.maximum.accumulate(x) - x
    if risen.max() > tolerance and fallen.max() > tolerance:
        low, high = u[x.argmin()], u[x.argmax()]
        warnings.warn(
            tr(
                "{name} both rises and falls, which an inverse CDF never does: it is least at u "
                "= {low:.3g} and greatest at u = {high:.3g}. Is it a density?",
                name=name,
                low=low,
                high=high,
            ),
            stacklevel=4,
        )

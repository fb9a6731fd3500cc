"""Checks on the interval where a distribution lives."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _inputs
from ..._arrays import Floats
from ..._language import tr
from .functions import Function


def ends(a: Any, b: Any) -> tuple[float, float]:
    """Return two finite floats in order."""
    a, b = _inputs.real("a", a), _inputs.real("b", b)
    if not a < b:
        raise ValueError(tr("a must be below b, but a = {a:g} and b = {b:g}.", a=a, b=b))
    _inputs.real(tr("The width b - a"), b - a)
    return a, b


def interval(support: Any) -> tuple[float, float]:
    """Return `support` as two floats in order, which may be infinite."""
    try:
        a, b = map(float, support)
    except (TypeError, ValueError):
        raise TypeError(
            tr("support must be two numbers (a, b), not {support!r}.", support=support)
        ) from None
    if not a < b:
        raise ValueError(tr("support must be (a, b) with a below b, not ({a:g}, {b:g}).", a=a, b=b))
    return a, b


class Restricted(Function):
    """A density of d coordinates, or its logarithm, that is 0 outside a box, uncalled."""

    def __init__(self, density: Any, log: bool, support: Any, d: int) -> None:
        super().__init__(density, "logpdf" if log else "pdf")
        self._outside = -math.inf if log else 0.0
        if np.iterable(support) and all(np.iterable(side) for side in support):
            self._sides = [interval(side) for side in support]
        else:
            self._sides = [interval(support)] * d
        if len(self._sides) != d:
            raise ValueError(
                tr(
                    "support must be one pair (a, b), or a pair for each coordinate, not "
                    "{support!r}.",
                    support=support,
                )
            )

    def holds(self, point: Any) -> bool:
        """Whether the point is in the box."""
        coordinates = [point] if isinstance(point, float) else point
        return all(a <= x <= b for x, (a, b) in zip(coordinates, self._sides, strict=True))

    def at(self, *point: Any) -> float:
        return super().at(*point) if self.holds(point[0]) else self._outside

    def __call__(self, *arguments: ArrayLike) -> Floats:
        x, (a, b) = np.asarray(arguments[0], dtype=float), self._sides[0]
        inside = (x >= a) & (x <= b)
        heights = np.full(x.shape, self._outside)
        heights[inside] = super().__call__(x[inside])
        return heights

"""The distributions that the inversion lab offers, and the student's own."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import sampling
from ..._arrays import Floats
from ...generators import Replay
from ...labs.authoring import extent, scipy_support
from ...sampling.authoring import Function, Sample, interval, tabulate, truncated

BINS = 32
CELLS_IN_A_BIN = 12
_REACH = 8  # in interquartile ranges: a heavy tail would squeeze all the rest into one bin


@dataclass(frozen=True)
class Target:
    """A CDF, a `sampler(size, rng=)` that inverts it, and the stretch of x to show.

    `ceiling` fixes the top of the histogram, for a family whose shape follows a slider.
    """

    cdf: Callable[[Floats], Floats]
    sampler: Callable[..., Sample]
    limits: tuple[float, float]
    ceiling: float | None = None

    def inverse(self, u: ArrayLike) -> Floats:
        return self.sampler(np.size(u), rng=Replay(np.ravel(u))).values

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """x and F(x), starting a hair early so that a jump at the left end is seen."""
        x = np.linspace(*self.limits, BINS * CELLS_IN_A_BIN + 1)
        x[0] -= 1e-9 * (x[1] - x[0]) + np.spacing(abs(x[0]))
        return x, np.maximum.accumulate(self.cdf(x))

    @cached_property
    def jumps(self) -> bool:
        """Whether F jumps, so that there is no density to draw."""
        mass = np.pad(np.diff(self.curve[1]), 1)
        return bool((mass[1:-1] > 5 * np.maximum(mass[:-2], mass[2:]) + 1e-3).any())


def _on(cdf: Callable[[Floats], Floats], low: float, high: float) -> Callable[[Floats], Floats]:
    """Extend a formula that holds from `low` to `high` to the whole line."""
    return lambda x: np.where(x < low, 0.0, cdf(np.clip(x, low, high)))


def _formula(cdf: Any, sampler: Callable[..., Sample], low: float, high: float) -> Target:
    return Target(_on(cdf, low, high), sampler, (low, high))


def _numerical(cdf: Any, low: float, high: float) -> Target:
    return _formula(cdf, partial(sampling.numerical_inversion, cdf, support=(low, high)), low, high)


def exponential(rate: float) -> Target:
    cdf = _on(lambda x: -np.expm1(-rate * x), 0, math.inf)
    return Target(cdf, partial(sampling.exponential, rate=rate), (0, 10), 1.1)


def weibull(shape: float) -> Target:
    cdf = _on(lambda x: -np.expm1(-(x**shape)), 0, math.inf)
    return Target(cdf, partial(sampling.weibull, shape, 1), (0, 4), 1.25)


FIXED = {
    "uniform": _formula(lambda x: (x - 2) / 4, partial(sampling.uniform, 2, 6), 2, 6),
    "ramp": _formula(lambda x: x**2 / 4, partial(sampling.ramp, 0, 2), 0, 2),
    "triangular": _formula(
        lambda x: np.where(x < 3, (x - 2) ** 2 / 4, 1 - (6 - x) ** 2 / 12),
        partial(sampling.triangular, 2, 3, 6),
        2,
        6,
    ),
    "gap": _numerical(lambda x: np.interp(x, [0, 1, 3, 4], [0, 0.5, 0.5, 1]), 0, 4),
    "jump": _numerical(lambda x: 0.4 + 0.3 * x, 0, 2),
    "waves": _numerical(lambda x: x / 2 - np.sin(2 * np.pi * x) / (4 * np.pi), 0, 2),
}


def own(given: Any, support: Any) -> Target:
    """Make a target from a student's CDF or a frozen SciPy distribution."""
    cdf = Function(given, "cdf")
    if hasattr(given, "ppf") and hasattr(given, "support"):
        sampler, whole = partial(sampling.inversion, given), scipy_support(given)
    else:
        whole = _whole_support(cdf, support)
        sampler = partial(sampling.numerical_inversion, given, support=whole)
        cdf = truncated(given, *whole)
    asked = whole if support is None else interval(support)

    def quantile(u: float) -> float:
        return float(sampler(1, rng=Replay([u])).values[0])

    low, high = extent(SimpleNamespace(ppf=quantile, support=whole), asked)
    lower, upper = quantile(0.25), quantile(0.75)
    reach = _REACH * (upper - lower) or math.inf
    low = low if math.isfinite(asked[0]) else max(low, lower - reach)
    high = high if math.isfinite(asked[1]) else min(high, upper + reach)
    if not high - low > 1e-9 * abs(high) + 1e-15:  # all the probability is at one point
        low, high = low - 1, high + 1
    return Target(_on(cdf, *whole), sampler, (low, high))


def _whole_support(cdf: Function, support: Any) -> tuple[float, float]:
    """Let a thin tail run on beyond `support`, as for an exponential given with (0, 10)."""
    low, high = (-math.inf, math.inf) if support is None else interval(support)
    if math.isfinite(low):
        low = _first_defined(cdf, low)
        if math.isinf(high):  # the density exp(-x) starts at 1, and would pass for a jump
            _refuse_a_fall_from_one(cdf, low)
    if math.isfinite(high) and 0.99 < cdf.at(high) < 1 - 1e-6:
        with suppress(ValueError):
            tabulate(cdf, low, math.inf)
            high = math.inf
    tabulate(cdf, low, high)
    return low, high


def _first_defined(cdf: Function, low: float) -> float:
    """Step just inside the support if the formula fails on its very end, as exp(-1/x) does."""
    for x in (low, low + 1e-12 * max(1, abs(low))):
        with suppress(ValueError):
            cdf([x])
            return x
    return low


def _refuse_a_fall_from_one(cdf: Function, low: float) -> None:
    if cdf([low])[0] > 1 - 1e-9:
        tabulate(cdf, low, low + 1)

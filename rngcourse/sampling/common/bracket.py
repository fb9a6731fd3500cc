"""Finding where a CDF climbs from 0 to 1."""

import math

import numpy as np

from ..._arrays import Floats
from .functions import Function

_NEGLIGIBLE = 2**-53
ROUNDING = 1e-9


def tabulate(cdf: Function, a: float, b: float) -> tuple[Floats, Floats]:
    """Survey a CDF that must have reached 1 by b."""
    x, heights = survey(cdf, a, b)
    if heights[-1] < 1 - 1e-6:
        raise ValueError(
            f"The CDF reaches only {heights[-1]:.6g} at x = {x[-1]:.6g}, the end of the support, "
            "where it should be 1."
        )
    return x, heights


def survey(cdf: Function, a: float, b: float) -> tuple[Floats, Floats]:
    """Return points x that span the distribution on [a, b], and F(x), which must not fall."""
    start = a if math.isfinite(a) else b if math.isfinite(b) else 0.0
    left = [] if math.isfinite(a) else outwards(cdf, start, -1)
    right = [b] if math.isfinite(b) else outwards(cdf, start, +1)
    knots = np.array([*left[::-1], start, *right])
    between = np.linspace(knots[:-1], knots[1:], 64, endpoint=False, axis=1)
    x = np.append(between, knots[-1])
    heights = cdf(x)
    falls = np.flatnonzero(np.diff(heights) < -ROUNDING)
    if falls.size:
        i = falls[0]
        raise ValueError(
            f"The CDF falls from {heights[i]:.6g} at x = {x[i]:.6g} to {heights[i + 1]:.6g} at "
            f"x = {x[i + 1]:.6g}, but a CDF never falls. Is it a density, or is the support wrong?"
        )
    return x, np.maximum.accumulate(heights)


def outwards(cdf: Function, start: float, direction: int) -> list[float]:
    """Stride away from `start`, twice as far each time, until no probability lies beyond."""
    points: list[float] = []
    x, before = start, math.inf
    for doublings in range(1000):
        try:
            height = float(cdf([x])[0])
        except ValueError as error:
            raise ValueError(f"{error} If it holds only on an interval, give support=.") from error
        beyond = 1 - height if direction > 0 else height
        if beyond <= _NEGLIGIBLE or before <= beyond <= ROUNDING:
            return points
        if beyond > before + ROUNDING:  # not a CDF here, as the caller will report
            return points
        x, before = start + direction * 2.0**doublings, beyond
        points.append(x)
    raise ValueError(
        f"The CDF is still {height:.6g} at x = {x:.3g}, but it should tend to {int(direction > 0)}."
    )

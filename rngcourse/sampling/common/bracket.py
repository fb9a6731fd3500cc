"""Finding where a CDF climbs from 0 to 1."""

import math
from contextlib import suppress

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from .functions import Function

_NEGLIGIBLE = 2**-53
ROUNDING = 1e-9
_SLOPPY = 1e-4  # a fall that no numerical error explains


def tabulate(cdf: Function, a: float, b: float) -> tuple[Floats, Floats]:
    """Survey a CDF that must have reached 1 by b."""
    x, heights = survey(cdf, a, b)
    if heights[-1] < 1 - 1e-6:
        top, end = heights[-1], x[-1]
        raise ValueError(
            tr(
                "The CDF reaches only {top:.6g} at x = {end:.6g}, the end of the support, where "
                "it should be 1.",
                top=top,
                end=end,
            )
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
    _require_no_fall(x, heights, ROUNDING)
    if math.isinf(b) or heights[0] >= 1 - ROUNDING:
        _require_it_stays_at_one(cdf, start if heights[0] >= 1 - ROUNDING else x[-1], start)
    return x, np.maximum.accumulate(heights)


def _require_no_fall(x: Floats, heights: Floats, tolerance: float) -> None:
    falls = np.flatnonzero(np.diff(heights) < -tolerance)
    if falls.size:
        i = falls[0]
        (left, right), (high, low) = x[i : i + 2], heights[i : i + 2]
        raise ValueError(
            tr(
                "The CDF falls from {high:.6g} at x = {left:.6g} to {low:.6g} at x = "
                "{right:.6g}, but a CDF never falls. Is it a density, or is the support wrong?",
                high=high,
                left=left,
                low=low,
                right=right,
            )
        )


def _require_it_stays_at_one(cdf: Function, reached: float, start: float) -> None:
    """Look past the point where F reached 1, which may be only the peak of a density."""
    span = reached - start
    # After a climb, do not look far, where a CDF that is computed by integration may fail.
    strides = span * 2.0 ** np.arange(-10, 1)
    if span == 0:
        strides = 2.0 ** np.arange(-10, 40)
    x = np.append(reached, reached + strides)
    heights = np.array(_while_defined(cdf, x))
    # A book's formula, such as 2x - x^2, also falls past its end. But it goes on below 0.
    further = reached + span * np.array([1, 4, 16])
    if (heights < 1 - _SLOPPY).any() and len(_while_defined(cdf, further)) == len(further):
        _require_no_fall(x, heights, _SLOPPY)


def _while_defined(cdf: Function, x: Floats) -> list[float]:
    """Return F at the points before the first where it fails or leaves [0, 1]."""
    with suppress(ValueError):
        return list(cdf(x))
    heights = []
    with suppress(ValueError):
        for point in x:
            heights.append(float(cdf([point])[0]))
    return heights


def outwards(cdf: Function, start: float, direction: int) -> list[float]:
    """Stride away from `start`, twice as far each time, until no probability lies beyond."""
    points: list[float] = []
    x, before = start, math.inf
    for doublings in range(1000):
        try:
            height = float(cdf([x])[0])
        except ValueError as error:
            raise ValueError(
                f"{error} " + tr("If it holds only on an interval, give support=.")
            ) from error
        beyond = 1 - height if direction > 0 else height
        if beyond <= _NEGLIGIBLE or before <= beyond <= ROUNDING:
            return points
        if beyond > before + ROUNDING:  # not a CDF here, as the caller will report
            return points
        x, before = start + direction * 2.0**doublings, beyond
        points.append(x)
    limit = 1 if direction > 0 else 0
    raise ValueError(
        tr(
            "The CDF is still {height:.6g} at x = {x:.3g}, but it should tend to {limit}.",
            height=height,
            x=x,
            limit=limit,
        )
    )

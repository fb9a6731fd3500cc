"""The stretch of the x axis on which to show a student's own distribution."""

import math
from typing import Any

from .._arrays import Floats
from .._language import tr
from ..sampling.common.intervals import interval

_TAIL = 5e-4


def scipy_support(distribution: Any) -> tuple[float, float]:
    """Return a SciPy distribution's support, or say what is wrong with its parameters."""
    try:
        ends = distribution.support()
    except TypeError:
        raise ValueError(
            tr("Fill in the distribution's parameters, as in stats.gamma(3).")
        ) from None
    if math.isnan(ends[0]):
        raise ValueError(tr("SciPy does not allow these parameters for this distribution."))
    return interval(ends)


def extent(target: Any, support: Any, usual: tuple[float, float] = (0, 1)) -> tuple[float, float]:
    """Return `support` if given, else a SciPy distribution's own, else `usual`.

    An endless side of a SciPy distribution is cut where one value in 2,000 lies beyond.
    """
    # SciPy's newer classes, such as stats.Normal, say icdf for ppf.
    quantile: Any = getattr(target, "ppf", None) or getattr(target, "icdf", None)
    knows_quantiles = quantile is not None and hasattr(target, "support")
    if support is None:
        support = scipy_support(target) if knows_quantiles else usual
    low, high = interval(support)
    if knows_quantiles:
        low = low if math.isfinite(low) else float(quantile(_TAIL))
        high = high if math.isfinite(high) else float(quantile(1 - _TAIL))
    if math.isinf(high - low):
        raise ValueError(tr("A picture needs a finite support, such as support=(0, 10)."))
    return low, high


def check_density(heights: Floats, low: float, high: float) -> None:
    """Say what is wrong if these heights, taken from `low` to `high`, make no picture."""
    if heights.max() == 0:
        raise ValueError(
            tr(
                "The density is zero everywhere from {low:g} to {high:g}. Check support=.",
                low=low,
                high=high,
            )
        )
    if not heights.max() < math.inf:
        raise ValueError(
            tr(
                "The density is infinite somewhere from {low:g} to {high:g}. Check support=.",
                low=low,
                high=high,
            )
        )

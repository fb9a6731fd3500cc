"""Cutting a distribution down to an interval: G(x) = (F(x) - F(a)) / (F(b) - F(a))."""

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from .bracket import ROUNDING, outwards, survey
from .functions import Function

_RESOLVED = 1e-10  # a smaller difference of two floats, relatively, has under six good digits


def truncated(given: Any, a: float, b: float) -> Function:
    """Return the CDF of X given that a <= X <= b. If that cuts nothing off, it is F itself."""
    cdf = Function(given, "cdf")
    law = getattr(given, "__self__", given) if getattr(given, "__name__", "") == "cdf" else given
    is_scipy = hasattr(law, "logcdf") and hasattr(law, "logsf")
    before = a - 1e-9 if hasattr(law, "pmf") else math.nextafter(a, -math.inf)

    heights = survey(cdf, a, b)[1]
    top = heights[-1] if math.isfinite(b) else 1.0
    bottom = heights[0] if math.isfinite(a) else 0.0
    if bottom > ROUNDING * top:
        bottom = _mass_below(cdf, a, before, certainly_cut=is_scipy or top < 1 - 1e-6)
    if bottom <= ROUNDING and heights[0] >= 1 - ROUNDING and not _is_zero_at(cdf, before):
        raise ValueError(
            tr(
                "The CDF is already 1 at x = {a:g}, so every value would be {a:g}. Is it a "
                "density?",
                a=a,
            )
        )
    if bottom <= ROUNDING and top >= 1 - ROUNDING:
        return cdf

    height: Callable[[Floats], Floats] = cdf
    if is_scipy:
        height = _tail_height(law, before, b, upper=bottom > 0.5)
        with np.errstate(all="ignore"):
            bottom, top = height(np.array([before, b]))
    if not top - bottom > _RESOLVED * max(abs(bottom), abs(top)):
        message = tr(
            "The support ({a:g}, {b:g}) holds no probability, or too little for this CDF to "
            "resolve.",
            a=a,
            b=b,
        )
        if not is_scipy:
            message += " " + tr("Far out in a tail, give a SciPy distribution.")
        raise ValueError(message)
    return Function(lambda x: np.clip((height(x) - bottom) / (top - bottom), 0, 1), "cdf")


def _is_zero_at(cdf: Function, x: float) -> bool:
    with suppress(ValueError):
        return bool(cdf([x])[0] <= ROUNDING)
    return False


def _tail_height(law: Any, a: float, b: float, upper: bool) -> Callable[[Floats], Floats]:
    """F, shifted and scaled so that it neither rounds to 1 nor underflows between a and b."""
    if upper:
        return lambda x: -np.exp(law.logsf(x) - law.logsf(a))
    return lambda x: np.exp(law.logcdf(x) - law.logcdf(b))


def _mass_below(cdf: Function, a: float, before: float, certainly_cut: bool) -> float:
    """Return P(X < a), given that F(a) is above 0.

    That may be a cut. But 0.4 + 0.3 x on (0, 2) is how a book writes a jump of 0.4 at 0.
    """
    if certainly_cut or _starts_below(cdf, a):
        with suppress(ValueError):
            return float(cdf([before])[0])
        return float(cdf([a])[0])
    height = cdf([a])[0]
    if a != 0 and height < 1 - ROUNDING:
        warnings.warn(
            tr(
                "The formula is {height:.6g} at x = {a:g} and is not a CDF to the left of that, "
                "so x = {a:g} gets all of that probability. To say what you mean, make it return "
                "0 wherever x is below the distribution's least value.",
                height=height,
                a=a,
            ),
            stacklevel=4,
        )
    return 0.0


def _starts_below(cdf: Function, a: float) -> bool:
    """Whether F is 0 at an origin to the left of a, or comes down to 0 and stays there."""
    with suppress(ValueError):
        if a > 0 and cdf([0])[0] == 0:
            return True
    with suppress(ValueError):
        far = outwards(cdf, a, -1)[-1]
        return bool(cdf([far, 2 * far - a]).max() <= ROUNDING)
    return False

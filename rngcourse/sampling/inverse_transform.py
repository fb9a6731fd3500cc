"""Lesson 08: the inverse transform."""

import math
from typing import Any

import numpy as np

from .. import _inputs
from .._language import tr, tr_later
from ..generators.source import Rng
from .common.bracket import tabulate
from .common.intervals import ends, interval
from .common.inverses import as_inverse
from .common.results import Sample
from .common.truncation import truncated
from .common.uniforms import below_one, take


def inversion(ppf: Any, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Return X = F^-1(u).

    Parameters
    ----------
    ppf : function or frozen SciPy distribution
        The inverse CDF. It need not take arrays. If it is infinite or undefined at
        u = 0 or 1, it is evaluated 2^-53 inside.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> inversion(lambda u: 2 * u**0.5, 1, rng=Replay([0.64])).values
    array([1.6])
    """
    inverse = as_inverse(ppf)
    u = take(rng, size)
    return Sample(tr_later("Inversion"), inverse(u), u)


def uniform(a: float, b: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Stretch and shift a uniform: X = a + (b - a) u.

    Parameters
    ----------
    a, b : float
        The ends, with a below b.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> uniform(2, 6, 1, rng=Replay([0.25])).values
    array([3.])
    """
    a, b = ends(a, b)
    u = take(rng, size)
    return Sample(tr_later("Uniform by inversion"), a + (b - a) * u, u)


def exponential(
    size: _inputs.Size, *, rate: float | None = None, mean: float | None = None, rng: Rng = None
) -> Sample:
    """Invert F(x) = 1 - exp(-rate x): X = -ln(1 - u) / rate.

    Parameters
    ----------
    size : int or tuple of int
    rate, mean : float
        Give one of them, by name: a rate of 1/5 is a mean of 5.
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> exponential(1, mean=5, rng=Replay([0.5])).values.round(4)
    array([3.4657])
    """
    if (rate is None) == (mean is None):
        raise TypeError(tr("Give either rate= or mean=, but not both: the mean is 1 / rate."))
    rate = _inputs.positive("rate", rate) if mean is None else 1 / _inputs.positive("mean", mean)
    u = take(rng, size)
    x = -np.log(1 - below_one(u)) / rate
    x += 0.0  # u = 0 gives -0.0, which looks like a lost minus sign
    return Sample(tr_later("Exponential by inversion"), x, u)


def weibull(shape: float, scale: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Invert F(x) = 1 - exp(-(x / scale)^shape): X = scale (-ln(1 - u))^(1 / shape).

    Parameters
    ----------
    shape, scale : float
        The scale is positive, and the shape at least 0.01, which keeps the power finite.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> weibull(2, 1, 1, rng=Replay([0.5])).values.round(4)
    array([0.8326])
    """
    shape, scale = _inputs.real("shape", shape, 0.01), _inputs.positive("scale", scale)
    u = take(rng, size)
    x = scale * (-np.log1p(-below_one(u))) ** (1 / shape)
    return Sample(tr_later("Weibull by inversion"), x, u)


def ramp(a: float, b: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Draw from the density that rises in a line from 0 at a: X = a + (b - a) sqrt(u).

    Parameters
    ----------
    a, b : float
        The ends, with a below b.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> ramp(0, 2, 1, rng=Replay([0.64])).values
    array([1.6])
    """
    a, b = ends(a, b)
    u = take(rng, size)
    return Sample(tr_later("Ramp by inversion"), a + (b - a) * np.sqrt(u), u)


def triangular(a: float, mode: float, b: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Invert the rising piece if u is below its mass, (mode - a) / (b - a), or else the falling.

    Parameters
    ----------
    a, mode, b : float
        The left end, the peak and the right end.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> triangular(2, 3, 6, 2, rng=Replay([0, 2 / 3])).values
    array([2., 4.])
    """
    a, b = ends(a, b)
    mode = _inputs.real(tr("The mode"), mode, a, b)
    u = take(rng, size)
    rising = a + np.sqrt((b - a) * (mode - a) * u)
    falling = b - np.sqrt((b - a) * (b - mode) * (1 - u))
    x = np.where(u < (mode - a) / (b - a), rising, falling)
    return Sample(tr_later("Triangular by inversion"), x, u)


HALVINGS = 64


def numerical_inversion(
    cdf: Any,
    size: _inputs.Size,
    *,
    support: tuple[float, float] = (-math.inf, math.inf),
    rng: Rng = None,
) -> Sample:
    """Find by bisection the generalised inverse: the least x with F(x) >= u.

    A jump in F gives one value for many u, and a flat stretch is skipped. u = 0 gives the
    point where F starts to climb.

    Parameters
    ----------
    cdf : function or frozen SciPy distribution
        F. It need not take arrays.
    size : int or tuple of int
    support : (float, float), optional
        The least and greatest values. Either may be infinite, as both are by default. If they
        cut the distribution it is truncated, so u is spread from F(a) to F(b).
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> numerical_inversion(lambda x: x**2 / 4, 1, support=(0, 2), rng=Replay([0.64])).values
    array([1.6])
    """
    a, b = interval(support)
    F = truncated(cdf, a, b)
    grid, heights = tabulate(F, a, b)
    u = take(rng, size)

    target = np.clip(u, math.ulp(0), heights[-1])
    i = np.searchsorted(heights, target)
    low, high = grid[np.maximum(i - 1, 0)], grid[i]
    for _ in range(HALVINGS):  # F(low) < u <= F(high) throughout
        middle = (low + high) / 2
        if ((middle == low) | (middle == high)).all():
            break
        reached = F(middle) >= target
        low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return Sample(tr_later("Numerical inversion"), high, u)

"""Comparing a sample with the standard normal distribution."""

import math
from functools import cache, lru_cache
from statistics import NormalDist
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Floats
from .._language import tr, tr_later
from .colours import GREY, INK
from .data import sample
from .picture import Panel, finished, panel_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def normal_density(z: ArrayLike, mu: float = 0, sigma: float = 1) -> Floats:
    standard = (np.asarray(z, dtype=float) - mu) / sigma
    return np.exp(-0.5 * standard**2) / (sigma * math.sqrt(2 * math.pi))


# SciPy has all that follows, but would cost a visitor to the site 23 MB.


def normal_cdf(z: ArrayLike) -> Floats:
    erfc = np.vectorize(math.erfc, otypes=[float])
    return np.asarray(erfc(-np.asarray(z, dtype=float) / math.sqrt(2)) / 2)


@cache
def _lower_half() -> tuple[Floats, Floats]:
    """A table of z up to 0, against √(-2 ln Φ(z)), in which it is almost a straight line."""
    z = np.linspace(0, -10, 501)
    return np.sqrt(-2 * np.log(normal_cdf(z))), z


def normal_quantile(u: ArrayLike) -> Floats:
    """Return the z for which Φ(z) = u, to four decimal places: enough for a picture."""
    shares = np.asarray(u, dtype=float)
    tail = np.maximum(np.minimum(shares, 1 - shares), 1e-300)
    z = np.interp(np.sqrt(-2 * np.log(tail)), *_lower_half())
    return np.copysign(z, shares - 0.5)


def _beta_quantile(share: float, a: Floats, b: Floats) -> Floats:
    """Solve CDF = share by Newton's method, for each pair (a, b).

    The density of t = ln(x / (1 - x)) is one smooth hump, so it is easy to integrate, and from
    its top the steps never overshoot.
    """
    a, b = a[:, None], b[:, None]
    log_gamma = np.vectorize(math.lgamma)
    log_area = log_gamma(a) + log_gamma(b) - log_gamma(a + b)

    def density(t: Floats) -> Floats:
        return np.asarray(np.exp(a * t - (a + b) * np.logaddexp(0, t) - log_area))

    nodes, weights = _quadrature()
    t = np.log(a / b)
    start = t - 22 * np.sqrt(1 / a + 1 / b)
    for _ in range(8):
        half = (t - start) / 2
        cdf = half * (density(start + half * (nodes + 1)) @ weights[:, None])
        t -= (cdf - share) / density(t)
    return np.asarray(1 / (1 + np.exp(-t[:, 0])))


@cache
def _quadrature() -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(64)


@lru_cache(maxsize=16)
def _band(n: int) -> tuple[Floats, ...]:
    """Return x, low and high. The kth smallest of n uniforms is Beta(k, n + 1 - k)."""
    k = np.unique(np.geomspace(1, (n + 1) // 2, 30).round())
    quantile = np.vectorize(NormalDist().inv_cdf)
    x = quantile((k - 0.5) / n)
    low, high = (quantile(_beta_quantile(share, k, n + 1 - k)) for share in (0.025, 0.975))
    # The upper half of the band is the lower half, turned about the origin.
    return np.append(x, -x[::-1]), np.append(low, -high[::-1]), np.append(high, -low[::-1])


def qq_plot(
    z: ArrayLike,
    *,
    title: str = tr_later("Q-Q plot"),
    ax: "Axes | None" = None,
    panel: Panel | None = None,
    alt: str = "",
) -> Any:
    """Plot the sorted sample against where standard normal values would be expected.

    Each sorted value of a normal sample lies in the band 95% of the time.

    Examples
    --------
    >>> qq_plot([0.3, -1.2, 0.8])
    Picture: Q-Q plot: sorted sample against normal quantile
    """
    values = np.sort(sample(z))
    expected = normal_quantile((np.arange(len(values)) + 0.5) / len(values))
    reach = (-4.5, 4.5) if len(values) <= 10**5 else (-6, 6)
    panel = panel_or_new(panel, alt, width=340, ax=ax)
    panel.frame(
        tr(title), tr("normal quantile"), tr("sorted sample"), xlim=reach, ylim=reach, square=True
    )
    x, low, high = _band(len(values))
    panel.fill(x, high, low, color=GREY, alpha=0.3, label=tr("95% band"))
    panel.points(expected, values, size=4, label=tr("sample"))
    panel.line(reach, reach, color=INK, width=1.2, dashed=True, label=tr("normal"))
    return finished(panel, ax)

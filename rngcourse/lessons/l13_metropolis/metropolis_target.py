"""What a density says that a Metropolis chain should do, and what a chain is worth."""

from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._arrays import Floats
from ..._language import tr
from ...labs.authoring import check_density, extent
from ...sampling.authoring import Function

_CELLS = 1200


class Target:
    """A density, zero outside `support`. Every fault in either is a ValueError, when first met."""

    def __init__(self, density: Any, support: Any) -> None:
        self._density, self._support = density, support

    @cached_property
    def limits(self) -> tuple[float, float]:
        try:
            Function(self._density)
            if not hasattr(self._density, "ppf"):
                return extent(self._density, self._support)
            first, last = self._deciles()
            low, high = extent(self._density, self._support)
        except TypeError as error:
            raise ValueError(str(error)) from None
        if self._support is not None:
            return low, high
        reach = 5 * (last - first)  # or a heavy tail would squeeze the chain into one pixel
        return max(low, first - reach), min(high, last + reach)

    def _deciles(self) -> tuple[float, float]:
        """The ends of the middle 80% of a SciPy distribution."""
        with suppress(TypeError):
            first, last = self._density.ppf([0.1, 0.9])
            if first < last:
                return float(first), float(last)
        raise ValueError(tr("Give the distribution valid parameters, as in scipy.stats.gamma(3)."))

    @cached_property
    def pdf(self) -> Any:
        """The density for the sampler. A student's formula is never tried beyond its support."""
        low, high = self.limits
        if not hasattr(self._density, "ppf"):
            inner = getattr(self._density, "pdf", self._density)
            return lambda x: inner(x) if low <= x <= high else 0.0
        return self._density if self._support is None else _Cut(self._density, low, high)

    def heights(self, x: ArrayLike) -> Floats:
        return Function(self.pdf)(x)

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """x and f at the middles of equal cells: a formula may be undefined at the ends."""
        low, high = self.limits
        x = low + (high - low) * (np.arange(_CELLS) + 0.5) / _CELLS
        f = self.heights(x)
        check_density(f, low, high)
        return x, f

    @cached_property
    def area(self) -> float:
        return float(self.curve[1].mean() * (self.limits[1] - self.limits[0]))

    @cached_property
    def _cdf(self) -> Floats:
        """The probability up to the middle of each cell."""
        x, f = self.curve
        if self._support is None and hasattr(self._density, "ppf"):
            return np.asarray(self._density.cdf(x))  # the cells would miss a spike or a tail
        return np.asarray((np.cumsum(f) - f / 2) / f.sum())

    @cached_property
    def mean(self) -> float:
        """Not finite if there is none. SciPy's own counts the tails that the picture cuts off."""
        if self._support is None and hasattr(self._density, "ppf"):
            return float(self._density.mean())
        x, f = self.curve
        mean = float(np.average(x, weights=f))
        return mean if abs(mean) > 1e-6 * (x[-1] - x[0]) else 0.0

    @property
    def middle(self) -> float:
        """A safe start: the point nearest the median at which the density is not small."""
        x, f = self.curve
        distance = np.where(f < f.max() / 100, np.inf, abs(self._cdf - 0.5))
        return float(x[np.argmin(distance)])

    @property
    def usual_step(self) -> float:
        """A step size that reaches across the middle 80% of the probability."""
        x = self.curve[0]
        low, high = np.interp([0.1, 0.9], self._cdf, x)
        return float(f"{high - low:.1g}")

    @cached_property
    def _overlaps(self) -> Floats:
        """The chance of accepting a jump of 0, 1, 2, ... cells from a point drawn from f."""
        f = self.curve[1]
        shared = [np.minimum(f[k:], f[: _CELLS - k]).sum() for k in range(_CELLS + 1)]
        return np.asarray(shared / f.sum())

    def acceptance(self, steps: Floats) -> Floats:
        """Return the long-run acceptance rate at each step size: the mean over its jumps."""
        cells = steps * _CELLS / (self.limits[1] - self.limits[0])
        totals = np.append(0, np.cumsum(self._overlaps[:-1] + self._overlaps[1:]) / 2)
        return np.asarray(np.interp(cells, np.arange(_CELLS + 1), totals) / cells)

    def worst_fit(self, values: Floats) -> tuple[float, float, float]:
        """Return where the sample's CDF is farthest from the target's, and the two CDFs there."""
        x = self.curve[0]
        seen = np.searchsorted(np.sort(values), x) / len(values)
        i = np.argmax(abs(seen - self._cdf))
        return float(x[i]), float(seen[i]), float(self._cdf[i])

    def is_remote(self, point: float) -> bool:
        """Whether a value drawn from f would hardly ever be where the density is so low."""
        x, f = self.curve
        return bool(
            f[f <= np.interp(point, x, f)].sum() < 1e-5 * f.sum() and f.min() < f.max() / 100
        )


class _Cut:
    """A SciPy distribution cut to an interval, still taking arrays so that the chain is quick."""

    ppf = None  # what tells the sampler so

    def __init__(self, law: Any, low: float, high: float) -> None:
        self.pdf = lambda x: np.where((low <= x) & (x <= high), law.pdf(x), 0.0)


def effective_size(values: Floats) -> float:
    """Return n / (1 + 2 r1 + 2 r2 + ...), adding autocorrelations until one is not positive."""
    n = len(values)
    if values.min() == values.max():
        return 1.0
    centred = (values - values.mean()) / np.ptp(values)
    sums = np.fft.irfft(abs(np.fft.rfft(centred, 2 * n)) ** 2)[:n]
    last = np.argmax(sums <= 0)
    return float(n / (1 + 2 * sums[1:last].sum() / sums[0]))

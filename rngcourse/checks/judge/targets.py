"""The distribution that a sample should follow, and how far a sample is from it."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._language import tr, tr_context
from ..lazy import lazy, made

if TYPE_CHECKING:
    from ...plots import Picture

Values = NDArray[np.float64]

# Cells of equal probability, with finer ones in the tails, where samplers often go wrong.
_CUTS = np.array([0.002, 0.01, *np.arange(1, 25) / 25, 0.99, 0.998])
_LEAST_EXPECTED = 20


# SciPy takes milliseconds to make a distribution, and the search runs a check hundreds of times.
@lru_cache(maxsize=256)
def law(name: str, *args: float, **keywords: float) -> Any:
    """Make a target from one of SciPy's distributions, as in `law("expon", scale=2)`."""
    return lazy(lambda: getattr(import_module("scipy.stats"), name)(*args, **keywords))


def density(pdf: Callable[[Values], Any], low: float, high: float) -> Any:
    """Make a target from a density on [low, high]. It takes arrays, and may be unnormalised."""
    edges = np.linspace(low, high, 4001)
    return bars(np.broadcast_to(pdf((edges[:-1] + edges[1:]) / 2), 4000), edges)


def bars(areas: ArrayLike, edges: ArrayLike) -> Any:
    """Make a target that is flat between each two edges. The areas may be unnormalised."""
    return _bars(*(np.asarray(part, dtype=float).tobytes() for part in (areas, edges)))


@lru_cache(maxsize=64)
def _bars(areas: bytes, edges: bytes) -> Any:
    histogram = np.frombuffer(areas), np.frombuffer(edges)
    return lazy(lambda: import_module("scipy.stats").rv_histogram(histogram, density=False)())


@lru_cache(maxsize=64)
def _table(rows: tuple[tuple[float, float], ...]) -> Any:
    return import_module("scipy.stats").rv_discrete(values=tuple(zip(*rows, strict=True)))


@lru_cache(maxsize=64)
def _quantiles(law: Any) -> list[tuple[float, float]]:
    """Return the possible edges of cells, each with the probability up to it."""
    edges = np.unique(law.ppf(_CUTS))
    return list(zip(edges, law.cdf(edges), strict=True))


class Target:
    """A frozen SciPy distribution, or a table from value to probability."""

    def __init__(self, law: Any) -> None:
        self.law = _table(tuple(law.items())) if isinstance(law, Mapping) else made(law)
        self.discrete = hasattr(self.law, "pmf")
        self.low, self.high = map(float, self.law.support())

    def impossible(self, values: Values) -> NDArray[np.bool_]:
        outside = (values < self.low - 1e-9) | (values > self.high + 1e-9)
        return outside | self._has_no_mass(values) if self.discrete else outside

    def _has_no_mass(self, values: Values) -> NDArray[np.bool_]:
        points = np.unique(values)  # SciPy compares each value with the whole table
        return np.isin(values, points[self.law.logpmf(points) == -np.inf])

    def cells(self, values: Values) -> tuple[Values, Values, Values]:
        """Return the upper edges of cells (a, b], and their observed and expected counts."""
        n, edges, below = len(values), [], [0.0]
        for edge, mass in _quantiles(self.law):
            if n * min(mass - below[-1], 1 - mass) >= _LEAST_EXPECTED:
                edges.append(edge)
                below.append(mass)
        observed = np.bincount(np.searchsorted(edges, values), minlength=len(edges) + 1)
        return np.array([*edges, self.high]), observed.astype(float), n * np.diff([*below, 1])

    def pvalue(self, values: Values) -> float:
        """The chance that a right sampler would fit as badly, by the least of three tests."""
        from scipy.special import chdtrc

        if self.impossible(values).any():
            return 0.0
        _, observed, expected = self.cells(values)
        statistic = ((observed - expected) ** 2 / expected).sum()
        by_cells = chdtrc(len(expected) - 1, statistic) if len(expected) > 1 else 1
        # The Dvoretzky-Kiefer-Wolfowitz bound holds for discrete laws too.
        by_gap = 2 * np.exp(-2 * len(values) * self.gap(values) ** 2)
        return float(min(by_cells, by_gap, 1 if self.discrete else self._by_tails(values)))

    def _by_tails(self, values: Values) -> float:
        """Notice a slight stretch of either tail: −ln F and −ln(1 − F) should be exponential."""
        from scipy.special import gammainc, gammaincc

        below = np.clip(self.law.cdf(values), 1e-9, 1 - 1e-9)
        totals, n = [-np.log(below).sum(), -np.log(1 - below).sum()], len(values)
        return float(4 * np.min([gammainc(n, totals), gammaincc(n, totals)]))

    def gap(self, values: Values) -> float:
        """The widest gap between the sample's CDF and the target's."""
        points, counts = np.unique(values, return_counts=True)
        cdf, after = self.law.cdf(points), np.cumsum(counts) / len(values)
        jump = self.law.pmf(points) if self.discrete else 0
        return float(max(np.max(after - cdf), np.max(cdf - jump - after + counts / len(values))))

    def lazy_picture(self, values: Values) -> "Picture":
        return lazy(lambda: self.picture(values))

    def picture(self, values: Values) -> "Picture":
        """Draw the sample against the target, on axes that hold the bulk of both."""
        from ... import plots

        title, alt = tr("Your sample and the target"), tr("Your sample, drawn against the target")
        tail = 0.002 if np.isfinite(self.law.std()) else 0.05
        bulk = [*self.law.ppf([tail, 1 - tail]), *np.quantile(values, [tail, 1 - tail])]
        low, high = float(min(bulk)), float(max(bulk))
        low = self.low if 0 < low - self.low < 0.3 * (high - low) else low
        high = self.high if 0 < self.high - high < 0.3 * (high - low) else high
        if not self.discrete:
            return plots.histogram(
                values, bins=40, limits=(low, high), density=self.law.pdf, title=title, alt=alt
            )
        points, counts = np.unique(values, return_counts=True)
        support = np.unique(self.law.ppf(np.linspace(0.0005, 0.9995, 1999)))
        shares, wanted = counts / len(values), self.law.pmf(support)
        step = float(np.diff(support).min()) if len(support) > 1 else 1
        picture = plots.Picture(1, alt=alt)
        picture[0].frame(
            title,
            "x",
            tr_context("of all the values", "share"),
            xlim=(low - step, high + step),
            ylim=(0, 1.2 * max(shares.max(), wanted.max())),
        )
        picture[0].bars(points, shares, 0.7 * step, label=tr("sample"))
        picture[0].points(support, wanted, color=plots.INK, marker="D", size=8, label=tr("target"))
        return picture

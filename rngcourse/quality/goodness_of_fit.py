"""Testing a sample against any distribution."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from .patterns import Classes, pooled
from .results import LEAST_EXPECTED, compare_counts
from .sample import real_numbers

_MOST_CLASSES = 50  # more would hide a smooth departure among the degrees of freedom
_MOST_SINGLE_VALUES = 200
_LEAST_IN_A_TAIL = 20


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Fit(Classes):
    """A chi-square test against a distribution, with the `cuts` between its pooled classes."""

    cuts: Floats


def fit(
    values: ArrayLike,
    distribution: Any,
    *,
    cuts: ArrayLike | None = None,
    fitted: int = 0,
    alpha: float | None = None,
) -> Fit:
    """Count the values in classes, and compare with what the distribution expects, by chi-square.

    Neighbouring classes are pooled until each expects 5. The order of the values is not tested.

    Parameters
    ----------
    values : array_like, or a sampler's result
        A value that the distribution cannot give is an error that names it.
    distribution : frozen SciPy distribution
        Discrete or continuous, such as `stats.poisson(4)` or `stats.expon(scale=5)`.
    cuts : sequence of float, optional
        Where one class ends and the next starts; a value on a cut is in the class on its right.
        By default the classes are equally likely, with finer ones in the tails, or single values.
    fitted : int
        How many parameters were estimated from these values. Each costs a degree of freedom.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Fit
        As `chi_square` does, with `labels` and `cuts` for the classes.

    Examples
    --------
    >>> from scipy import stats
    >>> x = np.repeat([0.2, 0.7, 1.2, 2, 3], [41, 22, 19, 10, 8])
    >>> result = fit(x, stats.expon(), cuts=[0.5, 1, 1.5, 2.5])
    >>> round(result.statistic, 3), result.dof, round(result.pvalue, 3)
    (2.83, 4, 0.587)
    """
    x, fitted = np.sort(real_numbers(values)), _inputs.whole("fitted", fitted)
    n, discrete = len(x), hasattr(distribution, "pmf")
    _require_support(values, x, distribution)
    if cuts is not None:
        edges = _given_cuts(cuts)
    elif discrete:
        edges = _discrete_cuts(distribution, n, fitted)
    else:
        edges = _continuous_cuts(distribution, n, fitted)

    below = distribution.cdf(edges)
    if discrete:
        below = below - distribution.pmf(edges)
    # A cut with no probability between it and the one before, or none after it, makes no class.
    useful = (np.diff(below, prepend=0) > 1e-14) & (below < 1 - 1e-14)
    edges, below = edges[useful], below[useful]
    observed = np.diff([0, *np.searchsorted(x, edges), n])
    expected = n * np.diff([0, *below, 1])

    starts = pooled(expected)
    if len(starts) < fitted + 2:
        classes, needed = len(starts), fitted + 2
        raise ValueError(
            tr(
                "No degree of freedom is left: with fitted={fitted} the test needs {needed} "
                "classes, but this sample and distribution make {classes}.",
                fitted=fitted,
                needed=needed,
                classes=classes,
            )
        )
    edges = edges[np.array(starts[1:]) - 1]
    observed, expected = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
    counts = compare_counts(tr_later("Chi-square fit"), n, observed, alpha, expected, fitted)
    return Fit(**vars(counts), labels=_labels(edges, distribution), cuts=edges)


def _require_support(values: ArrayLike, ordered: Floats, distribution: Any) -> None:
    try:
        low, high = map(float, distribution.support())
    except (AttributeError, TypeError):
        raise TypeError(
            tr(
                "The distribution must be one of SciPy's with its parameters given, such as "
                "stats.expon(scale=5) or stats.poisson(4), not {distribution!r:.60}.",
                distribution=distribution,
            )
        ) from None
    if math.isnan(low) or math.isnan(high):
        raise ValueError(
            tr("SciPy does not allow the parameters that this distribution was given.")
        )
    different = np.unique(ordered)
    possible = np.isfinite(different) & (different >= low) & (different <= high)
    if hasattr(distribution, "pmf"):
        possible[possible] = distribution.logpmf(different[possible]) > -np.inf
    if not possible.all():
        given = real_numbers(values)
        outside = np.isin(given, different[~possible]) | np.isnan(given)
        i, count = int(outside.argmax()), int(outside.sum())
        value = repr(float(given[i])).removesuffix(".0")
        raise ValueError(
            tr(
                "values[{i}] is {value}, which this distribution never gives: it is outside the "
                "support, whose ends are {low:g} and {high:g}. Such values in the sample: "
                "{count:,}.",
                i=i,
                value=value,
                low=low,
                high=high,
                count=count,
            )
        )


def _given_cuts(cuts: ArrayLike) -> Floats:
    edges = np.array([_inputs.real("cuts", cut) for cut in np.ravel(cuts).tolist()])
    if not len(edges) or (np.diff(edges) <= 0).any():
        raise ValueError(
            tr("cuts must be one or more numbers in rising order, not {cuts!r:.60}.", cuts=cuts)
        )
    return edges


def _levels(classes: int, least: float) -> Floats:
    """Cut (0, 1) into equal classes, and halve those at the ends for as long as `least` is left."""
    levels = [k / classes for k in range(1, classes)]
    tail = 1 / (2 * classes)
    while tail >= least:
        levels += [tail, 1 - tail]
        tail /= 2
    return np.sort(levels)


def _usual_levels(n: int, fitted: int) -> Floats:
    classes = min(round(n**0.4), _MOST_CLASSES)
    return _levels(max(classes, min(fitted, n) + 2), _LEAST_IN_A_TAIL / n)


def _continuous_cuts(distribution: Any, n: int, fitted: int) -> Floats:
    edges = np.unique(distribution.ppf(_usual_levels(n, fitted)))
    # Where much probability lies between two floats, rounding would decide the class.
    before, after = np.nextafter(edges, -np.inf), np.nextafter(edges, np.inf)
    in_doubt = n * (distribution.cdf(after) - distribution.cdf(before))
    return np.asarray(edges[in_doubt < 0.1], dtype=float)


def _discrete_cuts(distribution: Any, n: int, fitted: int) -> Floats:
    fine = _levels(5 * _MOST_SINGLE_VALUES, 1 / (LEAST_EXPECTED * n))
    edges = _discrete_quantiles(distribution, fine)
    if len(edges) > _MOST_SINGLE_VALUES:
        edges = _discrete_quantiles(distribution, _usual_levels(n, fitted))
    return edges


def _discrete_quantiles(distribution: Any, levels: Floats) -> Floats:
    low = distribution.support()[0]
    with np.errstate(all="ignore"):
        heavy_tail = math.isfinite(low) and distribution.pmf(low + 1e18) > 0
    if not heavy_tail:
        return np.unique(distribution.ppf(levels)).astype(float)
    # For a law such as Zipf's, SciPy would add up every term as far as a huge quantile.
    first = low + np.arange(10_000.0)
    places = np.searchsorted(np.cumsum(distribution.pmf(first))[:-1], levels)
    return np.unique(first[places])


def _labels(edges: Floats, distribution: Any) -> tuple[str, ...]:
    """Name each class, with as many figures as it takes to tell the cuts apart."""
    for figures in range(4, 18):
        texts = [f"{edge:.{figures}g}" for edge in edges]
        if len(set(texts)) == len(texts):
            break
    labels = [f"x < {texts[0]}"]
    labels += [f"{low} ≤ x < {high}" for low, high in pairwise(texts)]
    labels.append(f"x ≥ {texts[-1]}")
    if hasattr(distribution, "pmf"):
        starts = np.array([distribution.support()[0], *edges], dtype=float)
        at_start = distribution.pmf(starts)
        chances = np.diff([*(distribution.cdf(starts) - at_start), 1])
        for i in np.flatnonzero(np.abs(chances - at_start) < 1e-12):
            labels[i] = f"x = {starts[i]:.15g}"
    return tuple(labels)

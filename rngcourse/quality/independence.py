"""Tests of whether one value says anything about those that follow."""

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._display import Phrase
from .._language import tr, tr_later
from .results import (
    LEAST_EXPECTED,
    LEAST_FOR_NORMAL,
    Counts,
    Score,
    compare_counts,
    compare_with_normal,
)
from .sample import MAX_CELLS, bin_numbers, blocks, checked


def serial(
    u: ArrayLike, dim: int = 2, bins: int | None = None, *, alpha: float | None = None
) -> Counts:
    """Cut the sample into pairs or triples, and apply chi-square to a grid of cells.

    The tuples do not overlap, since overlapping ones would not be independent.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1. Any left over after the last tuple are not used.
    dim : int
        2 for pairs, 3 for triples, and so on up to 8.
    bins : int, optional
        Bins along each axis. By default as many as leave 5 tuples to a cell, up to 32.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Counts
        As `chi_square` does, with `observed` of shape (bins,) * dim.

    Examples
    --------
    >>> serial([0.1, 0.9, 0.2, 0.8, 0.7, 0.6], bins=2).observed
    array([[0, 2],
           [0, 1]])
    """
    dim = _inputs.whole("dim", dim, 2, 8)
    u = checked(u, at_least=dim)
    count = len(u) // dim
    if bins is None:
        most = min(count // LEAST_EXPECTED, MAX_CELLS)
        bins = max((b for b in range(2, 33) if b**dim <= most), default=2)
    bins = _inputs.whole("bins", bins, 2, MAX_CELLS)
    if bins**dim > MAX_CELLS:
        raise ValueError(
            tr(
                "{bins:,}^{dim} cells are too many: the limit is {MAX_CELLS:,}.",
                bins=bins,
                dim=dim,
                MAX_CELLS=MAX_CELLS,
            )
        )

    grid = (bins,) * dim
    tuples = bin_numbers(u[: count * dim], bins).reshape(count, dim)
    cells = np.ravel_multi_index(tuple(tuples.T), grid)
    observed = np.bincount(cells, minlength=bins**dim).reshape(grid)
    names = {
        2: Phrase(tr_later("Serial, pairs, {bins}^2 cells"), bins=bins),
        3: Phrase(tr_later("Serial, triples, {bins}^3 cells"), bins=bins),
    }
    name = names.get(
        dim, Phrase(tr_later("Serial, {dim}-tuples, {bins}^{dim} cells"), dim=dim, bins=bins)
    )
    return compare_counts(name, count * dim, observed, alpha)


def autocorrelation(
    u: ArrayLike, lag: int = 1, *, centred: bool = False, alpha: float | None = None
) -> Score:
    """Compare C(k), the mean of U[i] * U[i + k], with 1/4.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    lag : int
        k.
    centred : bool
        Compare the correlation, 12 times the mean of (U[i] - 1/2) (U[i + k] - 1/2), with 0
        instead. It finds the same correlation with a thirteenth of the values.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Score
        `observed`, `expected`, `standard_error`, `statistic` (z), `pvalue` and `verdict`.

    Examples
    --------
    >>> autocorrelation([0.5, 0.25, 1.0]).observed
    0.1875
    """
    k = _inputs.whole(tr("The lag"), lag, 1)
    u = checked(u, at_least=k + 1)
    first, second, products = u[:-k], u[k:], len(u) - k
    if centred:
        name, expected, variance = Phrase(tr_later("Correlation, lag {k}"), k=k), 0.0, 1 / products
        total = sum(((first[i] - 0.5) * (second[i] - 0.5)).sum() for i in blocks(products))
        observed = 12 * total / products
    else:
        # A product has variance 7/144, and two that share a factor have covariance 3/144.
        # So the mean's variance is close to 13 / (144 n).
        sharing = max(products - k, 0)
        variance = (7 * products + 2 * 3 * sharing) / (144 * products**2)
        name, expected = Phrase(tr_later("Mean product C({k})"), k=k), 1 / 4
        observed = (first * second).mean()
    needs = LEAST_FOR_NORMAL + k
    return compare_with_normal(
        name, len(u), float(observed), expected, variance, alpha, needs=needs
    )

"""Tests of whether values are spread evenly. None of them looks at the order."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._display import Phrase
from .._language import tr, tr_later
from .results import LEAST_FOR_NORMAL, Counts, Result, Score, compare_counts, compare_with_normal
from .sample import MAX_CELLS, bin_numbers, blocks, checked


def chi_square(
    u: ArrayLike, bins: int = 10, *, closed: str = "left", alpha: float | None = None
) -> Counts:
    """Count the values in equal bins, and sum (observed - expected)**2 / expected.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    bins : int
    closed : {"left", "right"}
        Whether the bins are [a, b) or (a, b].
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Counts
        `statistic`, `pvalue`, `verdict`, `observed`, `expected` and `dof`.

    Examples
    --------
    >>> result = chi_square([0.1] * 14 + [0.7] * 6, bins=2)
    >>> result.observed, result.statistic, round(result.pvalue, 4)
    (array([14,  6]), 3.2, 0.0736)
    >>> result = chi_square([0.1] * 14 + [0.7] * 6, bins=2, alpha=0.1)
    >>> round(result.critical, 3), result.rejected
    (2.706, True)
    """
    u, bins = checked(u), _inputs.whole("bins", bins, 2, MAX_CELLS)
    observed = np.bincount(bin_numbers(u, bins, closed), minlength=bins)
    return compare_counts(
        Phrase(tr_later("Chi-square, {bins:,} bins"), bins=bins), len(u), observed, alpha
    )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Distance(Result):
    """A Kolmogorov-Smirnov test, whose statistic is D."""

    def _critical(self, alpha: float) -> float:
        return ks_critical(alpha, self.n)

    def _details(self) -> list[list[str]]:
        return [[tr("Statistic D"), f"{self.statistic:.6g}"]]


def ks(u: ArrayLike, *, alpha: float | None = None) -> Distance:
    """Kolmogorov-Smirnov: the greatest gap D between the sample's CDF and the line F(x) = x.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Distance
        `statistic`, which is D, `pvalue` and `verdict`.

    Examples
    --------
    >>> ks([0.9]).statistic
    0.9
    """
    u = np.sort(checked(u))
    n = len(u)
    d = 0.0
    for part in blocks(n):
        i = np.arange(part.start, part.stop)  # at u[i] the CDF steps from i / n to (i + 1) / n
        d = float(max(d, ((i + 1) / n - u[part]).max(), (u[part] - i / n).max()))
    return Distance(
        name=tr_later("Kolmogorov-Smirnov"), n=n, statistic=d, pvalue=_ks_pvalue(d, n), alpha=alpha
    )


def ks_critical(alpha: float, n: int) -> float:
    from scipy.optimize import brentq  # slow to import, and needed only here

    beyond = min(1, math.sqrt(math.log(2 / alpha) / n))  # its p-value is well below alpha
    return float(brentq(lambda d: _ks_pvalue(d, n) - alpha, 0, beyond))


def _ks_pvalue(d: float, n: int) -> float:
    x = math.sqrt(n) * d
    if n > 1000 and x > 1.48:
        # In this tail SciPy sums n terms, which takes seconds for a large sample. The limiting
        # distribution, corrected for n, is within 0.00001 of that sum.
        from scipy.special import kolmogorov

        return float(kolmogorov(x + 1 / (6 * math.sqrt(n)) + (x - 1) / (4 * n)))
    from scipy.stats import kstwo  # slow to import, and needed only here

    return float(kstwo.sf(d, n))


def moments(u: ArrayLike, k: int = 1, *, alpha: float | None = None) -> Score:
    """Compare the mean of U**k with 1 / (k + 1).

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    k : int
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Score
        `observed`, `expected`, `standard_error`, `statistic` (z), `pvalue` and `verdict`.

    Examples
    --------
    >>> result = moments([0.25, 0.75], k=2)
    >>> result.observed, round(result.expected, 4)
    (0.3125, 0.3333)
    """
    u, k = checked(u), _inputs.whole(tr("The power k"), k, 1, 1000)
    n = len(u)
    mean = 1 / (k + 1)
    spread = (1 / (2 * k + 1) - mean**2) / n
    name = tr_later("Mean") if k == 1 else Phrase(tr_later("Mean of U^{k}"), k=k)
    # Higher powers are more skewed, and take longer to average out to a normal.
    needs = LEAST_FOR_NORMAL * k
    return compare_with_normal(name, n, float((u**k).mean()), mean, spread, alpha, needs=needs)


def variance(u: ArrayLike, *, alpha: float | None = None) -> Score:
    """Compare the sample variance, which divides by n - 1, with 1/12.

    Its own variance is close to 1 / (180 n). The chi-square interval that many books give is
    for normal data, and for uniforms is 1.58 times too wide.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Score
        `observed`, `expected`, `standard_error`, `statistic` (z), `pvalue` and `verdict`.

    Examples
    --------
    >>> variance([0.25, 0.75]).observed
    0.125
    """
    u = checked(u, at_least=2)
    n = len(u)
    spread = (1 / 80 - (n - 3) / (n - 1) / 144) / n
    return compare_with_normal(tr_later("Variance"), n, float(u.var(ddof=1)), 1 / 12, spread, alpha)

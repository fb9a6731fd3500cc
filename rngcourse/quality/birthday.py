"""Marsaglia's birthday spacings test, which finds a lattice."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._words import counted
from . import rounding
from .results import Result
from .sample import bin_numbers, checked, tuples_name

USUAL_REPEATS = 4
_MOST_CELLS = 2**62


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Spacings(Result):
    """The `statistic` counts repeated spacings, and is Poisson with the mean `expected`."""

    expected: float
    bins: int

    def _critical(self, alpha: float) -> float:
        from scipy.stats import poisson  # slow to import

        return float(poisson.isf(alpha, self.expected))

    def _details(self) -> list[list[str]]:
        return [
            ["Bins a side", f"{self.bins:,}"],
            ["Repeated spacings", f"{self.statistic:,.0f}, against {self.expected:.3g} expected"],
        ]


def birthday_spacings(
    u: ArrayLike, dim: int = 2, bins: int | None = None, *, alpha: float | None = None
) -> Spacings:
    """Number the cells that tuples fall in, and count repeats among the spacings of those numbers.

    For n tuples and k cells, about n**3 / (4 k) spacings repeat an earlier one. A lattice gives
    far more. The values must be fine enough to reach every bin: if they are not, the result is
    "unreliable", and its `caveat` says how many bits or decimals are needed.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1, cut into tuples that do not overlap.
    dim : int
        2 for pairs, 3 for triples, and so on up to 8.
    bins : int, optional
        Bins along each axis, so k = bins**dim. By default, as many as make 4 repeats expected.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Spacings
        `statistic` (the repeats), `expected`, `bins`, `pvalue` and `verdict`.

    Examples
    --------
    >>> from rngcourse import generator
    >>> result = birthday_spacings(generator("minstd").random(2**15))
    >>> result.expected, result.verdict
    (4.0, 'fail')
    """
    from scipy import special

    dim = _inputs.whole("dim", dim, 2, 8)
    u = checked(u, at_least=2 * dim)
    n, finest = len(u) // dim, int(_MOST_CELLS ** (1 / dim))
    if bins is None:
        bins = min(max(round((n**3 / (4 * USUAL_REPEATS)) ** (1 / dim)), 2), finest)
    bins = _inputs.whole(f"bins, in {dim} dimensions,", bins, 2, finest)
    k = bins**dim

    tuples = bin_numbers(u[: n * dim], bins, dtype=np.int64).reshape(n, dim)
    days = np.sort(tuples @ bins ** np.arange(dim, dtype=np.int64)[::-1])
    spacings = np.sort(np.diff(days, append=days[0] + k))  # the last goes round to the first
    repeats = int(np.count_nonzero(spacings[1:] == spacings[:-1]))

    mean = n**3 / (4 * k)
    more = float(special.pdtrc(repeats, mean))
    pvalue = float(special.pdtrc(repeats - 1, mean)) if repeats else 1.0
    # The Poisson mean is too high by roughly mean**2 / n, which must be small beside its spread.
    crowded = n < 100 or mean**1.5 > n / 10
    return Spacings(
        name=f"Birthday spacings, {counted(n, tuples_name(dim)[:-1])}",
        n=n * dim,
        statistic=repeats,
        pvalue=pvalue,
        alpha=alpha,
        expected=mean,
        bins=bins,
        caveat="the Poisson approximation needs 100 tuples or more, and far more cells than tuples"
        if crowded
        else rounding.shortfall(rounding.step(u), bins),
        tie_allowance=pvalue - more,
    )

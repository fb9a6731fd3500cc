"""Marsaglia's birthday spacings test, which finds a lattice."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._display import Phrase
from .._language import formatted, tr, tr_later
from . import rounding
from .results import Result
from .sample import bin_numbers, checked
from .tails import poisson_tail

USUAL_REPEATS = 4
_MOST_CELLS = 2**62


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Spacings(Result):
    """The `statistic` counts repeated spacings, and is Poisson with the mean `expected`.

    `capped` says that the sample called for a finer grid than the 2**62 cells that were used.
    """

    expected: float
    bins: int
    capped: bool = False

    def _critical(self, alpha: float) -> float:
        from scipy.stats import poisson  # slow to import

        return float(poisson.isf(alpha, self.expected))

    def _details(self) -> list[list[str]]:
        repeats, expected = self.statistic, self.expected
        return [
            [tr("Bins a side"), formatted(self.bins)],
            [
                tr("Repeated spacings"),
                tr(
                    "{repeats:,.0f}, against {expected:.3g} expected",
                    repeats=repeats,
                    expected=expected,
                ),
            ],
        ]

    def _notes(self) -> list[str]:
        notes, expected = super()._notes(), self.expected
        if self.capped:
            notes.append(
                tr(
                    "The grid is capped at 2^62 cells, so {expected:.3g} repeats are expected "
                    "and not 4. A lattice finer than this grid can pass.",
                    expected=expected,
                )
            )
        return notes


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
        Bins along each axis, so k = bins**dim. By default, as many as make 4 repeats expected,
        but k is at most 2**62. From about four million tuples, the result says that it is `capped`.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Spacings
        `statistic` (the repeats), `expected`, `bins`, `capped`, `pvalue` and `verdict`.

    Examples
    --------
    >>> from rngcourse import generator
    >>> result = birthday_spacings(generator("minstd").random(2**15))
    >>> result.expected, result.verdict
    (4.0, 'fail')
    """
    dim = _inputs.whole("dim", dim, 2, 8)
    u = checked(u, at_least=2 * dim)
    n, finest = len(u) // dim, int(_MOST_CELLS ** (1 / dim))
    capped = False
    if bins is None:
        wanted = round((n**3 / (4 * USUAL_REPEATS)) ** (1 / dim))
        bins, capped = min(max(wanted, 2), finest), wanted > finest
    bins = _inputs.whole("bins", bins, 2)
    if bins > finest:
        raise ValueError(
            tr(
                "The grid has bins^{dim} cells, and the limit is 2^62. So bins, in {dim} "
                "dimensions, can be at most {finest:,}, not {bins:,}.",
                dim=dim,
                finest=finest,
                bins=bins,
            )
        )
    k = bins**dim

    tuples = bin_numbers(u[: n * dim], bins, dtype=np.int64).reshape(n, dim)
    days = np.sort(tuples @ bins ** np.arange(dim, dtype=np.int64)[::-1])
    spacings = np.sort(np.diff(days, append=days[0] + k))  # the last goes round to the first
    repeats = int(np.count_nonzero(spacings[1:] == spacings[:-1]))

    mean = n**3 / (4 * k)
    pvalue, more = poisson_tail(repeats, mean), poisson_tail(repeats + 1, mean)
    # The Poisson mean is too high by roughly mean**2 / n, which must be small beside its spread.
    if n < 100 or mean**1.5 > n / 10:
        caveat = tr(
            "The Poisson approximation needs 100 tuples or more, and far more cells than tuples."
        )
    else:
        caveat = rounding.shortfall(rounding.step(u), bins)
    names = {
        2: Phrase(tr_later("Birthday spacings, {n:,} pairs"), n=n),
        3: Phrase(tr_later("Birthday spacings, {n:,} triples"), n=n),
    }
    return Spacings(
        name=names.get(
            dim, Phrase(tr_later("Birthday spacings, {n:,} {dim}-tuples"), n=n, dim=dim)
        ),
        n=n * dim,
        statistic=repeats,
        pvalue=pvalue,
        alpha=alpha,
        expected=mean,
        bins=bins,
        capped=capped,
        caveat=caveat,
        tie_allowance=pvalue - more,
    )

"""The runs tests: up and down, or above and below a level."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _inputs
from .._display import Phrase
from .._language import tr, tr_later
from .results import LEAST_FOR_NORMAL, Score, compare_with_normal
from .sample import checked

_LEAST_ON_A_SIDE = 10


def runs(u: ArrayLike, *, about: float | None = None, alpha: float | None = None) -> Score:
    """Count the runs up and down, or with `about` the runs above and below that level.

    Up and down, (2n - 1) / 3 runs are expected, and a value equal to the one before is a step
    down. With n1 values below the level and n2 at or above it, 1 + 2 n1 n2 / n are expected.
    The p-value is exact for fewer than 30 values, or fewer than 10 on one side.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1.
    about : float, optional
        The level: 0.5 for runs about the mean.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Score
        `observed`, `expected`, `standard_error`, `statistic` (z), `pvalue` and `verdict`.

    Examples
    --------
    >>> u = [0.1, 0.4, 0.8, 0.3, 0.2, 0.6]
    >>> runs(u).observed  # up up, down down, up
    3
    >>> runs(u, about=0.5).observed  # below below, above, below below, above
    4
    """
    u = checked(u, at_least=3)
    n = len(u)
    if about is None:
        mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
        count = _count(u[1:] > u[:-1])
        score = compare_with_normal(
            tr_later("Runs up and down"), n, count, mean, variance, alpha, step=1
        )
        return score if n >= LEAST_FOR_NORMAL else _exactly(score, _orders_by_runs(n))

    level = _inputs.real("about", about, 0, 1)
    above, name = u >= level, Phrase(tr_later("Runs about {level:g}"), level=level)
    fewer, more = sorted([int(above.sum()), n - int(above.sum())])
    if fewer == 0:
        score = compare_with_normal(name, n, 1, 1, 1, alpha)
        caveat = tr(
            "Every value is on the same side of {level:g}, so there is no order to judge.",
            level=level,
        )
        return replace(score, standard_error=0.0, caveat=caveat)
    mean = 1 + 2 * fewer * more / n
    variance = (mean - 1) * (mean - 2) / (n - 1)
    score = compare_with_normal(name, n, _count(above), mean, variance, alpha, step=1)
    if n >= LEAST_FOR_NORMAL and fewer >= _LEAST_ON_A_SIDE:
        return score
    return _exactly(score, _arrangements_by_runs(fewer, more))


def _count(signs: NDArray[np.bool_]) -> int:
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))


def _orders_by_runs(n: int) -> dict[int, int]:
    """How many of the n! orders of n values make each number of runs up and down."""
    ways = {1: 2}
    for size in range(3, n + 1):
        # A new largest value adds no run, one or two, according to where it is put.
        ways = {
            r: r * ways.get(r, 0) + 2 * ways.get(r - 1, 0) + (size - r) * ways.get(r - 2, 0)
            for r in range(1, size)
        }
    return ways


def _arrangements_by_runs(fewer: int, more: int) -> dict[int, int]:
    """How many arrangements of the signs make each number of runs above and below."""

    def cuts(first: int, second: int) -> int:
        return math.comb(fewer - 1, first - 1) * math.comb(more - 1, second - 1)

    most = min(2 * fewer + 1, fewer + more)
    return {r: cuts(r // 2, r - r // 2) + cuts(r - r // 2, r // 2) for r in range(2, most + 1)}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ExactScore(Score):
    """A count of runs, with the exact p-value of every count that was possible."""

    pvalues: dict[int, float]

    def _critical(self, alpha: float) -> float:
        """The two tails differ, so this is the limit on the side where the count fell."""
        low, high = self._limits(alpha)
        limit = low if self.observed < self.expected else high
        return abs(limit - self.expected) / self.standard_error

    def _rejects(self, critical: float) -> bool:
        return self.pvalue <= (self.alpha or 0)

    def _limits(self, alpha: float) -> tuple[float, float]:
        kept = [count for count, p in self.pvalues.items() if p > alpha]
        return min(kept), max(kept)


def _exactly(score: Score, ways: dict[int, int]) -> ExactScore:
    """Give a count twice the chance of its own tail, as tables of the runs tests do."""
    total, below, pvalues = sum(ways.values()), 0, {}
    for count, here in ways.items():
        pvalues[count] = min(1, 2 * min(below + here, total - below) / total)
        below += here
    pvalue = float(pvalues[int(score.observed)])
    worse = sum(ways[count] for count, p in pvalues.items() if p < pvalue) / total
    name = Phrase(tr_later("{name}, exact"), name=score.name)
    exact = replace(score, name=name, pvalue=pvalue, tie_allowance=pvalue - worse, caveat="")
    return ExactScore(**vars(exact), pvalues=pvalues)

"""Lesson 07: discrete variates, by cutting [0, 1) into pieces."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from ..generators.source import Rng
from .common import tables
from .common.results import Indices, Sample, first_few, written
from .common.uniforms import ON_A_CUT, below_one, require_room, take


def discrete(
    values: ArrayLike, probabilities: ArrayLike, size: _inputs.Size, *, rng: Rng = None
) -> Sample:
    """Return value j when p_1 + ... + p_(j-1) <= u < p_1 + ... + p_j.

    Parameters
    ----------
    values : sequence of numbers or labels
    probabilities : sequence of float
        They must sum to 1. A value of probability 0 never appears.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> discrete([1, 2, 3], [0.1, 0.2, 0.7], 3, rng=Replay([0.05, 0.1, 0.3])).values
    array([1, 2, 3])
    """
    p = tables.distribution(tr("The probabilities"), probabilities)
    table = tables.outcomes(values, len(p))
    u = take(rng, size)
    return Sample(tr_later("Discrete inversion"), table[tables.piece(p, u)], u)


@dataclass(frozen=True, repr=False, eq=False)
class TwoDigitSample(Sample):
    """A sample with the `digits` 00 to 99 drawn, and the `table` of the value each one gives."""

    digits: Indices
    table: NDArray[Any]

    def _details(self) -> list[tuple[str, str]]:
        starts = [0, *(np.flatnonzero(self.table[1:] != self.table[:-1]) + 1)]
        rows = [(tr("digits"), first_few(self.digits.ravel()))]
        for start, end in zip(starts, [*starts[1:], 100], strict=True):
            value = written(self.table[start])
            rows.append((f"{start:02}-{end - 1:02}", tr("gives {value}", value=value)))
        return rows


def two_digit(
    values: ArrayLike, probabilities: ArrayLike, size: _inputs.Size, *, rng: Rng = None
) -> TwoDigitSample:
    """Share the numbers 00 to 99 among the values, and look up the first two digits of u.

    Parameters
    ----------
    values : sequence of numbers or labels
    probabilities : sequence of float
        Whole hundredths that sum to 1.
    size : int or tuple of int
    rng : generator or seed, optional

    Returns
    -------
    TwoDigitSample
        `values`, the `digits` drawn, and the `table` of 100 entries.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> two_digit([1, 2, 3], [0.35, 0.40, 0.25], 1, rng=Replay([0.62]))
    Two-digit table: 1 value from 1 uniform
      values  2
      digits  62
      00-34   gives 1
      35-74   gives 2
      75-99   gives 3
    """
    p = tables.distribution(tr("The probabilities"), probabilities)
    shares = np.rint(100 * p).astype(int)
    uneven = np.abs(100 * p - shares) > 1e-5
    if uneven.any():
        raise ValueError(
            tr(
                "A two-digit table needs whole hundredths, which {value:.8g} is not. Use "
                "discrete() for other probabilities.",
                value=p[uneven][0],
            )
        )
    table = np.repeat(tables.outcomes(values, len(p)), shares)
    u = take(rng, size)
    digits = tables.equal_piece(100, u)
    return TwoDigitSample(tr_later("Two-digit table"), table[digits], u, digits, table)


def binomial(n: int, p: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Count how many of n uniforms are below p. With n = 1 this is a Bernoulli variate.

    Parameters
    ----------
    n : int
        The number of trials, and of uniforms, in one value.
    p : float
        The probability that a trial succeeds.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> binomial(3, 0.5, 1, rng=Replay([0.1, 0.7, 0.4])).values
    array([2])
    """
    n, p = _inputs.whole("n", n), _inputs.real("p", p, 0, 1)
    instead = tr("For one uniform a value, use inversion(scipy.stats.binom(n, p), size) instead.")
    require_room(math.prod(_inputs.shape(size)), n, instead)
    u = take(rng, size, n)
    return Sample(tr_later("Sum of Bernoulli trials"), np.sum(below_one(u) < p, axis=-1), u)


def geometric(p: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Count the trials up to and including the first success: 1 + floor(ln(1 - u) / ln(1 - p)).

    Parameters
    ----------
    p : float
        The probability that a trial succeeds, from 1e-12 to 1.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> geometric(0.5, 3, rng=Replay([0.2, 0.5, 0.9])).values
    array([1, 2, 4])
    """
    p = _inputs.real("p", p, 1e-12, 1)
    u = take(rng, size)
    failures = np.log1p(-below_one(u)) / (math.log1p(-p) if p < 1 else -math.inf)
    return Sample(
        tr_later("Geometric by inversion"), 1 + (failures * (1 + ON_A_CUT)).astype(np.int64), u
    )


def poisson(mean: float, size: _inputs.Size, *, rng: Rng = None) -> Sample:
    """Tabulate p_k = p_(k-1) mean / k, and return the k whose piece of [0, 1) holds u.

    Parameters
    ----------
    mean : float
        From 0 to 1e9.
    size : int or tuple of int
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> poisson(1, 3, rng=Replay([0.3, 0.5, 0.9])).values
    array([0, 1, 2])
    """
    mean = _inputs.real("mean", mean, 0, 1e9)
    # Beyond this reach the probabilities are too small for a uniform to resolve. Starting
    # there, and not at p_0 = exp(-mean), also avoids underflow when the mean is large.
    reach = 9 * math.sqrt(mean) + 20
    k = np.arange(max(0, int(mean - reach)), int(mean + reach))
    p = np.cumprod(np.append(1, mean / k[1:]))
    u = take(rng, size)
    return Sample(tr_later("Poisson by inversion"), k[tables.piece(p / p.sum(), below_one(u))], u)


@dataclass(frozen=True, repr=False, eq=False)
class AliasSample(Sample):
    """Column j gives value j with probability `keep[j]`, or else value number `aliases[j]`."""

    keep: Floats
    aliases: Indices


def alias(
    values: ArrayLike, probabilities: ArrayLike, size: _inputs.Size, *, rng: Rng = None
) -> AliasSample:
    """Pick one of n equal columns, j = floor(n u1); keep it if u2 < keep[j], or take its alias.

    Parameters
    ----------
    values : sequence of numbers or labels
    probabilities : sequence of float
        They must sum to 1.
    size : int or tuple of int
    rng : generator or seed, optional

    Returns
    -------
    AliasSample
        `values`, and the table as `keep` and `aliases` (positions, counted from 0).

    Examples
    --------
    >>> from rngcourse import Replay
    >>> sample = alias([1, 2], [0.25, 0.75], 2, rng=Replay([0.1, 0.4, 0.1, 0.6]))
    >>> sample.values, sample.keep
    (array([1, 2]), array([0.5, 1. ]))
    """
    p = tables.distribution(tr("The probabilities"), probabilities)
    table = tables.outcomes(values, len(p))
    keep, aliases = alias_table(p)
    u = take(rng, size, 2)
    j = tables.equal_piece(len(p), u[..., 0])
    chosen = np.where(below_one(u[..., 1]) < keep[j], j, aliases[j])
    return AliasSample(tr_later("Alias method"), table[chosen], u, keep, aliases)


def alias_table(p: Floats) -> tuple[Floats, Indices]:
    """Level columns of heights n p to 1, topping up each short one from a single tall one."""
    n = len(p)
    height = (n * p).tolist()
    keep, aliases = np.ones(n), np.arange(n)
    short = [j for j in range(n) if height[j] < 1]
    tall = [j for j in range(n) if height[j] >= 1]
    while short and tall:
        j, donor = short.pop(), tall.pop()
        keep[j], aliases[j] = height[j], donor
        height[donor] -= 1 - height[j]
        (short if height[donor] < 1 else tall).append(donor)
    return keep, aliases

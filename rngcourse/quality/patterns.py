"""The poker and gap tests: chi-square on classes that are not equally likely."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _inputs
from .._arrays import Floats
from .._display import Phrase, shown
from .._language import tr, tr_later, tr_plural
from . import rounding
from .results import LEAST_EXPECTED, Counts, compare_counts
from .sample import bin_numbers, checked

# Each hand, under the number of pairs of equal digits that it holds: three alike hold three.
_HANDS = {
    0: tr_later("all different"),
    1: tr_later("one pair"),
    2: tr_later("two pairs"),
    3: tr_later("three alike"),
    4: tr_later("full house"),
    6: tr_later("four alike"),
    10: tr_later("five alike"),
}
_OR_BETTER = {
    1: tr_later("one pair or better"),
    2: tr_later("two pairs or better"),
    3: tr_later("three alike or better"),
    4: tr_later("full house or better"),
    6: tr_later("four alike or better"),
}
_CHANCES = {
    3: {0: 0.72, 1: 0.27, 3: 0.01},
    4: {0: 0.504, 1: 0.432, 2: 0.027, 3: 0.036, 6: 0.001},
    5: {0: 0.3024, 1: 0.504, 2: 0.108, 3: 0.072, 4: 0.009, 6: 0.0045, 10: 0.0001},
}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Classes(Counts):
    """A chi-square test whose classes have `labels`."""

    labels: tuple[str, ...]

    def _cells(self) -> list[list[str]]:
        rows = [
            [shown(label), tr("{seen:,} observed, {due:,.12g} expected", seen=seen, due=due)]
            for label, seen, due in zip(
                self.labels, self.observed, self.expected.round(4), strict=True
            )
        ]
        return rows if len(rows) <= 12 else [*rows[:5], ["…", ""], rows[-1]]


def poker(
    u: ArrayLike, digits: int = 5, *, classes: int | None = None, alpha: float | None = None
) -> Classes:
    """Read the first decimals of each value as a poker hand, and apply chi-square to the hands.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1. With five digits, 0.29 is the hand 29000, and 1 is 99999.
    digits : {3, 4, 5}
    classes : int, optional
        Keep this many classes, the last holding all the higher hands. By default, hands are
        pooled until every class expects 5.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Classes
        As `chi_square` does, with `labels` for the classes.

    Examples
    --------
    >>> poker([0.123, 0.29, 0.909, 0.777], digits=3, classes=3).observed
    array([2, 1, 1])
    """
    u, digits = checked(u), _inputs.whole("digits", digits, 3, 5)
    pairs = _equal_pairs(digits)[bin_numbers(u, 10**digits)]
    chances = _CHANCES[digits]
    observed = np.bincount(pairs, minlength=max(chances) + 1)[list(chances)]
    expected = len(u) * np.array(list(chances.values()))
    if classes is not None:
        classes = _inputs.whole("classes", classes, 2, len(chances))
    names = [_HANDS[key] for key in chances]
    onwards = [_OR_BETTER.get(key, _HANDS[key]) for key in chances]
    name = Phrase(tr_later("Poker, {digits} digits"), digits=digits)
    result = _compare(name, len(u), names, observed, expected, classes, alpha, onwards)

    places, step = rounding.decimals(u), rounding.step(u)
    if places and places < digits:
        caveat = tr(
            "Hands of {digits} digits need {digits} decimals, but the values have {places}.",
            digits=digits,
            places=places,
        )
        return replace(result, caveat=caveat)
    # A coarse grid that is not decimal deals the hands nearly fairly, until it is used up.
    if len(u) * step > 1 and (caveat := rounding.shortfall(step, 10**digits)):
        return replace(result, caveat=caveat)
    return result


@cache
def _equal_pairs(digits: int) -> NDArray[np.intp]:
    """For every hand from 00...0 to 99...9, how many pairs of its digits are equal."""
    cards = [np.arange(10**digits) // 10**place % 10 for place in range(digits)]
    return np.asarray(np.sum([a == b for a, b in combinations(cards, 2)], axis=0), np.intp)


def gap(
    u: ArrayLike,
    low: float = 0,
    high: float = 0.5,
    *,
    classes: int | None = None,
    alpha: float | None = None,
) -> Classes:
    """Count the values between one visit to [low, high) and the next, and apply chi-square.

    With p = high - low, a gap has length k with probability p (1 - p)**k.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1. Those before the first visit or after the last are in no gap.
    low, high : float
    classes : int, optional
        Keep this many classes, the last holding all the longer gaps. By default, lengths are
        pooled until every class expects 5.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Classes
        As `chi_square` does, with `labels` for the classes.

    Examples
    --------
    >>> gap([0.1, 0.2, 0.9, 0.7, 0.4, 0.3], 0, 0.5, classes=3).observed  # gaps of 0, 2 and 0
    array([2, 0, 1])
    """
    u = checked(u)
    low, high = _inputs.real("low", low, 0, 1), _inputs.real("high", high, 0, 1)
    p, interval = high - low, f"[{low:g}, {high:g})"
    if not 0 < p < 1:
        raise ValueError(
            tr("{interval} must be a part of [0, 1), with low below high.", interval=interval)
        )
    visits = np.flatnonzero((u >= low) & ((u < high) | (high == 1)))
    if len(visits) < 2:
        raise ValueError(
            tr_plural(
                "A gap lies between two values in {interval}, but the sample has {n} such value.",
                "A gap lies between two values in {interval}, but the sample has {n} such values.",
                len(visits),
                interval=interval,
            )
        )
    lengths = np.diff(visits) - 1
    if classes is None:
        rare = math.log(min(LEAST_EXPECTED / len(lengths), 0.25)) / math.log1p(-p)
        longest = math.ceil(min(rare, len(u)))
    else:
        classes = _inputs.whole("classes", classes, 2, 1000)
        longest = classes - 1
    observed = np.bincount(np.minimum(lengths, longest), minlength=longest + 1)
    expected = len(lengths) * (1 - p) ** np.arange(longest + 1)
    expected[:-1] *= p
    onwards = [Phrase(tr_later("length {k} or more"), k=k) for k in range(longest + 1)]
    names = [Phrase(tr_later("length {k}"), k=k) for k in range(longest)] + onwards[-1:]
    name = Phrase(tr_later("Gaps between visits to {interval}"), interval=interval)
    return _compare(name, len(u), names, observed, expected, classes, alpha, onwards)


def pooled(expected: Floats) -> list[int]:
    """Return where each class starts, when neighbours are pooled until each expects enough."""
    starts, total = [0], 0.0
    for i, count in enumerate(expected.tolist(), start=1):
        total += count
        if round(total, 9) >= LEAST_EXPECTED:
            starts.append(i)
            total = 0
    # What is left over joins the last full class. A sample too small for two is left unpooled.
    return starts[:-1] if len(starts) > 2 else list(range(len(expected)))


def _compare(
    name: str,
    n: int,
    names: Sequence[str],
    observed: NDArray[np.intp],
    expected: Floats,
    classes: int | None,
    alpha: float | None,
    onwards: Sequence[str],
) -> Classes:
    """`names` has a label for each class alone, and `onwards` for it with all that follow."""
    starts = pooled(expected) if classes is None else list(range(classes))
    labels = []
    for start, end in pairwise(starts):
        first, last = names[start], names[end - 1]
        if end == start + 1:
            labels.append(first)
        else:
            labels.append(Phrase(tr_later("{first} to {last}"), first=first, last=last))
    labels.append(names[-1] if starts[-1] == len(names) - 1 else onwards[starts[-1]])
    observed, expected = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
    counts = compare_counts(name, n, observed, alpha, expected.clip(1e-300))
    return Classes(**vars(counts), labels=tuple(labels))

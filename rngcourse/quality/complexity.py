"""The linear complexity test, which finds an xor rule."""

import bisect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._display import Phrase
from .._language import tr, tr_later, tr_plural
from .results import Result
from .sample import checked

MOST_BITS = 200_000  # the work grows as the square of the length


def binary_digits(u: Floats, place: int) -> list[int]:
    """Return each value's binary digit at this place after the point."""
    return (np.ldexp(u, place) % 2 >= 1).astype(int).tolist()


def complexities(bits: Iterable[int]) -> Iterator[int]:
    """After each bit, yield the order of the shortest xor rule that fits so far.

    This is Berlekamp and Massey's algorithm. Bit j of `rule` says whether the bit j places back
    is in the xor, and `spare` is an earlier rule, shifted so that it fails just where this does.
    """
    rule = spare = 1
    order = recent = 0
    for i, bit in enumerate(bits):
        recent, spare = recent << 1 | bit, spare << 1
        if (rule & recent).bit_count() % 2:
            mended = rule ^ spare
            if 2 * order <= i:
                order, spare = i + 1 - order, rule
            rule = mended
        yield order


def chance_of_at_most(order: int, n: int) -> float:
    """Of the 2**n sequences, 1 has complexity 0, and 2**min(2L - 1, 2n - 2L) have complexity L."""
    if order < 0:
        return 0.0
    if 2 * order <= n:
        return (2.0 ** (2 * order + 1 - n) + 2.0**-n) / 3
    return 1 - (2.0 ** (n - 2 * order) - 2.0**-n) / 3


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Complexity(Result):
    """The `statistic` is the linear complexity. It is a low one that rejects."""

    def _critical(self, alpha: float) -> float:
        orders = range(self.n + 1)
        return bisect.bisect(orders, alpha, key=lambda order: chance_of_at_most(order, self.n))

    def _rejects(self, critical: float) -> bool:
        return self.statistic < critical

    def _rule(self, alpha: float) -> str:
        return tr("reject below this")

    def _details(self) -> list[list[str]]:
        return [
            [
                tr("Complexity"),
                tr(
                    "{statistic:,.0f}, against about {half:,} expected",
                    statistic=self.statistic,
                    half=self.n // 2,
                ),
            ]
        ]


def linear_complexity(u: ArrayLike, place: int = 1, *, alpha: float | None = None) -> Complexity:
    """Find how far back the shortest xor rule for one bit of the values reaches.

    For n random bits it is close to n / 2, so a rule of order L shows once n is a little over
    2 L. The p-value is exact. One bit changed by rounding is enough to hide a rule.

    Parameters
    ----------
    u : array_like
        Numbers from 0 to 1, at most 200,000 of them.
    place : int
        Which binary digit after the point. The first, the top bit, says whether U >= 1/2.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Complexity
        `statistic` (the complexity), `pvalue` and `verdict`.

    Examples
    --------
    >>> from rngcourse import generator
    >>> linear_complexity(generator("xorshift32").random(200)).statistic
    32
    """
    u, place = checked(u), _inputs.whole("place", place, 1, 53)
    n = len(u)
    if n > MOST_BITS:
        raise ValueError(
            tr(
                "This test takes at most {MOST_BITS:,} values, not {n:,}: pass a slice.",
                MOST_BITS=MOST_BITS,
                n=n,
            )
        )
    order = max(complexities(binary_digits(u, place)))
    pvalue = chance_of_at_most(order, n)
    if (np.ldexp(u, place - 1) % 1).any():
        caveat = ""
    else:
        caveat = tr_plural(
            "The test needs values of {n} bit, and these have fewer.",
            "The test needs values of {n} bits, and these have fewer.",
            place,
        )
    name = (
        tr_later("Linear complexity, top bit")
        if place == 1
        else Phrase(tr_later("Linear complexity, binary place {place}"), place=place)
    )
    return Complexity(
        name=name,
        n=n,
        statistic=order,
        pvalue=pvalue,
        alpha=alpha,
        caveat=caveat,
        tie_allowance=pvalue - chance_of_at_most(order - 1, n),
    )

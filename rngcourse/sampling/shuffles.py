"""Lesson 17: integers in a range, and shuffles."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._arrays import Floats
from ..generators.source import Rng
from .common.digits import Digits
from .common.results import Flags, Sample, accepted_trials, fraction
from .common.rounds import Columns, nothing_accepted, until_accepted
from .common.uniforms import take

MAX_RANGE = 2**256
MAX_CARDS = 10**7
_HOPELESS = 2_000  # rejections running, when a sound trial succeeds about half the time or more


@dataclass(frozen=True, repr=False, eq=False)
class IntegerSample(Sample):
    """A sample with every trial behind it.

    Trial i read the row ``uniforms[i]`` as digits in `base`, which made the number ``drawn[i]``.
    Each value has `piece` of those numbers, and ``accepted[i]`` is False for one left over.
    """

    base: int
    piece: int
    drawn: NDArray[Any]
    accepted: Flags

    @property
    def acceptance_rate(self) -> float:
        """The fraction of trials that were accepted."""
        return fraction(self.accepted)

    def _details(self) -> list[tuple[str, str]]:
        return accepted_trials(self.accepted)


def integers(n: int, size: _inputs.Size, *, rng: Rng = None) -> IntegerSample:
    """Share the numbers X = floor(32768 u) equally among n values, and reject those left over.

    Each value gets piece = 32768 // n of them, so the value is X // piece, if that is below n.
    For a larger n, a trial joins several such X as digits, the highest first. If the uniforms
    show that the generator has a small modulus, that takes the place of 32768.

    Parameters
    ----------
    n : int
        The values run from 0 to n - 1. Beyond 2**63 they are Python's integers, up to 2**256.
    size : int or tuple of int
    rng : generator or seed, optional

    Returns
    -------
    IntegerSample
        `values`, `base`, `piece`, and each trial's number `drawn` and whether it was `accepted`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> die = integers(6, 2, rng=Replay([0.62, 0.99999, 0.1]))
    >>> die.values, die.accepted
    (array([3, 0]), array([ True, False,  True]))
    """
    n, shape = _inputs.whole("n", n, 1, MAX_RANGE), _inputs.shape(size)
    count = math.prod(shape)
    digits = Digits(rng, n, needed=count)
    width = digits.width(n)
    piece = digits.base**width // n

    def trial(u: Floats) -> Columns:
        x = digits.joined(u)
        return x, x < n * piece

    u, drawn, accepted = until_accepted(trial, width, count, digits, patience=_HOPELESS)
    values = drawn[accepted]
    values //= piece
    if n <= 2**63:
        values = values.astype(np.int64, copy=False)
    return IntegerSample("Integers", values.reshape(shape), u, digits.base, piece, drawn, accepted)


@dataclass(frozen=True, repr=False, eq=False)
class Shuffle(Sample):
    """An order of 0 to n - 1, with a row (i, j) in `swaps` for each exchange that made it."""

    swaps: NDArray[np.int64]


def permutation(n: int, *, rng: Rng = None) -> Shuffle:
    """Shuffle by Fisher and Yates: for i from n - 1 down to 1, swap card i with one of 0 to i.

    Each choice is made as `integers` makes it, so a rejected one takes the next uniform.

    Parameters
    ----------
    n : int
        The cards are 0 to n - 1. To shuffle an array, index it with the `values`.
    rng : generator or seed, optional

    Returns
    -------
    Shuffle
        `values`, and the `swaps` in the order in which they were made.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> shuffle = permutation(3, rng=Replay([0.1, 0.7]))
    >>> shuffle.values, shuffle.swaps.tolist()
    (array([2, 1, 0]), [[2, 0], [1, 1]])
    """
    n = _inputs.whole("n", n, 0, MAX_CARDS)
    places = range(n - 1, 0, -1)
    choices, u = _choices(n, Digits(rng, n, needed=len(places)))
    cards = list(range(n))
    for i, j in zip(places, choices, strict=True):
        cards[i], cards[j] = cards[j], cards[i]
    swaps = np.column_stack([np.arange(n - 1, 0, -1), choices]).astype(np.int64)
    return Shuffle("Fisher-Yates shuffle", np.array(cards, dtype=np.int64), u, swaps)


def _choices(n: int, digits: Digits) -> tuple[list[int], Floats]:
    """Return an integer below each of n, n - 1, ..., 2, and the uniforms that they took."""
    choices: list[int] = []
    used = [np.empty(0)]
    rejected = 0
    while n > 1:
        # One trial for each range that takes this many digits, so that none is drawn in vain.
        width = digits.width(n)
        u = take(digits, n - digits.base ** (width - 1), width)
        used.append(u.ravel())
        numbers = digits.base**width
        for x in digits.joined(u).tolist():
            j = x // (numbers // n)
            if j < n:
                choices.append(j)
                n, rejected = n - 1, 0
            else:
                rejected += 1
        if rejected >= _HOPELESS:
            raise nothing_accepted(rejected, np.concatenate(used)[-_HOPELESS:, None])
    return choices, np.concatenate(used)

"""Lesson 17: integers in a range, and shuffles."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._arrays import Floats
from .._language import tr_later
from ..generators.source import Rng
from .common.digits import Digits
from .common.results import Flags, Sample, accepted_trials, fraction
from .common.rounds import BLOCK, Columns, nothing_accepted, until_accepted
from .common.swaps import swapped
from .common.uniforms import require_room, take

MAX_RANGE = 2**256
MAX_CARDS = 10**7
_LONG_SHUFFLE = 500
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
    require_room(count, width)
    piece = digits.base**width // n

    def trial(u: Floats) -> Columns:
        x = digits.joined(u)
        return x, x < n * piece

    u, drawn, accepted = until_accepted(trial, width, count, digits, patience=_HOPELESS)
    values = drawn[accepted]
    values //= piece
    if n <= 2**63:
        values = values.astype(np.int64, copy=False)
    return IntegerSample(
        tr_later("Integers"), values.reshape(shape), u, digits.base, piece, drawn, accepted
    )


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
    places = np.arange(n - 1, 0, -1, dtype=np.int64)
    choices, u = _choices(n, Digits(rng, n, needed=len(places)))
    if n >= _LONG_SHUFFLE:
        order = swapped(np.append(0, choices[::-1]))
    else:
        cards = list(range(n))
        for i, j in zip(places.tolist(), choices.tolist(), strict=True):
            cards[i], cards[j] = cards[j], cards[i]
        order = np.array(cards, dtype=np.int64)
    return Shuffle(tr_later("Fisher-Yates shuffle"), order, u, np.array([places, choices]).T)


def _choices(n: int, digits: Digits) -> tuple[NDArray[np.int64], Floats]:
    """Return an integer below each of n, n - 1, ..., 2, and the uniforms that they took."""
    choices, used = [np.empty(0, np.int64)], [np.empty(0)]
    drought = 0
    while n > 1:
        # At most one trial for each range that takes this many digits, so none is drawn in vain.
        width = digits.width(n)
        u = take(digits, min(n - digits.base ** (width - 1), BLOCK), width)
        x, numbers = digits.joined(u), digits.base**width

        # Fewer than n numbers are ever left over, so only the highest need a closer look.
        rejected: list[int] = []
        high = np.flatnonzero(x > numbers - n)
        for trial, number in zip(high.tolist(), x[high].tolist(), strict=True):
            range_now = n - (trial - len(rejected))
            if number >= numbers - numbers % range_now:
                rejected.append(trial)
        x = np.delete(x, rejected)
        pieces = numbers // np.arange(n, n - len(x), -1, dtype=x.dtype)
        choices.append(x // pieces)
        used.append(u.ravel())
        n -= len(x)

        drought = 0 if len(x) else drought + len(rejected)
        if drought >= _HOPELESS:
            raise nothing_accepted(drought, np.concatenate(used)[-_HOPELESS:, None])
    return np.concatenate(choices), np.concatenate(used)

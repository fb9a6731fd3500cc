"""L'Ecuyer's MRG32k3a: the difference of two recurrences, each of order three."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Summary
from .._language import tr
from .base import Generator

M1, M2 = 4294967087, 4294944443
_BLOCK = 2**10


class Recurrence:
    """x[n] = (a3 x[n-3] + a2 x[n-2] + a1 x[n-1]) mod m. Every triple is oldest first."""

    def __init__(self, multipliers: tuple[int, int, int], m: int, seed: int) -> None:
        self.multipliers, self.m = multipliers, m
        self.state = [seed, seed, seed]

    def next(self, count: int) -> NDArray[np.int64]:
        """Step `count` times, at most `_BLOCK`, and return the new values."""
        m = np.uint64(self.m)
        weights = _weights(self.multipliers, self.m)[:, :count]
        products = weights * np.array(self.state, np.uint64)[:, None] % m
        values = (products.sum(axis=0) % m).astype(np.int64)
        self.state = (self.state + values[-3:].tolist())[-3:]
        return values

    def jump(self, k: int) -> None:
        """Multiply the state by the kth power of the matrix of one step, found by squaring."""
        # dtype=object keeps Python's integers, which cannot overflow.
        power = np.array([(0, 1, 0), (0, 0, 1), self.multipliers], dtype=object)
        state = np.array(self.state, dtype=object)
        while k:
            if k % 2:
                state = power @ state % self.m
            power = power @ power % self.m
            k //= 2
        self.state = state.tolist()


@cache
def _weights(multipliers: tuple[int, int, int], m: int) -> NDArray[np.uint64]:
    """How much each word of the state adds to each of the next values, since the rule is linear."""
    a3, a2, a1 = multipliers
    rows = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    for x in rows:
        for _ in range(_BLOCK):
            x.append((a3 * x[-3] + a2 * x[-2] + a1 * x[-1]) % m)
    return np.array([x[3:] for x in rows], np.uint64)


class MRG32k3a(Generator):
    """X = (x - y) mod m1, with m1 in place of 0, and U = X / (m1 + 1), which is never 0 or 1.

    The period is about 2**191. Streams start 2**127 steps apart, and substreams 2**76.

    Examples
    --------
    >>> MRG32k3a(12345).raw(3)
    array([ 545508589, 1368065410, 1327943761])
    """

    def __init__(self, seed: int) -> None:
        self._seed = _inputs.whole(tr("The seed"), seed, 1, M2 - 1)
        self._x = Recurrence((-810728, 1403580, 0), M1, self._seed)
        self._y = Recurrence((-1370589, 0, 527612), M2, self._seed)

    @property
    def m(self) -> int:
        """m1 + 1."""
        return M1 + 1

    @property
    def state(self) -> tuple[int, ...]:
        """The last three x and then the last three y, oldest first."""
        return (*self._x.state, *self._y.state)

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        out = np.empty(count, np.int64)
        for start in range(0, count, _BLOCK):
            length = min(_BLOCK, count - start)
            difference = self._x.next(length) - self._y.next(length)
            out[start : start + length] = np.where(difference > 0, difference, difference + M1)
        return out

    def _uniforms(self, count: int) -> NDArray[np.float64]:
        # L'Ecuyer's code and R multiply, and dividing would differ from them in the last digit.
        return self._integers(count) * (1 / self.m)

    def _skip(self, count: int) -> None:
        self._x.jump(count)
        self._y.jump(count)

    def _summary(self) -> Summary:
        seed, state = self._seed, self.state
        return Summary(tr("MRG32k3a, seed {seed}, now at {state}", seed=seed, state=state))

"""The generators of three standard libraries, each of which shows only part of its state."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._display import Summary
from .._language import tr
from .base import Generator
from .fibonacci import LaggedFibonacci
from .lcg import LCG


class TopBits(Generator):
    """The top `bits` bits of each output of `source`, whose modulus is a power of two."""

    def __init__(self, source: Generator, bits: int, description: str) -> None:
        self._source, self._m, self._description = source, 2**bits, description

    @property
    def m(self) -> int:
        """2**bits."""
        return self._m

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        return self._source.raw(count) // (self._source.m // self._m)

    def _skip(self, count: int) -> None:
        self._source.advance(count)

    def _summary(self) -> Summary:
        return Summary(self._description)


def msvc(seed: int) -> Generator:
    """Microsoft's `rand` after `srand(seed)`: 15 bits of an LCG."""
    return TopBits(
        LCG(214013, 2531011, 2**31, seed), 15, tr("Microsoft's rand, seed {seed}", seed=seed)
    )


def glibc(seed: int) -> Generator:
    """GNU's `rand` after `srand(seed)`: 31 bits of a lagged Fibonacci generator."""
    first = seed % 2**32 or 1
    signed = first - 2**32 if first >= 2**31 else first
    start = [first, *LCG(16807, 0, 2**31 - 1, signed % (2**31 - 1)).raw(30).tolist()]
    sums = LaggedFibonacci(start[3:] + start[:3], lags=(3, 31)).advance(310)
    return TopBits(sums, 31, tr("glibc's rand, seed {seed}", seed=seed))


class Java(Generator):
    """`java.util.Random`, whose `nextDouble` joins the top bits of two states of drand48's LCG."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._lcg = LCG(0x5DEECE66D, 11, 2**48, seed ^ 0x5DEECE66D)

    @property
    def m(self) -> int:
        """2**53."""
        return 2**53

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        states = np.concatenate([self._lcg.raw(count), self._lcg.raw(count)])
        return states[0::2] >> 22 << 27 | states[1::2] >> 21

    def _skip(self, count: int) -> None:
        self._lcg.advance(2 * count)

    def _summary(self) -> Summary:
        return Summary(tr("Java's Random, seed {seed}", seed=self._seed))

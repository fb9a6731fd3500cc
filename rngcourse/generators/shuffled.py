"""Shuffling a generator's outputs through a table."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Summary
from .._language import tr
from .base import Generator

MAX_TABLE = 10**6


class Shuffled(Generator):
    """The Bays-Durham shuffle: the same values as `source`, in another order.

    The table is filled from the source and one more value, y, is drawn. At each step y
    points to entry floor(y N / m), which becomes the output and the new y, and the source
    refills that entry.

    Parameters
    ----------
    source : a generator of this package
        It moves on as the shuffle draws from it.
    table_size : int
        N.

    Examples
    --------
    >>> from rngcourse import generator
    >>> Shuffled(generator("minstd", seed=1), table_size=256).raw(2)
    array([152607844, 823378840])
    """

    def __init__(self, source: Generator, table_size: int = 256) -> None:
        if not isinstance(source, Generator):
            raise TypeError(
                tr(
                    "source must be a generator of this package, such as rc.generator('minstd'), "
                    "not {source!r}.",
                    source=source,
                )
            )
        self._size = _inputs.whole("table_size", table_size, 1, MAX_TABLE)
        self._source, self._m = source, source.m
        self._table: list[int] = source.raw(self._size).tolist()
        self._y = source.raw()

    @property
    def m(self) -> int:
        """The source's m."""
        return self._m

    def _index(self, y: int) -> int:
        return y * self._size // self._m

    def _exchange(self, fresh: int) -> int:
        j = self._index(self._y)
        self._y, self._table[j] = self._table[j], fresh
        return self._y

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        fresh = self._source.raw(count)
        return np.fromiter(map(self._exchange, map(int, fresh)), fresh.dtype, count)

    def _summary(self) -> Summary:
        source = repr(self._source).partition("\n")[0]
        return Summary(
            tr("Shuffled through a table of {size:,}: {source}", size=self._size, source=source)
        )


class KnuthB(Shuffled):
    """C++'s shuffle of minstd, whose index allows for the fact that y is never 0.

    It differs from floor(y N / m) less than once in ten million steps.
    """

    def _index(self, y: int) -> int:
        return (y - 1) * self._size // (self._m - 1)

"""The interface that every generator of the course shares."""

import math
from abc import ABC, abstractmethod
from typing import Any, Self, overload

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Displayed
from .._language import tr
from .._words import number

BELOW_ONE = 1 - 2**-53


def integer_type(m: int) -> type[np.integer[Any]]:
    """Signed where the values fit, so that a student's `x[1] - x[0]` can be negative."""
    return np.int64 if m <= 2**63 else np.uint64


class Generator(Displayed, ABC):
    """A stream of integers X in 0, ..., m - 1, and of the uniforms X / m."""

    @property
    @abstractmethod
    def m(self) -> int:
        """The number that every raw output is below."""

    @abstractmethod
    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        """Step `count` times and return the outputs."""

    def _uniforms(self, count: int) -> NDArray[np.float64]:
        return np.minimum(self._integers(count) / float(self.m), BELOW_ONE)

    def _skip(self, count: int) -> None:
        if count > _inputs.MAX_VALUES:
            limit, k = number(_inputs.MAX_VALUES), number(count)
            raise ValueError(
                tr(
                    "k, for a generator that cannot jump, can be at most {limit}, not {k}.",
                    limit=limit,
                    k=k,
                )
            )
        for start in range(0, count, 2**16):
            self._integers(min(2**16, count - start))

    @overload
    def raw(self, size: None = None) -> int: ...
    @overload
    def raw(self, size: int | tuple[int, ...]) -> NDArray[np.integer[Any]]: ...
    def raw(self, size: _inputs.Size = None) -> int | NDArray[np.integer[Any]]:
        """Return the next integers, and move on past them.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. Without it, one Python int.
        """
        shape = _inputs.shape(size)
        values = self._integers(math.prod(shape)).astype(integer_type(self.m), copy=False)
        return int(values[0]) if size is None else values.reshape(shape)

    @overload
    def random(self, size: None = None) -> float: ...
    @overload
    def random(self, size: int | tuple[int, ...]) -> NDArray[np.float64]: ...
    def random(self, size: _inputs.Size = None) -> float | NDArray[np.float64]:
        """Return the next uniforms in [0, 1), and move on past them.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. Without it, one Python float.
        """
        shape = _inputs.shape(size)
        values = self._uniforms(math.prod(shape))
        return float(values[0]) if size is None else values.reshape(shape)

    def advance(self, k: int) -> Self:
        """Move on as if `k` integers had been drawn, and return this generator."""
        self._skip(_inputs.whole("k", k))
        return self


class Stepwise(Generator):
    """A generator written as the textbook gives it: one step, one output."""

    @abstractmethod
    def _step(self) -> int:
        """Move to the next state and return the output."""

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        return np.fromiter(iter(self._step, None), integer_type(self.m), count)

"""The permuted congruential generator."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Summary
from .._language import tr, tr_context
from .base import Generator
from .lcg import LCG


class PCG32(Generator):
    """O'Neill's PCG32: a 64-bit LCG whose states are scrambled down to 32 bits.

    Parameters
    ----------
    seed : int
        Below 2**64.
    stream : int
        Below 2**63. It chooses the LCG's increment, and so one of 2**63 sequences.

    Examples
    --------
    >>> PCG32(seed=42, stream=54).raw(2)
    array([2707161783, 2068313097])
    """

    def __init__(self, seed: int, stream: int = 54) -> None:
        self._seed = _inputs.whole(tr("The seed"), seed, 0, 2**64 - 1)
        name = tr_context("the number that chooses one", "The stream")
        self._stream = _inputs.whole(name, stream, 0, 2**63 - 1)
        c = 2 * self._stream + 1
        self._lcg = LCG(a=6364136223846793005, c=c, m=2**64, seed=self._seed + c)

    @property
    def m(self) -> int:
        """2**32."""
        return 2**32

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        state = self._lcg.raw(count)
        word = ((state ^ (state >> 18)) >> 27) & 0xFFFFFFFF
        turn = state >> 59  # the top five bits, an LCG's best, say how far to rotate the word
        return ((word >> turn) | (word << (32 - turn))) & 0xFFFFFFFF

    def _skip(self, count: int) -> None:
        self._lcg.advance(count)

    def _summary(self) -> Summary:
        return Summary(f"PCG32(seed={self._seed}, stream={self._stream})")

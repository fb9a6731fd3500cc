"""The Mersenne Twister and PCG64: NumPy's own, behind the interface of the course."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Summary
from .._language import tr
from .base import Generator


class MersenneTwister(Generator):
    """MT19937, seeded as C++'s `std::mt19937` is, with uniforms U = X / 2**32."""

    def __init__(self, seed: int) -> None:
        self._seed = _inputs.whole(tr("The seed"), seed)
        # MT19937(seed) would scramble the seed first. RandomState keeps the original seeding.
        original: Any = np.random.RandomState(self._seed % 2**32).get_state(legacy=False)
        self._bits = np.random.MT19937(0)
        self._bits.state = original

    @property
    def m(self) -> int:
        """2**32."""
        return 2**32

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        return self._bits.random_raw(count)

    def _summary(self) -> Summary:
        return Summary(tr("Mersenne Twister (MT19937), seed {seed}", seed=self._seed))


class PCG64(Generator):
    """The generator behind `np.random.default_rng(seed)`. U is the top 53 bits of X."""

    def __init__(self, seed: int) -> None:
        self._seed = _inputs.whole(tr("The seed"), seed)
        self._numpy = np.random.Generator(np.random.PCG64(self._seed))

    @property
    def m(self) -> int:
        """2**64."""
        return 2**64

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        return self._numpy.bit_generator.random_raw(count)

    def _uniforms(self, count: int) -> NDArray[np.float64]:
        return self._numpy.random(count)

    def _skip(self, count: int) -> None:
        bits: Any = self._numpy.bit_generator
        bits.advance(count % 2**128)

    def _summary(self) -> Summary:
        return Summary(tr("PCG64, seed {seed}", seed=self._seed))

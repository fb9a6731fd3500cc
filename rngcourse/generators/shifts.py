"""Generators made of bit shifts and exclusive or."""

from .. import _inputs
from .._display import Summary
from .._language import tr
from .base import Stepwise

# `x & LOW_32` keeps the low 32 bits, as a 32-bit register does by itself.
LOW_32 = 2**32 - 1
LOW_64 = 2**64 - 1


class _Xorshift(Stepwise):
    def __init__(self, seed: int) -> None:
        self._seed = self._state = _inputs.whole(tr("The seed"), seed, 0, self.m - 1)
        if self._seed == 0:
            raise ValueError(
                tr(
                    "The seed of xorshift cannot be 0: shifts and xor turn 0 into 0, so every "
                    "output would be 0."
                )
            )

    @property
    def state(self) -> int:
        """The latest X, from which the next is computed."""
        return self._state

    def _summary(self) -> Summary:
        return Summary(
            tr(
                "{name}(seed={seed}), now at X = {state}",
                name=type(self).__name__,
                seed=self._seed,
                state=self._state,
            )
        )


class Xorshift32(_Xorshift):
    """Marsaglia's xorshift on 32 bits, with shifts 13, 17 and 5. Its period is 2**32 - 1.

    Parameters
    ----------
    seed : int
        X0, from 1 to 2**32 - 1.

    Examples
    --------
    >>> Xorshift32(2463534242).raw()
    723471715
    """

    @property
    def m(self) -> int:
        """2**32."""
        return 2**32

    def _step(self) -> int:
        x = self._state
        x ^= (x << 13) & LOW_32
        x ^= x >> 17
        x ^= (x << 5) & LOW_32
        self._state = x
        return x


class Xorshift64(_Xorshift):
    """Marsaglia's xorshift on 64 bits, with shifts 13, 7 and 17. Its period is 2**64 - 1.

    Parameters
    ----------
    seed : int
        X0, from 1 to 2**64 - 1.

    Examples
    --------
    >>> Xorshift64(88172645463325252).raw()
    8748534153485358512
    """

    @property
    def m(self) -> int:
        """2**64."""
        return 2**64

    def _step(self) -> int:
        x = self._state
        x ^= (x << 13) & LOW_64
        x ^= x >> 7
        x ^= (x << 17) & LOW_64
        self._state = x
        return x


class Xoroshiro128Plus(Stepwise):
    """Blackman and Vigna's xoroshiro128+: xor, rotate, shift, rotate, and output a sum.

    Parameters
    ----------
    s0, s1 : int
        The two 64-bit words of the state, not both 0. Small words give small first outputs;
        `generator("xoroshiro128plus", seed)` makes well-mixed ones from any seed.

    Examples
    --------
    >>> Xoroshiro128Plus(1, 2).raw(2).tolist()
    [3, 412333834243]
    """

    def __init__(self, s0: int, s1: int) -> None:
        self._state = _inputs.whole("s0", s0, 0, LOW_64), _inputs.whole("s1", s1, 0, LOW_64)
        if self._state == (0, 0):
            raise ValueError(
                tr(
                    "s0 and s1 cannot both be 0: shifts and xor turn 0 into 0, so every output "
                    "would be 0."
                )
            )

    @property
    def m(self) -> int:
        """2**64."""
        return 2**64

    def _step(self) -> int:
        s0, s1 = self._state
        output = (s0 + s1) & LOW_64
        s1 ^= s0
        s0 = (s0 << 24 | s0 >> 40) ^ s1 ^ (s1 << 16)  # the first bracket rotates by 24 bits
        s1 = s1 << 37 | s1 >> 27  # and this by 37
        self._state = s0 & LOW_64, s1 & LOW_64
        return output

    def _summary(self) -> Summary:
        return Summary(
            tr(
                "Xoroshiro128Plus, now at s0 = {s0}, s1 = {s1}",
                s0=self._state[0],
                s1=self._state[1],
            )
        )


def splitmix64(seed: int, index: int) -> int:
    """Return output number `index` of SplitMix64, which turns a plain seed into mixed words."""
    z = (seed + index * 0x9E3779B97F4A7C15) & LOW_64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & LOW_64
    z = (z ^ z >> 27) * 0x94D049BB133111EB & LOW_64
    return z ^ z >> 31

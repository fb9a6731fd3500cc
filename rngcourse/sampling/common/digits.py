"""Reading uniforms as equally likely digits, without asking the generator for its modulus.

The top 15 bits of U are exactly fair if m is a power of two from 2^15 up, and within 2^15 / m of
fair otherwise. Where m is too small for that, it shows in the uniforms, as 0.35 and 0.81 show
100. The digits are then the generator's own integers.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Floats
from ...generators.source import Checked, Rng, as_source, draw

USUAL_BASE = 2**15
EVIDENCE = 32  # this many uniforms share a factor with m by chance once in 2^32 calls at most
BY_HAND = 100  # for a range up to this, no uniform is drawn only to learn m
_LARGEST_SEEN = 2**25  # beyond this, a float is too short to say which fraction it is


class Digits(Checked):
    """A source that has looked at its first uniforms, and will still give them out.

    `n` is the largest range to be served, and `needed` how many uniforms are sure to be used.
    """

    def __init__(self, rng: Rng, n: int, needed: int) -> None:
        self._source = as_source(rng)
        self._seen = draw(self._source, min(needed, EVIDENCE))
        if needed < EVIDENCE and n > BY_HAND and _hints_at_a_small_modulus(self._seen):
            self._seen = np.append(self._seen, draw(self._source, EVIDENCE - needed))
        self._m = _modulus(self._seen) if len(self._seen) == EVIDENCE else None
        if self._m is None or self._m < 4 or self._m % USUAL_BASE == 0:
            self._m, self._least = None, 0
            self.base = USUAL_BASE
        else:
            # With an odd modulus, such as a prime, the generator may never give 0.
            self._least = self._m % 2
            self.base = self._m - self._least

    def random(self, size: int) -> Floats:
        if not len(self._seen):
            return draw(self._source, size)
        first, self._seen = self._seen[:size], self._seen[size:]
        return np.append(first, draw(self._source, size - len(first)))

    def width(self, n: int) -> int:
        """Return how many digits it takes to tell n values apart."""
        width = 1
        while self.base**width < n:
            width += 1
        return width

    def joined(self, u: Floats) -> NDArray[Any]:
        """Read each row as one number, highest digit first.

        A row with a digit that cannot be used gives base**width, which is beyond any range.
        """
        beyond = self.base ** u.shape[1]
        # Short integers are faster. There is room to spare for a uniform of exactly 1.
        kind: Any = np.int32 if beyond <= 2**30 else np.int64
        if self._m is None:
            digits = (u * USUAL_BASE).astype(kind)
        else:
            digits = np.rint(u * self._m).astype(kind) - self._least
        if beyond > 2**62:
            digits = digits.astype(object)  # Python's integers, which cannot overflow
        x = digits[:, 0]
        for column in digits.T[1:]:
            x = x * self.base + column
        if self._m is not None:
            unusable = ((digits < 0) | (digits >= self.base)).any(axis=1)
            x[unusable] = beyond
        return x


def _modulus(u: Floats) -> int | None:
    """Return the least m that makes every u some X / m, if there is a small one."""
    m = 1
    for value in u.tolist():
        if abs(round(value * m) / m - value) > 2**-52:
            nearest = Fraction(value).limit_denominator(_LARGEST_SEEN)
            m = math.lcm(m, nearest.denominator)
            if m > _LARGEST_SEEN or abs(float(nearest) - value) > 2**-52:
                return None
    return m


def _hints_at_a_small_modulus(u: Floats) -> bool:
    """Whether a few uniforms are fractions that neither bits nor chance are likely to give."""
    m = _modulus(u)
    return m is not None and m <= 2**20 and m.bit_count() > 1

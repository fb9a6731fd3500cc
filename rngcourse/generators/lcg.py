"""The linear congruential generator."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Summary
from .._language import tr
from .._words import number
from ..theory.cycles import Cycle, lcg_cycle
from ..theory.jump import jump
from . import lcg_blocks
from .base import BELOW_ONE, Generator, integer_type


class LCG(Generator):
    """The generator X' = (a X + c) mod m, with uniforms U = X / m.

    The arithmetic is exact for every modulus up to 2**64. `advance(k)` takes about
    log k operations.

    Parameters
    ----------
    a, c, m : int
        The multiplier, the increment and the modulus.
    seed : int
        X0. The first output is X1. Of a, c and the seed only the remainder modulo m matters.

    Examples
    --------
    >>> g = LCG(a=5, c=1, m=8, seed=0)
    >>> g.raw(4)
    array([1, 6, 7, 4])
    >>> g.random(2)
    array([0.625, 0.25 ])
    >>> g.cycle().period
    8
    """

    def __init__(self, a: int, c: int, m: int, seed: int) -> None:
        self._m = _inputs.modulus(m)
        self._a = _inputs.whole(tr("The multiplier a"), a)
        self._c = _inputs.whole(tr("The increment c"), c)
        self._seed = _inputs.whole(tr("The seed"), seed)
        self._state = self._seed % self._m

    @property
    def a(self) -> int:
        """The multiplier, as given."""
        return self._a

    @property
    def c(self) -> int:
        """The increment, as given."""
        return self._c

    @property
    def m(self) -> int:
        """The modulus."""
        return self._m

    @property
    def seed(self) -> int:
        """The seed, as given."""
        return self._seed

    @property
    def state(self) -> int:
        """The latest X, from which the next is computed."""
        return self._state

    def cycle(self) -> Cycle:
        """Return the tail and the period from the current state, without moving."""
        return lcg_cycle(self._a, self._c, self._m, self._state)

    def _skip(self, count: int) -> None:
        a, c = jump(self._a, self._c, self._m, count)
        self._state = (a * self._state + c) % self._m

    def _integers(self, count: int) -> NDArray[np.integer[Any]]:
        return self._fill(np.empty(count, integer_type(self._m)), divide=False)

    def _uniforms(self, count: int) -> NDArray[np.float64]:
        return self._fill(np.empty(count), divide=True)

    def _fill(self, out: NDArray[Any], divide: bool) -> NDArray[Any]:
        m = self._m
        a, c, x = self._a % m, self._c % m, self._state
        if lcg_blocks.suits(m, len(out)):
            x = lcg_blocks.fill(out, a, c, m, x, divide)
        else:
            for start in range(0, len(out), lcg_blocks.BLOCK):
                part = out[start : start + lcg_blocks.BLOCK]
                states = [x := (a * x + c) % m for _ in range(len(part))]
                part[:] = [state / m for state in states] if divide else states
            if divide and m > 2**53:  # here X / m can round up to 1
                np.minimum(out, BELOW_ONE, out=out)
        self._state = x
        return out

    def _summary(self) -> Summary:
        a, c, m = self._a, self._c, self._m
        notes, modulus = [], number(m)
        for name, given in [("a", a), ("c", c), (tr("The seed X0"), self._seed)]:
            value, remainder = number(given), number(given % m)
            if given > m:
                notes.append(
                    tr(
                        "{name} = {value} exceeds m = {modulus}, so it acts as {remainder}.",
                        name=name,
                        value=value,
                        modulus=modulus,
                        remainder=remainder,
                    )
                )
            elif given == m:
                notes.append(
                    tr(
                        "{name} = {value} equals m = {modulus}, so it acts as 0.",
                        name=name,
                        value=value,
                        modulus=modulus,
                    )
                )
        if max(a, c) > m:
            notes.append(tr("If you meant a power, Python writes it **: 2**31, not 2^31."))
        headline = tr(
            "LCG(a={a}, c={c}, m={m}, seed={seed}), now at X = {state}",
            a=a,
            c=c,
            m=m,
            seed=self._seed,
            state=self._state,
        )
        return Summary(headline, notes=notes)

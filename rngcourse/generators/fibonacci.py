"""Lagged Fibonacci generators."""

import math
import operator
from collections import deque
from collections.abc import Iterable

from .. import _inputs
from .._display import Summary
from .._language import tr
from .._words import listed, number
from .base import Generator, Stepwise
from .from_numpy import PCG64

OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "xor": operator.xor}
MAX_LAG = 10**5


class LaggedFibonacci(Stepwise):
    """The generator X[n] = (X[n - s] op X[n - r]) mod m, with lags r < s.

    Parameters
    ----------
    seed : int, generator, or sequence of int
        The s starting values, oldest first; or a generator of this package to draw them from;
        or a seed for PCG64, which draws them.
    lags : (int, int)
        r and s.
    op : {"+", "-", "*", "xor"}
    m : int
        The modulus. For "xor" it must be a power of two.

    Examples
    --------
    >>> LaggedFibonacci([1, 1], lags=(1, 2), m=10).raw(6)
    array([2, 3, 5, 8, 3, 1])
    """

    def __init__(
        self,
        seed: int | Generator | Iterable[int],
        lags: tuple[int, int] = (24, 55),
        op: str = "+",
        m: int = 2**32,
    ) -> None:
        self._r, self._s = _checked_lags(lags)
        self._m = _inputs.whole(tr("The modulus m"), m, 2, _inputs.MAX_MODULUS)
        self._op = "xor" if op == "^" else op
        if self._op not in OPERATIONS:
            raise ValueError(
                tr(
                    "op must be {choices}, not {op!r}.",
                    choices=listed(map(repr, OPERATIONS), "or"),
                    op=op,
                )
            )
        if self._op == "xor" and self._m.bit_count() != 1:
            raise ValueError(
                tr("xor works on bits, so m must be a power of two, not {m}.", m=number(m))
            )
        self._combine = OPERATIONS[self._op]
        if isinstance(seed, Iterable) and not isinstance(seed, str):
            start = [_inputs.whole(tr("A starting value"), x, 0, self._m - 1) for x in seed]
        else:
            start = self._drawn_from(seed if isinstance(seed, Generator) else PCG64(seed))
        self._check_start(start)
        self._latest = deque(start, maxlen=self._s)

    @property
    def m(self) -> int:
        """The modulus."""
        return self._m

    def _step(self) -> int:
        x = self._latest
        new = self._combine(x[-self._s], x[-self._r]) % self._m
        x.append(new)
        return new

    def _drawn_from(self, source: Generator) -> list[int]:
        """Draw s values below m, and nudge them where they would shorten the period."""
        # A source with a smaller modulus gives several outputs for each value, to fill every bit.
        m, base = self._m, source.m
        places = next((k for k in range(1, 65) if base**k >= m), 1)
        start = [
            sum(digit * base**i for i, digit in enumerate(reversed(row))) * m // base**places
            for row in source.raw((self._s, places)).tolist()
        ]
        if self._op == "*":
            return [next(y for y in range(x, m) if math.gcd(y, m) == 1) for x in start]
        if math.gcd(m, *start) > 1:
            start[0] = 1
        return start

    def _check_start(self, start: list[int]) -> None:
        if len(start) != self._s:
            lag, given = self._s, len(start)
            raise ValueError(
                tr(
                    "The longer lag is {lag}, so the generator needs {lag:,} starting values, "
                    "not {given}.",
                    lag=lag,
                    given=given,
                )
            )
        if not any(start):
            raise ValueError(tr("The starting values cannot all be 0: every output would be 0."))
        if self._op != "*":
            return
        if set(start) == {1}:
            raise ValueError(
                tr("With '*' the starting values cannot all be 1: so would every output.")
            )
        for x in start:
            if (factor := math.gcd(x, self._m)) > 1:
                raise ValueError(
                    tr(
                        "With '*' no starting value may share a factor with m, but {factor} "
                        "divides both {x} and m. The factor would spread through the products.",
                        factor=number(factor),
                        x=number(x),
                    )
                )

    def _summary(self) -> Summary:
        rule = f"(X[n − {self._s}] {self._op} X[n − {self._r}]) mod {number(self._m)}"
        return Summary(tr("Lagged Fibonacci: X[n] = {rule}", rule=rule))


def _checked_lags(lags: tuple[int, int]) -> tuple[int, int]:
    try:
        r, s = lags
    except (TypeError, ValueError):
        raise TypeError(
            tr("lags must be two numbers, such as (24, 55), not {lags!r}.", lags=lags)
        ) from None
    r, s = (_inputs.whole(tr("A lag"), lag, 1, MAX_LAG) for lag in (r, s))
    if r >= s:
        raise ValueError(tr("The lags (r, s) must have r < s, not ({r}, {s}).", r=r, s=s))
    return r, s

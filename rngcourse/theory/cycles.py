"""The tail and the period of a congruential generator, found without walking the cycle."""

import math
from dataclasses import dataclass

from .._display import Displayed, Summary
from .._language import tr
from .._words import number
from .jump import jump
from .primes import prime_factors


@dataclass(frozen=True, repr=False)
class Cycle(Displayed):
    """The shape of a stream.

    Attributes
    ----------
    tail : int
        How many states, counting the starting one, come before the cycle and never recur.
    period : int
        How many states the cycle has.
    """

    tail: int
    period: int

    def _summary(self) -> Summary:
        return Summary(
            tr("Tail {tail}, period {period}", tail=number(self.tail), period=number(self.period))
        )


def lcg_cycle(a: int, c: int, m: int, x: int) -> Cycle:
    """Return the tail and period of X -> (aX + c) mod m from the state x."""

    def after(steps: int, state: int) -> int:
        multiplier, increment = jump(a, c, m, steps)
        return (multiplier * state + increment) % m

    # Modulo a prime power p^e that divides m, either p divides a and the state is fixed within
    # e steps, or the step can be undone and returns to its start after p^e (p - 1) steps.
    on_cycle = after(m.bit_length(), x)
    primes = prime_factors(m)
    period = m * math.lcm(*(p - 1 for p in primes))

    # That is a multiple of the period. Divide out each prime for as long as it stays one.
    for q in set(primes).union(*(prime_factors(p - 1) for p in primes)):
        while period % q == 0 and after(period // q, on_cycle) == on_cycle:
            period //= q

    tail, one_period_on = 0, after(period, x)
    while x != one_period_on:
        tail, x, one_period_on = tail + 1, (a * x + c) % m, (a * one_period_on + c) % m
    return Cycle(tail, period)


def longest_multiplicative_period(m: int) -> int:
    """Return the longest period that c = 0 allows: Carmichael's function of m."""
    orders = []
    for p in prime_factors(m):
        power = math.gcd(m, p ** m.bit_length())
        orders.append(power // 4 if p == 2 and power >= 8 else power // p * (p - 1))
    return math.lcm(*orders)

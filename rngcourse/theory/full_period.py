"""The Hull-Dobell theorem: when a congruential generator visits every state."""

import math
from dataclasses import dataclass

from .. import _inputs
from .._display import Displayed, Summary
from .._language import tr, tr_plural
from .._words import listed, number
from .primes import prime_factors


@dataclass(frozen=True)
class Condition:
    """One condition of the theorem: what it asks, whether it holds, and why."""

    statement: str
    holds: bool
    reason: str


@dataclass(frozen=True, repr=False)
class HullDobell(Displayed):
    """The three conditions, in the theorem's order, for one a, c and m."""

    a: int
    c: int
    m: int
    conditions: tuple[Condition, Condition, Condition]

    @property
    def holds(self) -> bool:
        """Whether the period is m from every seed."""
        return all(condition.holds for condition in self.conditions)

    def __bool__(self) -> bool:
        return self.holds

    def _summary(self) -> Summary:
        a, c, m = self.a, self.c, number(self.m)
        if self.holds:
            headline = tr("a = {a}, c = {c}, m = {m}: full period", a=a, c=c, m=m)
        else:
            headline = tr("a = {a}, c = {c}, m = {m}: not full period", a=a, c=c, m=m)
        return Summary(
            headline,
            header=[tr("Condition"), tr("Holds?"), tr("Why")],
            rows=[
                [c.statement, tr("yes") if c.holds else tr("no"), c.reason] for c in self.conditions
            ],
        )


def hull_dobell(a: int, c: int, m: int) -> HullDobell:
    """Decide whether X' = (aX + c) mod m has period m, and say why.

    Returns
    -------
    HullDobell
        `holds`, and `conditions`, each with its `statement`, `holds` and `reason`.

    Examples
    --------
    >>> hull_dobell(a=5, c=1, m=16).holds
    True
    >>> hull_dobell(a=3, c=1, m=16).conditions[2].reason
    '4 divides m but not a − 1'
    """
    m = _inputs.modulus(m)
    a = _inputs.whole(tr("The multiplier a"), a)
    c = _inputs.whole(tr("The increment c"), c)
    return HullDobell(a, c, m, (_no_common_factor(c, m), _every_prime(a, m), _four(a, m)))


def _no_common_factor(c: int, m: int) -> Condition:
    common = math.gcd(c, m)
    reason = (
        tr("gcd(c, m) = 1")
        if common == 1
        else tr("{common} divides both c and m", common=number(common))
    )
    return Condition(tr("c and m share no factor"), common == 1, reason)


def _every_prime(a: int, m: int) -> Condition:
    primes = prime_factors(m)
    missing = [p for p in primes if (a - 1) % p]
    named = listed(map(number, missing or primes))
    if missing:
        reason = tr_plural(
            "{primes} divides m but not a − 1",
            "{primes} divide m but not a − 1",
            len(missing),
            primes=named,
        )
    elif primes:
        reason = tr_plural(
            "{primes} divides both m and a − 1",
            "{primes} divide both m and a − 1",
            len(primes),
            primes=named,
        )
    else:
        reason = tr("no prime divides m")
    return Condition(tr("every prime that divides m divides a − 1"), not missing, reason)


def _four(a: int, m: int) -> Condition:
    statement = tr("if 4 divides m, then 4 divides a − 1")
    if m % 4:
        return Condition(statement, True, tr("4 does not divide m"))
    if (a - 1) % 4:
        return Condition(statement, False, tr("4 divides m but not a − 1"))
    return Condition(statement, True, tr("4 divides both m and a − 1"))

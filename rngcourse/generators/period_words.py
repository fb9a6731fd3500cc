"""The period of an LCG and the reason for it, in a sentence or two."""

from .._language import tr, tr_plural
from .._words import listed, number
from ..theory import hull_dobell
from ..theory.cycles import Cycle, longest_multiplicative_period
from .lcg import LCG


def explain_period(g: LCG, cycle: Cycle) -> str:
    """`cycle` is the cycle of `g` from its seed."""
    # A heading, a colon and a reason: each side is complete, and can be translated alone.
    a, c, m = g.a, g.c, g.m
    text = f"{_heading(cycle, m)}: {_reason(a, c, m, g.seed % m, cycle)}."
    reduced = []
    for name, given in [("a", a), ("c", c), (tr("the seed"), g.seed)]:
        if given >= m:
            value, remainder = number(given), number(given % m)
            reduced.append(
                tr(
                    "{name} = {value} acts as {remainder}",
                    name=name,
                    value=value,
                    remainder=remainder,
                )
            )
    if reduced:
        remainders = listed(reduced)
        text += " " + tr("Modulo m, {remainders}.", remainders=remainders)
    return text


def _heading(cycle: Cycle, m: int) -> str:
    period, most, tail = number(cycle.period), number(m), cycle.tail
    if tail == 0:
        return tr("Period {period} of a possible {most}", period=period, most=most)
    return tr_plural(
        "Period {period} of a possible {most}, after a tail of {n} state",
        "Period {period} of a possible {most}, after a tail of {n} states",
        tail,
        period=period,
        most=most,
    )


def _reason(a: int, c: int, m: int, seed: int, cycle: Cycle) -> str:
    if cycle.period == m:
        return tr("a full period, so every state comes up once in each cycle")
    if cycle.period == 1:
        x = LCG(a, c, m, seed).advance(cycle.tail).state
        if cycle.tail:
            return tr(
                "the stream sticks at {x}, because ({a} × {x} + {c}) mod {m} is {x} again",
                x=x,
                a=a,
                c=c,
                m=m,
            )
        return tr(
            "the seed never moves, because ({a} × {x} + {c}) mod {m} is {x} again",
            a=a,
            x=x,
            c=c,
            m=m,
        )
    if c % m == 0:
        longest = longest_multiplicative_period(m)
        if cycle.period == longest:
            return tr("the longest that this modulus allows when c = 0")
        return tr(
            "with c = 0, the best multiplier and seed would reach {longest}",
            longest=number(longest),
        )
    return "; ".join(k.reason for k in hull_dobell(a, c, m).conditions if not k.holds)

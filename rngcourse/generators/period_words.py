"""The period of an LCG and the reason for it, in a sentence or two."""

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
    for name, given in [("a", a), ("c", c), ("the seed", g.seed)]:
        if given >= m:
            value, remainder = number(given), number(given % m)
            reduced.append(f"{name} = {value} acts as {remainder}")
    if reduced:
        remainders = listed(reduced)
        text += " " + f"Modulo m, {remainders}."
    return text


def _heading(cycle: Cycle, m: int) -> str:
    period, most, tail = number(cycle.period), number(m), cycle.tail
    if tail == 0:
        return f"Period {period} of a possible {most}"
    if tail == 1:
        return f"Period {period} of a possible {most}, after a tail of 1 state"
    return f"Period {period} of a possible {most}, after a tail of {tail} states"


def _reason(a: int, c: int, m: int, seed: int, cycle: Cycle) -> str:
    if cycle.period == m:
        return "a full period, so every state comes up once in each cycle"
    if cycle.period == 1:
        x = LCG(a, c, m, seed).advance(cycle.tail).state
        if cycle.tail:
            return f"the stream sticks at {x}, because ({a} × {x} + {c}) mod {m} is {x} again"
        return f"the seed never moves, because ({a} × {x} + {c}) mod {m} is {x} again"
    if c % m == 0:
        longest = longest_multiplicative_period(m)
        if cycle.period == longest:
            return "the longest that this modulus allows when c = 0"
        return f"with c = 0, the best multiplier and seed would reach {number(longest)}"
    return "; ".join(k.reason for k in hull_dobell(a, c, m).conditions if not k.holds)

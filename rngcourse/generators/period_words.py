"""The period of an LCG and the reason for it, in a sentence or two."""

from .._words import counted, listed, number
from ..theory import hull_dobell
from ..theory.cycles import Cycle, longest_multiplicative_period
from .lcg import LCG


def explain_period(g: LCG, cycle: Cycle) -> str:
    """`cycle` is the cycle of `g` from its seed."""
    a, c, m = g.a, g.c, g.m
    opening = f"Period {number(cycle.period)} of a possible {number(m)}"
    if cycle.tail:
        opening += f", after a tail of {counted(cycle.tail, 'state')}"
    reduced = [
        f"{name} = {number(value)} acts as {number(value % m)}"
        for name, value in [("a", a), ("c", c), ("the seed", g.seed)]
        if value >= m
    ]
    note = f" Modulo m, {listed(reduced)}." if reduced else ""
    return f"{opening}: {_reason(a, c, m, g.seed % m, cycle)}.{note}"


def _reason(a: int, c: int, m: int, seed: int, cycle: Cycle) -> str:
    if cycle.period == m:
        return "a full period, so every state comes up once in each cycle"
    if cycle.period == 1:
        x = LCG(a, c, m, seed).advance(cycle.tail).state
        stuck = f"the stream sticks at {x}" if cycle.tail else "the seed never moves"
        return f"{stuck}, because ({a} × {x} + {c}) mod {m} is {x} again"
    if c % m == 0:
        longest = longest_multiplicative_period(m)
        if cycle.period == longest:
            return "the longest that this modulus allows when c = 0"
        return f"with c = 0, the best multiplier and seed would reach {number(longest)}"
    return "; ".join(k.reason for k in hull_dobell(a, c, m).conditions if not k.holds)

"""Checks for lesson 05, lattices and the spectral test."""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any

from ..._language import tr
from ...checks.authoring import Lesson, Method, Numbers, Pick, Wrong, judge, sentences, wrong_length
from ...generators import LCG
from ...theory import spectral_test

lesson = Lesson("05")


def nu2(a: int, m: int, t: int) -> int:
    return spectral_test(a, m, t).nu2[t]


def nearest(x: int, m: int) -> int:
    """The s1 of least size that makes s1 + x a multiple of m."""
    return (m // 2 - x) % m - m // 2


def lines_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(53, [37, 41, 43, 47, 59, 61, 67, 71])
    a = pick(22, range(9, m - 8))
    s = spectral_test(a, m, 2).vector[2]
    answer = s[0] ** 2 + s[1] ** 2
    pick.require(2 <= s[1] <= 5 and answer <= 49 and LCG(a, 0, m, 1).cycle().period == m - 1)
    last = math.isqrt(answer - 1)
    tried = [(nearest(a * s2, m), s2) for s2 in range(1, max(last, s[1]) + 1)]
    rows = "\n".join(f"| {y} | {a * y} | ${x}$ | {x * x + y * y} |" for x, y in tried)
    return locals()


def spacing_working(s1: int, s2: int) -> float:
    squared_length = s1**2 + s2**2
    spacing = 1 / math.sqrt(squared_length)
    return spacing


@lesson.by_hand("lines", lines_numbers)
def lines(p: Numbers, normal: Any, spacing: Any) -> None:
    entries = judge.as_numbers(normal, "`normal`")
    if len(entries) != 2:
        raise wrong_length("`normal`", entries, 2)
    s1, s2 = (judge.as_integer(entries[i], f"`normal[{i}]`") for i in (0, 1))
    if s1 == s2 == 0:
        raise Wrong(tr("The vector (0, 0) describes no lines. Find one that is not zero."))
    if (s1 + p.a * s2) % p.m:
        if (s2 + p.a * s1) % p.m == 0:
            raise Wrong(tr("The entries of `normal` are swapped: it is s₂ that multiplies a."))
        if (p.a * s2 - s1) % p.m == 0:
            raise Wrong(tr("Check the sign of s₁: it must bring a s₂ to a multiple of m."))
        raise Wrong(
            tr(
                "s₁ + {a} s₂ is {value}, which is not a multiple of {m}.",
                a=p.a,
                value=s1 + p.a * s2,
                m=p.m,
            )
        )
    if s1**2 + s2**2 > p.answer:
        raise Wrong(
            tr("Those lines do hold every pair, but a shorter vector gives wider gaps."),
            evidence=tr(
                "Go on through larger s₂, even if the lengths rise for a "
                "while, until s₂ alone is longer than your best vector."
            ),
        )
    mistakes = {
        tr("`normal` is right, but `spacing` needs a square root in the length."): 1 / p.answer,
        tr("`normal` is right, but that is its length. Longer vectors give closer lines."): p.answer
        ** 0.5,
        tr("`normal` is right, but a length is not the sum of the entries' sizes."): (
            1 / (abs(s1) + abs(s2))
        ),
    }
    working = partial(spacing_working, s1, s2)
    method = tr("The spacing is 1 divided by the length of `normal`.")
    judge.number(
        spacing, p.answer**-0.5, mistakes, name="`spacing`", working=working, otherwise=method
    )


def cousin_numbers(pick: Pick) -> dict[str, Any]:
    e, d = pick(18, range(16, 25)), pick(5, [7, 9, 11, 13, 15, 17, 19, 21])
    a, m = 2**e + d, 2 ** (2 * e - 1)
    answer = d * d + 2 * d
    return locals()


def cousin_working(d: int) -> list[int]:
    constant_term = d**2
    middle_term = -2 * d
    return [constant_term, middle_term, 1]


@lesson.by_hand("cousin", cousin_numbers)
def cousin(p: Numbers, s: Any, planes: Any) -> None:
    d = p.d
    mistakes = {
        tr("That is RANDU's own vector. This multiplier is not 3 more than a power of two."): [
            9,
            -6,
            1,
        ],
        tr("Check the sign of the middle term when you expand the square."): [d * d, 2 * d, 1],
        tr("`s` is backwards: s₁ is the constant term, and s₃ multiplies a²."): [1, -2 * d, d * d],
    }
    method = tr(
        "(a − {d})² is a multiple of m. Expand that square, with its "
        "middle term in full, and read off the multipliers of 1, a and a².",
        d=d,
    )
    judge.sequence(
        s,
        [d * d, -2 * d, 1],
        mistakes,
        name="`s`",
        working=partial(cousin_working, d),
        otherwise=method,
    )
    ends = tr("`planes` is too large, since no U is 0 or 1.")
    judge.integer(
        planes,
        p.answer,
        {
            sentences(ends, tr("The sum cannot reach its lower limit, nor its upper.")): p.answer
            + 2,
            sentences(ends, tr("You count a limit that the sum cannot reach.")): p.answer + 1,
            tr("`planes` counts only the sums from 0 up, but the sum can be negative."): d * d + 1,
            tr("`planes` counts only the positive sums, but the sum can be 0, or negative."): d * d,
        },
        name="`planes`",
        otherwise=tr(
            "Count the whole numbers that lie strictly between "
            "the least and the greatest value of the sum."
        ),
    )


def from_one_side(a: int, m: int) -> int:
    """The search for nu squared that takes s1 = -(a s2 mod m), and never the multiple above."""
    best, s2 = m * m, 1
    while s2 * s2 < best:
        best, s2 = min(best, (a * s2 % m) ** 2 + s2 * s2), s2 + 1
    return best


def up_to(last: int, a: int, m: int) -> int:
    return min(nearest(a * s2, m) ** 2 + s2**2 for s2 in range(1, last + 1))


@lesson.function("pairs", without=["spectral_test"], takes="a, m")
def pairs(p: Numbers, nu_squared: Any) -> None:
    judge.function(
        nu_squared,
        lambda a, m: nu2(a, m, 2),
        [
            (26, 101),
            (12, 101),
            (51, 101),
            (137, 256),
            (32, 64),
            *[(1, 7), (1, 2), (7, 9), (57, 137), (133, 179)],
            (217, 2039),  # its s2 is more than the square root of m
            (16807, 2**31 - 1),
            (48271, 2**31 - 1),
        ],
        {
            tr("That is ν. Return its square, which is a whole number."): lambda a, m: (
                nu2(a, m, 2) ** 0.5
            ),
            tr("You try only s₂ = 1. A later s₂ may give a shorter vector."): partial(up_to, 1),
            tr("Your search stops too soon: s₂ can be a little more than √m."): (
                lambda a, m: up_to(math.isqrt(m), a, m)
            ),
            tr("Your search ends too soon for a large m. How far it must go depends on m."): (
                partial(up_to, 1000)
            ),
            tr("You try only the multiple of m below a s₂. What of the one above?"): from_one_side,
            tr("You try only the multiple of m above a s₂. What of the one below?"): (
                lambda a, m: from_one_side(-a, m)
            ),
        },
        steps=lambda a, m: {
            tr("the shortest vector"): judge.Avoidable(spectral_test(a, m, 2).vector[2])
        },
    )


@lesson.method("pairs")
def pairs_method(p: Numbers) -> Method:
    return Method(
        tr(
            "No fixed limit suits every m. The search must go on through s₂, even if "
            "the lengths rise for a while, until s₂² alone reaches the best so far."
        )
    )


POSITIVE = '''
def widest_gap(a, m):
    """Return the spacing of the widest planes, for a vector with entries up to 12 in size."""
    lengths = [
        math.hypot(s1, s2, s3)
        for s1 in range(13)
        for s2 in range(13)
        for s3 in range(13)
        if (s1, s2, s3) != (0, 0, 0) and (s1 + s2 * a + s3 * a * a) % m == 0
    ]
    return 1 / min(lengths)
'''


def gap_within(a: int, m: int, *lowest: int, end: int = 13) -> float:
    box = product(*(range(low, end) for low in lowest))
    return 1 / min(
        math.hypot(*s) for s in box if any(s) and (s[0] + s[1] * a + s[2] * a * a) % m == 0
    )


@lesson.bug("signs", faulty=POSITIVE, without=["spectral_test"])
def signs(p: Numbers, widest_gap: Any) -> None:
    some = tr("Some vectors are still missed, since only one entry's sign may be fixed.")
    judge.function(
        widest_gap,
        lambda a, m: nu2(a, m, 3) ** -0.5,
        [
            (137, 256),
            *((a, 101) for a in (26, 11, 18, 28, 42, 51, 10)),
            (65539, 2**31),
            # Each of these needs an entry as large as 12.
            *[(1722, 2039), (1164, 3001), (861, 4093), (2816, 4093), (3096, 4093)],
            (2363, 6007),
        ],
        {
            tr("A shorter vector exists. Which ones does the search never try?"): (
                lambda a, m: gap_within(a, m, 0, 0, 0)
            ),
            sentences(some, tr("You have fixed s₂ and s₃.")): lambda a, m: gap_within(
                a, m, -12, 0, 0
            ),
            sentences(some, tr("You have fixed s₁ and s₃.")): lambda a, m: gap_within(
                a, m, 0, -12, 0
            ),
            sentences(some, tr("You have fixed s₁ and s₂.")): lambda a, m: gap_within(
                a, m, 0, 0, -12
            ),
            tr("Your search stops short of entries of size 12. A range leaves out its end."): (
                lambda a, m: gap_within(a, m, -11, -11, 0, end=12)
            ),
        },
        steps=lambda a, m: {
            tr("the shortest vector"): judge.Avoidable(spectral_test(a, m, 3).vector[3])
        },
    )


@lesson.method("signs")
def signs_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The search must try every vector but (0, 0, 0): those with "
            "negative entries too, and those in which some entries are 0."
        )
    )


QUARTER = '''
def pair_gap(a, c, m):
    """Return the spacing of the widest lines that hold the stream's pairs."""
    return rc.spectral_test(a, m, dims=2).spacing[2]
'''


@lesson.bug("quarter", faulty=QUARTER)
def quarter(p: Numbers, pair_gap: Any) -> None:
    def dividing(when: Any) -> Any:
        return lambda a, c, m: nu2(a, m // 4 if when(c, m & (m - 1) == 0) else m, 2) ** -0.5

    judge.function(
        pair_gap,
        dividing(lambda c, power_of_two: c == 0 and power_of_two),
        [
            (45, 0, 256),
            (45, 1, 256),
            (29, 0, 101),
            (13, 0, 64),
            *[(197, 0, 2**17), (45, 0, 257), (2, 0, 101)],
            (69069, 0, 2**32),
            (69069, 1, 2**32),
            (16807, 0, 2**31 - 1),
        ],
        {
            tr("This stream does not visit all m states. How many does it?"): dividing(
                lambda *_: False
            ),
            tr("Not every generator loses states. Which kind does?"): dividing(lambda *_: True),
            tr("With a prime modulus, c = 0 loses only the state 0."): dividing(
                lambda c, _: c == 0
            ),
            tr("With an odd increment the period is full."): dividing(lambda _, power: power),
        },
        steps=lambda a, c, m: {
            tr("the modulus of the lattice"): m // 4 if c == 0 and m & (m - 1) == 0 else m
        },
    )


@lesson.method("quarter")
def quarter_method(p: Numbers) -> Method:
    return Method(
        tr(
            "If the stream visits only a quarter of the states, the "
            "test itself must be run with that smaller modulus."
        )
    )


@cache
def merits(m: int) -> dict[int, dict[int, float]]:
    """The merits of each multiplier of longest period."""
    longest = (a for a in range(2, m) if LCG(a, 0, m, 1).cycle().period == m - 1)
    return {a: spectral_test(a, m, [2, 3, 4]).merit for a in longest}


def winners(m: int) -> list[int]:
    score = {a: min(merit.values()) for a, merit in merits(m).items()}
    top = max(score.values())
    return [a for a in score if math.isclose(score[a], top)]


def best_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(251, [n for n in range(257, 500) if all(n % k for k in range(2, 23))])
    best, count = winners(m), len(merits(m))
    answer, score = best[0], min(merits(m)[best[0]].values())
    in_pairs = max(merits(m), key=lambda a: merits(m)[a][2])
    tied_in_pairs = [a for a in best if merits(m)[a][2] == merits(m)[in_pairs][2]]
    pick.require(not tied_in_pairs and (m == 251 or not set(best) & set(winners(251))))
    pairs_score = min(merits(m)[in_pairs].values())
    return locals()


@lesson.design("best", best_numbers)
def best(p: Numbers, multiplier: Any) -> None:
    a = judge.as_integer(multiplier, "`multiplier`")
    if not 1 < a < p.m:
        raise Wrong(tr("`multiplier` must be between 2 and {value}.", value=p.m - 1))
    if a in p.best:
        return
    table = merits(p.m)
    if a < len(table) and list(table)[a] in p.best:
        raise Wrong(
            tr("That is the place of a best multiplier in the list of those of full period.")
        )
    if a not in table:
        period = LCG(a, 0, p.m, 1).cycle().period
        raise Wrong(
            tr(
                "Its period is {period}, not {value}. The spectral test cannot see that.",
                period=period,
                value=p.m - 1,
            )
        )
    worst = min(table[a], key=table[a].__getitem__)
    lowest = tr(
        "Its lowest merit is {value:.3f}, for t = {worst}. Another does better.",
        value=table[a][worst],
        worst=worst,
    )
    scores: dict[str, Callable[[int], float]] = {
        tr("That multiplier is the best in pairs."): lambda b: table[b][2],
        tr("That multiplier has the highest single merit."): lambda b: max(table[b].values()),
        tr("That multiplier has the highest average merit."): lambda b: sum(table[b].values()),
        tr("That multiplier is the worst of all."): lambda b: -min(table[b].values()),
        tr("That one is the best for t = 2 and 3 alone."): lambda b: min(table[b][2], table[b][3]),
        tr("That multiplier is just the first of full period."): lambda b: -b,
        tr("That multiplier is just the last of full period."): lambda b: b,
    }
    true = [text for text, by in scores.items() if math.isclose(by(a), max(map(by, table)))]
    raise Wrong(" ".join(true), evidence=lowest)


lesson.explain("rescue")

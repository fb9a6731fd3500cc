"""Checks for lesson 07, discrete variates."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from ..._language import tr
from ...checks.authoring import (
    Evident,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    as_entries,
    entry_of,
    judge,
    wrong_length,
)
from ...sampling.authoring import alias_table

lesson = Lesson("07")


def table_numbers(pick: Pick) -> dict[str, Any]:
    shares = [pick(15, range(8, 21)), pick(30, range(22, 36)), pick(35, range(25, 38))]
    shares.append(100 - sum(shares))
    ends = list(accumulate(shares))
    within = [pick(7, range(1, 8)), pick(91, range(94, 100)), ends[0], ends[2] - 1, ends[1] + 3]
    turn = pick(0, range(5))
    digits = within[turn:] + within[:turn]
    written = ", ".join(f"{d:02}" for d in digits)
    answer = [bisect_right(ends, d) for d in digits]
    return locals()


@lesson.by_hand("table", table_numbers)
def table(p: Numbers, demands: Any) -> None:
    mistakes = {
        tr("One entry is on the wrong side of a cut. The ranges start at 00, not at 01."): (
            [bisect_left(p.ends, d) for d in p.digits]
        ),
        tr("These number the ranges from 1, but the smallest demand is 0."): [
            x + 1 for x in p.answer
        ],
        tr("You give each demand 25 pairs. Its share of the pairs is its probability."): (
            [d // 25 for d in p.digits]
        ),
        tr("Your ranges end at the probabilities themselves, not at their running totals."): (
            [min(bisect_right(p.shares[:3], d), 3) for d in p.digits]
        ),
    }
    method = [
        tr(
            "Look up the pair {pair:02} again. The range for the demand 0 starts "
            "at 00, and each range stops just short of its running total.",
            pair=pair,
        )
        for pair in p.digits
    ]
    judge.sequence(demands, p.answer, mistakes, name="`demands`", otherwise=method)


def calls_numbers(pick: Pick) -> dict[str, Any]:
    mean = pick(1.5, [1.2, 1.4, 1.6, 1.8, 2.0])
    hundredths = [k / 100 for k in range(3, 95)]
    u = [pick(0.61, hundredths), pick(0.18, hundredths), pick(0.87, hundredths)]
    u.append(pick(0.4, hundredths))
    mass = [math.exp(-mean) * mean**k / math.factorial(k) for k in range(5)]
    cuts = list(accumulate(mass))
    answer = [bisect_right(cuts, each) for each in u]
    pick.require(sorted(answer) == [0, 1, 2, 3])
    pick.require(min(abs(each - cut) for each in u for cut in cuts) > 0.01)
    return locals()


@lesson.by_hand("calls", calls_numbers)
def calls(p: Numbers, calls: Any) -> None:
    undivided = list(accumulate(math.exp(-p.mean) * p.mean**k for k in range(9)))
    mistakes = {
        tr("These count the pieces from 1. The first piece belongs to 0 calls."): (
            [x + 1 for x in p.answer]
        ),
        tr("Your probabilities grow without end. Each is the last one times λ/k: divide by k."): (
            [bisect_right(undivided, u) for u in p.u]
        ),
        tr("These come from 1 − u. That is fair too, but here a small u gives a small count."): (
            [bisect_right(p.cuts, 1 - u) for u in p.u]
        ),
        tr(
            "You take the last running total below u. The count belongs to the first one above it."
        ): ([max(x - 1, 0) for x in p.answer]),
        tr("These are λu, rounded. Look each u up in the running totals of the probabilities."): (
            [round(p.mean * u) for u in p.u]
        ),
        tr("These are exponential values, rounded. A count needs the table of Poisson's totals."): (
            [round(-p.mean * math.log(1 - u)) for u in p.u]
        ),
    }
    method = [
        tr(
            "A Poisson count has no formula in u: add up the probabilities "
            "of 0, 1, 2, … calls until the total passes {u}.",
            u=u,
        )
        for u in p.u
    ]
    judge.sequence(calls, p.answer, mistakes, name="`calls`", otherwise=method)


@lesson.function("larger", takes="u, faces")
def larger(p: Numbers, larger_throw: Any) -> Any:
    for faces in (20, 6):
        scores = range(1, faces + 1)
        law = {k: (2 * k - 1) / faces**2 for k in scores}
        mistakes = {
            tr("That is one fair die, but the larger of two favours high scores."): (
                dict.fromkeys(scores, 1 / faces)
            ),
            tr("The shape is right, but your scores start at 0."): {k - 1: law[k] for k in scores},
            tr("That is the smaller of the two throws."): {faces + 1 - k: law[k] for k in scores},
        }
        picture = judge.transform(larger_throw, law, [faces], mistakes)
        at_zero = judge.as_number(larger_throw(0.0, faces), f"`larger_throw(0.0, {faces})`")
        if at_zero not in scores:
            raise Evident(
                tr(
                    "Nearly: but u can be exactly 0, and then your score is {at_zero:g}.",
                    at_zero=at_zero,
                )
            )
    return picture


@lesson.method("larger")
def larger_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Find the chance that both dice are at most k, and invert "
            "that CDF. One u cannot serve as two independent dice."
        )
    )


SEARCH = '''
def choose(probabilities, u):
    """Return the position, counted from 0, of the piece that holds u."""
    j, cut = 0, probabilities[0]
    while u > cut:
        j += 1
        cut += probabilities[j]
    return j
'''


@lesson.bug("search", faulty=SEARCH, without=["sampling"])
def search(p: Numbers, choose: Any) -> None:
    def position(probabilities: list[float], u: float) -> int:
        return bisect_right(list(accumulate(probabilities)), u)

    quarters = [0.25, 0.5, 0.25]
    judge.function(
        choose,
        position,
        [
            *((quarters, u) for u in (0.1, 0.6, 0.9, 0.25, 0.75, 0.0)),
            *[([0.0, 1.0], 0.0), ([0.5, 0.0, 0.5], 0.5), ([1.0], 0.3)],
            *(([0.125, 0.25, 0.0625, 0.5, 0.0625], k / 16) for k in range(16)),
            *[(quarters, 0.25 - 1e-13), ([0.0, 0.0, 1.0], 0.0)],
            *(([1 / 7, 2 / 7, 4 / 7], 3 / 7 + beside) for beside in (-1e-9, 1e-9)),
        ],
        {
            tr(
                "A u exactly on a cut goes to the wrong side. "
                "Which end does a piece [a, b) include?"
            ): (lambda probabilities, u: bisect_left(list(accumulate(probabilities)), u)),
            tr("Count the positions from 0."): lambda probabilities, u: (
                position(probabilities, u) + 1
            ),
        },
        steps=lambda probabilities, u: {
            tr("the running totals of the probabilities"): judge.Avoidable(
                list(accumulate(probabilities))
            )
        },
    )
    try:
        judge.function(choose, lambda *_: 9, [([0.1] * 10, 1 - 2**-53)])
    except Wrong as wrong:
        raise Evident(
            tr(
                "The cuts are right now. But ten probabilities of 0.1 "
                "add up to just under 1 in floats, and with u = 1 - "
                "2**-53 your search does not stop at the last piece."
            ),
            code=wrong.code,
        ) from None


@lesson.method("search")
def search_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The piece is the first whose running total is "
            "strictly above u, or the last if there is none."
        )
    )


COINS = '''
def count_heads(seed, n):
    """Return n counts, each of the heads in 16 tosses of a fair coin."""
    g = rc.LCG(a=13, c=1, m=16, seed=seed)
    return [sum(g.random() < 0.5 for _ in range(16)) for _ in range(n)]
'''


@lesson.bug("coins", faulty=COINS)
def coins(p: Numbers, count_heads: Any) -> Any:
    def binomial(trials: int) -> dict[int, float]:
        return {k: math.comb(trials, k) / 2**trials for k in range(trials + 1)}

    values = judge.seeded(count_heads, 8000)
    if len(set(values)) == 1:
        raise Evident(
            tr(
                "Every count is {value:g}, as when all are made from the same uniforms.",
                value=values[0],
            )
        )
    for lap in range(1, len(values) - 50):
        if values[lap] == values[0] and np.array_equal(values[lap:], values[:-lap]):
            raise Evident(
                tr(
                    "The counts vary, but they repeat after {lap:,}. The period must "
                    "be far longer than the number of uniforms in the whole run.",
                    lap=lap,
                )
            )
    # This shows tosses that lean on each other far sooner than the histogram does.
    error = 1 / math.sqrt(len(values))
    if abs(values.mean() - 8) < 12 * error and abs(values.var() - 4) > 33 * error:  # six of theirs
        raise Wrong(
            tr(
                "The mean is right, but the counts have variance {var:.2g}, where 16 "
                "independent tosses give 4.",
                var=values.var(),
            )
        )
    mistakes = {tr("These are counts of {n} tosses, not 16.", n=n): binomial(n) for n in (15, 17)}
    return judge.sample(values, binomial(16), mistakes)


@lesson.method("coins")
def coins_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each count must add up 16 tosses from a good generator. A small "
            "multiplier ties each toss to the last, however large the modulus."
        )
    )


def alias_numbers(pick: Pick) -> dict[str, Any]:
    twentieths = [pick(2, range(1, 5)), pick(7, range(6, 10)), pick(3, range(1, 5))]
    twentieths.append(20 - sum(twentieths))
    pick.require(5 < twentieths[3] < 11)
    probabilities = [k / 20 for k in twentieths]
    heights = [k / 5 for k in twentieths]
    keep, positions = alias_table(np.array(probabilities))
    answer = keep.round(6).tolist(), (positions + 1).tolist()
    return locals()


def alias_shares(keep: Sequence[float], others: Sequence[float]) -> list[float]:
    """Return the probability that a table gives to each of 1, 2, 3 and 4."""
    columns = list(zip(keep, others, strict=True))
    return [(keep[j] + sum(1 - t for t, a in columns if a == j + 1)) / 4 for j in range(4)]


@lesson.design("alias", alias_numbers)
def alias(p: Numbers, thresholds: Any, aliases: Any) -> None:
    def fits(keep: Sequence[float], others: Sequence[float]) -> bool:
        return np.allclose(alias_shares(keep, others), p.probabilities, rtol=0, atol=1e-4)

    keep, entries = judge.as_numbers(thresholds, "`thresholds`"), as_entries(aliases, "`aliases`")
    if len(keep) != 4:
        raise wrong_length("`thresholds`", keep, 4, decimals=True)
    if len(entries) != 4:
        raise wrong_length("`aliases`", entries, 4)
    if not all(-1e-9 <= t <= 1 + 1e-9 for t in keep):
        raise Wrong(
            tr("Every threshold lies between 0 and 1. A tall column must give its excess away.")
        )
    used = {
        j: judge.as_number(entries[j], entry_of("`aliases`", j))
        for j in range(4)
        if keep[j] < 1 - 1e-9
    }
    others = [used.get(j, j + 1) for j in range(4)]
    if fits(keep, others):
        return
    if not set(others) <= {1, 2, 3, 4} or fits(keep, [a + 1 for a in others]):
        raise Wrong(tr("Each alias is one of the values 1, 2, 3 and 4. Count from 1."))
    if np.allclose(keep, p.probabilities):
        raise Wrong(
            tr("Those thresholds are the probabilities. A column starts at height K p, not p.")
        )
    if np.allclose(keep, np.cumsum(p.probabilities)):
        raise Wrong(
            tr("Those thresholds are running totals, as for inversion. A column starts at K p.")
        )
    if fits([1 - t if t < 1 else t for t in keep], others):
        raise Wrong(
            tr("Your thresholds are the aliases' parts. A threshold is the column's own part.")
        )
    for value, (found, wanted) in enumerate(
        zip(alias_shares(keep, others), p.probabilities, strict=True), 1
    ):
        if abs(found - wanted) > 1e-4:
            raise Wrong(
                tr(
                    "Your table gives the value {value} probability {found:.4g}, not {wanted:g}: "
                    "{value2:.4g} of its own column, and {value3:.4g} of a column as an alias.",
                    value=value,
                    found=found,
                    wanted=wanted,
                    value2=keep[value - 1],
                    value3=4 * found - keep[value - 1],
                )
            )


def rare_numbers(pick: Pick) -> dict[str, Any]:
    e = pick(15, [12, 13, 14, 16])
    m = 2**e
    return locals()


lesson.explain("rare", rare_numbers)


ROOM_AT_A_CUT = 0.001


def party_numbers(pick: Pick) -> dict[str, Any]:
    mean = pick(1.8, [0.8, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 2.1, 2.2, 2.3, 2.4, 2.5])
    first = mean / math.expm1(mean)
    return locals()


@lesson.function("party", party_numbers, without=["sampling"], takes="u")
def party(p: Numbers, party_size: Any) -> Any:
    plain = {k: math.exp(-p.mean) * p.mean**k / math.factorial(k) for k in range(30)}
    others = {k: share for k, share in plain.items() if k}
    mistakes = {
        tr("That is the plain Poisson distribution, parties of 0 included."): plain,
        tr(
            "These values are a Poisson's with each 0 turned into a "
            "1. Its probability must be shared among all the sizes."
        ): others | {1: plain[0] + plain[1]},
        tr("These values are a Poisson's plus 1, which has another shape."): (
            {k + 1: share for k, share in plain.items()}
        ),
    }
    wanted = {k: share / (1 - plain[0]) for k, share in others.items()}
    picture = judge.transform(party_size, wanted, mistakes=mistakes)
    cuts = list(accumulate(wanted.values()))
    # Just inside both ends of each piece, but leaving room for a constant with four figures.
    cases = [0.0]
    for start, end in pairwise([0, *cuts]):
        if end - start > 2 * ROOM_AT_A_CUT:
            cases += [start + ROOM_AT_A_CUT, end - ROOM_AT_A_CUT]
    judge.function(
        party_size,
        lambda u: 1 + bisect_right(cuts, u),
        cases,
        steps=lambda u: {tr("the running totals of the probabilities"): judge.Avoidable(cuts)},
    )
    return picture


@lesson.method("party")
def party_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Search the running totals of the probabilities from 1 up. Each must "
            "be divided by the chance of at least 1, or they never add up to 1."
        ),
        {tr("the probability of a party of 1"): lambda u: p.first},
    )

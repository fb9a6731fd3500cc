"""Checks for lesson 03, period."""

import math
import time
from itertools import permutations
from typing import Any

import numpy as np

from ..._language import tr
from ...checks.authoring import (
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    judge,
    sentences,
    shown,
    trial,
    wrong_length,
)
from ...generators import LCG

lesson = Lesson("03")


def walk(a: int, c: int, m: int, seed: int) -> tuple[list[int], int, int]:
    """Return the states from the seed to the first repeat, the tail and the period."""
    path = [seed % m]
    while path[-1] not in path[:-1]:
        path.append((a * path[-1] + c) % m)
    tail = path.index(path[-1])
    return path, tail, len(path) - 1 - tail


def primes_in(m: int) -> list[int]:
    """No modulus in these exercises has a larger prime than 13."""
    return [p for p in (2, 3, 5, 7, 11, 13) if m % p == 0]


def orbit_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(40, [20, 24, 28, 36, 40, 44, 48, 54, 56, 60])
    a, c, seed = pick(6, range(2, 13)), pick(1, range(1, 10)), pick(2, range(1, 13))
    path, tail, period = walk(a, c, m, seed)
    pick.require(tail >= 2 and 3 <= period <= 6 and abs(tail - period) > 1)
    arrows = r" \to ".join(map(str, path))
    answer = tail, period
    return locals()


@lesson.by_hand("orbit", orbit_numbers)
def orbit(p: Numbers, tail: Any, period: Any) -> None:
    tail, period = judge.as_integer(tail, "`tail`"), judge.as_integer(period, "`period`")
    if (period, tail) == p.answer:
        raise Wrong(tr("The two are swapped. The tail comes once, and the cycle comes for ever."))
    mistakes = {
        tr("Your period counts the tail. Count only the states that come back."): p.tail + p.period,
        tr(
            "`period` counts the repeated state twice. Count the steps from one visit to the next."
        ): (p.period + 1),
    }
    start = tr(
        "To compare with your working: the stream begins {value}, {value2}.",
        value=p.path[1],
        value2=p.path[2],
    )
    judge.integer(
        period,
        p.period,
        mistakes,
        name="`period`",
        otherwise=sentences(
            tr("The period is the number of steps from a state to its own return."), start
        ),
    )
    mistakes = {
        tr("`tail` leaves out the seed, which never comes back."): p.tail - 1,
        tr("`tail` includes the first state of the cycle."): p.tail + 1,
    }
    judge.integer(
        tail,
        p.tail,
        mistakes,
        name="`tail`",
        otherwise=tr("The tail is the states that never come back, the seed among them."),
    )


def conditions_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(72, [40, 48, 56, 72, 80, 100, 108, 120])
    answer = list(pick((3, 0, 1, 2), list(permutations(range(4)))))
    primes = primes_in(m)
    product = math.prod(primes)
    sound = [a for a in range(2, m) if (a - 1) % (2 * product) == 0]
    multipliers = [
        sound,
        sound,
        [a for a in range(5, m, 4) if (a - 1) % product],
        [a for a in range(3, m, 4) if (a - 1) % product == 0],
    ]
    rows = []
    for broken, (usual_a, usual_c) in zip(
        answer, [(19, 5), (25, 35), (37, 15), (17, 7)], strict=True
    ):
        increments = [c for c in range(3, 40, 2) if (math.gcd(c, m) > 1) == (broken == 1)]
        rows.append((pick(usual_a, multipliers[broken]), pick(usual_c, increments)))
    row_of = [answer.index(broken) for broken in range(4)]
    a, c = zip(*(rows[row] for row in row_of), strict=True)  # in order of the condition broken
    missed = next(prime for prime in primes if (a[2] - 1) % prime)
    return locals()


@lesson.by_hand("conditions", conditions_numbers)
def conditions(p: Numbers, broken: Any) -> None:
    given = judge.as_numbers(broken, "`broken`")
    form = tr("Give one number for each row: the condition that it fails, 1, 2 or 3, or else 0.")
    if len(given) != 4:
        raise Wrong(str(wrong_length("`broken`", given, 4)), evidence=form)
    if not set(given) <= {0, 1, 2, 3}:
        raise Wrong(form)
    for row, (said, right, (a, c)) in enumerate(zip(given, p.answer, p.rows, strict=True), 1):
        if said != right:
            raise Wrong(
                sentences(
                    tr("`broken[{value}]` is not right.", value=row - 1),
                    _against(said, right, a, c, p.m),
                )
            )


def _against(said: float, right: int, a: int, c: int, m: int) -> str:
    """Give the evidence that the condition which was `said` to fail is not the one."""
    less = a - 1
    if said == 1:
        return tr("That row meets condition 1: c = {c} shares no factor with {m}.", c=c, m=m)
    if said == 2:
        return tr(
            "That row meets condition 2: every prime in {m} divides a − 1 = {less}.", m=m, less=less
        )
    if said == 3:
        return tr("That row meets condition 3: 4 divides a − 1 = {less}.", less=less)
    questions = {
        1: tr("Is any prime a factor of both c = {c} and {m}?", c=c, m=m),
        2: tr("Does every prime in {m} divide a − 1 = {less}?", m=m, less=less),
        3: tr("What more is asked of a − 1 = {less} when 4 divides m?", less=less),
    }
    period = walk(a, c, m, 0)[2]
    return sentences(
        tr("That row has no full period: from seed 0 it is {period}.", period=period),
        questions[right],
    )


COUNTS_THE_TAIL = '''
def period_of(a, c, m, seed):
    """Return the number of states in the cycle."""
    seen, x = [], seed % m
    while x not in seen:
        seen.append(x)
        x = (a * x + c) % m
    return len(seen)
'''


@lesson.bug("count", faulty=COUNTS_THE_TAIL, without=["LCG", "theory"])
def count(p: Numbers, period_of: Any) -> None:
    judge.function(
        period_of,
        lambda *lcg: walk(*lcg)[2],
        [
            (5, 1, 8, 0),
            (2, 0, 48, 1),
            (3, 3, 5, 1),
            (6, 1, 40, 2),
            (3, 1, 10, 27),
            (9111, 5309, 6000, 1234),
            (10, 3, 2**64, 5),
        ],
        {
            tr("Your period counts the tail. Which of the states seen never come back?"): (
                lambda *lcg: sum(walk(*lcg)[1:])
            ),
            tr("That is the length of the tail, not of the cycle."): lambda *lcg: walk(*lcg)[1],
            tr("You are one short. A state that never moves is a cycle of 1."): (
                lambda *lcg: walk(*lcg)[2] - 1
            ),
            tr("You count every state seen but one. That is right only for a tail of 1."): (
                lambda *lcg: sum(walk(*lcg)[1:]) - 1
            ),
            tr("You count the repeated state twice."): lambda *lcg: walk(*lcg)[2] + 1,
        },
        steps=lambda *lcg: {
            tr("the states seen"): judge.Avoidable(walk(*lcg)[0][:-1]),
            tr("the state that comes back"): walk(*lcg)[0][-1],
            tr("the length of the tail"): walk(*lcg)[1],
        },
    )


@lesson.method("count")
def count_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Stop at the first state that has been seen before, which need "
            "not be the seed. Count only the states from its first visit on."
        )
    )


ALWAYS_M_MINUS_1 = '''
def is_longest(a, c, m):
    """Return whether the period from seed 1 is the longest of its kind."""
    longest = m - 1
    return rc.LCG(a, c, m, seed=1).cycle().period == longest
'''


@lesson.bug("longest", faulty=ALWAYS_M_MINUS_1)
def longest(p: Numbers, is_longest: Any) -> None:
    def period(a: int, c: int, m: int) -> int:
        return walk(a, c, m, 1)[2]

    judge.function(
        is_longest,
        lambda a, c, m: period(a, c, m) == (m if c else m - 1),
        [
            *[(5, 1, 16), (3, 1, 16), (3, 0, 7), (2, 0, 7), (3, 1, 7), (1, 3, 7), (3, 0, 31)],
            *((a, c, m) for m in (5, 7, 8, 9, 12) for a in range(1, m) for c in (1, 2, 3)),
            *((a, 0, m) for m in (2, 3, 11, 13) for a in range(1, m)),
        ],
        {
            tr("The limit is still m − 1 for every generator. Must a mixed one avoid 0?"): (
                lambda a, c, m: period(a, c, m) == m - 1
            ),
            tr("Mixed generators are now right. Can a multiplicative one visit every state?"): (
                lambda a, c, m: period(a, c, m) == m
            ),
            tr("You accept either length from either kind. Which kind is this generator?"): (
                lambda a, c, m: period(a, c, m) >= m - 1
            ),
        },
        steps=lambda a, c, m: {
            tr("the period from seed 1"): period(a, c, m),
            tr("the longest period of its kind"): m if c else m - 1,
        },
    )


@lesson.method("longest")
def longest_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The kind depends on c alone. Each kind has one longest "
            "period, and the generator's own period must equal that one."
        )
    )


def full_numbers(pick: Pick) -> dict[str, Any]:
    # Every variant has a prime that the standard multiplier misses.
    m = pick(16, [8, 16, 32]) * pick(9, [3, 9, 27]) * pick(25, [7, 11, 13, 35, 49, 55])
    primes = primes_in(m)
    step = math.lcm(4, *primes)
    low, high = m // 3, 2 * m // 3
    multipliers = [a for a in range(1, m, step) if low <= a <= high]
    increments = [c for c in range(low, high + 1) if math.gcd(c, m) == 1]
    pick.require(len(multipliers) >= 2)
    answer = multipliers[0], increments[-1]
    return locals()


@lesson.design("full", full_numbers)
def full(p: Numbers, a: Any, c: Any) -> None:
    a, c = judge.as_integer(a, "`a`"), judge.as_integer(c, "`c`")
    if a == 1:
        raise Wrong(
            tr(
                "With a = 1 the generator only counts. Choose a from {low} to {high}.",
                low=p.low,
                high=p.high,
            )
        )
    for name, value in [("a", a), ("c", c)]:
        if not p.low <= value <= p.high:
            raise Wrong(
                tr("`{name}` must be between {low} and {high}.", name=name, low=p.low, high=p.high)
            )
    short = tr(
        "From seed 0 the period is {period}, not {m}.",
        period=LCG(a, c, p.m, 0).cycle().period,
        m=p.m,
    )
    if math.gcd(c, p.m) > 1:
        raise Wrong(
            sentences(
                short, tr("Condition 1 fails: {gcd} divides both c and m.", gcd=math.gcd(c, p.m))
            )
        )
    if a % math.prod(p.primes) == 0:
        raise Wrong(
            sentences(
                short, tr("The primes of m divide your a, but it is a − 1 that they must divide.")
            )
        )
    for prime in p.primes:
        if (a - 1) % prime:
            raise Wrong(
                sentences(
                    short,
                    tr(
                        "Condition 2 fails: {prime} divides m but not a − 1 = {value}.",
                        prime=prime,
                        value=a - 1,
                    ),
                )
            )
    if (a - 1) % 4:
        raise Wrong(
            sentences(
                short, tr("Condition 3 fails: 4 divides m but not a − 1 = {value}.", value=a - 1)
            )
        )


FIRST_FULL_PERIOD = '''
def choose_constants(m):
    """Return (a, c) with a full period and a correlation between -0.05 and 0.05."""
    for a in range(1, m):
        if rc.hull_dobell(a, 1, m).holds:
            return a, 1
'''


@lesson.bug("order", faulty=FIRST_FULL_PERIOD)
def order(p: Numbers, choose_constants: Any) -> None:
    trial.open_ended()
    # Many pairs are right, so an edit may hit on them by luck. Further moduli show that up.
    moduli = [256, 729, 1024, 343, 512, 625] if trial.current() else [256, 729, 1024]
    for m in moduli:
        result = choose_constants(m)
        call = f"choose_constants({m})"
        pair = judge.as_numbers(result, f"`{call}`")
        if len(pair) != 2:
            raise Wrong(
                tr(
                    "{call} should return the two numbers a and c, not {result}.",
                    call=call,
                    result=shown(result),
                )
            )
        a, c = (judge.as_integer(pair[i], f"`{call}[{i}]`") % m for i in (0, 1))
        gave = tr("{call} returned {result}.", call=call, result=shown(result))
        x = [0]
        for _ in range(m):
            x.append((a * x[-1] + c) % m)
        if len(set(x)) < m or x[-1] != 0:
            raise Wrong(
                sentences(
                    tr("Your choice loses the full period, and you need both properties."), gave
                )
            )
        if a == 1:
            raise Wrong(
                sentences(tr("The period is full, but with a = 1 the stream only counts."), gave)
            )
        r = np.corrcoef(x[:-1], x[1:])[0, 1]
        if abs(r) > 0.05:
            raise Wrong(
                sentences(
                    tr("The period is full, but neighbours have correlation {r:.3f}.", r=r), gave
                )
            )


@lesson.method("order")
def order_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Try one multiplier after another, and return the first that passes "
            "both tests: the full period, and the size of the correlation."
        )
    )


def k_steps(a: int, c: int, m: int, k: int) -> tuple[int, int]:
    from_0, from_1 = (LCG(a, c, m, seed).advance(k).state for seed in (0, 1))
    return (from_1 - from_0) % m, from_0


def doubled_out_of_order(a: int, c: int, m: int, k: int) -> tuple[int, int]:
    multiplier, increment = 1, 0
    while k:
        if k % 2:
            multiplier, increment = a * multiplier % m, (a * increment + c) % m
        a = a * a % m
        c, k = (a * c + c) % m, k // 2
    return multiplier, increment


@lesson.function("leap", marks=3, without=["LCG", "theory"], takes="a, c, m, k")
def leap(p: Numbers, leap_constants: Any) -> None:
    judge.function(
        leap_constants,
        k_steps,
        [
            (5, 1, 16, 1),
            (5, 1, 16, 2),
            (5, 3, 64, 3),
            (7, 4, 101, 13),
            (1, 3, 10, 7),
            (6, 0, 35, 4),
            (3, 7, 11, 91),
            (6, 5, 64, 61),
            (3, 4, 8, 29),
            (60, 88, 143, 30),
        ],
        {
            tr("A is right, but each c is multiplied by a in every later step."): (
                lambda a, c, m, k: (pow(a, k, m), k * c % m)
            ),
            tr("A is right, but C gathers an increment from every step, not just the last."): (
                lambda a, c, m, k: (pow(a, k, m), c)
            ),
            tr("Give both constants as remainders modulo m."): (
                lambda a, c, m, k: (a**k, c * sum(a**i for i in range(k)))
            ),
            tr(
                "A is right, but you divide by a − 1 after taking a "
                "remainder, when the division is no longer exact."
            ): lambda a, c, m, k: ((pow(a, k, m), c * (pow(a, k, m) - 1) // (a - 1) % m)),
            tr("You take one step too many."): lambda a, c, m, k: k_steps(a, c, m, k + 1),
            tr("When you double the rule, the new c needs the old a."): doubled_out_of_order,
        },
        steps=lambda a, c, m, k: {
            tr("(A, C) after 1, 2, … steps"): judge.Avoidable(
                [k_steps(a, c, m, i) for i in range(1, min(k, 8) + 1)]
            ),
            tr("the multiplier A"): k_steps(a, c, m, k)[0],
            tr("the increment C"): k_steps(a, c, m, k)[1],
        },
    )
    # Nothing can interrupt a student's a**k, so k grows gradually and we stop once it is slow.
    growing = [(6364136223846793005, 1, 2**64, (10**18 - 1) >> k) for k in range(50, -1, -1)]
    for case in [*growing, (1, 12345, 2**61 - 1, 10**18)]:
        start = time.process_time()
        judge.function(
            leap_constants,
            k_steps,
            [case],
            otherwise=tr("Every case with a smaller k is right."),
        )
        if time.process_time() - start > 0.5:
            raise Wrong(
                tr(
                    "Your constants are right, but far too slow to reach k = 10¹⁸. There "
                    "is time for about log₂ k steps, on numbers not much larger than m."
                )
            )


@lesson.method("leap")
def leap_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Two steps of a rule are one step of another, so double the rule for each "
            "binary digit of k. Reduce every constant modulo m, and never divide."
        )
    )


lesson.explain("parity")


def _powers(a: int, m: int) -> list[int]:
    """The states from the seed 1 until it comes back; m is prime."""
    states = [a]
    while states[-1] != 1:
        states.append(a * states[-1] % m)
    return states


def harness_numbers(pick: Pick) -> dict[str, Any]:
    m1, m2 = pick(13, [7, 11, 13]), pick(19, [17, 19, 29, 31, 37])
    a1, a2 = pick(5, range(2, m1 - 1)), pick(8, range(2, 13))
    cycle1, cycle2 = _powers(a1, m1), _powers(a2, m2)
    period1, period2 = len(cycle1), len(cycle2)
    answer, longest = math.lcm(period1, period2), math.lcm(m1 - 1, m2 - 1)
    pick.require(max(period1, period2) <= 12)
    pick.require(len({answer, period1, period2, period1 * period2, longest}) == 5)
    return locals()


@lesson.by_hand("harness", harness_numbers)
def harness(p: Numbers, pair_period: Any) -> None:
    steps = judge.as_integer(pair_period, "`pair_period`")
    if steps == p.answer:
        return
    if steps < 1:
        raise Wrong(tr("A period is at least 1."))
    pair = pow(p.a1, steps, p.m1), pow(p.a2, steps, p.m2)
    fact = tr("After {steps} steps the pair is {pair}.", steps=shown(steps), pair=pair)
    if pair == (1, 1):
        fact = tr(
            "After {steps} steps the pair is {pair}, but that is not its first return.",
            steps=shown(steps),
            pair=pair,
        )
    causes = {
        p.period1: tr("That is the period of the first generator alone."),
        p.period2: tr("That is the period of the second generator alone."),
        p.period1 * p.period2: tr("That is the product of the periods, which share a factor."),
        p.longest: tr("That would be right if both periods were m − 1. Are they?"),
        p.m1 * p.m2: tr(
            "That is the product of the moduli, but not every pair of states comes up."
        ),
    }
    if steps in causes:
        raise Wrong(causes[steps], evidence=fact)
    method = tr(
        "Each generator is at 1 only after a multiple of "
        "its own period, and both must be there at once."
    )
    raise Wrong(fact, evidence=method)

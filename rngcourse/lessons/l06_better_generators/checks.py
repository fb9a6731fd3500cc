"""Checks for lesson 06, better generators."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import combinations, pairwise
from numbers import Integral
from typing import Any

from ..._language import tr
from ...checks.authoring import (
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    dependence,
    from_seed,
    judge,
    sentences,
)
from ...generators import LCG, LaggedFibonacci, Shuffled, Xorshift32

lesson = Lesson("06")

PRIMES = [1000003, 2750159, 4256233, 5800079, 7368787, 8960453, 9999991]


def shuffle_rows(
    stream: list[int], place: Callable[[int], int], fresh_y: bool = False
) -> list[tuple[str, int, int, int]]:
    """Return the table, y, j and the output, for four steps with a table of four."""
    table, y, rows = stream[:4], stream[4], []
    for fresh in stream[5:9]:
        j = place(y)
        rows.append((", ".join(map(str, table)), y, j, table[j]))
        y, table[j] = fresh if fresh_y else table[j], fresh
    return rows


def shuffle_numbers(pick: Pick) -> dict[str, Any]:
    a, c = pick(21, [21, 41, 61, 81]), pick(37, [c for c in range(11, 90, 2) if c % 5])
    seed = pick(14, range(100))
    stream = LCG(a, c, 100, seed).raw(9).tolist()
    answer = Shuffled(LCG(a, c, 100, seed), 4).raw(4).tolist()
    rows = shuffle_rows(stream, lambda y: y // 25)
    by_remainder = [row[3] for row in shuffle_rows(stream, lambda y: y % 4)]
    by_refill = [row[3] for row in shuffle_rows(stream, lambda y: y // 25, fresh_y=True)]
    never_refilled = [stream[row[2]] for row in rows]
    slips = [answer, by_remainder, by_refill, never_refilled]
    pick.require(len(set(map(tuple, slips))) == 4 and answer[:3] == never_refilled[:3])
    return locals()


def shuffle_working(stream: list[int]) -> list[int]:
    table, outputs, list_of_places = stream[:4], [], []
    output = stream[4]
    for refill in stream[5:9]:
        place = 4 * output // 100
        output = table[place]
        table = [*table[:place], refill, *table[place + 1 :]]
        outputs.append(output)
        list_of_places.append(place)
    return outputs


@lesson.by_hand("shuffle", shuffle_numbers)
def shuffle(p: Numbers, mixed: Any) -> None:
    mistakes = {
        tr("You chose the place as y mod 4, from the low bits. Use ⌊yN/m⌋."): p.by_remainder,
        tr(
            "The new y is the value that you have just output, not the one that refills the table."
        ): (p.by_refill),
        tr(
            "A value has come out twice. Refill each place as soon as it is used."
        ): p.never_refilled,
        tr("You number the places from 1, but j counts from 0."): (
            [row[3] for row in shuffle_rows(p.stream, lambda y: y // 25 - 1)]
        ),
    }
    working = partial(shuffle_working, p.stream)
    method = [
        tr(
            "At that step y is {y}. It chooses the place ⌊4y/100⌋, "
            "counted from 0, in the table as the refills have left it.",
            y=y,
        )
        for _, y, _, _ in p.rows
    ]
    judge.sequence(mixed, p.answer, mistakes, name="`mixed`", working=working, otherwise=method)


def subtracting(start: list[int], r: int, s: int, m: int, n: int) -> list[int]:
    return LaggedFibonacci(start, (r, s), "-", m).raw(n).tolist()


def combining(rule: Callable[[int, int, int], int]) -> Callable[..., list[int]]:
    def outputs(start: list[int], r: int, s: int, m: int, n: int) -> list[int]:
        x = list(start)
        for _ in range(n):
            x.append(rule(x[-s], x[-r], m))
        return x[s:]

    return outputs


def subtract_steps(start: list[int], r: int, s: int, m: int, n: int) -> dict[str, Any]:
    x = [*start, *subtracting(start, r, s, m, n)]
    older, newer = x[:n], x[s - r : s - r + n]
    steps = {
        tr("the older value X(i − s) of each step"): older,
        tr("the newer value X(i − r) of each step"): newer,
        tr("the difference at each step"): [
            old - new for old, new in zip(older, newer, strict=True)
        ],
        tr("the remainder of each difference"): x[s:],
    }
    # One wrong output spoils every later step, so none can be said to be the one that is missing.
    return {label: judge.Avoidable(values) for label, values in steps.items()}


@lesson.function("subtract", without=["LaggedFibonacci"], takes="start, r, s, m, n")
def subtract(p: Numbers, subtractive: Any) -> None:
    judge.function(
        subtractive,
        subtracting,
        [
            ([3, 1, 4], 1, 3, 10, 5),
            ([2, 7, 1, 8, 5], 2, 5, 16, 12),
            ([6, 2, 9, 4], 3, 4, 11, 2),
            ([1, 0, 1, 0, 0, 1], 4, 6, 2, 9),
            (LCG(16807, 0, 2**31 - 1, 2027).raw(55).tolist(), 24, 55, 2**32, 200),
        ],
        {
            tr("You subtract the wrong way round: take the newer value from the older."): (
                combining(lambda old, new, m: (new - old) % m)
            ),
            tr("A negative difference needs m added to it, not its sign dropped."): (
                combining(lambda old, new, m: abs(old - new) % m)
            ),
            tr("The remainder is missing. Check the brackets: % binds more tightly than −."): (
                combining(lambda old, new, m: old - new % m)
            ),
            tr("The starting values are the seed, and are not outputs."): (
                lambda start, r, s, m, n: [*start, *subtracting(start, r, s, m, n)]
            ),
        },
        steps=subtract_steps,
    )


@lesson.method("subtract")
def subtract_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each output is the value s places back less the one r places back, "
            "modulo m. It joins the list, and only the n new values are returned."
        )
    )


LATE_REMAINDER = '''
def xorshift_step(x):
    """Return the state after x."""
    x ^= x << 13
    x ^= x >> 17
    x ^= x << 5
    return x % 2**32
'''


def xorshift_cut(first: int, last: int) -> Callable[[int], int]:
    """Return xorshift32 with these moduli after its first and its last shift."""

    def step(x: int) -> int:
        x ^= (x << 13) % first
        x ^= x >> 17
        return (x ^ x << 5) % last

    return step


@lesson.bug("overflow", faulty=LATE_REMAINDER, without=["Xorshift32"], bitwise=True)
def overflow(p: Numbers, xorshift_step: Any) -> None:
    judge.function(
        xorshift_step,
        lambda x: Xorshift32(x).raw(),
        [1, 270369, 2463534242, 2**31, 2**32 - 1, *Xorshift32(7).raw(12).tolist()],
        {
            tr(
                "Bits that should have fallen off the left end are coming back. Which "
                "shift brings them? (Mind the brackets: % binds more tightly than <<.)"
            ): xorshift_cut(2**99, 2**32),
            tr(
                "The low 32 bits are right, but the result is too long. Two of the shifts go left."
            ): (xorshift_cut(2**32, 2**99)),
        },
        steps=lambda x: {
            tr("the state after the first shift"): (first := _xor_shifted(13, x)),
            tr("the state after the second shift"): _xor_shifted(-17, first),
        },
    )


@lesson.method("overflow")
def overflow_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Keep the three xors. Each left shift must be cut "
            "to 32 bits before the next line uses the state."
        )
    )


RESEEDED = '''
def estimates(seed, runs):
    """Return, for each run, the mean of 100 uniforms."""
    means = []
    for _ in range(runs):
        rng = np.random.default_rng(seed)
        means.append(rng.random(100).mean())
    return means
'''


class WatchedSeed(int):
    """A seed that notes the numbers made from it, since each may be another experiment's seed."""

    def __init__(self, value: int) -> None:
        self.made: list[int] = []

    def _noted(self, result: Any) -> Any:
        if isinstance(result, Integral):
            self.made.append(int(result))
        return result

    def __add__(self, other: Any) -> Any:
        return self._noted(int(self) + other)

    def __mul__(self, other: Any) -> Any:
        return self._noted(int(self) * other)

    def __xor__(self, other: Any) -> Any:
        return self._noted(int(self) ^ other)

    def __lshift__(self, other: Any) -> Any:
        return self._noted(int(self) << other)

    __radd__, __rmul__, __rxor__ = __add__, __mul__, __xor__


def likely_overlaps(estimates: Any) -> list[tuple[int, int, int]]:
    """Return pairs of seeds, each with a number of runs, that may have some runs in common."""
    seed = WatchedSeed(1)
    with suppress(Wrong):  # a library may insist on a plain integer
        from_seed(estimates, seed, 3)
    made = sorted({number for number in seed.made if number > 2})
    # seed + 1000 * i meets the seed 1001, and 1000 * seed + i meets seed 2 after 1,000 runs.
    return [(1, number, 10) for number in made] + [(1, 2, k + 1) for k in made[:1] if k <= 10_000]


@lesson.bug("runs", faulty=RESEEDED, bitwise=True)
def runs(p: Numbers, estimates: Any) -> None:
    spread = math.sqrt(1 / 1200)
    # A short list first, since runs that build on each other may be very slow as well.
    few = judge.seeded(estimates, 200)
    if len(set(few)) == len(few) and dependence(few):
        raise Wrong(tr("Each mean is close to the one before, so the runs are not independent."))
    means = judge.seeded(estimates, 2000)
    if len(set(means)) < len(means):
        raise Wrong(
            tr(
                "Of {count:,} runs, {value:,} give exactly the same "
                "mean as an earlier one, so they are not independent.",
                count=len(means),
                value=len(means) - len(set(means)),
            )
        )
    small = [(seed, other, 20) for seed, other in combinations([1, 2, 0, 3, 4, 5, 6], 2)]
    listed = cache(lambda seed, count: set(from_seed(estimates, seed, count)))
    for seed, other, count in [(1, 2, 100), *small, (1, 21, 20), *likely_overlaps(estimates)]:
        if common := listed(seed, count) & listed(other, count):
            raise Wrong(
                tr("One experiment repeats runs of another, as when seeds are made by arithmetic."),
                evidence=tr(
                    "estimates({seed}, {count}) and estimates({other}, "
                    "{count}) have {count2} in common.",
                    seed=seed,
                    count=count,
                    other=other,
                    count2=len(common),
                ),
            )
    error = math.sqrt(((means - 0.5) ** 2).mean())
    if abs(error / spread - 1) > 6.5 / math.sqrt(2 * len(means)):  # that many standard errors
        raise Wrong(
            tr(
                "Your values are typically {error:.3g} from 1/2, but a "
                "mean of 100 uniforms is typically {spread:.3g} from it.",
                error=error,
                spread=spread,
            )
        )
    if related := dependence(means):
        raise Wrong(related)


@lesson.method("runs")
def runs_method(p: Numbers) -> Method:
    return Method(
        tr("Make one generator from `seed`, once, and let every run draw from it in turn.")
    )


def recover_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(7368787, PRIMES)
    a, c, seed = (pick(x, range(10**5, 10**6)) for x in (314159, 271828, 161804))
    *x, coming = LCG(a, c, m, seed).raw(9).tolist()
    d = [after - before for before, after in pairwise(x)]
    multiples = [d[i + 2] * d[i] - d[i + 1] ** 2 for i in range(5)]
    pick.require(math.gcd(*multiples) == m and math.gcd(*multiples[:2]) != m)
    answer = a, c, m
    return locals()


@lesson.design("recover", recover_numbers)
def recover(p: Numbers, a: Any, c: Any, m: Any) -> None:
    if judge.as_number(a, "`a`") % 1:
        raise Wrong(tr("`a` is no whole number. To divide modulo m, multiply by an inverse."))
    a, c, m = judge.as_integer(a, "`a`"), judge.as_integer(c, "`c`"), judge.as_integer(m, "`m`")
    if m <= max(p.x):
        raise Wrong(tr("Every output is a remainder, so `m` must be larger than all of them."))
    if m != p.m and m % p.m == 0:
        raise Wrong(tr("`m` is a multiple of the modulus. Bring more outputs into the divisor."))
    if m != p.m:
        raise Wrong(
            tr("No LCG with that modulus gives these outputs. Find `m` first."),
            evidence=tr(
                "It divides d₂d₀ − d₁², for any three successive differences of the outputs."
            ),
        )
    if (a - p.a) % m:
        slips = {
            pow(p.a, -1, m): tr("It leads from each difference back to the one before."),
            -p.a % m: tr("Its sign is wrong."),
            p.x[1] * pow(p.x[0], -1, m) % m: tr("It leads from one output to the next with no c."),
            **dict.fromkeys(
                [p.d[1] // p.d[0] % m, round(p.d[1] / p.d[0]) % m],
                tr("That is an ordinary division. To divide modulo m, multiply by an inverse."),
            ),
        }
        fact = tr(
            "It takes the difference {value} to {value2}, not to {value3}.",
            value=p.d[0],
            value2=a * p.d[0] % m,
            value3=p.d[1] % m,
        )
        raise Wrong(sentences(tr("`m` is right, but `a` is not."), slips.get(a % m, fact)))
    if (c - p.c) % m:
        raise Wrong(
            tr(
                "Only `c` is left: your generator goes from {value} to {value2}, not to {value3}.",
                value=p.x[0],
                value2=(a * p.x[0] + c) % m,
                value3=p.x[1],
            ),
            evidence=tr("Its sign is wrong.")
            if (c + p.c) % m == 0
            else tr("It is a later output, less a times the output just before it."),
        )


lesson.explain("xor")


def rewind_numbers(pick: Pick) -> dict[str, Any]:
    a, b, c = pick(7, range(5, 15)), pick(9, range(7, 16)), pick(13, range(3, 16))
    pick.require(len({a, b, c}) == 3)
    return locals()


@lesson.function("rewind", rewind_numbers, marks=3, takes="y", bitwise=True)
def rewind(p: Numbers, backwards: Any) -> None:
    lines = [partial(_xor_shifted, by) for by in (p.a, -p.b, p.c)]

    def through(steps: list[Any], x: int) -> int:
        for step in steps:
            x = step(x)
        return x

    # Any of these lines, done 32 times, changes nothing: so 31 times undoes it.
    undone = [partial(through, [line] * 31) for line in lines]
    mistakes = {
        tr("That takes a step forwards."): partial(through, lines),
        tr(
            "That applies the lines in reverse order, but no "
            "line undoes itself. Try one on a small number."
        ): partial(through, lines[::-1]),
        tr("That undoes each line properly, but begins with the first."): partial(through, undone),
    }
    mirrored = [partial(_xor_shifted, by) for by in (-p.c, p.b, -p.a)]
    mistakes[tr("That shifts the other way, which does not undo a line.")] = partial(
        through, mirrored
    )

    def steps(y: int) -> dict[str, int]:
        before_third = undone[2](y)
        return {
            tr("the state before the third shift"): before_third,
            tr("the state before the second shift"): undone[1](before_third),
        }

    cases = [1, 2**31, 2**32 - 1, *LCG(69069, 1, 2**32, 7).raw(20).tolist(), 0]
    judge.function(backwards, partial(through, undone[::-1]), cases, mistakes, steps=steps)


@lesson.method("rewind")
def rewind_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Undo the last line first. One xor does not undo a "
            "line: each round of it settles only a few more bits."
        )
    )


def _xor_shifted(by: int, x: int) -> int:
    """Shift left, or right if `by` is negative."""
    return x ^ (x << by if by > 0 else x >> -by) & 0xFFFFFFFF

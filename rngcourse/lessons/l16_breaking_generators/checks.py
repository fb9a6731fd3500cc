"""Checks for lesson 16, breaking good generators."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, partial
from itertools import combinations, pairwise
from typing import Any

from ..._language import tr
from ...checks.authoring import (
    Evident,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    as_function,
    judge,
    trial,
    wrong_length,
)
from ...generators import Xorshift32, Xorshift64, generator
from ...quality.authoring import complexities

lesson = Lesson("16")


def plan_working(bits: int, dim: int) -> float:
    bins_a_side = 2**bits
    cells = bins_a_side**dim
    cube_of_n = 4 * cells * 4
    points: float = cube_of_n ** (1 / 3)
    return points


def plan_numbers(pick: Pick) -> dict[str, Any]:
    bits, dim = pick(12, range(8, 17)), pick(4, [2, 4, 5])
    points = plan_working(bits, dim)
    answer = (points, bits * dim - 5)
    return locals()


@lesson.by_hand("plan", plan_numbers)
def plan(p: Numbers, points: Any, modulus_bits: Any) -> None:
    mistakes = {
        tr("That many points make λ = 1, not 4."): p.points / 4 ** (1 / 3),
        tr(
            "That takes the cells to be the bins of one side. Each point has several coordinates."
        ): (plan_working(p.bits, 1)),
        tr("That takes the number of bits for the number of bins. Each bit doubles the bins."): (
            (16 * p.bits**p.dim) ** (1 / 3)
        ),
        tr("That is the number of values. Several of them make one point."): p.points * p.dim,
    }
    working = partial(plan_working, p.bits, p.dim)
    method = tr(
        "Each of a point's {bits} bits doubles the number of cells, k. Solve λ = n³/(4k) for n.",
        bits=p.bits * p.dim,
    )
    judge.number(points, p.points, mistakes, name="`points`", working=working, otherwise=method)
    mistakes = {
        tr("`modulus_bits` is for n = ∛m, without the factor 8."): p.answer[1] + 9,
        tr("`modulus_bits` divides n³ by 8. The 8 is cubed as well."): p.answer[1] + 6,
    }
    judge.integer(
        modulus_bits,
        p.answer[1],
        mistakes,
        name="`modulus_bits`",
        otherwise=tr("Cube both sides of n = 8∛m, and write every number as a power of 2."),
    )


def continued(bits: Sequence[int], lags: Sequence[int], count: int) -> list[int]:
    longer = list(bits)
    for _ in range(count):
        longer.append(sum(longer[-lag] for lag in lags) % 2)
    return longer


def first_break(bits: Sequence[int], lags: Sequence[int]) -> int | None:
    """The first index at which the rule with these lags fails, if it ever does."""
    tried = range(max(lags), len(bits))
    return next((i for i in tried if sum(bits[i - lag] for lag in lags) % 2 != bits[i]), None)


def taps_numbers(pick: Pick) -> dict[str, Any]:
    r, s = pick(2, range(1, 6)), pick(5, [4, 5, 6])
    start = pick(22, range(1, 64))
    pick.require(r < s and start < 2**s)
    stream = continued([int(bit) for bit in f"{start:0{s}b}"], (r, s), 21 - s)
    seen, following = stream[:16], stream[16:]
    fitting = [pair for pair in combinations(range(1, 7), 2) if first_break(seen, pair) is None]
    pick.require(fitting == [(r, s)])
    answer = (r, s, *following)
    return locals()


@lesson.by_hand("taps", taps_numbers)
def taps(p: Numbers, lags: Any, next_bits: Any) -> None:
    entries = judge.as_numbers(lags, "`lags`")
    given = [judge.as_integer(lag, f"`lags[{i}]`") for i, lag in enumerate(entries)]
    if len(set(given)) != 2 or len(given) != 2 or not all(1 <= lag <= 6 for lag in given):
        raise Wrong(tr("`lags` should hold two different whole numbers from 1 to 6."))
    if (i := first_break(p.seen, given)) is not None:
        a, b = (i - lag for lag in given)
        raise Wrong(
            tr(
                "Those lags fail at `seen[{i}]`, which is {value}: "
                "`seen[{a}]` is {value2} and `seen[{b}]` is {value3}.",
                i=i,
                value=p.seen[i],
                a=a,
                value2=p.seen[a],
                b=b,
                value3=p.seen[b],
            ),
            evidence=tr(
                "A lag of 1 means the bit just before, and the "
                "rule must hold to the very end of `seen`."
            ),
        )
    # Not judge.sequence: so few bits often look shifted or reordered by coincidence.
    bits = judge.as_numbers(next_bits, "`next_bits`")
    if len(bits) != len(p.following):
        raise wrong_length("`next_bits`", bits, len(p.following))
    for i, (bit, right) in enumerate(zip(bits, p.following, strict=True)):
        if bit != right:
            raise Wrong(
                tr("`lags` is right, but `next_bits[{i}]` does not follow your rule.", i=i),
                evidence=tr(
                    "It is the xor of the bits {r} and {s} places "
                    "before it, which is 0 when they are equal.",
                    r=p.r,
                    s=p.s,
                ),
            )


def cells(n: int, k: int) -> list[int]:
    return [int(x) for x in generator("pcg32", n).raw(n) % k]


def collided(x: Sequence[int]) -> int:
    return len(x) - len(set(x))


def mean_collisions(n: int, k: int) -> float:
    return max(0.0, n - k * (1 - (1 - 1 / k) ** n))  # rounding can leave it just below 0


COLLISIONS = [
    ([3, 7, 3], 10),
    ([5, 5, 5, 2], 6),
    ([0, 1, 2], 100),
    ([1, 0, 1, 1, 0, 1, 1], 2),
    ([5], 11),
    ([4, 1, 4, 1, 4, 4, 9], 12),
    (cells(23, 365), 365),
    (cells(300, 1000), 1000),
]


@lesson.function("collisions", takes="x, k")
def collisions(p: Numbers, collision_test: Any) -> None:
    def mean(x: Sequence[int], k: int) -> float:
        return mean_collisions(len(x), k)

    judge.function(
        collision_test,
        lambda x, k: (collided(x), mean(x, k)),
        COLLISIONS,
        {
            tr(
                "You count the cells that are shared. Three values in one cell make two collisions."
            ): (lambda x, k: (sum(count > 1 for count in Counter(x).values()), mean(x, k))),
            tr("You count equal pairs. Three values in one cell make two collisions."): (
                lambda x, k: (sum(a == b for a, b in combinations(x, 2)), mean(x, k))
            ),
            tr(
                "Your mean is that of the equal pairs, which "
                "is close only when cells are plentiful."
            ): (lambda x, k: (collided(x), len(x) * (len(x) - 1) / (2 * k))),
            tr("Your mean is the approximation n²/2k. Find the exact one."): (
                lambda x, k: (collided(x), len(x) ** 2 / (2 * k))
            ),
            tr("Your mean is that of the occupied cells. Go on to the collisions."): (
                lambda x, k: (collided(x), len(x) - mean(x, k))
            ),
        },
        tolerance=1e-6,
        steps=lambda x, k: {
            tr("the number of occupied cells"): judge.Avoidable(len(set(x))),
            tr("the number of collisions"): collided(x),
            tr("the chance that a given cell stays empty"): judge.Avoidable((1 - 1 / k) ** len(x)),
            tr("the mean number of occupied cells"): judge.Avoidable(len(x) - mean(x, k)),
            tr("the exact mean number of collisions"): mean(x, k),
        },
    )


@lesson.method("collisions")
def collisions_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Every value but the first in its cell is a collision. So "
            "their mean is n less the mean number of occupied cells."
        )
    )


NEIGHBOURS = '''
def repeated_spacings(birthdays, k):
    """Count the spacings that equal an earlier one, in a year of k days."""
    days = sorted(birthdays)
    days.append(days[0] + k)
    spacings = [days[i + 1] - days[i] for i in range(len(days) - 1)]
    return sum(spacings[i] == spacings[i - 1] for i in range(1, len(spacings)))
'''
YEARS = [
    ([19, 34, 34, 37, 50, 59, 75, 84], 100),
    ([30, 0, 10, 20], 45),
    ([8, 1, 4], 10),
    ([7, 7, 7, 2], 12),
    ([3, 15, 14], 23),
    ([2, 3, 4], 11),
    ([6, 3, 4, 1, 6, 5, 7, 3, 1, 0, 1], 8),
    ([6, 0, 7, 4, 3, 1, 5, 0, 0, 0], 9),
    ([6, 6], 7),
    ([5], 9),
    (cells(40, 365), 365),
    (cells(200, 10**5), 10**5),
]


def spacings(birthdays: Sequence[int], k: int) -> list[int]:
    return [b - a for a, b in pairwise([*sorted(birthdays), min(birthdays) + k])]


@lesson.bug("lenient", faulty=NEIGHBOURS, without=["quality"])
def lenient(p: Numbers, repeated_spacings: Any) -> None:
    judge.function(
        repeated_spacings,
        lambda days, k: collided(spacings(days, k)),
        YEARS,
        {
            tr("You find equal spacings only when they are neighbours."): (
                lambda days, k: sum(a == b for a, b in pairwise(spacings(days, k)))
            ),
            tr("You leave out the spacing that runs round the new year."): (
                lambda days, k: collided(spacings(days, k)[:-1])
            ),
            tr("You count pairs of equal spacings. Three alike are two repeats."): (
                lambda days, k: sum(a == b for a, b in combinations(spacings(days, k), 2))
            ),
            tr("You count each repeated length once. Three alike are two repeats."): (
                lambda days, k: sum(count > 1 for count in Counter(spacings(days, k)).values())
            ),
        },
        steps=lambda days, k: {
            tr("the spacings"): spacings(days, k),
            tr("the spacings in order"): judge.Avoidable(sorted(spacings(days, k))),
        },
    )


@lesson.method("lenient")
def lenient_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Take all the spacings, with the one round the new "
            "year. Each counts once if any earlier one equals it."
        )
    )


def casino_numbers(pick: Pick) -> dict[str, Any]:
    seed = pick(2027, range(3000, 4000))
    first, second = (g(seed).advance(100).random(260) >= 0.5 for g in (Xorshift32, Xorshift64))
    stream = (first ^ second).astype(int).tolist()
    record = f"{int(''.join(map(str, stream[:220])), 2):055x}"
    return {"record": record, "following": stream[220:]}


@lesson.design("casino", casino_numbers)
def casino(p: Numbers, calls: Any) -> None:
    given = judge.as_numbers(calls, "`calls`")
    if len(given) != len(p.following):
        raise wrong_length("`calls`", given, len(p.following))
    if not set(given) <= {0, 1}:
        raise Evident(tr("Each entry of `calls` should be 0 or 1."))
    # Saying which calls are wrong would give the tosses away, one at a time.
    if list(given) != p.following:
        fact = (
            tr("Every call is {value:g}.", value=given[0])
            if len(set(given)) == 1
            else tr("Not every call is right.")
        )
        raise Wrong(fact)


@lesson.method("casino")
def casino_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Learn the rule from all 220 tosses. A lag of 1 means the very last "
            "toss, and each call must join the record before the next is made."
        )
    )


WORDS, BITS_TESTED, ENOUGH = 2**16, 1000, 480


@cache
def xorshift16_states() -> list[int]:
    states, x = [], 1
    for _ in range(BITS_TESTED):
        x ^= (x << 7) % WORDS
        x ^= x >> 9
        x ^= (x << 8) % WORDS
        states.append(x)
    return states


@lesson.function("scramble", marks=3, takes="x", bitwise=True)
def scramble(p: Numbers, scramble: Any) -> None:
    def output(x: int) -> int:
        y = judge.as_integer(student(x), f"`scramble({x})`")
        if not 0 <= y < WORDS:
            raise Evident(tr("`scramble({x})` is not from 0 to 65,535.", x=x))
        return y

    student = as_function(scramble)
    trial.open_ended()
    stream = {x: output(x) for x in xorshift16_states()}
    for x, y in stream.items():
        if output(x) != y:
            raise Evident(
                tr("`scramble({x})` gave two different results. It must depend on x alone.", x=x)
            )
    order = max(complexities(y >> 15 for y in stream.values()))
    if order < ENOUGH:
        raise Wrong(
            tr(
                "The top bit of your outputs has linear complexity "
                "{order}, and should have at least {ENOUGH}.",
                order=order,
                ENOUGH=ENOUGH,
            )
        )
    source_of: dict[int, int] = {}
    for x in range(WORDS):
        y = output(x)
        if source_of.setdefault(y, x) != x:
            raise Wrong(
                tr(
                    "The complexity is high enough, but `scramble({value})` and "
                    "`scramble({x})` are both {y}, so some other output can never appear.",
                    value=source_of[y],
                    x=x,
                    y=y,
                )
            )


@lesson.method("scramble")
def scramble_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Shifts, swaps and xors of the bits are all linear. Use a step with "
            "carries that can be undone, and reduce its result modulo 2¹⁶."
        )
    )


def verdicts_numbers(pick: Pick) -> dict[str, Any]:
    power = pick(11, [11, 12, 13])  # well beyond the square root of the modulus
    missing = int(float(f"{10 ** (2 * power) / 2**64:.1g}"))
    return locals()


lesson.explain("verdicts", verdicts_numbers)

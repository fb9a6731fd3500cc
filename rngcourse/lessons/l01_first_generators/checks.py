"""Checks for lesson 01, the first generators."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ..._language import tr, tr_later
from ...checks.authoring import Evident, Lesson, Method, Numbers, Pick, Wrong, judge
from ...generators import Lehmer, MiddleSquare
from ...theory import walk

lesson = Lesson("01")


def follow(rule: Callable[[int], int], x: int, n: int) -> list[int]:
    return [x := rule(x) for _ in range(n)]


def square_numbers(pick: Pick) -> dict[str, Any]:
    seed = pick(7181, range(3200, 10_000))
    answer = x = MiddleSquare(seed).raw(3).tolist()
    # The last square has seven digits, so it needs a zero in front.
    pick.require(x[0] > 3162 and 1000 <= x[1] <= 3162 and len({seed, *x}) == 4)
    unpadded = [*x[:2], int(str(x[1] ** 2)[2:6])]
    pick.require(unpadded != x)
    return locals()


OTHER_CUTS = {
    tr_later("You keep the last four of each square's eight digits, not the middle four."): 0,
    tr_later("You keep the 4th to 7th of each square's eight digits, not the middle four."): 1,
    tr_later("You keep the 2nd to 5th of each square's eight digits, not the middle four."): 3,
    tr_later("You keep the first four of each square's eight digits, not the middle four."): 4,
}


def four_digits(x: int, dropped: int) -> int:
    return x * x // 10**dropped % 10_000


@lesson.by_hand("square", square_numbers)
def square(p: Numbers, squares: Any) -> None:
    mistakes = {
        tr("Your list starts with the seed. The seed is X₀, and the first output is X₁."): (
            [p.seed, *p.x[:2]]
        ),
        tr(
            "The first two are right. The third square has only seven "
            "digits: put a zero in front before you take the middle."
        ): p.unpadded,
        tr("These are the whole squares. Keep only the middle four digits of each."): (
            [x * x for x in [p.seed, *p.x[:2]]]
        ),
    }
    for diagnosis, dropped in OTHER_CUTS.items():
        mistakes[tr(diagnosis)] = follow(partial(four_digits, dropped=dropped), p.seed, 3)
    method = [
        tr(
            "It comes from {x}: write the square of that with "
            "eight digits, and drop two digits from each end.",
            x=x,
        )
        for x in [p.seed, *p.x[:2]]
    ]
    judge.sequence(squares, p.x, mistakes, name="`squares`", otherwise=method)


def lehmer_numbers(pick: Pick) -> dict[str, Any]:
    k = pick(83, range(41, 100))
    # This state's product ends in four digits that are less than its leading ones.
    state = pick(6386, [x for x in range(1000, 10_000) if k * x % 10_000 < k * x // 10_000])
    pick.require(k != 73)
    seed = state * pow(k, -1, 10_001) % 10_001
    answer = x = Lehmer(seed, k).raw(2).tolist()
    pick.require(1000 <= seed < 10_000 and x[1] < 10_000)
    (q1, r1), (q2, r2) = divmod(k * seed, 10_000), divmod(k * state, 10_000)
    pick.require(r1 > q1)
    return locals()


def lehmer_working(k: int, seed: int) -> list[int]:
    state, states, list_of_whole_products = seed, [], []
    for _ in range(2):
        product = k * state
        leading_digits = product // 10_000
        last_four_digits = product % 10_000
        state = (last_four_digits - leading_digits) % 10_001
        states.append(state)
        list_of_whole_products.append(product)
    return states


@lesson.by_hand("lehmer", lehmer_numbers)
def lehmer(p: Numbers, products: Any) -> None:
    difference = p.r2 - p.q2
    mistakes = {
        tr("X₁ is right, but a state cannot be negative. What must be put back?"): [
            p.state,
            difference,
        ],
        tr(
            "X₁ is right, but you dropped the minus sign from the second "
            "difference. The method is a remainder: what must be put back?"
        ): [p.state, -difference],
        tr("X₂ is one too small. Which number does the method really divide by?"): (
            [p.state, difference + 10_000]
        ),
        tr("You kept the last four digits, but did not subtract the leading ones."): (
            follow(lambda x: p.k * x % 10_000, p.seed, 2)
        ),
    }
    working = partial(lehmer_working, p.k, p.seed)
    method = [
        tr(
            "It comes from {k} × {x}: take the leading digits of that product "
            "from its last four, and add 10,001 if the result is negative.",
            k=p.k,
            x=x,
        )
        for x in [p.seed, p.state]
    ]
    judge.sequence(products, p.x, mistakes, name="`products`", working=working, otherwise=method)


def shape(following: list[int], seed: int) -> tuple[int, int]:
    cycle = walk(following.__getitem__, seed)
    return cycle.tail, cycle.period


TWO_DIGIT_SQUARES = [x * x // 10 % 100 for x in range(100)]


@lesson.function("shape", without=["theory"], takes="following, seed")
def shapes(p: Numbers, tail_and_period: Any) -> None:
    def altered(change: Callable[[int, int], tuple[int, int]]) -> Callable[..., tuple[int, int]]:
        return lambda following, seed: change(*shape(following, seed))

    judge.function(
        tail_and_period,
        shape,
        [
            ([1, 2, 3, 4, 2], 0),
            ([1, 2, 0], 1),
            ([0, 0, 1, 2], 3),
            ([1, 1], 1),
            ([0], 0),
            *((TWO_DIGIT_SQUARES, seed) for seed in (42, 79, 24)),
            ([*range(1, 300), 130], 0),
        ],
        {
            tr("Your period counts the tail too. Count only the states that come round again."): (
                altered(lambda tail, period: (tail, tail + period))
            ),
            tr("The two are swapped: return the tail first."): (
                altered(lambda tail, period: (period, tail))
            ),
            tr("Your tail leaves out the seed, which counts as its first state."): (
                altered(lambda tail, period: (max(tail - 1, 0), period))
            ),
            tr("Your tail includes the first state of the cycle, but that one does come back."): (
                altered(lambda tail, period: (tail + 1, period))
            ),
            tr("Your period counts the repeated state twice."): (
                altered(lambda tail, period: (tail, period + 1))
            ),
        },
        steps=lambda following, seed: {
            tr("the states up to the first repeat"): judge.Avoidable(
                [seed, *follow(following.__getitem__, seed, sum(shape(following, seed)) - 1)]
            ),
            tr("the length of the tail"): shape(following, seed)[0],
            tr("the period"): shape(following, seed)[1],
        },
    )


@lesson.method("shape")
def shape_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Start at the seed, and go from each state x to `following[x]` until "
            "one comes back. The tail is the states before that one's first visit."
        )
    )


DECIMALS = '''
def lehmer_step(x, k, digits):
    """Return the state after x."""
    size = 10**digits
    shifted = k * x / size
    leading = int(shifted)
    last = int((shifted - leading) * size)
    return (last - leading) % (size + 1)
'''


def with_decimals(cut: Callable[[float], int]) -> Callable[[int, int, int], int]:
    def step(x: int, k: int, digits: int) -> int:
        size: int = 10**digits
        shifted = k * x / size
        return (cut((shifted - int(shifted)) * size) - int(shifted)) % (size + 1)

    return step


@lesson.bug("decimals", faulty=DECIMALS, without=["Lehmer"])
def decimals(p: Numbers, lehmer_step: Any) -> None:
    judge.function(
        lehmer_step,
        lambda x, k, digits: Lehmer(x, k, digits).raw(),
        [
            *((x, 76, 4) for x in (4122, 3241, 1579, 0, 10_000)),
            (3333, 3, 4),
            (10_000, 1, 4),
            (57, 23, 2),
            (571, 23, 3),
            (12345678, 23, 8),
            (1234567890123457, 98765, 16),
            (10**16 - 1, 10**16 - 2, 16),  # even the leading part is too long for a float
        ],
        {
            tr(
                "A value just below a whole number is being "
                "rounded down. Where does a decimal come in?"
            ): with_decimals(int),
            tr(
                "Rounding hides the error for short numbers, but a float "
                "has only about 16 digits. Do without / altogether."
            ): with_decimals(round),
            tr("The digits are exact now, but a negative difference is left negative."): (
                lambda x, k, digits: k * x % 10**digits - k * x // 10**digits
            ),
            tr("The last digits are exact now, but the leading ones still pass through a float."): (
                lambda x, k, d: (k * x % 10**d - int(k * x / 10**d)) % (10**d + 1)
            ),
            tr(
                "{modulus:,} is the modulus for four digits only.", modulus=10_001
            ): lambda x, k, digits: k * x % 10_001,
        },
        steps=lambda x, k, digits: {
            tr("the leading digits"): k * x // 10**digits,
            tr("the last digits"): k * x % 10**digits,
        },
    )


@lesson.method("decimals")
def decimals_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Cut the product with whole-number division and a remainder, at the "
            "given number of digits. A negative difference must wrap round."
        )
    )


@cache
def doomed_seeds() -> dict[int, list[int]]:
    """Return the seeds that first reach 0 at each step, working backwards from 0."""
    following = [x * x // 100 % 10_000 for x in range(10_000)]
    found: dict[int, list[int]] = {}
    level = {0}
    while level := {x for x in range(1, 10_000) if following[x] in level}:
        found[len(found) + 1] = sorted(level)
    return found


def fuse_numbers(pick: Pick) -> dict[str, Any]:
    steps = pick(30, [step for step in range(12, 61) if step != 47])
    working = doomed_seeds()[steps]
    answer = working[0]
    return locals()


@lesson.design("fuse", fuse_numbers)
def fuse(p: Numbers, doomed_seed: Any) -> None:
    seed = judge.as_integer(doomed_seed, "`doomed_seed`")
    if not 0 <= seed <= 9999:
        raise Evident(tr("A four-digit seed is from 0 to 9999."))
    g = MiddleSquare(seed)
    cycle = g.cycle()
    if end := g.advance(cycle.tail).state:
        if cycle.period == 1:
            raise Wrong(
                tr(
                    "From {seed} the stream never reaches 0: it sticks at {end:04}.",
                    seed=seed,
                    end=end,
                )
            )
        raise Wrong(
            tr(
                "From {seed} the stream never reaches 0: it has period {period}.",
                seed=seed,
                period=cycle.period,
            )
        )
    if cycle.tail != p.steps:
        nudge = tr("Here the seed is X₀.") if abs(cycle.tail - p.steps) == 1 else ""
        fact = tr(
            "From {seed} the first 0 comes at step {tail}, not {steps}.",
            seed=seed,
            tail=cycle.tail,
            steps=p.steps,
        )
        raise Wrong(fact, evidence=nudge)


@lesson.method("fuse")
def fuse_method(p: Numbers) -> Method:
    return Method(
        tr(
            "A search must test both that the state at step "
            "{steps} is 0, and that the one before it is not.",
            steps=p.steps,
        )
    )


lesson.explain("zeros")

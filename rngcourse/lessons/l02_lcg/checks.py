"""Checks for lesson 02, the linear congruential generator."""

from functools import partial
from typing import Any

from ..._language import tr
from ...checks.authoring import (
    Evident,
    LentSource,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    judge,
    sentences,
    shown,
)
from ...generators import LCG

lesson = Lesson("02")

PRIMES = [53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103]


def outputs(a: int, c: int, m: int, seed: int, n: int) -> list[int]:
    return LCG(a, c, m, seed).raw(n).tolist()


def steps_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(25, [16, 20, 25, 40, 50])
    a, c, seed = pick(11, range(3, 14)), pick(4, range(1, 12)), pick(9, range(2, 16))
    x = outputs(a, c, m, seed, 4)
    pick.require(len({seed, *x}) == 5 and a * seed + c > m and (a - 1) * c % m)
    u = [value / m for value in x]
    answer = x, u
    return locals()


def steps_working(a: int, c: int, m: int, seed: int) -> list[int]:
    remainder, states, list_before_taking_remainders = seed, [], []
    for _ in range(4):
        value_before_the_remainder = a * remainder + c
        remainder = value_before_the_remainder % m
        states.append(remainder)
        list_before_taking_remainders.append(value_before_the_remainder)
    return states


@lesson.by_hand("steps", steps_numbers)
def steps(p: Numbers, x: Any, u: Any) -> None:
    mistakes: dict[str, Any] = {
        tr("`x` starts with the seed. The seed is X₀, and the first output is X₁."): [
            p.seed,
            *p.x[:3],
        ],
        tr("`x` leaves out the increment. Add c before taking the remainder."): (
            outputs(p.a, 0, p.m, p.seed, 4)
        ),
        tr("`x` adds c before multiplying. Multiply first: aX + c, not a(X + c)."): (
            outputs(p.a, p.a * p.c, p.m, p.seed, 4)
        ),
        tr("`x` never takes the remainder."): [
            p.a**k * p.seed + p.c * (p.a**k - 1) // (p.a - 1) for k in range(1, 5)
        ],
    }
    working = partial(steps_working, p.a, p.c, p.m, p.seed)
    method = [
        tr(
            "It is the remainder, from 0 to {top}, when {a} × {x} + {c} is divided by {m}.",
            top=p.m - 1,
            a=p.a,
            x=before,
            c=p.c,
            m=p.m,
        )
        for before in [p.seed, *p.x[:3]]
    ]
    judge.sequence(x, p.x, mistakes, name="`x`", working=working, otherwise=method)
    mistakes = {
        tr("`u` divides by m − 1, which would let U reach 1."): (scaled(p.x, p.m - 1)),
        tr("`u` starts from the seed. U₁ comes from X₁."): (scaled([p.seed, *p.x[:3]], p.m)),
    }
    judge.sequence(u, p.u, mistakes, name="`u`", otherwise=tr("Each U is its own X divided by m."))


def stuck_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(13, [11, 13, 17, 19, 23, 29, 31])
    a, c = pick(4, range(3, 8)), pick(5, range(2, 11))
    answer = -c * pow(a - 1, -1, m) % m
    multiple = (a - 1) * answer + c
    pick.require(multiple > m and c * pow(a, -1, m) % m != answer)  # no two slips alike
    return locals()


@lesson.by_hand("stuck", stuck_numbers)
def stuck(p: Numbers, stuck_seed: Any) -> None:
    value = judge.as_number(stuck_seed, "`stuck_seed`")
    if value != int(value) and abs(value + p.c / (p.a - 1)) < 0.01:
        raise Wrong(
            tr(
                "That solves aX + c = X in ordinary arithmetic. Here the two sides "
                "need only leave the same remainder, and X is a whole number."
            )
        )
    seed = judge.as_integer(value, "`stuck_seed`") % p.m  # the same remainder, the same stream
    if seed != p.answer:
        known = {
            -p.c * pow(p.a, -1, p.m) % p.m: tr("You want aX + c to leave remainder X, not 0."),
            -p.answer % p.m: tr("That seed would stick if the sign of c were the other way."),
            0: tr("A seed of 0 sticks only when c = 0."),
        }
        following = (p.a * seed + p.c) % p.m
        raise Wrong(
            sentences(
                tr(
                    "From {seed} the generator moves to {following}.",
                    seed=seed,
                    following=following,
                ),
                known.get(seed, tr("You want aX + c to leave the remainder X itself.")),
            )
        )


def scaled(states: list[int], divisor: int) -> list[float]:
    return [x / divisor for x in states]


def lcg_steps(a: int, c: int, m: int, seed: int, n: int) -> dict[str, Any]:
    states = outputs(a, c, m, seed, n)
    return {
        tr("the state before each step"): judge.Avoidable([seed, *states[:-1]]),
        tr("the value of aX + c at each step"): judge.Avoidable(
            [a * x + c for x in [seed, *states[:-1]]]
        ),
        tr("the state after each step"): judge.Avoidable(states),
    }


@lesson.function("uniforms", without=["LCG"], takes="a, c, m, seed, n")
def uniforms(p: Numbers, lcg_uniforms: Any) -> None:
    judge.function(
        lcg_uniforms,
        lambda a, c, m, seed, n: scaled(outputs(a, c, m, seed, n), m),
        [
            (5, 1, 8, 0, 4),
            (3, 3, 5, 0, 6),
            (13, 1, 16, 20, 3),
            (7, 4, 9, 8, 1),
            (16807, 0, 2**31 - 1, 1, 50),
            (1103515245, 12345, 2**31, 0, 6),
        ],
        {
            tr("These are the integers X. Divide each by m."): outputs,
            tr("Your list starts with the seed. The first output is X₁."): (
                lambda a, c, m, seed, n: scaled([seed, *outputs(a, c, m, seed, n - 1)], m)
            ),
            tr("You divide by m − 1, which would let U reach 1."): (
                lambda a, c, m, seed, n: scaled(outputs(a, c, m, seed, n), m - 1)
            ),
            tr(
                "Every value is U₁. Each step must start from the X before it, not from the seed."
            ): (lambda a, c, m, seed, n: scaled(outputs(a, c, m, seed, 1) * n, m)),
            tr("Take the remainder of the whole of aX + c. Without brackets, % acts on c alone."): (
                lambda a, c, m, x, n: [(x := a * x + c % m) / m for _ in range(n)]
            ),
            tr("You feed U back into the rule. The state must stay the integer X."): (
                lambda a, c, m, x, n: [x := (a * x + c) % m / m for _ in range(n)]
            ),
            tr(
                "Small constants work, but a float loses the last digits of a "
                "large product. Keep the state in one of Python's integers."
            ): (lambda a, c, m, seed, n: [x / m for x in in_floats(a, c, m, seed, n)]),
            tr("Every value is 0, because // rounds down. Divide with /."): (
                lambda a, c, m, seed, n: [0] * n
            ),
        },
        steps=lcg_steps,
    )


@lesson.method("uniforms")
def uniforms_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each state is the remainder of aX + c, from the state before it. "
            "The list holds each new state divided by m, and not the seed."
        )
    )


@lesson.function("die", without=["sampling"], takes="rng, faces")
def die(p: Numbers, roll: Any) -> Any:
    def fair(faces: int, lowest: int = 1) -> dict[int, float]:
        return dict.fromkeys(range(lowest, lowest + faces), 1 / faces)

    # Many faces show up a die that is made from the first few digits of U.
    for faces, n in [(6, 20_000), (60, 4000), (300, 4000), (10, 10_000)]:
        mistakes = {
            tr("Your die starts at 0, and never shows its top face."): fair(faces, lowest=0),
            tr("The top face never comes up. Remember that U is always below 1."): fair(faces - 1),
            tr(
                "The two end faces come up half as often as the rest. Rounding "
                "to the nearest integer gives them only half an interval each."
            ): {k: (0.5 if k in (1, faces) else 1) / (faces - 1) for k in fair(faces)},
        }
        picture = judge.sampler(roll, fair(faces), [faces], mistakes, n=n)
    # No sample would meet U = 0, but a small LCG gives it once in every lap.
    face = judge.as_number(roll(LentSource(1, first=[0.0]), 6), "`roll(rng, 6)`")
    if face not in range(1, 7):
        raise Evident(
            tr(
                "Nearly: but U can be exactly 0, and then roll(rng, 6) returns {face}.",
                face=shown(face),
            )
        )
    return picture


@lesson.method("die")
def die_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each face must get an equal piece of [0, 1), and "
            "come back as a whole number from 1 to `faces`."
        )
    )


FLOATS = '''
def lcg_states(a, c, m, seed, n):
    """Return X1, ..., Xn."""
    x = np.zeros(n + 1)
    x[0] = seed
    for i in range(n):
        x[i + 1] = (a * x[i] + c) % m
    return x[1:]
'''


def in_floats(a: int, c: int, m: int, seed: int, n: int) -> list[float]:
    x = float(seed)
    return [x := (a * x + c) % m for _ in range(n)]


def in_int64(a: int, c: int, m: int, seed: int, n: int) -> list[int]:
    x = seed
    return [x := ((a * x + c + 2**63) % 2**64 - 2**63) % m for _ in range(n)]


@lesson.bug("exact", faulty=FLOATS, without=["LCG"])
def exact(p: Numbers, lcg_states: Any) -> None:
    judge.function(
        lcg_states,
        outputs,
        [
            (5, 1, 8, 0, 8),
            (7, 4, 9, 8, 1),
            (1, 14, 23, 3, 5),
            (1103515245, 12345, 2**30, 0, 6),
            (10**9 + 7, 0, 2**61 - 1, 1, 6),
            (2**60 + 33, 2**59, 2**61 - 1, 2**58, 4),
        ],
        {
            tr(
                "Small numbers work, but large ones lose their last digits. What type is x?"
            ): in_floats,
            tr(
                "The floats are gone, but NumPy's integers "
                "overflow at 2⁶³. Which integers never do?"
            ): (in_int64),
            tr(
                "The product is exact now, but each state is rounded when it is stored as a float."
            ): (lambda a, c, m, x, n: [x := float((a * int(x) + c) % m) for _ in range(n)]),
        },
        steps=lcg_steps,
    )


@lesson.method("exact")
def exact_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Every state and every product must be one of Python's own "
            "integers: floats and NumPy's integers hold only 64 bits."
        )
    )


def rigged_numbers(pick: Pick) -> dict[str, Any]:
    m = pick(101, PRIMES)
    first, second = pick(20, range(1, 53)), pick(27, range(1, 53))
    pick.require(first != second)

    def design(a: int) -> tuple[int, int, int]:
        c = (second - a * first) % m
        return a, c, (first - c) * pow(a, -1, m) % m

    working = [a for a in range(2, m) if LCG(*design(a)[:2], m, first).cycle().period == m - 1]
    answer = design(working[0])
    return locals()


@lesson.design("rigged", rigged_numbers)
def rigged(p: Numbers, a: Any, c: Any, seed: Any) -> None:
    a = judge.as_integer(a, "`a`")
    c = judge.as_integer(c, "`c`") % p.m
    seed = judge.as_integer(seed, "`seed`") % p.m
    if a == 1:
        raise Wrong(
            tr("With a = 1 the generator only counts in steps of c. Choose a of at least 2.")
        )
    if not 2 <= a < p.m:
        raise Wrong(tr("`a` must be between 2 and {value}.", value=p.m - 1))
    x = outputs(a, c, p.m, seed, p.m - 1)
    if [seed, x[0]] == [p.first, p.second]:
        raise Wrong(
            tr("You are one step early: {first} is your seed, but it should be X₁.", first=p.first)
        )
    if x[:2] != [p.first, p.second]:
        raise Wrong(
            tr(
                "Your generator begins {value}, {value2}, not {first}, {second}.",
                value=x[0],
                value2=x[1],
                first=p.first,
                second=p.second,
            )
        )
    if len(set(x)) < len(x):
        raise Wrong(
            tr(
                "The start is right, but it repeats after {count} values. Try another a.",
                count=len(set(x)),
            )
        )


def lines_numbers(pick: Pick) -> dict[str, Any]:
    return {"a": pick(5, [3, 6, 7, 9, 10, 11]), "m": 2**31 - 1}


lesson.explain("lines", lines_numbers)

import pytest
from exercise_harness import MANY, Cases, LessonTests

import rngcourse as rc
from rngcourse.checks.exercise import load_lesson
from rngcourse.checks.verdict import Status

WALK = """
def period_of(a, c, m, seed):
    seen, x = {}, seed % m
    while x not in seen:
        seen[x] = len(seen)
        x = (a * x + c) % m
    return """
PERIOD = "def is_longest(a, c, m): return rc.LCG(a, c, m, 1).cycle().period "

CASES = {
    "orbit": Cases(
        pin="485a50e2",
        right=["g = rc.LCG(@{a}, @{c}, @{m}, @{seed}).cycle(); tail, period = g.tail, g.period"],
        wrong={
            "Your period counts the tail": "tail, period = @{tail}, @{tail + period}",
            "swapped": "tail, period = @{period}, @{tail}",
            "twice": "tail, period = @{tail}, @{period + 1}",
            "leaves out the seed": "tail, period = @{tail - 1}, @{period}",
            "first state of the cycle": "tail, period = @{tail + 1}, @{period}",
        },
    ),
    "conditions": Cases(
        pin="5e26c7d2",
        right=["broken = np.array(@{answer}, dtype=float)"],
        wrong={
            "no full period": "broken = [0, 0, 0, 0]",
            "meets condition 1": "broken = [1, 1, 1, 1]",
            "meets condition 2": "broken = [2 if k == 3 else k for k in @{answer}]",
            "meets condition 3": "broken = [3 if k == 2 else k for k in @{answer}]",
            "has length 3": "broken = [1, 2, 3]",
        },
    ),
    "count": Cases(
        pin="48778dd4",
        right=[WALK + "len(seen) - seen[x]"],
        wrong={
            "Your period counts the tail": WALK + "len(seen)",
            "length of the tail": WALK + "seen[x]",
            "one short": WALK + "len(seen) - seen[x] - 1",
        },
    ),
    "longest": Cases(
        pin="91936909",
        right=[
            PERIOD + "== m - (c == 0)",
            "def is_longest(a, c, m): return len(set(rc.LCG(a, c, m, 1).raw(m))) == m - (not c)",
        ],
        wrong={
            "still m − 1": PERIOD + "+ 1 == m",
            "visit every state": PERIOD + "== m",
            "either length": PERIOD + ">= m - 1",
        },
    ),
    "full": Cases(
        pin="9c5c84c2",
        right=["a, c = @{multipliers[-1]}, @{increments[0]}"],
        wrong={
            "only counts": "a, c = 1, 1",
            "must be between": "a, c = @{answer[0]}, 1",
            "Condition 1": "a, c = @{answer[0]}, @{m // 2}",
            "Condition 2": "a, c = @{answer[0] + 4}, @{answer[1]}",
            "Condition 3": "a, c = @{answer[0] + step // 2}, @{answer[1]}",
            "divide your a": "a, c = @{multipliers[1] - 1}, @{answer[1]}",
        },
    ),
    "order": Cases(
        pin="2a7ab43a",
        right=[
            """
            def choose_constants(m):
                full = [a for a in range(2, m) if rc.hull_dobell(a, 7, m).holds]
                return [min(full, key=lambda a: abs(correlation(a, 7, m))), 7]
            """
        ],
        wrong={
            "only counts": "def choose_constants(m): return 1, 1",
            "have correlation": "def choose_constants(m): return 5, 1",
            "loses the full period": "def choose_constants(m): return 23, 1",
            "two numbers": "def choose_constants(m): return 21, 1, m",
        },
    ),
    "leap": Cases(
        pin="e9ae29b2",
        right=[
            """
            def leap_constants(a, c, m, k):
                total = k if a == 1 else (pow(a, k, m * (a - 1)) - 1) // (a - 1)
                return [pow(a, k, m), c * total % m]
            """
        ],
        wrong={
            "every later step": "def leap_constants(a, c, m, k): return a**k % m, k * c % m",
            "not just the last": "def leap_constants(a, c, m, k): return a**k % m, c",
            "far too slow": """
            def leap_constants(a, c, m, k):
                return a**k % m, c * (k if a == 1 else (a**k - 1) // (a - 1)) % m
            """,
            "needs the old a": """
            def leap_constants(a, c, m, k):
                A, C = 1, 0
                for bit in reversed(f"{k:b}"):
                    if bit == "1":
                        A, C = a * A % m, (a * C + c) % m
                    a = a * a % m
                    c = (a * c + c) % m
                return A, C
            """,
            "as remainders": """
            def leap_constants(a, c, m, k):
                return a**k, sum(c * a**i for i in range(k))
            """,
        },
    ),
    "parity": Cases(pin="e8961e33"),
    "harness": Cases(
        pin="3156d512",
        right=["pair_period = math.lcm(rc.LCG(@{a1}, 0, @{m1}, 1).cycle().period, @{period2})"],
        wrong={
            "share a factor": "pair_period = @{period1 * period2}",
            "second generator alone": "pair_period = @{period2}",
            "m − 1": "pair_period = @{longest}",
        },
    ),
}


class TestLesson03(LessonTests):
    lesson = "03"
    cases = CASES


@pytest.mark.parametrize("variant", [None, *MANY[:20]])
def test_each_row_breaks_just_the_condition_that_the_answer_names(variant):
    p, _ = load_lesson("03").exercises["conditions"].chosen(variant)
    for (a, c), broken in zip(p.rows, p.answer, strict=True):
        found = rc.hull_dobell(a, c, p.m).conditions
        assert [not condition.holds for condition in found] == [broken == k for k in (1, 2, 3)]


def test_a_design_passes_exactly_when_it_visits_every_state():
    exercise = load_lesson("03").exercises["full"]
    for a in range(1201, 1322, 6):
        for c in (1203, 1207):
            visits_all = len(set(rc.LCG(a, c, 3600, 0).raw(3600).tolist())) == 3600
            assert (exercise.verdict([a, c]).status is Status.CORRECT) == visits_all

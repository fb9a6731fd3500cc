import pytest
from exercise_harness import MANY, Cases, LessonTests

from rngcourse.checks.exercise import load_lesson


def leap(row, steps="k"):
    return f"""
    def leap_ahead(a, b, m, state, k):
        power = np.identity(2, dtype=object)
        for digit in bin({steps})[2:]:
            power = power @ power % m
            if digit == "1":
                power = power @ [[0, 1], {row}] % m
        return power @ state % m
    """


def saving(error):
    return f"""
    def saving(old, new):
        d = np.subtract(old, new)
        return d.mean(), {error}
    """


def antithetic(values, less=1):
    return f"""
    def antithetic(h, uniforms):
        u, h = np.array(uniforms), np.vectorize(h)
        y = {values}
        return y.mean(), y.std(ddof={less}) / math.sqrt(len(y))
    """


def jobs(seeds, repairs="np.where(needed, lengths, 0)"):
    return f"""
    def jobs(seed, n, p):
        first, second, third = (np.random.default_rng(each) for each in {seeds})
        needed, lengths = second.random(n) < p, third.exponential(size=n)
        return first.exponential(size=n), {repairs}
    """


OWN_STREAMS = "[[seed, 0], [seed, 1], [seed, 2]]"
CASES = {
    "combine": Cases(
        pin="cb88251a",
        right=["combined, period = np.array(@{answer}), math.lcm(@{m1 - 1}, @{m2 - 1})"],
        wrong={
            "bare differences": "combined, period = @{differences}, @{period}",
            "share a factor": "combined, period = @{answer}, @{(m1 - 1) * (m2 - 1)}",
        },
    ),
    "square": Cases(
        pin="ece32ea5",
        right=[
            """
            fourth_power = np.linalg.matrix_power([[0, 1], [@{b}, @{a}]], 4) % @{m}
            landing = fourth_power @ @{state} % @{m}
            """
        ],
        wrong={
            "Square it again": "fourth_power, landing = @{two}, @{answer}",
            "not yet reduced": "fourth_power, landing = @{whole4}, @{answer}",
            "newer number first": "fourth_power, landing = @{four}, @{answer[::-1]}",
        },
    ),
    "gain": Cases(
        pin="4d14ec8a",
        right=["error_separate, error_common = @{answer[0]:.3g}, @{answer[1]:.3g}"],
        wrong={
            "varies less": "error_separate, error_common = @{apart**0.5}, @{answer[1]}",
            "that add": "error_separate = error_common = @{(first + second) / runs**0.5}",
        },
    ),
    "leap": Cases(
        pin="e579cd48",
        right=[leap("[b, a]")],
        wrong={"exchanged": leap("[a, b]"), "one step too far": leap("[b, a]", "k + 1")},
    ),
    "paired": Cases(
        pin="ee79f772",
        right=[saving("rc.sampling.estimate(d).standard_error")],
        wrong={
            "divisor n.": saving("d.std() / math.sqrt(len(d))"),
            "of one difference": saving("d.std(ddof=1)"),
        },
    ),
    "mirror": Cases(
        pin="454626dc",
        right=[antithetic("(h(u) + h(1 - u)) / 2")],
        wrong={
            "all 2n values": antithetic("np.append(h(u), h(1 - u))"),
            "divisor n.": antithetic("(h(u) + h(1 - u)) / 2", less=0),
            "never used": antithetic("h(u)"),
        },
    ),
    "step": Cases(
        pin="a621f7c3",
        right=[jobs(OWN_STREAMS)],
        wrong={
            "the same numbers appear": jobs("[seed, [seed, 1], seed]"),
            "repairs are not": jobs(OWN_STREAMS, "needed * lengths[np.cumsum(needed) - 1]"),
            "very same gaps": jobs("[1, 2, 3]"),
            "no longer exponential": jobs(OWN_STREAMS, "needed * lengths / 2"),
        },
    ),
    "symmetric": Cases(pin="9d4ed5dd"),
}


class TestLesson20(LessonTests):
    lesson = "20"
    cases = CASES


@pytest.mark.parametrize("variant", [None, *MANY[:8]])
def test_the_answers_agree_with_walking(variant):
    exercises = load_lesson("20").exercises
    p = exercises["combine"].numbers(variant)
    pairs = {(p.x0 * p.a1**n % p.m1, p.y0 * p.a2**n % p.m2) for n in range(400)}
    assert len(pairs) == p.period
    p = exercises["square"].numbers(variant)
    x = list(p.state)
    for _ in range(4):
        x.append((p.a * x[-1] + p.b * x[-2]) % p.m)
    assert x[-2:] == p.answer

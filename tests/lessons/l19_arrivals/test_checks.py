import pytest
from exercise_harness import MANY, Cases, LessonTests

import rngcourse as rc
from rngcourse.checks.exercise import load_lesson


def process(signature, bound, end, test="True", first="[]"):
    return f"""
    def {signature}:
        found, t = {first}, -math.log(rng.random()) / {bound}
        while t < {end}:
            if {test}:
                found.append(t)
            t -= math.log(rng.random()) / {bound}
        return found
    """


def customers(test):
    return process("customers(rng, rate, bound, end)", "bound", "end", test)


CASES = {
    "gaps": Cases(
        pin="903c17e3",
        right=["times = np.cumsum(np.round(@{gap[:3]}, 3))"],
        wrong={"holds the gaps": "times = @{gap[:3]}", "no arrival": "times = @{times[:4]}"},
    ),
    "thin": Cases(
        pin="d14bb5c9",
        right=["kept = np.round(@{answer}, 3)"],
        wrong={
            "all the candidates": "kept = @{t[:4]}",
            "moves on": "kept = np.cumsum(np.array(@{gap[:4]})[@{keep}])",
        },
    ),
    "stretch": Cases(
        pin="14a59292",
        right=["mean_count, moments = @{total}, np.sqrt(np.array(@{s[:3]}) / @{half})"],
        wrong={
            "area under": "mean_count, moments = @{2 * total}, @{answer}",
            "past the end": "mean_count, moments = @{total}, @{roots}",
        },
    ),
    "doors": Cases(
        pin="4415ad65",
        right=["mean_gap, p_none = @{answer[0]:.3g}, @{answer[1]:.3g}"],
        wrong={
            "in hours": "mean_gap, p_none = 1 / @{both}, @{answer[1]}",
            "at least one": "mean_gap, p_none = @{answer[0]}, @{1 - answer[1]}",
        },
    ),
    "late": Cases(
        pin="4eaf1259",
        right=[process("calls(rng, rate, end)", "rate", "end")],
        wrong={
            "very start": process("calls(rng, rate, end)", "rate", "end", first="[0]"),
            "its variance": (
                "def calls(rng, rate, end): return sorted(end * rng.random(round(rate * end)))"
            ),
            "not from 0 to": process("calls(rng, rate, end)", "rate", "end + 1"),
        },
    ),
    "crowd": Cases(
        pin="dd5a3838",
        right=[customers("rng.random() < rate(t) / bound")],
        wrong={
            "no candidate were": customers("True"),
            "should be dropped": customers("rng.random() > rate(t) / bound"),
        },
    ),
    "timetable": Cases(
        pin="87b82e09",
        right=[
            """
            def visitors(rng, rates):
                found = []
                for hour, rate in enumerate(rates):
                    s = -math.log(1 - rng.random())
                    while s < rate:
                        found.append(hour + s / rate)
                        s -= math.log(1 - rng.random())
                return found
            """
        ],
        wrong={
            "highest rate": process("visitors(rng, rates)", "max(rates)", "len(rates)"),
            "average rate": process("visitors(rng, rates)", "np.mean(rates)", "len(rates)"),
            "on a grid": """
                def visitors(rng, rates):
                    minutes = range(60 * len(rates))
                    return [k / 60 for k in minutes if rng.random() < rates[k // 60] / 60]
                """,
        },
    ),
    "average": Cases(pin="2b175e4a"),
}


class TestLesson19(LessonTests):
    lesson = "19"
    cases = CASES


@pytest.mark.parametrize("variant", [None, *MANY[:5]])
def test_the_answers_agree_with_the_package(variant):
    exercises, simulate = load_lesson("19").exercises, rc.sampling.poisson_process
    p = exercises["gaps"].numbers(variant)
    assert simulate(p.rate, 1, rng=rc.Replay(p.u)).values == pytest.approx(p.answer)
    p = exercises["thin"].numbers(variant)
    rng = rc.Replay([u for pair in zip(p.u1, p.u2, strict=True) for u in pair])
    kept = simulate(lambda t: p.low + p.slope * t, 1, bound=p.bound, rng=rng).values
    assert kept == pytest.approx(p.answer)

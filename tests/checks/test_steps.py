"""Locating a wrong method from the steps and parts of the right one, and from a typed working."""

import math
from functools import partial

import pytest
from exercise_harness import IMPORTS, answers, outlines, run_cell
from hypothesis import given
from hypothesis import strategies as st

from rngcourse.checks.authoring import Lesson, Method, judge
from rngcourse.checks.slips.probe import Probe
from rngcourse.checks.slips.source import Program
from rngcourse.checks.verdict import Status

OUTLINE = "Measure the largest value from the middle one."
CASES = [([5, 1, 3],), ([2, 9, 4, 7, 30],), ([8, 6, 1],), ([11, 3, 2, 7, 5],), ([4, 40, 13],)]


def steps(xs):
    ordered = sorted(xs)
    return {
        "the values in order": judge.Avoidable(ordered),
        "the middle value": ordered[len(xs) // 2],
        "the range": ordered[-1] - ordered[0],
    }


def lean(xs):
    ordered = sorted(xs)
    return (ordered[-1] - ordered[len(xs) // 2]) / (ordered[-1] - ordered[0])


def told(body, **options):
    lesson = Lesson("01")
    lesson.function("f")(lambda p, f: judge.function(f, lean, CASES, steps=steps))
    lesson.method("f")(lambda p: Method(OUTLINE))
    scope = run_cell("def f(xs):\n    " + body.replace("\n", "\n    "), run_cell(IMPORTS, {}))
    verdict = lesson.exercises["f"].verdict([scope["f"]], **options)
    assert verdict.status is Status.WRONG
    return verdict


def test_a_wrong_method_for_one_step_is_located_and_worked():
    verdict = told("mid = sum(xs) / len(xs)\nreturn (max(xs) - mid) / (max(xs) - min(xs))")
    assert verdict.message == (
        "Where line 2 has `sum(xs) / len(xs)`, it needs the middle value. "
        "For f([8, 6, 1]) it is 5.0, but should be 6."
    )


def test_two_wrong_methods_are_both_located():
    message = told(
        "mid = np.mean(xs)\nwide = 3 * np.std(xs)\nreturn (max(xs) - mid) / wide"
    ).message
    assert "line 2 has `np.mean(xs)`, it needs the middle value" in message
    assert "line 3 has `3 * np.std(xs)`, it needs the range" in message


def test_a_variable_that_a_loop_builds_is_named_with_its_lines():
    verdict = told(
        "wide = 0\nfor a, b in zip(xs, xs[1:]):\n    wide += math.hypot(a, b)\n"
        "return (max(xs) - np.median(xs)) / wide"
    )
    assert verdict.message.startswith("`wide` should hold the range.")
    assert "line 4, in f:  wide += math.hypot(a, b)" in verdict.code


def test_where_no_step_mends_it_the_missing_one_is_named_with_the_method():
    verdict = told("return math.atan(np.median(xs) / 100)")
    assert verdict.message == (
        "Your code rightly finds the middle value, but does not arrive at the range. "
        f"For f([5, 1, 3]), that should be 4. Go over the method. {OUTLINE}"
    )
    assert "the values in order: [1, 3, 5]" in verdict.code


def test_a_step_that_a_right_function_may_avoid_is_never_missed():
    assert "in order" not in told("return math.atan(np.mean(xs) / 100)").message


@pytest.mark.parametrize(
    ("name", "code", "fact", "trick"),
    [
        (
            "02 uniforms",
            """
            def lcg_uniforms(a, c, m, seed, n):
                count, us = 1, []
                while count < n:
                    state = (a * seed + c) % m
                    us.append(state / m)
                    count += 1
                return us
            """,
            "has length 3",
            "`count < n`, it needs",
        ),
        (
            "17 fair",
            """
            def fair_values(outputs, m, n):
                values = []
                for x in outputs:
                    if x >= m - m % n:
                        return values
                    values.append(x // (m // n))
                return values
            """,
            "should have length",
            "`outputs`, it needs",
        ),
    ],
)
def test_a_step_is_not_put_where_it_fits_only_by_a_trick(name, code, fact, trick):
    lesson, id = name.split()
    outline = outlines(lesson, None)[id]
    message = outline.exercise.verdict(answers(outline, code)).message
    assert fact in message
    assert trick not in message


def test_a_crash_gets_no_reminder_of_the_method():
    assert OUTLINE not in told("return xs[99] + math.tan(xs[98])").message
    assert OUTLINE in told("return math.tan(xs[0])", brief=True).message


def test_a_method_needs_its_exercise():
    with pytest.raises(ValueError, match="after that exercise's judge"):
        Lesson("01").method("f")


@given(st.lists(st.integers(-50, 50), min_size=1, max_size=8))
def test_watching_a_function_changes_none_of_its_results(xs):
    code = """
    def f(xs):
        table = np.array([xs, xs])[:, ::-1]
        total, seen = 0, []
        for x in xs:
            try:
                total += 100 // x if x not in seen else len(f"{x:>{3}}")
            except ZeroDivisionError:
                seen.append(x)
        match xs:
            case [0, *_]:
                total = -total
        return total + int(table[0, 0]) + sum(k for k in range(3) if (last := k)) + last
    """
    function = run_cell(code, run_cell(IMPORTS, {}))["f"]
    program = Program(function)
    probe = Probe([program.definitions[0].tree], program.new_scope)
    assert probe.run(lambda scope: scope["f"](xs)).result == function(xs)


def cone(radius, height):
    base = math.pi * radius**2
    volume = base * height / 3
    return volume


def typed(cell):
    lesson = Lesson("01")

    @lesson.by_hand("cone", lambda pick: {})
    def check(p, volume, faces):
        working = partial(cone, 7, 11)
        judge.number(volume, cone(7, 11), name="`volume`", working=working, otherwise="A third.")
        judge.integer(faces, 2, {"`faces` leaves out the base.": 1}, name="`faces`")

    scope = run_cell(f"faces = 2\n{cell}", run_cell(IMPORTS, {}))
    return lesson.exercises["cone"].verdict([scope["volume"], scope["faces"]]).message


@pytest.mark.parametrize(
    ("cell", "place"),
    [
        ("volume = math.pi * 14 * 11 / 3", "`14` in line 2"),
        ("area = 2 * 7 * 3.2\nvolume = area * 11 / 3", "`2 * 7 * 3.2` in line 2"),
        ("from math import *\nvolume = pi * 49 * 17 / 3", "`17` in line 3"),
    ],
)
def test_the_wrong_number_in_a_typed_working_is_located(cell, place):
    assert (
        typed(cell) == f"Look at {place}: with the right number there, `volume` is right. A third."
    )


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("volume = math.pi * 49 * 11 / 1 + 2", "mind the brackets"),
        ("volume = math.pi * 49 * (11 // 3)", "Check what is rounded"),
        ("volume = 49 * 11 / 3 * 31416 * 10e-4", "`10e-4` is ten times `1e-4`"),
    ],
)
def test_a_typed_working_that_python_reads_otherwise_is_located(cell, words):
    assert words in typed(cell)


@pytest.mark.parametrize("cell", ["volume = 412", "volume = 14 * 19 + 5"])
def test_where_no_one_number_is_to_blame_the_method_is_given(cell):
    assert typed(cell).startswith("`volume` should not be")
    assert typed(cell).endswith("A third.")


def test_a_cell_that_acts_outside_itself_is_not_run_again(tmp_path):
    log = tmp_path / "log"
    typed(f"with open({str(log)!r}, 'a') as f: f.write('x')\nvolume = math.pi * 14 * 11 / 3")
    assert log.read_text() == "x"


def test_a_known_mistake_in_a_later_answer_is_told_too():
    assert typed("volume, faces = 412, 1").endswith("`faces` leaves out the base.")


def standard(lesson, name, code):
    outline = outlines(lesson, None)[name]
    return outline.exercise.verdict(answers(outline, code)).message


@pytest.mark.parametrize(
    ("lesson", "name", "code", "words"),
    [
        ("02", "steps", "x, u = [3, 12, 16, 5], [0] * 4", "when 11 × 12 + 4 is divided by 25"),
        ("01", "square", "squares = [5156, 2658, 7064]", "You keep the first four"),
        (
            "05",
            "quarter",
            "def pair_gap(a, c, m):\n    gap = rc.spectral_test(a, m, dims=2).spacing[2]\n"
            "    if c == 0 and m % 2 == 0:\n        gap = 2 * gap\n    return gap",
            "Look at line 4: the function is right for the inputs that skip it.",
        ),
        (
            "12",
            "pair",
            "def normal_pair(z1, z2, sigma1, sigma2, rho):\n"
            "    return sigma1 * z1, sigma2 * (rho * z1 + math.cos(rho) * z2)",
            "has `math.cos(rho)`, it needs the weight √(1 − ρ²) of z2",
        ),
        pytest.param(
            "12",
            "failures",
            "def failure_times(rng):\n    x2 = -math.log(1 - rng.random())\n"
            "    return x2 * rng.random(), x2",
            "Where line 2 has `-math.log(1 - rng.random())`, it needs a value from the marginal",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_on_the_courses_own_exercises(lesson, name, code, words):
    assert words in standard(lesson, name, code)


def test_a_step_is_not_put_where_it_would_spoil_one_that_is_right():
    """From the state that comes back there is no tail, but the seed is not the fault."""
    code = """
    def period_of(a, c, m, seed):
        seen, x = [], seed % m
        while x not in seen:
            seen.append(x)
            x = (a * x + c) % m
        return 1 if x == seen[-1] else len(seen)
    """
    assert "`seed`" not in standard("03", "count", code)

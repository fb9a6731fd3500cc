"""The search for the faulty line, and for the faulty step of a working."""

import math
import time
from functools import partial

import pytest
from exercise_harness import answers, outlines, run_cell

from rngcourse.checks.authoring import Lesson, Wrong, judge
from rngcourse.checks.slips import search
from rngcourse.checks.slips.kinds import Slip
from rngcourse.checks.slips.meter import Exhausted, Meter
from rngcourse.checks.slips.source import Program
from rngcourse.checks.verdict import Status

SLOW = pytest.mark.slow


def spread(xs, k):
    return math.sqrt(sum((x - k) ** 2 for x in xs) / len(xs))


SPREAD = """
def f(xs, k):
    total = 0
    for x in xs:
        total += (x - k) ** 2
    return math.sqrt(total / len(xs))
"""


def verdict(code, **options):
    lesson = Lesson("01")
    cases = [([5.5], 2), ([1, 4, 9], 3), ([2.5, -7, 11, 6], 0.5)]
    lesson.function("f")(lambda p, f: judge.function(f, spread, cases))
    return lesson.exercises["f"].verdict([run_cell(code, {"math": math})["f"]], **options)


@pytest.mark.parametrize(
    ("right", "wrong", "line", "slip"),
    [
        (
            "    total = 0\n    for x in xs:",
            "    for x in xs:\n        total = 0.0 * k",
            3,
            Slip.EACH_TURN,
        ),
        ("total +=", "if x: total =", 4, Slip.REPLACES),
        ("(x - k)", "x - k", 4, Slip.BRACKETS),
        ("(x - k)", "(x + k)", 4, Slip.SIGN),
        ("math.sqrt", "", 5, Slip.ROOT),
        ("total / len(xs)", "len(xs) / total", 5, Slip.UPSIDE_DOWN),
        ("len(xs)", "(len(xs) + 1)", 5, Slip.OFF_BY_ONE),
        ("total / len(xs)", "round(total / len(xs))", 5, Slip.ROUNDING),
        ("return math.sqrt", "math.sqrt", 5, Slip.RETURN),
    ],
)
def test_the_line_is_quoted_with_the_kind_of_slip_and_no_mended_code(right, wrong, line, slip):
    code = SPREAD.replace(right, wrong)
    result = verdict(code)
    assert result.status is Status.WRONG
    assert result.message.startswith("Look at ")
    assert f"makes the function pass. {slip.value}" in result.message
    assert f"line {line}, in f:  {code.splitlines()[line].strip()}" in result.code
    assert right.strip() in wrong or right.strip() not in repr(result)


def test_a_slip_in_a_helper_or_a_lambda_is_found():
    helper = "square = lambda x: x * 2\n" + SPREAD.replace("(x - k) ** 2", "square(x - k)")
    assert "line 1, in square" in verdict(helper).code


def test_a_slip_in_a_students_own_class_is_found():
    code = """
    class Misses:
        def __init__(self):
            self.total = 0

        def add(self, x, k):
            self.total += (x + k) ** 2

    def f(xs, k):
        misses = Misses()
        for x in xs:
            misses.add(x, k)
        return math.sqrt(misses.total / len(xs))
    """
    result = verdict(code)
    assert Slip.SIGN.value in result.message
    assert "line 6, in Misses:  self.total += (x + k) ** 2" in result.code


@pytest.mark.parametrize("spelling", ["from math import log2 as lg", "lg = math.log2"])
def test_a_function_is_known_by_what_it_is(spelling):
    lesson = Lesson("01")
    lesson.function("f")(lambda p, f: judge.function(f, math.log, [3, 5]))
    scope = run_cell(f"{spelling}\ndef f(x): return lg(x)", {"math": math})
    assert Slip.FUNCTION.value in lesson.exercises["f"].verdict([scope["f"]]).message


def test_the_search_leaves_the_students_own_lists_alone():
    scope = run_cell("xs = [1]\ndef f(x):\n    xs.append(x)\n    return x", {})
    meter = Meter()
    meter.allow(1000)
    Program(scope["f"]).function({}, meter)(3)
    assert scope["xs"] == [1]


def test_two_slips_are_found_when_mending_one_gets_further():
    result = verdict(SPREAD.replace("total /", "total *").replace("x - k", "x + k"))
    assert Slip.OPERATOR.value in result.message
    assert [line[:6] for line in result.code.splitlines()] == ["line 4", "line 5"]


def test_two_slips_are_found_when_neither_mend_shows_by_itself():
    code = SPREAD.replace("x - k", "x + k").replace("len(xs)", "(len(xs) + 1)")
    assert verdict(code).message.startswith("Look at lines 4 and 5")


def test_a_line_can_be_both_moved_and_altered():
    code = """
    def lcg_uniforms(a, c, m, seed, n):
        values = []
        for _ in range(n):
            values.append(seed / (m - 1))
            seed = (a * seed + c) % m
        return values
    """
    outline = outlines("02", None)["uniforms"]
    assert "line 4: two small changes" in outline.exercise.verdict(answers(outline, code)).message


def test_a_step_that_only_makes_up_for_a_named_mistake_is_not_pointed_at():
    outline = outlines("20", None)["paired"]
    code = """
    import scipy.ndimage

    def saving(old, new):
        n = len(old)
        d = np.array(old) - np.array(new)
        return d.mean(), scipy.ndimage.standard_deviation(d) / n**0.5
    """
    result = outline.exercise.verdict(answers(outline, code))
    assert "ddof=1" in result.message
    assert "Look at" not in result.message


def test_with_no_source_or_a_brief_verdict_there_are_just_the_facts():
    code = SPREAD.replace("x - k", "x + k")
    for result in (verdict(f"exec({code!r})"), verdict(code, brief=True)):
        assert (result.message, result.code) == (
            "f([5.5], 2) returned 7.5, but should return 3.5.",
            "",
        )


def test_the_search_is_bounded_by_work_and_not_by_the_clock(monkeypatch):
    monkeypatch.setattr(time, "process_time", lambda: 0)
    monkeypatch.setattr(search, "BUDGET", 200_000)
    assert "small change" not in verdict(SPREAD.replace("x - k", "x - k / 2")).message


@pytest.mark.parametrize(
    "body",
    [
        "return x ** 10**18",
        "return pow(x, 10**18)",
        "return x << 10**15",
        "return [0] * 10**12",
        "return sum(range(10**15))",
        "return np.zeros((10**6, 10**6))",
        "return list(itertools.count())",
        "while True: x *= x",
        "xs = [x]\n    while True: xs += xs",
        "xs = [x]\n    while True: xs.extend(xs)",
        "xs = [x]\n    for _ in range(9): xs.append(xs)\n    return np.array(xs)",
        "xs = [x] * 9\n    for i in range(9): xs[i] = xs\n    return np.array(xs)",
        "xs = x\n    for _ in range(40): xs = [xs, xs]\n    return np.ones(2) - xs",
        "row = np.ones(2000)\n    return row[:, None] - row",
        "return np.eye(2000)",
        "return np.random.randint(0, 16, 10**7)",
        "return np.random.default_rng(1).exponential(size=(2000, 2000))",
        "return np.random.rand(2000, 2000)",
        "from numpy.random import poisson\n    return poisson(2, 10**7)",
        "a = np.array([[3, 1], [1, 2]], dtype=object)\n    for _ in range(18): a = a @ a",
        "a = np.array([3, 5], dtype=object)\n    for _ in range(18): a = a * a",
        "return np.array([3, 5], dtype=object) ** 10**5",
        "xs = []\n    while -1 not in xs: xs.append(x)",
        "while True:\n        try:\n            while True: pass\n        except: pass",
    ],
)
def test_edited_code_cannot_take_an_enormous_step(body):
    scope = run_cell(f"import itertools, numpy as np\ndef f(x):\n    {body}", {})
    meter = Meter()
    meter.allow(20_000)
    with pytest.raises(Exhausted):
        Program(scope["f"]).function({}, meter)(3)


def test_an_edit_that_overshoots_is_not_preferred_to_the_least_one():
    code = "def f(n):\n    for k in range(n):\n        if k == n: return k"
    lesson = Lesson("01")
    lesson.function("f")(lambda p, f: judge.function(f, lambda n: n, [2, 5]))
    result = lesson.exercises["f"].verdict([run_cell(code, {})["f"]])
    assert Slip.COUNTING.value in result.message  # range(n ** 2) passes too


@SLOW
def test_where_many_answers_are_right_the_line_comes_with_no_question():
    outline = outlines("16", None)["scramble"]
    code = "def scramble(x):\n    return x * 40502 % 2**16"
    result = outline.exercise.verdict(answers(outline, code))
    assert "line 2: one small change there makes the function pass." in result.message
    assert not any(slip.value in result.message for slip in Slip if slip.value)


def test_an_edit_that_passes_only_on_the_checks_own_uniforms_is_not_offered():
    lesson, code = Lesson("01"), "def f(rng): return 1 - rng.random()"

    @lesson.function("f")
    def lucky(p, f):
        if judge.draw(f, n=1)[0] != pytest.approx(0.261612134):  # the first uniform that is lent
            raise Wrong("No.")

    def judged(code):
        return lesson.exercises["f"].verdict([run_cell(code, {})["f"]])

    assert judged(code.replace("1 - ", "")).status is Status.CORRECT
    assert judged(code).message == "No."


@SLOW
@pytest.mark.parametrize(
    ("lesson", "name", "code", "line", "slip"),
    [
        (
            "12",
            "failures",
            """
            def failure_times(rng):
                u = rng.random()
                x1 = -math.log(1 - u)
                return x1, x1 - math.log(1 - u)
            """,
            4,
            Slip.REUSE,
        ),
        (
            "09",
            "ripples",
            """
            def ripple(rng):
                y = -math.log(1 - rng.random())
                while True:
                    if rng.random() <= math.sin(y) ** 2:
                        return y
            """,
            2,
            Slip.ONCE,
        ),
    ],
)
def test_a_sampler_is_searched_too(lesson, name, code, line, slip):
    outline = outlines(lesson, None)[name]
    result = outline.exercise.verdict(answers(outline, code))
    assert slip.value in result.message
    assert result.code.startswith(f"line {line},")


def hypotenuse(a, b):
    sum_of_squares = a**2 + b**2
    length = math.sqrt(sum_of_squares)
    return length


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (218, "a step on the way, `sum_of_squares`"),
        (math.sqrt(13**2 - 7**2), "`sum_of_squares.* would give just that"),
        (9.87, r"^Your answer should not be 9\.87\.$"),
    ],
)
def test_a_working_names_the_step_only_if_it_gives_the_answer(given, words):
    with pytest.raises(Wrong, match=words):
        judge.number(given, hypotenuse(13, 7), working=partial(hypotenuse, 13, 7))

"""Functions and samplers, judged through a whole check as a student's would be."""

from types import SimpleNamespace

import numpy as np
import pytest
from exercise_harness import run_cell
from scipy import stats

from rngcourse.checks.authoring import Lesson, judge
from rngcourse.checks.judge import samplers, streams
from rngcourse.checks.judge.targets import Target
from rngcourse.checks.verdict import Status
from rngcourse.instructor.build.sheets import IMPORTS

EXPONENTIAL, NORMAL = stats.expon(scale=5), stats.norm(0, 2)
TABLE = {1: 0.35, 2: 0.4, 5: 0.25}


def verdict(code, check, brief=True, **kind):
    lesson = Lesson("01")
    (lesson.bug if kind else lesson.function)("f", **kind)(lambda p, f: check(f))
    scope = run_cell(code, run_cell(IMPORTS + "\nfrom scipy.special import ndtri", {}))
    return lesson.exercises["f"].verdict([scope["f"]], brief=brief)


def squares(f):
    mistakes = {"That doubles.": lambda x: 2 * x}
    judge.function(f, lambda x: x * x, [2, 3, 2**40 + 1], mistakes, also=[lambda x: -x * x])


def sampled(expression, target, **options):
    """With no source to read, so that there is a picture but no search."""
    definition = f"def f(rng, n=None):\n    u = rng.random(n)\n    return {expression}"
    code = f"exec({definition!r})"
    return verdict(code, lambda f: judge.sampler(f, target, **options), brief=False)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def f(x): return 2 * x", "That doubles. f(3) returned 6, but should return 9."),
        ("def f(x): return float(x) ** 2", "should return 1208925819616828197961729"),
        ("def f(x): return x * x * (-1) ** x", "f(3) returned -9"),
        ("def f(x): x * x", "returned None"),
        ("def f(x, y): return x", "The check calls f(2), and that failed with TypeError"),
        ("def f(x):\n    y = x - 3\n    return -4 / y", "line 3, in f:  return -4 / y"),
        ("def g(x): return x.real()\ndef f(x): return g(x)", "line 1, in g"),
        ("def f(x): return rc.LCG(1, 1, 0, x)", "line 1, in f"),
        ("def f(x): return f(x)", "RecursionError"),
        ("def f(x): raise SystemExit", "SystemExit"),
        ("def f(x): return str(x * x)", "gives text"),
        ("def f(x): return [4, 9][x]", "Python counts from 0"),
        ("f = None", "`f` is None. That is what `.sort()`"),
        ("f = 4", "should be a function"),
        ("def f(x):\n    xs = []\n    xs.append(xs)\n    return xs", "a list that holds itself"),
        ("f = [0]\nf += [f, f]", "`f` is a list that holds itself"),
    ],
)
def test_a_wrong_function_is_diagnosed(code, words):
    result = verdict(code, squares)
    assert result.status is Status.WRONG
    assert words in repr(result)


def test_either_convention_passes_and_chatter_stays_out_of_the_streams(capsys):
    code = "def f(x):\n    print(*range(999), sep='\\n')\n    np.log(0)\n    return -x * x"
    result = verdict(code, squares)
    assert result.status is Status.CORRECT
    assert "divide by zero" in result.code
    assert "printed: 4\n…" in result.code
    assert capsys.readouterr() == ("", "")


def test_the_smallest_failing_case_is_worked_beside_the_variables_unless_the_line_is_found():
    def check(f):
        judge.function(f, sum, [[1, 2, 4], [5, 6]], steps=lambda xs: {"the count": len(xs)})

    result = verdict("def f(xs): top = max(xs); return top", check)
    assert result.message == "f([5, 6]) returned 6, but should return 11."
    assert result.code.split("\n")[1::2] == ["    the count: 2", "    top = 6"]
    assert "the count" not in verdict("def f(xs): return sum(xs) + 1", check, brief=False).code


def test_one_fault_has_one_diagnosis_on_any_numbers():
    def told(case, body):
        return verdict(f"def f(x): return {body}", lambda f: judge.function(f, abs, [case]))

    first, second = told(3, "x + 0.5"), told(-12, "x / 7")
    assert first.message != second.message
    assert first.diagnosis == second.diagnosis == "f(…) returned …, but should return …."
    assert verdict("def f(x): return 2 * x", squares).diagnosis == "That doubles."
    assert told(3, "x").diagnosis == ""


def test_a_mistake_must_give_the_result_that_is_quoted_and_nearly_all_the_others():
    def check(f):
        judge.function(f, lambda x: x * x, range(3, 30), {"That doubles.": lambda x: 2 * x})

    for odd, named in [("x == 20", True), ("x == 3", False), ("x > 20", False)]:
        message = verdict(f"def f(x): return 2 * x + ({odd})", check).message
        assert ("That doubles." in message) is named


def test_what_rounding_leaves_of_zero_is_zero():
    def check(f):
        judge.function(f, lambda x: x - 0.1 - 0.2, [0.3, 1.0])

    assert verdict("def f(x): return x - 0.3", check).status is Status.CORRECT


def test_a_function_may_change_its_arguments():
    def check(f):
        judge.function(f, lambda xs: xs[-1], [[1, 2, 3]])

    assert verdict("def f(xs): return xs.pop()", check).status is Status.CORRECT


@pytest.mark.parametrize(
    "body",
    ["...", "pass", '"""Doc."""\n    ...', "return ...", "return", "raise NotImplementedError"],
)
def test_an_empty_function_is_not_attempted(body):
    assert verdict(f"def f(x):\n    {body}", squares).status is Status.UNATTEMPTED


def test_a_fault_is_not_attempted_until_some_code_changes():
    faulty = "def g(x): return 2 * x\ndef f(x): return g(x)"
    for code, status in [
        (faulty.replace("2 * x", "2*x  # hmm"), Status.UNATTEMPTED),
        (faulty.replace("2 * x", "(2 * x)"), Status.WRONG),
        (faulty.replace("2 * x", "x + x"), Status.WRONG),
        (faulty.replace("2 * x", "x * x"), Status.CORRECT),
    ]:
        assert verdict(code, squares, faulty=faulty).status is status


@pytest.mark.parametrize(
    ("expression", "target", "options"),
    [
        ("-5 * math.log(u)", EXPONENTIAL, {}),
        ("-5 * np.log1p(-rng.random(1))", EXPONENTIAL, {}),
        ("list(2 * ndtri(u))", NORMAL, {"sized": True}),
        ("max(u, rng.uniform(0, 1))", judge.density(lambda x: 7 * x, 0, 1), {}),
        ("np.tan(np.pi * (u - 0.5))", stats.cauchy(), {"sized": True}),
        ("1 if u < 0.35 else 2 if u < 0.75 else 5", TABLE, {}),
        ("u < 0.3", stats.bernoulli(0.3), {"sized": True}),
        ("np.ceil(np.log(u) / np.log(0.8))", stats.geom(0.2), {"sized": True}),
    ],
)
def test_a_right_sampler_passes_with_a_picture(expression, target, options):
    result = sampled(expression, target, **options)
    assert result.status is Status.CORRECT, result
    assert result.picture.png.startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("expression", "target", "words"),
    [
        ("5 * np.log(u)", EXPONENTIAL, "right with the opposite sign"),
        ("-0.2 * np.log(u)", EXPONENTIAL, "a rate and a mean change places"),
        ("-5 * np.log(u) - 1", EXPONENTIAL, "none should be below 0"),
        ("-5 * np.log10(u)", EXPONENTIAL, "Base 10"),
        ("-5.5 * np.log(u)", EXPONENTIAL, "not 5, and standard deviation"),
        ("np.round(2 * ndtri(u), 2)", NORMAL, "no two should be the same"),
        ("-5 * np.log(np.maximum(u, 0.0007))", EXPONENTIAL, "cut off at 36.3"),
        ("0 * u + 5", EXPONENTIAL, "Every value is 5"),
        ("abs(2 * ndtri(u))", NORMAL, "No value is negative"),
        ("1.5 + 2 * ndtri(u)", NORMAL, "right, but shifted"),
        ("4 * ndtri(u)", NORMAL, "what the variance should be"),
        ("3 * ndtri(u)", NORMAL, "too spread out"),
        ("48**0.5 * (u - 0.5)", NORMAL, "shape is wrong"),
        ("2 * ndtri(np.sort(u))", NORMAL, "depends on the one before"),
        ("2 * np.tan(np.pi * (u - 0.5))", stats.cauchy(), "shape is wrong"),
        ("1 + (u > 0.35) + (u > 0.75)", TABLE, "such as 3, which has probability 0"),
        ("np.where(u < 0.4, 1, np.where(u < 0.75, 2, 5))", TABLE, "shape is wrong"),
    ],
)
def test_a_wrong_distribution_is_diagnosed_with_a_picture(expression, target, words):
    mistakes = {"Base 10.": lambda rng: -5 * np.log10(rng.random())}
    result = sampled(expression, target, sized=True, mistakes=mistakes)
    assert result.status is Status.WRONG
    assert words in result.message
    assert result.picture.png.startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def f(rng): return np.random.exponential(5)", "never uses `rng`"),
        ("def f(rng): return rng.random() + np.random.random()", "from the same uniforms"),
        ("def f(rng): return rng.exponential(5)", "uses rng.exponential. Build the values"),
        (
            "from scipy import stats\ndef f(rng): return stats.expon.rvs(random_state=rng)",
            "another library. Build the values",
        ),
        ("def f(rng): return np.random.default_rng(rng).random()", "another library"),
        ("def f(rng): return np.log(-rng.random())", "returned nan"),
        ("def f(rng): return rng.random(2)", "should return one number"),
        ("def f(rng): return str(rng.random())", "should return one number"),
        ("def f(rng):\n    while rng.random() < 2: pass", "without returning"),
    ],
)
def test_a_broken_sampler_is_diagnosed(code, words):
    assert words in verdict(code, lambda f: judge.sampler(f, EXPONENTIAL)).message


def test_too_few_values_and_pairs():
    assert "exactly n values" in sampled("u[u < 0.5]", EXPONENTIAL, sized=True).message

    def check(f):
        judge.sample(judge.draw(f, width=2)[:, 1], stats.uniform(), about="Second:")

    assert verdict("def f(rng): return 7, rng.random()", check).status is Status.CORRECT
    assert verdict("def f(rng): return rng.random(), 7", check).message.startswith("Second: Every")


@pytest.mark.parametrize(
    ("expression", "status"),
    [
        ("u", Status.CORRECT),
        ("u * 4093 % 1", Status.CORRECT),  # every point of a run gives the same value
        ("u * 10**9 % 1", Status.CORRECT),
        ("(u + rng.random()) % 1", Status.CORRECT),
        ("u * 57.3 % 1", Status.WRONG),
        ("u**1.01", Status.WRONG),
    ],
)
def test_even_points_show_slight_faults_and_spare_rough_samplers(expression, status):
    code = f"def f(rng):\n    u = rng.random()\n    return {expression}"
    result = verdict(code, lambda f: judge.sampler(f, stats.uniform(), n=2000))
    assert result.status is status
    assert status is Status.CORRECT or "evenly spread" in result.message


@pytest.mark.parametrize("law", [EXPONENTIAL, stats.poisson(3)])
def test_the_p_value_of_a_right_sample_is_seldom_small(law):
    rng, target = np.random.default_rng(5), Target(law)
    pvalues = [target.pvalue(law.rvs(5000, random_state=rng).astype(float)) for _ in range(200)]
    assert 2 <= sum(p < 0.05 for p in pvalues) <= 30  # three tests, each at 5%
    assert min(pvalues) > 1e-4


def test_a_tail_that_is_slightly_too_long_is_noticed():
    values = -5 * np.log(np.random.default_rng(1).random(60_000))
    target = Target(judge.law("expon", scale=5))
    assert target.gap(1.035 * values) < 0.015  # which alone would give p > 1e-12
    assert target.pvalue(1.035 * values) < 1e-12 < 0.01 < target.pvalue(values)


@pytest.mark.parametrize("judged", [judge.sampler, judge.transform])
@pytest.mark.parametrize(("mean", "status"), [(5, Status.CORRECT), (7, Status.WRONG)])
def test_a_slow_sampler_is_judged_on_fewer_values(judged, mean, status, monkeypatch):
    calls = []
    clock = SimpleNamespace(process_time=lambda: len(calls) * 0.002)
    for module in (samplers, streams):
        monkeypatch.setattr(module, "time", clock)

    def f(source):
        calls.append(u := source if judged is judge.transform else source.random())
        return -mean * np.log(1 - u)

    lesson = Lesson("01")
    lesson.function("f")(lambda p, f: judged(f, EXPONENTIAL))
    assert lesson.exercises["f"].verdict([f], brief=True).status is status
    assert 1500 < len(calls) < 2500


def checked(check, code):
    lesson = Lesson("01")
    lesson.function("f")(lambda p, f: check(f) and None)
    return lesson.exercises["f"].verdict([run_cell(code, {"np": np})["f"]], brief=True)


def test_a_right_function_that_changes_its_list_passes_with_a_remark():
    def check(f):
        judge.function(f, min, [([3, 1, 2],)])

    result = checked(check, "def f(xs):\n    xs.sort()\n    return xs[0]")
    assert result.status is Status.CORRECT
    assert "changes the list `xs`" in result.message
    assert checked(check, "def f(xs): return sorted(xs)[0]").message == ""


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("np.random.default_rng(seed or None).random(n)", "The seed 0 gives different values"),
        ("np.random.default_rng(seed).random(n // 2 * 2)", "should return 21 values, not 20"),
        ("np.random.default_rng(seed + 0 // seed).random(n)", ""),
    ],
)
def test_a_seeded_function_is_tried_on_zero_and_on_an_odd_count(values, words):
    result = checked(lambda f: len(judge.seeded(f, 50)), f"def f(seed, n): return {values}")
    assert words in result.message
    assert (result.status is Status.WRONG) == bool(words)

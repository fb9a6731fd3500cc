"""A beginner's habits are named first, and code that only looks like one is not blamed."""

import inspect
import subprocess
import sys

import pytest
from exercise_harness import IMPORTS, run_cell

from rngcourse.checks.authoring import Lesson, Wrong
from rngcourse.checks.exercise import load_lesson
from rngcourse.checks.parameters import choose

REFUSAL = "No."


def told(body, head="def f(rng, xs, k):", before="", **options):
    """The check refuses everything, as if some other fault remained."""
    lesson = Lesson("01")

    @lesson.function("f", takes="rng, xs, k", **options)
    def refuse(p, f):
        raise Wrong(REFUSAL)

    code = f"{before}\n{head}\n    print(end=xs * k)\n    " + body.replace("\n", "\n    ")
    scope = run_cell(code, run_cell(IMPORTS, {}))
    return lesson.exercises["f"].verdict([scope["f"]], brief=True).message


@pytest.mark.parametrize(
    ("body", "options", "words"),
    [
        ("return xs^k", {}, "Line 3 has `^`"),
        ("return (k << 3) % 2^32", {}, "Line 3 has `^`"),
        ("return k ** 1 / 2", {}, "Line 3 takes the power 1"),
        ("return k + -7**2", {}, "Line 3 takes the power before"),
        ("return k ** -1 / 2", {}, "Line 3 takes the power -1"),
        ("return 20 - -k**2", {}, "Line 3 takes the power before"),
        ("return k == 1 or 2", {}, "In line 3, `2` is compared with nothing"),
        ("for x in xs: t = x * x\nreturn t", {}, "Line 3 replaces `t`"),
        ("n = len(xs)\nreturn [xs[i] for i in range(1, n)]", {}, "Line 4 counts from 1"),
        ("for x in xs: xs.remove(x)\nreturn xs", {}, "Line 3 shortens `xs`"),
        ("xs[0] = xs[k]\nxs[k] = xs[0]\nreturn xs", {}, "Line 3 overwrites `xs[0]`"),
        ("return 5 * k**1 / 2", {}, "Line 3 takes the power 1"),
        ("return list(range(-13))", {}, "In line 3, `range(-13)` is empty"),
        ("if k: y = 1\ny = 2\nreturn y", {}, "Line 4 is not under an `else`"),
        ("for x in xs: x = k\nreturn xs", {}, "Line 3 changes only the loop's own variable"),
        ("return [rng.random()] * 3", {}, "The list in line 3 holds one and the same"),
        ("return [xs[-1] + 1 for i in range(k)]", {}, "The list in line 3 holds one and the same"),
        ("k == 1\nreturn k", {}, "Line 3 only compares"),
        ("t = 0\nfor x in xs: t = +x\nreturn t", {}, "Line 4 replaces `t`"),
        ("u = rng.random()\nif u < k: return np.log(1 - u)", {}, "In line 4, the uniform `u`"),
        (
            "for x in xs: g = rc.generator('pcg64', seed); g()\nreturn k",
            {},
            "Line 3 starts a generator",
        ),
        ("g = default_rng(seed)\nh = default_rng(seed)\nreturn h", {}, "Line 4 starts a generator"),
        ("return default_rng(7).random() + default_rng(7).random()", {}, "Line 3 starts a gen"),
        ("for x in xs:\n    t = 0\n    t += x\nreturn t", {}, "Line 4 starts `t` afresh"),
        ("z = rng.random()\nreturn [2 * z] * 3", {}, "The list in line 4 holds one and the same"),
        ("y = 0,5 * k\nreturn y", {}, "The comma in line 3"),
        ("y = ...\nreturn y", {}, "Line 3 still has `...`"),
        ("for x in xs: ...\nreturn k", {}, "Line 3 still has `...`"),
        ("seen.append(k)\nreturn seen", {"before": "seen = []"}, "`seen` is made outside"),
        ("global n\nn += 1\nreturn n", {"before": "n = 0"}, "`n` is made outside"),
        ("s.append(k)\nreturn s", {"head": "def f(rng, xs, k, s=[]):"}, "The default for `s`"),
        ("ys = xs.sort()\nreturn ys", {}, "`.sort()` changes the list in place"),
        ("print(k)", {}, "Line 3 prints"),
        ("if k: return 1\nf(rng, xs, k)", {}, "Line 4 calls `f`"),
        ("for x in xs:\n    return x", {}, "The `return` in line 4"),
        ("return [xs[i] for i in range(1, len(xs))]", {}, "Line 3 counts from 1"),
        ("return np.random.rand()", {}, "Line 3 takes its randomness"),
        ("return r()", {"before": "from random import random as r"}, "Line 4 takes its"),
        ("return ln(k)", {"before": "from math import log10 as ln"}, "Line 4 uses `log10`"),
        ("return math.cos(360 * k)", {}, "Line 3 works in degrees"),
        ("return k", {"head": "def f(rng, k, xs):"}, "Your parameters are in another order"),
        ("return k", {"head": "def f(xs, k):"}, "Your `def` must take"),
    ],
)
def test_a_habit_comes_first(body, options, words):
    message = told(body, **options)
    assert message.startswith(words)
    assert message.endswith(REFUSAL)


@pytest.mark.parametrize(
    ("body", "options"),
    [
        ("return k ^ (k >> 3)", {}),
        ("return k == 1 or k % 2", {}),
        ("for x in list(xs): xs.remove(x)\nreturn xs", {}),
        ("t = xs[0]\nxs[0] = xs[k]\nxs[k] = t\nreturn xs", {}),
        ("if k: y = 1\ny = y + 2\nreturn y", {}),
        ("for x in xs:\n    x = x + k\n    k = k * x\nreturn k", {}),
        ("return [0] * k, [xs[:] for _ in xs], [xs[i] for i in range(k)]", {}),
        ("return xs ^ k", {"bitwise": True}),
        ("...\nreturn xs[..., 0]", {}),
        ("a, b = 0,5\nreturn a,b", {}),
        ("seen = []\nseen.append(k)\nreturn seen", {"before": "seen = []"}),
        ("seen.clear()\nseen.append(k)\nreturn seen", {"before": "seen = []"}),
        ("xs.sort()\nreturn np.sort(xs)", {}),
        ("for x in xs:\n    if x: return x", {}),
        ("return [xs[i] - xs[i - 1] for i in range(1, len(xs))]", {}),
        ("return math.log10(k) * math.log(10)", {}),
        ("return math.cos(math.radians(360 * k))", {}),
        ("return k ** (1 / 2) - k**2 + math.exp(-(k**2))", {}),
        ("t = 0\nfor x in xs: t = t + x\nreturn t", {}),
        ("u = rng.random()\nif u < k: return np.log(u / k)", {}),
        ("u = rng.random()\nreturn 0 if u < 1e-300 else np.log(u)", {}),
        ("for x in xs: g = default_rng([seed, x]); k += g.random()\nreturn k", {}),
        ("k = k + 1\nreturn k", {}),
        ("return k >> 2 ^ k << 10 ^ xs", {"bitwise": True}),
        ("global tally\ntally += 1\nreturn k", {"before": "tally = 0"}),
        ("log.append(k)\nprint(log)\nreturn k", {"before": "log = []"}),
        ("for x in xs:\n    t = 0\n    t += x\n    k += t\nreturn k + t", {}),
    ],
)
def test_what_only_looks_like_a_habit_is_not_blamed(body, options):
    assert told(body, **options) == REFUSAL


def standard(lesson, name, code):
    exercise, scope = load_lesson(lesson).exercises[name], run_cell(code, run_cell(IMPORTS, {}))
    return exercise.verdict([scope[name] for name in exercise.answer_names], brief=True).message


@pytest.mark.parametrize(
    ("lesson", "name", "code", "words"),
    [
        ("01", "decimals", "def lehmer_step(x, k, digits): return k * x", "never uses `digits`"),
        ("01", "decimals", "def lehmer_step(x, k, d):\n  d = 4\n  return k * x * d", "throws away"),
        ("15", "dice", "all_different = one_pair = 360 / (6^4)", "Line 1 has `^`"),
        ("01", "fuse", "for s in range(99): pass\ndoomed_seed = s", "has no `break`"),
        ("11", "weights", "pair = [117.49, -42.9]", "reverse order too"),
        ("12", "factor", "entries = [3, -2, 24**0.5]", "s22 + middle_entry"),
        ("14", "plan", "values_needed = 55.319", "reads the point"),
        ("08", "bearing", "shape, scale = 2.3, 5000", "`shape` will do"),
        ("11", "disc", "normals = [-0.3 * 1.88, 0.6 * 1.88]", "Rounding `stretch`"),
    ],
)
def test_on_the_courses_own_exercises(lesson, name, code, words):
    assert words in standard(lesson, name, code)


def test_a_failed_requirement_is_quoted():
    def recipe(pick):
        n = pick(3, [4, 5])
        pick.require(n < 9)
        pick.require(n == 3)
        return locals()

    with pytest.raises(ValueError, match=r"5,000 of them failed `pick.require\(n == 3\)`"):
        choose(recipe, "01/n", "2027")
    with pytest.raises(ValueError, match=r"standard numbers .* `pick.require\(n < 9\)`"):
        choose(recipe, "01/n", None, [10])


WITHOUT_SCIPY = """
import sys
from rngcourse.checks import Checker
from rngcourse.checks.exercise import load_lesson
for number in [f"{n:02}" for n in range(1, 17)]:
    Checker(number)
    for exercise in load_lesson(number).exercises.values():
        count = len(exercise.answer_names)
        if exercise.kind.name == "BY_HAND":
            exercise.verdict([12.5] * count)
            exercise.verdict([[1, 2, 3, 4]] * count)
        elif f"{number} {exercise.id}" in sys.argv:
            exercise.verdict([lambda *args: 7])
        assert "scipy" not in sys.modules, exercise.label
"""


@pytest.mark.slow
def test_checks_by_hand_and_of_exact_functions_do_without_scipy():
    exact = [
        f"{number:02} {name}"
        for number in range(1, 17)
        for name, exercise in load_lesson(f"{number:02}").exercises.items()
        if exercise.judge and "judge.function(" in inspect.getsource(exercise.judge)
    ]
    exact.remove("07 party")  # which is judged as a sampler too
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_SCIPY, *exact], capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr

"""Nothing that the library shows or raises is left in English."""

import ast
import pickle
import re
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from pseudo import english_in, pseudo_language
from scipy import stats

import rngcourse as rc
from rngcourse import quality as q
from rngcourse import sampling as s
from rngcourse.generators import CATALOGUE, explain_period

U = np.random.default_rng(1).random(6000)
TABLE = ([1, 2, 3], [0.35, 0.40, 0.25])
NAMES = {"MiddleSquare", "Lehmer", "PCG32", "Xorshift32", "Xorshift64", "seed", "stream"}
NAMES |= {"digits", "mod", "inf", "size", "bins"}


def results():
    yield from (rc.generator(name) for name in CATALOGUE)
    yield from (rc.Replay([0.5]), rc.spectral_test(65539, 2**31, 3))
    for a, c, m, seed in [(5, 1, 16, 16), (2, 2, 6000, 1), (3, 0, 7, 1), (9, 0, 8, 0)]:
        g = rc.LCG(a, c, m, seed)
        yield from (g, g.cycle(), rc.hull_dobell(a, c, m), explain_period(g, g.cycle()))
    tests = [q.chi_square, q.ks, q.moments, q.variance, q.serial, q.autocorrelation, q.runs, q.gap]
    tests += [q.poker, q.birthday_spacings, q.linear_complexity, partial(q.runs, about=0.5)]
    tests += [partial(q.fit, distribution=stats.uniform()), partial(q.repeated, q.runs, samples=4)]
    for test in tests:
        yield from (test(U), test(U[:20], alpha=0.05))
    yield from (q.battery(U[:40]), q.battery(U.round(2) ** 2), q.battery(U.round(2), deep=True))
    for table_method in (s.discrete, s.two_digit, s.alias, s.discrete_rejection):
        yield table_method(*TABLE, 2000)
    yield from (
        s.polar(1),
        s.gamma(2, 3),
        s.integers(6, 3),
        s.permutation(3),
        s.erlang(2, 1, rate=1),
    )
    yield from (s.poisson_process(2, 3, bound=3), s.mixture([TABLE], [1], 2))
    yield from (s.independent([TABLE], 2), s.metropolis(stats.norm(), 9, start=0, step=1))
    yield from (s.queue(2, TABLE, 50), s.estimate(U, batches=9), s.ball([0.5], 0.5, 2000))


@pytest.mark.slow
def test_every_result():
    with pseudo_language():
        for result in results():
            assert english_in(str(result), NAMES) == [], str(result)


@pytest.mark.parametrize(
    "call",
    [
        partial(rc.LCG, 5, 1, 0, 1),
        partial(rc.MiddleSquare, 10**5),
        partial(rc.Replay([0.5]).random, 2000),
        partial(q.chi_square, [2]),
        partial(s.discrete, [1], [0.5], 1),
        partial(s.binomial, 10**5, 0.5, 5000),
        partial(s.mixture, [lambda u: np.inf], [1], 1),
        partial(s.numerical_inversion, lambda x: np.exp(-x), 1, support=(0, np.inf)),
        partial(s.rejection, stats.cauchy(), 1, proposal=stats.norm(), bound=2),
        partial(s.integers, 6, 1, rng=lambda: 0.99999),
    ],
)
def test_errors(call):
    with pseudo_language(), pytest.raises(ValueError) as caught:
        call()
    assert english_in(str(caught.value), NAMES) == []


def test_no_error_is_raised_with_bare_words():
    package = Path(rc.__file__).parent
    for part in ("generators", "theory", "quality", "sampling"):
        for path in (package / part).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Raise) and isinstance(node.exc, ast.Call):
                    literals = [
                        a for a in node.exc.args if isinstance(a, ast.Constant | ast.JoinedStr)
                    ]
                    words = [re.sub(r"\{.*?\}", "", ast.unparse(a)) for a in literals]
                    assert english_in(" ".join(words)) == [], f"{path}:{node.lineno}"


def test_names_stay_english_for_programs():
    with pseudo_language():
        result = pickle.loads(pickle.dumps(q.gap(U)))
        assert (result.name, result.labels[0]) == ("Gaps between visits to [0, 0.5)", "length 0")
        assert (result.verdict, s.polar(1).method) == ("pass", "Polar method")
        assert english_in(repr(result)) == []

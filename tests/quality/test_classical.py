"""Levels and critical values, and the variance, runs, poker and gap tests."""

from collections import Counter
from functools import partial
from itertools import combinations, groupby, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from rngcourse import quality as q


def uniforms(n, seed=1):
    return np.random.default_rng(seed).random(n)


TESTS = {
    **{name: getattr(q, name) for name in q.__all__ if name not in ("battery", "read_numbers")},
    "fit": partial(q.fit, distribution=stats.uniform()),
    "repeated": partial(q.repeated, q.moments, samples=10),
    "runs about": partial(q.runs, about=0.5),
    "exact runs": lambda u, **level: q.runs(u[:12], **level),
    "exact runs about": lambda u, **level: q.runs(u[:20], about=0.3, **level),
}


@pytest.mark.parametrize("name", TESTS)
def test_the_critical_value_decides_as_the_p_value_does(name):
    test = TESTS[name]
    for u in uniforms((6, 400)):
        plain = test(u)
        assert plain.critical is plain.rejected is None
        assert "α" not in repr(plain)
        for alpha in {0.05, plain.pvalue * 0.999, min(plain.pvalue * 1.001, 0.999)}:
            result = test(u, alpha=alpha)
            assert result.rejected is (plain.pvalue <= alpha)
            assert (result.pvalue, result.verdict) == (plain.pvalue, plain.verdict)
            assert ("not rejected at α" in repr(result)) != result.rejected
    for alpha in 0, 1, 5, "5%", np.nan:
        with pytest.raises((TypeError, ValueError), match="alpha must be"):
            test(u, alpha=alpha)


def test_critical_values_are_those_of_the_tables():
    u = uniforms(100)
    assert q.chi_square(u, alpha=0.05).critical == pytest.approx(16.919, abs=5e-4)
    assert q.poker(u, classes=7, alpha=0.05).critical == pytest.approx(12.592, abs=5e-4)
    assert q.variance(u, alpha=0.01).critical == pytest.approx(2.576, abs=5e-4)
    for n in 1, 5, 100:
        assert q.ks(u[:n], alpha=0.05).critical == pytest.approx(stats.kstwo.isf(0.05, n))
    assert "outside 7 to 15" in repr(q.runs([0.2, 0.7] * 10, about=0.5, alpha=0.05))


def test_a_fit_too_good_is_mentioned_though_not_rejected():
    assert "very near 1" in repr(q.chi_square(np.arange(1000) / 1000, alpha=0.05))


@pytest.mark.parametrize("n", [2, 5, 40])
def test_the_standard_error_of_the_variance(n):
    spread = uniforms((50_000, n)).var(axis=1, ddof=1).std()
    assert q.variance(uniforms(n)).standard_error == pytest.approx(spread, rel=0.015)


@pytest.mark.parametrize(
    ("about", "samples"),
    [
        (None, [np.array(order) / 6 for order in permutations(range(6))]),
        *(
            (0.5, [np.isin(range(n), high) / 2 for high in combinations(range(n), k)])
            for n, k in [(3, 1), (8, 4), (9, 3), (9, 5), (40, 1)]
        ),
    ],
)
def test_small_samples_of_runs_against_every_arrangement(about, samples):
    results = [q.runs(u, about=about) for u in samples]
    signs = [np.diff(u) > 0 if about is None else u > 0 for u in samples]
    counts = np.array([len(list(groupby(row))) for row in signs])
    for result, count in zip(results, counts, strict=True):
        tail = min((counts <= count).mean(), (counts >= count).mean())
        assert (result.observed, result.pvalue) == (count, pytest.approx(min(1, 2 * tail)))
        assert result.verdict == "pass"
    assert (result.expected, result.standard_error) == pytest.approx((counts.mean(), counts.std()))


def test_runs_with_every_value_on_one_side():
    result = q.runs([0.1] * 50, about=0.5, alpha=0.05)
    assert (result.verdict, result.rejected) == ("unreliable", False)
    assert "same side" in repr(result)


@pytest.mark.parametrize(("digits", "classes"), [(3, 3), (4, 5), (5, 7)])
def test_every_poker_hand_once(digits, classes):
    u = np.arange(10**digits) / 10**digits
    result = q.poker(u, digits, classes=classes)
    assert result.observed == pytest.approx(result.expected)
    shapes = Counter(tuple(sorted(Counter(f"{x:.{digits}f}"[2:]).values())) for x in u[::7])
    assert sorted(q.poker(u[::7], digits, classes=classes).observed) == sorted(shapes.values())


def test_poker_reads_decimals_as_they_are_written():
    result = q.poker([0.29, 0.58, 0.00112, 1], classes=7)
    hands = dict(zip(result.labels, result.observed.tolist(), strict=True))
    assert +Counter(hands) == {"three alike": 2, "two pairs": 1, "five alike": 1}


@settings(max_examples=25)
@given(st.integers(20, 3000), st.sampled_from([0.1, 0.3, 0.5]))
def test_pooling_loses_nothing_and_leaves_every_class_enough(n, high):
    for result in q.poker(uniforms(n)), q.gap(uniforms(10 * n), 0, high):
        assert result.observed.sum() == pytest.approx(result.expected.sum())
        assert len(result.labels) == result.dof + 1 >= 2
        assert result.reliable == (result.expected.min() > 4.999999)
        assert result.reliable or n < 30


def test_poker_does_not_convict_values_of_few_digits():
    u = uniforms(100_000)
    assert "need 5 decimals, but the values have 4" in q.poker(u.round(4)).caveat
    assert "17 bits or 5 decimals" in q.poker(np.floor(u * 1024) / 1024).caveat
    assert q.poker(u.round(4), 4).verdict == q.poker(u.round(5)).verdict == "pass"


def test_gaps_by_hand():
    result = q.gap([0.9, 0.3, 0.69, 0.7, 0.1, 0.5, 0.2, 0.2, 0.8, 0.4, 0.9], 0.3, 0.7, classes=3)
    assert result.labels == ("length 0", "length 1", "length 2 or more")
    assert result.observed.tolist() == [1, 0, 2]
    assert result.expected == pytest.approx([1.2, 0.72, 1.08])
    assert q.gap([1, 0.2, 1], 0.5, 1).observed.sum() == 1


@pytest.mark.parametrize(
    ("low", "high", "message"),
    [(0, 1, "part of"), (0.5, 0.2, "low below high"), (0.8, 0.9, "0 such values")],
)
def test_an_interval_that_gives_no_gaps(low, high, message):
    with pytest.raises(ValueError, match=message):
        q.gap([0.1, 0.2, 0.3], low, high)

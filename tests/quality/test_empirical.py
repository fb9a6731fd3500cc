from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rngcourse as rc
from rngcourse import quality as q


def uniforms(n, seed=1):
    return np.random.default_rng(seed).random(n)


def echoing(lag):
    """Uniforms of which one in ten repeats the value `lag` places back."""
    u = uniforms(20_000)
    u[lag::10] = u[:-lag:10]
    return u


# Each test, with a sample that has the defect it looks for.
CASES = {
    "chi_square": (q.chi_square, lambda: uniforms(20_000) ** 1.1),
    "ks": (q.ks, lambda: uniforms(20_000) ** 1.1),
    "mean": (q.moments, lambda: uniforms(20_000) * 0.97),
    "square": (partial(q.moments, k=2), lambda: (uniforms(20_000) + uniforms(20_000, 2)) / 2),
    "pairs": (q.serial, lambda: rc.LCG(5, 1, 2**32, 1).random(20_000)),
    "triples": (partial(q.serial, dim=3), lambda: rc.generator("randu").random(30_000)),
    "product": (q.autocorrelation, lambda: rc.LCG(3, 0, 2**31 - 1, 1).random(20_000)),
    "lag 3": (partial(q.autocorrelation, lag=3, centred=True), lambda: echoing(3)),
    "runs": (q.runs, lambda: rc.generator("fibonacci").random(20_000)),
    "variance": (q.variance, lambda: 0.5 + 0.97 * (uniforms(20_000) - 0.5)),
    "runs about": (partial(q.runs, about=0.5), lambda: echoing(1)),
    "poker": (
        q.poker,
        lambda: (np.floor(uniforms(20_000) * 9999) + uniforms(20_000, 2) / 10) / 9999,
    ),
    "gap": (partial(q.gap, low=0.2, high=0.3), lambda: echoing(3)),
}
each_test = pytest.mark.parametrize("test", [test for test, _ in CASES.values()], ids=list(CASES))


@each_test
@pytest.mark.slow
def test_calibration(test):
    pvalues = np.array([test(u).pvalue for u in uniforms((1000, 4000))])
    assert stats.kstest(pvalues, "uniform").pvalue > 0.001
    assert 30 <= (pvalues < 0.05).sum() <= 72


@pytest.mark.parametrize("name", CASES)
def test_power(name):
    test, defective = CASES[name]
    result = test(defective())
    assert result.pvalue < 1e-6
    assert result.verdict == "fail"


def test_expected_counts_are_not_rounded():
    counts = [6, 8, 6, 6, 16, 4, 3, 5, 5, 5]
    result = q.chi_square(np.repeat(np.arange(10) / 10 + 0.05, counts))
    assert (result.observed.tolist(), result.expected.tolist()) == (counts, [6.4] * 10)
    assert result.statistic == pytest.approx(18.5)
    assert result.pvalue == pytest.approx(0.029796, abs=1e-6)


@given(st.integers(2, 1000))
def test_values_on_bin_edges(bins):
    edges = np.arange(bins + 1) / bins
    ones = [1] * (bins - 1)
    assert q.chi_square(edges, bins).observed.tolist() == [*ones, 2]
    assert q.chi_square(edges, bins, closed="right").observed.tolist() == [2, *ones]
    assert q.chi_square(np.nextafter(edges[1:], 0), bins).observed.tolist() == [*ones, 1]


def test_three_tenths_and_seven_tenths():
    assert q.chi_square([0.3, 0.7]).observed.nonzero()[0].tolist() == [3, 7]
    assert q.chi_square([0.3, 0.7], closed="right").observed.nonzero()[0].tolist() == [2, 6]


def test_small_samples_are_called_unreliable():
    result = q.chi_square(uniforms(20))
    assert not result.reliable
    assert "p-value is unreliable" in repr(result)
    assert q.chi_square(uniforms(50)).reliable
    assert q.moments(uniforms(10)).verdict == "unreliable"


def test_ks_looks_on_both_sides():
    assert q.ks([0.9]).statistic == q.ks([0.1]).statistic == 0.9


@pytest.mark.parametrize("n", [1, 5, 100, 1001, 5000, 40_000])
@pytest.mark.parametrize("power", [1, 1.02, 1.1])
def test_ks_agrees_with_scipy(n, power):
    u = uniforms(n) ** power
    expected = stats.kstest(u, "uniform")
    assert q.ks(u).statistic == pytest.approx(expected.statistic)
    assert q.ks(u).pvalue == pytest.approx(expected.pvalue, abs=1e-5)
    assert np.log(q.ks(u).pvalue) == pytest.approx(np.log(expected.pvalue), rel=0.01)


def test_the_variance_of_overlapping_products():
    assert q.autocorrelation(uniforms(10**4)).standard_error ** 2 == pytest.approx(
        13 / 144e4, rel=1e-3
    )
    u = uniforms((100_000, 8))
    spread = (u[:, :-3] * u[:, 3:]).mean(axis=1).std()
    assert q.autocorrelation(u[0], lag=3).standard_error == pytest.approx(spread, rel=0.01)


def test_too_good_is_a_failure():
    whole_period = rc.LCG(1229, 1, 2048, 0).random(2048)
    for result in q.chi_square(whole_period), q.ks(whole_period):
        assert result.verdict == "fail"
        assert "too good" in repr(result)


def test_a_perfect_fit_that_luck_explains_passes():
    halves = q.chi_square([0.2, 0.7] * 50, bins=2)
    exact_runs = next(r for r in map(q.runs, uniforms((200, 50))) if r.statistic == 0)
    assert halves.pvalue == exact_runs.pvalue == 1
    assert halves.verdict == exact_runs.verdict == "pass"


def test_repeated_pvalues_are_calibrated():
    g = rc.generator("pcg64")
    pvalues = [q.repeated(q.chi_square, g, samples=20, n=500).pvalue for _ in range(200)]
    assert stats.kstest(pvalues, "uniform").pvalue > 0.001


def test_repeated_pvalues_find_what_one_sample_misses():
    u = uniforms(200_000) ** 1.1
    result = q.repeated(q.chi_square, u, samples=200)
    assert result.pvalues[1] == q.chi_square(u[1000:2000]).pvalue
    assert np.median(result.pvalues) > 0.05
    assert result.verdict == "fail"


def test_repeated_pvalues_do_not_blame_the_generator_for_a_coarse_test():
    g = rc.generator("pcg64")
    assert q.repeated(q.runs, g, samples=2000, n=50).verdict == "unreliable"
    assert q.repeated(q.chi_square, g, n=20).verdict == "unreliable"
    assert q.repeated(q.runs, g).verdict == "pass"


@pytest.mark.parametrize(
    "test",
    [getattr(q, name) for name in q.__all__ if name not in ("fit", "read_numbers", "repeated")],
)
@pytest.mark.parametrize(
    ("sample", "message"),
    [
        ([], "empty"),
        ([0.1, np.nan, 0.2], r"u\[1\] is nan"),
        ([0.1, 0.2, 1.5], r"u\[2\] is 1.5"),
        ([-0.25, 0.2, 0.5], r"u\[0\] is -0.25"),
        ([1, 6, 7], "Divide"),
        (["a"], "real numbers"),
        (7, "list or array"),
        ("mine.csv", "read_numbers"),
    ],
)
def test_bad_samples(test, sample, message):
    with pytest.raises((TypeError, ValueError), match=message):
        test(sample)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda u: q.chi_square(u, bins=1), "at least 2"),
        (lambda u: q.chi_square(u, closed="both"), "'left'"),
        (lambda u: q.serial(u, 3, bins=1000), "too many"),
        (lambda u: q.autocorrelation(u, lag=10), "at least 11 values"),
        (lambda u: q.repeated(q.ks, u, samples=5, n=5), "25 values are needed"),
        (lambda u: q.repeated(np.mean, u, samples=5), "pvalue"),
        (lambda u: q.ks(rc.generator("randu")), "not a generator"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(uniforms(10))

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from rngcourse import sampling as s
from rngcourse.quality import fit
from rngcourse.quality.tails import chi_square_critical, chi_square_tail, poisson_tail

TABLE = stats.rv_discrete(values=([0.5, 2, 7.25], [0.35, 0.40, 0.25]))
N = 20_000


def test_a_table_worked_by_hand():
    x = np.repeat([0, 0.5, 1, 1.5, 2.5], [41, 22, 19, 10, 8])  # each on its class's left edge
    result = fit(x, stats.expon(), cuts=[0.5, 1, 1.5, 2.5], fitted=1, alpha=0.05)
    theirs = stats.chisquare([41, 22, 19, 10, 8], result.expected, ddof=1)
    assert result.expected == pytest.approx([39.347, 23.865, 14.475, 14.105, 8.208], abs=1e-3)
    assert (result.statistic, result.pvalue) == pytest.approx(theirs)
    assert (result.dof, round(result.critical, 3), result.rejected) == (3, 7.815, False)
    assert result.labels[:2] == ("x < 0.5", "0.5 ≤ x < 1")


def test_thin_discrete_classes_are_pooled():
    result = fit(np.repeat([0, 1, 2, 3, 5], [35, 40, 17, 6, 2]), stats.poisson(1))
    assert result.labels == ("x = 0", "x = 1", "x = 2", "x ≥ 3")
    assert result.observed.tolist() == [35, 40, 17, 8]
    assert result.expected == pytest.approx([36.788, 36.788, 18.394, 8.030], abs=1e-3)


@pytest.mark.parametrize(
    "law",
    [
        *(stats.norm(1e6, 1e-3), stats.cauchy(), stats.beta(0.02, 0.02), stats.gamma(0.01)),
        *(stats.bernoulli(0.3), stats.poisson(1e6), stats.geom(0.01), stats.randint(-3, 4)),
        *(stats.binom(16, 0.5, loc=2), stats.zipf(2), stats.zipf(1.2), TABLE),
    ],
)
def test_any_distribution_fits_its_own_sample(law):
    x = law.ppf(np.random.default_rng(1).random(N)) if law is TABLE else law.rvs(N, random_state=1)
    result = fit(x, law)
    assert result.verdict == "pass"
    assert result.observed.sum() == N == pytest.approx(result.expected.sum())
    assert len(set(result.labels)) == len(result.cuts) + 1 == len(result.observed)


@pytest.mark.slow
@pytest.mark.parametrize("case", ["continuous", "discrete", "fitted"])
def test_is_calibrated(case):
    g, known = np.random.default_rng(2), {"continuous": stats.expon(), "discrete": stats.poisson(4)}
    pvalues = []
    for _ in range(400):
        if case == "fitted":
            x = g.poisson(1, 500)
            pvalues.append(fit(x, stats.poisson(x.mean()), fitted=1).pvalue)
        else:
            pvalues.append(fit(known[case].rvs(500, random_state=g), known[case]).pvalue)
    assert stats.kstest(pvalues, "uniform").pvalue > 0.01
    assert 8 <= np.sum(np.array(pvalues) < 0.05) <= 34


def low_envelope(g):
    y = g.random(3 * N)
    return y[g.random(3 * N) * 2.3 <= stats.beta(2, 6).pdf(y)]


def wrong_radius(g):
    return np.sqrt(-np.log(g.random(N))) * np.cos(2 * np.pi * g.random(N))


MISTAKES = {
    "rounding for a die": (lambda g: np.rint(1 + 5 * g.random(N)), stats.randint(1, 7)),
    "a Poisson count one too high": (lambda g: g.poisson(4, N) + 1, stats.poisson(4)),
    "rate for mean": (lambda g: s.exponential(N, mean=1.2, rng=g), stats.expon(scale=1 / 1.2)),
    "F for its inverse": (lambda g: g.random(N) ** 2, stats.beta(2, 1)),
    "an envelope too low": (low_envelope, stats.beta(2, 6)),
    "a tail cut off": (lambda g: -np.log(1 - 0.995 * g.random(N)), stats.expon()),
    "one uniform for all stages": (lambda g: 3 * g.exponential(1, N), stats.gamma(3)),
    "a sum for a mixture": (lambda g: g.random(N) / 2 + (1 + g.random(N)) / 2, stats.uniform(0, 2)),
    "no 2 in the radius": (wrong_radius, stats.norm()),
    "no sign": (lambda g: abs(g.normal(size=N)), stats.norm()),
    "variance for deviation": (lambda g: g.normal(0, 1.21, N), stats.norm(0, 1.1)),
    "twelve uniforms": (lambda g: s.convolution(400_000, rng=g), stats.norm()),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_catches_the_usual_mistakes(mistake):
    sampler, law = MISTAKES[mistake]
    assert fit(sampler(np.random.default_rng(3)), law).pvalue < 1e-6


@pytest.mark.parametrize(
    ("values", "law", "message"),
    [
        ([1, 2, 0], stats.geom(0.5), r"values\[2\] is 0, .* outside the support"),
        ([1, 2.5], stats.poisson(2), r"values\[1\] is 2.5"),
        ([2, 3], TABLE, r"values\[1\] is 3"),
        ([1, -0.25, -3], stats.expon(), r"values\[1\] is -0.25.*sample: 2"),
        ([1, np.nan], stats.norm(), r"values\[1\] is nan"),
        ([np.inf], stats.norm(), r"values\[0\] is inf"),
        ([], stats.norm(), "empty"),
        ([1], stats.norm(0, -1), "parameters"),
        ([1], stats.gamma, "parameters given"),
        ([1], np.exp, "one of SciPy's"),
        ([1] * 50, stats.bernoulli(1), "No degree of freedom"),
    ],
)
def test_refusals(values, law, message):
    with pytest.raises((ValueError, TypeError), match=message):
        fit(values, law)


def test_a_small_sample_is_unreliable():
    assert fit([0.1, 0.5, 2], stats.expon()).verdict == "unreliable"


@given(st.integers(1, 1100), st.floats(0, 4) | st.floats(0, 1000))
def test_the_summed_tail_equals_scipy(dof, ratio):
    theirs = stats.chi2.sf(dof * ratio, dof)
    assert chi_square_tail(dof, dof * ratio) == pytest.approx(theirs, rel=1e-10, abs=1e-300)


@given(st.integers(0, 2000), st.floats(0.001, 2000))
def test_the_summed_poisson_tail_equals_scipy(count, mean):
    theirs = stats.poisson.sf(count - 1, mean)
    assert poisson_tail(count, mean) == pytest.approx(theirs, rel=1e-9, abs=1e-300)


@pytest.mark.parametrize("dof", [1, 2, 9, 99, 1023])
@pytest.mark.parametrize("alpha", [1e-12, 0.05, 0.999])
def test_the_critical_value_equals_scipy(dof, alpha):
    assert chi_square_critical(dof, alpha) == pytest.approx(stats.chi2.isf(alpha, dof), rel=1e-10)

"""Functions given in the wrong role, and limits that are not in the units of `size`."""

import math
from functools import partial

import numpy as np
import pytest
from scipy import integrate, stats

import rngcourse as rc
from rngcourse import sampling as s

pytestmark = pytest.mark.filterwarnings("error")
LINE, HALF_LINE = (-math.inf, math.inf), (0, math.inf)


@pytest.mark.parametrize(
    ("density", "support"),
    [
        (lambda x: np.exp(-x), HALF_LINE),
        (lambda x: math.exp(-x / 1e6), HALF_LINE),
        (lambda x: math.exp(1 - x), (1, math.inf)),
        (lambda x: 1 - x, HALF_LINE),
        (lambda x: np.exp(-x * x / 2), LINE),
        (lambda x: np.exp(-((x - 4) ** 2) / 2), LINE),
        (lambda x: 1 / (1 + x * x), LINE),
        (lambda x: max(0, 1 - abs(x - 1)), HALF_LINE),
        (lambda x: 1, (0, 1)),
        (lambda x: 1, (2, 3)),
        (lambda x: 1 if 0 <= x <= 1 else 0, (0, 1)),
        (lambda x: 2 * x, (0, 1)),
        (lambda x: 2 * np.exp(-2 * x), HALF_LINE),
        (lambda u: -np.log(1 - u), (0, 0.99)),
    ],
)
def test_a_density_is_not_taken_for_a_cdf(density, support):
    with pytest.raises(ValueError, match="Is it a density"):
        s.numerical_inversion(density, 5, support=support, rng=1)


@pytest.mark.parametrize(
    ("cdf", "support", "median"),
    [
        (lambda x: 2 * x - x * x, HALF_LINE, 1 - 0.5**0.5),
        (lambda x: x * x / 4, HALF_LINE, 2**0.5),
        (lambda x: math.exp(x) / (1 + math.exp(x)), LINE, 0),
        (lambda x: min(1, math.exp(x)), LINE, -math.log(2)),
        (math.exp, LINE, -math.log(2)),
        (lambda x: float(x >= 0), HALF_LINE, 0),
        (lambda x: float(x >= 3), (3, 4), 3),
        (lambda x: integrate.quad(lambda t: math.exp(-t), 0, x)[0], HALF_LINE, math.log(2)),
        (stats.poisson(1e-12), HALF_LINE, 0),
    ],
)
def test_an_honest_cdf_raises_no_alarm(cdf, support, median):
    sample = s.numerical_inversion(cdf, 1, support=support, rng=rc.Replay([0.5]))
    assert sample.values[0] == pytest.approx(median, abs=1e-8)


@pytest.mark.parametrize(
    "call",
    [
        partial(s.inversion, stats.norm.cdf),
        partial(s.inversion, stats.expon().pdf),
        partial(s.numerical_inversion, stats.norm().pdf, support=(-3, 0)),
        partial(s.mixture, [stats.norm().cdf], [1]),
        partial(s.rejection, stats.expon().ppf, support=(0, 0.5), bound=1),
        partial(s.metropolis, stats.norm().pdf, start=0, step=1, log=True),
    ],
)
def test_the_wrong_method_of_a_distribution(call):
    with pytest.raises(ValueError, match="Pass the distribution itself"):
        call(5)


def test_an_inverse_cdf_must_not_turn():
    with pytest.warns(UserWarning, match="both rises and falls"):
        s.inversion(lambda x: 6 * x * (1 - x), 50, rng=1)
    for honest in (lambda u: -np.log(u), stats.norm.isf, stats.norm.ppf, lambda u: 3, np.rint):
        s.inversion(honest, 50, rng=1)


def bump(x):
    return x * x * np.exp(-x)


@pytest.mark.parametrize(
    ("f", "options", "message"),
    [
        (bump, {}, "grows without limit"),
        (bump, {"size": 5000}, "grows without limit"),
        (lambda x: x * x * math.exp(-x), {}, "grows without limit"),
        (lambda x: -x, {"log": True}, "grows without limit"),
        (lambda x: max(x, 0), {}, "grows without limit"),
        (lambda x: np.exp(-x.sum()), {"start": [1, 1], "size": 300}, "grows without limit"),
        (lambda x: max(0, 1 - math.exp(-x)), {}, "Is it a CDF"),
    ],
)
def test_a_chain_that_runs_away(f, options, message):
    with np.errstate(over="ignore"), pytest.warns(UserWarning, match=message):
        s.metropolis(f, **{"size": 1000, "start": 1, "step": 2, **options}, rng=1)


def test_a_chain_that_runs_into_an_overflow():
    with pytest.raises(ValueError, match="give support="):
        s.metropolis(lambda x: math.exp(-x), 5000, start=1, step=2, rng=1)


@pytest.mark.parametrize(
    ("f", "log"),
    [
        (lambda x: -((x - 1e6) ** 2), True),  # still on its way to the peak
        (lambda x: 1 / (1 + x * x), False),
        (lambda x: abs(x) < 1e9, False),
        (lambda x: math.exp(x - math.exp(x - 200)), False),
        (lambda x: math.exp(math.cos(x)), False),
    ],
)
def test_an_honest_chain_raises_no_alarm(f, log):
    for seed in range(5):
        assert s.metropolis(f, 200, start=1, step=2, log=log, rng=seed).acceptance_rate > 0.3


def test_a_support_keeps_the_chain_in():
    chain = s.metropolis(bump, 30_000, start=1, step=4, support=HALF_LINE, rng=1)
    assert chain.values.mean() == pytest.approx(3, abs=0.1)


@pytest.mark.parametrize(
    ("f", "by_hand", "start", "support"),
    [
        (math.sqrt, lambda x: math.sqrt(x) if 0 <= x <= 2 else 0, 1, (0, 2)),
        (stats.norm(), lambda x: math.exp(-x * x / 2) * (0 <= x <= 2), 1, (0, 2)),
        (sum, lambda x: sum(x) * (min(x) >= 0 and max(x) <= 2), [1, 1], (0, 2)),
        (sum, lambda x: sum(x) * (0 <= x[0] <= 2 <= x[1] <= 5), [1, 3], [(0, 2), (2, 5)]),
    ],
)
def test_a_support_equals_a_density_that_is_zero_outside(f, by_hand, start, support):
    ours = s.metropolis(f, 200, start=start, step=1, support=support, rng=1)
    assert np.array_equal(ours, s.metropolis(by_hand, 200, start=start, step=1, rng=1))


def test_a_start_outside_the_support():
    with pytest.raises(ValueError, match="x = -1, is outside the support"):
        s.metropolis(bump, 5, start=-1, step=1, support=HALF_LINE)


TARGET, PROPOSAL = stats.gamma(4.3, scale=1 / 6.2), stats.gamma(4, scale=1 / 7)


@pytest.mark.parametrize(
    ("f", "options", "end"),
    [
        (TARGET, {"proposal": PROPOSAL}, "inf"),
        (stats.gamma(1.3), {"proposal": stats.expon()}, "inf"),
        (stats.gamma(2), {"proposal": stats.gamma(3, scale=2)}, "0"),
        (lambda x: math.exp(-abs(x)), {"proposal": stats.norm()}, "inf"),
        (lambda x: 1 - math.exp(-x), {"proposal": stats.expon()}, "inf.*Is it a CDF"),
        (stats.beta(2, 0.5), {"support": (0, 1)}, "1"),
        (lambda x: -math.log(x), {"support": (0, 1)}, "0"),
    ],
)
def test_no_envelope_exists(f, options, end):
    with pytest.raises(ValueError, match=f"f/g grows without limit as x goes to {end}"):
        s.rejection(f, 5, bound=1.5, **options)


def test_a_bound_that_fails_only_far_out_is_a_warning():
    with pytest.warns(UserWarning, match="grows without limit"):
        s.rejection(TARGET, 5, proposal=PROPOSAL, bound=100, rng=1)


@pytest.mark.parametrize(
    ("f", "options"),
    [
        (TARGET, {"proposal": stats.gamma(4, scale=1 / 5)}),
        (stats.gamma(3), {"proposal": stats.expon(scale=1.02)}),  # the peak is beyond the grid
        (stats.logistic(), {"proposal": stats.laplace()}),
        (stats.t(1, scale=3), {"proposal": stats.cauchy()}),
        (lambda x: 2 * x, {"support": (0, 1)}),
        (lambda x: 1 - x**0.1, {"support": (0, 1)}),
        (lambda x: math.exp(-1e6 * x), {"support": (0, 1)}),
    ],
)
def test_an_envelope_that_exists_is_not_denied(f, options):
    with pytest.raises(ValueError, match="The bound must be at least"):
        s.rejection(f, 5, bound=0.5, **options)


def test_a_rate_without_a_bound():
    with pytest.raises(ValueError, match="grows without limit near t = 0"):
        s.poisson_process(lambda t: t**-0.5, 1, bound=10)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (partial(s.binomial, 100_000, 0.5, 5000), "costs 100,000 uniforms.*at most 1,000.*binom"),
        (partial(s.erlang, 10**6, 500, rate=1), "costs 1,000,000 uniforms.*gamma"),
        (partial(s.convolution, 10**7), "costs 12 uniforms.*box_muller"),
        (partial(s.multivariate_normal, [0] * 3, np.eye(3), 10**8), "costs 4 uniforms"),
        (partial(s.monte_carlo, max, 10**7, dimensions=20), "costs 20 uniforms"),
        (partial(s.metropolis, bump, 10**8, start=1, step=1), "costs 2 uniforms"),
        (partial(s.integers, 2**64, 3 * 10**7, rng=1), "costs 5 uniforms"),
        (partial(rc.quality.repeated, rc.quality.ks, rc.PCG32(1), 10**6), "samples of n = 1,000"),
        (partial(rc.quality.birthday_spacings, [0.5] * 9, 3, 10**7), r"bins\^3 cells"),
    ],
)
def test_a_limit_explains_its_units(call, message):
    with pytest.raises(ValueError, match=message):
        call()

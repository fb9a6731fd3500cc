"""What lesson 14 says that no cell of it computes, and the logic of its lab."""

import math
import re

import numpy as np
import pytest
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l14_monte_carlo.checks import QUEUE_SIGMAS
from rngcourse.lessons.l14_monte_carlo.monte_carlo_problems import PROBLEMS

SERVICE = ([1, 2, 3], [0.35, 0.40, 0.25])


def estimate(**values):
    found = re.match(r"Estimate (\S+) ± (\S+)", labs.monte_carlo(**values).reading)
    return float(found[1]), float(found[2])


def readings(seeds, **values):
    lab = labs.monte_carlo(**values)
    return [lab.set(seed=seed) or lab.reading for seed in seeds]


def test_rare_events():
    assert_says("14", f"happens in {stats.binom(1000, 0.0005).pmf(0):.0%} of such runs")
    assert_says("14", f"at least {stats.binom(1000, 3 / 1000).sf(0):.0%} of the time")
    tries = 2**20 / (math.pi**10 / math.factorial(10))
    assert_says("14", f"once in {round(tries / 1e6, -1):.0f} million")
    assert_says("14", f"so {tries / 0.1**2 / 1e9:.0f} billion points")


@pytest.mark.slow
def test_minstd_was_unlucky():
    expected = PROBLEMS["ball"].truth
    low, high = stats.norm(expected, math.sqrt(expected)).interval(0.95)
    assert_says("14", f"{low:.0f} to {high:.0f} hits")
    in_words = {6: "six", 7: "seven", 8: "eight"}[round(1 / (1 - 0.95**3))]
    assert_says("14", f"about one time in {in_words}")
    rng = rc.generator("minstd")
    first, *later = (rc.sampling.ball((0.5, 7 / 12, 0.5), 0.04, 10**6, rng=rng) for _ in range(10))
    assert_says("14", f"its first {first.hits},")
    assert all(low < run.hits < high for run in later)


def test_the_polar_methods_cost_in_the_table():
    cost = rc.sampling.polar(200_000, rng=1).uniforms.size / 200_000
    assert_says("14", f"1, or {cost:.2f} |")


def test_the_table_by_hand():
    u = np.array([0.2, 0.9, 0.5, 0.7])
    y = np.exp(-(u**2))
    for row in zip(u, y, y.round(4) - y.mean().round(4), (y - y.mean()) ** 2, strict=True):
        assert_says("14", "| {} | {:.4f} | {:.4f} | {:.4f} |".format(*row).replace("-", "−"))
    assert_says("14", f"**Sum** | {y.sum():.4f}")
    assert_says("14", f"The true error, {PROBLEMS['integral'].truth - y.mean():.3f},")


def test_figures_quoted():
    assert_says("14", f"to be {PROBLEMS['integral'].truth:.4f} to four places")
    assert_says("14", f"Here $s = {round(PROBLEMS['integral'].sigma, 2)}$")
    assert_says("14", f"needs {(1.96 * 0.2 / 1e-4) ** 2 / 1e6:.0f} million")
    assert_says("14", "{:.2f} for 4 values and {:.2f} for 20".format(*stats.t.ppf(0.975, [3, 19])))
    assert_says("14", f"factor is {stats.t.ppf(0.975, 4):.2f}", folder="solutions")
    times, p = np.array(SERVICE)
    wait = 0.4 * (p @ times**2) / (2 * (1 - 0.4 * (p @ times)))
    assert_says("14", rf"= {wait:g} \text{{ minutes}}")
    expected = PROBLEMS["ball"].truth
    assert_says("14", f"about {expected:.0f} hits", f"give or take {math.sqrt(expected):.0f}.")
    in_words = {2: "two", 3: "three"}[round(4 * math.exp(-expected / 1000))]
    assert_says("14", f"gives none {in_words} times in four")


@pytest.mark.parametrize("name", ["integral", "darts", "ball"])
def test_each_truth_and_spread(name):
    problem = PROBLEMS[name]
    values, _ = problem.simulate(10**6, rc.generator("mt19937"))
    assert values.mean() == pytest.approx(problem.truth, abs=3 * problem.sigma / 1000)
    assert values.std() == pytest.approx(problem.sigma, rel=0.02)


@pytest.mark.parametrize("rate", QUEUE_SIGMAS)
@pytest.mark.slow
def test_the_scatter_of_the_mean_wait(rate):
    waits = rc.sampling.queue(rate, SERVICE, 2 * 10**6, rng=2).values
    sigma = waits.reshape(-1, 2500).mean(axis=1).std() * 50
    assert sigma == pytest.approx(QUEUE_SIGMAS[rate], rel=0.1)
    if rate == 0.4:
        assert QUEUE_SIGMAS[rate] == PROBLEMS["queue"].sigma
        assert round(sigma / waits.std()) == 6
        assert round(10_000 * waits.var() / sigma**2, -2) == 300


def test_the_band_halves_and_misses_as_promised():
    assert (estimate()[1], estimate(n=40_000)[1]) == (0.004, 0.002)
    assert sum("misses" in reading for reading in readings(range(1, 41))) == 2


def test_only_batch_means_cover_the_mean_wait():
    def covered(error_bar):
        return sum("covers" in r for r in readings(range(30), problem="queue", error_bar=error_bar))

    assert covered("independent") < 15 < 24 < covered("batches")


def test_a_short_period_settles_on_the_wrong_number():
    assert estimate(preset="A short period") == (3.125, 0.01)
    assert estimate(preset="A short period", n=10**6)[0] == 3.125
    assert "repeats every 256" in labs.monte_carlo(preset="A short period").reading


def test_a_small_multiplier_gets_only_the_integral_right():
    small = {"preset": "A small multiplier"}
    assert "covers" in labs.monte_carlo(**small, problem="integral").reading
    assert round(estimate(**small)[0], 2) == 3.09
    assert round(estimate(**small, problem="queue")[0], 1) == 2.9
    for problem in ("darts", "queue", "ball"):
        assert "Chance cannot" in labs.monte_carlo(**small, problem=problem).reading


def test_randu_is_exposed_only_by_a_long_run():
    assert "never goes there" in labs.monte_carlo(preset="The ball, by RANDU").reading
    for generator in ("randu", "mt19937"):
        reading = labs.monte_carlo(problem="ball", generator=generator, n=1000).reading
        assert reading.startswith("No hits in 1,000 points, where 0.268 are expected. Nothing")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("n", [100, 3000])
@pytest.mark.slow
def test_a_good_generator_is_not_blamed(problem, n):
    assert not any("Chance cannot" in r for r in readings(range(25), problem=problem, n=n))


def test_a_cached_run_gives_what_a_fresh_one_would():
    labs.monte_carlo(problem="queue", n=9000)
    fresh = rc.sampling.queue(0.4, SERVICE, 2500, rng=rc.generator("pcg64")).mean_wait
    expected = (fresh.mean, fresh.interval[1] - fresh.mean)
    assert estimate(problem="queue", n=2500) == pytest.approx(expected, abs=0.051)

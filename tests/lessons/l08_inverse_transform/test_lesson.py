"""What lesson 08 says that no cell of it computes, and its lab's own logic."""

import math

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import integrate, stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l08_inverse_transform import inversion_targets as targets
from rngcourse.lessons.l08_inverse_transform.inversion_lab import bin_counts

SUSPECT = "suspect the generator"
BUILT_IN = {**targets.FIXED, "exponential": targets.exponential(2), "weibull": targets.weibull(0.5)}


def with_math_and_if(x):
    return 0 if x < 0 else 1 - math.exp(-x)


def test_the_truncated_wait():
    low, high = stats.expon.cdf([1, 2])
    assert_says("08", f"$({low:.3f} + {high:.3f})/2 = {(low + high) / 2:.3f}$")
    assert_says("08", f"which gives {stats.truncexpon(1, loc=1).median():.3f}")


def test_the_formulas_derived():
    x = np.linspace(3, 6, 7)
    assert targets.FIXED["triangular"].cdf(x) == pytest.approx(1 - (6 - x) ** 2 / 12)
    area = integrate.quad(lambda t: math.sin(math.pi * t) ** 2, 0, 1.3)[0]
    assert targets.FIXED["waves"].cdf(np.array([1.3])) == pytest.approx(area)
    forgetful = 6 - math.sqrt(9 - 12 / 4)
    assert_says("08", f"leaps from 3 to {forgetful:.2f}")


def test_a_cut_goes_right_in_a_table_and_left_in_the_generalised_inverse():
    assert rc.sampling.discrete([1, 3], [0.5, 0.5], 1, rng=rc.Replay([0.5])).values == [3]
    assert targets.FIXED["gap"].inverse([0.5, 0.5001]) == pytest.approx([1, 3], abs=1e-3)


def test_the_jump_catches_two_fifths():
    share = np.mean(targets.FIXED["jump"].inverse((np.arange(100) + 0.5) / 100) == 0)
    assert_says("08", f"so {share:.0%} of the paths hit it")


def test_doubling_the_rate_halves_the_values():
    largest = -math.log1p(-rc.generator("pcg64", 1).random(2000).max())
    assert f"largest value {largest:.4g}." in labs.inversion(rate=1).reading
    assert f"largest value {largest / 2:.4g}." in labs.inversion(rate=2).reading


def test_the_missing_tail():
    assert_says("08", f"About {round(100_000 * math.exp(-6), -1):.0f} ")
    assert_says("08", f"only {math.log(2**31):.1f} even")
    reading = labs.inversion(preset="A missing tail").reading
    assert "largest value 5.545." in reading
    assert "missing tail" in reading


def test_only_uneven_uniforms_are_accused():
    assert "explain the gap" in labs.inversion(preset="A tiny modulus").reading
    assert SUSPECT not in labs.inversion(preset="RANDU").reading
    assert all(SUSPECT not in labs.inversion(seed=s, n=n).reading for s in (2, 3) for n in (1, 500))


def test_the_gap_quoted_is_that_of_the_values():
    x = rc.sampling.triangular(2, 3, 6, 50, rng=rc.generator("pcg64", 1)).values
    gap = stats.kstest(x, stats.triang(0.25, 2, 4).cdf).statistic
    assert f"within {gap:.3f} of" in labs.inversion("triangular", n=50).reading


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_bars_count_the_samplers_own_values(name):
    target = BUILT_IN[name]
    sample = target.sampler(3000, rng=5)
    counts, _ = np.histogram(sample.values, targets.BINS, target.limits)
    assert bin_counts(target, np.sort(sample.uniforms)).tolist() == counts.tolist()
    assert target.jumps == (name == "jump")


@pytest.mark.parametrize(
    ("target", "support", "law"),
    [
        (with_math_and_if, None, stats.expon()),
        (with_math_and_if, (0, 10), stats.expon()),
        (with_math_and_if, (0, math.inf), stats.expon()),
        (lambda x: x**2, None, stats.beta(2, 1)),
        (lambda x: math.sqrt(x / 4), (0, 4), stats.beta(0.5, 1, scale=4)),
        (lambda x: float(x >= 3), None, stats.randint(3, 4)),
        (lambda x: math.exp(-1 / x), (0, math.inf), stats.invweibull(1)),
        (stats.norm(1e6, 2), None, stats.norm(1e6, 2)),
        (stats.norm(), (-1, 1), stats.norm()),
        (stats.cauchy(), None, stats.cauchy()),
        (stats.poisson(3), None, stats.poisson(3)),
    ],
)
def test_a_students_own_distribution(target, support, law):
    lab = labs.inversion(target=target, support=support, step=1)
    assert lab.error == ""
    x = float(lab.reading.split("x = ")[1].split(". ")[0])
    assert x == pytest.approx(law.ppf(rc.generator("pcg64", 1).random()), abs=0.005)
    lab.set(step=0, a=5, c=1, m=8, seed=0)  # one uniform is exactly 0
    assert lab.error == ""


def test_a_heavy_tail_leaves_the_middle_visible():
    assert targets.own(stats.cauchy(), None).limits == pytest.approx((-17, 17))


@pytest.mark.parametrize(
    ("target", "support", "words"),
    [
        (lambda x: math.log(x), (0, math.e), "The CDF failed at x = 0 (ValueError"),
        (lambda x: x if x < 0.5 else None, (0, 1), "gave None at x = 1"),
        (lambda x: math.exp(-x), (0, 5), "Is it a density"),
        (lambda x: x**2 / 4, (0, 1), "reaches only 0.25 at x = 1"),
        (lambda x: x, (0, 2), "gave 2 at x = 2"),
        (lambda x: x, 1, "support must be two numbers"),
        (lambda x: math.exp(-x), (0, math.inf), "Is it a density"),
        (stats.gamma, None, "Fill in the distribution's parameters"),
        (42, None, "must be a function"),
    ],
)
def test_a_fault_in_it_is_a_sentence_that_names_the_input(target, support, words):
    lab = labs.inversion(target=target, support=support)
    assert words in lab.error
    assert "could not draw" not in lab.error
    lab.set(target="ramp")
    assert lab.error == ""


def test_sampling_from_data():
    in_steps, joined_up = (lesson_function("08", name) for name in ("in_steps", "joined_up"))
    hours, u = [14, 2, 5, 3, 6], (np.arange(200) + 0.5) / 200
    steps, joined = ([method(hours, each) for each in u] for method in (in_steps, joined_up))
    assert steps == np.quantile(hours, u, method="inverted_cdf").tolist()
    assert joined == pytest.approx(np.quantile(hours, u))
    assert_says("08", f"the mean {np.mean(steps):g}, which", f"the mean {np.mean(joined):g}.")

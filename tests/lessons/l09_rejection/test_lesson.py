"""What lesson 09 says that no cell of it computes, and its lab's own logic."""

import math
import re
from fractions import Fraction

import numpy as np
import pytest
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs


def rates(lab):
    found = re.search(r"a rate of ([\d.]+); theory gives (\d\.\d+)", lab.reading)
    return float(found[1]), float(found[2])


LCG = {"a": 249, "c": 1, "m": 2**16, "seed": 12345}


def darts(**changes):
    return rc.LCG(**{**LCG, **changes}).random((2000, 2))


def test_the_table_from_a_small_generator():
    pairs = rc.LCG(5, 1, 8, 0).raw(8).reshape(4, 2).tolist()
    for trial, (x1, x2) in enumerate(pairs, 1):
        verdict = f"accept | {x1 / 8} |" if 2 * x2 / 8 <= 2 * x1 / 8 else "reject | |"
        assert_says("09", f"| {trial} | {x1}, {x2} | {x1 / 8:g} | {x2 / 8:g} | {verdict}")


def test_the_first_lab_opens_on_a_sound_lcg():
    assert_says("09", "a=249, c=1, m=2**16, seed=12345)")
    assert rc.hull_dobell(249, 1, 2**16).holds
    assert min(rc.spectral_test(249, 2**16, dims=range(2, 4)).merit.values()) > 0.9
    assert labs.rejection(**LCG).reading.endswith("theory gives 0.474.")


def test_five_lines_leave_gaps_that_the_increment_moves_and_the_seed_does_not():
    def gaps(**changes):
        y, u = darts(a=5, **changes).T
        kept = y[u * 135 / 64 <= stats.beta(2, 4).pdf(y)]
        return set(np.flatnonzero(np.histogram(kept, 14, (0, 0.7))[0] == 0))

    assert rc.hull_dobell(5, 1, 2**16).holds
    assert gaps() and gaps() == gaps(seed=7)
    assert gaps(c=32769) and not gaps(c=32769) & gaps()


def test_a_modulus_of_256_leaves_128_darts():
    assert_says("09", f"Only {len(np.unique(darts(m=256), axis=0))}, since")
    lab = labs.rejection(**LCG)
    lab.set(m=256)
    assert "repeats every 256" in lab.reading


def test_one_uniform_used_twice():
    assert_says("09", f"$U$ is below {1 - (135 / 64 / 20) ** (1 / 3):.2f}")


def test_the_cdf_and_the_peak_of_beta_2_4():
    cdf = (np.polynomial.Polynomial([0, 20]) * np.polynomial.Polynomial([1, -1]) ** 3).integ()
    assert_says("09", "{:g}x^2 - {:g}x^3 + {:g}x^4 - {:g}x^5".format(*abs(cdf.coef[2:])))
    peak = Fraction(stats.beta(2, 4).pdf(np.linspace(0, 1, 101)).max()).limit_denominator(1000)
    assert_says("09", f"${1 / peak} = {float(1 / peak):.4f}$")
    assert_says("09", r"\frac{{{}}}{{{}}}".format(*(20 / peak).as_integer_ratio()))


@pytest.mark.parametrize(
    ("target", "bound"),
    [
        ("ramp", 2),
        ("triangular", 2),
        ("beta", 2.11),
        ("half_normal_box", 4.79),
        ("half_normal", 1.32),
    ],
)
def test_each_target_starts_with_its_tightest_envelope(target, bound):
    lab = labs.rejection(target=target, n=20_000)
    assert lab.values["bound"] == bound
    assert rates(lab) == pytest.approx((1 / bound, 1 / bound), abs=0.01)
    assert "too low" not in lab.reading
    assert "suspect" not in lab.reading


def test_too_low_an_envelope_is_drawn_and_called_out():
    lab = labs.rejection(target=stats.beta(2, 6), bound=1)
    assert lab.error == ""
    assert "too low: at x = 0.167 the density is 2.81 but the envelope 1," in lab.reading
    assert lab.reading.endswith("Raise c to 2.82.")


def test_a_small_multiplier_never_accepts_whole_ranges():
    assert "suspect the generator" in labs.rejection(preset="A small multiplier").reading
    rng = rc.LCG(3, 0, 2**31 - 1, 1)
    x = rc.sampling.rejection(stats.beta(2, 4), 5000, support=(0, 1), bound=2.11, rng=rng).values
    assert not ((x > 0.55) & (x < 0.66)).any()


def test_a_ruined_histogram_is_called_out_though_the_rate_is_right():
    lab = labs.rejection(preset="A small multiplier")
    lab.set(target="ramp")
    assert "histogram's shape: suspect the generator" in lab.reading


@pytest.mark.parametrize("c", [1, 32769])
def test_five_lines_of_darts_are_suspected_wherever_the_increment_puts_them(c):
    assert "suspect the generator" in labs.rejection(a=5, c=c, m=2**16, seed=12345).reading


@pytest.mark.parametrize("target", ["beta", "half_normal", stats.cauchy(), stats.beta(0.5, 0.5)])
def test_a_good_generator_is_not_accused(target):
    assert "suspect" not in labs.rejection(target, n=100_000).reading
    assert "suspect" not in labs.rejection(target, n=100_000, bound=1.2).reading


def test_a_peak_at_the_end_is_covered_and_a_pole_is_called_out():
    lab = labs.rejection(lambda x: math.exp(-x), (0, 10))
    assert lab.values["bound"] == 10
    assert "no box" not in lab.reading
    assert "without limit at x = 0" in labs.rejection(lambda x: 1 / math.sqrt(x)).reading


def test_a_stream_that_is_never_accepted_is_drawn_and_explained():
    reading = labs.rejection(preset="A stream that is never accepted").reading
    assert reading.startswith("Accepted 0 of")
    assert "stuck on one value" in reading


def test_an_unnormalised_function_with_math_and_if():
    lab = labs.rejection(lambda x: math.sin(x) if x < math.pi else 0, (0, 2 * math.pi), n=20_000)
    assert rates(lab) == pytest.approx((1 / math.pi, 1 / math.pi), abs=0.01)


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="needs SciPy 1.15")
def test_one_of_scipys_newer_distributions_is_shown_where_it_lies():
    assert "outside 1.71 to 8.29" in labs.rejection(stats.Normal(mu=5, sigma=1)).reading


def test_a_scipy_distribution_with_endless_tails_says_that_they_are_cut():
    assert "cut off outside −3.29 to 3.29" in labs.rejection(stats.norm()).reading


@pytest.mark.parametrize(
    ("target", "support", "words"),
    [
        (lambda x: math.log(x - 0.5), None, "The density failed at x = "),
        (lambda x: 0, None, "zero everywhere"),
        (lambda x: -x, None, "cannot be negative"),
        (math.exp, (0, math.inf), "finite support"),
        (math.exp, (1, 0), "a below b"),
        (math.exp, 3, "support must be two numbers"),
        (stats.poisson(3), None, "discrete distribution"),
        (stats.gamma, None, "Fill in the distribution's parameters"),
        (stats.gamma(-1), None, "does not allow these parameters"),
    ],
)
def test_a_fault_in_the_students_target_is_a_sentence(target, support, words):
    lab = labs.rejection(target, support)
    assert words in lab.error
    assert "could not draw" not in lab.error
    assert lab.png


def test_the_squeeze_and_the_ratio_of_uniforms():
    x = np.linspace(-1, 1, 20_001)
    assert_says("09", f"It covers ${Fraction(np.mean(1 - x**2 / 2)).limit_denominator(20)}$")
    x = np.linspace(0, 5, 20_001)
    top = np.max(x * np.exp(-(x**2) / 4))
    area = 1 / stats.norm.pdf(0) / 2
    assert_says("09", f"= {top:.3f}$, at", f"{area / (2 * top):.0%} of the darts are kept")

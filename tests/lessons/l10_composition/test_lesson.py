"""What lesson 10 says that no cell of it computes, and the logic of its lab."""

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import integrate, special, stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l10_composition.mixture_lab import _SHAPES

SUSPECT = "suspect the generator"
LAWS = {
    "triangle": stats.triang(0.5, scale=2),
    "flat": stats.uniform(scale=2),
    "rising": stats.triang(1, scale=2),
    "falling": stats.triang(0, scale=2),
    "exponential": stats.expon(),
}


def test_the_variance_at_the_post_office():
    stamp, parcel = stats.triang(0.5, 0, 2), stats.triang(0.5, 3, 2)
    mean, square = (0.7 * stamp.moment(k) + 0.3 * parcel.moment(k) for k in (1, 2))
    assert_says("10", rf"\cdot 4 = {mean:.1f},", f"2.1^2 = {square - mean**2:.2f}")
    assert_says("10", f"/6 = {0.7**2 * stamp.var() + 0.3**2 * parcel.var():.2f}$")


@pytest.mark.parametrize("name", _SHAPES)
def test_the_labs_shapes_agree_with_scipy(name):
    shape, law, u = _SHAPES[name], LAWS[name], np.linspace(0.01, 0.99, 50)
    x = law.ppf(u)
    assert np.allclose([shape.ppf(u), shape.cdf(x), shape.pdf(x)], [x, u, law.pdf(x)])
    assert (shape.mean, shape.variance) == pytest.approx(law.stats())


def test_rejection_spends_5_2_uniforms_a_value():
    sample = rc.sampling.rejection(
        lambda x: 0.6 + 2 * x**4, 50_000, support=(0, 1), bound=2.6, rng=1
    )
    assert sample.uniforms.size / 50_000 == pytest.approx(5.2, abs=0.05)


def test_two_ramps_make_the_triangle_of_lesson_8():
    ramps = [lambda u: 2 + np.sqrt(u), lambda u: 6 - 3 * np.sqrt(1 - u)]
    x = rc.sampling.mixture(ramps, [1 / 4, 3 / 4], 20_000, rng=1).values
    assert stats.kstest(x, stats.triang(1 / 4, 2, 4).cdf).pvalue > 0.01


def test_the_bulbs():
    def mean(r):
        return integrate.quad(lambda x: x * r * special.expn(r, x), 0, np.inf)[0]

    assert_says("10", f"theory {mean(3):.2f}", f"about {mean(4) / mean(3) - 1:.0%} too long")


def test_the_spread_is_largest_at_equal_weights():
    lab, spreads = labs.mixture(n=100), {}
    for weight in (0.2, 0.4, 0.5, 0.6, 0.7):
        lab.set(weight=weight)
        spreads[weight] = float(lab.reading.rstrip(".").split()[-1])
    assert max(spreads.items(), key=lambda item: item[1]) == (0.5, 1.55)


def test_two_ramps_on_one_interval_have_the_uniforms_moments():
    reading = labs.mixture(preset="Two ramps", shift=0).reading
    assert reading.endswith(f"the mixture's are 1.00 and {LAWS['flat'].std():.2f}.")


def test_a_weighted_average_keeps_the_mean_and_loses_the_spread():
    reading = labs.mixture(preset="A weighted average", n=100_000).reading
    assert "Mean 1.90 and standard deviation 0.31; the mixture's are 1.90 and 1.43" in reading


def test_reusing_the_uniform_keeps_the_shares_and_spoils_the_shapes():
    reading = labs.mixture(method="reuse", n=100_000).reading
    assert int(reading.split()[3].replace(",", "")) == pytest.approx(70_000, abs=500)
    assert "standard deviation 1.7" in reading


def test_a_small_multiplier_is_caught_unless_the_cut_falls_between_its_lines():
    assert SUSPECT in labs.mixture(preset="A small multiplier").reading
    for weight in ("1/3", "2/3"):
        lab = labs.mixture(preset="A small multiplier", weight=weight, n=20_000)
        assert not lab.error
        assert SUSPECT not in lab.reading


def test_a_good_generator_is_not_suspected():
    lab = labs.mixture()
    for seed, shape in enumerate(_SHAPES):
        lab.set(seed=seed, first=shape, second=shape, shift=0.7 * seed, n=20_000)
        assert SUSPECT not in lab.reading


def test_one_draw_is_told_as_it_happened():
    lab = labs.mixture(n=1, first="flat", second="flat", weight=0.1, a=5, c=1, m=8, seed=0)
    assert "u₁ = 0.125 is not below p₁ = 0.1, so component 2" in lab.reading
    assert "u₂ = 0.750 into x = 4.500" in lab.reading


def test_the_lessons_gamma():
    gamma, rng = lesson_function("10", "gamma"), np.random.default_rng(1)
    values = [gamma(1.2, rng) for _ in range(5000)]
    assert stats.kstest(values, stats.gamma(1.2).cdf).pvalue > 0.01
    assert stats.kstest(values, stats.gamma(1.3).cdf).pvalue < 1e-4
    proposal, d = gamma(2.5, rc.Replay([np.exp(-1 / 8), 0, 0.5])), 2.5 - 1 / 3
    assert_says("10", f"$d = {d:.4f}$ and $V = {proposal / d:.4f}$", f"is {proposal:.3f}.")
    z = stats.norm.ppf((np.arange(10_000) + 0.5) / 10_000)
    v = (1 + z / np.sqrt(9 * d)) ** 3
    assert_says("10", f"{np.exp(z**2 / 2 + d - d * v + d * np.log(v)).mean():.1%} of the trials")

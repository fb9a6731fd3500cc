"""What lesson 11 says that no cell of it computes, and its labs' own logic."""

import math
from fractions import Fraction

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l11_normal.convolution_lab import exact_tail

LCG = {"a": 249, "c": 1, "m": 2**16, "seed": 12345}


def test_the_lab_opens_on_a_sound_lcg_that_its_controls_spoil():
    assert_says("11", "labs.box_muller(a=249, c=1, m=2**16, seed=12345)")
    lab = labs.box_muller(**LCG)
    assert lab.reading[-2].isdigit()
    lab.set(a=5)
    assert "not normal" in lab.reading
    lab.set(c=32769)
    lab.set(m=256)
    assert "repeats every 256" in lab.reading
    cloud = rc.sampling.box_muller(4000, rng=rc.LCG(5, 32769, 256, 12345))
    assert_says("11", f"only {len(np.unique(cloud.uniforms, axis=0))} points")
    assert cloud.radii.max() <= math.sqrt(2 * math.log(256)) + 1e-12
    assert_says("11", f"256}} = {math.sqrt(2 * math.log(256)):.2f}$")


@pytest.mark.parametrize(("c", "seed", "turn"), [(1, 12345, 0), (1, 7, 0), (32769, 7, 0.5)])
def test_the_increment_turns_the_spiral_and_the_seed_does_not(c, seed, turn):
    cloud = rc.sampling.box_muller(4000, rng=rc.LCG(5, c, 2**16, seed))
    on_spiral = 2 * np.pi * (5 * np.exp(-(cloud.radii**2) / 2) + turn)
    assert np.allclose(np.exp(1j * cloud.angles), np.exp(1j * on_spiral), atol=1e-3)


def test_reading_0_as_1_gives_the_radii_of_1_minus_u():
    u = np.arange(4) / 4
    radii = rc.sampling.box_muller(8, rng=rc.Replay(u.repeat(2))).radii
    assert sorted(radii) == pytest.approx(np.sqrt(-2 * np.log(1 - u)))


@pytest.mark.parametrize("u", [(0.5, 0.125), (0.02, 0.6), (0.9, 0.85)])
def test_the_jacobian_gives_the_normal_density(u):
    box_muller, steps = lesson_function("11", "box_muller"), 1e-6 * np.eye(2)
    slopes = [np.subtract(box_muller(*u + step), box_muller(*u - step)) / 2e-6 for step in steps]
    jacobian = 1 / np.linalg.det(slopes)
    assert jacobian == pytest.approx(-u[0] / (2 * math.pi))
    assert abs(jacobian) == pytest.approx(stats.norm.pdf(box_muller(*u)).prod())


def test_the_tail_of_twelve_uniforms():
    ours, normal = exact_tail(np.array([4.0]), 12)[0], stats.norm.sf(4)
    assert_says(
        "11", rf"{ours * 1e6:.1f} \times 10^{{-6}}", rf"{normal * 1e5:.1f} \times 10^{{-5}}"
    )
    assert 3.5 < normal / ours < 4
    assert exact_tail(np.array([6.0]), 12) == 0


@pytest.mark.parametrize("n", [3, 12, 48])
def test_the_tail_formula_loses_nothing_to_cancellation(n):
    scale = Fraction(math.isqrt(n * 12), 12)
    for z in range(6):
        above = Fraction(n, 2) + z * scale
        terms = ((-1) ** k * math.comb(n, k) * max(above - k, 0) ** n for k in range(n + 1))
        exact = 1 - sum(terms) / math.factorial(n)
        assert exact_tail(np.array([float(z)]), n)[0] == pytest.approx(float(exact), rel=1e-6)


def test_the_diamond_lands_where_the_hand_calculation_says():
    assert "radius 1.18 and u₂ = 0.125 the angle 45°, so the diamond lands at (0.83, 0.83)" in (
        labs.box_muller(u1=0.5, u2=0.125).reading
    )
    assert "radius 3.03" in labs.box_muller(u1=0.01).reading
    assert_says("11", f"/ S}} = {math.sqrt(-2 * math.log(0.52) / 0.52):.4f}$")


def test_a_multiplier_of_131_cuts_the_tails_whatever_the_seed():
    assert_says("11", f"about {100_000 * stats.norm.cdf(-3.3):.0f} should lie below $-3.3$")
    u1 = np.linspace(1e-9, 0.05, 500_001)  # a larger u1 has a radius below 2.5
    arm = np.sqrt(-2 * np.log(u1)) * np.sin(2 * np.pi * 131 * u1)
    low, high = math.floor(10 * arm.min()) / 10, math.ceil(10 * arm.max()) / 10
    assert_says("11", f"within about ${low}$ and ${high}$")
    z2 = rc.sampling.box_muller(200_000, rng=rc.LCG(131, 0, 2**35, 123456789)).points[:, 1]
    assert arm.min() - 1e-6 < z2.min() and z2.max() < arm.max() + 1e-6


def test_the_lab_names_a_ruined_cloud_and_spares_a_good_one():
    assert "not normal" in labs.box_muller(preset="A spiral (a = 5)").reading
    for preset in ("A tighter spiral (a = 21)", "Tails cut off (a = 131)"):
        assert labs.box_muller(preset=preset).reading.endswith(("not normal.", "tails are wrong."))
    lab = labs.box_muller()
    for seed in range(1, 8):
        for n in (1, 50, 500):
            lab.set(seed=seed, n=n)
            assert lab.reading[-2].isdigit()


def test_the_lognormal_has_the_mean_and_spread_asked_for():
    mu, above = np.log(lesson_function("11", "lognormal")(10, 5, np.array([0, 1])))
    law = stats.lognorm(above - mu, scale=math.exp(mu))
    assert (law.mean(), law.std()) == pytest.approx((10, 5))
    assert_says("11", f"= {(above - mu) ** 2:.4f}$", f"= {mu:.4f}$", f"= {law.median():.2f}$")

"""What lesson 12 says that no cell of it computes, and the logic of its lab."""

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l12_vectors.vectors_lab import _FIXED, _TOO_UNEVEN, _carry, _normal

UNEVEN = "do not fill the square evenly"
U = np.random.default_rng(1).random((40_000, 2))
JOINTS = {**_FIXED, "normal": _normal(-0.6)}


def reference(name, n=40_000):
    """The same distributions, made without conditionals."""
    rng = np.random.default_rng(2)
    if name == "normal":
        return rng.multivariate_normal([0, 0], [[1, -0.6], [-0.6, 1]], n)
    if name == "diamond":
        return rng.uniform(-0.5, 0.5, (n, 2)) @ [[1, 1], [1, -1]]
    return np.sort(rng.random((n, 2 if name == "triangle" else 3)))[:, -2:]


def same_law(x, y):
    directions = [(1, 0), (0, 1), (1, 1), (1, -1)]
    return min(stats.ks_2samp(x @ d, y @ d).pvalue for d in directions) > 1e-3


def test_the_first_lab_moves_the_point_along_an_upright_slice():
    x1, x2 = _carry(JOINTS["triangle"], "x1", np.array([[0.64, 0], [0.64, 0.5], [0.64, 1]])).T
    assert (x1, x2) == (pytest.approx([0.4] * 3), pytest.approx([0.4, 0.7, 1]))
    assert_says("12", f"$f_1(0.4) = {JOINTS['triangle'].x1.pdf(0.4):g}$")


@pytest.mark.parametrize("name", JOINTS)
def test_both_orders_give_the_joint_law_and_the_marginals_alone_do_not(name):
    joint, wanted = JOINTS[name], reference(name)
    assert same_law(_carry(joint, "x1", U), wanted)
    assert same_law(_carry(joint, "x2", U), wanted)
    assert not same_law(_carry(joint, "apart", U), wanted)
    assert np.corrcoef(wanted.T)[0, 1] == pytest.approx(joint.correlation, abs=0.015)


def test_the_normal_marginals_are_standard_to_the_four_places_of_their_table():
    u = np.linspace(0.05, 0.95, 10)
    z = stats.norm.ppf(u)
    for coordinate in (JOINTS["normal"].x1, JOINTS["normal"].x2):
        assert coordinate.alone(u) == pytest.approx(z, abs=5e-5)
        assert coordinate.pdf(z) == pytest.approx(stats.norm.pdf(z))


@pytest.mark.parametrize("name", [name for name in JOINTS if name != "normal"])
def test_each_marginal_density_belongs_to_its_inverse(name):
    u = np.linspace(0.05, 0.95, 10)
    for coordinate in (JOINTS[name].x1, JOINTS[name].x2):
        slope = (coordinate.alone(u + 1e-6) - coordinate.alone(u - 1e-6)) / 2e-6
        assert np.allclose(coordinate.pdf(coordinate.alone(u)) * slope, 1)


def test_one_point_in_six_misses_the_triangle_and_the_diamond():
    x1, x2 = _carry(JOINTS["triangle"], "apart", U).T
    assert np.mean(x1 > x2) == pytest.approx(1 / 6, abs=0.006)
    outside = abs(_carry(JOINTS["diamond"], "apart", U)).sum(axis=1) > 1
    assert outside.mean() == pytest.approx(1 / 6, abs=0.006)


def test_the_cases_by_hand():
    assert _carry(JOINTS["triangle"], "x2", np.array([0.64, 0.5])) == pytest.approx([0.4, 0.8])
    assert _carry(_normal(0.6), "x1", stats.norm.cdf([1, -0.5])) == pytest.approx([1, 0.2])


def test_the_ellipse_holds_99_per_cent():
    inverse = np.linalg.inv([[1, -0.6], [-0.6, 1]])
    edge = np.transpose(JOINTS["normal"].outline)
    assert np.allclose(stats.chi2.cdf((edge @ inverse * edge).sum(axis=1), 2), 0.99)


def test_one_sign_for_both_gives_a_correlation_of_0_64():
    z = rc.sampling.normal_rejection((2, 100_000), rng=1).values
    assert np.corrcoef(z[0], np.copysign(z[1], z[0]))[0, 1] == pytest.approx(0.64, abs=0.008)


def test_the_marked_point_moves_with_the_order():
    lab = labs.vectors(preset="The triangle")
    assert "X₁ = 0.68 and, given that, u₂ = 0.3 gives X₂ = 0.78" in lab.reading
    lab.set(order="x2")
    assert "X₂ = 0.95 and, given that, u₂ = 0.3 gives X₁ = 0.28" in lab.reading


def test_the_reading_blames_only_what_is_at_fault():
    assert stats.chi2.isf(1e-4, 63) == pytest.approx(_TOO_UNEVEN, abs=1)
    assert UNEVEN in labs.vectors(preset="A small multiplier").reading
    assert all(UNEVEN not in labs.vectors(seed=seed).reading for seed in range(10))
    assert "lose the dependence" in labs.vectors(order="apart").reading
    assert "lose the dependence" not in labs.vectors(order="apart", rho=0).reading


def test_the_copula_cannot_reach_every_correlation():
    normal_cdf = lesson_function("12", "normal_cdf")
    evenly = (np.arange(5000) + 0.5) / 5000
    u = np.array([normal_cdf(y) for y in stats.norm.ppf(evenly)])
    assert u == pytest.approx(evenly)
    assert_says("12", f"only {np.corrcoef(stats.expon.ppf(u), u)[0, 1]:.2f}.")

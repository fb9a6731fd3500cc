"""What lesson 18 says that no cell of it computes, and its lab's own logic."""

import math
import re

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import COURSE, assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l18_testing_samplers.boxes import BOXES

TESTS = ["chi_square", "ks", "tails", "order"]


def row(values, digits):
    return " | ".join(f"{value:.{digits}f}".replace("-", "−") for value in values)


@pytest.fixture(scope="module")
def verdict():
    lab = labs.sealed()

    def of(box, test, n, seed=1):
        lab.set(box=box, test=test, n=n, seed=seed)
        return re.search("passes|suspect|fails", lab.reading)[0]

    return of


def test_chi_square_by_hand():
    observed = np.array([41, 22, 19, 10, 8])
    expected = 100 * np.diff(stats.expon.cdf([0, 0.5, 1, 1.5, 2.5, math.inf]))
    statistic, p = stats.chisquare(observed, expected)
    terms = (observed - expected) ** 2 / expected
    assert_says("18", row(expected, 2), row(terms, 3), f"= {statistic:.3f}$", f"is {p:.3f}.")


def test_the_pooled_poisson_classes():
    law = stats.poisson(1)
    assert_says("18", row(100 * np.append(law.pmf(range(5)), law.sf(4)), 2))
    assert_says("18", f"only {100 * law.sf(3):.2f}, so", f"expects {100 * law.sf(2):.2f}.")
    assert_says("18", f"adds {(1 - 0.05) ** 2 / 0.05:.0f} to the statistic")


def test_ks_by_hand():
    x = [0.2, 0.9, 1.6, 3.0]
    v, distance = stats.expon.cdf(x), lesson_function("18", "ks_distance")(x, stats.expon.cdf)
    assert distance == pytest.approx(stats.kstest(x, "expon").statistic)
    assert_says("18", row(v, 3), row(np.arange(1, 5) / 4 - v, 3), f"$D = {distance:.3f}$")
    assert_says("18", f"exceeds ${stats.kstwobign.isf(0.05):.2f}/")


def test_the_limits_for_z_are_those_of_the_verdicts():
    suspect, fails = stats.norm.isf([0.001 / 2, 0.000001 / 2])
    assert_says("18", f"{suspect:.1f}$ is suspect", f"{fails:.1f}$ fails")
    assert_says("18", f"$q = {2 * stats.norm.sf(3):.4f}$")


def test_the_quantiles_of_four_values():
    quantiles = stats.expon.ppf((np.arange(4) + 0.5) / 4)
    assert_says("18", "are {:.2f}, {:.2f}, {:.2f} and {:.2f}.".format(*quantiles))


@pytest.mark.slow
def test_the_long_run_figures_for_ks():
    z, rng = np.linspace(-4, 4, 801), np.random.default_rng(0)
    terms = [(-1) ** k * math.comb(12, k) * np.maximum(z + 6 - k, 0) ** 12 for k in range(13)]
    twelve = sum(terms) / math.factorial(12)
    assert_says("18", f"more than {abs(twelve - stats.norm.cdf(z)).max():.4f} apart")

    def condemned(v):
        n = v.shape[1]
        gaps = np.arange(1, n + 1) / n - v
        return np.maximum(gaps.max(axis=1), 1 / n - gaps.min(axis=1)) > 1.36 / math.sqrt(n)

    # Sorted uniforms, each moved as far as the sum's CDF moves a value of its rank.
    ranks = np.arange(1, 10_001) / 10_001
    shift = np.interp(ranks, twelve, stats.norm.cdf(z)) - ranks
    power = np.mean([condemned(np.sort(rng.random((100, 10_000))) + shift) for _ in range(30)])
    stated = int(re.search(r"it is about (\d+)% here", lesson_text())[1]) / 100
    assert power == pytest.approx(stated, abs=0.012)

    x = np.sort(rng.exponential(size=(10_000, 400)))
    level = condemned(1 - np.exp(-x / x.mean(axis=1, keepdims=True))).mean()
    stated = float(re.search(r"one of about ([\d.]+)%", lesson_text())[1]) / 100
    assert level == pytest.approx(stated, abs=0.002)


def lesson_text():
    return (COURSE / "notebooks/source/18_testing_samplers.md").read_text(encoding="utf-8")


def test_each_claim_is_one_distribution():
    laws = [stats.expon(scale=1.25), stats.norm(), stats.erlang(2), stats.beta(2, 4)]
    u = np.linspace(0.01, 0.99, 20)
    for box, law in zip([1, 2, 3, 5], laws, strict=True):
        claim, x = BOXES[box].claim, law.ppf(u)
        assert np.allclose([claim.ppf(u), claim.cdf(x), claim.pdf(x)], [x, u, law.pdf(x)])


@pytest.mark.parametrize(("test", "of"), [("chi_square", "chi"), ("ks", "ks")])
def test_the_labs_p_values_agree_with_scipy(test, of):
    v = BOXES[4].claim.cdf(BOXES[4].sample(rc.generator("pcg64"), 1000))
    by_classes = stats.chisquare(np.histogram(v, 20, (0, 1))[0])
    result = by_classes if of == "chi" else stats.kstest(v, "uniform", method="asymp")
    assert f"is {result.pvalue:.3f}:" in labs.sealed(box=4, test=test).reading


def test_box_1(verdict):
    assert verdict(1, "chi_square", 100) == "passes"
    assert [verdict(1, test, 1000) for test in TESTS] == ["fails", "fails", "passes", "passes"]


def test_box_2_fails_only_in_the_tails(verdict):
    assert [verdict(2, test, 100_000) for test in TESTS] == ["passes", "passes", "fails", "passes"]
    count = re.search(r"tails: (\d+)", labs.sealed(preset="Box 2, a large sample").reading)[1]
    assert_says("18", f"the tails hold {count} values")


@pytest.mark.slow
def test_a_fault_comes_back_with_other_seeds_and_a_false_alarm_does_not(verdict):
    assert verdict(8, "tails", 100_000) == "suspect"
    assert {verdict(8, "tails", 100_000, seed) for seed in range(2, 9)} == {"passes"}
    assert [verdict(2, "tails", 100_000, seed) for seed in range(2, 9)].count("passes") <= 2


def test_boxes_3_to_7(verdict):
    assert [box for box in range(3, 8) if not BOXES[box].sound] == [3, 5, 7]
    assert verdict(3, "order", 100) == "suspect"
    objections = {
        (box, test): said
        for box in range(3, 8)
        for test in TESTS
        if (said := verdict(box, test, 10_000)) != "passes"
    }
    assert objections == {
        (3, "order"): "fails",
        (5, "chi_square"): "suspect",
        (5, "ks"): "suspect",
        (7, "tails"): "fails",
    }


def test_a_box_is_sealed_until_it_is_opened_and_the_next_is_sealed_again():
    lab = labs.sealed(box=2, accuse="sound")
    assert "twelve" not in lab.reading
    lab.set(unseal=True)
    assert "verdict was wrong. The sampler is faulty. It adds twelve" in lab.reading
    lab.set(box=4)
    assert (lab.values["unseal"], lab.values["accuse"]) == (False, "open")
    lab.set(accuse="sound", unseal=True)
    assert "verdict was right" in lab.reading

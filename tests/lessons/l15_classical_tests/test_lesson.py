"""What lesson 15 says that no cell computes, and the logic of its lab."""

import math
import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse import quality as q

U = rc.generator("pcg64", seed=3).random(40).round(5)


def test_the_chi_square_table():
    terms = (np.array([21, 3, 16, 5, 14, 6, 8, 8, 9, 10]) - 10) ** 2 / 10
    assert_says("15", " | ".join(f"{term:g}" for term in terms), f"= {terms.sum():g}$")


def test_the_variance_and_runs_tables():
    s2, error = U.var(ddof=1), math.sqrt(1 / 7200)
    extra = q.variance(U).standard_error / error - 1
    runs, below = q.runs(U, about=0.5), (U < 0.5).sum()
    assert_says(
        "15",
        f"{U.sum():.4f} | {(U**2).sum():.4f} | {s2:.4f} | {error:.4f} | "
        f"−{(1 / 12 - s2) / error:.2f}",
        f"adds {extra:.0%}",
        f"| {below} | {40 - below} | {runs.observed} | {runs.expected} | "
        f"{runs.standard_error**2:.2f} | {runs.statistic:.2f} |",
        f"= {math.comb(10, 5)}$ ways",
        f"= {math.sqrt(180 / 72):.2f}$",
    )


def test_the_poker_and_gap_tables():
    hands = q.poker(np.arange(10**5) / 10**5, classes=7)
    examples = ["23681", "08565", "31399", "43313", "77272", "55505", "88888"]
    for row, (label, example) in enumerate(zip(hands.labels, examples, strict=True)):
        assert q.poker([float(f"0.{example}")], classes=7).observed[row] == 1
        assert_says("15", f"| {label} | {example} |", f" | {hands.observed[row] / 10**5:.4f} |")
    for result, form, places in (q.poker(U), ".3f", 3), (q.gap(U), "g", 1):
        for seen, due in zip(result.observed, result.expected, strict=True):
            assert_says("15", f"| {seen} | {due:{form}} | {(seen - due) ** 2 / due:.{places}f} |")
        assert_says("15", f"The sum is {result.statistic:.{places}f}")
    assert_says("15", f"{stats.chi2.isf(0.05, 2):.3f}")


def test_an_exact_test_rejects_less_often_than_alpha():
    samples = ([0.2 if i in low else 0.7 for i in range(10)] for low in combinations(range(10), 5))
    results = [q.runs(u, about=0.5, alpha=0.05) for u in samples]
    assert {result.observed for result in results if result.rejected} == {2, 10}
    ways = Counter(result.observed for result in results)
    for region in [2, 10], [2, 3, 9, 10]:
        count = sum(ways[runs] for runs in region)
        assert_says("15", f"or 10 | {count} of {len(results)} | {count / len(results):.1%} |")


@pytest.mark.parametrize("seed", [1, 2, 2027])
def test_with_100_000_values_each_suspect_falls_to_a_second_test(seed):
    n, good = 100_000, rc.generator("pcg64", seed)
    moves = np.column_stack([10 * good.random(n), 1 + 9 * good.random((n, 4))]).astype(int)
    fussy = moves.cumsum(axis=1) % 10 @ [10_000, 1000, 100, 10, 1] / 10**5
    clockwork = rc.LCG(1, 2531011, 10**7, seed).random(n)
    averaged = (good.random(n) + good.random(n)) / 2
    second = {
        "Averaged | poker": q.poker(averaged, digits=4),
        "Sticky | gap": q.gap(rc.LCG(7, 0, 2**31 - 1, seed).random(n), 0.1, 0.4),
        "Fussy | variance": q.variance(fussy),
        "Clockwork | runs": q.runs(clockwork, about=0.5),
    }
    assert_says("15", *(f"| {row} |" for row in second))
    assert all(result.pvalue < 0.05 for result in second.values())
    assert fussy.var() < 1 / 12
    assert_says("15", f"match {np.mean((100 * averaged).astype(int) % 11 == 0):.0%} of the time")
    assert_says("15", f"at {np.mean(np.diff(clockwork < 0.5)):.1%} of its steps")


def test_sticky_stays_four_times_in_seven():
    above = rc.LCG(7, 0, 2**31 - 1, 2027).random(100_000) >= 0.5
    assert np.mean(above[1:] == above[:-1]) == pytest.approx(4 / 7, abs=0.005)


def rejections(lab, **changes):
    lab.set(**changes)
    return int(re.search(r"rejected in (\d+) of", lab.reading)[1])


@pytest.mark.slow
def test_each_suspect_is_caught_by_its_own_test_alone():
    lab = labs.decisions(n=1000)
    own = {"variance": "averaged", "runs": "sticky", "poker": "fussy", "gap": "clockwork"}
    for test, caught in own.items():
        for generator in ["pcg64", *own.values()]:
            count = rejections(lab, test=test, generator=generator)
            assert count > 195 if generator == caught else count < 25, (test, generator)


@pytest.mark.slow
def test_the_predictions():
    lab = labs.decisions()
    assert all(28 < rejections(lab, alpha=0.2, n=n) < 52 for n in (200, 1000))
    assert 85 < rejections(lab, preset="A sticky generator") < 115
    assert rejections(lab, alpha=0.001) < 30 < 160 < rejections(lab, n=1000)
    assert rejections(lab, preset="Clockwork, too good") == 0
    assert rejections(lab, test="gap") == 200
    assert 2 * rejections(lab, preset="Middle product") < rejections(lab, n=1000)
    assert rejections(lab, test="gap") < 20
    assert rejections(lab, preset="The interval for normal data") <= 1

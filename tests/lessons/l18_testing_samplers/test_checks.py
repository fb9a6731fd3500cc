import numpy as np
import pytest
from exercise_harness import MANY, Cases, LessonTests
from scipy import stats

from rngcourse.checks.exercise import load_lesson


def chances(totals):
    return f"def class_chances(cdf, cuts): return np.diff({totals})"


def misfit(term):
    return f"""
    def misfit(counts, chances):
        o, p, n = np.array(counts), np.array(chances), sum(counts)
        return np.sum({term})
    """


def tail(count, spread):
    return f"""
    def tail_z(values, threshold, p):
        x, n = np.array(values), len(values)
        return (np.sum({count}) - n * p) / {spread}
    """


SPREAD = "math.sqrt(n * p * (1 - p))"
CASES = {
    "classes": Cases(
        pin="c6795160",
        right=[
            """
            expected = np.round(@{expected}, 1)
            statistic = round(np.sum((@{observed} - expected) ** 2 / expected), 2)
            """
        ],
        wrong={
            "the probabilities": "expected, statistic = np.array(@{expected}) / @{n}, @{answer}",
            "equally": "expected, statistic = 4 * [@{n / 4}], @{answer}",
            "by the observed": "expected, statistic = @{expected}, @{over_observed}",
        },
    ),
    "pooling": Cases(
        pin="7a593d13",
        right=["last_expected, freedom = sum(@{table[start:]}), @{start + 1} - 2"],
        wrong={
            "still below 5": "last_expected, freedom = @{too_few}, @{start}",
            "classes less one": "last_expected, freedom = @{pooled}, @{start}",
        },
    ),
    "gap": Cases(
        pin="5e23e83e",
        right=["distance = rc.quality.ks(@{v}).statistic"],
        wrong={"Sort them": "distance = @{unsorted}", "ramp's CDF": "distance = @{as_uniform}"},
    ),
    "chances": Cases(
        pin="d381949f",
        right=[chances("np.vectorize(cdf)(cuts), prepend=0, append=1")],
        wrong={
            "both ends": chances("[cdf(c) for c in cuts]"),
            "above the last": chances("[0] + [cdf(c) for c in cuts]"),
            "starts at x = 0": chances("[cdf(c) for c in [0, *cuts]] + [1]"),
        },
    ),
    "lenient": Cases(
        pin="dbf85484",
        right=[misfit("o**2 / (n * p) - o")],
        wrong={
            "too small": misfit("(o / n - p) ** 2 / p"),
            "divided by the probability": misfit("(o - n * p) ** 2 / p"),
        },
    ),
    "tail": Cases(
        pin="66beb34c",
        right=[tail("x > threshold", SPREAD)],
        wrong={
            "equal to the threshold": tail("x >= threshold", SPREAD),
            "far below zero": tail("abs(x) > threshold", SPREAD),
            "factor 1 - q": tail("x > threshold", "math.sqrt(n * p)"),
        },
    ),
    "enough": Cases(
        pin="7ab552fb",
        right=["sample_size = math.ceil(@{m} * math.log(@{one_in}))"],
        wrong={
            "none in the tail": "sample_size = @{m}",
            "Round it up": "sample_size = @{answer - 1}",
            "over 10% more": "sample_size = @{m * one_in}",
        },
    ),
    "fitted": Cases(pin="e90c1abb"),
}


class TestLesson18(LessonTests):
    lesson = "18"
    cases = CASES


@pytest.mark.parametrize("variant", [None, *MANY[:5]])
def test_the_answers_agree_with_scipy(variant):
    exercises = load_lesson("18").exercises
    p = exercises["classes"].numbers(variant)
    expected = p.n * np.diff(stats.expon(scale=p.mean).cdf([0, *p.cuts, np.inf]))
    assert stats.chisquare(p.observed, expected).statistic == pytest.approx(p.answer)
    p = exercises["gap"].numbers(variant)
    assert stats.kstest(p.x, stats.beta(2, 1, scale=p.end).cdf).statistic == pytest.approx(p.answer)
    p = exercises["enough"].numbers(variant)
    enough, too_few = stats.binom.pmf(0, [p.answer, p.answer - 1], 1 / p.m)
    assert enough <= 1 / p.one_in < too_few

"""Checks for lesson 15, the classical tests."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby, pairwise
from statistics import NormalDist
from typing import Any

import numpy as np

from ... import quality
from ..._language import tr
from ...checks.authoring import Evident, Lesson, Method, Numbers, Pick, Wrong, judge, wrong_length
from ...generators import generator

lesson = Lesson("15")
_NORMAL = NormalDist()


def dice_numbers(pick: Pick) -> dict[str, Any]:
    faces, dice = pick(6, [6, 7, 8, 9, 12, 16, 20]), pick(4, [4, 5])
    hands, places = faces**dice, math.comb(dice, 2)
    different, fillings = math.perm(faces, dice), math.perm(faces, dice - 1)
    answer = (different / hands, places * fillings / hands)
    pick.require(abs(answer[0] / answer[1] - 1) > 0.03 and 2 * fillings != hands)
    return locals()


def pair_working(faces: int, dice: int) -> float:
    ways_to_choose_the_pair = dice * (dice - 1) / 2
    ways_to_choose_the_faces = math.perm(faces, dice - 1)
    chance: float = ways_to_choose_the_pair * ways_to_choose_the_faces / faces**dice
    return chance


@lesson.by_hand("dice", dice_numbers)
def dice(p: Numbers, all_different: Any, one_pair: Any) -> None:
    mistakes = {
        tr("That is the number of such throws. Go on to their probability."): p.different,
        tr("That counts each set of faces once, but the dice can show it in any order."): (
            math.comb(p.faces, p.dice) / p.hands
        ),
        tr("That is for ten digits. A die has its own number of faces."): (
            math.perm(10, p.dice) / 10**p.dice
        ),
    }
    method = tr(
        "Each die in turn must miss the faces already shown. Count "
        "those throws, and divide by the number of all throws."
    )
    judge.number(all_different, p.answer[0], mistakes, name="`all_different`", otherwise=method)
    mistakes = {
        tr("`one_pair` is the chance that two given dice make the pair. Any two could."): (
            p.fillings / p.hands
        ),
        tr("`one_pair` is the chance of at least a pair, which includes the higher hands."): (
            1 - p.answer[0]
        ),
    }
    judge.number(
        one_pair,
        p.answer[1],
        mistakes,
        name="`one_pair`",
        working=partial(pair_working, p.faces, p.dice),
        otherwise=tr(
            "Choose which two dice match, in no order. Then give "
            "different faces to the pair and to each other die."
        ),
    )


def rain_working(wet: int, dry: int, runs: int) -> float:
    days = wet + dry
    mean = 1 + 2 * wet * dry / days
    variance = (mean - 1) * (mean - 2) / (days - 1)
    z = (runs - mean) / math.sqrt(variance)
    return z


def rain_numbers(pick: Pick) -> dict[str, Any]:
    seed, alpha = pick(9, range(1, 400)), pick(0.05, [0.1, 0.05, 0.01])
    changes = generator("pcg64", seed).random(30) < 0.33
    days = "".join("DW"[total % 2] for total in np.cumsum(changes))
    wet, dry, runs = days.count("W"), days.count("D"), len(list(groupby(days)))
    pick.require(min(wet, dry) >= 11)
    mean = 1 + 2 * wet * dry / 30
    variance = (mean - 1) * (mean - 2) / 29
    answer, critical = rain_working(wet, dry, runs), _NORMAL.inv_cdf(1 - alpha / 2)
    pick.require(answer < -0.8 and abs(-answer - critical) > 0.2)
    rejected = -answer > critical
    comparison = ">" if rejected else "<"
    return locals()


@lesson.by_hand("rain", rain_numbers)
def rain(p: Numbers, z: Any, reject: Any) -> None:
    spread = math.sqrt(p.variance)
    mistakes = {
        tr("That is z with one run too few. Changes of weather are one fewer than runs."): (
            p.answer - 1 / spread
        ),
        tr("That is z with one run too many. A run goes on across a space."): p.answer + 1 / spread,
        tr("That divides by the variance. z is measured in standard deviations."): p.answer
        / spread,
        tr("That is z with ½ in the mean, as some books have it. Use the lesson's mean, with 1."): (
            p.answer + 0.5 / spread
        ),
        tr("That is z for a fair coin. Take the mean and variance from the wet and dry days."): (
            (p.runs - 15.5) / math.sqrt(29 / 4)
        ),
        tr("That is z for runs up and down. These are runs of two kinds."): (
            (p.runs - 59 / 3) / math.sqrt(451 / 90)
        ),
    }
    working = partial(rain_working, p.wet, p.dry, p.runs)
    method = tr(
        "Count the wet days, the dry days and the runs again. Then z is "
        "the runs less their mean, divided by their standard deviation."
    )
    judge.number(z, p.answer, mistakes, name="`z`", within=0.011, working=working, otherwise=method)
    other = tr(
        "`reject` is not right. Compare the size of z, without its sign, with the two-sided "
        "critical value at α = {alpha}.",
        alpha=p.alpha,
    )
    judge.choice(reject, p.rejected, {other: not p.rejected}, name="`reject`")


def waits_numbers(pick: Pick) -> dict[str, Any]:
    mean, n = pick(5, [2, 3, 4, 6, 8, 10]), pick(2000, [1000, 2500, 4000, 5000])
    alpha = pick(0.05, [0.1, 0.05, 0.02, 0.01])
    critical = _NORMAL.inv_cdf(1 - alpha / 2)
    answer = (waits_working(mean, n), 2 * _NORMAL.cdf(-critical / 2))
    return locals()


def waits_working(mean: float, n: int) -> float:
    variance = mean**2
    fourth_moment = 9 * mean**4
    variance_of_one_term = fourth_moment - variance**2
    standard_error = math.sqrt(variance_of_one_term / n)
    return standard_error


@lesson.by_hand("waits", waits_numbers, marks=2)
def waits(p: Numbers, standard_error: Any, true_level: Any) -> None:
    mistakes = {
        tr("That is the standard error for normal data."): p.answer[0] / 2,
        tr("That is the standard error for uniforms."): math.sqrt(1 / (180 * p.n)),
        tr("That is the standard error of the mean, not of s²."): p.mean / math.sqrt(p.n),
    }
    working = partial(waits_working, p.mean, p.n)
    method = tr(
        "The variance of s² is about (μ₄ − σ⁴)/n. Here μ₄ is "
        "the mean of (X − θ)⁴, and σ⁴ is the square of θ²."
    )
    judge.number(
        standard_error,
        p.answer[0],
        mistakes,
        name="`standard_error`",
        working=working,
        otherwise=method,
    )
    mistakes = {
        tr("`true_level` is the level that the rule claims. Its limits are too narrow."): p.alpha,
        tr("`true_level` counts one tail. The rule rejects on both sides."): p.answer[1] / 2,
    }
    judge.number(
        true_level,
        p.answer[1],
        mistakes,
        name="`true_level`",
        within=0.005,
        otherwise=tr(
            "Measure the colleague's limits in true standard "
            "errors, and add the normal tails beyond both."
        ),
    )


def six_gaps(rolls: Sequence[int], extra: int = 0, start: Sequence[int] = ()) -> list[int]:
    sixes = [*start, *(i for i, roll in enumerate(rolls) if roll == 6)]
    return [after - before - 1 + extra for before, after in pairwise(sixes)]


def gap_counts(
    gaps: list[int], k: int, total: int = 0, tail: float = 1
) -> tuple[list[int], list[float]]:
    """Return the observed and the expected count of each class."""
    observed = Counter(min(gap, k) for gap in gaps)
    chances = [*((5 / 6) ** j / 6 for j in range(k)), (5 / 6) ** k * tail]
    return [observed[j] for j in range(k + 1)], [(total or len(gaps)) * p for p in chances]


def gap_chi_square(gaps: list[int], k: int, total: int = 0, tail: float = 1) -> float:
    counts = zip(*gap_counts(gaps, k, total, tail), strict=True)
    return sum((seen - due) ** 2 / due for seen, due in counts)


def sixes_steps(rolls: Sequence[int], k: int) -> dict[str, Any]:
    gaps = six_gaps(rolls)
    observed, expected = gap_counts(gaps, k)
    return {
        tr("the gaps"): judge.Avoidable(gaps),
        tr("the number of gaps"): judge.Avoidable(len(gaps)),
        tr("the observed counts"): observed,
        tr("the expected counts"): expected,
    }


def throws(n: int, seed: int) -> list[int]:
    return [int(x) for x in 1 + generator("pcg32", seed).raw(n) % 6]


SIXES = [
    ([6, 6, 2, 6], 1),
    ([3, 6, 1, 1, 6, 6, 5, 2, 4, 6, 2], 2),
    ([1, 2, 6, 4, 6, 3, 3], 3),
    ([6, 6, 6, 6, 6, 6, 1, 6], 2),
    (throws(120, 1), 4),
    (throws(300, 2), 9),
]


@lesson.function("sixes", without=["quality"], takes="rolls, k")
def sixes(p: Numbers, sixes_statistic: Any) -> None:
    judge.function(
        sixes_statistic,
        lambda rolls, k: gap_chi_square(six_gaps(rolls), k),
        SIXES,
        {
            tr("Your gaps are each one too long. Two sixes running make a gap of 0."): (
                lambda rolls, k: gap_chi_square(six_gaps(rolls, extra=1), k)
            ),
            tr("You count the rolls before the first six as a gap."): (
                lambda rolls, k: gap_chi_square(six_gaps(rolls, start=[-1]), k)
            ),
            tr("Your expected counts are shares of the rolls. What is being counted?"): (
                lambda rolls, k: gap_chi_square(six_gaps(rolls), k, total=len(rolls))
            ),
            tr("Your expected counts are shares of the sixes, which are one more than the gaps."): (
                lambda rolls, k: gap_chi_square(six_gaps(rolls), k, total=rolls.count(6))
            ),
            tr(
                "Your last class expects only the gaps of exactly k, but holds the longer ones too."
            ): (lambda rolls, k: gap_chi_square(six_gaps(rolls), k, tail=1 / 6)),
        },
        tolerance=1e-4,
        steps=sixes_steps,
    )


@lesson.method("sixes")
def sixes_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Count only the rolls strictly between two sixes. Each class expects "
            "its share of the gaps, and the last takes in every longer gap."
        )
    )


MISDEAL = '''
def different_digits(x):
    """Count the different digits among the five decimals of x."""
    return len(set(str(int(x * 100_000))))
'''


@lesson.bug("misdeal", faulty=MISDEAL, without=["quality"])
def misdeal(p: Numbers, different_digits: Any) -> None:
    def dealing(cards: Callable[[float], str]) -> Callable[[float], int]:
        return lambda x: len(set(cards(x)))

    judge.function(
        different_digits,
        dealing(lambda x: f"{x:.5f}"[2:]),
        [
            *(0.43313, 0.08565, 0.29, 0.12345, 0.5, 0.00007, 0.0, 0.99999, 0.12599, 0.1251),
            0.00112,
            # A float's error shows in only some hands, so there must be many.
            *(hand / 100_000 for hand in range(30, 100_000, 1090)),
        ],
        {
            tr("Leading zeros are lost, and some hands are dealt one too low."): (
                dealing(lambda x: str(int(x * 100_000)))
            ),
            tr("The leading zeros are back, but some hands are one too low. Print x * 100_000."): (
                dealing(lambda x: f"{int(x * 100_000):05}")
            ),
            tr("The rounding is mended, but a whole number has no leading zeros."): (
                dealing(lambda x: str(round(x * 100_000)))
            ),
            tr(
                "Python prints no trailing zeros, and prints very small numbers with an exponent."
            ): (dealing(lambda x: str(x)[2:7])),
            tr("You count the 0 and the point before the decimals as well."): (
                dealing(lambda x: f"{x:.5f}")
            ),
        },
        steps=lambda x: {tr("the five decimals"): f"{x:.5f}"[2:]},
    )


@lesson.method("misdeal")
def misdeal_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The hand is exactly five decimals, with any zeros at "
            "either end, and with nothing from before the point."
        )
    )


def smuggle_numbers(pick: Pick) -> dict[str, Any]:
    seed, n = pick(15, range(100, 200)), pick(1000, [800, 1200, 1500])
    low = pick(0.6, [0.0, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8])
    high = round(low + 0.2, 1)
    pick.require(
        not quality.runs(generator("pcg64", seed).random(n), about=0.5, alpha=0.05).rejected
    )
    return locals()


@lesson.design("smuggle", smuggle_numbers)
def smuggle(p: Numbers, reordered: Any) -> None:
    u = np.array(judge.as_numbers(reordered, "`reordered`"), dtype=float)
    if len(u) != p.n:
        raise wrong_length("`reordered`", list(u), p.n)
    if not np.array_equal(np.sort(u), np.sort(generator("pcg64", p.seed).random(p.n))):
        raise Evident(
            tr("`reordered` does not hold the same values as `sample`. Change only the order.")
        )
    runs = quality.runs(u, about=0.5, alpha=0.05)
    if runs.rejected:
        raise Wrong(
            tr(
                "The runs test catches you: the number of runs is "
                "{observed:.0f}, where it expects {expected:.0f}.",
                observed=runs.observed,
                expected=runs.expected,
            )
        )
    gap = quality.gap(u, p.low, p.high, alpha=1e-6)
    if not gap.rejected:
        raise Wrong(
            tr(
                "The runs test is content, but the gap test has only χ² = "
                "{statistic:.1f}, and it needs {critical:.1f} to reject at that level.",
                statistic=gap.statistic,
                critical=gap.critical,
            )
        )


@lesson.method("smuggle")
def smuggle_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The runs test sees only which places hold a value below 0.5, so leave "
            "that pattern as it is. Bunch the interval's values within their own side."
        )
    )


def strict_numbers(pick: Pick) -> dict[str, Any]:
    n, alpha = pick(30, [30, 40, 50]), pick(0.01, [0.01, 0.005, 0.001])
    return {"n": n, "alpha": alpha, "sure": f"{100 * (1 - alpha):g}%"}


lesson.explain("strict", strict_numbers)

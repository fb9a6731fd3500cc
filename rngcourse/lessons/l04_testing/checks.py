"""Checks for lesson 04, testing a generator."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from ... import quality
from ..._display import shown
from ..._language import tr
from ...checks.authoring import Evident, Lesson, Method, Numbers, Pick, Wrong, judge, wrong_length
from ...generators import LCG

lesson = Lesson("04")


def table_numbers(pick: Pick) -> dict[str, Any]:
    expected = pick(20, [10, 20, 25, 40])
    misses = [pick(standard, range(-8, 9)) for standard in (6, -5, 2, -7)]
    misses.append(-sum(misses))
    counts, n = [expected + miss for miss in misses], 5 * expected
    pick.require(min(counts) >= 2)
    squares = sum(miss**2 for miss in misses)
    answer = squares / expected
    by_observed = sum(miss**2 / count for miss, count in zip(misses, counts, strict=True))
    pick.require(1.5 < answer < 9 and abs(by_observed / answer - 1) > 0.03)
    pvalue = math.exp(-answer / 2) * (1 + answer / 2)  # the tail for 4 degrees of freedom
    return locals()


def table_working(counts: list[int], n: int, bins: int) -> float:
    expected_count = n / bins
    squared_misses = [(count - expected_count) ** 2 for count in counts]
    statistic = sum(squared_misses) / expected_count
    return statistic


@lesson.by_hand("table", table_numbers)
def table(p: Numbers, statistic: Any, dof: Any) -> None:
    mistakes = {
        tr("That is the sum of the squared misses. Now put it on the scale of chance."): p.squares,
        tr("You divide by the observed counts. Divide by what each bin expects."): p.by_observed,
        tr("The misses cancel unless you square them first."): 0,
        tr("You divide by n. Divide by what one bin expects."): p.squares / p.n,
        tr("That is what proportions give. The statistic is made from the counts themselves."): (
            p.answer / p.n
        ),
        tr("You add the sizes of the misses. Square each one first."): (
            sum(map(abs, p.misses)) / p.expected
        ),
    }
    working = partial(table_working, p.counts, p.n, 5)
    method = tr(
        "Square each count's difference from the expected count, so that no "
        "term is negative. Add the squares, and divide by the expected count."
    )
    judge.number(
        statistic, p.answer, mistakes, name="`statistic`", working=working, otherwise=method
    )
    judge.integer(
        dof,
        4,
        {
            tr("`dof` counts every bin, but not every count is free: their total is fixed."): 5,
            tr("`dof` depends on the bins, not on the sample's size."): p.n - 1,
        },
        name="`dof`",
        otherwise=tr(
            "It is the number of counts that are free to vary, once their total is fixed."
        ),
    )


def turns(u: Sequence[float]) -> int:
    rising = [after > before for before, after in pairwise(u)]
    return sum(first != second for first, second in pairwise(rising))


def runs_moments(n: int) -> tuple[float, float]:
    return (2 * n - 1) / 3, (16 * n - 29) / 90


def runs_score(u: Sequence[float], runs: int, power: float = 0.5) -> float:
    mean, variance = runs_moments(len(u))
    return (runs - mean) / variance**power


def stream(n: int, seed: int = 2027) -> list[float]:
    return LCG(48271, 0, 2**31 - 1, seed).random(n).tolist()


def runs_steps(u: Sequence[float]) -> dict[str, Any]:
    count = turns(u) + 1
    mean, variance = runs_moments(len(u))
    return {
        tr("the number of values"): judge.Avoidable(len(u)),
        tr("the number of runs"): count,
        tr("the mean number of runs"): mean,
        tr("the variance of the number of runs"): variance,
        tr("the standard deviation of the number of runs"): math.sqrt(variance),
        tr("the number of runs less its mean"): count - mean,
    }


@lesson.function("runs", without=["quality"], takes="u")
def runs(p: Numbers, runs_z: Any) -> None:
    judge.function(
        runs_z,
        lambda u: runs_score(u, turns(u) + 1),
        [
            ([0.1, 0.4, 0.8, 0.3, 0.2, 0.6],),
            ([0.9, 0.1, 0.8, 0.2, 0.7],),
            ([0.2, 0.3, 0.5, 0.9],),
            ([0.8, 0.6, 0.5, 0.1, 0.3],),
            (stream(201),),
            *((stream(12, seed),) for seed in (10**6, 4 * 10**6, 10**7, 10**9)),
        ],
        {
            tr("You count the turning points. How many runs has a list with none?"): (
                lambda u: runs_score(u, turns(u))
            ),
            tr("You divide by the variance. z is measured in standard deviations."): (
                lambda u: runs_score(u, turns(u) + 1, power=1)
            ),
            tr(
                "You count runs above and below 1/2. Here a run is a stretch that rises, or falls."
            ): (lambda u: runs_score(u, len(list(groupby(x > 0.5 for x in u))))),
            tr("You count the steps that go up. A run is a whole stretch in one direction."): (
                lambda u: runs_score(u, sum(after > before for before, after in pairwise(u)))
            ),
            tr("That is the number of runs. Go on to z."): lambda u: turns(u) + 1,
            tr("Keep the sign: it says whether there are too many runs or too few."): (
                lambda u: abs(runs_score(u, turns(u) + 1))
            ),
            tr("The sign is reversed: z is observed minus expected."): (
                lambda u: -runs_score(u, turns(u) + 1)
            ),
        },
        tolerance=1e-3,
        steps=runs_steps,
    )


@lesson.method("runs")
def runs_method(p: Numbers) -> Method:
    return Method(
        tr(
            "A run is a stretch of steps that all go up, or all go down. Take "
            "the mean from their number, and divide by the standard deviation."
        )
    )


ROUNDED = '''
def pearson(counts):
    """Return the chi-square statistic of counts that should all be equal."""
    expected = round(sum(counts) / len(counts))
    return sum((count - expected) ** 2 / expected for count in counts)
'''


@lesson.bug("expected", faulty=ROUNDED, without=["quality"])
def expected(p: Numbers, pearson: Any) -> None:
    def using(mean: Any) -> Any:
        def statistic(counts: list[int]) -> float:
            each = mean(sum(counts) / len(counts))
            return sum((count - each) ** 2 for count in counts) / each

        return statistic

    judge.function(
        pearson,
        using(float),
        [
            ([14, 6, 13, 10, 7],),
            ([6, 8, 6, 6, 16, 4, 3, 5, 5, 5],),
            ([9, 4, 7],),
            ([5, 8, 6],),
            ([0, 3],),
        ],
        {
            tr("Your expected counts do not add up to n. Must they be whole numbers?"): using(
                round
            ),
            tr("Rounding down is still rounding. An average need not be whole."): using(math.floor),
            tr("Rounding up is still rounding. An average need not be whole."): using(math.ceil),
            tr("One decimal is closer, but why round at all?"): using(lambda mean: round(mean, 1)),
        },
        steps=lambda counts: {tr("the expected count"): sum(counts) / len(counts)},
    )


@lesson.method("expected")
def expected_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Every bin expects the total divided by the number of "
            "bins, unrounded. The terms of all the bins add up."
        )
    )


ONE_SIDED = '''
def ks_statistic(u):
    """Return D, the widest gap between the sample's CDF and the diagonal."""
    n = len(u)
    return max(abs(i / n - x) for i, x in enumerate(sorted(u), start=1))
'''


def widest(u: Sequence[float], ends: Sequence[int]) -> float:
    """The widest gap at the foot (0) or the top (1) of each step, in the order given."""
    return max(abs((i + end) / len(u) - x) for i, x in enumerate(u) for end in ends)


@lesson.bug("gap", faulty=ONE_SIDED, without=["quality"])
def gap(p: Numbers, ks_statistic: Any) -> None:
    judge.function(
        ks_statistic,
        lambda u: widest(sorted(u), [0, 1]),
        [
            ([0.9],),
            ([0.2],),
            ([0.55, 0.1, 0.95, 0.75, 0.7],),
            ([0.3, 0.1, 0.2],),
            ([0.1, 0.9, 0.95],),
            ([0.7, 0.1, 0.1, 0.1],),
            *((stream(n, seed=10**7 + 104729 * n),) for n in range(3, 41, 3)),
        ],
        {
            tr("You measure only at the top of each step."): lambda u: widest(sorted(u), [1]),
            tr("Now you measure only at the foot of each step."): lambda u: widest(sorted(u), [0]),
            tr("The staircase needs the values in order."): lambda u: widest(u, [0, 1]),
        },
        steps=lambda u: {
            tr("the values in order"): sorted(u),
            tr("the top of each step"): [(i + 1) / len(u) for i in range(len(u))],
            tr("the foot of each step"): judge.Avoidable([i / len(u) for i in range(len(u))]),
            tr("the widest gap at the top of a step"): judge.Avoidable(
                max((i + 1) / len(u) - x for i, x in enumerate(sorted(u)))
            ),
            tr("the widest gap at the foot of a step"): judge.Avoidable(
                max(x - i / len(u) for i, x in enumerate(sorted(u)))
            ),
        },
    )


@lesson.method("gap")
def gap_method(p: Numbers) -> Method:
    return Method(
        tr(
            "At each value the staircase has a foot and a top. "
            "D is the widest gap from the diagonal at either."
        )
    )


EDGES = '''
def count_bins(u, k):
    """Count the values in each of the k bins [j/k, (j+1)/k)."""
    edges = [j * (1 / k) for j in range(k + 1)]
    return [sum(edges[j] <= x < edges[j + 1] for x in u) for j in range(k)]
'''


def tally(bins: Sequence[int], k: int) -> list[int]:
    return [bins.count(j) for j in range(k)]


@lesson.bug("edges", faulty=EDGES, without=["quality"])
def edges(p: Numbers, count_bins: Any) -> None:
    def exact(x: float, k: int) -> Fraction:
        return Fraction(str(x)) * k

    judge.function(
        count_bins,
        lambda u, k: tally([math.floor(exact(x, k)) for x in u], k),
        [
            ([0.05, 0.62, 0.67, 0.99], 4),
            ([0.3, 0.7], 10),
            ([0.0, 0.2, 0.6, 0.6], 5),
            ([0.29, 0.57], 100),
            ([0.12, 0.125, 0.375], 8),
            ([0.2999999, 0.7000001], 10),
            ([0.3333, 0.3334, 0.9999999], 3),
            ([j / 100 for j in range(100)], 100),
            ([0.1, 0.2, 0.3, 0.5], 2),
            ([0.0, 0.8], 1),
        ],
        {
            tr("A value on an edge lands one bin too low. Print the edges."): lambda u, k: tally(
                [sum(j * (1 / k) <= x for j in range(1, k)) for x in u], k
            ),
            tr("That mends ten bins, but not a hundred. Print 0.29 * 100."): (
                lambda u, k: tally([int(x * k) for x in u], k)
            ),
            tr(
                "Your edges are exact, but the float 0.3 is just under 3/10. Make the edges floats."
            ): (lambda u, k: tally([math.floor(Fraction(x) * k) for x in u], k)),
            tr("Edges rounded to two decimals do not suit every k."): lambda u, k: tally(
                [sum(round(j / k, 2) <= x for j in range(1, k)) for x in u], k
            ),
            tr("Edges rounded to one decimal do not suit every k."): lambda u, k: tally(
                [sum(round(j * (1 / k), 1) <= x for j in range(1, k + 1)) for x in u], k
            ),
            tr("Your bins hold their right edge. They should hold their left."): (
                lambda u, k: tally([math.ceil(exact(x, k)) - 1 for x in u], k)
            ),
        },
        steps=lambda u, k: {
            tr("the edges"): judge.Avoidable([j / k for j in range(k + 1)]),
            tr("the upper edge of each bin"): judge.Avoidable([(j + 1) / k for j in range(k)]),
            tr("the bin of each value"): judge.Avoidable([math.floor(exact(x, k)) for x in u]),
        },
    )


@lesson.method("edges")
def edges_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Make each edge by one division, j/k, with no rounding. "
            "A bin holds its left edge, but not its right."
        )
    )


def forge_numbers(pick: Pick) -> dict[str, Any]:
    n, lag = pick(2000, range(2100, 4000, 100)), pick(5, range(4, 10))
    return locals()


@lesson.design("forge", forge_numbers)
def forge(p: Numbers, forged: Any) -> None:
    u = np.array(judge.as_numbers(forged, "`forged`"), dtype=float)
    if len(u) != p.n:
        raise wrong_length("`forged`", list(u), p.n)
    if outside := [x for x in u if not 0 <= x < 1]:
        raise Evident(tr("`forged` holds {value:g}, which is outside [0, 1).", value=outside[0]))
    if failed := [shown(r.name) for r in quality.battery(u).results if r.verdict == "fail"]:
        names, count = "; ".join(failed[:2]), len(failed)
        raise Wrong(
            tr(
                "The battery catches you, in {count} of its tests. They include: {names}.",
                count=count,
                names=names,
            )
        )
    result = quality.autocorrelation(u, p.lag, centred=True)
    if result.verdict != "fail":
        lags = range(1, 2 * p.lag + 2)
        tied = [k for k in lags if quality.autocorrelation(u, k, centred=True).verdict == "fail"]
        raise Wrong(
            tr(
                "The battery is fooled, but at lag {lag} the correlation "
                "is only {observed:.3f}, which is not enough to fail.",
                lag=p.lag,
                observed=result.observed,
            ),
            evidence=tr("Your values are tied at lag {lag} instead.", lag=tied[0]) if tied else "",
        )


@lesson.method("forge")
def forge_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The values must stay uniform and all different, as they do not if they are "
            "repeated or averaged. Yet each must lean on the one {lag} places before it.",
            lag=p.lag,
        )
    )


def alarms_numbers(pick: Pick) -> dict[str, Any]:
    tests = pick(60, [40, 50, 80, 100, 120])
    return {"tests": tests, "alarms": tests // 20 + 1}


lesson.explain("alarms", alarms_numbers)

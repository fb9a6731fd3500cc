"""Checks for lesson 18, testing a sampler."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

from ..._language import tr
from ...checks.authoring import Evident, Lesson, Method, Numbers, Pick, Wrong, judge

lesson = Lesson("18")


def chi_square(observed: list[int], expected: list[float]) -> float:
    return sum((o - e) ** 2 / e for o, e in zip(observed, expected, strict=True))


def exponential_counts(n: int, mean: float, cuts: list[int]) -> list[float]:
    beyond = [1, *(math.exp(-cut / mean) for cut in cuts), 0]
    return [n * (start - end) for start, end in pairwise(beyond)]


def classes_numbers(pick: Pick) -> dict[str, Any]:
    mean, n = pick(4, [4, 5, 6, 8]), pick(200, [100, 150, 200, 250])
    cuts = [pick(2, [1, 2, 3]), pick(5, [4, 5, 6]), pick(9, [8, 9, 10])]
    expected = exponential_counts(n, mean, cuts)
    misses = [pick(usual, [-9, -8, -7, -6, 6, 7, 8, 9]) for usual in (-9, 8, -6)]
    observed = [round(e) + miss for e, miss in zip(expected, misses, strict=False)]
    observed.append(n - sum(observed))
    cdf = [1 - math.exp(-cut / mean) for cut in cuts]
    terms = [(o - e) ** 2 / e for o, e in zip(observed, expected, strict=True)]
    answer = sum(terms)
    pick.require(min(observed) > 3 and min(expected) > 10)
    over_observed = sum((o - e) ** 2 / o for o, e in zip(observed, expected, strict=True))
    pick.require(abs(over_observed / answer - 1) > 0.05)
    return locals()


def counts_working(n: int, mean: float, cuts: list[int]) -> list[float]:
    cdf_at_the_cuts = [1 - math.exp(-cut / mean) for cut in cuts]
    probabilities = [high - low for low, high in pairwise([0, *cdf_at_the_cuts, 1])]
    expected_counts = [n * probability for probability in probabilities]
    return expected_counts


def statistic_working(observed: list[int], expected: list[float]) -> float:
    terms = [(o - e) ** 2 / e for o, e in zip(observed, expected, strict=True)]
    statistic = sum(terms)
    return statistic


@lesson.by_hand("classes", classes_numbers, marks=2)
def classes(p: Numbers, expected: Any, statistic: Any) -> None:
    mistakes: dict[str, Any] = {
        tr("`expected` holds the probabilities. Multiply each by the number of values."): (
            [e / p.n for e in p.expected]
        ),
        tr("`expected` shares the values equally, but these classes are not equally likely."): (
            [p.n / 4] * 4
        ),
        tr(
            "`expected` holds running totals. A class from a to b has the probability F(b) - F(a)."
        ): ([p.n * share for share in [*p.cdf, 1.0]]),
        tr("`expected` takes the mean for the rate. The rate is 1 divided by the mean."): (
            exponential_counts(p.n, 1 / p.mean, p.cuts)
        ),
    }
    working: Any = partial(counts_working, p.n, p.mean, p.cuts)
    method = tr(
        "A class from a to b expects n(F(b) − F(a)) values, where F(x) = 1 − exp(−x/{mean}).",
        mean=p.mean,
    )
    judge.sequence(
        expected, p.expected, mistakes, name="`expected`", working=working, otherwise=method
    )
    mistakes = {
        tr(
            "`statistic` divides by the observed counts. Divide by the expected ones."
        ): p.over_observed,
        tr("`statistic` leaves out the last class."): sum(p.terms[:3]),
    }
    # It may have been worked out from expected counts that were rounded to three figures.
    rounded = chi_square(p.observed, judge.as_numbers(expected))
    within = abs(rounded - p.answer) + 0.006 * max(1, p.answer / 5)
    working = partial(statistic_working, p.observed, p.expected)
    method = tr("Add up (observed − expected)²/expected over all four classes.")
    judge.number(
        statistic,
        p.answer,
        mistakes,
        name="`statistic`",
        within=within,
        working=working,
        otherwise=method,
    )


def pooling_numbers(pick: Pick) -> dict[str, Any]:
    n = pick(80, [60, 80, 100, 120, 150, 200, 300])
    mean = pick(1.5, [0.8, 1.0, 1.2, 1.4, 1.5, 1.6, 1.8, 2.0, 2.2])
    table = [round(n * math.exp(-mean) * mean**k / math.factorial(k), 2) for k in range(7)]
    table.append(round(n - sum(table), 2))
    start = max(k for k in range(8) if sum(table[k:]) >= 5)
    pooled, too_few = round(sum(table[start:]), 2), round(sum(table[start + 1 :]), 2)
    pick.require(min(table[:start]) >= 5 and table[-1] > 0 and 3 <= start <= 5)
    pick.require(table[start] < 5 < pooled - 0.2 and too_few < 4.8)
    answer = pooled, start - 1
    return locals()


def freedom_working(classes_after_pooling: int) -> int:
    return classes_after_pooling - 1 - 1


@lesson.by_hand("pooling", pooling_numbers)
def pooling(p: Numbers, last_expected: Any, freedom: Any) -> None:
    mistakes = {
        tr("`last_expected` is still below 5. Join one more class to it."): p.too_few,
        tr("`last_expected` takes in one class more than it needs to reach 5."): (
            p.pooled + p.table[p.start - 1]
        ),
    }
    method = tr(
        "Add the expected counts from the right-hand end, and stop when the total first reaches 5."
    )
    judge.number(last_expected, p.pooled, mistakes, name="`last_expected`", otherwise=method)
    mistakes = {
        tr(
            "`freedom` is the number of classes after pooling. The total and the fitted mean "
            "each take one away."
        ): p.start + 1,
        tr(
            "`freedom` is the number of classes less one. The total and the fitted mean each "
            "take one away."
        ): p.start,
    }
    method = tr(
        "Count the classes that are left after pooling. "
        "The total and the fitted mean each take one away."
    )
    judge.integer(
        freedom,
        p.start - 1,
        mistakes,
        name="`freedom`",
        working=partial(freedom_working, p.start + 1),
        otherwise=method,
    )


def widest_gap(v: list[float]) -> float:
    return max(max((i + 1) / len(v) - x, x - i / len(v)) for i, x in enumerate(v))


def gap_numbers(pick: Pick) -> dict[str, Any]:
    end = pick(10, [5, 10, 20])
    x = [end * pick(usual, range(3, 20)) / 20 for usual in (17, 8, 19, 16)]
    ordered = sorted(x)
    v = [round((each / end) ** 2, 6) for each in ordered]
    tops = [round((i + 1) / 4 - each, 6) for i, each in enumerate(v)]
    feet = [round(each - i / 4, 6) for i, each in enumerate(v)]
    answer = max(*tops, *feet)
    tops_only, sizes_of_tops = max(tops), max(map(abs, tops))
    unsorted = widest_gap([(each / end) ** 2 for each in x])
    as_uniform = widest_gap([each / end for each in ordered])
    others = [tops_only, sizes_of_tops, unsorted, as_uniform]
    pick.require(len(set(x)) == 4 and all(abs(other - answer) > 0.02 for other in others))
    pick.require(len({round(other, 2) for other in [tops_only, unsorted, as_uniform]}) == 3)
    pick.require(all(abs(sizes_of_tops - other) > 0.01 for other in [unsorted, as_uniform]))
    return locals()


def gap_working(x: list[float], end: float) -> float:
    values_of_the_cdf = [(each / end) ** 2 for each in sorted(x)]
    gaps_at_the_tops = [(i + 1) / 4 - v for i, v in enumerate(values_of_the_cdf)]
    gaps_at_the_feet = [v - i / 4 for i, v in enumerate(values_of_the_cdf)]
    widest = max(gaps_at_the_tops + gaps_at_the_feet)
    return widest


@lesson.by_hand("gap", gap_numbers)
def gap(p: Numbers, distance: Any) -> None:
    mistakes = {
        tr("`distance` is the widest gap at the top of a step. Look at the feet too."): p.tops_only,
        tr("`distance` measures each value from i/4 alone. Measure it from (i - 1)/4 too."): (
            p.sizes_of_tops
        ),
        tr("`distance` is what the values give in the order printed. Sort them first."): p.unsorted,
        tr("`distance` is the gap from a uniform target. Use the ramp's CDF."): p.as_uniform,
    }
    working = partial(gap_working, p.x, p.end)
    method = tr(
        "Sort the values, and apply F to each. Measure the i-th "
        "from both i/4 and (i − 1)/4, and take the widest gap."
    )
    judge.number(distance, p.answer, mistakes, name="`distance`", working=working, otherwise=method)


def ramp_cdf(x: float) -> float:
    return x**2 / 4


def logistic_cdf(x: float) -> float:
    return 1 / (1 + math.exp(-x))


def exponential_cdf(x: float) -> float:
    return 1 - math.exp(-x)


CUTS = [
    (ramp_cdf, [1, 1.5]),
    (exponential_cdf, [0.5, 1, 1.5, 2.5]),
    (logistic_cdf, [-2, 0, 1]),
    (logistic_cdf, [0.5]),
    (logistic_cdf, [1 / 7, 1 / 3]),
]


@lesson.function("chances", takes="cdf, cuts")
def chances(p: Numbers, class_chances: Any) -> None:
    def between(cdf: Callable[[float], float], cuts: list[float]) -> list[float]:
        return [high - low for low, high in pairwise([0, *map(cdf, cuts), 1])]

    mistakes = {
        tr("The classes at both ends are missing."): lambda cdf, cuts: between(cdf, cuts)[1:-1],
        tr("The class above the last cut is missing."): lambda cdf, cuts: between(cdf, cuts)[:-1],
        tr("The class below the first cut is missing."): lambda cdf, cuts: between(cdf, cuts)[1:],
        tr("These are running totals. A class from a to b has the probability F(b) - F(a)."): (
            lambda cdf, cuts: [*map(cdf, cuts), 1.0]
        ),
        tr("All but the last are running totals. A class from a to b has F(b) - F(a)."): (
            lambda cdf, cuts: [*map(cdf, cuts), 1 - cdf(cuts[-1])]
        ),
        tr(
            "Your first class starts at x = 0. It should take in every value below the first cut."
        ): (lambda cdf, cuts: [cdf(cuts[0]) - cdf(0), *between(cdf, cuts)[1:]]),
    }

    def steps(cdf: Callable[[float], float], cuts: list[float]) -> dict[str, Any]:
        totals = [0, *map(cdf, cuts), 1]
        return {
            tr("the CDF at each cut"): totals[1:-1],
            tr("the CDF at the lower end of each class, from 0"): judge.Avoidable(totals[:-1]),
            tr("the CDF at the upper end of each class, up to 1"): judge.Avoidable(totals[1:]),
            tr("the chance of every class, the two open ones included"): between(cdf, cuts),
        }

    judge.function(class_chances, between, CUTS, mistakes, steps=steps)


@lesson.method("chances")
def chances_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Take differences of the CDF's values. Use 0 before the first "
            "cut and 1 after the last, and call `cdf` only at the cuts."
        )
    )


SHARES = '''
def misfit(counts, chances):
    """Return the chi-square statistic for classes with these counts and these probabilities."""
    n = sum(counts)
    total = 0
    for count, chance in zip(counts, chances, strict=True):
        total += (count / n - chance) ** 2 / chance
    return total
'''
COUNTS = [
    ([30, 70], [0.5, 0.5]),
    ([18, 12, 20], [0.2, 0.3, 0.5]),
    ([410, 220, 190, 100, 80], [0.4, 0.25, 0.15, 0.125, 0.075]),
    ([7, 25, 9, 22], [0.1, 0.4, 0.2, 0.3]),
    ([40, 1, 2], [0.2, 0.5, 0.3]),
    ([12, 0, 19], [0.3, 0.1, 0.6]),
    ([7, 5, 11], [1 / 7, 2 / 7, 4 / 7]),
]


@lesson.bug("lenient", faulty=SHARES, without=["quality"])
def lenient(p: Numbers, misfit: Any) -> None:
    def right(counts: list[int], chances: list[float]) -> float:
        return chi_square(counts, [sum(counts) * chance for chance in chances])

    mistakes = {
        tr("The statistic is still n times too small: it compares proportions, not counts."): (
            lambda counts, chances: right(counts, chances) / sum(counts)
        ),
        tr("Each squared miss is divided by the probability. Divide it by the expected count."): (
            lambda counts, chances: right(counts, chances) * sum(counts)
        ),
        tr("The counts are compared with probabilities. Compare them with the expected counts."): (
            chi_square
        ),
    }

    def steps(counts: list[int], chances: list[float]) -> dict[str, Any]:
        expected = [sum(counts) * chance for chance in chances]
        misses = [count - due for count, due in zip(counts, expected, strict=True)]
        return {
            tr("the observed counts"): counts,
            tr("the number of values"): judge.Avoidable(sum(counts)),
            tr("the expected counts"): expected,
            tr("the square of each class's miss"): [miss**2 for miss in misses],
        }

    judge.function(misfit, right, COUNTS, mistakes, steps=steps)


@lesson.method("lenient")
def lenient_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each class expects n times its chance. Square its miss, "
            "divide by what it expects, and then add up the classes."
        )
    )


TAILS = [
    ([0.2, 3.5, 1.1, 4.0, 0.7], 3, 0.1),
    ([1, 2, 3, 4, 5, 6, 6, 2], 4, 1 / 3),
    ([-4.2, 0.3, 2.6, -2.9, 1.0, 0.1], 2, 0.025),
    ([0.5, 0.1, 0.9, 0.3], 2.3, 0.1),
    ([k / 50 for k in range(200)], 2.995, 0.05),
    ([9.1, 0.4, 0.2, 7.3], 5, 0.2),
    ([6.5, 8.0], 5, 0.2),
]


@lesson.function("tail", takes="values, threshold, q")
def tail(p: Numbers, tail_z: Any) -> None:
    def z(count: int, n: int, chance: float) -> float:
        return (count - n * chance) / math.sqrt(n * chance * (1 - chance))

    def right(values: list[float], t: float, chance: float) -> float:
        return z(sum(x > t for x in values), len(values), chance)

    def steps(values: list[float], t: float, chance: float) -> dict[str, Any]:
        count, mean = sum(x > t for x in values), len(values) * chance
        return {
            tr("the count above the threshold"): count,
            tr("the target's own probability, q"): chance,
            tr("the expected count"): judge.Avoidable(mean),
            tr("the standard deviation of the count"): judge.Avoidable(
                math.sqrt(mean * (1 - chance))
            ),
            tr("the count less its mean"): judge.Avoidable(count - mean),
        }

    mistakes = {
        tr("A value equal to the threshold is counted. Count only those above it."): (
            lambda values, t, chance: z(sum(x >= t for x in values), len(values), chance)
        ),
        tr("Values far below zero are counted too. Count only those above the threshold."): (
            lambda values, t, chance: z(sum(abs(x) > t for x in values), len(values), chance)
        ),
        tr("The factor 1 - q is missing from the variance."): (
            lambda values, t, chance: right(values, t, chance) * math.sqrt(1 - chance)
        ),
        tr("The miss is divided by the variance. Divide it by the square root of the variance."): (
            lambda values, t, chance: (
                right(values, t, chance) / math.sqrt(len(values) * chance * (1 - chance))
            )
        ),
    }
    judge.function(tail_z, right, TAILS, mistakes, steps=steps)


@lesson.method("tail")
def tail_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The count is binomial, with the target's chance q. Take "
            "off its mean, and divide by its standard deviation."
        )
    )


def enough_numbers(pick: Pick) -> dict[str, Any]:
    bits, one_in = pick(15, [8, 10, 11, 12, 13, 16]), pick(1000, [100, 1000, 10**4, 10**6])
    m = 2**bits
    exact = math.log(one_in) / -math.log1p(-1 / m)
    answer = math.ceil(exact)
    return locals()


@lesson.design("enough", enough_numbers)
def enough(p: Numbers, sample_size: Any) -> None:
    n = judge.as_number(sample_size, "`sample_size`")
    if n < 1:
        raise Wrong(tr("`sample_size` is a number of values, so it must be at least 1."))
    if n < p.exact:
        chance, one_in = math.exp(n * math.log1p(-1 / p.m)), p.one_in
        if n > 0.99 * p.exact:
            raise Evident(tr("`sample_size` is only just too small. Round it up, never down."))
        raise Wrong(
            tr(
                "`sample_size` is too small. With that many values, a sound sampler has none in "
                "the tail with probability {chance:.2g}, which is more than 1 in {one_in:,}.",
                chance=chance,
                one_in=one_in,
            )
        )
    if n > 1.1 * p.answer:
        raise Wrong(
            tr("`sample_size` is enough, but is over 10% more than the least that would do.")
        )
    judge.as_integer(n, "`sample_size`")


@lesson.method("enough")
def enough_method(p: Numbers) -> Method:
    return Method(
        tr(
            "A sound sampler has none of n values in the tail with the chance "
            "(1 − 1/{m})ⁿ. Solve for n with logarithms, all of one kind.",
            m=p.m,
        )
    )


lesson.explain("fitted")

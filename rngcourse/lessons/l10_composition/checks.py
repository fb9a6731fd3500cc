"""Checks for lesson 10, composition."""

import math
from functools import partial
from typing import Any

import numpy as np

from ..._language import tr
from ...checks.authoring import (
    Lesson,
    Method,
    Numbers,
    Pick,
    Recognised,
    Wrong,
    bars,
    draw_evenly,
    even_sample,
    judge,
    sentences,
)

lesson = Lesson("10")


def draws_numbers(pick: Pick) -> dict[str, Any]:
    p = pick(0.3, [0.2, 0.25, 0.3, 0.35, 0.4])
    width, start = pick(4, [3, 4, 5, 6]), pick(10, [8, 10, 12, 15])
    u1, u2 = pick(0.45, [0.45, 0.5, 0.55]), pick(0.64, [0.04, 0.09, 0.16, 0.64, 0.81])
    u3, u4 = pick(0.15, [0.05, 0.1, 0.15]), pick(0.9, [0.7, 0.75, 0.8, 0.9])

    def flat(u: float) -> float:
        return round(width * u, 6)

    def ramp(u: float) -> float:
        return round(start + 5 * math.sqrt(u), 6)

    answer = [ramp(u2), flat(u4)]
    return locals()


def draws_working(u: list[float], width: float, start: float) -> list[float]:
    _, second, _, fourth = u
    slow_time = start + 5 * math.sqrt(second)
    quick_time = width * fourth
    return [slow_time, quick_time]


@lesson.by_hand("draws", draws_numbers)
def draws(p: Numbers, minutes: Any) -> None:
    mistakes = {
        tr("You used the first uniform of each pair twice. It only chooses the component."): (
            [p.ramp(p.u1), p.flat(p.u3)]
        ),
        tr(
            "The cut is in the wrong place. The quick kind "
            "takes the start of [0, 1), up to its weight."
        ): [p.flat(p.u2), p.flat(p.u4)],
        tr("The components are the wrong way round. A uniform below the cut chooses the first."): (
            [p.flat(p.u2), p.ramp(p.u4)]
        ),
        tr("You multiplied each value by its weight. A weight says only how often it is chosen."): (
            [(1 - p.p) * p.answer[0], p.p * p.answer[1]]
        ),
        tr(
            "You use one uniform for each customer. Each "
            "takes two: one to choose, one for the time."
        ): ([p.ramp(p.u1), p.flat(p.u2) if p.u2 < p.p else p.ramp(p.u2)]),
        tr("Within each pair the jobs are swapped: the first uniform chooses the component."): [
            p.flat(u) if chooser < p.p else p.ramp(u) for u, chooser in [(p.u1, p.u2), (p.u3, p.u4)]
        ],
    }
    working = partial(draws_working, [p.u1, p.u2, p.u3, p.u4], p.width, p.start)
    method = [
        tr(
            "That customer takes {chooser} to choose the component, "
            "and then {u} for that component's inverse CDF.",
            chooser=chooser,
            u=u,
        )
        for chooser, u in [(p.u1, p.u2), (p.u3, p.u4)]
    ]
    judge.sequence(minutes, p.answer, mistakes, name="`minutes`", working=working, otherwise=method)


def areas_numbers(pick: Pick) -> dict[str, Any]:
    flat, slope, curve = pick(2, range(2, 6)), pick(6, [2, 4, 6, 8]), pick(20, [4, 8, 12, 16, 20])
    parts = [flat, slope // 2, curve // 4]
    total = sum(parts)
    pick.require(len(set(parts)) == 3)
    answer = [part / total for part in parts]
    return locals()


def areas_working(flat: float, slope: float, curve: float, total: float) -> list[float]:
    weight_of_the_constant = flat / total
    area_under_the_second_term = slope / (1 + 1) / total
    area_under_the_cubic_term = curve / (3 + 1) / total
    return [weight_of_the_constant, area_under_the_second_term, area_under_the_cubic_term]


@lesson.by_hand("areas", areas_numbers)
def areas(p: Numbers, weights: Any) -> None:
    heights = [p.flat, p.slope, p.curve]
    mistakes = {
        tr("These follow the coefficients. A weight is an area: integrate each term."): (
            [height / sum(heights) for height in heights]
        ),
        tr("These are the terms' heights at x = 1. Find the area under each."): (
            [height / p.total for height in heights]
        ),
        tr("Weights must add up to 1. Remember the fraction in front of the bracket."): p.parts,
        tr("These are in reverse order. Start with the constant term."): p.answer[::-1],
    }
    working = partial(areas_working, p.flat, p.slope, p.curve, p.total)
    method = tr(
        "Each weight is the area under its term: integrate "
        "the term from 0 to 1, and divide by {total}.",
        total=p.total,
    )
    judge.sequence(weights, p.answer, mistakes, name="`weights`", working=working, otherwise=method)


def exponential(u: float, rate: float) -> float:
    return -math.log(1 - u) / rate


def two_exponentials(p: float, rate1: float, rate2: float) -> Any:
    def pdf(x: Any) -> Any:
        return p * rate1 * np.exp(-rate1 * x) + (1 - p) * rate2 * np.exp(-rate2 * x)

    return judge.density(pdf, 0, 25 / min(rate1, rate2))


@lesson.function("calls", without=["sampling.mixture"], takes="rng, p, rate1, rate2")
def calls(p: Numbers, call_length: Any) -> Any:
    def attempt(share: float, rate1: float, rate2: float) -> Any:
        def reused(rng: Any) -> float:
            u = rng.random()
            return exponential(u, rate1 if u < share else rate2)

        def reused_from_the_top(rng: Any) -> float:
            u = rng.random()
            return exponential(1 - u, rate1 if u < share else rate2)

        def blended(rng: Any) -> float:
            first, second = exponential(rng.random(), rate1), exponential(rng.random(), rate2)
            return share * first + (1 - share) * second

        mistakes = {
            tr(
                "That is a weighted average of two calls. Choose one kind, and draw only it."
            ): blended,
            tr("The uniform that chose the kind also gives the length. Take a fresh one."): reused,
            tr("One uniform does two jobs. Choose with one, and invert another."): (
                reused_from_the_top
            ),
            tr("The weights are the wrong way round: p belongs to rate1."): (
                two_exponentials(1 - share, rate1, rate2)
            ),
            tr("You use each rate as a mean. A high rate should make a short call."): (
                two_exponentials(share, 1 / rate1, 1 / rate2)
            ),
            tr(
                "You mix the rates and draw one exponential. Each call has one rate or the other."
            ): (lambda rng: exponential(rng.random(), share * rate1 + (1 - share) * rate2)),
        }
        target = two_exponentials(share, rate1, rate2)
        return judge.sampler(call_length, target, [share, rate1, rate2], mistakes)

    picture = attempt(0.7, 2, 0.25)
    attempt(0.25, 0.5, 3)
    return picture


@lesson.method("calls")
def calls_method(p: Numbers) -> Method:
    return Method(
        tr(
            "One uniform chooses `rate1` with probability p. A second "
            "gives the length, which is shorter when the rate is higher."
        ),
        {
            tr("an exponential value with the rate `rate1`"): lambda rng, share, rate1, rate2: (
                exponential(rng.random(), rate1)
            ),
            tr("an exponential value with the rate `rate2`"): lambda rng, share, rate1, rate2: (
                exponential(rng.random(), rate2)
            ),
            tr(
                "an exponential value with the chosen rate"
            ): lambda rng, share, rate1, rate2, rate: exponential(rng.random(), rate),
        },
    )


def in_stages(rates: list[float]) -> Any:
    """The distribution of a sum of exponentials whose rates all differ."""
    factors = [math.prod(s / (s - r) for s in rates if s != r) for r in rates]
    terms = list(zip(factors, rates, strict=True))
    return judge.density(
        lambda x: sum(k * r * np.exp(-r * x) for k, r in terms), 0, 30 / min(rates)
    )


@lesson.function("repair", takes="rng, rates")
def repair(p: Numbers, repair_time: Any) -> Any:
    def attempt(rates: list[float]) -> Any:
        mistakes = {
            tr("That is a single exponential, as when all the stages share one uniform."): (
                judge.law("expon", scale=sum(1 / rate for rate in rates))
            ),
            tr("You add the rates. It is the lengths that add."): judge.law(
                "expon", scale=1 / sum(rates)
            ),
            tr("That is the average of the stages, not their total."): (
                in_stages([rate * len(rates) for rate in rates])
            ),
            tr("You use each rate as a mean. A high rate should make a short stage."): (
                in_stages([1 / rate for rate in rates])
            ),
            tr("You choose one stage at random, which makes a mixture. Every stage must happen."): (
                lambda rng: exponential(rng.random(), rates[int(len(rates) * rng.random())])
            ),
        }
        return judge.sampler(repair_time, in_stages(rates), [rates], mistakes)

    attempt([3, 4])
    judge.sampler(repair_time, judge.law("expon", scale=0.5), [[2]], n=2000)
    judge.sampler(repair_time, judge.law("gamma", 2, scale=0.5), [[2, 2]], n=2000)
    return attempt([0.5, 1, 0.25])


@lesson.method("repair")
def repair_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each stage needs its own uniform and its own rate, and then "
            "the lengths add. No one rate can stand for rates that differ."
        ),
        {tr("the length of the stage"): lambda rng, rates, rate: exponential(rng.random(), rate)},
    )


WRONG_EXPONENT = '''
def bulb_life(rng, r):
    """Return the lifetime of one bulb."""
    y = (1 - rng.random()) ** (-1 / (r + 1))
    return -math.log(1 - rng.random()) / y
'''


@lesson.bug("bulbs", faulty=WRONG_EXPONENT, without=["sampling.continuous_mixture"])
def bulbs(p: Numbers, bulb_life: Any) -> Any:
    from scipy.special import expn

    def law(r: int) -> Any:
        return judge.density(lambda x: expn(r, x), 0, 30)

    def attempt(r: int) -> Any:
        def upside_down(rng: Any) -> float:
            return exponential(rng.random(), (1 - rng.random()) ** (1 / r))

        mistakes = {
            tr(
                "These bulbs belong to r = {value}. That is the power in the density of Y.",
                value=r + 1,
            ): (law(r + 1)),
            tr("These bulbs fail at rate 1/Y, not at rate Y."): upside_down,
            tr(
                "These lives are one exponential, with the right mean. Each bulb needs its own Y."
            ): (judge.law("expon", scale=r / (r + 1))),
        }
        return judge.sampler(bulb_life, law(r), [r], mistakes, n=40_000)

    attempt(3)  # first, since with r = 2 several slips give the same values
    return attempt(2)


@lesson.method("bulbs")
def bulbs_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Y must come from inverting its CDF, the integral of its density. The "
            "life is then exponential with the rate Y, and needs no other factor."
        ),
        {tr("a value from the density of Y"): lambda rng, r: (1 - rng.random()) ** (-1 / r)},
    )


def match_numbers(pick: Pick) -> dict[str, Any]:
    mean = pick(4, [2, 4, 6, 8, 10, 12])
    sd = pick(6, range(mean + 2, 3 * mean))
    between = (sd**2 - mean**2) / 2
    step = mean // 2
    answer = between / (between + step**2), mean - step, mean + between / step
    return locals()


@lesson.design("match", match_numbers)
def match(p: Numbers, share: Any, mean1: Any, mean2: Any) -> None:
    share = judge.as_number(share, "`share`")
    means = judge.as_number(mean1, "`mean1`"), judge.as_number(mean2, "`mean2`")
    if not 0 <= share <= 1:
        raise Wrong(tr("`share` is a probability, so it must be from 0 to 1."))
    if not all(1e-100 < each < 1e100 for each in means):
        raise Wrong(tr("The mean of an exponential must be positive, and of a sensible size."))

    def average(first: float, second: float) -> float:
        return float(share * first + (1 - share) * second)

    mean = average(*means)
    between = average(*((each - mean) ** 2 for each in means))
    sd = math.sqrt(between + average(*(each**2 for each in means)))
    if not math.isclose(mean, p.mean, rel_tol=0.01):
        slips = {
            tr("It would be right if `share` were the weight of the second kind."): means[::-1],
            tr("It would be right if `mean1` and `mean2` were rates."): [
                1 / each for each in means
            ],
        }
        known = (t for t, m in slips.items() if math.isclose(average(*m), p.mean, rel_tol=0.01))
        raise Wrong(
            sentences(
                tr("Your mixture has mean {mean:.4g}, not {mean2}.", mean=mean, mean2=p.mean),
                next(known, ""),
            )
        )
    if not math.isclose(sd, p.sd, rel_tol=0.01):
        variances = {
            tr("You have left out the spread within each exponential."): between,
            tr(
                "You count the spread between the two means once. It comes in "
                "twice, since it also raises the average variance within them."
            ): sd**2 - between,
            tr(
                "You have matched the mean square, from which the square of the mean must come off."
            ): (sd**2 + mean**2),
        }
        known = (t for t, v in variances.items() if math.isclose(v, p.sd**2, rel_tol=0.01))
        way = tr("Move the two means further apart.")
        if sd > p.sd:
            way = tr("Move the two means closer together.")
        raise Wrong(
            sentences(
                tr("The mean is right, but the standard deviation is {sd:.4g}.", sd=sd),
                next(known, way),
            )
        )


def coin_numbers(pick: Pick) -> dict[str, Any]:
    return {"far": pick(10, [6, 8, 12, 14, 20])}


lesson.explain("coin", coin_numbers)


def bins_numbers(pick: Pick) -> dict[str, Any]:
    edges = [0, pick(10, [5, 10, 15]), pick(30, [25, 30, 40]), pick(90, [80, 100, 120])]
    heights = [pick(4, [3, 4, 5]), pick(7, [6, 8, 9]), 2]
    areas = (np.diff(edges) * heights).tolist()
    return locals()


@lesson.function("bins", bins_numbers, without=["sampling.mixture"], takes="rng")
def bins(p: Numbers, journey_time: Any) -> Any:
    mistakes = {
        tr("These values choose a bar by its height. Which bar should be the likeliest?"): (
            bars(p.heights, p.edges)
        ),
        tr("These values choose each bar equally often."): bars([1, 1, 1], p.edges),
    }
    values = judge.draw(journey_time, n=50_000)
    try:
        picture = judge.sample(values, bars(p.areas, p.edges), mistakes)
    except Wrong as wrong:
        is_rounded = 100 * len(np.unique(values)) < len(values)  # which moves values between bars
        is_outside = values.min() < 0 or values.max() > p.edges[-1]
        if isinstance(wrong, Recognised) or is_rounded or is_outside:
            raise
        fault = bar_shares(values, p.edges, p.areas)
        raise Wrong(sentences(fault, wrong.lead), wrong.picture) from None
    even_sample(draw_evenly(journey_time), bars(p.areas, p.edges), mistakes)
    return picture


@lesson.method("bins")
def bins_method(p: Numbers) -> Method:
    total = sum(p.areas)
    return Method(
        tr(
            "Choose the bar from the running totals of the areas. Then "
            "add a fresh uniform share of its width to its left edge."
        ),
        {
            tr("the first bar's share of the area"): lambda rng: p.areas[0] / total,
            tr("the first two bars' share of the area"): lambda rng: sum(p.areas[:2]) / total,
            tr("the width of the bar"): lambda rng, j: p.edges[j + 1] - p.edges[j],
        },
    )


def bar_shares(values: Any, edges: list[int], areas: list[int]) -> str:
    """Say which bar is furthest from being chosen as often as it should be, if any is far."""
    found, wanted = np.histogram(values, edges)[0] / len(values), np.divide(areas, sum(areas))
    errors = abs(found - wanted) / np.sqrt(wanted * (1 - wanted) / len(values))
    worst = int(np.argmax(errors))
    low, high, share = edges[worst], edges[worst + 1], found[worst]
    if errors[worst] < 4:
        return tr(
            "Each bar is chosen as often as it should be, so look at the value within the bar."
        )
    if share > wanted[worst]:
        return tr(
            "The bar from {low} to {high} is chosen too often, {share:.0%} of the time.",
            low=low,
            high=high,
            share=share,
        )
    return tr(
        "The bar from {low} to {high} is chosen too seldom, {share:.0%} of the time.",
        low=low,
        high=high,
        share=share,
    )

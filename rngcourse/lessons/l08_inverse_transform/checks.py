"""Checks for lesson 08, the inverse transform."""

import math
from functools import partial
from typing import Any

from ..._language import tr
from ...checks.authoring import (
    Evident,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    bars,
    judge,
    sentences,
)

lesson = Lesson("08")


def power_numbers(pick: Pick) -> dict[str, Any]:
    b = pick(4, [2, 3, 5, 6, 8, 10])
    root = pick(0.6, [0.3, 0.4, 0.7, 0.8, 0.9])
    u, answer = round(root**3, 3), round(b * root, 1)
    by_density = math.sqrt(u * b**3 / 3)
    pick.require(abs(by_density / answer - 1) > 0.03)
    return locals()


def power_working(b: float, u: float) -> float:
    constant_in_the_CDF = 3 / b**3 / 3
    cube_of_the_variate = u / constant_in_the_CDF
    variate = cube_of_the_variate ** (1 / 3)
    return variate


@lesson.by_hand("power", power_numbers)
def power(p: Numbers, x: Any) -> None:
    mistakes = {
        tr("That solves f(x) = u. Integrate the density first, and invert the CDF."): p.by_density,
        tr("That is F(u). Go the other way: find the x at which F reaches u."): (p.u / p.b) ** 3,
        tr("That would be right on [0, 1]. Look at the constant in F."): p.root,
        tr(
            "That has the area u on its right. It is a fair variate, but F(x) = u wants the left."
        ): (p.b * (1 - p.u) ** (1 / 3)),
        tr("That takes a square root, where a cube must be undone."): math.sqrt(p.u * p.b**3),
        tr("That stretches u evenly over the interval, as if the density were flat."): p.u * p.b,
    }
    method = tr("Integrate the density to find F(x), and solve F(x) = {u} for x.", u=p.u)
    judge.number(
        x,
        p.answer,
        mistakes,
        name="`x`",
        working=partial(power_working, p.b, p.u),
        otherwise=method,
    )


def awkward_numbers(pick: Pick) -> dict[str, Any]:
    jump, gap_start = pick(0.2, [0.1, 0.3, 0.4]), pick(2, [2, 4, 6])
    level, gap_end = round(jump + 0.4, 1), gap_start + pick(3, range(1, 5))
    end = gap_end + pick(4, [2, 4, 6])
    u = [round(jump / 2, 2), round(jump + 0.1, 1), level, round((1 + level) / 2, 2)]
    answer = [0.0, gap_start / 4, float(gap_start), (gap_end + end) / 2]
    return locals()


def awkward_working(
    u: list[float], jump: float, level: float, gap_start: float, gap_end: float, end: float
) -> list[float]:
    _, second, _, last = u
    way_up_the_first_slope = (second - jump) / 0.4
    second_wait = way_up_the_first_slope * gap_start
    way_up_the_last_slope = (last - level) / (1 - level)
    last_wait = gap_end + way_up_the_last_slope * (end - gap_end)
    return [0.0, second_wait, gap_start, last_wait]


@lesson.by_hand("awkward", awkward_numbers)
def awkward(p: Numbers, waits: Any) -> None:
    def except_for(index: int, value: float) -> list[float]:
        return [*p.answer[:index], value, *p.answer[index + 1 :]]

    mistakes = {
        tr(
            "The third u is the height of the flat stretch. Lesson 7's table rule would "
            "take the right end, but this exercise asks for the least x with F(x) ≥ u."
        ): (except_for(2, p.gap_end)),
        tr("No wait is negative. The first u is below the top of the jump: where does it hit F?"): (
            except_for(0, (p.u[0] - p.jump) / 0.4 * p.gap_start)
        ),
        tr(
            "The third u is the height of the flat stretch, and you take its "
            "middle, where no wait ever falls. Take the least x with F(x) ≥ u."
        ): except_for(2, (p.gap_start + p.gap_end) / 2),
    }
    working = partial(awkward_working, p.u, p.jump, p.level, p.gap_start, p.gap_end, p.end)
    method = [
        tr(
            "Find the piece of the CDF that holds u = {u}. Take off the probability "
            "below that piece, and see what share of the piece's own is left.",
            u=u,
        )
        for u in p.u
    ]
    judge.sequence(waits, p.answer, mistakes, name="`waits`", working=working, otherwise=method)


@lesson.function("pareto", takes="rng, k, b")
def pareto(p: Numbers, claim: Any) -> Any:
    for shape, least in [(2.5, 100.0), (5.0, 2.0)]:
        mistakes = {
            tr("Your claims start at 1. Where has the smallest claim gone from your formula?"): (
                judge.law("pareto", shape)
            ),
            tr("Your claims are all below the smallest claim. Look at the sign of the exponent."): (
                judge.law("powerlaw", shape, scale=least)
            ),
            tr("The tail is far too long. Undoing a power k takes the power 1/k."): (
                judge.law("pareto", 1 / shape, scale=least)
            ),
            tr(
                "These claims solve f(x) = u. Integrate the density first, and invert the CDF."
            ): judge.law("pareto", shape + 1, scale=(shape * least**shape) ** (1 / (shape + 1))),
            tr("The tail is too short. The exponent in F is k: k + 1 belongs to the density."): (
                judge.law("pareto", shape + 1, scale=least)
            ),
        }
        picture = judge.sampler(
            claim, judge.law("pareto", shape, scale=least), [shape, least], mistakes
        )
    return picture


@lesson.method("pareto")
def pareto_method(p: Numbers) -> Method:
    return Method(tr("Integrate the density from b to find F(x), and solve F(x) = U for x."))


WAIT = '''
def waiting_time(u, mean):
    """Turn a uniform u from [0, 1) into an exponential wait with this mean."""
    return math.log(u) / mean
'''


@lesson.bug("wait", faulty=WAIT, without=["sampling"])
def wait(p: Numbers, waiting_time: Any) -> Any:
    for mean in (5.0, 0.5):
        mistakes = {
            tr("That is a base-10 logarithm."): judge.law("expon", scale=mean / math.log(10))
        }
        picture = judge.transform(waiting_time, judge.law("expon", scale=mean), [mean], mistakes)
    try:
        usable = judge.as_number(waiting_time(0.0, 5.0)) >= 0
    except Wrong:
        usable = False
    if not usable:
        raise Evident(
            tr(
                "The distribution is right, but one fault is left. A generator "
                "can give exactly 0, and then your function gives no finite wait."
            )
        )
    return picture


@lesson.method("wait")
def wait_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The wait solves 1 − exp(−x/mean) = u, so it "
            "is never negative, and grows with the mean."
        )
    )


def pieces_numbers(pick: Pick) -> dict[str, Any]:
    middle, mass = pick(2, [1, 2, 4, 5]), pick(0.6, [0.5, 0.6, 0.7, 0.8])
    end = middle + pick(8, [8, 10, 20])
    first, second = round(mass / middle, 6), round((1 - mass) / (end - middle), 6)
    answer = first, second
    return locals()


PIECES = '''
def repair_time(u):
    """Turn a uniform u into a repair time, in hours."""
    if u < @{mass}:
        return u / @{first}
    return @{middle} + u / @{second}
'''


@lesson.bug("pieces", pieces_numbers, faulty=PIECES, without=["sampling"])
def pieces(p: Numbers, repair_time: Any) -> Any:
    def law(*edges: float) -> Any:
        masses = [p.mass, *[0] * (len(edges) - 3), 1 - p.mass]
        return bars(masses, edges)

    shift, overlap = p.mass / p.second, p.second * p.middle
    mistakes = {
        tr("The long repairs come out too long. How much of u has the first piece used up?"): (
            law(0, p.middle, p.middle + shift, p.end + shift)
        ),
        tr("The long repairs have the right spread, but start from 0. Where should they begin?"): (
            bars([p.mass + overlap, 1 - p.mass - overlap], [0, p.middle, p.end - p.middle])
        ),
    }
    picture = judge.transform(repair_time, law(0, p.middle, p.end), mistakes=mistakes)
    judge.as_number(repair_time(p.mass))  # one of the branches must take the cut itself
    return picture


@lesson.method("pieces")
def pieces_method(p: Numbers) -> Method:
    return Method(
        tr(
            "In each piece, take from u the probability below the piece, "
            "divide by its density, and add the time at which it starts."
        ),
        {
            tr("the probability of the first piece"): lambda u: p.mass,
            tr("the time within the second piece"): lambda u: (u - p.mass) / p.second,
            tr("the inverse CDF of the second piece"): lambda u: p.middle + (u - p.mass) / p.second,
        },
    )


def bearing_numbers(pick: Pick) -> dict[str, Any]:
    early, late = pick(400, range(200, 701, 50)), pick(1500, range(1000, 3001, 250))
    low, high = -math.log(0.9), -math.log(0.1)
    k = math.log(high / low) / math.log(late / early)
    s = late / high ** (1 / k)
    answer = k, s
    return locals()


def bearing_working(early: float, late: float) -> list[float]:
    ratio_of_the_logarithms = math.log(1 - 0.9) / math.log(1 - 0.1)
    shape = math.log(ratio_of_the_logarithms) / math.log(late / early)
    scale = late / (-math.log(1 - 0.9)) ** (1 / shape)
    return [shape, scale]


@lesson.design("bearing", bearing_numbers)
def bearing(p: Numbers, shape: Any, scale: Any) -> None:
    k, s = judge.as_number(shape, "`shape`"), judge.as_number(scale, "`scale`")
    working = partial(bearing_working, p.early, p.late)
    if k <= 0 or s <= 0:
        raise Wrong(
            sentences(tr("Both must be positive."), judge.slip([k], working, whole=False)).strip()
        )
    if abs(k - p.s) < 0.02 * p.s and abs(s - p.k) < 0.02 * p.k:
        raise Evident(tr("You have swapped the two. The scale is the one measured in hours."))
    if abs(k - 1 / p.k) < 0.02 / p.k:
        raise Evident(tr("`shape` is upside down. The inverse CDF has the power 1/k, not k."))
    for hours, wanted in [(p.early, 0.1), (p.late, 0.9)]:
        exponent = min(k, 10**6) * (math.log(hours) - math.log(s))
        failed = -math.expm1(-math.exp(min(exponent, 10)))
        if abs(failed - wanted) > 0.005:
            found = tr(
                "By {hours:,} hours, {failed:.1%} of your bearings have failed, not {wanted:.0%}.",
                hours=hours,
                failed=failed,
                wanted=wanted,
            )
            if some_scale_suits(k, p.early, p.late):
                fault = tr("`shape` will do, but `scale` is not right.")
                cause = judge.slip([p.k, s], working)
            else:
                fault = tr("`shape` is not right: no scale would meet both figures with it.")
                cause = judge.slip([k], working, whole=False)
            raise Wrong(sentences(fault, cause), evidence=found)


@lesson.method("bearing")
def bearing_method(p: Numbers) -> Method:
    return Method(
        tr(
            "At each of the two times, (t/s)ᵏ equals −ln(1 − F), a natural logarithm. "
            "Their ratio gives k, and then either gives s: round nothing on the way."
        )
    )


def some_scale_suits(shape: float, early: float, late: float) -> bool:
    """The shape alone fixes the ratio of −ln(1 − F) at the two times."""
    least, most = math.log(0.105) / math.log(0.895), math.log(0.095) / math.log(0.905)
    return math.log(least) <= shape * math.log(late / early) <= math.log(most)


lesson.explain("backwards")

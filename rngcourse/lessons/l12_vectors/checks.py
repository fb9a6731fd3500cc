"""Checks for lesson 12, random vectors."""

import math
from functools import partial
from typing import Any

import numpy as np

from ..._language import tr
from ...checks.authoring import (
    FALSE_ALARM,
    Evident,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    as_function,
    draw_evenly,
    even_sample,
    is_sequence,
    judge,
    sentences,
    shown,
    with_steps,
    wrong_length,
)

lesson = Lesson("12")


def field_numbers(pick: Pick) -> dict[str, Any]:
    wide, tall = pick(10, [10, 20, 30, 50]), pick(6, [4, 6, 8, 12])
    root, u2 = pick(0.7, [0.4, 0.6, 0.7, 0.8, 0.9]), pick(0.25, [0.2, 0.25, 0.5, 0.75])
    u1 = round(root**2, 2)
    pick.require(u1 != u2)
    answer = [round(wide * root, 6), round(tall * root * u2, 6)]
    return locals()


def field_working(u1: float, u2: float, wide: float, tall: float) -> list[float]:
    first_coordinate = wide * math.sqrt(u1)
    height_of_the_slice = tall * first_coordinate / wide
    second_coordinate = height_of_the_slice * u2
    return [first_coordinate, second_coordinate]


@lesson.by_hand("field", field_numbers)
def field(p: Numbers, point: Any) -> None:
    mistakes = {
        tr("You drew X₁ uniformly. The slices differ in length, so its marginal is not flat."): (
            [p.wide * p.u1, p.tall * p.u1 * p.u2]
        ),
        tr("X₁ is right, but X₂ ignores it. How tall is the field at your X₁?"): (
            [p.answer[0], p.tall * p.u2]
        ),
        tr("The uniforms are the wrong way round: U₁ gives X₁."): (
            [p.wide * math.sqrt(p.u2), p.tall * math.sqrt(p.u2) * p.u1]
        ),
        tr(
            "That X₁ suits a field that is tallest on the left. This one is tallest on the right."
        ): ([side * (1 - math.sqrt(1 - p.u1)) for side in (p.wide, p.tall * p.u2)]),
        tr("X₁ comes from applying the CDF to U₁. Invert it instead."): (
            [side * p.u1**2 for side in (p.wide, p.tall * p.u2)]
        ),
    }
    working = partial(field_working, p.u1, p.u2, p.wide, p.tall)
    method = [
        tr(
            "The part of the field to the left of X₁ is a smaller "
            "triangle, and its share of the area must be U₁."
        ),
        tr(
            "Given X₁, the point is uniform on the upright slice from "
            "0 to the sloping side, so X₂ is U₂ times that height."
        ),
    ]
    judge.sequence(point, p.answer, mistakes, name="`point`", working=working, otherwise=method)


def factor_numbers(pick: Pick) -> dict[str, Any]:
    l11, l22 = pick(3, range(2, 7)), pick(4, range(2, 7))
    l21 = pick(-2, [-4, -3, -2, 2, 3, 4])
    s11, s21, s22 = l11**2, l11 * l21, l21**2 + l22**2
    answer = [float(l11), float(l21), float(l22)]
    return locals()


def factor_working(s11: float, s21: float, s22: float) -> list[float]:
    first_entry = math.sqrt(s11)
    middle_entry = s21 / first_entry
    last_entry = math.sqrt(s22 - middle_entry**2)
    return [first_entry, middle_entry, last_entry]


@lesson.by_hand("factor", factor_numbers)
def factor(p: Numbers, entries: Any) -> None:
    mistakes = {
        tr("The last entry gives Z₂ all the variance of X₂, but Z₁ already supplies some of it."): (
            [p.l11, p.l21, math.sqrt(p.s22)]
        ),
        tr("The last entry still needs its square root."): [p.l11, p.l21, p.l22**2],
        tr("The middle entry must have the sign of the covariance."): [p.l11, -p.l21, p.l22],
        tr("These are the entries of Σ itself. You need its square root."): [p.s11, p.s21, p.s22],
    }
    working = partial(factor_working, p.s11, p.s21, p.s22)
    method = [
        tr("L₁₁² is the variance of X₁."),
        tr("L₁₁L₂₁ is the covariance, with its sign."),
        tr("L₂₁² + L₂₂² is the variance of X₂, and neither square is negative."),
    ]
    judge.sequence(entries, p.answer, mistakes, name="`entries`", working=working, otherwise=method)


def usual_pair(z1: float, z2: float, sigma1: float, sigma2: float, rho: float) -> list[float]:
    return [sigma1 * z1, sigma2 * (rho * z1 + math.sqrt(1 - rho**2) * z2)]


def pair_steps(z1: float, z2: float, sigma1: float, sigma2: float, rho: float) -> dict[str, Any]:
    """Other maps are right too, so a function may do without any of these."""
    x1, x2 = usual_pair(z1, z2, sigma1, sigma2, rho)
    weight = math.sqrt(1 - rho**2)
    factor = [[sigma1, 0], [sigma2 * rho, sigma2 * weight]]
    steps = {
        tr("the part of X₂ that comes from z1, before stretching"): rho * z1,
        tr("the weight √(1 − ρ²) of z2"): weight,
        tr("X₂ before it is stretched"): x2 / sigma2,
        tr("the Cholesky factor of the covariance matrix"): factor,
        "X₁": x1,
        "X₂": x2,
    }
    return {label: judge.Avoidable(value) for label, value in steps.items()}


@lesson.function("pair", without=["sampling"], takes="z1, z2, sigma1, sigma2, rho")
def pair(p: Numbers, normal_pair: Any) -> None:
    """Any straight-line map with the right means and covariances passes."""
    student = as_function(normal_pair)

    def attempt(sigma1: float, sigma2: float, rho: float) -> None:
        def at(z1: float, z2: float) -> Any:
            values = judge.as_numbers(student(z1, z2, sigma1, sigma2, rho), "`normal_pair(…)`")
            if len(values) != 2:
                raise Evident(
                    tr("Return two numbers, X₁ and X₂, not {values}.", values=shown(values))
                )
            return np.array(values, dtype=float)

        centre = at(0.0, 0.0)
        matrix = np.column_stack([at(1.0, 0.0) - centre, at(0.0, 1.0) - centre])
        tried = tr(
            "The check tried sigma1 = {sigma1}, sigma2 = {sigma2} and rho = {rho}.",
            sigma1=sigma1,
            sigma2=sigma2,
            rho=rho,
        )
        if not all(np.allclose(at(*z), centre + matrix @ z) for z in [(-0.7, 1.9), (2.3, -0.4)]):
            raise Wrong(
                tr("Each result should be a multiple of z1 plus a multiple of z2, and no more.")
            )
        if not np.allclose(centre, 0):
            raise Wrong(tr("Your means are not 0. What should z1 = z2 = 0 give?"), evidence=tried)
        deviations = np.linalg.norm(matrix, axis=1)
        for name, found, wanted in zip(["X₁", "X₂"], deviations, [sigma1, sigma2], strict=True):
            if not math.isclose(found, wanted, rel_tol=1e-6):
                hint = tr("The variance of a z1 + b z2 is a² + b².")
                if math.isclose(found, wanted**2):
                    hint = tr("Multiply by the standard deviation, not the variance.")
                raise Wrong(
                    sentences(
                        tr(
                            "Your {name} has standard deviation {found:.3g}.",
                            name=name,
                            found=found,
                        ),
                        hint,
                        tried,
                    )
                )
        found = matrix[0] @ matrix[1] / (sigma1 * sigma2)
        if not math.isclose(found, rho, abs_tol=1e-6):
            raise Wrong(
                sentences(
                    tr(
                        "The spreads are right but the correlation is "
                        "{found:z.3g}. How much of X₂ should come from z1?",
                        found=found,
                    ),
                    tried,
                )
            )

    for case in [(2, 5, 0.6), (3, 0.5, -0.9), (1, 1, 0), (2, 3, 0.5)]:
        try:
            attempt(*case)
        except Evident:
            raise
        except Wrong as wrong:
            cases = [(1, 2, *case), (-0.7, 1.9, 3, 0.5, -0.9), (2.3, -0.4, 4, 7, 0.3)]
            with_steps(wrong, student, usual_pair, cases, pair_steps)
            raise


@lesson.method("pair")
def pair_method(p: Numbers) -> Method:
    return Method(
        tr(
            "First mix z1 and z2 with weights whose squares add up to 1. "
            "Only then multiply each coordinate by its standard deviation."
        )
    )


def require_independent(u: Any, v: Any, diagnosis: str) -> None:
    """Given two samples that are each uniform, require the pairs to fill the square."""
    from scipy import stats

    counts, _, _ = np.histogram2d(u, v, bins=6, range=[(0, 1), (0, 1)])
    if stats.chisquare(counts.ravel()).pvalue < FALSE_ALARM:
        raise Wrong(diagnosis)


CROWDED_CENTRE = '''
def raindrop(rng):
    """Return a point (x1, x2), uniform in the disc of radius 1."""
    radius = rng.random()
    angle = 2 * math.pi * rng.random()
    return radius * math.cos(angle), radius * math.sin(angle)
'''


def along_a_chord(rng: Any) -> float:
    x = rng.random()
    return math.hypot(x, rng.random() * math.sqrt(1 - x * x))


@lesson.bug("rain", faulty=CROWDED_CENTRE)
def rain(p: Numbers, raindrop: Any) -> None:
    x1, x2 = judge.draw(raindrop, width=2).T
    radius, turn = np.hypot(x1, x2), np.arctan2(x2, x1) / (2 * np.pi) % 1
    mistakes = {
        tr(
            "Every distance is equally likely, but an outer ring has more area than an inner one."
        ): (judge.law("uniform")),
        tr(
            "The centre is more crowded than ever, as when the CDF is applied and not its inverse."
        ): (judge.law("powerlaw", 0.5)),
        tr(
            "This is what comes of taking x uniformly, and then y along "
            "its chord. But short chords should be chosen less often."
        ): along_a_chord,
    }
    wrong_distance = tr("The distance from the centre is not right.")
    wrong_angle = tr("The angle, taken as a fraction of a turn, is not right.")
    judge.sample(radius, judge.law("powerlaw", 2), mistakes, about=wrong_distance)
    judge.sample(turn, judge.law("uniform"), about=wrong_angle)
    spiral = tr("Distance and angle are each right, but they depend on each other.")
    require_independent(radius**2, turn, spiral)
    x1, x2 = np.moveaxis(draw_evenly(raindrop, width=2), -1, 0)
    even_sample(np.hypot(x1, x2), judge.law("powerlaw", 2), about=wrong_distance)
    even_sample(np.arctan2(x2, x1) / (2 * np.pi) % 1, judge.law("uniform"), about=wrong_angle)


@lesson.method("rain")
def rain_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The distance must have the CDF r², and the angle must be uniform over a "
            "whole turn. Or reject points from a square that covers the whole pond."
        ),
        {
            tr("a distance with the CDF r²"): lambda rng: math.sqrt(rng.random()),
            tr("an angle that is uniform over 2π radians"): lambda rng: math.tau * rng.random(),
            tr("a uniform value from −1 to 1"): lambda rng: 2 * rng.random() - 1,
        },
    )


@lesson.function("failures", takes="rng")
def failures(p: Numbers, failure_times: Any) -> Any:
    x1, x2 = judge.draw(failure_times, width=2).T
    if (x1 >= x2).all():
        raise Wrong(tr("X₂ is never the later time."))
    if (x1 > x2).any():
        raise Wrong(
            tr(
                "In {mean:.0%} of your pairs the second failure comes before the "
                "first, so the later time does not take account of the earlier.",
                mean=np.mean(x1 > x2),
            )
        )
    mistakes = {
        tr(
            "It is half as large as it should be, as when "
            "two exponentials are drawn and then sorted."
        ): (judge.law("expon", scale=0.5))
    }
    judge.sample(x1, judge.law("expon"), mistakes, about=tr("X₁ is not right."))
    if np.allclose(x2 / x1, x2[0] / x1[0]):
        raise Wrong(
            tr(
                "X₁ is right, but X₂ is always the same "
                "multiple of it: it has no uniform of its own."
            )
        )
    picture = judge.sample(x2, judge.law("gamma", 2), about=tr("X₁ is right, but X₂ is not."))
    judge.sample(
        x2 - x1, judge.law("expon"), about=tr("Both marginals are right, but not X₂ − X₁.")
    )
    require_independent(
        np.exp(-x1),
        np.exp(x1 - x2),
        tr("Both marginals are right, but not the joint density: the gap depends on X₁."),
    )
    x1, x2 = np.moveaxis(draw_evenly(failure_times, width=2), -1, 0)
    even_sample(x1, judge.law("expon"), about=tr("X₁ is not right."))
    even_sample(x2 - x1, judge.law("expon"), about=tr("X₂ − X₁ is not right."))
    return picture


@lesson.method("failures")
def failures_method(p: Numbers) -> Method:
    def wait(rng: Any) -> float:
        return -math.log(1 - rng.random())

    return Method(
        tr(
            "Draw one time from its marginal, found by integrating f over "
            "the other. Then draw the other from f divided by that marginal."
        ),
        {
            tr("an exponential value with mean 1"): wait,
            tr("a value from the marginal of X₂, which is x₂ exp(−x₂)"): lambda rng: (
                wait(rng) + wait(rng)
            ),
        },
    )


def opposed_numbers(pick: Pick) -> dict[str, Any]:
    options = [0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95]
    r12, r13 = pick(0.8, options), pick(0.9, options)
    answer = r12 * r13 - math.sqrt((1 - r12**2) * (1 - r13**2))
    return locals()


@lesson.design("opposed", opposed_numbers)
def opposed(p: Numbers, loadings: Any) -> None:
    if not is_sequence(loadings):
        raise Wrong(
            tr(
                "`loadings` should be a list of three rows, not {loadings}.",
                loadings=shown(loadings),
            )
        )
    rows = [judge.as_numbers(row, f"`loadings[{i}]`") for i, row in enumerate(loadings)]
    if len(rows) != 3:
        raise wrong_length("`loadings`", rows, 3)
    for i, row in enumerate(rows):
        if len(row) != 3 and len({len(each) for each in rows}) > 1:
            raise wrong_length(f"`loadings[{i}]`", row, 3, decimals=True)
    matrix = np.array(rows, dtype=float)
    if abs(matrix).max(initial=0) > 1e100:
        raise Wrong(tr("An entry of `loadings` is far too large."))
    covariance, by_columns = matrix @ matrix.T, matrix.T @ matrix
    wanted_row = [1, p.r12, p.r13]
    fits = [
        len(c) == 3 and np.allclose(c[0], wanted_row, atol=0.005) for c in (covariance, by_columns)
    ]
    if fits == [False, True]:
        raise Wrong(tr("`loadings` is transposed. Each share has a row, not a column."))
    if len(rows[0]) == 3 and np.allclose(rows[0], wanted_row) and np.allclose(matrix, matrix.T):
        raise Wrong(
            tr("That is a table of correlations. `loadings` is a matrix L that gives them.")
        )
    for j, variance in enumerate(covariance.diagonal(), 1):
        if abs(variance - 1) > 0.005:
            raise Wrong(
                tr(
                    "Share {j} has variance {variance:.4g}, not 1. A "
                    "variance is the sum of the squares along a row.",
                    j=j,
                    variance=variance,
                )
            )
    for j, wanted in [(2, p.r12), (3, p.r13)]:
        if abs((found := covariance[0, j - 1]) - wanted) > 0.005:
            raise Wrong(
                tr(
                    "Shares 1 and {j} have correlation {found:z.3g}, not {wanted}.",
                    j=j,
                    found=found,
                    wanted=wanted,
                )
            )
    if covariance[1, 2] > p.answer + 0.01:
        raise Wrong(
            tr(
                "The conditions hold, and shares 2 and 3 have correlation "
                "{value:z.3g}. It can go lower: set the parts that they "
                "do not owe to share 1 against each other.",
                value=covariance[1, 2],
            )
        )


lesson.explain("cross")

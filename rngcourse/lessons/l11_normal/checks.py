"""Checks for lesson 11, normal variates."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..._language import tr, tr_later
from ...checks.authoring import (
    Evident,
    LentSource,
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    draw_evenly,
    even_sample,
    from_seed,
    judge,
    sentences,
    shown,
    trial,
)

lesson = Lesson("11")


def radius_of(u: float) -> float:
    return math.sqrt(-2 * math.log(u))


def point(radius: float, angle: float) -> list[float]:
    return [radius * math.cos(angle), radius * math.sin(angle)]


def box_muller(u1: float, u2: float) -> list[float]:
    return point(radius_of(u1), math.tau * u2)


def weights_numbers(pick: Pick) -> dict[str, Any]:
    mu, sigma = pick(50, range(30, 80, 5)), pick(8, range(6, 13))
    u1 = pick(0.2, [0.05, 0.1, 0.15, 0.2, 0.25, 0.3])
    u2 = pick(0.4, [0.35, 0.4, 0.45, 0.55, 0.6, 0.7, 0.8, 0.85])
    radius, z = radius_of(u1), box_muller(u1, u2)
    answer = [mu + sigma * value for value in z]
    pick.require(min(answer) > 10)
    return locals()


def weights_working(u1: float, u2: float, mu: float, sigma: float) -> list[float]:
    radius = math.sqrt(-2 * math.log(u1))
    angle = 2 * math.pi * u2
    standard_normals = [radius * math.cos(angle), radius * math.sin(angle)]
    weights = [mu + sigma * z for z in standard_normals]
    return weights


@lesson.by_hand("weights", weights_numbers)
def weights(p: Numbers, pair: Any) -> None:
    def scaled(z: list[float], by: float = p.sigma) -> list[float]:
        return [p.mu + by * value for value in z]

    angle = math.tau * p.u2
    mistakes = {
        tr("Those are the standard normals. Now stretch and shift them."): p.z,
        tr("The values are right, but give the one from the cosine first."): p.answer[::-1],
        tr("The angle lacks its 2π."): scaled(point(p.radius, p.u2)),
        tr("Your calculator is set to degrees, but the angle is in radians."): (
            scaled(point(p.radius, math.radians(angle)))
        ),
        tr("That is a base-10 logarithm. Use the natural one, ln."): (
            scaled(point(math.sqrt(-2 * math.log10(p.u1)), angle))
        ),
        tr("The radius lacks its square root."): scaled(point(p.radius**2, angle)),
        tr("You multiply by the variance. Use the standard deviation."): scaled(p.z, p.sigma**2),
        tr("That is a sound method, but here U₁ gives the radius and U₂ the angle."): (
            scaled(box_muller(p.u2, p.u1))
        ),
        tr("That is a sound method, but here the radius comes from U₁, not 1 − U₁."): (
            scaled(box_muller(1 - p.u1, p.u2))
        ),
    }
    working = partial(weights_working, p.u1, p.u2, p.mu, p.sigma)
    method = tr(
        "The radius is √(−2 ln U₁), and the angle is 2πU₂ radians. Multiply "
        "each normal value by the standard deviation, and then add the mean."
    )
    judge.sequence(pair, p.answer, mistakes, name="`pair`", working=working, otherwise=method)


def disc_numbers(pick: Pick) -> dict[str, Any]:
    edge, middle = [0.05, 0.1, 0.9, 0.95], [0.2, 0.25, 0.3, 0.35, 0.65, 0.7, 0.75, 0.8]
    u = [pick(0.1, edge), pick(0.95, edge), pick(0.35, middle), pick(0.8, middle)]
    v = [round(2 * value - 1, 6) for value in u]
    outside, s = v[0] ** 2 + v[1] ** 2, v[2] ** 2 + v[3] ** 2
    stretch = radius_of(s) / math.sqrt(s)
    answer = [v[2] * stretch, v[3] * stretch]
    return locals()


def disc_working(u1: float, u2: float) -> list[float]:
    point = [2 * u - 1 for u in (u1, u2)]
    squared_distance = sum(v**2 for v in point)
    stretch = math.sqrt(-2 * math.log(squared_distance) / squared_distance)
    normals = [v * stretch for v in point]
    return normals


def polar(v1: float, v2: float) -> list[float]:
    s = v1**2 + v2**2
    return [v * math.sqrt(abs(2 * math.log(s) / s)) for v in (v1, v2)]


@lesson.by_hand("disc", disc_numbers)
def disc(p: Numbers, normals: Any) -> None:
    def stretched(by: float) -> list[float]:
        return [by * v for v in p.v[2:]]

    root = math.sqrt(p.s)
    mistakes = {
        tr("That is the right point of the disc. Now stretch it."): stretched(1),
        tr("You multiply V by the radius, but the cosine and sine are V/√S."): stretched(
            radius_of(p.s)
        ),
        tr("S is the squared distance V₁² + V₂², with no square root."): (
            stretched(radius_of(root) / math.sqrt(root))
        ),
        tr("The division by S belongs inside the square root."): stretched(radius_of(p.s) / p.s),
        tr("That is a base-10 logarithm. Use the natural one, ln."): (
            stretched(p.stretch / math.sqrt(math.log(10)))
        ),
        tr("You use the first two U as they are. Turn each into V = 2U − 1."): polar(*p.u[:2]),
        tr("The right pair, but you use the U as they are, not V = 2U − 1."): polar(*p.u[2:]),
        tr("You stretch the first point, which is outside the circle."): polar(*p.v[:2]),
        tr("A rejected point uses up both of its uniforms. You have kept the second."): (
            polar(*p.v[1:3])
        ),
    }
    working = partial(disc_working, *p.u[2:])
    method = tr(
        "Take the first pair whose point V = 2U − 1 has S = "
        "V₁² + V₂² below 1. Multiply each V by √(−2 ln S / S)."
    )
    judge.sequence(normals, p.answer, mistakes, name="`normals`", working=working, otherwise=method)


@lesson.function("sums", without=["sampling"], takes="u")
def sums(p: Numbers, standardised_sum: Any) -> None:
    def over(divisor: Callable[[int], float]) -> Callable[[list[float]], float]:
        return lambda u: (sum(u) - len(u) / 2) / divisor(len(u))

    judge.function(
        standardised_sum,
        over(lambda n: math.sqrt(n / 12)),
        [([0.9, 0.4, 0.7],), ([0.25],), ([0.6] * 12,), ([k / 53 for k in range(48)],)],
        {
            tr("Subtracting 6 suits twelve uniforms only."): lambda u: sum(u) - 6,
            tr("The mean is right, but the spread is 1 only when n = 12."): over(lambda n: 1),
            tr("You divide by the variance. Use the standard deviation."): over(lambda n: n / 12),
            tr("Variances add up, but standard deviations do not."): over(
                lambda n: n / math.sqrt(12)
            ),
            tr("A uniform does not have variance 1."): over(math.sqrt),
            tr("You always get 0. Take off the mean of uniforms, and not that of this list."): (
                lambda u: 0.0
            ),
        },
        steps=lambda u: {
            tr("the number of values"): judge.Avoidable(len(u)),
            tr("the sum of the values"): judge.Avoidable(sum(u)),
            tr("the mean of such a sum"): judge.Avoidable(len(u) / 2),
            tr("the variance of such a sum"): judge.Avoidable(len(u) / 12),
            tr("the standard deviation of such a sum"): judge.Avoidable(math.sqrt(len(u) / 12)),
            tr("the sum less its mean"): sum(u) - len(u) / 2,
        },
    )


@lesson.method("sums")
def sums_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The shift and the scale depend only on n, and not on the "
            "values: each uniform has the mean 1/2 and the variance 1/12."
        )
    )


NO_TWO_PI = '''
def normal_pair(rng):
    """Return two independent standard normal values."""
    u1, u2 = 1 - rng.random(), rng.random()
    radius = math.sqrt(-2 * math.log(u1))
    return radius * math.cos(u2), radius * math.sin(u2)
'''


WRONG_RADIUS = tr_later("The distance from the origin is not right.")
WRONG_ANGLE = tr_later(
    "The radius is right, but the angle is not spread evenly over one turn of 2π radians."
)


@lesson.bug("wedge", faulty=NO_TWO_PI, without=["sampling"])
def wedge(p: Numbers, normal_pair: Any) -> Any:
    z1, z2 = judge.draw(normal_pair, width=2).T
    angle = np.arctan2(z2, z1) % math.tau
    if angle.max() <= 1.001:
        raise Wrong(tr("Every angle is between 0 and 1 radian. How many radians make a full turn?"))
    if angle.max() <= math.pi + 0.001:
        raise Wrong(tr("The points go at most half-way round: the second value is never negative."))
    if z1.min() >= 0:
        raise Wrong(tr("The first value of the pair is never negative."))
    if abs(np.corrcoef(z1, z2)[0, 1]) > 0.99:
        raise Wrong(tr("The points lie on one line: each value of a pair fixes the other."))
    normal, turn, rayleigh = (
        judge.law("norm"),
        judge.law("uniform", 0, math.tau),
        judge.law("rayleigh"),
    )
    try:
        judge.sample(z1, normal, about=tr("The first value of the pair is not normal."))
        picture = judge.sample(z2, normal, about=tr("The second value of the pair is not normal."))
    except Wrong:  # say which half of the method is at fault, if just one is
        judge.sample(np.hypot(z1, z2), rayleigh, about=tr(WRONG_RADIUS))
        judge.sample(angle, turn, about=tr(WRONG_ANGLE))
        raise
    judge.sample(angle, turn, about=tr("The two values are not independent: the angle is uneven."))
    judge.sample(np.hypot(z1, z2), rayleigh, about=tr(WRONG_RADIUS))
    # 360 radians is 57.3 turns: so nearly even that only evenly spread uniforms show it.
    runs = draw_evenly(normal_pair, width=2)
    even_sample(np.hypot(runs[..., 0], runs[..., 1]), rayleigh, about=tr(WRONG_RADIUS))
    even_sample(np.arctan2(runs[..., 1], runs[..., 0]) % math.tau, turn, about=tr(WRONG_ANGLE))
    return picture


@lesson.method("wedge")
def wedge_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The cosine and the sine must share one radius and "
            "one angle, each made from a uniform of its own."
        ),
        {tr("an angle that is uniform over 2π radians"): lambda rng: math.tau * rng.random()},
    )


LOG_OF_ZERO = '''
def to_normals(u1, u2):
    """Return the Box-Muller pair for any u1 and u2 in [0, 1)."""
    radius = math.sqrt(-2 * math.log(u1))
    angle = 2 * math.pi * u2
    return radius * math.cos(angle), radius * math.sin(angle)
'''


@lesson.bug("zero", faulty=LOG_OF_ZERO, without=["sampling"])
def zero(p: Numbers, to_normals: Any) -> None:
    judge.function(
        to_normals,
        box_muller,
        [(0.5, 0.125), (0.2, 0.4), (0.9, 0.7), (0.001, 0.3), (1e-6, 0.3), (0.6, 0.0)],
        also=[lambda u1, u2: box_muller(1 - u1, u2)],
        tolerance=1e-4,  # room for adding a tiny number to u1
        steps=lambda u1, u2: {tr("the radius"): radius_of(u1), tr("the angle"): math.tau * u2},
    )
    for u1 in (0.0, 1 - 2**-53):
        call = f"to_normals({u1}, 0.125)"
        result = to_normals(u1, 0.125)
        values = judge.as_numbers(result, f"`{call}`")
        if len(values) != 2:
            raise Wrong(
                tr(
                    "{call} should return two numbers, not {result}.",
                    call=call,
                    result=shown(result),
                )
            )
        if math.hypot(*values) > 10:  # even u1 = 2^-64 gives only 9.4
            raise Wrong(
                tr(
                    "{call} returned {result}. That is finite, but "
                    "so far out that it would spoil a simulation.",
                    call=call,
                    result=shown(result),
                )
            )


@lesson.method("zero")
def zero_method(p: Numbers) -> Method:
    return Method(
        tr(
            "An ordinary u1 must give Box-Muller's own pair, with nothing added "
            "to it and with π in full. Only the logarithm of 0 must be avoided."
        )
    )


SMALL_MULTIPLIER = '''
def noise(seed, n):
    """Return n standard normal values, the same ones for the same seed."""
    rng = rc.LCG(a=131, c=0, m=2**35, seed=seed)
    u1, u2 = rng.random((n, 2)).T
    return np.sqrt(-2 * np.log(1 - u1)) * np.sin(2 * np.pi * u2)
'''


EVEN_SEED = 2026


@lesson.bug("tails", faulty=SMALL_MULTIPLIER)
def tails(p: Numbers, noise: Any) -> Any:
    z, normal = judge.seeded(noise, 200_000), judge.law("norm")
    expected = judge.law("poisson", len(z) * normal.sf(3.6))
    fewest, most = expected.interval(1 - 1e-9)
    picture = judge.sample(z[: len(z) // 2], normal)
    below, above, total, due = np.sum(z < -3.6), np.sum(z > 3.6), len(z), expected.mean()
    if not (fewest <= below <= most and fewest <= above <= most):
        raise Wrong(
            tr(
                "The histogram is right, but the tails are not. Of "
                "{total:,} values, {below:,} are below −3.6 and {above:,} "
                "above 3.6, where about {due:.0f} should be on each side.",
                total=total,
                below=below,
                above=above,
                due=due,
            )
        )
    # It takes this many values to tell a sum of twelve uniforms from a normal.
    more = [from_seed(noise, trial.seed(seed), len(z)) for seed in (12345, 987_654_321)]
    z = np.concatenate([z, *more])
    count, expected = np.sum(abs(z) > 3), judge.law("poisson", len(z) * 2 * normal.sf(3))
    if count < expected.ppf(1e-9):
        raise Wrong(
            tr(
                "Of {count:,} values, {count2:,} are beyond ±3, where about "
                "{mean:,.0f} should be. The tails are still too thin.",
                count=len(z),
                count2=count,
                mean=expected.mean(),
            )
        )
    if len(following := z[1:][abs(z[:-1]) > 3.3]) >= 100:
        about = tr(
            "The tails are there now, but the values that follow an extreme one are not free."
        )
        judge.sample(following, normal, about=about, independent=False)
    about = tr("It works for some seeds, but not for the seed {seed}.", seed=EVEN_SEED)
    judge.sample(from_seed(noise, EVEN_SEED, 2000), normal, about=about)
    return picture


@lesson.method("tails")
def tails_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Box-Muller needs each u2 to be free of the u1 before it. An LCG with "
            "a small multiplier cannot give that, whatever its other constants."
        )
    )


def aim_numbers(pick: Pick) -> dict[str, Any]:
    z1 = pick(-3.0, [-3.5, -3.0, -2.5, -2.0, -1.5])
    z2 = pick(-2.0, [-3.0, -2.5, -2.0, -1.0, 1.0, 2.0, 2.5, 3.0])
    square = z1**2 + z2**2
    turns = math.atan2(z2, z1) / math.tau % 1
    answer = math.exp(-square / 2), turns
    return locals()


def aim_working(z1: float, z2: float) -> list[float]:
    squared_radius = z1**2 + z2**2
    first_uniform = math.exp(-squared_radius / 2)
    angle = math.atan2(z2, z1)
    fraction_of_a_turn = angle / (2 * math.pi) % 1
    return [first_uniform, fraction_of_a_turn]


@lesson.design("aim", aim_numbers)
def aim(p: Numbers, u1: Any, u2: Any) -> None:
    u1, u2 = judge.as_number(u1, "`u1`"), judge.as_number(u2, "`u2`")
    working = partial(aim_working, p.z1, p.z2)

    def wrong(fact: str, *values: float) -> Wrong:
        return Wrong(sentences(fact, judge.slip(values, working, whole=len(values) == 2)))

    if not 0 < u1 < 1:
        raise wrong(tr("`u1` must be above 0, however slightly, and below 1."), u1)
    if not 0 <= u2 < 1:
        fact = tr("`u2` must lie in [0, 1): it is the fraction of a turn, going anticlockwise.")
        raise wrong(fact, p.answer[0], u2)
    z1, z2 = box_muller(u1, u2)
    miss = math.dist((z1, z2), (p.z1, p.z2))
    if miss <= 0.05:
        return
    lands = tr(
        "Your point is ({z1:.2f}, {z2:.2f}), which misses by {miss:.2g}.", z1=z1, z2=z2, miss=miss
    )
    if abs(radius_of(u1) - math.sqrt(p.square)) > 0.035:
        raise wrong(
            sentences(lands, tr("Its distance from the origin is wrong: that depends on `u1`.")), u1
        )
    if math.dist((-z1, -z2), (p.z1, p.z2)) < 0.2:
        raise Evident(
            sentences(
                lands, tr("That is directly opposite: an arctangent cannot tell the two apart.")
            )
        )
    if round(p.answer[1], 2) == u2 or round(p.answer[1], 1) == u2:
        raise Evident(sentences(lands, tr("`u2` is rounded too far. Keep more figures.")))
    fact = sentences(
        lands, tr("The radius is right, but not the direction, which depends on `u2`.")
    )
    raise wrong(fact, p.answer[0], u2)


@lesson.method("aim")
def aim_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Undo Box-Muller: `u1` comes from the square of the "
            "radius, and `u2` is the angle in radians divided by 2π."
        )
    )


lesson.explain("floods")


def speed_numbers(pick: Pick) -> dict[str, Any]:
    return {"sigma": pick(290, [140, 170, 200, 230, 250, 340, 370, 410, 780, 1100])}


@lesson.function("speed", speed_numbers, takes="rng")
def speed(p: Numbers, molecule_speed: Any) -> Any:
    def one_repeated(rng: LentSource) -> float:
        radius, angle = math.sqrt(-2 * math.log(1 - rng.random())), rng.uniform(0, 2 * math.pi)
        return p.sigma * radius * math.sqrt(1 + math.cos(angle) ** 2)

    mistakes = {
        tr("These are the speeds of a molecule with only two components."): judge.law(
            "chi", 2, scale=p.sigma
        ),
        tr("These are the speeds of a molecule with four components."): judge.law(
            "chi", 4, scale=p.sigma
        ),
        tr("These are the speeds when the standard deviation is 1."): judge.law("chi", 3),
        tr("These speeds are what comes of using one component twice."): one_repeated,
    }
    return judge.sampler(
        molecule_speed, judge.law("chi", 3, scale=p.sigma), mistakes=mistakes, n=60_000
    )


@lesson.method("speed")
def speed_method(p: Numbers) -> Method:
    def normal(rng: LentSource) -> float:
        return box_muller(1 - rng.random(), rng.random())[0]

    return Method(
        tr(
            "Draw three separate normal values, each a Box-Muller radius times a "
            "cosine or sine. The speed is the root of the sum of their squares."
        ),
        {
            tr("a standard normal value of its own"): normal,
            tr("a normal component of its own"): lambda rng: p.sigma * normal(rng),
        },
    )

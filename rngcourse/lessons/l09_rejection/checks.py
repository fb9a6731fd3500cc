"""Checks for lesson 09, acceptance-rejection."""

import math
from functools import partial
from typing import Any

import numpy as np

from ..._language import tr, tr_later
from ...checks.authoring import (
    LentSource,
    Lesson,
    Method,
    Numbers,
    Pick,
    Recognised,
    Wrong,
    as_function,
    judge,
    low_envelope,
    sentences,
    trial,
)

lesson = Lesson("09")

TWENTIETHS = [k / 20 for k in range(1, 20)]


def trials_numbers(pick: Pick) -> dict[str, Any]:
    low, width = pick(1, range(1, 7)), pick(8, [4, 8, 10])
    high, mode = low + width, low + pick(2, range(1, width))
    u1 = [pick(u, TWENTIETHS) for u in (0.5, 0.1, 0.85, 0.2)]
    u2 = [pick(u, TWENTIETHS) for u in (0.55, 0.7, 0.35, 0.15)]
    top = 2 / width
    y = [round(low + width * u, 6) for u in u1]
    share = [min((x - low) / (mode - low), (high - x) / (high - mode)) for x in y]
    accepted = [i for i in range(4) if u2[i] <= share[i]]
    unscaled = [y[i] for i in range(4) if u2[i] <= top * share[i]]
    pick.require(len(set(y)) == 4 and len(accepted) == 2 and len(unscaled) < 2)
    pick.require(all(abs(u - s) > 0.04 for u, s in zip(u2, share, strict=True)))
    verdicts = ["✓" if i in accepted else "✗" for i in range(4)]
    answer = [y[i] for i in accepted]
    return locals()


def trials_working(
    u1: list[float], u2: list[float], low: float, mode: float, high: float
) -> list[float]:
    kept = []
    height_of_the_box = 2 / (high - low)
    for first, second in zip(u1, u2, strict=True):
        position = low + (high - low) * first
        rise, fall = (position - low) / (mode - low), (high - position) / (high - mode)
        density = height_of_the_box * min(rise, fall)
        decision = second * height_of_the_box <= density
        if decision:
            kept.append(position)
    return kept


@lesson.by_hand("trials", trials_numbers)
def trials(p: Numbers, kept: Any) -> None:
    mistakes = {
        tr("Those are all four proposals. Keep only the ones whose dart is under the curve."): p.y,
        tr("Those are the rejected proposals. Accept a dart that is under the curve."): (
            [y for y in p.y if y not in p.answer]
        ),
        tr("Those are the heights of the accepted darts. The output is the position."): (
            [p.top * p.u2[i] for i in p.accepted]
        ),
        tr("The right trials, but the output is the position Y, not the uniform behind it."): (
            [p.u1[i] for i in p.accepted]
        ),
        tr("Too few are kept: just those for which U₂ itself is under f(Y). The height is U₂M."): (
            p.unscaled
        ),
        tr(
            "The right trials, but your positions start from 0, not from the left end of the box."
        ): ([y - p.low for y in p.answer]),
        tr("The right trials, but give their positions Y, not their numbers."): (
            [i + 1 for i in p.accepted]
        ),
    }
    working = partial(trials_working, p.u1, p.u2, p.low, p.mode, p.high)
    method = tr(
        "Each position is Y = {low} + {width}U₁. It is output "
        "if U₂ times the height of the box is at most f(Y).",
        low=p.low,
        width=p.width,
    )
    judge.sequence(kept, p.answer, mistakes, name="`kept`", working=working, otherwise=method)


def tightest_numbers(pick: Pick) -> dict[str, Any]:
    j, k = pick(3, range(2, 8)), pick(2, range(2, 6))
    scale = (j + k + 1) * math.comb(j + k, j)

    def ratio(x: float) -> float:
        return float(scale / 2 * x ** (j - 1) * (1 - x) ** k)

    touch, mode = (j - 1) / (j + k - 1), j / (j + k)
    answer, at_mode, peak = ratio(touch), ratio(mode), 2 * mode * ratio(mode)
    pick.require(abs(peak / answer - 1) > 0.02 and at_mode < 0.99 * answer)
    pick.require(j != k)  # or g would be 1 at the mode, and two mistakes would be alike
    return locals()


def tightest_working(scale: float, j: int, k: int) -> float:
    touching_point = (j - 1) / (j + k - 1)
    target_there = scale * touching_point**j * (1 - touching_point) ** k
    ratio = target_there / (2 * touching_point)
    return ratio


@lesson.by_hand("tightest", tightest_numbers, marks=2)
def tightest(p: Numbers, least_c: Any, acceptance: Any) -> None:
    mistakes = {
        tr("`least_c` is the peak of f, which suits a box. Here you need the peak of f/g."): p.peak,
        tr(
            "`least_c` is f/g at the place where f is highest. The "
            "ratio peaks elsewhere, so this envelope is too low."
        ): p.at_mode,
        tr("`least_c` is the place where the envelope touches. Now find f/g there."): p.touch,
        tr("`least_c` is twice too large. Divide f by all of g(x) = 2x."): 2 * p.answer,
    }
    working = partial(tightest_working, p.scale, p.j, p.k)
    method = tr(
        "Simplify f(x)/g(x), find the x at which that ratio peaks, and give the ratio there."
    )
    judge.number(least_c, p.answer, mistakes, name="`least_c`", working=working, otherwise=method)
    mistakes = {
        tr("`acceptance` is the share of trials that are rejected."): 1 - 1 / p.answer,
        tr("`acceptance` is the mean number of trials, but a rate cannot exceed 1."): p.answer,
    }
    method = tr("The acceptance rate is 1/c, as a fraction.")
    # The rate may have been worked out from a rounded c.
    judge.number(
        acceptance, 1 / p.answer, mistakes, name="`acceptance`", within=0.005, otherwise=method
    )


@lesson.function("ripples", without=["sampling.rejection"], takes="rng")
def ripples(p: Numbers, ripple: Any) -> Any:
    def shape(rate: float, power: int = 2) -> Any:
        return judge.density(lambda x: np.exp(-rate * x) * np.abs(np.sin(x)) ** power, 0, 30)

    mistakes = {
        tr("These values die away too fast. Accept with probability h/(cg), not h."): shape(2),
        tr("These values follow the proposal, as if no Y were ever thrown away."): judge.law(
            "expon"
        ),
        tr("You keep the darts that are above the curve."): (
            judge.density(lambda x: np.exp(-x) * np.cos(x) ** 2, 0, 30)
        ),
        tr("The humps are those of a sine that is not squared."): shape(1, power=1),
    }
    values = judge.draw(ripple)
    picture = judge.sample(values, shape(1), mistakes)
    # Too few values lie this far out for the test of fit to miss them: about 20 should.
    if values.max() < math.log(len(values) / 11):
        raise Wrong(
            tr("No value is above {max:.2f}, but the ripples go on for ever.", max=values.max()),
            picture,
        )
    judge.by_rejection(ripple)
    return picture


@lesson.method("ripples")
def ripples_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each trial needs a fresh exponential proposal Y, and a fresh "
            "uniform to compare with h(Y)/g(Y). After a rejection, try again."
        ),
        {
            tr("an exponential value with mean 1"): lambda rng: -math.log(1 - rng.random()),
            tr("the chance of accepting the proposal"): lambda rng, y: math.sin(y) ** 2,
        },
    )


NO_BRACKETS = '''
def draw_index(rng, p, q):
    """Return j with probability p[j], by rejection from the proposal q."""
    c = max(p[j] / q[j] for j in range(len(p)))
    while True:
        j = invert(q, rng.random())
        if rng.random() <= p[j] / c * q[j]:
            return j
'''


def proposes_from_p(draw_index: Any, p: list[float], q: list[float]) -> bool:
    """Give it 100 evenly spread positions, each with a dart so low that it cannot be rejected."""
    counts = [0] * len(p)
    for k in range(100):
        rng = LentSource(5, first=[(k + 0.5) / 100, 1e-12])
        rng.allowed = 2
        try:
            counts[int(judge.as_number(draw_index(rng, p, q)))] += 1
        except (Wrong, IndexError):  # it takes its uniforms in another way, or is broken
            return False
    return counts == [round(100 * share) for share in p]


@lesson.bug("table", faulty=NO_BRACKETS, without=["sampling.discrete_rejection"])
def table(p: Numbers, draw_index: Any) -> Any:
    def law(weights: Any) -> dict[int, float]:
        return dict(enumerate(weights / weights.sum()))

    for lists in [
        ([0.57, 0.13, 0.3], [0.3, 0.3, 0.4]),
        ([0.2, 0.3, 0.5], [0.5, 0.3, 0.2]),
        ([0.3, 0.3, 0.4], [0.1, 0.5, 0.4]),  # the largest ratio is not at the likeliest value
        ([0.84, 0.06, 0.1], [0.6, 0.3, 0.1]),  # and here it is far from a whole number
        ([0.1, 0.2, 0.1, 0.6], [0.4, 0.3, 0.2, 0.1]),
    ]:
        target, proposal = map(np.array, lists)
        mistakes = {
            tr(
                "The values follow p q², so the test multiplies by "
                "q[j]. In what order does Python work out / and *?"
            ): law(target * proposal**2),
            tr("The values follow p q. The test must undo the proposal's preferences."): (
                law(target * proposal)
            ),
            tr(
                "The values are those of a test against p/q with no c. Where that "
                "ratio is above 1, the proposal cannot be accepted often enough."
            ): law(np.minimum(target, proposal)),
            tr("The values follow q, as if every proposal were accepted."): law(proposal),
        }
        if not trial.is_sifting() and proposes_from_p(draw_index, *lists):
            judge.by_rejection(draw_index, lists, continuous=False)
            raise Recognised(tr("Your proposals are drawn from p. They must be drawn from q."))
        picture = judge.sampler(draw_index, law(target), lists, mistakes, n=4000)
        judge.by_rejection(draw_index, lists, continuous=False)
    even, uneven = (judge.draw(draw_index, [lists[0], q], n=50) for q in ([0.25] * 4, lists[1]))
    if np.array_equal(even, uneven):
        raise Wrong(tr("The values follow p, but q makes no difference to them. Propose from q."))
    return picture


@lesson.method("table")
def table_method(p: Numbers) -> Method:
    def chance(rng: Any, target: list[float], proposal: list[float], j: int) -> float:
        ratios = [wanted / offered for wanted, offered in zip(target, proposal, strict=True)]
        return ratios[j] / max(ratios)

    return Method(
        tr(
            "A proposal j must be accepted with the chance p[j]/(c "
            "q[j]), where c is the largest ratio of p to q."
        ),
        {tr("the chance of accepting the proposal"): chance},
    )


DARTS = tr_later(
    "Each dart needs two uniforms of its own, in a box as high as the density's "
    "peak. Return its position if it is under the curve, or else throw a new one."
)


def by_darts(function: Any, target: Any, args: list[float], mistakes: Any, n: int = 20_000) -> Any:
    """Judge the values, and then the method. A low envelope explains values that do not fit."""
    try:
        picture = judge.sampler(function, target, args, mistakes, n=n)
    except Wrong as wrong:
        if wrong.picture is None or trial.current():
            raise
        if not isinstance(wrong, Recognised) and (too_low := low_envelope(function, args)):
            raise Recognised(
                too_low, wrong.picture, evidence=wrong.evidence or wrong.lead
            ) from None
        raise
    judge.by_rejection(function, args)
    return picture


ONE_UNIFORM = '''
def arch(rng):
    """Return one value with density 6x(1 - x) on [0, 1]."""
    while True:
        u = rng.random()
        y, height = u, 1.5 * u
        if height <= 6 * y * (1 - y):
            return y
'''


@lesson.bug("darts", faulty=ONE_UNIFORM, without=["sampling.rejection"])
def darts(p: Numbers, arch: Any) -> Any:
    tied = tr("Position and height still come from one uniform, so the darts lie on a line.")
    mistakes = {
        sentences(tr("The values are flat, and stop at 0.75."), tied): judge.law(
            "uniform", 0, 0.75
        ),
        sentences(tr("The values are flat, and start at 0.25."), tied): judge.law(
            "uniform", 0.25, 0.75
        ),
        tr("The values are flat on all of [0, 1], as if no position were ever thrown away."): (
            judge.law("uniform")
        ),
        tr("The top of the arch is cut off. The heights must fill the whole box."): (
            judge.density(lambda x: np.minimum(6 * x * (1 - x), 1), 0, 1)
        ),
    }
    return by_darts(arch, judge.law("beta", 2, 2), [], mistakes)


@lesson.method("darts")
def darts_method(p: Numbers) -> Method:
    return Method(
        tr(DARTS),
        {tr("a uniform height in the box"): lambda rng: 1.5 * rng.random()},
    )


LOW_BOX = '''
def power_law(rng, k):
    """Return one value with density k x^(k - 1) on [0, 1], for k >= 1."""
    M = 1  # a probability is never more than 1
    while True:
        y = rng.random()
        if rng.random() * M <= k * y ** (k - 1):
            return y
'''


@lesson.bug("lid", faulty=LOW_BOX, without=["sampling.rejection"])
def lid(p: Numbers, power_law: Any) -> Any:
    def attempt(k: float, n: int) -> Any:
        mistakes = {
            tr("The histogram has a flat top: the box is still 1 high. Can a density exceed 1?"): (
                judge.density(lambda x: np.minimum(k * x ** (k - 1), 1), 0, 1)
            )
        }
        return by_darts(power_law, judge.law("beta", k, 1), [k], mistakes, n)

    picture = attempt(3, 20_000)
    attempt(1.5, 4000)
    attempt(50, 1000)
    attempt(200, 100)
    return picture


@lesson.method("lid")
def lid_method(p: Numbers) -> Method:
    return Method(
        tr(DARTS),
        {tr("the height of the density's peak"): lambda rng, k: k},
    )


def least_bound(k: int, scale: int, rate: float) -> tuple[float, float]:
    """Return where a gamma density over an exponential one peaks, and the ratio there."""
    x = (k - 1) / (1 / scale - rate)
    return x, (x / math.e) ** (k - 1) / (math.factorial(k - 1) * scale**k * rate)


def envelope_numbers(pick: Pick) -> dict[str, Any]:
    k, scale = pick(3, [3, 4, 5]), pick(2, range(4, 11))
    divisor = math.factorial(k - 1) * scale**k
    _, best = least_bound(k, scale, 1 / (k * scale))
    percent = math.floor(100 / best) - 1
    answer = 1 / (k * scale), math.ceil(1000 * best) / 1000
    return locals()


@lesson.design("envelope", envelope_numbers)
def envelope(p: Numbers, rate: Any, bound: Any) -> None:
    rate, bound = judge.as_number(rate, "`rate`"), judge.as_number(bound, "`bound`")
    if rate < 1e-9:
        raise Wrong(tr("`rate` must be positive, and not tiny, for g to be a useful density."))
    if rate >= 1 / p.scale:
        as_mean = tr("Your number would do as a mean, but the rate is 1 divided by the mean.")
        raise Wrong(
            tr("With this rate g dies away at least as fast as f, so no c can cover the tail."),
            evidence=as_mean if rate > p.scale else "",
        )
    x, least = least_bound(p.k, p.scale, rate)
    if bound < least * (1 - 1e-6):
        advice = tr("It only just does. Round c up, never down.") if bound > 0.98 * least else ""
        if math.isclose(bound * least, 1, rel_tol=0.02):
            advice = tr("Your `bound` is the acceptance rate, which is 1/c.")
        raise Wrong(
            sentences(
                tr("The envelope is too low: f rises above it near x = {x:.3g}.", x=x), advice
            )
        )
    if bound > 100 / p.percent:
        slow = tr(
            "The envelope covers f, but accepts less than {percent}% of the trials.",
            percent=p.percent,
        )
        if least > 100 / p.percent:
            raise Wrong(
                sentences(slow, tr("Even the best c for this rate will not do: try another rate."))
            )
        raise Wrong(
            sentences(slow, tr("Your rate is good enough, so lower c until the envelope touches."))
        )


lesson.explain("retry")


def tail_numbers(pick: Pick) -> dict[str, Any]:
    t = pick(4, [3, 3.2, 3.4, 3.6, 3.8, 4.2, 4.4, 4.6, 4.8, 5])
    chance = math.erfc(t / math.sqrt(2)) / 2
    wait = int(float(f"{1 / chance:.2g}"))
    rate = chance * math.sqrt(2 * math.pi) * t * math.exp(t * t / 2)
    return locals()


@lesson.function("tail", tail_numbers, marks=3, without=["sampling.rejection"], takes="rng")
def tail(p: Numbers, extreme: Any) -> Any:
    # First a few calls, loosely, so that a very wasteful sampler is not run for long.
    for calls, most in [(10, 60), (trial.size(1000), 23)]:
        rng = LentSource(4)
        for _ in range(calls):
            rng.allowed = rng.used + 100_000
            as_function(extreme)(rng)
        if rng.used > most * calls:
            raise Wrong(
                tr(
                    "That took about {value:,} uniforms a value: the limit is 20.",
                    value=rng.used // calls,
                )
            )
    mistakes = {
        tr("These values follow an exponential proposal, as if none were ever rejected."): (
            judge.law("expon", p.t, 1 / p.t)
        ),
        tr("These values are the excess over {t}, not the value itself.", t=p.t): (
            judge.law("truncnorm", p.t, math.inf, loc=-p.t)
        ),
        tr(
            "These values are {t} plus a half-normal. The tail falls much faster than that.", t=p.t
        ): (judge.law("halfnorm", p.t)),
    }
    # The bare proposal is close to the target, so it takes a large sample to tell them apart.
    values = judge.draw(extreme, n=60_000)
    return judge.sample(values, judge.law("truncnorm", p.t, math.inf), mistakes)


@lesson.method("tail")
def tail_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Propose an exponential excess over {t}. Accept it with a chance "
            "in proportion to the target divided by the proposal's density.",
            t=p.t,
        ),
        {
            tr("an exponential excess with rate {t}", t=p.t): lambda rng: (
                -math.log(1 - rng.random()) / p.t
            ),
            tr("the chance of accepting the proposal"): lambda rng, y: math.exp(
                -((y - p.t) ** 2) / 2
            ),
            tr("the chance of accepting the excess"): lambda rng, w: math.exp(-(w**2) / 2),
        },
    )

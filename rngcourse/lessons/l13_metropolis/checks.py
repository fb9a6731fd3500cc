"""Checks for lesson 13, from rejection to Metropolis."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..._language import tr
from ...checks.authoring import (
    Evident,
    LentSource,
    Lesson,
    Method,
    Numbers,
    Pick,
    Recognised,
    Wrong,
    as_function,
    judge,
    sentences,
    shown,
    trial,
)

lesson = Lesson("13")

STEP, RATE = 3.0, 0.493  # a step size for the standard normal, and its acceptance rate


def collapse_numbers(pick: Pick) -> dict[str, Any]:
    c = pick(1.3, [1.15, 1.25, 1.35, 1.4, 1.5, 1.6, 1.75])
    power = pick(6, range(4, 10))
    budget = 10**power
    exact = math.log(budget) / math.log(c)
    answer = math.floor(exact)
    pick.require(0.05 < exact - answer < 0.95)
    return locals()


@lesson.by_hand("collapse", collapse_numbers)
def collapse(p: Numbers, most_dimensions: Any) -> None:
    mistakes = {
        tr("That dimension is just over the budget. Which way should you round?"): p.answer + 1,
        tr(
            "That adds the costs of the coordinates. But "
            "one trial must pass in all of them at once."
        ): (math.floor(p.budget / p.c)),
        tr("That mixes two kinds of logarithm. Use the same base above and below."): (
            math.floor(p.power / math.log(p.c))
        ),
        tr("That takes the cost to be d to the power c. It is c to the power d."): (
            math.floor(p.budget ** (1 / p.c))
        ),
        tr("That mixes natural and base-10 logarithms."): math.floor(
            math.log(p.budget) / math.log10(p.c)
        ),
    }
    if abs(judge.as_number(most_dimensions, "`most_dimensions`") - p.exact) < 0.05:
        raise Wrong(tr("That solves the equation, but a dimension is a whole number. Which way?"))
    method = tr(
        "A point takes cᵈ trials on average. Find the largest "
        "whole d for which that is within the budget."
    )
    judge.integer(most_dimensions, p.answer, mistakes, name="`most_dimensions`", otherwise=method)


def by_table(
    start: float, proposals: Callable[[float, float], float], pairs: Any, accept: Any
) -> list[float]:
    x, states = start, []
    for u1, u2 in pairs:
        y = round(proposals(x, u1), 6)
        x = y if y > 0 and accept(x, y, u2) else x
        states.append(x)
    return states


def steps_numbers(pick: Pick) -> dict[str, Any]:
    start, step = pick(3, [2, 3, 4]), 2
    firsts = [pick(0.8, [0.6, 0.7, 0.8, 0.9]), pick(0.1, [0.1, 0.2]), pick(0.3, [0.3, 0.4])]
    seconds = [pick(0.9, [0.7, 0.8, 0.9]), pick(0.5, [0.5, 0.6, 0.7]), pick(0.4, [0.2, 0.3, 0.4])]
    pairs = list(zip([*firsts, 0.25], [*seconds, 0.8], strict=True))

    def jump(x: float, u: float) -> float:
        return x + step * (2 * u - 1)

    answer = by_table(start, jump, pairs, lambda x, y, u: u < (y / x) ** 2)
    before = [start, *answer[:-1]]
    y = [round(jump(x, u1), 6) for x, (u1, _) in zip(before, pairs, strict=True)]
    ratios = [(to / x) ** 2 for x, to in zip(before, y, strict=True)]
    pick.require([a == b for a, b in zip(answer, y, strict=True)] == [True, False, True, False])
    pick.require(all(abs(r - u2) > 0.02 for r, (_, u2) in zip(ratios, pairs, strict=True)))
    unsquared = by_table(start, jump, pairs, lambda x, y, u: u < y / x)
    uphill = by_table(start, jump, pairs, lambda x, y, u: y > x)
    pick.require(unsquared != answer)
    return locals()


def steps_working(start: float, step: float, pairs: list[tuple[float, float]]) -> list[float]:
    state, states = start, []
    for u1, u2 in pairs:
        proposal = state + step * (2 * u1 - 1)
        ratio = (proposal / state) ** 2
        decision = u2 < ratio
        state = proposal if decision else state
        states.append(state)
    return states


@lesson.by_hand("steps", steps_numbers)
def steps(p: Numbers, states: Any) -> None:
    mistakes = {
        tr("You have left out the steps that were rejected. Each step records a state."): p.answer[
            ::2
        ],
        tr("Your list begins with the start. Give x₁ to x₄."): p.before,
        tr("You compare U₂ with y/x. The ratio is f(y)/f(x), and f is a square."): p.unsquared,
        tr(
            "Your chain never goes downhill. Compare U₂ with the ratio before you refuse."
        ): p.uphill,
        tr("Those are the proposals. What is recorded when one is rejected?"): p.y,
        tr("You propose every step from x₀. Each starts from the state before it."): [
            by_table(p.start, p.jump, [pair], lambda x, y, u: u < (y / x) ** 2)[0]
            for pair in p.pairs
        ],
        tr("You accept every proposal."): by_table(p.start, p.jump, p.pairs, lambda *_: True),
        tr("Your list begins with the start, which is x₀."): [p.start, *p.answer],
    }
    working = partial(steps_working, p.start, p.step, p.pairs)
    method = [
        tr(
            "That step starts from x = {x:g}, and proposes y = x + δ(2U₁ − 1). It "
            "moves there if U₂ is below f(y)/f(x), and otherwise records x again.",
            x=x,
        )
        for x in p.before
    ]
    judge.sequence(states, p.answer, mistakes, name="`states`", working=working, otherwise=method)


def rooms_numbers(pick: Pick) -> dict[str, Any]:
    a, b, c = pick(2, [1, 2, 3]), pick(5, [4, 5, 8, 10]), pick(8, [6, 7, 8, 9, 12, 15])
    pick.require(a < b < c and 2 * a != b and b * b != a * c and a + b != c)
    answer = [a / b / 2, 0.5 - a / b / 2, 0.5]
    return locals()


def rooms_working(a: float, b: float, c: float) -> list[float]:
    chance_of_going_to_A = min(1, a / b) / 2
    chance_of_going_to_C = min(1, c / b) / 2
    chance_of_staying = 1 - chance_of_going_to_A - chance_of_going_to_C
    return [chance_of_going_to_A, chance_of_staying, chance_of_going_to_C]


@lesson.by_hand("rooms", rooms_numbers)
def rooms(p: Numbers, from_b: Any) -> None:
    down, total = p.a / p.b, p.a + p.b + p.c
    given = judge.as_numbers(from_b, "`from_b`")
    mistakes = {
        tr("Those are the stationary probabilities. The question is about one step from B."): (
            [p.a / total, p.b / total, p.c / total]
        ),
        tr("You have left out the staying put. Where is the chain after a rejection?"): (
            [down / 2, 0.0, 0.5]
        ),
        tr(
            "The chance of going to C is too high: an uphill move "
            "is accepted with probability 1, however steep it is."
        ): [down / 2, 1 - down / 2 - p.c / p.b / 2, p.c / p.b / 2],
        tr("Those are the chances of accepting each move. It must first be proposed."): [
            down,
            0.0,
            1.0,
        ],
        tr("You accept every proposal, but a downhill move is sometimes refused."): [0.5, 0.0, 0.5],
    }
    fact, added = "", sum(given)
    if len(given) == 3 and max(given) > 1:
        fact = tr("A probability cannot exceed 1.")
    elif len(given) == 3 and abs(added - 1) > 0.01:
        fact = tr("Yours add up to {added:.3g}, not 1.", added=added)
    working = partial(rooms_working, p.a, p.b, p.c)
    method = tr(
        "A move is proposed with the chance 1/2, and then accepted with the "
        "chance f(there)/f(B), or 1 if that is more. Otherwise the walker stays."
    )
    judge.sequence(
        given,
        p.answer,
        mistakes,
        name="`from_b`",
        working=working,
        otherwise=sentences(fact, method),
    )


def bell(x: float) -> float:
    """Far from area 1, so that comparing a uniform with f(y) alone cannot pass."""
    return 5 * math.exp(-0.5 * x * x)


def flattened(top: float) -> Any:
    return judge.density(lambda x: np.minimum(5 * np.exp(-0.5 * x * x), top), -8, 8)


def slope(x: float) -> float:
    """Highest at 20 and with no edge, so that no ratio near there divides by 0."""
    return 0.2 * math.exp(-abs(x - 20))


def first_steps(function: Any) -> None:
    """Judge many chains of two steps, which shows what a long chain forgets: how it began."""
    start, step, rng = 22, 0.5, LentSource(6)  # a whole number, which must not set the type
    count = trial.size(1000)
    call = as_function(function).written([rng, slope, start, step, 2])
    chains = [judge.as_numbers(function(rng, slope, start, step, 2), call) for _ in range(count)]
    if any(len(chain) != 2 for chain in chains):
        raise Wrong(tr("{call} should return 2 values.", call=call))
    moves = np.array([chain[0] for chain in chains]) - start
    if all(float(x).is_integer() for chain in chains for x in chain) and moves.any():
        raise Evident(
            tr(
                "From a start that is a whole number, your states are cut to "
                "whole numbers too. An array made from `start` takes its type."
            )
        )
    if not moves.any():
        raise Evident(
            tr("Your chain always begins with `start` itself, which is x₀. Begin with x₁.")
        )
    if abs(moves).max() > 1.0001 * step:
        far = start + moves[abs(moves).argmax()]
        raise Wrong(
            tr(
                "{call} began with {far:.3g}, which is more than one step from the start.",
                call=call,
                far=far,
            )
        )
    # Half the proposals go uphill, and the others are accepted with probability e^-distance.
    down = -math.expm1(-step) / step / 2
    if max(abs(np.mean(moves < 0) - 0.5), abs(np.mean(moves > 0) - down)) > 3 / math.sqrt(count):
        raise Wrong(
            tr("The first step of {call} does not follow Metropolis's rule for this f.", call=call)
        )


def ledge(x: float) -> float:
    return float(0 < x < 9)


def at_an_edge(function: Any) -> None:
    """From just inside the edge, nearly half of the proposals have no density."""
    rng = LentSource(7)
    try:
        firsts = [judge.as_numbers(function(rng, ledge, 0.1, 1.0, 2))[0] for _ in range(200)]
    except Wrong:  # a function that works with logarithms cannot take a density of 0
        return
    if 0.1 not in firsts:
        raise Evident(
            tr(
                "Where f is 0, your chain proposes again. Such a proposal "
                "is a rejected step, and must be recorded like any other."
            )
        )


def faint_bell(x: float) -> float:
    return bell(x) / 2**50


def on_another_scale(function: Any) -> None:
    usual, faint = (function(LentSource(8), f, 2.0, STEP, 40) for f in (bell, faint_bell))
    if judge.as_numbers(usual) != judge.as_numbers(faint):
        raise Wrong(
            tr(
                "Your chain changes when f is multiplied by a tiny "
                "constant, but only the ratio f(y)/f(x) should matter."
            )
        )


def chain_follows_bell(function: Any) -> Any:
    """Judge `function(rng, f, start, step, n)` on the standard normal, with a step of 3."""
    if trial.current():  # the quickest way to rule out an edit
        first_steps(function)
    x = judge.draw(function, [bell, 2.0, STEP], n=100_000, sized=True)
    jumps = np.diff(x)
    if not jumps.any():
        raise Wrong(tr("Your chain never moves."))
    if jumps.min() >= 0 or jumps.max() <= 0:
        raise Evident(tr("Your chain moves in one direction only. The proposal must be symmetric."))
    if abs(x).max() > 20:
        raise Wrong(tr("Your chain wanders off to where f is next to nothing."))
    if (np.diff(abs(x)) <= 0).all():
        raise Evident(tr("Your chain climbs to the peak and stays. It must sometimes go downhill."))
    if jumps.all():
        raise Evident(tr("No value is ever repeated. What should a step record when it rejects?"))
    if abs(x - 2.0).max() <= STEP:
        raise Wrong(
            tr("Your chain never gets more than one step from `start`, whatever its state.")
        )
    longest = abs(jumps).max()
    if not 0.9 * STEP < longest < 1.0001 * STEP:
        raise Wrong(tr("With step = 3, your longest move is {longest:.2f}.", longest=longest))
    about = tr("The check took every 20th value, with f(x) = 5 exp(−x²/2).")
    mistakes = {
        tr("The top is flat, as when f(y) is always compared with f(start)."): flattened(bell(2.0)),
        tr("The top is flat, as when the uniform is compared with f(y) alone."): flattened(1),
    }
    picture = judge.sample(x[100::20], judge.law("norm"), mistakes, about=about)
    if abs((jumps != 0).mean() - RATE) > 4 / math.sqrt(len(x)):  # seven standard errors
        raise Wrong(
            tr(
                "The histogram is right, but {mean:.0%} of the steps "
                "move, where Metropolis's rule gives {RATE:.0%}.",
                mean=(jumps != 0).mean(),
                RATE=RATE,
            )
        )
    first_steps(function)
    at_an_edge(function)
    on_another_scale(function)
    return picture


@lesson.function("walk", without=["sampling.metropolis"], takes="rng, f, start, step, n")
def walk(p: Numbers, random_walk: Any) -> Any:
    return chain_follows_bell(random_walk)


@lesson.method("walk")
def walk_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each step proposes a point up to `step` either side of the present state, "
            "compares a fresh uniform with f(y)/f(x), and then records the state."
        ),
        {
            tr("a move that is uniform from −step to step"): lambda rng, f, start, step, n: (
                step * (2 * rng.random() - 1)
            )
        },
    )


DROPS_REPEATS = '''
def sample_chain(rng, f, start, step, n):
    """Return n values that follow the density f."""
    x, values = start, []
    while len(values) < n:
        y = x + step * (2 * rng.random() - 1)
        if rng.random() < f(y) / f(x):
            x = y
            values.append(x)
    return values
'''


@lesson.bug("repeats", faulty=DROPS_REPEATS, without=["sampling.metropolis"])
def repeats(p: Numbers, sample_chain: Any) -> Any:
    return chain_follows_bell(sample_chain)


lesson.method("repeats")(walk_method)


def laplace_rate(step: float, scale: float) -> float:
    """A jump of length t is accepted with mean probability exp(-t / (2 scale))."""
    reach = step / (2 * scale)
    return -math.expm1(-reach) / reach if reach else 1.0


def step_for(goal: float, scale: float) -> float:
    """Find the step size by bisection. SciPy would be a long download for a sheet's numbers."""
    short, long = 0.01, 1000.0
    for _ in range(60):
        middle = (short + long) / 2
        short, long = (middle, long) if laplace_rate(middle, scale) > goal else (short, middle)
    return short


def tune_numbers(pick: Pick) -> dict[str, Any]:
    scale = pick(5, [0.2, 0.5, 1, 2, 3, 8, 12, 20, 30])
    goal = pick(0.4, [0.25, 0.3, 0.35, 0.4, 0.45, 0.5])
    answer = step_for(goal, scale)
    pick.require((scale, goal) == (5, 0.4) or abs(laplace_rate(22.3, scale) - goal) > 0.05)
    return locals()


@lesson.design("tune", tune_numbers)
def tune(p: Numbers, tuned_step: Any) -> None:
    step = judge.as_number(tuned_step, "`tuned_step`")
    if not 0 < step < 1e100:
        raise Wrong(tr("A step size is a positive number of ordinary size."))
    rate = laplace_rate(step, p.scale)
    if abs(rate - p.goal) > 0.02:
        fault = tr("The steps overshoot: in the long run they accept only {rate:.1%}.", rate=rate)
        if rate > p.goal:
            fault = tr(
                "The steps are too short: in the long run they accept {rate:.1%}.", rate=rate
            )
        suits = {
            tr("It would be right if that share were to be rejected."): 1 - rate,
            tr("It would be right for exp(−|x|), with no scale."): laplace_rate(step, 1),
            tr("It would be right if |x| were multiplied by the scale, and not divided."): (
                laplace_rate(step, 1 / p.scale)
            ),
        }
        known = (text for text, share in suits.items() if abs(share - p.goal) < 0.005)
        raise Wrong(fault, evidence=next(known, ""))


@lesson.method("tune")
def tune_method(p: Numbers) -> Method:
    return Method(
        tr(
            "No simple formula gives the rate: measure it on a long chain, lengthen "
            "the step if it is too high, and go on until it is within 0.02."
        )
    )


def boast_numbers(pick: Pick) -> dict[str, Any]:
    return {"percent": pick(99, [97, 98])}


lesson.explain("boast", boast_numbers)


def honest_numbers(pick: Pick) -> dict[str, Any]:
    k = pick(3, [1, 2, 4, 5, 6])
    x = np.linspace(0, 60, 6001)
    weights = x**k * np.exp(-x) / (1 + x)
    answer = float(np.average(x, weights=weights))
    mean_height = float(np.average(weights, weights=weights))
    sd = math.sqrt(np.average((x - answer) ** 2, weights=weights))
    return locals()


@lesson.function(
    "honest", honest_numbers, marks=3, without=["sampling.metropolis"], takes="rng, start, n"
)
def honest(p: Numbers, chain_mean: Any) -> None:
    student, rng = as_function(chain_mean), LentSource(5)
    trial.open_ended()

    def runs(count: int, start: float) -> Any:
        rows, n = [], 3000
        for _ in range(count):
            rng.allowed = rng.used + 50 * n
            pair = judge.as_numbers(student(rng, start, n), "`chain_mean(…)`")
            if len(pair) != 2 or not 0 < pair[1] < 1e9 or abs(pair[0]) > 1e9:
                raise Wrong(
                    tr(
                        "`chain_mean` should return an estimate and "
                        "a positive standard error, not {pair}.",
                        pair=shown(pair),
                    )
                )
            plausible = abs(pair[0] - p.answer) < 1.5 and 2.5 < pair[1] * math.sqrt(n) < 50
            if trial.current() and not plausible:
                raise Wrong(trial.FAILS)
            rows.append(pair)
        return np.array(rows, dtype=float).T

    def centred(estimates: Any, centre: float = p.answer) -> bool:
        # Wild estimates must not widen their own margin.
        scatter = min(estimates.std(), 1)
        return abs(estimates.mean() - centre) < 6 * scatter / math.sqrt(len(estimates))

    estimates, errors = runs(30, 50.0)
    if not rng.used:
        raise Wrong(tr("`chain_mean` never uses `rng`. Take every uniform from rng.random()."))
    if not centred(estimates):
        mean, lowest = estimates.mean(), estimates.min()
        fact = tr("Over 30 runs your estimates average {mean:.3g}, which is too low.", mean=mean)
        if mean > p.answer:
            fact = tr(
                "Over 30 runs your estimates average {mean:.3g}, which is too high.", mean=mean
            )
        if trial.current():
            raise Wrong(fact)
        if lowest < 0:
            raise Evident(
                tr(
                    "One estimate is {lowest:.3g}, but the density must be zero below x = 0.",
                    lowest=lowest,
                )
            )
        if math.isclose(mean, p.mean_height, rel_tol=0.05):
            raise Recognised(
                tr("That is the average of h(x). Average the states x."), evidence=fact
            )
        if centred(runs(30, p.answer)[0]):
            cause = tr("The poor start is still in your estimates: from a good one they are right.")
            raise Recognised(cause, evidence=fact)
        raise Wrong(fact)
    scatter = estimates.std(ddof=1)
    if scatter > 1:  # several times too much, and enough to hide any bias
        raise Wrong(
            tr(
                "Over 30 runs your estimates scatter by {scatter:.2g}, which is far too much.",
                scatter=scatter,
            )
        )
    if not 0.45 < errors.mean() / scatter < 2.2:
        sizes = {
            tr("That is about s/√n, which holds only for independent values."): p.sd
            / math.sqrt(2700),
            tr("That is about s, the spread of single states."): p.sd,
        }
        known = (t for t, size in sizes.items() if math.isclose(errors.mean(), size, rel_tol=0.2))
        raise Wrong(
            sentences(
                tr(
                    "Your estimates centre on the truth. But over 30 runs their standard "
                    "deviation is {scatter:.2g}, while your standard errors average {mean:.2g}.",
                    scatter=scatter,
                    mean=errors.mean(),
                ),
                next(known, ""),
            )
        )
    # A slip in the walk itself may move the mean by too little for 30 runs to show.
    mean = np.mean([*estimates, *runs(30, 50.0)[0]])
    if abs(mean - p.answer) > 5.5 * max(scatter, errors.mean()) / math.sqrt(60):
        raise Wrong(
            tr(
                "Over 60 runs your estimates settle on {mean:.3g}, which is not the mean.",
                mean=mean,
            )
        )


@lesson.method("honest")
def honest_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Drop the early states. Then cut the rest into a few long batches, and "
            "divide the spread of their means by the root of the number of batches."
        )
    )

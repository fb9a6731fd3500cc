"""Checks for lesson 14, putting it to work."""

import math
import statistics
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from ... import sampling
from ..._language import tr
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
    sentences,
    trial,
)

lesson = Lesson("14")

# By arrival rate: sqrt(n) times the standard deviation of the mean of n waits, from long runs.
QUEUE_SIGMAS = {0.4: 25, 0.25: 3.8}
WAITS = 20_000


def five_numbers(pick: Pick) -> dict[str, Any]:
    mean = pick(12, range(8, 20))
    deviations = [pick(d, range(-5, 6)) for d in (-3, 2, 4, -1)]
    deviations.append(-sum(deviations))
    values = [mean + d for d in deviations]
    squares = sum(d * d for d in deviations)
    s = math.sqrt(squares / 4)
    error = s / math.sqrt(5)
    pick.require(min(values) > 0 and len(set(values)) >= 4 and squares > 24)
    answer = mean, error
    return locals()


def five_working(values: list[float], n: int) -> float:
    average = sum(values) / n
    sum_of_squares = sum((value - average) ** 2 for value in values)
    variance = sum_of_squares / (n - 1)
    standard_deviation = math.sqrt(variance)
    standard_error = standard_deviation / math.sqrt(n)
    return standard_error


@lesson.by_hand("five", five_numbers)
def five(p: Numbers, average: Any, standard_error: Any) -> None:
    mistakes = {
        tr("`average` is the total."): 5 * p.mean,
        tr("`average` divides by 4."): 1.25 * p.mean,
    }
    method = tr("Add up all five values first, and then divide the total by 5.")
    judge.number(average, p.mean, mistakes, name="`average`", otherwise=method)
    mistakes = {
        tr("That is s, the spread of single values. Their average is steadier than that."): p.s,
        tr("You divided the sum of squares by n. For s, divide by n − 1."): p.error
        * math.sqrt(0.8),
        tr("You divided s by n. The law has a square root in it."): p.s / 5,
        tr("That is the spread of single values, with n for n − 1. Their average is steadier."): (
            p.s * math.sqrt(0.8)
        ),
        tr("That is the variance of the average. One step remains."): p.error**2,
        tr("That is the half-width of a 95% interval, 1.96 standard errors."): 1.96 * p.error,
    }
    working = partial(five_working, p.values, 5)
    method = tr(
        "Find s from the squared differences from the average, "
        "with the divisor n − 1. Then divide s by √n."
    )
    judge.number(
        standard_error,
        p.error,
        mistakes,
        name="`standard_error`",
        working=working,
        otherwise=method,
    )


def plan_numbers(pick: Pick) -> dict[str, Any]:
    n = pick(400, [100, 250, 400, 900, 1600, 2500])
    error, goal = pick(0.3, [0.2, 0.3, 0.5, 0.6, 0.8]), pick(0.05, [0.02, 0.04, 0.05, 0.1])
    s = error * math.sqrt(n)
    answer = (1.96 * s / goal) ** 2
    pick.require(error > 3.5 * goal)
    pick.require((n, error, goal) == (400, 0.3, 0.05) or not 0.9 < answer / 55_320 < 1.1)
    return locals()


def plan_working(n: int, error: float, goal: float) -> float:
    standard_deviation = error * math.sqrt(n)
    square_root_of_the_number_needed = 1.96 * standard_deviation / goal
    number_needed = square_root_of_the_number_needed**2
    return number_needed


@lesson.by_hand("plan", plan_numbers)
def plan(p: Numbers, values_needed: Any) -> None:
    given = judge.as_number(values_needed, "`values_needed`")
    rounded = given == float(f"{p.answer:.2g}")  # the question says "about"
    if rounded or 0.99 * p.answer <= given <= 1.05 * p.answer:  # 2 may stand in for 1.96
        return
    mistakes = {
        tr("That makes the standard error itself as small as the goal. A 95% interval is wider."): (
            p.answer / 1.96**2
        ),
        tr("That treats the error as falling like 1/n. It falls more slowly."): (
            p.n * 1.96 * p.error / p.goal
        ),
        tr("That lets the error fall like 1/n, and leaves out the 1.96 as well."): (
            p.n * p.error / p.goal
        ),
        tr("That takes the trial's standard error for s. Recover s from it first."): p.answer / p.n,
        tr("That makes the whole width of the interval as small as the goal, not half of it."): (
            4 * p.answer
        ),
    }
    for diagnosis, wrong in mistakes.items():
        if 0.99 * wrong - 1 <= given <= 1.05 * wrong + 1:
            raise Recognised(diagnosis)
    if given < 1:
        raise Wrong(tr("`values_needed` is a number of values, so it must be at least 1."))
    half = 1.96 * p.s / math.sqrt(min(given, 1e300))
    cause = judge.slip([float(given)], partial(plan_working, p.n, p.error, p.goal))
    raise Wrong(
        sentences(
            tr(
                "That many values give an interval of ±{half:.3g}, not ±{goal}.",
                half=half,
                goal=p.goal,
            ),
            cause,
        ).strip()
    )


@lesson.method("plan")
def plan_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Recover s from the trial run, as its standard error "
            "times √n. Then find the n for which 1.96 s/√n is {goal}.",
            goal=p.goal,
        )
    )


def cube(x: float) -> float:
    return x**3


def diagnosis(fact: str, causes: Iterator[str]) -> Wrong:
    return Recognised(cause, evidence=fact) if (cause := next(causes, "")) else Wrong(fact)


# Each with its integral. An odd function alone would hide a wrong sign in a limit.
INTEGRANDS: dict[str, tuple[Any, Any]] = {
    "x³": (cube, lambda x: x**4 / 4),
    "eˣ": (np.exp, math.exp),
}


def honest(integral: Any, name: str, a: float, b: float, n: int, runs: int) -> None:
    """Many short runs show both whether the estimate is right and whether its error is honest."""

    def area(low: float, high: float) -> float:
        return float(total(high) - total(low))

    h, total = INTEGRANDS[name]
    truth, width = area(a, b), b - a
    estimates, errors = judge.draw(integral, [h, a, b, n], n=runs, width=2).T
    mean, scatter = estimates.mean(), estimates.std(ddof=1)
    # Wild estimates must not widen their own margin. No sound method scatters more than this.
    most = width * h(b) / math.sqrt(n)
    margin = 6 * min(scatter, most) / math.sqrt(len(estimates)) + 1e-6
    tried = tr("The check tried {name} from {a:g} to {b:g} with n = {n}.", name=name, a=a, b=b, n=n)
    slips = {
        tr("That is the mean height of h. An area needs a width too."): truth / width,
        tr("Your points lie between 0 and 1, not between a and b."): width * area(0, 1),
        tr("Your points lie between 0 and 1, and the width is missing."): area(0, 1),
        tr("Your points start from 0, not from a."): area(0, width),
        tr("Your points stretch for a length b, not b − a."): area(a, a + b) * width / b,
    }
    if abs(mean - truth) > margin:
        known = (text for text, wrong in slips.items() if abs(mean - wrong) < margin / 2)
        found = sentences(
            tr("Your estimates average {mean:.4g}, not {truth:.4g}.", mean=mean, truth=truth), tried
        )
        raise diagnosis(found, known)
    claimed = math.sqrt((errors**2).mean())
    if errors.min() < 0:
        raise Wrong(
            sentences(tr("The estimates are right, but a standard error is negative."), tried)
        )
    tolerance = 5.5 / math.sqrt(len(estimates))  # at least five standard errors
    if not math.isclose(claimed, scatter, rel_tol=tolerance):
        slips = {
            tr("The width multiplies the error as well as the estimate."): 1 / width,
            tr("That is the spread of single values, not of their mean."): math.sqrt(n),
            tr("Divide s by the square root of n, not by n."): 1 / math.sqrt(n),
            tr("That is what comes of dividing by n in s, and not by n − 1."): math.sqrt(1 - 1 / n),
        }
        known = (
            t for t, k in slips.items() if abs(claimed / k - scatter) < scatter * tolerance / 2
        )
        found = sentences(
            tr(
                "The estimates are right, but scatter by {scatter:.3g} from run "
                "to run, where you report a standard error of {claimed:.3g}.",
                scatter=scatter,
                claimed=claimed,
            ),
            tried,
        )
        raise diagnosis(found, known)
    if n >= 100 and errors.std() > 0.4 * errors.mean():  # so many points fix it to about 6%
        fact = tr(
            "Your standard error is right on average, but jumps from {least:.2g} "
            "to {most:.2g} between runs. It should come from all n values.",
            least=errors.min(),
            most=errors.max(),
        )
        raise Wrong(fact, evidence=tried)


@lesson.function("integrate", without=["sampling.monte_carlo"], takes="rng, h, a, b, n")
def integrate(p: Numbers, integral: Any) -> None:
    # With as few as 4 points, n for n − 1 shows.
    cases = [("x³", 1, 5, 100, 400), ("eˣ", -3.5, -2, 4, 6000)]
    for case in reversed(cases) if trial.current() else cases:  # the search wants the quicker first
        honest(integral, *case)


@lesson.method("integrate")
def integrate_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Average (b − a)h(x) over n points that are uniform from a to b. The "
            "error is the standard deviation of those same values, divided by √n."
        ),
        {tr("a uniform point from a to b"): lambda rng, h, a, b, n: rng.uniform(a, b)},
    )


def lindley(
    gaps: Sequence[float], services: Sequence[float], floor: float = 0, own: int = 0, old: int = 0
) -> list[float]:
    """`own` and `old` shift the service time and the gap by one customer, as slips do."""
    waits = [0.0]
    for i in range(1, len(gaps)):
        waits.append(max(floor, waits[-1] + services[i - 1 + own] - gaps[i - old]))
    return waits


@lesson.function("queue", without=["sampling"], takes="gaps, services")
def queue(p: Numbers, waiting_times: Any) -> None:
    cases = [
        ([2, 1, 4, 1], [3, 1, 2, 2]),
        ([0.5, 1.5, 0.25, 0.5, 9, 1], [2, 3, 1, 1, 3, 2]),
        ([4], [3]),
        ([1, 1, 2], [2.5, 1.25, 1]),
        ([0, 2, 2, 0.5, 0.25, 7, 1], [2, 2.5, 1, 4, 0.5, 1.5, 1]),
        ([1, 1 / 3, 1 / 7], [math.pi, 1, 1]),
    ]
    mistakes = {
        tr("A wait cannot be negative: an idle server saves up no time."): (
            lambda gaps, services: lindley(gaps, services, floor=-math.inf)
        ),
        tr("You add the customer's own service time. It is the one ahead that causes the wait."): (
            lambda gaps, services: lindley(gaps, services, own=1)
        ),
        tr("You subtract the gap before the previous arrival. Use the gap before this one."): (
            lambda gaps, services: lindley(gaps, services, old=1)
        ),
        tr("You leave out the wait of the customer ahead, which delays this one too."): (
            lambda gaps, services: [0, *np.maximum(0, np.subtract(services[:-1], gaps[1:]))]
        ),
        tr("That is the time in the shop. The wait ends when service begins."): (
            lambda gaps, services: np.add(lindley(gaps, services), services)
        ),
    }

    def steps(gaps: list[float], services: list[float]) -> dict[str, Any]:
        arrivals = np.cumsum(gaps)
        begins = arrivals + lindley(gaps, services)
        times = {
            tr("the time of each arrival"): arrivals,
            tr("the time at which each service begins"): begins,
            tr("the time at which each service ends"): begins + services,
            tr("the wait of each customer after the first"): lindley(gaps, services)[1:],
        }
        return {label: judge.Avoidable(value) for label, value in times.items()}

    judge.function(waiting_times, lindley, cases, mistakes, steps=steps)


@lesson.method("queue")
def queue_method(p: Numbers) -> Method:
    return Method(
        tr(
            "A customer waits for the wait and the service of the one "
            "ahead, less the gap between them, and never for less than 0."
        )
    )


AS_IF_INDEPENDENT = '''
def error_of_mean(waits):
    """Return the standard error of the mean of a queue's waits."""
    waits = np.asarray(waits)
    return waits.std(ddof=1) / math.sqrt(len(waits))
'''


@cache
def queue_runs(rate: float, first_seed: int) -> list[Any]:
    service = ([1, 2, 3], [0.35, 0.40, 0.25])
    return [sampling.queue(rate, service, WAITS, rng=first_seed + k).values for k in range(6)]


@lesson.bug("correlated", faulty=AS_IF_INDEPENDENT)
def correlated(p: Numbers, error_of_mean: Any) -> None:
    """Any method passes whose errors are about the true scatter, in a quiet and a busy queue."""
    function = as_function(error_of_mean)
    trial.open_ended()

    def reported(runs: Sequence[Any]) -> float:
        errors = [judge.as_number(function(run.copy()), "`error_of_mean(…)`") for run in runs]
        return statistics.fmean(errors)

    for rate, sigma in QUEUE_SIGMAS.items():
        runs = queue_runs(rate, trial.seed(0))
        claimed, true = reported(runs), sigma / math.sqrt(WAITS)
        # The same waits in a random order are independent, and their error is known.
        naive = statistics.fmean(run.std() for run in runs) / math.sqrt(WAITS)
        shuffled = reported([np.random.default_rng(1).permutation(run) for run in runs])
        if not 0.7 < shuffled / naive < 1.4:
            raise Wrong(
                tr(
                    "The formula itself is out: even for independent values, "
                    "whose error is s/√n, it gives {value:.2g} times that.",
                    value=shuffled / naive,
                )
            )
        if 0.7 < claimed / true < 1.4:
            continue
        if claimed < 1.25 * naive:
            cause = tr(
                "Your error is still what independent waits would give, but neighbours are alike."
            )
        elif claimed < true:
            cause = tr(
                "Your error allows for near neighbours, but waits stay alike for longer than that."
            )
        else:
            cause = tr("Your error is too cautious.")
        raise Wrong(
            sentences(
                cause,
                tr(
                    "With {rate} arrivals a minute, the mean of {WAITS:,} waits varies "
                    "from run to run by about {true:.2g}, but you report {claimed:.2g}.",
                    rate=rate,
                    WAITS=WAITS,
                    true=true,
                    claimed=claimed,
                ),
            )
        )


@lesson.method("correlated")
def correlated_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Cut the run into a few long batches of neighbouring waits. The error is "
            "the spread of the batches' means, divided by the root of their number."
        )
    )


def plane_distance(x: float, y: float, z: float) -> float:
    level = 9 * x - 6 * y + z
    return abs(level - round(level)) / math.sqrt(118)


def hide_numbers(pick: Pick) -> dict[str, Any]:
    x = pick(0.3, [0.2, 0.25, 0.3, 0.35, 0.4, 0.6, 0.65, 0.7, 0.8])
    z = pick(0.7, [0.15, 0.2, 0.3, 0.45, 0.55, 0.7, 0.85])
    radius = 0.044
    level = round(9 * x + z, 6)
    half = math.floor(level - 3) + 0.5
    answer = round((level - half) / 6, 4)
    pick.require((x, z) == (0.3, 0.7) or plane_distance(x, 0.4833, z) < 0.04)
    pick.require(plane_distance(x, 0.5, z) < radius - 0.001)
    return locals()


@lesson.design("hide", hide_numbers)
def hide(p: Numbers, centre_y: Any) -> None:
    y = judge.as_number(centre_y, "`centre_y`")
    if not p.radius <= y <= 1 - p.radius:
        raise Wrong(tr("That ball sticks out of the unit cube."))
    distance = plane_distance(p.x, y, p.z)
    if distance < 0.002:
        raise Wrong(
            tr("That centre is right on one of RANDU's planes, where the points are thickest.")
        )
    if distance < p.radius:
        raise Wrong(
            tr(
                "The nearest plane is {distance:.4f} from that centre, so "
                "it cuts a ball of radius {radius}. There 9x − 6y + z is "
                "{value:.3f}: is that halfway between two whole numbers?",
                distance=distance,
                radius=p.radius,
                value=9 * p.x - 6 * y + p.z,
            )
        )


def narrow_numbers(pick: Pick) -> dict[str, Any]:
    return {"power": pick(9, [8, 10])}


lesson.explain("narrow", narrow_numbers)


def blocked(load: float, room: int) -> float:
    """The share of arrivals that find an M/M/1 queue with this much room full."""
    return load**room / sum(load**k for k in range(room + 1))


def early_loss(load: float, room: int, n: int) -> float:
    """The mean share of the first n arrivals that are lost, if the place starts empty."""
    finishes = 1 / (1 + load)  # the chance that a wash ends before the next car comes
    found, lost = np.eye(room + 1)[0], 0.0
    for _ in range(n):
        lost += found[room]
        found = np.append(0, found[:-1]) + found[room] * np.eye(room + 1)[room]
        for inside in range(room, 0, -1):
            found[inside - 1] += finishes * found[inside]
            found[inside] *= 1 - finishes
    return lost / n


def room_numbers(pick: Pick) -> dict[str, Any]:
    room, mean = pick(3, [2, 3]), pick(4, [3, 4, 5, 6, 8])
    rate = pick(0.2, [0.15, 0.2, 0.25, 0.3])
    load = round(rate * mean, 6)
    answer = blocked(load, room)
    pick.require(answer - blocked(load, room + 1) > 0.04)
    pick.require((room, mean, rate) == (3, 4, 0.2) or abs(answer - blocked(0.8, 3)) > 0.04)
    return locals()


@lesson.function("room", room_numbers, marks=3, takes="rng, n")
def room(p: Numbers, share_lost: Any) -> None:
    rng = LentSource(6)

    def share(n: int) -> float:
        rng.allowed = rng.used + 1000 + 50 * n
        found = judge.as_number(as_function(share_lost)(rng, n), "`share_lost(…)`")
        if not rng.used:
            raise Wrong(tr("`share_lost` never uses `rng`. Take every uniform from rng.random()."))
        if not 0 <= found <= 1:
            raise Wrong(
                tr(
                    "With n = {n:,} your function gives {found:.4g}, which is no fraction.",
                    n=n,
                    found=found,
                )
            )
        return found

    n = trial.size(60_000)
    found, tolerance = share(n), 3.5 / math.sqrt(n)  # about five standard errors
    if abs(found - p.answer) > tolerance:
        others = {
            tr("That is the share with room for one car more."): blocked(p.load, p.room + 1),
            tr("That is the share with room for one car fewer."): blocked(p.load, p.room - 1),
            tr("That is the share if every car inside were washed at once."): (
                p.load**p.room
                / math.factorial(p.room)
                / sum(p.load**k / math.factorial(k) for k in range(p.room + 1))
            ),
            tr("That is the share for the cars that get in."): 1 - p.answer,
            tr(
                "That is the share if a wash had the rate {mean}, not that mean.", mean=p.mean
            ): blocked(p.rate / p.mean, p.room),
            tr("That is the share if the gaps had the mean {rate}.", rate=p.rate): blocked(
                p.mean / p.rate, p.room
            ),
        }
        # All sorts of faults lose no car at all, so such a share shows none of them.
        telling = {words: other for words, other in others.items() if other > tolerance}
        fits = [words for words, other in telling.items() if abs(found - other) < tolerance / 2]
        fact = tr(
            "Of {n:,} arrivals your function loses {found:.1%}, which is too few.", n=n, found=found
        )
        if found > p.answer:
            fact = tr(
                "Of {n:,} arrivals your function loses {found:.1%}, which is too many.",
                n=n,
                found=found,
            )
        raise Recognised(fits[0], evidence=fact) if len(fits) == 1 else Wrong(fact)
    if any(share(p.room) for _ in range(50)):
        raise Wrong(
            tr("The place starts empty, so none of the first {room} cars can be lost.", room=p.room)
        )
    # Many wrong models lose about the right share in the long run. Few fill up as they should.
    n = p.room + 3
    shares = np.array([share(n) for _ in range(trial.size(8000))])
    if not np.allclose(n * shares, np.round(n * shares), atol=0.01):
        odd = shares[np.argmax(abs(n * shares - np.round(n * shares)))]
        raise Wrong(
            tr(
                "With n = {n} it returned {odd:.4g}, which is no whole number of cars in {n}.",
                n=n,
                odd=odd,
            )
        )
    due = early_loss(p.load, p.room, n)
    if abs(shares.mean() - due) > 6 * max(shares.std(), 0.1) / math.sqrt(len(shares)):
        raise Wrong(
            tr(
                "The share is about right in the long run. But of the first {n} cars, "
                "you lose {mean:.1%} on average, where {due:.1%} should be lost.",
                n=n,
                mean=shares.mean(),
                due=due,
            )
        )


@lesson.method("room")
def room_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Before each arrival, every car whose wash has ended must leave, however many. "
            "A wash starts only when the one ahead ends, and the result is a share of n."
        ),
        {
            tr("an exponential gap with the rate {rate}", rate=p.rate): lambda rng, n: (
                -math.log(1 - rng.random()) / p.rate
            ),
            tr("an exponential wash with the mean {mean}", mean=p.mean): lambda rng, n: (
                -math.log(1 - rng.random()) * p.mean
            ),
        },
    )

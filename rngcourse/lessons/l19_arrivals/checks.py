"""Checks for lesson 19, arrivals in time."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from ..._arrays import Floats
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

lesson = Lesson("19")

TWENTIETHS = [k / 20 for k in range(1, 20)]


def clock(u: Sequence[float], rate: float) -> list[float]:
    return list(accumulate(-math.log(1 - each) / rate for each in u))


def times_by_hand(
    given: Any, answer: list[float], mistakes: Any, name: str, working: Any, method: str
) -> None:
    """Judge a list of times, each of which may be a sum of gaps that were rounded first."""
    values = judge.as_numbers(given, name)
    if len(values) != len(answer) or not np.allclose(values, answer, rtol=0, atol=0.0016):
        judge.sequence(values, answer, mistakes, name=name, working=working, otherwise=method)


def gaps_numbers(pick: Pick) -> dict[str, Any]:
    rate, end = pick(3, [2, 3, 4, 5]), 1
    u = [pick(usual, TWENTIETHS) for usual in (0.35, 0.7, 0.45, 0.85, 0.2)]
    times = clock(u, rate)
    gap = [-math.log(1 - each) / rate for each in u]
    pick.require(times[2] < 0.97 and times[3] > 1.03 and len(set(u)) == 5 and u[0] != 0.5)
    answer = times[:3]
    return locals()


def gaps_working(u: list[float], rate: float, end: float) -> list[float]:
    times, time = [], 0.0
    for uniform in u:
        gap = -math.log(1 - uniform) / rate
        time = time + gap
        if time <= end:
            times.append(time)
    return times


@lesson.by_hand("gaps", gaps_numbers)
def gaps(p: Numbers, times: Any) -> None:
    mistakes = {
        tr("`times` holds the gaps. Each time is the sum of all the gaps so far."): p.gap[:3],
        tr("The last of `times` is after closing time, so it is no arrival."): p.times[:4],
        tr("`times` goes on after closing time. Stop when the clock passes the end."): p.times,
        tr("`times` comes from -ln(U). That is sound, but this exercise asks for -ln(1 - U)."): (
            [t for t in clock([1 - each for each in p.u], p.rate) if t <= p.end]
        ),
        tr("`times` is in minutes. Give it in hours."): [60 * t for t in p.answer],
    }
    working = partial(gaps_working, p.u, p.rate, p.end)
    method = tr(
        "Each gap is −ln(1 − U) divided by the rate. Add the gaps "
        "up as you go, and stop once the total passes the end."
    )
    times_by_hand(times, p.answer, mistakes, "`times`", working, method)


def thin_numbers(pick: Pick) -> dict[str, Any]:
    low, slope = pick(1, [1, 2]), pick(4, [3, 4, 6])
    bound = low + slope
    u1 = [pick(usual, TWENTIETHS) for usual in (0.6, 0.75, 0.55, 0.7, 0.8)]
    u2 = [pick(usual, TWENTIETHS) for usual in (0.25, 0.85, 0.55, 0.95, 0.3)]
    t = clock(u1, bound)
    gap = [-math.log(1 - each) / bound for each in u1]
    pick.require(t[3] < 0.97 and t[4] > 1.03)
    rates, heights = [low + slope * each for each in t[:4]], [bound * each for each in u2[:4]]
    keep = [height <= rate for height, rate in zip(heights, rates, strict=True)]
    pick.require(sum(keep) == 2 and keep != [True, True, False, False])
    pick.require(all(abs(h - r) > 0.1 for h, r in zip(heights, rates, strict=True)))
    signs = ["≤" if each else ">" for each in keep]
    answer = [t[i] for i in range(4) if keep[i]]
    return locals()


def thin_working(u1: list[float], u2: list[float], low: float, slope: float) -> list[float]:
    kept, time = [], 0.0
    bound = low + slope
    for first, second in zip(u1, u2, strict=True):
        gap = -math.log(1 - first) / bound
        time = time + gap
        rate = low + slope * time
        if time <= 1 and second * bound <= rate:
            kept.append(time)
    return kept


@lesson.by_hand("thin", thin_numbers, marks=2)
def thin(p: Numbers, kept: Any) -> None:
    mistakes = {
        tr("`kept` holds all the candidates. Keep one only if U₂M is at most the rate."): p.t[:4],
        tr("`kept` holds the candidates that should be dropped."): (
            [t for t in p.t[:4] if t not in p.answer]
        ),
        tr("The last of `kept` is past the end, so it is no arrival."): [*p.answer, p.t[4]],
        tr("`kept` leaves out the gaps of dropped candidates. The clock moves on at every one."): (
            list(accumulate(gap for gap, keep in zip(p.gap, p.keep, strict=False) if keep))
        ),
    }
    working = partial(thin_working, p.u1, p.u2, p.low, p.slope)
    method = tr(
        "Every candidate, kept or not, moves the clock on by −ln(1 − "
        "U₁)/M. List the clock's time, if U₂M is at most the rate then."
    )
    times_by_hand(kept, p.answer, mistakes, "`kept`", working, method)


def stretch_numbers(pick: Pick) -> dict[str, Any]:
    half, end = pick(3, [2, 3, 4, 5, 6]), pick(2, [2, 3])
    slope, total = 2 * half, half * end**2
    s = sorted(pick(usual, range(3, 10 * total)) / 10 for usual in (12, 48, 91))
    s.append(total + pick(7, range(3, 20)) / 10)
    pick.require(len(set(s)) == 4 and half not in s)
    roots = [math.sqrt(each / half) for each in s]
    answer = roots[:3]
    return locals()


def stretch_working(s: list[float], slope: float) -> list[float]:
    squares_of_the_times = [2 * each / slope for each in s]
    times = [math.sqrt(square) for square in squares_of_the_times]
    return times


@lesson.by_hand("stretch", stretch_numbers, marks=2)
def stretch(p: Numbers, mean_count: Any, moments: Any) -> None:
    mistakes = {
        tr(
            "`mean_count` is the rate at the end times the length, but the rate starts from "
            "0. Find the area under it."
        ): p.slope * p.end**2,
    }
    method = tr("It is the area under the rate, from the start to the end.")
    judge.number(mean_count, p.total, mistakes, name="`mean_count`", otherwise=method)
    mistakes = {
        tr("The last of `moments` is past the end, so it is no arrival."): p.roots,
        tr("`moments` solves λ(t) = s. Solve Λ(t) = s, where Λ is the integral of the rate."): (
            [s / p.slope for s in p.s[:3]]
        ),
        tr("`moments` comes from a Λ that is twice too large. The integral of t is t²/2."): (
            [math.sqrt(s / p.slope) for s in p.s[:3]]
        ),
    }
    working = partial(stretch_working, p.s[:3], p.slope)
    method = tr(
        "Integrate the rate to find Λ(t), and solve Λ(t) = s for "
        "each given time s. Drop any t that is past the end."
    )
    judge.sequence(moments, p.answer, mistakes, name="`moments`", working=working, otherwise=method)


def doors_numbers(pick: Pick) -> dict[str, Any]:
    front, side = pick(18, range(12, 31, 2)), pick(6, range(3, 11))
    percent, minutes = pick(20, [10, 20, 25, 30, 40]), pick(15, [5, 10, 15, 20])
    both = front + side
    asking = both * percent / 100
    mean = asking * minutes / 60
    pick.require(0.3 < mean < 2.5 and abs(mean - math.log(2)) > 0.05)
    answer = 60 / both, math.exp(-mean)
    return locals()


def doors_working(front: float, side: float, percent: float, minutes: float) -> float:
    merged_rate = front + side
    rate_of_questions = merged_rate * percent / 100
    expected_count = rate_of_questions * minutes / 60
    chance_of_none = math.exp(-expected_count)
    return chance_of_none


@lesson.by_hand("doors", doors_numbers, marks=2)
def doors(p: Numbers, mean_gap: Any, p_none: Any) -> None:
    mistakes = {
        tr("`mean_gap` is in hours. Give it in minutes."): 1 / p.both,
        tr("`mean_gap` is the merged rate. The mean gap is 1 divided by the rate."): p.both,
        tr("`mean_gap` adds the two doors' mean gaps. It is the rates that add."): (
            60 / p.front + 60 / p.side
        ),
        tr("`mean_gap` averages the two doors' mean gaps. It is the rates that add."): (
            30 / p.front + 30 / p.side
        ),
    }
    method = tr("The two rates add, and the mean gap is one hour divided by their sum.")
    judge.number(mean_gap, p.answer[0], mistakes, name="`mean_gap`", otherwise=method)
    mistakes = {
        tr("`p_none` is the chance of at least one question."): 1 - p.answer[1],
        tr("`p_none` is the chance that no customer comes at all. Only some of them ask."): (
            math.exp(-p.both * p.minutes / 60)
        ),
        tr(
            "`p_none` takes the number of customers as fixed. It is random, so use Poisson's law."
        ): ((1 - p.percent / 100) ** (p.both * p.minutes / 60)),
        tr("`p_none` is for a whole hour."): math.exp(-p.asking),
    }
    working = partial(doors_working, p.front, p.side, p.percent, p.minutes)
    method = tr(
        "The questions are a Poisson process too, with a rate by the hour. Find "
        "their mean number in {minutes} minutes, and Poisson's chance of 0.",
        minutes=p.minutes,
    )
    judge.number(p_none, p.answer[1], mistakes, name="`p_none`", working=working, otherwise=method)


def runs_of(function: Any, args: list[Any], end: float, calls: int) -> tuple[str, list[Any]]:
    """Return the call and its results, each a list of times in order from 0 to `end`."""
    student, rng, runs = as_function(function), LentSource(2), []
    call = student.written([rng, *args])
    for _ in range(trial.size(calls)):
        rng.allowed = rng.used + 20_000
        copies = [list(arg) if isinstance(arg, list) else arg for arg in args]
        times = judge.as_numbers(student(rng, *copies), f"`{call}`")
        if not rng.used:
            raise Wrong(
                tr("{call} never uses `rng`. Take every uniform from rng.random().", call=call)
            )
        if times and not 0 <= min(times) <= max(times) <= end:
            time = max(times) if max(times) > end else min(times)
            raise Wrong(
                tr(
                    "{call} returned the time {time:.4g}, which is not from 0 to {end}. "
                    "Test each new time before you record it.",
                    call=call,
                    time=time,
                    end=end,
                )
            )
        if len(set(times)) < len(times):
            result = shown([round(t, 3) for t in times])
            raise Wrong(
                tr(
                    "{call} returned {result}, in which a time appears twice.",
                    call=call,
                    result=result,
                )
            )
        if times != sorted(times):
            result = shown([round(t, 3) for t in times])
            raise Wrong(
                tr(
                    "{call} returned {result}. These are not times in rising order.",
                    call=call,
                    result=result,
                )
            )
        runs.append(times)
    return call, runs


def counts_between(runs: list[Any], edges: Floats) -> Floats:
    """Return the counts from each edge to the next, with a row for each run."""
    times = np.array([t for run in runs for t in run], dtype=float)
    rows = np.repeat(np.arange(len(runs)), [len(run) for run in runs])
    counts = np.zeros((len(runs), len(edges) - 1))
    np.add.at(counts, (rows, np.searchsorted(edges[1:-1], times, side="right")), 1)
    return counts


def stray_mean(counts: Floats, edges: Floats, due: Floats) -> str:
    """Describe a stretch of time whose mean count chance cannot explain, or return ""."""
    n, seen, last = len(counts), counts.mean(axis=0), len(due)
    worst, found = -math.log(trial.false_alarm()), ""
    for first, stop in [(0, last), *pairwise(range(last + 1))]:
        mean, wanted = seen[first:stop].sum(), due[first:stop].sum()
        # By Chernoff's bound, chance gives such a total less often than exp(-surprise).
        surprise = n * (wanted - mean)
        if mean > 0:
            surprise += n * mean * math.log(mean / wanted) if wanted > 0 else math.inf
        if surprise > worst:
            start, end, worst = edges[first], edges[stop], surprise
            found = tr(
                "From time {start:g} to {end:g}, the mean count is {mean:.3g}, but should be "
                "{wanted:.3g}.",
                start=start,
                end=end,
                mean=mean,
                wanted=wanted,
            )
    return found


def poisson_runs(
    function: Any,
    args: list[Any],
    edges: Floats,
    due: Floats,
    calls: int,
    mistakes: Mapping[str, Floats],
) -> None:
    """Accept runs whose counts between the edges are Poisson, with the means `due`.

    A mistake is another list of means, and is named only if the runs fit that.
    """
    call, runs = runs_of(function, args, int(edges[-1]), calls)
    counts, tried = counts_between(runs, edges), tr("The check tried {call}.", call=call)
    if evidence := stray_mean(counts, edges, due):
        for diagnosis, means in mistakes.items():
            if not stray_mean(counts, edges, means):
                raise Recognised(diagnosis, evidence=sentences(evidence, tried))
        raise Wrong(sentences(evidence, tried))
    times = [time for run in runs for time in run]
    if 20 * len(set(times)) < len(times):
        raise Evident(
            tr(
                "The counts are about right, but only {count:,} different times ever "
                "come up. An arrival can come at any moment, and not just on a grid.",
                count=len(set(times)),
            )
        )
    variance, mean = counts.sum(axis=1).var(), due.sum()
    if abs(variance - mean) > 7 * math.sqrt((mean + 2 * mean**2) / len(runs)):
        raise Wrong(
            tr(
                "The mean count of {call} is right, but its variance is {variance:.3g}. A Poisson "
                "count's variance equals its mean, here {mean:.3g}.",
                call=call,
                variance=variance,
                mean=mean,
            )
        )
    for start, end, column, mean in zip(edges, edges[1:], counts.T, due, strict=False):
        empty, wanted = np.mean(column == 0), math.exp(-mean)
        if abs(empty - wanted) > 3.5 / math.sqrt(len(runs)):  # by Hoeffding's bound
            raise Wrong(
                tr(
                    "From time {start:g} to {end:g}, nobody arrives in {empty:.0%} of the runs of "
                    "{call}. In a Poisson process that happens in {wanted:.0%}.",
                    start=start,
                    end=end,
                    empty=empty,
                    call=call,
                    wanted=wanted,
                )
            )


@cache
def at_the_present_rate(rates: tuple[float, ...], edges: tuple[float, ...]) -> Floats:
    """Simulate the usual mistake, for its mean counts. The rates are evenly spaced in time."""
    rng, end, runs = np.random.default_rng(1), edges[-1], 20_000
    t, counts = np.zeros(runs), np.zeros(len(edges) - 1)
    while len(t):
        present = np.array(rates)[(t / end * len(rates)).astype(int)]
        t = t[present > 0] + rng.exponential(1 / present[present > 0])
        t = t[t < end]
        counts += np.histogram(t, edges)[0]
    return counts / runs


ONE_TOO_MANY = '''
def calls(rng, rate, end):
    """Return the times of a Poisson process from 0 to end, in order."""
    times, t = [], 0
    while t < end:
        t += -math.log(1 - rng.random()) / rate
        times.append(t)
    return times
'''


@lesson.bug("late", faulty=ONE_TOO_MANY, without=["sampling.poisson_process"])
def late(p: Numbers, calls: Any) -> None:
    for rate, end, runs in [(2, 3, 3000), (0.25, 4, 2000)]:
        edges = np.linspace(0, end, 5)
        due = rate * np.diff(edges)
        # Each of these has one arrival more in every run.
        mistakes = {
            tr("There is an extra arrival at the very end. Drop the late time altogether."): (
                due + np.array([0, 0, 0, 1])
            ),
            tr(
                "There is an extra arrival at the very start. The clock starts at 0, but nobody "
                "arrives then."
            ): due + np.array([1, 0, 0, 0]),
        }
        poisson_runs(calls, [rate, end], edges, due, runs, mistakes)


@lesson.method("late")
def late_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Draw each gap once, and move the clock on by it. "
            "Record the new time only if it is not past the end."
        )
    )


def rising(t: float) -> float:
    return 1 + 3 * t


def lunch(t: float) -> float:
    return 6 if 1 <= t < 2 else 0.5


CLOCK_STOPS = '''
def customers(rng, rate, bound, end):
    """Return the times of a Poisson process from 0 to end, whose rate(t) is at most bound."""
    times, t = [], 0
    while True:
        candidate = t - math.log(1 - rng.random()) / bound
        if candidate > end:
            return times
        if rng.random() * bound <= rate(candidate):
            t = candidate
            times.append(t)
'''


@lesson.bug("crowd", faulty=CLOCK_STOPS, without=["sampling.poisson_process"])
def crowd(p: Numbers, customers: Any) -> None:
    for rate, bound, end, runs in [(rising, 4, 1, 4000), (lunch, 8, 3, 1500)]:
        edges = np.linspace(0, end, 2 * end + 1 if end > 1 else 5)
        widths = np.diff(edges)
        # Both rates are straight between the edges, so the middle gives the area exactly.
        due = widths * np.array([rate(t) for t in edges[:-1] + widths / 2])
        mistakes = {
            tr("The arrivals come at the rate `bound`, as if no candidate were dropped."): (
                bound * widths
            ),
            tr("You keep the candidates that should be dropped."): bound * widths - due,
            tr(
                "Each gap is drawn from the rate at its start, but the rate changes during a gap."
            ): (at_the_present_rate(tuple(rate(end * k / 300) for k in range(300)), tuple(edges))),
        }
        poisson_runs(customers, [rate, bound, end], edges, due, runs, mistakes)


@lesson.method("crowd")
def crowd_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The clock must move on to every candidate, kept or not. A candidate "
            "is kept when a uniform times `bound` is at most the rate there."
        )
    )


@lesson.function("timetable", marks=3, takes="rng, rates", without=["sampling.poisson_process"])
def timetable(p: Numbers, visitors: Any) -> None:
    for rates, runs in [([2, 6, 0.5], 3000), ([0.5, 0, 4, 0.5], 1500)]:
        edges = np.arange(2 * len(rates) + 1) / 2
        due = np.repeat(rates, 2) / 2
        mistakes = {
            tr("The arrivals come at the highest rate all day."): np.full_like(due, due.max()),
            tr("The arrivals come at the average rate all day."): np.full_like(due, due.mean()),
            tr("Each hour has the rate of the hour before it."): np.roll(due, 2),
            tr(
                "Each gap is drawn from the rate at its start, but the rate changes during a gap."
            ): (at_the_present_rate(tuple(rates), tuple(edges))),
        }
        poisson_runs(visitors, [rates], edges, due, runs, mistakes)


@lesson.method("timetable")
def timetable_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Times count from the start of the day, and no gap may carry one hour's "
            "rate into the next. Thin at the highest rate, or start each hour afresh."
        )
    )


lesson.explain("average")

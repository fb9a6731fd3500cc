"""Lesson 19: a shop's day with a lunch rush, by thinning and by the usual mistake."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_context, tr_later
from ...generators import Generator
from ...labs.authoring import (
    Choice,
    Integer,
    Lab,
    Panel,
    Pointer,
    Real,
    Touch,
    Values,
    headroom,
    make_source,
    sentences,
    source_controls,
)
from ...plots import INK, ORANGE, RED, Picture

_HOURS = 8
_HIGHEST = 60
_TOO_SHORT = tr_later("This generator's gaps are so short that the days never end.")
_METHODS = {"thinning": tr_later("thinning"), "present": tr_later("gaps at the present rate")}
_PRESETS: dict[str, Values] = {
    tr_later("Bound too high"): {"bound": 60},
    tr_later("Bound too low"): {"bound": 15},
    tr_later("Gaps at the present rate"): {"method": "present", "quiet": 0.5},
    tr_later("A short period"): {"a": 5, "c": 1, "m": 16},
}


@dataclass(frozen=True)
class Day:
    """A rate of `quiet` an hour, except for one hour from `start`, when it is `rush`."""

    quiet: float
    rush: float
    start: float

    def rate(self, t: Floats) -> Floats:
        return np.where((self.start <= t) & (t < self.start + 1), self.rush, self.quiet)

    def by_hour(self) -> Floats:
        """The mean number of arrivals in each hour."""
        share_of_rush = np.maximum(0, 1 - abs(np.arange(_HOURS) - self.start))
        means: Floats = self.quiet + (self.rush - self.quiet) * share_of_rush
        return means


def arrivals(**values: Any) -> Lab:
    """Simulate days of eight hours, each with one hour's rush.

    Controls: start, rush and quiet, which set the rate; bound; method; days; and generator, seed,
    a, c and m.
    """

    def tight(values: Values) -> Values:
        return {"bound": max(values["rush"], values["quiet"])}

    def no_thinning(values: Values) -> bool:
        return bool(values["method"] != "thinning")

    controls = [
        Real("start", tr_later("rush starts at"), 4, 0, _HOURS - 1, step=0.1),
        Real("rush", tr_later("rush rate"), 30, 1, _HIGHEST, step=1, also=tight),
        Real("quiet", tr_later("quiet rate"), 5, 0.5, 20, step=0.5, also=tight),
        Real("bound", tr_later("bound M"), 30, 1, _HIGHEST, step=1, idle=no_thinning),
        Choice("method", tr_later("method"), "thinning", _METHODS),
        Integer(
            "days", tr_later("days"), 100, 1, 1000, stops=[1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
        ),
        *source_controls(),
    ]
    touch = Touch(tr_later("Drag the rush sideways, or up and down."), _dragged, cursor="move")
    return Lab(_draw, controls, _PRESETS, values, panels=(5.8, 4.2), touch=touch)


def _dragged(pointer: Pointer, values: Values) -> Values:
    return {"start": pointer.x - 0.5, "rush": pointer.y}


def _plenty(mean: float) -> int:
    """A number that a Poisson count with this mean all but never reaches."""
    return int(1.5 * mean) + 100


def _candidates(bound: float, days: int, rng: Generator) -> tuple[Floats, Floats]:
    """Return each candidate's time and height. The days are laid end to end on one clock."""
    end = days * _HOURS
    u1, u2 = rng.random((_plenty(bound * end), 2)).T
    times = np.cumsum(-np.log1p(-u1)) / bound
    if times[-1] < end:
        raise ValueError(tr(_TOO_SHORT))
    count = np.searchsorted(times, end)
    return times[:count], bound * u2[:count]


def _at_the_present_rate(day: Day, days: int, rng: Generator) -> Floats:
    """Return the times that come of the usual mistake, with the days laid end to end."""
    most = _plenty(days * (day.by_hour().sum() + max(day.rush, day.quiet)))
    times, finished, t = [], 0, 0.0
    for wait in (-np.log1p(-rng.random(most))).tolist():
        t += wait / (day.rush if day.start <= t < day.start + 1 else day.quiet)
        if t < _HOURS:
            times.append(finished * _HOURS + t)
            continue
        finished, t = finished + 1, 0.0
        if finished == days:
            return np.array(times)
    raise ValueError(tr(_TOO_SHORT))


def _draw(
    picture: Picture,
    start: float,
    rush: float,
    quiet: float,
    bound: float,
    method: str,
    days: int,
    **source: Any,
) -> str:
    day, rng, panel = Day(quiet, rush, start), make_source(**source), picture[0]
    panel.frame(
        tr("The first day"),
        tr("time in hours"),
        tr("arrivals an hour"),
        xlim=(0, _HOURS),
        ylim=(0, 65),
    )
    if method == "thinning":
        candidates, heights = _candidates(bound, days, rng)
        kept = heights < day.rate(candidates % _HOURS)
        times, first = candidates[kept], candidates < _HOURS
        dots, crosses = first & kept, first & ~kept
        panel.points(
            candidates[crosses],
            heights[crosses],
            color=ORANGE,
            marker="x",
            size=6,
            label=tr("dropped"),
        )
        panel.points(
            candidates[dots], heights[dots], size=6, label=tr_context("of candidates", "kept")
        )
        panel.line([0, _HOURS], [bound, bound], color=RED, dashed=True, label=tr("bound M"))
        share = len(times) / max(len(candidates), 1)
        remark = tr("Thinning kept {share:.0%} of the candidates.", share=share)
    else:
        times = _at_the_present_rate(day, days, rng)
        today = times[times < _HOURS]
        panel.points(today, day.rate(today) / 2, size=7, label=tr("arrivals"))
        clock = times % _HOURS
        in_rush = times[(start <= clock) & (clock < start + 1)]
        missed = 1 - len(np.unique(in_rush // _HOURS)) / days
        remark = tr("On {missed:.0%} of the days nobody came during the rush.", missed=missed)
    corners = [0, start, start, start + 1, start + 1, _HOURS]
    panel.line(corners, [quiet, quiet, rush, rush, quiet, quiet], label=tr("rate"))

    counts = np.bincount(times.astype(int) % _HOURS, minlength=_HOURS)
    _draw_hours(picture[1], counts / days, day.by_hour())
    mean, theory, due = counts.sum() / days, day.by_hour().sum(), days * day.by_hour()
    totals = tr(
        "Mean arrivals in a day: {mean:.1f}; the rate calls for {theory:.1f}.",
        mean=mean,
        theory=theory,
    )
    if method == "thinning" and bound < max(rush, quiet):
        return sentences(totals, remark, tr("The bound is below the rate, so arrivals are lost."))
    if (abs(counts - due) > 5 * np.sqrt(due) + 3).any():
        return sentences(totals, remark, tr("Chance cannot explain the counts by hour."))
    return sentences(totals, remark)


def _draw_hours(panel: Panel, means: Floats, theory: Floats) -> None:
    top = headroom(math.ceil(means.max()), 65)
    panel.frame(
        tr("Hour by hour"),
        tr("time in hours"),
        tr("mean arrivals"),
        xlim=(0, _HOURS),
        ylim=(0, top),
    )
    middles = np.arange(_HOURS) + 0.5
    panel.bars(middles, means, 0.95, label=tr("simulated"))
    panel.points(middles, theory, color=INK, marker="D", size=8, label=tr("theory"))

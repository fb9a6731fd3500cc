"""Lesson 20: two servers compared over many runs, with their uniforms separate or in common."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ...labs.authoring import (
    Choice,
    Integer,
    Lab,
    Panel,
    Values,
    headroom,
    make_source,
    source_controls,
)
from ...plots import BLUE, RED, Picture

CUSTOMERS = 500
_ARRIVAL_RATE = 0.4
_LONGEST_WAIT = 10
_REACH = 6
_BINS = 48
_SHARING = {
    "separate": tr_later("separate"),
    "in_step": tr_later("common, in step"),
    "shared": tr_later("one shared stream"),
}
_PRESETS: dict[str, Values] = {
    tr_later("Kept in step"): {"sharing": "in_step"},
    tr_later("One extra draw"): {"sharing": "shared"},
    tr_later("No real difference"): {"faster": 0},
    tr_later("A small multiplier"): {"sharing": "in_step", "a": 5, "c": 0, "m": 2**31 - 1},
}


def streams(**values: Any) -> Lab:
    """Compare lesson 14's server with a faster one, on runs of 500 customers.

    Controls: sharing; faster, in per cent; extra, the customers who are served before the faster
    design takes one extra uniform from a shared stream; runs; and generator, seed, a, c and m.
    """
    controls = [
        Choice("sharing", tr_later("streams"), "separate", _SHARING),
        Integer("faster", tr_later("% faster"), 5, 0, 30),
        Integer(
            "extra",
            tr_later("slip after"),
            0,
            0,
            CUSTOMERS,
            stops=range(0, CUSTOMERS + 1, 25),
            idle=lambda values: values["sharing"] != "shared",
        ),
        Integer("runs", tr_later("runs of each"), 100, 10, 500, stops=[10, 20, 50, 100, 200, 500]),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(4, 6))


def customers(u: Floats) -> tuple[Floats, Floats]:
    """Turn each row of uniforms into gaps and service times, taking one of each in turn."""
    for_service = u[:, 1::2]
    services = 1.0 + (for_service >= 0.35) + (for_service >= 0.75)
    return np.log(1 - u[:, 0::2]) / -_ARRIVAL_RATE, services


def mean_waits(gaps: Floats, services: Floats) -> Floats:
    """Lindley's recursion for each row: a wait is how far a walk stands above its lowest point."""
    walk = np.zeros_like(gaps)
    np.cumsum(services[:, :-1] - gaps[:, 1:], axis=1, out=walk[:, 1:])
    means: Floats = (walk - np.minimum.accumulate(walk, axis=1)).mean(axis=1)
    return means


@lru_cache(maxsize=2)
def _old_design(runs: int, **source: Any) -> tuple[Floats, Floats]:
    """Return each run's uniforms, with one to spare, and its mean wait."""
    u = make_source(**source).random((runs, 2 * CUSTOMERS + 1))
    return u, mean_waits(*customers(u[:, :-1]))


@lru_cache(maxsize=2)
def _new_customers(sharing: str, extra: int, runs: int, **source: Any) -> tuple[Floats, Floats]:
    u, _ = _old_design(runs, **source)
    if sharing == "separate":
        return customers(make_source(**source).advance(u.size).random((runs, 2 * CUSTOMERS)))
    if sharing == "shared":
        return customers(np.delete(u, 2 * extra, axis=1))
    return customers(u[:, :-1])


def _draw(picture: Picture, sharing: str, faster: int, extra: int, runs: int, **source: Any) -> str:
    _, old = _old_design(runs, **source)
    gaps, services = _new_customers(sharing, extra, runs, **source)
    new = mean_waits(gaps, services / (1 + faster / 100))
    saved = old - new
    _draw_runs(picture[0], old, new)
    _draw_savings(picture[1], saved)
    mean, spread, losses = saved.mean(), saved.std(ddof=1), int(np.sum(saved < 0))
    error = spread / np.sqrt(runs)
    return tr(
        "Mean saving: {mean:.2f} minutes, with a standard error of {error:.3f}. One run's "
        "standard deviation: {spread:.2f}. Runs below zero: {losses} of {runs}.",
        mean=mean,
        error=error,
        spread=spread,
        losses=losses,
        runs=runs,
    )


def _draw_runs(panel: Panel, old: Floats, new: Floats) -> None:
    limits = (0, _LONGEST_WAIT)
    panel.frame(
        tr("Mean wait in each run"),
        tr("old server"),
        tr("new server"),
        xlim=limits,
        ylim=limits,
        square=True,
    )
    panel.line(limits, limits, width=1.2, dashed=True)
    worse = new > old
    panel.points(old[~worse], new[~worse], size=6, label=tr("no worse"))
    panel.points(old[worse], new[worse], color=RED, marker="x", size=6, label=tr("looks worse"))


def _draw_savings(panel: Panel, saved: Floats) -> None:
    counts, edges = np.histogram(saved, _BINS, (-_REACH, _REACH))
    middles, shares = (edges[:-1] + edges[1:]) / 2, counts / len(saved)
    top = headroom(shares.max(), 0.55)
    panel.frame(
        tr("Old wait minus new wait"),
        tr("minutes saved"),
        tr("share of runs"),
        xlim=(-_REACH, _REACH),
        ylim=(0, top),
    )
    for side, colour in [(middles < 0, RED), (middles > 0, BLUE)]:
        panel.bars(middles[side], shares[side], 2 * _REACH / _BINS, color=colour)
    panel.line([0, 0], [0, top], width=1.2, dashed=True)
    panel.left_out(len(saved) - int(counts.sum()))

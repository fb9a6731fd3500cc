"""Lesson 14: an estimate and its error band closing on the truth, or on something else."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ... import sampling
from ..._arrays import Floats
from ..._language import formatted, tr, tr_later
from ..._words import superscript
from ...labs.authoring import (
    Choice,
    Lab,
    Panel,
    Values,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, Picture
from ...sampling.authoring import BATCHES, Band
from .monte_carlo_problems import MILLION, PROBLEMS, Problem

_FEWEST = 100
_COUNT_TICKS = {10.0**k: f"10{superscript(k)}" for k in range(2, 7)}
_SMALL_MULTIPLIER = {"a": 5, "c": 0, "m": 2**31 - 1, "seed": 123456789, "n": 100_000}
_PRESETS: dict[str, Values] = {
    tr_later("A short period"): {"problem": "darts", "a": 137, "c": 187, "m": 256, "n": 100_000},
    tr_later("A small multiplier"): {"problem": "darts", **_SMALL_MULTIPLIER},
    tr_later("The queue"): {"problem": "queue"},
    tr_later("The queue, wrong error bar"): {"problem": "queue", "error_bar": "independent"},
    tr_later("The queue, small multiplier"): {"problem": "queue", **_SMALL_MULTIPLIER},
    tr_later("The ball"): {"problem": "ball"},
    tr_later("The ball, by RANDU"): {"problem": "ball", "generator": "randu"},
}


def monte_carlo(**values: Any) -> Lab:
    """Estimate something whose true value is known.

    Controls: problem (integral, darts, queue or ball); n; error_bar, for the queue (batches or
    independent); and generator, seed, a, c and m.
    """
    controls = [
        Choice(
            "problem",
            tr_later("problem"),
            "integral",
            {name: problem.label for name, problem in PROBLEMS.items()},
            also=lambda v: {"n": max(v["n"], PROBLEMS[v["problem"]].usual_n)},
        ),
        sample_size(10_000, low=_FEWEST, high=MILLION),
        Choice(
            "error_bar",
            tr_later("error bar"),
            "batches",
            {"batches": tr_later("batch means"), "independent": tr_later("as if independent")},
            idle=lambda v: v["problem"] != "queue",
        ),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(3, 4, 3))


@lru_cache(maxsize=1)  # up to 8 MB
def _simulation(problem: str, size: int, **source: Any) -> tuple[Floats, Floats]:
    return PROBLEMS[problem].simulate(size, make_source(**source))


@lru_cache(maxsize=64)
def _study(problem: str, n: int, batches: int | None, **source: Any) -> tuple[Band, Floats]:
    """A run is the start of any longer one, so one simulation serves a whole decade of n."""
    values, rows = _simulation(problem, 10 ** math.ceil(math.log10(n)), **source)
    band = sampling.estimate(values[:n], batches=batches).running(150)
    return Band._make(part[band.counts >= _FEWEST] for part in band), rows[rows[:, 0] < n]


def _draw(picture: Picture, problem: str, n: int, error_bar: str, **source: Any) -> str:
    chosen = PROBLEMS[problem]
    batched = problem == "queue" and error_bar == "batches"
    band, rows = _study(problem, n, BATCHES if batched else None, **source)
    chosen.draw(picture[0], rows)
    _draw_band(picture[1], chosen, band)
    _draw_error(picture[2], chosen, band)
    cycling = repeats(make_source(**source), n * chosen.uniforms)
    if problem == "ball" and band.means[-1] == 0:
        return sentences(_no_hits(chosen, n), cycling)
    return _reading(chosen, band, cycling, ignores_correlation=problem == "queue" and not batched)


def _frame(panel: Panel, title: str, ylabel: str, **y_axis: Any) -> None:
    limits = (_FEWEST, MILLION)
    panel.frame(title, "n", ylabel, xlim=limits, xticks=_COUNT_TICKS, xlog=True, **y_axis)


def _draw_band(panel: Panel, problem: Problem, band: Band) -> None:
    _frame(panel, tr("The estimate so far"), tr(problem.quantity), ylim=problem.limits)
    panel.line(band.counts, band.means, color=BLUE, counted=True, label=tr("estimate"))
    panel.fill(band.counts, band.high, band.low, label=tr("95% band"))
    panel.line([_FEWEST, MILLION], problem.truth, dashed=True, width=1.5, label=tr("truth"))
    panel.points(band.counts[-1], band.means[-1], size=7)


def _draw_error(panel: Panel, problem: Problem, band: Band) -> None:
    top = math.ceil(math.log10(problem.sigma))
    ticks = {10.0**k: f"10{superscript(k)}" for k in range(top - 5, top + 1)}
    _frame(
        panel,
        tr("Its error"),
        tr("distance from truth"),
        ylim=(min(ticks), max(ticks)),
        yticks=ticks,
        ylog=True,
    )
    error = np.maximum(abs(band.means - problem.truth), min(ticks))
    panel.line(band.counts, error, color=BLUE, width=1.5, counted=True, label=tr("error"))
    ends = np.array([_FEWEST, MILLION])
    panel.line(ends, problem.sigma / np.sqrt(ends), dashed=True, label=tr("1/√n law"))


def _no_hits(problem: Problem, n: int) -> str:
    expected = problem.truth * n / MILLION
    text = tr("No hits in {n:,} points, where {expected:.3g} are expected.", n=n, expected=expected)
    if expected > 14:  # a chance below one in a million
        return sentences(text, tr("Chance cannot explain that: the generator never goes there."))
    if expected > 3:
        return sentences(text, tr("That is suspicious. Raise n to settle it."))
    return sentences(
        text, tr("Nothing varied, so the band has no width and says nothing. Raise n.")
    )


def _reading(problem: Problem, band: Band, cycling: str, ignores_correlation: bool) -> str:
    n, mean, low, high = (part[-1] for part in band)
    typical = problem.sigma / math.sqrt(n)
    places = max(0, 1 - math.floor(math.log10(2 * typical)))
    estimate, margin = (formatted(x, f",.{places}f") for x in (mean, high - mean))
    truth = f"{problem.truth:.{places}f}"
    text = tr(
        "Estimate {estimate} ± {margin} from {n:,} values; the truth is {truth}.",
        estimate=estimate,
        margin=margin,
        n=n,
        truth=truth,
    )
    if cycling:
        return sentences(
            text, cycling, tr("The band goes on narrowing, but nothing new is learnt.")
        )
    if abs(mean - problem.truth) > 5 * typical + problem.jolt / n:
        return sentences(text, tr("Chance cannot explain that gap: suspect the generator."))
    covered = low <= problem.truth <= high
    if ignores_correlation:
        outcome = tr("The band covers it.") if covered else tr("The band misses it.")
        return sentences(text, outcome, tr("Waits are correlated, so this band is far too narrow."))
    if covered:
        return sentences(text, tr("The band covers it, as it should for 19 seeds in 20."))
    if problem.jolt / n > typical:
        return sentences(
            text, tr("The band misses it: the run is too short for the band to be trusted.")
        )
    return sentences(
        text,
        tr("The band misses it, as it will for 1 seed in 20."),
        tr("If other seeds miss too, suspect the generator."),
    )

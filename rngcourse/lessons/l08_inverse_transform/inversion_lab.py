"""Lesson 08: u travels across to the CDF and down, and the histogram grows under the density."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import (
    Choice,
    Lab,
    Panel,
    Real,
    Steps,
    Touch,
    Values,
    headroom,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, INK, RED, SKY, Picture
from . import inversion_targets as targets
from .inversion_targets import BINS, CELLS_IN_A_BIN, Target

_STEPS = 100
_PATHS = 25
# A fair sample's largest gap from its CDF exceeds this, over √n, under once in 50,000 times.
_TOO_FAR = 2.4
# A tail that should hold this many values is empty under once in 100,000 times.
_EMPTY_TAIL = 12

_MENU = {
    "exponential": tr_later("exponential"),
    "weibull": tr_later("Weibull, scale 1"),
    "uniform": tr_later("uniform on [2, 6]"),
    "ramp": tr_later("ramp on [0, 2]"),
    "triangular": tr_later("triangular on [2, 6], mode 3"),
    "gap": tr_later("a gap from 1 to 3"),
    "jump": tr_later("a jump at 0"),
    "waves": tr_later("two waves (numerical)"),
}
_PRESETS: dict[str, Values] = {
    tr_later("One draw at a time"): {"target": "ramp", "step": 1},
    tr_later("Triangular"): {"target": "triangular"},
    tr_later("Weibull"): {"target": "weibull"},
    tr_later("A flat stretch"): {"target": "gap"},
    tr_later("A jump"): {"target": "jump"},
    tr_later("No formula for the inverse"): {"target": "waves", "n": 10_000},
    tr_later("A tiny modulus"): {"target": "exponential", "a": 13, "c": 1, "m": 16},
    tr_later("A missing tail"): {
        "target": "exponential",
        "a": 137,
        "c": 187,
        "m": 256,
        "n": 100_000,
    },
    "RANDU": {"target": "exponential", "generator": "randu"},
}


def inversion(target: Any = None, support: Any = None, **values: Any) -> Lab:
    """Watch the inverse transform.

    Controls: target; rate, for the exponential; shape, for the Weibull; the number of draws n;
    step, to go one draw at a time; u, a uniform of your own; and generator, seed, a, c and m.

    `target` may also be your own CDF, as a function or as a frozen SciPy distribution. Give
    `support` if the function holds only on an interval, or to choose the stretch that is shown.
    """
    menu, first = dict(_MENU), "exponential"
    if isinstance(target, str):
        values["target"] = target
    elif target is not None:
        menu["own"], first = tr_later("your own"), "own"

    @cache
    def own() -> Target:
        try:
            return targets.own(target, support)
        except TypeError as error:
            raise ValueError(str(error)) from error

    def unless(name: str) -> Callable[[Values], bool]:
        return lambda now: now["target"] != name

    def choose(name: str) -> Callable[[Values], Values]:
        return lambda _: {"target": name}

    def parameter(name: str, label: str, family: str, default: float, low: float) -> Real:
        return Real(name, label, default, low, 5, 0.05, also=choose(family), idle=unless(family))

    controls = [
        Choice("target", tr_later("target F"), first, menu),
        sample_size(label=tr_later("draws n"), low=1),
        parameter("rate", tr_later("rate λ"), "exponential", 1, 0.1),
        parameter("shape", tr_later("Weibull shape"), "weibull", 2, 0.5),
        Steps("step", tr_later("draw (0 = all)"), 0, 0, _STEPS, milliseconds=700),
        Real("u", tr_later("your own u"), 0.8, 0.01, 0.99, also=lambda _: {"step": 0}),
        *source_controls(),
    ]
    touch = Touch(
        tr_later("Drag u up and down the CDF."), lambda at, _: {"u": at.y}, cursor="ns-resize"
    )
    return Lab(partial(_draw, own), controls, _PRESETS, values, panels=2, touch=touch)


def _draw(
    own: Callable[[], Target],
    picture: Picture,
    target: str,
    rate: float,
    shape: float,
    n: int,
    step: int,
    u: float,
    **source: Any,
) -> str:
    made: dict[str, Callable[[], Target]] = {
        "exponential": partial(targets.exponential, rate),
        "weibull": partial(targets.weibull, shape),
        "own": own,
    }
    chosen = made[target]() if target in made else targets.FIXED[target]
    rng = make_source(**source)
    draws = rng.random(step or n)
    ranked = np.sort(draws)
    shown = draws[-_PATHS:] if step else np.append(draws[:_PATHS], u)  # the last is in red
    *x, median, largest = chosen.inverse([*shown, ranked[len(draws) // 2], ranked[-1]])

    _draw_paths(picture[0], chosen, shown, np.array(x), stepping=step > 0)
    _draw_histogram(picture[1], chosen, ranked, _STEPS if step else n)
    figures = _figures(chosen)
    last, median, largest = (f"{value:.{figures}g}" for value in (x[-1], median, largest))
    if step:
        drawn = shown[-1]
        reading = sentences(
            tr(
                "Draw {step}: go across from u = {drawn:.3f} to the CDF, and down to x = {last}.",
                step=step,
                drawn=drawn,
                last=last,
            ),
            tr("Each draw adds 1/{steps} to the area of the bars.", steps=_STEPS),
        )
    else:
        reading = sentences(
            tr("Median {median}, largest value {largest}.", median=median, largest=largest),
            tr("Your u = {u:g} gives x = {last}.", u=u, last=last),
            _fit(ranked),
        )
    return sentences(reading, repeats(rng, len(draws)))


def _figures(target: Target) -> int:
    """Enough significant figures to tell apart values that lie far from 0."""
    low, high = target.limits
    return 4 + round(math.log10(max(abs(low), abs(high), high - low) / (high - low)))


def _x_limits(target: Target) -> tuple[float, float]:
    low, high = target.limits
    return low - 0.05 * (high - low), high + 0.02 * (high - low)


def _draw_paths(panel: Panel, target: Target, u: Floats, x: Floats, stepping: bool) -> None:
    left, right = _x_limits(target)
    panel.frame(tr("Across to F, then down"), "x", "u", xlim=(left, right), ylim=(0, 1.03))
    across = np.column_stack([np.full_like(x, left), x, x])
    up = np.column_stack([u, u, np.zeros_like(u)])
    count = len(u) - 1
    if stepping:
        label = tr("earlier draws")
    else:
        label = tr_plural("first {n} draw", "first {n} draws", count)
    panel.line(across, up, color=SKY, width=1, label=label)
    grid, heights = target.curve
    panel.line(grid, heights, width=2.5, label="F")
    panel.points(x, u, color=BLUE, size=6)
    panel.arrows([left, x[-1]], u[-1], x[-1], [u[-1], 0], color=RED, width=3)
    if not stepping:
        panel.points(left, u[-1], color=RED, marker="D", size=9, label=tr("your u"))


def bin_counts(target: Target, ranked: Floats) -> Floats:
    """Count the values in bins (a, b] from their sorted uniforms, as X ≤ x just when u ≤ F(x).

    Inverting every uniform would take seconds with a student's CDF that takes no arrays.
    """
    at_edges = target.curve[1][::CELLS_IN_A_BIN]
    reached = np.where(at_edges > 0, np.searchsorted(ranked, at_edges, side="right"), 0)
    return np.diff(reached).astype(float)


def _draw_histogram(panel: Panel, target: Target, ranked: Floats, full: int) -> None:
    """The bars have an area of 1 once there are `full` values."""
    x, cdf = target.curve
    edges = x[::CELLS_IN_A_BIN]
    width = (edges[-1] - edges[0]) / BINS
    counts = bin_counts(target, ranked)
    heights, expected = counts / (full * width), np.diff(cdf[::CELLS_IN_A_BIN]) / width
    usual = target.ceiling or 1.5 * expected.max() or 1
    top = headroom(max(heights.max(), expected.max()), usual)
    n = len(ranked)
    title = tr_plural("{n:,} value", "{n:,} values", n)
    panel.frame(title, "x", tr("density"), xlim=_x_limits(target), ylim=(0, top))
    panel.bars(edges[1:] - width / 2, heights, width, label=tr("sample"))
    if target.jumps:
        panel.line(edges.repeat(2), np.pad(expected.repeat(2), 1), color=INK, label=tr("expected"))
    else:
        panel.line(
            (x[1:] + x[:-1]) / 2, np.diff(cdf) / np.diff(x), color=INK, label=tr("density f")
        )
    panel.left_out(len(ranked) - int(counts.sum()))


def _fit(ranked: Floats) -> str:
    """Inversion keeps the order of the uniforms, so their fit is that of the values."""
    n = len(ranked)
    gap = np.abs(ranked - (np.arange(n) + 0.5) / n).max() + 0.5 / n
    if gap * math.sqrt(n) > _TOO_FAR:
        return tr(
            "The share at or below any x is within {gap:.3f} of F(x), "
            "but chance cannot explain the gap: suspect the generator.",
            gap=gap,
        )
    if n * (1 - ranked[-1]) > _EMPTY_TAIL:
        return tr(
            "The share at or below any x is within {gap:.3f} of F(x), "
            "but chance cannot explain the missing tail: suspect the generator.",
            gap=gap,
        )
    return tr(
        "The share at or below any x is within {gap:.3f} of F(x), a gap that chance can explain.",
        gap=gap,
    )

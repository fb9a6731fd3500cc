"""Lesson 13: a chain's trace, histogram and acceptance rate as its step size changes."""

import math
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import quality, sampling
from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import (
    Choice,
    Control,
    Integer,
    Lab,
    Panel,
    Real,
    Steps,
    Values,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREY, INK, ORANGE, Picture, histogram
from ...sampling.authoring import Chain
from .metropolis_target import Target, effective_size

_WATCHED = 60
_COLUMNS = 300
_POOR_FIT = 0.15  # a gap between the CDFs of the chain and the target


def _two_humps(x: float) -> float:
    return math.exp(-2 * (x + 2) ** 2) + 2 * math.exp(-2 * (x - 2) ** 2)


_TARGETS = {
    "two_humps": Target(_two_humps, (-6, 6)),
    "one_hump": Target(lambda x: math.exp(-2 * x * x), (-6, 6)),
}
_ANY_TARGET: dict[str, Values] = {
    tr_later("One step at a time"): {"upto": 1},
    tr_later("A short period"): {"a": 137, "c": 187, "m": 256},
    tr_later("A small multiplier"): {"a": 3, "c": 0, "m": 2**31 - 1, "n": 20_000},
}
_PRESETS: dict[str, Values] = {
    tr_later("Steps too short"): {"step": 0.1},
    tr_later("Trapped in one hump"): {"step": 1},
    tr_later("Steps too long"): {"step": 100},
    tr_later("A distant start"): {"target": "one_hump", "step": 0.2, "start": 6, "n": 1000},
    **_ANY_TARGET,
}


def metropolis(target: Any = None, support: Any = None, **values: Any) -> Lab:
    """Watch random-walk Metropolis.

    Controls: target; step, the step size; the number of steps n; start; burn_in, the number of
    values to discard; upto, to go one step at a time; and generator, seed, a, c and m.

    `target` may also be your own density, as a function with its `support` (0 to 1 if not
    given) or as a frozen SciPy distribution. It is taken to be zero outside the support.
    """
    menu: list[Control] = []
    if target is None or isinstance(target, str):
        names = {"two_humps": tr_later("two humps"), "one_hump": tr_later("one hump")}
        menu.append(Choice("target", tr_later("target f"), "two_humps", names))
        values = values if target is None else {**values, "target": target}
        targets, presets = _TARGETS, _PRESETS
        limits, step, start = (-6.0, 6.0), 5.0, -2.0
    else:
        own = Target(target, support)
        limits, step, start = (0, 1), 0.5, 0.5
        with suppress(ValueError):  # drawing meets the same fault, and shows it
            limits, step, start = own.limits, own.usual_step, own.middle
        targets = {"own": own}
        presets = {
            tr_later("Steps too short"): {"step": step / 50},
            tr_later("Steps too long"): {"step": step * 20},
        }
        presets |= _ANY_TARGET
    stops = _step_sizes(step)
    controls = [
        *menu,
        Real("step", tr_later("step size δ"), step, stops[0], stops[-1], stops=stops),
        sample_size(label=tr_later("steps n"), low=10),
        Real("start", tr_later("start x₀"), start, *limits, step=(limits[1] - limits[0]) / 120),
        Integer("burn_in", tr_later("burn-in"), 0, 0, 50_000, stops=range(0, 1000, 10)),
        Steps("upto", tr_later("up to (0 = all)"), 0, 0, _WATCHED, milliseconds=800),
        *source_controls(),
    ]
    draw = partial(_draw, targets, np.array(stops))
    return Lab(draw, controls, presets, values, panels=(4.2, 3, 2.8))


def _step_sizes(usual: float) -> list[float]:
    """Round numbers over four powers of ten, with `usual` near the middle."""
    first = math.floor(math.log10(usual)) - 2
    rungs = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
    sizes = [float(f"{rung}e{first + power}") for power in range(6) for rung in rungs]
    return [size for size in sizes if usual / 101 <= size <= usual * 101]


def _draw(
    targets: dict[str, Target],
    sizes: Floats,
    picture: Picture,
    step: float,
    n: int,
    start: float,
    burn_in: int,
    upto: int,
    target: str = "own",
    **source: Any,
) -> str:
    chosen, rng = targets[target], make_source(**source)
    x, f = chosen.curve
    if burn_in >= n and not upto:
        raise ValueError(
            tr(
                "A burn-in of {burn_in:,} would discard all {n:,} values. Lower it.",
                burn_in=burn_in,
                n=n,
            )
        )
    chain = sampling.metropolis(chosen.pdf, upto or n, start=start, step=step, rng=rng)
    path = np.append(start, chain.values)
    _draw_acceptance(picture[2], chosen, sizes, step, chain.acceptance_rate)
    if upto:
        _draw_first_steps(picture[0], chosen, path, chain)
        return _draw_decision(picture[1], chosen, path[-2], step, chain)

    kept = chain.values[burn_in:]
    count = len(kept)
    _draw_trace(picture[0], chosen, path, burn_in)
    histogram(
        kept,
        bins=48,
        limits=chosen.limits,
        density=lambda at: np.interp(at, x, f) / chosen.area,
        title=tr_plural("{n:,} value", "{n:,} values", count),
        panel=picture[1],
    )
    fault = repeats(rng, 2 * n)
    if not fault and _uneven(n, **source):
        fault = tr(
            "The generator fails the serial test: its proposals and decisions are not independent."
        )
    return _reading(chosen, kept, chain.acceptance_rate, fault)


def _draw_trace(panel: Panel, target: Target, path: Floats, burn_in: int) -> None:
    n = len(path) - 1
    panel.frame(tr("Trace"), tr("step"), "x", xlim=(0, 1.05 * n), ylim=target.limits)
    if burn_in:
        panel.fill([0, burn_in], *target.limits[::-1], color=GREY, label=tr("discarded"))
    if n <= 2 * _COLUMNS:
        panel.line(np.arange(n + 1), path, color=BLUE, width=1.2, counted=True, label=tr("chain"))
        return
    # A line through every value inks each column of pixels from its least to its greatest.
    edges = np.arange(_COLUMNS + 1) * n // _COLUMNS
    low = np.minimum(np.minimum.reduceat(path, edges[:-1]), path[edges[1:]])
    high = np.maximum(np.maximum.reduceat(path, edges[:-1]), path[edges[1:]])
    bottom, top = target.limits
    thin = (top - bottom) / 400
    low, high = (low - thin).clip(bottom, top), (high + thin).clip(bottom, top)
    middles = (edges[:-1] + edges[1:]) / 2
    panel.bars(middles, high - low, np.diff(edges), bottom=low, alpha=1, label=tr("chain"))
    outside = np.flatnonzero((path < bottom) | (path > top))
    if len(outside):
        panel.points(outside, path[outside])  # counted in the panel's note


def _draw_first_steps(panel: Panel, target: Target, path: Floats, chain: Chain) -> None:
    panel.frame(tr("Trace"), tr("step"), "x", xlim=(0, _WATCHED), ylim=target.limits)
    i, refused = np.arange(len(path)), ~chain.accepted
    panel.line(i, path, color=BLUE, width=1.2)
    panel.points(i, path, size=6, label=tr("chain"))
    panel.points(
        i[1:][refused],
        chain.proposals[refused],
        color=ORANGE,
        marker="x",
        size=7,
        label=tr("rejected"),
    )


def _draw_decision(panel: Panel, target: Target, here: float, step: float, chain: Chain) -> str:
    """Show the last step on the density, and return it in words."""
    x, f = target.curve
    y, moved, (u1, u2) = chain.proposals[-1], chain.accepted[-1], chain.uniforms[-1]
    f_here, f_y = target.heights([here, y])
    top = 1.15 * f.max()
    number = len(chain.values)
    panel.frame(tr("Step {number}", number=number), "x", "f", xlim=target.limits, ylim=(0, top))
    panel.fill([here - step, here + step], top, alpha=0.12, label=tr("reach"))
    panel.line(x[::4], f[::4])
    panel.points(here, f_here, color=INK, marker="ring", size=16, label="x")
    colour, marker = (BLUE, "o") if moved else (ORANGE, "x")
    panel.points(y, f_y, color=colour, marker=marker, size=11, label="y")
    ratio = f_y / f_here
    shown = f"{ratio:.3f}" if 0.001 <= ratio < 1000 else f"{ratio:.2g}"
    proposal = tr(
        "Step {number}: from x = {here:.4g}, u₁ = {u1:.3f} proposes y = {y:.4g}, "
        "where f(y)/f(x) = {shown}.",
        number=number,
        here=here,
        u1=u1,
        y=y,
        shown=shown,
    )
    if moved and ratio >= 1:
        decision = tr("Uphill or level, so the chain moves to y.")
    elif moved:
        decision = tr("u₂ = {u2:.3f} is no larger, so the chain moves to y.", u2=u2)
    elif ratio > 0:
        decision = tr(
            "u₂ = {u2:.3f} is larger, so the chain stays, and x is recorded again.", u2=u2
        )
    else:
        decision = tr("The density is zero there, so the chain stays, and x is recorded again.")
    return sentences(proposal, decision)


def _draw_acceptance(panel: Panel, target: Target, sizes: Floats, step: float, rate: float) -> None:
    panel.frame(
        tr("Acceptance rate"),
        tr("step size δ"),
        tr("fraction accepted"),
        xlim=(sizes[0], sizes[-1]),
        xlog=True,
    )
    panel.line(sizes, target.acceptance(sizes), dashed=True, label=tr("theory"))
    panel.points(step, rate, size=12, label=tr("this chain"))


@lru_cache(maxsize=16)
def _uneven(n: int, **source: Any) -> bool:
    """Whether the chain's uniforms fail the serial test on triples."""
    return (
        n >= 500 and quality.serial(make_source(**source).random(2 * n), 3, bins=4).pvalue <= 1e-6
    )


def _figure(target: Target, x: float, digits: int = 3) -> str:
    """Round x, with more digits for a target that lies far from 0."""
    scale = min(target.limits[1] - target.limits[0], 10)
    if abs(x) > scale:
        digits += math.ceil(math.log10(abs(x) / scale))
    return f"{x:.{digits}g}"


def _reading(target: Target, kept: Floats, rate: float, fault: str) -> str:
    mean = _figure(target, kept.mean())
    if math.isfinite(target.mean):
        truth = _figure(target, target.mean)
        means = tr("Mean {mean}; the target's is {truth}.", mean=mean, truth=truth)
    else:
        means = tr("Mean {mean}; the target has none.", mean=mean)
    text = sentences(tr("Accepted {rate:.0%}.", rate=rate), means)

    where, seen, due = target.worst_fit(kept)
    place, gap = _figure(target, where, 2), abs(seen - due)
    misfit = tr(
        "{seen:.0%} of the values are below {place}, where {due:.0%} should be.",
        seen=seen,
        place=place,
        due=due,
    )
    if fault:
        return sentences(text, misfit if gap > 0.05 else "", fault)
    fit = misfit if gap > _POOR_FIT else _worth(kept)
    return sentences(text, fit, _advice(target, kept[0], rate, gap))


def _worth(kept: Floats) -> str:
    worth = round(effective_size(kept))
    return tr_plural(
        "The values are worth about {n:,} independent one.",
        "The values are worth about {n:,} independent ones.",
        worth,
    )


def _advice(target: Target, first: float, rate: float, gap: float) -> str:
    if target.is_remote(first):
        return tr("The first values lie far out in the tail: discard them as burn-in.")
    if rate > 0.75:
        return tr("The steps are so short that the chain crawls.")
    if rate < 0.1:
        return tr("The steps are so long that the chain seldom moves.")
    if gap > _POOR_FIT:
        return tr("The chain has not explored the target: try longer steps, or more of them.")
    return ""

"""Figures for lesson 13, from rejection to Metropolis."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...plots import BLUE, GREEN, INK, ORANGE, Picture, histogram


def weather() -> Picture:
    """Draw the two-state chain."""
    alt = tr(
        "Two states. Dry goes to wet with probability 0.2, and wet to dry with probability 0.4"
    )
    picture = Picture(1, width=560, height=190, alt=alt)
    panel = picture[0]
    panel.frame(axes=False)
    for x, name, stays, colour in [(0.2, tr("dry"), 0.8, ORANGE), (0.8, tr("wet"), 0.6, BLUE)]:
        panel.points(x, 0.6, color=colour, marker="ring", size=70)
        panel.text(x, 0.6, name, size=18, bold=True)
        panel.text(x, 0.14, tr("stays: {stays}", stays=stays), size=16)
    panel.arrows([0.3, 0.7], [0.68, 0.52], [0.7, 0.3], [0.68, 0.52], width=2)
    panel.text(0.5, 0.82, "0.2", size=16)
    panel.text(0.5, 0.38, "0.4", size=16)
    return picture


def trace_and_histogram(values: ArrayLike, f: Callable[[float], float]) -> Picture:
    """Draw the start of a chain on the two humps, and the histogram of all of it."""
    chain, limits = np.asarray(values), (-4.5, 4.5)
    alt = tr("A trace that hops between two levels, and a histogram that fits both humps")
    picture = Picture(2, height=300, alt=alt)
    count = len(chain)
    picture[0].frame(tr("The first 200 steps"), tr("step"), "x", xlim=(0, 200), ylim=limits)
    picture[0].line(np.arange(1, 201), chain[:200], color=BLUE, width=1.5, counted=True)
    heights = np.vectorize(f)
    area = heights(np.linspace(*limits, 901)).sum() * 0.01
    return histogram(
        chain,
        bins=54,
        limits=limits,
        density=lambda x: heights(x) / area,
        title=tr("All {count:,} values", count=count),
        panel=picture[1],
    )


def autocorrelations(chains: Mapping[float, ArrayLike]) -> Picture:
    """Draw the autocorrelations of three chains, given by their step sizes."""
    alt = tr("Autocorrelation against lag: it dies quickly only for the middle step size")
    picture = Picture(1, width=640, height=300, alt=alt)
    panel, lags = picture[0], np.arange(0, 61, 2)
    panel.frame(
        tr("How long a chain remembers"),
        tr("lag k"),
        tr("autocorrelation"),
        xlim=(0, 60),
        ylim=(-0.1, 1),
    )
    panel.line([0, 60], 0, color=INK, width=1)
    styles = [(ORANGE, "s"), (BLUE, "o"), (GREEN, "^")]
    for (step, values), (colour, marker) in zip(chains.items(), styles, strict=True):
        x = np.asarray(values) - np.mean(np.asarray(values))
        r = [x[k:] @ x[: len(x) - k] / (x @ x) for k in lags]
        panel.line(lags, r, color=colour, width=1)
        panel.points(lags, r, color=colour, marker=marker, size=7, label=f"δ = {step:g}")
    return picture


def with_and_without_repeats(values: ArrayLike, moves: ArrayLike) -> Picture:
    """Compare a chain on the exponential density with its accepted proposals alone."""
    alt = tr("With repeats the histogram fits the exponential density; without them it is too flat")
    picture = Picture(2, height=290, alt=alt)
    samples = {tr("Repeats kept"): values, tr("Repeats dropped"): moves}
    for panel, (title, sample) in zip(picture, samples.items(), strict=True):
        histogram(
            sample, bins=42, limits=(0, 14), density=lambda x: np.exp(-x), title=title, panel=panel
        )
    return picture

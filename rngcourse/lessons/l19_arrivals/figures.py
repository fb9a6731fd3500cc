"""The figures of lesson 19."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..._language import tr
from ...plots import BLUE, GREY, INK, Picture, histogram

Days = Sequence[Sequence[float]]


def days_and_counts(days: Days, rate: float, end: float) -> Picture:
    """Show the arrivals of the first few days, and the counts of all against Poisson's law."""
    picture = Picture(
        2, alt=tr("Arrivals in clumps and lulls; their counts are Poisson"), height=290
    )
    timeline, counted = picture
    timeline.frame(
        tr("Six of the runs"),
        tr("time"),
        tr("run number"),
        xlim=(0, end),
        ylim=(0.4, 6.6),
        yticks=range(1, 7),
    )
    for row, times in enumerate(days[:6], start=1):
        timeline.line([0, end], [row, row], color=GREY, width=1)
        timeline.points(times, np.full(len(times), row), size=8)
    shares = np.bincount([len(times) for times in days]) / len(days)
    k, mean = np.arange(len(shares)), rate * end
    poisson = [math.exp(-mean) * mean**j / math.factorial(j) for j in range(len(shares))]
    counted.frame(
        tr("The count in each run"),
        tr("arrivals"),
        tr("share of runs"),
        xlim=(-0.6, len(shares) - 0.4),
        ylim=(0, 1.25 * max(poisson)),
        xticks=k[::4].tolist(),
    )
    counted.bars(k, shares, label=tr("simulated"))
    counted.points(k, poisson, color=INK, size=6, label=tr("Poisson"))
    return picture


def stretched_clock(total: Callable[[float], float], times: Sequence[float]) -> Picture:
    """Carry the arrivals of a process of rate 1 across to Λ and down to their times in [0, 1]."""
    picture = Picture(alt=tr("Arrivals go across to the rising curve, and down"), height=290)
    grid, panel = np.linspace(0, 1, 60), picture[0]
    panel.frame(tr("Across to Λ, then down"), tr("time t"), "s", ylim=(0, total(1)))
    panel.line(grid, [total(t) for t in grid], label="Λ(t)")
    for t in times:
        panel.arrows([0, t], total(t), t, [total(t), 0], color=BLUE)
    return picture


def times_of_day(methods: dict[str, Days], rate: Callable[[float], float], alt: str) -> Picture:
    """Draw each method's times in [0, 1] under the rate, scaled to area 1."""
    picture = Picture(len(methods), alt=alt, height=280)
    area = np.mean([rate(t) for t in (np.arange(200) + 0.5) / 200])
    for panel, (title, days) in zip(picture, methods.items(), strict=True):
        histogram(
            np.concatenate(days),
            density=lambda grid: np.array([rate(t) for t in grid]) / area,
            title=title,
            xlabel=tr("time t"),
            panel=panel,
        )
    return picture

"""Figures for lesson 04, testing a generator."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...labs.authoring import UNIT_TICKS, Panel
from ...plots import BLUE, GREY, INK, ORANGE, RED, Picture, histogram, lag_plot


def first_look(u: ArrayLike) -> Picture:
    """A histogram beside a lag plot."""
    alt = tr("A histogram with slightly uneven bars, and a square filled with points")
    picture = Picture(2, width=700, height=290, alt=alt)
    histogram(u, bins=10, density=1, xlabel="U", panel=picture[0])
    return lag_plot(u, panel=picture[1])


def chi_square_tail(statistics: ArrayLike, dof: int, observed: float) -> Picture:
    """Simulated statistics under the chi-square density, with the tail beyond `observed`."""

    def density(x: ArrayLike) -> ArrayLike:
        x, half = np.asarray(x), dof / 2
        return x ** (half - 1) * np.exp(-x / 2) / (2**half * math.gamma(half))

    alt = tr(
        "The statistics follow the chi-square curve, whose tail beyond {observed:g} is shaded",
        observed=observed,
    )
    picture = Picture(1, width=640, height=300, alt=alt)
    panel, end = picture[0], 6 * dof
    title = tr("The statistic, when the numbers are truly uniform")
    histogram(
        statistics,
        bins=end,
        limits=(0, end),
        density=density,
        title=title,
        xlabel="χ²",
        panel=panel,
    )
    tail = np.linspace(observed, end, 60)
    panel.fill(tail, density(tail), color=RED, alpha=0.9, label=tr("area = p-value"))
    panel.line([observed, observed], [0, 0.19], color=RED)
    panel.text(observed, 0.21, tr("ours: {observed:g}", observed=observed), color=RED, bold=True)
    return picture


def draw_cdf_gap(panel: Panel, u: ArrayLike, xlabel: str) -> None:
    """The sample's CDF, the diagonal, and the widest gap between them."""
    x = np.sort(np.asarray(u, dtype=float))
    corners = np.repeat(x, 2)
    heights = np.repeat(np.arange(len(x) + 1), 2) / len(x)
    gaps = abs(heights[1:-1] - corners)
    widest = int(gaps.argmax())
    gap = gaps[widest]
    title = tr("Widest gap D = {gap:.3f}", gap=gap)
    panel.frame(title, xlabel, tr("fraction at or below"), xticks=UNIT_TICKS, yticks=UNIT_TICKS)
    panel.line([0, 1], [0, 1], color=INK, width=1.5, dashed=True, label=tr("uniform"))
    panel.line([0, *corners, 1], heights, color=BLUE, label=tr("sample"))
    at = corners[widest]
    panel.line([at, at], [at, heights[widest + 1]], color=RED, width=5, label="D")


def cdf_gap(u: ArrayLike) -> Picture:
    """The Kolmogorov-Smirnov statistic of a small sample."""
    alt = tr("A staircase beside the diagonal, with the widest gap between them marked")
    picture = Picture(1, width=420, height=320, alt=alt)
    draw_cdf_gap(picture[0], u, "x")
    return picture


def runs(u: ArrayLike) -> Picture:
    """A short stream, with its steps up and down told apart."""
    y = np.asarray(u, dtype=float)
    i, up = np.arange(1, len(y) + 1), y[1:] > y[:-1]
    n, count = len(y), 1 + np.count_nonzero(up[1:] != up[:-1])
    title = tr("{count} runs", count=count)
    picture = Picture(
        1, height=260, alt=tr("A zigzag of {n} values that makes {count} runs", n=n, count=count)
    )
    panel = picture[0]
    panel.frame(title, "i", "Uᵢ", xlim=(0.5, len(y) + 0.5), xticks=i.tolist(), yticks=UNIT_TICKS)
    xs, ys = np.column_stack([i[:-1], i[1:]]), np.column_stack([y[:-1], y[1:]])
    panel.line(xs[up], ys[up], color=BLUE, width=3, label=tr("up"))
    panel.line(xs[~up], ys[~up], color=ORANGE, width=3, dashed=True, label=tr("down"))
    panel.points(i, y, color=GREY)
    return picture

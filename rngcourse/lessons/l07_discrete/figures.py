"""Figures for lesson 07, discrete variates."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...plots import GREY, INK, RED, Picture
from .alias_picture import alias_columns, hue


def pieces(probabilities: Sequence[float], u: float) -> Picture:
    """Draw [0, 1) cut into a piece for each of the values 1, 2, ..., with u falling on one."""
    cuts = np.cumsum(probabilities)
    pieces = len(cuts)
    alt = tr(
        "The unit interval cut into {pieces} pieces, with u = {u} pointing at one of them",
        pieces=pieces,
        u=u,
    )
    picture = Picture(1, width=760, height=190, alt=alt)
    panel = picture[0]
    panel.frame(tr("One piece for each value"), "u", xticks=[0, *cuts.round(10)], yticks=[])
    for j, p in enumerate(probabilities):
        panel.bars(cuts[j] - p / 2, 0.42, p, color=hue(j), alpha=0.6)
        panel.text(cuts[j] - p / 2, 0.21, f"X = {j + 1}", size=16)
    panel.arrows(u, 0.95, u, 0.43, color=RED, width=3)
    panel.text(u + 0.015, 0.78, f"u = {u}", align="left", bold=True)
    return picture


def staircase(probabilities: Sequence[float], u: float) -> Picture:
    """Draw the CDF of the values 1, 2, ..., and the path from u across to it and down."""
    heights, count = np.cumsum([0, *probabilities]), len(probabilities)
    values, x = np.arange(1, count + 1), int(np.searchsorted(heights, u, side="right"))
    alt = tr(
        "A staircase CDF. An arrow runs across from u = {u} to a jump, and down to x = {x}",
        u=u,
        x=x,
    )
    picture = Picture(1, alt=alt)
    panel = picture[0]
    panel.frame(
        tr("The CDF is a staircase"),
        "x",
        "F(x)",
        xlim=(0, count + 1),
        xticks=values.tolist(),
        yticks=heights.round(10).tolist(),
    )
    for j in range(count):
        panel.line(j + 1, heights[j : j + 2], color=hue(j), width=6, alpha=0.6)
    panel.line(np.arange(count + 1)[:, None] + [0, 1], heights[:, None], width=2.5)
    panel.points(values, heights[1:], color=INK, size=9)
    panel.arrows([0, x], u, x, [u, 0], color=RED, width=2)
    panel.text(0.1, u + 0.06, f"u = {u}", align="left", bold=True)
    return picture


def shares(values: ArrayLike, table: Mapping[int, float], *, title: str = "", alt: str) -> Picture:
    """Draw the share of a sample that each value takes, against its probability in `table`."""
    seen, counts = np.unique(np.asarray(values), return_counts=True)
    found, first, last = counts / counts.sum(), min(table), max(table)
    picture = Picture(1, height=300, alt=alt)
    total = counts.sum()
    panel = picture[0]
    panel.frame(
        title or tr("{total:,} draws", total=total),
        tr("value"),
        tr("share"),
        xlim=(first - 0.6, last + 0.6),
        ylim=(0, 1.15 * max(found.max(), *table.values())),
        xticks=range(first, last + 1, 1 + (last - first) // 14),
    )
    panel.bars(seen, found, label=tr("sample"))
    panel.points(list(table), list(table.values()), color=INK, marker="D", label=tr("probability"))
    return picture


def levelling(probabilities: Sequence[float]) -> Picture:
    """Draw columns of heights K p, and the alias table that levels them."""
    count = len(probabilities)
    heights = count * np.array(probabilities)
    alt = tr("Columns of unequal heights, and the same areas rearranged into columns of height 1")
    picture = Picture(2, width=800, height=300, alt=alt)
    ticks = {j + 0.5: str(j + 1) for j in range(count)}
    for panel, title in zip(picture, [tr("Before"), tr("After levelling")], strict=True):
        top = 1.05 * heights.max()
        panel.frame(title, tr("column"), tr("height"), xlim=(0, count), ylim=(0, top), xticks=ticks)
    for j, height in enumerate(heights):
        picture[0].bars(j + 0.5, height, 1, color=hue(j), alpha=0.45)
        picture[0].text(j + 0.5, height / 2, str(j + 1), size=16)
    picture[0].line([0, count], 1, color=GREY, dashed=True)
    alias_columns(picture[1], probabilities, 1)
    return picture

"""Lesson 06: what a shuffle does to a lattice, and the orderings of three neighbours."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..._language import tr
from ...labs.authoring import UNIT_TICKS
from ...plots import INK, Picture

Streams = Mapping[str, NDArray[np.float64]]

_STRIP = 0.001
_ORDERINGS = ("ABC", "ACB", "BAC", "BCA", "CAB", "CBA")


def magnified_lag_plots(streams: Streams, alt: str) -> Picture:
    """Draw the leftmost thousandth of each stream's lag plot."""
    picture = Picture(len(streams), alt=alt, width=760, height=300)
    ticks = (0, _STRIP / 2, _STRIP)
    for panel, (title, u) in zip(picture, streams.items(), strict=True):
        panel.frame(
            title, "Uᵢ", "Uᵢ₊₁", xlim=(0, _STRIP), xticks=ticks, yticks=UNIT_TICKS, square=True
        )
        inside = u[:-1] < _STRIP
        panel.points(u[:-1][inside], u[1:][inside], size=3)
    return picture


def orderings(streams: Streams, alt: str) -> Picture:
    """Draw how often three successive values A, B, C come in each order of size."""
    picture = Picture(len(streams), alt=alt, height=280)
    ticks = {float(i): "<".join(order) for i, order in enumerate(_ORDERINGS)}
    for panel, (title, u) in zip(picture, streams.items(), strict=True):
        value = {"A": u[:-2], "B": u[1:-1], "C": u[2:]}
        shares = [
            np.mean((value[p] < value[q]) & (value[q] < value[r]))
            for p, q, r in map(list, _ORDERINGS)
        ]
        panel.frame(
            title,
            tr("order of size"),
            tr("fraction"),
            xlim=(-0.5, 5.5),
            ylim=(0, 0.4),
            xticks=ticks,
        )
        panel.bars(range(6), shares, label=tr("sample"))
        panel.line([-0.5, 5.5], [1 / 6, 1 / 6], color=INK, dashed=True, label="1/6")
    return picture

"""The figures of lesson 20."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...labs.authoring import UNIT_TICKS
from ...plots import BLUE, RED, Picture


def lag_plots(streams: Mapping[str, ArrayLike], alt: str) -> Picture:
    """Draw the lag plot of each stream."""
    picture = Picture(len(streams), alt=alt, height=290)
    for panel, (title, stream) in zip(picture, streams.items(), strict=True):
        u = np.asarray(stream)
        panel.frame(title, "Uᵢ", "Uᵢ₊₁", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True)
        panel.points(u[:-1], u[1:], size=4)
    return picture


def waits(pairs: Mapping[str, tuple[ArrayLike, ArrayLike]], alt: str) -> Picture:
    """Draw the waits at the old server and the new one, in a panel for each pair of runs."""
    picture = Picture(len(pairs), alt=alt, height=290)
    top = 1.1 * max(np.max(np.asarray(pair)) for pair in pairs.values())
    for panel, (title, pair) in zip(picture, pairs.items(), strict=True):
        old, new = np.asarray(pair)
        numbers = np.arange(1, len(old) + 1)
        panel.frame(title, tr("customer"), tr("wait in minutes"), xlim=(0, len(old)), ylim=(0, top))
        panel.line(numbers, old, color=BLUE, label=tr("old server"))
        panel.line(numbers, new, color=RED, dashed=True, label=tr("new server"))
    return picture

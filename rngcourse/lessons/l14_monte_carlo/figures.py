"""Figures for lesson 14, putting it to work."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...plots import BLUE, RED, Picture
from ...sampling.authoring import Estimate


def intervals(
    estimates: Sequence[Estimate], truth: float, limits: tuple[float, float], alt: str
) -> Picture:
    """Draw the 95% interval of each run, marking those that miss the truth."""
    low, high = np.array([each.interval for each in estimates]).T
    run, covers = np.arange(1, len(low) + 1), (low <= truth) & (truth <= high)
    picture = Picture(1, width=860, height=290, alt=alt)
    panel = picture[0]
    covering, total = covers.sum(), len(run)
    title = tr("{covering} of {total} intervals cover the truth", covering=covering, total=total)
    panel.frame(title, tr("run"), tr("estimate"), xlim=(0, len(run) + 1), ylim=limits)
    for which, colour, marker, label in [
        (covers, BLUE, "o", tr("covers")),
        (~covers, RED, "x", tr("misses")),
    ]:
        panel.line(np.c_[run, run][which], np.c_[low, high][which], color=colour, width=1.5)
        middle = (low + high)[which] / 2
        panel.points(run[which], middle, color=colour, marker=marker, size=6, label=label)
    panel.line([0, len(run) + 1], truth, dashed=True, width=1.5, label=tr("truth"))
    return picture


def waits(values: ArrayLike) -> Picture:
    """Draw each customer's wait."""
    w = np.asarray(values)
    alt = tr("Waits by customer: long waits come in clusters, between spells of little waiting")
    picture = Picture(1, width=860, height=260, alt=alt)
    picture[0].frame(
        "", tr("customer"), tr("wait, minutes"), xlim=(0, len(w) + 1), ylim=(0, 1.1 * w.max())
    )
    picture[0].bars(np.arange(1, len(w) + 1), w, 1, alpha=1)
    return picture

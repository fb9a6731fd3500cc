"""Pictures of a table of probabilities, shared by lesson 07's figures and its lab."""

import numpy as np
from numpy.typing import ArrayLike

from ...labs.authoring import HUES, WHITE, Panel
from ...sampling.authoring import alias_table


def hue(index: int) -> str:
    """The colour of the value in this position of a table."""
    return HUES[index % len(HUES)]


def alias_columns(panel: Panel, probabilities: ArrayLike, width: float) -> None:
    """Draw the alias table as columns of this width and of height 1, with values from 1."""
    keep, aliases = alias_table(np.asarray(probabilities, dtype=float))
    count = len(keep)
    for j in range(count):
        x = (j + 0.5) * width
        for value, bottom, top in [(j, 0, keep[j]), (aliases[j], keep[j], 1)]:
            if top > bottom:
                panel.bars(x, top - bottom, width, bottom=bottom, color=hue(value), alpha=0.45)
            if top - bottom > 0.06:
                panel.text(x, (bottom + top) / 2, str(value + 1), size=16 if count < 13 else 12)
    edges = np.arange(count)[:, None] * width + [0, width]
    panel.line(edges, np.where(keep < 1, keep, np.nan)[:, None], color=WHITE)

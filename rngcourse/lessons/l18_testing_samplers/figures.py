"""The figures of lesson 18."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from ...labs.authoring import Panel
from ...plots import BLUE, GREY, RED, Picture, histogram


def histograms(
    samples: Mapping[str, Floats], density: Any, limits: tuple[float, float], alt: str, xlabel: str
) -> Picture:
    """Draw each sample under the same density."""
    picture = Picture(len(samples), alt=alt, height=280)
    for panel, (title, values) in zip(picture, samples.items(), strict=True):
        histogram(values, limits=limits, density=density, title=title, xlabel=xlabel, panel=panel)
    return picture


def staircase(v: Floats) -> Picture:
    """Draw the empirical CDF of a few sorted values, and its widest gap from the diagonal."""
    picture = Picture(
        alt=tr("A staircase beside the diagonal, with its widest gap marked"), height=250
    )
    panel, levels = picture[0], np.arange(len(v) + 1) / len(v)
    panel.frame("", "v", tr("share at or below v"), yticks=levels.tolist())
    panel.line([0, 1], [0, 1], width=1.2, dashed=True, label=tr("uniform"))
    panel.line([0, *np.repeat(v, 2), 1], np.repeat(levels, 2), color=BLUE, label=tr("sample"))
    corners = [(x, level) for i, x in enumerate(v) for level in levels[i : i + 2]]
    x, level = max(corners, key=lambda corner: abs(corner[0] - corner[1]))
    panel.line([x, x], [level, x], color=RED, width=4, label="D")
    return picture


def qq_plots(
    samples: Mapping[str, Floats], target: Any, limits: tuple[float, float], alt: str
) -> Picture:
    """Draw one end of each sample against the quantiles of a frozen SciPy distribution."""
    picture = Picture(len(samples), alt=alt, height=310)
    for panel, (title, values) in zip(picture, samples.items(), strict=True):
        draw_qq(panel, values, target.ppf, limits, title, margin=0.1)
    return picture


@lru_cache(maxsize=16)
def _ranks(n: int) -> tuple[Any, Floats, Floats]:
    """Return ranks that crowd towards both ends, and the 95% range of the uniform of each rank."""
    from scipy import special

    lower_half = np.geomspace(1, (n + 1) / 2, 60).round().astype(int)
    k = np.unique([lower_half, n + 1 - lower_half])
    return k, special.betaincinv(k, n + 1 - k, 0.025), special.betaincinv(k, n + 1 - k, 0.975)


def draw_qq(
    panel: Panel,
    values: Floats,
    ppf: Callable[[Floats], Floats],
    limits: tuple[float, float],
    title: str,
    margin: float = 0,
) -> None:
    """Draw a Q-Q plot with all of the extreme values, and enough of the others.

    Points whose quantile is not `margin` above the lower limit are left out.
    """
    k, low, high = _ranks(len(values))
    quantiles = ppf((k - 0.5) / len(values))
    shown = quantiles > limits[0] + margin
    panel.frame(title, tr("quantile"), tr("sorted sample"), xlim=limits, ylim=limits, square=True)
    panel.fill(quantiles, ppf(high), ppf(low), color=GREY, alpha=0.3, label=tr("95% band"))
    panel.line(limits, limits, width=1.2, dashed=True)
    panel.points(quantiles[shown], np.sort(values)[k - 1][shown], size=4, label=tr("sample"))

"""Figures for lesson 15, the classical tests."""

import math

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from ...labs.authoring import Panel
from ...plots import INK, RED, Picture


def null_density(x: Floats, dof: int | None) -> Floats:
    """The chi-square density, or with no `dof` the standard normal one."""
    if dof is None:
        return np.exp(-(x**2) / 2) / math.sqrt(2 * math.pi)
    half = dof / 2
    return np.asarray(x ** (half - 1) * np.exp(-x / 2) / (2**half * math.gamma(half)))


def draw_region(panel: Panel, dof: int | None, critical: float, end: float, scale: float) -> None:
    """Draw the density times `scale`, and shade all that lies beyond the critical value."""
    x = np.linspace(-end if dof is None else 0.05, end, 200)
    tail = np.linspace(critical, end, 40)
    for side in (-1, 1) if dof is None else (1,):
        panel.fill(side * tail, 1, color=RED, alpha=0.2, label=tr("reject"))
        panel.fill(side * tail, scale * null_density(tail, dof), color=RED, alpha=0.6)
        panel.line([side * critical] * 2, [0, 1], color=RED, width=1.5, dashed=True)
    panel.line(x, scale * null_density(x, dof), color=INK, label=tr("if H₀ is true"))


def rejection_region(dof: int, alpha: float, statistic: float) -> Picture:
    """The chi-square density with its critical value, and where one statistic falls."""
    from scipy.special import chdtri

    critical = float(chdtri(dof, alpha))
    alt = tr(
        "A chi-square curve shaded beyond {critical:.3f}, with a mark at {statistic:g}",
        critical=critical,
        statistic=statistic,
    )
    picture = Picture(1, width=700, height=280, alt=alt)
    panel, end, top = picture[0], 1.2 * max(critical, statistic), 0.35 / math.sqrt(dof)
    panel.frame(
        "", tr("χ², {dof} degrees of freedom", dof=dof), tr("density"), xlim=(0, end), ylim=(0, top)
    )
    draw_region(panel, dof, critical, end, scale=1)
    panel.text(
        critical + 0.3,
        0.9 * top,
        tr("critical value {critical:.3f}", critical=critical),
        color=RED,
        align="left",
    )
    panel.text(
        critical + 0.8, 0.22 * top, tr("area α = {alpha:g}", alpha=alpha), color=RED, align="left"
    )
    panel.arrows(statistic, 0.45 * top, statistic, 0.02 * top)
    panel.text(statistic, 0.53 * top, tr("ours: {statistic:g}", statistic=statistic), bold=True)
    return picture

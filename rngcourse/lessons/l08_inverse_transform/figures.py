"""Figures for lesson 08, the inverse transform."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...labs.authoring import Panel
from ...plots import BLUE, GREY, INK, RED, SKY, Picture, histogram


def _path(panel: Panel, left: float, u: float, x: float) -> None:
    panel.arrows([left, x], u, x, [u, 0], color=RED, width=2)
    panel.text(left + 0.03, u + 0.06, f"u = {u}", align="left", bold=True)


def across_and_down() -> Picture:
    """Draw the ramp's density with an area shaded, and the same area as a height on its CDF."""
    alt = tr(
        "The ramp has area 0.64 to the left of 1.6, and its CDF reaches the height 0.64 at 1.6"
    )
    picture = Picture(2, width=800, height=300, alt=alt)
    density, cdf = picture
    x, ticks = np.linspace(0, 2, 101), (0, 0.5, 1, 1.6, 2)
    density.frame(tr("The density f"), "x", "f(x)", xlim=(0, 2), xticks=ticks)
    density.fill([0, 1.6], [0, 0.8])
    density.line(x, x / 2)
    density.text(1.15, 0.22, tr("area 0.64"), size=16)
    cdf.frame(tr("The CDF F"), "x", "F(x)", xlim=(0, 2), xticks=ticks)
    cdf.line(x, x**2 / 4)
    _path(cdf, 0, 0.64, 1.6)
    return picture


def equal_strips() -> Picture:
    """Draw ten equal strips of u, and the unequal intervals of x that the ramp sends them to."""
    alt = tr("Ten equal strips of u reach the x axis closer together where the CDF is steeper")
    picture = Picture(1, height=300, alt=alt)
    panel = picture[0]
    panel.frame(tr("Each strip holds a tenth of the draws"), "x", "u", xlim=(0, 2))
    for k in range(10):
        low, high = 2 * np.sqrt([k / 10, (k + 1) / 10])
        x, colour = np.linspace(low, high, 30), (SKY, BLUE)[k % 2]
        panel.fill([0, *x], (k + 1) / 10, [k / 10, *x**2 / 4], color=colour, alpha=0.4)
        panel.fill(x, x**2 / 4, color=colour, alpha=0.4)
    x = np.linspace(0, 2, 101)
    panel.line(x, x**2 / 4, width=2.5)
    return picture


def jump_and_flat() -> Picture:
    """Draw the generalised inverse at a jump and at a flat stretch."""
    alt = tr("At a jump, u = 0.45 leads to x = 1. At a flat stretch, u = 0.5 leads to its left end")
    picture = Picture(2, width=800, height=300, alt=alt)
    jump, flat = picture
    jump.frame(tr("A jump: no x has F(x) = u"), "x", "F(x)", xlim=(0, 2))
    jump.line([[0, 1], [1, 2]], [[0, 0.25], [0.75, 1]], width=2.5)
    jump.line(1, [0.25, 0.75], color=GREY, dashed=True)
    jump.points(1, 0.75, color=INK, size=9)
    _path(jump, 0, 0.45, 1)
    flat.frame(tr("A flat stretch: many x have F(x) = u"), "x", "F(x)", xlim=(0, 4))
    flat.line([0, 1, 3, 4], [0, 0.5, 0.5, 1], width=2.5)
    _path(flat, 0, 0.5, 1)
    return picture


def histograms(
    samples: Mapping[str, ArrayLike],
    density: Callable[[Any], Any],
    limits: tuple[float, float],
    *,
    alt: str,
) -> Picture:
    """Draw samples side by side, each under its title and the same density."""
    picture = Picture(len(samples), width=240 + 280 * len(samples), height=290, alt=alt)
    for panel, (title, values) in zip(picture, samples.items(), strict=True):
        histogram(values, bins=32, limits=limits, density=density, title=title, panel=panel)
    return picture

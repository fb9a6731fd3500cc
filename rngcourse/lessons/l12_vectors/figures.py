"""Figures for lesson 12, random vectors."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...plots import BLUE, INK, ORANGE, RED, Picture

_TRIANGLE = ([0, 1, 0, 0], [0, 1, 1, 0])
_TICKS = (0, 0.5, 1)


def _row(count: int, alt: str) -> Picture:
    return Picture(count, width=40 + 290 * count, height=300, alt=alt)


def clouds(
    samples: Mapping[str, ArrayLike], alt: str, limits: tuple[float, float] = (-4.5, 4.5)
) -> Picture:
    """Draw each sample of pairs under its title."""
    picture = _row(len(samples), alt)
    for panel, (title, pairs) in zip(picture, samples.items(), strict=True):
        panel.frame(title, "X₁", "X₂", xlim=limits, ylim=limits, square=True)
        panel.points(*np.transpose(pairs))
    return picture


def triangles(samples: Mapping[str, ArrayLike], alt: str) -> Picture:
    """Draw each sample over the triangle x1 < x2, with crosses for pairs that miss it."""
    picture = _row(len(samples), alt)
    for panel, (title, pairs) in zip(picture, samples.items(), strict=True):
        x1, x2 = np.transpose(pairs)
        outside = x1 > x2
        panel.frame(title, "X₁", "X₂", xticks=_TICKS, yticks=_TICKS, square=True)
        panel.points(x1[~outside], x2[~outside], size=3)
        panel.points(x1[outside], x2[outside], color=RED, marker="x", size=5)
        panel.line(*_TRIANGLE)
    return picture


def slices() -> Picture:
    """Show a slice of the triangle, its share of the marginal, and the conditional along it."""
    alt = tr(
        "A slice of the triangle at 0.4, the falling marginal, and a flat density from 0.4 to 1"
    )
    joint, marginal, conditional = picture = _row(3, alt)
    joint.frame(tr("Joint: f = 2"), "x₁", "x₂", xticks=_TICKS, yticks=_TICKS, square=True)
    joint.fill([0, 1], 1, [0, 1], color=BLUE)
    joint.line(*_TRIANGLE)
    joint.line([0.4, 0.4], [0.4, 1], color=ORANGE, width=6)
    marginal.frame(tr("Marginal: area of each slice"), "x₁", tr("density"), ylim=(0, 2.2))
    marginal.fill([0, 1], [2, 0], color=BLUE)
    marginal.line([0, 1], [2, 0])
    marginal.line([0.4, 0.4], [0, 1.2], color=ORANGE, width=6)
    conditional.frame(
        tr("Conditional: along one slice"), tr("x₂, given x₁ = 0.4"), tr("density"), ylim=(0, 2.2)
    )
    conditional.fill([0.4, 1], 1 / 0.6, color=ORANGE, alpha=0.5)
    conditional.line([0, 0.4, 0.4, 1], [0, 0, 1 / 0.6, 1 / 0.6], color=INK)
    return picture

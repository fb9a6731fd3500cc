"""Figures for lesson 10, composition."""

import numpy as np
from numpy.typing import ArrayLike

from ..._arrays import Floats
from ..._language import tr
from ...plots import BLUE, GREEN, ORANGE, PURPLE, Picture, histogram


def counter(minutes: ArrayLike, alt: str) -> Picture:
    """Draw service times against the two-humped density that they should follow."""
    corners, heights = [0, 1, 2, 3, 4, 5], [0, 0.7, 0, 0, 0.3, 0]
    return histogram(
        minutes,
        bins=30,
        limits=(0, 6),
        density=lambda x: np.interp(x, corners, heights),
        title=tr("Service times"),
        xlabel=tr("minutes"),
        alt=alt,
    )


def layers() -> Picture:
    """Cut a density into layers, and another into pieces side by side."""
    alt = tr("A density cut into a flat layer and a curved one, and a triangle cut at its peak")
    picture = Picture(2, width=800, height=290, alt=alt)
    stacked, beside = picture
    x = np.linspace(0, 1, 101)
    stacked.frame(tr("Layers: 0.6 + 2x⁴"), "x", tr("density"), ylim=(0, 2.8))
    stacked.fill(x, 0.6, color=BLUE, alpha=0.5)
    stacked.fill(x, 0.6 + 2 * x**4, 0.6, color=ORANGE, alpha=0.5)
    stacked.line(x, 0.6 + 2 * x**4)
    stacked.text(0.5, 0.3, tr("area 0.6"))
    stacked.text(0.86, 0.9, tr("area 0.4"))
    beside.frame(tr("Side by side: a triangle"), "x", tr("density"), xlim=(2, 6), ylim=(0, 0.6))
    beside.fill([2, 3], [0, 0.5], color=BLUE, alpha=0.5)
    beside.fill([3, 6], [0.5, 0], color=ORANGE, alpha=0.5)
    beside.line([2, 3, 6], [0, 0.5, 0])
    beside.text(2.6, 0.06, tr("area ¼"))
    beside.text(4, 0.06, tr("area ¾"))
    return picture


def _mixed_density(x: Floats) -> Floats:
    """Integrate y exp(-x y) against the rates' density 3 / y⁴, as a sum over t = 1 / y."""
    t = (np.arange(1000) + 0.5) / 1000
    return np.asarray(np.mean(3 * t * np.exp(-x[:, None] / t), axis=1))


def lifetimes(values: ArrayLike) -> Picture:
    """Draw three of the exponential components, beside a sample from their mixture."""
    alt = tr("Exponential densities of rate 1, 2 and 4, and a histogram that follows their mixture")
    picture = Picture(2, width=800, height=290, alt=alt)
    x = np.linspace(0, 4, 161)
    picture[0].frame(tr("Three of the components"), "x", tr("density"), xlim=(0, 4), ylim=(0, 4))
    for rate, color in [(1, BLUE), (2, GREEN), (4, PURPLE)]:
        density = rate * np.exp(-rate * x)
        picture[0].line(x, density, color=color, dashed=rate == 2, label=f"y = {rate}")
    return histogram(
        values,
        bins=40,
        limits=(0, 8),
        density=_mixed_density,
        title=tr("The mixture of them all"),
        panel=picture[1],
    )


def sum_and_mixture(total: ArrayLike, either: ArrayLike) -> Picture:
    """Draw a sum of three exponentials of rate 1, and a mixture of the same three."""
    alt = tr("The sum has a hump at 2; the mixture is still an exponential, highest at 0")
    picture = Picture(2, width=800, height=290, alt=alt)
    for panel, values, density, title in [
        (picture[0], total, lambda x: x**2 * np.exp(-x) / 2, tr("Add all three")),
        (picture[1], either, lambda x: np.exp(-x), tr("Choose one of the three")),
    ]:
        histogram(values, bins=42, limits=(0, 14), density=density, title=title, panel=panel)
    return picture

"""The figures of lesson 11."""

import numpy as np
from numpy.typing import ArrayLike

from ... import sampling
from ..._language import tr
from ...labs.authoring import Panel, normal_density, scatter_trials
from ...plots import Picture, histogram

_REACH = (-4.5, 4.5)


def _plane(panel: Panel, title: str, z1: ArrayLike, z2: ArrayLike) -> None:
    panel.frame(title, "Z₁", "Z₂", xlim=_REACH, ylim=_REACH, square=True)
    panel.points(z1, z2)


def polar() -> Picture:
    """Show the polar method's trials in the square, and the normal pairs that they become."""
    sample = sampling.polar(1600, rng=1)
    v1, v2 = (2 * sample.uniforms - 1).T
    picture = Picture(
        2, alt=tr("Points kept inside a disc, stretched into a round cloud"), width=700, height=310
    )
    picture[0].frame(tr("Keep the disc"), "V₁", "V₂", xlim=(-1, 1), ylim=(-1, 1), square=True)
    scatter_trials(picture[0], v1, v2, sample.accepted)
    turn = np.linspace(0, 2 * np.pi, 120)
    picture[0].line(np.cos(turn), np.sin(turn))
    _plane(picture[1], tr("Move each along its ray"), *sample.values.reshape(-1, 2).T)
    return picture


def cloud(z1: ArrayLike, z2: ArrayLike, alt: str) -> Picture:
    """Show pairs that should be standard normal, and the histogram of the first of each."""
    picture = Picture((2, 3), alt=alt, width=800, height=300)
    _plane(picture[0], tr("The pairs"), z1, z2)
    return histogram(
        z1, bins=30, limits=_REACH, density=normal_density, xlabel="Z₁", panel=picture[1]
    )

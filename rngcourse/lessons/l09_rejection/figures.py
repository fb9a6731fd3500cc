"""The figures of lesson 09."""

import math

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Floats
from ..._language import tr
from ...labs.authoring import normal_density, scatter_trials
from ...plots import INK, ORANGE, RED, Picture, histogram
from ...sampling.authoring import run_trials


def _beta(x: Floats) -> Floats:
    return 20 * x * (1 - x) ** 3


def darts() -> Picture:
    """Show points in a box round Beta(2, 4), and the histogram of those under the curve."""
    top, x = 135 / 64, np.linspace(0, 1, 200)
    trials = run_trials(_beta, 1500, bound=top, support=(0, 1), rng=1)
    picture = Picture(
        2, alt=tr("Darts in a box; those under the curve have the curve's histogram"), width=860
    )
    picture[0].frame(tr("1,500 darts"), tr("position"), tr("height"), ylim=(0, 1.5 * top))
    scatter_trials(picture[0], trials.proposals, trials.heights, trials.accepted)
    picture[0].line(x, _beta(x), label="f")
    picture[0].line([0, 0, 1, 1], [0, top, top, 0], color=RED, dashed=True, label=tr("box"))
    return histogram(
        trials.values, bins=12, density=_beta, title=tr("Positions of those kept"), panel=picture[1]
    )


def box_and_envelope() -> Picture:
    """Show the area wasted round the half-normal by a box and by an exponential envelope."""
    x = np.linspace(0, 6, 200)
    f = 2 * normal_density(x)
    c = math.sqrt(2 * math.e / math.pi)
    in_box, in_exponential = 1 / (6 * f[0]), 1 / c
    covers = [
        (tr("A box: {in_box:.0%} accepted", in_box=in_box), np.full_like(x, f[0])),
        (
            tr("An exponential: {in_exponential:.0%} accepted", in_exponential=in_exponential),
            c * np.exp(-x),
        ),
    ]
    picture = Picture(
        2, alt=tr("A box wastes most of its area; an exponential curve little"), width=860
    )
    for panel, (title, cover) in zip(picture, covers, strict=True):
        panel.frame(title, "x", tr("height"), xlim=(0, 6), ylim=(0, 1.4))
        panel.fill(x, f, alpha=0.5, label=tr("kept"))
        panel.fill(x, cover, f, color=ORANGE, label=tr("wasted"))
        panel.line(x, f, label="f")
        panel.line(x, cover, color=RED, dashed=True, label=tr("cover"))
    return picture


def trials_needed(accepted: NDArray[np.bool_], c: float) -> Picture:
    """Compare the number of trials behind each value with the geometric distribution."""
    needed = np.diff(np.flatnonzero(accepted), prepend=-1)
    k = np.arange(1, needed.max() + 1)
    mean = needed.mean()
    picture = Picture(
        alt=tr("The number of trials falls off as the geometric law says"), height=280
    )
    picture[0].frame(
        tr("Trials for one value: mean {mean:.2f}", mean=mean),
        tr("number of trials N"),
        tr("share of values"),
        xlim=(0.4, k[-1] + 0.6),
        ylim=(0, 1.15 / c),
        xticks=k[::2].tolist(),
    )
    picture[0].bars(k, np.bincount(needed)[1:] / len(needed), label=tr("sample"))
    picture[0].points(k, (1 - 1 / c) ** (k - 1) / c, color=INK, size=6, label=tr("geometric"))
    return picture

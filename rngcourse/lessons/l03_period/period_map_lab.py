"""Lesson 03: the period for every multiplier and increment at once."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex
from numpy.typing import NDArray

from ..._language import tr, tr_later
from ...generators import LCG, explain_period
from ...labs.authoring import SCALE, WHITE, Lab, Touch, lcg_controls, sentences
from ...plots import INK, RED, Picture

_PRESETS = {
    tr_later("A power of two"): {"m": 32},
    tr_later("A prime"): {"m": 31, "a": 3, "c": 0, "seed": 1},
    tr_later("No repeated prime"): {"m": 30, "a": 1, "c": 7},
    tr_later("A power of three"): {"m": 27, "a": 4},
}


def period_map(**values: Any) -> Lab:
    """Map the period over every (a, c). Controls: m and seed, and the a and c to point at."""
    controls = lcg_controls(a=5, c=1, m=16, seed=0, largest=64)
    touch = Touch(
        tr_later("Click the map to choose a and c."), lambda at, _: {"a": at.x, "c": at.y}
    )
    return Lab(_draw, controls, _PRESETS, values, panels=(1, 1), height=380, touch=touch)


@lru_cache(maxsize=128)
def periods(m: int, seed: int) -> NDArray[np.int16]:
    """Run all m * m generators side by side; row c, column a."""
    a, c = np.meshgrid(*[np.arange(m, dtype=np.int16)] * 2)
    start = np.full_like(a, seed % m)
    for _ in range(m.bit_length()):  # no tail is longer
        start = (a * start + c) % m
    found, x = np.zeros_like(a), start
    for steps in range(1, m + 1):
        x = (a * x + c) % m
        found[(found == 0) & (x == start)] = steps
    return found


def _draw(picture: Picture, a: int, c: int, m: int, seed: int) -> str:
    grid, (chart, tally) = periods(m, seed), picture
    edges, ticks = (-0.5, m - 0.5), range(0, m, max(1, 2 ** (m.bit_length() - 3)))
    chart.frame(
        tr("Period from seed {seed}, m = {m}", seed=seed, m=m),
        tr("multiplier a"),
        tr("increment c"),
        xlim=edges,
        ylim=edges,
        xticks=ticks,
        yticks=ticks,
        square=True,
    )
    chart.image(np.log(grid, dtype=float) / np.log(m))
    full_c, full_a = np.nonzero(grid == m)
    chart.points(full_a, full_c, color=INK, size=min(8, 130 / m), label=tr("full period"))
    ring = max(12, min(26, 300 / m))
    chart.points(a % m, c % m, color=WHITE, marker="ring", size=ring + 4)
    chart.points(a % m, c % m, color=RED, marker="ring", size=ring, label=tr("your a and c"))

    lengths, counts = np.unique(grid, return_counts=True)
    tally.frame(
        tr("Each period and its colour"),
        tr("period"),
        tr("share of all (a, c), in %"),
        xlim=(-0.6, len(lengths) - 0.4),
        ylim=(0, 100),
        xticks=dict(enumerate(map(str, lengths))),
    )
    for place, (length, count) in enumerate(zip(lengths.tolist(), counts, strict=True)):
        colour = to_hex(colormaps[SCALE](np.log(length) / np.log(m)))
        tally.bars(place, 100 * count / m**2, color=colour, alpha=1)

    g = LCG(a, c, m, seed)
    full, pairs = len(full_a), m * m
    overall = tr(
        "{full:,} of the {pairs:,} pairs (a, c) give the full period.", full=full, pairs=pairs
    )
    chosen = sentences(tr("Now a = {a} and c = {c}.", a=a, c=c), explain_period(g, g.cycle()))
    return f"{overall}\n{chosen}"

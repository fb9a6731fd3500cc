"""Lesson 02: a, c, m and the seed drive the stream, the period, the lag plot and the histogram."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._language import tr, tr_later
from ..._words import number
from ...generators import CATALOGUE, LCG, explain_period
from ...labs.authoring import UNIT_TICKS, Lab, Panel, Values, lcg_controls, sample_size, sentences
from ...plots import BLUE, GREY, INK, ORANGE, Picture, histogram, lag_plot
from ...theory import Cycle, stream_spectrum

_SHOWN = 40


def _famous(name: str) -> Values:
    g: Any = CATALOGUE[name].make(1)
    return {"a": g.a, "c": g.c, "m": g.m, "seed": g.seed}


_PRESETS = {
    tr_later("Toy, full period"): {"a": 5, "c": 1, "m": 8, "seed": 0},
    tr_later("Toy, short period"): {"a": 11, "c": 0, "m": 16, "seed": 1},
    tr_later("A seed that never moves"): {"a": 3, "c": 3, "m": 5, "seed": 1},
    tr_later("A tail before the cycle"): {"a": 2, "c": 0, "m": 48, "seed": 1},
    tr_later("Just counting"): {"a": 1, "c": 1, "m": 256, "seed": 0, "n": 2048},
    tr_later("A lattice"): {"a": 137, "c": 187, "m": 256, "seed": 0},
    tr_later("Too small a multiplier"): {"a": 5, "c": 1, "m": 2**32, "seed": 12345},
    "RANDU": _famous("randu"),
    "minstd": _famous("minstd"),
    "drand48": _famous("drand48"),
    tr_later("64-bit"): _famous("mmix"),
}


def lcg(**values: Any) -> Lab:
    """Explore X' = (aX + c) mod m. Controls: a, c, m, seed, and the number of values n."""
    return Lab(_draw, [*lcg_controls(a=5, c=1, m=16, seed=0), sample_size()], _PRESETS, values)


def _draw(picture: Picture, a: int, c: int, m: int, seed: int, n: int) -> str:
    g = LCG(a, c, m, seed)
    cycle = g.cycle()
    first = LCG(a, c, m, seed).raw(min(n, 10 if m <= 10**5 else 3))
    u = g.random(n)
    _draw_stream(picture[0], np.append(seed % m / m, u[:_SHOWN]), cycle)
    lag_plot(u, panel=picture[1])
    histogram(u, bins=16, limits=(0, 1), density=1, xlabel="U", panel=picture[2])
    reading = f"{explain_period(g, cycle)}\nX₁, X₂, … = {', '.join(map(str, first))}, …"
    if min(n, cycle.period) >= 16 and _has_wide_gaps(a, c, m, seed):
        return sentences(
            reading, tr("The lag plot is poor: its points line up and leave wide gaps.")
        )
    return reading


def _has_wide_gaps(a: int, c: int, m: int, seed: int) -> bool:
    """Whether the lines are far enough apart to see, and much further than they need be."""
    spectrum = stream_spectrum(a, c, m, seed, 2)
    return spectrum is not None and spectrum.spacing[2] > 0.03 and spectrum.merit[2] < 0.4


def _draw_stream(panel: Panel, u: NDArray[np.float64], cycle: Cycle) -> None:
    """`u` starts with the seed's own value, U0."""
    tail, period = cycle.tail, cycle.period
    length = number(period)
    panel.frame(
        tr("Period {length}", length=length), "i", "Uᵢ", xlim=(0, _SHOWN), yticks=UNIT_TICKS
    )
    i = np.arange(len(u))
    again = min(tail + period, len(u))
    if again < len(u):
        panel.fill([tail - 0.5, again - 0.5], 1.1, -0.1, alpha=0.12)
    panel.line(i, u, color=GREY, width=1)
    panel.points(i[:tail], u[:tail], color=ORANGE, marker="s", size=8, label=tr("tail"))
    panel.points(i[tail:again], u[tail:again], color=BLUE, size=8, label=tr("first cycle"))
    panel.points(i[again:], u[again:], color=INK, marker="ring", size=5, label=tr("repeats"))

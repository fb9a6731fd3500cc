"""Lesson 10: one uniform chooses a component, and a second draws from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from ... import sampling
from ..._arrays import Floats
from ..._language import tr, tr_later
from ...labs.authoring import (
    UNIT_TICKS,
    Choice,
    Lab,
    Panel,
    Real,
    Values,
    bin_heights,
    headroom,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, INK, ORANGE, PURPLE, Picture

_Curve = Callable[[Floats], Floats]


@dataclass(frozen=True)
class _Shape:
    """A distribution on 0 to `end`. Its formulae need hold only there."""

    label: str
    pdf: _Curve
    cdf: _Curve
    ppf: _Curve
    mean: float
    variance: float
    end: float = 2


@dataclass(frozen=True)
class _Component:
    shape: _Shape
    weight: float
    start: float

    def ppf(self, u: Floats) -> Floats:
        return self.start + self.shape.ppf(u)

    def weighted_pdf(self, x: Floats) -> Floats:
        inside = np.clip(x - self.start, 0, self.shape.end)
        return np.where(inside == x - self.start, self.weight * self.shape.pdf(inside), 0)

    def weighted_cdf(self, x: Floats) -> Floats:
        return self.weight * self.shape.cdf(np.clip(x - self.start, 0, self.shape.end))


_SHAPES = {
    "triangle": _Shape(
        tr_later("triangle"),
        lambda x: 1 - abs(x - 1),
        lambda x: np.where(x < 1, x**2 / 2, 1 - (2 - x) ** 2 / 2),
        lambda u: np.where(u < 0.5, np.sqrt(2 * u), 2 - np.sqrt(2 - 2 * u)),
        1,
        1 / 6,
    ),
    "flat": _Shape(
        tr_later("flat"), lambda x: np.full_like(x, 0.5), lambda x: x / 2, lambda u: 2 * u, 1, 1 / 3
    ),
    "rising": _Shape(
        tr_later("rising ramp"),
        lambda x: x / 2,
        lambda x: x**2 / 4,
        lambda u: 2 * np.sqrt(u),
        4 / 3,
        2 / 9,
    ),
    "falling": _Shape(
        tr_later("falling ramp"),
        lambda x: 1 - x / 2,
        lambda x: x - x**2 / 4,
        lambda u: 2 - 2 * np.sqrt(1 - u),
        2 / 3,
        2 / 9,
    ),
    "exponential": _Shape(
        tr_later("exponential"),
        lambda x: np.exp(-x),
        lambda x: 1 - np.exp(-x),
        lambda u: -np.log1p(-u),
        1,
        1,
        end=math.inf,
    ),
}
_METHODS = {
    "mixture": tr_later("choose one (mixture)"),
    "sum": tr_later("add both (sum)"),
    "average": tr_later("weighted average"),
    "reuse": tr_later("choose, and reuse u₁"),
}
_PRESETS: dict[str, Values] = {
    tr_later("One draw"): {"n": 1},
    tr_later("Two ramps"): {"first": "rising", "second": "falling", "weight": 0.5, "shift": 2},
    tr_later("Two exponentials"): {"first": "exponential", "second": "exponential", "shift": 0},
    tr_later("A sum"): {"method": "sum"},
    tr_later("A weighted average"): {"method": "average"},
    tr_later("One uniform used twice"): {"method": "reuse"},
    tr_later("A small multiplier"): {
        "weight": 0.2,
        "a": 3,
        "c": 0,
        "m": 2**31 - 1,
        "seed": 123456789,
    },
    tr_later("A short period"): {"a": 13, "c": 1, "m": 32},
}
_WIDTH, _BINS = 8, 40
_X = (np.arange(400) + 0.5) * _WIDTH / 400  # never on a jump of a density
_STYLES = [(BLUE, "o", tr_later("component 1")), (ORANGE, "x", tr_later("component 2"))]
_FEW = 20


def mixture(**values: Any) -> Lab:
    """Mix two components, and see which of them each draw came from.

    Controls: n; weight, that of the first component; first and second, their shapes; shift, how
    far the second is moved right; method ("mixture", "sum", "average" or "reuse"); and generator,
    seed, a, c and m.
    """
    shapes = {name: shape.label for name, shape in _SHAPES.items()}
    controls = [
        sample_size(label=tr_later("draws n"), low=1),
        Real("weight", tr_later("weight p₁"), 0.7, 0, 1),
        Choice("method", tr_later("method"), "mixture", _METHODS),
        Choice("first", tr_later("component f₁"), "triangle", shapes),
        Choice("second", tr_later("component f₂"), "triangle", shapes),
        Real("shift", tr_later("shift of f₂"), 3, 0, 4, step=0.1),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(3.1, 6.5))


def _draw(
    picture: Picture,
    n: int,
    weight: float,
    method: str,
    first: str,
    second: str,
    shift: float,
    **source: Any,
) -> str:
    rng = make_source(**source)
    parts = [_Component(_SHAPES[first], weight, 0), _Component(_SHAPES[second], 1 - weight, shift)]
    inverses = [part.ppf for part in parts]
    square, bars = picture
    ticks: dict[str, Any] = {"xticks": UNIT_TICKS, "yticks": UNIT_TICKS, "square": True}

    if method in ("sum", "average"):
        both = sampling.independent(inverses, n, rng=rng)
        x = both.values @ ([1, 1] if method == "sum" else [weight, 1 - weight])
        square.frame(tr("Both are drawn"), "u₁", "u₂", **ticks)
        square.points(*both.uniforms.T, color=PURPLE)
        title = "X₁ + X₂" if method == "sum" else f"{weight:g} X₁ + {1 - weight:g} X₂"
        label = tr("sum") if method == "sum" else tr("average")
        _draw_bars(bars, title, [(x, PURPLE, label)], parts)
        return sentences(_contrast(method), _compared(x, parts), repeats(rng, 2 * n))

    twice = SimpleNamespace(random=lambda size: np.repeat(rng.random(n), 2).reshape(size))
    feed = twice if method == "reuse" else rng
    sample = sampling.mixture(inverses, [weight, 1 - weight], n, rng=feed)
    u, x, chosen = sample.uniforms, sample.values, sample.components
    square.frame(tr("u₁ chooses"), "u₁", "u₂", **ticks)
    groups = []
    for j, (color, marker, label) in enumerate(_STYLES):
        size = float(np.clip(42 / n**0.33, 2.5, 9))
        square.points(*u[chosen == j].T, color=color, marker=marker, size=size)
        groups.append((x[chosen == j], color, tr(label)))
    square.line([weight, weight], [0, 1], dashed=True, label=tr("cut at p₁"))
    _draw_bars(bars, tr("Where each value came from"), groups, parts)

    if n <= _FEW:
        square.points(*u[-1], color=INK, marker="ring", size=20)
        reading = _last_draw(n, u[-1], weight, int(chosen[-1]), x[-1])
    else:
        reading = sentences(_tally(n, len(groups[0][0])), _compared(x, parts))
    if method == "reuse":
        flaw = tr("With u₂ = u₁, a component gets only the uniforms on its side of the cut.")
        return sentences(reading, flaw, repeats(rng, n))
    fault = repeats(rng, 2 * n)
    if not fault and _misfits(x, parts):
        fault = tr("Chance cannot explain the gap between bars and curve: suspect the generator.")
    return sentences(reading, fault)


def _draw_bars(
    panel: Panel, title: str, groups: list[tuple[Floats, str, str]], parts: list[_Component]
) -> None:
    """Stack a histogram for each group, to a total area of 1, under the mixture's density."""
    n = sum(len(values) for values, _, _ in groups)
    stacked = np.zeros(_BINS)
    for values, color, label in groups:
        centres, heights = bin_heights(values, 0, _WIDTH, _BINS)
        heights = heights * len(values) / n
        panel.bars(centres, heights, _WIDTH / _BINS, bottom=stacked, color=color, label=label)
        panel.points(values[values > _WIDTH], 0)  # not drawn, but counted as off the chart
        stacked = stacked + heights
    panel.frame(title, "x", tr("density"), xlim=(0, _WIDTH), ylim=(0, headroom(stacked.max(), 1.3)))
    first, second = (part.weighted_pdf(_X) for part in parts)
    panel.line(_X, first, width=1.2, dashed=True, label="p₁f₁")
    panel.line(_X, first + second, label=tr("mixture p₁f₁ + p₂f₂"))


def _moments(parts: list[_Component]) -> tuple[float, float]:
    """The mixture's mean and standard deviation."""
    mean = sum(p.weight * (p.start + p.shape.mean) for p in parts)
    squares = (p.weight * (p.shape.variance + (p.start + p.shape.mean - mean) ** 2) for p in parts)
    return mean, math.sqrt(sum(squares))


def _misfits(x: Floats, parts: list[_Component]) -> bool:
    """Whether the sample's CDF strays further than chance allows once in 10,000 times."""
    seen = np.searchsorted(np.sort(x), _X) / len(x)
    gap = np.abs(seen - sum(part.weighted_cdf(_X) for part in parts)).max()
    return bool(2 * math.exp(-2 * len(x) * gap**2) < 1e-4)  # Dvoretzky-Kiefer-Wolfowitz


def _compared(x: Floats, parts: list[_Component]) -> str:
    mean, deviation = _moments(parts)
    our_mean, our_deviation = x.mean(), x.std()
    return tr(
        "Mean {our_mean:.2f} and standard deviation {our_deviation:.2f}; "
        "the mixture's are {mean:.2f} and {deviation:.2f}.",
        our_mean=our_mean,
        our_deviation=our_deviation,
        mean=mean,
        deviation=deviation,
    )


def _tally(n: int, from_first: int) -> str:
    return tr("Component 1 gave {from_first:,} of {n:,} draws.", from_first=from_first, n=n)


def _contrast(method: str) -> str:
    if method == "sum":
        return tr("Every value adds a draw from each component, where a mixture takes just one.")
    return tr("Every value blends a draw from each component, where a mixture takes just one.")


def _last_draw(n: int, u: Floats, weight: float, j: int, x: float) -> str:
    u1, u2 = u
    if j == 0:
        return tr(
            "Draw {n}: u₁ = {u1:.3f} is below p₁ = {weight:g}, so component 1 is chosen, "
            "and it turns u₂ = {u2:.3f} into x = {x:.3f}.",
            n=n,
            u1=u1,
            weight=weight,
            u2=u2,
            x=x,
        )
    return tr(
        "Draw {n}: u₁ = {u1:.3f} is not below p₁ = {weight:g}, so component 2 is chosen, "
        "and it turns u₂ = {u2:.3f} into x = {x:.3f}.",
        n=n,
        u1=u1,
        weight=weight,
        u2=u2,
        x=x,
    )

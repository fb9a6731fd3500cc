"""Lesson 12: the unit square carried onto a joint density, one coordinate after the other."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ...labs.authoring import (
    UNIT_TICKS,
    Choice,
    Lab,
    Panel,
    Real,
    Touch,
    Values,
    bin_heights,
    headroom,
    make_source,
    normal_density,
    normal_quantile,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREEN, INK, ORANGE, RED, SKY, Picture

_Curve = Callable[[Floats], Floats]


@dataclass(frozen=True)
class _Coordinate:
    """Its marginal density, its inverse CDF alone, and its inverse CDF given the other."""

    pdf: _Curve
    alone: _Curve
    given: Callable[[Floats, Floats], Floats]


@dataclass(frozen=True)
class _Joint:
    x1: _Coordinate
    x2: _Coordinate
    correlation: float
    outline: Any
    outline_label: str = tr_later("edge of f")
    limits: tuple[float, float] = (0, 1)
    top: float = 3.2


def _normal(rho: float) -> _Joint:
    spread = math.sqrt(1 - rho**2)

    def given(u: Floats, other: Floats) -> Floats:
        return rho * other + spread * normal_quantile(u)

    each = _Coordinate(normal_density, normal_quantile, given)
    z = math.sqrt(-2 * math.log(0.01)) * np.exp(2j * np.pi * np.linspace(0, 1, 61))
    ellipse = z.real, rho * z.real + spread * z.imag
    return _Joint(each, each, rho, ellipse, tr_later("holds 99% of f"), (-4, 4), 0.6)


def _above(u: Floats, x1: Floats) -> Floats:
    return x1 + (1 - x1) * u


_UPPER_HALF = ([0, 1, 0, 0], [0, 1, 1, 0])
_ACROSS_DIAMOND = _Coordinate(
    lambda x: 1 - abs(x),
    lambda u: np.where(u < 0.5, np.sqrt(2 * u) - 1, 1 - np.sqrt(2 - 2 * u)),
    lambda u, other: (2 * u - 1) * (1 - abs(other)),
)
_FIXED = {
    "triangle": _Joint(
        _Coordinate(lambda x: 2 - 2 * x, lambda u: 1 - np.sqrt(1 - u), lambda u, x2: x2 * u),
        _Coordinate(lambda x: 2 * x, np.sqrt, _above),
        1 / 2,
        _UPPER_HALF,
    ),
    "sloping": _Joint(
        _Coordinate(
            lambda x: 6 * x * (1 - x),
            lambda u: 0.5 - np.sin(np.arcsin(1 - 2 * u) / 3),  # solves 3x^2 - 2x^3 = u
            lambda u, x2: x2 * np.sqrt(u),
        ),
        _Coordinate(lambda x: 3 * x**2, np.cbrt, _above),
        1 / math.sqrt(3),
        _UPPER_HALF,
        top=4,
    ),
    "diamond": _Joint(
        _ACROSS_DIAMOND,
        _ACROSS_DIAMOND,
        0,
        ([1, 0, -1, 0, 1], [0, 1, 0, -1, 0]),
        limits=(-1, 1),
        top=1.5,
    ),
}
_TARGETS = {
    "normal": tr_later("bivariate normal"),
    "triangle": tr_later("flat triangle"),
    "sloping": tr_later("sloping triangle"),
    "diamond": tr_later("flat diamond"),
}
_ORDERS = {
    "x1": tr_later("X₁, then X₂ given X₁"),
    "x2": tr_later("X₂, then X₁ given X₂"),
    "apart": tr_later("marginals only"),
}
_PRESETS: dict[str, Values] = {
    tr_later("Independent"): {"rho": 0},
    tr_later("Almost a line"): {"rho": -0.98},
    tr_later("The other order"): {"order": "x2"},
    tr_later("The triangle"): {"target": "triangle"},
    tr_later("Marginals only"): {"target": "triangle", "order": "apart"},
    tr_later("Uncorrelated, yet dependent"): {"target": "diamond"},
    tr_later("A small multiplier"): {"a": 5, "c": 1, "m": 2**32, "seed": 123456789, "n": 5000},
    tr_later("A short period"): {"a": 137, "c": 187, "m": 256},
}
_LEVELS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])[:, None]
_ALONG = np.sin(np.linspace(0.03, np.pi / 2 - 0.03, 21)) ** 2  # closer where the map bends most
_FIXED_U1 = np.stack(np.broadcast_arrays(_LEVELS, _ALONG), axis=-1)
_CELLS = 8
_TOO_UNEVEN = 114  # chi-square on 63 degrees of freedom exceeds this once in 10,000 times


def vectors(**values: Any) -> Lab:
    """Watch pairs of uniforms become pairs with a given joint density.

    Controls: n; rho, the normal's correlation; target; order ("x1" or "x2" first, or "apart" to
    ignore the dependence); u1 and u2, a point to move; and generator, seed, a, c and m.
    """
    controls = [
        sample_size(1000, label=tr_later("pairs n")),
        Real("rho", tr_later("correlation ρ"), 0.7, -1, 1, idle=lambda v: v["target"] != "normal"),
        Choice("target", tr_later("joint density"), "normal", _TARGETS),
        Choice("order", tr_later("order"), "x1", _ORDERS),
        Real("u1", tr_later("point's u₁"), 0.9, 0.01, 0.99),
        Real("u2", tr_later("point's u₂"), 0.3, 0.01, 0.99),
        *source_controls(),
    ]
    touch = Touch(
        tr_later("Drag the red point in the first square."), lambda at, _: {"u1": at.x, "u2": at.y}
    )
    return Lab(_draw, controls, _PRESETS, values, panels=(3.2, 3.4, 3), touch=touch)


def _carry(joint: _Joint, order: str, u: Floats) -> Floats:
    """Map pairs of uniforms, along the last axis, to pairs (x1, x2)."""
    u1, u2 = np.moveaxis(np.maximum(u, 2.0**-53), -1, 0)  # the normal's inverse is infinite at 0
    if order == "x2":
        x2 = joint.x2.alone(u1)
        x1 = joint.x1.given(u2, x2)
    else:
        x1 = joint.x1.alone(u1)
        x2 = joint.x2.given(u2, x1) if order == "x1" else joint.x2.alone(u2)
    return np.stack([x1, x2], axis=-1)


def _draw(
    picture: Picture,
    n: int,
    rho: float,
    target: str,
    order: str,
    u1: float,
    u2: float,
    **source: Any,
) -> str:
    rng, joint = make_source(**source), _FIXED.get(target) or _normal(rho)
    u, point = rng.random((n, 2)), np.array([[u1, u2]])
    grid = np.stack([_FIXED_U1, _FIXED_U1[..., ::-1]])
    x, landed = _carry(joint, order, u), _carry(joint, order, point)
    fault = repeats(rng, 2 * n)
    if not fault and _uneven(u):
        fault = tr("The pairs do not fill the square evenly, so they cannot follow f.")

    square, plane, margins = picture
    square.frame(tr("Uniform pairs"), "u₁", "u₂", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True)
    plane.frame(
        tr("Where they land"), "X₁", "X₂", xlim=joint.limits, ylim=joint.limits, square=True
    )
    square.points(*u.T, color=BLUE if fault else SKY)
    plane.points(*x.T, color=BLUE if fault else SKY)
    if not fault:  # the grid would hide a generator's own lines
        _draw_grid(square, grid[:, :, [0, -1]], tr("fixed u₁"), tr("fixed u₂"))
        _draw_grid(plane, _carry(joint, order, grid))
    plane.line(*joint.outline, color=ORANGE, width=2.5, label=tr(joint.outline_label))
    square.points(*point.T, color=RED, marker="s", size=10)
    plane.points(*landed.T, color=RED, marker="s", size=10)
    _draw_margins(margins, joint, x)

    reading = sentences(_journey(order, u1, u2, *landed[0]), _correlation(x, joint))
    if order == "apart" and (target != "normal" or rho != 0):
        reading = sentences(reading, tr("Marginals alone lose the dependence."))
    return sentences(reading, fault)


def _draw_grid(panel: Panel, lines: Floats, first: str = "", second: str = "") -> None:
    panel.line(lines[0, ..., 0], lines[0, ..., 1], color=INK, width=1.2, label=first)
    panel.line(
        lines[1, ..., 0], lines[1, ..., 1], color=GREEN, width=1.5, dashed=True, label=second
    )


def _draw_margins(panel: Panel, joint: _Joint, x: Floats) -> None:
    bins, (low, high) = 20, joint.limits
    (centres, first), (_, second) = (bin_heights(column, low, high, bins) for column in x.T)
    top = headroom(max(first.max(), second.max()), joint.top)
    panel.frame(tr("The marginals"), "x", tr("density"), xlim=joint.limits, ylim=(0, top))
    panel.bars(centres, first, (high - low) / bins, color=BLUE, alpha=0.6, label="X₁")
    edges = np.linspace(low, high, bins + 1)
    panel.line(edges.repeat(2)[1:-1], second.repeat(2), color=ORANGE, label="X₂")
    at = np.linspace(low, high, 61)
    panel.line(at, [joint.x1.pdf(at), joint.x2.pdf(at)], width=1.5, label=tr("theory"))


def _journey(order: str, u1: float, u2: float, x1: float, x2: float) -> str:
    first, second = f"X₁ = {x1:z.2f}", f"X₂ = {x2:z.2f}"
    if order == "x2":
        first, second = second, first
    if order == "apart":
        return tr(
            "Marked point: u₁ = {u1:g} gives {first} and, ignoring that, "
            "u₂ = {u2:g} gives {second}.",
            u1=u1,
            first=first,
            u2=u2,
            second=second,
        )
    return tr(
        "Marked point: u₁ = {u1:g} gives {first} and, given that, u₂ = {u2:g} gives {second}.",
        u1=u1,
        first=first,
        u2=u2,
        second=second,
    )


def _correlation(x: Floats, joint: _Joint) -> str:
    if np.ptp(x, axis=0).min() < 1e-9:
        return tr("A coordinate never varies.")
    found = np.asarray(np.corrcoef(x.T))[0, 1]
    theory = joint.correlation
    return tr(
        "The sample's correlation is {found:z.2f}; theory gives {theory:z.2f}.",
        found=found,
        theory=theory,
    )


def _uneven(u: Floats) -> bool:
    """Equal cells of the square land on regions of equal probability, so count in the square."""
    expected = len(u) / _CELLS**2
    counts = np.bincount((u * _CELLS).astype(int) @ [_CELLS, 1], minlength=_CELLS**2)
    return bool(expected >= 5 and ((counts - expected) ** 2).sum() / expected > _TOO_UNEVEN)

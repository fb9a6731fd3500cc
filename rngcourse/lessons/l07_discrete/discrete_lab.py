"""Lesson 07: uniforms drop onto a staircase of probabilities, and the bars fill."""

from typing import Any

import numpy as np

from ... import sampling
from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import (
    Choice,
    Lab,
    Panel,
    Steps,
    Values,
    headroom,
    make_source,
    probability_field,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import INK, RED, Picture
from ...sampling.authoring import AliasSample, Indices, Sample, equal_piece
from .alias_picture import alias_columns, hue

_STEPS = 100
_DOTS = 150
_TICKS = (0, 0.25, 0.5, 0.75, 1)
# By Chernoff's bound, a fair sample gives a value this much surprise under once in 80,000 times.
_TOO_SURPRISING = 12

_METHODS = {"inversion": tr_later("inversion (search the cuts)"), "alias": tr_later("alias table")}
_TOY = {"a": 13, "c": 1, "m": 16}
_FALLING = "0.4 0.3 0.2 0.1"
_PRESETS: dict[str, Values] = {
    tr_later("One draw at a time"): {"step": 1},
    tr_later("Likeliest last"): {"probabilities": "0.1 0.2 0.7"},
    tr_later("A fair die"): {"probabilities": "1/6 " * 6},
    tr_later("A peak in the middle"): {
        "probabilities": [(6 - abs(k - 6)) / 36 for k in range(1, 12)]
    },
    tr_later("A value of probability 0"): {"probabilities": "0.5 0 0.5"},
    tr_later("A rare value, a tiny modulus"): {"probabilities": "0.57 0.04 0.39", **_TOY},
    tr_later("The alias method"): {"probabilities": _FALLING, "method": "alias"},
    tr_later("A small multiplier"): {
        "probabilities": _FALLING,
        "a": 2,
        "c": 0,
        "m": 1_000_003,
        "seed": 2027,
    },
}


def discrete(**values: Any) -> Lab:
    """Draw the values 1, 2, 3, ... from a table of probabilities.

    Controls: probabilities, as a list or as text such as "1/3, 2/3"; method, "inversion" or
    "alias"; the number of draws n; step, to go one draw at a time; and generator, seed, a, c and m.
    """
    controls = [
        probability_field("probabilities", tr_later("probabilities"), "0.35 0.40 0.25"),
        Choice("method", tr_later("method"), "inversion", _METHODS),
        sample_size(label=tr_later("draws n"), low=1),
        Steps("step", tr_later("draw (0 = all)"), 0, 0, _STEPS, milliseconds=700),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(5.6, 4.4))


def _draw(
    picture: Picture,
    probabilities: tuple[float, ...],
    method: str,
    n: int,
    step: int,
    **source: Any,
) -> str:
    p, rng = np.array(probabilities) / sum(probabilities), make_source(**source)
    sampler = sampling.alias if method == "alias" else sampling.discrete
    sample = sampler(np.arange(1, len(p) + 1), p, step or n, rng=rng)
    counts = np.bincount(sample.values - 1, minlength=len(p))

    draw_method = _draw_columns if method == "alias" else _draw_staircase
    draw_method(picture[0], p, sample, step > 0)
    _draw_bars(picture[1], p, counts, step > 0)
    warning = repeats(rng, sample.uniforms.size)
    if step:
        return sentences(_last_draw(p, sample), warning)
    return sentences(_tally(p, counts), warning or _cost(p, method))


def _value_ticks(count: int) -> list[int]:
    return list(range(1, count + 1, 1 if count <= 12 else 2))


def _draw_staircase(panel: Panel, p: Floats, sample: Sample, mark_last: bool) -> None:
    top = len(p) * 1.3 + 0.3
    panel.frame(
        tr("Each u drops onto a step"),
        "u",
        tr("value"),
        ylim=(0, top),
        xticks=_TICKS,
        yticks=_value_ticks(len(p)),
    )
    middles = np.cumsum(p) - p / 2
    for j in np.flatnonzero(p).tolist():
        panel.bars(middles[j], j + 1, p[j], color=hue(j), alpha=0.6)
        if p[j] > 0.095:
            panel.text(middles[j], (j + 1) / 2, f"{p[j]:.2g}")
    u, x = sample.uniforms[:_DOTS], sample.values[:_DOTS] + top / 70
    panel.points(u, x, color=INK, size=6, alpha=0.6)
    if mark_last:
        panel.arrows(u[-1], 0.92 * top, u[-1], x[-1], color=RED, width=3)
        panel.text(float(np.clip(u[-1], 0.1, 0.9)), 0.96 * top, f"u = {u[-1]:.3f}", bold=True)


def _draw_columns(panel: Panel, p: Floats, sample: Sample, mark_last: bool) -> None:
    panel.frame(tr("u₁ picks a column, u₂ a part of it"), "u₁", "u₂", xticks=_TICKS, yticks=_TICKS)
    alias_columns(panel, p, 1 / len(p))
    u1, u2 = sample.uniforms[:_DOTS].T
    panel.points(u1, u2, color=INK, size=4, alpha=0.6)
    if mark_last:
        panel.points(u1[-1], u2[-1], color=INK, marker="ring", size=20)


def _draw_bars(panel: Panel, p: Floats, counts: Indices, stepping: bool) -> None:
    """While stepping the bars are counts, so that each draw adds to one and none shrinks."""
    n, values = int(counts.sum()), np.arange(1, len(p) + 1)
    heights, expected = (counts, n * p) if stepping else (counts / n, p)
    usual = 1.3 * p.max() * (_STEPS if stepping else 1)
    panel.frame(
        tr_plural("{n:,} draw", "{n:,} draws", n),
        tr("value"),
        tr("count") if stepping else tr("share"),
        xlim=(0.4, len(p) + 0.6),
        ylim=(0, headroom(heights.max(), usual)),
        xticks=_value_ticks(len(p)),
    )
    for j in np.flatnonzero(counts).tolist():
        panel.bars(j + 1, heights[j], color=hue(j), alpha=0.6)
    label = tr("expected count") if stepping else tr("probability")
    panel.points(values, expected, color=INK, marker="D", size=9, label=label)


def _surprise(seen: Floats, due: Floats) -> Floats:
    """Return seen × ln(seen / due), which is 0 where nothing was seen."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(seen > 0, seen * np.log(seen / due), 0)


def _tally(p: Floats, counts: Indices) -> str:
    """Describe the value whose count is hardest to put down to chance."""
    n = int(counts.sum())
    shares = counts / n
    surprise = n * (_surprise(shares, p) + _surprise(1 - shares, 1 - p))
    j = int(np.argmax(surprise))
    value, share, probability = j + 1, shares[j], p[j]
    if probability == 1:
        return tr("Value {value} has probability 1, so every draw gives it.", value=value)
    if counts[j]:
        text = tr(
            "The worst fit is value {value}, which has a share of {share:.3f}; "
            "its probability is {probability:.3g}.",
            value=value,
            share=share,
            probability=probability,
        )
    else:
        text = tr(
            "The worst fit is value {value}, which never appears; "
            "its probability is {probability:.3g}.",
            value=value,
            probability=probability,
        )
    if surprise[j] > _TOO_SURPRISING:
        return sentences(text, tr("Chance cannot explain that: suspect the generator."))
    return sentences(text, tr("Chance can explain that."))


def _cost(p: Floats, method: str) -> str:
    if method == "alias":
        return tr("Each draw takes two uniforms and one comparison.")
    tried = p @ np.arange(1, len(p) + 1)
    return tr("A search from the left tries {tried:.2f} pieces on average.", tried=tried)


def _last_draw(p: Floats, sample: Sample) -> str:
    value, draw = int(sample.values[-1]), len(sample.values)
    if not isinstance(sample, AliasSample):
        u, piece = sample.uniforms[-1], f"[{p[: value - 1].sum():.4g}, {p[:value].sum():.4g})"
        return tr(
            "Draw {draw}: u = {u:.4f} lies in {piece}, so the value is {value}.",
            draw=draw,
            u=u,
            piece=piece,
            value=value,
        )
    u1, u2 = sample.uniforms[-1]
    column = equal_piece(len(p), sample.uniforms[-1])[0] + 1
    threshold = sample.keep[column - 1]
    if value == column:
        return tr(
            "Draw {draw}: u₁ = {u1:.3f} picks column {column}, and u₂ = {u2:.3f} is below its "
            "threshold of {threshold:.3g}, so we take the column's own value, {value}.",
            draw=draw,
            u1=u1,
            column=column,
            u2=u2,
            threshold=threshold,
            value=value,
        )
    return tr(
        "Draw {draw}: u₁ = {u1:.3f} picks column {column}, and u₂ = {u2:.3f} is not below its "
        "threshold of {threshold:.3g}, so we take the column's alias, {value}.",
        draw=draw,
        u1=u1,
        column=column,
        u2=u2,
        threshold=threshold,
        value=value,
    )

"""Lesson 05: an LCG's pairs, their widest-spaced lines, and the figures of merit."""

import math
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ..._words import number, vector_text
from ...generators import LCG
from ...labs.authoring import (
    WHITE,
    Lab,
    Panel,
    Toggle,
    Values,
    distinct_points,
    lcg_controls,
    sentences,
)
from ...plots import BLUE, GREY, INK, RED, Picture
from ...theory import Lattice, Spectrum, stream_spectrum
from .figures import draw_lines

_WHOLE = 2048  # the largest modulus whose whole square is drawn
_HIGHEST = 6
_POOR = 0.3
_TALL = 0.88  # a taller bar holds its figure inside, clear of the line at 1
_PRESETS: dict[str, Values] = {
    tr_later("A small multiplier"): {"a": 2},
    tr_later("A large one, just as bad"): {"a": 51},
    tr_later("The best in pairs"): {"a": 12},
    tr_later("A short period"): {"a": 10},
    tr_later("Mixed, m = 256"): {"a": 137, "c": 187, "m": 256},
    tr_later("A quarter of the points"): {"a": 45, "c": 0, "m": 256},
    "RANDU": {"a": 65539, "m": 2**31},
    "minstd": {"a": 16807, "m": 2**31 - 1},
    "minstd_rand": {"a": 48271, "m": 2**31 - 1},
}


def lattice(**values: Any) -> Lab:
    """See the spectral test at work. Controls: a, c, m, seed, and whether to draw the lines."""
    controls = [
        *lcg_controls(a=26, c=0, m=101, seed=1),
        Toggle("lines", tr_later("widest lines"), True),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=2, height=380)


def _draw(picture: Picture, a: int, c: int, m: int, seed: int, lines: bool) -> str:
    g = LCG(a, c, m, seed)
    period, start = g.cycle().period, g.raw(2).tolist()
    spectrum = stream_spectrum(a, c, m, seed, _HIGHEST)
    panel, side = picture[0], _side(m)
    ticks = (0, side / 2, side) if side == 1 else (0, side)
    title = tr("Every pair") if side == 1 else tr("One corner, magnified")
    limits = (0, side)
    panel.frame(
        title, "Uᵢ", "Uᵢ₊₁", xlim=limits, ylim=limits, xticks=ticks, yticks=ticks, square=True
    )
    _draw_merits(picture[1], spectrum.merit if spectrum else {})
    if not spectrum:
        if max(start) / m <= side:
            panel.points(start[0] / m, start[1] / m)
        return tr("The generator is stuck on one value, so there is no lattice to measure.")

    s = spectrum.vector[2]
    if lines:
        draw_lines(panel, s, (s[0] * start[0] + s[1] * start[1]) % m / m, side)
    if side == 1:
        u = LCG(a, c, m, seed).random(period + 12)  # no tail is longer than log2(m)
        panel.points(*distinct_points(np.column_stack([u[:-1], u[1:]])).T)
    else:
        panel.points(*_corner(a, m, spectrum.m, start, side).T, size=4.5)
    return _reading(spectrum, m, period)


def _side(m: int) -> float:
    """A round width of corner that holds a few hundred points, the same for every multiplier."""
    if m <= _WHOLE:
        return 1
    widths = (float(f"{digit}e-{power}") for power in range(1, 11) for digit in (5, 2, 1))
    return next(width for width in widths if width**2 * m <= 1000)


def _corner(a: int, m: int, modulus: int, start: list[int], side: float) -> Floats:
    """Return the lattice's points in the corner, which a stream would take too long to visit."""
    step = m // modulus
    (p, q), (r, s) = Lattice([[step, step * a], [0, m]]).basis
    width, area = int(side * m), p * s - q * r
    corners = [(x - start[0], y - start[1]) for x in (0, width) for y in (0, width)]

    def span(reach: list[int]) -> range:
        first, last = min(x // area for x in reach), max(x // area for x in reach) + 1
        return range(first, last + 1, 1 + (last - first) // 600)  # finer would not show

    along = span([x * s - y * r for x, y in corners])
    across = span([y * p - x * q for x, y in corners])
    # The large parts cancel in exact integers; only what is left goes into floats.
    i, j = along.start, across.start
    origin = np.array([start[0] + i * p + j * r, start[1] + i * q + j * s], dtype=float)
    grid = np.meshgrid(*(np.arange(len(each)) * float(each.step) for each in (along, across)))
    points = origin + np.stack(grid, axis=-1).reshape(-1, 2) @ np.array([[p, q], [r, s]], float)
    return points[((points >= 0) & (points <= width)).all(axis=1)] / m


def _draw_merits(panel: Panel, merit: dict[int, float]) -> None:
    panel.frame(
        tr("Figures of merit"),
        tr("dimension t"),
        tr("merit"),
        xlim=(1.4, _HIGHEST + 0.6),
        ylim=(0, 1.1),
        xticks=range(2, _HIGHEST + 1),
        yticks=(0, 0.25, 0.5, 0.75, 1),
    )
    panel.line([1, _HIGHEST + 1], [1, 1], color=GREY, width=1, dashed=True)
    for t, value in merit.items():
        poor = value < _POOR
        panel.bars(t, value, color=RED if poor else BLUE, alpha=1)
        words = tr("{value:.2f} poor", value=value) if poor else f"{value:.2f}"
        if value > _TALL:
            panel.text(t, value - 0.06, words, color=WHITE, bold=True)
        else:
            panel.text(t, value + 0.05, words, color=RED if poor else INK)


def _reading(spectrum: Spectrum, m: int, period: int) -> str:
    merit, s = spectrum.merit, spectrum.vector[2]
    worst = min(merit, key=merit.__getitem__)
    vector, spacing, lowest = vector_text(s), 1 / math.hypot(*s), merit[worst]
    said = [
        tr(
            "The shortest vector is {vector}, so the widest lines are {spacing:.3g} apart.",
            vector=vector,
            spacing=spacing,
        )
    ]
    if lowest < _POOR:
        said.append(
            tr(
                "The lowest merit is {lowest:.2f}, for t = {worst}: a poor multiplier.",
                lowest=lowest,
                worst=worst,
            )
        )
    else:
        said.append(
            tr("The lowest merit is {lowest:.2f}, for t = {worst}.", lowest=lowest, worst=worst)
        )
    if spectrum.m < m:
        share = number(m // spectrum.m)
        said.append(
            tr(
                "The states differ by multiples of {share}, so the test uses m/{share}.",
                share=share,
            )
        )
    if period < spectrum.m - 1:
        length = number(period)
        said.append(
            tr(
                "The period is only {length}: the stream misses part of this lattice.",
                length=length,
            )
        )
    return sentences(*said)

"""Lesson 05: triples in a cube that turns, and the direction from which they are planes."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import current_language, tr, tr_later, tr_plural
from ..._words import vector_text
from ...generators import LCG
from ...labs.authoring import (
    Button,
    Integer,
    Lab,
    Panel,
    Pointer,
    Real,
    Touch,
    Values,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import RED, Picture
from ...theory import stream_spectrum
from .figures import CUBE_HEIGHT, camera, draw_cube, edge_on, magnification, triples

_IN_CUBE = 4000  # more would only make a solid block, slowly
_WINDOW = 0.75  # half the magnifier's width at zoom 1
_FINEST = 0.015  # of that half-width: planes any closer run together on the screen
_DEGREES_A_PIXEL = 0.4
_SOURCE = ("generator", "seed", "a", "c", "m")


def _facing(s: tuple[int, ...]) -> Values:
    return dict(zip(("turn", "tilt"), edge_on(s), strict=True))


_PRESETS: dict[str, Values] = {
    tr_later("RANDU, edge-on"): _facing((9, -6, 1)),
    "minstd": {"generator": "minstd"},
    tr_later("minstd, magnified"): {
        "generator": "minstd",
        "n": 300_000,
        "zoom": 50,
        **_facing((90, -44, 631)),
    },
    tr_later("Good in pairs only"): {"a": 46341, "c": 0, "m": 2**31 - 1},
    tr_later("A small modulus"): {"a": 137, "c": 187, "m": 256},
    tr_later("Fibonacci"): {"generator": "fibonacci"},
    "PCG64": {"generator": "pcg64"},
}


def cube(**values: Any) -> Lab:
    """Turn a cube of triples.

    Controls: n; turn and tilt, in degrees; the magnifier's zoom; the button edge_on; and
    generator, seed, a, c and m.
    """
    controls = [
        sample_size(3000, tr_later("triples n"), low=1, high=300_000),
        Real("turn", tr_later("turn"), 25, 0, 360, step=1),
        Real("tilt", tr_later("tilt"), 20, -90, 90, step=1),
        Integer("zoom", tr_later("zoom"), 3, 1, 100),
        Button(
            "edge_on", tr_later("Turn edge-on"), also=_turn_edge_on, idle=lambda v: not _normal(v)
        ),
        *source_controls("randu"),
    ]
    touch = Touch(tr_later("Drag the cube to turn it."), _turn, panels=(0, 1), cursor="grab")
    return Lab(_draw, controls, _PRESETS, values, panels=2, height=CUBE_HEIGHT, touch=touch)


def _turn(pointer: Pointer, values: Values) -> Values:
    """The near side of the cube follows the pointer."""
    return {
        "turn": (values["turn"] - _DEGREES_A_PIXEL * pointer.right) % 360,
        "tilt": values["tilt"] - _DEGREES_A_PIXEL * pointer.up,
    }


def _normal(values: Values) -> tuple[int, ...] | None:
    """The shortest vector, if the generator is an LCG that moves, or Fibonacci's."""
    if values["generator"] == "fibonacci":
        return 1, 1, -1  # each value is the sum of the two before it, less 0 or 1
    g = make_source(*(values[name] for name in _SOURCE))
    spectrum = stream_spectrum(g.a, g.c, g.m, g.seed, 3) if isinstance(g, LCG) else None
    return spectrum.vector[3] if spectrum else None


def _turn_edge_on(values: Values) -> Values:
    s = _normal(values)
    return _facing(s) if s else {}


@lru_cache(maxsize=2)
def _cloud(n: int, **source: Any) -> tuple[Floats, tuple[int, ...] | None, int]:
    """Everything that turning leaves alone: the points, their planes' normal, and how many."""
    points, s = triples(make_source(**source).random(n + 2)), _normal(source)
    if not s:
        return points, None, 0
    levels = (points - points[0]) @ np.array(s, dtype=float)
    return points, s, len(np.unique(np.rint(levels)))


@lru_cache(maxsize=2)
def _description(n: int, language: str, **source: Any) -> str:
    """What to say of the planes. The language is part of the key."""
    rng = make_source(**source)
    _, s, count = _cloud(n, **source)
    if s:
        words = tr_plural(
            "These triples lie on {n:,} plane with normal {normal} and spacing {spacing:.3g}.",
            "These triples lie on {n:,} planes with normal {normal} and spacing {spacing:.3g}.",
            count,
            normal=vector_text(s),
            spacing=1 / math.hypot(*s),
        )
    elif isinstance(rng, LCG):
        words = tr("Every triple is the same point.")
    else:
        words = tr(
            "The button needs an LCG's a and m. With this generator, hunt for planes by hand."
        )
    return sentences(words, repeats(rng, n))


def _draw(picture: Picture, n: int, turn: float, tilt: float, zoom: int, **source: Any) -> str:
    points, s, _ = _cloud(n, **source)
    reading = _description(n, current_language(), **source)
    view, half = camera(turn, tilt), _WINDOW / zoom
    title = (
        tr("Triples") if n <= _IN_CUBE else tr("The first {in_cube:,} triples", in_cube=_IN_CUBE)
    )
    draw_cube(picture[0], points[:_IN_CUBE], turn, tilt, title)
    _outline(picture[0], half * magnification(tilt))
    _magnify(picture[1], points, view, half, zoom)
    if not s:
        return reading
    # How many spacings a line of sight crosses in unit length: near 0, the gaps stay open.
    crossed, nu = abs(float(view[2] @ np.array(s, dtype=float))), math.hypot(*s)
    if crossed > 0.3:
        angle = math.degrees(math.asin(min(1, crossed / nu)))
        return sentences(reading, tr("You are {angle:.2g}° from seeing them edge-on.", angle=angle))
    if 1 / nu < _FINEST * half:
        return sentences(
            reading, tr("You see them edge-on, but they are too close to tell apart at this zoom.")
        )
    return sentences(reading, tr("You see them edge-on: no triple can ever fall in the gaps."))


def _outline(panel: Panel, half: float) -> None:
    x, y = half * np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]])
    panel.line(x, y, color=RED, width=1.5)


def _magnify(panel: Panel, points: Floats, view: Floats, half: float, zoom: int) -> None:
    x, y = (view[:2] @ points.T - view[:2].sum(axis=1, keepdims=True) / 2) / half
    inside = np.flatnonzero((abs(x) < 1) & (abs(y) < 1))[: 2 * _IN_CUBE]
    limits = (-1.02, 1.02)
    panel.frame(
        tr("Through the red window, zoom {zoom}", zoom=zoom),
        xlim=limits,
        ylim=limits,
        square=True,
        axes=False,
    )
    panel.points(x[inside], y[inside], size=3.5 if len(inside) < 1500 else 2)
    _outline(panel, 1)

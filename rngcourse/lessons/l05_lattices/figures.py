"""Figures for lesson 05, lattices and the spectral test."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, product

import numpy as np
from numpy.typing import ArrayLike

from ..._arrays import Floats
from ..._language import tr
from ...generators import LCG
from ...labs.authoring import UNIT_TICKS, Panel
from ...plots import INK, ORANGE, RED, Picture

CUBE_HEIGHT = 360  # of a picture of the usual width, with two panels
_ASPECT = 464 / 318  # of the room inside such a panel
_CORNERS = np.array(list(product((0, 1), repeat=3)))
_EDGES = np.array([pair for pair in combinations(_CORNERS, 2) if abs(pair[0] - pair[1]).sum() == 1])


def triples(u: ArrayLike) -> Floats:
    """Return every three successive values, one triple to a row."""
    values = np.asarray(u, dtype=float)
    return np.array([values[:-2], values[1:-1], values[2:]]).T


def camera(turn: float, tilt: float) -> Floats:
    """Return the unit vectors that point right, up and at the viewer. Angles are in degrees."""
    (cos, sin), (flat, rise) = ((math.cos(x), math.sin(x)) for x in np.radians([turn, tilt]))
    return np.array(
        [[cos, sin, 0], [-sin * rise, cos * rise, flat], [sin * flat, -cos * flat, rise]]
    )


def edge_on(s: Sequence[int]) -> tuple[float, float]:
    """Return a turn and a tilt whose line of sight is perpendicular to s."""
    level = math.hypot(s[0], s[1])
    # A tilt keeps the cube looking solid, but nearly level planes allow only a little of it.
    tilt = min(20, math.floor(math.degrees(math.atan2(level, abs(s[2])))))
    lean = s[2] * math.tan(math.radians(tilt)) / level if level else 0
    turn = math.atan2(s[1], s[0]) - math.asin(max(-1, min(1, lean)))
    return math.degrees(turn) % 360, tilt


def magnification(tilt: float) -> float:
    """Return the scale at which the cube and its labels stay within ±1 in height, at any turn."""
    flat, rise = math.cos(math.radians(tilt)), abs(math.sin(math.radians(tilt)))
    corner, label = flat / 2 + rise / math.sqrt(2), (flat + rise) / 2 + 0.1
    return 1 / max(corner, label, 0.75)  # one size for every gentle tilt


def draw_cube(panel: Panel, points: Floats, turn: float, tilt: float, title: str) -> None:
    """Points in the unit cube, with no perspective, so that parallel planes stay parallel."""
    screen = magnification(tilt) * camera(turn, tilt)[:2].T
    panel.frame(title, xlim=(-_ASPECT, _ASPECT), ylim=(-1, 1), axes=False)
    panel.points(*((points - 0.5) @ screen).T, size=2.5 if len(points) > 600 else 4)
    edges = (_EDGES - 0.5) @ screen
    panel.line(edges[..., 0], edges[..., 1], color=INK, width=1, alpha=0.6)
    taken: list[tuple[float, float]] = []
    for axis, name in enumerate(["Uᵢ", "Uᵢ₊₁", "Uᵢ₊₂"]):
        # Name each direction beside its outermost edge, below or to the left, clear of the points.
        (dx, dy), length = screen[axis], math.hypot(*screen[axis])
        if length > 0.2:
            outward = np.array([dy, -dx]) / length
            outward *= -1 if outward @ (0.01, 1) > 0 else 1
            middles = edges[_EDGES[:, 0, axis] != _EDGES[:, 1, axis]].mean(axis=1)
            x, y = middles[np.argmax(middles @ outward)] + outward * (0.17, 0.1)
            for other_x, other_y in taken:  # two directions can coincide on the screen
                if abs(x - other_x) < 0.24 and abs(y - other_y) < 0.13:
                    x, y = (x, other_y + 0.14) if abs(dy) > abs(dx) else (other_x + 0.26, y)
            taken.append((x, y))
            panel.text(x, y, name, size=16)


def two_views(u: ArrayLike, s: Sequence[int]) -> Picture:
    """The same triples from an ordinary direction, and along the planes whose normal is s."""
    alt = tr("A cube that seems full of points; from another side they lie on a few planes")
    picture = Picture(2, height=CUBE_HEIGHT, alt=alt)
    draw_cube(picture[0], triples(u), 25, 20, tr("From one side"))
    draw_cube(picture[1], triples(u), *edge_on(s), tr("The same points, from another"))
    return picture


def draw_lines(panel: Panel, s: Sequence[int], offset: float = 0, side: float = 1) -> None:
    """The lines s1 x + s2 y = offset + k that cross the square from 0 to `side`."""
    normal, length = np.array(s, dtype=float), math.hypot(*s)
    low, high = side * normal.clip(max=0).sum(), side * normal.clip(min=0).sum()
    levels = offset + np.arange(math.ceil(low - offset), math.floor(high - offset) + 1)
    if all(s):  # leave out a line that only touches a corner
        levels = levels[(low < levels) & (levels < high)]
    middles = side / 2 + np.outer(levels - side * normal.sum() / 2, normal) / length**2
    reach = 0.75 * side * np.array([-1, 1]) / length
    x, y = middles[:, :1] - reach * normal[1], middles[:, 1:] + reach * normal[0]
    panel.line(x, y, color=ORANGE, width=1.5)


def families(a: int, m: int, vectors: Sequence[Sequence[int]]) -> Picture:
    """The pairs of a multiplicative generator, under the lines of each vector in turn."""
    alt = tr(
        "The pairs of a = {a}, m = {m}, covered by parallel lines; shorter vectors give fewer",
        a=a,
        m=m,
    )
    picture = Picture(len(vectors), width=310 * len(vectors), height=310, alt=alt)
    u = LCG(a, 0, m, 1).random(m)
    for panel, s in zip(picture, vectors, strict=True):
        title = f"s = {tuple(s)}".replace("-", "−")
        panel.frame(title, "Uᵢ", "Uᵢ₊₁", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True)
        draw_lines(panel, s, (s[0] + s[1] * a) % m / m)  # through the first pair, (1, a) / m
        panel.points(u[:-1], u[1:], size=6 if m < 200 else 4)
    return picture


def scores(score: Mapping[int, float], m: int) -> Picture:
    """Each multiplier's score, with the best ringed."""
    alt = tr("The multipliers' scores are scattered with no trend; the few best are ringed")
    picture = Picture(1, width=720, height=290, alt=alt)
    a, merit = np.array(list(score)), np.array(list(score.values()))
    panel, best = picture[0], np.isclose(merit, merit.max())
    panel.frame(
        tr("Multipliers of longest period, m = {m}", m=m), "a", tr("lowest merit"), xlim=(0, m)
    )
    panel.points(a, merit, size=5)
    panel.points(a[best], merit[best], color=RED, marker="ring", size=14, label=tr("best"))
    return picture

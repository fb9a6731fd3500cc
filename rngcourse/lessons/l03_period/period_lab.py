"""Lesson 03: every state of a small LCG, the seed's path, and the Hull-Dobell conditions."""

import textwrap
from typing import Any

import numpy as np

from ..._language import tr, tr_later, tr_plural
from ...generators import LCG, explain_period
from ...labs.authoring import WHITE, Lab, Panel, Pointer, Touch, Values, lcg_controls
from ...plots import BLUE, GREEN, GREY, INK, ORANGE, RED, Picture
from ...theory import Cycle, HullDobell, hull_dobell
from .state_layout import cycles, layout

_WIDE, _TALL = 680, 318  # the diagram's size in pixels, near enough
_NEAR = 30  # pixels from a state, within which a click means it
_PALE = "#E0E0E0"

_PRESETS = {
    tr_later("Full period"): {"a": 5, "c": 1, "m": 16},
    tr_later("Condition 1 fails"): {"a": 5, "c": 2, "m": 16},
    tr_later("Condition 2 fails"): {"a": 5, "c": 1, "m": 12},
    tr_later("Condition 3 fails"): {"a": 3, "c": 1, "m": 16},
    tr_later("Tails"): {"a": 2, "c": 0, "m": 48, "seed": 1},
    tr_later("The seed matters"): {"a": 13, "c": 0, "m": 64, "seed": 1},
    tr_later("Prime modulus, primitive root"): {"a": 3, "c": 0, "m": 31, "seed": 1},
}


def period(**values: Any) -> Lab:
    """See the cycles and tails of a small LCG. Controls: a, c, m and seed, up to 64."""
    controls = lcg_controls(a=3, c=1, m=16, seed=0, largest=64)
    touch = Touch(tr_later("Click a state to make it the seed."), _choose_seed, cursor="pointer")
    return Lab(_draw, controls, _PRESETS, values, panels=(696, 264), height=380, touch=touch)


def _successors(a: int, c: int, m: int) -> list[int]:
    return [(a * x + c) % m for x in range(m)]


def _choose_seed(pointer: Pointer, values: Values) -> Values:
    x, y = layout(_successors(values["a"], values["c"], values["m"]), _WIDE, _TALL).T
    distance = np.hypot(x - pointer.x, y - pointer.y)
    return {"seed": int(distance.argmin())} if distance.min() < _NEAR else {}


def _draw(picture: Picture, a: int, c: int, m: int, seed: int) -> str:
    g = LCG(a, c, m, seed)
    cycle = g.cycle()
    _draw_states(picture[0], _successors(a, c, m), g.state, cycle)
    _draw_conditions(picture[1], hull_dobell(a, c, m))
    return explain_period(g, cycle)


def _draw_states(panel: Panel, successor: list[int], seed: int, cycle: Cycle) -> None:
    m = len(successor)
    count = len(cycles(successor))
    title = tr_plural("{m} states, {n} cycle", "{m} states, {n} cycles", count, m=m)
    panel.frame(title, xlim=(0, _WIDE), ylim=(0, _TALL), axes=False, may_turn=True)
    x, y = layout(successor, _WIDE, _TALL).T
    path = [seed]
    while len(path) < cycle.tail + cycle.period:
        path.append(successor[path[-1]])
    size, following = (28 if m <= 24 else 20), np.array(successor)

    kinds = [
        (sorted(set(range(m)) - set(path)), GREY, _PALE, "o", tr("never reached")),
        (path[: cycle.tail], ORANGE, ORANGE, "s", tr("the seed's tail")),
        (path[cycle.tail :], BLUE, BLUE, "o", tr("the seed's cycle")),
    ]
    for members, colour, *_ in kinds:
        states = np.array(members, dtype=int)
        fixed, moving = states[following[states] == states], states[following[states] != states]
        ends = x[following[moving]], y[following[moving]]
        panel.arrows(x[moving], y[moving], *ends, color=colour, gap=size / 2 + 1)
        panel.points(x[fixed], y[fixed] + 0.55 * size, color=colour, marker="ring", size=0.7 * size)
    for members, _, fill, marker, label in kinds:
        side = size * (0.9 if marker == "s" else 1)
        panel.points(x[members], y[members], color=fill, marker=marker, size=side, label=label)
        for state in members:
            ink = WHITE if fill == BLUE else INK
            panel.text(x[state], y[state], str(state), color=ink, size=size // 2 + 2)
    panel.points(x[seed], y[seed], color=INK, marker="ring", size=size + 6, label=tr("seed"))


def _lines(text: str, width: int) -> list[str]:
    return textwrap.wrap(text.replace(" − ", "\N{NO-BREAK SPACE}−\N{NO-BREAK SPACE}"), width)


def _draw_conditions(panel: Panel, theorem: HullDobell) -> None:
    panel.frame(tr("Full period") if theorem.holds else tr("Not full period"), axes=False)
    for index, condition in enumerate(theorem.conditions):
        top, line = 0.95 - 0.33 * index, 0.062
        sign, colour = ("✓", GREEN) if condition.holds else ("✗", RED)
        panel.text(0.04, top, sign, color=colour, size=26, bold=True)
        asked = _lines(f"{index + 1}. {condition.statement}", 25)
        for row, words in enumerate(asked + _lines(condition.reason, 27)):
            panel.text(0.12, top - line * row, words, align="left", bold=row < len(asked))

"""Lesson 01: an orbit drawn as a tail that leads into a loop."""

from collections.abc import Callable

import numpy as np

from ..._language import tr, tr_plural
from ...generators import MiddleSquare
from ...labs.authoring import Panel
from ...plots import BLUE, INK, ORANGE, Picture
from ...theory import Cycle

_TAIL_PLACES, _LOOP_PLACES = 5, 6


def tail_and_cycle(seed: int) -> Picture:
    """Draw the orbit of a seed under the four-digit middle square."""
    cycle = MiddleSquare(seed).cycle()
    states = [seed, *MiddleSquare(seed).raw(cycle.tail + cycle.period)]
    tail, period = cycle.tail, cycle.period
    alt = tr_plural(
        "From {seed}, a tail of {n:,} state leads to a loop of {period}",
        "From {seed}, a tail of {n:,} states leads to a loop of {period}",
        tail,
        seed=seed,
        period=period,
    )
    picture = Picture(1, alt=alt, width=500, height=290)
    draw_orbit(picture[0], lambda i: f"{states[i]:04}", cycle)
    return picture


def draw_orbit(panel: Panel, name: Callable[[int], str], cycle: Cycle) -> None:
    """Draw the tail along the top and the cycle below it. `name(i)` is the text of state i."""
    before, period = cycle.tail, cycle.period
    title = tr("Tail {before:,}, period {period:,}", before=before, period=period)
    panel.frame(title, xlim=(0, 10), ylim=(0, 10), axes=False)
    tail = _abridged(range(cycle.tail), _TAIL_PLACES, name)
    loop = _abridged(range(cycle.tail, cycle.tail + cycle.period), _LOOP_PLACES, name)

    # Places are complex numbers. The cycle starts at its top and runs clockwise.
    centre = 5 + 3.4j
    turn = np.linspace(0, 2 * np.pi, len(loop) + 1)
    around = centre + 2.8 * np.sin(turn) + 2.3j * np.cos(turn)
    along = 5 + 8.5j + 2 * (np.arange(len(tail)) - (len(tail) - 1) / 2)
    path = np.append(along, around[0])
    panel.arrows(path[:-1].real, path[:-1].imag, path[1:].real, path[1:].imag, gap=11)
    if len(loop) > 2:
        start, end = around[:-1], around[1:]
        panel.arrows(start.real, start.imag, end.real, end.imag, gap=11)
    else:
        _draw_small_loop(panel, len(loop))

    if tail:
        panel.points(along.real, along.imag, color=ORANGE, marker="s", size=13, label=tr("tail"))
    panel.points(around.real, around.imag, color=BLUE, size=14, label=tr("cycle"))
    size = 16 if len(loop[0]) <= 6 else 14
    for place, text in zip(along, tail, strict=True):
        panel.text(place.real, place.imag + 0.9, text, size=size)
    for index, (place, text) in enumerate(zip(around, loop, strict=False)):
        side = round(float(place.real - centre.real), 1)
        if side:
            align = "left" if side > 0 else "right"
            panel.text(place.real + 0.3 * np.sign(side), place.imag, text, size=size, align=align)
        elif index:
            panel.text(place.real, place.imag - 0.8, text, size=size)
        else:
            panel.text(place.real - 0.35, place.imag + 0.5, text, size=size, align="right")


def _draw_small_loop(panel: Panel, period: int) -> None:
    """Curve the arrows, since straight ones would coincide or have no length."""
    wide, tall = (1.3, 2.3) if period == 2 else (0.8, 1.5)
    turn = np.linspace(0.3, 2 * np.pi / period - 0.3, 30) + np.pi * np.arange(period)[:, None]
    x, y = 5 + wide * np.sin(turn), 5.7 - tall + tall * np.cos(turn)
    panel.line(x, y, color=INK, width=1.5)
    panel.arrows(x[:, -3], y[:, -3], x[:, -1], y[:, -1])


def _abridged(indices: range, places: int, name: Callable[[int], str]) -> list[str]:
    if len(indices) <= places:
        return [name(i) for i in indices]
    first, last = indices[: places - 3], indices[-2:]
    omitted = len(indices) - len(first) - len(last)
    return [*map(name, first), tr("({omitted:,} more)", omitted=omitted), *map(name, last)]

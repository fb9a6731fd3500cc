"""Lesson 01: one seed's orbit under the middle square or Lehmer's method."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._language import tr, tr_later, tr_plural
from ..._words import subscript
from ...generators import Lehmer, MiddleSquare
from ...labs.authoring import UNIT_TICKS, Lab, Panel, Steps, Values, headroom, sentences
from ...plots import BLUE, GREY, INK, ORANGE, Picture
from ...theory import Cycle
from .digit_methods import LEHMER, Digits, method_controls
from .figures import draw_orbit

_USUAL_STEPS, _MOST_STEPS = 120, 30_000
_PRESETS: dict[str, Values] = {
    tr_later("One step at a time"): {"step": 1},
    tr_later("The longest orbit"): {"seed": 6239},
    tr_later("A seed that never moves"): {"seed": 3792},
    tr_later("Two digits"): {"digits": 2, "seed": 79},
    tr_later("Eight digits"): {"digits": 8, "seed": 12345678},
    tr_later("Lehmer"): {"method": LEHMER},
    tr_later("Lehmer, step by step"): {"method": LEHMER, "seed": 1579, "step": 1},
    tr_later("Lehmer, a poor k"): {"k": 100},
    tr_later("Lehmer, eight digits"): {"digits": 8, "k": 23, "seed": 12345678},
}


def orbit(**values: Any) -> Lab:
    """Follow one seed along its tail and round its cycle.

    Controls: seed; method, "middle_square" or "lehmer"; digits; Lehmer's constant k; and step,
    to see the arithmetic one step at a time.
    """
    controls = [
        Digits("seed", tr_later("seed X₀"), 4122, 0, 10**8 - 1),
        *method_controls([2, 4, 6, 8]),
        Steps("step", tr_later("step (0 = all)"), 0, 0, _USUAL_STEPS, milliseconds=900),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=2)


def _draw(picture: Picture, seed: int, method: str, digits: int, k: int, step: int) -> str:
    g = Lehmer(seed, k, digits) if method == LEHMER else MiddleSquare(seed, digits)
    cycle = g.cycle()
    length = cycle.tail + cycle.period
    last = _USUAL_STEPS
    if not step:
        last = int(headroom(length if length <= _MOST_STEPS else 1000, _USUAL_STEPS))
    x = np.append(seed, g.raw(step or last))

    def name(i: int) -> str:
        # Only Lehmer's orbits outrun the chart, and there a state is the seed times a power of k.
        return f"{x[i] if i < len(x) else seed * pow(k, i, g.m) % g.m:0{digits}}"

    _draw_stream(picture[1], x / g.m, cycle, last, mark_last=step > 0)
    if not step:
        draw_orbit(picture[0], name, cycle)
        return _fate(cycle, name(cycle.tail), g.m)

    before, now = int(x[-2]), f"X{subscript(step)} = {name(step)}"
    picture[0].frame(tr("Step {step}", step=step), axes=False)
    picture[0].text(0.5, 0.9, f"X{subscript(step - 1)} = {name(step - 1)}", size=24)
    if method == LEHMER:
        working = _show_lehmer(picture[0], before, k, digits, now)
    else:
        working = _show_square(picture[0], before, digits, now)
    picture[0].text(0.5, 0.1, now, size=24, color=BLUE, bold=True)
    if step < length:
        return sentences(working, tr("This state is new."))
    earlier = subscript(cycle.tail + (step - cycle.tail) % cycle.period)
    return sentences(
        working, tr("That is X{earlier} again: the stream is repeating.", earlier=earlier)
    )


def _show_square(panel: Panel, x: int, digits: int, result: str) -> str:
    """Draw the arithmetic, and return it as a sentence that ends in the equation `result`."""
    length, half = 2 * digits, digits // 2
    square = f"{x * x:0{length}}"
    middle = square[half:-half]
    panel.text(0.5, 0.72, tr("squared, and written with {length} digits:", length=length), size=17)
    _show_digits(panel, square, range(half, half + digits))
    panel.text(0.5, 0.3, tr("keep the middle {digits}", digits=digits), size=17)
    return tr(
        "{x}² = {square}, whose middle digits are {middle}, so {result}.",
        x=x,
        square=square,
        middle=middle,
        result=result,
    )


def _show_lehmer(panel: Panel, x: int, k: int, digits: int, result: str) -> str:
    product, m = k * x, 10**digits + 1
    leading, last = divmod(product, 10**digits)
    subtraction = f"{last} − {leading} = {last - leading}".replace("-", "−")
    if last < leading:
        working = tr("{subtraction}, plus {m}", subtraction=subtraction, m=m)
        sentence = tr(
            "{k} × {x} = {product}, and {subtraction}, plus {m}, so {result}.",
            k=k,
            x=x,
            product=product,
            subtraction=subtraction,
            m=m,
            result=result,
        )
    else:
        working = subtraction
        sentence = tr(
            "{k} × {x} = {product}, and {subtraction}, so {result}.",
            k=k,
            x=x,
            product=product,
            subtraction=subtraction,
            result=result,
        )
    written = f"{product:0{digits + 1}}"
    panel.text(0.5, 0.72, tr("times {k}:", k=k), size=17)
    _show_digits(panel, written, range(len(written) - digits, len(written)))
    panel.text(0.5, 0.3, working, size=17)
    return sentence


def _show_digits(panel: Panel, text: str, kept: range) -> None:
    width = 0.06
    places = 0.5 + width * (np.arange(len(text)) - (len(text) - 1) / 2)
    panel.fill([places[kept[0]] - width / 2, places[kept[-1]] + width / 2], 0.61, 0.43, alpha=0.15)
    for i, digit in enumerate(text):
        panel.text(
            places[i], 0.52, digit, size=32, color=BLUE if i in kept else INK, bold=i in kept
        )


def _draw_stream(
    panel: Panel, u: NDArray[np.float64], cycle: Cycle, last: int, mark_last: bool
) -> None:
    """`u` starts with the seed's own value, U0."""
    tail, again = cycle.tail, cycle.tail + cycle.period
    title = (
        tr("The stream")
        if again <= last or mark_last
        else tr("The first {last:,} steps", last=last)
    )
    panel.frame(title, tr("step i"), "Uᵢ", xlim=(0, last), yticks=UNIT_TICKS)
    i, size = np.arange(len(u)), float(np.clip(70 / last**0.5, 2, 6))
    if last == _USUAL_STEPS:
        panel.line(i[: again + 1], u[: again + 1], color=GREY, width=0.7)
    panel.points(i[again:], u[again:], color=INK, marker="x", size=0.7 * size, label=tr("repeats"))
    panel.points(i[:tail], u[:tail], color=ORANGE, marker="s", size=size, label=tr("tail"))
    panel.points(i[tail:again], u[tail:again], size=1.2 * size, label=tr("first cycle"))
    if mark_last:
        panel.points(i[-1], u[-1], color=INK, marker="ring", size=18)


def _fate(cycle: Cycle, entry: str, m: int) -> str:
    tail, period = cycle.tail, cycle.period
    if tail == 0 and period == 1:
        fate = tr(
            "The seed {entry} leads straight back to itself, so the stream is constant.",
            entry=entry,
        )
    elif tail == 0:
        fate = tr(
            "There is no tail: the seed itself comes back after {period:,} steps.", period=period
        )
    elif period == 1:
        fate = tr_plural(
            "After a tail of {n:,} state, the generator sticks at {entry}.",
            "After a tail of {n:,} states, the generator sticks at {entry}.",
            tail,
            entry=entry,
        )
    else:
        fate = tr_plural(
            "After a tail of {n:,} state, the generator enters a cycle of period {period:,}.",
            "After a tail of {n:,} states, the generator enters a cycle of period {period:,}.",
            tail,
            period=period,
        )
    length = tail + period
    return sentences(
        fate, tr("The orbit holds {length:,} of the {m:,} possible states.", length=length, m=m)
    )

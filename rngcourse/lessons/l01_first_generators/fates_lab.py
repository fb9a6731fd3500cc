"""Lesson 01: every seed at once, and where each of them ends."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import WHITE, Lab, Panel, Pointer, Steps, Touch, Values, headroom, sentences
from ...plots import BLUE, INK, ORANGE, RED, SKY, Picture
from .digit_methods import LEHMER, Digits, method_controls

Integers = NDArray[np.int64]

_STEPS, _BINS = 120, 30
_KINDS = {tr_later("at 0"): INK, tr_later("stuck elsewhere"): ORANGE, tr_later("cycling"): SKY}
_AT_ZERO, _STUCK, _CYCLING = range(len(_KINDS))
_PRESETS: dict[str, Values] = {
    tr_later("Before the first step"): {"step": 0},
    tr_later("After 20 steps"): {"step": 20},
    tr_later("Two digits"): {"digits": 2},
    tr_later("Lehmer"): {"method": LEHMER},
    tr_later("Lehmer, a better k"): {"k": 23},
    tr_later("Lehmer, k = 73"): {"k": 73},
    tr_later("Lehmer, two digits"): {"digits": 2, "k": 12},
}


@dataclass(frozen=True)
class _Fates:
    """For each seed its tail, its period and its index in _KINDS; and for each step, how many
    different states the seeds are then in."""

    tail: Integers
    period: Integers
    kind: Integers
    different: list[int]


def fates(**values: Any) -> Lab:
    """Run every seed at once. Controls: step, a seed to point at, method, digits and k."""
    step = Steps("step", tr_later("steps taken"), _STEPS, 0, _STEPS, milliseconds=150)
    controls = [step, Digits("seed", tr_later("seed"), 4122, 0, 9999), *method_controls([2, 4])]
    touch = Touch(tr_later("Click the map to choose a seed."), _choose_seed)
    return Lab(_draw, controls, _PRESETS, values, panels=(3.5, 3.3, 3.2), touch=touch)


def _choose_seed(pointer: Pointer, values: Values) -> Values:
    return {"seed": round(pointer.y) * 10 ** (values["digits"] // 2) + round(pointer.x)}


@lru_cache(maxsize=8)
def _follow_all(method: str, digits: int, k: int) -> _Fates:
    seeds = np.arange(10**digits)
    if method == LEHMER:
        following = k * np.arange(10**digits + 1) % (10**digits + 1)
    else:
        following = seeds * seeds // 10 ** (digits // 2) % 10**digits

    # Double the stride until it outruns every orbit. Each state then lands on its cycle, which
    # is named after its smallest member.
    far, smallest = following, np.arange(len(following))
    for _ in range(len(following).bit_length()):
        far, smallest = far[far], np.minimum(smallest, smallest[far])
    on_cycle = np.bincount(far, minlength=len(far)) > 0
    name = smallest[far[seeds]]
    period = np.bincount(smallest[on_cycle])[name]

    x, tail, different = seeds, np.zeros_like(seeds), [len(seeds)]
    while not on_cycle[x].all():
        tail += ~on_cycle[x]
        x = following[x]
        different.append(int(np.count_nonzero(np.bincount(x))))
    while len(different) <= _STEPS:
        different.append(different[-1])
    kind = np.select([period > 1, name > 0], [_CYCLING, _STUCK], default=_AT_ZERO)
    return _Fates(tail, period, kind, different)


def _draw(picture: Picture, step: int, seed: int, method: str, digits: int, k: int) -> str:
    largest = 10**digits
    if k > largest:
        raise ValueError(
            tr("With {digits} digits, k must be at most {largest}.", digits=digits, largest=largest)
        )
    found, seed = _follow_all(method, digits, k), seed % 10**digits
    arrived, lengths = found.tail <= step, found.tail + found.period
    _draw_map(picture[0], np.where(arrived, found.kind, np.nan), digits, step, seed)
    _draw_merging(picture[1], found.different, step)
    _draw_lengths(picture[2], lengths, seed)

    lines = [_census(found, step), _extremes(found, step, digits), _of_seed(found, seed, digits)]
    return "\n".join(lines)


def _census(found: _Fates, step: int) -> str:
    arrived = found.tail <= step
    zero, stuck, cycling = np.bincount(found.kind[arrived], minlength=len(_KINDS))
    waiting = np.count_nonzero(~arrived)
    return tr_plural(
        "Seeds after {n} step: {zero:,} at 0, {stuck:,} stuck elsewhere, "
        "{cycling:,} cycling and {waiting:,} still in a tail (white).",
        "Seeds after {n} steps: {zero:,} at 0, {stuck:,} stuck elsewhere, "
        "{cycling:,} cycling and {waiting:,} still in a tail (white).",
        step,
        zero=zero,
        stuck=stuck,
        cycling=cycling,
        waiting=waiting,
    )


def _extremes(found: _Fates, step: int, digits: int) -> str:
    different, lengths = found.different[step], found.tail + found.period
    spread = tr_plural(
        "They are in {n:,} different state.", "They are in {n:,} different states.", different
    )
    length, seed, period = lengths.max(), f"{lengths.argmax():0{digits}}", found.period.max()
    longest = tr_plural(
        "The longest orbit has {n:,} state (seed {seed}), and the longest period is {period:,}.",
        "The longest orbit has {n:,} states (seed {seed}), and the longest period is {period:,}.",
        length,
        seed=seed,
        period=period,
    )
    return sentences(spread, longest)


def _of_seed(found: _Fates, seed: int, digits: int) -> str:
    name, tail, period = f"{seed:0{digits}}", found.tail[seed], found.period[seed]
    return tr(
        "Seed {name}, in the red ring, has a tail of {tail:,} and a period of {period:,}.",
        name=name,
        tail=tail,
        period=period,
    )


def _draw_map(panel: Panel, kinds: NDArray[np.float64], digits: int, step: int, seed: int) -> None:
    side = 10 ** (digits // 2)
    if digits == 2:
        xlabel, ylabel = tr("last digit of the seed"), tr("first digit")
    else:
        xlabel, ylabel = tr("last two digits of the seed"), tr("first two digits")
    limits, ticks = (-0.5, side - 0.5), (0, side // 2, side - 1)
    panel.frame(
        tr_plural("Each seed after {n} step", "Each seed after {n} steps", step),
        xlabel,
        ylabel,
        xlim=limits,
        ylim=limits,
        xticks=ticks,
        yticks=ticks,
    )
    panel.image(kinds.reshape(side, side), colors=list(_KINDS.values()))
    for label, colour in _KINDS.items():
        panel.points([], [], color=colour, marker="s", label=tr(label))
    for colour, size in [(WHITE, 26), (WHITE, 12), (RED, 21), (RED, 17)]:
        panel.points(seed % side, seed // side, color=colour, marker="ring", size=size)


def _draw_merging(panel: Panel, different: list[int], step: int) -> None:
    title = tr("Streams merge") if different[-1] < different[0] else tr("No streams merge")
    panel.frame(
        title,
        tr("steps taken"),
        tr("different states"),
        xlim=(0, _STEPS),
        ylim=(1, different[0]),
        ylog=True,
    )
    panel.line(np.arange(step + 1), different[: step + 1], color=BLUE)
    panel.points(step, different[step], color=INK, size=10)


def _draw_lengths(panel: Panel, lengths: Integers, seed: int) -> None:
    widest = int(headroom(lengths.max(), _STEPS))
    width = widest // _BINS
    percent = 100 * np.bincount((lengths - 1) // width, minlength=_BINS) / len(lengths)
    top = min(100, headroom(percent.max(), 12.5))
    panel.frame(
        tr("Length of the orbit"),
        tr("tail + period"),
        tr("% of seeds"),
        xlim=(0, widest),
        ylim=(0, top),
    )
    panel.bars(width * (np.arange(_BINS) + 0.5), percent, width)
    panel.line(lengths[seed], [0, top], color=RED, dashed=True, label=tr("the ringed seed"))

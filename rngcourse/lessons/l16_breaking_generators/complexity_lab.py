"""Lesson 16: the linear complexity of one bit as the sample grows, beside PCG64."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._language import tr, tr_later
from ...labs.authoring import (
    Integer,
    Lab,
    Panel,
    Values,
    make_source,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREY, ORANGE, Picture
from ...quality.authoring import FAIL, binary_digits, chance_of_at_most, complexities
from .rivals import SOUND, label_of

_AXIS_ENDS = (200, 1200, 10_000, 50_000)
_PRESETS: dict[str, Values] = {
    tr_later("The Mersenne Twister"): {"generator": "mt19937", "n": 20_000},
    tr_later("The Twister breaks"): {"generator": "mt19937", "n": 50_000},
    tr_later("An LCG"): {"generator": "randu", "n": 1000},
    tr_later("glibc, top bit"): {"generator": "glibc", "n": 1200},
    tr_later("glibc, last bit"): {"generator": "glibc", "n": 1200, "place": 31},
}


def complexity(**values: Any) -> Lab:
    """Follow one bit's linear complexity. Controls: n, place, generator, seed, a, c and m."""
    controls = [
        sample_size(50, tr_later("bits n"), low=10, high=_AXIS_ENDS[-1]),
        Integer("place", tr_later("place (1 = top)"), 1, 1, 53),
        *source_controls("xorshift32", seed=2027),
    ]
    # The lab opens on xorshift32, whose seed has only 32 bits.
    controls = [
        replace(c, high=2**32 - 1) if isinstance(c, Integer) and c.name == "seed" else c
        for c in controls
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=2)


@lru_cache(maxsize=16)
def _profile(end: int, place: int, **source: Any) -> NDArray[np.int64]:
    """The complexity of the first 0, 1, ..., `end` bits."""
    bits = binary_digits(make_source(**source).random(end), place)
    return np.array([0, *complexities(bits)], dtype=np.int64)


def _draw(picture: Picture, n: int, place: int, **source: Any) -> str:
    end = next(end for end in _AXIS_ENDS if n <= end)
    ours, sound = _profile(end, place, **source)[: n + 1], _profile(end, place, **SOUND)[: n + 1]
    label, order = label_of(source), int(ours[-1])
    _draw_profile(picture[0], label, ours, end, ORANGE)
    _draw_profile(picture[1], "PCG64", sound, end, BLUE)
    if order == 0:
        return tr(
            "{label} gives only 0 in place {place}: its values may have fewer bits than that.",
            label=label,
            place=place,
        )
    half, rival = n // 2, sound[-1]
    found = tr(
        "{label} has complexity {order:,} after {n:,} bits, where chance gives about {half:,}.",
        label=label,
        order=order,
        n=n,
        half=half,
    )
    if chance_of_at_most(order, n) < FAIL:
        return sentences(found, tr("It fails: so short an xor rule is no accident."))
    return sentences(
        found, tr("That does not convict it."), tr("PCG64 has {rival:,}.", rival=rival)
    )


def _draw_profile(
    panel: Panel, title: str, orders: NDArray[np.int64], end: int, colour: str
) -> None:
    panel.frame(title, tr("bits seen"), tr("linear complexity"), xlim=(0, end), ylim=(0, 0.6 * end))
    panel.line(
        [0, end], [0, end / 2], color=GREY, width=1.5, dashed=True, label=tr("half the bits")
    )
    shown = np.arange(0, len(orders), max(1, end // 400))
    panel.line(shown, orders[shown], color=colour, width=2.5, counted=True)
    panel.points(len(orders) - 1, orders[-1], color=colour, size=10)

"""Lesson 16: birthday spacings on a growing sample, beside PCG64."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ..._language import current_language, formatted, tr, tr_later, tr_plural
from ..._words import number, superscript
from ...labs.authoring import (
    Choice,
    Integer,
    Lab,
    Panel,
    Values,
    make_source,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREY, INK, ORANGE, RED, Picture
from ...quality import birthday_spacings
from ...quality.authoring import FAIL, USUAL_REPEATS, Spacings, pvalue_text
from .rivals import SOUND, label_of

_SIZES = [2**e for e in range(7, 21)]
_NONE = 0.4  # where a count of 0 stands on the logarithmic axis
_LAST_BAR = 24
_PRESETS: dict[str, Values] = {
    tr_later("minstd breaks"): {"n": 2**14},
    tr_later("A 16-bit modulus"): {"a": 25173, "c": 13849, "m": 2**16, "dim": 3, "n": 2**11},
    "drand48": {"generator": "drand48", "n": 2**14},
    tr_later("Shuffled minstd"): {"generator": "knuth_b", "n": 2**16},
    tr_later("Only 15 bits"): {"generator": "msvc", "n": 2**14},
}


def _poisson(k: int, mean: float) -> float:
    return math.exp(-mean) * mean**k / math.factorial(k)


def _fewest_to_fail() -> int:
    count, chance_of_so_many = 0, 1.0
    while chance_of_so_many >= FAIL:
        chance_of_so_many -= _poisson(count, USUAL_REPEATS)
        count += 1
    return count


_FAILS_FROM = _fewest_to_fail()


def spacings(**values: Any) -> Lab:
    """Count repeated birthday spacings. Controls: n, dim, generator, seed, a, c and m."""
    controls = [
        Integer("n", tr_later("points n"), 2**10, _SIZES[0], _SIZES[-1], stops=_SIZES),
        Choice("dim", tr_later("each point"), 2, {2: tr_later("a pair"), 3: tr_later("a triple")}),
        *source_controls("minstd"),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(5.6, 4.4))


@lru_cache(maxsize=256)
def _result(n: int, dim: int, language: str, **source: Any) -> Spacings:
    """A result has its caveat in one language, so that is part of the key."""
    return birthday_spacings(make_source(**source).random(n * dim), dim)


def _draw(picture: Picture, n: int, dim: int, **source: Any) -> str:
    sizes = [*(size for size in _SIZES if size < n), n]
    ours = [_result(size, dim, current_language(), **source) for size in sizes]
    sound = [_result(size, dim, current_language(), **SOUND) for size in sizes]
    label, last = label_of(source), ours[-1]
    _draw_growth(picture[0], label, sizes, ours, sound)
    _draw_poisson(picture[1], last, sound[-1])
    if last.caveat:
        return _no_verdict(label, n, last)
    rival = sound[-1].statistic
    return sentences(_verdict(label, n, last), tr("PCG64 has {rival:.0f}.", rival=rival))


def _no_verdict(label: str, n: int, result: Spacings) -> str:
    found = tr_plural(
        "{label} has {count} repeated spacing among {n:,} points, but the test gives no verdict.",
        "{label} has {count} repeated spacings among {n:,} points, but the test gives no verdict.",
        int(result.statistic),
        label=label,
        count=number(int(result.statistic)),
        n=n,
    )
    return sentences(found, result.caveat)


def _verdict(label: str, n: int, result: Spacings) -> str:
    count, pvalue = number(int(result.statistic)), pvalue_text(result)
    if result.verdict == "fail":
        return tr(
            "{label} has {count} repeated spacings among {n:,} points, "
            "where chance gives {usual_repeats}: it fails (p-value {pvalue}).",
            label=label,
            count=count,
            n=n,
            usual_repeats=USUAL_REPEATS,
            pvalue=pvalue,
        )
    if result.verdict == "suspect":
        return tr(
            "{label} has {count} repeated spacings among {n:,} points, "
            "where chance gives {usual_repeats}: it is suspect (p-value {pvalue}).",
            label=label,
            count=count,
            n=n,
            usual_repeats=USUAL_REPEATS,
            pvalue=pvalue,
        )
    return tr_plural(
        "{label} has {count} repeated spacing among {n:,} points, "
        "where chance gives {usual}: it passes (p-value {pvalue}).",
        "{label} has {count} repeated spacings among {n:,} points, "
        "where chance gives {usual}: it passes (p-value {pvalue}).",
        int(result.statistic),
        label=label,
        count=count,
        n=n,
        usual=USUAL_REPEATS,
        pvalue=pvalue,
    )


def _draw_growth(
    panel: Panel, label: str, sizes: list[int], ours: list[Spacings], sound: list[Spacings]
) -> None:
    left, right = _SIZES[0] / 1.4, _SIZES[-1] * 1.4
    panel.frame(
        tr("As the sample grows"),
        tr("points n"),
        tr("repeated spacings"),
        xlim=(left, right),
        ylim=(0.25, 2e6),
        xlog=True,
        ylog=True,
        xticks={2**e: f"2{superscript(e)}" for e in range(8, 21, 2)},
        yticks={_NONE: "0", 4: "4", 100: "100", 10**4: "10⁴", 10**6: "10⁶"},
    )
    panel.fill([left, right], 2e6, _FAILS_FROM, color=RED, alpha=0.2, label=tr("fails"))
    n, judged = np.array(sizes), np.array([result.reliable for result in ours])
    theirs, repeats = ([max(r.statistic, _NONE) for r in results] for results in (sound, ours))
    panel.line(n, theirs, color=BLUE, dashed=True)
    panel.points(n, theirs, color=BLUE, size=7, label="PCG64")
    panel.line(n, repeats, color=ORANGE)
    panel.points(
        n[judged], np.array(repeats)[judged], color=ORANGE, marker="D", size=9, label=label
    )
    if not judged.all():
        coarse = np.array(repeats)[~judged]
        panel.points(n[~judged], coarse, color=INK, marker="ring", size=9, label=tr("no verdict"))


def _draw_poisson(panel: Panel, ours: Spacings, sound: Spacings) -> None:
    ticks = {float(k): str(k) for k in (0, 4, 10, _FAILS_FROM)}
    ticks[_LAST_BAR] = f"≥ {_LAST_BAR}"
    panel.frame(
        tr("What chance gives"),
        tr("repeated spacings"),
        tr("probability"),
        xlim=(-1, _LAST_BAR + 3),
        ylim=(0, 0.3),
        xticks=ticks,
    )
    k = range(_LAST_BAR)
    panel.fill([_FAILS_FROM - 0.5, _LAST_BAR + 3], 0.3, color=RED, alpha=0.2)
    panel.bars(k, [_poisson(count, ours.expected) for count in k], color=GREY)
    for result, colour, marker, height in [(sound, BLUE, "o", 0.22), (ours, ORANGE, "D", 0.26)]:
        x = min(result.statistic, _LAST_BAR)
        panel.line([x, x], [0, height], color=colour)
        panel.points(x, height, color=colour, marker=marker if result.reliable else "ring", size=11)
    panel.text(
        min(ours.statistic, _LAST_BAR - 1), 0.284, formatted(ours.statistic, ",.0f"), bold=True
    )

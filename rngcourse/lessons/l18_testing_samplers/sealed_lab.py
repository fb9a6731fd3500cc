"""Lesson 18: test a sealed sampler, give a verdict, and then look inside."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ...labs.authoring import (
    UNIT_TICKS,
    Choice,
    Integer,
    Lab,
    Panel,
    Toggle,
    Values,
    headroom,
    make_source,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import GREY, Picture, histogram
from ...quality.authoring import FAIL, SUSPECT
from .boxes import BOXES, Box
from .figures import draw_qq

_CLASSES = 20
_TAIL = 0.001
_MOST_PAIRS = 2000
_TESTS = {
    "chi_square": tr_later("chi-square"),
    "ks": tr_later("Kolmogorov-Smirnov"),
    "qq": tr_later("Q-Q plot"),
    "tails": tr_later("count the tails"),
    "order": tr_later("independence"),
}
_VERDICTS = {
    "open": tr_later("not yet decided"),
    "sound": tr_later("it is sound"),
    "faulty": tr_later("it is faulty"),
}
_PRESETS: dict[str, Values] = {
    tr_later("Box 2, a small sample"): {"box": 2},
    tr_later("Box 2, a large sample"): {"box": 2, "test": "tails", "n": 100_000},
    tr_later("Box 3"): {"box": 3, "test": "ks"},
    tr_later("Box 8, under suspicion"): {"box": 8, "test": "tails", "n": 100_000},
    tr_later("Box 4 on a short period"): {"box": 4, "n": 5000, "a": 137, "c": 187, "m": 256},
}


def sealed(**values: Any) -> Lab:
    """Test eight sealed samplers.

    Controls: box; test; n; accuse, your verdict; unseal; and generator, seed, a, c and m.
    """
    controls = [
        Integer(
            "box",
            tr_later("box"),
            1,
            1,
            len(BOXES),
            also=lambda _: {"accuse": "open", "unseal": False},
        ),
        Choice("test", tr_later("test"), "chi_square", _TESTS),
        sample_size(1000, low=100),
        Choice("accuse", tr_later("your verdict"), "open", _VERDICTS),
        Toggle("unseal", tr_later("unseal the box"), False),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=2)


@lru_cache(maxsize=8)
def _sample(box: int, n: int, **source: Any) -> tuple[Floats, Floats]:
    """Return a box's values X, and F(X), which should be uniform."""
    x = BOXES[box].sample(make_source(**source), n)
    return x, BOXES[box].claim.cdf(x)


def _draw(
    picture: Picture, box: int, test: str, n: int, accuse: str, unseal: bool, **source: Any
) -> str:
    chosen, (x, v) = BOXES[box], _sample(box, n, **source)
    claim = chosen.claim
    target = tr(claim.label)
    title = tr("Box {box} claims: {target}", box=box, target=target)
    histogram(x, bins=40, limits=claim.limits, density=claim.pdf, title=title, panel=picture[0])
    _stamp(picture[0], chosen, accuse, unseal)
    if test == "qq":
        draw_qq(picture[1], x, claim.ppf, claim.limits, tr("Q-Q plot"))
        reading = tr("A Q-Q plot has no p-value. Look for a whole stretch that leaves the band.")
    else:
        run = {"chi_square": _chi_square, "ks": _ks, "tails": _tails, "order": _order}[test]
        found, p = run(picture[1], v)
        reading = sentences(found, _weighed(p))
    return sentences(reading, _revealed(chosen, accuse)) if unseal else reading


def _stamp(panel: Panel, box: Box, accuse: str, unseal: bool) -> None:
    """Write the verdict, and what the box holds, above the density's right-hand end."""
    low, high = box.claim.limits
    peak = float(box.claim.pdf(np.linspace(low, high, 101)).max())
    said = {"open": "", "sound": tr("You say: sound"), "faulty": tr("You say: faulty")}[accuse]
    truth = tr("Unsealed: sound") if box.sound else tr("Unsealed: faulty")
    for words, height in [(said, 1.15 * peak), (truth if unseal else "", 0.97 * peak)]:
        if words:
            panel.text(high - 0.02 * (high - low), height, words, align="right", bold=True)


def _weighed(p: float) -> str:
    if p < FAIL:
        return tr("The p-value is below 0.000001: the sample fails.")
    if p < SUSPECT:
        return tr("The p-value is {p:.6f}: the sample is suspect.", p=p)
    return tr("The p-value is {p:.3f}: the sample passes this test.", p=p)


def _revealed(box: Box, accuse: str) -> str:
    truth = tr("The sampler is sound.") if box.sound else tr("The sampler is faulty.")
    if accuse == "open":
        return sentences(truth, tr(box.inside))
    right = (accuse == "sound") == box.sound
    mark = tr("Your verdict was right.") if right else tr("Your verdict was wrong.")
    return sentences(mark, truth, tr(box.inside))


def _chi_square(panel: Panel, v: Floats) -> tuple[str, float]:
    from scipy import special

    classes = np.minimum((_CLASSES * v).astype(int), _CLASSES - 1)
    expected = len(v) / _CLASSES
    misses = (np.bincount(classes, minlength=_CLASSES) - expected) / math.sqrt(expected)
    reach = headroom(float(abs(misses).max()), 5)
    panel.frame(
        tr("Twenty equally likely classes"),
        "F(x)",
        "(O − E) / √E",
        ylim=(-reach, reach),
        xticks=UNIT_TICKS,
    )
    panel.fill([0, 1], 2, -2, color=GREY, alpha=0.3, label=tr("usual range"))
    panel.bars((np.arange(_CLASSES) + 0.5) / _CLASSES, misses, 1 / _CLASSES, label=tr("sample"))
    statistic = float((misses**2).sum())
    found = tr("Chi-square is {statistic:,.1f} on 19 degrees of freedom.", statistic=statistic)
    return found, float(special.chdtrc(_CLASSES - 1, statistic))


def _ks(panel: Panel, v: Floats) -> tuple[str, float]:
    from scipy import special

    n, ordered = len(v), np.sort(v)
    at_tops = np.arange(1, n + 1) / n - ordered
    distance = float(max(at_tops.max(), 1 / n - at_tops.min()))
    critical = 1.36 / math.sqrt(n)
    reach = headroom(distance, 2 * critical)
    panel.frame(
        tr("Empirical CDF minus true CDF"),
        "F(x)",
        tr("gap"),
        ylim=(-reach, reach),
        xticks=UNIT_TICKS,
    )
    panel.fill([0, 1], critical, -critical, color=GREY, alpha=0.3, label=tr("95% band"))
    shown = np.linspace(0, n - 1, min(n, 300)).astype(int)
    panel.line(ordered[shown], at_tops[shown], label=tr("sample"))
    found = tr("The widest gap is D = {distance:.4f}.", distance=distance)
    return found, float(special.kolmogorov(math.sqrt(n) * distance))


def _tails(panel: Panel, v: Floats) -> tuple[str, float]:
    from scipy import special

    n, counts = len(v), [int(np.sum(v < _TAIL)), int(np.sum(v > 1 - _TAIL))]
    panel.frame(
        tr("Values far out"),
        "",
        tr("count"),
        xlim=(-0.7, 1.7),
        ylim=(0, headroom(max(counts), max(5, 2 * n * _TAIL))),
        xticks={0: tr("lowest 0.1%"), 1: tr("highest 0.1%")},
    )
    panel.bars([0, 1], counts, 0.6, label=tr("sample"))
    panel.line([-0.7, 1.7], [n * _TAIL, n * _TAIL], dashed=True, label=tr("expected"))
    count, expected = sum(counts), 2 * n * _TAIL
    as_few, as_many = special.bdtr(count, n, 2 * _TAIL), special.bdtrc(count - 1, n, 2 * _TAIL)
    found = tr(
        "Values in the two tails: {count:,}, against {expected:g} expected.",
        count=count,
        expected=expected,
    )
    return found, float(min(1, 2 * as_few, 2 * as_many))


def _order(panel: Panel, v: Floats) -> tuple[str, float]:
    panel.frame(
        tr("Lag plot of F(X)"),
        tr("one value"),
        tr("the next"),
        xticks=UNIT_TICKS,
        yticks=UNIT_TICKS,
        square=True,
    )
    panel.points(v[:-1][:_MOST_PAIRS], v[1:][:_MOST_PAIRS])
    if v.min() == v.max():
        return tr("Every value is the same."), 0
    # Measured from the sample's own mean, so that a wrong shape is not taken for dependence.
    centred = v - v.mean()
    r = float(centred[:-1] @ centred[1:] / (centred @ centred))
    return tr("The correlation at lag 1 is {r:.3f}.", r=r), math.erfc(
        abs(r) * math.sqrt(len(v) / 2)
    )

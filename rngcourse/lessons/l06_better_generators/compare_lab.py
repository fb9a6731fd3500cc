"""Lesson 06: two generators side by side, with their lag plots, bit planes and verdicts."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._language import tr, tr_later
from ..._words import listed
from ...generators import CATALOGUE, Generator, Shuffled
from ...labs.authoring import (
    Choice,
    Integer,
    Lab,
    Panel,
    Values,
    lcg_controls,
    make_source,
    sample_size,
    sentences,
)
from ...plots import BLUE, INK, RED, Picture, lag_plot
from ...quality import battery
from . import bit_patterns

_OWN = "lcg"
_MENU = {_OWN: tr_later("your own LCG"), **{name: entry.label for name, entry in CATALOGUE.items()}}
_SIDE, _PAIRS = 64, 1000
# These sizes give each bit three pixels by three, and leave _TEXT_ROWS of them for the verdicts.
_PANELS, _HEIGHT, _TEXT_ROWS = (272, 208, 272, 208), 315, 27
# What each of the battery's tests looks at, in the order in which it runs them.
_SUBJECTS = (
    *[tr_later("uniformity")] * 5,  # chi-square twice, Kolmogorov-Smirnov, and two means
    tr_later("pairs"),
    tr_later("triples"),
    *[tr_later("correlation")] * 3,  # at lags 1, 2 and 3
    tr_later("runs"),
    tr_later("uniformity"),  # of repeated p-values
)

_SMALL_A = {"left": _OWN, "right": _OWN, "a": 5, "c": 0, "m": 2**31 - 1, "seed": 12345}
_PRESETS: dict[str, Values] = {
    tr_later("RANDU, and RANDU shuffled"): {"left": "randu", "right": "randu", "table": 32},
    tr_later("Shuffling five lines"): {**_SMALL_A, "table": 2},
    tr_later("Shuffling a short period"): {"left": _OWN, "right": _OWN, "table": 64, "bit": 7},
    tr_later("Short lags and long lags"): {"left": "fibonacci", "right": "lagged_fibonacci"},
    tr_later("An LCG, plain and permuted"): {"left": "mmix", "right": "pcg32", "bit": 5},
    tr_later("Two xor generators"): {"left": "xorshift32", "right": "xoroshiro128plus"},
    tr_later("1949 and 1998"): {"left": "middle_square", "right": "mt19937"},
}


@dataclass(frozen=True)
class _Sample:
    """The start of a stream, how many bits its integers have, and the battery's findings."""

    x: NDArray[np.uint64]
    u: NDArray[np.float64]
    width: int
    verdict: str
    faults: list[str]


def compare(**values: Any) -> Lab:
    """Set two generators side by side.

    Controls: the generators left and right; n, how many values the battery tests; the bit to
    draw; table, the size of a table through which the right one is shuffled; seed; and a, c and
    m, for the generator "lcg".
    """

    def unused(values: Values) -> bool:
        return _OWN not in (values["left"], values["right"])

    def to_own(values: Values) -> Values:
        return {"left": _OWN} if unused(values) else {}

    *recurrence, seed = lcg_controls(a=137, c=187, m=256, seed=1)
    controls = [
        sample_size(30_000, low=5000),
        Choice("left", tr_later("left"), "drand48", _MENU),
        Choice("right", tr_later("right"), "pcg64", _MENU),
        Integer("bit", tr_later("bit (0 = last)"), 0, 0, 63),
        Integer(
            "table", tr_later("shuffle right"), 0, 0, 1024, stops=[0, *(2**e for e in range(1, 11))]
        ),
        replace(seed, label=tr_later("seed"), below=None),
        *(replace(part, also=to_own, hidden=unused) for part in recurrence),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=_PANELS, height=_HEIGHT)


@lru_cache(maxsize=8)
def _sample(name: str, seed: int, lcg: tuple[int, int, int], table: int, n: int) -> _Sample:
    def fresh() -> Generator:
        source = make_source(name, seed, *lcg)
        return Shuffled(source, table) if table else source

    g = fresh()
    report = battery(g, n)
    x, u = fresh().raw(_SIDE**2).astype(np.uint64), fresh().random(_PAIRS + 1)
    faults = []
    for subject, test in zip(_SUBJECTS, report.results, strict=True):
        if test.verdict == report.verdict and test.verdict != "pass" and subject not in faults:
            faults.append(subject)
    width = (g.m - 1).bit_length()
    return _Sample(x, u, width, report.verdict, faults)


def _draw(
    picture: Picture, left: str, right: str, bit: int, table: int, n: int, seed: int, **lcg: int
) -> str:
    lines = []
    for side, (name, shuffle) in enumerate([(left, 0), (right, table)]):
        constants = (lcg["a"], lcg["c"], lcg["m"]) if name == _OWN else (0, 0, 0)
        sample = _sample(name, seed, constants, shuffle, n)
        label = tr("Your LCG") if name == _OWN else tr(_MENU[name])
        if shuffle:
            label = tr("{label}, shuffled", label=label)
        lag_plot(sample.u, title=label, panel=picture[2 * side])
        pattern = _draw_bits(picture[2 * side + 1], sample, bit)
        _draw_verdict(picture[2 * side + 1], sample)
        lines.append(sentences(_finding(label, sample, n), pattern))
    return "\n".join(lines)


def _finding(generator: str, sample: _Sample, n: int) -> str:
    faults = listed(map(tr, sample.faults))
    if sample.verdict == "pass":
        return tr("{generator} passes the battery on {n:,} values.", generator=generator, n=n)
    if sample.verdict == "suspect":
        return tr(
            "{generator} is suspect on {faults} (try another seed).",
            generator=generator,
            faults=faults,
        )
    return tr("{generator} fails on {faults}.", generator=generator, faults=faults)


def _draw_bits(panel: Panel, sample: _Sample, bit: int) -> str:
    """Draw the bit plane, with its verdict under it, and return that verdict as a sentence."""
    bit = min(bit, sample.width - 1)
    plane = ((sample.x >> np.uint64(bit)) & np.uint64(1)).astype(np.uint8)
    title = (
        tr("Bit {bit}, the highest", bit=bit)
        if bit == sample.width - 1
        else tr("Bit {bit}", bit=bit)
    )
    panel.frame(title, ylim=(0, _SIDE + _TEXT_ROWS), axes=False)
    cells = np.vstack([np.full((_TEXT_ROWS, _SIDE), np.nan), plane.reshape(_SIDE, _SIDE)[::-1]])
    panel.image(cells, colors=["#E4E4E4", INK])

    bits, colour = plane.tolist(), RED
    period = bit_patterns.period(bits)
    if period == 1:
        caption, sentence = tr("stuck"), tr("Bit {bit} is stuck.", bit=bit)
    elif period:
        caption, sentence = (
            tr("period {period:,}", period=period),
            tr("Bit {bit} has period {period:,}.", bit=bit, period=period),
        )
    elif order := bit_patterns.xor_order(bits):
        caption = tr("xor rule, order {order}", order=order)
        sentence = tr("Bit {bit} obeys an xor rule of order {order}.", bit=bit, order=order)
    else:
        caption, colour = tr("no rule found"), BLUE
        sentence = tr("Bit {bit} shows no short period or xor rule.", bit=bit)
    panel.text(0.5, 22, caption, size=15, color=colour, bold=True)
    return sentence


def _draw_verdict(panel: Panel, sample: _Sample) -> None:
    colour = BLUE if sample.verdict == "pass" else RED
    captions = {
        "pass": tr("Battery: pass"),
        "suspect": tr("Battery: suspect"),
        "fail": tr("Battery: FAIL"),
    }
    panel.text(0.5, 11, captions[sample.verdict], size=17, color=colour, bold=True)
    if len(sample.faults) > 2:
        first, more = tr(sample.faults[0]), len(sample.faults) - 1
        panel.text(0.5, 3.5, tr("{first} and {more} more", first=first, more=more))
    else:
        panel.text(0.5, 3.5, listed(map(tr, sample.faults)))

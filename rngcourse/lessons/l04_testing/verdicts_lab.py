"""Lesson 04: one sample, and what every test makes of it."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from ... import quality
from ..._arrays import Floats
from ..._language import tr, tr_context, tr_later, tr_plural
from ..._words import listed
from ...labs.authoring import (
    Integer,
    Lab,
    Panel,
    Values,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREY, INK, ORANGE, RED, Picture, histogram, lag_plot
from ...quality.authoring import FAIL, SUSPECT, Result

_PLOTTED = 2000
_END = 7.5  # of the p-value axis, in powers of ten from the middle
_LOOKS = {
    "pass": (BLUE, "o"),
    "suspect": (ORANGE, "D"),
    "fail": (RED, "X"),
    "unreliable": (GREY, "ring"),
}
_PRESETS: dict[str, Values] = {
    tr_later("A good generator"): {"generator": "pcg64"},
    tr_later("A small multiplier"): {"a": 5, "c": 0, "m": 2**31 - 1},
    tr_later("Too even"): {"a": 1, "c": 2654435769, "m": 2**32},
    tr_later("Middle square"): {"generator": "middle_square"},
    tr_later("RANDU, 2,000 values"): {"generator": "randu"},
    tr_later("RANDU, 30,000 values"): {"generator": "randu", "n": 30_000},
    tr_later("Too many bins"): {"generator": "pcg64", "n": 200, "bins": 100},
}


def verdicts(**values: Any) -> Lab:
    """Run ten tests on one sample. Controls: n, chi-square's bins, generator, seed, a, c and m."""
    controls = [
        sample_size(low=20),
        Integer("bins", tr_later("bins k"), 10, 2, 200),
        *source_controls("fibonacci"),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(2.4, 2.7, 4.9))


def _tests(bins: int) -> dict[str, Callable[[Floats], Result]]:
    return {
        tr("chi-square"): partial(quality.chi_square, bins=bins),
        "KS": quality.ks,
        tr("mean"): quality.moments,
        tr("mean of U²"): partial(quality.moments, k=2),
        tr("pairs"): quality.serial,
        tr("triples"): partial(quality.serial, dim=3),
        **{
            tr("lag {k}", k=k): partial(quality.autocorrelation, lag=k, centred=True)
            for k in (1, 2, 3)
        },
        tr("runs"): quality.runs,
    }


def _draw(picture: Picture, n: int, bins: int, **source: Any) -> str:
    rng = make_source(**source)
    u = rng.random(n)
    results = {name: test(u) for name, test in _tests(bins).items()}
    histogram(u, bins=bins, limits=(0, 1), density=1, xlabel="U", panel=picture[0])
    title = tr("Lag plot") if n <= _PLOTTED else tr("Lag plot, first {plotted:,}", plotted=_PLOTTED)
    lag_plot(u[:_PLOTTED], title=title, panel=picture[1])
    _draw_verdicts(picture[2], results)
    return sentences(_reading(results, source["generator"]), repeats(rng, n))


def _place(result: Result) -> float:
    """Stretch both ends of the p-values, with the allowance for ties that the verdict makes."""
    if result.pvalue < 0.5:
        return -_stretched(result.pvalue)
    return _stretched(min(0.5, 1 - result.pvalue + result.tie_allowance))


def _stretched(tail: float) -> float:
    return min(_END, math.log10(0.5 / max(tail, 1e-300)))


def _draw_verdicts(panel: Panel, results: dict[str, Result]) -> None:
    suspect, fail, count = _stretched(SUSPECT), _stretched(FAIL), len(results)
    panel.frame(
        tr("Verdicts"),
        tr("p-value, stretched at both ends"),
        xlim=(-_END - 0.3, _END + 4.6),
        ylim=(-0.5, count - 0.5),
        xticks={-_END: "0", -suspect: "0.001", 0: "0.5", suspect: "0.999", _END: "1"},
        yticks=dict(enumerate(reversed(results))),
    )
    for low, high, colour in [(suspect, fail, ORANGE), (fail, _END + 0.5, RED)]:
        centres = [-(low + high) / 2, (low + high) / 2]
        panel.bars(centres, count, high - low, bottom=-0.5, color=colour, alpha=0.2)
    rows = [[row, row] for row in range(count)]
    panel.line([-_END, _END], rows, color=GREY, width=1, alpha=0.4)
    words = {
        "pass": tr("pass"),
        "suspect": tr_context("seven letters at most", "suspect"),
        "fail": tr("FAIL"),
        "unreliable": tr_context("seven letters at most", "too few"),
    }
    for row, result in enumerate(reversed(results.values())):
        (colour, marker), word = _LOOKS[result.verdict], words[result.verdict]
        failed = result.verdict == "fail"
        panel.points(_place(result), row, color=colour, marker=marker, size=13 if failed else 10)
        panel.text(_END + 0.9, row, word, color=RED if failed else INK, align="left", bold=failed)


def _named(results: dict[str, Result], verdict: str) -> list[str]:
    return [name for name, result in results.items() if result.verdict == verdict]


def _reading(results: dict[str, Result], generator: str) -> str:
    if failed := _named(results, "fail"):
        text = sentences(_failures(failed, len(results)), _cause(results, generator))
    elif suspect := _named(results, "suspect"):
        count, tests = len(suspect), listed(suspect)
        text = tr_plural(
            "Nothing fails, but {n} test is suspect: {tests}.",
            "Nothing fails, but {n} tests are suspect: {tests}.",
            count,
            tests=tests,
        )
        text = sentences(text, tr("Change the seed or raise n: a real fault comes back."))
    else:
        text = tr("No test finds a fault in this sample, which does not prove there is none.")
    if unreliable := _named(results, "unreliable"):
        tests = listed(unreliable)
        return sentences(text, tr("There are too few values to trust {tests}.", tests=tests))
    return text


def _failures(failed: list[str], total: int) -> str:
    count, tests = len(failed), listed(failed)
    if count <= 5:
        return tr(
            "The sample fails {count} of {total} tests: {tests}.",
            count=count,
            total=total,
            tests=tests,
        )
    return tr("The sample fails {count} of {total} tests.", count=count, total=total)


def _cause(results: dict[str, Result], generator: str) -> str:
    """Return why the sample fails, if the results show it."""
    if too_good := [name for name in _named(results, "fail") if results[name].pvalue > 0.5]:
        tests = listed(too_good)
        return tr("For {tests} the fit is too good to be chance.", tests=tests)
    if generator == "fibonacci":
        return tr(
            "Each value is fixed by the two before it, which only a look at three values can see."
        )
    tests_of_spread = list(results.values())[:4]
    if all(result.verdict == "pass" for result in tests_of_spread):
        return tr("The values are evenly spread; the fault is in their order.")
    return ""

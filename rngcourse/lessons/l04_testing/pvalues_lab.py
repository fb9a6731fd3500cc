"""Lesson 04: one test on sample after sample, and the p-values that it gives."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import quality
from ..._arrays import Floats
from ..._language import current_language, tr, tr_later
from ...generators import Generator
from ...labs.authoring import (
    UNIT_TICKS,
    Choice,
    Lab,
    Panel,
    Steps,
    Values,
    make_source,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import INK, RED, Picture, histogram
from ...quality.authoring import Result, joint_caveat, pvalue_text
from .figures import draw_cdf_gap

_MOST = 200
_LEVEL = 0.05
_TESTS: dict[str, tuple[str, Callable[[Floats], Result]]] = {
    "chi_square": (tr_later("chi-square, 10 bins"), quality.chi_square),
    "ks": (tr_later("Kolmogorov-Smirnov"), quality.ks),
    "mean": (tr_later("mean"), quality.moments),
    "pairs": (tr_later("pairs"), quality.serial),
    "triples": (tr_later("triples"), partial(quality.serial, dim=3)),
    "correlation": (tr_later("correlation, lag 1"), partial(quality.autocorrelation, centred=True)),
    "runs": (tr_later("runs up and down"), quality.runs),
}
_PRESETS: dict[str, Values] = {
    tr_later("Only twenty samples"): {"samples": 20},
    tr_later("A slight correlation"): {
        "test": "correlation",
        "samples": 200,
        "a": 29,
        "c": 1,
        "m": 2**32,
    },
    tr_later("Too even"): {"a": 1, "c": 2654435769, "m": 2**32},
    tr_later("A short period"): {"a": 1229, "c": 1, "m": 8192, "n": 1024},
    tr_later("A gross fault"): {"generator": "fibonacci", "test": "runs"},
}


def pvalues(**values: Any) -> Lab:
    """Repeat a test on fresh samples of n values.

    Controls: test, n, the number of samples, and generator, seed, a, c and m.
    """
    controls = [
        Choice(
            "test", tr_later("test"), "chi_square", {name: test[0] for name, test in _TESTS.items()}
        ),
        sample_size(1000, tr_later("sample size n"), low=50, high=5000),
        Steps("samples", tr_later("samples"), 100, 1, _MOST, milliseconds=200),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values)


@lru_cache(maxsize=4)
def _so_far(test: str, n: int, language: str, **source: Any) -> tuple[Generator, list[Result]]:
    """A generator and the results that it has given, so that one more sample costs one test.

    A result has its caveat in one language, so that is part of the key.
    """
    return make_source(**source), []


def _draw(picture: Picture, test: str, n: int, samples: int, **source: Any) -> str:
    rng, results = _so_far(test, n, current_language(), **source)
    while len(results) < samples:
        results.append(_TESTS[test][1](rng.random(n)))
    p = np.array([result.pvalue for result in results[:samples]])
    overall = quality.ks(p)

    _draw_in_order(picture[0], p)
    histogram(p, bins=10, limits=(0, 1), density=1, xlabel=tr("p-value"), panel=picture[1])
    draw_cdf_gap(picture[2], p, tr("p-value"))

    low, expected = (p < _LEVEL).sum(), _LEVEL * samples
    tally = tr(
        "p-values below {level}: {low} of {samples}, where chance gives {expected:.3g} on average.",
        level=_LEVEL,
        low=low,
        samples=samples,
        expected=expected,
    )
    if caveat := joint_caveat(results[:samples]):
        judgement = sentences(tr("They cannot be judged together."), caveat)
    else:
        judgement = _judgement(overall, p)
    return sentences(tally, judgement, repeats(make_source(**source), n * samples))


def _draw_in_order(panel: Panel, p: Floats) -> None:
    panel.frame(
        tr("Each sample's p-value"), tr("sample"), tr("p-value"), xlim=(0, _MOST), yticks=UNIT_TICKS
    )
    i, low = np.arange(1, len(p) + 1), p < _LEVEL
    panel.line([0, _MOST], [_LEVEL, _LEVEL], color=INK, width=1, dashed=True)
    panel.points(i[~low], p[~low], size=6)
    panel.points(
        i[low], p[low], color=RED, marker="X", size=9, label=tr("below {level}", level=_LEVEL)
    )


def _judgement(overall: Result, p: Floats) -> str:
    pvalue = pvalue_text(overall)
    if overall.verdict == "pass":
        return tr(
            "The KS test of the p-values themselves gives {pvalue}: "
            "they could well be uniform, as a good generator's are.",
            pvalue=pvalue,
        )
    if overall.verdict == "fail":
        text = tr(
            "The KS test of the p-values themselves gives {pvalue}: the generator fails.",
            pvalue=pvalue,
        )
    else:
        text = tr(
            "The KS test of the p-values themselves gives {pvalue}: the generator is suspect.",
            pvalue=pvalue,
        )
    if p.mean() < 0.35:
        return sentences(text, tr("They crowd towards 0, so the samples fit too badly."))
    if p.mean() > 0.65:
        return sentences(text, tr("They crowd towards 1, so the samples fit too well."))
    return text

"""Lesson 04: one test on sample after sample, and the p-values that it gives."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import quality
from ..._arrays import Floats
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
    "chi_square": ("chi-square, 10 bins", quality.chi_square),
    "ks": ("Kolmogorov-Smirnov", quality.ks),
    "mean": ("mean", quality.moments),
    "pairs": ("pairs", quality.serial),
    "triples": ("triples", partial(quality.serial, dim=3)),
    "correlation": ("correlation, lag 1", partial(quality.autocorrelation, centred=True)),
    "runs": ("runs up and down", quality.runs),
}
_PRESETS: dict[str, Values] = {
    "Only twenty samples": {"samples": 20},
    "A slight correlation": {"test": "correlation", "samples": 200, "a": 29, "c": 1, "m": 2**32},
    "Too even": {"a": 1, "c": 2654435769, "m": 2**32},
    "A short period": {"a": 1229, "c": 1, "m": 8192, "n": 1024},
    "A gross fault": {"generator": "fibonacci", "test": "runs"},
}


def pvalues(**values: Any) -> Lab:
    """Repeat a test on fresh samples of n values.

    Controls: test, n, the number of samples, and generator, seed, a, c and m.
    """
    controls = [
        Choice("test", "test", "chi_square", {name: test[0] for name, test in _TESTS.items()}),
        sample_size(1000, "sample size n", low=50, high=5000),
        Steps("samples", "samples", 100, 1, _MOST, milliseconds=200),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values)


@lru_cache(maxsize=4)
def _so_far(test: str, n: int, **source: Any) -> tuple[Generator, list[Result]]:
    """A generator and the results that it has given, so that one more sample costs one test."""
    return make_source(**source), []


def _draw(picture: Picture, test: str, n: int, samples: int, **source: Any) -> str:
    rng, results = _so_far(test, n, **source)
    while len(results) < samples:
        results.append(_TESTS[test][1](rng.random(n)))
    p = np.array([result.pvalue for result in results[:samples]])
    overall = quality.ks(p)

    _draw_in_order(picture[0], p)
    histogram(p, bins=10, limits=(0, 1), density=1, xlabel="p-value", panel=picture[1])
    draw_cdf_gap(picture[2], p, "p-value")

    low, expected = (p < _LEVEL).sum(), _LEVEL * samples
    tally = (
        f"p-values below {_LEVEL}: {low} of {samples}, "
        f"where chance gives {expected:.3g} on average."
    )
    if caveat := joint_caveat(results[:samples]):
        judgement = f"They cannot be judged together: {caveat}."
    else:
        judgement = _judgement(overall, p)
    return sentences(tally, judgement, repeats(make_source(**source), n * samples))


def _draw_in_order(panel: Panel, p: Floats) -> None:
    panel.frame("Each sample's p-value", "sample", "p-value", xlim=(0, _MOST), yticks=UNIT_TICKS)
    i, low = np.arange(1, len(p) + 1), p < _LEVEL
    panel.line([0, _MOST], [_LEVEL, _LEVEL], color=INK, width=1, dashed=True)
    panel.points(i[~low], p[~low], size=6)
    panel.points(i[low], p[low], color=RED, marker="X", size=9, label=f"below {_LEVEL}")


def _judgement(overall: Result, p: Floats) -> str:
    pvalue = pvalue_text(overall)
    if overall.verdict == "pass":
        return (
            f"The KS test of the p-values themselves gives {pvalue}: "
            "they could well be uniform, as a good generator's are."
        )
    if overall.verdict == "fail":
        text = f"The KS test of the p-values themselves gives {pvalue}: the generator fails."
    else:
        text = f"The KS test of the p-values themselves gives {pvalue}: the generator is suspect."
    if p.mean() < 0.35:
        return sentences(text, "They crowd towards 0, so the samples fit too badly.")
    if p.mean() > 0.65:
        return sentences(text, "They crowd towards 1, so the samples fit too well.")
    return text

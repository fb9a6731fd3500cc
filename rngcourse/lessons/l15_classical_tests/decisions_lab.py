"""Lesson 15: a test's rejection region, and how often each generator lands in it."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ... import quality
from ..._arrays import Floats
from ..._language import tr, tr_later
from ...labs.authoring import Choice, Lab, Panel, Real, Steps, Values, headroom, sentences
from ...plots import BLUE, GREY, INK, Picture
from ...quality.authoring import Counts, Result, compare_with_normal
from .figures import draw_region
from .suspects import SUSPECTS

_MOST, _BARS = 200, 24


def _variance_for_normal_data(u: Floats) -> Result:
    n = len(u)
    return compare_with_normal("", n, float(u.var(ddof=1)), 1 / 12, 1 / (72 * (n - 1)), None)


_TESTS: dict[str, tuple[str, Callable[[Floats], Result]]] = {
    "chi_square": (tr_later("chi-square, 10 bins"), quality.chi_square),
    "variance": (tr_later("variance"), quality.variance),
    "runs": (tr_later("runs about the mean"), partial(quality.runs, about=0.5)),
    "poker": (tr_later("poker, 4 digits"), partial(quality.poker, digits=4)),
    "gap": (tr_later("gap, 0.1 to 0.4"), partial(quality.gap, low=0.1, high=0.4, classes=5)),
    "normal_variance": (tr_later("variance, as if normal"), _variance_for_normal_data),
}
_LEVELS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]
_PRESETS: dict[str, Values] = {
    tr_later("A sticky generator"): {"test": "runs", "generator": "sticky"},
    tr_later("The wrong test for it"): {"test": "poker", "generator": "sticky"},
    tr_later("Clockwork, too good"): {"test": "variance", "generator": "clockwork"},
    tr_later("Middle product"): {"generator": "middle_product"},
    tr_later("The interval for normal data"): {"test": "normal_variance"},
}


def decisions(**values: Any) -> Lab:
    """Test many samples at one level. Controls: alpha, test, generator, n and samples."""
    controls = [
        Real("alpha", tr_later("level α"), 0.05, _LEVELS[0], _LEVELS[-1], stops=_LEVELS),
        Choice(
            "test", tr_later("test"), "chi_square", {name: test[0] for name, test in _TESTS.items()}
        ),
        Choice(
            "generator",
            tr_later("generator"),
            "pcg64",
            {name: s[0] for name, s in SUSPECTS.items()},
        ),
        Choice("n", tr_later("sample size n"), 200, {n: str(n) for n in (200, 500, 1000)}),
        Steps("samples", tr_later("samples"), _MOST, 1, _MOST, milliseconds=150),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(5.4, 4.6))


@lru_cache(maxsize=len(SUSPECTS))
def _samples(generator: str, n: int) -> Floats:
    return SUSPECTS[generator][1](_MOST, n)


@lru_cache(maxsize=128)
def _outcomes(test: str, generator: str, n: int) -> Floats:
    """A row of statistics, and a row of their p-values."""

    def outcome(u: Floats) -> tuple[float, float]:
        try:
            result = _TESTS[test][1](u)
        except ValueError:  # a collapsed stream never comes back to the interval: an endless gap
            return math.inf, 0
        return result.statistic, result.pvalue

    return np.array([outcome(u) for u in _samples(generator, n)]).T


def _draw(picture: Picture, alpha: float, test: str, generator: str, n: int, samples: int) -> str:
    typical = replace(_TESTS[test][1](_samples("pcg64", n)[0]), alpha=alpha)
    critical, dof = typical.critical or 0, typical.dof if isinstance(typical, Counts) else None
    rejected = {
        name: int((_outcomes(test, name, n)[1, :samples] <= alpha).sum()) for name in SUSPECTS
    }
    label = tr(SUSPECTS[generator][0])
    _draw_statistics(picture[0], label, _outcomes(test, generator, n)[0, :samples], dof, critical)
    _draw_rates(picture[1], {name: k / samples for name, k in rejected.items()}, generator, alpha)
    statistic = "χ²" if dof else "|z|"
    count, expected = rejected[generator], alpha * samples
    return sentences(
        tr(
            "At α = {alpha:g} we reject when {statistic} exceeds {critical:.3f}.",
            alpha=alpha,
            statistic=statistic,
            critical=critical,
        ),
        tr(
            "{label} is rejected in {count} of {samples} samples.",
            label=label,
            count=count,
            samples=samples,
        ),
        tr("For a sound generator, the average should be {expected:.3g}.", expected=expected),
    )


def _draw_statistics(
    panel: Panel, label: str, statistics: Floats, dof: int | None, critical: float
) -> None:
    if dof:
        low, end = 0, (36 if dof > 4 else 24)
    else:
        low, end = -6, 6
    width = (end - low) / _BARS
    counts, edges = np.histogram(statistics.clip(low, end), _BARS, (low, end))
    shares = counts / len(statistics)
    ticks = {float(x): f"{x:g}".replace("-", "−") for x in np.linspace(low, end, 7)}
    ticks[end] = f"≥ {end}"
    if not dof:
        ticks[low] = f"≤ −{end}"
    panel.frame(
        tr("{label}: the statistics", label=label),
        tr("χ², {dof} degrees of freedom", dof=dof) if dof else "z",
        tr("share of samples"),
        xlim=(low, end),
        ylim=(0, headroom(shares.max(), 0.25)),
        xticks=ticks,
    )
    panel.bars(edges[:-1] + width / 2, shares, width, label=tr("samples"))
    draw_region(panel, dof, critical, end, scale=width)


def _draw_rates(panel: Panel, rates: dict[str, float], chosen: str, alpha: float) -> None:
    rows = dict(enumerate(reversed(SUSPECTS)))
    panel.frame(
        tr("How often each is rejected"),
        tr("share of samples"),
        xlim=(0, 1.25),
        ylim=(-0.6, len(rows) - 0.4),
        xticks={0: "0", 0.5: "50%", 1: "100%"},
        yticks={row: tr(SUSPECTS[name][0]) for row, name in rows.items()},
    )
    for row, name in rows.items():
        rate, ours = rates[name], name == chosen
        panel.fill([0, rate], row + 0.3, row - 0.3, color=BLUE if ours else GREY, alpha=0.75)
        panel.text(1.23, row, f"{rate:.1%}".replace(".0%", "%"), align="right", bold=ours)
    panel.line([alpha, alpha], [-0.6, len(rows)], color=INK, width=1.5, dashed=True, label="α")

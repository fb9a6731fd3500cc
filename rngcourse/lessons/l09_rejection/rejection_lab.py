"""Lesson 09: points thrown under an envelope, and those that the density keeps."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import (
    Choice,
    Lab,
    Panel,
    Real,
    Steps,
    Values,
    check_density,
    extent,
    headroom,
    make_source,
    normal_density,
    repeats,
    sample_size,
    scatter_trials,
    sentences,
    source_controls,
    tick_label,
)
from ...plots import BLUE, INK, RED, Picture, histogram
from ...sampling.authoring import SLACK, Function, RejectionSample, run_trials


@dataclass(frozen=True)
class _Target:
    """A density, shown on `support`. The proposal is uniform there unless one is given."""

    label: str
    pdf: Any
    support: Any
    proposal: Any = None

    @cached_property
    def limits(self) -> tuple[float, float]:
        return extent(self.pdf, self.support)

    @cached_property
    def curves(self) -> tuple[Floats, Floats, Floats]:
        """x, f and g at the middles of 601 cells: a formula may be undefined at the ends."""
        try:
            (low, high), density = self.limits, Function(self.pdf)
        except TypeError as error:  # the lab shows a ValueError as a sentence
            raise ValueError(error) from None
        x = low + (high - low) * (np.arange(601) + 0.5) / 601
        g = self.proposal.pdf(x) if self.proposal else np.full_like(x, 1 / (high - low))
        f = density(x)
        check_density(f, low, high)
        return x, f, g

    @cached_property
    def ends(self) -> dict[float, float]:
        """f just inside each end, which the cells' middles miss; inf if it climbs without limit."""
        (low, high), heights = self.limits, {}
        for end, inwards in ((low, high - low), (high, low - high)):
            near, nearer = Function(self.pdf)(end + inwards * np.array([1e-6, 1e-9]))
            climbs = nearer > 1.2 * near and nearer > self.curves[1].max()
            heights[end] = math.inf if climbs else float(nearer)
        return heights

    def area(self, heights: Floats) -> float:
        return float(heights.mean() * (self.limits[1] - self.limits[0]))

    def least_bound(self) -> float:
        """The smallest c that covers the density, rounded up to three figures."""
        _, f, g = self.curves
        at_ends = [h / g[0] for h in self.ends.values() if h < math.inf and not self.proposal]
        ratio = float(max([(f / g).max(), *at_ends])) / SLACK
        unit = 10.0 ** (math.floor(math.log10(ratio)) - 2)
        return float(f"{math.ceil(ratio / unit) * unit:.3g}")


_EXPONENTIAL = SimpleNamespace(pdf=lambda x: np.exp(-x), ppf=lambda u: -np.log1p(-u))
_TARGETS = {
    "ramp": _Target(tr_later("ramp 2x"), lambda x: 2 * x, (0, 1)),
    "triangular": _Target(
        tr_later("triangular"), lambda x: np.minimum((x - 2) / 12, (8 - x) / 6), (2, 8)
    ),
    "beta": _Target(tr_later("Beta(2, 4)"), lambda x: 20 * x * (1 - x) ** 3, (0, 1)),
    "spike": _Target(tr_later("a narrow spike"), lambda x: normal_density(x, 0.5, 0.04), (0, 1)),
    "half_normal_box": _Target(
        tr_later("half-normal, in a box"), lambda x: 2 * normal_density(x), (0, 6)
    ),
    "half_normal": _Target(
        tr_later("half-normal, under Exp(1)"), lambda x: 2 * normal_density(x), (0, 6), _EXPONENTIAL
    ),
}
_PRESETS: dict[str, Values] = {
    tr_later("One trial at a time"): {"target": "ramp", "step": 1},
    tr_later("Envelope too low"): {"target": "beta", "bound": 1.2, "n": 5000},
    tr_later("Envelope too high"): {"target": "beta", "bound": 6},
    tr_later("A narrow spike"): {"target": "spike"},
    tr_later("A proposal that fits"): {"target": "half_normal"},
    tr_later("A short period"): {"target": "beta", "a": 137, "c": 187, "m": 256},
    tr_later("A small multiplier"): {"target": "beta", "a": 3, "c": 0, "m": 2**31 - 1, "n": 5000},
    tr_later("A stream that is never accepted"): {
        "target": "beta",
        "a": 1,
        "c": 0,
        "m": 10,
        "seed": 9,
    },
}


def rejection(target: Any = None, support: Any = None, **values: Any) -> Lab:
    """Watch acceptance-rejection.

    Controls: target; bound, the c of the envelope c g; the number of trials n; step, to go one
    trial at a time; and generator, seed, a, c and m.

    `target` may also be your own density, as a function with its `support` (0 to 1 if not
    given) or as a frozen SciPy distribution. The proposal g is then uniform.
    """
    targets, first = dict(_TARGETS), "beta"
    stops = [round(0.05 * k, 2) for k in range(10, 241)]
    if isinstance(target, str):
        values["target"] = target
    elif target is not None:
        targets["own"], first = _Target(tr_later("your own"), target, support), "own"
        stops = sorted({float(f"{_tight(targets['own']) * k / 40:.3g}") for k in range(10, 161)})
    controls = [
        Choice(
            "target",
            tr_later("target f"),
            first,
            {name: each.label for name, each in targets.items()},
            also=lambda v: {"bound": _tight(targets[v["target"]])},
        ),
        Real(
            "bound",
            tr_later("envelope c"),
            _tight(targets[first]),
            stops[0] / 500,
            stops[-1] * 100,
            stops=stops,
        ),
        sample_size(label=tr_later("trials n"), low=1),
        Steps("step", tr_later("trial (0 = all)"), 0, 0, 100, milliseconds=700),
        *source_controls(),
    ]
    return Lab(partial(_draw, targets), controls, _PRESETS, values, panels=(4.2, 3, 2.8))


def _tight(target: _Target) -> float:
    with suppress(ValueError):  # drawing meets the same fault, and shows it
        return target.least_bound()
    return 1.0


def _draw(
    targets: dict[str, _Target],
    picture: Picture,
    target: str,
    bound: float,
    n: int,
    step: int,
    **source: Any,
) -> str:
    chosen, rng = targets[target], make_source(**source)
    x, f, g = chosen.curves
    if chosen.proposal:
        envelope = {"bound": bound, "proposal": chosen.proposal}
    else:
        envelope = {"bound": bound * g[0], "support": chosen.limits}
    trials = run_trials(chosen.pdf, step or n, rng=rng, **envelope)
    theory = chosen.area(np.minimum(f, bound * g)) / bound
    too_low = bool((f > SLACK * bound * g).any())

    _draw_trials(picture[0], chosen, bound, trials, too_low, mark_last=step > 0)
    histogram(
        trials.values,
        bins=24,
        limits=chosen.limits,
        density=lambda at: np.interp(at, x, f) / chosen.area(f),
        title=tr("Accepted values"),
        panel=picture[1],
    )
    _draw_rate(picture[2], trials, theory)

    reading = _last_trial(chosen, trials) if step else _tally(chosen, bound, trials, theory)
    return sentences(
        reading,
        _unbounded(chosen),
        _shortfall(chosen, bound) if too_low else "",
        _cut_off(chosen),
        repeats(rng, trials.uniforms.size),
    )


def _unbounded(target: _Target) -> str:
    for end, height in target.ends.items():
        if math.isinf(height):
            return tr(
                "The density climbs without limit at x = {end:g}, so no box can cover it.", end=end
            )
    return ""


def _shortfall(target: _Target, bound: float) -> str:
    x, f, g = target.curves
    worst = int(np.argmax(f / g))
    place, density, envelope, enough = x[worst], f[worst], bound * g[worst], target.least_bound()
    return sentences(
        tr(
            "The envelope is too low: at x = {place:.3g} the density is {density:.3g} but the "
            "envelope {envelope:.3g}, so values there come too seldom.",
            place=place,
            density=density,
            envelope=envelope,
        ),
        tr("Raise c to {enough:g}.", enough=enough),
    )


def _cut_off(target: _Target) -> str:
    if hasattr(target.pdf, "cdf") and np.ptp(target.pdf.cdf(target.limits)) < 1 - 1e-6:
        low, high = map(tick_label, np.round(target.limits, 2))
        return tr(
            "The box must end, so the target is cut off outside {low} to {high}.",
            low=low,
            high=high,
        )
    return ""


def _draw_trials(
    panel: Panel,
    target: _Target,
    bound: float,
    trials: RejectionSample,
    too_low: bool,
    mark_last: bool,
) -> None:
    x, f, g = target.curves
    top = headroom(bound * g.max(), 1.5 * max(f.max(), target.least_bound() * g.max()))
    n = len(trials.accepted)
    title = tr("Envelope too low") if too_low else tr_plural("{n:,} trial", "{n:,} trials", n)
    panel.frame(title, tr("proposal y"), tr("height"), xlim=target.limits, ylim=(0, top))
    y, heights = trials.proposals, trials.heights
    scatter_trials(panel, y, heights, trials.accepted)
    if too_low:
        panel.fill(x, np.maximum(f, bound * g), bound * g, color=RED, alpha=0.5)
    panel.line(x[::3], f[::3], label="f")
    panel.line(x[::12], bound * g[::12], color=RED, dashed=True, label="c g")
    if mark_last:
        panel.line([y[-1], y[-1]], [0, heights[-1]], width=1, dashed=True)
        panel.points(y[-1], heights[-1], color=INK, marker="ring", size=20)


def _draw_rate(panel: Panel, trials: RejectionSample, theory: float) -> None:
    n = len(trials.accepted)
    last = 10 ** max(4, math.ceil(math.log10(n)))
    panel.frame(
        tr("Acceptance rate"), tr("trials"), tr("fraction accepted"), xlim=(1, last), xlog=True
    )
    so_far = np.unique(np.geomspace(1, n, 120).round().astype(int))
    rate = np.cumsum(trials.accepted)[so_far - 1] / so_far
    panel.line(so_far, rate, color=BLUE, label=tr("so far"))
    panel.points(n, rate[-1], size=7)
    panel.line([1, last], [theory, theory], dashed=True, label=tr("theory"))


def _tally(target: _Target, bound: float, trials: RejectionSample, theory: float) -> str:
    n, rate = len(trials.accepted), trials.acceptance_rate
    kept = len(trials.values)
    text = tr_plural(
        "Accepted {kept:,} of {n:,} trial, a rate of {rate:.3f}; theory gives {theory:.3f}.",
        "Accepted {kept:,} of {n:,} trials, a rate of {rate:.3f}; theory gives {theory:.3f}.",
        n,
        kept=kept,
        rate=rate,
        theory=theory,
    )
    if abs(rate - theory) > 4 * math.sqrt(max(theory * (1 - theory), 0) / n) + 3 / n:
        return sentences(text, tr("Chance cannot explain that gap: suspect the generator."))
    if _misshapen(target, bound, trials.values):
        return sentences(
            text, tr("But chance cannot explain the histogram's shape: suspect the generator.")
        )
    return text


def _misshapen(target: _Target, bound: float, values: Floats) -> bool:
    """Whether the values stray from min(f, c g) further than chance allows once in 100,000."""
    x, f, g = target.curves
    mass = np.minimum(f, bound * g)
    mass /= mass.sum()
    seen = np.searchsorted(np.sort(values), x + (x[1] - x[0]) / 2) / max(len(values), 1)
    gap = np.abs(seen - np.cumsum(mass)).max() - mass.max()  # the grid is good to about one cell
    # Narrow gaps hardly move the CDF, but they empty some bars of the histogram.
    cuts = np.linspace(0, len(x) - 1, 25).astype(int)[1:]
    found, due = (len(values) * np.diff(up[cuts], prepend=0) for up in (seen, np.cumsum(mass)))
    return bool(gap * math.sqrt(len(values)) > 2.5 or ((found < due / 5) & (due > 25)).any())


def _last_trial(target: _Target, trials: RejectionSample) -> str:
    (u1, u2), y, height = trials.uniforms[-1], trials.proposals[-1], trials.heights[-1]
    trial, density = len(trials.accepted), Function(target.pdf)(y)
    proposal = tr(
        "Trial {trial}: u₁ = {u1:.3f} proposes y = {y:.3f}, "
        "and u₂ = {u2:.3f} gives the height {height:.3f}.",
        trial=trial,
        u1=u1,
        y=y,
        u2=u2,
        height=height,
    )
    if trials.accepted[-1]:
        return sentences(
            proposal,
            tr("That is at or below f(y) = {density:.3f}, so y is accepted.", density=density),
        )
    return sentences(
        proposal, tr("That is not below f(y) = {density:.3f}, so y is rejected.", density=density)
    )

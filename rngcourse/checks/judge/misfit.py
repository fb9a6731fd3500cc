"""Saying in what way a sample fails to follow its target."""

import math
from collections.abc import Iterator

import numpy as np

from ..._language import tr
from .targets import Target, Values

_STANDARD_ERRORS = 6
# A right sample's CDF strays this many times 1/sqrt(n) from the target's once in 1,500.
_FITS = 2
_PILE = 8  # times as often as any other value, which rounding never gives


def misfit(values: Values, target: Target) -> tuple[str, str]:
    """Describe a sample that does not fit: what would make it fit, if anything, and a fact."""
    fact = _support(values, target) or _moments(values, target) or _shape(values, target)
    count = len(np.unique(values))
    if not target.discrete and 100 * count < len(values):
        return tr(
            "Only {count:,} different values come up, where any in a range should.", count=count
        ), fact
    if target.discrete and count > len(values) / 2:
        return tr("The values are not rounded to the few that are possible."), fact
    with np.errstate(all="ignore"):
        for sentence, undone in _undoings(values, target):
            if np.isfinite(undone).all() and target.gap(undone) * len(values) ** 0.5 < _FITS:
                # What fitted as well before is not shown by fitting now.
                is_shown = target.gap(values) > 2 * target.gap(undone)
                return sentence if is_shown else "", fact
    return "", fact


def coarseness(values: Values, target: Target) -> str | None:
    if target.discrete:
        return None
    different, repeats = np.unique(values, return_counts=True)
    if 10 * (count := len(different)) < len(values):
        return tr(
            "The histogram is right, but among {count:,} values only {count2:,} "
            "are different. With a density, no two should be the same.",
            count=len(values),
            count2=count,
        )
    for end in (0, -1):
        if repeats[end] >= _PILE * repeats[1:-1].max(initial=1):
            return tr(
                "The values are cut off at {value:.6g}, which comes up "
                "{count:,} times. With a density, no two should be the same.",
                value=different[end],
                count=repeats[end],
            )
    return None


def dependence(values: Values) -> str | None:
    from scipy import stats

    ranks = stats.rankdata(values)
    r = float(np.corrcoef(ranks[:-1], ranks[1:])[0, 1])
    if abs(r) * math.sqrt(len(values)) > _STANDARD_ERRORS + 0.2:
        return tr(
            "The histogram is right, but each value depends "
            "on the one before (correlation {r:.2f}).",
            r=r,
        )
    return None


def _undoings(values: Values, target: Target) -> Iterator[tuple[str, Values]]:
    """Yield simple changes to the values, each with what it shows if the result fits."""
    yield tr("Your values would be right with the opposite sign."), -values
    if math.isfinite(target.low + target.high):
        yield (
            tr("Your values are the mirror image of the target."),
            target.low + target.high - values,
        )
    yield tr("Each value is 1 too large, as when counting starts from 1."), values - 1
    yield tr("Each value is 1 too small."), values + 1
    if target.discrete:
        return
    yield tr("The square roots of your values would be right."), np.sqrt(values)
    yield tr("The squares of your values would be right."), values**2
    yield tr("The reciprocals of your values would be right."), 1 / values
    low, middle, high = target.law.ppf([0.25, 0.5, 0.75])
    own_low, own_middle, own_high = np.quantile(values, [0.25, 0.5, 0.75])
    yield tr("The shape and the spread are right, but shifted."), values - own_middle + middle
    stretch = (own_high - own_low) / (high - low)
    yield _stretched(stretch, target), values / stretch
    yield tr("Both the sign and the scale are wrong, but the shape is right."), -values / stretch


def _stretched(stretch: float, target: Target) -> str:
    mean, spread = float(target.law.mean()), float(target.law.std())
    is_exponential = target.low == 0 and math.isclose(mean, spread)
    if is_exponential and math.isclose(stretch * mean**2, 1, rel_tol=0.04):
        return tr("The mean is upside down, as when a rate and a mean change places.")
    if target.low < 0 and math.isclose(stretch, spread, rel_tol=0.04):
        return tr("The shape is right, but the standard deviation is what the variance should be.")
    return tr(
        "The shape is right, but the values are stretched by a factor of {stretch:.2g}.",
        stretch=stretch,
    )


def _support(values: Values, target: Target) -> str | None:
    strays = values[target.impossible(values)]
    if not len(strays):
        negative = target.law.cdf(-1e-9)
        lacking = values.min() >= 0 and negative > 0.1
        return (
            tr("No value is negative, but about {negative:.0%} should be.", negative=negative)
            if lacking
            else None
        )
    least, most, low, high = strays.min(), strays.max(), target.low, target.high
    if least < low:
        return tr(
            "Your values go down to {least:.4g}, but none should be below {low:g}.",
            least=least,
            low=low,
        )
    if most > high:
        return tr(
            "Your values go up to {most:.4g}, but none should be above {high:g}.",
            most=most,
            high=high,
        )
    return tr(
        "Some of your values are impossible, such as {least:.4g}, which has probability 0.",
        least=strays[len(strays) // 2],  # the very least may print as a possible value
    )


def _moments(values: Values, target: Target) -> str | None:
    mean, spread = float(target.law.mean()), float(target.law.std())
    if not math.isfinite(spread):
        return None
    own_mean, own_spread = float(values.mean()), float(values.std())
    error = max(spread, own_spread) / math.sqrt(len(values))
    if abs(own_mean - mean) > _STANDARD_ERRORS * error:
        mean = round(mean, 9)
        if math.isclose(own_spread, spread, rel_tol=0.02):
            return tr(
                "These values have mean {own_mean:.3g}, not {mean:.3g}, but the right spread.",
                own_mean=own_mean,
                mean=mean,
            )
        return tr(
            "These values have mean {own_mean:.3g}, not {mean:.3g}, and "
            "standard deviation {own_spread:.3g}, not {spread:.3g}.",
            own_mean=own_mean,
            mean=mean,
            own_spread=own_spread,
            spread=spread,
        )
    if math.isclose(own_spread, spread, rel_tol=0.06):
        return None
    if own_spread > spread:
        return tr(
            "The mean is right, but the values are too spread out: their "
            "standard deviation is {own_spread:.3g}, not {spread:.3g}.",
            own_spread=own_spread,
            spread=spread,
        )
    return tr(
        "The mean is right, but the values are too bunched: their "
        "standard deviation is {own_spread:.3g}, not {spread:.3g}.",
        own_spread=own_spread,
        spread=spread,
    )


def _shape(values: Values, target: Target) -> str:
    edges, observed, expected = target.cells(values)
    worst = int(np.argmax((observed - expected) ** 2 / expected))
    low, high = edges[worst - 1], edges[worst]
    share, due = observed[worst] / len(values), expected[worst] / len(values)
    if worst == 0:
        return tr(
            "The shape is wrong: {share:.1%} of the values are {high:.3g} or less, not {due:.1%}.",
            share=share,
            high=high,
            due=due,
        )
    if worst == len(edges) - 1:
        return tr(
            "The shape is wrong: {share:.1%} of the values are above {low:.3g}, not {due:.1%}.",
            share=share,
            low=low,
            due=due,
        )
    return tr(
        "The shape is wrong: {share:.1%} of the values are "
        "above {low:.3g} and up to {high:.3g}, not {due:.1%}.",
        share=share,
        low=low,
        high=high,
        due=due,
    )

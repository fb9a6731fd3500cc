"""Saying in what way a sample fails to follow its target."""

import math
from collections.abc import Iterator

import numpy as np

from .targets import Target, Values

_STANDARD_ERRORS = 6
# A right sample's CDF strays this many times 1/sqrt(n) from the target's once in 1,500.
_FITS = 2


def misfit(values: Values, target: Target) -> str:
    """Describe a sample that does not fit, from the crudest fault to the finest."""
    fact = _support(values, target) or _moments(values, target) or _shape(values, target)
    with np.errstate(all="ignore"):
        for words, undone in _undoings(values, target):
            if np.isfinite(undone).all() and target.gap(undone) * len(values) ** 0.5 < _FITS:
                # What fitted as well before is not shown by fitting now.
                return f"{fact} {words}" if target.gap(values) > 2 * target.gap(undone) else fact
    return fact


def coarseness(values: Values, target: Target) -> str | None:
    if not target.discrete and 10 * (count := len(np.unique(values))) < len(values):
        return (
            f"The histogram is right, but among {len(values):,} values only {count:,} are "
            "different. With a density, no two should be the same."
        )
    return None


def dependence(values: Values) -> str | None:
    from scipy import stats

    ranks = stats.rankdata(values)
    r = float(np.corrcoef(ranks[:-1], ranks[1:])[0, 1])
    if abs(r) * math.sqrt(len(values)) > _STANDARD_ERRORS + 0.2:
        return (
            f"The histogram is right, but each value depends on the one before (correlation "
            f"{r:.2f})."
        )
    return None


def _undoings(values: Values, target: Target) -> Iterator[tuple[str, Values]]:
    """Yield simple changes to the values, each with what it shows if the result fits."""
    yield "They would be right with the opposite sign.", -values
    if math.isfinite(target.low + target.high):
        yield "They are the mirror image of the target.", target.low + target.high - values
    yield "Each is 1 too large.", values - 1
    yield "Each is 1 too small.", values + 1
    if target.discrete:
        return
    yield "Their square roots would be right.", np.sqrt(values)
    yield "Their squares would be right.", values**2
    yield "Their reciprocals would be right.", 1 / values
    low, middle, high = target.law.ppf([0.25, 0.5, 0.75])
    own_low, own_middle, own_high = np.quantile(values, [0.25, 0.5, 0.75])
    yield "The shape and the spread are right, but shifted.", values - own_middle + middle
    stretch = (own_high - own_low) / (high - low)
    yield f"The shape is right, but {_stretched(stretch, target)}.", values / stretch
    yield "The shape is right, but moved and stretched.", middle + (values - own_middle) / stretch
    yield "Both the sign and the scale are wrong, but the shape is right.", -values / stretch


def _stretched(stretch: float, target: Target) -> str:
    mean, spread = float(target.law.mean()), float(target.law.std())
    if target.low == 0 and math.isclose(stretch * mean**2, 1, rel_tol=0.04):
        return "the mean is upside down, as when a rate and a mean change places"
    if target.low < 0 and math.isclose(stretch, spread, rel_tol=0.04):
        return "the standard deviation is what the variance should be"
    return f"the values are stretched by a factor of {stretch:.2g}"


def _support(values: Values, target: Target) -> str | None:
    strays = values[target.impossible(values)]
    if not len(strays):
        negative = target.law.cdf(-1e-9)
        lacking = values.min() >= 0 and negative > 0.1
        return f"No value is negative, but about {negative:.0%} should be." if lacking else None
    share = f"{len(strays):,} of {len(values):,} values are out of place"
    if strays.min() < target.low:
        return f"{share}, such as {strays.min():.4g}: none should be below {target.low:g}."
    if strays.max() > target.high:
        return f"{share}, such as {strays.max():.4g}: none should be above {target.high:g}."
    return f"{share}, such as {strays[0]:.4g}, which has probability 0."


def _moments(values: Values, target: Target) -> str | None:
    mean, spread = float(target.law.mean()), float(target.law.std())
    if not math.isfinite(spread):
        return None
    own_mean, own_spread = float(values.mean()), float(values.std())
    error = max(spread, own_spread) / math.sqrt(len(values))
    if abs(own_mean - mean) > _STANDARD_ERRORS * error:
        found = f"These values have mean {own_mean:.3g}, not {round(mean, 9):.3g}"
        if math.isclose(own_spread, spread, rel_tol=0.02):
            return f"{found}, though their spread is right."
        return f"{found}, and standard deviation {own_spread:.3g}, not {spread:.3g}."
    if not math.isclose(own_spread, spread, rel_tol=0.06):
        found = (
            f"The mean is right, but the standard deviation is {own_spread:.3g}, not {spread:.3g}"
        )
        return f"{found}: the values are too {'spread out' if own_spread > spread else 'bunched'}."
    return None


def _shape(values: Values, target: Target) -> str:
    edges, observed, expected = target.cells(values)
    worst = int(np.argmax((observed - expected) ** 2 / expected))
    if worst == 0:
        where = f"at or below {edges[0]:.3g}"
    elif worst == len(edges) - 1:
        where = f"above {edges[-2]:.3g}"
    else:
        where = f"above {edges[worst - 1]:.3g} and up to {edges[worst]:.3g}"
    return (
        f"The shape is wrong: {observed[worst]:,.0f} of {len(values):,} values lie {where}, "
        f"where about {expected[worst]:,.0f} should."
    )

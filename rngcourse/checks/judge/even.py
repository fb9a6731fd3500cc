"""Judging a sampler on evenly spread uniforms, which show far slighter faults than random ones.

A sampler that spends the same number of uniforms on every value is a plain map from points to
values. The points used here are those of a whole lap of an LCG: a lattice. It is run several times,
each shifted at random. For a smooth map the runs agree closely. For a rough one they do not, and
their disagreement widens the margin, so that a right sampler is never refused for being rough.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from ..._language import tr
from .. import trial
from ..lent import LentSource
from ..verdict import Recognised, Wrong, sentences
from .forms import as_function
from .targets import Target, Values

# Of the multipliers from 200 to 700, this does best in the spectral test in 2 to 6 dimensions.
_MULTIPLIER, _POINTS, _MOST_UNIFORMS = 247, 4093, 6
_RUNS = 4
_MARGIN = 0.0008  # in the CDF: room for a constant that is rounded to four figures


def draw_evenly(given: Any, args: Sequence[Any] = (), *, width: int | None = None) -> Values:
    """Return a row of values for each run, of a function that `draw` has already accepted.

    There are no rows if it is no plain map, as a sampler that rejects is not.
    """
    student, shape = as_function(given), (_POINTS, width) if width else (_POINTS,)
    nothing, probe = np.empty((0, *shape)), LentSource(7)
    if trial.is_sifting() or student.is_slow:
        return nothing
    student(probe, *args)
    count = probe.used
    if not 0 < count <= _MOST_UNIFORMS:
        return nothing
    steps = [pow(_MULTIPLIER, k, _POINTS) for k in range(count)]
    lattice = np.outer(np.arange(_POINTS), steps) % _POINTS / _POINTS
    runs = []
    for shift in probe.random((_RUNS, count)):
        rng, values = LentSource(8, first=((lattice + shift) % 1).ravel().tolist()), []
        for done in range(1, _POINTS + 1):
            values.append(student(rng, *args))
            if rng.used != done * count:
                return nothing
        runs.append(np.array(values, dtype=float).reshape(shape))
    return np.array(runs)


def even_sample(
    runs: Values,
    target: Any,
    mistakes: Mapping[str, Any] | None = None,
    *,
    about: str = "",
    tried: str = "",
) -> None:
    """Accept the runs of `draw_evenly`, or a function of them, if they follow `target` closely."""
    if not len(runs):
        return
    noise = max(_gap_between(*pair) for pair in combinations(runs, 2))
    # With only a few possible values, rough runs more often agree by chance.
    margin = _MARGIN + (2 * noise if Target(target).discrete else noise)
    close_fit(runs.ravel(), target, margin, mistakes, about=about, tried=tried)


def close_fit(
    values: Values,
    target: Any,
    margin: float,
    mistakes: Mapping[str, Any] | None,
    *,
    about: str = "",
    tried: str = "",
) -> None:
    """Accept values whose CDF is nowhere further than `margin` from the target's."""
    ordered, wanted = np.sort(values), Target(target)
    if wanted.gap(ordered) <= margin:
        return
    picture = wanted.lazy_picture(values)
    for diagnosis, mistake in (mistakes or {}).items():
        if not callable(mistake) and Target(mistake).gap(ordered) <= margin:
            raise Recognised(sentences(about, diagnosis), picture, evidence=tried)
    shares, due = np.searchsorted(ordered, ordered, "right") / len(ordered), wanted.law.cdf(ordered)
    worst = np.argmax(abs(shares - due))
    share, right, value = shares[worst], due[worst], ordered[worst]
    fact = tr(
        "Nearly right, but not quite: over evenly spread uniforms, {share:.2%} "
        "of the values are at most {value:.4g}, where {right:.2%} should be.",
        share=share,
        value=value,
        right=right,
    )
    raise Wrong(sentences(about, fact, tried), picture)


def _gap_between(first: Values, second: Values) -> float:
    """Return the widest gap between the CDFs of two samples of one size."""
    points = np.concatenate([first, second])
    one, two = (np.searchsorted(np.sort(run), points, "right") for run in (first, second))
    return float(abs(one - two).max() / len(first))

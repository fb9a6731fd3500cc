"""Lesson 13: random-walk Metropolis."""

import math
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later, tr_plural
from ..generators.source import Rng
from .common.functions import Function
from .common.intervals import Restricted
from .common.look_ahead import walk_ahead
from .common.results import Flags, Sample, fraction
from .common.runaway import warn_if_it_ran_away
from .common.uniforms import take

_LONG_ENOUGH_TO_JUDGE = 100  # steps; a table worked by hand often leaves its support unsaid


@dataclass(frozen=True, repr=False, eq=False)
class Chain(Sample):
    """The state after each step, with what the step proposed and whether that was accepted."""

    proposals: Floats
    accepted: Flags

    @property
    def acceptance_rate(self) -> float:
        """The fraction of steps that moved."""
        return fraction(self.accepted)

    def _items(self) -> NDArray[Any]:
        return self.values

    def _details(self) -> list[tuple[str, str]]:
        moves, steps, share = int(self.accepted.sum()), self.accepted.size, self.acceptance_rate
        if steps == 0:
            return []
        tally = tr_plural(
            "{moves:,} of {n:,} step ({share:.1%})",
            "{moves:,} of {n:,} steps ({share:.1%})",
            steps,
            moves=moves,
            share=share,
        )
        return [(tr("accepted"), tally)]


def metropolis(
    pdf: Any,
    size: int,
    *,
    start: ArrayLike,
    step: float,
    support: Any = None,
    log: bool = False,
    rng: Rng = None,
) -> Chain:
    """Walk at random, moving from x to a proposal y with probability min(1, f(y) / f(x)).

    A step proposes y = x + step (2 u - 1), with one uniform for each coordinate, and then
    accepts if one more uniform is at most f(y) / f(x). Otherwise x is repeated. The values
    are correlated, and the early ones remember the start.

    Parameters
    ----------
    pdf : function or frozen SciPy distribution
        The density f, which need not integrate to 1. It is given one point at a time.
    size : int
        The number of steps. The start is not among the values.
    start : float or sequence of d floats
        A point where f is positive. With d coordinates, f gets an array and each value is a row.
    step : float
        The longest move along one coordinate.
    support : (float, float), optional
        Where the formula holds; f is taken as 0 outside, and never called there. With d
        coordinates, one pair for all or a pair for each.
    log : bool
        Whether `pdf` gives ln f, which is -inf where f is 0. Use this when f is too small for
        a float, as a product of a thousand densities is. The walk is the same.
    rng : generator or seed, optional

    Returns
    -------
    Chain
        `values`, `acceptance_rate`, and the `proposals` and `accepted` of each step.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> uniforms = Replay([0.75, 0.9, 0.25, 0.9])
    >>> metropolis(lambda x: max(x, 0), 2, start=1, step=1, rng=uniforms).values
    array([1.5, 1.5])
    """
    f = Function(pdf, "logpdf" if log else "pdf")
    size, step = _inputs.whole("size", size), _inputs.positive("step", step)
    origin = np.array([_inputs.real("start", x) for x in np.ravel(start).tolist()])
    d, scalar = len(origin), np.ndim(start) == 0
    if not d or np.ndim(start) > 1:
        raise ValueError(
            tr("start must be a number or a list of numbers, not {start!r}.", start=start)
        )
    x: Any = origin.item() if scalar else origin
    if support is not None:
        f = Restricted(pdf, log, support, d)
    _require_a_good_start(f, x, log)
    u = take(rng, size, d + 1)
    jumps = step * (2 * (u[:, 0] if scalar else u[:, :d]) - 1)
    run = walk_ahead if scalar and hasattr(pdf, "ppf") else walk
    try:
        states, accepted = run(f, x, jumps, u[:, d], _accepts_logs if log else _accepts)
    except ValueError as error:
        if isinstance(error.__cause__, OverflowError):
            hint = tr("If the function grows without limit that way, give support=(a, b).")
            raise ValueError(f"{error} {hint}") from error
        raise
    if size >= _LONG_ENOUGH_TO_JUDGE:
        warn_if_it_ran_away(f, x, states[-1])
    path = np.array([x, *states])
    return Chain(
        tr_later("Metropolis"), path[1:], u, path[:-1] + jumps, np.array(accepted, dtype=bool)
    )


def _require_a_good_start(f: Function, x: Any, log: bool) -> None:
    density, place = f.at(copy(x)), f.place(x)
    if isinstance(f, Restricted) and not f.holds(x):
        raise ValueError(tr("The start, {place}, is outside the support.", place=place))
    if log and not math.isfinite(density):
        raise ValueError(
            tr(
                "The log density is {density:g} at the start, {place}. Start where the density "
                "is positive and finite.",
                density=density,
                place=place,
            )
        )
    if not log and not 0 < density < math.inf:
        raise ValueError(
            tr(
                "The density is {density:g} at the start, {place}. Start where the density is "
                "positive and finite. If it is beyond a float's range, give its logarithm and "
                "log=True.",
                density=density,
                place=place,
            )
        )


def _accepts(u: float, fx: float, fy: float) -> bool:
    return fy > 0 and u * fx <= fy


def _accepts_logs(u: float, log_fx: float, log_fy: float) -> bool:
    return log_fy > -math.inf and (u == 0 or math.log(u) <= log_fy - log_fx)


def walk(
    f: Function, x: Any, jumps: Floats, u: Floats, accepts: Callable[[float, float, float], bool]
) -> tuple[list[Any], list[bool]]:
    """Return the state after each step, and whether the step moved."""
    states, accepted = [], []
    fx = f.at(copy(x))  # f may change an array that it is given
    for jump, chance in zip(jumps.tolist(), u.tolist(), strict=True):
        fy = f.at(x + jump)
        move = accepts(chance, fx, fy)
        if move:
            x, fx = x + jump, fy
        states.append(x)
        accepted.append(move)
    return states, accepted

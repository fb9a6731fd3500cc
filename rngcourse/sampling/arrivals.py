"""Lesson 19: arrivals in time."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from ..generators.base import BELOW_ONE
from ..generators.source import Rng, as_source, draw
from .common.envelope import SLACK, envelope, survey, unbounded_end
from .common.functions import Function
from .common.results import RejectionSample
from .common.uniforms import below_one

MAX_CANDIDATES = 10**7
_LONGEST_GAP = -math.log(1 - BELOW_ONE)  # about 37 mean gaps: no uniform gives more
_STALL = 5_000  # so many gaps running must not average under a tenth of their mean


@dataclass(frozen=True, repr=False, eq=False)
class Arrivals(RejectionSample):
    """The times of arrival before `end`, kept from candidates that came at the rate `bound`.

    The candidates are the `proposals`. `uniforms` has one row more, for the one past the end.
    """

    end: float
    bound: float


def poisson_process(
    rate: Any, end: float, *, bound: float | None = None, rng: Rng = None
) -> Arrivals:
    """Add up exponential gaps until the end is passed, and thin them if the rate varies.

    A candidate takes two uniforms. It comes -ln(1 - u1) / bound after the one before, and is
    kept if u2 bound <= rate(t). With a constant rate and no bound, it takes u1 alone and is kept.

    Parameters
    ----------
    rate : float or function of t
        The mean number of arrivals in a unit of time. A function need not take arrays.
    end : float
        Time runs from 0 to this.
    bound : float, optional
        A number that the rate never exceeds. A function needs one; one too low is an error.
    rng : generator or seed, optional

    Returns
    -------
    Arrivals
        The times as `values`, and each candidate's `proposals`, `heights` and `accepted`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> uniforms = Replay([0.5, 0.6, 0.8, 0.3, 0.4, 0.9, 0.7, 0.5])
    >>> day = poisson_process(lambda t: 1 + 3 * t, 1, bound=4, rng=uniforms)
    >>> day.proposals.round(4), day.values.round(4)
    (array([0.1733, 0.5756, 0.7034]), array([0.5756]))
    """
    end = _inputs.positive("end", end)
    if callable(rate):
        rate_at = Function(rate, "rate")
        if bound is None:
            raise TypeError(tr("A rate that varies needs bound=, a number that it never exceeds."))
    else:
        constant = _inputs.real("rate", rate, low=0)
        if bound is None:
            u, t = _candidates(constant, end, 1, rng)
            kept = np.ones(len(t), dtype=bool)
            return Arrivals(
                tr_later("Poisson process"), t, u, t, np.zeros(len(t)), kept, end, constant
            )
        rate_at = Function(lambda t: constant + 0 * t, "rate")

    bound = _inputs.positive("bound", bound)
    box = envelope(bound, (0, end), None)
    _, busiest, peak, _ = survey(rate_at, box)
    if peak > SLACK * bound and (pole := unbounded_end(rate_at, box)) is not None:
        raise ValueError(
            tr("The rate grows without limit near t = {pole:g}, so no bound will do.", pole=pole)
        )
    _require_bound(bound, busiest, peak)
    u, t = _candidates(bound, end, 2, rng)
    rates = rate_at(t)
    if len(t):
        _require_bound(bound, t[rates.argmax()], rates.max())

    heights = u[:-1, 1] * bound
    kept = (heights <= rates) & (rates > 0)
    return Arrivals(
        tr_later("Poisson process by thinning"), t[kept], u, t, heights, kept, end, bound
    )


def _require_bound(bound: float, t: float, rate: float) -> None:
    if math.isinf(rate):
        raise ValueError(tr("The rate is infinite at t = {t:.4g}, so no bound will do.", t=t))
    if rate > SLACK * bound:
        raise ValueError(
            tr(
                "The bound is too low: at t = {t:.4g} the rate is {rate:.5g} but the bound is "
                "{bound:.5g}. The bound must be at least {rate:.5g}.",
                t=t,
                rate=rate,
                bound=bound,
            )
        )


def _candidates(rate: float, end: float, width: int, rng: Rng) -> tuple[Floats, Floats]:
    """Return the rows of `width` uniforms that it takes to pass the end, and the times before."""
    source, expected = as_source(rng), rate * end
    if expected > MAX_CANDIDATES:
        raise ValueError(
            tr(
                "A rate of {rate:g} until t = {end:g} makes about {expected:.3g} candidates, and "
                "the limit is {MAX_CANDIDATES:,}. Simulate a shorter time, or lower a bound "
                "that is high.",
                rate=rate,
                end=end,
                expected=expected,
                MAX_CANDIDATES=MAX_CANDIDATES,
            )
        )
    if rate == 0:
        return np.empty((0, width)), np.empty(0)
    rows, times = [], []
    now = checked_at = 0.0
    unchecked = 0
    while now <= end:
        # Only the last of so few gaps can pass the end, so no uniform is drawn in vain.
        count = max(1, int((end - now) * rate / _LONGEST_GAP))
        u = draw(source, count * width).reshape(count, width)
        gaps = -np.log(1 - below_one(u[:, 0])) / rate
        gaps[0] += now
        rows.append(u)
        times.append(gaps.cumsum())
        now = float(times[-1][-1])
        unchecked += count
        if unchecked >= _STALL:
            if (now - checked_at) * rate < unchecked / 10:
                raise ValueError(
                    tr(
                        "Time has all but stopped at t = {now:.4g}: the generator keeps giving "
                        "uniforms at or near 0.",
                        now=now,
                    )
                )
            checked_at, unchecked = now, 0
    return np.concatenate(rows), np.concatenate(times)[:-1]

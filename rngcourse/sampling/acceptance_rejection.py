"""Lesson 09: acceptance-rejection, for a density and for a table."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from ..generators.source import Rng
from .common import tables
from .common.envelope import (
    SLACK,
    Envelope,
    density_at,
    envelope,
    require_cover,
    warn_if_uncovered_far_out,
    why_rejected,
)
from .common.functions import Function
from .common.results import Flags, RejectionSample
from .common.rounds import Columns, until_accepted
from .common.uniforms import take


def rejection(
    pdf: Any,
    size: _inputs.Size,
    *,
    bound: float,
    support: tuple[float, float] | None = None,
    proposal: Any = None,
    rng: Rng = None,
) -> RejectionSample:
    """Throw points under an envelope, and keep those that fall under the density f.

    A trial takes two uniforms. In a box of height M over (a, b) it proposes
    y = a + (b - a) u1 and accepts if u2 M <= f(y). With a proposal density g it proposes
    y = G^-1(u1) and accepts if u2 c g(y) <= f(y). A point where f is 0 is never accepted.

    Parameters
    ----------
    pdf : function or frozen SciPy distribution
        The density f. It need not integrate to 1, nor take arrays.
    size : int or tuple of int
        How many values to accept.
    bound : float
        M for a box, c for a proposal. One that is too low is an error.
    support : (float, float), optional
        The ends of the box.
    proposal : frozen SciPy distribution, optional
        Instead of a box: anything with `pdf` and `ppf`. Values come only from its support.
    rng : generator or seed, optional

    Returns
    -------
    RejectionSample
        `values`, `acceptance_rate`, and each trial's `proposals`, `heights` and `accepted`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> ramp = rejection(lambda x: 2 * x, 1, support=(0, 1), bound=2, rng=Replay([0, 1, 0.5, 0.2]))
    >>> ramp.values, ramp.accepted
    (array([0.5]), array([False,  True]))
    """
    shape = _inputs.shape(size)
    f, cover = Function(pdf), envelope(bound, support, proposal)
    require_cover(f, cover)
    warn_if_uncovered_far_out(f, cover)
    u, y, heights, accepted = until_accepted(
        lambda u: _trial(f, cover, u, check=True),
        2,
        math.prod(shape),
        rng,
        explain=lambda u: why_rejected(f, cover, u[:, 0]),
    )
    values = y.compress(accepted).reshape(shape)
    return RejectionSample(tr_later("Rejection"), values, u, y, heights, accepted)


def _trial(f: Function, cover: Envelope, u: Floats, check: bool) -> tuple[Floats, Floats, Flags]:
    y, top = cover.propose(u[:, 0])
    density = density_at(f, y)
    if check and (density > SLACK * top).any():
        require_cover(f, cover, u[:, 0])
    with np.errstate(invalid="ignore"):  # 0 times an infinite envelope
        height = u[:, 1] * top
    return y, height, (height <= density) & (density > 0)


def run_trials(
    pdf: Any,
    trials: int,
    *,
    bound: float,
    support: tuple[float, float] | None = None,
    proposal: Any = None,
    rng: Rng = None,
) -> RejectionSample:
    """Run exactly `trials` trials, however few are accepted and however low the envelope.

    This is for pictures of what goes wrong: the values need not follow `pdf`.
    """
    f, cover = Function(pdf), envelope(bound, support, proposal)
    u = take(rng, _inputs.whole("trials", trials), 2)
    y, heights, accepted = _trial(f, cover, u, check=False)
    return RejectionSample(tr_later("Rejection"), y[accepted], u, y, heights, accepted)


def discrete_rejection(
    values: ArrayLike,
    probabilities: ArrayLike,
    size: _inputs.Size,
    *,
    bound: float | None = None,
    proposal: ArrayLike | None = None,
    rng: Rng = None,
) -> RejectionSample:
    """Propose value j with probability q_j from u1, and accept it if u2 <= p_j / (c q_j).

    Parameters
    ----------
    values, probabilities : sequence
        The table. The probabilities p must sum to 1.
    size : int or tuple of int
    bound : float, optional
        The constant c. By default the least that works, the largest p_j / q_j.
    proposal : sequence of float, optional
        The probabilities q. By default all are equal.
    rng : generator or seed, optional

    Returns
    -------
    RejectionSample
        As for `rejection`; a trial's height is u2 c q_j.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> discrete_rejection([1, 2], [0.25, 0.75], 1, rng=Replay([0.1, 0.9, 0.6, 0.9])).proposals
    array([1, 2])
    """
    shape = _inputs.shape(size)
    p = tables.distribution(tr("The probabilities"), probabilities)
    table = tables.outcomes(values, len(p))
    q = _proposal(proposal, len(p))
    with np.errstate(all="ignore"):
        ratios = np.where(p > 0, p / q, 0)
    worst = int(np.argmax(ratios))
    least = float(ratios[worst])
    if math.isinf(least):
        raise ValueError(
            tr("The proposal never offers {value}, whose probability is not 0.", value=table[worst])
        )
    c = least if bound is None else _inputs.positive("bound", bound)
    if least > c * SLACK:
        raise ValueError(
            tr(
                "The envelope is too low: the value {value} has probability {p:.5g} but the "
                "envelope is {height:.5g}. The bound must be at least {least:.5g}.",
                value=table[worst],
                p=p[worst],
                height=c * q[worst],
                least=least,
            )
        )

    def trial(u: Floats) -> Columns:
        j = tables.piece(q, u[:, 0])
        height = u[:, 1] * c * q[j]
        return table[j], height, (height <= p[j]) & (p[j] > 0)

    def explain(_: Floats) -> str:
        if c > 100 * least:
            return tr(
                "The bound {c:.5g} is far too high, as {least:.5g} would do.", c=c, least=least
            )
        return tr("Only one trial in {c:.5g} should succeed, and this generator gave none.", c=c)

    u, y, heights, accepted = until_accepted(trial, 2, math.prod(shape), rng, explain)
    kept = y.compress(accepted).reshape(shape)
    return RejectionSample(tr_later("Discrete rejection"), kept, u, y, heights, accepted)


def _proposal(given: ArrayLike | None, count: int) -> Floats:
    if given is None:
        return np.full(count, 1 / count)
    q = tables.distribution(tr("The proposal's probabilities"), given)
    if len(q) != count:
        raise ValueError(
            tr(
                "The proposal needs {count} probabilities, one a value, not {given}.",
                count=count,
                given=len(q),
            )
        )
    return q

"""Lesson 11: four ways to make normal variates."""

import math
from dataclasses import dataclass

import numpy as np

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from ..generators.source import Rng
from .common.results import RejectionSample, Sample
from .common.rounds import Columns, until_accepted
from .common.uniforms import below_one, require_room, take


def convolution(
    size: _inputs.Size, *, n: int = 12, mu: float = 0, sigma: float = 1, rng: Rng = None
) -> Sample:
    """Add n uniforms and standardise: Z = (u1 + ... + un - n/2) / sqrt(n/12).

    Z is only roughly normal. Its tails are too thin, and end at sqrt(3n).

    Parameters
    ----------
    size : int or tuple of int
    n : int, optional
        How many uniforms make one value.
    mu, sigma : float, optional
        The mean and the standard deviation: X = mu + sigma Z.
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> convolution(1, rng=Replay([0.75] * 12)).values
    array([3.])
    """
    n = _inputs.whole("n", n, 1)
    mu, sigma = _inputs.real("mu", mu), _inputs.real("sigma", sigma, low=0)
    instead = tr("For one uniform a value, use box_muller(size) instead.")
    require_room(math.prod(_inputs.shape(size)), n, instead)
    u = take(rng, size, n)
    total = np.einsum("...i->...", u)  # u.sum(axis=-1), but faster on short rows
    z = (total - n / 2) / math.sqrt(n / 12)
    return Sample(tr_later("Convolution"), mu + sigma * z, u)


@dataclass(frozen=True, repr=False, eq=False)
class BoxMullerSample(Sample):
    """A sample with, for each pair of uniforms, its `radii`, `angles` and standard `points`."""

    radii: Floats
    angles: Floats
    points: Floats


def box_muller(
    size: _inputs.Size, *, mu: float = 0, sigma: float = 1, rng: Rng = None
) -> BoxMullerSample:
    """Turn each pair of uniforms into a radius and an angle, and so into two normal values.

    The cosine comes first, then the sine. An odd size leaves the last sine unused.

    Parameters
    ----------
    size : int or tuple of int
    mu, sigma : float, optional
        The mean and the standard deviation: X = mu + sigma Z.
    rng : generator or seed, optional

    Returns
    -------
    BoxMullerSample
        `values`, and a row for each pair in `uniforms`, `radii`, `angles` and `points`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> box_muller(2, rng=Replay([0.5, 0.125])).values.round(4)
    array([0.8326, 0.8326])
    """
    shape = _inputs.shape(size)
    mu, sigma = _inputs.real("mu", mu), _inputs.real("sigma", sigma, low=0)
    count = math.prod(shape)
    u = take(rng, (count + 1) // 2, 2)
    # ln 0 is infinite. Reading 0 as 1 moves [0, 1) to (0, 1] and makes no false outlier.
    u1, u2 = np.where(u[:, 0] == 0, 1, u[:, 0]), u[:, 1]

    radius = np.sqrt(-2 * np.log(u1))
    angle = 2 * np.pi * u2
    z = np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])

    values = mu + sigma * z.ravel()[:count].reshape(shape)
    return BoxMullerSample(tr_later("Box-Muller"), values, u, np.abs(radius), angle, z)


@dataclass(frozen=True, repr=False, eq=False)
class PolarSample(RejectionSample):
    """`proposals` has a row (v1, v2) a trial, `heights` its s; `points` are the standard pairs."""

    points: Floats


def polar(size: _inputs.Size, *, mu: float = 0, sigma: float = 1, rng: Rng = None) -> PolarSample:
    """Pick a point in the unit disc by rejection, and stretch it into two normal values.

    With v = 2u - 1 and s = v1^2 + v2^2, a pair is accepted if 0 < s < 1, which has
    probability pi/4. An odd size leaves the last value unused.

    Parameters
    ----------
    size : int or tuple of int
    mu, sigma : float, optional
        The mean and the standard deviation: X = mu + sigma Z.
    rng : generator or seed, optional

    Returns
    -------
    PolarSample
        `values`, `acceptance_rate`, and each trial's `proposals` (v1, v2) and `accepted`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> polar(2, rng=Replay([0.9, 0.9, 0.75, 0.25])).values.round(4)
    array([ 0.8326, -0.8326])
    """
    shape = _inputs.shape(size)
    mu, sigma = _inputs.real("mu", mu), _inputs.real("sigma", sigma, low=0)
    count = math.prod(shape)

    def trial(u: Floats) -> Columns:
        v = 2 * u - 1
        s = v[:, 0] ** 2 + v[:, 1] ** 2
        return v, s, (s > 0) & (s < 1)

    u, proposals, squares, accepted = until_accepted(trial, 2, (count + 1) // 2, rng)
    v, s = proposals.compress(accepted, axis=0), squares.compress(accepted)
    z = v * np.sqrt(-2 * np.log(s) / s)[:, None]

    values = mu + sigma * z.ravel()[:count].reshape(shape)
    return PolarSample(tr_later("Polar method"), values, u, proposals, squares, accepted, z)


C = math.sqrt(2 * math.e / math.pi)


def normal_rejection(
    size: _inputs.Size, *, mu: float = 0, sigma: float = 1, rng: Rng = None
) -> RejectionSample:
    """Draw |Z| by rejection from Exp(1), and give it a random sign.

    A trial takes three uniforms. It proposes y = -ln(1 - u1), and accepts if
    u2 <= exp(-(y - 1)^2 / 2), which has probability 1/c, where c = sqrt(2e/pi) = 1.3155.
    Then Z = -y if u3 < 1/2, and y otherwise. A rejected trial uses up its u3 too.

    Parameters
    ----------
    size : int or tuple of int
    mu, sigma : float, optional
        The mean and the standard deviation: X = mu + sigma Z.
    rng : generator or seed, optional

    Returns
    -------
    RejectionSample
        As for `rejection`; the `proposals` have no sign, and `heights` are u2 c exp(-y).

    Examples
    --------
    >>> from rngcourse import Replay
    >>> normal_rejection(1, rng=Replay([0.5, 0.3, 0.2])).values.round(4)
    array([-0.6931])
    """
    shape = _inputs.shape(size)
    mu, sigma = _inputs.real("mu", mu), _inputs.real("sigma", sigma, low=0)

    def trial(u: Floats) -> Columns:
        tail, u2 = 1 - below_one(u[:, 0]), u[:, 1]
        y = -np.log(tail)
        return y, u2 * C * tail, u2 <= np.exp(-0.5 * (y - 1) ** 2)

    u, y, heights, accepted = until_accepted(trial, 3, math.prod(shape), rng)
    z = np.copysign(y, u[:, 2] - 0.5).compress(accepted)

    values = mu + sigma * z.reshape(shape)
    return RejectionSample(tr_later("Normal by rejection"), values, u, y, heights, accepted)

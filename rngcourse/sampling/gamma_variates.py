"""Lesson 10: the gamma distribution of any shape."""

import math
from dataclasses import dataclass

import numpy as np

from .. import _inputs
from .._arrays import Floats
from .._language import tr_later
from ..generators.source import Rng
from .common.results import RejectionSample
from .common.rounds import Columns, until_accepted


@dataclass(frozen=True, repr=False, eq=False)
class GammaSample(RejectionSample):
    """Each trial has its z in `normals`, its d v in `proposals`, and its u3 in `heights`."""

    normals: Floats


def gamma(shape: float, size: _inputs.Size, *, rate: float = 1, rng: Rng = None) -> GammaSample:
    """Propose the cube of a shifted normal, and accept nearly always (Marsaglia and Tsang).

    A trial makes z from u1 and u2, as the cosine of Box-Muller. With d = shape - 1/3 and
    v = (1 + z / sqrt(9 d))^3, it accepts d v if v > 0 and ln u3 < z^2 / 2 + d - d v + d ln v.
    A shape below 1 is drawn as shape + 1 and multiplied by u4^(1 / shape); a rejected trial
    uses up its u4 too.

    Parameters
    ----------
    shape : float
        From 0.01 to 1e12. A value too small for a float becomes the least positive float.
    size : int or tuple of int
    rate : float, optional
        The mean is shape / rate.
    rng : generator or seed, optional

    Returns
    -------
    GammaSample
        `values`, `acceptance_rate`, and each trial's `normals`, `proposals` and `accepted`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> gamma(2.5, 1, rng=Replay([math.exp(-1 / 8), 0, 0.5])).values.round(6)  # z = 0.5
    array([2.989125])
    """
    shape, rate = _inputs.real("shape", shape, 0.01, 1e12), _inputs.positive("rate", rate)
    lengths = _inputs.shape(size)
    small = shape < 1
    d = (shape + 1 if small else shape) - 1 / 3

    def trial(u: Floats) -> Columns:
        u1 = np.where(u[:, 0] == 0, 1, u[:, 0])  # as in box_muller
        z = np.sqrt(-2 * np.log(u1)) * np.cos(2 * np.pi * u[:, 1])
        root = 1 + z / math.sqrt(9 * d)
        v = root * root * root
        with np.errstate(divide="ignore", invalid="ignore"):  # ln 0, and ln v where v < 0
            under = np.log(u[:, 2]) < z**2 / 2 + d * (1 - v + np.log(v))
        return z, d * v, (v > 0) & under

    u, z, proposals, accepted = until_accepted(trial, 4 if small else 3, math.prod(lengths), rng)
    x = proposals[accepted] / rate
    if small:
        x *= u[:, 3][accepted] ** (1 / shape)
    values = np.maximum(x, math.ulp(0)).reshape(lengths)
    return GammaSample(tr_later("Gamma by rejection"), values, u, proposals, u[:, 2], accepted, z)

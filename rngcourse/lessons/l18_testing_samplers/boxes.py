"""The sealed samplers of lesson 18's lab. Reading this file spoils the game."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ...generators import Generator
from ...labs.authoring import normal_density


@dataclass(frozen=True)
class Claim:
    """The distribution that a box says it samples, and the range over which to draw it."""

    label: str
    pdf: Callable[[Floats], Floats]
    cdf: Callable[[Floats], Floats]
    ppf: Callable[[Floats], Floats]
    limits: tuple[float, float]


@dataclass(frozen=True)
class Box:
    claim: Claim
    sample: Callable[[Generator, int], Floats]
    sound: bool
    inside: str


def _normal_cdf(z: Floats) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(z))


def _normal_quantile(u: Floats) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(u))


def _beta_quantile(u: Floats) -> Floats:
    from scipy.special import betaincinv

    return np.asarray(betaincinv(2, 4, u))


def _erlang_quantile(u: Floats) -> Floats:
    from scipy.special import gammaincinv

    return np.asarray(gammaincinv(2, u))


_MEAN = 1.25
_EXPONENTIAL = Claim(
    tr_later("exponential, mean 1.25"),
    lambda x: np.exp(-x / _MEAN) / _MEAN,
    lambda x: -np.expm1(-x / _MEAN),
    lambda u: -_MEAN * np.log1p(-u),
    (0, 16),
)
_NORMAL = Claim(tr_later("standard normal"), normal_density, _normal_cdf, _normal_quantile, (-5, 5))
_BETA = Claim(
    tr_later("Beta(2, 4)"),
    lambda x: 20 * x * (1 - x) ** 3,
    lambda x: 1 - (1 - x) ** 4 * (1 + 4 * x),
    _beta_quantile,
    (0, 1),
)
_ERLANG = Claim(
    tr_later("Erlang, two stages"),
    lambda x: x * np.exp(-x),
    lambda x: 1 - np.exp(-x) * (1 + x),
    _erlang_quantile,
    (0, 16),
)


def _exponentials(rng: Generator, n: int) -> Floats:
    return -np.log1p(-rng.random(n))


def _box_muller(rng: Generator, n: int) -> Floats:
    u1, u2 = rng.random((n, 2)).T
    z: Floats = np.sqrt(-2 * np.log1p(-u1)) * np.cos(2 * math.pi * u2)
    return z


def _twelve_uniforms(rng: Generator, n: int) -> Floats:
    z: Floats = rng.random((n, 12)).sum(axis=1) - 6
    return z


def _from_a_box(rng: Generator, n: int, height: float) -> Floats:
    y, u = rng.random((3 * n + 100, 2)).T  # about half of the trials succeed
    kept: Floats = y[u * height <= _BETA.pdf(y)]
    if len(kept) < n:
        raise ValueError(tr("With this generator the sampler in this box gives too few values."))
    return kept[:n]


def _shared_stage(rng: Generator, n: int) -> Floats:
    stages = _exponentials(rng, n + 1)
    return stages[:-1] + stages[1:]


def _two_digits(rng: Generator, n: int) -> Floats:
    return _EXPONENTIAL.ppf((np.floor(100 * rng.random(n)) + 0.5) / 100)


BOXES = {
    1: Box(
        _EXPONENTIAL,
        lambda rng, n: _exponentials(rng, n) / _MEAN,
        False,
        tr_later("It takes 1.25 as the rate, not the mean (lesson 8)."),
    ),
    2: Box(
        _NORMAL, _twelve_uniforms, False, tr_later("It adds twelve uniforms, less 6 (lesson 11).")
    ),
    3: Box(
        _ERLANG,
        _shared_stage,
        False,
        tr_later("Each value reuses a stage of the last (lesson 10)."),
    ),
    4: Box(_NORMAL, _box_muller, True, tr_later("It uses Box-Muller (lesson 11).")),
    5: Box(
        _BETA,
        lambda rng, n: _from_a_box(rng, n, 1.8),
        False,
        tr_later("It rejects from a box only 1.8 high, where 2.11 is needed (lesson 9)."),
    ),
    6: Box(
        _EXPONENTIAL,
        lambda rng, n: _MEAN * _exponentials(rng, n),
        True,
        tr_later("It uses the inverse transform (lesson 8)."),
    ),
    7: Box(_EXPONENTIAL, _two_digits, False, tr_later("It looks up a two-digit table (lesson 7).")),
    8: Box(
        _BETA,
        lambda rng, n: _from_a_box(rng, n, 135 / 64),
        True,
        tr_later("It rejects from a box that covers the density (lesson 9)."),
    ),
}

"""Lesson 10: mixtures and sums."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._language import tr, tr_later
from ..generators.source import Rng
from .common import tables
from .common.inverses import as_inverse, as_inverses
from .common.results import Indices, Sample, first_few
from .common.uniforms import below_one, require_room, take


@dataclass(frozen=True, repr=False, eq=False)
class MixtureSample(Sample):
    """A sample with the number of the component, counted from 0, that each value came from."""

    components: Indices

    def _details(self) -> list[tuple[str, str]]:
        return [(tr("components"), first_few(self.components.ravel()))]


def mixture(
    components: Sequence[Any], weights: ArrayLike, size: _inputs.Size, *, rng: Rng = None
) -> MixtureSample:
    """Choose component j by the weights with u1, then draw from it: X = F_j^-1(u2).

    Parameters
    ----------
    components : list
        Each an inverse CDF, a frozen SciPy distribution or a table (values, probabilities).
    weights : sequence of float
        They must sum to 1.
    size : int or tuple of int
    rng : generator or seed, optional

    Returns
    -------
    MixtureSample
        `values` as floats, and the `components` that they came from.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> mixture([lambda u: u, lambda u: 10 + u], [0.3, 0.7], 1, rng=Replay([0.4, 0.5])).values
    array([10.5])
    """
    inverses = as_inverses(tr_later("The inverse CDF of component {i}"), components)
    p = tables.distribution(tr("The weights"), weights)
    if len(p) != len(inverses):
        raise ValueError(
            tr(
                "Each component needs one weight, but the lengths are {components} and {weights}.",
                components=len(inverses),
                weights=len(p),
            )
        )
    u = take(rng, size, 2)
    chosen = tables.piece(p, u[..., 0])
    x = np.empty(chosen.shape)
    for j, inverse in enumerate(inverses):
        x[chosen == j] = inverse(u[..., 1][chosen == j])
    return MixtureSample(tr_later("Composition"), x, u, chosen)


@dataclass(frozen=True, repr=False, eq=False)
class ContinuousMixtureSample(Sample):
    """A sample with the `parameters` Y that its values were drawn under."""

    parameters: Floats


def continuous_mixture(
    mixing: Any, conditional: Any, size: _inputs.Size, *, rng: Rng = None
) -> ContinuousMixtureSample:
    """Draw a parameter Y = G^-1(u1), then the value X = F^-1(u2 | Y).

    Parameters
    ----------
    mixing : function or frozen SciPy distribution
        The inverse CDF of Y.
    conditional : function of (u, y)
        The inverse CDF of X, given Y = y.
    size : int or tuple of int
    rng : generator or seed, optional

    Returns
    -------
    ContinuousMixtureSample
        `values`, and the `parameters` Y.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> continuous_mixture(lambda u: 4 * u, lambda u, y: y * u, 1, rng=Replay([0.5, 0.25])).values
    array([0.5])
    """
    draw_y = as_inverse(mixing, tr("The inverse CDF of Y"))
    draw_x = as_inverse(conditional, tr("The inverse CDF of X given Y"))
    u = take(rng, size, 2)
    y = draw_y(u[..., 0])
    return ContinuousMixtureSample(tr_later("Continuous mixture"), draw_x(u[..., 1], y), u, y)


def erlang(k: int, size: _inputs.Size, *, rate: float, rng: Rng = None) -> Sample:
    """Add k exponentials: X = -(ln(1 - u1) + ... + ln(1 - uk)) / rate.

    The logarithm of the product is the same on paper, but underflows when k is large.

    Parameters
    ----------
    k : int
        The number of stages.
    size : int or tuple of int
    rate : float
        The rate of each stage, so the mean is k / rate.
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> erlang(2, 1, rate=1, rng=Replay([0.5, 0.5])).values.round(4)
    array([1.3863])
    """
    k, rate = _inputs.whole("k", k, 1), _inputs.positive("rate", rate)
    instead = tr("For about three uniforms a value, use gamma(k, size, rate=rate) instead.")
    require_room(math.prod(_inputs.shape(size)), k, instead)
    u = take(rng, size, k)
    stages = -np.log(1 - below_one(u))
    total = np.einsum("...i->...", stages)  # stages.sum(axis=-1), but faster on short rows
    return Sample(tr_later("Erlang as a sum"), total / rate, u)

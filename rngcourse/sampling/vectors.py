"""Lesson 12: random vectors."""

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
from .common.inverses import as_inverses
from .common.results import VectorSample
from .common.uniforms import require_room, take
from .normal import box_muller


def independent(marginals: Sequence[Any], size: _inputs.Size, *, rng: Rng = None) -> VectorSample:
    """Give each coordinate a uniform of its own: X_j = F_j^-1(u_j).

    Parameters
    ----------
    marginals : list
        Each an inverse CDF, a frozen SciPy distribution or a table (values, probabilities).
    size : int or tuple of int
        How many vectors. Each is a row of the result.
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> independent([lambda u: u, lambda u: 10 * u], 1, rng=Replay([0.5, 0.2])).values
    array([[0.5, 2. ]])
    """
    inverses = as_inverses(tr_later("The inverse CDF of coordinate {i}"), marginals)
    u = take(rng, size, len(inverses))
    x = np.stack([inverse(u[..., j]) for j, inverse in enumerate(inverses)], axis=-1)
    return VectorSample(tr_later("Independent coordinates"), x, u)


def conditionals(
    steps: Sequence[Any], size: _inputs.Size, *, order: Sequence[int] | None = None, rng: Rng = None
) -> VectorSample:
    """Draw the coordinates in turn: X1 = F1^-1(u1), X2 = F2^-1(u2 | X1), and so on.

    Parameters
    ----------
    steps : list of functions
        The inverse CDFs in the order of drawing. Each takes u and then the coordinates drawn
        so far: ``f(u)``, ``g(u, first)``, ``h(u, first, second)``. A frozen SciPy distribution
        or a table (values, probabilities) is a step that ignores the earlier ones.
    size : int or tuple of int
        How many vectors. Each is a row of the result.
    order : sequence of int, optional
        The column, counted from 0, that each step fills. By default left to right.
    rng : generator or seed, optional

    Examples
    --------
    >>> from rngcourse import Replay
    >>> steps = [lambda u: u**0.5, lambda u, y: u * y]  # uniform on 0 < x < y < 1, y first
    >>> conditionals(steps, 1, order=[1, 0], rng=Replay([0.64, 0.5])).values
    array([[0.4, 0.8]])
    """
    inverses = as_inverses(tr_later("The inverse CDF of step {i}"), steps)
    d = len(inverses)
    columns = list(range(d))
    if order is not None and not (np.iterable(order) and sorted(order) == columns):
        raise ValueError(
            tr("order must list each of 0 to {last} once, not {order!r}.", last=d - 1, order=order)
        )
    u = take(rng, size, d)
    drawn: list[Floats] = []
    for j, inverse in enumerate(inverses):
        drawn.append(inverse(u[..., j], *drawn))
    x = np.stack([drawn[j] for j in np.argsort(columns if order is None else order)], axis=-1)
    return VectorSample(tr_later("Sequential conditionals"), x, u)


@dataclass(frozen=True, repr=False, eq=False)
class MultivariateNormalSample(VectorSample):
    """A sample with the independent standard `normals` Z and the lower triangular `factor` L."""

    normals: Floats
    factor: Floats


def multivariate_normal(
    mean: ArrayLike, covariance: ArrayLike, size: _inputs.Size, *, rng: Rng = None
) -> MultivariateNormalSample:
    """Return X = mean + L Z, where L L^T is the covariance and Z comes from Box-Muller.

    Each vector starts a new pair of uniforms, so an odd dimension leaves a sine unused.

    Parameters
    ----------
    mean : sequence of d floats
    covariance : d by d matrix
        Symmetric and positive semi-definite, so a correlation of 1 or -1 is allowed.
    size : int or tuple of int
        How many vectors. Each is a row of the result.
    rng : generator or seed, optional

    Returns
    -------
    MultivariateNormalSample
        `values`, the `normals` Z and the `factor` L.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> multivariate_normal([0, 0], [[1, 0.6], [0.6, 1]], 1, rng=Replay([0.5, 0])).factor
    array([[1. , 0. ],
           [0.6, 0.8]])
    """
    mu, sigma = _numbers(tr("The mean"), mean), _numbers(tr("The covariance"), covariance)
    d = mu.size
    if not d or mu.shape != (d,) or sigma.shape != (d, d):
        raise ValueError(
            tr(
                "The mean must be d numbers and the covariance a d by d matrix, but their shapes "
                "are {mean} and {covariance}.",
                mean=mu.shape,
                covariance=sigma.shape,
            )
        )
    L = _cholesky(sigma)
    require_room(math.prod(_inputs.shape(size)), d + d % 2)
    shape = (*_inputs.shape(size), d + d % 2)
    pairs = box_muller(shape, rng=rng)
    z = pairs.values[..., :d]
    x = mu + z @ L.T
    return MultivariateNormalSample(
        tr_later("Multivariate normal"), x, pairs.uniforms.reshape(shape), z, L
    )


def _cholesky(sigma: Floats) -> Floats:
    """Unlike NumPy's, this accepts a coordinate that the earlier ones determine."""
    deviations = np.sqrt(np.abs(sigma.diagonal()))
    rounding = 1e-6 * np.outer(deviations, deviations)
    if (np.abs(sigma - sigma.T) > rounding).any():
        raise ValueError(tr("The covariance must be symmetric: entry (i, j) equals entry (j, i)."))
    L = np.zeros(sigma.shape)
    for j in range(len(sigma)):
        unexplained = sigma[j:, j] - L[j:, :j] @ L[j, :j]
        if unexplained[0] > 1e-13 * abs(sigma[j, j]):
            L[j:, j] = unexplained / math.sqrt(unexplained[0])
    if (np.abs(L @ L.T - sigma) > rounding).any():
        L = _factor_by_eigenvalues(sigma, deviations)
    if (np.abs(L @ L.T - sigma) > rounding).any():
        raise ValueError(
            tr(
                "The covariance is not positive semi-definite: some combination of the "
                "coordinates would have a negative variance."
            )
        )
    return L


def _factor_by_eigenvalues(sigma: Floats, deviations: Floats) -> Floats:
    """Find L without dividing by a tiny pivot, which ruins a nearly singular matrix's factor."""
    scale = np.where(deviations > 0, deviations, 1)
    variances, axes = np.linalg.eigh(sigma / np.outer(scale, scale))
    root = axes * np.sqrt(np.maximum(variances, 0))
    L = np.linalg.qr(root.T).R.T  # root = L Q^T, so root root^T = L L^T
    return np.asarray(deviations[:, None] * L * np.where(L.diagonal() < 0, -1, 1))


def _numbers(name: str, given: Any) -> Floats:
    try:
        array = np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise TypeError(
            tr("{name} must be an array of numbers, not {given!r}.", name=name, given=given)
        ) from None
    if not np.isfinite(array).all():
        raise ValueError(
            tr(
                "{name} must be finite, but holds {value}.",
                name=name,
                value=array[~np.isfinite(array)][0],
            )
        )
    return array

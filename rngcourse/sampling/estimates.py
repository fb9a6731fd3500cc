"""Lesson 14: means with standard errors, and simulations that end in one."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._display import Displayed, Summary
from .._language import formatted, tr, tr_later
from ..generators.source import Rng
from .common.functions import Function
from .common.inverses import as_inverse
from .common.results import Indices, Sample
from .common.student import t_quantile
from .common.uniforms import below_one, take


class Band(NamedTuple):
    """After each of `counts` values: the `means` so far, and the ends of their 95% intervals."""

    counts: Indices
    means: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True, repr=False, eq=False)
class Estimate(Displayed):
    """The `mean` of `values`, its `standard_error`, and a 95% `interval` by Student's t."""

    values: Floats
    mean: float
    standard_error: float
    batches: int | None

    @property
    def interval(self) -> tuple[float, float]:
        half = float(_t_quantile(self.batches or len(self.values))) * self.standard_error
        return self.mean - half, self.mean + half

    def running(self, points: int = 200) -> Band:
        """Return the estimate as it stood at up to `points` counts, evenly spaced on a log axis."""
        points = _inputs.whole("points", points, 2, 10**5)
        spaced = np.geomspace(self.batches or 2, len(self.values), points)
        counts = np.unique(spaced.round().astype(np.intp))
        means, errors = _so_far(self.values, counts, self.batches)
        half = _t_quantile(self.batches or counts) * errors
        return Band(counts, means, means - half, means + half)

    def _summary(self) -> Summary:
        low, high = self.interval
        mean, error, batches, count = self.mean, self.standard_error, self.batches, len(self.values)
        error_text = (
            tr("{error:.2g}, by {batches} batch means", error=error, batches=batches)
            if batches
            else f"{error:.2g}"
        )
        rows = [
            (tr("standard error"), error_text),
            (tr("95% interval"), tr("{low:.5g} to {high:.5g}", low=low, high=high)),
        ]
        notes = [tr("Nothing varied, so this error bar says nothing.")] if error == 0 else []
        return Summary(
            tr("Estimate {mean:.5g} from {count:,} values", mean=mean, count=count),
            rows,
            notes=notes,
        )


def estimate(values: ArrayLike, *, batches: int | None = None) -> Estimate:
    """Return the mean of n values, and its standard error s / sqrt(n).

    That formula needs independent values. For correlated ones, such as a queue's waits or
    a Metropolis chain, give `batches`: the run is cut into that many consecutive parts,
    and the formula is applied to their means, which are nearly independent if the parts are long.

    Parameters
    ----------
    values : sequence of float, or a sampler's result
    batches : int, optional
        How many parts; 20 is usual.

    Returns
    -------
    Estimate
        `mean`, `standard_error`, `interval`, and `running()` for a picture of convergence.

    Examples
    --------
    >>> result = estimate([1, 3, 1, 3, 2])
    >>> result.mean, round(result.standard_error, 4)
    (2.0, 0.4472)
    """
    try:
        x = np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise TypeError(
            tr("The values must be a list of numbers ({error}).", error=error)
        ) from None
    if x.ndim != 1 or len(x) < 2:
        raise ValueError(
            tr(
                "A standard error needs a flat list of at least 2 values, not shape {shape}.",
                shape=x.shape,
            )
        )
    if not np.isfinite(x).all():
        i = np.argmin(np.isfinite(x))
        raise ValueError(
            tr("The values must be finite, but values[{i}] is {value}.", i=i, value=x[i])
        )
    if batches is not None:
        batches = _inputs.whole("batches", batches, 2, len(x))
    means, errors = _so_far(x, np.array([len(x)]), batches)
    return Estimate(x, float(means[0]), float(errors[0]), batches)


def _so_far(x: Floats, counts: Indices, batches: int | None) -> tuple[Floats, Floats]:
    """The mean and standard error of the first n values, for each n in `counts`."""
    shifted = x - x[0]  # or a large mean would swamp the variance
    totals = np.append(0, np.cumsum(shifted))
    means = totals[counts] / counts
    if batches is None:
        squares = np.cumsum(shifted**2)[counts - 1]
        variance = np.maximum(squares - counts * means**2, 0) / (counts - 1)
        return x[0] + means, np.sqrt(variance / counts)
    edges = (counts[:, None] * np.arange(batches + 1, dtype=np.int64) // batches).astype(np.intp)
    batch_means = np.diff(totals[edges]) / np.diff(edges)
    return x[0] + means, batch_means.std(axis=1, ddof=1) / np.sqrt(batches)


def _t_quantile(count: int | Indices) -> Floats:
    return np.asarray(np.vectorize(t_quantile, otypes=[float])(count - 1))


@dataclass(frozen=True, repr=False, eq=False)
class Integral(Estimate):
    """An estimate with the `uniforms` behind it, one row a point."""

    uniforms: Floats


def monte_carlo(
    function: Callable[..., Any], size: int, *, dimensions: int = 1, rng: Rng = None
) -> Integral:
    """Estimate the integral of a function over the unit cube by its mean at random points.

    Parameters
    ----------
    function : function of d numbers
        It need not take arrays. If it returns True or False, the estimate is a probability.
    size : int
        The number of points, which do not overlap: each takes d new uniforms.
    dimensions : int, optional
        d.
    rng : generator or seed, optional

    Returns
    -------
    Integral
        As for `estimate`, with the points as `uniforms`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> points = Replay([0.1, 0.2, 0.9, 0.9])
    >>> monte_carlo(lambda x, y: x**2 + y**2 < 1, 2, dimensions=2, rng=points).mean
    0.5
    """
    f = Function(function, "function")
    u = take(rng, _inputs.whole("size", size, 2), _inputs.whole("dimensions", dimensions, 1))
    y = f(*u.T)
    if np.isinf(y).any():
        raise ValueError(
            tr("The function is infinite at {place}.", place=f.place(*u[np.isinf(y)][0]))
        )
    return Integral(**vars(estimate(y)), uniforms=u)


@dataclass(frozen=True, repr=False, eq=False)
class BallCount(Integral):
    """An estimate of a ball's `volume`, with the `hits` counted and the number `expected`."""

    volume: float

    @property
    def hits(self) -> int:
        return int(self.values.sum())

    @property
    def expected(self) -> float:
        return self.volume * len(self.values)

    def _summary(self) -> Summary:
        headline = tr(
            "{hits:,} of {count:,} points in the ball", hits=self.hits, count=len(self.values)
        )
        rows = [
            (tr("expected"), formatted(self.expected, ",.1f")),
            (tr("estimated volume"), f"{self.mean:.4g}"),
            (tr("true volume"), f"{self.volume:.4g}"),
        ]
        return Summary(headline, rows)


def ball(centre: Sequence[float], radius: float, size: int, *, rng: Rng = None) -> BallCount:
    """Throw points into the unit cube, and count those that land in a ball.

    Parameters
    ----------
    centre : sequence of d floats
    radius : float
        The ball must lie inside the cube.
    size : int
        The number of points. Each takes d new uniforms.
    rng : generator or seed, optional

    Returns
    -------
    BallCount
        As for `monte_carlo`, with `hits`, `expected` and `volume`; `values` is 1 for a hit.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> ball([0.5, 0.5], 0.5, 2, rng=Replay([0.4, 0.6, 0.9, 0.9])).hits
    1
    """
    middle = [
        _inputs.real(tr("A coordinate of the centre"), c, 0, 1) for c in np.ravel(centre).tolist()
    ]
    d = _inputs.whole(tr("The centre's number of coordinates"), len(middle), 1)
    radius, room = _inputs.positive("radius", radius), min(min(c, 1 - c) for c in middle)
    if radius > room + 1e-12:
        raise ValueError(
            tr(
                "The ball must lie inside the unit cube: its radius can be at most {room:g}.",
                room=room,
            )
        )

    def inside(*point: float) -> bool:
        return sum((x - c) ** 2 for x, c in zip(point, middle, strict=True)) < radius**2

    volume = math.exp(d * math.log(math.sqrt(math.pi) * radius) - math.lgamma(d / 2 + 1))
    return BallCount(**vars(monte_carlo(inside, size, dimensions=d, rng=rng)), volume=volume)


BATCHES = 20


@dataclass(frozen=True, repr=False, eq=False)
class QueueRun(Sample):
    """Each customer's wait before service (`values`), time of arrival and length of service."""

    arrivals: Floats
    services: Floats

    @property
    def mean_wait(self) -> Estimate:
        """The mean wait, with an error bar by batch means, since waits are correlated.

        The bar is too narrow unless a twentieth of the run spans many busy periods.
        """
        return estimate(self.values, batches=min(BATCHES, len(self.values)))

    def _details(self) -> list[tuple[str, str]]:
        wait = self.mean_wait
        rows = [
            (
                tr("mean wait"),
                tr(
                    "{mean:.4g}, standard error {standard_error:.2g}",
                    mean=wait.mean,
                    standard_error=wait.standard_error,
                ),
            )
        ]
        if self.services.sum() >= self.arrivals[-1]:
            rows.append((tr("overloaded"), tr("work arrived faster than it was served")))
        return rows


def queue(arrival_rate: float, service: Any, size: int, *, rng: Rng = None) -> QueueRun:
    """Serve Poisson arrivals in turn, by Lindley's recursion W' = max(0, W + S - A).

    W and S are one customer's wait and service time, and A is the gap until the next arrives.
    Each customer takes two uniforms: the gap before arriving, then the service time. The
    queue starts empty.

    Parameters
    ----------
    arrival_rate : float
        The mean number of arrivals in a unit of time.
    service : table, function or frozen SciPy distribution
        The service time, as (values, probabilities) or an inverse CDF.
    size : int
        The number of customers.
    rng : generator or seed, optional

    Returns
    -------
    QueueRun
        The waits as `values`, the `arrivals` and `services`, and the estimate `mean_wait`.

    Examples
    --------
    >>> from rngcourse import Replay
    >>> service = ([1, 2, 3], [0.35, 0.40, 0.25])
    >>> queue(0.4, service, 2, rng=Replay([0.5, 0.9, 0.5, 0.1])).values.round(4)
    array([0.    , 1.2671])
    """
    rate = _inputs.positive("arrival_rate", arrival_rate)
    inverse = as_inverse(service, tr("The service time's inverse CDF"))
    u = take(rng, _inputs.whole("size", size, 2), 2)
    gaps = -np.log1p(-below_one(u[:, 0])) / rate
    services = inverse(u[:, 1])
    if services.min() < 0:
        raise ValueError(
            tr("A service time cannot be negative, but one is {time:.6g}.", time=services.min())
        )

    waits = [0.0]
    for s, a in zip(services[:-1].tolist(), gaps[1:].tolist(), strict=True):
        waits.append(max(0.0, waits[-1] + s - a))
    return QueueRun(tr_later("Waits in the queue"), np.array(waits), u, np.cumsum(gaps), services)

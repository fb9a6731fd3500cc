"""Checking a sample, and sorting it into bins."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._arrays import Floats
from .._language import tr
from ..generators.source import OneAtATime, as_source, draw, is_source

MAX_CELLS = 10**7


def real_numbers(u: Any) -> Floats:
    """Return a sample as a flat array of floats."""
    if is_source(u):
        raise TypeError(
            tr("This test takes numbers, not a generator: pass it g.random(1000), or a list.")
        )
    if isinstance(u, str | os.PathLike):
        raise TypeError(
            tr("Expected numbers, not {u!r}. For a file, use rc.quality.read_numbers.", u=u)
        )
    try:
        given = np.ma.filled(u.astype(float), np.nan) if np.ma.isMA(u) else np.asarray(u)
        if given.ndim == 0 or given.dtype.kind == "c":
            raise TypeError(f"{u!r:.60}")
        values = given.astype(float, copy=False).ravel()
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(
            tr("The sample must be a list or array of real numbers: {error}.", error=error)
        ) from None
    if len(values) == 0:
        raise ValueError(tr("The sample is empty."))
    return values


def checked(u: Any, at_least: int = 1) -> Floats:
    """Return `u` as a flat array of numbers from 0 to 1, or name the value that is not one."""
    values = real_numbers(u)
    if not (values.min() >= 0 and values.max() <= 1):
        i = int(np.argmin((values >= 0) & (values <= 1)))
        given = values if np.ma.isMA(u) else np.asarray(u)
        value = given.flat[i]
        message = tr("u[{i}] is {value}, which is not between 0 and 1.", i=i, value=value)
        if given.dtype.kind in "iu":
            message += " " + tr("Divide a generator's integers by m first.")
        raise ValueError(message)
    if len(values) < at_least:
        raise ValueError(
            tr(
                "This test needs at least {at_least:,} values, not {count:,}.",
                at_least=at_least,
                count=len(values),
            )
        )
    return values


def drawn(source: Any, count: int) -> Floats:
    """Draw `count` values, or fewer from an iterator that runs out."""
    return source.up_to(count) if isinstance(source, OneAtATime) else draw(source, count)


def taken(source: Any, n: int | None, default: int) -> Floats:
    """Return n values: drawn from a generator, or the first of an array.

    Without n, take `default` values from a generator unless it runs out, or the whole array.
    """
    count = default if n is None else _inputs.whole("n", n, 1)
    if is_source(source):
        source = as_source(source)
        return checked(drawn(source, count)) if n is None else draw(source, count)
    u = checked(source)
    if n is not None and len(u) < count:
        held = len(u)
        raise ValueError(
            tr("{count:,} values are needed, but the sample has {held:,}.", count=count, held=held)
        )
    return u if n is None else u[:count]


def blocks(n: int) -> list[slice]:
    """Cut n values into pieces that fit the processor's cache, which keeps large samples fast."""
    return [slice(start, min(start + 2**15, n)) for start in range(0, n, 2**15)]


def bin_numbers(u: Floats, bins: int, closed: str = "left", dtype: type = np.intp) -> NDArray[Any]:
    """Return the bin of each value, from 0. The end bins always include 0 and 1."""
    if closed not in ("left", "right"):
        raise ValueError(
            tr(
                "closed must be 'left' for [a, b) or 'right' for (a, b], not {closed!r}.",
                closed=closed,
            )
        )
    is_below = np.less if closed == "left" else np.less_equal
    numbers: NDArray[Any] = np.empty(len(u), dtype)
    for part in blocks(len(u)):
        # floor(u * bins) can land across an edge, as 0.29 * 100 does. Compare with the edge itself.
        edge = np.rint(u[part] * bins)
        numbers[part] = (edge - is_below(u[part], edge / bins)).clip(0, bins - 1)
    return numbers

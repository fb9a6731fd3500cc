"""Tables of values and probabilities, and cutting [0, 1) by them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._arrays import Floats
from ..._language import tr
from .results import Indices
from .uniforms import ON_A_CUT


def weights(name: str, given: Any) -> Floats:
    """Return a list of finite numbers, none negative, as an array."""
    try:
        p = np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise TypeError(
            tr("{name} must be a list of numbers, not {given!r}.", name=name, given=given)
        ) from None
    if p.ndim != 1 or not p.size:
        raise ValueError(
            tr(
                "{name} must be a list of one or more numbers, not {given!r}.",
                name=name,
                given=given,
            )
        )
    bad = ~(np.isfinite(p) & (p >= 0))
    if bad.any():
        raise ValueError(
            tr(
                "{name} must be finite and not negative, but one is {value:g}.",
                name=name,
                value=p[bad][0],
            )
        )
    return p


def distribution(name: str, given: Any) -> Floats:
    """Return probabilities that sum to 1 as an array."""
    p = weights(name, given)
    if abs(p.sum() - 1) > 1e-7:
        raise ValueError(
            tr("{name} must sum to 1, but they sum to {total:.10g}.", name=name, total=p.sum())
        )
    return p / p.sum()


def outcomes(values: Any, count: int) -> NDArray[Any]:
    """Return the `count` values of a table, which may be numbers or labels, as an array."""
    try:
        items = values if isinstance(values, np.ndarray) else list(values)
        table = np.array(items)
    except (TypeError, ValueError):
        raise TypeError(
            tr("The values must be a list of numbers or labels, not {values!r}.", values=values)
        ) from None
    if table.ndim != 1:
        raise ValueError(
            tr("The values must be a flat list, not one of shape {shape}.", shape=table.shape)
        )
    if len(table) != count:
        raise ValueError(
            tr(
                "Each value needs one probability, but the lengths are {values} and {count}.",
                values=len(table),
                count=count,
            )
        )
    if table.dtype.kind == "U" and not all(isinstance(item, str) for item in items):
        return np.array(items, dtype=object)  # NumPy would turn the numbers among them into text
    return table


def piece(p: Floats, u: ArrayLike) -> Indices:
    """Cut [0, 1) into pieces [a, b) of lengths `p`, and say which one holds each u."""
    # With no cut after the last possible value, that value takes whatever rounding leaves over.
    cuts = np.cumsum(p)[: np.flatnonzero(p)[-1]] * (1 - ON_A_CUT)
    return np.asarray(np.searchsorted(cuts, np.asarray(u), side="right"))


def equal_piece(count: int, u: Floats) -> Indices:
    """Return floor(count u), though in floats 100 * 0.29 is below 29, and u may be 1."""
    return np.minimum((u * (count * (1 + ON_A_CUT))).astype(np.intp), count - 1)

"""Checks on the data given to a plot, and limits that suit it."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._language import tr


def sample(values: ArrayLike, least: int = 1) -> NDArray[np.float64]:
    """Return the numbers to plot as one flat array."""
    try:
        result = np.asarray(values, dtype=float).ravel()
    except (TypeError, ValueError):
        kind = type(values).__name__
        message = tr("A plot needs numbers, not {kind}.", kind=kind)
        if hasattr(values, "values"):
            message += " " + tr("Use its .values.")
        raise TypeError(message) from None
    if (count := len(result)) < least:
        raise ValueError(
            tr("This plot needs {least} or more values, but got {count}.", least=least, count=count)
        )
    return result


def headroom(peak: float, usual: float) -> float:
    """Return `usual`, doubled as often as it takes to reach `peak`.

    An axis with this limit stays still while a slider moves, yet never cuts the data.
    """
    return usual * 2.0 ** math.ceil(math.log2(peak / usual)) if peak > usual else usual


def distinct_points(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return each row (x, y) once."""
    # As complex numbers, which sort many times faster than rows do with `axis=0`.
    distinct = np.unique(points[:, 0] + 1j * points[:, 1])
    return np.column_stack([distinct.real, distinct.imag])

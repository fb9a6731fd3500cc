"""A source that gives back the uniforms written down for it."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Displayed, Summary


class Replay(Displayed):
    """Feed chosen uniforms to a sampler, to check a case worked by hand.

    Parameters
    ----------
    uniforms : sequence of float
        Numbers from 0 to 1. Textbook tables use both ends, so 1 is allowed.

    Examples
    --------
    >>> Replay([0.5, 0.2, 0.9]).random(2)
    array([0.5, 0.2])
    """

    def __init__(self, uniforms: Iterable[float]) -> None:
        self._uniforms = np.array([_inputs.real("A uniform", u, 0, 1) for u in uniforms])
        self._used = 0

    def random(self, size: _inputs.Size = None) -> float | NDArray[np.float64]:
        """Return the next of the uniforms; `size` is as in NumPy."""
        shape = _inputs.shape(size)
        end = self._used + math.prod(shape)
        held = len(self._uniforms)
        if end > held:
            if held == 1:
                raise ValueError(f"This Replay holds 1 uniform, but at least {end:,} are needed.")
            raise ValueError(
                f"This Replay holds {held:,} uniforms, but at least {end:,} are needed."
            )
        values = self._uniforms[self._used : end].copy()
        self._used = end
        return float(values[0]) if size is None else values.reshape(shape)

    def _summary(self) -> Summary:
        held, used = len(self._uniforms), self._used
        if held == 1:
            return Summary(f"Replay of 1 uniform, {used} used")
        return Summary(f"Replay of {held:,} uniforms, {used} used")

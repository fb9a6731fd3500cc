"""A source that gives back the uniforms written down for it."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Displayed, Summary
from .._language import tr, tr_plural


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
        self._uniforms = np.array([_inputs.real(tr("A uniform"), u, 0, 1) for u in uniforms])
        self._used = 0

    def random(self, size: _inputs.Size = None) -> float | NDArray[np.float64]:
        """Return the next of the uniforms; `size` is as in NumPy."""
        shape = _inputs.shape(size)
        end = self._used + math.prod(shape)
        held = len(self._uniforms)
        if end > held:
            raise ValueError(
                tr_plural(
                    "This Replay holds {n:,} uniform, but at least {end:,} are needed.",
                    "This Replay holds {n:,} uniforms, but at least {end:,} are needed.",
                    held,
                    end=end,
                )
            )
        values = self._uniforms[self._used : end].copy()
        self._used = end
        return float(values[0]) if size is None else values.reshape(shape)

    def _summary(self) -> Summary:
        held, used = len(self._uniforms), self._used
        return Summary(
            tr_plural(
                "Replay of {n:,} uniform, {used} used",
                "Replay of {n:,} uniforms, {used} used",
                held,
                used=used,
            )
        )

"""The `rng` that every check lends to a student's function."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from .._language import tr
from . import trial
from .verdict import Wrong, sentences
from .watchdog import Interruption


def uniforms_only() -> str:
    return tr("Build the values from rng.random() or rng.uniform() alone.")


class LentSource:
    """Uniforms only, counted, and always the same ones. The stream opens with `first`."""

    def __init__(self, seed: int, first: Iterable[float] = ()) -> None:
        self._source = np.random.Generator(np.random.PCG64(trial.seed(seed)))
        self._ahead = list(first)[::-1]  # the next is last
        self.used = 0
        self.allowed = math.inf

    def random(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        single = size is None and out is None
        shape = size if out is None else out.shape
        count = 1 if single else shape if type(shape) is int else int(np.prod(shape))
        self.used += count
        if self.used > self.allowed:
            raise Interruption(tr("Your loop drew uniform after uniform without returning."), Wrong)
        if single:
            # NumPy takes several times longer to make one value than a list takes to give one.
            self._ahead = self._ahead or self._source.random(min(self.used, 4096))[::-1].tolist()
            return self._ahead.pop()
        values = np.empty(shape, dtype) if out is None else out
        ready = [self._ahead.pop() for _ in range(min(count, len(self._ahead)))]
        values.flat[:] = np.concatenate([ready, self._source.random(count - len(ready))])
        return values

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        if not (isinstance(low, int | float) and isinstance(high, int | float)):
            low, high = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
            size = (np.broadcast(low, high).shape or None) if size is None else size
        return low + (high - low) * self.random(size)

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and hasattr(np.random.Generator, name):
            raise Interruption(
                sentences(tr("Your code uses rng.{name}.", name=name), uniforms_only())
            )
        raise AttributeError(f"rng has the methods random and uniform, but no {name}")

    def __repr__(self) -> str:
        return "rng"

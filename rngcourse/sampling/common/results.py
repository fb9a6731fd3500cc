"""What every sampler returns."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Floats
from ..._display import Displayed, Summary
from ..._language import tr, tr_plural
from ..._words import abridged

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

SHOWN = 6


def written(value: Any) -> str:
    """Write a number, a label or a vector briefly."""
    if isinstance(value, np.ndarray) and value.ndim:
        return f"({first_few(value)})"
    return f"{value + 0.0:.6g}" if isinstance(value, float) else str(value)


def first_few(values: NDArray[Any]) -> str:
    return ", ".join(abridged([written(value) for value in values[:SHOWN]], len(values)))


@dataclass(frozen=True, repr=False, eq=False)
class Sample(Displayed):
    """The `values` that a `method` made, and the `uniforms` that it made them from.

    ``uniforms.ravel()`` lists the uniforms in the order in which they were drawn.
    """

    method: str
    values: NDArray[Any]
    uniforms: Floats

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def _items(self) -> NDArray[Any]:
        """The values with one entry, or one row, for each thing drawn."""
        return np.ravel(self.values)

    def _details(self) -> list[tuple[str, str]]:
        return []

    def _summary(self) -> Summary:
        items = self._items()
        made = _made(len(items), self.uniforms.size, vectors=items.ndim > 1)
        return Summary(
            f"{tr(self.method)}: {made}", [(tr("values"), first_few(items)), *self._details()]
        )


def _made(count: int, uniforms: int, vectors: bool) -> str:
    if vectors and count == 1:
        return tr_plural("1 vector from {n:,} uniform", "1 vector from {n:,} uniforms", uniforms)
    if vectors:
        return tr("{count:,} vectors from {uniforms:,} uniforms", count=count, uniforms=uniforms)
    if count == 1:
        return tr_plural("1 value from {n:,} uniform", "1 value from {n:,} uniforms", uniforms)
    return tr_plural(
        "{count:,} values from {n:,} uniform",
        "{count:,} values from {n:,} uniforms",
        uniforms,
        count=count,
    )


@dataclass(frozen=True, repr=False, eq=False)
class RejectionSample(Sample):
    """A sample with every trial behind it.

    Trial i took the row ``uniforms[i]`` and placed a point at ``proposals[i]``, ``heights[i]``
    above the axis. ``accepted[i]`` says whether it was kept.
    """

    proposals: NDArray[Any]
    heights: Floats
    accepted: Flags

    @property
    def acceptance_rate(self) -> float:
        """The fraction of trials that were accepted."""
        return fraction(self.accepted)

    def _details(self) -> list[tuple[str, str]]:
        return accepted_trials(self.accepted)


def fraction(accepted: Flags) -> float:
    return float(accepted.mean()) if accepted.size else float("nan")


def accepted_trials(accepted: Flags) -> list[tuple[str, str]]:
    """The row of a summary that says how many trials were accepted."""
    kept, trials, share = int(accepted.sum()), accepted.size, fraction(accepted)
    if trials == 0:
        return []
    tally = tr_plural(
        "{kept:,} of {n:,} trial ({share:.1%})",
        "{kept:,} of {n:,} trials ({share:.1%})",
        trials,
        kept=kept,
        share=share,
    )
    return [(tr("accepted"), tally)]


@dataclass(frozen=True, repr=False, eq=False)
class VectorSample(Sample):
    """A sample whose last axis holds the coordinates of a vector."""

    def _items(self) -> NDArray[Any]:
        return self.values.reshape(-1, self.values.shape[-1])

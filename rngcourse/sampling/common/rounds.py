"""Repeating a trial until enough are accepted, without drawing a uniform too many."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _inputs
from ..._arrays import Floats
from ..._words import counted, number
from ...generators.source import Rng, as_source
from .uniforms import take

Columns = tuple[NDArray[Any], ...]


class Ledger:
    """Arrays that grow together. Joining all rounds at the end would double the memory."""

    def __init__(self) -> None:
        self._columns: Columns = ()
        self.rows = 0

    def add(self, columns: Columns, expected: int) -> None:
        """Append a round; `expected` is a guess at the final number of rows."""
        end = self.rows + len(columns[0])
        if not self._columns or end > len(self._columns[0]):
            room = int(1.1 * max(end, expected))
            larger = tuple(np.empty((room, *new.shape[1:]), new.dtype) for new in columns)
            for store, old in zip(larger, self.columns(), strict=False):
                store[: self.rows] = old
            self._columns = larger
        for store, new in zip(self._columns, columns, strict=True):
            store[self.rows : end] = new
        self.rows = end

    def columns(self) -> Columns:
        return tuple(store[: self.rows] for store in self._columns)


DROUGHT = 2_000  # after this many rejections running, rounds grow
HOPELESS = 250_000  # and after this many we give up
MAX_TRIALS = _inputs.MAX_VALUES // 2
_BLOCK = 2**14  # a round of this many trials stays in the processor's cache


def until_accepted(
    trial: Callable[[Floats], Columns],
    width: int,
    wanted: int,
    rng: Rng,
    explain: Callable[[Floats], str] | None = None,
) -> Columns:
    """Run `trial` on rows of `width` uniforms until `wanted` rows are accepted.

    `trial` returns arrays with an entry for each row, the last saying which are accepted.
    The result is the uniforms, then those arrays, for all trials. `explain` says why rows
    of sound uniforms might all be rejected.

    A round has no more trials than values still wanted, so it cannot overshoot, and the
    source is left just where a loop of single trials would leave it.
    """
    source = as_source(rng)
    ledger = Ledger()
    found = trials = drought = 0
    while True:
        missing = wanted - found
        count = min(max(missing, drought) if drought >= DROUGHT else missing, _BLOCK)
        u = take(source, count, width)
        columns = (u, *trial(u))
        hits = np.flatnonzero(columns[-1])[:missing]
        if count > missing == len(hits):
            columns = tuple(column[: hits[-1] + 1] for column in columns)
        found += len(hits)
        trials += count
        ledger.add(columns, expected=min(wanted * trials // found, MAX_TRIALS) if found else 0)
        if found == wanted:
            return ledger.columns()
        drought = count - 1 - int(hits[-1]) if len(hits) else drought + count
        if drought >= HOPELESS:
            cause = _stream_fault(u) or (explain(u) if explain else "the generator is not uniform")
            raise ValueError(f"Nothing was accepted in {drought:,} trials running: {cause}.")
        if found and trials >= HOPELESS and wanted * trials > MAX_TRIALS * found:
            raise ValueError(
                f"With {found:,} of {trials:,} trials accepted, this sample would take about "
                f"{wanted * trials / found:.2g} trials, and the limit is {number(MAX_TRIALS)}. "
                "Ask for fewer values, or lower the bound if it is far too high."
            )


def _stream_fault(u: Floats) -> str | None:
    if u.min() == u.max():
        return f"the generator is stuck, giving the constant {u.flat[0]:.6g}"
    different = len(np.unique(u, axis=0))
    if 2 * different <= len(u):
        return (
            "the generator is caught in a short cycle, which offers only "
            f"{counted(different, 'different trial')}"
        )
    return None

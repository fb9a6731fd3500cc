"""Repeating a trial until enough are accepted, without drawing a uniform too many."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _inputs
from ..._arrays import Floats
from ..._language import tr, tr_plural
from ..._words import number
from ...generators.source import Rng, as_source
from .uniforms import take

Columns = tuple[NDArray[Any], ...]
Explanation = Callable[[Floats], str]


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
BLOCK = 2**14  # a round of this many trials stays in the processor's cache


def until_accepted(
    trial: Callable[[Floats], Columns],
    width: int,
    wanted: int,
    rng: Rng,
    explain: Explanation | None = None,
    patience: int = HOPELESS,
) -> Columns:
    """Run `trial` on rows of `width` uniforms until `wanted` rows are accepted.

    `trial` returns arrays with an entry for each row, the last saying which are accepted.
    The result is the uniforms, then those arrays, for all trials. `explain` says why rows
    of sound uniforms might all be rejected, and is asked after `patience` rejections running.

    A round has no more trials than values still wanted, so it cannot overshoot, and the
    source is left just where a loop of single trials would leave it.
    """
    source = as_source(rng)
    ledger = Ledger()
    found = trials = drought = 0
    while True:
        missing = wanted - found
        count = max(missing, drought) if drought >= DROUGHT else missing
        count = min(count, BLOCK)
        u = take(source, count, width)
        columns = (u, *trial(u))
        accepted = columns[-1]
        hits = min(int(np.count_nonzero(accepted)), missing)
        if hits == missing and 0 < missing < count:  # drew ahead, so drop the surplus
            end = np.flatnonzero(accepted)[missing - 1] + 1
            columns = tuple(column[:end] for column in columns)
        found += hits
        trials += count
        ledger.add(columns, expected=min(wanted * trials // found, MAX_TRIALS) if found else 0)
        if found == wanted:
            return ledger.columns()
        drought = int(accepted[::-1].argmax()) if hits else drought + count
        if drought >= patience:
            latest = ledger.columns()[0][-min(drought, BLOCK) :]
            raise nothing_accepted(drought, latest, explain)
        if found and trials >= HOPELESS and wanted * trials > MAX_TRIALS * found:
            needed, limit = wanted * trials / found, number(MAX_TRIALS)
            raise ValueError(
                tr(
                    "With {found:,} of {trials:,} trials accepted, this sample would take about "
                    "{needed:.2g} trials, and the limit is {limit}. Ask for fewer values, or "
                    "lower the bound if it is far too high.",
                    found=found,
                    trials=trials,
                    needed=needed,
                    limit=limit,
                )
            )


def nothing_accepted(trials: int, u: Floats, explain: Explanation | None = None) -> ValueError:
    """Make the error for a long run of rejections, the last of which used the rows `u`."""
    constant, different = u.flat[0], len(np.unique(u, axis=0))
    if u.min() == u.max():
        cause = tr("The generator is stuck, giving the constant {constant:.6g}.", constant=constant)
    elif 2 * different <= len(u):
        cause = tr_plural(
            "The generator is caught in a short cycle, which offers only {n:,} different trial.",
            "The generator is caught in a short cycle, which offers only {n:,} different trials.",
            different,
        )
    elif explain:
        cause = explain(u)
    else:
        cause = tr("The generator is not uniform.")
    return ValueError(
        tr("Nothing was accepted in {trials:,} trials running.", trials=trials) + " " + cause
    )

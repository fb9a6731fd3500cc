"""Telling from its behaviour that a sampler rejects, and that its envelope is high enough."""

from collections.abc import Sequence
from typing import Any

from ..._language import tr
from ..lent import LentSource
from ..student import StudentFunction
from ..verdict import Refused, Wrong
from .forms import as_function, as_number

_CALLS = 200
# A sampler that always takes more uniforms than this may be throwing its darts in batches.
_FEW = 12
_POSITIONS = [(k + 0.5) / 100 for k in range(100)]
_EXTREMES = (1e-12, 1 - 1e-12)


def by_rejection(given: Any, args: Sequence[Any] = (), *, continuous: bool = True) -> None:
    """Accept a function `given(rng, *args)` that makes trials until one succeeds.

    An envelope a few per cent too low hardly shows in a sample. So a `continuous` sampler is also
    given chosen darts: only under such an envelope does a stretch of proposals never fail.
    """
    student = as_function(given)
    call = student.written([LentSource(0), *args])
    rng, counts = LentSource(4), set()
    for _ in range(_CALLS):
        before = rng.used
        rng.allowed = before + 100_000
        student(rng, *args)
        counts.add(rng.used - before)
        if len(counts) > 1:
            break
    if len(counts) == 1 and counts.pop() <= _FEW:
        raise Refused(
            tr(
                "{call} takes the same number of uniforms every time, so it "
                "never rejects a proposal. This exercise asks for rejection.",
                call=call,
            )
        )
    if continuous and (too_low := low_envelope(student, args)):
        raise Wrong(too_low, evidence=tr("Otherwise {call} is nearly right.", call=call))


def low_envelope(student: StudentFunction, args: Sequence[Any]) -> str:
    """Say where the envelope is under the density, or return "" if that is not seen."""
    for position_first in (True, False):
        sure = [y for u in _POSITIONS for y in _never_rejected(student, args, u, position_first)]
        if len(set(sure)) > 1:
            first, last = min(sure), max(sure)
            return tr(
                "Proposals such as {first:.3g} and {last:.3g} are accepted even with the "
                "highest dart, as when the darts do not reach the top of the curve.",
                first=first,
                last=last,
            )
    return ""


def _never_rejected(
    student: StudentFunction, args: Sequence[Any], u: float, position_first: bool
) -> list[float]:
    """Return the proposal made from u, if it is accepted at the lowest and the highest height."""
    results = set()
    for height in _EXTREMES:
        rng = LentSource(5, [u, height] if position_first else [height, u])
        rng.allowed = 2
        try:
            results.add(as_number(student(rng, *args)))
        except Wrong:  # it wanted another dart
            return []
        if rng.used < 2:
            return []
    return list(results) if len(results) == 1 else []

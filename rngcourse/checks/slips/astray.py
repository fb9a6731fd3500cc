"""Finding where a function leaves the right method, however it is written and however many faults.

The check knows the steps of the right method, as values for each case. If the function is right on
every case once some of its expressions are given those values, then these are where it goes astray.
"""

import ast
import copy
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, takewhile
from operator import attrgetter
from typing import Any

import numpy as np

from ..._language import tr
from ..quoting import shown
from ..verdict import sentences
from .beside import Beside, Case, gives
from .flow import changes_before, uses_after, worked_out_from
from .found import Found, needs, short_text
from .probe import Run, alike, plain
from .trees import called

_MOST_FAULTS, _MOST_TOLD = 3, 2
_CONVERSIONS = ("array", "asarray", "list", "float")


@dataclass(frozen=True)
class Swap:
    """A step's value, put in place of an expression and perhaps of its later copies."""

    step: str
    places: tuple[ast.expr, ...]
    size: int
    """How much of the student's code it stands in for."""
    by_turns: bool
    """Whether the step is a list, of which a loop takes one entry at each turn."""


def least_swaps(runs: Beside) -> list[Swap]:
    """Return the steps that make the function right with the least of it replaced, if any do."""
    mends = partial(_mends, runs)
    swaps = sorted(_swaps(runs), key=attrgetter("size"))
    best: Sequence[Swap] = next(filter(mends, ([swap] for swap in swaps)), [])
    # One large piece may hide two small faults, which it is more use to be told of. But several
    # steps can be made to fit almost any formula, so none of them may replace a mere operand.
    swaps = [
        swap
        for swap in swaps
        if not (runs.holders[swap.step] or _is_an_operand(runs, swap.places[0]))
    ]
    for count in range(2, _MOST_FAULTS + 1):
        sets = _together(swaps, count, limit=sum(swap.size for swap in best) or math.inf)
        best = next(filter(mends, takewhile(lambda _: runs.probe.has_time, sets)), best)
    return sorted(best, key=lambda swap: list(runs.holders).index(swap.step))


def _swaps(runs: Beside) -> Iterator[Swap]:
    """Yield, step by step, each place whose value is of the right kind."""
    case = runs.failing[0]
    places = [place for place in runs.probe.places if _may_be_meant_as_a_step(runs, place)]
    sizes = {place: _size(runs, place) for place in places}
    written = {place: (runs.definition_of[place].name, ast.dump(place)) for place in places}
    for step, value in case.steps.items():
        if all(alike(each.steps[step], plain(each.wanted)) for each in runs.cases):
            continue  # the result itself would mend anything
        for at, place in enumerate(places):
            if not (own := case.unedited.values.get(place)) or own[-1] is None:
                continue
            by_turns = _kind(own) == _kind(value) and _keeps_pace(runs, place, step)
            if by_turns or (_kind(own[-1]) == _kind(value) and _is_settled(runs, place)):
                copies = tuple(later for later in places[at:] if written[later] == written[place])
                for group in dict.fromkeys([copies, (place,)]):
                    yield Swap(step, group, sizes[place] * len(group), by_turns)


def _may_be_meant_as_a_step(runs: Beside, place: ast.expr) -> bool:
    """A step could fit one case by luck, or fit a range, a blank or a small constant by a trick."""
    if sum(place in case.unedited.values for case in runs.cases) < 2:
        return False
    if isinstance(place, ast.Constant) and place.value in range(10):
        return runs.program.stands_alone(place)
    return called(place) not in ("range", "zeros", "empty")


def _keeps_pace(runs: Beside, place: ast.expr, step: str) -> bool:
    """Whether it runs about once for each entry of the step."""
    return all(
        abs(len(case.unedited.values.get(place, [])) - len(case.steps[step])) <= 1
        for case in runs.cases
    )


def _is_settled(runs: Beside, place: ast.expr) -> bool:
    """Whether it has one value in each case. A total on its way is not meant to be the last."""
    every = [case.unedited.values.get(place, []) for case in runs.cases]
    return all(turn == turns[-1] for turns in every for turn in turns)


def _holds_a_step(runs: Beside, place: ast.expr) -> bool:
    return any(place in places for places in runs.holders.values())


def _is_an_operand(runs: Beside, place: ast.expr) -> bool:
    """Whether it is a lone number or a parameter, perhaps converted, within a formula."""
    while isinstance(place, ast.Call) and called(place) in _CONVERSIONS and place.args:
        place = place.args[0]
    return _size(runs, place) == 1 and not runs.program.stands_alone(place)


def _size(runs: Beside, place: ast.expr) -> int:
    return len(worked_out_from(place, runs.definition_of[place].tree))


def _kind(value: Any) -> tuple[int, type]:
    """How deep in lists the entries lie, and whether they are text, truth values or numbers."""
    if isinstance(value, list):
        depth, sort = _kind(value[0]) if value else (0, float)
        return depth + 1, sort
    return 0, type(value) if isinstance(value, str | bool) else float


def _together(swaps: list[Swap], count: int, limit: float) -> Iterator[Sequence[Swap]]:
    """Yield the sets of so many different steps whose size is below the limit, small ones first."""
    for at, last in enumerate(swaps):
        others = [s for s in swaps[:at] if s.step != last.step and s.size + last.size < limit]
        for rest in combinations(others, count - 1):
            size = sum(swap.size for swap in rest) + last.size
            if size < limit and len({swap.step for swap in rest}) == len(rest):
                yield *rest, last


def _mends(runs: Beside, swaps: Sequence[Swap]) -> bool:
    """Whether every result is then right, with no right step spoilt and no code passed by."""

    def run(case: Case, *, watched: bool) -> Run:
        overrides = {
            place: _giving(case.steps[swap.step], swap.by_turns)
            for swap in swaps
            for place in swap.places
        }
        return runs.run(case.args, overrides, watched=watched)

    for case in sorted(runs.cases, key=attrgetter("is_right")):
        if not runs.comparison.same(run(case, watched=False).result, case.wanted):
            return False
    case = runs.failing[0]
    mended = run(case, watched=True)
    were_right = [case.steps[step] for step, places in runs.holders.items() if places]
    if not all(any(gives(turns, step) for turns in mended.values.values()) for step in were_right):
        return False
    # A step that is put in too early leaves nothing to do for the very lines that hold the fault.
    others = [run(other, watched=True) for other in runs.cases if other is not case]
    return _deciding([each.unedited for each in runs.cases]) <= _deciding([mended, *others])


def _deciding(runs: Sequence[Run]) -> set[ast.expr]:
    """Return the comparisons that are sometimes true and sometimes false."""
    outcomes: dict[ast.expr, list[Any]] = defaultdict(list)
    for run in runs:
        for place, turns in run.values.items():
            if isinstance(place, ast.Compare):
                outcomes[place] += turns
    return {place for place, turns in outcomes.items() if True in turns and False in turns}


def _giving(value: Any, by_turns: bool) -> Callable[[Any, int], Any]:
    def override(own: Any, turn: int) -> Any:
        if by_turns and turn >= len(value):
            return own
        new = value[turn] if by_turns else value
        return np.array(new) if isinstance(own, np.ndarray) else copy.deepcopy(new)

    return override


def in_words(runs: Beside, swaps: Sequence[Swap]) -> Found:
    told = [_told(runs, swap) for swap in swaps[:_MOST_TOLD]]
    quotations = [runs.definition_of[node].quotation(node) for _, nodes in told for node in nodes]
    evidence = _evidence(runs, swaps[0]) if len(swaps) == 1 else ""
    return Found(
        sentences(*(sentence for sentence, _ in told)), "", quotations, evidence, names_a_step=True
    )


def _told(runs: Beside, swap: Swap) -> tuple[str, Sequence[ast.expr | ast.stmt]]:
    """Return a sentence, and the lines to quote."""
    place = swap.places[0]
    definition = runs.definition_of[place]
    if isinstance(place, ast.Name) and not _holds_a_step(runs, place):
        changes = changes_before(place, definition.tree)
        if changes and set(swap.places) == set(uses_after(changes[-1], place.id, definition.tree)):
            return tr("`{name}` should hold {step}.", name=place.id, step=swap.step), changes[-3:]
    part = short_text(definition.text, place)
    return needs(definition.line_of(place), swap.step, part), swap.places


def _evidence(runs: Beside, swap: Swap) -> str:
    for case in runs.failing:
        if own := case.unedited.values.get(swap.places[0]):
            got, wanted = shown(own if swap.by_turns else own[-1]), shown(case.steps[swap.step])
            if got != wanted:
                return tr(
                    "For {call} it is {got}, but should be {wanted}.",
                    call=runs.comparison.written(case.args),
                    got=got,
                    wanted=wanted,
                )
    return ""

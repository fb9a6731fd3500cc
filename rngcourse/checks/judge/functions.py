"""The judge of a function whose result is fixed by its arguments."""

import copy
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..._language import tr
from .. import trial
from ..quoting import shown
from ..student import StudentFunction
from ..verdict import Comparison, Recognised, Refused, Wrong, sentences
from .forms import as_function, as_number, is_sequence, lone_row
from .relations import arrangement, relation, rounding
from .steps import Steps, side_by_side

Function = Callable[..., Any]
# Agreeing with a mistake on fewer cases than this, before a crash, may be chance.
_ENOUGH_CASES = 3
_NOTHING = 1e-12  # what rounding may leave of 0


@dataclass(frozen=True)
class _Result:
    args: tuple[Any, ...]
    got: Any
    wanted: Any
    is_right: bool


def function(
    given: Any,
    reference: Function,
    cases: Iterable[Any],
    mistakes: Mapping[str, Function] | None = None,
    *,
    also: Sequence[Function] = (),
    tolerance: float = 1e-9,
    steps: Callable[..., Steps] | None = None,
    otherwise: str = "",
) -> None:
    """Accept a function that agrees on every case with `reference`, or with one of `also`.

    A case is a tuple of arguments, or a lone argument. Integers must be exact and floats within
    the relative `tolerance`; lists, tuples and arrays are alike. A mistake is recognised when it
    gives the wrong result that is quoted, and nearly every other result. `steps` takes a case, and
    gives the values on the way to its result.
    """
    student, mistakes = as_function(given), mistakes or {}
    if also:
        trial.open_ended()
    returned: list[tuple[tuple[Any, ...], Any]] = []
    crash = None
    models = [reference, *also]  # those that the student's function has agreed with so far
    for case in cases:
        args = case if isinstance(case, tuple) else (case,)
        try:
            got = student(*(lent := copy.deepcopy(args)))
        except Wrong as error:
            crash = error
            break
        if not trial.current():
            student.remark = student.remark or _changed_list(student.parameters, args, lent)
        returned.append((args, got))
        if models:
            followed = models[0]
            models = [m for m in models if _same(got, m(*copy.deepcopy(args)), tolerance)]
        if sifting := trial.current():
            if not models:
                sifting.progress += _nearness(args, got, followed, mistakes, tolerance, sifting)
                raise Wrong(trial.FAILS)
            sifting.progress += 1
    if crash and (models or isinstance(crash, Refused)):
        raise crash
    if models:
        return
    results = []
    for args, got in returned:  # compare with the model that the student followed for longest
        wanted = followed(*copy.deepcopy(args))
        results.append(_Result(args, got, wanted, _same(got, wanted, tolerance)))
    failures = [result for result in results if not result.is_right]
    if _has_text(failures[0].got) and not _has_text(failures[0].wanted):
        fault = tr(
            "{name} gives text: return the value itself, with no quotation marks or `str`.",
            name=f"`{student.__name__}(…)`",
        )
        raise Recognised(fault, evidence=_difference(student, failures[0], tolerance))
    pattern = ""
    if not crash or len(results) >= _ENOUGH_CASES:
        for diagnosis, mistake in mistakes.items():
            if _makes_the_mistake(results, mistake, tolerance):
                raise Recognised(diagnosis, evidence=_difference(student, failures[0], tolerance))
        pattern = _pattern(results, f"`{student.__name__}(…)`", tolerance)
    smallest = min(failures, key=lambda result: len(repr(result.args)))
    fault = pattern or _where_wrong(student.parameters, results)
    wrong = Wrong(fault, evidence=_difference(student, smallest, tolerance))
    if not fault:
        wrong = Wrong(sentences(wrong.evidence, otherwise))
    tried = [result.args for result in results]
    with_steps(wrong, student, followed, [smallest.args, *tried], steps, tolerance)
    if also:  # the steps suit only one of the right ways
        wrong.comparison = None
    raise wrong


def _changed_list(names: list[str], before: tuple[Any, ...], after: tuple[Any, ...]) -> str:
    """No statement forbids it, so it costs no marks. But it is a trap that is worth knowing."""
    for name, old, new in zip(names, before, after, strict=False):
        if isinstance(old, list) and not _same(new, old, 0):
            return tr(
                "But your function changes the list `{name}` that it is "
                "given, so a second call may go wrong. Work on a copy.",
                name=name,
            )
    return ""


def with_steps(
    wrong: Wrong,
    student: StudentFunction,
    reference: Function,
    cases: Sequence[tuple[Any, ...]],
    steps: Callable[..., Steps] | None,
    tolerance: float = 1e-9,
) -> None:
    """Work the first case, which fails, step by step, and keep the cases for finding the place."""

    def worked(args: tuple[Any, ...]) -> list[str]:
        return side_by_side(steps(*args), student.variables(copy.deepcopy(args))) if steps else []

    if not trial.current():
        wrong.steps = worked(cases[0])
    distinct = list({repr(args): args for args in cases}.values())
    same = partial(_same, tolerance=tolerance)
    wrong.comparison = Comparison(
        distinct, reference, steps or (lambda *_: {}), same, student.written, worked
    )


def _makes_the_mistake(results: list[_Result], mistake: Function, tolerance: float) -> bool:
    """Whether the mistake gives the first wrong result, and nearly all of the other results."""

    def agrees(result: _Result) -> bool:
        try:
            return _same(result.got, mistake(*copy.deepcopy(result.args)), tolerance)
        except (ArithmeticError, LookupError, ValueError):
            return result.is_right  # the student may have dealt with this case separately

    failures = [result for result in results if not result.is_right]
    if not agrees(failures[0]):
        return False
    # Two ways of making one mistake may part at an edge, so one in ten may differ.
    differences = [result for result in results if not agrees(result)]
    return len(differences) <= len(failures) // 10


def _nearness(
    args: tuple[Any, ...],
    got: Any,
    model: Function,
    mistakes: Mapping[str, Function],
    tolerance: float,
    sifting: trial.Trial,
) -> float:
    """Score a wrong result from 0 to 1, to tell the search which edits deserve a second one."""
    key = repr(args)
    if key not in sifting.remembered:
        known = []
        for mistake in mistakes.values():
            with suppress(ArithmeticError, LookupError, ValueError):
                known.append(mistake(*copy.deepcopy(args)))
        sifting.remembered[key] = model(*copy.deepcopy(args)), known
    wanted, known = sifting.remembered[key]
    if any(_same(got, result, tolerance) for result in known):
        return 0.9  # one known mistake away
    rows = _rows(got, wanted) if is_sequence(wanted) else None
    with suppress(TypeError, ValueError):  # some entries have no order
        if rows and arrangement(rows, list(wanted), partial(_same, tolerance=tolerance), ""):
            return 0.85  # the right values, out of place
    if not rows or len(rows) != len(wanted):
        return 0.1  # at least it returned
    right = [_same(g, w, tolerance) for g, w in zip(rows, wanted, strict=True)]
    return 0.2 + 0.6 * sum(right) / len(right)


def _same(got: Any, wanted: Any, tolerance: float) -> bool:
    if is_sequence(wanted):
        got = _rows(got, wanted)
        return (
            got is not None
            and len(got) == len(wanted)
            and all(_same(g, w, tolerance) for g, w in zip(got, wanted, strict=True))
        )
    got, wanted = (
        v.item() if isinstance(v, np.generic | np.ndarray) and v.size == 1 else v
        for v in (got, wanted)
    )
    if isinstance(wanted, Real) and not isinstance(got, int | float | str):
        with suppress(Wrong):
            got = as_number(got)
    if isinstance(wanted, Real) and not isinstance(wanted, Integral) and isinstance(got, Real):
        with suppress(OverflowError):  # an integer too long for a float
            if math.isnan(wanted):
                return math.isnan(got)
            if abs(float(wanted)) < _NOTHING:
                return abs(float(got)) < _NOTHING
            return math.isclose(got, wanted, rel_tol=tolerance)
    return not is_sequence(got) and bool(got == wanted)


def _rows(got: Any, wanted: Any) -> list[Any] | None:
    """Return the entries of a result that should be a list, or None if it is no list."""
    if not is_sequence(got):
        return None
    return list(got if len(wanted) and is_sequence(next(iter(wanted))) else lone_row(got))


def _difference(student: StudentFunction, result: _Result, tolerance: float) -> str:
    call = student.written(result.args)
    rows = _rows(result.got, result.wanted) if is_sequence(result.wanted) else None
    if rows is not None and len(rows) != len(result.wanted):
        length, due = len(rows), len(result.wanted)
        return tr(
            "{call} has length {length:,}, but should have length {due:,}.",
            call=call,
            length=length,
            due=due,
        )
    if rows is not None and len(rows) > 2:
        for index, pair in enumerate(zip(rows, result.wanted, strict=True)):
            if not _same(*pair, tolerance):
                got, wanted = map(shown, pair)
                return tr(
                    "{call}[{index}] is {got}, but should be {wanted}.",
                    call=call,
                    index=index,
                    got=got,
                    wanted=wanted,
                )
    got, wanted = shown(result.got), shown(result.wanted)
    return tr(
        "{call} returned {got}, but should return {wanted}.", call=call, got=got, wanted=wanted
    )


def _where_wrong(names: list[str], results: list[_Result]) -> str:
    """Say what sets the failing cases apart, if one argument does."""
    for at, name in enumerate(names[: len(results[0].args)]):
        if not all(isinstance(result.args[at], Real) for result in results):
            continue
        good = [result.args[at] for result in results if result.is_right]
        bad = [result.args[at] for result in results if not result.is_right]
        if len(set(good)) == 1 < len(good) and good[0] not in bad and len(set(bad)) > 1:
            return tr(
                "Of the inputs tried, it is right only where `{name}` is {value}.",
                name=name,
                value=shown(good[0]),
            )
        if min(len(set(good)), len(bad)) < 2 or len(good) < _ENOUGH_CASES:
            continue
        if len(set(bad)) == 1:
            value = shown(bad[0])
            return tr(
                "Of the inputs tried, it is wrong only where `{name}` is {value}.",
                name=name,
                value=value,
            )
        if min(bad) > 1000 * max(good) > 0:
            value = shown(max(good))
            return tr(
                "It is right for `{name}` up to {value}, but not when that is much larger.",
                name=name,
                value=value,
            )
    return ""


def _entries(value: Any) -> list[Any]:
    return list(lone_row(value)) if is_sequence(value) else [value]


def _has_text(value: Any) -> bool:
    return any(isinstance(entry, str) for entry in _entries(value))


def _pattern(results: list[_Result], name: str, tolerance: float) -> str:
    """Say what holds between the results and the right ones in every case, and in at least two."""

    def close(given: float, exact: float) -> bool:
        return _same(given, exact, tolerance)

    try:
        lists = [
            (list(map(as_number, _entries(r.got))), list(map(as_number, _entries(r.wanted))))
            for r in results
        ]
    except Wrong:
        return ""
    longer = [(got, wanted) for got, wanted in lists if len(set(wanted)) > 1]
    arranged = {arrangement(got, wanted, close, name) for got, wanted in longer}
    if len(longer) > 1 and len(arranged) == 1 and (sentence := arranged.pop()):
        return sentence
    if len(lists) < 2 or any(len(got) != len(wanted) for got, wanted in lists):
        return ""
    got, wanted = ([value for each in side for value in each] for side in zip(*lists, strict=True))
    if sentence := rounding(got, wanted, close, name) or relation(got, wanted, close, name):
        return sentence
    if all(isinstance(w, float) and _same(g, w, 1e-3) for g, w in zip(got, wanted, strict=True)):
        return tr("Every value is close, so something is only approximate where it must be exact.")
    if all(len(each) == 2 for each, _ in lists):
        if all(map(close, got[0::2], wanted[0::2])):
            return tr("The first of your two results is always right, so look at the second.")
        if all(map(close, got[1::2], wanted[1::2])):
            return tr("The second of your two results is always right, so look at the first.")
    return ""

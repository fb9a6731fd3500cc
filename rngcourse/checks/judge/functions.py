"""The judge of a function whose result is fixed by its arguments."""

import copy
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..._words import counted
from .. import trial
from ..student import shown
from ..verdict import Recognised, Refused, Wrong
from .forms import as_function, as_number, is_sequence, lone_row
from .relations import arrangement, relation
from .steps import Steps, compared

Function = Callable[..., Any]
# Agreeing with a mistake on fewer cases than this, before a crash, may be chance.
_ENOUGH_CASES = 3
_NOTHING = 1e-12  # what rounding may leave of 0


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
    student = as_function(given)
    results: list[tuple[tuple[Any, ...], Any]] = []
    crash = None
    models = [reference, *also]
    if sifting := trial.current():
        sifting.exact = True
    for case in cases:
        args = case if isinstance(case, tuple) else (case,)
        try:
            got = student(*copy.deepcopy(args))
        except Wrong as error:
            crash = error
            break
        results.append((args, got))
        if models:
            followed = models[0]
            models = [m for m in models if _same(got, m(*copy.deepcopy(args)), tolerance)]
        if not models and sifting:
            raise Wrong("It fails a case.")
    if crash and (models or isinstance(crash, Refused)):
        raise crash
    if models:
        return

    def imitates(mistake: Function) -> bool:
        # Two ways of making one mistake may part at an edge, so a rare difference is allowed.
        spare = right.count(False) // 10
        for index, (args, got) in enumerate(results):
            try:
                agrees = _same(got, mistake(*copy.deepcopy(args)), tolerance)
            except (ArithmeticError, LookupError, ValueError):
                agrees = right[index]  # the student may have dealt with this case separately
            spare -= not agrees
            if spare < 0 or (index == first and not agrees):
                return False
        return True

    # Compare with the model that the student followed for longest.
    pairs = [(got, followed(*copy.deepcopy(args))) for args, got in results]
    right = [_same(got, wanted, tolerance) for got, wanted in pairs]
    first = right.index(False)
    evidence = _difference(student.written(results[first][0]), *pairs[first], tolerance)
    cause = ""
    if not crash or len(results) >= _ENOUGH_CASES:
        known = (diagnosis for diagnosis, mistake in (mistakes or {}).items() if imitates(mistake))
        if diagnosis := next(known, ""):
            raise Recognised(f"{evidence} {diagnosis}")
        cause = _pattern(pairs, tolerance)
    partly = _where_right(student.parameters, [args for args, _ in results], right)
    wrong = Wrong(" ".join(filter(None, [evidence, *([cause] if cause else [partly, otherwise])])))
    if steps:
        args = results[first][0]
        variables = student.variables(copy.deepcopy(args))
        wrong.aid = compared(variables, steps(*args), partial(_same, tolerance=tolerance))
    raise wrong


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
    if isinstance(wanted, Real) and not isinstance(got, int | float):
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


def _difference(call: str, got: Any, wanted: Any, tolerance: float) -> str:
    rows = _rows(got, wanted) if is_sequence(wanted) else None
    if rows is not None and len(rows) != len(wanted):
        return f"{call} returned {counted(len(rows), 'value')}, not {len(wanted):,}."
    if rows is not None and len(rows) > 2:
        for index, (g, w) in enumerate(zip(rows, wanted, strict=True)):
            if not _same(g, w, tolerance):
                return f"{call}[{index}] is {shown(g)}, but should be {shown(w)}."
    return f"{call} returned {shown(got)}, but should return {shown(wanted)}."


def _where_right(names: list[str], cases: list[tuple[Any, ...]], right: list[bool]) -> str:
    """Say how many cases are right, and what sets the others apart, if one argument does."""
    count = f"It is right for {sum(right)} of the {len(right)} inputs tried"
    for name, column in zip(names, zip(*cases, strict=False), strict=False):
        if not all(isinstance(value, Real) for value in column):
            continue
        good = [value for value, ok in zip(column, right, strict=True) if ok]
        bad = [value for value, ok in zip(column, right, strict=True) if not ok]
        if min(len(set(good)), len(bad)) < 2 or len(good) < _ENOUGH_CASES:
            continue
        if len(set(bad)) == 1:
            return f"{count}, and wrong only where {name} = {shown(bad[0])}."
        if min(bad) > 1000 * max(good) > 0:
            return f"{count}: those with {name} up to {shown(max(good))}, and none with more."
    return f"{count}." * any(right)


def _pattern(pairs: list[tuple[Any, Any]], tolerance: float) -> str:
    """Say what holds between the results and the right ones in every case, if anything does."""

    def close(given: float, exact: float) -> bool:
        return _same(given, exact, tolerance)

    def numbers(value: Any) -> list[float]:
        return [as_number(v) for v in (lone_row(value) if is_sequence(value) else [value])]

    try:
        lists = [(numbers(got), numbers(wanted)) for got, wanted in pairs]
    except Wrong:
        return ""
    longer = [(got, wanted) for got, wanted in lists if len(set(wanted)) > 1]
    arranged = {arrangement(got, wanted, close) for got, wanted in longer}
    if len(arranged) == 1 and (words := arranged.pop()):
        return f"Each result {words}"
    if len(lists) < 2 or any(len(got) != len(wanted) for got, wanted in lists):
        return ""
    got, wanted = ([value for each in side for value in each] for side in zip(*lists, strict=True))
    if words := relation(got, wanted, close):
        return f"Each value {words}"
    if all(isinstance(w, float) and _same(g, w, 1e-3) for g, w in zip(got, wanted, strict=True)):
        return "Every value is close, so something is only approximate where it must be exact."
    if all(len(each) == 2 for each, _ in lists):
        for index in (0, 1):
            if all(map(close, got[index::2], wanted[index::2])):
                return f"Entry [{index}] is right every time."
    return ""

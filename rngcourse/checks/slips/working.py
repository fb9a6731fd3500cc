"""What a number worked by hand would be after one slip in the working, or if it stopped short.

A working is a function whose variables have telling names, since a student may be shown them.
"""

import ast
import inspect
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from ..._language import tr
from ..._words import listed
from .edits import edits
from .kinds import Slip
from .meter import Exhausted, Meter
from .source import Program
from .trees import Changes, expression, statement, substituted

_BY_HAND = {
    *(Slip.BRACKETS, Slip.FUNCTION, Slip.SIGN, Slip.CONDITION, Slip.ROOT),
    *(Slip.UPSIDE_DOWN, Slip.SWAPPED, Slip.COMPLEMENT, Slip.EXTRA),
}
# The more slips are tried, the likelier that one gives a student's number by chance. So these,
# and any edit that adds a step, are tried only against an answer with many figures to match.
_RARER = {Slip.ROUNDING, Slip.OFF_BY_ONE, Slip.FACTOR, Slip.OPERATOR, Slip.VARIABLE}
_ENOUGH_FIGURES, _MANY_FIGURES = 3, 4
_MOST_STEPS = 2  # to name more would point nowhere
_ALLOWANCE = 20_000

Working = partial[Any]


def stopped_short(working: Working, matches: Callable[[Any], bool]) -> str:
    """Name the step of the working that `matches`, if there is one."""
    with suppress(OSError):
        program = Program(working.func, helpers=False)
        last = getattr(program.definitions[0].tree, "body", [])[-1]
        values = _run(program, {last: statement("return locals()")}, working, Meter()) or {}
        given = inspect.signature(working.func).parameters
        for name, value in values.items():
            if name not in given and matches(value):
                return tr(
                    "That is only a step on the way, `{name}`: carry on from there.", name=name
                )
    return ""


def slipped(working: Working, matches: Callable[[Any], bool], figures: int) -> str:
    """Quote a faulty step that gives a result which `matches` to so many wrong `figures`.

    One number cannot prove how it was reached, so this says only what the step would give.
    """
    if figures < _ENOUGH_FIGURES:
        return ""
    try:
        program, meter = Program(working.func, helpers=False), Meter()
    except OSError:
        return ""
    tree = program.definitions[0].tree
    steps = [node for node in ast.walk(tree) if isinstance(node, ast.Assign)]
    step_of = {part: step for step in steps for part in ast.walk(step)}
    every = [e for e in edits(tree) if e.slip in _BY_HAND | _RARER and e.place in step_of]
    common = [edit for edit in every if edit.slip in _BY_HAND and not edit.adds_a_step]
    rare = [edit for edit in every if edit not in common] if figures >= _MANY_FIGURES else []
    for tried in (common, rare):
        found = [edit for edit in tried if matches(_run(program, edit.changes, working, meter))]
        faulty = {ast.unparse(substituted(step_of[e.place], e.changes)) for e in found}
        names = dict.fromkeys(f"`{ast.unparse(step_of[e.place].targets[0])}`" for e in found)
        if len(faulty) == 1 and tried is common:
            return tr("The faulty step `{step}` would give just that.", step=faulty.pop())
        if len(names) > _MOST_STEPS:
            break
        if found:  # several slips give the same number, so no one of them is shown
            return tr(
                "A slip in working out {names} would give just that.", names=listed(names, "or")
            )
    return ""


def rounded_early(working: Working, matches: Callable[[Any], bool]) -> str:
    """Name a step before the last which, if it is rounded, gives a result that `matches`."""
    try:
        program, meter = Program(working.func, helpers=False), Meter()
    except OSError:
        return ""
    steps = [s for s in ast.walk(program.definitions[0].tree) if isinstance(s, ast.Assign)]
    for step in steps[:-1]:
        for places in (1, 2, 3):
            rounded = expression(f"round(X, {places})", X=step.value)
            if matches(_run(program, {step.value: rounded}, working, meter)):
                name = ast.unparse(step.targets[0])
                return tr(
                    "Rounding `{name}` would give just that, so keep more figures on the way.",
                    name=name,
                )
    return ""


def _run(program: Program, changes: Changes, working: Working, meter: Meter) -> Any:
    meter.allow(_ALLOWANCE)
    with suppress(Exception, Exhausted):
        return program.function(changes, meter)(*working.args, **working.keywords)
    return None

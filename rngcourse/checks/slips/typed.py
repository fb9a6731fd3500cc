"""Finding the slip in a working that a student has typed out, such as `(36 + 14) / 20`."""

import ast
import builtins
import math
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ..._language import tr
from ..cells import last_cell_to_set, quotation, shell
from ..trial import Trial
from ..verdict import WrongValue
from .edits import edits
from .flow import worked_out_from
from .found import Found, short_text
from .kinds import Edit, Slip
from .probe import Probe, Scope, alike, numbers_in, plain
from .search import Check
from .source import Program
from .trees import Changes, statement, substituted, with_fields
from .working import Working

_SECONDS = 1.0
_CLOSE = 2e-5  # far closer than an answer need be, so that chance does not give it
# The cell is run again and again, so it is lent nothing that reaches beyond itself.
_MODULES = ("math", "numpy", "statistics", "fractions")
_BUILT_INS = (
    *("abs", "divmod", "enumerate", "float", "int", "len", "list", "map", "max", "min", "pow"),
    *("print", "range", "reversed", "round", "sorted", "str", "sum", "tuple", "zip", "__import__"),
)
_ACTS_OUTSIDE = ("save", "load", "tofile", "dump", "random", "set", "mem")


def find_misreading(names: Sequence[str], answers: Sequence[Any], check: Check) -> Found | None:
    """Return where Python reads the cell otherwise than was meant, if then the check passes."""
    cell, deadline = last_cell_to_set(names), time.process_time() + _SECONDS
    tree = ast.parse(cell)

    def answers_after(changes: Changes) -> Any:
        probe = Probe(substituted(tree, changes).body, _new_scope, _SECONDS)
        return probe.run(lambda scope: [scope[name] for name in names], watched=False).result

    if not _may_be_run(tree) or not alike(plain(answers_after({}), 3), plain(answers, 3)):
        return None
    every = edits(with_fields(statement("def cell(): pass"), body=tree.body))
    # Moving a `//` to the end can make its loss too small to see, so it is tried before brackets.
    for edit in sorted(every, key=lambda edit: edit.slip is not Slip.ROUNDING):
        if _is_a_misreading(edit) and time.process_time() < deadline:
            with suppress(Exception), Trial().running():
                check(answers_after(edit.changes))
                line = edit.place.lineno
                sentence = tr(
                    "Look at line {line}: one small change there makes the answer right.", line=line
                )
                return Found(sentence, tr(edit.slip.value), [quotation(cell, edit.place)])
    return None


def _is_a_misreading(edit: Edit) -> bool:
    """Other edits are so many that one of them could give a number by chance."""
    is_a_floor = isinstance(getattr(edit.place, "op", None), ast.FloorDiv)
    return edit.slip in (Slip.BRACKETS, Slip.INDENT) or (edit.slip is Slip.ROUNDING and is_a_floor)


def find_wrong_number(value: WrongValue, given: Any) -> Found | None:
    """Return the place at which one of the right working's own numbers gives the answer."""
    cell = last_cell_to_set([value.name])
    tree = ast.parse(cell)
    if not (value.working and _may_be_run(tree)):
        return None
    probe = Probe(tree.body, _new_scope, _SECONDS)

    def answer(scope: Scope) -> list[Any]:
        return _entries(plain(scope[value.name]))

    unedited, wanted = probe.run(answer), _entries(plain(value.expected))
    if not alike(unedited.result, _entries(plain(given))):
        return None  # the answer has changed since that cell was run
    as_far = value.first_wrong + 1
    earlier, entry = unedited.result[: as_far - 1], wanted[as_far - 1]
    known = _values_in(value.working)
    steps = [
        number for number in known if not any(alike(abs(number), abs(each)) for each in wanted)
    ]

    def is_mended_by(place: ast.expr, number: float) -> bool:
        if not probe.has_time:
            return False
        result = probe.run(answer, {place: lambda own, turn: number}, watched=False).result or []
        return alike(result[:as_far], [*earlier, entry], _CLOSE)

    # A number that the right working has too is less likely to be the slip.
    strange = [
        place
        for place, (own, *later) in unedited.values.items()
        if type(own) in (int, float) and not later and not any(alike(own, k) for k in known)
    ]
    found = [place for place in strange if any(is_mended_by(place, step) for step in steps)]
    # If two separate numbers would each do, only what they are both part of is shown to be wrong.
    behind = {place: worked_out_from(place, tree) for place in found}
    innermost = {place for place in found if behind[place] & set(found) == {place}}
    place = next((place for place in found if innermost <= behind[place]), None)
    if place is None or not (part := short_text(cell, place)):
        return None
    sentence = tr(
        "Look at `{part}` in line {line}: with the right number there, {name} is right.",
        part=part,
        line=place.lineno,
        name=value.entry,
    )
    return Found(sentence, "", [quotation(cell, place)])


def _may_be_run(cell: ast.Module) -> bool:
    return bool(cell.body) and all(map(_is_arithmetic, ast.walk(cell)))


def _is_arithmetic(node: ast.AST) -> bool:
    match node:
        case ast.Import(names=names):
            return all(alias.name in _MODULES for alias in names)
        case ast.ImportFrom(module=module):
            return module in _MODULES
        case ast.Attribute(attr=name) | ast.Name(id=name):
            return not name.startswith(("__", *_ACTS_OUTSIDE))
    return True


def _new_scope() -> Scope:
    """Return the usual imports, and the notebook's own numbers and mathematical functions."""
    names = shell().user_ns if shell() else {}
    lent = {
        name: value
        for name, value in names.items()
        if isinstance(value, int | float | np.ufunc) or getattr(value, "__self__", None) is math
    }
    built_ins = {name: getattr(builtins, name) for name in _BUILT_INS}
    return {"math": math, "np": np, **lent, "__builtins__": built_ins}


def _entries(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _values_in(working: Working) -> list[float]:
    """Return every number that comes up in the right working."""
    program = Program(working.func, helpers=False)
    (definition,) = program.definitions
    run = Probe([definition.tree], program.new_scope).run(
        lambda scope: scope[definition.name](*working.args, **working.keywords)
    )
    return list(dict.fromkeys(numbers_in(list(run.values.values()))))

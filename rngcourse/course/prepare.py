"""Letting a lab or a check run, although the cells above it have not.

Just before a cell runs, the page calls `supply` in the kernel (see `jupyter/extensions`). A name
that the cell uses and Python lacks is then defined from the course's own cells above it. A cell
that the student has written or edited is never run here.
"""

import ast
import json
import symtable
import sys
from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from IPython.core.getipython import get_ipython

from .._language import set_language
from .cells import Cell

_DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef)


@dataclass(frozen=True)
class _Step:
    """An import or a `def` by itself, or else a whole cell for the sake of its variables."""

    code: str
    binds: frozenset[str]
    uses: frozenset[str]
    is_definition: bool
    is_students: bool


def supply(cells: str, language: str = "en") -> None:
    """Define what the last of `cells` lacks. They are JSON: an id and a text for each."""
    shell: Any = get_ipython()
    try:
        _speak(language)
    except (ImportError, ValueError) as error:  # its catalogue is missing, or could not be fetched
        _tell_next_cell(shell, str(error))
    *above, cell = _read(cells)
    for step in _needed(cell, above, shell.user_ns):
        if step.is_students:
            continue
        present = dict(shell.user_ns)
        try:
            # Under a name from IPython, so that tracebacks and checks can show the lines.
            exec(compile(step.code, shell.compile.cache(step.code), "exec"), shell.user_ns)
        except Exception as error:
            _tell_next_cell(shell, f"{type(error).__name__}: {error}")
            return
        finally:
            shell.user_ns.update(present)


def can_start(cells: str) -> bool:
    """Whether the last of `cells` involves none of the student's own code."""
    *above, cell = _read(cells)
    return cell.as_built and not any(s.is_students for s in _needed(cell, above, ()))


@cache
def _speak(language: str) -> None:
    """Only once, so that a student's own `rc.set_language` stands."""
    if language != "en":
        set_language(language)


def _read(cells: str) -> list[Cell]:
    return [Cell(True, source, id) for id, source in json.loads(cells)]


def _needed(cell: Cell, above: list[Cell], defined: Container[str]) -> list[_Step]:
    """Return the steps that last bind the cell's missing names, and theirs, in order."""
    binds, uses = _names(cell.source)
    missing = set(uses)
    # Another cell's variable, such as a generator, may have been changed by the cells between.
    with_variables = bool((binds | uses) & {"labs", "check"})
    needed = []
    for step in reversed(
        [step for earlier in above for step in _steps(earlier.source, earlier.id)]
    ):
        wanted = {name for name in missing & step.binds if name not in defined}
        missing -= wanted
        if wanted and (step.is_definition or with_variables):
            needed.append(step)
            if not step.is_students:
                missing |= step.uses
    return needed[::-1]


@lru_cache(maxsize=256)
def _steps(source: str, id: str) -> list[_Step]:
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError):
        return []
    is_students = not Cell(True, source, id).as_built
    lines = source.split("\n")
    steps = []
    for statement in statements:
        if isinstance(statement, _DEFINITIONS):
            first = min(n.lineno for n in [statement, *getattr(statement, "decorator_list", [])])
            code = "\n".join(lines[first - 1 : statement.end_lineno])
            steps.append(_Step(code, *_names(code), True, is_students))
    binds, uses = _names(source)
    variables = binds.difference(*(step.binds for step in steps))
    # Before its definitions, so that one of those can have a variable of the same cell.
    return [_Step(source, variables, uses, False, is_students), *steps]


def _names(code: str) -> tuple[frozenset[str], frozenset[str]]:
    """Return the global names that the code binds, and the others that it uses."""
    try:
        table = symtable.symtable(code, "cell", "exec")
    except (SyntaxError, ValueError):  # running the cell will say so
        return frozenset(), frozenset()
    binds = {s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()}
    return frozenset(binds), frozenset(_globals_in(table)) - binds


def _globals_in(table: symtable.SymbolTable) -> Iterator[str]:
    yield from (symbol.get_name() for symbol in table.get_symbols() if symbol.is_global())
    for inner in table.get_children():
        yield from _globals_in(inner)


def _tell_next_cell(shell: Any, cause: str) -> None:
    """Nobody sees this request's output, and the cell's own NameError would hide the cause."""

    def tell(_info: object) -> None:
        shell.events.unregister("pre_run_cell", tell)
        print(cause, file=sys.stderr)

    shell.events.register("pre_run_cell", tell)

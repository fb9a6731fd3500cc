"""Running code while watching each of its expressions, or giving some of them other values."""

import ast
import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..tracer import EDITED
from ..watchdog import Interruption
from .meter import Exhausted, Meter
from .trees import called, expression, with_children, with_fields

_VALUES = (
    *(ast.Name, ast.Attribute, ast.Subscript, ast.Call, ast.List, ast.Tuple, ast.ListComp),
    *(ast.BinOp, ast.UnaryOp, ast.Compare, ast.IfExp, ast.JoinedStr),
)
_ALLOWANCE = 400_000  # of the meter's units, for one run
_MOST_ENTRIES = 300

Scope = dict[str, Any]
Overrides = Mapping[ast.expr, Callable[[Any, int], Any]]
"""For a place, what it is to give, from its own value and the number of times it has run."""
NO_OVERRIDES: Overrides = {}


@dataclass(frozen=True)
class Run:
    result: Any
    """None if the code failed, or did too much work."""
    values: Mapping[ast.expr, list[Any]]
    """What each place gave, turn by turn."""

    @property
    def is_whole(self) -> bool:
        """Whether no loop ran for too many turns to note."""
        return all(len(turns) <= _MOST_ENTRIES for turns in self.values.values())


class Probe:
    """`new_scope` gives the globals for one run, in which the statements are carried out."""

    def __init__(
        self,
        statements: Sequence[ast.stmt],
        new_scope: Callable[[], Scope],
        seconds: float = math.inf,
    ) -> None:
        self.places = [place for statement in statements for place in _places(statement)]
        self._meter = Meter()
        self._meter.deadline = time.process_time() + seconds
        self._new_scope = new_scope
        self._number_of = {place: at for at, place in enumerate(self.places)}
        body = [self._meter.counting(self._watched(statement)) for statement in statements]
        self._code = compile(ast.Module(body, []), EDITED, "exec")

    @property
    def has_time(self) -> bool:
        """Once its seconds of processor time are over, every run that loops or calls fails."""
        return time.process_time() < self._meter.deadline

    def run(
        self,
        finish: Callable[[Scope], Any],
        overrides: Overrides = NO_OVERRIDES,
        *,
        watched: bool = True,
    ) -> Run:
        """Run the statements, and then `finish` for the result. It is quicker if not `watched`."""
        values: dict[ast.expr, list[Any]] = defaultdict(list)

        def seen(number: int, value: Any) -> Any:
            place = self.places[number]
            if place in overrides:
                value = overrides[place](value, len(values[place]))
            elif not watched:
                return value
            if len(values[place]) <= _MOST_ENTRIES:
                values[place].append(plain(value))
            return value

        scope = self._new_scope() | self._meter.names | {"_seen_": seen}
        self._meter.allow(_ALLOWANCE)
        with suppress(Exception, SystemExit, Exhausted, Interruption):
            exec(self._code, scope)
            return Run(finish(scope), dict(values))
        return Run(None, dict(values))

    def _watched(self, node: ast.AST) -> Any:
        new = with_children(node, self._watched)
        if node not in self._number_of:
            return new
        number = with_fields(expression("0"), value=self._number_of[node])
        return expression("_seen_(N, X)", N=number, X=new)


def plain(value: Any, depth: int = 2) -> Any:
    """Return a copy made of Python's numbers, text and lists, or None if there is no short one."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist() if value.size <= _MOST_ENTRIES else None
    if isinstance(value, list | tuple | range) and depth:
        is_long = bool(value[_MOST_ENTRIES:])
        return None if is_long else [plain(entry, depth - 1) for entry in value]
    return value if isinstance(value, int | float | str) else None


def numbers_in(value: Any) -> Iterator[float]:
    if type(value) in (int, float):
        yield value
    elif isinstance(value, list):
        for entry in value:
            yield from numbers_in(entry)


def alike(first: Any, second: Any, tolerance: float = 1e-9) -> bool:
    """Whether two plain values agree: floats but for rounding, and all else exactly."""
    if isinstance(first, list) and isinstance(second, list):
        pairs = zip(first, second, strict=False)
        return len(first) == len(second) and all(alike(*pair, tolerance) for pair in pairs)
    if {type(first), type(second)} in ({float}, {float, int}):
        with suppress(OverflowError):
            return bool(abs(first - second) <= tolerance * abs(second) + 1e-12)
    return first is not None and bool(first == second)


def _places(node: ast.AST) -> Iterator[ast.expr]:
    """Yield the expressions that stand for a value, each after those inside it."""
    if isinstance(node, ast.pattern | ast.arguments) or called(node) == "print":
        return
    for field, content in ast.iter_fields(node):
        for child in content if isinstance(content, list) else [content]:
            if isinstance(child, ast.AST):
                yield from _places(child)
                if isinstance(child, ast.expr) and _is_a_value(child, node, field):
                    yield child


def _is_a_value(node: ast.expr, parent: ast.AST, field: str) -> bool:
    if isinstance(node, ast.Constant):
        return type(node.value) in (int, float)
    return (
        isinstance(node, _VALUES)
        and isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
        and field not in ("func", "type", "format_spec", "returns", "annotation")
        and not isinstance(parent, ast.Expr)
        and not (isinstance(node, ast.Name) and isinstance(parent, ast.Attribute))
        and not (isinstance(node, ast.Tuple) and field == "slice")
        and not (isinstance(getattr(parent, "ctx", None), ast.Store) and field == "value")
    )

"""Counting the work that edited code does, and refusing any one step that would be enormous.

An edit may turn a remainder into a power, or make a list double at every step. No watchdog can
stop a single operation, so each that could be huge is checked before it runs. Work is counted
rather than timed, so that a search ends at the same place on every machine.
"""

import ast
import math
import operator
import random
import re
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..sizes import items_in
from .trees import called, expression, loaded, statement, with_children, with_fields

_MOST_BITS = 20_000
_MOST_ITEMS = 3_000_000  # in one list or array, and in all that one trial adds to its lists
# What a call is charged, by how its function is written. Work inside a library is not counted.
_CALL_COSTS = [
    (re.compile(r"(rc|stats|scipy|statistics|np\.random|np\.linalg)\.|.*corrcoef$"), 600),
    (re.compile(r".*\.(mean|std|var)$"), 300),
    (re.compile(r"(?!rng\.).*\.(random|raw|uniform)$"), 150),
    (re.compile(r"_?np_?\."), 60),
    (re.compile(r".*\."), 20),
    (re.compile(""), 8),
]
_UNITS_PER_POLL = 20_000
_GUARDS = {ast.Pow: "_power_", ast.Mult: "_times_", ast.LShift: "_shift_"}
# A row and a column make a whole table between them, and so do the arguments of these functions.
_PAIRINGS = {ast.Add: "_plus_", ast.Sub: "_minus_", ast.Div: "_over_", ast.MatMult: "_dot_"}
_SQUARING = {"outer", "meshgrid", "kron", "diag", "eye", "identity", "convolve", "correlate", "tri"}
_KEEPING = {"append", "appendleft", "extend", "insert"}
# Functions whose work grows with an integer argument.
_COUNTING = {
    *("arange", "linspace", "zeros", "ones", "empty", "full", "repeat", "tile"),
    *("random", "uniform", "raw", "rand", "randn", "normal", "standard_normal", "rvs", "spawn"),
    *("factorial", "comb", "perm", "bincount", "histogram", "array_split", "resize", "round"),
}
# Any other function of a library is refused a huge integer, in case that is a size. These are not.
_ANY_INTEGER = {
    *vars(math),
    *(name for name, value in vars(np).items() if isinstance(value, np.ufunc | type)),
    *("array", "asarray", "dot", "index", "count", "get", "add", "remove", "format", "advance"),
    *("default_rng", "seed", "SeedSequence", "PCG64", "Random", "RandomState", "generator"),
    *("LCG", "spectral_test", "hull_dobell"),
} - {"ndarray"}
_IMPORTED_SAMPLERS = {*dir(np.random.RandomState), *dir(random.Random)} - _ANY_INTEGER


class Exhausted(BaseException):
    """The allowance has run out. Not an Exception, which the edited code might catch."""


class Meter:
    """A unit of work is about one node of a syntax tree, run once."""

    def __init__(self) -> None:
        self.used = 0
        self.deadline = math.inf
        """In processor time. Libraries do work that cannot be counted, so this is a last resort."""
        self._limit = self._next_look = 0
        self._items_kept = 0.0
        self._counted: dict[ast.AST, Any] = {}
        self._costs: dict[ast.AST, int] = {}
        self.names = {
            "_spend_": self.spend,
            "_sized_": self._sized,
            "_count_": self._count,
            "_kept_": self._kept,
            "_squared_": self._squared,
            "_plus_": partial(self._paired, operator.add),
            "_minus_": partial(self._paired, operator.sub),
            "_over_": partial(self._paired, operator.truediv),
            "_dot_": partial(self._paired, operator.matmul),
            "_modest_": self._modest,
            "_power_": _power,
            "_times_": _times,
            "_shift_": _shift,
        }

    def allow(self, units: int) -> None:
        self._limit, self._next_look = self.used + units, self.used
        self._items_kept = 0

    def spend(self, units: int) -> bool:
        self.used += units
        if self.used > self._next_look:
            if self.used > self._limit or time.process_time() > self.deadline:
                raise Exhausted
            self._next_look = min(self._limit, self.used + _UNITS_PER_POLL)
        return True

    def counting(self, node: ast.AST) -> Any:
        """Return a tree that does the same, but reports to this meter."""
        if node not in self._counted:
            self._counted[node] = _guarded(with_children(node, self.counting), self._cost(node))
        return self._counted[node]

    def _cost(self, node: ast.AST) -> int:
        if node not in self._costs:
            own = int(isinstance(node, ast.expr | ast.stmt))
            if isinstance(node, ast.Call):
                written = ast.unparse(node.func)
                own = next(cost for pattern, cost in _CALL_COSTS if pattern.match(written))
            self._costs[node] = own + sum(map(self._cost, ast.iter_child_nodes(node)))
        return self._costs[node]

    def _sized(self, value: Any) -> Any:
        kind = type(value)
        if kind is float or kind is int:
            return value
        if kind in (list, tuple, range, str, np.ndarray):
            items = len(value) if kind in (range, str) else items_in(value)
            if items > _MOST_ITEMS or _bits_in_array(value) > _MOST_BITS:
                raise Exhausted
            self.spend(int(items // 4 if kind is np.ndarray else items))
        elif kind.__module__ == "itertools":
            return (item for item in value if self.spend(2))
        return value

    def _kept(self, value: Any) -> Any:
        """Guard what goes into a list. Numbers need no limit: the allowance is one."""
        if type(value) is not float:
            self._items_kept += items_in(value)
            if self._items_kept > _MOST_ITEMS:
                raise Exhausted
        return self._sized(value)

    def _squared(self, value: Any) -> Any:
        side = value if type(value) is int else items_in(value)
        if side**2 > _MOST_ITEMS:
            raise Exhausted
        return self._sized(value)

    def _paired(self, operation: Callable[[Any, Any], Any], first: Any, second: Any) -> Any:
        if type(first) in (float, int) and type(second) in (float, int):
            return operation(first, second)
        _refuse_a_huge_table(first, second)
        return self._sized(operation(first, second))

    def _modest(self, value: Any) -> Any:
        _as_a_size(value, int | np.integer)
        return self._sized(value)

    def _count(self, value: Any) -> Any:
        # Some generators make each value in Python.
        self.spend(6 * _as_a_size(value, int | float | np.number))
        return self._sized(value)


def _as_a_size(value: Any, numbers: Any) -> int:
    """Return how many items a length or a shape of such numbers asks for, unless it is too many."""
    lengths = value if isinstance(value, tuple) else [value]
    if not all(isinstance(length, numbers) for length in lengths):
        return 0
    if (items := abs(math.prod(map(int, lengths)))) > _MOST_ITEMS:
        raise Exhausted
    return items


def _guarded(node: Any, cost: int) -> Any:
    match node:
        case ast.For() | ast.While() | ast.FunctionDef():
            return with_fields(node, body=[statement("_spend_(N)", N=_number(cost)), *node.body])
        case ast.Lambda():
            return with_fields(
                node, body=expression("_spend_(N) and X", N=_number(cost), X=node.body)
            )
        case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
            spend = expression("_spend_(N)", N=_number(cost))
            loops = [with_fields(loop, ifs=[spend, *loop.ifs]) for loop in node.generators]
            return with_fields(node, generators=loops)
        case ast.ExceptHandler(type=None) | ast.ExceptHandler(type=ast.Name(id="BaseException")):
            return with_fields(node, type=expression("Exception"))
        case ast.BinOp(op=op) if type(op) in _GUARDS:
            return expression(f"{_GUARDS[type(op)]}(A, B)", A=node.left, B=node.right)
        case ast.AugAssign(op=op) if type(op) in _GUARDS:
            template = f"X = {_GUARDS[type(op)]}(A, B)"
            return statement(template, X=node.target, A=loaded(node.target), B=node.value)
        case ast.BinOp(left=ast.Constant()) | ast.BinOp(right=ast.Constant()):
            return node
        case ast.BinOp(op=op) if type(op) in _PAIRINGS:
            return expression(f"{_PAIRINGS[type(op)]}(A, B)", A=node.left, B=node.right)
        case ast.AugAssign() | ast.Starred(ctx=ast.Load()):
            return with_fields(node, value=_through("_sized_", node.value))
        case ast.Compare(ops=[ast.In() | ast.NotIn()]):
            return with_fields(node, comparators=[_through("_sized_", node.comparators[0])])
        case ast.Call(func=ast.Name(id="pow")):
            return with_fields(node, func=expression("_power_"))
        case ast.Call(args=[_, _, *_]) if called(node) in ("rand", "randn"):  # lengths, not a shape
            return expression(
                "F(*_count_(X))", F=node.func, X=with_fields(expression("()"), elts=node.args)
            )
        case ast.Call() if called(node) != "len":
            guard = _guard_for_arguments(node)
            named = [with_fields(k, value=_through(guard, k.value)) for k in node.keywords]
            return with_fields(node, args=[_through(guard, a) for a in node.args], keywords=named)
    return node


def _guard_for_arguments(call: ast.Call) -> str:
    name = called(call)
    if name in _KEEPING and ast.unparse(call.func) not in ("np.append", "np.insert"):
        return "_kept_"
    if name in _SQUARING:
        return "_squared_"
    if name in _COUNTING:
        return "_count_"
    is_a_library = isinstance(call.func, ast.Attribute) or name in _IMPORTED_SAMPLERS
    return "_modest_" if is_a_library and name not in _ANY_INTEGER else "_sized_"


def _bits_in_array(value: Any) -> int:
    """The length of the longest entry, in an array that holds Python's own integers."""
    if type(value) is not np.ndarray or value.dtype != object:
        return 0
    return max((entry.bit_length() for entry in value.flat if type(entry) is int), default=0)


def _refuse_a_huge_table(first: Any, second: Any) -> None:
    sizes = items_in(first), items_in(second)
    if max(sizes) > _MOST_ITEMS:
        raise Exhausted
    if math.prod(sizes) > _MOST_ITEMS and np.ndarray in (type(first), type(second)):
        shape = np.broadcast_shapes(np.shape(first), np.shape(second))
        if math.prod(shape) > _MOST_ITEMS:
            raise Exhausted


def _number(value: int) -> ast.expr:
    return with_fields(expression("0"), value=value)


def _through(guard: str, node: ast.expr) -> ast.expr:
    return node if isinstance(node, ast.Starred) else expression(f"{guard}(X)", X=node)


def _power(base: Any, exponent: Any, modulus: Any = None) -> Any:
    if modulus is None and not isinstance(base, float) and hasattr(exponent, "denominator"):
        exact = [getattr(base, part, 1) for part in ("numerator", "denominator")]
        growth = max(int(part).bit_length() - 1 for part in exact)
        if growth * abs(exponent) > _MOST_BITS:
            raise Exhausted
    if (bits := _bits_in_array(base)) and bits * np.max(np.abs(exponent)) > _MOST_BITS:
        raise Exhausted
    if _bits_in_array(exponent) > _MOST_BITS.bit_length():
        raise Exhausted
    return pow(base, exponent, modulus)


def _times(first: Any, second: Any) -> Any:
    if type(first) is int and type(second) is int:
        if first.bit_length() + second.bit_length() > _MOST_BITS:
            raise Exhausted
    elif type(first) is not float and type(second) is not float:
        _refuse_a_huge_table(first, second)
        if _bits_in_array(first) + _bits_in_array(second) > _MOST_BITS:
            raise Exhausted
        for items, count in ((first, second), (second, first)):
            repeats = isinstance(items, list | tuple | str) and isinstance(count, int | np.integer)
            if repeats and len(items) * int(count) > _MOST_ITEMS:
                raise Exhausted
    return first * second


def _shift(value: Any, places: Any) -> Any:
    if isinstance(value, int) and value.bit_length() + places > _MOST_BITS:
        raise Exhausted
    return value << places

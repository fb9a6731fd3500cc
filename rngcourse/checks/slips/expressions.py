"""Edits within an expression. Each rule yields a kind of slip, and the node's replacement."""

import ast
import math
from collections.abc import Iterator
from typing import Any

from .kinds import Slip
from .trees import called, expression, statement, with_fields

Rewrites = Iterator[tuple[Slip, Any]]

_OPERATORS: dict[type, list[tuple[Slip, type]]] = {
    ast.Add: [(Slip.SIGN, ast.Sub), (Slip.OPERATOR, ast.Mult), (Slip.OPERATOR, ast.BitXor)],
    ast.Sub: [(Slip.SIGN, ast.Add)],
    ast.Mult: [(Slip.OPERATOR, op) for op in (ast.Div, ast.Pow, ast.Add)],
    ast.Div: [(Slip.ROUNDING, ast.FloorDiv), (Slip.OPERATOR, ast.Mult), (Slip.OPERATOR, ast.Mod)],
    ast.FloorDiv: [(Slip.ROUNDING, ast.Div), (Slip.OPERATOR, ast.Mod)],
    ast.Mod: [(Slip.OPERATOR, op) for op in (ast.FloorDiv, ast.Div, ast.BitAnd)],
    ast.Pow: [(Slip.OPERATOR, ast.Mult), (Slip.OPERATOR, ast.BitXor)],
    ast.LShift: [(Slip.OPERATOR, ast.RShift)],
    ast.RShift: [(Slip.OPERATOR, ast.LShift)],
    ast.BitXor: [(Slip.CARET, ast.Pow)],
    ast.BitAnd: [(Slip.OPERATOR, ast.Mod)],
    ast.BitOr: [(Slip.OPERATOR, ast.BitXor), (Slip.OPERATOR, ast.BitAnd)],
}
_BOUNDARIES: dict[type, type] = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_COMPARISONS: dict[type, list[type]] = {
    ast.Lt: [ast.Gt, ast.GtE],
    ast.LtE: [ast.GtE, ast.Gt, ast.Eq],
    ast.Gt: [ast.Lt, ast.LtE, ast.NotEq],
    ast.GtE: [ast.LtE, ast.Lt, ast.Eq],
    ast.Eq: [ast.NotEq, ast.GtE, ast.LtE],
    ast.NotEq: [ast.Eq, ast.Lt],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
_LOOKALIKES = [
    ("log", "log10", "log2"),
    ("log", "log1p"),
    ("log", "exp"),
    ("sin", "cos"),
    ("cumsum", "array"),
    ("min", "max"),
    ("minimum", "maximum"),
    ("min", "minimum"),
    ("max", "maximum"),
    ("sum", "mean", "prod"),
    ("sum", "max"),
    ("sum", "len"),
    ("std", "var"),
    ("any", "all"),
    ("bisect_left", "bisect_right"),
]
_ROUNDERS = {"int", "round", "floor", "ceil", "trunc", "rint", "around", "float"}
_WRAPPERS = {
    *("abs", "fabs", "radians", "degrees", "exp", "log", "min", "max"),
    *("sorted", "sort", "set", "unique"),
}
_AS_OBJECTS = statement("f(dtype=object)").value.keywords
_OPPOSITES = {"left": "right", "right": "left", True: False, False: True}


def rewrites(node: ast.AST) -> Rewrites:
    """Yield the edits that suit this kind of node."""
    match node:
        case ast.BinOp() | ast.AugAssign():
            for slip, op in _OPERATORS.get(type(node.op), []):
                yield slip, with_fields(node, op=op())
            if isinstance(node, ast.BinOp):
                yield from _operands(node)
        case ast.UnaryOp(op=op):
            yield Slip.CONDITION if isinstance(op, ast.Not) else Slip.SIGN, node.operand
        case ast.BoolOp():
            other = ast.And() if isinstance(node.op, ast.Or) else ast.Or()
            yield Slip.CONDITION, with_fields(node, op=other)
            for at in range(len(node.values)):
                rest = [*node.values[:at], *node.values[at + 1 :]]
                yield Slip.EXTRA, with_fields(node, values=rest) if rest[1:] else rest[0]
        case ast.Compare():
            yield from _comparisons(node)
        case ast.IfExp():
            yield Slip.CONDITION, with_fields(node, body=node.orelse, orelse=node.body)
            yield from ((Slip.EXTRA, branch) for branch in (node.body, node.orelse))
        case ast.Tuple(elts=[one, two]) | ast.List(elts=[one, two]):
            yield Slip.SWAPPED, with_fields(node, elts=[two, one])
        case ast.Subscript(slice=ast.Slice(), ctx=ast.Load()):
            yield Slip.EXTRA, node.value
        case ast.Subscript(slice=ast.Name() | ast.BinOp() | ast.Constant() as index):
            for template in ("X - 1", "X + 1"):
                yield Slip.COUNTING, with_fields(node, slice=expression(template, X=index))
        case ast.Call():
            yield from _calls(node)
        case ast.Attribute(attr="pi"):
            yield Slip.FACTOR, expression("2 * X", X=node)
        case ast.Constant(value=bool() | str() as value) if value in _OPPOSITES:
            yield Slip.OPPOSITE, with_fields(node, value=_OPPOSITES[value])
        case ast.Constant(value=int() | float() as value):
            for near in (value + 1, value - 1):
                slip = Slip.OFF_BY_ONE if isinstance(value, int) else Slip.NUMBER
                yield slip, with_fields(node, value=near)
            if isinstance(value, int) and value >= 255:  # a modulus or a mask of the wrong width
                yield from ((Slip.NUMBER, with_fields(node, value=2**32 - k)) for k in (0, 1))
            for far in (2 * value, value // 2 if value % 2 == 0 else value / 2):
                if abs(far - value) > 1 or isinstance(far, float):
                    yield Slip.NUMBER, with_fields(node, value=far)
            if isinstance(value, float):
                yield from ((Slip.NUMBER, with_fields(node, value=value * k)) for k in (10, 0.1))


def wrappings(node: ast.expr, *, whole: bool) -> Rewrites:
    """Yield what may be missing round a quantity. A `whole` one is no part of other arithmetic."""
    templates = [(Slip.SIGN, "-X"), (Slip.ROOT, "X ** 0.5"), (Slip.UPSIDE_DOWN, "1 / X")]
    if not isinstance(node, ast.Constant):
        templates += [(Slip.OFF_BY_ONE, "X + 1"), (Slip.OFF_BY_ONE, "X - 1")]
        templates += [(Slip.ROOT, "X ** 2"), (Slip.COMPLEMENT, "1 - X")]
    if whole and not isinstance(node, ast.Constant):
        templates += [(Slip.ROUNDING, "int(X)"), (Slip.STEP, "abs(X)")]
        templates += [(Slip.UNSORTED, "sorted(X)")]
        templates += [(Slip.COUNTING, "X[1:]"), (Slip.COUNTING, "X[:-1]")]
        templates += [(Slip.FACTOR, f"X * {factor}") for factor in (2, 0.5, math.pi, math.tau)]
    for slip, template in templates:
        yield slip, expression(template, X=node)


def _operands(node: ast.BinOp) -> Rewrites:
    if not isinstance(node.op, ast.Add | ast.Mult | ast.BitXor | ast.BitAnd | ast.BitOr):
        slip = Slip.UPSIDE_DOWN if isinstance(node.op, ast.Div) else Slip.SWAPPED
        yield slip, with_fields(node, left=node.right, right=node.left)
    if isinstance(node.op, ast.Sub):
        yield Slip.EXTRA, expression("-X", X=node.right)
    if isinstance(node.op, ast.Mult) and isinstance(node.left, ast.UnaryOp):
        yield Slip.EXTRA, with_fields(node.left, operand=node.right)
    for kept, dropped in ((node.left, node.right), (node.right, node.left)):
        slip = Slip.EXTRA
        match node.op, dropped:
            case ast.Pow(), ast.Constant(value=2 | 0.5) if dropped is node.right:
                slip = Slip.ROOT
                yield slip, expression("A ** (1 / B)", A=kept, B=dropped)
            case ast.Sub(), ast.Constant(value=1) if dropped is node.left:
                slip = Slip.COMPLEMENT
            case ast.Div(), ast.Constant(value=1) if dropped is node.left:
                slip = Slip.UPSIDE_DOWN
            case ast.Add() | ast.Sub(), ast.Constant(value=1):
                slip = Slip.OFF_BY_ONE
        yield slip, kept


def _comparisons(node: ast.Compare) -> Rewrites:
    def using(at: int, op: type) -> ast.Compare:
        return with_fields(node, ops=[*node.ops[:at], op(), *node.ops[at + 1 :]])

    kinds = list(map(type, node.ops))
    for at, kind in enumerate(kinds):
        if kind in _BOUNDARIES:
            yield Slip.BOUNDARY, using(at, _BOUNDARIES[kind])
        yield from ((Slip.CONDITION, using(at, op)) for op in _COMPARISONS.get(kind, []))
    if kinds[1:] and set(kinds) <= set(_BOUNDARIES):
        yield Slip.BOUNDARY, with_fields(node, ops=[_BOUNDARIES[kind]() for kind in kinds])


def _calls(node: ast.Call) -> Rewrites:
    name, args = called(node), node.args
    field = "id" if isinstance(node.func, ast.Name) else "attr"
    for other in (n for family in _LOOKALIKES if name in family for n in family if n != name):
        yield Slip.FUNCTION, with_fields(node, func=with_fields(node.func, **{field: other}))
    if name in _ROUNDERS and args:
        yield Slip.ROUNDING, args[0]
        for template in ("int(X // 1)", "-int(-X // 1)", "int(X // 1) + 1"):
            yield Slip.ROUNDING, expression(template, X=args[0])
    if name in ("sqrt", "isqrt", "square") and args:
        yield Slip.ROOT, args[0]
    if name in _WRAPPERS:
        yield from ((Slip.EXTRA, arg) for arg in args)
    if name in ("range", "arange") and len(args) == 1:
        yield Slip.NUMBER, with_fields(node, args=[expression("-X", X=args[0]), args[0]])
    if name in ("range", "arange") and len(args) in (1, 2):
        for moved in _recounted(args[0] if args[1:] else expression("0"), args[-1]):
            yield Slip.COUNTING, with_fields(node, args=moved)
    if name in ("zeros", "ones", "empty") and len(args) == 1:
        yield Slip.STORAGE, expression("[0] * X", X=args[0])
    if name == "full" and len(args) == 2:
        yield Slip.STORAGE, expression("[A] * X", X=args[0], A=args[1])
    if name == "array" and len(args) == 1:
        yield Slip.STORAGE, with_fields(node, keywords=_AS_OBJECTS)
    if name in ("std", "var") and not node.keywords:
        yield Slip.DIVISOR, with_fields(node, keywords=statement("f(ddof=1)").value.keywords)
    if name == "enumerate" and len(args) == 1 and not node.keywords:
        yield Slip.COUNTING, with_fields(node, args=[*args, expression("1")])
    if len(args) == 2 and name not in ("min", "max", "range"):
        yield Slip.SWAPPED, with_fields(node, args=args[::-1])


def _recounted(start: ast.expr, end: ast.expr) -> Iterator[list[ast.expr]]:
    """Yield the arguments of a range with its start, its end or both moved by one."""
    for template in ("X + 1", "X - 1"):
        new_start, new_end = expression(template, X=start), expression(template, X=end)
        yield from ([new_start, end], [start, new_end], [new_start, new_end])

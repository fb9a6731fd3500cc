"""What Python reads in another way than a calculator would, in a function or in a whole cell."""

import ast
from collections.abc import Callable, Iterator

from ..._language import tr

Findings = Iterator[tuple[ast.expr | ast.stmt, str]]
LineOf = Callable[[ast.expr | ast.stmt], int]
_ONES = ("1", "-1", "1.0", "-1.0")


def typing_slips(tree: ast.AST, line_of: LineOf) -> Findings:
    last = getattr(tree, "body", [None])[-1] if isinstance(tree, ast.Module) else None
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(left, ast.Div()) if (power := _last_power(left)) in _ONES:
                sentence = tr(
                    "Line {line} takes the power {power} and then divides: a fraction after `**` "
                    "needs brackets.",
                    line=line_of(node),
                    power=power,
                )
                yield node, sentence
            case ast.BinOp(op=ast.Add() | ast.Sub(), right=ast.UnaryOp(ast.USub(), square)) if (
                isinstance(square, ast.BinOp) and isinstance(square.op, ast.Pow)
            ):
                sentence = tr(
                    "Line {line} takes the power before the minus sign: put a negative number in "
                    "brackets.",
                    line=line_of(square),
                )
                yield square, sentence
            case ast.BoolOp(
                ast.Or(), [ast.Compare(ops=[ast.Eq()]), ast.Constant() | ast.BinOp() as rest]
            ) if not isinstance(getattr(rest, "op", None), ast.Mod | ast.BitAnd):
                sentence = tr(
                    "In line {line}, `{part}` is compared with "
                    "nothing: each side of `or` needs its own `==`.",
                    line=line_of(node),
                    part=ast.unparse(rest),
                )
                yield node, sentence
            case ast.Call(ast.Name("range"), [ast.UnaryOp(ast.USub(), ast.Constant())]):
                sentence = tr(
                    "In line {line}, `{part}` is empty: with "
                    "one argument, a range counts up from 0.",
                    line=line_of(node),
                    part=ast.unparse(node),
                )
                yield node, sentence
            case ast.Expr(value=ast.Compare(ops=[ast.Eq()])) if node is not last:  # a cell shows it
                sentence = tr(
                    "Line {line} only compares, with `==`: to store a value, write `=`.",
                    line=line_of(node),
                )
                yield node, sentence


def _last_power(node: ast.expr) -> str:
    """Return "1" for `x ** 1` or `5 * x ** 1`, and "" if it does not end in a power."""
    match node:
        case ast.BinOp(_, ast.Pow(), power):
            return ast.unparse(power)
        case ast.BinOp(_, ast.Mult() | ast.Div(), last) | ast.UnaryOp(_, last):
            return _last_power(last)
    return ""

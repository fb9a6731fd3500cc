"""What Python reads in another way than a calculator would, in a function or in a whole cell."""

import ast
from collections.abc import Callable, Iterator

from ..._language import tr

Findings = Iterator[tuple[ast.expr | ast.stmt, str]]


def typing_slips(tree: ast.AST, line_of: Callable[[ast.expr | ast.stmt], int]) -> Findings:
    last = getattr(tree, "body", [None])[-1] if isinstance(tree, ast.Module) else None
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(left=ast.BinOp(op=ast.Pow(), right=power), op=ast.Div()) if _is_one(
                power
            ):
                sentence = tr(
                    "Line {line} takes the power 1 and then divides: a fraction after `**` needs "
                    "brackets.",
                    line=line_of(node),
                )
                yield node, sentence
            case ast.BinOp(op=ast.Add(), right=ast.UnaryOp(op=ast.USub(), operand=square)) if (
                isinstance(square, ast.BinOp) and isinstance(square.op, ast.Pow)
            ):
                sentence = tr(
                    "Line {line} takes the power before the minus sign: put a negative number in "
                    "brackets.",
                    line=line_of(square),
                )
                yield square, sentence
            case ast.Expr(value=ast.Compare(ops=[ast.Eq()])) if node is not last:  # a cell shows it
                sentence = tr(
                    "Line {line} only compares, with `==`: to store a value, write `=`.",
                    line=line_of(node),
                )
                yield node, sentence


def _is_one(node: ast.expr) -> bool:
    """Not -1, since `x ** -1 / r` may be just what was meant."""
    return isinstance(node, ast.Constant) and node.value == 1

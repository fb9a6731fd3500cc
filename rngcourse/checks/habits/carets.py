"""Telling a `^` that was meant as a power from one that was meant as xor."""

import ast
from collections.abc import Iterator

from ..._language import tr
from ..slips.brackets import unbracketed

_BIT_OPERATIONS = ast.LShift | ast.RShift
_USUAL_BASES = (2, 10)


def carets_for_powers(tree: ast.AST, may_be_xor: bool) -> Iterator[ast.BinOp]:
    """Where xor is in its place, only such as `2^32` or `x^0.5` can be told to be a power."""
    nodes = list(ast.walk(tree))
    has_shifts = any(isinstance(node, _BIT_OPERATIONS) for node in nodes)
    for node in nodes:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor):
            base, exponent = _beside(node, "left"), _beside(node, "right")
            is_plain = base in _USUAL_BASES or isinstance(exponent, float)
            if is_plain or not (may_be_xor or has_shifts):
                yield node


def has_number_beside(caret: ast.BinOp) -> bool:
    """Whether it is like `6^4` or `x^2`, and unlike `bit ^ 1` or `a ^ b`."""
    sides = _beside(caret, "left"), _beside(caret, "right")
    has_fraction = any(isinstance(node, ast.Div) for node in ast.walk(caret))
    return has_fraction or any(side not in (None, 0, 1) for side in sides)


def _beside(caret: ast.BinOp, side: str) -> object:
    """Return the number written next to the sign on that side, unless it is a shift's length."""
    inward = "right" if side == "left" else "left"
    parent, node = caret, getattr(caret, side)
    while isinstance(node, ast.BinOp) and node in unbracketed(parent):
        parent, node = node, getattr(node, inward)
    if isinstance(parent.op, _BIT_OPERATIONS):
        return None
    return node.value if isinstance(node, ast.Constant) else None


def caret_sentence(line: int) -> str:
    return tr(
        "Line {line} has `^`, which in Python is xor and not a power: write a power as `**`.",
        line=line,
    )

"""Other ways to bracket a run of arithmetic."""

import ast
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from .trees import expression, with_fields

_LEVELS: list[dict[type, str]] = [
    {ast.BitOr: "|"},
    {ast.BitXor: "^"},
    {ast.BitAnd: "&"},
    {ast.LShift: "<<", ast.RShift: ">>"},
    {ast.Add: "+", ast.Sub: "-"},
    {ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.MatMult: "@"},
    {ast.Pow: "**"},
]
_SIGNS = {op: sign for level in _LEVELS for op, sign in level.items()}
_LEVEL = {op: height for height, level in enumerate(_LEVELS) for op in level}
_LONGEST = 15

Run = list[Any]
"""Operands, with the sign of an operator between each two, as they are written."""


def unbracketed(node: ast.BinOp) -> list[ast.expr]:
    """Return those of its two operands that are arithmetic with no brackets round it."""
    level = _LEVEL[type(node.op)]
    # Python reads a - b - c from the left, but a ** b ** c from the right.
    if isinstance(node.op, ast.Pow):
        loosest = {node.left: level + 1, node.right: level}
    else:
        loosest = {node.left: level, node.right: level + 1}
    return [
        side
        for side, least in loosest.items()
        if isinstance(side, ast.BinOp) and _LEVEL[type(side.op)] >= least
    ]


def carets_as_powers(node: ast.expr) -> Iterator[ast.expr]:
    if "^" in (run := _run(node)):
        yield _joined(["**" if part == "^" else part for part in run])


def regrouped(node: ast.expr) -> Iterator[ast.expr]:
    """Add a pair of brackets, remove one, or move one end of a pair, a function's included."""
    run = _run(node)
    if len(run) > _LONGEST:
        return
    for start, end in _spans(run):
        if end - start < len(run):
            yield _joined([*run[:start], _joined(run[start:end]), *run[end:]])
    for at in range(0, len(run), 2):
        group = run[at]
        is_call = isinstance(group, ast.Call) and len(group.args) == 1
        if not is_call and not isinstance(group, ast.BinOp):
            continue
        inner = _run(group.args[0] if is_call else group)
        opened = [*run[:at], *inner, *run[at + 1 :]]
        if not is_call:
            yield _joined(opened)
        for start, end in _spans(opened, least=1 if is_call else 3):
            if (start == at) != (end == at + len(inner)):
                moved = _joined(opened[start:end])
                moved = with_fields(group, args=[moved]) if is_call else moved
                yield _joined([*opened[:start], moved, *opened[end:]])


def _run(node: ast.expr) -> Run:
    if not isinstance(node, ast.BinOp):
        return [node]
    left, right = (_run(s) if s in unbracketed(node) else [s] for s in (node.left, node.right))
    return [*left, _SIGNS[type(node.op)], *right]


def _spans(run: Run, least: int = 3) -> Iterator[tuple[int, int]]:
    for start, after in combinations(range(0, len(run) + 2, 2), 2):
        if after - 1 - start >= least:
            yield start, after - 1


def _joined(run: Run) -> ast.expr:
    template = " ".join(part if at % 2 else f"X{at}" for at, part in enumerate(run))
    return expression(template, **{f"X{at}": run[at] for at in range(0, len(run), 2)})

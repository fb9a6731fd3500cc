"""Changing syntax trees by copying, so that one tree serves for hundreds of edits."""

import ast
import copy
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

Changes = Mapping[ast.AST, Any]
"""From a node to what replaces it: a node, or a list of statements."""


def with_fields(node: Any, **fields: Any) -> Any:
    if not fields:
        return node
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def with_children(node: ast.AST, change: Callable[[ast.AST], Any]) -> Any:
    """Return the node with each child changed, or the node itself if none is."""
    fields: dict[str, Any] = {}
    for name, value in ast.iter_fields(node):
        if isinstance(value, ast.AST):
            if (new := change(value)) is not value:
                fields[name] = new
        elif isinstance(value, list) and value:
            items = []
            for item in value:
                new = change(item) if isinstance(item, ast.AST) else item
                items += new if isinstance(new, list) else [new]
            if items != value:
                fields[name] = items or [statement("pass")]
    return with_fields(node, **fields)


def substituted(node: ast.AST, changes: Changes) -> Any:
    if node in changes:
        return changes[node]
    return with_children(node, lambda child: substituted(child, changes))


def combined(first: Changes, second: Changes) -> Changes:
    """Make both sets of changes, even where one moves or wraps what the other alters."""
    both: dict[ast.AST, Any] = {}
    for own, other in ((first, second), (second, first)):
        for old, new in own.items():
            if isinstance(new, list):
                both[old] = substituted(ast.Module(new, []), other).body
            else:
                both[old] = substituted(new, other)
    return both


def statement(template: str, **parts: ast.AST) -> Any:
    """Parse `template`, and put the parts in place of their names."""

    def fill(node: ast.AST) -> Any:
        if isinstance(node, ast.Name):
            return parts.get(node.id) or copy.copy(node)
        return with_children(node, fill)

    return fill(_parsed(template))


def expression(template: str, **parts: ast.AST) -> ast.expr:
    return statement(template, **parts).value


def loaded(target: ast.expr) -> ast.expr:
    """Return the expression that reads what an assignment's target names."""
    return with_fields(target, ctx=ast.Load())


def called(node: ast.AST) -> str:
    """Return "log" for a call of `log` or `np.log`, and "" for anything but a call."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name
    return ""


def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


@cache
def _parsed(template: str) -> ast.stmt:
    return ast.parse(template).body[0]

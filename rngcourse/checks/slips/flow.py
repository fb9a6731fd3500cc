"""Following a variable back to the statements that give it its value."""

import ast

from .trees import called


def worked_out_from(place: ast.expr, tree: ast.AST) -> set[ast.expr]:
    """Return the expressions in a place, and in the statements behind each of its variables."""
    parts = set(ast.walk(place))
    names = [part for part in parts if isinstance(part, ast.Name)]
    for name in names:  # grows as more are found
        for step in changes_before(name, tree):
            new = set(ast.walk(step)) - parts
            parts |= new
            names += [part for part in new if isinstance(part, ast.Name)]
    return {part for part in parts if isinstance(part, ast.expr)}


def changes_before(use: ast.Name, tree: ast.AST) -> list[ast.stmt]:
    """Return, in order, the statements before this use that set the variable or add to it."""
    steps = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
    changes = [step for step in steps if use.id in _changed_by(step) and _is_before(step, use)]
    return sorted(changes, key=lambda step: (step.lineno, step.col_offset))


def uses_after(step: ast.stmt, name: str, tree: ast.AST) -> list[ast.Name]:
    uses = [node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == name]
    return [use for use in uses if _is_before(step, use)]


def _changed_by(step: ast.stmt) -> list[str]:
    match step:
        case ast.Assign(targets=[ast.Tuple(elts=targets)]) | ast.Assign(targets=targets):
            pass
        case ast.AugAssign(target=target):
            targets = [target]
        case ast.Expr(ast.Call(ast.Attribute(value=owner))) if called(step.value) == "append":
            targets = [owner]
        case _:
            return []
    return [ast.unparse(t.value if isinstance(t, ast.Subscript) else t) for t in targets]


def _is_before(step: ast.stmt, use: ast.expr) -> bool:
    return (step.end_lineno or 0, step.end_col_offset or 0) <= (use.lineno, use.col_offset)

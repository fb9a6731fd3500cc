"""What the student finds in an answer cell, worked out from the answer."""

import ast

from ..._language import tr, tr_later
from ...checks.exercise import Kind
from ...checks.parameters import fill
from .outline import Outline

WRITE_HERE = tr_later("*Double-click here, and replace this line with your answer.*")


def starter(outline: Outline) -> str:
    """Keep each function's signature and docstring and each variable's name, and nothing else."""
    exercise = outline.exercise
    if exercise.kind is Kind.EXPLAIN:
        return tr(WRITE_HERE)
    if exercise.kind is Kind.BUG:
        return fill(exercise.faulty, outline.numbers)
    heads = _heads(outline.answer)
    comment = tr("your code here")
    functions = [f"{heads[n]}\n    ...  # {comment}" for n in exercise.answer_names if n in heads]
    values = "\n".join(f"{name} = ..." for name in exercise.answer_names if name not in heads)
    return "\n\n\n".join(filter(None, [*functions, values]))


def _heads(code: str) -> dict[str, str]:
    """Return the signature and docstring of each function."""
    lines, heads = code.splitlines(), {}
    for node in ast.parse(code).body:
        if isinstance(node, ast.FunctionDef):
            if ast.get_docstring(node):
                heads[node.name] = "\n".join(lines[node.lineno - 1 : node.body[0].end_lineno])
            else:
                heads[node.name] = f"def {node.name}({ast.unparse(node.args)}):"
    return heads

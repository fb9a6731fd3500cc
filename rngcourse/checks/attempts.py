"""Telling an answer that has not been started from one that is wrong."""

import ast
import dis
import inspect
import io
import tokenize
from functools import cache
from typing import Any

_EMPTY_BODIES = ["...", "pass", "pass\n pass", "return", "return ...", "return None"]


def is_blank(answer: Any) -> bool:
    """Whether this is `...`, or a function whose body is `...` or `pass`."""
    if inspect.isfunction(answer):
        return _steps(answer) <= _idle_steps()
    return answer is ...


def _steps(function: Any) -> set[tuple[int, str]]:
    return {(step.opcode, step.argrepr) for step in dis.get_instructions(function)}


@cache
def _idle_steps() -> set[tuple[int, str]]:
    """Ask this Python how it compiles a function that does nothing: each version differs."""
    steps = set()
    for body in _EMPTY_BODIES:
        scope: dict[str, Any] = {}
        exec(f"def empty():\n {body}", scope)
        steps |= _steps(scope["empty"])
    return steps


def is_unchanged(function: Any, faulty: str) -> bool:
    """Whether every function defined in `faulty` is as given, its words and layout apart."""
    if not inspect.isfunction(function):
        return False
    scope = {**function.__globals__, function.__name__: function}
    given = [node for node in ast.parse(faulty).body if isinstance(node, ast.FunctionDef)]
    try:
        return function.__name__ in [node.name for node in given] and all(
            _form(inspect.getsource(scope[node.name]))
            == _form(ast.get_source_segment(faulty, node) or "")
            for node in given
        )
    except (KeyError, OSError, SyntaxError, TypeError):  # renamed, or its source is not to be had
        return False


def _form(code: str) -> tuple[str, int]:
    """The tree, and the number of brackets: a pair that changes nothing is still an attempt."""
    tree, tokens = ast.parse(code), tokenize.generate_tokens(io.StringIO(code).readline)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
            del node.body[0]  # a translated sheet has its own
    return ast.dump(tree), sum(token.string == "(" for token in tokens)

"""Finding the messages in the package's code."""

import ast
from functools import cache
from pathlib import Path

from .entries import Entry


def catalogue_of(file: Path, package: Path) -> str:
    """Name the catalogue of one file: its part of the package, or its lesson."""
    parts = file.relative_to(package).parts
    if len(parts) == 1:
        return "words"
    return parts[1] if parts[0] in ("lessons", "instructor") and len(parts) > 2 else parts[0]


@cache
def messages_in(file: Path) -> list[Entry]:
    return [entry for call in translating_calls(file) if (entry := entry_of(call))]


def translating_calls(file: Path) -> list[ast.Call]:
    """Return the calls of `tr` and its kin, in the order of the file."""
    calls = [
        node
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Call)
        and isinstance(node.func, ast.Name)
        and node.func.id in ("tr", "tr_later", "tr_plural", "tr_context")
    ]
    return sorted(calls, key=lambda call: (call.lineno, call.col_offset))


def entry_of(call: ast.Call) -> Entry | None:
    """Return None for a call such as `tr(label)`, whose text is marked elsewhere."""
    texts = [
        argument.value
        for argument in call.args
        if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
    ]
    match ast.unparse(call.func), texts:
        case "tr_plural", [one, many]:
            return Entry(one, plural=many)
        case "tr_context", [context, text]:
            return Entry(text, context=context)
        case "tr" | "tr_later", [text]:
            return Entry(text)
    return None

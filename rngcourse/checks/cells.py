"""The cell in which a student gave an answer that is a number or a list."""

import ast
import linecache
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from .quoting import quoted_line


def last_cell_to_set(names: Sequence[str]) -> str:
    """Return its text, or "" if that is not to be had."""
    for cell in reversed(_cells()):
        if any(name in cell for name in names):
            with suppress(SyntaxError):
                nodes = [node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name)]
                if any(node.id in names and isinstance(node.ctx, ast.Store) for node in nodes):
                    return cell
    return ""


def quotation(cell: str, place: ast.expr | ast.stmt) -> str:
    return quoted_line(place.lineno, "", cell.splitlines()[place.lineno - 1])


def shell() -> Any:
    """Return IPython, or None outside a notebook."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def _cells() -> list[str]:
    """Return the code that has been run, oldest first: IPython's cells, or any kept as it does."""
    if (ipython := shell()) is not None and ipython.history_manager is not None:
        return list(ipython.history_manager.input_hist_parsed)
    entries = [entry for entry in list(linecache.cache.values()) if len(entry) == 4]
    return ["".join(lines) for _, saved_at, lines, _ in entries if saved_at is None]

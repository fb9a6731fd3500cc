"""Habits in answers that are numbers or lists."""

import ast
import linecache
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from ..._language import tr
from ..quoting import quoted_line
from ..verdict import Wrong
from .carets import caret_sentence, carets_for_powers, has_number_beside
from .habit import Habit, Setting


def habits_of_values(answers: Sequence[Any], setting: Setting) -> Iterator[Habit]:
    yield from _points_for_thousands(answers, setting)
    if cell := _last_cell_to_set(setting.names):
        carets = filter(has_number_beside, carets_for_powers(ast.parse(cell), setting.bitwise))
        for line in sorted({caret.lineno for caret in carets})[:1]:
            yield Habit(caret_sentence(line), quoted_line(line, "", cell.splitlines()[line - 1]))


def _points_for_thousands(answers: Sequence[Any], setting: Setting) -> Iterator[Habit]:
    """Notice 55.319 for 55319, if the answers are right when it is read so."""
    for at, (name, value) in enumerate(zip(setting.names, answers, strict=True)):
        if isinstance(value, float) and 1 <= value < 1000 and round(value, 3) == value:
            with suppress(Wrong):
                setting.check([*answers[:at], round(1000 * value), *answers[at + 1 :]])
                yield Habit(
                    tr(
                        "Python reads the point in `{name}` as a decimal point. "
                        "Write thousands with no separator, as in 12000.",
                        name=name,
                    )
                )


def _last_cell_to_set(names: Sequence[str]) -> str:
    for cell in reversed(_cells()):
        if any(name in cell for name in names):
            with suppress(SyntaxError):
                nodes = [node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name)]
                if any(node.id in names and isinstance(node.ctx, ast.Store) for node in nodes):
                    return cell
    return ""


def _cells() -> list[str]:
    """Return the code that has been run, oldest first: IPython's cells, or any kept as it does."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is not None and shell.history_manager is not None:
        return list(shell.history_manager.input_hist_parsed)
    entries = [entry for entry in list(linecache.cache.values()) if len(entry) == 4]
    return ["".join(lines) for _, saved_at, lines, _ in entries if saved_at is None]

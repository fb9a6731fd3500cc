"""Habits in answers that are numbers or lists."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from operator import attrgetter
from typing import Any

from ..._language import tr
from ..cells import last_cell_to_set, quotation
from ..verdict import Wrong
from .carets import caret_sentence, carets_for_powers, has_number_beside
from .habit import Habit, Setting
from .loops import LOOP_RULES
from .typing_slips import Findings, typing_slips


def habits_of_values(answers: Sequence[Any], setting: Setting) -> Iterator[Habit]:
    cell = last_cell_to_set(setting.names)
    yield from _points_for_thousands(answers, setting, cell)
    tree = ast.parse(cell)
    rules = [
        _carets(tree, setting.bitwise),
        typing_slips(tree, attrgetter("lineno")),
        _search_that_never_stops(tree, setting.names),
        _ten_before_an_exponent(tree, cell),
        *(rule(tree, attrgetter("lineno")) for rule in LOOP_RULES),
    ]
    for findings in rules:
        for node, sentence in islice(findings, 1):
            yield Habit(sentence, quotation(cell, node))


def _carets(tree: ast.AST, may_be_xor: bool) -> Findings:
    for caret in carets_for_powers(tree, may_be_xor):
        if has_number_beside(caret):
            yield caret, caret_sentence(caret.lineno)


def _ten_before_an_exponent(tree: ast.AST, cell: str) -> Findings:
    """Notice 10e-3 for 10⁻³, as it is keyed into a calculator."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, float):
            written = ast.get_source_segment(cell, node) or ""
            if written.lower().startswith("10e"):
                sentence = tr(
                    "In line {line}, `{written}` is ten times "
                    "`{meant}`: the e already stands for the ten.",
                    line=node.lineno,
                    written=written,
                    meant="1" + written[2:],
                )
                yield node, sentence


def _search_that_never_stops(tree: ast.Module, names: Sequence[str]) -> Findings:
    """Notice an answer that is just where a loop's variable was left."""
    for at, loop in enumerate(tree.body):
        if not isinstance(loop, ast.For) or any(isinstance(n, ast.Break) for n in ast.walk(loop)):
            continue
        variable = ast.unparse(loop.target)
        after = [ast.unparse(step) for step in tree.body[at + 1 :]]
        is_set_again = any(step.startswith(f"{variable} = ") for step in after)
        is_answer = variable in names or any(f"{name} = {variable}" in after for name in names)
        if is_answer and not is_set_again and len(names) == 1:
            sentence = tr(
                "The loop in line {line} has no `break`, so `{name}` is just the last value tried.",
                line=loop.lineno,
                name=variable,
            )
            yield loop, sentence


def _points_for_thousands(answers: Sequence[Any], setting: Setting, cell: str) -> Iterator[Habit]:
    """Notice 55.319 for 55319, if the answers are right when it is read so."""
    for at, (name, value) in enumerate(zip(setting.names, answers, strict=True)):
        if not (isinstance(value, float) and 1 <= value < 1000 and round(value, 3) == value):
            continue
        if f"{value:.3f}" in cell or not (cell or value.is_integer()):
            with suppress(Wrong):
                setting.check([*answers[:at], round(1000 * value), *answers[at + 1 :]])
                yield Habit(
                    tr(
                        "Python reads the point in `{name}` as a decimal point. "
                        "Write thousands with no separator, as in 12000.",
                        name=name,
                    )
                )

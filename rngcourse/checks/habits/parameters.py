"""Habits to do with a function's parameters: moved, overwritten, or never used."""

import ast
from collections.abc import Iterator, Sequence

from ..._language import tr
from ..._words import listed
from ..slips.source import Definition
from .habit import Habit


def parameter_habits(definition: Definition, asked: Sequence[str]) -> Iterator[Habit]:
    """`asked` are the parameters that the statement gives, if they are known."""
    tree, function = definition.tree, definition.name
    head = next(node for node in ast.walk(tree) if isinstance(node, ast.arguments))
    own = [parameter.arg for parameter in head.args]
    required = own[: len(own) - len(head.defaults)]
    moved = [name for at, name in enumerate(own) if name in asked and asked.index(name) != at]
    wanted, quotation = ", ".join(asked), definition.quotation(tree)
    if asked and not head.vararg and not len(required) <= len(asked) <= len(own):
        yield Habit(
            tr(
                "Your `def` must take just what is given: `{function}({wanted})`.",
                function=function,
                wanted=wanted,
            ),
            quotation,
        )
        return
    if len(moved) > 1:
        sentence = tr(
            "Your parameters are in another order: the call is `{function}({wanted})`.",
            function=function,
            wanted=wanted,
        )
        yield Habit(sentence, quotation)
    yield from _overwritten(definition, own)
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
    # The judges of samplers themselves notice an `rng` that is never used.
    given = own[: len(asked)] if asked else required
    if unused := [name for name in given if name not in read and name not in ("rng", "_")]:
        ignored = listed(f"`{name}`" for name in unused)
        yield Habit(
            tr(
                "Your function never uses {ignored}, and so cannot suit every input.",
                ignored=ignored,
            )
        )


def _overwritten(definition: Definition, parameters: list[str]) -> Iterator[Habit]:
    """Notice a parameter that is given a fixed value before it has been read."""
    unread = set(parameters)
    for step in getattr(definition.tree, "body", []):
        names = [node for node in ast.walk(step) if isinstance(node, ast.Name)]
        read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
        lost = [name.id for name in names if name.id in unread - read]
        if isinstance(step, ast.Assign) and lost and read.isdisjoint(parameters):
            line, name = definition.line_of(step), lost[0]
            sentence = tr(
                "Line {line} throws away the `{name}` that is passed in, and uses its own.",
                line=line,
                name=name,
            )
            yield Habit(sentence, definition.quotation(step))
            return
        unread -= read

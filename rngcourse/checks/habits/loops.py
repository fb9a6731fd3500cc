"""Habits in the way that loops, branches and lists are written."""

import ast
import re
from collections.abc import Iterator
from itertools import pairwise

from ..._language import tr
from ..slips.flow import uses_after
from ..slips.trees import called, names_in
from .typing_slips import Findings, LineOf


def ended_at_once(tree: ast.AST, line_of: LineOf) -> Findings:
    for loop in ast.walk(tree):
        if not isinstance(loop, ast.For | ast.While):
            continue
        goes_round = any(isinstance(node, ast.Continue) for node in ast.walk(loop))
        if (last := _certain_return(loop.body)) and not goes_round:
            sentence = tr(
                "The `return` in line {line} ends the loop in its very first turn.",
                line=line_of(last),
            )
            yield last, sentence


def _certain_return(block: list[ast.stmt]) -> ast.stmt | None:
    """Return the last `return` of a block that cannot be left without meeting one."""
    last = block[-1]
    if isinstance(last, ast.If) and last.orelse and _certain_return(last.body):
        return _certain_return(last.orelse)
    return last if isinstance(last, ast.Return) else None


def total_overwritten(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice a variable that a whole loop sets but never reads, and that is read afterwards."""
    for loop in _for_loops(tree):
        inside = list(ast.walk(loop))
        if any(isinstance(node, ast.Break | ast.Return | ast.Continue) for node in inside):
            continue
        names = [node.id for node in inside if isinstance(node, ast.Name)]
        for step in loop.body:
            name = ast.unparse(step.targets[0]) if isinstance(step, ast.Assign) else ""
            if names.count(name) == 1 and uses_after(loop, name, tree):
                sentence = tr(
                    "Line {line} replaces `{name}` at each turn, so only the last one counts.",
                    line=line_of(step),
                    name=name,
                )
                yield step, sentence


def started_afresh(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice a count or a list that a loop starts as well as adds to, and that is read after it."""
    for loop in _for_loops(tree):
        if _may_be_left(loop):
            continue
        for step in loop.body:
            match step:
                case ast.Assign([ast.Name(name)], ast.Constant(0) | ast.List([])):
                    if _is_only_added_to(name, loop) and uses_after(loop, name, tree):
                        sentence = tr(
                            "Line {line} starts `{name}` afresh at each "
                            "turn, so the earlier turns are forgotten.",
                            line=line_of(step),
                            name=name,
                        )
                        yield step, sentence


def counting_from_one(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice `xs[i]` for i in `range(1, len(xs))`, where nothing else reaches `xs[0]`."""
    nodes = list(ast.walk(tree))
    entries = [node for node in nodes if isinstance(node, ast.Subscript)]
    indices = {ast.unparse(entry.slice) for entry in entries}
    lengths = {
        ast.unparse(step.targets[0]): ast.unparse(step.value)
        for step in nodes
        if isinstance(step, ast.Assign) and called(step.value) == "len"
    }
    for loop in nodes:
        if isinstance(loop, ast.For | ast.comprehension) and indices == {ast.unparse(loop.target)}:
            written = re.sub(r"\w+", lambda w: lengths.get(w[0], w[0]), ast.unparse(loop.iter))
            span = re.fullmatch(r"range\(1, len\((\w+)\)( \+ 1)?\)", written)
            if span and any(ast.unparse(entry.value) == span[1] for entry in entries):
                sentence = tr(
                    "Line {line} counts from 1, but the first entry is `{first}[0]`.",
                    line=line_of(loop.iter),
                    first=span[1],
                )
                yield loop.iter, sentence


def changed_while_looping(tree: ast.AST, line_of: LineOf) -> Findings:
    for loop in _for_loops(tree):
        if _may_be_left(loop):
            continue
        name = ast.unparse(loop.iter)
        for call in ast.walk(loop):
            if isinstance(call, ast.Call) and ast.unparse(call.func) in (
                f"{name}.remove",
                f"{name}.pop",
            ):
                sentence = tr(
                    "Line {line} shortens `{name}` while the loop "
                    "goes through it, so some entries are skipped.",
                    line=line_of(call),
                    name=name,
                )
                yield call, sentence


def swap_that_loses_a_value(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice `a = b` and then `b = a`."""
    for first, second in _neighbours(tree):
        if isinstance(first, ast.Assign) and isinstance(second, ast.Assign):
            there = ast.unparse(first.targets[0]), ast.unparse(first.value)
            if there == (ast.unparse(second.value), ast.unparse(second.targets[0])):
                sentence = tr(
                    "Line {line} overwrites `{name}` before "
                    "it is copied, so the swap loses a value.",
                    line=line_of(first),
                    name=there[0],
                )
                yield first, sentence


def missing_else(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice a variable that an `if` sets, and that the very next line sets afresh."""
    for choice, after in _neighbours(tree):
        match choice, after:
            case ast.If(body=[*_, ast.Assign([ast.Name(name)])], orelse=[]), ast.Assign(
                [ast.Name(again)]
            ):
                if name == again and name not in names_in(after.value):
                    sentence = tr(
                        "Line {line} is not under an `else`, so it always "
                        "replaces the `{name}` that the `if` sets.",
                        line=line_of(after),
                        name=name,
                    )
                    yield after, sentence


def only_the_loops_variable_changed(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice `for x in xs: x = ...`, where nothing reads x afterwards."""
    for loop in _for_loops(tree):
        name, inside = ast.unparse(loop.target), list(ast.walk(loop))
        for step in inside:
            if isinstance(step, ast.Assign) and ast.unparse(step.targets[0]) == name:
                later = uses_after(step, name, tree)
                if not later and not any(isinstance(node, ast.While) for node in inside):
                    sentence = tr(
                        "Line {line} changes only the loop's own "
                        "variable `{name}`, which changes nothing else.",
                        line=line_of(step),
                        name=name,
                    )
                    yield step, sentence


def one_value_repeated(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice `[draw(rng)] * 3`, and `[xs[-1] + 1 for i in range(5)]`."""
    steps = [node for node in ast.walk(tree) if isinstance(node, ast.Assign)]
    drawn = {ast.unparse(step.targets[0]) for step in steps if "rng" in names_in(step.value)}
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(ast.List([entry]), ast.Mult()):
                is_repeated = not names_in(entry).isdisjoint({"rng", *drawn})
            case ast.ListComp(entry, [loop]):
                kinds = set(map(type, ast.walk(entry)))
                is_looked_up = ast.Subscript in kinds and kinds.isdisjoint({ast.Call, ast.Slice})
                is_repeated = is_looked_up and names_in(entry).isdisjoint(names_in(loop.target))
            case _:
                continue
        if is_repeated:
            sentence = tr(
                "The list in line {line} holds one and the same value over and over.",
                line=line_of(node),
            )
            yield node, sentence


def _may_be_left(loop: ast.AST) -> bool:
    return any(isinstance(node, ast.Break | ast.Return) for node in ast.walk(loop))


def _is_only_added_to(name: str, loop: ast.AST) -> bool:
    """Whether the loop adds to the variable, sets it once, and makes no other use of it."""
    addition = rf"{name} \+= |{name} = {name} \+ |{name}\.append\("
    rest, additions = re.subn(rf"\b({addition})", "", ast.unparse(loop))
    return additions > 0 and len(re.findall(rf"\b{name}\b", rest)) == 1


def _neighbours(tree: ast.AST) -> Iterator[tuple[ast.stmt, ast.stmt]]:
    """Yield each statement with the next in its block."""
    for node in ast.walk(tree):
        if isinstance(block := getattr(node, "body", None), list):
            yield from pairwise(block)


def _for_loops(tree: ast.AST) -> Iterator[ast.For]:
    return (node for node in ast.walk(tree) if isinstance(node, ast.For))


LOOP_RULES = [
    ended_at_once,
    total_overwritten,
    started_afresh,
    counting_from_one,
    changed_while_looping,
    swap_that_loses_a_value,
    missing_else,
    only_the_loops_variable_changed,
    one_value_repeated,
]

"""Habits that can be read in a function. Each rule yields a place, and what is true of it."""

import ast
import random
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._language import tr, tr_later
from ..slips.source import Program
from ..slips.trees import called
from .carets import caret_sentence, carets_for_powers
from .habit import Habit, Setting
from .parameters import parameter_habits
from .randomness import restarted_generators, reused_uniforms
from .typing_slips import Findings, typing_slips

_GROWING = ("append", "extend", "insert", "add")
_UNIFORMS = {"rng", "u", "u1"}


def habits_of_function(program: Program, setting: Setting) -> Iterator[Habit]:
    """Yield at most one habit of each kind."""
    about_parameters = list(parameter_habits(program.definitions[0], setting.parameters))
    yield from (habit for habit in about_parameters if habit.quotation)
    for rule in _RULES:
        found = [
            Habit(sentence, definition.quotation(node))
            for definition in program.definitions
            for node, sentence in rule(_Reader(program, definition, setting))
        ]
        if found and rule is _Reader.unfinished:  # what else is missing may belong in the gap
            yield found[0]
            return
        yield from found[:1]
    yield from (habit for habit in about_parameters if not habit.quotation)


class _Reader:
    """Reads one of the student's definitions."""

    def __init__(self, program: Program, definition: Any, setting: Setting) -> None:
        self._scope, self._setting, self._definition = program.scope, setting, definition
        self._tree, self._line = definition.tree, definition.line_of
        self._is_main = definition is program.definitions[0]
        self._nodes = list(ast.walk(self._tree))
        self._calls = [node for node in self._nodes if isinstance(node, ast.Call)]
        self._parent = {c: node for node in self._nodes for c in ast.iter_child_nodes(node)}
        names = [node for node in self._nodes if isinstance(node, ast.Name)]
        self._set_here = {name.id for name in names if isinstance(name.ctx, ast.Store)}
        self._arguments = {node.arg for node in self._nodes if isinstance(node, ast.arg)}

    def unfinished(self) -> Findings:
        for node in self._nodes:
            if isinstance(node, ast.Constant) and node.value is ... and self._is_gap(node):
                line = self._line(node)
                yield (
                    node,
                    tr(
                        "Line {line} still has `...`, which stands for code not yet written.",
                        line=line,
                    ),
                )

    def _is_gap(self, dots: ast.Constant) -> bool:
        """The cell's own `...` does no harm above finished code, nor does x[..., 0]."""
        parent = self._parent[dots]
        if isinstance(parent, ast.Expr):
            block = self._parent[parent]
            return [parent] in (getattr(block, "body", None), getattr(block, "orelse", None))
        holder = self._parent[parent] if isinstance(parent, ast.Tuple) else parent
        return not isinstance(holder, ast.Subscript)

    def carets(self) -> Findings:
        for caret in carets_for_powers(self._tree, self._setting.bitwise):
            yield caret, caret_sentence(self._line(caret))

    def misread(self) -> Findings:
        return typing_slips(self._tree, self._line)

    def decimal_commas(self) -> Findings:
        """Notice `x = 0,5 * u`, or `(1,5) * u`: a pair that is then taken for one number."""
        for node in self._nodes:
            if not isinstance(node, ast.Tuple) or not isinstance(node.ctx, ast.Load):
                continue
            parent = self._parent[node]
            targets = getattr(parent, "targets", [None])
            as_one = isinstance(targets[0], ast.Name) or isinstance(parent, ast.BinOp)
            text = ast.get_source_segment(self._definition.text, node) or ""
            if as_one and len(node.elts) == 2 and re.search(r"(?<![\w.])\d+,0*[1-9]", text):
                line = self._line(node)
                yield (
                    node,
                    tr("The comma in line {line} makes a pair: write a decimal as 0.5.", line=line),
                )

    def kept_between_calls(self) -> Findings:
        emptied = {self._owner(call) for call in self._calls if called(call) == "clear"}
        for call in self._calls:
            name = self._owner(call)
            if called(call) not in _GROWING or name in emptied or name in self._set_here:
                continue
            if name in self._with_default_lists():
                yield call, tr(_KEPT_BY_DEFAULT, name=name)
            elif name not in self._arguments and isinstance(self._scope.get(name), list | set):
                yield call, tr(_KEPT_OUTSIDE, name=name)
        declared = [n for node in self._nodes if isinstance(node, ast.Global) for n in node.names]
        for name in declared:
            changes = [n for n in self._nodes if isinstance(n, ast.stmt) and _assigned(n) == name]
            if changes and self._is_main and all(_builds_on(step, name) for step in changes):
                yield changes[0], tr(_KEPT_OUTSIDE, name=name)

    def _with_default_lists(self) -> list[str]:
        head = next(node for node in self._nodes if isinstance(node, ast.arguments))
        defaults = zip(reversed(head.args), reversed(head.defaults), strict=False)
        return [arg.arg for arg, value in defaults if isinstance(value, ast.List | ast.Call)]

    def _owner(self, call: ast.Call) -> str:
        """Return "xs" for `xs.append(x)`."""
        return getattr(getattr(call.func, "value", None), "id", "")

    def none_as_a_value(self) -> Findings:
        for call in self._calls:
            name, count = called(call), len(call.args)
            in_place = (name, count) in [("sort", 0), ("reverse", 0), ("append", 1), ("shuffle", 1)]
            is_used = isinstance(self._parent[call], ast.Assign | ast.Return | ast.Call | ast.For)
            if in_place and is_used and isinstance(call.func, ast.Attribute):
                line = self._line(call)
                yield (
                    call,
                    tr(
                        "`.{name}()` changes the list in place, so line {line} gets None.",
                        name=name,
                        line=line,
                    ),
                )

    def result_dropped(self) -> Findings:
        if not isinstance(self._tree, ast.FunctionDef):
            return
        own = self._definition.name
        returns = [n for n in self._nodes if isinstance(n, ast.Return | ast.Yield) and n.value]
        prints = [call for call in self._calls if called(call) == "print"]
        if prints and not returns and self._is_main:
            last = max(prints, key=self._line)
            line = self._line(last)
            yield (
                last,
                tr(
                    "Line {line} prints a value, but only `return` hands it to the check.",
                    line=line,
                ),
            )
        for call in self._calls:
            if not isinstance(self._parent[call], ast.Expr):
                continue
            line, name = self._line(call), called(call)
            is_pure = name in ("sorted", "round", "abs") or self._owner(call) == "np"
            if (name == own and returns) or (is_pure and name in _PURE):
                yield (
                    call,
                    tr(
                        "Line {line} calls `{name}`, but neither keeps nor returns the result.",
                        line=line,
                        name=name,
                    ),
                )

    def loop_that_runs_once(self) -> Findings:
        for loop in self._nodes:
            if not isinstance(loop, ast.For | ast.While):
                continue
            goes_round = any(isinstance(node, ast.Continue) for node in ast.walk(loop))
            if (last := _certain_return(loop.body)) and not goes_round:
                line = self._line(last)
                yield (
                    last,
                    tr(
                        "The `return` in line {line} ends the loop in its very first turn.",
                        line=line,
                    ),
                )

    def total_overwritten(self) -> Findings:
        """Notice a variable that starts at 0, and that a whole loop sets but never reads."""
        starts = [
            n for n in self._nodes if isinstance(n, ast.Assign) and ast.unparse(n.value) == "0"
        ]
        for loop in self._nodes:
            if not isinstance(loop, ast.For):
                continue
            inside = list(ast.walk(loop))
            if any(isinstance(node, ast.Break | ast.Return | ast.Continue) for node in inside):
                continue
            names = [node.id for node in inside if isinstance(node, ast.Name)]
            totals = [_assigned(start) for start in starts if start.lineno < loop.lineno]
            for step in loop.body:
                name = _assigned(step)
                if isinstance(step, ast.Assign) and name in totals and names.count(name) == 1:
                    sentence = tr(
                        "Line {line} replaces `{name}` at each turn, so only the last one counts.",
                        line=self._line(step),
                        name=name,
                    )
                    yield step, sentence

    def counting_from_one(self) -> Findings:
        """Notice `xs[i]` for i in `range(1, len(xs))`, where nothing else reaches `xs[0]`."""
        for loop in self._nodes:
            if not isinstance(loop, ast.For | ast.comprehension):
                continue
            span = re.fullmatch(r"range\(1, len\((\w+)\)( \+ 1)?\)", ast.unparse(loop.iter))
            uses = [
                node
                for node in self._nodes
                if span and isinstance(node, ast.Subscript) and ast.unparse(node.value) == span[1]
            ]
            indices = {
                ast.unparse(node.slice) for node in self._nodes if isinstance(node, ast.Subscript)
            }
            if uses and indices == {ast.unparse(loop.target)}:
                line, first = self._line(loop.iter), ast.unparse(uses[0].value)
                yield (
                    loop.iter,
                    tr(
                        "Line {line} counts from 1, but the first entry is `{first}[0]`.",
                        line=line,
                        first=first,
                    ),
                )

    def other_randomness(self) -> Findings:
        if "rng" not in self._setting.parameters:
            return
        for call in self._calls:
            source = self._value_of(getattr(call.func, "value", None))
            bound_to = getattr(self._value_of(call.func), "__self__", None)
            is_global = isinstance(bound_to, random.Random | np.random.RandomState)
            if source is random or source is np.random or is_global:
                line = self._line(call)
                yield (
                    call,
                    tr(
                        "Line {line} takes its randomness from elsewhere, and not from `rng`.",
                        line=line,
                    ),
                )

    def repeated_randomness(self) -> Findings:
        yield from restarted_generators(self._tree, self._line)
        yield from reused_uniforms(self._tree, self._line)

    def _value_of(self, node: ast.AST | None) -> Any:
        """Return what a global name, or an attribute of one, stands for."""
        if isinstance(node, ast.Attribute):
            return getattr(self._value_of(node.value), node.attr, None)
        if isinstance(node, ast.Name) and node.id not in self._set_here | self._arguments:
            return self._scope.get(node.id)
        return None

    def calculator_keys(self) -> Findings:
        """A sampler has no use for a common logarithm, nor for an angle left in degrees."""
        if not _UNIFORMS & set(self._setting.parameters):
            return
        logarithms = [call for call in self._calls if called(call).startswith("log")]
        is_converted = re.search(r"log\w*\((2|10|\w*\.?e)\)", ast.unparse(self._tree))
        for call in logarithms:
            if called(call) in ("log10", "log2") and not is_converted:
                line, name = self._line(call), called(call)
                yield (
                    call,
                    tr(
                        "Line {line} uses `{name}`, but the natural logarithm, ln, is `log`.",
                        line=line,
                        name=name,
                    ),
                )
        has_waves = any(called(call) in ("sin", "cos") for call in self._calls)
        has_radians = re.search(r"\b(pi|tau|radians|deg2rad)\b|3\.14|0\.017", self._definition.text)
        for node in self._nodes:
            is_turn = isinstance(node, ast.Constant) and node.value in (180, 360)
            if isinstance(node, ast.Constant) and is_turn and has_waves and not has_radians:
                line = self._line(node)
                yield (
                    node,
                    tr(
                        "Line {line} works in degrees, but `sin` and `cos` take radians.", line=line
                    ),
                )


_RULES = [
    _Reader.unfinished,
    _Reader.carets,
    _Reader.misread,
    _Reader.decimal_commas,
    _Reader.kept_between_calls,
    _Reader.none_as_a_value,
    _Reader.result_dropped,
    _Reader.loop_that_runs_once,
    _Reader.total_overwritten,
    _Reader.counting_from_one,
    _Reader.other_randomness,
    _Reader.repeated_randomness,
    _Reader.calculator_keys,
]
_PURE = ("sorted", "round", "abs", "sort", "append", "array", "cumsum", "mod")
_KEPT_OUTSIDE = tr_later(
    "`{name}` is made outside the function, so each call starts with what the last one left in it."
)
_KEPT_BY_DEFAULT = tr_later(
    "The default for `{name}` is made only once, so each "
    "call starts with what the last one left in it."
)


def _assigned(node: ast.AST) -> str:
    match node:
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AugAssign(target=ast.Name(id=name)):
            return name
    return ""


def _builds_on(step: Any, name: str) -> bool:
    reads = any(getattr(node, "id", "") == name for node in ast.walk(step.value))
    return reads or isinstance(step, ast.AugAssign)


def _certain_return(block: list[ast.stmt]) -> ast.stmt | None:
    """Return the last `return` of a block that cannot be left without meeting one."""
    last = block[-1]
    if isinstance(last, ast.If) and last.orelse and _certain_return(last.body):
        return _certain_return(last.orelse)
    return last if isinstance(last, ast.Return) else None

"""Habits that can be read in a function. Each rule yields a place, and what is true of it."""

import ast
import random
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..._language import tr, tr_later
from ..slips.source import Program
from ..slips.trees import called, names_in
from .carets import caret_sentence, carets_for_powers
from .habit import Habit, Setting
from .loops import LOOP_RULES
from .parameters import parameter_habits
from .randomness import restarted_generators, reused_uniforms
from .typing_slips import Findings, LineOf, typing_slips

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
        self.tree, self.line = definition.tree, definition.line_of
        self._is_main = definition is program.definitions[0]
        self._nodes = list(ast.walk(self.tree))
        self._calls = [node for node in self._nodes if isinstance(node, ast.Call)]
        self._parent = {c: node for node in self._nodes for c in ast.iter_child_nodes(node)}
        names = [node for node in self._nodes if isinstance(node, ast.Name)]
        self._set_here = {name.id for name in names if isinstance(name.ctx, ast.Store)}
        self._arguments = {node.arg for node in self._nodes if isinstance(node, ast.arg)}

    def unfinished(self) -> Findings:
        for node in self._nodes:
            if isinstance(node, ast.Constant) and node.value is ... and self._is_gap(node):
                line = self.line(node)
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
        for caret in carets_for_powers(self.tree, self._setting.bitwise):
            yield caret, caret_sentence(self.line(caret))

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
                line = self.line(node)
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
            if not self._is_read(name):
                continue
            if name in self._with_default_lists():
                yield call, tr(_KEPT_BY_DEFAULT, name=name)
            elif name not in self._arguments and isinstance(self._scope.get(name), list | set):
                yield call, tr(_KEPT_OUTSIDE, name=name)
        declared = [n for node in self._nodes if isinstance(node, ast.Global) for n in node.names]
        for name in declared:
            changes = [n for n in self._nodes if isinstance(n, ast.stmt) and _assigned(n) == name]
            is_never_reset = changes and all(_builds_on(step, name) for step in changes)
            if is_never_reset and self._is_main and self._is_read(name):
                yield changes[0], tr(_KEPT_OUTSIDE, name=name)

    def _is_read(self, name: str) -> bool:
        """A tally or a log that is only added to does no harm. Another function may read one."""
        adding = [n for n in self._nodes if _assigned(n) == name]
        adding += [n.func for n in self._calls if called(n) in _GROWING and self._owner(n) == name]
        adding += [n for n in self._calls if called(n) == "print"]
        harmless = {part for node in adding for part in ast.walk(node)}
        uses = [node for node in self._nodes if getattr(node, "id", "") == name]
        return not (self._is_main and harmless.issuperset(uses))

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
                line = self.line(call)
                yield (
                    call,
                    tr(
                        "`.{name}()` changes the list in place, so line {line} gets None.",
                        name=name,
                        line=line,
                    ),
                )

    def result_dropped(self) -> Findings:
        if not isinstance(self.tree, ast.FunctionDef):
            return
        own = self._definition.name
        returns = [n for n in self._nodes if isinstance(n, ast.Return | ast.Yield) and n.value]
        prints = [call for call in self._calls if called(call) == "print"]
        if prints and not returns and self._is_main:
            last = max(prints, key=self.line)
            line = self.line(last)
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
            line, name = self.line(call), called(call)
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

    def other_randomness(self) -> Findings:
        if "rng" not in self._setting.parameters:
            return
        for call in self._calls:
            source = self._value_of(getattr(call.func, "value", None))
            bound_to = getattr(self._value_of(call.func), "__self__", None)
            is_global = isinstance(bound_to, random.Random | np.random.RandomState)
            if source is random or source is np.random or is_global:
                line = self.line(call)
                yield (
                    call,
                    tr(
                        "Line {line} takes its randomness from elsewhere, and not from `rng`.",
                        line=line,
                    ),
                )

    def repeated_randomness(self) -> Findings:
        yield from restarted_generators(self.tree, self.line)
        yield from reused_uniforms(self.tree, self.line)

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
        is_converted = re.search(r"log\w*\((2|10|\w*\.?e)\)", ast.unparse(self.tree))
        for call in logarithms:
            if called(call) in ("log10", "log2") and not is_converted:
                line, name = self.line(call), called(call)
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
                line = self.line(node)
                yield (
                    node,
                    tr(
                        "Line {line} works in degrees, but `sin` and `cos` take radians.", line=line
                    ),
                )


def _on_the_tree(rule: Callable[[ast.AST, LineOf], Findings]) -> Callable[[_Reader], Findings]:
    return lambda reader: rule(reader.tree, reader.line)


_RULES = [
    _Reader.unfinished,
    _Reader.carets,
    _on_the_tree(typing_slips),
    _Reader.decimal_commas,
    _Reader.kept_between_calls,
    _Reader.none_as_a_value,
    _Reader.result_dropped,
    *map(_on_the_tree, LOOP_RULES),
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
    return name in names_in(step.value) or isinstance(step, ast.AugAssign)

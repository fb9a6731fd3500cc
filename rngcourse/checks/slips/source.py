"""A function's source, with that of the helpers that it calls, ready to be run with an edit."""

import ast
import copy
import inspect
import linecache
import textwrap
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..quoting import quoted_line
from ..tracer import EDITED
from .meter import Meter
from .spelling import MODULES, spell_out
from .trees import Changes, with_children

Tree = ast.FunctionDef | ast.ClassDef | ast.Assign
"""A `def`, a `class`, or a name given to a lambda."""


@dataclass(frozen=True)
class Definition:
    name: str
    tree: Tree
    text: str
    first_line: int

    def line_of(self, node: ast.expr | ast.stmt) -> int:
        """Return its number in the student's cell."""
        return self.first_line + node.lineno - 1

    def quotation(self, node: ast.expr | ast.stmt) -> str:
        return quoted_line(self.line_of(node), self.name, self.text.splitlines()[node.lineno - 1])


class Program:
    """Raises OSError if the function's source is not to be had."""

    def __init__(self, function: Any, *, helpers: bool = True) -> None:
        function = inspect.unwrap(function)
        self.definitions = [_definition(function)]
        self.scope = {**function.__globals__, **inspect.getclosurevars(function).nonlocals}
        for definition in self.definitions if helpers else []:  # grows as helpers are found
            for node in ast.walk(definition.tree):
                if isinstance(node, ast.Name) and all(d.name != node.id for d in self.definitions):
                    self._add_helper(node.id, function.__globals__)
        for definition in self.definitions:
            spell_out(definition.tree, self.scope)
        nodes = [node for definition in self.definitions for node in ast.walk(definition.tree)]
        self._parent = {child: node for node in nodes for child in ast.iter_child_nodes(node)}
        named = {node.id for node in nodes if isinstance(node, ast.Name)}
        self._changeable = {
            name: self.scope[name]
            for name in named
            if isinstance(self.scope.get(name), list | dict | set | np.ndarray)
        }

    def _add_helper(self, name: str, own: dict[str, Any]) -> None:
        value = self.scope.get(name)
        is_a_class = inspect.isclass(value)
        for each in vars(value).values() if is_a_class else [value]:
            helper = inspect.unwrap(each) if callable(each) else None
            if inspect.isfunction(helper) and helper.__globals__ is own:
                definition = _class_around(helper) if is_a_class else _definition(helper)
                if definition and definition.name == name:
                    self.definitions.append(definition)
                    return

    def function(self, changes: Changes, meter: Meter) -> Any:
        """Define the function afresh, in a copy of its scope, with its work counted."""
        touched = set()
        for node in changes:
            while node in self._parent:
                touched.add(node := self._parent[node])

        def changed(node: ast.AST) -> Any:
            if node in changes:
                return changes[node]
            return with_children(node, changed) if node in touched else node

        body = [meter.counting(changed(d.tree)) for d in reversed(self.definitions)]
        scope = self.new_scope() | meter.names
        exec(compile(ast.Module(body, []), EDITED, "exec"), scope)
        return scope[self.definitions[0].name]

    def stands_alone(self, node: ast.expr) -> bool:
        """Whether it is all that is stored in a variable, or one whole result."""
        parent = self._parent[node]
        holder = self._parent[parent] if isinstance(parent, ast.Tuple) else parent
        return isinstance(holder, ast.Assign | ast.Return)

    def new_scope(self) -> dict[str, Any]:
        """Return globals in which edited code cannot change the student's own lists."""
        copies = {name: copy.copy(value) for name, value in self._changeable.items()}
        return self.scope | copies | MODULES


def _class_around(method: Any) -> Definition | None:
    """A notebook keeps no source for a class, but it does for the cell that holds a method."""
    lines, line = linecache.getlines(method.__code__.co_filename), method.__code__.co_firstlineno
    for node in ast.parse("".join(lines)).body:
        if isinstance(node, ast.ClassDef) and node.lineno < line <= (node.end_lineno or 0):
            first_line = min([node.lineno, *(each.lineno for each in node.decorator_list)])
            text = "".join(lines[first_line - 1 : node.end_lineno])
            (tree,) = (step for step in ast.parse(text).body if isinstance(step, ast.ClassDef))
            return Definition(node.name, tree, text, first_line)
    return None


def _definition(function: Any) -> Definition:
    if not inspect.isfunction(function):
        raise OSError("not a function written in Python")
    lines, first_line = inspect.getsourcelines(function)
    text = textwrap.dedent("".join(lines))
    try:
        tree = ast.parse(text).body[0]
    except SyntaxError:
        raise OSError("not a statement of its own") from None
    match tree:
        case ast.FunctionDef(name=name):
            return Definition(name, tree, text, first_line)
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda()):
            return Definition(name, tree, text, first_line)
    raise OSError("not a statement of its own")

"""Every small edit of a function, likeliest first."""

import ast
import inspect
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from ..method import Parts
from . import brackets
from .expressions import Rewrites, rewrites, wrappings
from .kinds import Edit, Slip
from .source import Tree
from .spelling import MODULES
from .statements import statement_edits
from .trees import Changes, called, expression, statement, substituted, with_fields

_QUANTITIES = ast.Name | ast.Call | ast.Subscript | ast.BinOp | ast.UnaryOp | ast.Attribute
_REPEATING = ast.For | ast.While | ast.ListComp | ast.GeneratorExp
_TRIVIAL = ("0", "1", "0.0", "1.0")
_DRAWS = ("random", "uniform")
_NOT_NUMBERS = ("math", "np", "rc", "rng", "self", *MODULES)

Forms = dict[ast.expr | ast.stmt, list[tuple[Slip, Any]]]
"""For each node, the ways to rewrite it that do not depend on the function's variables."""


def edits(function: Tree) -> list[Edit]:
    found = [*statement_edits(function), *_Function(function).edits()]
    return sorted(found, key=lambda edit: edit.rank)


def part_edits(function: Tree, parts: Parts) -> list[Edit]:
    """Put each part of the right method in each place. The edits call `_parts_[label]`."""
    return list(_Function(function).part_edits(parts))


def _shape(node: ast.AST) -> str:
    """Describe an expression without its names, so that `-rate1 * u` is like `-rate2 * u`."""
    if isinstance(node, ast.Name):
        return ""
    return re.sub(r"(id|attr)='\w+'", "", ast.dump(node))


class _Function:
    def __init__(self, tree: Tree) -> None:
        self._parent: dict[ast.AST, ast.AST] = {}
        self._nodes: list[ast.expr | ast.stmt] = []
        head = tree.value if isinstance(tree, ast.Assign) else tree
        self._head = head
        self._visit(head)
        self._parameters = [node.arg for node in ast.walk(head) if isinstance(node, ast.arg)]
        names = [node for node in self._nodes if isinstance(node, ast.Name)]
        stored = [name.id for name in names if isinstance(name.ctx, ast.Store) and name.id != "_"]
        # Names such as `rng` and `f`, which hold no number.
        tools = {"self", *(name.id for name in names if self._is_tool(name))}
        self._variables = [n for n in dict.fromkeys(self._parameters + stored) if n not in tools]
        numbers = [n for n in self._nodes if isinstance(n, ast.Constant) and self._is_quantity(n)]
        self._numbers = [n for n in dict.fromkeys(map(ast.unparse, numbers)) if n not in _TRIVIAL]
        self._draws = [node for node in self._nodes if called(node) in _DRAWS]

    def _visit(self, node: ast.AST) -> None:
        """Note the nodes in reading order, leaving out signatures and decorators."""
        body = getattr(node, "body", [])
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            children = body if isinstance(body, list) else [body]
        else:
            children = [] if called(node) == "print" else list(ast.iter_child_nodes(node))
        for child in children:
            self._parent[child] = node
            if isinstance(child, ast.expr | ast.stmt):
                self._nodes.append(child)
            self._visit(child)

    def edits(self) -> Iterator[Edit]:
        """Yield the edits of one place, and then those that make one change in several places."""
        forms = {node: list(self._reformed(node)) for node in self._nodes}
        for node in self._nodes:
            for slip, new in [*forms[node], *self._renamed(node)]:
                yield Edit(slip, self._place(node), {node: new})
        yield from self._drawn_once()
        yield from self._sorted_first()
        yield from self._edits_of_copies(forms)
        yield from self._edits_of_parallels(forms)

    def part_edits(self, parts: Parts) -> Iterator[Edit]:
        head = next(node for node in ast.walk(self._head) if isinstance(node, ast.arguments))
        given = [parameter.arg for parameter in head.args]
        own = [name for name in self._variables if name not in self._parameters]
        quantities = [n for n in self._nodes if isinstance(n, ast.expr) and self._is_quantity(n)]
        places = [
            node
            for node in quantities
            if not isinstance(node, ast.Name | ast.Constant)
            or isinstance(self._parent[node], ast.Assign | ast.Compare)
        ]
        # Deep inside a formula a part could fit by a roundabout way, so the outer places come
        # first, and a lone operand never does. Last come like ones, as three components may be.
        groups: list[list[Any]] = [[place] for place in places]
        groups += self._grouped(_shape)
        for label, part in parts.items():
            takes_more = len(inspect.signature(part).parameters) > len(given)
            for args in [[*given, name] for name in own] if takes_more else [given]:
                new = expression(f"_parts_[{label!r}]({', '.join(args)})")
                for group in groups:
                    if group[0] in places:
                        yield Edit(Slip.PART, group[0], dict.fromkeys(group, new), label)

    def _drawn_once(self) -> Iterator[Edit]:
        """Draw one uniform at the start, in place of all those that conditions draw."""
        tests = [draw for draw in self._draws if isinstance(self._parent[draw], ast.Compare)]
        if tests and isinstance(self._head, ast.FunctionDef):
            once: Changes = dict.fromkeys(tests, expression("_once_"))
            body = [substituted(step, once) for step in self._head.body]
            start = statement("_once_ = X", X=tests[0])
            changes: Changes = {self._head: with_fields(self._head, body=[start, *body])}
            yield Edit(Slip.REDRAW, tests[-1], changes)

    def _sorted_first(self) -> Iterator[Edit]:
        """Sort a parameter wherever it is used."""
        for name in self._parameters:
            uses = [n for n in self._nodes if isinstance(n, ast.Name) and n.id == name]
            indexed = [use for use in uses if isinstance(self._parent[use], ast.Subscript)]
            if len(indexed) > 1 and all(isinstance(use.ctx, ast.Load) for use in uses):
                changes: Changes = dict.fromkeys(uses, expression(f"sorted({name})"))
                yield Edit(Slip.UNSORTED, indexed[0], changes)

    def _edits_of_copies(self, forms: Forms) -> Iterator[Edit]:
        """Change every copy of an expression in one statement: both `u` in `cos(u), sin(u)`."""
        for copies in self._grouped(lambda node: (self._statement(node), ast.dump(node))):
            first = copies[0]
            for slip, new in [*forms[first], *self._renamed(first)]:
                yield Edit(slip, self._place(first), dict.fromkeys(copies, new))

    def _edits_of_parallels(self, forms: Forms) -> Iterator[Edit]:
        """Change alike the expressions that differ only in names: `u * rate1` and `u * rate2`."""
        for parallels in self._grouped(_shape):
            # Expressions of one shape have the same rewrites, in the same order.
            for rewrite_of_each in zip(*(forms[node] for node in parallels), strict=False):
                slips, replacements = zip(*rewrite_of_each, strict=True)
                if len(set(slips)) == 1:
                    changes: dict[ast.AST, Any] = dict(zip(parallels, replacements, strict=True))
                    yield Edit(slips[0], self._place(parallels[0]), changes)

    def _grouped(self, key: Callable[[ast.AST], object]) -> list[list[ast.expr | ast.stmt]]:
        """Return the groups of two or more nodes that share a key. An empty key joins no group."""
        groups = defaultdict(list)
        for node in self._nodes:
            groups[key(node)].append(node)
        return [group for name, group in groups.items() if name and len(group) > 1]

    def _reformed(self, node: ast.expr | ast.stmt) -> Rewrites:
        yield from rewrites(node)
        if not isinstance(node, ast.expr) or not self._is_quantity(node):
            return
        parent = self._parent[node]
        if not isinstance(parent, ast.BinOp) or (
            isinstance(node, ast.BinOp) and node not in brackets.unbracketed(parent)
        ):
            yield from ((Slip.CARET, new) for new in brackets.carets_as_powers(node))
            others = {ast.dump(new): new for new in brackets.regrouped(node)}
            others.pop(ast.dump(node), None)
            yield from ((Slip.BRACKETS, new) for new in others.values())
        # Testing 1 − U for U only deals the outcomes afresh, and may be right by luck.
        is_uniform = node in self._draws or any(self._afresh(getattr(node, "id", "")))
        is_whole = not isinstance(parent, ast.BinOp | ast.UnaryOp) and called(parent) != "len"
        for slip, new in wrappings(node, whole=is_whole):
            if not (slip is Slip.COMPLEMENT and is_uniform and isinstance(parent, ast.Compare)):
                yield slip, new

    def _renamed(self, node: ast.expr | ast.stmt) -> Rewrites:
        """Yield the edits that bring in one of the function's own variables or numbers."""
        if not isinstance(node, ast.expr) or not self._is_quantity(node):
            return
        if isinstance(node, ast.Name):
            if self._may_serve_twice(node):
                yield from ((Slip.REUSE, new) for new in self._afresh(node.id))
            yield from ((Slip.VARIABLE, expression(n)) for n in self._variables if n != node.id)
            yield from ((Slip.VARIABLE, made) for made in self._made_from(node.id))
        parent, operators = self._parent[node], ""
        # A test against 0 or 1 is seldom meant to vary, and a variable could fit it by a trick.
        is_a_plain_test = isinstance(parent, ast.Compare) and ast.unparse(node) in _TRIVIAL
        if isinstance(node, ast.Constant) and not is_a_plain_test:
            lengths = [f"len({name})" for name in self._parameters if name in self._variables]
            yield from ((Slip.CONSTANT, expression(n)) for n in self._variables + lengths[:2])
        if isinstance(node, ast.Call) or not isinstance(parent, ast.BinOp):
            operators = "*/%+-"
        elif isinstance(node, ast.Name) and isinstance(parent.op, ast.Mult | ast.Div):
            operators = "-"  # a length or an excess, as b - a is
        for name in self._variables + self._numbers:
            yield from ((Slip.MISSING, expression(f"X {op} {name}", X=node)) for op in operators)

    def _made_from(self, name: str) -> list[ast.expr | ast.stmt]:
        """Return what is looked up elsewhere with the variable, such as `seen.index(x)`."""
        found = {
            ast.dump(node): node
            for node in self._nodes
            if isinstance(node, ast.Call | ast.Subscript) and self._is_quantity(node)
            if any(getattr(part, "id", "") == name for part in ast.iter_child_nodes(node))
        }
        return list(found.values())

    def _may_serve_twice(self, use: ast.Name) -> bool:
        mentions = sum(getattr(node, "id", "") == use.id for node in self._nodes)
        return mentions > 2 or any(isinstance(node, _REPEATING) for node in self._nodes)

    def _afresh(self, name: str) -> Iterator[ast.expr]:
        """Yield ways to draw again, if the variable was made from a uniform."""
        for node in self._nodes:
            targets = getattr(node, "targets", [getattr(node, "target", None)])
            if not isinstance(node, ast.Assign | ast.NamedExpr) or not any(
                isinstance(part, ast.Name) and part.id == name for part in ast.walk(targets[0])
            ):
                continue
            if draws := [part for part in ast.walk(node.value) if part in self._draws]:
                if isinstance(targets[0], ast.Name):
                    yield node.value
                if isinstance(method := getattr(draws[0], "func", None), ast.Attribute):
                    yield expression("X.random()", X=method.value)

    def _is_tool(self, node: ast.expr) -> bool:
        parent = self._parent[node]
        is_called = isinstance(parent, ast.Call) and parent.func is node
        return is_called or (isinstance(parent, ast.Attribute) and parent.attr in _DRAWS)

    def _is_quantity(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Constant):
            return type(node.value) in (int, float)
        return (
            isinstance(node, _QUANTITIES)
            and isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
            and (not isinstance(node, ast.Name) or node.id not in _NOT_NUMBERS)
            and (not isinstance(self._parent[node], ast.Expr) or isinstance(node, ast.BinOp))
            and called(node) not in ("range", "enumerate", "zip")
            and not self._is_tool(node)
        )

    def _statement(self, node: ast.AST) -> ast.AST:
        while not isinstance(node, ast.stmt) and node in self._parent:
            node = self._parent[node]
        return node

    def _place(self, node: ast.expr | ast.stmt) -> ast.expr | ast.stmt:
        """Point at a bare name or number together with what it stands in."""
        parent = self._parent[node]
        bare = isinstance(node, ast.Name | ast.Constant)
        return parent if bare and isinstance(parent, ast.BinOp | ast.Subscript) else node

"""Edits that move, drop or recast a whole statement."""

import ast
from collections.abc import Iterator
from itertools import pairwise

from .kinds import Edit, Slip
from .trees import called, loaded, statement, with_fields

_LOOPS = ast.For | ast.While
_SIMPLE = ast.Assign | ast.AugAssign | ast.Expr | ast.Return | ast.Break | ast.Continue


def statement_edits(function: ast.AST) -> Iterator[Edit]:
    for node in ast.walk(function):
        for block in (getattr(node, "body", None), getattr(node, "orelse", None)):
            if isinstance(block, list) and block:
                steps = [step for step in block if not _is_idle(step)]
                yield from _moved(steps)
                for one, two in pairwise(steps):
                    yield from _joined(one, two)
                for step in steps:
                    yield from _recast(step)
        if isinstance(node, ast.FunctionDef):
            yield from _returned(node.body[-1])
            if isinstance(last := node.body[-1], ast.If):
                loop = with_fields(statement("while True: pass"), body=node.body)
                yield Edit(Slip.RETRY, last, {node: with_fields(node, body=[loop])})


def _is_idle(step: ast.stmt) -> bool:
    match step:
        case ast.Expr(value=ast.Constant()) | ast.Import() | ast.ImportFrom() | ast.Pass():
            return True
    return False


def _moved(block: list[ast.stmt]) -> Iterator[Edit]:
    for at, holder in enumerate(block):
        if not isinstance(holder, _LOOPS | ast.If):
            continue
        first, last = holder.body[0], (holder.orelse or holder.body)[-1]
        shorter = {"orelse": holder.orelse[:-1]} if holder.orelse else {"body": _or_pass(holder)}
        yield Edit(Slip.INDENT, last, {holder: [with_fields(holder, **shorter), last]})
        for after in block[at + 1 : at + 2]:
            yield Edit(Slip.INDENT, after, {after: [], last: [last, after]})
        if isinstance(holder, _LOOPS):
            for before in block[:at]:
                yield Edit(Slip.ONCE, before, {before: [], first: [before, first]})
                yield Edit(Slip.ONCE, before, {last: [last, before]})
            for inner in holder.body:
                rest = [step for step in holder.body if step is not inner]
                if rest and isinstance(inner, ast.Assign):
                    before_the_loop = [inner, with_fields(holder, body=rest)]
                    yield Edit(Slip.EACH_TURN, inner, {holder: before_the_loop})
            if at > 1:
                one, two = block[at - 2 : at]
                yield Edit(Slip.ONCE, one, {one: [], two: [], first: [one, two, first]})
    for one, two in pairwise(block):
        yield Edit(Slip.ORDER, one, {one: two, two: one})
    for early in block[:-2]:
        yield Edit(Slip.ORDER, early, {early: [], block[-1]: [block[-1], early]})


def _joined(one: ast.stmt, two: ast.stmt) -> Iterator[Edit]:
    """Make one statement of two neighbours."""
    match one, two:
        case ast.If(orelse=[]), ast.If() if not isinstance(one.body[-1], ast.Return):
            yield Edit(Slip.ELIF, two, {one: with_fields(one, orelse=[two]), two: []})
        case ast.Assign([first]), ast.Assign([second]):
            if ast.unparse(first) in map(ast.unparse, ast.walk(two.value)):
                both = statement("X, Y = A, B", X=first, Y=second, A=one.value, B=two.value)
                yield Edit(Slip.TOGETHER, one, {one: both, two: []})


def _or_pass(holder: ast.For | ast.While | ast.If) -> list[ast.stmt]:
    return holder.body[:-1] or [statement("pass")]


def _recast(step: ast.stmt) -> Iterator[Edit]:
    match step:
        case ast.Assign(targets=[ast.Name() | ast.Subscript() as target]):
            for sign in "+*^":
                template = f"X = A {sign} B"
                new = statement(template, X=target, A=loaded(target), B=step.value)
                yield Edit(Slip.REPLACES, step, {step: new})
        case ast.AugAssign():
            new = statement("X = A", X=step.target, A=step.value)
            yield Edit(Slip.BUILDS_ON, step, {step: new})
        case ast.Assign(targets=[ast.Tuple() as targets], value=ast.Tuple() as values):
            pairs = zip(targets.elts, values.elts, strict=False)
            in_turn = [statement("X = A", X=target, A=value) for target, value in pairs]
            yield Edit(Slip.ORDER, step, {step: in_turn})
        case ast.Break():
            yield Edit(Slip.LEAVING, step, {step: statement("continue")})
        case ast.Continue():
            yield Edit(Slip.LEAVING, step, {step: statement("break")})
        case ast.If(orelse=[]):
            loop = with_fields(statement("while X: pass", X=step.test), body=step.body)
            yield Edit(Slip.ONCE, step, {step: loop})
            yield Edit(Slip.NEEDLESS, step, {step: step.body})
        case ast.Expr(value=ast.Call(args=[ast.Name() as name])) if called(step.value) != "print":
            stored = with_fields(name, ctx=ast.Store())
            yield Edit(Slip.STEP, step, {step: statement("X = A", X=stored, A=step.value)})
    if isinstance(step, _SIMPLE | ast.If):
        yield Edit(Slip.NEEDLESS, step, {step: []})


def _returned(last: ast.stmt) -> Iterator[Edit]:
    """Return what the function's last statement works out or prints, or any variable it sets."""
    if isinstance(last, ast.Expr):
        shown = getattr(last.value, "args", []) if called(last.value) == "print" else []
        value = with_fields(statement("A, B").value, elts=shown) if len(shown) > 1 else None
        result = value or (shown or [last.value])[0]
        yield Edit(Slip.RETURN, last, {last: statement("return X", X=result)})
    if not any(isinstance(node, ast.Return) for node in ast.walk(last)):
        for name in dict.fromkeys(n.id for n in ast.walk(last) if isinstance(n, ast.Name)):
            yield Edit(Slip.RETURN, last, {last: [last, statement(f"return {name}")]})

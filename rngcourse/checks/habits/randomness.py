"""Habits that make the same random numbers serve twice."""

import ast
import re

from ..._language import tr
from ..slips.trees import called, names_in
from .typing_slips import Findings, LineOf

_GENERATORS = ("generator", "default_rng", "Random", "RandomState")


def restarted_generators(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice a generator that is made twice from one seed, or from it at each turn of a loop."""
    changing = set(_stored(tree))
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    made = sorted((call for call in calls if _is_seeded(call, changing)), key=line_of)
    written = [ast.unparse(call) for call in made]
    loops = [node for node in ast.walk(tree) if isinstance(node, ast.For | ast.While)]
    each_turn = [step for loop in loops for step in loop.body if not isinstance(step, ast.If)]
    for at, call in enumerate(made):
        if written[at] in written[:at] or any(call in ast.walk(step) for step in each_turn):
            sentence = tr(
                "Line {line} starts a generator from the same seed again, so its numbers repeat.",
                line=line_of(call),
            )
            yield call, sentence


def _is_seeded(call: ast.Call, changing: set[str]) -> bool:
    """Whether it makes a generator from `seed` or a number, and from nothing that may change."""
    _, *parts = ast.walk(call)
    names = names_in(call)
    has_a_number = any(type(getattr(part, "value", None)) is int for part in parts)
    is_fixed = names.isdisjoint(changing) and not any(map(called, parts))
    return called(call) in _GENERATORS and ("seed" in names or has_a_number) and is_fixed


def reused_uniforms(tree: ast.AST, line_of: LineOf) -> Findings:
    """Notice one uniform that does two of three jobs: a choice, an exponential and an angle."""
    stored = _stored(tree)
    for step in ast.walk(tree):
        if not isinstance(step, ast.Assign) or ast.unparse(step.value) != "rng.random()":
            continue
        name = ast.unparse(step.targets[0])
        uses = {_job(node, name): node for node in ast.walk(tree) if isinstance(node, ast.expr)}
        del uses[""]
        if len(uses) > 1 and stored.count(name) == 1:
            last = max(uses.values(), key=line_of)
            sentence = tr(
                "In line {line}, the uniform `{name}` does a second job, and each needs its own.",
                line=line_of(last),
                name=name,
            )
            yield last, sentence


def _job(node: ast.expr, name: str) -> str:
    """A uniform that is rescaled after a choice may rightly serve again, so that is no job."""
    match node:
        case ast.Compare(ast.Name(id=left), [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], [bound]):
            is_a_guard = isinstance(bound, ast.Constant) and not _is_a_share(bound.value)
            return "choice" if left == name and not is_a_guard else ""
        case ast.Call(args=[argument]) if called(node) == "log":
            return "exponential" if ast.unparse(argument) in (name, f"1 - {name}") else ""
        case ast.Call(args=[argument]) if called(node) in ("sin", "cos"):
            is_a_turn = re.fullmatch(
                rf"2 \* (\w+\.)?pi \* {re.escape(name)}", ast.unparse(argument)
            )
            return "angle" if is_a_turn else ""
    return ""


def _is_a_share(value: object) -> bool:
    return isinstance(value, float) and 0.01 < value < 0.99


def _stored(tree: ast.AST) -> list[str]:
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]

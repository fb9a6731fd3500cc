"""A place in a student's code, with what has been shown about it."""

import ast
from dataclasses import dataclass, field

from ..._language import tr
from .trees import Changes

_LONGEST_QUOTATION = 50


@dataclass(frozen=True)
class Found:
    place: str
    """A sentence that says where."""
    kind: str
    """What sort of slip it is, or "" where that would be a guess."""
    quotations: list[str]
    evidence: str = ""
    """To be given in place of the judge's own."""
    names_a_step: bool = False
    """Whether the place's sentence says what belongs there."""
    changes: Changes = field(default_factory=dict)
    """The edits that mend it, if it was found by editing."""


def short_text(source: str, node: ast.expr | ast.stmt) -> str:
    """Return an expression as it is written, or "" if it is too long to quote in a sentence."""
    part = ast.get_source_segment(source, node) or ""
    is_short = len(part) <= _LONGEST_QUOTATION and not {"\n", "`"} & set(part)
    return part if is_short and isinstance(node, ast.expr) else ""


def needs(line: int, step: str, part: str) -> str:
    """Say that a step of the right method belongs at this place."""
    if not part:
        return tr("Line {line} goes wrong in working out {step}.", line=line, step=step)
    return tr("Where line {line} has `{part}`, it needs {step}.", line=line, step=step, part=part)

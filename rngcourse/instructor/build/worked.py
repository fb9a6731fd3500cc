"""The last hint of an exercise by hand: the same problem with other numbers, fully worked."""

import ast
import math
import re
from collections.abc import Iterator
from numbers import Real
from typing import Any

from ..._language import tr
from ...checks.exercise import Exercise, Kind
from ...checks.parameters import Numbers, alike, fill

_CANDIDATES = 16
_CODE = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_IMPORTS = "import math, numpy as np, rngcourse as rc"


def worked_hint(exercise: Exercise, variant: str | None, parts: dict[str, str]) -> str:
    """Return Markdown, or "" if the exercise is of another kind or its numbers never vary.

    `parts` holds the "Statement", "Reasoning" and "Answer" with their `@{...}` still unfilled.
    """
    numbers, picks = exercise.chosen(variant)
    if exercise.kind is not Kind.BY_HAND or not picks or "Reasoning" not in parts:
        return ""
    own = _answers(exercise, parts, numbers)
    best, least = "", (math.inf, math.inf)
    for attempt in range(_CANDIDATES):
        others = exercise.numbers(f"worked example {attempt}")
        # A yes or no tells nothing of another problem's, unless it is always made the opposite.
        shared = [
            alike(mine, theirs, within=0.06)
            for mine, theirs in zip(own, _answers(exercise, parts, others), strict=True)
            if not isinstance(mine, bool)
        ]
        if all(shared):
            continue
        text = fill(_laid_out(parts), others)
        overlap = sum(shared), _mentions(text, own)
        if overlap < least:
            best, least = text, overlap
        if overlap == (0, 0):
            break
    return best


def _laid_out(parts: dict[str, str]) -> str:
    paragraphs = [
        tr("Here is the same problem with other numbers."),
        parts["Statement"],
        tr("**Worked out:**"),
        parts["Reasoning"],
        parts["Answer"],
    ]
    return "\n\n".join(paragraph.strip() for paragraph in paragraphs)


def _answers(exercise: Exercise, parts: dict[str, str], numbers: Numbers) -> list[Any]:
    """Run the givens and the Answer, which are the instructor's own code."""
    blocks = _CODE.findall(fill(parts["Statement"] + parts["Answer"], numbers))
    scope: dict[str, Any] = {}
    for code in [_IMPORTS, *blocks]:
        exec(compile(ast.parse(code), "its Answer", "exec"), scope)
    return [scope[name] for name in exercise.answer_names]


def _mentions(text: str, answers: list[Any]) -> int:
    """Count the numbers of the answers that the text shows. Single digits are everywhere."""
    shown = [float(number) for number in _NUMBER.findall(text)]
    telling = [abs(number) for number in _numbers_in(answers) if abs(number) not in range(10)]
    return sum(any(math.isclose(n, s, rel_tol=0.005) for s in shown) for n in telling)


def _numbers_in(value: Any) -> Iterator[float]:
    if isinstance(value, Real):
        yield float(value)
    elif isinstance(value, list | tuple):
        for entry in value:
            yield from _numbers_in(entry)

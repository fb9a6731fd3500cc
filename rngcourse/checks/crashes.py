"""Saying where a student's code stopped, or stuck, and what it held there."""

import ast
import linecache
import re
import traceback
from contextlib import suppress
from types import FrameType
from typing import Any

from .._language import tr, tr_later
from .quoting import quoted_line, shown_variables
from .verdict import Evident, Wrong, sentences

Scope = dict[str, Any] | None

# These match what Python and NumPy say, which is never translated.
_MEANINGS = {
    r"list assignment index": (
        tr_later("A list does not grow when a new entry is set: add it with `.append()`.")
    ),
    r"^IndexError": tr_later("Python counts from 0, so n entries run from [0] to [n - 1]."),
    r"math domain error|expected a (positive|nonnegative) input": (
        tr_later("That is a logarithm or a square root of a number that has none.")
    ),
    r"indices must be integers|only integers|cannot be interpreted as an integer": (
        tr_later("A whole number is needed there: `/` always gives a float, and `//` does not.")
    ),
    r"'(int|float|list|numpy\.\w+)' object is not callable": (
        tr_later(
            "Round brackets after a value call it: write `*` to multiply, and `[i]` for an entry."
        )
    ),
    r"multiply sequence|concatenate list|operand type.*'list'": (
        tr_later("Arithmetic does not act on each entry of a list, as it does on an `np.array`.")
    ),
    r"(operand type|not supported between|real number, not).*(method|function)": (
        tr_later(
            "A function is named there without being called: "
            "it needs its brackets, as in `rng.random()`."
        )
    ),
    r"arrays can be converted to Python scalars|truth value of an array": (
        tr_later("A whole array stands where one number is needed: go through it entry by entry.")
    ),
    r"empty sequence|argument is empty": tr_later("Nothing was found to put in that list."),
    r"unsupported operand type.*NoneType|'NoneType' object": (
        tr_later("A function with no `return` gives None, and so do `.sort()` and `.append()`.")
    ),
    r"^UnboundLocalError": tr_later(
        "A name that is set anywhere in a function is that function's own, and has no "
        "value until then. It hides any function or variable of that name outside."
    ),
    r"too large to convert": tr_later("NumPy's integers end at 2⁶³, but Python's own never do."),
}


def crashed(error: BaseException, call: str, scope: Scope) -> Wrong:
    """Explain an exception that the call raised. `scope` is the student's globals."""
    what = f"{type(error).__name__}: {str(error)[:300]}".rstrip(": .")
    if not (place := _last_place(error, scope)):
        return Wrong(
            tr("The check calls {call}, and that failed with {what}.", call=call, what=what)
        )
    frame, line = place
    meaning = next((tr(text) for sign, text in _MEANINGS.items() if re.search(sign, what)), "")
    return Evident(
        sentences(
            tr("Line {line} stopped with {what}.", line=line, what=what),
            meaning,
            tr("The call was {call}.", call=call),
        ),
        code=_line_with_values(frame, line),
    )


def stuck(stop: BaseException, scope: Scope) -> str:
    """Quote the first line of the loop that was running, or return "" if that is not known."""
    if not (place := _last_place(stop, scope)):
        return ""
    frame, line = place
    lines = linecache.getlines(frame.f_code.co_filename)
    with suppress(SyntaxError):
        loops = [
            node
            for node in ast.walk(ast.parse("".join(lines)))
            if isinstance(node, ast.While | ast.For)
            and node.lineno <= line <= (node.end_lineno or 0)
        ]
        endless = [loop for loop in loops if isinstance(loop, ast.While)]
        if loops:
            return _line_with_values(frame, (endless or loops)[0].lineno)
    return ""


def _line_with_values(frame: FrameType, line: int) -> str:
    source = linecache.getline(frame.f_code.co_filename, line)
    named = set(re.findall(r"\w+", source))
    values = {name: value for name, value in frame.f_locals.items() if name in named}
    return "\n".join([quoted_line(line, frame.f_code.co_name, source), *shown_variables(values)])


def _last_place(error: BaseException, scope: Scope) -> tuple[FrameType, int] | None:
    places = [p for p in traceback.walk_tb(error.__traceback__) if p[0].f_globals is scope]
    return places[-1] if places and places[-1][1] else None

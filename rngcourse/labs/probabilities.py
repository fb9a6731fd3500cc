"""Lists of probabilities as people type or paste them, with decimal points or decimal commas."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .._language import tr
from ..sampling.common import tables
from . import typed
from .controls import Field
from .readings import sentences

MOST = 20
_MAX_LENGTH = 1000
_EXAMPLES = ("1", "0 1", "1 0", "0,35; 0,40; 0,25", "1/3, 2/3", "1e-9 1-1e-9", "5% " * MOST)

_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_SEPARATOR = re.compile(r"\s*;\s*|\s*,\s+|\s+,|\s+")
_DECIMAL_COMMA = re.compile(r"[-−]?\d+,\d+([eE][-−+]?\d+)?%?")
# As in 0,5,0,5: a 0, a comma, and digits that cannot be a probability by themselves.
_COMMAS_OF_BOTH_KINDS = re.compile(r"(^|,)0,(?![01](,|$))\d+(,|$)")


def probability_field(name: str, label: str, default: str) -> Field:
    """Return a text field whose value is a tuple of probabilities that sum to 1."""
    return Field(name, label, read(default), read, show, _EXAMPLES)


def read(given: Any) -> tuple[float, ...]:
    """Read `0.35 0.40 0.25`, `0,35; 0,40; 0,25`, `1/3, 2/3`, `35% 65%`, or a list from Python."""
    if isinstance(given, str):
        given = [float(typed.fraction(entry)) for entry in _entries(given)]
    p = tables.weights(tr("entries"), given)
    if (count := len(p)) > MOST:
        raise ValueError(
            tr("That is {count:,} probabilities, but the limit is {most}.", count=count, most=MOST)
        )
    try:
        tables.distribution(tr("entries"), p)
    except ValueError as error:
        raise ValueError(sentences(str(error), _advice(p.tolist()))) from None
    return tuple(abs(p).tolist())  # -0.0 would be shown with its sign


def show(probabilities: Sequence[float]) -> str:
    """Write probabilities so that `read` takes them back."""
    return ", ".join(map(_written, probabilities))


def _entries(text: str) -> list[str]:
    if len(text) > _MAX_LENGTH:
        raise ValueError(
            tr("That is too long: the limit is {max_length:,} characters.", max_length=_MAX_LENGTH)
        )
    text = " ".join(text.split())
    if inside := _BRACKETED.fullmatch(text):
        text = inside[1]
    text = re.sub(r" *([/⁄*^]) *| +(%)", r"\1\2", text).strip().rstrip(",;").strip()
    if not text:
        raise ValueError(tr("Type some probabilities, such as 0.35 0.40 0.25."))
    words = _SEPARATOR.split(text)
    if re.fullmatch("0,1|1,0", text):
        raise ValueError(
            tr(
                "“{text}” could be one number or two. For two, put a space after the comma.",
                text=text,
            )
        )
    entries = [entry for word in words for entry in _split_at_commas(word)]
    if not all(entries):
        raise ValueError(tr("One entry is empty. Write 0 for a value that never occurs."))
    return entries


def _split_at_commas(word: str) -> list[str]:
    if _DECIMAL_COMMA.fullmatch(word):
        return [word]
    if _COMMAS_OF_BOTH_KINDS.search(word):
        raise ValueError(
            tr(
                "In “{word}” a comma could mark a decimal or separate two numbers. "
                "Separate them with spaces or semicolons.",
                word=word,
            )
        )
    return word.split(",")


def _advice(p: list[float]) -> str:
    if math.isclose(sum(p), 100):
        return tr("If they are percentages, write % after each.")
    if abs(sum(p) - 1) < 0.015:
        return tr("If they are rounded, write fractions such as 1/3.")
    return ""


def _written(p: float) -> str:
    decimal, ratio = f"{p:.12g}", Fraction(p).limit_denominator(10_000)
    return str(ratio) if len(decimal) > 8 and abs(ratio - p) < 1e-15 else decimal

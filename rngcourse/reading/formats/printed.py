"""Values as a program prints them, where a line of the text is not a row of the table."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import Any

from ..._language import tr
from ..cells import Grid, Row, Rows, Uniforms, number
from ..wording import ITEMS, LINES, ROWS

_NO_ITEM = object()  # beyond the end of a short last row
_ITEM = re.compile(r"[^\s,;\[\](){}\"']+")
# np.float64(0.35), or the end of array([0.35], dtype=float32)
_TYPE_NAMES = re.compile(r"np\.\w+\(([^()]*)\)|,\s*(?:dtype=[\w.]+|shape=\([\d, ]*\))")
_LIST = re.compile(
    r"[\[({]"
    r"(?=\s*[-\d.\"'nN]"  # [0.35, 0.81], ["0.35"] or [nan, 0.81], but not (see below)
    r"|\s*[^\s,;\[\](){}]+[\s,;]+\d*\.\d)"  # [inf, 0.81]
    r"([^\[\](){}]*)([\])}]|\Z)"
)
# MATLAB's `Columns 1 through 3`, or R's `[,1] [,2]`
_PANEL = re.compile(r"^ *(?:Columns? \d+(?: (?:through|and) \d+)?:?|(?: *\[,\d+\])+) *$", re.M)


def parser_for(opening: str, sought: Uniforms) -> Callable[[str], Grid] | None:
    """Return the function that reads such a text, or None if it is an ordinary table."""

    def evidence(text: str) -> int:
        return sum(map(sought.is_evidence, _ITEM.findall(text)))

    if re.match(r'[\s\[]*\{\s*"[^"]*"\s*:', opening):  # {"u": or [{"u":
        return _json
    if ("Column" in opening or "[," in opening) and len(_PANEL.findall(opening)) > 1:
        return _panels
    if any(bracket in opening for bracket in "[({"):
        plain = _plain(opening)
        listed = sum(evidence(match[1]) for match in _LIST.finditer(plain))
        outside = evidence(plain) - listed
        # Not so for `0.35,"[0.3, 0.4)"`, where the sample is outside the brackets.
        if outside < listed and outside <= max(4, listed / 10):
            return _lists
    if _is_wrapped(opening):
        return lambda text: _lists(f"[{text}]")
    return None


def _is_wrapped(text: str) -> bool:
    """Whether the text is only decimals, filled into lines as words are, of no usual length."""
    lines = text.strip().split("\n", 100)[:100]
    lengths = Counter(len(re.split(r", *| +", line.strip())) for line in lines[:-1])
    only_decimals = all(re.fullmatch(r" *(\d?\.\d+(e-\d+)?(, *| +|$))+", line) for line in lines)
    return len(lines) > 4 and only_decimals and max(lengths.values()) < 0.9 * (len(lines) - 2)


def _plain(text: str) -> str:
    if re.search(r"[\[({] *0,\d+(;|,? )", text) and not re.search(r"\d\.\d", text):
        return re.sub(r"(?<=\d),(?=\d)", ".", text)  # [0,35; 0,8]
    return _TYPE_NAMES.sub(r"\1", text)


def _lists(text: str) -> Grid:
    """Make a row of each innermost pair of brackets, and of each line of text between them."""
    text = _plain(text)
    rows: list[Row] = []
    with_decimals: list[Row] = []
    line, done = 1, 0
    for match in _LIST.finditer(text):
        rows += _words(text[done : match.start()], line)
        line = rows[-1].line
        if not match[2]:
            raise ValueError(tr("Line {line:,} opens a bracket and does not close it.", line=line))
        for part in match[1].split(";"):  # MATLAB ends a row so
            rows.append(Row(line, _ITEM.findall(part)))
            if "." in part:
                with_decimals.append(rows[-1])
            line += part.count("\n")
        done = match.end()
    if len(with_decimals) == 1:
        _refuse_a_word_first(with_decimals[0])
    return Grid([Rows(rows + _words(text[done:], line))], " ")


def _refuse_a_word_first(row: Row) -> None:
    """In `oops 0.35 0.81` the word may be a label, but in `[oops, 0.35, 0.81]` it is an item."""
    if number(row.cells[0]) is None:
        shown = row.cells[0][:40]
        problem = tr("{shown!r} is not a number.", shown=shown)
        raise ValueError(tr(LINES.faulty_cell, line=row.line, column=1, problem=problem))


def _words(text: str, line: int) -> list[Row]:
    return [Row(i, _ITEM.findall(words)) for i, words in enumerate(text.split("\n"), line)]


def _panels(text: str) -> Grid:
    """Put together a matrix that MATLAB, Octave or R printed a few columns at a time."""
    above, *panels = _PANEL.split(text)
    parts = [
        [re.sub(r"^\s*\[\d+,\]", "", line).split() for line in lines if re.search(r"\d", line)]
        for lines in map(str.splitlines, panels)
    ]
    if len({len(part) for part in parts}) > 1:
        raise ValueError(
            tr("The groups of columns have different numbers of lines. Keep only the one matrix.")
        )
    rows = [Row(0, line.split()) for line in above.splitlines()]
    for i, pieces in enumerate(zip(*parts, strict=True), 1):
        rows.append(Row(i, [cell for piece in pieces for cell in piece]))
    return Grid([Rows(rows)], " ", wording=ROWS)


def _json(text: str) -> Grid:
    """Make a named column of each list in a JSON object, or in one object a line."""
    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_without_repeats
    )
    try:
        try:
            data = decoder.decode(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            data = [decoder.decode(line) for line in text.splitlines() if line.strip()]
        columns = [[name, *map(_as_written, items)] for name, items in _columns("", data)]
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(
            tr("This begins as JSON, but is not valid: {error}.", error=error)
        ) from None
    rows = [Row(i, list(cells)) for i, cells in enumerate(zip_longest(*columns, fillvalue=""))]
    # The first of several unnamed lists may be a header: [["x", "u"], [35, 0.35]].
    all_named = all(column[0] for column in columns)
    return Grid([Rows(rows)], wording=ITEMS, values_start=1 if all_named else None)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Left to itself, the decoder would keep the last of two lists with one name."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found and isinstance(value, list):
            raise ValueError(
                tr("More than one column is called {key!r}. Rename one of them.", key=key)
            )
        found[key] = value
    return found


def _as_written(item: Any) -> str:
    """The decoder has left numbers as text. This gives `null`, `true` and `""` for the rest."""
    if item is _NO_ITEM:
        return ""
    return item if item and isinstance(item, str) else json.dumps(item)


def _is_numbered(data: Any) -> bool:
    return isinstance(data, dict) and all(map(str.isdecimal, data))


def _columns(name: str, data: Any) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(data, dict):
        # pandas numbers the rows. If the columns are numbered too, either may come first.
        numbered = _is_numbered(data)
        if numbered and not any(map(_is_numbered, data.values())):
            yield from _columns(name, list(data.values()))
        else:
            for key, inner in data.items():
                yield from _columns(tr("key {key}", key=key) if numbered else key, inner)
    elif isinstance(data, list) and data:
        if all(isinstance(item, dict) for item in data):
            for key in dict.fromkeys(key for item in data for key in item):
                yield from _columns(key, [item.get(key) for item in data])
        elif all(isinstance(item, list) for item in data):
            yield from (("", list(column)) for column in zip_longest(*data, fillvalue=_NO_ITEM))
        else:
            yield name, data

"""A corrected sheet, with a student's answers carried over from the sheet that they began."""

import itertools
import json
from collections import defaultdict
from typing import Any

from .._language import tr
from .._words import listed
from ..checks.issued import posed
from .cells import Cell, cell_id
from .sheet import CLOSING, checked_by, is_students, read_sheet

_Json = dict[str, Any]


def with_answers(new: bytes, old: bytes, old_name: str) -> bytes:
    """Return the notebook `new` with the student's own cells of `old` in their places."""
    notebook = json.loads(new)
    before, _ = _by_exercise(old)
    after, labels = _by_exercise(new)
    given = {cell.source for cells in after.values() for cell in cells}
    places = iter(notebook["cells"])
    numbers = itertools.count(1)

    def copied(cells: list[Cell]) -> list[_Json]:
        return [_json(cell, f"own-{next(numbers)}") for cell in cells if is_students(cell, given)]

    result, changed = [], []
    for section, cells in after.items():
        theirs = before.pop(section, [])
        if section == CLOSING:  # the last chance for answers to exercises that were withdrawn
            result += copied([cell for left in before.values() for cell in left])
        fresh = [next(places) for _ in cells]
        slot = next((i for i, cell in enumerate(cells) if _is_answer(cell, section)), None)
        if slot is None:
            result += [*fresh, *copied(theirs)]
            continue
        above, answer, below, last = _around_answer(theirs, section)
        if answer and is_students(answer, given):
            fresh[slot] = copied([answer])[0] | {"metadata": fresh[slot]["metadata"]}
        result += [*fresh[:slot], *copied(above), fresh[slot], *copied(below)]
        result += [*fresh[slot + 1 :], *copied(last)]
        asked = {cell.source for cell in theirs}
        if not all(cell.source in asked for cell in cells[:slot]):
            changed.append(labels[section])

    news = tr(
        "**This is a corrected sheet.** Your answers have been copied from `{name}`.", name=old_name
    )
    if changed:
        news += " " + tr(
            "Look again at {labels}, where the question or a hint is new or changed.",
            labels=listed(changed),
        )
    result.insert(1, _json(Cell(False, news), cell_id(news)))
    return json.dumps({**notebook, "cells": result}, indent=1, ensure_ascii=False).encode()


def _by_exercise(content: bytes) -> tuple[dict[str, list[Cell]], dict[str, str]]:
    """Return the cells of each section, and the label of each exercise."""
    sheet = read_sheet(content)
    labels = {own.id: own.label for own in posed(sheet.lesson, sheet.variant, sheet.issued)}
    sections = sheet.sections({label: id for id, label in labels.items()})
    grouped = defaultdict(list)
    for section, cell in zip(sections, sheet.cells, strict=True):
        grouped[section].append(cell)
    return grouped, labels


def _is_answer(cell: Cell, id: str) -> bool:
    return cell.role == (f"{id}-answer" if cell.is_code else id)


def _around_answer(
    cells: list[Cell], id: str
) -> tuple[list[Cell], Cell | None, list[Cell], list[Cell]]:
    """Split into the cells above the answer, the answer, those up to its check, and the rest."""
    end = max((i + 1 for i, cell in enumerate(cells) if checked_by(cell) == id), default=len(cells))
    at = next((i for i, cell in enumerate(cells[:end]) if _is_answer(cell, id)), None)
    if at is None:
        return [], None, cells[:end], cells[end:]
    return cells[:at], cells[at], cells[at + 1 : end], cells[end:]


def _json(cell: Cell, id: str) -> _Json:
    common: _Json = {"id": id, "metadata": {}, "source": cell.source}
    if cell.is_code:
        return {"cell_type": "code", **common, "execution_count": None, "outputs": []}
    pictures = {"attachments": cell.attachments} if cell.attachments else {}
    return {"cell_type": "markdown", **common, **pictures}

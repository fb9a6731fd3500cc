"""Reading an exercise notebook: which sheet it is, and which cells answer which exercise.

Editors drop cell ids and metadata, and students copy, move and delete cells. So nothing here
depends on one sign alone.
"""

import ast
import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from .._language import tr
from ..checks.parameters import variant_name
from .cells import Cell, read_cell, text_at
from .errors import CourseError

FOLD = '<details>\n<summary style="cursor:pointer">'
OPENING, CLOSING = "(opening)", "(closing)"
# The values of a cell's `part`. The set-up cell's says which of the two notebooks it is in.
EXERCISES_PART, SOLUTIONS_PART, CLOSING_PART = "exercises", "solutions", "closing"
# For a sheet that has no such marks, because it is of an early release or an editor dropped them.
_UNMARKED_CLOSING = "## Your progress"
_UNMARKED_SOLUTIONS = re.compile(r"# Solutions \d\d:")

_CHECKER = re.compile(r"""Checker\(\s*["'](\d\d)["'](?:,\s*variant=("(?:[^"\\]|\\.)*"|'[^']*'))?""")
_ISSUED = re.compile(r"""issued=\(?((?:\s*["'][^"'\n]+["'])+)""")  # one string, or several
_LANGUAGE = re.compile(r"""^rc\.set_language\(["']([a-z]{2})["']\)""", re.MULTILINE)
_TITLE = re.compile(r"# \w+ \d\d: ")
_HEADING = re.compile(r"#+ +(\d+\.\d+) +(.*)")
_CHECK_CALL = re.compile(r"""^check\(\s*["'](\w+)["']""", re.MULTILINE)


@dataclass(frozen=True)
class Sheet:
    lesson: str
    variant: str | None
    issued: str | None
    cells: list[Cell]
    language: str = "en"

    def sections(self, ids: Mapping[str, str]) -> list[str]:
        """Say whose each cell is: an exercise's, OPENING or CLOSING. `ids` is by label."""
        headed = [_opened_by(cell, ids) for cell in self.cells]
        current, found = OPENING, []
        for cell, heading in zip(self.cells, headed, strict=True):
            named = cell.role.removesuffix("-answer") or checked_by(cell)
            known = named in ids.values()
            current = heading or (named if known and named not in headed else current)
            found.append(named if known and not cell.is_code else current)
        return found


def read_sheet(content: bytes) -> Sheet:
    if not content.strip():
        raise CourseError(tr("The file is empty."))
    try:
        notebook = json.loads(content)  # which detects a byte-order mark and UTF-16
        cells = [read_cell(cell) for cell in notebook["cells"]]
    except UnicodeDecodeError:
        raise CourseError(tr("The notebook is damaged: it is not UTF-8 text.")) from None
    except json.JSONDecodeError as error:
        raise CourseError(
            tr("The notebook is damaged at line {line}.", line=error.lineno)
        ) from None
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        raise CourseError(tr("The file is not a Jupyter notebook.")) from None
    if _are_solutions(cells):
        raise CourseError(tr("This is the notebook of solutions, not that of exercises."))

    lesson, variant, issued = (
        text_at(notebook, "metadata", "rngcourse", key) for key in ("lesson", "variant", "issued")
    )
    try:
        if not lesson:  # the set-up cell says the same as the metadata
            code = "\n".join(cell.source for cell in cells if cell.is_code)
            if not (call := _CHECKER.search(code)):
                raise CourseError(tr("This is not one of the course's exercise notebooks."))
            lesson, variant = call[1], ast.literal_eval(call[2] or '""')
            issued = re.sub(r"""[\s"']""", "", next(iter(_ISSUED.findall(code)), ""))
        name = variant_name(variant) if variant else None
        return Sheet(lesson, name, issued or None, cells, _language_of(notebook, cells))
    except (SyntaxError, ValueError):
        raise CourseError(tr("The name of the notebook's variant is damaged.")) from None


def heading_of(cell: Cell) -> tuple[str, str] | None:
    """Return the label and the title, if the cell opens an exercise."""
    found = None if cell.is_code else _HEADING.match(cell.source)
    return (found[1], found[2]) if found else None


def checked_by(cell: Cell) -> str:
    """Return the id of the exercise that the cell checks, or ""."""
    call = _CHECK_CALL.search(cell.source) if cell.is_code else None
    return call[1] if call else ""


def is_students(cell: Cell, given: Collection[str]) -> bool:
    """Whether the student wrote this cell. `given` are the texts of the sheet's own cells."""
    if cell.as_built or not cell.source.strip() or cell.source in given:
        return False
    if cell.is_code:
        return cell.role != "setup" and not _CHECKER.search(cell.source)
    # These may be in an earlier wording. An exercise's heading has its banner below it.
    is_question = heading_of(cell) and "\n<div style=" in cell.source
    return not (
        is_question or cell.source.startswith(FOLD) or _TITLE.match(cell.source) or _closes(cell)
    )


def _language_of(notebook: object, cells: list[Cell]) -> str:
    if text_at(notebook, "metadata", "rngcourse", "lesson"):
        return text_at(notebook, "metadata", "rngcourse", "language") or "en"
    set_up = "\n".join(cell.source for cell in cells if _CHECKER.search(cell.source))
    return next(iter(_LANGUAGE.findall(set_up)), "en")


def _are_solutions(cells: list[Cell]) -> bool:
    marked = any(cell.part == SOLUTIONS_PART for cell in cells)
    worked = any(re.search(r"-(reasoning|notice)-\d+$", cell.role) for cell in cells)
    return marked or worked or any(_UNMARKED_SOLUTIONS.match(cell.source) for cell in cells[:1])


def _closes(cell: Cell) -> bool:
    return not cell.is_code and (
        cell.part == CLOSING_PART or cell.source.startswith(_UNMARKED_CLOSING)
    )


def _opened_by(cell: Cell, ids: Mapping[str, str]) -> str | None:
    if heading := heading_of(cell):
        return ids.get(heading[0])
    return CLOSING if _closes(cell) else None

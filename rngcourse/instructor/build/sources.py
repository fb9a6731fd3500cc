"""Finding the sources, and reading them into cells."""

import ast
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from nbformat import NotebookNode

from ..._language import current_language
from ...course.cells import cell_id
from ...course.errors import CourseError
from ...course.files import PACKAGE, course_root
from ..translation.sources import translated_text

KERNELSPEC = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
_EDITABLE = 'python -m pip install -e ".[instructor]"'
_FORMAT = {"extension": ".md", "format_name": "markdown", "split_at_heading": True}


def find_course() -> Path:
    """Return the course around the current folder, or else the one that was installed."""
    here = Path.cwd()
    for folder in [here, *here.parents]:
        if sources_in(folder / "notebooks") or sources_in(folder / "solutions"):
            return folder
    return course_root()


def refuse_other_checks(course: Path, *, even_if_equal: bool = False) -> None:
    """Refuse a checkout whose checks are not the ones that this command has imported."""
    own = course / "rngcourse"
    if not own.is_dir() or own.resolve() == PACKAGE:
        return
    if even_if_equal or _checks_in(own) != _checks_in(PACKAGE):
        raise CourseError(
            f"this command would read the checks in {PACKAGE}, not those in {own}. In {course}, "
            f"run: {_EDITABLE}"
        )


def refuse_installed(course: Path) -> None:
    if course.resolve().is_relative_to(PACKAGE):
        raise CourseError(
            f"this would rewrite the installed course in {course}. Build in a checkout of the "
            f"course, after running there: {_EDITABLE}"
        )


def _checks_in(package: Path) -> dict[str, bytes]:
    return {path.parent.name: path.read_bytes() for path in package.glob("lessons/*/checks.py")}


def sources_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("source/[0-9][0-9]_*.md"))


def lesson_number(wanted: str) -> str:
    """Return '02' for '2', '02', '02_lcg' or 'notebooks/source/02_lcg.md'."""
    return Path(wanted).stem.partition("_")[0].zfill(2)


def read_text(source: Path) -> str:
    try:
        return source.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise CourseError(f"line {line} is not UTF-8 text. Save the file as UTF-8.") from None


def read_translated(source: Path) -> str:
    return translated_text(source, read_text(source), current_language())


def read_cells(text: str) -> list[NotebookNode]:
    """Split Markdown into cells at code fences, headings and pairs of blank lines."""
    cells = jupytext.reads(text, fmt=dict(_FORMAT)).cells
    for cell in cells:
        cell.source = cell.source.strip("\n")
        for layout in ("lines_to_next_cell", "lines_to_end_of_cell_marker"):
            cell.metadata.pop(layout, None)
    return [cell for cell in cells if cell.source.strip()]


def notebook(cells: Sequence[NotebookNode], **about: Any) -> NotebookNode:
    """Make a notebook in the current language, whose cell ids depend only on the cells' text."""
    if (language := current_language()) != "en":
        about["language"] = language
        _choose_language(cells, language)
    seen: Counter[str] = Counter()
    for cell in cells:
        seen[cell.source] += 1
        cell.id = cell_id(cell.source, seen[cell.source])
    metadata = {"kernelspec": KERNELSPEC, "language_info": {"name": "python"}, "rngcourse": about}
    return nbformat.from_dict(
        {"cells": list(cells), "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    )


def _choose_language(cells: Sequence[NotebookNode], language: str) -> None:
    """Have the notebook tell the package its language, straight after its first imports."""
    for cell in cells:
        if cell.cell_type == "code" and "import rngcourse as rc" in cell.source:
            body = ast.parse(cell.source).body
            end = max(s.end_lineno or 0 for s in body if isinstance(s, ast.Import | ast.ImportFrom))
            lines = cell.source.split("\n")
            lines[end:end] = ["", f'rc.set_language("{language}")']
            cell.source = "\n".join(lines)
            return

"""From solutions/source/NN_name.md to exercises/ and solutions/, in any edition."""

import copy
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from nbformat import NotebookNode

from ..._display import escape
from ..._language import current_language, tr
from ...checks.exercise import Lesson
from ...checks.issued import stamp
from ...checks.parameters import variant_name
from ...checks.verdict import Status
from ...course.errors import CourseError
from ...course.files import language_folder
from ...course.plan import Plan
from ..translation.sources import translated_checks
from . import sheets, sources
from .execute import cell_error, text_of
from .outline import read_outlines
from .targets import Target

_RELATIVE_LINK = re.compile(r"\[([^\]]+)\]\((?![a-z]+:|#)[^)\s]+\.(?:ipynb|md)(?:#[^)]*)?\)")


@dataclass(frozen=True)
class Edition:
    """Exercises that stand alone in a folder of their own, away from the lessons."""

    folder: Path
    plan: Plan


def checked_variant(name: str | None) -> str | None:
    try:
        return None if name is None else variant_name(name)
    except ValueError as error:
        raise CourseError(str(error)) from None


def exercise_targets(source: Path, edition: Edition | None = None) -> list[Target]:
    folder = edition.folder if edition else language_folder(source.parents[2], current_language())
    plan, lesson = edition.plan if edition else Plan(), source.name[:2]
    exercises, solutions = notebooks(source, plan.variant, bool(edition), plan.dropped(lesson))
    return [
        Target(folder / "exercises" / f"{source.stem}.ipynb", exercises),
        # Run even when it is not kept: that is what shows the edition to be well posed.
        solutions_target(source, folder, solutions, kept=plan.has_solutions(lesson)),
    ]


def solutions_target(
    source: Path, folder: Path, solutions: NotebookNode, kept: bool = True
) -> Target:
    path = folder / "solutions" / f"{source.stem}.ipynb"
    return Target(path, solutions, run_in=source.parents[1], verify=_all_checks_pass, kept=kept)


def notebooks(
    source: Path, variant: str | None, alone: bool, dropped: Collection[str] = ()
) -> tuple[NotebookNode, NotebookNode]:
    """Return the exercises and the solutions, not yet run. `alone` drops links to other files."""
    number, checks = source.name[:2], _checks(source)
    introduction, outlines = read_outlines(sources.read_translated(source), checks, variant)
    issued = stamp(((outline.exercise, outline.shown) for outline in outlines), variant, dropped)
    outlines = [outline for outline in outlines if outline.exercise.id not in dropped]
    made = []
    for solved in (False, True):
        layout = sheets.solution_cells if solved else partial(sheets.exercise_cells, edition=alone)
        cells = [
            *copy.deepcopy(introduction),
            *sheets.opening(number, variant, issued, solved),
            *(cell for outline in outlines for cell in layout(outline)),
            *sheets.closing(),
        ]
        cells[0].source = _titled(cells[0].source, source, variant, solved, alone)
        for cell in cells:
            if alone and cell.cell_type == "markdown":
                cell.source = without_links(cell.source)
        made.append(sources.notebook(cells, lesson=number, variant=variant, issued=issued))
    return made[0], made[1]


def without_links(markdown: str) -> str:
    """Keep only the words of each link to another notebook or page of the course."""
    return _RELATIVE_LINK.sub(r"\1", markdown)


def _checks(source: Path) -> Lesson:
    try:
        return translated_checks(source, current_language())
    except CourseError:
        raise
    except Exception as error:  # the author's code may raise anything
        raise CourseError(f"its checks did not load. {type(error).__name__}: {error}") from None


def _titled(text: str, source: Path, variant: str | None, solved: bool, alone: bool) -> str:
    title, _, rest = text.partition("\n")
    name, number = f"{source.stem}.ipynb", source.name[:2]
    if solved:
        heading = tr("# Solutions {number}: {title}", number=number, title=title[2:])
        links = [tr("[The exercises](../exercises/{name})", name=name)]
    else:
        heading = tr("# Exercises {number}: {title}", number=number, title=title[2:])
        links = [tr("[The solutions](../solutions/{name})", name=name)]
    if (source.parents[2] / "notebooks" / "source" / source.name).exists():
        links.insert(0, tr("[The lesson](../notebooks/{name})", name=name))
    edition = tr("<div>Edition: {variant}</div>", variant=escape(variant)) if variant else ""
    parts = [heading, edition, "" if alone else " · ".join(links)]
    return "\n\n".join(filter(None, [*parts, rest.strip()]))


def _all_checks_pass(notebook: NotebookNode) -> None:
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code" and cell.metadata.get("nbgrader", {}).get("grade"):
            verdict = cell.outputs[0]
            if verdict.metadata.rngcourse.status != Status.CORRECT.name:
                raise cell_error(notebook, index, f"rejects the solution:\n{text_of(verdict)}")

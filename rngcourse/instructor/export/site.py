"""All the pages of the course, made in memory so that a fault leaves the folder as it was."""

import copy
import posixpath
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote

from bs4 import BeautifulSoup
from jinja2 import Environment, FileSystemLoader

from ..._language import speaking, tr
from ...course.errors import CourseError
from ...course.plan import USUAL_TITLE, Plan
from ..edition.files import chosen_names
from .folder import mark
from .links import INDEX, address, page_name, relink
from .page import TEMPLATES, Exporter
from .words import how_to_open, page_words


@dataclass(frozen=True)
class Site:
    pages: dict[str, str]
    """The text of each page, by its path."""
    warnings: list[str]


def make_site(
    course: Path, plan: Plan | None = None, *, solutions: bool, live: str | None = None
) -> Site:
    """`course` holds the files as students get them, and `plan` gives their order and the title.

    `live` is the address of the JupyterLab that runs these notebooks, as seen from the index.
    """
    plan = plan or Plan()
    with speaking(plan.language):
        return _site(course, plan, solutions, live)


def _site(course: Path, plan: Plan, solutions: bool, live: str | None) -> Site:
    files = {name: course / name for name in chosen_names(course, plan, solutions=solutions)}
    data = {name: path for name, path in files.items() if name.startswith("notebooks/data/")}
    if not any(name.endswith(".ipynb") for name in files):
        raise CourseError("there are no notebooks to export. Run `rngcourse build`.")
    bodies = _bodies({name: path for name, path in files.items() if name not in data})
    warnings = [warning for name in bodies for warning in relink(name, bodies, data, solutions)]

    titles = {page_name(name): _title(name, body) for name, body in bodies.items()}
    lessons = [page_name(n) for n in bodies if n.startswith("notebooks/") and n.endswith(".ipynb")]
    reference = [page_name(name) for name in bodies if name.endswith(".md")]
    templates = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True)
    templates.globals.update(titles=titles, reference=reference, address=address, mark=mark)
    templates.globals.update(course_title=plan.title or tr(USUAL_TITLE), said=page_words())
    templates.globals.update(how_to_open=how_to_open(live), live_address=None)

    rows = {lesson: _companions(lesson, titles) for lesson in lessons}
    listed = {*lessons, *reference}
    for companions in rows.values():
        listed.update(companions.values())
    others = reference + [page for page in titles if page not in listed]
    pages = {
        INDEX: templates.get_template("index.html.j2").render(name=INDEX, rows=rows, others=others)
    }
    for source, body in bodies.items():
        name = page_name(source)
        pages[name] = templates.get_template("page.html.j2").render(
            name=name,
            body=body,
            nearby=_neighbours(name, lessons) | _companions(name, titles),
            live_address=_live_address(live, source),
        )
    return Site(pages, warnings)


def _live_address(live: str | None, source: str) -> str | None:
    """Return the link from the page of `source` to the notebook itself, if there is one."""
    if live is None or not source.endswith(".ipynb"):
        return None
    up_to_the_index = "../" * source.count("/")
    return f"{up_to_the_index}{live}?path={quote(source)}"


def _bodies(files: Mapping[str, Path]) -> dict[str, BeautifulSoup]:
    exporter, bodies, faults = Exporter(), {}, []
    for name, path in files.items():
        try:
            bodies[name] = exporter.body(path)
        except CourseError as error:
            faults.append(f"{name}: {error}")
    if faults:
        raise CourseError("\n".join(["nothing was written.", *faults]))
    return bodies


def _title(name: str, body: BeautifulSoup) -> str:
    if heading := copy.copy(body.h1):
        for tex in heading("annotation"):
            tex.extract()
        return heading.get_text()
    return Path(name).stem


def _companions(name: str, pages: Mapping[str, str]) -> dict[str, str]:
    """Return the other pages of the same lesson, by the words that link to them."""
    folders = {
        tr("Lesson"): "notebooks",
        tr("Exercises"): "exercises",
        tr("Solutions"): "solutions",
    }
    found = {words: f"{folder}/{posixpath.basename(name)}" for words, folder in folders.items()}
    return {words: page for words, page in found.items() if page in pages and page != name}


def _neighbours(name: str, lessons: list[str]) -> dict[str, str]:
    before = dict(pairwise(reversed(lessons)))
    after = dict(pairwise(lessons))
    found = {tr("← Previous"): before.get(name), tr("Next →"): after.get(name)}
    return {words: page for words, page in found.items() if page}

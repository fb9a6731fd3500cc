"""Choosing the files that students get, and fitting each to the others."""

import json
import posixpath
from collections import Counter
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ..._language import speaking
from ...course.atomic import write_whole
from ...course.cells import cell_id, text_fingerprint
from ...course.files import FIRST_LESSON, WITH_SOLUTIONS, language_folder, student_files
from ...course.plan import Plan
from .links import without_links_to
from .signposts import Signposts

Json = dict[str, Any]


def chosen_names(course: Path, plan: Plan, *, solutions: bool = True) -> list[str]:
    """List the files that are released, in teaching order. One that was deleted is never made."""
    is_out = {
        "notebooks": plan.teaches,
        "exercises": plan.has_sheet,
        "solutions": plan.has_solutions,
    }
    order = ["00", *(plan.lessons or ())]

    def place(name: str) -> int:
        number = lesson_of(name)
        return order.index(number) if number in order else len(order)

    names = student_files(course, solutions=solutions)
    released = [n for n in names if not lesson_of(n) or is_out[n.partition("/")[0]](lesson_of(n))]
    return sorted(released, key=place)


def lesson_of(name: str) -> str:
    """Return "02" for exercises/02_lcg.ipynb, and "" for a file that belongs to no lesson."""
    return Path(name).name[:2] if Path(name).match("*/[0-9][0-9]_*.ipynb") else ""


def edition_files(course: Path, plan: Plan, *, solutions: bool = True) -> dict[str, bytes]:
    """Return the content of each file, by its path. With no plan, these are the files as built."""
    with speaking(plan.language):
        return _files(course, plan, solutions)


def _files(course: Path, plan: Plan, solutions: bool) -> dict[str, bytes]:
    built = language_folder(course, plan.language)
    names = chosen_names(built, plan, solutions=solutions)
    files = {name: (built / name).read_bytes() for name in names}
    if plan.variant or plan.drop:
        from .own_sheets import own_sheets  # which loads Jupytext

        files |= own_sheets(course, plan, names)

    absent = _every_notebook(course) - set(names)
    if plan.file is None and plan.variant is None and not absent:
        return files
    lessons = {n: _read(files[n]) for n in names if n.startswith("notebooks/") and lesson_of(n)}
    titles = {name: _title(notebook) for name, notebook in lessons.items()}
    signposts = Signposts(plan, titles, names)
    return {name: _fitted(name, files[name], plan, absent, signposts) for name in names}


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        write_whole(folder / name, content)


def _every_notebook(course: Path) -> set[str]:
    """Name every notebook that the whole course has, or that its sources would give."""
    names = {name for name in student_files(course) if lesson_of(name)}
    made_from = {"notebooks": "notebooks", "exercises": "solutions", "solutions": "solutions"}
    for folder, origin in made_from.items():
        sources = (course / origin / "source").glob("[0-9][0-9]_*.md")
        names |= {f"{folder}/{source.stem}.ipynb" for source in sources}
    return names | {_solutions_of(name) for name in names if name.startswith("exercises/")}


def _solutions_of(sheet: str) -> str:
    return f"solutions/{posixpath.basename(sheet)}"


def _fitted(
    name: str, content: bytes, plan: Plan, absent: Collection[str], signposts: Signposts
) -> bytes:
    if name.endswith(".md"):
        text = content.decode(errors="surrogateescape")
        return without_links_to(absent, text, name).encode(errors="surrogateescape")
    notebook = _read(content) if name.endswith(".ipynb") else None
    if notebook is None:
        return content

    cells = notebook["cells"]
    before = [cell["source"] for cell in cells]
    if name.startswith("exercises/"):
        # A sheet must not change on the day that its solutions come out: its student would be
        # told that it has been corrected.
        if plan.solutions is not None:
            absent = {*absent, _solutions_of(name)}
        if plan.variant or _solutions_of(name) in absent:
            cells = [cell for cell in cells if not _belongs_with_solutions(cell)]
    prose = [cell for cell in cells if cell["cell_type"] == "markdown"]
    texts = [cell["source"] for cell in prose]
    if name == FIRST_LESSON:
        texts = signposts.front_page(texts)
    if name.startswith("notebooks/") and lesson_of(name):
        texts = signposts.with_next(name, texts)
    for cell, text in zip(prose, texts, strict=True):
        cell["source"] = without_links_to(absent, text, name)

    notebook["cells"] = [cell for cell in cells if cell["source"]]
    is_same = [cell["source"] for cell in notebook["cells"]] == before
    return content if is_same else _written(notebook)


def _belongs_with_solutions(cell: Json) -> bool:
    return WITH_SOLUTIONS in cell.get("metadata", {}).get("tags", [])


def _read(content: bytes) -> Json | None:
    """Return a notebook with each cell's text in one piece, or None if it is damaged."""
    try:
        notebook = json.loads(content)
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (ValueError, KeyError, TypeError):
        return None
    return notebook


def _title(notebook: Json | None) -> str:
    cells = notebook["cells"] if notebook else []
    return cells[0]["source"].partition("\n")[0].lstrip("# ") if cells else ""


def _written(notebook: Json) -> bytes:
    """Give the notebook the ids and the fingerprint that the build would have given this text."""
    seen: Counter[str] = Counter()
    for cell in notebook["cells"]:
        seen[cell["source"]] += 1
        cell["id"] = cell_id(cell["source"], seen[cell["source"]])
        cell["source"] = cell["source"].splitlines(keepends=True)
    about = notebook.setdefault("metadata", {}).setdefault("rngcourse", {})
    about["text"] = text_fingerprint(notebook["cells"])
    return f"{json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)}\n".encode()

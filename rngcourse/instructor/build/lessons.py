"""From notebooks/source/NN_name.md to notebooks/NN_name.ipynb."""

from pathlib import Path

from ..._language import current_language
from ...course.files import language_folder
from . import sources
from .slides import slide_show
from .targets import Target


def lesson_targets(source: Path) -> list[Target]:
    folder = language_folder(source.parents[2], current_language()) / "notebooks"
    notebook = slide_show(sources.read_cells(sources.read_translated(source)))
    return [Target(folder / f"{source.stem}.ipynb", notebook, run_in=source.parents[1])]

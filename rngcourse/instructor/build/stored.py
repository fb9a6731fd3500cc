"""Generated notebooks on disk: writing them, and noticing when they have changed.

Each notebook carries its own two fingerprints, so that lessons can be built one at a time.
That of its text tells whether someone has edited it; that of its outputs tells whether
someone has run or cleared it. Neither depends on the bytes of a picture.
"""

import base64
import io
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from PIL import Image

from ...course.atomic import write_whole
from ...course.cells import fingerprint, text_fingerprint
from .execute import text_of


def write(notebook: NotebookNode, path: Path) -> None:
    """Replace the file in one step, so that it is never left half written."""
    write_whole(path, content(notebook))


def content(notebook: NotebookNode) -> bytes:
    notebook.metadata.rngcourse.update(
        text=text_fingerprint(notebook.cells), outputs=_output_print(notebook)
    )
    nbformat.validate(notebook)
    return f"{nbformat.writes(notebook)}\n".encode()


def read(path: Path) -> NotebookNode | None:
    """Return the notebook, or None if the file is not one."""
    try:
        notebook = nbformat.v4.reads(path.read_text(encoding="utf-8-sig"))
        text_fingerprint(notebook.cells), _output_print(notebook)
    except (ValueError, AttributeError, TypeError, KeyError):
        return None
    return notebook


def was_edited(path: Path) -> bool:
    """Whether overwriting the file would lose someone's words. Running it does not count."""
    if not path.exists():
        return False
    notebook = read(path)
    return notebook is None or _recorded(notebook, "text") != text_fingerprint(notebook.cells)


def outputs_are_as_built(notebook: NotebookNode) -> bool:
    return _recorded(notebook, "outputs") == _output_print(notebook)


def pictures_are_whole(notebook: NotebookNode) -> bool:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    try:
        for png in filter(None, (output.get("data", {}).get("image/png") for output in outputs)):
            Image.open(io.BytesIO(base64.b64decode(png))).verify()
    except (OSError, SyntaxError, ValueError):  # Pillow raises SyntaxError for a bad checksum
        return False
    return True


def _recorded(notebook: NotebookNode, name: str) -> str | None:
    return notebook.metadata.get("rngcourse", {}).get(name)


def _output_print(notebook: NotebookNode) -> str:
    return fingerprint(
        [
            [(sorted(output.get("data", {})), text_of(output)) for output in cell.outputs]
            for cell in notebook.cells
            if cell.cell_type == "code"
        ]
    )

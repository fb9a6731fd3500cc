"""One notebook or Markdown file as the body of a page, through nbconvert."""

import base64
import hashlib
import io
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import nbformat
from bs4 import BeautifulSoup, Tag
from jinja2 import pass_context
from nbconvert import HTMLExporter
from nbformat import NotebookNode
from PIL import Image

from ..._language import current_language
from ...course.errors import CourseError
from ..kept import kept
from .prose import to_html
from .words import page_words

TEMPLATES = Path(__file__).parent / "templates"
_LONG_FORMULA = 18  # symbols; in a sentence, more may not fit across a phone
# No widgets and no scripts: a lab falls back on its picture.
_SHOWN = ["text/html", "text/markdown", "text/latex", "image/png", "image/jpeg", "text/plain"]


class Exporter(HTMLExporter):
    def __init__(self) -> None:
        super().__init__(
            template_name="base",
            template_file="cells.html.j2",
            extra_template_paths=[str(TEMPLATES)],
        )

    def default_filters(self) -> Iterator[tuple[str, Any]]:
        yield from super().default_filters()
        yield "prose", _prose
        yield "panels", _panels
        yield "best_type", lambda data: next((kind for kind in _SHOWN if kind in data), None)

    def body(self, path: Path) -> BeautifulSoup:
        slot = ["page", current_language(), path.parent.name, path.name]
        digest = hashlib.sha256(path.read_bytes()).hexdigest()
        return BeautifulSoup(kept(slot, digest, lambda: str(self._made(path))), "html.parser")

    def _made(self, path: Path) -> BeautifulSoup:
        html, _ = self.from_notebook_node(_read(path), {"said": page_words()})
        body = BeautifulSoup(html, "html.parser")
        _name_headings(body)
        _open_to_keys(body)
        _name_table_headers(body)
        return body


@pass_context
def _prose(context: Any, markdown: str) -> str:
    return to_html(markdown, context.get("cell", {}).get("attachments"))


def _panels(image: str, about: Mapping[str, Any]) -> list[tuple[str, int]]:
    """Cut a stored picture where its metadata says. Return each piece, and its width."""
    if not about.get("cuts"):
        return [(image.strip(), about["width"])]
    pieces = []
    with Image.open(io.BytesIO(base64.b64decode(image))) as whole:
        ratio = whole.width // about["width"]
        for left, right in pairwise([0, *about["cuts"], about["width"]]):
            file = io.BytesIO()
            whole.crop((ratio * left, 0, ratio * right, whole.height)).save(file, whole.format)
            pieces.append((base64.b64encode(file.getvalue()).decode("ascii"), right - left))
    return pieces


def _read(path: Path) -> NotebookNode:
    try:
        text = path.read_text(encoding="utf-8-sig")
        if path.suffix == ".md":
            return nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
        return nbformat.reads(text, as_version=4)
    except UnicodeDecodeError:
        raise CourseError("it is not UTF-8 text. Save it as UTF-8.") from None
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise CourseError("it is not a readable notebook. Run `rngcourse build`.") from None


def _name_headings(body: BeautifulSoup) -> None:
    """Give headings the names that JupyterLab does, so that links to them still work."""
    seen: Counter[str] = Counter()
    for heading in body.select("h1, h2, h3, h4, h5, h6"):
        name = heading.get_text().replace(" ", "-")
        seen[name] += 1
        heading["id"] = name if seen[name] == 1 else f"{name}-{seen[name]}"


def _open_to_keys(body: BeautifulSoup) -> None:
    """Let the keyboard reach whatever may have to scroll sideways on a narrow screen."""
    for element in body.select('table, math[display="block"], .panels'):
        element["tabindex"] = "0"
    for formula in body.select("math:not([display])"):
        if len(formula.get_text()) - len(_tex(formula)) > _LONG_FORMULA:
            formula["class"], formula["tabindex"] = "long", "0"


def _name_table_headers(body: BeautifulSoup) -> None:
    """Give every header words, for a screen reader to say before the cells under it."""
    for header in body.select("th"):
        if not header.get_text().strip():
            header.name = "td"  # a table's empty corner
        for formula in header.select("math"):
            formula["aria-label"] = _tex(formula)


def _tex(formula: Tag) -> str:
    return formula.annotation.get_text() if formula.annotation else ""

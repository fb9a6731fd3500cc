"""A notebook's cells, read from its JSON whatever an editor has done to it."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Cell:
    is_code: bool
    source: str
    id: str = ""
    role: str = ""
    """Which marked cell it is, such as "stuck-answer": nbgrader's `grade_id`."""
    attachments: dict[str, dict[str, str]] | None = None
    """Pictures pasted into Markdown, such as a photograph of a written answer."""
    printed: str = ""
    """The plain text of its stored outputs."""
    passed: tuple[str, ...] = ()
    """The exercises that its stored outputs call correct."""
    part: str = ""
    """Which of a sheet's fixed parts it is. Sheets of 37ac824 and earlier do not say."""

    @property
    def as_built(self) -> bool:
        """Whether its id shows that the build wrote this very text."""
        return any(self.id == cell_id(self.source, copy) for copy in range(1, 10))


def cell_id(source: str, copy: int = 1) -> str:
    """Name a cell by its text, and by how many cells up to it have that text."""
    return hashlib.sha256(f"{copy} {source}".encode()).hexdigest()[:10]


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


def text_fingerprint(cells: Iterable[Any]) -> str:
    """What the build records of a notebook's text. Running the notebook does not change it."""
    texts = [(cell["cell_type"], "".join(cell["source"])) for cell in cells]
    # Shift+Enter on the last cell adds an empty one.
    return fingerprint([(kind, source) for kind, source in texts if source.strip()])


def read_cell(cell: dict[str, Any]) -> Cell:
    source = "".join(cell["source"]).replace("\r\n", "\n").encode(errors="replace").decode()
    return Cell(
        is_code=cell["cell_type"] == "code",
        source=source,
        id=text_at(cell, "id"),
        role=text_at(cell, "metadata", "nbgrader", "grade_id"),
        attachments=_pictures(cell.get("attachments")),
        printed=_printed(cell),
        passed=_passed(cell.get("outputs")),
        part=text_at(cell, "metadata", "rngcourse", "part"),
    )


def text_at(value: Any, *keys: str) -> str:
    """Return the text at the end of a chain of keys, or "" if there is none."""
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, str) else ""


def _pictures(attachments: Any) -> dict[str, dict[str, str]] | None:
    try:
        return {
            name: {kind: "".join(data) for kind, data in kinds.items()}
            for name, kinds in attachments.items()
        }
    except (AttributeError, TypeError):
        return None


def _passed(outputs: Any) -> tuple[str, ...]:
    return tuple(
        text_at(output, "metadata", "rngcourse", "exercise")
        for output in (outputs if isinstance(outputs, list) else [])
        if text_at(output, "metadata", "rngcourse", "status") == "CORRECT"
    )


def _printed(cell: dict[str, Any]) -> str:
    try:
        return "\n".join("".join(o.get("data", {}).get("text/plain", "")) for o in cell["outputs"])
    except (AttributeError, KeyError, TypeError):
        return ""

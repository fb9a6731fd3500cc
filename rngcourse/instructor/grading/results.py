"""What marking found, and how it is kept between one command and the next.

The folder `.results` holds a file for each notebook, named for all that its marks depend on, and
`class.json`, which says whose each is. What a person typed is in the workbook, and the copy of it
here serves only to notice an older workbook. So the folder can be deleted, at the cost of running
the notebooks again.
"""

import json
from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup

from ...checks.verdict import Status
from ...course.atomic import write_whole
from ...course.cells import Cell, fingerprint
from ...course.errors import CourseError
from .notes import Note, stored_notes
from .students import Student

STORE = ".results"
DIGESTS, TYPED, DROPS = "written", "typed", "drops"
MISSING = "(missing)"
"""The role of the cell that stands in for a written answer which could not be found."""
_VERSION = 1
_CLASS = "class"


@dataclass(frozen=True)
class Item:
    """One exercise of one notebook."""

    key: str
    """Such as "02/stuck"."""
    label: str
    title: str
    marks: int
    is_written: bool
    automatic: int | None = None
    """None if it waits for a person."""
    question: str = ""
    model: str = ""
    work: list[Cell] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    verdict: str = ""
    """As HTML, in the sheet's language."""
    status: str = ""
    """The name of the check's Status, if there was a check."""
    diagnosis: str = ""
    """The same for all who made the same mistake."""
    own_title: str = ""
    own_question: str = ""
    """These two are in the sheet's language, if that is not English."""

    @property
    def answer(self) -> str:
        return "\n\n".join(cell.source for cell in self.work)

    @property
    def has_answer(self) -> bool:
        return any(cell.role != MISSING for cell in self.work)

    @property
    def content(self) -> str:
        """Equal for two answers that have the same words and pictures."""
        return answer_digest(self.answer, self._pictures, None, 0)

    @property
    def digest(self) -> str:
        """Changes when a mark that a person gave may no longer be right."""
        return answer_digest(self.answer, self._pictures, self.automatic, self.marks)

    @property
    def _pictures(self) -> list[Any]:
        return [cell.attachments for cell in self.work if cell.attachments]


def answer_digest(answer: str, pictures: list[Any], automatic: int | None, marks: int) -> str:
    return fingerprint([answer.split(), pictures, automatic, marks])


@dataclass(frozen=True)
class Marked:
    """What one notebook earned. It has no items if it could not be marked."""

    items: list[Item] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    """On the notebook as a whole."""
    remarks: dict[str, list[Note]] = field(default_factory=dict)
    """The notes on each exercise, by its key."""

    @property
    def all_notes(self) -> list[Note]:
        return [*(note for notes in self.remarks.values() for note in notes), *self.notes]


@dataclass
class Result:
    """One notebook, or one student who sent none."""

    student: Student
    file: str
    lesson: str = ""
    variant: str | None = None
    notes: list[Note] = field(default_factory=list)
    key: str = ""
    """Names its `Marked` in the store."""
    marked: Marked = field(default_factory=Marked)
    filed_under: str = ""
    """The id in the file's name. Moodle gives a student another in each assignment."""
    dropped: list[str] = field(default_factory=list)
    """The labels of the exercises that are on the sheet, but count for nobody."""
    language: str = "en"

    @property
    def automatic(self) -> int:
        return sum(item.automatic or 0 for item in self.marked.items)

    @property
    def checked(self) -> int:
        """What the automatic marks are out of."""
        items = self.marked.items
        return sum(i.marks for i in items if not i.is_written and i.automatic is not None)

    @property
    def all_notes(self) -> list[str]:
        return [str(note) for note in [*self.notes, *self.marked.all_notes]]

    def without(self, keys: Collection[str]) -> "Result":
        """Leave out the exercises that the lecturer has dropped."""
        items = [item for item in self.marked.items if item.key not in keys]
        remarks = {key: notes for key, notes in self.marked.remarks.items() if key not in keys}
        dropped = [item.label for item in self.marked.items if item.key in keys]
        return replace(self, marked=Marked(items, self.marked.notes, remarks), dropped=dropped)


class Store:
    def __init__(self, out: Path) -> None:
        self._out = out

    def read(self, name: str) -> Any:
        """Return what was written under this name, or None."""
        with suppress(OSError, KeyError, TypeError, ValueError):
            stored = json.loads(self._path(name).read_bytes())
            if stored["version"] == _VERSION:
                return stored["content"]
        return None

    def write(self, name: str, content: Any) -> None:
        text = json.dumps({"version": _VERSION, "content": content}, default=asdict)
        write_whole(self._path(name), text.encode())

    def marked(self, key: str) -> Marked | None:
        if not (stored := self.read(key)):
            return None
        items = [_item(fields) for fields in stored["items"]]
        remarks = {key: stored_notes(notes) for key, notes in stored.get("remarks", {}).items()}
        return Marked(items, stored_notes(stored["notes"]), remarks)

    def save_class(self, results: list[Result]) -> None:
        fields = ({k: v for k, v in vars(result).items() if k != "marked"} for result in results)
        self.write(_CLASS, list(fields))
        wanted = {result.key for result in results}
        for path in self._out.glob(f"{STORE}/notebook-*.json"):
            if path.stem not in wanted:
                path.unlink()

    def load_class(self) -> list[Result]:
        results: list[Result] = []
        for fields in self.read(_CLASS) or []:
            marked = self.marked(fields["key"]) if fields["key"] else Marked()
            if marked is None:
                results = []
                break
            read = {"student": Student(**fields["student"]), "notes": stored_notes(fields["notes"])}
            results.append(Result(**{**fields, **read}, marked=marked))
        if not results:
            raise CourseError(
                f"{self._out} holds no results that this version can read. Name the folder that "
                "`rngcourse grade` wrote, or run that again: it keeps what you have typed."
            )
        return results

    def _path(self, name: str) -> Path:
        return self._out / STORE / f"{name}.json"


def _item(fields: dict[str, Any]) -> Item:
    item = Item(**{**fields, "work": [Cell(**cell) for cell in fields["work"]]})
    if "status" in fields or not item.verdict:
        return item
    # Release 37ac824 kept only the verdict's HTML, which was always in English.
    box = BeautifulSoup(item.verdict, "html.parser")
    headline = "".join(part.extract().get_text() for part in box.select("strong, pre"))
    if headline.startswith("✗"):
        return replace(item, status=Status.WRONG.name, diagnosis=box.get_text().strip())
    return replace(item, status=Status.UNATTEMPTED.name) if headline.startswith("○") else item

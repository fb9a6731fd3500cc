"""The workbook's hidden sheet, which records what each cell held when it was written.

It also holds all that had been typed until then. So the workbook alone is enough to tell what a
person has typed, and in answer to what. The sheet has its version in the first cell, and below
that JSON, in Base64 so that nothing alters it.
"""

import base64
import json
import re
from collections.abc import Mapping
from dataclasses import astuple, dataclass
from typing import Any, NamedTuple

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.worksheet.worksheet import Worksheet

from ...course.cells import fingerprint
from .tally import OVERALL, Typed, Typing, lesson_of, sum_of, with_adjustment

WORKBOOK = "marks.xlsx"
MARKS, WRITTEN, CLASS, RECORD = "Marks", "Written", "Class", "Record"
VERSION = 2
NAMING = {MARKS: ("Name", "ID"), WRITTEN: ("Name", "ID", "Exercise")}
"""The columns that say whose a row is."""

_LONGEST = 32_000  # a cell holds 32,767 characters
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Shown(NamedTuple):
    """One exercise of one student."""

    key: str
    marks: int
    automatic: int | None
    digest: str


class Line(NamedTuple):
    """One row of Marks or of Written."""

    student: str
    exercise: str
    """Its heading on Marks, or "" for a row of Marks."""
    cells: dict[str, str]
    """The `signature` of each, by its heading."""


@dataclass(frozen=True)
class Record:
    exercises: dict[str, dict[str, Shown]]
    """By the student's label and the exercise's heading."""
    typed: Typing
    headings: dict[str, list[str]]
    """Of the columns that are not the person's own, by sheet."""
    lines: dict[str, list[Line]]
    version: int = VERSION

    @property
    def exercise_headings(self) -> set[str]:
        return {heading for own in self.exercises.values() for heading in own}

    def write(self, sheet: Worksheet) -> None:
        fields = {
            "exercises": self.exercises,
            "typed": typing_as_json(self.typed),
            "headings": self.headings,
            "lines": self.lines,
        }
        text = base64.b64encode(json.dumps(fields).encode()).decode()
        sheet.append([self.version])
        for start in range(0, len(text), _LONGEST):
            sheet.append([text[start : start + _LONGEST]])
        sheet.sheet_state = "hidden"


def read_record(sheet: Worksheet) -> Record | None:
    """Return None if a later release wrote it."""
    version, *pieces = (row[0] for row in sheet.values if row[0] is not None)
    if version > VERSION:
        return None
    fields = json.loads(base64.b64decode("".join(pieces)))
    typed = typing_from_json(fields["typed"])
    if version == 1:
        return _first_version(fields["rows"], typed)
    exercises = {student: _shown(own) for student, own in fields["exercises"].items()}
    lines = {name: [Line(*line) for line in own] for name, own in fields["lines"].items()}
    return Record(exercises, typed, fields["headings"], lines)


def typing_as_json(typing: Typing) -> list[list[Any]]:
    return [[*key, *astuple(entry)] for key, entry in typing.items()]


def typing_from_json(entries: list[list[Any]]) -> Typing:
    return {(student, key): Typed(*entry) for student, key, *entry in entries}


def as_text(value: Any) -> str:
    """Return a value as a cell holds it."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else _NOT_XML.sub("", str(value)).strip()[:_LONGEST]


def signature(value: Any, is_formula: bool = False) -> str:
    """Stand for what a cell holds, in a way that saving it in any spreadsheet does not change."""
    text = _without_references(value) if is_formula else "".join(as_text(value).split())
    return fingerprint(text) if text else ""


def subtotal_heading(lesson: str) -> str:
    return f"Sheet {lesson}"


def mark_of(student: str, shown: Shown, typing: Typing) -> float | None:
    typed = typing.get((student, shown.key), Typed()).mark
    return shown.automatic if typed is None else typed


def worked_out(student: str, exercises: Mapping[str, Shown], typing: Typing) -> dict[str, Any]:
    """Return the cells of a student's row on Marks that follow from the others, by heading."""
    marks = {shown: mark_of(student, shown, typing) for shown in exercises.values()}
    adjustment = typing.get((student, OVERALL), Typed()).mark
    cells: dict[str, Any] = {
        "Total": with_adjustment(sum_of(marks.values()), adjustment),
        "Out of": sum(shown.marks for shown in marks),
        "To mark": sum(shown.marks for shown, mark in marks.items() if mark is None),
    }
    for lesson in {lesson_of(shown.key) for shown in marks}:
        own = [mark for shown, mark in marks.items() if lesson_of(shown.key) == lesson]
        cells[subtotal_heading(lesson)] = sum_of(own)
    return cells


def _without_references(formula: Any) -> str:
    """Sorting rows and inserting columns change a formula's references, and nothing else of it."""
    try:
        tokens = Tokenizer(str(formula)).items
    except (IndexError, TokenizerError):
        return str(formula)
    kept = [t for t in tokens if t.type != Token.WSPACE and t.subtype != Token.RANGE]
    return "=" + "".join(token.value for token in kept)


def _shown(exercises: Mapping[str, list[Any]]) -> dict[str, Shown]:
    return {heading: Shown(*fields) for heading, fields in exercises.items()}


def _first_version(rows: list[Any], typed: Typing) -> Record:
    """Release 37ac824 recorded no lines, so work out what is known of them."""
    exercises = {row["student"]: _shown(row["exercises"]) for row in rows}
    lines: dict[str, list[Line]] = {MARKS: [], WRITTEN: []}
    for row in rows:
        student, (name, id) = row["student"], row["row"]
        who = {"Name": signature(name), "ID": signature(id)}
        overall = typed.get((student, OVERALL), Typed())
        on_marks = {**who, "Comment": signature(overall.comment)}
        for heading, shown in exercises[student].items():
            on_marks[heading] = signature(mark_of(student, shown, typed))
            comment = typed.get((student, shown.key), Typed()).comment
            if shown.automatic is None or comment:
                cells = {
                    **who,
                    "Exercise": signature(heading),
                    "Answer": shown.digest,
                    "Mark": on_marks[heading],
                    "Comment": signature(comment),
                }
                lines[WRITTEN].append(Line(student, heading, cells))
        lines[MARKS].append(Line(student, "", on_marks))
    labels = sorted({heading for own in exercises.values() for heading in own})
    both = ["Name", "ID", "Out of", "Comment", "To review"]
    headings = {
        MARKS: [*both, *labels, "Total", "To mark", "Notes"],
        WRITTEN: [*both, "Exercise", "Question", "Model answer", "Answer", "Mark"],
    }
    return Record(exercises, typed, headings, lines, version=1)

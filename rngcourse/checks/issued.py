"""What a sheet was issued with, so that a later correction to the course costs a student nothing.

The build writes a stamp into each sheet: "1." and then, in Base64, a JSON list with an `Entry` for
each exercise. It is encoded because a pick can be the answer. Where a lecturer has dropped an
exercise, the stamp starts "2." and has `null` in that place, so that the others keep their numbers.

`unstamped.json` holds the same for release 55e534e, whose sheets had no stamp, each entry followed
by its `_way_of_picking`. That file never changes.
"""

import ast
import base64
import hashlib
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._language import tr, tr_later
from .exercise import Exercise, Lesson, load_lesson
from .parameters import Numbers, choose, replay

_WHOLE, _WITH_GAPS = "1", "2"
UPDATE = tr_later("Update rngcourse (`rngcourse doctor` says how), and then run `rngcourse lab`.")
_ABSENT = tr_later("Exercise {label} is not in this copy of the course.")
_SET_DIFFERENTLY = tr_later("Exercise {label} is set differently in this copy of the course.")
_CORRECTED = tr_later("Exercise {label} has other numbers or marks in the course now.")


class Entry(NamedTuple):
    id: str
    marks: int
    picks: str
    """A Python list."""
    shown: str
    """The names of the numbers that the statement shows, with spaces between."""
    digest: str
    """Of their values and the answers' names: what a correction must keep to mark old sheets."""


@dataclass(frozen=True)
class Posed:
    """An exercise as one sheet poses it."""

    id: str
    label: str
    marks: int
    exercise: Exercise | None
    """With the sheet's own numbers. None if this copy of the course cannot judge it."""
    difference: str = ""
    """How it differs from the course as it now stands, as a sentence with the field `label`."""


def stamp(
    exercises: Iterable[tuple[Exercise, Iterable[str]]],
    variant: str | None,
    dropped: Collection[str] = (),
) -> str:
    """Describe a sheet, given each exercise with the names that its statement shows."""
    entries: list[Entry | None] = []
    for exercise, names in exercises:
        if exercise.id in dropped:
            entries.append(None)
            continue
        numbers, picks = exercise.chosen(variant)
        shown = " ".join(sorted(names))
        digest = _digest(exercise, numbers, shown)
        entries.append(Entry(exercise.id, exercise.marks, _written(picks), shown, digest))
    text = json.dumps(entries, separators=(",", ":"))
    version = _WITH_GAPS if None in entries else _WHOLE
    return f"{version}.{base64.b64encode(text.encode()).decode()}"


def posed(number: str, variant: str | None, issued: str | None) -> list[Posed]:
    """Return the exercises of the sheet that has this stamp, or that has none."""
    try:
        lesson = load_lesson(number)
    except ValueError as error:
        raise ValueError(f"{error} {tr(UPDATE)}" if issued else str(error)) from None
    entries = _unstamped(lesson, variant) if issued is None else _read(issued)
    places = enumerate(entries, 1)
    return [_posed(lesson, variant, entry, place) for place, entry in places if entry]


def _posed(lesson: Lesson, variant: str | None, entry: Entry, position: int) -> Posed:
    label = f"{int(lesson.number)}.{position}"
    exercise = lesson.exercises.get(entry.id)
    if exercise is None:
        return Posed(entry.id, label, entry.marks, None, _ABSENT)
    numbers, picks = exercise.chosen(variant)
    differs = entry.marks != exercise.marks
    try:
        if _written(picks) != entry.picks:
            differs = True
            numbers = replay(exercise.recipe, ast.literal_eval(entry.picks))[0]
        usable = not entry.digest or _digest(exercise, numbers, entry.shown) == entry.digest
    except Exception:  # a recipe may raise anything when it is given picks from another version
        usable = False
    if not usable:
        return Posed(entry.id, label, entry.marks, None, _SET_DIFFERENTLY)
    own = replace(exercise, position=position, marks=entry.marks, recipe=lambda pick: vars(numbers))
    return Posed(entry.id, label, entry.marks, own, _CORRECTED if differs else "")


def _read(issued: str) -> list[Entry | None]:
    version, _, text = str(issued).partition(".")
    if version.isdecimal() and version not in (_WHOLE, _WITH_GAPS):
        raise ValueError(tr("This sheet is newer than this copy of the course.") + " " + tr(UPDATE))
    try:
        places = json.loads(base64.b64decode(text, validate=True))
        entries = [None if fields is None else Entry(*fields) for fields in places]
    except (TypeError, ValueError):
        entries = []
    kinds = {tuple(map(type, entry)) for entry in entries if entry}
    if kinds != {(str, int, str, str, str)}:
        raise ValueError(tr("The text after `issued=` is damaged. Copy it from a fresh sheet."))
    return entries


def _unstamped(lesson: Lesson, variant: str | None) -> list[Entry | None]:
    release = json.loads(Path(__file__).with_name("unstamped.json").read_text(encoding="utf-8"))
    if lesson.number not in release:
        return _read(stamp(((exercise, ()) for exercise in lesson.exercises.values()), variant))
    entries: list[Entry | None] = []
    for *fields, choices in release[lesson.number]:
        entry = Entry(*fields)
        if variant is not None and (exercise := lesson.exercises.get(entry.id)):
            entry = _varied(exercise, entry, choices, variant)
        entries.append(entry)
    return entries


def _varied(exercise: Exercise, standard: Entry, choices: str, variant: str) -> Entry:
    """Draw a variant's picks again, provided that the recipe still draws as it did."""
    try:
        picks = ast.literal_eval(standard.picks)
        digest = _digest(exercise, replay(exercise.recipe, picks)[0], standard.shown)
        if digest == standard.digest and _way_of_picking(exercise, picks) == choices:
            varied = _variant_picks(exercise, picks, variant)
            return standard._replace(picks=_written(varied), digest="")
    except Exception:  # as in _posed
        pass
    return standard._replace(digest="unknown")


def _way_of_picking(exercise: Exercise, standard: list[Any]) -> str:
    """Return a digest of what a recipe picks from, and of what it picks in a few variants."""
    if not (exercise.recipe and standard):
        return ""
    trials = [_variant_picks(exercise, standard, name) for name in "abcd"]
    return _short_hash([replay(exercise.recipe, standard)[1], trials])


def _variant_picks(exercise: Exercise, standard: list[Any], variant: str) -> list[Any]:
    if exercise.recipe is None:
        return []
    return choose(exercise.recipe, f"{exercise.lesson}/{exercise.id}", variant, standard)[1]


def _written(picks: list[Any]) -> str:
    return repr([pick.item() if isinstance(pick, np.generic) else pick for pick in picks])


def _digest(exercise: Exercise, numbers: Numbers, shown: str) -> str:
    return _short_hash([exercise.answer_names, [getattr(numbers, name) for name in shown.split()]])


def _short_hash(value: Any) -> str:
    return hashlib.sha256(json.dumps(_plain(value)).encode()).hexdigest()[:6]


def _plain(value: Any) -> Any:
    """Return a form that is the same on every machine, where a float's last digits are not."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return f"{value:.9g}"
    if isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, set | frozenset):
        value = sorted(value, key=repr)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return "" if " at 0x" in str(value) else str(value)

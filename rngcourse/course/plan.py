"""A lecturer's choices, from `course.toml`. Every command reads that file through `read_plan`."""

import argparse
import codecs
import difflib
import os
import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .._language import tr_later
from .._words import listed
from ..checks.exercise import load_lesson
from ..checks.parameters import variant_name
from .errors import CourseError
from .files import languages, lesson_numbers

FILE = "course.toml"
USUAL_TITLE = tr_later("How computers make random numbers")
_KEYS = ("title", "language", "variant", "lessons", "drop", "released")
_RELEASED_KEYS = ("sheets", "solutions")
# Editors add an ending, and Windows hides it. A backup such as course.toml.bak is meant.
_MISNAMED = re.compile(r"courses?\.(toml|tml|tmol)(\.(txt|rtf|toml))? *", re.IGNORECASE)


@dataclass(frozen=True)
class Plan:
    """With no file, each field has its default: the whole course, as it is committed."""

    file: Path | None = None
    title: str | None = None
    language: str = "en"
    variant: str | None = None
    lessons: tuple[str, ...] | None = None
    """Such as ("02", "08"), in teaching order and without "00"."""
    drop: tuple[str, ...] = ()
    """The labels of exercises, such as "2.5"."""
    sheets: tuple[str, ...] | None = None
    """The lessons whose sheets are released. None releases them all."""
    solutions: tuple[str, ...] | None = None

    def teaches(self, lesson: str) -> bool:
        return self.lessons is None or lesson == "00" or lesson in self.lessons

    def has_sheet(self, lesson: str) -> bool:
        return self.teaches(lesson) and (self.sheets is None or lesson in self.sheets)

    def has_solutions(self, lesson: str) -> bool:
        return self.has_sheet(lesson) and (self.solutions is None or lesson in self.solutions)

    def dropped(self, lesson: str) -> frozenset[str]:
        """Return the ids of the exercises that are dropped from one lesson's sheet."""
        if not any(label.startswith(f"{int(lesson)}.") for label in self.drop):
            return frozenset()
        exercises = load_lesson(lesson).exercises.values()
        return frozenset(exercise.id for exercise in exercises if exercise.label in self.drop)


def add_course_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--course",
        type=Path,
        metavar="FILE",
        help=f"a lecturer's choices (default: {FILE} in the course's folder, if there is one)",
    )


def add_language_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--language", metavar="CODE", help="the students' language: en or es")


def in_language(plan: Plan, language: str | None, course: Path) -> Plan:
    """Let --language win over the file."""
    try:
        return replace(plan, language=_language(language, course)) if language else plan
    except ValueError as error:
        raise CourseError(str(error).replace("`language`", "--language")) from None


def read_plan(course: Path, file: Path | None = None) -> Plan:
    """Read `file`, or else the file that RNGCOURSE_COURSE names, or else the course's own."""
    named = file or os.environ.get("RNGCOURSE_COURSE")
    if named == os.devnull:
        return Plan()
    if named:
        file = Path(named).expanduser()
    elif (course / FILE).exists():
        file = course / FILE
    elif misnamed := [path.name for path in course.glob("*") if _MISNAMED.fullmatch(path.name)]:
        # Going on would release everything.
        raise CourseError(f"{course} has {misnamed[0]}. Rename it to {FILE}.")
    else:
        return Plan()
    try:
        return _plan(file, _table(file.read_bytes()), course)
    except OSError as error:
        raise CourseError(f"cannot read {file}: {error.strerror}.") from None
    except ValueError as error:
        raise CourseError(f"{file}: {error}") from None


def _table(content: bytes) -> dict[str, Any]:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise ValueError(f"line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    lines = text.splitlines()
    try:
        # As a float, exercise 2.10 would be 2.1.
        return tomllib.loads("\n".join(map(_without_leading_zeros, lines)), parse_float=str)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"line (\d+)", str(error))
        line = int(place[1]) if place else len(lines)
        key = lines[line - 1].partition("=")[0].strip()
        if key and any(above.partition("=")[0].strip() == key for above in lines[: line - 1]):
            raise ValueError(f"line {line} has `{key}` a second time. Join the two.") from None
        raise ValueError(
            f"{error}. Line {line} is `{lines[line - 1].strip()}`. Put text in straight quotation "
            'marks, as in title = "Simulation", and a list in brackets, as in lessons = [2, 3].'
        ) from None


def _without_leading_zeros(line: str) -> str:
    """TOML forbids `lessons = [02, 03]`, but that is how the lessons' files are numbered."""
    starts_a_list = re.match(r"\s*(lessons|sheets|solutions|drop)\s*=", line)
    continues_one = re.fullmatch(r"[\s\d.,\]]+(#.*)?", line)
    if starts_a_list or continues_one:
        return re.sub(r"(?<![^\[,=\s])0+(?=\d)", "", line)
    return line


def _plan(file: Path, table: dict[str, Any], course: Path) -> Plan:
    _refuse_unknown_keys(table, _KEYS, _RELEASED_KEYS, "belongs below the line [released]")
    released = table.get("released", {})
    if not isinstance(released, dict):
        raise ValueError("`released` must be the line [released], with its keys below it.")
    _refuse_unknown_keys(released, _RELEASED_KEYS, _KEYS, "belongs above the line [released]")

    known = lesson_numbers(course)
    lessons = _lessons("lessons", table.get("lessons"), known, "the course")
    if lessons == ():
        raise ValueError("`lessons` names no lesson. Leave the line out to teach them all.")
    taught = lessons or known
    sheets = _lessons("sheets", released.get("sheets"), taught, "`lessons`")
    solutions = _lessons("solutions", released.get("solutions"), taught, "`lessons`")
    if solutions is None and "released" in table:
        solutions = ()  # a line left out must not publish what cannot be taken back
    if sheets is not None and (early := [n for n in solutions or () if n not in sheets]):
        raise ValueError(f"`solutions` has {listed(early)}, which `sheets` has not. Add it there.")
    return Plan(
        file,
        _text("title", table.get("title")),
        _language(table.get("language"), course),
        _variant(table.get("variant")),
        lessons,
        _exercises(table.get("drop", []), known),
        sheets,
        solutions,
    )


def _refuse_unknown_keys(
    table: Collection[str], keys: Collection[str], elsewhere: Collection[str], advice: str
) -> None:
    for key in table:
        if key in keys:
            continue
        if key in elsewhere:
            raise ValueError(f"`{key}` {advice}.")
        (near,) = difflib.get_close_matches(key.lower(), [*keys, *elsewhere], n=1, cutoff=0)
        place = f" It {advice}." if near in elsewhere else ""
        raise ValueError(f"there is no key `{key}`. The nearest is `{near}`.{place}")


def _text(key: str, value: Any) -> str | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise ValueError(f"`{key}` must be some text in quotation marks, not {value!r}.")
    return " ".join(str(value).split())


def _language(value: Any, course: Path) -> str:
    language = (_text("language", value) or "en").lower()
    language = re.split("[-_]", language)[0]  # es-MX is Spanish too
    if language not in languages(course):
        known = listed((f'"{code}"' for code in languages(course)), "or")
        raise ValueError(f"`language` must be {known}, not {value!r}.")
    return language


def _variant(value: Any) -> str | None:
    if _text("variant", value) is None:
        return None
    try:
        return variant_name(str(value))
    except ValueError as error:
        raise ValueError(f"`variant`: {error}") from None


def _items(value: Any) -> list[str]:
    """Take [2, "03"], a lone 2, or "2, 3"."""
    if isinstance(value, str):
        return value.replace(",", " ").split()
    return [str(item).strip() for item in (value if isinstance(value, list) else [value])]


def _lessons(key: str, value: Any, known: Collection[str], where: str) -> tuple[str, ...] | None:
    if value is None:
        return None
    numbers = []
    for item in _items(value):
        if not (match := re.fullmatch(r"([0-9]+)(_\w+)?", item)):
            raise ValueError(f"`{key}` must list lessons by number, as in [2, 3], not {item!r}.")
        number = f"{int(match[1]):02}"
        if number in numbers:
            raise ValueError(f"`{key}` has {number} twice.")
        if number == "00":  # which is always there
            continue
        if number not in known:
            raise ValueError(f"`{key}` has {number}, but {where} has only {listed(known)}.")
        numbers.append(number)
    return tuple(numbers)


def _exercises(value: Any, known: Collection[str]) -> tuple[str, ...]:
    labels = []
    for item in _items(value):
        if not (match := re.fullmatch(r"([0-9]+)\.([0-9]+)", item)):
            raise ValueError(f'`drop` must list exercises, as in ["2.5", "9.7"], not {item!r}.')
        lesson, label = f"{int(match[1]):02}", f"{int(match[1])}.{int(match[2])}"
        if lesson not in known:
            raise ValueError(f"`drop` has {item}, but the course has no lesson {lesson}.")
        on_sheet = [exercise.label for exercise in load_lesson(lesson).exercises.values()]
        if label not in on_sheet:
            raise ValueError(f"`drop` has {item}, but sheet {lesson} ends at {on_sheet[-1]}.")
        labels.append(label)
        if set(on_sheet) <= set(labels):
            raise ValueError(f"`drop` empties sheet {lesson}. Leave it out of `sheets` instead.")
    return tuple(dict.fromkeys(labels))

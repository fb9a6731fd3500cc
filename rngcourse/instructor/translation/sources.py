"""A source in another language. Wherever a translation is lacking or faulty, the English stays."""

import re
import unicodedata
from dataclasses import replace
from pathlib import Path

from ..._language import MESSAGES, regrouped, speaking
from ...checks.exercise import Lesson, load_lesson
from . import catalogues
from .entries import CODE, Entry
from .paragraphs import Translate, translated, translated_code

# The comma of a field such as {n:,} or {n:>9,.0f}, but not that of a sheet's @{n:,}.
_GROUPING = re.compile(r"(?<!@)(\{[^{}]+:[<>^+]?\d*),(?=(?:\.\d+f|d)?\})")
_TERM = re.compile(r"^\| \*\*.*\n?", re.MULTILINE)


def translated_text(source: Path, text: str, language: str) -> str:
    """`text` is the English of `source`."""
    if language == "en":
        return text
    text = translated(text, _translator(source, language))
    with speaking(language):
        groups_by_commas = regrouped(",") == ","
    # Python groups digits only with a comma or an underscore, and here 2,000 would read as two.
    return text if groups_by_commas else _GROUPING.sub(r"\1_", text)


def translated_checks(source: Path, language: str) -> Lesson:
    """Return the checks of a sheet, with the comments of its faulty code translated."""
    english = load_lesson(source.name[:2])
    if language == "en":
        return english
    lesson, translate = Lesson(english.number), _translator(source, language)
    for id, exercise in english.exercises.items():
        lesson.exercises[id] = replace(exercise, faulty=translated_code(exercise.faulty, translate))
    return lesson


def left_in_english(source: Path, language: str) -> list[Entry]:
    entries = catalogues.source_entries(source)
    found = catalogues.usable(entries, catalogues.read(catalogues.catalogue_path(source, language)))
    return [entry for entry in dict.fromkeys(entries) if entry.key not in found]


def plain_files(course: Path, language: str) -> dict[Path, bytes]:
    """Return what a language's folder holds besides catalogues and notebooks."""
    folder = course / language
    files = {folder / MESSAGES: catalogues.compiled_messages(course, language)}
    for page in sorted(course.glob("notebooks/*.md")):
        text = translated(page.read_text(encoding="utf-8-sig"), _translator(page, language))
        if page.name == "glossary.md":
            text = _in_alphabetical_order(text)
        files[folder / "notebooks" / page.name] = text.encode()
    for path in sorted(course.glob("notebooks/data/**/[!.]*")):
        if path.is_file():
            files[folder / path.relative_to(course)] = path.read_bytes()
    return files


def holds(path: Path, content: bytes) -> bool:
    """Whether one of the plain files is up to date."""
    if path.name != MESSAGES:
        return path.read_bytes() == content
    return catalogues.messages_of(path.read_bytes()) == catalogues.messages_of(content)


def _translator(source: Path, language: str) -> Translate:
    found = catalogues.read(catalogues.catalogue_path(source, language))

    def translate(entry: Entry) -> str:
        (text,) = catalogues.usable([entry], found).get(entry.key, [entry.text])
        if entry.context != CODE:
            return text
        # Two strings that differ only in the spaces round them share one entry.
        return entry.text.replace(entry.text.strip(), text.strip())

    return translate


def _in_alphabetical_order(glossary: str) -> str:
    """Deal the terms out again among the sections, each of which is headed as in "## A to C"."""
    terms = sorted((row.strip() for row in _TERM.findall(glossary)), key=_spelling)
    opening, *sections = re.split(r"(?m)^(?=## )", _TERM.sub("", glossary))
    starts = [_spelling(section)[0] for section in sections]
    filled = []
    for section, end in zip(sections, [*starts[1:], None], strict=True):
        own = [row for row in terms if end is None or _spelling(row) < end]
        terms = terms[len(own) :]
        filled.append("\n".join([section.strip(), *own]))
    return opening + "\n\n".join(filled) + "\n"


def _spelling(text: str) -> str:
    """Return the letters and spaces alone, without accents, as a dictionary orders them."""
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(sign for sign in letters if sign.isalpha() or sign == " ").strip()

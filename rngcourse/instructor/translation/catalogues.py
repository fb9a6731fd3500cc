"""A language's catalogues: which there are, what each must hold, and their files."""

import io
import struct
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path

from babel import UnknownLocaleError
from babel.messages import Catalog
from babel.messages.mofile import read_mo, write_mo
from babel.messages.pofile import PoFileError, read_po, write_po

from ..._language import MESSAGES
from ...checks.exercise import load_lesson
from ...course.atomic import write_whole
from ...course.errors import CourseError
from ...course.files import PACKAGE
from .entries import Entry, differences
from .messages import catalogue_of, messages_in
from .paragraphs import entries_in

Key = tuple[str | None, str]
Translations = dict[Key, tuple[str, ...]]
# A catalogue's header must have a date. A fixed one keeps its bytes the same.
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)


def sources_of(course: Path) -> list[Path]:
    patterns = ["notebooks/source/[0-9][0-9]_*.md", "solutions/source/[0-9][0-9]_*.md"]
    return [path for p in [*patterns, "notebooks/*.md"] for path in sorted(course.glob(p))]


def catalogue_path(source: Path, language: str) -> Path:
    """Return es/notebooks/source/02_lcg.po for notebooks/source/02_lcg.md."""
    folder = source.parents[1] if source.parent.name == "source" else source.parent
    return folder.parent / language / folder.name / "source" / f"{source.stem}.po"


def source_entries(source: Path) -> list[Entry]:
    """The faulty code of a "find the bug" exercise belongs to its sheet."""
    text = source.read_text(encoding="utf-8-sig")
    if source.parents[1].name == "solutions":
        for exercise in load_lesson(source.name[:2]).exercises.values():
            text += f"\n\n```python\n{exercise.faulty}\n```\n"
    return entries_in(text)


def wanted_messages(course: Path, language: str) -> dict[Path, list[Entry]]:
    """A message that several parts use is in the first of their catalogues."""
    wanted, seen = defaultdict(list), set()
    for file in sorted(PACKAGE.rglob("*.py"), key=lambda file: ("lessons" in file.parts, file)):
        for entry in messages_in(file):
            if entry not in seen:
                name = catalogue_of(file, PACKAGE)
                wanted[course / language / "messages" / f"{name}.po"].append(entry)
                seen.add(entry)
    return dict(wanted)


def wanted(course: Path, language: str) -> dict[Path, list[Entry]]:
    """Return the English that each catalogue must hold today."""
    texts = {catalogue_path(s, language): source_entries(s) for s in sources_of(course)}
    return wanted_messages(course, language) | texts


def read(path: Path) -> Translations:
    """Return the finished translations. One marked fuzzy is of English that has since changed."""
    found = {}
    for message in _catalog(path):
        strings = _as_tuple(message.string)
        if message.id and all(strings) and not message.fuzzy:
            found[Entry(_as_tuple(message.id)[0], context=message.context).key] = strings
    return found


def update_all(course: Path, language: str) -> None:
    """A message keeps its translation when it moves from one catalogue to another."""
    folder, needed = course / language, wanted(course, language)
    of_messages = sorted(folder.glob("messages/*.po"))
    messages = {key: text for path in of_messages for key, text in read(path).items()}
    for path, entries in needed.items():
        update(path, entries, folder, messages if path.parent.name == "messages" else read(path))


def update(path: Path, entries: Sequence[Entry], folder: Path, known: Translations) -> None:
    """Write a catalogue of just these entries. Changed English keeps its old words, as fuzzy."""
    earlier = _catalog(path)
    earlier.update(_catalog_of(entries, folder, {}))
    catalog = _catalog_of(entries, folder, known)
    for message in catalog:
        near = earlier.get(_as_tuple(message.id)[0], message.context)
        if near and any(_as_tuple(near.string)) and not any(_as_tuple(message.string)):
            message.string = near.string
            message.flags.add("fuzzy")
    write_po(file := io.BytesIO(), catalog, width=100, no_location=True)
    write_whole(path, file.getvalue().strip() + b"\n")


def compiled_messages(course: Path, language: str) -> bytes:
    """Return the content of messages.mo. A faulty translation is left out, so it cannot raise."""
    entries: list[Entry] = []
    sound: Translations = {}
    for path, own in wanted_messages(course, language).items():
        sound |= usable(own, read(path))
        entries += [entry for entry in own if entry.key in sound]
    write_mo(file := io.BytesIO(), _catalog_of(entries, course / language, sound))
    return file.getvalue()


def compiled_for(files: Iterable[Path], course: Path, language: str) -> bytes:
    """Return the built messages.mo, cut down to the messages of these Python files."""
    used = {(entry.context, entry.text) for file in files for entry in messages_in(file)}
    whole = read_mo(io.BytesIO((course / language / MESSAGES).read_bytes()))
    part = Catalog(creation_date=_NO_DATE, fuzzy=False)
    part.mime_headers = whole.mime_headers
    for message in whole:
        context = message.context
        if isinstance(context, bytes):  # as Babel reads it from this format
            context = context.decode()
        if (context, _as_tuple(message.id)[0]) in used:
            part.add(message.id, message.string, context=context)
    write_mo(file := io.BytesIO(), part)
    return file.getvalue()


def compile_messages(course: Path, language: str) -> None:
    write_whole(course / language / MESSAGES, compiled_messages(course, language))


def messages_of(compiled: bytes) -> dict[object, object]:
    """Return what a messages.mo holds, but for its header, which names Babel's version."""
    try:
        messages = read_mo(io.BytesIO(compiled))
    except (OSError, struct.error):
        return {}
    return {(m.context, _as_tuple(m.id)): m.string for m in messages if m.id}


def usable(entries: Iterable[Entry], found: Translations) -> Translations:
    return {
        entry.key: found[entry.key]
        for entry in entries
        if entry.key in found and not any(differences(entry, found[entry.key]))
    }


def faults(course: Path, language: str) -> Iterator[str]:
    """Name each entry that is missing, outdated, unused or unlike its English."""
    needed = wanted(course, language)
    for path in sorted({*needed, *(course / language).rglob("*.po")}):
        name, found = path.relative_to(course).as_posix(), read(path)
        entries = {entry.key: entry for entry in needed.get(path, [])}
        for key, entry in entries.items():
            if key not in found:
                yield f"{name}: {entry.text[:60]!r} has no translation, or an outdated one."
                continue
            for difference in differences(entry, found[key]):
                yield f"{name}: {entry.text[:60]!r}: {difference}."
        for _, text in found.keys() - entries.keys():
            yield f"{name}: {text[:60]!r} is no longer in the English."


def _catalog(path: Path) -> Catalog:
    if not path.exists():
        return Catalog()
    try:
        text = path.read_text(encoding="utf-8-sig")
        return read_po(io.StringIO(text), abort_invalid=True)
    except UnicodeDecodeError:
        raise CourseError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except PoFileError as error:
        raise CourseError(f"{path} is damaged at line {error.lineno + 1}: {error.line}") from None


def _catalog_of(entries: Iterable[Entry], folder: Path, known: Translations) -> Catalog:
    language = folder.name
    try:
        catalog = Catalog(
            language,
            header_comment="",
            project="rngcourse",
            version="1",
            msgid_bugs_address="none",
            last_translator="none",
            language_team="none",
            creation_date=_NO_DATE,
            revision_date=_NO_DATE,
            fuzzy=False,
        )
    except (UnknownLocaleError, ValueError):
        raise CourseError(f"{language!r} is not the code of a language, such as es.") from None
    # A translator may change the rule for plurals, once, in the header of this catalogue.
    if (first := folder / "messages" / "words.po").exists():
        catalog.mime_headers = [("Plural-Forms", _catalog(first).plural_forms)]
    for entry in {entry.key: entry for entry in entries}.values():
        strings = known.get(entry.key, ("",) * catalog.num_plurals)
        if entry.plural is None:
            message = catalog.add(entry.text, strings[0], context=entry.context)
        else:
            message = catalog.add(entry.forms, strings, context=entry.context)
        message.flags.clear()  # Babel takes any % or brace for a field
    return catalog


def _as_tuple(text: str | Iterable[str] | None) -> tuple[str, ...]:
    return (text or "",) if text is None or isinstance(text, str) else tuple(text)

"""From a folder of submissions to one result for each notebook."""

import hashlib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import astuple, dataclass, field
from functools import cache
from pathlib import Path

from ..._language import MESSAGES, speaking, tr_later
from ..._words import listed
from ...course.cells import fingerprint
from ...course.errors import CourseError
from ...course.files import PACKAGE, languages
from ...course.plan import Plan
from ...course.sheet import Sheet, read_sheet
from ..build import sources
from .job import Issue
from .notes import Note, note, usable_language
from .paper import Paper
from .results import Marked, Result, Store
from .runner import run_all
from .scheme import read_scheme
from .students import one_each, owners
from .uploads import Upload


@dataclass(frozen=True)
class Options:
    course: Path
    lesson: str | None = None
    variant: str | None = None
    timeout: int = 60
    plan: Plan = field(default_factory=Plan)


def gather(uploads: list[Upload], options: Options) -> tuple[list[Result], dict[str, Paper]]:
    """Read every upload, without running any. The papers to run are by their result's key."""
    found = {source.name[:2]: source for source in sources.sources_in(options.course / "solutions")}
    if options.lesson is not None and options.lesson not in found:
        raise CourseError(f"there is no lesson {options.lesson}. There are: {listed(found)}.")
    sheets = {
        upload.path: _read(upload, found, options.course)
        for upload in uploads
        if upload.is_notebook
    }
    lessons = {path: s.lesson if isinstance(s, Sheet) else "" for path, s in sheets.items()}
    filed = owners(uploads, lessons, [source.stem for source in found.values()])
    students = one_each(filed, lessons)
    course, scheme_of = _course_digest(options.course), cache(read_scheme)

    results, papers = [], {}
    for path, sheet in sheets.items():
        result = Result(students[path], str(path), filed_under=filed[path].id)
        result.language = options.plan.language  # until the sheet says
        results.append(result)
        if isinstance(sheet, Note):
            result.notes.append(sheet)
            continue
        source = found[sheet.lesson]
        result.lesson, result.variant = source.stem, options.variant or sheet.variant
        result.language = usable_language(sheet.language)
        lesson, wanted = sheet.lesson, options.lesson
        if wanted not in (None, lesson):
            result.notes.append(
                note(
                    tr_later("This is lesson {lesson}, not lesson {wanted}."),
                    lesson=lesson,
                    wanted=wanted,
                )
            )
            continue
        if wanted is None and not options.plan.teaches(lesson):
            result.notes.append(
                note(
                    tr_later("This is lesson {lesson}, which is not part of this course."),
                    lesson=lesson,
                )
            )
            continue
        if result.variant != sheet.variant:
            result.notes.append(_on_other_edition(sheet.variant, result.variant))
        issue = Issue(sheet.lesson, sheet.variant, sheet.issued, result.variant)
        try:
            paper = Paper(sheet, scheme_of(source, issue, result.language))
        except CourseError as error:  # the course's fault, not the student's, so stop
            raise CourseError(f"{source}: {error}") from None
        except ValueError as error:
            result.notes.append(Note(str(error)))
            continue
        cells = [astuple(cell) for cell in sheet.cells]
        depends_on = [course, astuple(issue), result.language, options.timeout, cells]
        result.key = f"notebook-{fingerprint(depends_on)}"
        papers[result.key] = paper

    _note_editions([result for result in results if result.key])
    seen = {result.student.label for result in results}
    for path, student in students.items():
        if student.label not in seen:
            seen.add(student.label)
            notes = [note(tr_later("No notebook was found."))]
            results.append(Result(student, str(path), notes=notes, language=options.plan.language))
    return sorted(results, key=_in_order), papers


def refuse_another_edition(results: list[Result], papers: dict[str, Paper], plan: Plan) -> None:
    """Stop if a sheet went out before course.toml had its present variant.

    One or two such notebooks may be last year's, and only get a note.
    """
    if plan.variant is None:
        return
    editions: dict[str, Counter[str | None]] = defaultdict(Counter)
    for result in (result for result in results if result.key):
        editions[result.lesson[:2]][papers[result.key].made_from] += 1
    for lesson, counts in editions.items():
        ((usual, count),) = counts.most_common(1)
        if usual == plan.variant or count < 3:
            continue
        edition = f"the variant {usual}" if usual else "the standard edition"
        remedy = f'--variant "{usual}"' if usual else "--course with a file that has no variant"
        raise CourseError(
            f"nothing was changed. {count} of the {counts.total()} notebooks for sheet {lesson} "
            f"are of {edition}, but {plan.file} has the variant {plan.variant}. If that is how "
            f"the sheet went out, use {remedy}. To mark them against the numbers of "
            f'{plan.variant} all the same, use --variant "{plan.variant}".'
        )


def reuse(results: list[Result], store: Store) -> list[Result]:
    """Fill in what an earlier run found. Return the results that are still to be marked."""
    waiting = []
    for result in (result for result in results if result.key):
        if marked := store.marked(result.key):
            result.marked = marked
        else:
            waiting.append(result)
    return waiting


def mark(
    results: list[Result], papers: dict[str, Paper], store: Store, timeout: int
) -> Iterator[Result]:
    """Run the notebooks, and yield each result as it is filled in and stored."""
    sharing = defaultdict(list)
    for result in results:
        sharing[result.key].append(result)
    for key, outcome in run_all({key: papers[key].job(timeout) for key in sharing}):
        marked = (
            Marked([], [outcome])
            if isinstance(outcome, Note)
            else papers[key].marked(outcome, timeout)
        )
        store.write(key, marked)
        for result in sharing[key]:
            result.marked = marked
            yield result


def _in_order(result: Result) -> tuple[str, ...]:
    """Sort by name, with Á beside A."""
    name = unicodedata.normalize("NFD", result.student.label.casefold())
    return name, result.lesson, result.file


def _read(upload: Upload, found: dict[str, Path], course: Path) -> Sheet | Note:
    try:
        sheet = read_sheet(upload.content())
    except CourseError as error:
        said = {language: _why_unreadable(upload, language) for language in languages(course)}
        return Note(str(error), translations=said)
    if sheet.lesson not in found:
        lesson = repr(sheet.lesson)
        return note(tr_later("This course has no exercises for lesson {lesson}."), lesson=lesson)
    return sheet


def _why_unreadable(upload: Upload, language: str) -> str:
    with speaking(usable_language(language)):
        try:
            read_sheet(upload.content())
        except CourseError as error:
            return str(error)
    return ""


def _note_editions(results: list[Result]) -> None:
    editions = Counter((result.lesson, result.variant) for result in results)
    for result in results:
        own = (result.lesson, result.variant)
        others = [n for other, n in editions.items() if other != own and other[0] == result.lesson]
        if max(others, default=0) < editions[own]:
            continue
        if variant := result.variant:
            result.notes.append(
                note(
                    tr_later("Marked as the variant {variant}, unlike others in the class."),
                    variant=variant,
                )
            )
        else:
            result.notes.append(
                note(tr_later("Marked as the standard edition, unlike others in the class."))
            )


def _course_digest(course: Path) -> str:
    """Changes with any file that could change a mark, or the words of the feedback."""
    files = [*PACKAGE.rglob("*.py"), *sources.sources_in(course / "solutions")]
    files += [*course.glob(f"[a-z][a-z]/{MESSAGES}"), *course.glob("[a-z][a-z]/**/*.po")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(files))).hexdigest()


def _on_other_edition(made_from: str | None, marked_as: str | None) -> Note:
    if made_from is None:
        return note(
            tr_later("Made from the standard edition, but marked as the variant {marked_as}."),
            marked_as=marked_as,
        )
    return note(
        tr_later("Made from the variant {made_from}, but marked as the variant {marked_as}."),
        made_from=made_from,
        marked_as=marked_as,
    )

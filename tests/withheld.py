"""Search a folder, archives included, for the words of what is not released."""

import io
import re
import zipfile

import nbformat
from exercise_harness import COURSE

from rngcourse.checks.exercise import load_lesson
from rngcourse.instructor.build.outline import read_outlines
from rngcourse.instructor.translation import catalogues
from rngcourse.instructor.translation.messages import messages_in


def assert_withheld(folder, solutions=(), sheets=(), variant=None):
    """Fail if `folder` has the worked parts of `solutions`, or any part of `sheets`."""
    secrets = {phrase for lesson in [*solutions, *sheets] for phrase in _worked(lesson, variant)}
    secrets |= {phrase for lesson in sheets for phrase in _asked(lesson, variant)}
    _assert_nowhere(folder, secrets)


def assert_translation_withheld(folder, language, solutions=(), sheets=()):
    """The same for a translation, whose words are taken from its built notebooks."""
    built = COURSE / language
    public = "".join(
        cell.source for path in built.glob("notebooks/*.ipynb") for cell in _cells(path)
    )
    public += "".join(
        text
        for path in built.glob("messages/*.po")
        if path.name[1:3] not in sheets
        for texts in catalogues.read(path).values()
        for text in texts
    )
    texts = []
    for lesson in [*solutions, *sheets]:
        (path,) = built.glob(f"solutions/{lesson}_*.ipynb")
        for cell in _cells(path):
            is_hint = lesson in sheets and "<details>" in cell.source
            if is_hint or "BEGIN MARK SCHEME" in cell.source:
                texts.append(cell.source)
    for lesson in sheets:
        (path,) = built.glob(f"messages/l{lesson}_*.po")
        (checks,) = COURSE.glob(f"rngcourse/lessons/l{lesson}_*/checks.py")
        shared = {
            entry.key
            for file in COURSE.glob("rngcourse/lessons/*/*.py")
            if file != checks
            for entry in messages_in(file)
        }
        for key, said in catalogues.read(path).items():
            if key in shared:
                public += "".join(said)
            else:
                texts += said
    _assert_nowhere(folder, set(_longest_runs(texts, public)))


def _cells(path):
    return nbformat.read(path, 4).cells


def _assert_nowhere(folder, secrets):
    assert len(secrets) >= 5
    for name, content in _everything(folder):
        if found := [phrase for phrase in secrets if phrase.encode() in content]:
            raise AssertionError(f"{name} gives away: {found[0]}")


def _outlines(lesson, variant):
    (source,) = (COURSE / "solutions/source").glob(f"{lesson}_*.md")
    return read_outlines(source.read_text(encoding="utf-8"), load_lesson(lesson), variant)[1]


def _worked(lesson, variant):
    for outline in _outlines(lesson, variant):
        cells = [*outline.reasoning, *outline.notice]
        texts = [cell.source for cell in cells if cell.cell_type == "markdown"]
        yield from _phrases([*texts, outline.points, outline.worked.partition("\n\n")[0]])


def _asked(lesson, variant):
    for outline in _outlines(lesson, variant):
        yield from _phrases(outline.hints)


def _phrases(texts):
    # A check may say what a hint says, and the checks must ship.
    public = [*COURSE.glob("notebooks/source/*.md"), *COURSE.glob("rngcourse/lessons/*/checks.py")]
    return _longest_runs(texts, "".join(path.read_text(encoding="utf-8") for path in public))


def _longest_runs(texts, said):
    """Yield the longest run of plain words in each text, which any format leaves as it is."""
    for text in texts:
        runs = [run for run in re.findall(r"[a-z]+(?: [a-z]+){6,}", text) if run not in said]
        yield from sorted(runs, key=len)[-1:]


def _everything(folder):
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield from _opened(str(path), path.read_bytes())


def _opened(name, content):
    yield name, content
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for inner in archive.namelist():
                yield from _opened(f"{name}/{inner}", archive.read(inner))

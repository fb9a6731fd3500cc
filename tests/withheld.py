"""Search a folder, archives included, for the words of what is not released."""

import io
import re
import zipfile

from exercise_harness import COURSE

from rngcourse.checks.exercise import load_lesson
from rngcourse.instructor.build.outline import read_outlines


def assert_withheld(folder, solutions=(), sheets=(), variant=None):
    """Fail if `folder` has the worked parts of `solutions`, or any part of `sheets`."""
    secrets = {phrase for lesson in [*solutions, *sheets] for phrase in _worked(lesson, variant)}
    secrets |= {phrase for lesson in sheets for phrase in _asked(lesson, variant)}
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
    """Yield the longest run of plain words in each text, which any format leaves as it is."""
    # A check may say what a hint says, and the checks must ship.
    public = [*COURSE.glob("notebooks/source/*.md"), *COURSE.glob("rngcourse/lessons/*/checks.py")]
    said = "".join(path.read_text(encoding="utf-8") for path in public)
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

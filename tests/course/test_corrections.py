"""A correction to the course reaches a student's workspace, and costs them nothing."""

import os
import subprocess
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from submissions import COURSE, handed_out, inserted, official_cells, save, stripped

from rngcourse.course import version
from rngcourse.course.workspace import RECORD, Changes, update_workspace
from rngcourse.instructor.build import sources, stored

SHEET, CORRECTED = "exercises/02_lcg.ipynb", "exercises/02_lcg (corrected).ipynb"


def publish(course, wording="Find it", variant=None):
    notebook, _ = handed_out(variant=variant)
    for cell in notebook.cells:
        cell.source = cell.source.replace("Find it", wording)
    stored.write(sources.notebook(notebook.cells, **notebook.metadata.rngcourse), course / SHEET)


def work_on(path, editor=lambda notebook: notebook, **answers):
    notebook = nbformat.read(path, 4)
    for name, source in answers.items():
        official_cells(notebook)[name.replace("_", "-")].source = source
    save(editor(notebook), path)


def texts(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    return [cell.source for cell in notebook.cells]


@pytest.fixture
def places(tmp_path):
    publish(tmp_path / "course")
    update_workspace(tmp_path / "work", tmp_path / "course")
    return tmp_path / "work", tmp_path / "course"


@pytest.mark.parametrize("record_lost", [False, True])
def test_a_notebook_that_was_only_run_is_refreshed_when_there_is_a_newer(places, record_lost):
    def run(notebook):
        official_cells(notebook)["setup"].outputs = [new_output("stream", text="ran")]
        notebook.cells.append(new_code_cell(""))
        return notebook

    work, course = places
    work_on(work / SHEET, run)
    if record_lost:
        (work / RECORD).unlink()
    assert update_workspace(work, course) == Changes()
    publish(course, "Seek it")
    assert update_workspace(work, course) == Changes(refreshed=[SHEET])
    assert (work / SHEET).read_bytes() == (course / SHEET).read_bytes()


@pytest.mark.parametrize("is_answered", [False, True])
def test_a_withdrawn_notebook_goes_if_it_was_only_run(places, is_answered):
    work, course = places
    work_on(work / SHEET, **({"stuck_answer": "stuck_seed = 1"} if is_answered else {}))
    update_workspace(work, course, {"notebooks/glossary.md": b"Words"}, [SHEET])
    assert (work / SHEET).exists() == is_answered


def test_answers_are_carried_to_a_new_sheet_and_the_old_is_never_altered(places):
    def add(notebook):
        inserted(notebook, "steps", new_markdown_cell("A note."))
        return inserted(notebook, "stuck-answer", new_code_cell("helper = 1"))

    work, course = places
    work_on(work / SHEET, add, stuck_answer="stuck_seed = 7", lines="Slope.")
    theirs = (work / SHEET).read_bytes()
    assert update_workspace(work, course) == Changes(kept=[SHEET])
    publish(course, "Seek it")
    assert update_workspace(work, course).corrected == {SHEET: CORRECTED}
    first, news, *rest = texts(work / CORRECTED)
    assert [first, *rest] == [text.replace("Find it", "Seek it") for text in texts(work / SHEET)]
    assert "Look again at 2.2," in news
    assert update_workspace(work, course).corrected == {}

    work_on(work / CORRECTED, lines="Better.")
    publish(course, "Get it")
    (again,) = update_workspace(work, course).corrected.values()
    assert again == "exercises/02_lcg (corrected 2).ipynb"
    assert {"Better.", "stuck_seed = 7", "helper = 1"} <= set(texts(work / again))
    assert len(texts(work / again)) == len(texts(work / CORRECTED))
    assert (work / SHEET).read_bytes() == theirs


def test_answers_are_carried_from_a_sheet_with_no_ids_or_metadata(places):
    work, course = places
    work_on(work / SHEET, stripped, stuck_answer="stuck_seed = 7", lines="Slope.")
    publish(course, "Seek it")
    update_workspace(work, course)
    added = [text for text in texts(work / CORRECTED) if text not in texts(course / SHEET)]
    assert added[1:] == ["stuck_seed = 7", "Slope."]


def test_answers_are_carried_from_a_released_sheet(places):
    work, course = places
    with zipfile.ZipFile(COURSE / "tests/release/55e534e/answered.zip") as archive:
        (work / SHEET).write_bytes(archive.read("standard/02_lcg.ipynb"))
    update_workspace(work, course)
    old, new = (official_cells(nbformat.read(work / name, 4)) for name in (SHEET, CORRECTED))
    assert [name for name in old if old[name].source != new[name].source] == ["setup"]
    assert len(texts(work / CORRECTED)) == len(texts(course / SHEET)) + 1


def test_a_sheet_of_another_edition_is_left_alone(places):
    work, course = places
    publish(work, variant="2027")
    publish(course, "Seek it")
    assert update_workspace(work, course) == Changes(kept=[SHEET])


def test_the_version_follows_the_last_commit_into_a_zip(tmp_path):
    def git(*words, when="2027-03-01T09:30:00Z"):
        settings = ["user.name=test", "user.email=test@invalid", "commit.gpgsign=0"]
        command = ["git", *(word for setting in settings for word in ("-c", setting)), *words]
        env = {**os.environ, "GIT_COMMITTER_DATE": when}
        return subprocess.check_output(command, cwd=tmp_path / "a", env=env, text=True).strip()

    def version_in(folder):
        path = tmp_path / folder / "rngcourse/course/version.py"
        scope = {"__file__": str(path)}
        exec(path.read_text(encoding="utf-8"), scope)
        return scope["source_version"]()

    (tmp_path / "a/rngcourse/course").mkdir(parents=True)
    for name in ("rngcourse/course/version.py", "rngcourse/course/.gitattributes"):
        (tmp_path / "a" / name).write_bytes((COURSE / name).read_bytes())
    if "Format" not in (COURSE / "rngcourse/course/version.py").read_text(encoding="utf-8"):
        pytest.skip("this copy is from a zip")
    assert version_in("a") == "0.1.0"
    for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "One"]):
        git(*words)
    assert version_in("a") == f"0.1.20270301.93000+g{git('rev-parse', 'HEAD')[:7]}"
    git("archive", "-o", "../b.zip", "HEAD")
    with zipfile.ZipFile(tmp_path / "b.zip") as archive:
        archive.extractall(tmp_path / "b")
    assert version_in("b") == version_in("a")
    assert version.version().startswith("0.1.")

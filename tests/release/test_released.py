"""What was written against a release, or stored with one, still works.

Each folder here is what tests/release_record.py recorded at that commit. Never edit one to make
a test pass, unless the recorded result was wrong.
"""

import csv
import importlib
import io
import json
import re
import zipfile
from pathlib import Path

import nbformat
import numpy as np
import pytest
from exercise_harness import COURSE, run_cell
from release_record import evaluate, lessons, parameters

from rngcourse import labs
from rngcourse.course.cli import main

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.json"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def recorded(part, held_elsewhere=()):
    """Run a test on each entry of one part of the records: once, if several releases have it."""
    cases, seen = [], list(held_elsewhere)
    for release in RELEASES:
        for key, value in json.loads((release / f"{part}.json").read_text("utf-8")).items():
            if (key, value) not in seen:
                seen.append((key, value))
                cases.append(pytest.param(key, value, id=f"{release.name} {key[:60]}"))
    return pytest.mark.parametrize(("key", "was"), cases)


def still_callable(was, now):
    """Whether every call that suited the parameters `was` means the same to `now`."""

    def by_position(listed):
        return [p for p in listed if not p.startswith("*")]

    def kept(old):
        wanted = old if old.startswith("**") else old.lstrip("*")
        return any(wanted in (new, new.lstrip("*"), new.lstrip("*").split("=")[0]) for new in now)

    def bare(listed):
        return [p.lstrip("*").split("=")[0] for p in listed]

    old_order, new_order = bare(by_position(was)), bare(by_position(now))
    required = [p for p in now if "=" not in p and not p.startswith(("**", "..."))]
    return (
        all(map(kept, was))
        and new_order[: len(old_order)] == old_order
        and set(bare(required)) <= set(bare(was))
    )


@pytest.mark.parametrize(
    ("now", "fine"),
    [
        (["u", "bins=10", "*rng=None", "*alpha=None"], True),
        (["u=()", "bins=10", "rng=None"], True),
        (["values", "bins=10", "*rng=None"], False),
        (["u", "alpha=None", "bins=10", "*rng=None"], False),
        (["u", "bins=20", "*rng=None"], False),
        (["u", "*bins=10", "*rng=None"], False),
        (["u", "bins=10"], False),
        (["u", "bins=10", "*rng=None", "*alpha"], False),
    ],
)
def test_which_changes_to_a_signature_break_a_call(now, fine):
    assert still_callable(["u", "bins=10", "*rng=None"], now) == fine


def assert_has(thing, members):
    for name, was in members.items():
        now = parameters(getattr(thing, name))
        assert was is None or still_callable(was, now), (name, was, now)


@recorded("names")
def test_public_names_and_their_arguments(key, was):
    assert_has(importlib.import_module(key), was)


@recorded("objects")
def test_methods_and_the_attributes_of_results(key, was):
    assert_has(evaluate(key), was)


@recorded("values")
def test_a_seed_keeps_its_stream(key, was):
    # Integers and X / m are the same on every system. A logarithm's last digit is not.
    exact = isinstance(was[0], int) or key.endswith(".random(2)")
    assert np.ravel(evaluate(key)).tolist() == (was if exact else pytest.approx(was, rel=1e-9))


@recorded("flags")
def test_commands_keep_their_flags(key, was, capsys):
    with pytest.raises(SystemExit):
        main([key, "--help"])
    assert set(was) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


def to_rounding(value):
    """An angle that a preset works out may differ in its last digit from one system to another."""
    return pytest.approx(value, rel=1e-12, abs=0) if isinstance(value, float) else value


@recorded("labs")
def test_labs_keep_their_controls_and_presets(key, was):
    def holds(values):
        now = json.loads(json.dumps(lab.values))
        return not lab.error and all(now[name] == to_rounding(v) for name, v in values.items())

    lab = labs.ALL[key]()
    assert holds(was["values"])
    for preset, changes in was["presets"].items():
        lab.set(preset=preset)
        assert holds(was["values"] | changes), preset
    for button in was["buttons"]:
        lab.set(**{button: True})
        assert not lab.error


@pytest.mark.slow
@recorded("lessons", held_elsewhere=lessons().items())  # nbval runs today's lessons
def test_a_saved_lesson_still_runs(key, was, monkeypatch):
    monkeypatch.chdir(COURSE / "notebooks")
    scope = {"__name__": "__main__"}
    for cell in was:
        if cell["raises"]:
            with pytest.raises((ValueError, TypeError, ArithmeticError)):
                run_cell(cell["code"], scope)
        else:
            run_cell(cell["code"], scope)
            if "labs." in cell["code"]:
                assert getattr(scope.get("_"), "error", "") == ""


def rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    ("release", "row"),
    [
        pytest.param(
            release,
            row,
            id=f"{release.name} {row['file']}",
            marks=() if row["lesson"] < "04" else pytest.mark.slow,
        )
        for release in RELEASES
        for row in rows(release / "marks.csv")
    ],
)
def test_an_answered_notebook_is_told_the_same_marks(release, row, capsys):
    text = zipfile.Path(release / "answered.zip", row["file"]).read_text(encoding="utf-8")
    scope = {"__name__": "__main__"}
    for cell in nbformat.reads(text, 4).cells:
        if cell.cell_type == "code":
            run_cell(cell.source, scope)
    assert f"correct: {row['marks']} of {row['out_of']} marks." in capsys.readouterr().out


@pytest.mark.slow
@every_release
def test_answered_notebooks_are_given_the_same_marks(release, tmp_path):
    words = ["grade", release / "answered.zip", "--out", tmp_path, "--timeout", 300]
    assert main(list(map(str, words))) == 0
    for name in ("marks.csv", "written.csv"):
        for was, now in zip(rows(release / name), rows(tmp_path / name), strict=True):
            assert list(now)[: len(was)] == list(was), "the columns stay, in their order"
            same = was.keys() - {"notes", "feedback"}
            assert {key: now[key] for key in same} == {key: was[key] for key in same}


@every_release
def test_a_workspace_keeps_its_answers_and_is_brought_up_to_date(release, tmp_path):
    with zipfile.ZipFile(release / "workspace.zip") as archive:
        archive.extractall(tmp_path)
    answered = (tmp_path / "exercises/02_lcg.ipynb").read_bytes()
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert (tmp_path / "exercises/02_lcg.ipynb").read_bytes() == answered
    for name in ("exercises/03_period.ipynb", "notebooks/glossary.md", "notebooks/02_lcg.ipynb"):
        assert (tmp_path / name).read_bytes() == (COURSE / name).read_bytes()


@pytest.mark.parametrize(
    "release", [r for r in RELEASES if (r / "marked.zip").exists()], ids=lambda path: path.name
)
@pytest.mark.parametrize("command", ["marks", pytest.param("grade", marks=pytest.mark.slow)])
def test_a_graded_folder_keeps_every_typed_mark_and_comment(release, command, tmp_path):
    with zipfile.ZipFile(release / "marked.zip") as archive:
        archive.extractall(tmp_path)
    graded = tmp_path / "graded"
    words = [graded] if command == "marks" else [tmp_path / "submissions", "--out", graded]
    assert main([command, *map(str, words)]) == 0

    comments = {
        "student one (81)": ["Clear and complete."],
        "student two (82)": ["Half a mark for the method.", "Say why it repeats."],
        "student three (83)": ["Give an example."],
    }
    for was, now in zip(rows(release / "marked.csv"), rows(graded / "marks.csv"), strict=True):
        same = was.keys() - {"notes"}
        assert {key: now[key] for key in same} == {key: was[key] for key in same}
        page = (graded / now["feedback"]).read_text(encoding="utf-8")
        assert all(comment in page for comment in comments[now["student"]])

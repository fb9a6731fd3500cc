"""Reading course.toml as people type it."""

import shutil
from dataclasses import replace

import pytest
from exercise_harness import COURSE

from rngcourse.course.errors import CourseError
from rngcourse.course.plan import Plan, read_plan

EXAMPLE = (COURSE / "course.example.toml").read_text(encoding="utf-8")
WANTED = Plan(
    title="Simulation 2027",
    variant="2027",
    lessons=("02", "03", "04", "08", "09", "11"),
    drop=("2.5", "9.7"),
    sheets=("02", "03"),
    solutions=("02",),
)


@pytest.fixture
def read(tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_bytes(text.encode(encoding))
        return replace(read_plan(COURSE, tmp_path / "mine.toml"), file=None)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_the_example_as_any_editor_saves_it(read, encoding, ending):
    assert read(EXAMPLE.replace("\n", ending), encoding) == WANTED


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[2, 3, 4, 8, 9, 11]", '["02", "3", "04_testing", 8, 9, 11]'),
        ("[2, 3, 4, 8, 9, 11]", "[00, 02, 03, 04, 08, 09, 11]"),
        ("[2, 3, 4, 8, 9, 11]", '"2, 3, 4, 8, 9, 11"'),
        ("[2, 3, 4, 8, 9, 11]", "[\n02,\n  03, 04, # week 10\n08, 09, 11]"),
        ('["2.5", "9.7"]', '[2.5, "09.7", 2.5]'),
        ('variant = "2027"', "variant = 2027"),
        ("solutions = [2]", "solutions = 2"),
        ('language = "en"', 'language = "en-GB"'),
    ],
)
def test_other_spellings_mean_the_same(read, old, new):
    assert old in EXAMPLE
    assert read(EXAMPLE.replace(old, new)) == WANTED


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lesons = [2]", "no key `lesons`. The nearest is `lessons`"),
        ("Title = 'A'", "no key `Title`. The nearest is `title`"),
        ("[release]\nsheets = [2]", "no key `release`. The nearest is `released`"),
        ("[released]\nsolution = [2]", "no key `solution`. The nearest is `solutions`"),
        ("solutions = [2]", "`solutions` belongs below the line [released]"),
        ("sheet = [2]", "The nearest is `sheets`. It belongs below"),
        ("[released]\ndrop = [2.5]", "`drop` belongs above the line [released]"),
        ("released = [2]", "`released` must be the line [released]"),
        ("lessons = [2, 99]", "`lessons` has 99, but the course has only 01, 02"),
        ("lessons = [2, '02']", "`lessons` has 02 twice"),
        ("lessons = [2.5]", "`lessons` must list lessons by number"),
        ("lessons = [true]", "`lessons` must list lessons by number"),
        ("lessons = []", "`lessons` names no lesson"),
        ("lessons = [2]\n[released]\nsheets = [3]", "`sheets` has 03, but `lessons` has only 02"),
        ("[released]\nsheets = [2]\nsolutions = [3]", "`solutions` has 03, which `sheets` has not"),
        ("drop = [2.10]", "`drop` has 2.10, but sheet 02 ends at 2.7"),
        ("drop = [2, 5]", "`drop` must list exercises"),
        ("drop = [99.1]", "no lesson 99"),
        ("drop = [2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7]", "`drop` empties sheet 02"),
        ("title = ['A']", "`title` must be some text"),
        ("variant = ''", "`variant` must be some text"),
        (f"variant = '{'x' * 41}'", "`variant`: The name of a variant"),
        ("language = 'xx'", '`language` must be "en"'),
        ("\ntitle = “Simulation”", "Line 2 is `title = “Simulation”`. Put text in straight"),
        ("[released]\nsheets = [2]\nsheets = [3]", "line 3 has `sheets` a second time"),
        ("lessons = [2,", "Line 1 is `lessons = [2,`"),
    ],
)
def test_a_mistake_is_named(read, text, words):
    with pytest.raises(CourseError) as refusal:
        read(text)
    assert "mine.toml: " in str(refusal.value)
    assert words in str(refusal.value)


def test_a_legacy_code_page_is_not_guessed(read):
    with pytest.raises(CourseError, match="line 2 is not UTF-8"):
        read('\ntitle = "Simulación"', "cp1252")


def test_a_line_left_out_releases_every_sheet_but_no_solutions(read):
    assert read("").has_solutions("02")
    assert not read("[released]\nsheets = [2]").has_solutions("02")
    plan = read("[released]\nsolutions = [2]")
    assert plan.has_sheet("03") and plan.has_solutions("02") and not plan.has_solutions("03")


@pytest.mark.parametrize(
    "name", ["course.toml.toml", "Course.TOML.rtf", "courses.toml", "course.tml"]
)
def test_a_misnamed_file_does_not_release_everything(tmp_path, monkeypatch, name):
    monkeypatch.delenv("RNGCOURSE_COURSE")
    for meant in ("course.example.toml", "course.toml.bak", "course-2026.toml"):
        (tmp_path / meant).touch()
    assert read_plan(tmp_path) == Plan()
    (tmp_path / name).touch()
    with pytest.raises(CourseError, match=f"has {name}"):
        read_plan(tmp_path)


def test_which_file_is_read(tmp_path, monkeypatch):
    monkeypatch.delenv("RNGCOURSE_COURSE")
    assert read_plan(tmp_path) == Plan()
    (tmp_path / "course.toml.txt").write_text("title = 'Own'", encoding="utf-8")
    with pytest.raises(CourseError, match=r"Rename it to course\.toml"):
        read_plan(tmp_path)
    shutil.copy(tmp_path / "course.toml.txt", tmp_path / "course.toml")
    assert read_plan(tmp_path).title == "Own"
    with pytest.raises(CourseError, match=r"cannot read .*other\.toml"):
        read_plan(tmp_path, tmp_path / "other.toml")

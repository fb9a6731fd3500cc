"""Finding submissions, and telling whose and what they are. No notebook is run here."""

import io
import json
import zipfile
from pathlib import PurePosixPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_markdown_cell, new_raw_cell
from submissions import COURSE, answered, handed_out, inserted, official_cells, save, stripped

from rngcourse.course.errors import CourseError
from rngcourse.course.sheet import read_sheet
from rngcourse.instructor.build.starters import WRITE_HERE
from rngcourse.instructor.grading.job import Issue, Outcome
from rngcourse.instructor.grading.marking import Options, gather
from rngcourse.instructor.grading.paper import Paper
from rngcourse.instructor.grading.scheme import read_scheme
from rngcourse.instructor.grading.students import one_each, owners
from rngcourse.instructor.grading.uploads import Upload, find_uploads

WHEN = "2027-03-01-10-00-00"
CLASSES = {
    "Moodle": {
        "Año 2 nº 7_81_assignsubmission_file_/tarea.ipynb": "Año 2 nº 7 (81)",
        "export/student-1_82_assignsubmission_file_02_lcg.ipynb": "student-1 (82)",
        "export/student 2_83_assignsubmission_file/a.zip/b.ipynb": "student 2 (83)",
        "export/late.ipynb": "late",
        "index.html": None,
    },
    "Canvas": {
        "student1_LATE_12345_678901_02_lcg-1.ipynb": "student1 (12345)",
        "a_student_12346_text.html": "a_student (12346)",
        "छात्रएक_12347_678902_a.ipynb": "छात्रएक (12347)",
        "นักเรียน_LATE_12348_678903_a.ipynb": "นักเรียน (12348)",
    },
    "Canvas, anonymous": {
        "anon_Xy3kQ_678901_a.ipynb": "anon (Xy3kQ)",
        "anon_Xy3kQ_678902_2027_0301_b.ipynb": "anon (Xy3kQ)",
        "LATE_anon_12345_678903_a.ipynb": "anon (12345)",
    },
    "Blackboard": {
        f"Sheet 2_student1_attempt_{WHEN}_02_lcg.ipynb": "student1",
        f"Sheet 2_a_student_attempt_{WHEN}_02_lcg.ipynb": "a_student",
        f"Sheet 2_b_student_intento_{WHEN}_a_b.ipynb": "b_student",
        f"Sheet 2_20271234_尝试_{WHEN}_a.ipynb": "20271234",
    },
    "Blackboard, underscores in the title": {
        f"LCG_sheet_2_{name}_attempt_{WHEN}_a.ipynb": name for name in ("one", "a_student")
    },
    "a folder or a file each": {
        "student 1/exercises/02_lcg.ipynb": "student 1",
        "student 2/02_lcg_draft.ipynb": "student 2",
        "student 2/02_lcg_final.ipynb": "student 2",
        "student 3/Homework - 02_lcg.ipynb": "student 3",
        "student-4.zip/02_lcg.ipynb": "student-4",
        "student-5_02_lcg.ipynb": "student-5",
        "02_lcg - student-6.ipynb.txt": "student-6",
        "02_lcg (1).ipynb": "02_lcg (1)",
    },
    "Drive": {
        "Sheet 2/student one - 02_lcg.ipynb": "student one",
        "Sheet 2/student two - 02_lcg(1).ipynb": "student two",
        "Sheet 2/student three.ipynb": "student three",
        "late/student four - 02_lcg.ipynb": "student four",
        "student five.ipynb": "student five",
    },
    "Drive, one student": {"Sheet 2/student one - 02_lcg.ipynb": "student one"},
    "folders in a folder": {f"all/Sheet 2/{name}/02_lcg.ipynb": name for name in "ab"},
    "two groups": {f"group {name < 'c'}/{name}.ipynb": name for name in "abcd"},
    "the site's downloads": {f"{name}_exercises_02_lcg (2).ipynb": name for name in "ab"},
    "one student's copies": {f"a/02_lcg{end}.ipynb": "a" for end in ("", " (corrected)", " (1)")},
}


def whose(paths, content=b""):
    uploads = [Upload(PurePosixPath(path), lambda: io.BytesIO(content)) for path in paths]
    lessons = {upload.path: "02" for upload in uploads if ".ipynb" in upload.path.name}
    found = owners(uploads, lessons, ["02_lcg"])
    return [found.get(upload.path) for upload in uploads]


@pytest.mark.parametrize("files", CLASSES.values(), ids=CLASSES)
def test_whose_each_file_is(files):
    assert [student and student.label for student in whose(files)] == list(files.values())


@pytest.mark.parametrize(
    ("files", "ids"),
    [
        ("2/a_81:02 2/b_82:02 3/a_91:03 3/b_92:03", "81 82 81 82"),
        ("a_91:03 b_92:03 a_81:02 b_82:02", "81 82 81 82"),
        ("2/a_81:02 2/a_82:02 3/a_91:03 3/a_92:03", "81 82 91 92"),  # namesakes
        ("a_81:02 b_82:02 c_83:02 a_84:03", "81 82 83 84"),  # a namesake, with the wrong sheet
        ("2/a_81:02 3/a_91: 2/a_85:", "81 91 85"),
        ("2/a_81:02 3/a_91:", "81 81"),  # no notebook the second time
    ],
)
def test_moodles_ids_are_joined_only_where_the_name_leaves_no_doubt(files, ids):
    lessons = {
        PurePosixPath(f"{folder}_assignsubmission_file/a.ipynb"): lesson
        for folder, lesson in (file.split(":") for file in files.split())
    }
    filed = owners([Upload(path, io.BytesIO) for path in lessons], lessons, ["02_lcg"])
    assert [student.id for student in one_each(filed, lessons).values()] == ids.split()


def test_blackboards_receipt_settles_where_the_title_ends():
    paths = [f"Sheet 2_LCG_a_student_poging_{WHEN}{end}" for end in (".txt", "_a.ipynb")]
    _, student = whose(paths, b"Naam: Student (A) One (a_student)\nOpdracht: Sheet 2_LCG\n")
    assert (student.name, student.id) == ("Student (A) One", "a_student")


def test_zips_checkpoints_decomposed_accents_and_other_lessons(tmp_path):
    folder, text = tmp_path / "in", json.dumps(answered())
    for name in ("An\u0303o/a.ipynb", "An\u0303o/b.json", "An\u0303o/.ipynb_checkpoints/a.ipynb"):
        save(answered(), folder / name)
    save(answered("03"), folder / "other.ipynb")
    with zipfile.ZipFile(folder / "zipped.zip", "w") as archive:
        archive.writestr("work/02_lcg.ipynb", text)
        archive.writestr("__MACOSX/work/._02_lcg.ipynb", "junk")
    (folder / "broken.zip").write_bytes(b"PK")
    results, _ = gather(find_uploads(folder), Options(COURSE, lesson="02"))
    assert [(r.student.label, r.lesson, bool(r.key), r.all_notes) for r in results] == [
        *[("Año", "02_lcg", True, [])] * 2,
        ("broken", "", False, ["No notebook was found."]),
        ("other", "03_period", False, ["This is lesson 03, not lesson 02."]),
        ("zipped", "02_lcg", True, []),
    ]
    (whole,) = find_uploads(folder / "zipped.zip")
    assert whole.content() == text.encode()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_other_encodings_and_lost_metadata_change_nothing(encoding):
    notebook = answered(variant='Año "2"')
    whole = read_sheet(json.dumps(notebook).encode())
    for cell in stripped(notebook).cells:
        cell.source = cell.source.replace("\n", "\r\n")
    bare = read_sheet(json.dumps(notebook, ensure_ascii=False).encode(encoding))
    assert (bare.lesson, bare.variant, bare.issued) == ("02", 'Año "2"', whole.issued)
    assert [cell.source for cell in bare.cells] == [cell.source for cell in whole.cells]


def test_the_solutions_are_known_without_their_metadata():
    with pytest.raises(CourseError, match="notebook of solutions"):
        read_sheet(json.dumps(stripped(handed_out()[1])).encode())


def written(notebook):
    sheet = read_sheet(json.dumps(notebook).encode())
    issue = Issue("02", None, sheet.issued, None)
    paper = Paper(sheet, read_scheme(COURSE / "solutions/source/02_lcg.md", issue))
    marked = paper.marked(Outcome(errors=[[] for _ in sheet.cells]), 60)
    (item,) = (item for item in marked.items if item.is_written)
    return item.automatic, item.answer, [str(note) for note in marked.all_notes]


def untouched():
    return answered(lines=WRITE_HERE)


def at_the_end(notebook, cell):
    notebook.cells.append(cell)
    return notebook


PLACES = {
    "in its cell": lambda: answered(lines="Slope."),
    "under the prompt": lambda: answered(lines=f"{WRITE_HERE}\nSlope."),
    "in the next cell": lambda: inserted(untouched(), "lines", new_markdown_cell("Slope.")),
    "in a cell of code": lambda: inserted(untouched(), "lines", new_code_cell("Slope.")),
    "in a raw cell": lambda: inserted(untouched(), "lines", new_raw_cell("Slope.")),
    "at the end": lambda: at_the_end(untouched(), new_markdown_cell("Slope.")),
}


@pytest.mark.parametrize("editor", [lambda notebook: notebook, stripped], ids=["kept", "stripped"])
def test_a_written_answer_is_found_wherever_it_was_put(editor):
    for place, notebook in PLACES.items():
        assert written(editor(notebook())) == (None, "Slope.", []), place
    assert written(editor(untouched())) == (0, "", [])
    automatic, _, notes = written(editor(answered(lines=None)))
    assert (automatic, notes) == (None, ["The cell for the written answer to 2.7 is missing."])

    notebook = untouched()
    hints = notebook.cells[notebook.cells.index(official_cells(notebook)["lines"]) - 1]
    hints.source += "\nSlope."
    automatic, answer, notes = written(editor(notebook))
    assert (automatic, answer.endswith("Slope."), len(notes)) == (None, True, 1)


KEYS = st.sampled_from(["cells", "source", "cell_type", "metadata", "rngcourse", "lesson", "id"])
JSON = st.recursive(
    st.none() | st.integers() | st.text("a2", max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=8,
)


@settings(max_examples=50)
@given(JSON.map(lambda value: json.dumps(value).encode()) | st.binary())
def test_anything_else_is_refused_with_a_sentence(content):
    with pytest.raises(CourseError, match=r"\.$"):
        read_sheet(content)

"""The parts of `rngcourse site` that need neither Pyodide nor a browser."""

import gettext
import hashlib
import io
import json
import re
import threading
import urllib.request
from itertools import count
from pathlib import Path

import pytest
from static_site import host

from rngcourse.course.atomic import write_whole
from rngcourse.course.errors import CourseError
from rngcourse.course.files import PACKAGE, course_root, student_files
from rngcourse.course.plan import Plan
from rngcourse.instructor.site import contents, engine, serve
from rngcourse.instructor.site.folder import RECORD, check_place, publish
from rngcourse.instructor.site.pyodide import LOCK, VERSION, Distribution
from rngcourse.instructor.translation.catalogues import compiled_for

OLD = {"index.html": "old", "files/solutions/02.ipynb": "answers", "files/a.ipynb": "old"}
NEW = {"index.html": "new", "files/a.ipynb": "new", "read/a.html": "new"}
THEIRS = {".git/HEAD": "main", "CNAME": "example.org", "files/notes.txt": "mine", ".nojekyll": "x"}


def make(folder, files):
    for name, text in files.items():
        write_whole(folder / name, text.encode())
    return folder


def everything(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_text(encoding="utf-8")
        for path in folder.rglob("*")
    }


@pytest.fixture
def published(tmp_path):
    publish(make(tmp_path / "first", OLD), make(tmp_path / "out", THEIRS))
    return tmp_path / "out"


def test_a_new_site_replaces_the_old_one_and_nothing_else(published, tmp_path):
    publish(make(tmp_path / "second", NEW), published)
    (published / RECORD).unlink()
    assert everything(published) == everything(make(tmp_path / "expected", NEW | THEIRS))


@pytest.mark.parametrize("fault", [PermissionError, KeyboardInterrupt])
def test_a_failure_at_any_step_leaves_the_old_site_whole(published, tmp_path, monkeypatch, fault):
    before, rename = everything(published), Path.rename
    site = make(tmp_path / "second", NEW)
    for failing in range(len(OLD) + len(NEW) + 2):  # and the two records

        def flaky(path, target, steps=count(), failing=failing):  # noqa: B008
            if next(steps) == failing:
                raise fault
            return rename(path, target)

        with monkeypatch.context() as patch, pytest.raises(fault):
            patch.setattr(Path, "rename", flaky)
            publish(site, published)
        assert everything(published) == before


def test_a_file_that_it_did_not_write_is_never_replaced(published, tmp_path):
    before = everything(make(published, {"read/a.html": "mine"}))
    with pytest.raises(CourseError, match=r"already holds read/a\.html"):
        publish(make(tmp_path / "second", NEW), published)
    assert everything(published) == before


def test_a_record_cannot_name_a_file_outside_the_folder(published, tmp_path):
    make(tmp_path, {"outside": "mine"})
    (published / RECORD).write_text(json.dumps({"files": [*OLD, "../outside"]}), encoding="utf-8")
    publish(make(tmp_path / "second", NEW), published)
    assert (tmp_path / "outside").exists()


@pytest.mark.parametrize(
    ("place", "complaint"),
    [
        ("course", "part of the course"),
        ("course/notebooks/site", "part of the course"),
        ("handouts", "already holds index.html"),
        ("handouts/index.html/site", "not a folder"),
    ],
)
def test_a_wrong_place_is_refused_before_the_build(tmp_path, place, complaint):
    make(tmp_path, {"handouts/index.html": ""})
    with pytest.raises(CourseError, match=complaint):
        check_place(tmp_path / place, tmp_path / "course")


def test_without_solutions_nothing_links_to_them(tmp_path):
    contents.write(tmp_path, course_root(), Plan(), solutions=False)
    names = student_files(tmp_path)
    assert names == student_files(course_root(), solutions=False)
    assert not [name for name in names if b"../solutions/" in (tmp_path / name).read_bytes()]


def pyodide(folder, version=VERSION):
    packages = {
        name: {"file_name": name, "sha256": hashlib.sha256(b"wheel").hexdigest(), "depends": needs}
        for name, needs in {"top": ["Mid_dle"], "mid-dle": ["low"], "low": [], "other": []}.items()
    }
    lock = json.dumps({"info": {"version": version}, "packages": packages})
    return make(folder, {LOCK: lock, "top": "wheel", "low": "half a wh"})


@pytest.mark.parametrize("ending", [None, "", "pyodide.js"])
def test_pyodide_is_read_alike_from_a_folder_and_from_an_address(tmp_path, ending):
    with host(pyodide(tmp_path)) as address:
        found = Distribution(str(tmp_path) if ending is None else address + ending)
        needed = found.needed_by("top")
        assert list(needed) == ["low", "mid-dle", "top"]
        assert found.package(needed["top"]) == b"wheel"
        with pytest.raises(CourseError, match=r"low in .* is damaged"):
            found.package(needed["low"])
        with pytest.raises(CourseError, match="cannot read mid-dle"):
            found.package(needed["mid-dle"])


def test_a_wrong_pyodide_is_named(tmp_path):
    for place, complaint in [
        (tmp_path / "nowhere", f"cannot read {LOCK}"),
        (pyodide(tmp_path / "newer", "0.29.0"), "holds Pyodide 0.29.0"),
        (make(tmp_path / "page", {LOCK: "<html>"}), "is damaged"),
    ]:
        with pytest.raises(CourseError, match=re.escape(complaint)):
            Distribution(str(place))


def test_lesson_00_tells_a_reader_of_the_site_only_what_applies_there():
    source = (course_root() / "notebooks/source/00_start_here.md").read_text(encoding="utf-8")
    built = json.dumps({"cells": [{"source": source}]}).encode()
    shown = json.loads(contents._for_the_site(built))["cells"][0]["source"]
    assert "in this browser only" in shown
    assert "rngcourse doctor" not in shown and "<!-- " not in shown
    assert "browser" not in re.sub("(?s)<!--.*?-->", "", source)


@pytest.mark.parametrize("fault", [None, "altered", "missing", "newer"])
def test_an_engine_is_used_again_only_if_it_is_whole(tmp_path, fault, monkeypatch):
    monkeypatch.setattr(engine, "_key", lambda: "today")  # the real one needs the site extra
    record = {
        "key": "other" if fault == "newer" else "today",
        "digests": dict.fromkeys(["index.html", "build/a.js"], hashlib.sha256(b"made").hexdigest()),
        "originals": {"index.html": "made"},
    }
    files = {engine.RECORD: json.dumps(record), "index.html": "with the course's additions"}
    if fault != "missing":
        files["build/a.js"] = "cut" if fault == "altered" else "made"
    assert engine._copy(make(tmp_path / "old", files), tmp_path / "new") == (fault is None)
    if fault is None:
        assert (tmp_path / "new/index.html").read_text(encoding="utf-8") == "made"


def test_a_script_is_served_as_one_whatever_the_system_calls_it(tmp_path, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda *_, **__: ("text/plain", None))
    with serve.server(make(tmp_path, {"a.js": ""}), port=0) as server:
        threading.Thread(target=server.handle_request).start()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open("http://{}:{}/a.js".format(*server.server_address)) as reply:
            assert reply.headers["Content-Type"] == "text/javascript"
        assert server.server_address[0] == "127.0.0.1"


def test_the_kernels_catalogue_has_the_messages_of_its_files_alone():
    files = [PACKAGE / "_language.py", PACKAGE / "checks/checker.py"]
    whole = gettext.GNUTranslations(io.BytesIO((course_root() / "es/messages.mo").read_bytes()))
    part = gettext.GNUTranslations(io.BytesIO(compiled_for(files, course_root(), "es")))
    marks = ("{earned} of {n} mark", "{earned} of {n} marks")
    for n in (1, 2):
        assert part.ngettext(*marks, n) == whole.ngettext(*marks, n) not in marks
    comma = ("between groups of three digits", ",")
    assert part.pgettext(*comma) == whole.pgettext(*comma) != ","
    assert part.gettext("Exercise") == "Ejercicio"
    other = "Feedback for {name}"
    assert part.gettext(other) == other != whole.gettext(other)

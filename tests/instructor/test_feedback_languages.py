"""Each student reads their page in their sheet's language, and the marker reads English."""

import json
from dataclasses import replace

import pytest
from bs4 import BeautifulSoup
from lecturer import Class
from pseudo import english_in, pseudo_language
from submissions import COURSE, answered, official_cells, save, table

from rngcourse._language import speaking
from rngcourse.course import doctor
from rngcourse.course.sheet import read_sheet
from rngcourse.instructor.build.exercises import notebooks
from rngcourse.instructor.grading.job import Issue, Judged, Outcome
from rngcourse.instructor.grading.page import feedback_page
from rngcourse.instructor.grading.paper import Paper
from rngcourse.instructor.grading.results import Marked, Result
from rngcourse.instructor.grading.scheme import read_scheme
from rngcourse.instructor.grading.students import Student
from rngcourse.instructor.grading.tally import OVERALL, Typed, tallies

SOURCE = COURSE / "solutions/source/02_lcg.md"


def test_no_words_of_a_page_are_left_in_english():
    sheet = read_sheet(json.dumps(answered(lines=None, steps=None, stuck="pass")).encode())
    paper = Paper(sheet, read_scheme(SOURCE, Issue("02", None, sheet.issued, None)))
    statuses = {"steps": "CORRECT", "stuck": "WRONG", "die": "FAULT"}
    judged = {id: Judged(status, "?", "") for id, status in statuses.items()}
    marked = paper.marked(Outcome(judged, [["EOFError"] for _ in sheet.cells], stopped=2), 60)
    items = [replace(item, own_title="?", own_question="?", errors=[]) for item in marked.items]

    def result(name, items, lesson="02"):
        own = [replace(item, key=lesson + item.key[2:]) for item in items]
        marks = Marked(own, marked.notes, marked.remarks)
        return Result(Student(name), "?", lesson, marked=marks, language="qq", dropped=["2.9"])

    results = [result("x", items[1:]), result("x", items[1:]), result("x", items, "03")]
    results += [result("y", items), result("z", items), Result(Student("w"), "?", language="qq")]
    typing = {("x", OVERALL): Typed(-1, "?"), ("x", "02/stuck"): Typed(1)}
    for tally in tallies(results, typing):
        with pseudo_language():
            page = BeautifulSoup(feedback_page(tally), "html.parser").body
        for code in page("pre"):
            code.extract()
        assert english_in(page.get_text(" "), ["EOFError"]) == []


def test_the_doctor_leaves_only_names_in_english(monkeypatch):
    found = doctor._Python("?", {"jupyterlab": "3", "ipywidgets": "8"}, {"numpy": "?"})
    monkeypatch.setattr(doctor, "_probe", lambda python, modules: found)
    with pseudo_language():
        findings = list(doctor.examine())
    assert len(findings) > 5
    for finding in findings:
        assert finding.text.count("§") > 5, finding
        assert not finding.remedy or finding.remedy.startswith("§"), finding


@pytest.mark.slow
def test_a_class_in_two_languages_is_marked_together(tmp_path, capsys):
    marking = Class(tmp_path, capsys)
    for language in ("en", "es"):
        with speaking(language):
            sheet, _ = notebooks(SOURCE, None, alone=False)
        cells = official_cells(sheet)
        cells["steps-answer"].source = official_cells(answered())["steps-answer"].source
        cells["stuck-answer"].source = "stuck_seed = 0"
        save(sheet, marking.submissions / f"{language}.ipynb")
    marking.grade()
    marking.marks()
    english, spanish = table(marking.out / "marks.csv")
    assert english["total"] == spanish["total"] == "1"
    assert english["notes"] == spanish["notes"] == ""
    assert marking.column("Commonest diagnoses", "Class")[1].startswith("2 × ")
    assert "Total: 1 of 13." in marking.page(0).get_text()
    page = marking.page(1)
    assert page.html["lang"] == "es"
    for words in ("Total: 1 de 13.", "(ejercicio 2.1)", "(ejercicio 2.2)", "No hay respuesta."):
        assert words in page.get_text()

"""A sheet is judged as it was issued, whatever is corrected in the course afterwards."""

from dataclasses import replace

import pytest

from rngcourse.checks import Checker
from rngcourse.checks.exercise import load_lesson
from rngcourse.checks.issued import posed, stamp

RELEASED = [f"{number:02}" for number in range(1, 15)]


def stuck_numbers(c=5, options=range(2, 11), shift=0, formula=True):
    def recipe(pick):
        m = pick(13, [11, 13, 17, 19, 23, 29, 31])
        a, chosen = pick(4, range(3, 8)), pick(c, options) + shift
        answer = -chosen * pow(a - 1, -1, m) % m
        pick.require((a - 1) * answer + chosen > m and chosen * pow(a, -1, m) % m != answer)
        return {"a": a, "c": chosen, "m": m, "answer": answer if formula else 1}

    return recipe


@pytest.fixture
def exercises(monkeypatch):
    lesson = load_lesson("02")
    monkeypatch.setattr(lesson, "exercises", dict(lesson.exercises))
    return lesson.exercises


def issue(exercises, variant=None):
    return stamp(((e, "acm" if e.id == "stuck" else "") for e in exercises.values()), variant)


def correct(exercises, **changes):
    exercises["stuck"] = replace(exercises["stuck"], recipe=stuck_numbers(**changes))


@pytest.fixture
def told(capsys):
    def said(call, *arguments):
        call(*arguments)
        return capsys.readouterr().out

    return said


@pytest.mark.parametrize("stamped", [True, False])
def test_each_sheet_is_judged_on_its_own_numbers(exercises, told, stamped):
    old = issue(exercises) if stamped else None
    correct(exercises, c=6)
    before, after = Checker("02", issued=old), Checker("02", issued=issue(exercises))
    # (4 * 7 + 5) mod 13 = 7, and (4 * 11 + 6) mod 13 = 11
    assert ["Correct" in told(before, "stuck", x) for x in (7, 11)] == [True, False]
    assert ["Correct" in told(after, "stuck", x) for x in (7, 11)] == [False, True]


def test_a_mended_formula_reaches_old_sheets(exercises, told):
    correct(exercises, formula=False)
    old = issue(exercises)
    correct(exercises)
    assert "Correct" in told(Checker("02", issued=old), "stuck", 7)


def test_a_variant_keeps_its_numbers_or_says_that_it_cannot(exercises, told):
    answer, old = exercises["stuck"].numbers("2027").answer, issue(exercises, "2027")
    correct(exercises, c=6)
    assert "Correct" in told(Checker("02", variant="2027"), "stuck", answer)
    correct(exercises, options=range(2, 12))
    assert "Correct" in told(Checker("02", variant="2027", issued=old), "stuck", answer)
    assert "course differ" in told(Checker("02", variant="2027"), "stuck", answer)


@pytest.mark.parametrize("stamped", [True, False])
@pytest.mark.parametrize("change", [lambda e: correct(e, shift=1), lambda e: e.pop("stuck")])
def test_what_cannot_be_judged_is_not_the_students_mistake(exercises, told, change, stamped):
    old = issue(exercises) if stamped else None
    change(exercises)
    check = Checker("02", issued=old)
    assert "no mistake of yours" in told(check, "stuck", 7)
    assert "of 10 marks" in told(check.progress)
    assert "(exercise 2.3)" in told(check, "uniforms", ...)


@pytest.mark.parametrize("stamped", [True, False])
def test_a_sheet_is_out_of_its_own_exercises(exercises, told, stamped):
    old = issue(exercises) if stamped else None
    exercises["more"] = replace(exercises["stuck"], id="more", position=8)
    assert "0 of 11 marks" in told(Checker("02", issued=old).progress)
    assert "0 of 12 marks" in told(Checker("02", issued=issue(exercises)).progress)


@pytest.mark.parametrize(
    ("issued", "words"),
    [("3.AAAA", "newer"), ("1.W10=", "damaged"), ("1.W1sx", "damaged"), ("", "damaged")],
)
def test_a_stamp_that_cannot_be_read(issued, words):
    with pytest.raises(ValueError, match=words):
        Checker("02", issued=issued)


@pytest.mark.parametrize("variant", [None, pytest.param("2027", marks=pytest.mark.slow)])
@pytest.mark.parametrize("lesson", RELEASED)
def test_every_released_exercise_can_still_be_judged(lesson, variant):
    assert [own.id for own in posed(lesson, variant, None) if own.exercise is None] == []

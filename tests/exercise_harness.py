"""The tests that every exercise must pass. A lesson's test file supplies only the cases.

Cases and pins are advised, not required: an exercise without them still gets the general tests.
"""

import ast
import hashlib
import inspect
import itertools
import linecache
import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from textwrap import dedent

import numpy as np
import pytest

from rngcourse.checks.checker import check_call
from rngcourse.checks.exercise import Kind, load_lesson
from rngcourse.checks.parameters import fill
from rngcourse.checks.verdict import Status
from rngcourse.instructor.build.outline import read_outlines
from rngcourse.instructor.build.sheets import IMPORTS
from rngcourse.instructor.build.starters import starter

COURSE = Path(__file__).parents[1]
FEW = ["2027", "Año 2 nº 7", "resit"]
MANY = [*FEW, *(f"group-{number}" for number in range(200))]
NONSENSE = ["text", [], [[1, 2], [3]], {"a": 1}, -98765.4321, np.nan, 1e300, 10**400, [1e300] * 3]
JUNK = [*NONSENSE, len, lambda *_: "x"]
RETURNED_JUNK = [lambda *_, junk=junk: junk for junk in NONSENSE]
SLOW = pytest.mark.slow
CODE = (Kind.FUNCTION, Kind.BUG)
NOT_PROSE = re.compile(r"\w+Error: .*?\. |\w+\(.*\)")  # what Python says, and calls
PYTHONS_OWN = ["True", "False", "None", "inf", "nan"]
_cell_numbers = itertools.count()


def spare_the_explanation(monkeypatch):
    """For a test of the verdict alone, since looking for the slip is slow."""
    for module in ("judge", "judge.values"):
        monkeypatch.setattr(f"rngcourse.checks.{module}.slip", lambda *_, **__: "")


@dataclass
class Cases:
    """Answers as a student would type them, with `@{...}` as in the source."""

    pin: str = ""
    """Holds the check call and the variants' numbers fixed. A warning gives its value."""
    right: list[str] = field(default_factory=list)
    wrong: dict[str, str] = field(default_factory=dict)
    """From words that the diagnosis must contain to the answer that earns it."""


def advise(advice):
    warnings.warn(advice, stacklevel=2)


def run_cell(code, scope):
    """Execute code as IPython does: `inspect` can find its text, and `_` is its value."""
    code, name = dedent(code).strip() + "\n", f"<cell {next(_cell_numbers)}>"
    linecache.cache[name] = (len(code), None, code.splitlines(keepends=True), name)
    tree = ast.parse(code)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, name, "exec"), scope)
    scope["_"] = last and eval(compile(ast.Expression(last.value), name, "eval"), scope)
    return scope


@cache
def outlines(lesson, variant):
    (source,) = (COURSE / "solutions" / "source").glob(f"{lesson}_*.md")
    _, found = read_outlines(source.read_text(encoding="utf-8"), load_lesson(lesson), variant)
    return {outline.exercise.id: outline for outline in found}


@cache
def every_choice(lesson, name):
    """The numbers and picks of the standard edition and of each variant: three tests need them."""
    exercise = load_lesson(lesson).exercises[name]
    return {variant: exercise.chosen(variant) for variant in [None, *MANY]}


def every_pick(lesson, name):
    return [picks for _, picks in every_choice(lesson, name).values()]


def answers(outline, code):
    """Run `code` with only the set-up and its own statement, never another exercise's answer."""
    scope = run_cell(IMPORTS, {"__name__": "__main__"})
    for cell in outline.statement:
        if cell.cell_type == "code":
            run_cell(cell.source, scope)
    run_cell(fill(code, outline.numbers), scope)
    return [scope[name] for name in outline.exercise.answer_names]


class LessonTests:
    lesson: str
    cases: Mapping[str, Cases] = {}

    def pytest_generate_tests(self, metafunc):
        exercises = load_lesson(self.lesson).exercises
        checked = [name for name, exercise in exercises.items() if exercise.judge]
        if "name" in metafunc.fixturenames:
            metafunc.parametrize("name", exercises)
        if "by_hand" in metafunc.fixturenames:
            by_hand = [n for n in checked if exercises[n].kind is Kind.BY_HAND]
            metafunc.parametrize("by_hand", by_hand)
        if "edition" in metafunc.fixturenames:
            varied = [pytest.param(n, "variants", marks=SLOW) for n in checked if self.variants(n)]
            # nbval runs every solution, and from lesson 07 on most functions are slow to judge.
            slow = {n for n in checked if self.lesson > "06" and exercises[n].kind in CODE}
            standard = [
                pytest.param(n, "standard", marks=SLOW if n in slow else ()) for n in checked
            ]
            metafunc.parametrize("checked, edition", [*standard, *varied])
        elif "checked" in metafunc.fixturenames:
            metafunc.parametrize("checked", checked)

    def exercise(self, name):
        return load_lesson(self.lesson).exercises[name]

    def cases_of(self, name):
        return self.cases.get(name, Cases())

    def variants(self, name, quick=3):
        """Exercises that run the student's code are slower, so they get fewer variants."""
        exercise = self.exercise(name)
        if not exercise.chosen(None)[1]:
            return []
        return MANY[: quick if exercise.kind in (Kind.BY_HAND, Kind.DESIGN) else 2]

    def editions(self, edition, name, quick=3):
        if edition == "standard":
            return [None]
        variants = self.variants(name, quick)
        # One variant shows that a function's check follows the numbers, and
        # test_every_lesson.py marks every solution in the first.
        return variants[1:] if self.exercise(name).kind in CODE else variants

    def expect(self, status, name, variant, code):
        outline = outlines(self.lesson, variant)[name]
        verdict = outline.exercise.verdict(answers(outline, code), variant, brief=True)
        assert verdict.status is status, f"Variant {variant}:\n{dedent(code)}\ngave\n{verdict}"
        return verdict

    def test_the_lesson_is_complete(self):
        exercises = load_lesson(self.lesson).exercises
        assert set(self.cases) <= set(exercises), "these Cases belong to no exercise"
        names = [name for exercise in exercises.values() for name in exercise.answer_names]
        names += ["check", "math", "np", "rc"]
        assert len(set(names)) == len(names), f"answers must have names of their own: {names}"

    def test_it_has_all_its_parts(self, name):
        outline, cases = outlines(self.lesson, None)[name], self.cases_of(name)
        assert outline.hints, "give at least one hint"
        assert outline.notice, "say what to notice"
        if outline.exercise.kind is not Kind.EXPLAIN:
            assert outline.reasoning, "give the reasoning"
            if outline.exercise.kind is Kind.FUNCTION:
                self.check_the_parameters(outline)
            if outline.exercise.kind in CODE and not outline.exercise.method:
                advise(f'Give {name} an outline of its method, with @lesson.method("{name}").')
            if not cases.right or len(cases.wrong) < 2:
                advise(f"Give {name} Cases with another right answer and two wrong ones.")

    def check_the_parameters(self, outline):
        written = list(inspect.signature(answers(outline, outline.answer)[0]).parameters)
        if not outline.exercise.takes:
            advise(f'Give {outline.exercise.id} takes="{", ".join(written)}".')
        assert outline.exercise.parameters in ([], written), "`takes` must be as in the Answer"

    def test_stored_notebooks_keep_their_meaning(self, name):
        exercise = self.exercise(name)
        picks = every_pick(self.lesson, name)
        pin = hashlib.sha256(ascii((check_call(exercise), picks)).encode()).hexdigest()[:8]
        recorded = self.cases_of(name).pin
        if not recorded:
            advise(f'Before students have {name}, put pin="{pin}" in its Cases.')
        assert recorded in ("", pin), (
            f'{name} now has pin="{pin}". If the exercise is new, copy that into its Cases. '
            "If it has been released, undo the change: students' notebooks depend on it."
        )

    @SLOW
    def test_variants_are_well_posed_and_varied(self, name):
        exercise = self.exercise(name)
        if exercise.kind in (Kind.BY_HAND, Kind.DESIGN):
            different = set(map(repr, every_pick(self.lesson, name)[1:]))
            assert len(different) >= 10, f"only {len(different)} different variants"
        for variant in self.variants(name, 20):
            assert outlines(self.lesson, variant)[name].statement

    def test_the_solution_passes(self, checked, edition):
        for variant in self.editions(edition, checked, 20):
            solution = outlines(self.lesson, variant)[checked].answer
            self.expect(Status.CORRECT, checked, variant, solution)

    def test_the_worked_hint_does_not_answer_this_sheet(self, by_hand, monkeypatch):
        spare_the_explanation(monkeypatch)
        for variant in [None, *self.variants(by_hand)]:
            outline = outlines(self.lesson, variant)[by_hand]
            assert outline.worked or not self.variants(by_hand)
            if outline.worked:
                worked_answer = outline.worked.rpartition("```python")[2].removesuffix("```")
                self.expect(Status.WRONG, by_hand, variant, worked_answer)

    @SLOW
    def test_last_years_solution_fails(self, checked, monkeypatch):
        spare_the_explanation(monkeypatch)
        standard = outlines(self.lesson, None)[checked]
        old = answers(standard, standard.answer)
        choices = every_choice(self.lesson, checked)
        different = {repr(choices[v][1]): v for v in self.variants(checked, len(MANY))}
        for variant in different.values():
            verdict = standard.exercise.judged(old, choices[variant][0], brief=True)
            assert verdict.status is Status.WRONG, f"the standard answer passes in {variant}"

    def test_other_right_answers_pass(self, checked, edition):
        for variant in self.editions(edition, checked):
            for code in self.cases_of(checked).right:
                self.expect(Status.CORRECT, checked, variant, code)

    def test_each_wrong_answer_gets_its_own_diagnosis(self, checked, edition):
        wrong = self.cases_of(checked).wrong
        for variant in self.editions(edition, checked):
            for words, code in wrong.items():
                message = self.expect(Status.WRONG, checked, variant, code).message
                found = [other for other in wrong if other in message]
                assert found == [words], f"Variant {variant}: wanted just {words!r} in: {message}"

    @SLOW
    def test_the_diagnoses_can_be_translated(self, checked):
        if "tr(" not in inspect.getsource(self.exercise(checked).judge):
            return  # an exercise of a lecturer's own need not be translated
        from pseudo import english_in, pseudo_language  # which imports this module

        outline, codes = outlines(self.lesson, None)[checked], self.cases_of(checked).wrong.values()
        is_quick = outline.exercise.kind not in CODE or self.lesson <= "06"
        with pseudo_language():
            for code in list(codes)[: None if is_quick else 1]:
                message = outline.exercise.verdict(answers(outline, code), brief=True).message
                assert english_in(NOT_PROSE.sub("", message), PYTHONS_OWN) == [], message

    def test_the_method_can_be_stated(self, checked):
        exercise = self.exercise(checked)
        for variant in [None, *self.variants(checked)] if exercise.method else []:
            method = exercise.method(exercise.numbers(variant))
            assert method.outline.endswith(".")
            for label, part in method.parts.items():
                extra = len(inspect.signature(part).parameters) - len(exercise.parameters)
                assert extra in (0, 1), f"{label}: a part takes the function's arguments"

    def test_untouched_is_not_attempted(self, checked):
        outline = outlines(self.lesson, None)[checked]
        self.expect(Status.UNATTEMPTED, checked, None, starter(outline))
        if outline.exercise.kind is Kind.BUG:
            faulty = answers(outline, starter(outline))
            verdict = outline.exercise.judged(faulty, outline.numbers, brief=True)
            assert verdict.status is Status.WRONG, "the check does not detect the fault"

    @pytest.mark.parametrize(
        "pile", [JUNK, pytest.param(RETURNED_JUNK, marks=SLOW)], ids=["given", "returned"]
    )
    def test_nonsense_is_wrong_and_no_fault_of_the_check(self, checked, pile):
        exercise = self.exercise(checked)
        for junk in pile:
            verdict = exercise.verdict([junk] * len(exercise.answer_names), brief=True)
            assert verdict.status is Status.WRONG, f"{junk!r} gave {verdict}"

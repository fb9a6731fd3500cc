"""Marking one notebook: what to run, and what the outcome means for each exercise."""

import ast
import re
from collections.abc import Iterator
from dataclasses import replace

from ..._language import tr_later
from ...checks.checker import check_call
from ...checks.exercise import Kind
from ...checks.issued import Posed
from ...checks.verdict import Status
from ...course.cells import Cell
from ...course.sheet import CLOSING, OPENING, Sheet, checked_by, heading_of, is_students
from .job import Job, Judged, Outcome
from .notes import Note, note
from .results import MISSING, Item, Marked
from .scheme import Scheme, model_of, question_of

# Errors that may come from marking the notebook here, away from its student and their files.
_OUT_OF_PLACE = re.compile(r"(?:EOF|FileNotFound|Import|Memory|ModuleNotFound|Permission)Error.*")
_NUMERAL = re.compile(r"\d+(?:\.\d+)?")
# The news on a corrected sheet names the earlier file, and then the exercises that have changed.
_AFTER_EARLIER_FILE = re.compile(r"\.ipynb`([^`]*)$")
_CHANGED_BY_CORRECTION = tr_later(
    "This is a corrected sheet, and the correction changed {label}. An answer copied from the "
    "earlier sheet may have been right there."
)


class Paper:
    """A student's notebook beside the scheme of its sheet."""

    def __init__(self, sheet: Sheet, scheme: Scheme) -> None:
        self.made_from = sheet.variant
        self._cells = sheet.cells
        self._scheme = scheme
        self._sections = sheet.sections({own.label: own.id for own in scheme.exercises})

    def job(self, timeout: int) -> Job:
        # An empty cell at the end is the place to check an exercise that has no cells left.
        code = [*(cell.source if cell.is_code else "" for cell in self._cells), ""]
        checked_after = {own.id: self._check_place(own.id) for own in self._scheme.exercises}
        scheme, sections = self._scheme, [*self._sections, CLOSING]
        return Job(scheme.issue, code, sections, checked_after, timeout, scheme.language)

    def marked(self, outcome: Outcome, timeout: int) -> Marked:
        items = []
        remarks = {self._key(id): [said] for id, said in self._scheme.differences().items()}
        for own in self._scheme.exercises:
            item = self._item(own, outcome)
            if item.is_written:
                item, notes = self._written(own, item)
            elif judged := outcome.judged.get(own.id):
                item, notes = self._checked(own, item, judged)
            else:
                notes = []
            items.append(item)
            remarks.setdefault(item.key, []).extend(notes)
        return Marked(items, list(_on_running(outcome, timeout)), remarks)

    def _key(self, id: str) -> str:
        return f"{self._scheme.issue.lesson}/{id}"

    def _places(self, section: str) -> list[int]:
        return [index for index, own in enumerate(self._sections) if own == section]

    def _check_place(self, id: str) -> int:
        places = self._places(id)
        cells = self._cells
        marked = [
            i for i in places if checked_by(cells[i]) == id or cells[i].role in (id, f"{id}-answer")
        ]
        return max(marked or places, default=len(cells))

    def _work(self, section: str) -> list[Cell]:
        cells = (self._cells[index] for index in self._places(section))
        work = []
        for cell in (cell for cell in cells if is_students(cell, self._scheme.given)):
            if text := self._without_prompt(cell.source).strip():
                work.append(Cell(cell.is_code, text, attachments=cell.attachments))
        return work

    def _without_prompt(self, text: str) -> str:
        for prompt in self._scheme.prompts:
            text = text.replace(prompt, "")
        return text

    def _item(self, own: Posed, outcome: Outcome) -> Item:
        places = self._places(own.id)
        errors = [error for index in places for error in outcome.errors[index]]
        key, work = self._key(own.id), self._work(own.id)
        if own.exercise is None:  # only the notebook knows what was asked
            title, question = own.id, ""
            for cell in (self._cells[index] for index in places):
                if heading := heading_of(cell):
                    title, question = heading[1], cell.source.partition("</div>")[2].strip()
                    break
            return Item(key, own.label, title, own.marks, False, None, question, "", work, errors)
        outline = self._scheme.outlines[own.id]
        texts = question_of(outline), model_of(outline)
        is_written = own.exercise.kind is Kind.EXPLAIN
        item = Item(
            key, own.label, outline.title, own.marks, is_written, None, *texts, work, errors
        )
        if self._scheme.language == "en":
            return item
        translated = self._scheme.own_outlines[own.id]
        return replace(item, own_title=translated.title, own_question=question_of(translated))

    def _written(self, own: Posed, item: Item) -> tuple[Item, list[Note]]:
        label, at_the_end = own.label, self._work(CLOSING)
        if item.work:  # code at the end is then scratch work
            at_the_end = [cell for cell in at_the_end if not cell.is_code]
        if item.work or at_the_end:
            return replace(item, work=item.work + at_the_end), []
        cells = [self._cells[index] for index in self._places(own.id)]
        has_prompt = any(self._without_prompt(cell.source) != cell.source for cell in cells)
        if not (has_prompt or any(cell.role == own.id for cell in cells)):
            text = tr_later("*The cell for this answer is missing. It may be elsewhere.*")
            said = note(
                tr_later("The cell for the written answer to {label} is missing."), label=label
            )
            return replace(item, work=[Cell(False, text, role=MISSING)]), [said]
        cells += [self._cells[index] for index in self._places(CLOSING)]
        intact = {"", *self._scheme.given, *self._scheme.prompts}
        if altered := [c for c in cells if not (c.as_built or c.source.strip() in intact)]:
            said = note(
                tr_later(
                    "The answer's cell in {label} is untouched, but the text near it has changed."
                ),
                label=label,
            )
            return replace(item, work=altered), [said]
        return replace(item, automatic=0), []

    def _checked(self, own: Posed, item: Item, judged: Judged) -> tuple[Item, list[Note]]:
        assert own.exercise
        status, cells = Status[judged.status], [self._cells[i] for i in self._places(own.id)]
        earned: int | None = own.marks if status is Status.CORRECT else 0
        said = [judged.remark] if judged.remark else []
        checks = [c for c in self._cells if checked_by(c) == own.id or c.role == own.id]
        if not checks:
            said.append(tr_later("The check of {label} was deleted; the original was used."))
        elif not any(_same_code(cell.source, check_call(own.exercise)) for cell in checks):
            said.append(tr_later("The check of {label} was altered; the original was used."))
        if status is Status.FAULT:
            earned = None
            said.append(tr_later("The check of {label} failed, so it needs a person: {cause}"))
        elif status is not Status.CORRECT and self._shows_as_correct(own):
            said.append(
                tr_later("The notebook shows {label} as correct, but run afresh it is not.")
            )
        if status is Status.WRONG and self._asks_other_numbers(cells):
            said.append(tr_later("The question of {label} has numbers that have since changed."))
        if status is Status.WRONG and own.label in self._corrected_labels():
            said.append(_CHANGED_BY_CORRECTION)
        cause = judged.text.splitlines()[-1] if status is Status.FAULT else ""
        notes = [note(text, label=own.label, cause=cause) for text in said]
        item = replace(item, automatic=earned, verdict=judged.html)
        return replace(item, status=judged.status, diagnosis=judged.diagnosis), notes

    def _shows_as_correct(self, own: Posed) -> bool:
        # An editor may drop the outputs' metadata. The released sheets then still have these words.
        released = f"✓ Correct (exercise {own.label})"
        return any(own.id in cell.passed or released in cell.printed for cell in self._cells)

    def _corrected_labels(self) -> list[str]:
        for cell in (self._cells[index] for index in self._places(OPENING)):
            if not cell.is_code and (news := _AFTER_EARLIER_FILE.search(cell.source)):
                return _NUMERAL.findall(news[1])
        return []

    def _asks_other_numbers(self, cells: list[Cell]) -> bool:
        """Catch a correction that the stamp cannot: one to a number written out in the text."""
        for cell in cells:
            if heading := heading_of(cell):
                now = "".join(t for t in self._scheme.given if t.startswith(f"## {heading[0]} "))
                return not set(_NUMERAL.findall(cell.source)) <= set(_NUMERAL.findall(now))
        return False


def _on_running(outcome: Outcome, seconds: int) -> Iterator[Note]:
    count = outcome.stopped
    if count == 1:
        yield note(tr_later("1 cell had to be stopped after {seconds} seconds."), seconds=seconds)
    elif count:
        yield note(
            tr_later("{count} cells had to be stopped after {seconds} seconds."),
            count=count,
            seconds=seconds,
        )
    said = [error for errors in outcome.errors for error in errors]
    said += [judged.text for judged in outcome.judged.values()]
    if errors := sorted({error.rstrip(".") for error in _OUT_OF_PLACE.findall("\n".join(said))}):
        quoted = ", ".join(f"“{error[:120]}”" for error in errors[:3])
        yield note(
            tr_later("Some code could not run here: {quoted}. The rest was run."), quoted=quoted
        )


def _same_code(first: str, second: str) -> bool:
    try:
        return ast.dump(ast.parse(first)) == ast.dump(ast.parse(second))
    except (MemoryError, RecursionError, SyntaxError, ValueError):
        return False

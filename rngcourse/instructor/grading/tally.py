"""Each student's marks: the automatic ones, with what a person has typed laid over them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..._language import tr_later
from ..._words import abridged
from .notes import Note, note
from .results import Item, Result
from .students import Student, class_lessons

OVERALL = ""
"""Stands for the exercise, in the key of a comment on all of a student's work, and of the
adjustment to its total."""


@dataclass(frozen=True)
class Typed:
    mark: float | None = None
    comment: str = ""
    digest: str = ""
    """That of the answer which the person had before them."""


Typing = dict[tuple[str, str], Typed]
"""By the student's label and the item's key."""


@dataclass(frozen=True)
class Score:
    item: Item
    typed: Typed

    @property
    def mark(self) -> float | None:
        return self.item.automatic if self.typed.mark is None else self.typed.mark

    @property
    def is_stale(self) -> bool:
        return self.typed != Typed() and self.typed.digest != self.item.digest


@dataclass(frozen=True)
class Tally:
    """One student."""

    student: Student
    results: list[Result]
    counted: list[Result]
    """One marked notebook for each lesson."""
    scores: list[Score]
    remarks: list[Note]
    """Notes on what was handed in as a whole."""
    comment: str
    adjustment: float | None
    has_other_lessons: bool
    alike: dict[str, str]
    """A note on each written answer that others gave too, by its key. Not for the student."""

    @property
    def notes(self) -> list[str]:
        own = [
            f"{result.file.rpartition('/')[2]}: {text}" if len(self.results) > 1 else text
            for result in self.results
            for text in result.all_notes
        ]
        return [*own, *map(str, self.remarks)]

    @property
    def language(self) -> str:
        """That of the sheet that counts."""
        return (self.counted or self.results)[-1].language

    @property
    def markers_notes(self) -> list[str]:
        return [*self.notes, *self.alike.values()]

    @property
    def lessons(self) -> list[str]:
        return sorted({lesson_of(score.item.key) for score in self.scores})

    @property
    def total(self) -> float | None:
        return with_adjustment(sum_of(score.mark for score in self.scores), self.adjustment)

    @property
    def out_of(self) -> int:
        return sum(score.item.marks for score in self.scores)

    @property
    def waiting(self) -> list[Item]:
        return [score.item for score in self.scores if score.mark is None]

    def part(self, *lessons: str) -> "Tally":
        """Return the marks for some of the sheets. The adjustment is to the whole alone."""
        if set(self.lessons) <= set(lessons):
            return self
        scores = [score for score in self.scores if lesson_of(score.item.key) in lessons]
        return replace(self, scores=scores, adjustment=None)


def lesson_of(key: str) -> str:
    return key.partition("/")[0]


def sum_of(marks: Iterable[float | None]) -> float | None:
    """Return None if nothing has a mark, since 0 would pass for one."""
    given = [mark for mark in marks if mark is not None]
    return round(sum(given), 6) if given else None


def with_adjustment(total: float | None, adjustment: float | None) -> float | None:
    return None if total is None else max(0, round(total + (adjustment or 0), 6))


def some(names: Sequence[str]) -> str:
    return ", ".join(abridged(names[:10], len(names)))


def tallies(results: list[Result], typing: Typing) -> list[Tally]:
    by_student = defaultdict(list)
    for result in results:
        by_student[result.student.label].append(result)
    counted = {student: _best_copies(own) for student, own in by_student.items()}
    everyones = [result for own in counted.values() for result in own]
    usual, alike = _usual_sheets(everyones), _identical_answers(everyones)
    expected = class_lessons((result.student.label, result.lesson[:2]) for result in everyones)

    found = []
    for label, own in by_student.items():
        sheets = {lesson: usual[lesson] for lesson in expected}
        sheets |= {result.lesson[:2]: result.marked.items for result in counted[label]}
        scores = [
            Score(item, typing.get((label, item.key), Typed()))
            for lesson in sorted(sheets)
            for item in sheets[lesson]
        ]
        remarks: list[Note] = []
        for result in counted[label]:
            remarks += _on_other_copies(result, own)
            remarks += _on_differences(result, usual[result.lesson[:2]])
        remarks += _on_lessons({result.lesson[:2] for result in counted[label]}, expected)
        overall = typing.get((label, OVERALL), Typed())
        tally = Tally(
            own[0].student,
            own,
            counted[label],
            scores,
            remarks,
            comment=overall.comment,
            adjustment=overall.mark,
            has_other_lessons=sheets.keys() != expected,
            alike=alike[label],
        )
        found.append(tally)
    return found


def exercise_headings(tallies: Sequence[Tally]) -> dict[str, str]:
    """Name each exercise's column, in order. Sheets may number one exercise differently.

    It has its number on the class's sheet. One that is not there has its id too, if need be.
    """
    usual = _usual_sheets([result for tally in tallies for result in tally.counted])
    labels = {item.key: item.label for items in usual.values() for item in items}
    headings = dict(labels)
    for item in (score.item for tally in tallies for score in tally.scores):
        if item.key not in headings:
            is_taken = item.label in headings.values()
            id = item.key.partition("/")[2]
            labels[item.key] = item.label
            headings[item.key] = f"{item.label} ({id})" if is_taken else item.label
    in_order = sorted(labels, key=lambda key: [int(part) for part in labels[key].split(".")])
    return {key: headings[key] for key in in_order}


def _best_copies(results: Sequence[Result]) -> list[Result]:
    """Choose a notebook for each lesson. Sheets may be out of different marks, so use shares."""

    def merit(result: Result) -> tuple[float, int, int]:
        items = result.marked.items
        share = result.automatic / result.checked if result.checked else 0
        written = sum(1 for item in items if item.is_written and item.has_answer)
        return share, written, result.automatic

    by_lesson = defaultdict(list)
    for result in results:
        if result.marked.items:
            by_lesson[result.lesson].append(result)
    return [max(reversed(by_lesson[lesson]), key=merit) for lesson in sorted(by_lesson)]


def _usual_sheets(counted: Sequence[Result]) -> dict[str, list[Item]]:
    """Return a blank copy of the sheet that most students have, for each lesson."""
    sheets: dict[str, Counter[tuple[tuple[str, str, str, int, bool], ...]]] = defaultdict(Counter)
    for result in counted:
        items = result.marked.items
        blank = tuple((i.key, i.label, i.title, i.marks, i.is_written) for i in items)
        sheets[result.lesson[:2]][blank] += 1
    return {
        lesson: [Item(*fields) for fields in counts.most_common(1)[0][0]]
        for lesson, counts in sheets.items()
    }


def _on_other_copies(best: Result, results: Sequence[Result]) -> Iterator[Note]:
    copies = [r for r in results if r.lesson == best.lesson and r.marked.items]
    if len(copies) == 1:
        return
    text = tr_later(
        "There are {count} notebooks for lesson {lesson}. The one that counts is {file}, since no "
        "other earns a larger share of its automatic marks."
    )
    yield note(text, count=len(copies), lesson=best.lesson[:2], file=best.file)
    counted = {item.key: item for item in best.marked.items}
    for other in copies:
        file = other.file
        for item in (item for item in other.marked.items if item.key in counted):
            own, label = counted[item.key], counted[item.key].label
            if item.automatic and not own.automatic:
                yield note(
                    tr_later(
                        "Exercise {label} is right in {file}, but not in the notebook that counts."
                    ),
                    label=label,
                    file=file,
                )
            elif item.is_written and item.has_answer and item.answer.split() != own.answer.split():
                yield note(
                    tr_later("Exercise {label} has another written answer in {file}."),
                    label=label,
                    file=file,
                )


def _on_differences(result: Result, usual: Sequence[Item]) -> Iterator[Note]:
    theirs = {item.key: item for item in usual}
    for item in result.marked.items:
        label, marks, other = item.label, item.marks, theirs.pop(item.key, None)
        if other is None:
            yield note(
                tr_later("Exercise {label} is on this sheet, but not on the class's."), label=label
            )
        elif marks != other.marks:
            usually = other.marks
            yield note(
                tr_later(
                    "Exercise {label} is out of {marks} here, and {usually} on the class's sheet."
                ),
                label=label,
                marks=marks,
                usually=usually,
            )
    if theirs:
        labels = ", ".join(item.label for item in theirs.values())
        yield note(tr_later("This sheet lacks what the class's has as {labels}."), labels=labels)


def _on_lessons(handed_in: set[str], expected: set[str]) -> Iterator[Note]:
    for lesson in sorted(handed_in - expected):
        yield note(tr_later("Most of the class did not hand in lesson {lesson}."), lesson=lesson)
    if handed_in:
        for lesson in sorted(expected - handed_in):
            yield note(tr_later("No notebook was marked for lesson {lesson}."), lesson=lesson)


def _identical_answers(counted: Sequence[Result]) -> dict[str, dict[str, str]]:
    """Return notes by student and key. They state the fact, for which there may be good reason."""
    groups = defaultdict(list)
    for result in counted:
        for item in result.marked.items:
            if item.is_written and item.has_answer:
                groups[item.key, item.content].append((result.student.label, item))
    notes: dict[str, dict[str, str]] = defaultdict(dict)
    for group in groups.values():
        for student, item in group:
            if others := [other for other, _ in group if other != student]:
                notes[student][item.key] = (
                    f"The written answer to {item.label} is identical to that of: {some(others)}."
                )
    return notes

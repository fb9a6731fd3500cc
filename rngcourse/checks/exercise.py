"""Exercises, and the lesson that holds them."""

import inspect
import re
import textwrap
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import lessons
from .._language import tr, tr_later
from .._words import listed
from .attempts import is_blank, is_unchanged
from .feedback import Feedback, explained
from .findings import findings
from .habits import Setting
from .judge.forms import as_function
from .lazy import made
from .method import Method
from .parameters import Numbers, Recipe, choose, fill
from .sizes import is_tangled
from .student import Chatter, StudentFunction, Unwritten
from .tools import Tools
from .tracer import Stopped
from .verdict import Refused, Status, Verdict, Wrong, sentences
from .watchdog import Watchdog

if TYPE_CHECKING:
    from ..plots import Picture

Judge = Callable[..., "Picture | None"]
MethodOf = Callable[[Numbers], Method]
_RUN_AGAIN = tr_later("Then run that cell, and this one again.")
_OUR_FAULT = tr_later(
    "The fault is in the check, and says nothing about your answer, which "
    "may well be right. Please show this message to your instructor."
)


class Kind(Enum):
    BY_HAND = tr_later("work by hand")
    FUNCTION = tr_later("write the function")
    BUG = tr_later("find the bug")
    DESIGN = tr_later("design to a specification")
    EXPLAIN = tr_later("explain")


@dataclass(frozen=True)
class Exercise:
    lesson: str
    position: int
    id: str
    kind: Kind
    marks: int
    recipe: Recipe | None
    judge: Judge | None = None
    faulty: str = ""
    without: Sequence[str] = ()
    takes: str = ""
    """The parameters of the function that is asked for, as in "a, c, m"."""
    bitwise: bool = False
    """Whether a right answer may well use `^`."""
    method: MethodOf | None = None

    @property
    def label(self) -> str:
        return f"{int(self.lesson)}.{self.position}"

    @property
    def title(self) -> str:
        return tr("exercise {label}", label=self.label)

    @property
    def answer_names(self) -> list[str]:
        """The variables that the student defines: the judge's arguments after the numbers."""
        return list(inspect.signature(self.judge).parameters)[1:] if self.judge else []

    def chosen(self, variant: str | None) -> tuple[Numbers, list[Any]]:
        if self.recipe is None:
            return Numbers(), []
        return choose(self.recipe, f"{self.lesson}/{self.id}", variant)

    def numbers(self, variant: str | None) -> Numbers:
        return self.chosen(variant)[0]

    def verdict(
        self, answers: Sequence[Any], variant: str | None = None, *, brief: bool = False
    ) -> Verdict:
        """Judge the answers. A `brief` verdict has no picture, and no search for the line."""
        blank = [n for n, a in zip(self.answer_names, answers, strict=True) if is_blank(a)]
        if blank:
            names = listed(f"`{name}`" for name in blank)
            return self._unattempted(tr("Fill in {names} above.", names=names))
        try:
            numbers = self.numbers(variant)
            faulty = fill(self.faulty, numbers)
        except Exception as error:
            return self._fault(error)
        if faulty and all(is_unchanged(answer, faulty) for answer in answers):
            return self._unattempted(tr("Find the fault in the code above, and mend it."))
        return self.judged(answers, numbers, brief=brief)

    def judged(self, answers: Sequence[Any], numbers: Numbers, *, brief: bool = False) -> Verdict:
        """Run the judge. Nothing that it or the answers do escapes as an exception."""
        chatter, watchdog = Chatter(), Watchdog(answers)
        status, feedback, picture = Status.WRONG, Feedback(), None
        try:
            with chatter.collected():
                guarded = self.guarded(answers, watchdog, Tools(self.without) or None)
                picture = watchdog.run(lambda: self.run_judge(numbers, guarded))
            remarks = [each.remark for each in guarded if isinstance(each, StudentFunction)]
            status, feedback = Status.CORRECT, Feedback(rest=sentences(*remarks))
        except Unwritten:
            return self._unattempted(tr("Finish the code above."))
        except Wrong as wrong:
            feedback, picture = self._feedback(wrong, answers, numbers, brief), wrong.picture
        except Stopped:
            feedback = Feedback(tr("Your code was taking too long, so it was stopped."))
        except Exception as error:
            return self._fault(error)
        code = "\n".join(filter(None, [*dict.fromkeys(feedback.lines), *chatter.lines()]))
        label, picture = self.title, _drawn(picture, brief)
        return Verdict(label, status, feedback.message, code, picture, feedback.lead)

    def _feedback(
        self, wrong: Wrong, answers: Sequence[Any], numbers: Numbers, brief: bool
    ) -> Feedback:
        check = partial(self.run_judge, numbers)
        setting = Setting(self.answer_names, self.parameters, self.bitwise, check)
        method = Method("")
        with suppress(Exception):  # the verdict stands without it, and the lesson's tests will tell
            method = self.method(numbers) if self.method else method
        return explained(wrong, findings(wrong, answers, setting, self.guarded, method, brief))

    @property
    def parameters(self) -> list[str]:
        """Those of the function that is asked for, if they are known."""
        given = re.search(rf"def {self.answer_names[0]}\((.*?)\)", self.faulty)
        return re.findall(r"\w+", given[1] if given else self.takes)

    def guarded(
        self, answers: Sequence[Any], watchdog: Watchdog, ruled_out: Tools | None = None
    ) -> list[Any]:
        """Return the answers as a judge receives them."""
        for name, answer in zip(self.answer_names, answers, strict=True):
            if is_tangled(answer):
                raise Refused(
                    tr(
                        "`{name}` is a list that holds itself, or too many lists to read.",
                        name=name,
                    )
                )
            if answer is None:
                raise Refused(
                    tr(
                        "`{name}` is None. That is what `.sort()` and `shuffle` return, since "
                        "they change a list in place, and so does `print` or a function with "
                        "no `return`.",
                        name=name,
                    )
                )
        return [
            StudentFunction(answer, name, watchdog, ruled_out) if callable(answer) else answer
            for name, answer in zip(self.answer_names, answers, strict=True)
        ]

    def run_judge(self, numbers: Numbers, guarded: Sequence[Any]) -> "Picture | None":
        assert self.judge is not None
        try:
            return self.judge(numbers, *guarded)
        except TypeError:
            if self.kind in (Kind.FUNCTION, Kind.BUG) and not any(map(callable, guarded)):
                as_function(guarded[0])
            raise

    def _unattempted(self, advice: str) -> Verdict:
        return Verdict(self.title, Status.UNATTEMPTED, sentences(advice, tr(_RUN_AGAIN)))

    def _fault(self, error: Exception) -> Verdict:
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{'/'.join(Path(place.filename).parts[-2:])}, line {place.lineno}"
        code = f"{type(error).__name__}: {str(error)[:300]} ({where})"
        return Verdict(self.title, Status.FAULT, tr(_OUR_FAULT), code)


def _drawn(picture: "Picture | None", brief: bool) -> "Picture | None":
    """A picture only illustrates a verdict, so one that cannot be drawn is left out."""
    with suppress(Exception), Chatter().collected():
        return None if brief else made(picture)
    return None


class Lesson:
    """The exercises of one lesson, in order. The methods named for a kind decorate a judge."""

    def __init__(self, number: str) -> None:
        self.number = number
        self.exercises: dict[str, Exercise] = {}

    def by_hand(self, id: str, numbers: Recipe, marks: int = 1) -> Callable[[Judge], Judge]:
        return self._decorator(id, Kind.BY_HAND, marks, numbers)

    def function(
        self,
        id: str,
        numbers: Recipe | None = None,
        marks: int = 2,
        *,
        without: Sequence[str] = (),
        takes: str = "",
        bitwise: bool = False,
    ) -> Callable[[Judge], Judge]:
        return self._decorator(id, Kind.FUNCTION, marks, numbers, "", without, takes, bitwise)

    def bug(
        self,
        id: str,
        numbers: Recipe | None = None,
        marks: int = 2,
        *,
        faulty: str,
        without: Sequence[str] = (),
        bitwise: bool = False,
    ) -> Callable[[Judge], Judge]:
        code = textwrap.dedent(faulty).strip()
        return self._decorator(id, Kind.BUG, marks, numbers, code, without, "", bitwise)

    def design(self, id: str, numbers: Recipe, marks: int = 3) -> Callable[[Judge], Judge]:
        return self._decorator(id, Kind.DESIGN, marks, numbers)

    def explain(self, id: str, numbers: Recipe | None = None, marks: int = 2) -> None:
        self._add(id, Kind.EXPLAIN, marks, numbers)

    def method(self, id: str) -> Callable[[MethodOf], MethodOf]:
        """Decorate a function from the numbers of an exercise above to its `Method`."""
        if id not in self.exercises:
            raise ValueError(f"The method of {id!r} must come after that exercise's judge.")

        def register(method: MethodOf) -> MethodOf:
            self.exercises[id] = replace(self.exercises[id], method=method)
            return method

        return register

    def _decorator(
        self, id: str, kind: Kind, marks: int, recipe: Recipe | None, *details: Any
    ) -> Callable[[Judge], Judge]:
        def register(judge: Judge) -> Judge:
            self._add(id, kind, marks, recipe, judge, *details)
            return judge

        return register

    def _add(self, id: str, *details: Any) -> None:
        if not re.fullmatch(r"[a-z][a-z0-9_]{0,29}", id) or id in self.exercises:
            raise ValueError(f"An exercise's id must be new, short and in lower case, not {id!r}.")
        self.exercises[id] = Exercise(self.number, len(self.exercises) + 1, id, *details)


def load_lesson(number: str) -> Lesson:
    """Import one lesson's checks, and no other's."""
    found = lessons.modules("checks", number) if re.fullmatch(r"\d\d", str(number)) else []
    if not found:
        raise ValueError(
            f"This copy of rngcourse has no checks for lesson {number!r}: "
            f"there is no file rngcourse/lessons/l{number}_*/checks.py."
        )
    lesson: Lesson = import_module(found[0]).lesson
    if lesson.number != number:
        raise ValueError(f'{found[0]} must say Lesson("{number}").')
    return lesson

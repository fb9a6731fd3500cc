"""Running one student's cells, and judging what they define."""

import base64
import builtins
import html
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, NoReturn

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from ..._language import speaking, tr, tr_later
from ...checks import Checker
from ...checks.exercise import Exercise
from ...checks.verdict import Status, Verdict
from .job import MEMORY, OVERRUN, PLACE, TIME, Job, Judged, Outcome
from .limits import time_limit

_SET_UP = "import math, numpy as np, rngcourse as rc, rngcourse.checks\ncheck = rc.checks.Checker()"
_STARTS_A_PROGRAM = {
    *("os.exec", "os.forkpty", "os.posix_spawn", "os.spawn", "os.startfile", "os.system"),
    "subprocess.Popen",
}
_SECONDS_PER_CHECK = 60
_OTHER_ANSWERS_TRIED = 8

_CHANGED_BELOW = tr_later("The answer to {label} is right at its check, but changed below it.")
_RIGHT_ELSEWHERE = tr_later("The answer to {label} is right, though not at the place of its check.")

_Answers = list[Any]


class Shell(InteractiveShell):
    """Runs a cell as a notebook does, but carries on after a statement that fails."""

    def __init__(self) -> None:
        config = Config()
        config.HistoryManager.enabled = False
        config.DisplayFormatter.active_types = ["text/plain"]
        super().__init__(config=config)
        self.errors: list[BaseException] = []
        self.before_statement: Callable[[], BaseException | None] = lambda: None
        """Returns an error, if the statement is to fail with that and not be run."""

    def enable_gui(self, gui: str | None = None) -> None:
        """Let `%matplotlib inline` pass."""

    def showtraceback(self, *details: Any, **options: Any) -> None:
        self.errors.append(sys.exception() or SyntaxError("the cell could not be read"))

    showsyntaxerror = showindentationerror = showtraceback

    async def run_code(self, *code: Any, **options: Any) -> bool:
        if error := self.before_statement():
            self.errors.append(error)
        else:
            await super().run_code(*code, **options)
        return self.was_stopped()

    def was_stopped(self) -> bool:
        return any(isinstance(error, KeyboardInterrupt) for error in self.errors)


def run(job: Job, shell: Shell, folder: Path) -> Outcome:
    _shut_out_the_world()
    shell.run_cell(_SET_UP)
    with (folder / OVERRUN).open("wb") as log:
        return _Session(job, shell, folder / PLACE, log).outcome()


class _Session:
    def __init__(self, job: Job, shell: Shell, place: Path, log: IO[bytes]) -> None:
        self._job, self._shell, self._place, self._log = job, shell, place, log
        self._cell = self._statement = 0
        self._outcome = Outcome()
        shell.before_statement = self._next_statement

    def outcome(self) -> Outcome:
        job = self._job
        posed = (own.exercise for own in job.issue.exercises())
        exercises = [exercise for exercise in posed if exercise and exercise.judge]
        judged = self._outcome.judged
        history: dict[str, list[tuple[int, _Answers]]] = {exercise.id: [] for exercise in exercises}
        for index in range(len(job.code)):
            self._run_cell(index)
            for exercise in exercises:
                answers = [self._shell.user_ns.get(name, ...) for name in exercise.answer_names]
                seen = history[exercise.id]
                is_same = seen and all(map(operator.is_, answers, seen[-1][1]))
                if not is_same:
                    seen.append((index, answers))
                if job.checked_after[exercise.id] == index:
                    judged[exercise.id] = self._judged(exercise, answers, in_full=True)
        for exercise in exercises:
            id = exercise.id
            judged[id] = self._second_look(exercise, judged[id], history[id])
        return self._outcome

    def _run_cell(self, index: int) -> None:
        shell, code = self._shell, self._job.code[index]
        self._cell, self._statement, shell.errors = index, 0, []
        if error := self._next_statement():  # compiling can take too long as well
            shell.errors.append(error)
        elif code:
            with suppress(KeyboardInterrupt), time_limit(self._job.timeout, self._log) as overran:
                shell.run_cell(code, store_history=True)
            if overran.is_set():
                self._outcome.stopped += 1
        errors = [f"{type(error).__name__}: {str(error)[:300]}" for error in shell.errors[:5]]
        self._outcome.errors.append(list(dict.fromkeys(errors)))  # a slow stop is told twice

    def _arrive(self, at: object) -> str | None:
        """Note what is about to run. Return why it must not, if an earlier try ended there."""
        place = f"{self._cell} {at}"
        self._place.write_text(place, encoding="utf-8")
        return self._job.hopeless.get(place)

    def _next_statement(self) -> BaseException | None:
        self._statement += 1
        cause = self._arrive(self._statement)
        if cause == TIME:
            self._outcome.stopped += 1
            return KeyboardInterrupt("it ran out of time")
        return MemoryError("it took too much memory") if cause == MEMORY else None

    def _second_look(
        self, exercise: Exercise, judged: Judged, history: list[tuple[int, _Answers]]
    ) -> Judged:
        """Cells can be run in any order, so look at what the answer was at other times too."""
        job = self._job
        if judged.status == Status.CORRECT.name:
            later = [
                answers
                for index, answers in history
                if index > job.checked_after[exercise.id] and job.sections[index] == exercise.id
            ]
            if later and self._verdict(exercise, later[-1], "en").status is not Status.CORRECT:
                return replace(judged, remark=_CHANGED_BELOW)
        elif judged.status != Status.FAULT.name:
            for _, answers in reversed(history[-_OTHER_ANSWERS_TRIED:]):
                other = self._judged(exercise, answers)
                if other.status == Status.CORRECT.name:
                    return replace(other, remark=_RIGHT_ELSEWHERE)
                if judged.status == Status.UNATTEMPTED.name:
                    judged = other
        return judged

    def _judged(self, exercise: Exercise, answers: _Answers, in_full: bool = False) -> Judged:
        """The mark and the diagnosis come from one verdict, the same in every language."""
        language = self._job.language
        shown = verdict = self._verdict(exercise, answers, "en")
        has_more = in_full and verdict.status is Status.WRONG
        if has_more or (language != "en" and verdict.message):
            again = self._verdict(exercise, answers, language, brief=not has_more)
            if again.status is verdict.status:
                shown = again
        with speaking(language):
            box = _html(replace(shown, label=tr("exercise {label}", label=exercise.label)))
        return Judged(verdict.status.name, repr(verdict), box, verdict.diagnosis)

    def _verdict(
        self, exercise: Exercise, answers: _Answers, language: str, brief: bool = True
    ) -> Verdict:
        cause = self._arrive(exercise.id if brief else f"{exercise.id}, in full")
        with speaking(language):
            if not cause:
                seconds = max(self._job.timeout, _SECONDS_PER_CHECK)
                with suppress(KeyboardInterrupt), time_limit(seconds, self._log):
                    return exercise.verdict(answers, self._job.issue.variant, brief=brief)
            if cause == MEMORY:
                return Verdict(exercise.label, Status.FAULT, tr("It took too much memory."))
            return Verdict(exercise.label, Status.FAULT, tr("It ran out of time."))


def _html(verdict: Verdict) -> str:
    box = verdict._repr_html_()
    if verdict.picture is None:
        return box
    png = base64.b64encode(verdict.picture.png).decode()
    alt = html.escape(verdict.picture.alt)
    return f'{box}<figure><img src="data:image/png;base64,{png}" alt="{alt}"></figure>'


def _shut_out_the_world() -> None:
    """Guard against accidents, such as `!pip install`. This is no defence against malice."""

    def refuse_programs(event: str, arguments: object) -> None:
        if event in _STARTS_A_PROGRAM:
            raise PermissionError("other programs, such as pip, are not run in marking")

    def refuse_input(prompt: object = "") -> NoReturn:
        raise EOFError("input() has nobody to answer it in marking")

    sys.addaudithook(refuse_programs)
    builtins.input = refuse_input
    for method in ("__init__", "__call__", "progress"):  # the student's own checks decide nothing
        setattr(Checker, method, lambda *arguments, **options: None)

"""The `check` of an exercise notebook."""

import ast
import builtins
import os
from typing import Any

from .._display import Displayed, Summary
from .._language import tr, tr_later, tr_plural
from .._words import listed
from .exercise import Exercise, Kind, load_lesson
from .issued import UPDATE, Posed, posed
from .parameters import variant_name
from .verdict import Status, Verdict

_RUN_YOUR_ANSWER = tr_later(
    "Python does not have your answer yet. Run the cell that holds it, and then this one. "
    "If you did, see that it ran without an error, and that it uses the names in this cell."
)


class NotRun:
    """Stands for an answer whose name is not defined."""


class NoMarks(AssertionError):
    """How nbgrader is told that a check failed. Students never meet it in a notebook."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


class Checker:
    """Judges the answers to one lesson's exercises, and remembers how each went.

    Parameters
    ----------
    lesson : str
        The lesson's number, such as "02".
    variant : str, optional
        The name of an edition with other numbers, as given to `rngcourse build --variant`.
    issued : str, optional
        What `rngcourse build` wrote into the sheet. Answers are judged on that sheet's numbers,
        even if the course has been corrected since. Without it, the sheet is the first release's.

    Examples
    --------
    >>> check = Checker("02")
    >>> check("stuck", 0)  # doctest: +ELLIPSIS
    ✗ Not right yet (exercise 2.2).
    From 0 the generator moves to 5. ...
    """

    def __init__(
        self, lesson: str, *, variant: str | None = None, issued: str | None = None
    ) -> None:
        self._variant = None if variant is None else variant_name(variant)
        self._sheet = {own.id: own for own in posed(lesson, self._variant, issued)}
        self._course = load_lesson(lesson).exercises
        self._latest: dict[str, Status] = {}
        _watch_for_unrun_answers()

    def __call__(self, exercise: str, /, *answers: Any) -> None:
        """Show whether the answers are right and, if they are not, what is wrong."""
        verdict = self._verdict(exercise, answers)
        self._latest[str(exercise)] = verdict.status
        _show(verdict, {"rngcourse": {"exercise": exercise, "status": verdict.status.name}})
        if verdict.picture is not None:
            _show(verdict.picture)
        if verdict.status is not Status.CORRECT and _under_nbgrader():
            raise NoMarks(tr("No marks for this exercise."))

    def progress(self) -> None:
        """Show how the latest check of each exercise went."""
        _show(_Progress([(own, self._latest.get(own.id)) for own in self._sheet.values()]))

    def _verdict(self, id: str, answers: tuple[Any, ...]) -> Verdict:
        own = self._sheet.get(str(id))
        if own and not own.exercise:
            return _unjudged(own)
        exercise = own.exercise if own else self._course.get(str(id))
        if not (exercise and exercise.judge):
            checked = (o.id for o in self._sheet.values() if not o.exercise or o.exercise.judge)
            known = listed((f'"{name}"' for name in checked), "or")
            advice = tr("The first argument must be {names}.", names=known)
            return Verdict("check", Status.WRONG, advice)
        if len(answers) != len(exercise.answer_names):
            advice = tr("This cell should read {call}.", call=check_call(exercise))
            return Verdict(tr("exercise {label}", label=exercise.label), Status.WRONG, advice)
        if any(answer is NotRun for answer in answers):
            return Verdict(
                tr("exercise {label}", label=exercise.label),
                Status.UNATTEMPTED,
                tr(_RUN_YOUR_ANSWER),
            )
        return exercise.verdict(answers, self._variant, brief=_under_nbgrader())


class _UnrunAnswers(ast.NodeTransformer):
    """Spares `check("steps", x, u)` a NameError, which would come before the check could speak."""

    def __init__(self, names: dict[str, Any]) -> None:
        self._names = names

    def visit_Module(self, cell: ast.Module) -> ast.Module:
        match cell.body:
            case [ast.Expr(ast.Call(ast.Name(function)) as call)]:
                if isinstance(self._names.get(function), Checker):
                    call.args = [self._or_not_run(argument) for argument in call.args]
        return cell

    def _or_not_run(self, argument: ast.expr) -> ast.expr:
        match argument:
            case ast.Name(name) if name not in self._names and not hasattr(builtins, name):
                return ast.parse(
                    f"__import__('sys').modules[{__name__!r}].NotRun", mode="eval"
                ).body
        return argument


def _watch_for_unrun_answers() -> None:
    from IPython.core.getipython import get_ipython

    shell = get_ipython()
    if shell and not any(isinstance(known, _UnrunAnswers) for known in shell.ast_transformers):
        shell.ast_transformers.append(_UnrunAnswers(shell.user_ns))


def _unjudged(own: Posed) -> Verdict:
    sentences = [
        tr("Your sheet and the installed course differ."),
        tr(own.difference, label=own.label),
        tr("That is no mistake of yours."),
        tr(UPDATE),
    ]
    return Verdict(tr("exercise {label}", label=own.label), Status.FAULT, " ".join(sentences))


def check_call(exercise: Exercise) -> str:
    return f'check("{exercise.id}", {", ".join(exercise.answer_names)})'


class _Progress(Displayed):
    def __init__(self, results: list[tuple[Posed, Status | None]]) -> None:
        self._results = results

    def _summary(self) -> Summary:
        checked = [(e, status) for e, status in self._results if e.exercise and e.exercise.judge]
        right = [e for e, status in checked if status is Status.CORRECT]
        marks = tr_plural(
            "{earned} of {n} mark",
            "{earned} of {n} marks",
            sum(e.marks for e, _ in checked),
            earned=sum(e.marks for e in right),
        )
        headline = tr_plural(
            "{right} of {n} checked exercise correct: {marks}.",
            "{right} of {n} checked exercises correct: {marks}.",
            len(checked),
            right=len(right),
            marks=marks,
        )
        rows = [
            (
                e.label,
                tr(e.exercise.kind.value) if e.exercise else "",
                str(e.marks),
                _state(e, status),
            )
            for e, status in self._results
        ]
        unknown = [tr(e.difference, label=e.label) for e, _ in self._results if not e.exercise]
        notes = [*unknown, tr(UPDATE)] if unknown else []
        columns = (tr("Exercise"), tr("Kind"), tr("Marks"), tr("Latest check"))
        return Summary(headline, rows, columns, notes)


def _state(own: Posed, status: Status | None) -> str:
    if own.exercise is None:
        return tr(Status.FAULT.value)
    if own.exercise.kind is Kind.EXPLAIN:
        return tr("✎ Written: for a person to read")
    return tr((status or Status.UNATTEMPTED).value)


def _under_nbgrader() -> bool:
    return bool(os.environ.get("NBGRADER_EXECUTION"))


def _show(thing: object, metadata: dict[str, Any] | None = None) -> None:
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    if get_ipython() is None:
        print(repr(thing))
    else:
        display(thing, metadata=metadata)

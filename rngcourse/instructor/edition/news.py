"""Telling a lecturer what has been handed out."""

from collections.abc import Collection, Iterator

from ..._words import listed
from ...course.plan import Plan
from .files import lesson_of

_KINDS = {"notebooks": "lesson", "exercises": "sheet", "solutions": "solutions"}


def solutions_in(plan: Plan, names: Collection[str]) -> str:
    """Say which solutions are among the files, as in "with the solutions of 02 and 03"."""
    lessons = [lesson_of(name) for name in names if name.startswith("solutions/")]
    if not lessons:
        return "without the solutions"
    if plan.solutions is None:
        return "with the solutions"
    return f"with the solutions of {listed(lessons)}"


def changes(before: Collection[str], after: Collection[str]) -> Iterator[str]:
    """Compare the notebooks that were published with those that are now."""
    new = [_described(name) for name in after if lesson_of(name) and name not in before]
    gone = [_described(name) for name in before if lesson_of(name) and name not in after]
    yield f"Newly released: {listed(new)}." if new else "Nothing is newly released."
    if gone:
        yield f"Withdrawn: {listed(gone)}."


def _described(name: str) -> str:
    return f"{_KINDS[name.partition('/')[0]]} {lesson_of(name)}"

"""Whether the lessons that a lecturer chose have what they build on."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ..._words import listed
from ...course.plan import Plan
from .files import lesson_of
from .links import linked_files

# The sources are always in English.
_BUILDS_ON = re.compile(r"\*\*Builds on:\*\*.*?\n\n", re.DOTALL)


def warn_of_gaps(course: Path, plan: Plan) -> None:
    if gaps := list(_gaps(course, plan)):
        print(f"rngcourse: {' '.join(gaps)}", file=sys.stderr)


def _gaps(course: Path, plan: Plan) -> Iterator[str]:
    lessons = plan.lessons or ()
    for place, lesson in enumerate(lessons):
        needed = builds_on(course, lesson)
        if left_out := [n for n in needed if n not in lessons]:
            yield f"Lesson {lesson} builds on {listed(left_out)}, which you leave out."
        if later := [n for n in needed if n in lessons[place:]]:
            yield f"Lesson {lesson} builds on {listed(later)}, which you teach after it."


def builds_on(course: Path, lesson: str) -> list[str]:
    """List the lessons that the opening of this one's source says that it builds on."""
    needed = set()
    for source in (course / "notebooks" / "source").glob(f"{lesson}_*.md"):
        if said := _BUILDS_ON.search(source.read_text(encoding="utf-8", errors="replace")):
            needed |= set(map(lesson_of, linked_files(said[0], f"notebooks/{source.name}")))
    return sorted(needed - {"", "00"})

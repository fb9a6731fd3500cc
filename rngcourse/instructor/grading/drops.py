"""The exercises that course.toml drops. `grade` and `marks` must leave out the same ones."""

from dataclasses import dataclass
from pathlib import Path

from ...course.plan import Plan, read_plan
from ..build.sources import find_course
from .results import DROPS, Store


@dataclass(frozen=True)
class Drops:
    file: str | None
    keys: list[str]


def drops_of(plan: Plan) -> Drops:
    lessons = {label.partition(".")[0].zfill(2) for label in plan.drop}
    keys = sorted(f"{lesson}/{id}" for lesson in lessons for id in plan.dropped(lesson))
    return Drops(str(plan.file.resolve()) if plan.file else None, keys)


def drops_now(store: Store, file: Path | None) -> Drops:
    """Read `file`, or else the one that was read last. If that has gone, its drops still hold."""
    last = store.read(DROPS)
    if file is None and last and last["file"] and not Path(last["file"]).is_file():
        return Drops(**last)
    return drops_of(plan_now(store, file))


def plan_now(store: Store, file: Path | None) -> Plan:
    """A second run without --course must not give other marks than the first."""
    last = store.read(DROPS)
    if file is None and last and last["file"] and Path(last["file"]).is_file():
        file = Path(last["file"])
    return read_plan(find_course(), file)

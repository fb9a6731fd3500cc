"""The sheets and solutions that a lecturer's variant, or a dropped exercise, makes different."""

from collections.abc import Collection, Iterator
from pathlib import Path

from ..._language import speaking
from ...course.errors import CourseError
from ...course.plan import Plan
from ..build import sources, stored
from ..build.exercises import notebooks, solutions_target
from ..build.targets import Target
from ..kept import kept


def own_sheets(course: Path, plan: Plan, names: Collection[str]) -> dict[str, bytes]:
    """Return those of the files `names` that must be made for this plan."""
    files = {}
    for source in _sources(course, plan):
        sheet, solutions = f"exercises/{source.stem}.ipynb", f"solutions/{source.stem}.ipynb"
        if sheet in names or solutions in names:
            content, target = _made(source, plan)
            files[sheet] = content
            if solutions in names:
                files[solutions] = _run(source, plan, target)
    return {name: content for name, content in files.items() if name in names}


def try_solutions(course: Path, plan: Plan) -> None:
    """Run the solutions that are not out too, which shows now that each sheet is well posed."""
    for source in _sources(course, plan):
        _run(source, plan, _made(source, plan)[1])


def sheet_alone(
    course: Path, name: str, variant: str, dropped: Collection[str] = ()
) -> bytes | None:
    """Return a sheet as `build --variant --out` would write it today, if it has a source."""
    source = course / "solutions" / "source" / f"{Path(name).stem}.md"
    if not source.exists():
        return None
    sheet, _ = notebooks(source, variant, alone=True, dropped=dropped)
    return stored.content(sheet)


def _sources(course: Path, plan: Plan) -> Iterator[Path]:
    for source in sources.sources_in(course / "solutions"):
        lesson = source.name[:2]
        if plan.teaches(lesson) and (plan.variant or plan.dropped(lesson)):
            yield source


def _made(source: Path, plan: Plan) -> tuple[bytes, Target]:
    try:
        with speaking(plan.language):
            sheet, solutions = notebooks(source, plan.variant, False, plan.dropped(source.name[:2]))
    except CourseError as error:
        raise CourseError(f"{source}: {error}") from None
    return stored.content(sheet), solutions_target(source, source.parents[2], solutions)


def _run(source: Path, plan: Plan, target: Target) -> bytes:
    def run() -> str:
        print(f"Running the solutions of sheet {source.name[:2]} ...", flush=True)
        try:
            return stored.content(target.made()).decode()
        except CourseError as error:
            raise CourseError(f"{source}: {error}") from None

    return kept([str(source), plan.language, plan.variant], target.notebook, run).encode()

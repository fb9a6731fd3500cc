"""Building or checking a course, one source at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..._language import speaking
from ..._words import counted, listed
from ...course.atomic import write_whole
from ...course.errors import CourseError
from ..translation.sources import holds, left_in_english, plain_files
from . import sources, stored
from .exercises import Edition, exercise_targets
from .lessons import lesson_targets
from .targets import Target


@dataclass(frozen=True)
class Job:
    """One source. It is read only when its turn comes, so a fault stays its own."""

    source: Path
    read: Callable[[], list[Target]]
    language: str = "en"

    def targets(self) -> list[Target]:
        with speaking(self.language):
            return self.read()

    @property
    def name(self) -> str:
        name = _short(self.source, 3)
        return name if self.language == "en" else f"{name} ({self.language})"

    @property
    def lesson(self) -> str:
        return self.source.name[:2]


def course_jobs(course: Path, edition: Edition | None = None, language: str = "en") -> list[Job]:
    """Return a job for every source. An edition has no lessons."""
    lessons = [] if edition else sources.sources_in(course / "notebooks")
    solutions = sources.sources_in(course / "solutions")
    return [
        *(Job(source, partial(lesson_targets, source), language) for source in lessons),
        *(
            Job(source, partial(exercise_targets, source, edition), language)
            for source in solutions
        ),
    ]


def selected(jobs: Sequence[Job], lessons: Sequence[str]) -> list[Job]:
    """Keep the jobs of `lessons`, or all of them if none is named."""
    known = sorted({job.lesson for job in jobs})
    for wanted in lessons:
        if sources.lesson_number(wanted) not in known:
            raise CourseError(f"no source for lesson {wanted}. There are: {listed(known)}.")
    numbers = set(map(sources.lesson_number, lessons)) or set(known)
    return sorted((job for job in jobs if job.lesson in numbers), key=lambda job: job.source.name)


def build(jobs: Sequence[Job], force: bool) -> None:
    """Write each job's notebooks. A job that fails writes nothing and stops no other."""
    failed = []
    for number, job in enumerate(jobs, 1):
        print(f"[{number}/{len(jobs)}] {job.name} ... ", end="", flush=True)
        try:
            written = _build(job.targets(), force)
        except CourseError as error:
            print(f"FAILED\n{job.name}: {error}", flush=True)
            failed.append(job.name)
        else:
            print(listed(written), flush=True)
            _mention_english(job)
    if failed:
        raise CourseError(f"could not build {listed(failed)}. The old notebooks are unchanged.")


def check(jobs: Sequence[Job], notebooks: Sequence[Path]) -> None:
    """Fail unless `notebooks` are exactly what the jobs would write."""
    problems = []
    for job in jobs:
        try:
            targets = job.targets()
        except CourseError as error:
            problems.append(f"{job.name}: {error}")
            continue
        folder = "" if job.language == "en" else f"{job.language}/"
        for target in targets:
            if target.kept and (drift := target.drift()):
                problems.append(f"{folder}{_short(target.path)} {drift}.")
    made = {(job.source.parents[1].name, job.source.stem) for job in jobs}
    for path in notebooks:
        origin = "notebooks" if path.parent.name == "notebooks" else "solutions"
        if (origin, path.stem) not in made:
            problems.append(f"{_short(path)} has no source in {origin}/source.")
    if problems:
        advice = "Run `rngcourse build` again without --check. Remove any notebook with no source."
        raise CourseError("\n".join(["the notebooks and their sources differ.", *problems, advice]))
    print(f"Up to date: {counted(len(notebooks), 'notebook')}.")


def generated_notebooks(course: Path, lessons: Sequence[str]) -> list[Path]:
    numbers = tuple(map(sources.lesson_number, lessons)) or ""
    return [
        path
        for folder in ("notebooks", "exercises", "solutions")
        for path in sorted((course / folder).glob("*.ipynb"))
        if path.name.startswith(numbers)
    ]


def refuse_mixing(edition: Edition, course: Path) -> None:
    """Keep an edition's folder to that edition, and free of solutions if it should be."""
    folder, plan = edition.folder, edition.plan
    if folder.resolve() == course.resolve():
        raise CourseError("--out must be a folder of its own, not the course's.")
    if any(not plan.has_solutions(path.name[:2]) for path in folder.glob("solutions/*")):
        raise CourseError(
            f"{folder} already holds solutions that are withheld. Choose another folder."
        )
    for path in generated_notebooks(folder, []):
        notebook = stored.read(path)
        about = notebook.metadata.get("rngcourse", {}) if notebook else {}
        if about.get("variant", plan.variant) != plan.variant:
            other = (
                f"the variant {about['variant']}" if about["variant"] else "the standard edition"
            )
            raise CourseError(f"{folder} already holds {other}. Choose another folder.")


def write_plain_files(course: Path, language: str) -> None:
    """Write a language's messages, glossary and data, which its notebooks need in order to run."""
    for path, content in plain_files(course, language).items():
        if not (path.exists() and holds(path, content)):
            write_whole(path, content)


def check_plain_files(course: Path, language: str) -> None:
    for path, content in plain_files(course, language).items():
        if not (path.exists() and holds(path, content)):
            raise CourseError(f"{path} is out of date. Run `rngcourse build` without --check.")


def _mention_english(job: Job) -> None:
    if job.language != "en" and (left := left_in_english(job.source, job.language)):
        print(
            f"  Left in English: {counted(len(left), 'passage')} with no up-to-date translation, "
            f"starting with {left[0].text[:50]!r}. See `rngcourse translate {job.language}`."
        )


def _build(targets: Sequence[Target], force: bool) -> list[str]:
    def protect() -> None:
        edited = [_short(target.path) for target in targets if stored.was_edited(target.path)]
        if edited and not force:
            raise CourseError(
                f"someone has edited {listed(edited)}. Move what you want to keep into the "
                "source, then build with --force."
            )

    protect()
    notebooks = [target.made() for target in targets]
    protect()  # again, since running takes long enough for someone to save
    for target, notebook in zip(targets, notebooks, strict=True):
        if target.kept:
            stored.write(notebook, target.path)
    return [_short(target.path) for target in targets if target.kept]


def _short(path: Path, parts: int = 2) -> str:
    return "/".join(path.parts[-parts:])

"""Mark returned exercise notebooks, or mark them again, keeping what you have typed.

This runs the students' code with your permissions. docs/grading.md says how to isolate it.
"""

import argparse
from pathlib import Path

from ..._words import counted, listed
from ...course.errors import CourseError
from ...course.plan import add_course_option
from ..extras import require


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("submissions", type=Path, metavar="SUBMISSIONS", help="a folder or a zip")
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="for the results (default: SUBMISSIONS-graded)"
    )
    parser.add_argument("--lesson", metavar="NN", help="mark no other lesson (default: any)")
    parser.add_argument(
        "--variant",
        metavar="NAME",
        help="mark all as this variant (default: that of course.toml, or else each as its own)",
    )
    parser.add_argument(
        "--timeout", type=int, default=60, metavar="SECONDS", help="for each cell (default: 60)"
    )
    parser.add_argument(
        "--force", action="store_true", help="run even the unchanged notebooks again"
    )
    add_course_option(parser)


def run(args: argparse.Namespace) -> int:
    require("math_core", "openpyxl", "psutil")
    from ..build import sources
    from ..build.exercises import checked_variant
    from ..grading.drops import drops_now, plan_now
    from ..grading.folder import read_folder
    from ..grading.marking import Options, gather, mark, refuse_another_edition, reuse
    from ..grading.report import report
    from ..grading.results import DROPS, STORE, Store
    from ..grading.uploads import find_uploads

    if args.timeout < 1:
        raise CourseError(f"--timeout must be at least 1 second, not {args.timeout}.")
    course, uploads = sources.find_course(), find_uploads(args.submissions)
    sources.refuse_other_checks(course)
    if not any(upload.is_notebook for upload in uploads):
        raise CourseError(f"there are no notebooks in {args.submissions}.")
    out = _results_folder(args.submissions.resolve(), args.out)
    taken = [name for name in ("marks.csv", "written.csv", "feedback") if (out / name).exists()]
    if taken and not (args.force or (out / STORE).is_dir()):
        raise CourseError(
            f"{out} already holds {listed(taken)}. Choose another --out, or mark again with "
            "--force, which keeps what you have typed."
        )
    store = Store(out)
    plan, drops = plan_now(store, args.course), drops_now(store, args.course)
    variant = plan.variant if args.variant is None else checked_variant(args.variant)
    lesson = None if args.lesson is None else sources.lesson_number(args.lesson)
    results, papers = gather(uploads, Options(course, lesson, variant, args.timeout, plan))
    if args.variant is None:
        refuse_another_edition(results, papers, plan)
    read_folder(out, results)  # so that a slip is named now, before anything is run or changed
    if ignored := [upload.path for upload in uploads if not upload.is_notebook]:
        more = [f"{len(ignored) - 5} more"] if len(ignored) > 5 else []
        print(f"Not notebooks, so not read: {listed([*ignored[:5], *more])}.")
    for result in (result for result in results if not result.key):
        print(f"{result.student.label}: NOT MARKED.", *result.notes)

    readable = [result for result in results if result.key]
    waiting = readable if args.force else reuse(results, store)
    unchanged = len(readable) - len(waiting)
    print(f"Running {counted(len(waiting), 'notebook')}; {unchanged} unchanged.", flush=True)
    for number, whole in enumerate(mark(waiting, papers, store, args.timeout), 1):
        result = whole.without(drops.keys)
        earned = f"{result.automatic} of {result.checked} automatic marks."
        print(
            f"[{number}/{len(waiting)}] {result.student.label}, {result.lesson}:",
            earned if result.marked.items else "NOT MARKED.",
            *result.all_notes,
            flush=True,
        )
    store.save_class(results)
    store.write(DROPS, drops)
    report(out, results, drops.keys)
    return 0


def _results_folder(submissions: Path, out: Path | None) -> Path:
    name = submissions.name if submissions.is_dir() else submissions.stem
    out = (out or submissions.parent / f"{name}-graded").resolve()
    if out.is_relative_to(submissions) or submissions.is_relative_to(out / "feedback"):
        raise CourseError("--out must be outside the submissions, which are never changed.")
    return out

"""Read back the marks typed in marks.xlsx, and update the totals and the feedback.

This runs no student's code.
"""

import argparse
from pathlib import Path

from ...course.errors import CourseError
from ...course.plan import add_course_option
from ..extras import require


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="DIR", help="the folder that `grade` wrote")
    parser.add_argument(
        "--fill", type=Path, metavar="CSV", help="a grade sheet from Moodle or Canvas, to fill in"
    )
    parser.add_argument(
        "--column", metavar="TITLE", help="which assignment, in a sheet from Canvas"
    )
    add_course_option(parser)


def run(args: argparse.Namespace) -> int:
    require("math_core", "openpyxl")
    from ..grading.drops import drops_now
    from ..grading.gradebook import fill, read_gradebook
    from ..grading.record import WORKBOOK
    from ..grading.report import report
    from ..grading.results import DROPS, Store

    out = (args.results.parent if args.results.name == WORKBOOK else args.results).resolve()
    if out.is_file():
        raise CourseError(f"marks are read from {WORKBOOK}, in the folder that `grade` wrote.")
    if args.column and not args.fill:
        raise CourseError("--column needs --fill, with the sheet that Canvas exported.")
    store = Store(out)
    results = store.load_class()
    book = read_gradebook(args.fill, args.column) if args.fill else None
    drops = drops_now(store, args.course)
    everyone = report(out, results, drops.keys)
    store.write(DROPS, drops)
    if book:
        print(*fill(book, everyone, out / f"{args.fill.stem} (filled).csv"), sep="\n")
    return 0

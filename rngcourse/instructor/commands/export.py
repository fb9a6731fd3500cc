"""Write the course as linked web pages that need no network.

DIR gets an index.html and a page for each lesson, each set of exercises and the glossary. Pages
from an earlier export are replaced or removed. No other file is touched.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from ..._words import counted
from ...course.plan import add_course_option, add_language_option, in_language, read_plan
from ..edition.news import solutions_in
from ..extras import require


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where to write the pages")
    parser.add_argument(
        "--solutions", action="store_true", help="include the solutions that are released"
    )
    add_course_option(parser)
    add_language_option(parser)


def run(args: argparse.Namespace) -> int:
    require("math_core")
    from ..build.sources import find_course, refuse_other_checks
    from ..edition.files import edition_files, write_files
    from ..edition.order import warn_of_gaps
    from ..export.folder import write_pages
    from ..export.site import make_site

    course = find_course()
    folder = args.folder.expanduser()
    plan = in_language(read_plan(course, args.course), args.language, course)
    warn_of_gaps(course, plan)
    if plan.variant or plan.drop:
        refuse_other_checks(course)
    solutions = args.solutions or bool(plan.solutions)
    files = edition_files(course, plan, solutions=solutions)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        write_files(Path(scratch), files)
        site = make_site(Path(scratch), plan, solutions=solutions)
    removed = write_pages(folder, site.pages)
    for warning in site.warnings:
        print(f"rngcourse: {warning}", file=sys.stderr)
    print(f"Wrote {counted(len(site.pages), 'page')}, {solutions_in(plan, files)}, from {course}")
    if removed:
        print(f"Removed {counted(len(removed), 'page')} of an earlier export.")
    print(f"Open {folder / 'index.html'}")
    return 0

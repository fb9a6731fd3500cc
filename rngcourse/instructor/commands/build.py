"""Regenerate the lessons, exercises and solutions from their sources.

The notebooks in the course's folder are always the standard ones, so that taking a new release
never conflicts. Every language is built. With a course.toml, only its lessons are built, in English
and in its language, and its own sheets are tried too.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from ...course.errors import CourseError
from ...course.files import language_folder, languages
from ...course.plan import Plan, add_course_option, add_language_option, in_language, read_plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lessons", nargs="*", metavar="LESSON", help="such as 02 (default: all)")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument(
        "--check", action="store_true", help="write nothing; fail if a notebook is out of date"
    )
    mode.add_argument("--force", action="store_true", help="overwrite notebooks edited by hand")
    add_course_option(parser)
    add_language_option(parser)
    edition = parser.add_argument_group("an edition to hand out")
    edition.add_argument(
        "--out", type=Path, metavar="DIR", help="write DIR/exercises and DIR/solutions"
    )
    edition.add_argument("--variant", metavar="NAME", help="give the exercises other numbers")
    edition.add_argument("--no-solutions", action="store_true", help="leave out DIR/solutions")


def run(args: argparse.Namespace) -> int:
    from ..build import run, sources
    from ..build.exercises import Edition, checked_variant
    from ..edition.order import warn_of_gaps
    from ..edition.own_sheets import try_solutions

    course, edition = sources.find_course(), None
    sources.refuse_other_checks(course, even_if_equal=not args.out)
    if not args.check:
        sources.refuse_installed(args.out or course)
    plan = in_language(read_plan(course, args.course), args.language, course)
    warn_of_gaps(course, plan)
    if args.lessons:
        plan = replace(plan, lessons=None, sheets=None)
    if args.out:
        plan = replace(plan, variant=checked_variant(args.variant) or plan.variant)
        edition = Edition(args.out, replace(plan, solutions=()) if args.no_solutions else plan)
        run.refuse_mixing(edition, course)
    elif args.variant is not None or args.no_solutions:
        raise CourseError("--variant and --no-solutions need --out DIR, a folder for the edition.")

    jobs, built = [], []
    for language in _languages(args, plan, course):
        if language != "en" and not edition:
            if args.check:
                run.check_plain_files(course, language)
            else:
                run.write_plain_files(course, language)
        jobs += run.course_jobs(course, edition, language)
        folder = args.out or language_folder(course, language)
        built += run.generated_notebooks(folder, args.lessons)
    is_wanted = plan.has_sheet if edition else plan.teaches
    jobs = [job for job in run.selected(jobs, args.lessons) if is_wanted(job.lesson)]
    if not jobs and plan.sheets == ():
        raise CourseError(f"{plan.file} releases no sheet. Name the lessons to build.")
    if args.check:
        run.check(jobs, [path for path in built if is_wanted(path.name[:2])])
    else:
        run.build(jobs, args.force)
        if edition:
            for path in built:
                if not plan.has_sheet(path.name[:2]):
                    print(f"rngcourse: {path} is there, but is not released.", file=sys.stderr)
        else:
            try_solutions(course, replace(plan, lessons=tuple(job.lesson for job in jobs)))
    return 0


def _languages(args: argparse.Namespace, plan: Plan, course: Path) -> list[str]:
    if args.language or args.out:
        return [plan.language]
    return list(dict.fromkeys(["en", plan.language])) if plan.file else languages(course)

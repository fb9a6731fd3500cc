"""Find out why the labs do not work, and say what to do."""

import argparse
import sys

from ..._language import speaking, tr, tr_context, tr_plural
from ..errors import CourseError
from ..files import course_root
from ..plan import add_language_option, in_language, read_plan
from ..version import how_to_update, version
from ..workspace import default_workspace, remembered_language


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_language_option(parser)


def run(args: argparse.Namespace) -> int:
    with speaking(_language(args.language)):
        return _report()


def _language(asked: str | None) -> str:
    """Speak as `rngcourse lab` does. A broken course must not stop this command, though."""
    try:
        course, wanted = course_root(), asked or remembered_language(default_workspace())
        return in_language(read_plan(course), wanted, course).language
    except CourseError:
        if asked:
            raise
        return "en"


def _report() -> int:
    from ..doctor import examine

    print(tr("Python {version} at {path}", version=sys.version.split()[0], path=sys.executable))
    print(tr("rngcourse {version}. To update: {how}", version=version(), how=how_to_update()))
    levels = {
        "ok": tr_context("a finding of the doctor", "ok"),
        "note": tr_context("a finding of the doctor", "note"),
        "problem": tr_context("a finding of the doctor", "problem"),
    }
    problems = 0
    for finding in examine():
        if finding.level == "problem":
            problems += 1
        print(f"{levels[finding.level]:8} {finding.text}", flush=True)
        if finding.remedy:
            print(f"{'':8} {finding.remedy}")
    if not problems:
        print(tr("No problems found. If a lab does not answer, reload the page and run its cell."))
        return 0
    print(
        tr_plural(
            "Found {n} problem. After mending, restart JupyterLab.",
            "Found {n} problems. After mending, restart JupyterLab.",
            problems,
        )
    )
    return 1

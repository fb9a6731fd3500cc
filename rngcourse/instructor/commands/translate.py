"""Start a language's catalogues, or bring them up to date with the English.

New English gets an empty entry. Where the English has changed, the old translation is kept and
marked fuzzy. Fill those in, with a text editor or one for .po files, and run `rngcourse build`.
"""

import argparse
import re

from ..._words import counted
from ...course.errors import CourseError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("language", metavar="CODE", help="two letters, such as es")


def run(args: argparse.Namespace) -> int:
    from ..build import sources
    from ..translation import catalogues

    course, language = sources.find_course(), args.language
    if language == "en" or not re.fullmatch("[a-z]{2}", language):
        raise CourseError(f"name a language other than English by two letters, not {language!r}.")
    sources.refuse_other_checks(course, even_if_equal=True)
    sources.refuse_installed(course)
    catalogues.update_all(course, language)
    catalogues.compile_messages(course, language)
    faults = list(catalogues.faults(course, language))
    print(*faults[:20], sep="\n")
    print(f"{course / language} has {counted(len(faults), 'entry', 'entries')} to see to.")
    return 0

"""Test your own numbers, from a text or CSV file, a workbook or a .npy file.

The exit status is 0 when the file could be read and tested, whatever the verdict.
"""

import argparse
import sys

from ..._language import speaking, tr
from ..errors import CourseError
from ..files import course_root
from ..plan import Plan, add_language_option, in_language


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a column or table of numbers from 0 to 1")
    parser.add_argument("--column", help="which to test: its name, its number from 1, or 'all'")
    parser.add_argument(
        "--by",
        choices=["rows", "columns"],
        default="rows",
        help="the order in which to read a table (default: rows); R and MATLAB fill by columns",
    )
    parser.add_argument("--sheet", help="which sheet of a workbook: its name or its number from 1")
    parser.add_argument(
        "--modulus", metavar="M", help="for a file of integers: divide them by M, such as 2^31-1"
    )
    parser.add_argument(
        "--deep", action="store_true", help="add the tests that break good generators"
    )
    add_language_option(parser)


def run(args: argparse.Namespace) -> int:
    with speaking(in_language(Plan(), args.language, course_root()).language):
        _report(args)
    return 0


def _report(args: argparse.Namespace) -> None:
    from ...quality import battery
    from ...reading.files import read

    modulus = None if args.modulus is None else _modulus(args.modulus)
    try:
        reading = read(args.file, args.column, args.by, modulus, args.sheet)
    except ValueError as error:
        raise CourseError(f"{args.file}: {error}") from error
    except OSError as error:
        path, reason = args.file, error.strerror
        raise CourseError(tr("Cannot read {path}: {reason}.", path=path, reason=reason)) from error
    # It quotes the file, in letters that the console may not have.
    said, encoding = "\n".join([reading.account, *reading.notes]), sys.stdout.encoding or "utf-8"
    print(said.encode(encoding, "replace").decode(encoding))
    print(battery(reading.values, deep=args.deep))


def _modulus(text: str) -> int:
    from ... import _inputs
    from ...labs.typed import integer

    try:
        return _inputs.modulus(integer(text))
    except ValueError as error:
        raise CourseError(f"--modulus: {error}") from error

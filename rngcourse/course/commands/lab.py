"""Copy the course into a workspace and open it in JupyterLab.

DIR is the workspace: by default workspace/ in a checkout, and otherwise rngcourse-workspace in
your home folder. Files that you changed are never overwritten. Any other option, such as
--port 9000 or --no-browser, goes to JupyterLab. --log-level=INFO shows its whole log.
"""

import argparse
import difflib
import os
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from ..._language import current_language, speaking, tr, tr_plural
from ...instructor.edition.files import chosen_names, edition_files, lesson_of
from ..errors import CourseError
from ..files import course_root, language_folder, student_files
from ..plan import Plan, add_course_option, add_language_option, in_language, read_plan
from ..workspace import (
    Changes,
    default_workspace,
    handed_out_sheets,
    remember_language,
    remembered_language,
    update_workspace,
)

PASSES_OPTIONS_ON = True
_OWN_OPTIONS = ("--course", "--language", "--no-solutions", "--copy-only")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # DIR is not declared, because argparse would take the 9000 of `--port 9000` for it.
    parser.usage = "%(prog)s [DIR] [the options below] [JupyterLab's options]"
    add_course_option(parser)
    add_language_option(parser)
    parser.add_argument("--no-solutions", action="store_true", help="leave the solutions out")
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")


def run(args: argparse.Namespace) -> int:
    folder, options = split_arguments(args.extra)
    for option in options:
        # JupyterLab would only warn, and by then the solutions would have been handed out.
        if near := difflib.get_close_matches(option.partition("=")[0], _OWN_OPTIONS, cutoff=0.8):
            raise CourseError(
                tr("there is no option {option}. Did you mean {near}?", option=option, near=near[0])
            )
    if args.copy_only and options:
        raise CourseError(
            tr("--copy-only starts no JupyterLab to take {given}.", given=" ".join(options))
        )
    workspace = Path(os.path.abspath(os.path.expanduser(folder))) if folder else default_workspace()
    course = course_root()
    asked = args.language or remembered_language(workspace)
    plan = in_language(read_plan(course, args.course), asked, course)
    with speaking(plan.language):
        changes = _update(workspace, course, plan, not args.no_solutions)
        if args.language:
            remember_language(workspace, plan.language)
        _open(workspace, course, changes, args, options)
    return 0


def _open(
    workspace: Path, course: Path, changes: Changes, args: argparse.Namespace, options: list[str]
) -> None:
    course = language_folder(course, current_language())
    print(*_report(changes, workspace, course), sep="\n", flush=True)
    if args.no_solutions and (workspace / "solutions").is_dir():
        said = tr("{folder} was already there, and has been left.", folder=workspace / "solutions")
        print(said, flush=True)
    if not args.copy_only:
        from ..launch import launch

        launch(workspace, options)


def _update(workspace: Path, course: Path, plan: Plan, solutions: bool) -> Changes:
    files = edition_files(course, plan, solutions=solutions)
    if plan.variant is None:
        files |= _handed_out(workspace, course, plan, files)
    withheld = set(student_files(course)) - set(chosen_names(course, plan))
    return update_workspace(workspace, course, files, withheld)


def _handed_out(
    workspace: Path, course: Path, plan: Plan, names: Collection[str]
) -> dict[str, bytes]:
    """Return today's form of each variant sheet that the student was given by other means."""
    sheets = {}
    for name, variant in handed_out_sheets(workspace).items():
        from ...instructor.edition.own_sheets import sheet_alone  # which loads Jupytext

        if name not in names:
            continue
        if content := sheet_alone(course, name, variant, plan.dropped(lesson_of(name) or "00")):
            sheets[name] = content
    return sheets


def split_arguments(words: Sequence[str]) -> tuple[str | None, list[str]]:
    """Separate DIR from JupyterLab's options and their values."""
    folders, options = [], []
    for previous, word in zip(["", *words], words, strict=False):
        if word.startswith("-") or _takes_a_value(previous):
            options.append(word)
        else:
            folders.append(word)
    if len(folders) > 1:
        names = ", ".join(map(repr, folders))
        raise CourseError(
            tr(
                "give one folder, not several: {names}. Put quotation marks round a name that"
                " has spaces.",
                names=names,
            )
        )
    return (folders[0] if folders else None), [word for word in options if word != "--"]


def _takes_a_value(word: str) -> bool:
    if not word.startswith("-") or word == "--" or "=" in word:
        return False
    from jupyterlab.labapp import LabApp

    flags = {name for key in LabApp.flags for name in ([key] if isinstance(key, str) else key)}
    return word.lstrip("-") not in flags


def _report(changes: Changes, workspace: Path, course: Path) -> Iterator[str]:
    yield tr("Your workspace is {workspace}", workspace=workspace)
    if changes.copied:
        yield tr_plural("Copied {n} file.", "Copied {n} files.", len(changes.copied))
    if changes.refreshed:
        yield tr_plural(
            "Refreshed {n} file that you had not changed.",
            "Refreshed {n} files that you had not changed.",
            len(changes.refreshed),
        )
    if changes.removed:
        yield tr("Removed the files that your course leaves out, unless you had changed them.")
    if changes.kept:
        yield tr_plural(
            "Kept {n} file that you changed:", "Kept {n} files that you changed:", len(changes.kept)
        )
        for name in changes.kept:
            if name in changes.outdated:
                yield "  " + tr("{name} (the course has a newer one)", name=name)
            else:
                yield f"  {name}"
        yield tr("For a fresh copy, rename yours and run this command again.")
        yield tr("The originals are in {course}", course=course)
    for name, beside in changes.corrected.items():
        yield tr(
            "{name} has been corrected. Carry on in {beside}, which has your answers.",
            name=name,
            beside=beside,
        )

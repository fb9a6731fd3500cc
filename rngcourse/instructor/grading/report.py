"""Writing the folder of results, without losing anything that a person has put in it."""

import itertools
import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..._words import counted, listed
from ...course.atomic import write_whole
from ...course.cells import digest_of
from .folder import read_folder
from .page import feedback_page
from .record import WORKBOOK, typing_as_json
from .results import DIGESTS, TYPED, Result, Store
from .tables import Table
from .tally import OVERALL, Score, Tally, Typed, Typing, some, sum_of, tallies
from .typed import read_written
from .workbook import workbook

_MARKS = (
    "student lesson variant marks out_of needs_a_person by_exercise notes file feedback "
    "total total_out_of adjustment overall overall_out_of"
)
_WRITTEN = "student lesson exercise out_of answer"


def report(out: Path, results: list[Result], drops: Collection[str]) -> list[Tally]:
    """Take in what has been typed, write every file again, and say what is left to do."""
    reading = read_folder(out, results)
    results, typing = [result.without(drops) for result in results], reading.typing
    if added := read_written(out / "written.csv", tallies(results, typing)):
        print(f"Moving your marks for {counted(len(added), 'answer')} into {WORKBOOK}.")
        typing |= added
    everyone = tallies(results, typing)
    pages = page_names(everyone)
    titles = {result.lesson[:2]: result.lesson for result in results}
    rows = [row for t in everyone for row in _marks(t, pages[t.student.label], titles)]
    book, adrift = workbook(everyone, typing, reading.additions)
    files = {
        WORKBOOK: book,
        "marks.csv": _csv(_MARKS, rows),
        "written.csv": _csv(_WRITTEN, [row for tally in everyone for row in _written(tally)]),
        **{pages[t.student.label]: feedback_page(t).encode(errors="replace") for t in everyone},
    }
    for name, copy in _replace(out, files, typing).items():
        if name != WORKBOOK:
            print(f"{name} is written afresh each time. Your copy of it is now {copy}.")
    if adrift:
        print(f"Look at your formulas in {some(adrift)}: their cells have gone, or moved apart.")
    print(*reading.notices, *_summary(out, everyone, typing), sep="\n")
    return everyone


def page_names(everyone: Sequence[Tally]) -> dict[str, str]:
    """Return names that every file system accepts, and that differ in more than case."""
    names: dict[str, str] = {}
    taken = set()
    for tally in everyone:
        student = "".join(map(_in_a_file_name, tally.student.label))[:50].strip()
        lessons = [result.lesson for result in tally.counted] or ["not marked"]
        stem = f"{student} - {lessons[0] if len(lessons) == 1 else 'all lessons'}"
        tries = itertools.chain([stem], (f"{stem} ({n})" for n in itertools.count(2)))
        name = next(name for name in tries if name.casefold() not in taken)
        taken.add(name.casefold())
        names[tally.student.label] = f"feedback/{name}.html"
    return names


def _in_a_file_name(letter: str) -> str:
    is_of_a_word = unicodedata.category(letter)[0] in "LMN"  # a letter, its mark, or a numeral
    return letter if is_of_a_word or letter in " ()-" else "_"


def _replace(out: Path, files: dict[str, bytes], typing: Typing) -> dict[str, str]:
    """Write the files, and drop old pages. Return where those that a person changed were copied."""
    store, copies = Store(out), {}
    digests = store.read(DIGESTS) or {}
    old_pages = [f"feedback/{path.name}" for path in out.glob("feedback/*.html")]
    try:
        for name in [*(name for name in old_pages if name not in files), *files]:
            path = out / name
            if path.exists() and digest_of(old := path.read_bytes()) != digests.get(name):
                copies[name] = _keep(out, path, old)
            if name == WORKBOOK:  # first, so that this is never behind the workbook
                store.write(TYPED, typing_as_json(typing))
            if name in files:
                write_whole(path, files[name])
                digests[name] = digest_of(files[name])
            else:
                path.unlink()
    finally:
        store.write(DIGESTS, digests)
    return copies


def _keep(out: Path, path: Path, content: bytes) -> str:
    names = (f"earlier/{path.stem} {number}{path.suffix}" for number in itertools.count(1))
    name = next(name for name in names if not (out / name).exists())
    write_whole(out / name, content)
    return name


def _marks(tally: Tally, page: str, titles: dict[str, str]) -> Iterator[list[str]]:
    """Yield a row for each notebook, and one for any sheet that was marked without a notebook."""
    done = {result.lesson[:2] for result in tally.counted}
    parts = {lesson: tally.part(lesson) for lesson in tally.lessons if lesson not in done}
    by_hand = {lesson: part for lesson, part in parts.items() if part.total is not None}
    for result in tally.results:
        if any(result is other for other in tally.counted):
            yield _row(tally, result, page, tally.part(result.lesson[:2]))
        elif by_hand and not result.marked.items:
            lesson = min(by_hand)
            stand_in = replace(result, lesson=result.lesson or titles[lesson])
            yield _row(tally, stand_in, page, by_hand.pop(lesson))
        else:
            yield _row(tally, result, page, None)
    for lesson, part in by_hand.items():
        yield _row(tally, Result(tally.student, "", titles[lesson]), page, part)


def _row(tally: Tally, result: Result, page: str, part: Tally | None) -> list[str]:
    """`part` has the marks that count, and is None if this notebook's do not."""
    scores = part.scores if part else [Score(item, Typed()) for item in result.marked.items]
    checked = [s for s in scores if not s.item.is_written and s.mark is not None]
    numbers = [
        sum_of(score.mark for score in checked) or 0,
        sum(score.item.marks for score in checked),
        sum(score.item.marks for score in scores if score.mark is None),
    ]
    each = [f"{s.item.label}: {_figure(s.mark) or '?'} of {s.item.marks}" for s in scores]
    return [
        tally.student.label,
        result.lesson,
        result.variant or "",
        *(_figure(number if scores else None) for number in numbers),
        "; ".join(each),
        " ".join([*result.all_notes, *map(str, tally.remarks), *tally.alike.values()]),
        result.file,
        page,
        *_totals(part),
        _figure(tally.adjustment if part else None),
        *_totals(tally if part else None),
    ]


def _totals(tally: Tally | None) -> list[str]:
    if tally is None or tally.waiting:
        return ["", ""]
    return [_figure(tally.total), _figure(tally.out_of)]


def _written(tally: Tally) -> Iterator[list[str]]:
    for result in tally.results:
        for item in (item for item in result.marked.items if item.automatic is None):
            yield [tally.student.label, result.lesson, item.label, str(item.marks), item.answer]


def _figure(number: float | None) -> str:
    return "" if number is None else f"{number:g}"


def _csv(header: str, rows: list[list[str]]) -> bytes:
    safe = [[_defused(text) for text in row] for row in rows]
    return Table([header.split(), *safe]).content(quote_all=True)


def _defused(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name, or an answer, as a formula."""
    is_number = re.fullmatch(r"-\d+(\.\d+)?", text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) and not is_number else text


def _summary(out: Path, everyone: Sequence[Tally], typing: Typing) -> Iterator[str]:
    finished = sum(tally.total is not None and not tally.waiting for tally in everyone)
    yield f"Finished: {finished} of {counted(len(everyone), 'student')}. The results are in {out}."
    if unmarked := [tally.student.label for tally in everyone if tally.total is None]:
        yield f"Not marked: {some(unmarked)}."
    if noted := [tally.student.label for tally in everyone if tally.markers_notes]:
        yield f"Read the notes on: {some(noted)}."
    scores = {(tally.student.label, s.item.key): s for tally in everyone for s in tally.scores}
    if stale := [f"{who} {s.item.label}" for (who, _), s in scores.items() if s.is_stale]:
        yield f"Changed since you marked them, so see the column To review: {some(stale)}."
    shown = {*scores, *((tally.student.label, OVERALL) for tally in everyone)}
    hidden = {who for who, key in typing if (who, key) not in shown}
    present = {tally.student.label for tally in everyone}
    if gone := sorted(hidden - present):
        yield f"What you typed is kept for work that is no longer in the submissions: {some(gone)}."
    if uncounted := sorted(hidden & present):
        yield f"What you typed is kept for exercises that no longer count: {some(uncounted)}."
    if dropped := sorted({label for t in everyone for r in t.counted for label in r.dropped}):
        yield f"Dropped, and so counted for nobody: {listed(dropped)}."
    if waiting := sum(len(tally.waiting) for tally in everyone if tally.total is not None):
        yield (
            f"For a person to mark: {counted(waiting, 'answer')}. Type the marks in {WORKBOOK}, "
            f'and then run: rngcourse marks "{out}"'
        )

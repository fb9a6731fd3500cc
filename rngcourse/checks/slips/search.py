"""The search for a small edit, or two, that makes a student's function pass the whole check."""

import ast
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, zip_longest
from typing import Any

from ..student import Chatter, StudentFunction
from ..trial import Trial
from ..watchdog import Stopped, Watchdog
from .edits import edits
from .kinds import Edit, Slip
from .meter import Exhausted, Meter
from .source import Definition, Program
from .trees import Changes

# In the meter's units, of which an ordinary machine does some 25 million a second.
BUDGET = 70_000_000
_PER_TRIAL = 35_000
_PER_CALL = 60
_PER_SAMPLE = 35_000
_LEAST_ALLOWANCE = 250_000
_SECONDS = 12  # a last resort, for work that the meter cannot see
_PROMISING = 5
# An edit is tried on small samples first, and last on uniforms that the check never uses, in
# case it passed by luck.
_SIFTING, _LATER = (40, 0), [(8, 0), (1, 0), (1, 1)]
_LONGEST_QUOTATION = 50

Guard = Callable[[Sequence[Any], Watchdog], list[Any]]
Check = Callable[[Sequence[Any]], object]
Mend = list[tuple[Definition, Edit]]


@dataclass(frozen=True)
class Found:
    sentence: str
    location: str
    """The same without the part of the line, or the question."""
    quotations: list[str]


@dataclass(frozen=True)
class Outcome:
    passed: bool
    exhausted: bool
    calls: int
    work: int
    trial: Trial


def find_slip(answers: Sequence[Any], guard: Guard, check: Check, named: bool) -> Found | None:
    """Return where the slip is, or None if no edit mends it or there is no source to read.

    If the cause has been `named`, a far-fetched edit would only point somewhere else.
    """
    for at, answer in enumerate(answers):
        try:
            search = Search(Program(answer), at, answers, guard, check)
        except OSError:
            continue
        with Chatter().collected():
            if found := search.watchdog.run(partial(search.first_mend, named)):
                return found
    return None


class Search:
    """Tries edits of the function `answers[at]` on a check."""

    def __init__(
        self, program: Program, at: int, answers: Sequence[Any], guard: Guard, check: Check
    ) -> None:
        self.watchdog = Watchdog(answers)
        self._program, self._at, self._answers = program, at, answers
        self._guard, self._check = guard, check
        self._meter = Meter()
        self._failed: set[tuple[int, ...]] = set()

    def edits(self) -> list[tuple[Definition, Edit]]:
        found = [(d, edit) for d in self._program.definitions for edit in edits(d.tree)]
        return sorted(found, key=lambda pair: pair[1].rank)

    def first_mend(self, named: bool) -> Found | None:
        self._meter.deadline = time.process_time() + _SECONDS
        unedited = self.sifted({}, BUDGET // 50)
        # What passes unedited failed for a reason that a trial does not see, such as chance.
        if self._confirmed({}, unedited):
            return None
        allowance = max(_LEAST_ALLOWANCE, 0 if unedited.exhausted else 4 * unedited.work)
        progress: list[tuple[int, Mend]] = []
        for mend in self._mends(progress, named):
            if self._meter.used > BUDGET or time.process_time() > self._meter.deadline:
                break
            changes = {old: new for _, edit in mend for old, new in edit.changes.items()}
            outcome = self.sifted(changes, allowance)
            # More work is allowed to an edit that gets as far as the function itself did.
            if outcome.exhausted and outcome.calls > unedited.calls:
                outcome = self.sifted(changes, BUDGET // 5)
            elif outcome.exhausted and outcome.calls == unedited.calls > 1:
                outcome = self.sifted(changes, BUDGET // 40)
            if self._confirmed(changes, outcome):
                return _found(mend, ask=not outcome.trial.open_ended)
            if outcome.trial.exact and outcome.calls > unedited.calls:
                progress.append((outcome.calls, mend))
        return None

    def _mends(self, progress: list[tuple[int, Mend]], named: bool) -> Iterator[Mend]:
        """Yield the likely edits, then each with one that made most `progress`, then the rest."""
        every = self.edits()
        likely = [pair for pair in every if pair[1].slip is not Slip.MISSING]
        yield from ([pair] for pair in likely)
        if named:
            return
        promising = sorted(progress, key=lambda entry: -entry[0])[:_PROMISING]
        pairs = [[*mend, pair] for pair in likely for _, mend in promising]
        rest = [[pair] for pair in every if pair[1].slip is Slip.MISSING]
        yield from filter(None, chain.from_iterable(zip_longest(rest, pairs)))

    def sifted(self, changes: Changes, allowance: int = BUDGET) -> Outcome:
        """Try the function, so edited, on the check with small samples."""
        return self._try(changes, _SIFTING, allowance)

    def _confirmed(self, changes: Changes, sifted: Outcome) -> bool:
        if not sifted.passed or not sifted.trial.sampled:
            return sifted.passed
        # Many edits change nothing. They give the same small samples, and share one fate.
        samples = tuple(sifted.trial.samples)
        if samples and samples in self._failed:
            return False
        for stage in _LATER:
            if not self._try(changes, stage, 100 * sifted.work + _LEAST_ALLOWANCE).passed:
                self._failed.add(samples)
                return False
        return True

    def _try(self, changes: Changes, stage: tuple[int, int], allowance: int) -> Outcome:
        meter, trial = self._meter, Trial(*stage)
        start, passed, exhausted = meter.used, False, False
        meter.allow(allowance)
        guarded: list[Any] = []
        try:
            answers = list(self._answers)
            answers[self._at] = self._program.function(changes, meter)
            guarded = self._guard(answers, self.watchdog)
            with trial.running():
                self._check(guarded)
            passed = True
        except Exhausted:
            exhausted = True
        except (Exception, Stopped):  # most edits are nonsense, and fail in any way
            pass
        work = meter.used - start
        calls = sum(answer.calls for answer in guarded if isinstance(answer, StudentFunction))
        meter.used += _PER_TRIAL + _PER_CALL * calls + _PER_SAMPLE * len(trial.samples)
        return Outcome(passed, exhausted, calls, work, trial)


def _found(mend: Mend, ask: bool) -> Found:
    numbers, places, quotations = zip(*(_located(*pair) for pair in mend), strict=True)

    def sentence(where: Iterable[str]) -> str:
        joined = " and ".join(dict.fromkeys(where))
        changes = f"Two small changes, {joined}," if mend[1:] else f"One small change {joined}"
        return f"{changes} would make your function pass."

    questions = " ".join(dict.fromkeys(edit.slip.value for _, edit in mend))
    lines = sentence(f"at line {number}" for number in numbers)
    return Found(f"{sentence(places)} {questions}" if ask else lines, lines, list(quotations))


def _located(definition: Definition, edit: Edit) -> tuple[int, str, str]:
    """Return the line's number, words for the place, and the line as it is quoted."""
    line = definition.text.splitlines()[edit.place.lineno - 1].strip()
    number = definition.first_line + edit.place.lineno - 1
    part = ast.get_source_segment(definition.text, edit.place) or line
    quoted = part != line and len(part) <= _LONGEST_QUOTATION and not {"\n", "`"} & set(part)
    place = f"to `{part}` in line {number}" if quoted else f"at line {number}"
    return number, place, f"line {number}, in {definition.name}:  {line}"

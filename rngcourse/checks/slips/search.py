"""The search for a small edit, or two, that makes a student's function pass the whole check."""

import ast
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial, reduce
from itertools import chain, combinations, zip_longest
from typing import Any

from ..._language import tr
from ..method import Parts
from ..student import StudentFunction
from ..tracer import Stopped
from ..trial import Trial
from ..watchdog import Watchdog
from .edits import edits, part_edits
from .found import Found, needs, short_text
from .kinds import Edit, Slip
from .meter import Exhausted, Meter
from .source import Definition, Program
from .trees import Changes, combined

# Work is in the meter's units, of which an ordinary machine does some 25 million a second.
BUDGET = 100_000_000
SECONDS = 4.0  # of processor time: for a slower machine, and for work that the meter cannot see
# What the search itself spends, apart from the edited code.
_PER_TRIAL = 35_000
_PER_CALL = 60
_PER_SAMPLE = 35_000
# What one trial on small samples may spend. Many edits never end, and must be cut short.
_FOR_THE_UNEDITED = 1_400_000
_LEAST_ALLOWANCE = 250_000
_IF_AS_FAR = 1_750_000  # for an edit that ran out in the call at which the unedited code failed
_IF_FURTHER = 14_000_000  # for one that ran out in a later call
_FOR_PARTS = 0.18  # of the whole search
_PROMISING, _HELPFUL = 4, 10  # the nearest edits, to be paired with any, and with each other
# The sizes of samples, as multiples of the check's own, each with a stream of uniforms. The last
# is far harder to pass than the check, so that following a hint cannot lead to a wrong pass.
_SIFTING, _LATER = (1 / 40, 0), [(1 / 8, 0), (3, 1)]
_COMMONEST = {
    *(Slip.BRACKETS, Slip.ROUNDING, Slip.BOUNDARY, Slip.COUNTING, Slip.OFF_BY_ONE, Slip.ROOT),
    *(Slip.SIGN, Slip.SWAPPED, Slip.UPSIDE_DOWN, Slip.FUNCTION, Slip.UNSORTED, Slip.INDENT),
    Slip.DIVISOR,
}

Guard = Callable[[Sequence[Any], Watchdog], list[Any]]
Check = Callable[[Sequence[Any]], object]
Mend = list[tuple[Definition, Edit]]


class Known(Enum):
    """How much has been shown about the fault before the search."""

    NOTHING = auto()
    PLACE = auto()
    """Then only one likely edit could say more."""
    CAUSE = auto()
    """Then an edit must alter what is written. One that adds a step can make up for the cause far
    from where it lies, as `times[1:]` does."""


@dataclass(frozen=True)
class Outcome:
    passed: bool
    exhausted: bool
    calls: int
    work: int
    trial: Trial


def find_slip(
    answers: Sequence[Any], guard: Guard, check: Check, known: Known, parts: Parts, deadline: float
) -> Found | None:
    """Return where the slip is, or None if no edit mends it or there is no source to read."""
    for at, answer in enumerate(answers):
        try:
            search = Search(Program(answer), at, answers, guard, check)
        except OSError:
            continue
        if found := search.watchdog.run(partial(search.first_mend, known, parts, deadline)):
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
        self._remembered: dict[str, Any] = {}
        self._nearer: dict[object, tuple[float, Mend]] = {}

    def edits(self) -> list[tuple[Definition, Edit]]:
        found = [(d, edit) for d in self._program.definitions for edit in edits(d.tree)]
        return sorted(found, key=lambda pair: pair[1].rank)

    def first_mend(self, known: Known, parts: Parts, deadline: float) -> Found | None:
        """Try the parts, and then the likely edits. Then try far-fetched ones and pairs in turn."""
        self._meter.deadline = self.watchdog.deadline = deadline
        unedited = self.sifted({}, _FOR_THE_UNEDITED)
        # What passes unedited failed for a reason that a trial does not see, such as chance.
        if self._confirmed({}, unedited):
            return None
        every = self.edits()
        if unedited.trial.sampled:  # sorting a sample may fool a test, but mends nothing
            every = [pair for pair in every if pair[1].slip is not Slip.UNSORTED]
        if unedited.trial.open_ended:  # so may stirring in a variable, in place of any number
            every = [pair for pair in every if pair[1].slip is not Slip.CONSTANT]
        if known is not Known.NOTHING:
            every = [pair for pair in every if not pair[1].adds_a_step]
        if known is Known.CAUSE:
            every = [pair for pair in every if pair[1].slip is not Slip.REUSE]
        likely = [[pair] for pair in every if pair[1].slip is not Slip.MISSING]
        # A part brings a uniform of its own, and so would hide one that does two jobs.
        reuses = [mend for mend in likely if mend[0][1].slip is Slip.REUSE]
        if parts and (found := self._first_to_pass(reuses, unedited, _FOR_PARTS)):
            return found
        if found := self._first_to_pass(self._with_parts(parts), unedited, 2 * _FOR_PARTS):
            # The part shows where the fault is. One small edit there would show what kind it is,
            # and so would a removal beside it, for which the part has only stood in.
            inside = {node for place in found.changes for node in ast.walk(place)}
            nearer = [
                [(definition, edit)]
                for [(definition, edit)] in likely
                if inside.issuperset(edit.changes)
                or (edit.removes and definition.quotation(edit.place) in found.quotations)
            ]
            closer = self._first_to_pass(nearer, unedited)
            return closer if closer and closer.kind else found
        if (found := self._first_to_pass(likely, unedited)) or known is not Known.NOTHING:
            return found
        far_fetched = [[pair] for pair in every if pair[1].slip is Slip.MISSING]
        best_first = [mend for _, mend in sorted(self._nearer.values(), key=lambda e: -e[0])]
        # Two separate faults are often each mended by an edit that helps by itself.
        both_help = [one + two for one, two in combinations(best_first[:_HELPFUL], 2)]
        promising = best_first[:_PROMISING]
        if unedited.trial.sampled:  # a sample may come nearer by luck, so each gets its turn
            pairs = [first + second for second in likely for first in promising]
        else:
            pairs = [first + second for first in promising for second in likely]
        in_turn = chain(both_help, *zip_longest(far_fetched, pairs))
        if (
            found := self._first_to_pass(filter(None, in_turn), unedited)
        ) or unedited.trial.sampled:
            return found
        # A single wrong number shows no progress, so what work is left goes on pairs taken blind.
        plain = [[pair] for pair in every if pair[1].slip in _COMMONEST and not pair[1].adds_a_step]
        blind = (one + two for at, two in enumerate(plain) for one in plain[:at])
        return self._first_to_pass(blind, unedited)

    def _with_parts(self, parts: Parts) -> list[Mend]:
        self._program.scope["_parts_"] = parts
        main = self._program.definitions[0]
        return [[(main, edit)] for edit in part_edits(main.tree, parts)]

    def _first_to_pass(
        self, mends: Iterable[Mend], unedited: Outcome, share: float = 1
    ) -> Found | None:
        """Start no trial once this share of the search is over. Note the mends that come nearer."""
        stop = self._meter.deadline - (1 - share) * SECONDS
        allowance = max(_LEAST_ALLOWANCE, 0 if unedited.exhausted else 4 * unedited.work)
        for mend in mends:
            if self._meter.used > share * BUDGET or time.process_time() > stop:
                break
            changes = reduce(combined, [edit.changes for _, edit in mend])
            outcome = self.sifted(changes, allowance)
            if outcome.exhausted and outcome.calls > unedited.calls:
                outcome = self.sifted(changes, _IF_FURTHER)
            elif outcome.exhausted and outcome.calls == unedited.calls > 1:
                outcome = self.sifted(changes, _IF_AS_FAR)
            if self._confirmed(changes, outcome):
                return _found(mend, changes, outcome.trial)
            if outcome.trial.progress > unedited.trial.progress:
                # Of edits that give the very same samples, the likeliest stands for all.
                effect = tuple(outcome.trial.samples) or len(self._nearer)
                self._nearer.setdefault(effect, (outcome.trial.progress, mend))
        return None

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
            if not self._try(changes, stage, 400 * sifted.work + _LEAST_ALLOWANCE).passed:
                self._failed.add(samples)
                return False
        return True

    def _try(self, changes: Changes, stage: tuple[float, int], allowance: int) -> Outcome:
        meter, trial = self._meter, Trial(*stage, remembered=self._remembered)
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


def _found(mend: Mend, changes: Changes, trial: Trial) -> Found:
    in_order = sorted(mend, key=lambda pair: pair[0].line_of(pair[1].place))
    quotations = [definition.quotation(edit.place) for definition, edit in in_order]
    if brought_in := [(d, edit) for d, edit in in_order if edit.label]:
        told = [
            needs(d.line_of(edit.place), edit.label, short_text(d.text, edit.place))
            for d, edit in brought_in
        ]
        return Found(" ".join(told), "", quotations, names_a_step=True, changes=changes)
    kinds = " ".join(dict.fromkeys(tr(edit.slip.value) for _, edit in in_order))
    # An edit may mend the fault without being its opposite: where unlike functions pass, or where a
    # sample need only be near enough, so that a square or an `int` can stand for any number.
    is_roundabout = len(mend) > 1 or mend[0][1].adds_a_step
    is_shown = not trial.open_ended and not (trial.sampled and is_roundabout)
    is_shown = is_shown or [edit.slip for _, edit in mend] == [Slip.REUSE]  # which is never luck
    return Found(_place(in_order), kinds if is_shown else "", quotations, changes=changes)


def _place(mend: Mend) -> str:
    (definition, edit), (other_definition, other_edit) = mend[0], mend[-1]
    line, other = definition.line_of(edit.place), other_definition.line_of(other_edit.place)
    if line != other:
        return tr(
            "Look at lines {line} and {other}: a small change to each makes the function pass.",
            line=line,
            other=other,
        )
    if len(mend) > 1:
        return tr("Look at line {line}: two small changes there make the function pass.", line=line)
    if part := short_text(definition.text, edit.place):
        return tr(
            "Look at `{part}` in line {line}: one small change there makes the function pass.",
            part=part,
            line=line,
        )
    return tr("Look at line {line}: one small change there makes the function pass.", line=line)

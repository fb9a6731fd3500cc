"""Running a function beside the right method, to see which of its steps and branches go wrong."""

import ast
import copy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..._language import tr
from ..judge.steps import Avoidable, value_of
from ..quoting import shown
from ..verdict import Comparison
from .found import Found
from .probe import NO_OVERRIDES, Overrides, Probe, Run, alike, numbers_in, plain
from .source import Program

SECONDS = 0.7  # of processor time
_MOST_CASES = 40
_ENOUGH_CASES = 3


@dataclass(frozen=True)
class Case:
    args: tuple[Any, ...]
    wanted: Any
    steps: dict[str, Any]
    unedited: Run
    is_right: bool


class Beside:
    """Raises OSError if the function's source is not to be had."""

    def __init__(self, function: Any, comparison: Comparison) -> None:
        self.program, self.comparison = Program(function), comparison
        definitions = self.program.definitions
        self.definition_of = {node: d for d in definitions for node in ast.walk(d.tree)}
        self.probe = Probe([d.tree for d in reversed(definitions)], self.program.new_scope, SECONDS)
        self.cases = list(self._tried(comparison.cases[:_MOST_CASES]))
        self.failing = [case for case in self.cases if not case.is_right]
        labels = self.cases[0].steps if self.cases else {}
        self.holders = {step: self._places_that_hold(step) for step in labels}
        """For each step in order, the places at which the function has it."""

    @property
    def has_enough_cases(self) -> bool:
        """Whether there are so many that an agreement on them all is no chance."""
        return bool(self.failing) and len(self.cases) >= _ENOUGH_CASES

    def run(
        self, args: tuple[Any, ...], overrides: Overrides = NO_OVERRIDES, *, watched: bool = True
    ) -> Run:
        def call(scope: dict[str, Any]) -> Any:
            return scope[self.program.definitions[0].name](*copy.deepcopy(args))

        return self.probe.run(call, overrides, watched=watched)

    def _tried(self, cases: Sequence[tuple[Any, ...]]) -> Iterator[Case]:
        """Yield those that are short enough to follow, the smallest first."""
        for args in sorted(cases, key=lambda args: len(shown(args))):
            if (run := self.run(args)).result is None:
                continue
            wanted = self.comparison.reference(*copy.deepcopy(args))
            table = self.comparison.steps(*args)
            steps = {label: plain(value_of(step)) for label, step in table.items()}
            if None not in steps.values():
                yield Case(args, wanted, steps, run, self.comparison.same(run.result, wanted))

    def _places_that_hold(self, step: str) -> list[ast.expr]:
        """Return those that give this step in every case that reaches them."""

        def holds(place: ast.expr) -> bool:
            reached = [case for case in self.cases if place in case.unedited.values]
            return len(reached) >= _ENOUGH_CASES and all(
                gives(case.unedited.values[place], case.steps[step]) for case in reached
            )

        return list(filter(holds, self.probe.places))

    def failing_branch(self) -> Found | None:
        """Return a line that all the failing cases reach, and few of the others."""
        failures = len(self.failing)
        choices = [node for node in self.definition_of if isinstance(node, ast.If)]
        for first in (block[0] for node in choices for block in (node.body, node.orelse) if block):
            inside = set(ast.walk(first))
            skipping = [case for case in self.cases if inside.isdisjoint(case.unedited.values)]
            right_all_the_same = len(self.cases) - len(skipping) - failures
            is_telling = len(skipping) >= _ENOUGH_CASES and right_all_the_same <= failures
            if failures > 1 and is_telling and all(case.is_right for case in skipping):
                definition = self.definition_of[first]
                sentence = tr(
                    "Look at line {line}: the function is right for the inputs that skip it.",
                    line=definition.line_of(first),
                )
                return Found(sentence, "", [definition.quotation(first)])
        return None

    def missing_step(self) -> Found | None:
        """Return the first step that the function does not arrive at, with that case worked."""
        found = ""
        for step, value in self.comparison.steps(*self.cases[0].args).items():
            lacking = [case for case in self.failing if _lacks(case, step)]
            if self.holders[step]:
                found = step
            elif lacking and not isinstance(value, Avoidable):
                return self._missing(step, found, lacking[0])
        return None

    def _missing(self, step: str, found: str, case: Case) -> Found:
        sentence = tr("Your code does not arrive at {step}.", step=step)
        if found:
            sentence = tr(
                "Your code rightly finds {found}, but does not arrive at {step}.",
                found=found,
                step=step,
            )
        call, wanted = self.comparison.written(case.args), shown(case.steps[step])
        evidence = tr("For {call}, that should be {wanted}.", call=call, wanted=wanted)
        return Found(sentence, "", self.comparison.worked(case.args), evidence)


def gives(turns: list[Any], value: Any) -> bool:
    """Whether a place ends on the value, or runs through its entries."""
    return alike(turns[-1], value) or alike(turns, value)


def _lacks(case: Case, step: str) -> bool:
    """Whether some number of the step comes up nowhere at all. A list may be made in pieces."""
    own = set(numbers_in(list(case.unedited.values.values())))
    return case.unedited.is_whole and not all(
        any(alike(number, wanted) for number in own) for wanted in numbers_in(case.steps[step])
    )

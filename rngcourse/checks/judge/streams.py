"""Judges of samplers that take no `rng`: those of one uniform, and those of a seed."""

import time
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._language import tr
from .. import trial
from ..verdict import Evident, Wrong
from .even import close_fit
from .forms import as_function, as_number, as_numbers
from .samplers import is_enough, judged
from .targets import Target, Values

if TYPE_CHECKING:
    from ...plots import Picture

_SHORT = 21  # odd, since values are often made in pairs


def transform(
    given: Any,
    target: Any,
    args: Sequence[Any] = (),
    mistakes: Mapping[str, Any] | None = None,
    *,
    n: int = 7200,
) -> "Picture":
    """Accept a function `given(u, *args)` that turns one uniform into a value from `target`.

    It is tried at n evenly spread u. That is a sample with no noise, so it must fit closely.
    """
    student, n = as_function(given), trial.size(n)
    call = student.written([0, *args]).replace("(0", "(u", 1)
    evenly, start = ((np.arange(n) + 0.5) / n).tolist(), time.process_time()
    results = {}
    for quarter in range(4):
        for u in evenly[quarter::4]:
            results[u] = as_number(student(u, *args), f"`{call}`")
        if is_enough(len(results), start):
            break
    if any(results[u] != as_number(student(u, *args)) for u in evenly[::12]):
        raise Wrong(tr("The same u gave different values. Use no randomness besides u."))
    values, n = [results[u] for u in sorted(results)], len(results)
    # An edit may fit by turning one piece round, which says nothing of the student's slip.
    if trial.current() and values not in (sorted(values), sorted(values, reverse=True)):
        raise Wrong(trial.FAILS)
    tried = tr("The check tried {call} for u across [0, 1).", call=call)
    picture = judged(values, target, mistakes, "", tried, independent=False)
    margin = (0.004 if Target(target).discrete else 0.001) + 2 / n
    close_fit(np.array(values, dtype=float), target, margin, mistakes, tried=tried)
    return picture


def seeded(given: Any, n: int, *, seed: int = 2027) -> Values:
    """Return the n values of `given(seed, n)`, which must depend on the seed alone."""
    trial.open_ended()
    seed, n = trial.seed(seed), trial.size(n)
    first, again, other = (from_seed(given, each, _SHORT) for each in (seed, seed, seed + 10_318))
    if not np.array_equal(first, again):
        raise Wrong(
            tr(
                "The same seed gave different values on a second call, "
                "so some of the randomness does not come from `seed`."
            )
        )
    if _ignores_zero(given):
        raise Evident(
            tr(
                "The seed 0 gives different values each time. Python "
                "takes 0 for False, but it is a seed like any other."
            )
        )
    if np.array_equal(first, other) and len(set(first)) > 1:
        raise Wrong(tr("Two seeds gave the very same values: `seed` has no effect."))
    return from_seed(given, seed, n)


def _ignores_zero(given: Any) -> bool:
    """Whether the seed 0 is taken for no seed. Some generators rightly refuse it."""
    try:
        return not np.array_equal(from_seed(given, 0, _SHORT), from_seed(given, 0, _SHORT))
    except Wrong:
        return False


def from_seed(given: Any, seed: int, n: int) -> Values:
    student = as_function(given)
    call = student.written([seed, n])
    result = student.run((seed, n), {}, patience=1 if n < 100 else 4)
    values = as_numbers(result, f"`{call}`")
    if len(values) != n:
        raise Wrong(
            tr(
                "{call} should return {n:,} values, not {count:,}.",
                call=call,
                n=n,
                count=len(values),
            )
        )
    return np.array(values, dtype=float)

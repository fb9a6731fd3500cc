"""The battery: every test on one sample, in one table."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Floats
from .._display import Displayed, Phrase, Summary, shown
from .._language import formatted, tr, tr_later, tr_plural
from .._words import listed, number
from ..generators.source import AnySource, OneAtATime, as_source, is_source
from . import rounding
from .birthday import Spacings, birthday_spacings
from .complexity import linear_complexity
from .independence import autocorrelation, serial
from .repetition import repeated
from .results import SUSPECT, Result, Verdict, pvalue_text, verdict_text
from .run_counts import runs
from .sample import drawn, taken
from .uniformity import chi_square, ks, moments

DEFAULT_SIZE = 100_000
SMALL_SAMPLE = 1000


def _repeated_chi_square(u: Floats) -> Result:
    return repeated(chi_square, u, samples=min(100, len(u) // 500))


# Each test, its name when it is left out, and the fewest values that make it reliable.
TESTS: list[tuple[Callable[[Floats], Result], str, int]] = [
    (chi_square, tr_later("chi-square"), 50),
    (partial(chi_square, bins=100), tr_later("chi-square with 100 bins"), 500),
    (ks, tr_later("Kolmogorov-Smirnov"), 1),
    (moments, tr_later("mean"), 30),
    (partial(moments, k=2), tr_later("mean of U^2"), 60),
    (serial, tr_later("pairs"), 40),
    (partial(serial, dim=3), tr_later("triples"), 120),
    *(
        (partial(autocorrelation, lag=k, centred=True), Phrase(tr_later("lag {k}"), k=k), 30 + k)
        for k in (1, 2, 3)
    ),
    (runs, tr_later("runs"), 30),
    (_repeated_chi_square, tr_later("repeated p-values"), 5000),
]
# These take exactly this many values. The Twister's rule shows in a little over 2 * 19,937 bits.
DEEP_TESTS: list[tuple[Callable[[Floats], Result], str, int]] = [
    (linear_complexity, tr_later("linear complexity"), 42_000),
    (birthday_spacings, tr_later("birthday spacings of pairs"), 2 * 2**14),
    (partial(birthday_spacings, dim=3), tr_later("birthday spacings of triples"), 3 * 2**14),
    (
        partial(birthday_spacings, dim=3),
        tr_later("birthday spacings of a million triples"),
        3 * 10**6,
    ),
]


@dataclass(frozen=True, repr=False, eq=False)
class Report(Displayed):
    """What the battery found.

    Attributes
    ----------
    n : int
        How many values were tested.
    results : tuple of Result
        One for each test that ran.
    notes : tuple of str
        What limits the conclusion: too few values, or rounded ones.
    """

    n: int
    results: tuple[Result, ...]
    notes: tuple[str, ...]

    @property
    def verdict(self) -> Verdict:
        """The worst of the tests' verdicts: "fail", "suspect" or "pass"."""
        if self._count("fail"):
            return "fail"
        return "suspect" if self._count("suspect") else "pass"

    @property
    def passed(self) -> bool:
        """Whether no test failed. A suspect result is not a failure."""
        return self.verdict != "fail"

    def __bool__(self) -> bool:
        return self.passed

    def _count(self, verdict: Verdict) -> int:
        return sum(result.verdict == verdict for result in self.results)

    def _summary(self) -> Summary:
        tests = len(self.results)
        failed, suspect = self._count("fail"), self._count("suspect")
        failures = tr_plural("{n} failed", "{n} failed", failed)
        suspects = tr_plural("{n} suspect", "{n} suspect", suspect)
        if failed and suspect:
            found = listed([failures, suspects])
        elif failed:
            found = failures
        elif suspect:
            found = suspects
        else:
            found = tr("no fault found")
        notes, count, odds = list(self.notes), number(self.n), 1 / (2 * SUSPECT * tests)
        if self.verdict == "suspect":
            chance = tr_plural(
                "With {n} test, about 1 good sample in {odds:.0f} has a suspect result.",
                "With {n} tests, about 1 good sample in {odds:.0f} has a suspect result.",
                tests,
                odds=odds,
            )
            notes.append(chance + " " + tr("Test fresh values: a real fault comes back."))
        if tests == 1:
            tested = tr_plural(
                "1 test on {count} value", "1 test on {count} values", self.n, count=count
            )
        else:
            tested = tr("{tests} tests on {count} values", tests=tests, count=count)
        return Summary(
            f"{tested}: {found}",
            header=[tr("Test"), tr("Statistic"), tr("p-value"), tr("Verdict")],
            rows=[
                [shown(r.name), f"{r.statistic:.5g}", pvalue_text(r), verdict_text(r)]
                for r in self.results
            ],
            notes=notes,
        )


def battery(source: AnySource | ArrayLike, n: int | None = None, *, deep: bool = False) -> Report:
    """Run every test that the sample is large enough for.

    An array whose values have six decimals or fewer is judged on those decimals alone,
    and the report says so.

    Parameters
    ----------
    source : generator or array_like
        Numbers from 0 to 1 in the order they were made, or what makes them: anything with
        `.random`, a function that returns one uniform, or an iterator.
    n : int, optional
        How many values to test: by default 100,000 from a generator, or the whole array.
    deep : bool
        Add linear complexity and birthday spacings, which break most generators that pass the
        rest. For these a generator gives up to three million values, whatever `n` is.

    Returns
    -------
    Report
        `passed`, `verdict`, `results` and `notes`. It shows itself as a table.

    Examples
    --------
    >>> from rngcourse import generator
    >>> battery(generator("pcg64")).passed, battery(generator("randu")).passed
    (True, False)
    >>> battery(generator("minstd")).passed, battery(generator("minstd"), deep=True).passed
    (True, False)
    """
    source = as_source(source) if is_source(source) else source
    given = u = taken(source, n, DEFAULT_SIZE)
    notes = []
    in_bulk = is_source(source) and not isinstance(source, OneAtATime)
    if (deep or not in_bulk) and (places := rounding.decimals(u)):
        u = rounding.refilled(u, places)
        found = tr_plural(
            "The values have only {n} decimal.", "The values have only {n} decimals.", places
        )
        remedy = tr(
            "So that rounding alone fails no test, random digits were put after them, and "
            "any 1 was counted as 0."
        )
        notes.append(f"{found} {remedy}")
        if deep:
            notes.append(tr("The deep tests take them as they are. Rounding can hide an xor rule."))
    results = [test(u) for test, _, needs in TESTS if len(u) >= needs]
    left_out = [f"{shown(name)} ({formatted(needs)})" for _, name, needs in TESTS if len(u) < needs]
    deep_tests = DEEP_TESTS if deep else []
    for test, english, needs in deep_tests:
        name = shown(english)
        if len(given) < needs and is_source(source):
            if needs > DEFAULT_SIZE and any(result.verdict == "fail" for result in results):
                notes.append(
                    tr("Not run, since the generator has already failed: {name}.", name=name)
                )
                continue
            given = np.concatenate([given, drawn(source, needs - len(given))])
        if len(given) < needs:
            left_out.append(f"{name} ({formatted(needs)})")
        elif (result := test(given[:needs])).reliable:
            results.append(result)
        elif isinstance(result, Spacings):
            (bits, decimals), step = rounding.resolution(result.bins), rounding.step(given[:needs])
            notes.append(
                tr(
                    "No verdict from {name}: it needs values of {bits} bits or {decimals} "
                    "decimals, and these are in steps of {step:.2g}.",
                    name=name,
                    bits=bits,
                    decimals=decimals,
                    step=step,
                )
            )
        else:
            notes.append(tr("No verdict from {name}.", name=name) + " " + result.caveat)
    if left_out:
        tests = listed(left_out)
        notes.append(tr("Not run, for want of this many values: {tests}.", tests=tests))
    if len(u) < SMALL_SAMPLE:
        notes.append(tr("So small a sample can show only gross faults: a pass says little."))
    return Report(len(given), tuple(results), tuple(notes))

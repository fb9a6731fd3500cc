"""What a test returns, and how a p-value becomes a verdict."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._display import Displayed, Summary, shown
from .._language import tr, tr_plural
from .._words import number
from .tails import chi_square_critical, chi_square_tail

# A result is suspect, or fails, when chance would give one as extreme less often than this.
SUSPECT = 1e-3
FAIL = 1e-6

LEAST_EXPECTED = 5
LEAST_FOR_NORMAL = 30

Verdict = Literal["pass", "suspect", "fail", "unreliable"]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Result(Displayed):
    """The outcome of one test.

    Attributes
    ----------
    name : str
    n : int
        How many values were tested.
    statistic : float
    pvalue : float
        The chance that true uniforms would fit as badly as this, or worse.
    caveat : str
        A sentence on why the p-value is unreliable; empty if it is not.
    alpha : float or None
        The significance level, if one was given.
    """

    name: str
    n: int
    statistic: float
    pvalue: float
    caveat: str = ""
    # A statistic made of counts can fit perfectly by luck. This allowance for exact ties,
    # added to 1 - p, gives the chance of fitting as well as this, or better.
    tie_allowance: float = 0.0
    alpha: float | None = None

    def __post_init__(self) -> None:
        if self.alpha is not None and not 0 < _inputs.real("alpha", self.alpha) < 1:
            raise ValueError(
                tr(
                    "alpha must be between 0 and 1, as 0.05 is for 5%, not {alpha}.",
                    alpha=self.alpha,
                )
            )

    @cached_property
    def critical(self) -> float | None:
        """The value beyond which the statistic rejects at the level `alpha`, if one was given."""
        return None if self.alpha is None else self._critical(float(self.alpha))

    @property
    def rejected(self) -> bool | None:
        """Whether the hypothesis of independent uniforms is rejected at the level `alpha`."""
        return None if self.critical is None else self._rejects(self.critical)

    @property
    def reliable(self) -> bool:
        """Whether the sample is large enough for the p-value to be trusted."""
        return not self.caveat

    @property
    def verdict(self) -> Verdict:
        """Suspect when p is within 0.001 of 0 or 1, and a failure within 0.000001."""
        if self.caveat:
            return "unreliable"
        chance = min(self.pvalue, 1 - self.pvalue + self.tie_allowance)
        if chance < FAIL:
            return "fail"
        return "suspect" if chance < SUSPECT else "pass"

    def _critical(self, alpha: float) -> float:
        raise NotImplementedError

    def _rejects(self, critical: float) -> bool:
        return abs(self.statistic) > critical

    def _rule(self, alpha: float) -> str:
        return tr("reject above this")

    def _details(self) -> list[list[str]]:
        raise NotImplementedError

    def _notes(self) -> list[str]:
        notes = [tr("The p-value is unreliable.") + " " + self.caveat] if self.caveat else []
        if self.alpha is not None and self.verdict in ("suspect", "fail") and self.pvalue > 0.5:
            notes.append(tr("But p is very near 1: chance seldom fits so well."))
        return notes

    def _summary(self) -> Summary:
        outcome, rows = verdict_text(self), self._details()
        if self.alpha is not None:
            alpha = float(self.alpha)
            if self.rejected:
                outcome = tr("rejected at α = {alpha:g}", alpha=alpha)
            else:
                outcome = tr("not rejected at α = {alpha:g}", alpha=alpha)
            rows.append([tr("Critical value"), f"{self.critical:.5g}: {self._rule(alpha)}"])
        name, count = shown(self.name), number(self.n)
        tested = tr_plural(
            "{name}, on {count} value", "{name}, on {count} values", self.n, name=name, count=count
        )
        rows.append([tr("p-value"), pvalue_text(self)])
        return Summary(f"{tested}: {outcome}", rows, notes=self._notes())


def verdict_text(result: Result) -> str:
    if result.verdict == "fail":
        return tr("FAIL: p near 0") if result.pvalue < 0.5 else tr("FAIL: p near 1, too good")
    if result.verdict == "suspect":
        return tr("suspect: p near 0") if result.pvalue < 0.5 else tr("suspect: p near 1, too good")
    return tr("pass") if result.verdict == "pass" else tr("unreliable")


def pvalue_text(result: Result) -> str:
    p = result.pvalue
    if p < 1e-300:
        return "< 1e-300"
    if p < SUSPECT:
        return f"{p:.1e}"
    if 1 - SUSPECT < p < 1:
        return f"1 - {1 - p:.1e}"
    return f"{p:.4f}"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Counts(Result):
    """A chi-square test: the `observed` and `expected` count of each cell, and `dof`."""

    observed: NDArray[np.intp]
    expected: NDArray[np.float64]
    fitted: int = 0

    @property
    def dof(self) -> int:
        """The degrees of freedom: one fewer than the cells, less any parameters `fitted`."""
        return self.observed.size - 1 - self.fitted

    def _critical(self, alpha: float) -> float:
        return chi_square_critical(self.dof, alpha)

    def _cells(self) -> list[list[str]]:
        counts = self.observed.ravel()
        least, most, expected = counts.min(), counts.max(), self.expected.flat[0]
        seen = (
            " ".join(map(str, counts))
            if len(counts) <= 20
            else tr("from {least} to {most}", least=least, most=most)
        )
        return [
            [tr("Observed"), seen],
            [tr("Expected"), tr("{expected:.6g} each", expected=expected)],
        ]

    def _details(self) -> list[list[str]]:
        text = tr_plural(
            "{statistic:.6g}, with {n:,} degree of freedom",
            "{statistic:.6g}, with {n:,} degrees of freedom",
            self.dof,
            statistic=self.statistic,
        )
        return [*self._cells(), [tr("Statistic"), text]]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Score(Result):
    """A test whose statistic is z = (`observed` - `expected`) / `standard_error`."""

    observed: float
    expected: float
    standard_error: float

    def _critical(self, alpha: float) -> float:
        return -NormalDist().inv_cdf(alpha / 2)

    def _limits(self, alpha: float) -> tuple[float, float]:
        reach = self._critical(alpha) * self.standard_error
        return self.expected - reach, self.expected + reach

    def _rule(self, alpha: float) -> str:
        low, high = self._limits(alpha)
        return tr(
            "reject if |z| is above this (observed outside {low:.6g} to {high:.6g})",
            low=low,
            high=high,
        )

    def _details(self) -> list[list[str]]:
        return [
            [tr("Observed"), f"{self.observed:.7g}"],
            [
                tr("Expected"),
                tr(
                    "{expected:.7g}, standard error {standard_error:.3g}",
                    expected=self.expected,
                    standard_error=self.standard_error,
                ),
            ],
            [tr("Statistic z"), f"{self.statistic:.4g}"],
        ]


def compare_counts(
    name: str,
    n: int,
    observed: NDArray[np.intp],
    alpha: float | None,
    expected: NDArray[np.float64] | None = None,
    fitted: int = 0,
) -> Counts:
    """Apply Pearson's chi-square test. Without `expected`, the counts should all be equal."""
    if expected is None:
        expected = np.full(observed.shape, observed.sum() / observed.size)
    statistic = float(((observed - expected) ** 2 / expected).sum())
    dof, least = observed.size - 1 - fitted, float(expected.min())
    pvalue = chi_square_tail(dof, statistic)
    if round(least, 9) >= LEAST_EXPECTED:
        caveat = ""
    elif least == expected.max():
        caveat = tr(
            "Each cell expects {least:.6g}, under 5; use more values or fewer bins.", least=least
        )
    else:
        caveat = tr(
            "A class expects {least:.6g}, under 5; use more values or fewer classes.", least=least
        )
    return Counts(
        name=name,
        n=n,
        statistic=statistic,
        pvalue=pvalue,
        alpha=alpha,
        observed=observed,
        expected=expected,
        fitted=fitted,
        caveat=caveat,
        tie_allowance=pvalue - chi_square_tail(dof, statistic + 1 / least),
    )


def compare_with_normal(
    name: str,
    n: int,
    observed: float,
    expected: float,
    variance: float,
    alpha: float | None,
    *,
    needs: int = LEAST_FOR_NORMAL,
    step: float = 0,
) -> Score:
    """Apply a two-sided test to a nearly normal quantity, which moves in units of `step`."""
    error = math.sqrt(variance)
    z = float(observed - expected) / error
    pvalue = math.erfc(abs(z) / math.sqrt(2))
    return Score(
        name=name,
        n=n,
        statistic=z,
        pvalue=pvalue,
        observed=observed,
        expected=expected,
        standard_error=error,
        alpha=alpha,
        caveat=tr("The normal approximation needs {needs:,} values or more.", needs=needs)
        if n < needs
        else "",
        tie_allowance=pvalue - math.erfc((abs(z) + step / 2 / error) / math.sqrt(2)),
    )

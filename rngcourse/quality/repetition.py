"""Testing the p-values themselves."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._arrays import Floats
from .._display import Phrase
from .._language import tr, tr_later
from ..generators.source import AnySource, is_source
from .results import Result
from .sample import taken
from .uniformity import Distance, ks, ks_critical


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Repeated(Distance):
    """The Kolmogorov-Smirnov test of `pvalues`, one from each sample."""

    pvalues: Floats

    def _critical(self, alpha: float) -> float:
        return ks_critical(alpha, len(self.pvalues))


def repeated(
    test: Callable[[Floats], Result],
    source: AnySource | ArrayLike,
    samples: int = 100,
    n: int | None = None,
    *,
    alpha: float | None = None,
) -> Repeated:
    """Run a test on many samples in turn, and ask whether its p-values are uniform.

    Parameters
    ----------
    test : callable
        Such as `chi_square`, or `lambda u: serial(u, dim=3)`. Its result must have a `pvalue`.
    source : generator or array_like
    samples : int
        How many times to run the test.
    n : int, optional
        The size of each sample: by default 1,000 from a generator, or an equal share of an array.
    alpha : float, optional
        A significance level, for a `critical` value and the decision `rejected`.

    Returns
    -------
    Repeated
        `pvalues`, and their Kolmogorov-Smirnov `statistic`, `pvalue` and `verdict`.

    Examples
    --------
    >>> from rngcourse import generator, quality
    >>> repeated(quality.chi_square, generator("pcg64")).verdict
    'pass'
    """
    if not callable(test):
        raise TypeError(
            tr("The first argument must be a test itself, such as rc.quality.chi_square.")
        )
    samples = _inputs.whole("samples", samples, 2, 10**6)
    each = 1000 if n is None else _inputs.whole("n", n, 1)
    total = samples * each
    if total > _inputs.MAX_VALUES and is_source(source):
        limit = _inputs.MAX_VALUES
        raise ValueError(
            tr(
                "{samples:,} samples of n = {each:,} need {total:,} values in all, and the limit "
                "is {limit:,}. Take fewer samples, or smaller ones.",
                samples=samples,
                each=each,
                total=total,
                limit=limit,
            )
        )
    u = taken(source, None if n is None else total, default=total)
    n = len(u) // samples
    if n == 0:
        raise ValueError(
            tr(
                "{samples:,} samples need at least {samples:,} values, not {count:,}.",
                samples=samples,
                count=len(u),
            )
        )

    results = [test(sample) for sample in u[: samples * n].reshape(samples, n)]
    if not hasattr(results[0], "pvalue"):
        raise TypeError(
            tr(
                "The test must return a result with a .pvalue, not {result!r:.60}.",
                result=results[0],
            )
        )
    pvalues = np.array([result.pvalue for result in results], dtype=float)
    overall = ks(pvalues)
    name = getattr(results[0], "name", tr_later("your test"))
    return Repeated(
        name=Phrase(
            tr_later("p-values of {samples:,} samples ({name})"), samples=samples, name=name
        ),
        n=samples * n,
        statistic=overall.statistic,
        pvalue=overall.pvalue,
        alpha=alpha,
        pvalues=pvalues,
        caveat=joint_caveat([result for result in results if isinstance(result, Result)]),
    )


def joint_caveat(results: list[Result]) -> str:
    for result in results:
        if result.caveat:
            return tr("The test is unreliable in a single sample.") + " " + result.caveat
        # Counts give p-values in steps, and enough samples would detect the steps themselves.
        if result.tie_allowance * math.sqrt(len(results)) > 0.5:
            return tr(
                "Samples this small give too few different p-values; use fewer, larger samples."
            )
    return ""

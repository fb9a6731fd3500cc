"""The chi-square and Poisson tails as sums, so that the usual tests need not wait for SciPy."""

import math

_MOST_SUMMED = 1000  # degrees of freedom; beyond this the terms lose digits


def chi_square_tail(dof: int, statistic: float) -> float:
    """Return the chance that chi-square with `dof` degrees of freedom is above `statistic`.

    With y half the statistic, the terms exp(-y) y^k / k! for k = dof/2, dof/2 + 1, ... add up to
    the lower tail. Those for dof/2 - 1, dof/2 - 2, ... add up to the upper, with erfc for odd dof.
    """
    if dof > _MOST_SUMMED:
        from scipy.special import chdtrc

        return float(chdtrc(dof, statistic))
    y, half = statistic / 2, dof / 2
    if y <= 0:
        return 1.0
    if math.isinf(y):
        return 0.0

    if y < half:  # the smaller tail is summed, to keep its digits
        return 1 - _terms_from(half, y)
    rest = math.erfc(math.sqrt(y)) if dof % 2 else 0.0
    return rest + math.fsum(_term(half - i, y) for i in range(1, dof // 2 + 1))


def chi_square_critical(dof: int, alpha: float) -> float:
    """Return the statistic whose tail is `alpha`, by bisection."""
    low, high = 0.0, float(dof)
    while chi_square_tail(dof, high) > alpha:
        low, high = high, 2 * high
    while low < (middle := (low + high) / 2) < high:
        if chi_square_tail(dof, middle) > alpha:
            low = middle
        else:
            high = middle
    return high


def poisson_tail(count: int, mean: float) -> float:
    """Return the chance that a Poisson variate is `count` or more."""
    if count == 0:
        return 1.0
    if mean >= count:
        return 1 - chi_square_tail(2 * count, 2 * mean)
    if mean > _MOST_SUMMED:
        from scipy.special import pdtrc

        return float(pdtrc(count - 1, mean))
    return _terms_from(count, mean)


def _term(k: float, y: float) -> float:
    return math.exp(k * math.log(y) - y - math.lgamma(k + 1))


def _terms_from(k: float, y: float) -> float:
    """Add the terms for k, k + 1, ..., which fall fast because k is above y."""
    enough = 30 + int(9 * math.sqrt(y))
    return math.fsum(_term(k + i, y) for i in range(enough))

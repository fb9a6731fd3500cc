"""The chi-square tail as a sum, so that the usual tests need not wait for SciPy."""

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

    def term(k: float) -> float:
        return math.exp(k * math.log(y) - y - math.lgamma(k + 1))

    if y < half:  # the smaller tail is summed, to keep its digits
        enough = 30 + int(9 * math.sqrt(half))
        return 1 - math.fsum(term(half + i) for i in range(enough))
    rest = math.erfc(math.sqrt(y)) if dof % 2 else 0.0
    return rest + math.fsum(term(half - i) for i in range(1, dof // 2 + 1))

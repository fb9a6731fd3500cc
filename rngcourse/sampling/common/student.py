"""The multiplier of a 95% interval, so that an error bar need not wait for SciPy."""

import math
from functools import cache
from statistics import NormalDist

_Z = NormalDist().inv_cdf(0.975)
_MANY = 1000  # from so many degrees of freedom, the series is as exact as a float


def t_quantile(dof: int) -> float:
    """Return the t that Student's distribution exceeds in size with probability 0.05."""
    return _series(dof) if dof >= _MANY else _solved(dof)


def _series(dof: int) -> float:
    """Fisher's expansion in powers of 1 / dof."""
    z, x = _Z, 1 / dof
    return (
        z
        + (z**3 + z) / 4 * x
        + (5 * z**5 + 16 * z**3 + 3 * z) / 96 * x**2
        + (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384 * x**3
        + (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160 * x**4
    )


@cache
def _solved(dof: int) -> float:
    """Improve the series by Newton's method."""
    peak = math.exp(math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2)) / math.sqrt(dof * math.pi)
    t = _series(dof)
    for _ in range(5):
        density = peak * (1 + t * t / dof) ** (-(dof + 1) / 2)
        t += (0.95 - _within(t, dof)) / (2 * density)
    return t


def _within(t: float, dof: int) -> float:
    """Return P(|T| < t), which is a finite sum of powers of a cosine."""
    angle, odd = math.atan(t / math.sqrt(dof)), dof % 2
    cosine = math.cos(angle)
    total, term = 0.0, cosine if odd else 1.0
    for power in range(odd, dof - 1, 2):
        total += term
        term *= cosine**2 * (power + 1) / (power + 2)
    if odd:
        return (angle + math.sin(angle) * total) * 2 / math.pi
    return math.sin(angle) * total

"""A sound generator and five suspects. Each gives `samples` rows of n values."""

from collections.abc import Callable

import numpy as np

from ..._arrays import Floats
from ..._language import tr_later
from ...generators import LCG, MiddleProduct, generator

_SEED = 2027


def _sound(samples: int, n: int) -> Floats:
    return generator("pcg64", _SEED).random((samples, n))


def _averaged(samples: int, n: int) -> Floats:
    return np.mean(generator("pcg64", _SEED).random((2, samples, n)), axis=0)


def _sticky(samples: int, n: int) -> Floats:
    return LCG(7, 0, 2**31 - 1, _SEED).random((samples, n))


def _fussy(samples: int, n: int) -> Floats:
    """Four digits, of which none equals the one before it."""
    u = generator("pcg64", _SEED).random((4, samples, n))
    digits = np.cumsum([np.floor(10 * u[0]), *np.floor(1 + 9 * u[1:])], axis=0) % 10
    return np.asarray(np.tensordot([1000, 100, 10, 1], digits, axes=1) / 10**4, dtype=float)


def _clockwork(samples: int, n: int) -> Floats:
    return LCG(1, 2531011, 10**7, _SEED).random((samples, n))


def _middle_product(samples: int, n: int) -> Floats:
    """Each sample starts from two fresh seeds."""
    seeds = 1000 + generator("pcg32", _SEED).raw((samples, 2)) % 9000
    return np.array([MiddleProduct(x0, x1).random(n) for x0, x1 in seeds])


SUSPECTS: dict[str, tuple[str, Callable[[int, int], Floats]]] = {
    "pcg64": ("PCG64", _sound),
    "averaged": (tr_later("Averaged"), _averaged),
    "sticky": (tr_later("Sticky"), _sticky),
    "fussy": (tr_later("Fussy"), _fussy),
    "clockwork": (tr_later("Clockwork"), _clockwork),
    "middle_product": (tr_later("Middle product"), _middle_product),
}

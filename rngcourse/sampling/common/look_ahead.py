"""The Metropolis walk for a density that is slow to call but takes arrays, as SciPy's do."""

from collections.abc import Callable

import numpy as np

from ..._arrays import Floats
from .functions import Function

DEPTH = 8


def walk_ahead(
    f: Function, x: float, jumps: Floats, u: Floats, accepts: Callable[[float, float, float], bool]
) -> tuple[list[float], list[bool]]:
    """Give the plain walk's result with one call of `f` for every `DEPTH` steps.

    The next k steps can lead to only 2^k places, so all are evaluated together. Place
    number i is the one reached by accepting the steps that match the set bits of i.
    """
    states, accepted = [], []
    places = np.empty(2**DEPTH)
    for first in range(0, len(u), DEPTH):
        block = slice(first, first + DEPTH)
        places[0], count = x, 1
        for jump in jumps[block].tolist():
            np.add(places[:count], jump, out=places[count : 2 * count])
            count *= 2
        density = f(places[:count])
        here = 0
        for bit, chance in enumerate(u[block].tolist()):
            there = here + 2**bit
            move = accepts(chance, density.item(here), density.item(there))
            here = there if move else here
            x = places.item(here)
            states.append(x)
            accepted.append(move)
    return states, accepted

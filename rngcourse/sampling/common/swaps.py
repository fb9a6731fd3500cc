"""All the swaps of a long shuffle at once, for speed. The tests hold it equal to the plain loop.

Step i takes the card at place j[i] for good, and leaves there the card that was at place i. So
the card that a step finds at a place was left by the latest step to choose that place, if any.
"""

import numpy as np
from numpy.typing import NDArray


def swapped(j: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return 0, 1, ... after swapping places i and j[i], for i from the last down to 0."""
    n = len(j)
    cards = np.arange(n, dtype=np.int32)
    # Sort the steps by the place chosen. Within a place, each is followed by the one run before it.
    keys = j << 32
    keys |= cards
    keys.sort()
    places, steps = (keys >> 32).astype(np.int32), keys.astype(np.int32)
    shared = places[1:] == places[:-1]

    # origin[i] leads to the card that is at place i when step i begins.
    origin = cards
    latest = np.flatnonzero(np.append(True, ~shared))
    origin[places[latest]] = steps[latest]
    unsettled = places[latest]
    while len(unsettled):
        before = origin[unsettled]
        earlier = origin[before]
        origin[unsettled] = earlier
        unsettled = unsettled.compress(earlier != before)

    found = places  # a step that is the first to choose a place finds that place's own card
    followers = np.flatnonzero(shared)
    found[followers] = origin[steps[followers + 1]]
    order = np.empty(n, np.int32)
    order[steps] = found
    return order.astype(np.int64)

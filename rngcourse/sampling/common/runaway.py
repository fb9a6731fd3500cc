"""Following a function outwards, to see whether it ever stops growing."""

import math
import warnings
from collections.abc import Callable
from copy import copy
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from .functions import Function

_TINY = 1e-290  # nearer to underflow, a density has too few digits to divide by


def towards(end: float, middle: float, spread: float) -> Floats:
    """Return points from the middle of a distribution to one of its ends, four to a doubling."""
    doublings = np.arange(1, 161) / 4
    if math.isinf(end):
        return middle + math.copysign(spread, end) * 2**doublings
    return end + (middle - end) / 2**doublings


def ratio_grows(f: Function, g: Callable[[Floats], Floats], x: Floats) -> bool:
    """Whether f / g still climbs, with no sign of levelling, as far along `x` as floats allow."""
    if len(x) < 6:
        return False
    try:
        above, below = f(x), g(x)
    except ValueError:  # a formula may overflow far out
        return ratio_grows(f, g, x[: len(x) * 3 // 4])
    usable = (below > _TINY) & np.isfinite(below) & np.isfinite(above)
    above, below = above[usable], below[usable]
    if len(above) < 6 or above[-1] == 0:
        return False
    with np.errstate(divide="ignore"):
        logs = (np.log(above) - np.log(below)).tolist()
    third = len(logs) // 3
    earlier, later = logs[-1 - third] - logs[-1 - 2 * third], logs[-1] - logs[-1 - third]
    still_climbing = logs[-1] - logs[-2] > 1e-3
    return bool(still_climbing and later > 0.1 and later > earlier / 2)


def warn_if_it_ran_away(f: Function, start: Any, last: Any) -> None:
    """Go on from a chain's last state the way it went. A density must fall somewhere."""
    if np.array_equal(start, last):
        return
    with np.errstate(all="ignore"):
        heights = [f.at(copy(start)), f.at(copy(last))]
        for doublings in range(100):
            if heights[-1] == math.inf:
                break
            try:
                heights.append(f.at(last + (last - start) * 2.0 ** (doublings - 4)))
            except ValueError as error:
                # An overflow counts as growth only after a climb that was seen.
                climbing = len(heights) > 4 and heights[-1] > heights[-2]
                if not (climbing and isinstance(error.__cause__, OverflowError)):
                    return
                heights.append(math.inf)
            if heights[-1] < heights[-2]:
                return
    place = f.place(last)
    if heights[-1] == math.inf or heights[-1] > heights[-2]:
        message = tr(
            "The chain ran away to {place}, and the function grows without limit that way, "
            "so it is not a density there. If it holds only on an interval, give support=(a, "
            "b).",
            place=place,
        )
    else:
        message = tr(
            "The chain wandered to {place}, and the function never falls that way, as a "
            "density must. Is it a CDF? If it holds only on an interval, give support=(a, "
            "b).",
            place=place,
        )
    warnings.warn(message, stacklevel=3)

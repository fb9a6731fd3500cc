"""How much there is in a list of lists, found without building or copying it."""

import math
from typing import Any

import numpy as np

_DEEPEST = 4
_TOO_MANY = 20_000_000
_HOLDERS = {list, tuple, np.ndarray}


def items_in(value: Any) -> float:
    """Count the entries at every depth, as often as `np.array` would copy them.

    The count is infinite for a list that holds itself, or is otherwise beyond all reason.
    """
    if type(value) is np.ndarray:
        return value.size
    if type(value) not in _HOLDERS:
        return 0
    level, total = [value], 0
    for _ in range(_DEEPEST):
        total += sum(each.size if type(each) is np.ndarray else len(each) for each in level)
        if total > _TOO_MANY:
            break
        lists = [each for each in level if type(each) is not np.ndarray]
        if all(_HOLDERS.isdisjoint(map(type, each)) for each in lists):
            return total
        level = [entry for each in lists for entry in each if type(entry) in _HOLDERS]
    return math.inf


def is_tangled(value: Any) -> bool:
    return items_in(value) == math.inf

"""Two ways in which one bit of a generator's outputs can be predictable."""

from collections.abc import Sequence

from ...quality.authoring import complexities

_LONGEST_RULE = 256


def period(bits: Sequence[int]) -> int | None:
    """Return the period with which the bits end, if it shows at least twice over.

    The first quarter is left out, since it may hold a tail.
    """
    text = bytes(bits[len(bits) // 4 :])
    shift = text.find(text[: len(text) // 2], 1)
    return shift if shift > 0 and text[shift:] == text[:-shift] else None


def xor_order(bits: Sequence[int]) -> int | None:
    """Return how far back the shortest xor rule for these bits reaches, if it is short.

    Any 2k bits fit some rule of order about k, so pass far more than twice _LONGEST_RULE.
    """
    order = 0
    for order in complexities(bits):
        if order > _LONGEST_RULE:
            return None
    return order

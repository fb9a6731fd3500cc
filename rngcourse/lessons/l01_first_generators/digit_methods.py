"""The controls that the two labs of lesson 01 share."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..._language import tr_later
from ...labs.authoring import Choice, Control, Integer, Values

MIDDLE_SQUARE, LEHMER = "middle_square", "lehmer"


@dataclass(frozen=True)
class Digits(Integer):
    """A whole number whose slider stays within the number of digits chosen."""

    def positions(self, values: Values) -> Sequence[float]:
        largest = 10 ** values["digits"] - 1
        nearby = super().positions({self.name: min(values[self.name], largest)})
        return [x for x in nearby if x <= largest]


def method_controls(lengths: Sequence[int]) -> list[Control]:
    """Return the controls method, digits and k. Fewer digits cut the seed and k down to size."""

    def shortened(values: Values) -> Values:
        size = 10 ** values["digits"]
        seed = {"seed": values["seed"] % size} if "seed" in values else {}
        return {**seed, "k": values["k"] % size or 1}

    return [
        Choice(
            "method",
            tr_later("method"),
            MIDDLE_SQUARE,
            {MIDDLE_SQUARE: tr_later("middle square"), LEHMER: tr_later("Lehmer")},
        ),
        Choice("digits", tr_later("digits d"), 4, {d: str(d) for d in lengths}, also=shortened),
        Digits(
            "k",
            tr_later("Lehmer's k"),
            76,
            1,
            10 ** max(lengths) - 1,
            also=lambda _: {"method": LEHMER},
            idle=lambda values: values["method"] != LEHMER,
        ),
    ]

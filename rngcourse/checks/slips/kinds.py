"""The kinds of slip, likeliest first, each with the question that it earns."""

import ast
from dataclasses import dataclass
from enum import Enum

from .trees import Changes


class Slip(Enum):
    RETURN = "Is the result returned?"
    CARET = "What does `^` mean in Python?"
    NEEDLESS = "Should this happen at all?"
    INDENT = "Is it indented to the right depth?"
    LOOP = "Should it happen once, or each time round the loop?"
    RETRY = "What should happen when this test fails?"
    REUSE = "Is one uniform doing two jobs?"
    TOTAL = "Should it replace the old value, or build on it?"
    ORDER = "Do the steps come in the right order?"
    BRACKETS = "Do the brackets group what you mean them to?"
    ROUNDING = "Should anything be rounded here and, if so, which way?"
    BOUNDARY = "What should happen when the two sides are equal?"
    CONDITION = "Does the condition say what you mean, and the right way round?"
    OFF_BY_ONE = "Is something out by one?"
    CONSTANT = "Is that number right for every input?"
    FUNCTION = "Is that the right function?"
    OPERATOR = "Is that the right operation?"
    SIGN = "Is the sign right?"
    ROOT = "Is a square or a square root missing, or out of place?"
    UPSIDE_DOWN = "Is it the right way up?"
    SWAPPED = "Are the two the right way round?"
    COMPLEMENT = "Do you want this quantity, or what it leaves of 1?"
    EXTRA = "Does every part of it belong there?"
    VARIABLE = "Is that the quantity that you mean?"
    NUMBER = "Is that the right number?"
    STEP = "Does something still need doing to it?"
    FACTOR = "Is a factor missing?"
    MISSING = "Is a factor, a term or a remainder missing?"


_RANK = {slip: rank for rank, slip in enumerate(Slip)}


@dataclass(frozen=True)
class Edit:
    slip: Slip
    place: ast.expr | ast.stmt
    """What to point at."""
    changes: Changes

    @property
    def rank(self) -> tuple[bool, int, int]:
        """Removals come first, or another edit would pass by being one in disguise: + 1 as * 1."""
        removes = all(
            new == [] or new in ast.iter_child_nodes(old) for old, new in self.changes.items()
        )
        first = removes or self.slip in (Slip.RETURN, Slip.CARET)
        # Of a uniform's two uses, the second is the slip. A factor or another quantity may go in
        # at any stage, but belongs where the value is used.
        late = self.slip in (Slip.REUSE, Slip.FACTOR, Slip.VARIABLE)
        return not first, _RANK[self.slip], -self.place.lineno * late

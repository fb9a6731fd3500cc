"""The kinds of slip, likeliest first, each with what is said of it."""

import ast
from dataclasses import dataclass
from enum import Enum

from .trees import Changes


class Slip(Enum):
    RETURN = "The result is worked out, but never returned."
    CARET = "In Python `^` is xor: a power is written `**`."
    NEEDLESS = "That line, or its condition, should not be there."
    INDENT = "It is indented wrongly, so it runs too often or too seldom."
    LOOP = "Should it happen once, or each time round a loop?"
    RETRY = "When this test fails, nothing tries again."
    REUSE = "One uniform is doing two jobs, and each needs its own."
    TOTAL = "Should it replace the old value, or build on it?"
    ORDER = "The steps come in the wrong order."
    BRACKETS = "Python groups that arithmetic in another way than you need: mind the brackets."
    ROUNDING = "Check what is rounded there, and which way."
    BOUNDARY = "It goes wrong when the two sides are equal."
    CONDITION = "The condition picks out the wrong cases."
    COUNTING = "The counting is out by one: Python starts at 0, and a range stops before its end."
    OFF_BY_ONE = "A value there is out by one."
    CONSTANT = "A fixed number stands where the value must depend on the input."
    FUNCTION = "It calls the wrong function."
    OPERATOR = "It uses the wrong operation."
    SIGN = "A sign is wrong."
    ROOT = "A square or a square root is missing, or out of place."
    UPSIDE_DOWN = "A fraction is upside down."
    SWAPPED = "Two things are the wrong way round."
    COMPLEMENT = "It mixes up a quantity with 1 minus that quantity."
    EXTRA = "Part of it should not be there."
    VARIABLE = "It uses the wrong variable."
    NUMBER = "A number there is wrong."
    STEP = "The value is used before it is ready."
    FACTOR = "A constant factor is missing."
    MISSING = "A factor, a term or a remainder is missing."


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
        return not first, _RANK[self.slip], -self.place.lineno if late else 0

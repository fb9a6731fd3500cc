"""The kinds of slip, likeliest first, each with what is said of it."""

import ast
from dataclasses import dataclass
from enum import Enum

from ..._language import tr_later
from .trees import Changes


class Slip(Enum):
    RETURN = tr_later("The result is worked out, but never returned.")
    CARET = tr_later("In Python `^` is xor: a power is written `**`.")
    NEEDLESS = tr_later("That line, or its condition, should not be there.")
    INDENT = tr_later("It is indented wrongly, so it runs too often or too seldom.")
    ONCE = tr_later("It runs only once, where it should run at each turn of a loop.")
    EACH_TURN = tr_later("It runs at each turn of the loop, where it should run only once.")
    ELIF = tr_later(
        "It needs `elif`: as it is, this test is made even when the one before has held."
    )
    LEAVING = tr_later("`break` leaves the whole loop, and `continue` goes on to its next turn.")
    TOGETHER = tr_later("It overwrites a value that the next line still needs.")
    RETRY = tr_later("When this test fails, nothing tries again.")
    REUSE = tr_later("One uniform is doing two jobs, and each needs its own.")
    REDRAW = tr_later("A new uniform is drawn each time, where one must serve throughout.")
    STORAGE = tr_later(
        "That array holds only one kind of number, and cannot keep these ones exactly."
    )
    REPLACES = tr_later("It replaces the old value, where it should build on it.")
    BUILDS_ON = tr_later("It builds on the old value, where it should replace it.")
    ORDER = tr_later("The steps come in the wrong order.")
    BRACKETS = tr_later(
        "Python groups that arithmetic in another way than you need: mind the brackets."
    )
    ROUNDING = tr_later("Check what is rounded there, and which way.")
    BOUNDARY = tr_later("It goes wrong when the two sides are equal.")
    CONDITION = tr_later("The condition picks out the wrong cases.")
    OPPOSITE = tr_later("It should be the opposite.")
    COUNTING = tr_later(
        "The counting is out by one: Python starts at 0, and a range stops before its end."
    )
    DIVISOR = tr_later("NumPy divides by n there, unless it is given `ddof=1`.")
    OFF_BY_ONE = tr_later("A value there is out by one.")
    CONSTANT = tr_later("A fixed number stands where the value must depend on the input.")
    FUNCTION = tr_later("It calls the wrong function.")
    OPERATOR = tr_later("It uses the wrong operation.")
    SIGN = tr_later("A sign is wrong.")
    ROOT = tr_later("A square or a square root is missing, or out of place.")
    UPSIDE_DOWN = tr_later("A fraction is upside down.")
    SWAPPED = tr_later("Two things are the wrong way round.")
    COMPLEMENT = tr_later("It mixes up a quantity with 1 minus that quantity.")
    EXTRA = tr_later("Part of it should not be there.")
    VARIABLE = tr_later("It uses the wrong variable.")
    NUMBER = tr_later("A number there is wrong.")
    UNSORTED = tr_later("The values must be put in order first.")
    STEP = tr_later("The value is used before it is ready.")
    FACTOR = tr_later("A constant factor is missing.")
    MISSING = tr_later("A factor, a term or a remainder is missing.")
    PART = ""  # never said, since the edit's own label says more


_RANK = {slip: rank for rank, slip in enumerate(Slip)}


@dataclass(frozen=True)
class Edit:
    slip: Slip
    place: ast.expr | ast.stmt
    """What to point at."""
    changes: Changes
    label: str = ""
    """Of the part of the right method that it brings in, if it does."""

    @property
    def adds_a_step(self) -> bool:
        """Whether it keeps what is written, and does something more to it."""
        return any(
            isinstance(new, ast.expr) and old in ast.walk(new) for old, new in self.changes.items()
        )

    @property
    def removes(self) -> bool:
        return all(
            new == [] or new in ast.iter_child_nodes(old) for old, new in self.changes.items()
        )

    @property
    def rank(self) -> tuple[bool, int, bool, int]:
        """Removals come first, or another edit would pass by being one in disguise: + 1 as * 1."""
        first = self.removes or self.slip in (Slip.RETURN, Slip.CARET)
        # Of a uniform's two uses, the second is the slip. A factor or another quantity may go in
        # at any stage, but belongs where the value is used.
        late = self.slip in (Slip.REUSE, Slip.FACTOR, Slip.VARIABLE)
        # Moving a whole block points at no one place, so any edit of an expression says more.
        moves_a_block = self.slip is Slip.ORDER and hasattr(self.place, "body")
        rank = _RANK[Slip.STEP if moves_a_block else self.slip]
        return not first, rank, self.adds_a_step, -self.place.lineno if late else 0

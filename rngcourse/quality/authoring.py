"""What the lessons use of `quality` besides its public names. These may change."""

from .birthday import USUAL_REPEATS, Spacings
from .complexity import binary_digits, chance_of_at_most, complexities
from .repetition import joint_caveat
from .results import FAIL, SUSPECT, Counts, Result, compare_with_normal, pvalue_text

__all__ = [
    "FAIL",
    "SUSPECT",
    "USUAL_REPEATS",
    "Counts",
    "Result",
    "Spacings",
    "binary_digits",
    "chance_of_at_most",
    "compare_with_normal",
    "complexities",
    "joint_caveat",
    "pvalue_text",
]

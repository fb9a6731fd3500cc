"""What is measured on a sample: the empirical tests, and the battery that runs them all."""

from ..reading.files import read_numbers
from .birthday import birthday_spacings
from .complexity import linear_complexity
from .goodness_of_fit import fit
from .independence import autocorrelation, serial
from .patterns import gap, poker
from .repetition import repeated
from .report import battery
from .run_counts import runs
from .uniformity import chi_square, ks, moments, variance

__all__ = [
    "autocorrelation",
    "battery",
    "birthday_spacings",
    "chi_square",
    "fit",
    "gap",
    "ks",
    "linear_complexity",
    "moments",
    "poker",
    "read_numbers",
    "repeated",
    "runs",
    "serial",
    "variance",
]

"""Judges. Each returns if the answer is right, and otherwise raises `Wrong` with a diagnosis.

Most take `mistakes`, a table from a diagnosis to the wrong answer that deserves it, and
`otherwise`, a way to test a wrong answer that nothing explains. It must not guess at a cause.
"""

from .forms import as_integer, as_number, as_numbers
from .functions import function
from .rejection import by_rejection
from .samplers import draw, sample, sampler
from .steps import Avoidable
from .streams import seeded, transform
from .targets import density, law
from .values import choice, integer, number, sequence, slip

__all__ = [
    "Avoidable",
    "as_integer",
    "as_number",
    "as_numbers",
    "by_rejection",
    "choice",
    "density",
    "draw",
    "function",
    "integer",
    "law",
    "number",
    "sample",
    "sampler",
    "seeded",
    "sequence",
    "slip",
    "transform",
]

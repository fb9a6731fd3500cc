"""Everything that a lesson's checks import. docs/exercises.md shows it in use."""

from . import judge, trial
from .exercise import Lesson
from .judge.forms import as_entries, as_function, entry_of, is_sequence
from .judge.misfit import dependence
from .judge.rejection import low_envelope
from .judge.streams import from_seed
from .judge.targets import bars
from .lent import LentSource
from .parameters import Numbers, Pick
from .student import shown
from .trial import FALSE_ALARM
from .verdict import Recognised, Wrong

__all__ = [
    "FALSE_ALARM",
    "LentSource",
    "Lesson",
    "Numbers",
    "Pick",
    "Recognised",
    "Wrong",
    "as_entries",
    "as_function",
    "bars",
    "dependence",
    "entry_of",
    "from_seed",
    "is_sequence",
    "judge",
    "low_envelope",
    "shown",
    "trial",
]

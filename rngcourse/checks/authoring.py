"""Everything that a lesson's checks import. docs/exercises.md shows it in use.

`__all__` is what is promised to authors. The rest serves the course's own checks, and may change.
"""

from . import judge
from . import trial as trial
from .exercise import Lesson
from .judge.even import draw_evenly as draw_evenly
from .judge.even import even_sample as even_sample
from .judge.forms import as_entries as as_entries
from .judge.forms import as_function as as_function
from .judge.forms import entry_of as entry_of
from .judge.forms import is_sequence as is_sequence
from .judge.forms import wrong_length as wrong_length
from .judge.functions import with_steps as with_steps
from .judge.misfit import dependence as dependence
from .judge.rejection import low_envelope as low_envelope
from .judge.streams import from_seed as from_seed
from .judge.targets import bars as bars
from .lent import LentSource as LentSource
from .method import Method
from .parameters import Numbers, Pick
from .quoting import shown
from .trial import FALSE_ALARM as FALSE_ALARM
from .verdict import Evident as Evident
from .verdict import Recognised as Recognised
from .verdict import Refused as Refused
from .verdict import Wrong
from .verdict import sentences as sentences

__all__ = ["Lesson", "Method", "Numbers", "Pick", "Wrong", "judge", "shown"]

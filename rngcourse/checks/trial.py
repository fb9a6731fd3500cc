"""Running a check on an edited function, where all that matters is whether it passes.

The judges then stop at the first failure, explain nothing, and may take samples of another size.
"""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

# The chance that one test condemns a right sampler. The seed is fixed, so it never wavers.
FALSE_ALARM = 1e-9
# To lose a good edit now and then does no harm, and to offer a bad one does. So trials are strict.
_TRIAL_ALARM = 1e-4
FAILS = "fails"
"""All that a judge need say in a trial, where nobody reads it."""
_LARGEST_SAMPLE = 80_000  # unless the check itself takes more
_LEAST_SAMPLE = 100
_TINY_SCALE, _LARGEST_TINY = 0.1, 500  # hundreds of edits are tried at such a scale


@dataclass
class Trial:
    scale: float = 1
    """Samples are this many times their usual size."""
    reseed: int = 0
    """Anything but 0 gives other uniforms than the check itself lends."""
    sampled: bool = False
    """Whether the check asked for a size or a seed, so that another trial could differ."""
    open_ended: bool = False
    """Whether quite different functions pass, so that an edit which does shows no one slip."""
    samples: list[int] = field(default_factory=list)
    """A digest of each sample that was judged."""
    progress: float = 0
    """How far the function got: 1 for each case or sample passed, and a part for a near miss."""
    remembered: dict[str, Any] = field(default_factory=dict)
    """What a judge has worked out and will need again. All the trials of a search share it."""

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)


_current: ContextVar[Trial | None] = ContextVar("trial", default=None)


def current() -> Trial | None:
    return _current.get()


def size(n: int) -> int:
    """Return how many values to take, where the check itself takes n."""
    if trial := current():
        trial.sampled = True
        least, most = min(n, _LEAST_SAMPLE), max(n, _LARGEST_SAMPLE)
        if trial.scale < _TINY_SCALE:
            most = _LARGEST_TINY
        return min(max(int(n * trial.scale), least), most)
    return n


def seed(usual: int) -> int:
    if trial := current():
        trial.sampled = True
        return usual + 1000 * trial.reseed
    return usual


def open_ended() -> None:
    if trial := current():
        trial.open_ended = True


def is_sifting() -> bool:
    """Whether this is a trial on small samples, which leaves out the finest tests."""
    trial = current()
    return trial is not None and trial.scale < 1


def false_alarm() -> float:
    return _TRIAL_ALARM if current() else FALSE_ALARM

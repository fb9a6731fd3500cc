"""Running a check on an edited function, where all that matters is whether it passes.

The judges then stop at the first failure, explain nothing, and may take smaller samples.
"""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field

# The chance that one test condemns a right sampler. The seed is fixed, so it never wavers.
FALSE_ALARM = 1e-9
# A small sample only sifts the edits, so it may as well be strict.
_SIFTING_ALARM = 1e-4
_LEAST_SAMPLE = 100


@dataclass
class Trial:
    shrink: int = 1
    """Samples are this many times smaller than usual."""
    reseed: int = 0
    """Anything but 0 gives other uniforms than the check itself lends."""
    sampled: bool = False
    """Whether the check asked for a size or a seed, so that another trial could differ."""
    exact: bool = False
    """Whether results were compared exactly, which two edits will hardly pass by luck."""
    open_ended: bool = False
    """Whether quite different functions pass, so that an edit which does shows no one slip."""
    samples: list[int] = field(default_factory=list)
    """A digest of each sample that was judged."""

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
        return max(n // trial.shrink, min(n, _LEAST_SAMPLE))
    return n


def seed(usual: int) -> int:
    if trial := current():
        trial.sampled = True
        return usual + 1000 * trial.reseed
    return usual


def open_ended() -> None:
    if trial := current():
        trial.open_ended = True


def false_alarm() -> float:
    trial = current()
    return _SIFTING_ALARM if trial and trial.shrink > 1 else FALSE_ALARM

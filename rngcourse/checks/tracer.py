"""Stopping an endless loop where there are no threads, as in a browser, by tracing each line."""

import dis
import inspect
import sys
import weakref
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

EDITED = "<edited>"
"""The file name of code that the search has edited. That counts its own work, and is not traced."""
_EVENTS_PER_POLL = 50
_LIBRARIES = ("rngcourse.", "numpy", "scipy", "importlib", "_frozen")


class Stopped(BaseException):
    """Not an Exception, so that a student's `except Exception` does not swallow it."""


class Tracer:
    """While entered, raises `Stopped` in the student's code once that is overdue.

    Python switches tracing off as soon as a trace function raises. If the student's code then
    catches `Stopped` with a bare `except:` and loops again, nothing could stop it. The one sign
    that we get of an exception having been caught is that Python discards it. So each `Stopped`
    has a finalizer, which switches tracing on again at that moment.
    """

    def __init__(
        self, in_call: Callable[[], bool], is_overdue: Callable[[FrameType], bool]
    ) -> None:
        self._in_call, self._is_overdue = in_call, is_overdue
        self._events = 0
        self._overdue = self._entered = False
        self._before: Any = None

    def __enter__(self) -> None:
        self._before, self._entered = sys.gettrace(), True
        sys.settrace(self._trace)

    def __exit__(self, *details: object) -> None:
        self._entered = False
        sys.settrace(self._before)

    def _trace(self, frame: FrameType, event: str, _: Any) -> Any:
        if not self._in_call() or not _is_students(frame):
            return None
        if event == "call" and _jumps_on_the_spot(frame.f_code):
            frame.f_trace_opcodes = True
        self._events += 1
        if self._overdue or self._events % _EVENTS_PER_POLL == 0:
            self._overdue = self._is_overdue(frame)
        if self._overdue:
            raise self._new_stop()  # kept in no variable, which would put off its finalizer
        return self._trace

    def _new_stop(self) -> Stopped:
        stop = Stopped()
        weakref.finalize(stop, self._switch_on_again)
        return stop

    def _switch_on_again(self) -> None:
        if not self._entered:
            return
        # sys.settrace reaches only new calls, so the frames that are running are told one by one.
        for frame in outwards(inspect.currentframe()):
            if self._in_call() and _is_students(frame):
                frame.f_trace = self._trace
        sys.settrace(self._trace)


def outwards(frame: FrameType | None) -> Iterator[FrameType]:
    """Yield the frames from this one out to the watchdog's `run`, which began the check."""
    while frame and frame.f_code.co_qualname != "Watchdog.run":
        yield frame
        frame = frame.f_back


def _is_students(frame: FrameType) -> bool:
    module = frame.f_globals.get("__name__", "")
    is_library = module.startswith(_LIBRARIES) or module == "weakref"
    return not is_library and frame.f_code.co_filename != EDITED


@lru_cache(maxsize=64)
def _jumps_on_the_spot(code: CodeType) -> bool:
    """Whether it holds a loop such as `while True: pass`, which never comes to a new line."""
    steps = dis.get_instructions(code)
    return any(step.opcode in dis.hasjrel and step.argval == step.offset for step in steps)

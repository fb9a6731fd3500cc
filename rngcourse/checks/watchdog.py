"""Stopping code that never ends, without signals, which Windows lacks, and even without threads."""

import builtins
import contextlib
import ctypes
import dis
import inspect
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any, TypeVar

from .verdict import Refused, Wrong

T = TypeVar("T")

# Processor time, so that a busy machine gives the same verdict as an idle one. The limit on a
# call is short because an endless loop that appends to a list also eats memory.
SECONDS_PER_CALL = 2.0
SECONDS_PER_CHECK = 20.0
# Code that waits uses no processor, so the clock on the wall counts too, at this discount.
_WAITING = 20
# Without threads the code is traced, and is probably in a browser. Both slow it down.
_TRACED = 6
_POLL = 0.05
_EVENTS_PER_POLL = 50
# A longer time between two polls is no loop: in a browser it may be the download of SciPy.
_LONGEST_STEP = 0.5
_LIBRARIES = ("rngcourse.", "numpy", "scipy", "importlib", "_frozen")


class Stopped(BaseException):
    """Not an Exception, so that a student's `except Exception` does not swallow it."""


class Interruption(BaseException):
    """A diagnosis raised from inside the student's code. Its words follow the call's."""

    def __init__(self, words: str, kind: type[Wrong] = Refused) -> None:
        super().__init__(words)
        self.kind = kind


class Watchdog:
    """Raises `Stopped` in the calling thread when a call, or the whole check, overruns."""

    def __init__(self, answers: Iterable[Any] = ()) -> None:
        self.call: tuple[object, float] | None = None
        """While the student's code runs: what identifies that call, and its allowance."""
        self._scopes = [answer.__globals__ for answer in answers if inspect.isfunction(answer)]
        self._running = False
        self._timed: object = None
        self._polled = self._in_call = self._in_check = 0.0

    def run(self, work: Callable[[], T]) -> T:
        with self._no_waiting(), contextlib.ExitStack() as guard:
            try:
                guard.enter_context(self._watched())
            except RuntimeError:  # no thread can be started
                guard.enter_context(self._traced())
            self._running = True
            try:
                return work()
            finally:
                self._running = False

    @property
    def is_spent(self) -> bool:
        """Whether the calls together have used up the time, though no one of them was endless."""
        return self._in_check > SECONDS_PER_CHECK

    def _overrun(self, now: float, frame: FrameType | None) -> bool:
        call, step = self.call, min(now - self._polled, _LONGEST_STEP)
        self._polled = now
        # A first `import scipy.stats` can take seconds, and is no endless loop.
        if call is None or not self._running or _is_importing(frame):
            return False
        self._in_call = self._in_call + step if call is self._timed else 0
        self._timed = call
        self._in_check += step
        return self._in_call > call[1] * SECONDS_PER_CALL or self.is_spent

    @contextlib.contextmanager
    def _watched(self) -> Iterator[None]:
        finished, thread = threading.Event(), threading.get_ident()

        def clock() -> float:
            return time.process_time() + time.monotonic() / _WAITING

        def watch() -> None:
            while not finished.wait(_POLL):
                frame = sys._current_frames().get(thread)  # noqa: SLF001 (documented)
                # Repeated at each poll, in case a bare `except:` caught the last one.
                if self._overrun(clock(), frame):
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        ctypes.c_ulong(thread), ctypes.py_object(Stopped)
                    )

        self._polled = clock()
        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()

    @contextlib.contextmanager
    def _traced(self) -> Iterator[None]:
        events, overdue = 0, False

        def trace(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal events, overdue
            if self.call is None or frame.f_globals.get("__name__", "").startswith(_LIBRARIES):
                return None
            if event == "call" and _jumps_on_the_spot(frame.f_code):
                frame.f_trace_opcodes = True
            events += 1
            if overdue or events % _EVENTS_PER_POLL == 0:
                overdue = self._overrun(time.monotonic() / _TRACED, frame)
            if overdue:
                raise Stopped(_OnRelease(resume))
            return trace

        def resume() -> None:
            """Python stops tracing once a tracer raises, and a bare `except:` may carry on."""
            if self._running:
                for frame in _outwards(inspect.currentframe()):
                    frame.f_trace = trace if self.call else None
                sys.settrace(trace)

        self._polled, before = time.monotonic() / _TRACED, sys.gettrace()
        sys.settrace(trace)
        try:
            yield
        finally:
            sys.settrace(before)

    @contextlib.contextmanager
    def _no_waiting(self) -> Iterator[None]:
        """Make the student's `sleep` return at once, and refuse `input`, under any name."""
        thread, sleep, ask = threading.get_ident(), time.sleep, builtins.input

        def is_student() -> bool:
            return self.call is not None and threading.get_ident() == thread

        def no_sleep(seconds: float) -> None:
            if not is_student():
                sleep(seconds)

        def no_input(*args: Any) -> str:
            if is_student():
                raise Interruption("waits for `input()`. Work from the arguments alone.")
            return ask(*args)

        swaps = [
            (scope, name, value)
            for scope in [vars(time), vars(builtins), *self._scopes]
            for name, value in list(scope.items())
            if value is sleep or value is ask
        ]
        for scope, name, value in swaps:
            scope[name] = no_sleep if value is sleep else no_input
        try:
            yield
        finally:
            for scope, name, value in swaps:
                scope[name] = value


class _OnRelease:
    """Acts when the exception that holds it has been caught and let go."""

    def __init__(self, action: Callable[[], None]) -> None:
        self._action = action

    def __del__(self) -> None:
        self._action()


@lru_cache(maxsize=64)
def _jumps_on_the_spot(code: CodeType) -> bool:
    """Whether it holds a loop such as `while True: pass`, which never comes to a new line."""
    steps = dis.get_instructions(code)
    return any(step.opcode in dis.hasjrel and step.argval == step.offset for step in steps)


def _outwards(frame: FrameType | None) -> Iterator[FrameType]:
    """Yield the frames of the check, from this one out."""
    while frame and frame.f_code is not Watchdog.run.__code__:
        yield frame
        frame = frame.f_back


def _is_importing(frame: FrameType | None) -> bool:
    return any(f.f_code.co_filename.startswith("<frozen importlib") for f in _outwards(frame))

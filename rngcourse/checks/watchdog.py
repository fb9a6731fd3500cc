"""Stopping code that never ends, without signals, which Windows lacks, and even without threads."""

import builtins
import contextlib
import ctypes
import inspect
import math
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from types import FrameType
from typing import Any, TypeVar

from .._language import tr
from .tracer import Stopped, Tracer, outwards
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
# A longer time between two polls is no loop: in a browser it may be the download of SciPy.
_LONGEST_STEP = 0.5


class Interruption(BaseException):
    """A diagnosis raised from inside the student's code."""

    def __init__(self, words: str, kind: type[Wrong] = Refused) -> None:
        super().__init__(words)
        self.kind = kind


class Watchdog:
    """Raises `Stopped` in the calling thread when a call, or the whole check, overruns."""

    def __init__(self, answers: Iterable[Any] = ()) -> None:
        self.call: tuple[object, float] | None = None
        """While the student's code runs: what identifies that call, and its allowance."""
        self._scopes = [answer.__globals__ for answer in answers if inspect.isfunction(answer)]
        self.deadline = math.inf
        """A processor time after which any call is stopped, however short."""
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

    def run_edited(self, work: Callable[[], T]) -> T:
        """Run work that is nearly all the student's code, as one call of it."""
        self.call = (work, 1)
        try:
            return self.run(work)
        finally:
            self.call = None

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
        too_long = self._in_call > call[1] * SECONDS_PER_CALL
        return too_long or self.is_spent or time.process_time() > self.deadline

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

    def _traced(self) -> Tracer:
        def clock() -> float:
            return time.monotonic() / _TRACED

        self._polled = clock()
        return Tracer(lambda: self.call is not None, lambda frame: self._overrun(clock(), frame))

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
                raise Interruption(
                    tr("Your code waits for `input()`. Work from the arguments alone.")
                )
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


def _is_importing(frame: FrameType | None) -> bool:
    return any(f.f_code.co_filename.startswith("<frozen importlib") for f in outwards(frame))

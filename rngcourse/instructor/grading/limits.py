"""Limits on the time and the memory that a notebook may take, on every system.

Code is interrupted where that can be done. Where it cannot, its process is ended, and the runner
starts the notebook again without the statement that was running.
"""

import faulthandler
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

import psutil

MEMORY = 4 * 2**30
SYSTEM_LIMITS_MEMORY = sys.platform == "linux"
_GRACE = 5
_POLL = 0.1


@contextmanager
def time_limit(seconds: int, log: IO[bytes]) -> Iterator[threading.Event]:
    """Interrupt the code after `seconds`. If that fails, write in `log` and end the process."""
    overran, finished = threading.Event(), threading.Event()

    def interrupt(*details: object) -> None:
        if not finished.is_set():
            overran.set()
            raise KeyboardInterrupt("it ran out of time")

    def ring() -> None:
        delay = seconds
        while not finished.wait(delay):
            signal.raise_signal(signal.SIGINT)  # unlike `interrupt_main`, this ends a sleep
            delay = 1

    faulthandler.dump_traceback_later(seconds + _GRACE, exit=True, file=log)
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, interrupt)
        threading.Thread(target=ring, daemon=True).start()
    else:  # unlike a thread, this can stop one enormous multiplication
        signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield overran
    finally:
        finished.set()
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_REAL, 0)
        faulthandler.cancel_dump_traceback_later()


def limit_own_memory() -> None:
    """On Linux, have a request for too much raise MemoryError."""
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # there is a lower limit already
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))


@contextmanager
def memory_watch(pid: int) -> Iterator[threading.Event]:
    """On other systems, end the process if it takes too much. The event says that it did."""
    exceeded, finished = threading.Event(), threading.Event()

    def watch() -> None:
        while not finished.wait(_POLL):
            with suppress(psutil.Error):
                # In a virtual environment on Windows, the process only launches the real Python.
                launcher = psutil.Process(pid)
                for process in [launcher, *launcher.children(recursive=True)]:
                    used = process.memory_info()
                    promised = getattr(used, "pagefile", 0)  # on Windows, in RAM or paged out
                    if max(used.rss, promised) > MEMORY:
                        exceeded.set()
                        process.kill()

    if not SYSTEM_LIMITS_MEMORY:
        threading.Thread(target=watch, daemon=True).start()
    try:
        yield exceeded
    finally:
        finished.set()

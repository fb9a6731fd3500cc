"""Noticing that a student's code calls on the package, however the tool was imported."""

import contextlib
import inspect
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from operator import attrgetter
from types import FrameType
from typing import Any

from .._language import tr
from .watchdog import Interruption

_PACKAGE = __name__.partition(".")[0]


class Tools:
    """Classes, functions and modules, named as they follow `rc.`: "LCG", "quality.ks"."""

    def __init__(self, names: Sequence[str]) -> None:
        self._prefixes = {_full_name(attrgetter(n)(import_module(_PACKAGE))): n for n in names}

    def __len__(self) -> int:
        return len(self._prefixes)

    @contextlib.contextmanager
    def refused(self) -> Iterator[None]:
        """Interrupt afterwards if any of the tools ran, whatever else happened."""
        prefixes, used = tuple(self._prefixes), []

        def notice(frame: FrameType, event: str, _: Any) -> None:
            if event == "call":
                name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}."
                if name.startswith(prefixes):
                    used.append(name)

        try:
            with profiled(notice):
                yield
        finally:
            if used:
                tool = next(self._prefixes[p] for p in prefixes if used[0].startswith(p))
                raise Interruption(
                    tr(
                        "Your code leaves the work to the package's "
                        "own `rc.{tool}`. Now write it yourself.",
                        tool=tool,
                    )
                )


@contextlib.contextmanager
def profiled(notice: Callable[[FrameType, str, Any], None]) -> Iterator[None]:
    """Have Python report each call and each return."""
    before = sys.getprofile()
    sys.setprofile(notice)
    try:
        yield
    finally:
        sys.setprofile(before if callable(before) else None)


def _full_name(tool: Any) -> str:
    if inspect.ismodule(tool):
        return f"{tool.__name__}."
    return f"{tool.__module__}.{tool.__qualname__}."

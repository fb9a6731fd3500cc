"""Running a student's code, so that whatever it does comes back as a sentence."""

import contextlib
import inspect
import io
import linecache
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from types import FrameType
from typing import Any

from .._language import tr
from .._words import abridged
from . import trial
from .crashes import crashed, stuck
from .lent import LentSource, uniforms_only
from .quoting import quoted_line, shown
from .sizes import is_tangled
from .tools import Tools, profiled
from .tracer import Stopped, outwards
from .verdict import Refused, Wrong
from .watchdog import Interruption, Watchdog

_LONGEST_STREAM = 10**6
# Watching for tools slows a call, so the thousands that make up a sample go unwatched.
_WATCHED_CALLS = 30


class Unwritten(Exception):
    """The function raised NotImplementedError."""


class StudentFunction:
    """What a judge receives in place of the student's function. Call it as usual."""

    def __init__(
        self,
        function: Callable[..., Any],
        name: str,
        watchdog: Watchdog,
        ruled_out: Tools | None = None,
    ) -> None:
        self.__name__ = name
        self.calls = 0
        self.remark = ""
        """To be said even if it is right."""
        self.has_drawn = False
        self.is_slow = False
        """Whether a judge has had to make do with a smaller sample."""
        self._ruled_out = ruled_out
        self._function = function
        self._watchdog = watchdog

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return self.run(args, keywords)

    def run(self, args: Sequence[Any], keywords: dict[str, Any], patience: float = 1) -> Any:
        """Call the function, allowing it `patience` times the usual time."""
        self.calls += 1
        try:
            try:
                self._watchdog.call = (args, patience)
                if self._ruled_out and self.calls <= _WATCHED_CALLS and patience == 1:
                    with self._ruled_out.refused():
                        result = self._result(args, keywords)
                else:
                    result = self._result(args, keywords)
            finally:
                self._watchdog.call = None
        except NotImplementedError:
            raise Unwritten from None
        except Interruption as error:
            raise error.kind(str(error)) from None
        except (Exception, SystemExit, Stopped) as error:
            raise self._explained(error, args, keywords) from None
        if result is None:
            name, call = self.__name__, self.written(args, keywords)
            raise Wrong(
                tr("`{name}` can end without a `return` that gives a value.", name=name),
                evidence=tr("{call} returned None.", call=call),
            )
        if type(result) is not float and is_tangled(result):
            call = self.written(args, keywords)
            raise Wrong(
                tr(
                    "{call} returned a list that holds itself, or too many lists to read.",
                    call=call,
                )
            )
        return result

    def _result(self, args: Sequence[Any], keywords: dict[str, Any]) -> Any:
        result = self._function(*args, **keywords)
        return list(islice(result, _LONGEST_STREAM)) if hasattr(result, "__next__") else result

    def variables(self, args: Sequence[Any]) -> dict[str, Any]:
        """Call the function, and return its variables and its helpers' as they ended."""
        found: dict[str, Any] = {}

        def note(frame: FrameType, event: str, _: Any) -> None:
            is_named = frame.f_code.co_name.isidentifier()  # unlike a comprehension
            if event == "return" and is_named and frame.f_globals is self._scope:
                found.update({k: v for k, v in frame.f_locals.items() if k.isidentifier()})

        with profiled(note):
            self.run(args, {}, patience=4)
        return {k: v for k, v in found.items() if k not in self.parameters}

    @property
    def _scope(self) -> dict[str, Any] | None:
        return getattr(inspect.unwrap(self._function), "__globals__", None)

    @cached_property
    def parameters(self) -> list[str]:
        with contextlib.suppress(TypeError, ValueError):
            return list(inspect.signature(self._function).parameters)
        return []

    def written(self, args: Sequence[Any], keywords: dict[str, Any] | None = None) -> str:
        named = (f"{name}={shown(value)}" for name, value in (keywords or {}).items())
        return f"{self.__name__}({', '.join([*map(shown, args), *named])})"

    def _explained(self, error: BaseException, args: Sequence[Any], named: dict[str, Any]) -> Wrong:
        if trial.current():
            return Wrong(trial.FAILS)
        name, calls, call = self.__name__, self.calls, self.written(args, named)
        if isinstance(error, Stopped) and self._watchdog.is_spent:
            return Refused(
                tr(
                    "`{name}` may be right, but it is too slow to judge: time ran out "
                    "at call {calls:,}. Does each call repeat work that is needed once?",
                    name=name,
                    calls=calls,
                )
            )
        if isinstance(error, Stopped):
            return Wrong(
                tr(
                    "A loop in your code never ends, or does far too much work. {call} "
                    "had not finished after several seconds, so it was stopped.",
                    call=call,
                ),
                code=stuck(error, self._scope),
            )
        if _is_rng_as_seed(error, args):
            return Refused(
                tr("{call} hands `rng` to another library.", call=call), evidence=uniforms_only()
            )
        return crashed(error, call, self._scope)


def _is_rng_as_seed(error: BaseException, args: Sequence[Any]) -> bool:
    """Whether SciPy or NumPy has turned down the lent `rng` as a `random_state` or a seed."""
    lent = any(isinstance(arg, LentSource) for arg in args)
    return lent and bool(re.search(r"'rng' cannot be used to seed|^SeedSeq.* not rng", str(error)))


class Chatter(io.StringIO):
    """The first few lines that the student's code prints, and its first warning.

    A check calls a function thousands of times, and nbgrader gives no marks to a cell that
    writes to stderr, so neither stream may reach the notebook.
    """

    _warning = ""

    def write(self, text: str) -> int:
        if self.tell() < 1000:
            super().write(text[:1000])
        return len(text)

    @contextlib.contextmanager
    def collected(self) -> Iterator[None]:
        with (
            contextlib.redirect_stdout(self),
            contextlib.redirect_stderr(self),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", RuntimeWarning)
            warnings.showwarning = self._note
            yield

    def _note(self, message: Warning | str, *details: Any, **more: Any) -> None:
        if self._warning:
            return
        self._warning = tr("Python warned: {message}", message=message)
        for frame in outwards(inspect.currentframe()):
            source = linecache.getline(frame.f_code.co_filename, frame.f_lineno)
            if frame.f_globals.get("__name__") == "__main__" and source:
                self._warning += "\n" + quoted_line(frame.f_lineno, frame.f_code.co_name, source)
                return

    def lines(self) -> list[str]:
        printed = [tr("printed: {line}", line=line[:100]) for line in self.getvalue().splitlines()]
        return [*filter(None, [self._warning]), *abridged(printed[:5], len(printed))]

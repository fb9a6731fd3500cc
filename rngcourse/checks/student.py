"""Running a student's code, so that whatever it does comes back as a sentence."""

import contextlib
import inspect
import io
import re
import traceback
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from types import FrameType
from typing import Any

import numpy as np

from .._words import abridged, number
from .lent import UNIFORMS_ONLY, LentSource
from .tools import Tools, profiled
from .verdict import Refused, Wrong
from .watchdog import Interruption, Stopped, Watchdog

_LONGEST_STREAM = 10**6
_DEEPEST = 4
TANGLED = "a list that holds itself, or lists within lists many times over."
# Watching for tools slows a call, so the thousands that make up a sample go unwatched.
_WATCHED_CALLS = 30


class Unwritten(Exception):
    """The function raised NotImplementedError."""


def is_tangled(value: Any) -> bool:
    """Whether lists lie within lists too deeply to be read, as when one holds itself."""
    level = [value] if isinstance(value, list | tuple) else []
    for _ in range(_DEEPEST):
        inner = {id(x): x for each in level for x in each if isinstance(x, list | tuple)}
        if not (level := list(inner.values())):
            return False
    return True


def shown(value: Any) -> str:
    """Write a value briefly, as a student would type it."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        items = ", ".join(abridged([shown(item) for item in value[:8]], len(value)))
        text = f"[{items}]" if isinstance(value, list) else f"({items})"
    elif isinstance(value, float):
        short = f"{value:.10g}"
        # A value a hair from a whole number, such as 1 - 2**-53, must not pass for it.
        exact = float(short) == value or float(short).is_integer() or abs(value) > 1e10
        text = repr(value) if exact else short
    elif isinstance(value, int) and value.bit_length() > 200:
        text = number(value)
    elif callable(value):
        text = getattr(value, "__name__", "function").strip("<>")
    else:
        text = repr(value)
        text = type(value).__name__ if " at 0x" in text else text
    return text if len(text) <= 160 else text[:160] + "…"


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
            raise error.kind(f"{self.written(args, keywords)} {error}") from None
        except Stopped:
            if self._watchdog.is_spent:
                raise Refused(
                    f"`{self.__name__}` may be right, but it is too slow to judge: time ran out "
                    f"after {self.calls:,} calls. Does each call repeat work that is needed once?"
                ) from None
            raise Wrong(
                f"{self.written(args, keywords)} had not finished after several seconds, so it "
                "was stopped. Is there a loop that never ends, or one with far too many steps?"
            ) from None
        except (Exception, SystemExit) as error:
            call = self.written(args, keywords)
            if _is_rng_as_seed(error, args):
                raise Refused(f"{call} hands `rng` to another library. {UNIFORMS_ONLY}") from None
            raise self._explained(error, call) from None
        if result is None:
            call = self.written(args, keywords)
            raise Wrong(f"{call} returned None: it ended without a `return` that gives a value.")
        if type(result) is not float and is_tangled(result):
            raise Wrong(f"{self.written(args, keywords)} returned {TANGLED}")
        return result

    def _result(self, args: Sequence[Any], keywords: dict[str, Any]) -> Any:
        result = self._function(*args, **keywords)
        return list(islice(result, _LONGEST_STREAM)) if hasattr(result, "__next__") else result

    def variables(self, args: Sequence[Any]) -> dict[str, Any]:
        """Call the function, and return its variables and its helpers' as they ended."""
        found: dict[str, Any] = {}

        def note(frame: FrameType, event: str, _: Any) -> None:
            if event == "return" and frame.f_globals is self._scope:
                found.update({k: v for k, v in frame.f_locals.items() if k.isidentifier()})

        with profiled(note):
            self.run(args, {}, patience=4)
        return {k: v for k, v in found.items() if k not in self.parameters and not is_tangled(v)}

    @property
    def _scope(self) -> dict[str, Any] | None:
        return getattr(inspect.unwrap(self._function), "__globals__", None)

    @property
    def parameters(self) -> list[str]:
        with contextlib.suppress(TypeError, ValueError):
            return list(inspect.signature(self._function).parameters)
        return []

    def written(self, args: Sequence[Any], keywords: dict[str, Any] | None = None) -> str:
        named = (f"{name}={shown(value)}" for name, value in (keywords or {}).items())
        return f"{self.__name__}({', '.join([*map(shown, args), *named])})"

    def _explained(self, error: BaseException, call: str) -> Wrong:
        what = f"{type(error).__name__}: {str(error)[:300]}".rstrip(": .")
        frames = [
            f for f in traceback.walk_tb(error.__traceback__) if f[0].f_globals is self._scope
        ]
        if not frames:
            return Wrong(f"The check calls {call}, and that failed with {what}.")
        (place,) = traceback.StackSummary.extract(iter(frames[-1:]))
        inside = "" if place.name.startswith("<") else f", in {place.name}"
        code = f"line {place.lineno}{inside}:  {place.line}"
        return Wrong(f"{call} stopped with {what}.", code=code)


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
        self._warning = self._warning or f"Python warned: {message}"

    def lines(self) -> list[str]:
        printed = [f"printed: {line[:100]}" for line in self.getvalue().splitlines()]
        return [*filter(None, [self._warning]), *abridged(printed[:5], len(printed))]

"""What the keyword `rng=` accepts, and the one way uniforms are taken from it."""

import inspect
import itertools
import numbers
from collections.abc import Callable, Iterator, Sized
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .. import _inputs
from .._language import tr, tr_plural
from .base import Generator


class Source(Protocol):
    def random(self, size: Any, /) -> Any: ...


class SingleSource(Protocol):
    def random(self) -> float: ...


AnySource = Source | SingleSource | Callable[[], float] | Iterator[float]
Rng = AnySource | int | None


class Checked:
    """Base of the package's own wrappers round a source, whose uniforms need no second check."""

    def random(self, size: int) -> NDArray[np.float64]:
        raise NotImplementedError


class OneAtATime(Checked):
    """An iterator of uniforms, given the method `.random(size)`."""

    def __init__(self, uniforms: Iterator[Any]) -> None:
        self._uniforms = uniforms

    def up_to(self, count: int) -> NDArray[np.float64]:
        """Return the next `count` uniforms, or as many as are left."""
        return np.fromiter(map(_uniform, itertools.islice(self._uniforms, count)), float)

    def random(self, size: int) -> NDArray[np.float64]:
        u = self.up_to(size)
        missing = size - len(u)
        if missing:
            raise ValueError(
                tr_plural(
                    "The iterator ran out: at least {n:,} more uniform would be needed.",
                    "The iterator ran out: at least {n:,} more uniforms would be needed.",
                    missing,
                )
            )
        return u


def _uniform(value: Any) -> float:
    if not isinstance(value, float | numbers.Number):
        message = tr(
            "The generator must give one number at a time, not {value!r:.60}.", value=value
        )
        if is_source(value):
            message += " " + tr("Call the function, and pass what it returns.")
        raise TypeError(message)
    if not 0 <= value <= 1:  # type: ignore[operator]
        message = tr("The generator gave {value}, which is not between 0 and 1.", value=value)
        if isinstance(value, numbers.Integral):
            message += " " + tr("Divide its integers by m.")
        raise ValueError(message)
    return float(value)  # type: ignore[arg-type]


def is_source(thing: Any) -> bool:
    """Whether `thing` makes numbers, rather than holds them."""
    flows = isinstance(thing, Iterator) and not isinstance(thing, Sized)
    return flows or callable(getattr(thing, "random", None)) or callable(thing)


def _accepts(function: Callable[..., Any], *arguments: int) -> bool:
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        return False
    except ValueError:  # a compiled function that does not say
        pass
    return True


def as_source(rng: Any) -> Source:
    """Return `rng` as something with `.random(size)`; a seed or `None` starts NumPy's default."""
    if isinstance(rng, Generator | np.random.Generator | Checked):
        return rng
    if rng is None:
        return np.random.default_rng()
    if isinstance(rng, numbers.Real):
        return np.random.default_rng(_inputs.whole(tr("The seed given as rng"), rng))
    if is_source(rng) and not isinstance(rng, type):
        method = getattr(rng, "random", None)
        if callable(method) and _accepts(method, 1):
            return rng
        if isinstance(rng, Iterator) and not callable(method):
            return OneAtATime(rng)
        function = method if callable(method) else rng
        if _accepts(function):
            return OneAtATime(itertools.starmap(function, itertools.repeat(())))
    raise TypeError(
        tr(
            "rng must be a seed or a generator: rc.generator('minstd'), random.Random(1), an "
            "iterator, or a function of no arguments that returns one uniform. It is "
            "{rng!r:.60}.",
            rng=rng,
        )
    )


def draw(source: Source, count: int) -> NDArray[np.float64]:
    """Take exactly `count` uniforms, checking those of a source that we do not know."""
    _inputs.shape(count)
    if isinstance(source, Generator | np.random.Generator | Checked):
        return source.random(count)
    try:
        u = np.array(source.random(count), dtype=float)
    except TypeError as error:
        raise TypeError(
            tr(
                "rng.random({count}) must return {count} numbers: {error}.",
                count=count,
                error=error,
            )
        ) from error
    if u.shape != (count,):
        raise ValueError(
            tr(
                "rng.random({count}) returned shape {shape}, not {count} numbers.",
                count=count,
                shape=u.shape,
            )
        )
    outside = ~((u >= 0) & (u <= 1))
    if outside.any():
        raise ValueError(
            tr("rng.random gave {value}, which is not between 0 and 1.", value=u[outside][0])
        )
    return u

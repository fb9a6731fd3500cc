"""What an exercise knows of the right way to write its function."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

Parts = Mapping[str, Callable[..., Any]]


@dataclass(frozen=True)
class Method:
    outline: str
    """What any right answer must do. It is said when no fault can be named or located."""
    parts: Parts = field(default_factory=dict)
    """From a label, such as "a standard normal value", to a function that makes such a thing.

    It takes the arguments of the student's function, and may take one more, for which each of
    the student's variables is tried. If it mends an expression, that is where the fault lies.
    """

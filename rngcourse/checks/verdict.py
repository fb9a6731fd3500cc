"""What a check concludes, and how that is shown."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import partial
from typing import TYPE_CHECKING, Any

from .._display import escape
from .._language import tr, tr_later

if TYPE_CHECKING:
    from ..plots import Picture


class Status(Enum):
    CORRECT = tr_later("✓ Correct")
    WRONG = tr_later("✗ Not right yet")
    UNATTEMPTED = tr_later("○ Not attempted yet")
    FAULT = tr_later("⚠ The check failed")
    """An error in the check itself, which says nothing about the answer."""


# Translucent, and never the colour of text, so that they suit the light and the dark theme.
_COLOURS = {
    Status.CORRECT: "0,158,115",
    Status.WRONG: "213,94,0",
    Status.UNATTEMPTED: "128,128,128",
    Status.FAULT: "230,159,0",
}


_NUMBERS = re.compile(r"(?<![\w.])[-−]?\d+(?:[.,\u2009\u202f]\d+)*(?:e[-+]?\d+)?")
_LISTS = re.compile(r"…(?:, …)+")


@dataclass(frozen=True)
class Comparison:
    """How a function is compared with the right one, so that it can be run again beside it."""

    cases: Sequence[tuple[Any, ...]]
    reference: Callable[..., Any]
    steps: Callable[..., Mapping[str, Any]]
    same: Callable[[Any, Any], bool]
    written: Callable[[Sequence[Any]], str]
    worked: Callable[[tuple[Any, ...]], list[str]]
    """Gives the lines that set a case's steps beside the student's variables."""


@dataclass(frozen=True)
class WrongValue:
    """Which answer is a wrong number or list, and what it should have been."""

    name: str
    expected: Any
    working: "partial[Any] | None"
    first_wrong: int
    entry: str
    """How to name the first wrong entry."""


class Wrong(Exception):
    """Raised by a judge. The student reads the message, and then any evidence for it."""

    def __init__(
        self, message: str, picture: "Picture | None" = None, *, code: str = "", evidence: str = ""
    ) -> None:
        super().__init__(sentences(message, evidence))
        self.lead, self.evidence = message.strip(), evidence
        self.picture = picture
        self.code = code
        self.steps: list[str] = []
        """The failing case worked through, to be shown unless the faulty line is found."""
        self.comparison: Comparison | None = None
        self.value: WrongValue | None = None


def sentences(*parts: str) -> str:
    """Join whole sentences, leaving out the empty ones."""
    return " ".join(part.strip() for part in parts if part)


class Recognised(Wrong):
    """The answer is one of the author's known mistakes, so the diagnosis has named the cause."""


class Evident(Wrong):
    """The diagnosis says enough, as for a crash or a wrong form, so the method is not gone over."""


class Refused(Wrong):
    """The answer uses a tool or a method that is ruled out, so there is no slip to look for."""


@dataclass(frozen=True, repr=False)
class Verdict:
    label: str
    status: Status
    message: str = ""
    code: str = ""
    """Lines to set in a fixed font: the line that failed, and what the code printed."""
    picture: "Picture | None" = None
    lead: str = ""
    """The part of the message that names the fault, if there is more to the message than that."""

    @property
    def diagnosis(self) -> str:
        """What is wrong, with the numbers left out, so that like mistakes can be counted."""
        if self.status is not Status.WRONG:
            return ""
        return _LISTS.sub("…", _NUMBERS.sub("…", self.lead or self.message))

    @property
    def _headline(self) -> str:
        return f"{tr(self.status.value)} ({self.label})."

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self._headline, self.message, self.code]))

    def _repr_html_(self) -> str:
        colour = _COLOURS[self.status]
        box = (
            f"border-left:5px solid rgb({colour});background-color:rgba({colour},0.12);"
            "padding:0.5em 0.9em;max-width:55em;line-height:1.5"
        )
        plain = "margin:0.4em 0 0;padding:0;background-color:transparent;white-space:pre-wrap"
        code = f'<pre style="{plain}">{escape(self.code)}</pre>' if self.code else ""
        message = re.sub("`([^`]+)`", r"<code>\1</code>", escape(self.message))
        headline = f"<strong>{escape(self._headline)}</strong>"
        return f'<div style="{box}">{headline} {message}{code}</div>'

"""Notes on a submission, which the marker reads in English and the student in their language."""

from dataclasses import dataclass, field
from typing import Any

from ..._language import current_language, speaking, tr


@dataclass(frozen=True)
class Note:
    """A sentence that is translated, and has its fields filled in, only where it is shown."""

    text: str
    fields: dict[str, Any] = field(default_factory=dict)
    translations: dict[str, str] = field(default_factory=dict)
    """By language, for an error's message, which comes with its fields already filled in."""

    def __str__(self) -> str:
        return self.translations.get(current_language()) or tr(self.text, **self.fields)


def note(text: str, **fields: Any) -> Note:
    """Give `text` through `tr_later`, so that it is in the catalogues."""
    return Note(text, fields)


def stored_notes(stored: list[Any]) -> list[Note]:
    """Release 37ac824 stored each as a finished sentence."""
    return [Note(each) if isinstance(each, str) else Note(**each) for each in stored]


def usable_language(language: str) -> str:
    """Return English in place of a language that this copy of the course lacks."""
    try:
        with speaking(language):
            return language
    except ValueError:
        return "en"

"""How results show themselves, in a notebook and in plain text."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from ._language import tr

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def escape(text: str) -> str:
    """Make `text` show as typed: neither the browser nor MathJax may interpret it."""
    return html.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


class Phrase(str):
    """A name with fields, which is English to a program and is translated by `shown`."""

    template: str
    fields: dict[str, Any]

    def __new__(cls, template: str, /, **fields: Any) -> Self:
        phrase = super().__new__(cls, template.format(**fields) if fields else template)
        phrase.template, phrase.fields = template, fields
        return phrase

    def __str__(self) -> str:
        """Printing a name is showing it."""
        return shown(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


def shown(name: str) -> str:
    """Translate a name that the API keeps in English, such as a result's."""
    if not isinstance(name, Phrase):
        return tr(name)
    fields = {
        key: shown(value) if isinstance(value, str) else value for key, value in name.fields.items()
    }
    return tr(name.template, **fields)


@dataclass(frozen=True)
class Summary:
    """A headline, an optional table, and notes under it."""

    headline: str
    rows: Sequence[Sequence[str]] = ()
    header: Sequence[str] = ()
    notes: Sequence[str] = ()

    def text(self) -> str:
        table = [self.header, *self.rows] if self.header else self.rows
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
        return "\n".join([self.headline, *lines, *self.notes])

    def html(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            cells = (f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in row)
            return f"<tr>{''.join(cells)}</tr>"

        head = f"<thead>{line('th', self.header)}</thead>" if self.header else ""
        body = "".join(line("td", row) for row in self.rows)
        style = "margin:0.4em 0;font-size:inherit;table-layout:auto"
        table = f'<table style="{style}">{head}<tbody>{body}</tbody></table>' if body else ""
        notes = "".join(f"<div>{escape(note)}</div>" for note in self.notes)
        return f"<div><strong>{escape(self.headline)}</strong>{table}{notes}</div>"


class Displayed:
    """Base of everything that shows itself through a `Summary`.

    Declare a result as ``@dataclass(frozen=True, repr=False)``, so that this repr is kept.
    """

    def _summary(self) -> Summary:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

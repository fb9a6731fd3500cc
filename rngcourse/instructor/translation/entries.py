"""One piece of English, and what its translation must keep."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

CODE = "code"
"""The context of a string or a comment in a notebook's code."""

_FIELD = re.compile(r"@\{[^{}\n]+\}|(?<!\{)\{[^{}\n]+\}")
_FORMULA = re.compile(r"\$\$.+?\$\$|\$(?:\\.|[^$\\])+\$", re.DOTALL)
_WORDS_IN_FORMULA = re.compile(r"\\text\{[^{}]*\}")
_LINK = re.compile(r"\]\(([^)\s]+)\)|(https?://[^\s)>]+)")
_MARKUP = re.compile(r"</?[a-z]+[^<>]*>|^#+ |\*\*", re.MULTILINE)
_CODE_SPAN = re.compile(r"`[^`]*`")
_GROUP = re.compile(r"(?<=\d)[,\u202f](?=\d{3}(?!\d))")


class Entry(NamedTuple):
    text: str
    plural: str | None = None
    context: str | None = None

    @property
    def key(self) -> tuple[str | None, str]:
        """Wrapping a paragraph afresh does not make it another paragraph."""
        return self.context, " ".join(self.text.split())

    @property
    def forms(self) -> tuple[str, ...]:
        return (self.text,) if self.plural is None else (self.text, self.plural)


def differences(entry: Entry, translation: tuple[str, ...]) -> Iterator[str]:
    """Say what the translation has changed that it should have kept."""
    if entry.context and entry.context.startswith("a regular expression"):
        return
    for place, text in enumerate(translation):
        english = entry.forms[min(place, len(entry.forms) - 1)]
        for name, find in _KEPT.items():
            wanted, found = Counter(find(english)), Counter(find(text))
            if wanted != found:
                lost, added = list(wanted - found), list(found - wanted)
                yield f"its {name} differ from the English: it lacks {lost} and adds {added}"
        if entry.context == CODE and _quoting(text) != _quoting(english):
            yield "it must keep the quotation marks, backslashes and single line of the English"


def _fields(text: str) -> set[str]:
    """A translation may use a field twice. Braces in a formula are no field."""
    in_sheet = {field for field in _FIELD.findall(text) if field.startswith("@")}
    return in_sheet | set(_FIELD.findall(_FORMULA.sub("", text)))


def _formulas(text: str) -> set[str]:
    formulas = (_WORDS_IN_FORMULA.sub("", f) for f in _FORMULA.findall(_CODE_SPAN.sub("", text)))
    return {"".join(formula.replace("{,}", r"\,").split()) for formula in formulas}


def _numerals(text: str) -> list[str]:
    prose = _LINK.sub("", _FIELD.sub(" ", _FORMULA.sub(" ", text)))
    return re.findall(r"[0-9]+(?:\.[0-9]+)?", _GROUP.sub("", prose))


def _links(text: str) -> list[str]:
    return [file or address for file, address in _LINK.findall(text)]


def _markup(text: str) -> list[str]:
    """Tags, headings and bold type, and the columns of a table's row."""
    plain = _CODE_SPAN.sub("", _FORMULA.sub("", text))
    return _MARKUP.findall(plain) + (re.findall(r"\|", plain) if text.startswith("|") else [])


def _quoting(text: str) -> tuple[int, int, int, bool]:
    return text.count('"'), text.count("\\"), text.count("{") + text.count("}"), "\n" in text


_KEPT: dict[str, Callable[[str], set[str] | list[str]]] = {
    "fields": _fields,
    "formulas": _formulas,
    "numerals": _numerals,
    "links": _links,
    "marks of layout": _markup,
}

"""What a student reads, in their language.

Every message is written in English as a whole sentence with named fields, and goes through `tr`:

>>> tr("The period is {period:,}.", period=2048)
'The period is 2,048.'

A translation is a gettext catalogue, such as es/messages.mo. docs/languages.md has the rules.
"""

import gettext
import string
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

MESSAGES = "messages.mo"
_PACKAGE = Path(__file__).resolve().parent
# Where a language's folder is: in an installed package, and in a checkout.
_HOMES = (_PACKAGE / "course" / "material", _PACKAGE.parent)

# One for the whole process, because a lab may be answered on another thread than its cell's.
_language = "en"
_catalogue: gettext.NullTranslations | None = None


def set_language(language: str) -> None:
    """Show labs, results and checks in this language from now on, such as "es" or "en".

    A translated notebook does this for itself. Names and values in code are always English.
    """
    global _language, _catalogue
    _catalogue = None if language == "en" else _load(language)
    _language = language


def current_language() -> str:
    return _language


@contextmanager
def speaking(language: str) -> Iterator[None]:
    before = _language
    set_language(language)
    try:
        yield
    finally:
        set_language(before)


def tr(text: str, /, **fields: Any) -> str:
    """Translate `text`, and fill in its fields as `str.format` does."""
    if _catalogue is not None and text:
        text = _catalogue.gettext(text)
    return _filled(text, fields) if fields else text


def tr_plural(one: str, many: str, count: int, /, **fields: Any) -> str:
    """Choose the sentence that suits `count`, which is also the field `n` unless that is given."""
    if _catalogue is None:
        text = one if count == 1 else many
    else:
        text = _catalogue.ngettext(one, many, int(count))
    return _filled(text, {"n": count, **fields})


def tr_context(context: str, text: str, /, **fields: Any) -> str:
    """Translate words that have several senses. `context` tells a translator which is meant."""
    if _catalogue is not None:
        text = _catalogue.pgettext(context, text)
    return _filled(text, fields) if fields else text


def tr_later(text: str, /) -> str:
    """Put `text` in the catalogues but leave it English: `tr` is applied where it is shown."""
    return text


def formatted(value: Any, spec: str = ",") -> str:
    """Like `format`, but with digits grouped as the language groups them."""
    text = format(value, spec)
    return regrouped(text) if "," in spec else text


def regrouped(digits: str) -> str:
    """In many languages 2,000 reads as two."""
    return digits.replace(",", tr_context("between groups of three digits", ","))


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return formatted(value, format_spec)


def _filled(text: str, fields: dict[str, Any]) -> str:
    return text.format(**fields) if _catalogue is None else _Formatter().format(text, **fields)


@cache
def _load(language: str) -> gettext.NullTranslations:
    found = {
        path.parent.name: path for home in _HOMES for path in home.glob(f"[a-z][a-z]/{MESSAGES}")
    }
    if language not in found:
        known = ", ".join(["en", *sorted(found)])
        raise ValueError(f"This copy of the course has no language {language!r}. It has: {known}.")
    with found[language].open("rb") as file:
        return gettext.GNUTranslations(file)

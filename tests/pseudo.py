"""A made-up language, in which whatever is still English was never translated.

with pseudo_language():
    assert english_in(lab.reading) == []
"""

import gettext
import re
from contextlib import contextmanager

from exercise_harness import COURSE

from rngcourse import _language
from rngcourse.instructor.translation.catalogues import wanted_messages

_KNOWN = set()


def _disguised(text):
    """Turn every letter outside the fields into §. Text that no catalogue lists stays as it is."""
    if not _KNOWN:
        catalogues = wanted_messages(COURSE, "qq").values()
        _KNOWN.update(form for entries in catalogues for entry in entries for form in entry.forms)
    if text not in _KNOWN:
        return text
    return re.sub(r"(\{[^{}]*\})|[A-Za-z]", lambda found: found[1] or "§", text)


class _Pseudo(gettext.NullTranslations):
    def gettext(self, message):
        return _disguised(message)

    def ngettext(self, one, many, count):
        return _disguised(one if count == 1 else many)

    def pgettext(self, context, message):
        return "\u202f" if message == "," else _disguised(message)


@contextmanager
def pseudo_language():
    load = _language._load
    _language._load = lambda language: _Pseudo() if language == "qq" else load(language)
    try:
        with _language.speaking("qq"):
            yield
    finally:
        _language._load = load


def english_in(text, names=()):
    """Return the words of three letters or more, and the numbers grouped by commas.

    Code in backticks may be English, and so may `names`, such as those of generators.
    """
    prose = re.sub(r"`[^`]*`", "", text)
    words = re.findall(r"[A-Za-z][A-Za-z0-9_]{2,}|[0-9],[0-9]{3}(?![0-9])", prose)
    return [word for word in words if word not in names]

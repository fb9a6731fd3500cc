"""Passing each piece of English in a Markdown source through a function, and keeping the rest.

A piece is a paragraph, a heading, a table's row, or a string or comment in a block of Python.
The same walk collects the pieces and applies their translations, so the two cannot disagree.
"""

import re
from collections.abc import Callable

from .entries import CODE, Entry

Translate = Callable[[Entry], str]

_PIECE = re.compile(
    r"""
      ^(?P<opening>(?P<fence>`{3,}|~{3,})(?P<kind>\w*)[^\n]*\n)(?P<code>.*?)^(?P=fence)[ ]*$
    | (?P<mark>^(?:<!--[^\n]*|-->[ ]*)$)
    | (?P<part>^\#\#\#[ ](?:Hint|Reasoning|Answer|A[ ]good[ ]answer|What[ ]to[ ]notice)[ ]*$)
    | (?P<line>^(?:\#+[ ]|\|)[^\n]*)
    | (?P<paragraph>^[ ]*\S[^\n]*(?:\n(?!`{3}|~{3}|<!--|-->|\#+[ ]|\|)[ ]*\S[^\n]*)*)
    """,
    re.MULTILINE | re.DOTALL | re.VERBOSE,
)
_IN_CODE = re.compile(
    r'''
      @\{[^{}\n]+\}
    | (?P<hash>\#[ ]*)(?P<comment>[^\n]*)
    | (?P<quote>"""|"|')(?P<string>(?:\\.|@\{[^{}\n]+\}|.)*?)(?P=quote)
    ''',
    re.DOTALL | re.VERBOSE,
)
_WRAP = re.compile(r"(?<!\$\$)\n *(?![ >*<-]|\d+\. |\$\$)")  # a line's end that means nothing
_ONLY_IN_ENGLISH = re.compile(r"\\text\{|\d(?:,|\{,\})\d{3}")  # words in a formula; 1,000
_EXERCISE_ID = re.compile(r"(.*?)( *\{#\w+\} *)?")
_NOT_WORDS = re.compile(r"@?\{[^{}]*\}|`[^`]*`|</?[a-z][^<>]*>|\]\([^)]*\)|\\[A-Za-z]+")
_FORMULA = re.compile(r"\$\$.+?\$\$|\$[^$]+\$", re.DOTALL)


def translated(text: str, translate: Translate) -> str:
    def piece(found: re.Match[str]) -> str:
        if found["kind"] == "python":
            return found["opening"] + translated_code(found["code"], translate) + found["fence"]
        if found["line"]:
            words, id = _EXERCISE_ID.fullmatch(found["line"]).groups("")  # type: ignore[union-attr]
            return _prose(words, translate) + id
        return _prose(found[0], translate) if found["paragraph"] else found[0]

    return _PIECE.sub(piece, text)


def translated_code(code: str, translate: Translate) -> str:
    def piece(found: re.Match[str]) -> str:
        text = found["comment"] or found["string"] or ""
        if not _has_words(text) or text.startswith(("noqa", "fmt:", "type:")):
            return found[0]
        words = translate(Entry(text, context=CODE))
        if found["comment"]:
            return found["hash"] + words
        return found["quote"] + words + found["quote"]

    return _IN_CODE.sub(piece, code)


def entries_in(text: str) -> list[Entry]:
    entries = []

    def collect(entry: Entry) -> str:
        entries.append(entry)
        return entry.text

    translated(text, collect)
    return entries


def _prose(text: str, translate: Translate) -> str:
    is_worded = _ONLY_IN_ENGLISH.search(text) or _has_words(_FORMULA.sub("", text))
    return translate(Entry(_WRAP.sub(" ", text))) if is_worded else text


def _has_words(text: str) -> bool:
    return bool(re.search(r"[A-Za-z]{2}", _NOT_WORDS.sub("", text)))

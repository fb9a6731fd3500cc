"""What a student or a marker typed, as HTML in which every word of it can be read."""

import html
import re

from bs4 import BeautifulSoup

from ..._language import tr
from ...course.cells import Cell
from ..export.prose import to_html

_CODE = r"(?P<ticks>`+|~~~).+?(?P=ticks)"
_FORMULA = r"""\$\$(?P<dollars>.+?)\$\$
    | \\\\?\[(?P<brackets>.+?)\\\\?\]
    | (?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}.+?\\end\{(?P=name)\})
    | \\\\?\((?P<round>.+?)\\\\?\)
    | \$(?P<dollar>(?:\\.|(?!\n\s*\n)[^$\\])+)\$(?!\d)  # but not as in "$5 or $6"
"""
# Markdown takes "a<m and k>0" for a tag and "a*x + b*y" for italics. These few tags are meant.
_MEANT = r"<br\s*/?> | <img\s[^<>]*src=[^<>]*> | <(?P<tag>su[bp]|[bi]|em|strong)>[^<>$]*</(?P=tag)>"
_SIGNS = r"\\?[<$] | (?<=[\w)])\*+(?=[\w(])"
_FLAGS = re.DOTALL | re.VERBOSE
_IN_MARKDOWN = re.compile(
    rf"(?P<kept>{_CODE} | {_MEANT}) | {_FORMULA} | (?P<sign>{_SIGNS})", _FLAGS
)
_IN_PLAIN_TEXT = re.compile(rf"(?P<kept>{_CODE}) | {_FORMULA} | (?P<sign>\\\$)", _FLAGS)
_PLACE = re.compile("\ue002([0-9]+)\ue003")
# Words that Markdown rightly does not show: a picture, a tag, a list's number, a fence's language.
_MARK_UP = re.compile(r"!\[[^]]*\]\([^)]*\)|<[^<>]*>|^\s*\d+[.)] |^\s*(```|~~~).*|&#?\w+;", re.M)
_WORD = re.compile(r"[^\W_]+")


def comment_html(text: str) -> str:
    """Plain text, apart from its formulas."""
    text, pieces = _set_aside(_IN_PLAIN_TEXT, text)
    return _put_back(html.escape(text), pieces)


def answer_html(cell: Cell) -> str:
    as_typed = f"<pre>{html.escape(cell.source)}</pre>"
    if cell.is_code:
        return as_typed
    try:
        text, pieces = _set_aside(_IN_MARKDOWN, cell.source)
        rendered = inert(to_html(text, cell.attachments, strict=False))  # type: ignore[arg-type]
        shown = BeautifulSoup(rendered, "html.parser").get_text()
        is_whole = all(word in shown for word in _WORD.findall(_MARK_UP.sub(" ", text)))
        rendered = _put_back(rendered, pieces)
    except Exception:  # a student's text may hold anything, and must not cost them the page
        return as_typed
    return rendered if is_whole else rendered + as_typed


def inert(fragment: str) -> str:
    """Close the tags that were left open, and remove what would load, run or restyle anything."""
    soup = BeautifulSoup(fragment, "html.parser")
    for element in soup.select("script, style, link, iframe, meta, base, object, embed"):
        element.extract()
    for element in soup.select("plaintext, textarea"):
        element.name = "pre"
    for picture in soup.select('img:not([src^="data:"])'):
        name = picture.get("src")
        picture.replace_with(tr("[A picture that is not in the notebook: {name}]", name=name))
    return str(soup)


def _set_aside(pattern: re.Pattern[str], text: str) -> tuple[str, list[str]]:
    """Put a numbered place for each formula and sign. Return the text, and the HTML of each."""
    pieces = []

    def place(found: re.Match[str]) -> str:
        if found["kept"]:
            return found[0]
        sign = found["sign"]
        pieces.append(html.escape(sign.removeprefix("\\")) if sign else _formula(found))
        return f"\ue002{len(pieces) - 1}\ue003"

    return pattern.sub(place, re.sub("[\ue000-\ue003]", "", text)), pieces


def _put_back(text: str, pieces: list[str]) -> str:
    return _PLACE.sub(lambda place: pieces[int(place[1])], text)


def _formula(found: re.Match[str]) -> str:
    inline = found["dollar"] or found["round"]
    tex = inline or found["dollars"] or found["brackets"] or found["environment"]
    tex = re.sub(r"(?<!\\)%", r"\\%", tex)  # which would hide the rest of the line
    typeset = to_html(f"${tex}$" if inline else f"$${tex}$$", strict=False)
    typeset = typeset.strip().removeprefix("<p>").removesuffix("</p>")
    is_one_formula = typeset.startswith("<math") and typeset.endswith("</math>")
    if is_one_formula and typeset.count("</math>") == 1:
        return typeset
    return f"<code>{html.escape(found[0])}</code>"

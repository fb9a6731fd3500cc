"""Markdown to HTML, with each formula as MathML, which browsers draw with no script."""

import re

from math_core import LatexError, LatexToMathML
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

from ..._display import escape
from ...course.errors import CourseError

_FORMULA = re.compile(
    r"""(?P<ticks>`+|~~~).+?(?P=ticks) | \\\\?\$  # code and escaped dollars are passed over
    | \$\$(?P<display>.+?)\$\$
    | (?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}.+?\\end\{(?P=name)\})
    | \$(?P<inline>(?:\\.|(?!\n\s*\n)[^$\\])+)\$""",
    re.DOTALL | re.VERBOSE,
)
_QUOTE_MARKS = re.compile(r"\n[ \t]*>")
_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_PLACE = re.compile("\ue000([0-9]+)\ue001")
# In math-core each unclosed bracket doubles the time, and very deep nesting crashes Python.
_LONGEST, _DEEPEST = 2000, 16
_BRACKET = re.compile(r"([(\[{]|\\l(?:angle|floor|ceil|brac))|[)\]}]|\\r(?:angle|floor|ceil|brac)")
_TEX = LatexToMathML(annotation=True, fancy_error=False, allow_unreliable_rendering=True)


def to_html(markdown: str, attachments: NotebookNode | None = None, *, strict: bool = True) -> str:
    """Render `markdown`. A bad formula is an error if `strict`, and is otherwise shown as typed."""
    # As in JupyterLab, formulas are set aside first. So they may stand inside HTML, and a `|` in
    # one does not end a table's cell.
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        tex = found["display"] or found["environment"] or found["inline"]
        if not tex:
            return "&#36;" if found[0].endswith("$") else found[0]
        if markdown[: found.start()].rpartition("\n")[2].lstrip().startswith(">"):
            tex = _QUOTE_MARKS.sub("\n", tex)
        try:
            formulas.append(_mathml(tex, display=not found["inline"]))
        except CourseError:
            if strict:
                raise
            formulas.append(f"<code>{escape(found[0])}</code>")
        return f"\ue000{len(formulas) - 1}\ue001"

    renderer = IPythonRenderer(escape=False, exclude_anchor_links=True, attachments=attachments)
    html = MarkdownWithMath(renderer).render(_FORMULA.sub(set_aside, markdown))
    return _PLACE.sub(lambda place: formulas[int(place[1])], html.replace("&amp;#36;", "$"))


def _deepest_nesting(tex: str) -> int:
    depth = deepest = 0
    for opening in _BRACKET.findall(tex):
        depth = depth + 1 if opening else max(depth - 1, 0)
        deepest = max(deepest, depth)
    return deepest


def _mathml(tex: str, display: bool) -> str:
    if len(tex) > _LONGEST or _deepest_nesting(tex) > _DEEPEST:
        start = tex[:40]
        raise CourseError(f"the formula ${start}... is too long, or too deeply nested.")
    # MathJax allows a tag in any formula; math-core, like LaTeX, only in an environment.
    tagged = tex if tex.startswith("\\begin") else _TAG.sub(r"\\qquad\\text{(\1)}", tex)
    try:
        return _TEX.convert_with_local_state(tagged, displaystyle=display)
    except LatexError as error:
        raise CourseError(f"the formula ${tex}$ cannot be typeset. At character {error}") from None

"""A student's feedback: one page, which needs no network whatever the student has written."""

import html
from collections.abc import Iterator
from functools import cache

from ..._language import current_language, speaking, tr, tr_plural
from ..._words import listed
from ..export.page import TEMPLATES
from ..export.prose import to_html
from .notes import usable_language
from .results import MISSING, Item
from .tally import Score, Tally
from .typeset import answer_html, comment_html, inert

# The browser enforces this, so it also covers what a student's own HTML asks for.
_NO_REQUESTS = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
h2 {display: flex; justify-content: space-between; gap: 1em; font-size: 1.2em}
h2 span {white-space: nowrap}
.total {font-size: 1.3em}
blockquote {white-space: pre-wrap}
section:last-child {margin-bottom: 3em}
"""


def feedback_page(tally: Tally) -> str:
    with speaking(usable_language(tally.language)):
        return _page(tally)


def _page(tally: Tally) -> str:
    name = tally.student.name
    title = html.escape(tr("Feedback for {name}", name=name))
    dropped = [label for result in tally.counted for label in result.dropped]
    notes = [
        *tally.notes,
        *(tr("Exercise {label} counts for nobody.", label=label) for label in dropped),
    ]
    body = [
        f"<h1>{title}</h1>",
        *_total(tally),
        _comment(tally.comment),
        _list(notes),
        *(_exercise(score) for score in tally.scores if tally.total is not None),
    ]
    head = (
        '<meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_NO_REQUESTS}">'
        f'<meta name="viewport" content="width=device-width"><title>{title}</title>'
        f"<style>{_style()}</style>"
    )
    lines = [
        "<!DOCTYPE html>",
        f'<html lang="{current_language()}"><head>{head}</head><body>',
        *body,
        "</body></html>\n",
    ]
    return "\n".join(filter(None, lines))


def _total(tally: Tally) -> Iterator[str]:
    if tally.total is None:
        yield _headline(tr("Not marked."))
        return
    total, out_of = f"{tally.total:g}", tally.out_of
    if tally.waiting:
        yield _headline(tr("Total so far: {total} of {out_of}.", total=total, out_of=out_of))
    else:
        yield _headline(tr("Total: {total} of {out_of}.", total=total, out_of=out_of))
    if len(tally.lessons) > 1:
        yield _list([_subtotal(lesson, tally.part(lesson)) for lesson in tally.lessons])
    if tally.adjustment:
        adjustment = f"{tally.adjustment:+g}".replace("-", "−")
        yield _paragraph(
            tr("The total includes an adjustment of {adjustment}.", adjustment=adjustment)
        )
    if tally.waiting:
        labels = listed(item.label for item in tally.waiting)
        yield _paragraph(tr("Still to be marked by a person: {labels}.", labels=labels))


def _subtotal(lesson: str, part: Tally) -> str:
    if part.total is None:
        return tr("Sheet {lesson}: not marked.", lesson=lesson)
    total, out_of = f"{part.total:g}", part.out_of
    return tr("Sheet {lesson}: {total} of {out_of}.", lesson=lesson, total=total, out_of=out_of)


def _exercise(score: Score) -> str:
    item = score.item
    title = _question(item.own_title or item.title).removeprefix("<p>").strip().removesuffix("</p>")
    parts = [f"<section><h2><div>{item.label} {title}</div> <span>{_mark(score)}</span></h2>"]
    parts += _work(item)
    if item.automatic is not None and score.typed.mark is not None:
        parts.append(_paragraph(tr("A person set this mark, in place of the automatic one.")))
    parts += [_comment(score.typed.comment), "</section>"]
    return "\n".join(filter(None, parts))


def _mark(score: Score) -> str:
    out_of = score.item.marks
    if score.mark is not None:
        mark = f"{score.mark:g}"
        return tr("{mark} of {out_of}", mark=mark, out_of=out_of)
    return tr_plural("{n} mark, still to be given", "{n} marks, still to be given", out_of)


def _work(item: Item) -> Iterator[str]:
    if item.question:
        summary, question = tr("The question"), _question(item.own_question or item.question)
        yield f"<details><summary>{summary}</summary>{question}</details>"
    for cell in item.work:
        yield _question(tr(cell.source)) if cell.role == MISSING else answer_html(cell)
    if item.is_written and item.automatic == 0:
        yield _paragraph(tr("No answer was given."))
    for error in dict.fromkeys(item.errors):
        yield f'<pre class="output">{html.escape(error)}</pre>'
    yield inert(item.verdict)


def _comment(text: str) -> str:
    lead = tr("Comment.")
    return f"<blockquote><strong>{lead}</strong> {comment_html(text)}</blockquote>" if text else ""


def _headline(sentence: str) -> str:
    return f'<p class="total"><strong>{html.escape(sentence)}</strong></p>'


def _paragraph(sentence: str) -> str:
    return f"<p>{html.escape(sentence)}</p>"


def _list(sentences: list[str]) -> str:
    items = "".join(f"<li>{html.escape(sentence)}</li>" for sentence in sentences)
    return f"<ul>{items}</ul>" if items else ""


@cache
def _question(markdown: str) -> str:
    try:
        return inert(to_html(markdown, strict=False))
    except Exception:  # that of an exercise which the course has lost is from the student's file
        return f"<pre>{html.escape(markdown)}</pre>"


@cache
def _style() -> str:
    return (TEMPLATES / "page.css").read_text(encoding="utf-8") + _STYLE

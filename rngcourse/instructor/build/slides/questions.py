"""A lab's "Predict, then try" questions as one card, which shows them one at a time.

They are known by their shape, in any language: straight after the lab comes a heading, and under it
questions that begin **1.**, **2.** and so on. The card takes its title from that heading.

A notebook may hold no script, so each page turn is an empty fold, and the style sheet hides what
is before an open one or after a closed one. Where there is no style sheet, as in a handout, the
turns are hidden and the questions simply follow one another.
"""

import re
from collections.abc import Iterable

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ...._language import tr
from .breaks import QUESTIONS, heading_of, is_lab

_QUESTION = re.compile(r"(?m)^(?=\*\*\d+\.\*\*)")


def with_questions_gathered(cells: Iterable[NotebookNode]) -> list[NotebookNode]:
    groups: list[list[NotebookNode]] = []
    for cell in cells:
        if groups and _continues(groups[-1], cell):
            groups[-1].append(cell)
        else:
            groups.append([cell])
    gathered = []
    for first, *asked in groups:
        gathered += [first, *_card(asked)]
    return gathered


def _continues(group: list[NotebookNode], cell: NotebookNode) -> bool:
    """Whether the cell belongs to the questions of the lab that opens the group."""
    if not is_lab(group[0]):
        return False
    if len(group) == 1:
        return heading_of(cell) is not None
    return bool(_QUESTION.match(cell.source))


def _card(cells: list[NotebookNode]) -> list[NotebookNode]:
    _, _, text = "\n\n".join(cell.source for cell in cells).partition("\n")
    lead, *questions = (part.strip() for part in _QUESTION.split(text))
    if not questions:
        return cells
    questions[0] = f"{lead}\n\n{questions[0]}".strip()
    title, total = heading_of(cells[0]), len(questions)
    pages = []
    for number, question in enumerate(questions, 1):
        count = tr("({number} of {total})", number=number, total=total)
        top = f'<p class="rc-count"><strong>{title}</strong> {count}</p>'
        pages.append(f'<div class="rc-question">\n\n{top}\n\n{question}\n\n</div>')
    body = f"\n{_turn()}\n".join(pages)
    return [new_markdown_cell(f'<div class="{QUESTIONS}">\n{body}\n</div>')]


def _turn() -> str:
    forward, back = tr("Next ›"), tr("‹ Back")
    return (
        '<details class="rc-turn" hidden><summary>'
        f'<span class="rc-next">{forward}</span> <span class="rc-back">{back}</span>'
        "</summary></details>"
    )

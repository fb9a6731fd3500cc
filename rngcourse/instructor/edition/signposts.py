"""The text that leads through the course: its title, its contents and each lesson's "Next".

These are found by their shape and their links, so that they are found in any language.
"""

import posixpath
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ..._language import tr
from ...course.files import FIRST_LESSON
from ...course.plan import Plan
from .links import linked_files

_ROW = re.compile(r"^\| *\[[^\]]+\]\((?P<file>\d\d_[^)]+\.ipynb)\) *\|.*$", re.MULTILINE)
_LEAD = re.compile(r"\*\*[^*]+:\*\* ")


@dataclass(frozen=True)
class Signposts:
    plan: Plan
    titles: Mapping[str, str]
    """Of the lessons, by their paths and in teaching order."""
    released: Collection[str]

    def front_page(self, texts: list[str]) -> list[str]:
        """Return the texts of lesson 00's cells. One that is no longer wanted is left empty."""
        if self.plan.title and texts:
            _, newline, rest = texts[0].partition("\n")
            texts = [f"# {as_text(self.plan.title)}{newline}{rest}", *texts[1:]]
        texts = [_ROW.sub(self._row, text) for text in texts]
        return self._in_one_table(texts) if self.plan.lessons else texts

    def with_next(self, name: str, texts: list[str]) -> list[str]:
        """Return the texts of a lesson's cells, with "Next" naming what does come next."""
        for index, text in reversed(list(enumerate(texts))):
            for paragraph in reversed(text.split("\n\n")):
                if _LEAD.match(paragraph) and self._leads_on(name, paragraph):
                    mended = text.replace(paragraph, self._next(name, paragraph))
                    return [*texts[:index], mended, *texts[index + 1 :]]
        return texts

    def _row(self, row: re.Match[str]) -> str:
        """Make the last column of a row of the contents say what is released."""
        if self.plan.solutions is None:
            return row[0]
        start, practice, _ = row[0].rsplit("|", 2)
        if f"exercises/{row['file']}" not in self.released:
            practice = tr("not out yet")
        elif f"solutions/{row['file']}" in self.released:
            practice += "· " + tr("[solutions](../solutions/{name})", name=row["file"])
        return f"{start}| {practice.strip()} |"

    def _in_one_table(self, texts: list[str]) -> list[str]:
        """Put the chosen lessons in one table, in the place of the course's parts."""
        rows = {f"notebooks/{r['file']}": r[0] for text in texts for r in _ROW.finditer(text)}
        table = "\n".join(rows[name] for name in self.titles if name in rows)
        result = []
        for text in texts:
            if not (found := list(_ROW.finditer(text))):
                result.append(text)
                continue
            above, below = text[: found[0].start()], text[found[-1].end() :]
            if table:
                above = re.sub(r"\A## .*", tr("## The lessons"), above)
                result.append(above + table + below)
                table = ""
            else:
                result.append(below.strip())
        return result

    def _leads_on(self, name: str, paragraph: str) -> bool:
        targets = linked_files(paragraph, name)
        return bool(targets) and (name == FIRST_LESSON or _sheet_of(name) in targets)

    def _next(self, name: str, written: str) -> str:
        order = list(self.titles)
        following = order[order.index(name) + 1 :][:1]
        has_sheet = _sheet_of(name) in self.released
        named = [file for file in linked_files(written, name) if file.startswith("notebooks/")]
        is_in_order = named[:1] == following or self.plan.lessons is None
        is_whole = all(file in self.released for file in linked_files(written, name))
        if is_in_order and is_whole:
            return written

        sheet = f"../{_sheet_of(name)}"
        if not following:
            if has_sheet:
                return tr(
                    "**Next:** do the [exercises]({sheet}). This is the last lesson.", sheet=sheet
                )
            return tr("This is the last lesson.")
        lesson = f"[{self.titles[following[0]]}]({posixpath.basename(following[0])})"
        if has_sheet:
            return tr(
                "**Next:** do the [exercises]({sheet}), and then go on to {lesson}.",
                sheet=sheet,
                lesson=lesson,
            )
        return tr("**Next:** {lesson}.", lesson=lesson)


def as_text(title: str) -> str:
    """Write `title` so that neither Markdown, the browser nor MathJax reads anything into it."""

    def entity(sign: re.Match[str]) -> str:
        code = f"&#{ord(sign[0])};"
        # MathJax reads the finished page, but does not look across elements.
        return f"<span>{code}</span>" if sign[0] in "$\\" else code

    return re.sub(r"[<>&*_`~\[\]#|$\\@]|:(?=/)|(?<=www)\.", entity, title)


def _sheet_of(lesson: str) -> str:
    return f"exercises/{posixpath.basename(lesson)}"

"""What the usual row of values looks like, and so what any other row is."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from .cells import THOUSANDS, Row, Uniforms, is_long, number

NUMBER = "0"

_MISSING = re.compile(r"N/?A|[-+]?(NaN|Inf)|NULL|None|#N/[ADV]|#\S+[!?]|#{3,}|Err:\d+", re.I)
_MISTYPED = re.compile(
    r"(?![\[(]0, ?1[\])]|\[,\d+\])"  # not the range (0,1), nor R's column [,1]
    r"\W*(o|[a-z]?\d+)?[.,\uff0e\u066b]+\d+(\S*|.{0,4})"  # O.35, '0.35, 0.3x5
    r"|.*\b0[.,]\d{3,}.*|\d+/\d+|\d{3,}[a-z]\d*",  # about 0.352, 1/3, 207x82
    re.I,
)
_WORD = re.compile(r"[^\W\d_]+")
_RULE = re.compile(r"(?=.{3})[-=_+:|~\s\u2500-\u257f]+|(```|~~~)\w*|\\(hline|\w+rule)")
_COMMENT = re.compile(r"(#+|%|//)(\s|[^\W\d])")
# Names of figures that stand round a sample, in the languages that spreadsheets most often speak.
_FIGURE = re.compile(
    r"\b(mean|average|avg|m[eé]dia|median[ae]?|promedio|moyenne|mittelwert|total|su[m]+[ae]?|som+[ae]"
    r"|var|varian\w+|sd|st\.?d\w*|de[sv]v?i\w+|m[ií]n(im\w+)?|m[aá]x(im\w+)?|count|alpha|alfa|α"
    r"|p.?val\w+|chi\w?|seed|semilla|scalar)\b|[^\W\d_]{3} ?[:=]",
    re.I,
)


class Role(Enum):
    VALUES = auto()
    REMARKED = auto()  # values beside a word such as "max", which are totals if they come last
    FAULTY = auto()  # it stands where values should, so it must not be passed over
    ASIDE = auto()  # a title, a header, a parameter or a total
    EMPTY = auto()  # nothing in the columns being read
    COMMENT = auto()


def form(cell: str) -> str:
    """Reduce a cell to what it shares with its column: 0.35 and NA to "0", and r12 to "r0"."""
    if number(cell) is not None or THOUSANDS.fullmatch(cell) or _MISSING.fullmatch(cell):
        return NUMBER
    return re.sub(r"\d+", NUMBER, cell)


def is_rule(row: Row) -> bool:
    """Whether the row is only a border of the table, or a Markdown fence."""
    return bool(_RULE.fullmatch(row.text))


def names_a_figure(text: str) -> bool:
    return bool(_FIGURE.search(text))


@dataclass(frozen=True)
class Pattern:
    sought: Uniforms
    forms: list[str | None]  # each column's usual form, or None if it has none
    remarks: set[tuple[int, str]]  # each column with each form that recurs in it
    candidates: list[int]  # the columns that could hold the sample
    row_numbers: int | None  # the column that counts the rows
    spacing: int  # 2 if a blank line follows each row

    def usual(self, column: int) -> str | None:
        return self.forms[column] if column < len(self.forms) else ""

    def is_apart(self, above: int, below: int) -> bool:
        return below - above > self.spacing

    def is_usual(self, row: Row) -> bool:
        """Whether the row has numbers just where the usual row has."""
        columns = range(max(len(row.cells), len(self.forms)))
        return all((form(row.cell(i)) == NUMBER) == (self.usual(i) == NUMBER) for i in columns)

    def role(
        self, row: Row, columns: Sequence[int], apart: bool = False, named: Sequence[int] = ()
    ) -> Role:
        """Say what a row is, if the values are in `columns`.

        `apart` is whether a blank line divides it from them, and `named` lists the columns whose
        words are expected.
        """
        cells = [row.cell(i) for i in columns]
        filled = [cell for cell in cells if cell]
        good = sum(self.sought.value(cell) is not None for cell in filled)
        numbered = self.row_numbers is not None and form(row.cell(self.row_numbers)) == NUMBER
        all_good = 0 < good == len(filled)
        bare = len(filled) == len(row.cells) - row.cells.count("") and not apart
        if all_good and (numbered or (bare and self.row_numbers is None)):
            return Role.VALUES
        if _COMMENT.match(row.text) and form(row.cells[0]) not in (NUMBER, self.usual(0)):
            return Role.ASIDE if apart else Role.COMMENT
        if not filled:
            return Role.EMPTY
        if all_good:
            return self._role_of_values(row, columns, apart, named)
        if apart or (_WORD.match(row.text) and names_a_figure(row.text)):
            return Role.ASIDE
        strange = [i for i in self._strange_words(row) if self.usual(i) is not None]
        if any(map(is_attempt, filled)):
            words = sum(len(_WORD.findall(row.cell(i))) for i in strange if i <= columns[-1])
            is_a_sentence = words > 1 and 2 * good <= len(cells) and not numbered
            is_labelled = any(i < columns[0] and self.usual(i) == NUMBER for i in strange)
            return Role.ASIDE if is_a_sentence or is_labelled else Role.FAULTY
        return Role.ASIDE if strange or NUMBER not in map(form, filled) else Role.FAULTY

    def _strange_words(self, row: Row) -> list[int]:
        """Return the columns where the row has words that the other rows of values have not."""
        return [
            i
            for i, cell in enumerate(row.cells)
            if _WORD.search(cell)
            and form(cell) not in (NUMBER, self.usual(i))
            and (i, form(cell)) not in self.remarks
        ]

    def _role_of_values(
        self, row: Row, columns: Sequence[int], apart: bool, named: Sequence[int]
    ) -> Role:
        """Tell values from a total or a parameter, by the words that the usual row lacks."""
        role = Role.VALUES
        for i in self._strange_words(row):
            if i > columns[-1] + 1 or form(row.cell(i + 1)) == NUMBER != self.usual(i + 1):
                continue  # the label of another table's number
            usual = self.usual(i)
            telling = names_a_figure(" ".join(row.cells[i : i + 2])) or (
                apart and usual is not None
            )
            if usual == NUMBER and i < columns[0]:
                if telling or i not in self.candidates:
                    return Role.ASIDE
            elif i > columns[0]:
                role = Role.REMARKED if telling and usual in ("", NUMBER) else role
            elif i in named or usual is None:
                role = Role.REMARKED if telling else role
            else:
                return Role.ASIDE if telling else Role.FAULTY
        if self.row_numbers is not None:  # and this row has none
            return Role.ASIDE if apart else Role.FAULTY
        lacks_a_number = any(not row.cell(i) and self.usual(i) == NUMBER for i in range(columns[0]))
        return Role.REMARKED if apart and lacks_a_number else role


def is_attempt(cell: str) -> bool:
    """Whether the cell is a value, or was meant as one. It must not pass for a heading."""
    if (value := number(cell)) is not None:
        return not value.is_integer()
    return bool(_MISSING.fullmatch(cell) or _MISTYPED.fullmatch(cell))


def find_pattern(head: list[Row], sought: Uniforms) -> Pattern:
    """Let the rows vote, each as often as it has values, so that stray figures are outvoted."""
    # With no values at all, the block of numbers is still found, to say what is wrong with it.
    for counts in sought.is_evidence, lambda cell: number(cell) is not None, is_attempt:
        if voters := [(row, n) for row in head if (n := sum(map(counts, row.cells)))]:
            break
    else:
        raise ValueError("The file holds no numbers.")
    rows = [row for row, _ in voters]
    columns = [[row.cell(i) for row in rows] for i in range(max(row.width for row in rows))]
    forms = [_usual_form(cells, [votes for _, votes in voters]) for cells in columns]
    # A stream that has collapsed to 0 gives no evidence, but its rows are still numbered.
    valued = [row for row in head if any(sought.value(cell) is not None for cell in row.cells)]
    counting = [
        i
        for i, cells in enumerate(columns)
        if _counts_up(cells) or _counts_up([row.cell(i) for row in valued])
    ]
    tally = {i: sum(map(counts, cells)) for i, cells in enumerate(columns)}
    if any(n for i, n in tally.items() if i not in counting):
        tally = {i: n for i, n in tally.items() if i not in counting}
    most = max(tally.values())

    def could_be_the_sample(i: int) -> bool:
        misfits = sum(number(c) is not None and sought.value(c) is None for c in columns[i])
        long = is_long(tally[i], most) or (tally[i] > 0 and forms[i] == NUMBER)
        return tally[i] == most or (long and misfits <= max(tally[i] // 10, min(tally[i] - 1, 1)))

    candidates = list(filter(could_be_the_sample, tally))
    row_numbers = next((i for i in counting if i < candidates[0]), None)
    steps = Counter(below.line - above.line for above, below in pairwise(rows))
    spacing = steps.most_common(1)[0][0] if len(rows) > 3 else 1
    found = Counter((i, form(cell)) for i, cells in enumerate(columns) for cell in cells)
    remarks = {(i, word) for (i, word), n in found.items() if n > 1 and forms[i] != NUMBER}
    return Pattern(sought, forms, remarks, candidates, row_numbers, max(spacing, 1))


def _usual_form(cells: list[str], votes: list[int]) -> str | None:
    tally: Counter[str] = Counter()
    for cell, n in zip(cells, votes, strict=True):
        tally[form(cell)] += n
    if 2 * tally[NUMBER] >= sum(votes):
        return NUMBER
    usual, n = tally.most_common(1)[0]
    return usual if n >= (0.75 if usual else 0.5) * sum(votes) else None


def _counts_up(cells: list[str]) -> bool:
    whole = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 20]
    steps = sum(b - a == 1 for a, b in pairwise(whole))
    return 2 * len(whole) > len(cells) and 3 * steps >= 2 * (len(whole) - 1) > 0

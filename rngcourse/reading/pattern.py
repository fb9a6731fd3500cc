"""What the usual row of values looks like, learnt from the first rows of a file."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from .._language import tr
from .cells import Row, Uniforms, is_long, number
from .forms import NUMBER, WORD, form, is_attempt


@dataclass(frozen=True)
class Pattern:
    """For rows such as `1,35,0.35,ok`, the forms are "0", "0", "0" and "ok".

    Column 0 has the row numbers, and column 2 is the only candidate.
    """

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

    def is_numbered(self, row: Row) -> bool:
        return self.row_numbers is not None and form(row.cell(self.row_numbers)) == NUMBER

    def is_usual(self, row: Row) -> bool:
        """Whether the row has numbers just where the usual row has."""
        columns = range(max(len(row.cells), len(self.forms)))
        return all((form(row.cell(i)) == NUMBER) == (self.usual(i) == NUMBER) for i in columns)

    def is_usual_but_for_its_value(self, row: Row) -> bool:
        """Whether it is like `35,oops` above `81,0.81`, or `r1 = oops` above `r2 = 0.81`."""
        others = [i for i, usual in enumerate(self.forms) if usual and i not in self.candidates]
        return (
            any(NUMBER in form(row.cell(i)) for i in others)
            and all(form(row.cell(i)) == self.usual(i) for i in others)
            and any(WORD.search(row.cell(i)) for i in self.candidates)
        )

    def strange_words(self, row: Row) -> list[int]:
        """Return the columns where the row has words that the other rows of values have not."""
        return [
            i
            for i, cell in enumerate(row.cells)
            if WORD.search(cell)
            and form(cell) not in (NUMBER, self.usual(i))
            and (i, form(cell)) not in self.remarks
        ]


def find_pattern(head: list[Row], sought: Uniforms) -> Pattern:
    """Let the rows vote, each as often as it has values, so that stray figures are outvoted."""
    earns_a_vote = _what_earns_a_vote(head, sought)
    rows = [row for row in head if any(map(earns_a_vote, row.cells))]
    votes = [sum(map(earns_a_vote, row.cells)) for row in rows]
    columns = [[row.cell(i) for row in rows] for i in range(max(row.width for row in rows))]
    forms = [_usual_form(cells, votes) for cells in columns]

    # A stream that has collapsed to 0 earns no votes, but its rows are still numbered.
    valued = [row for row in head if any(sought.value(cell) is not None for cell in row.cells)]
    counting = [
        i
        for i, cells in enumerate(columns)
        if _counts_up(cells) or _counts_up([row.cell(i) for row in valued])
    ]
    # A column 1, 2, 3 is the sample only if no other column could be.
    tally = {i: sum(map(earns_a_vote, cells)) for i, cells in enumerate(columns)}
    if any(count for i, count in tally.items() if i not in counting):
        tally = {i: count for i, count in tally.items() if i not in counting}
    most = max(tally.values())
    candidates = [
        i
        for i, count in tally.items()
        if count == most or _is_a_shorter_sample(columns[i], forms[i], count, most, sought)
    ]
    row_numbers = next((i for i in counting if i < candidates[0]), None)
    return Pattern(sought, forms, _remarks(columns, forms), candidates, row_numbers, _spacing(rows))


def _what_earns_a_vote(head: list[Row], sought: Uniforms) -> Callable[[str], bool]:
    """A value does. Failing that, what is most like one does, so that its fault can be named."""

    def is_a_number(cell: str) -> bool:
        return number(cell) is not None

    for test in (sought.is_evidence, is_a_number, is_attempt):  # 0.35, then 35, then O.35
        if any(test(cell) for row in head for cell in row.cells):
            return test
    raise ValueError(tr("The file holds no numbers."))


def _usual_form(cells: list[str], votes: list[int]) -> str | None:
    """Numbers and blanks need half of the votes, and a word three quarters."""
    tally: Counter[str] = Counter()
    for cell, count in zip(cells, votes, strict=True):
        tally[form(cell)] += count
    if tally[NUMBER] >= sum(votes) / 2:
        return NUMBER
    commonest, count = tally.most_common(1)[0]
    share_needed = 0.75 if commonest else 0.5
    return commonest if count >= share_needed * sum(votes) else None


def _counts_up(cells: list[str]) -> bool:
    """Whether most are whole numbers and two steps in three add 1, as in 1, 2, 3, 5."""
    whole = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 20]
    if len(whole) < 2 or len(whole) <= len(cells) / 2:
        return False
    steps = [after - before for before, after in pairwise(whole)]
    return 3 * steps.count(1) >= 2 * len(steps)


def _is_a_shorter_sample(
    cells: list[str], usual: str | None, values: int, most: int, sought: Uniforms
) -> bool:
    """Whether a column with fewer values than the fullest is a sample too.

    0.2, 0.7, 1.5, 0.4 is a sample with a slip in it. 0.2, 3.1, 1.5, 2.4 is something else.
    """
    long_enough = is_long(values, most) or (values > 0 and usual == NUMBER)
    misfits = sum(number(cell) is not None and sought.value(cell) is None for cell in cells)
    allowed = max(values // 10, 1) if values > 1 else 0
    return long_enough and misfits <= allowed


def _remarks(columns: list[list[str]], forms: list[str | None]) -> set[tuple[int, str]]:
    """A word that comes twice in a column of words, such as "rejected", is nothing strange."""
    found = Counter((i, form(cell)) for i, cells in enumerate(columns) for cell in cells)
    return {(i, word) for (i, word), count in found.items() if count > 1 and forms[i] != NUMBER}


def _spacing(rows: list[Row]) -> int:
    if len(rows) <= 3:
        return 1
    steps = Counter(below.line - above.line for above, below in pairwise(rows))
    commonest, _ = steps.most_common(1)[0]
    return max(commonest, 1)  # printed lists may share a line

"""Where the values start, what the columns are called, and which of them to read."""

import re
from dataclasses import dataclass
from itertools import dropwhile, takewhile

from .._words import listed
from .cells import Integers, Row, Uniforms, decimals, number
from .pattern import NUMBER, Pattern, Role, find_pattern, form, is_attempt, is_rule, names_a_figure

# Names that programs give the columns of one matrix: V1, Var1, Column 1. But gen1 is a generator.
_ANONYMOUS = re.compile(
    r"[\W\d_]*([^\W\d]|(va[rl]|col|spalte|field|unnamed|n[uú]m|rand|rnd|aleat|unif|dat|row)\D*)?"
    r"[\W\d_]*",
    re.I,
)
_SIZE = re.compile(r"\d{1,8}( \d{1,8})?")  # 200, or 20 10
_IN_THE_BLOCK = Role.VALUES, Role.REMARKED, Role.FAULTY


@dataclass(frozen=True)
class Layout:
    pattern: Pattern
    above: list[Row]
    top: list[Row]  # the first rows of the block
    headers: list[Row]  # the row nearest the values first; it may give units, below the names
    width: int
    can_shift: bool  # a stray comma or space makes a new cell
    size: Row | None  # a first line that is no value, but may say how many follow
    notes: list[str]

    def names(self, column: int) -> list[str]:
        return [name for row in self.headers if (name := row.cell(column))]

    @property
    def filled(self) -> list[int]:
        """The columns that hold anything, row numbers apart."""
        columns = {i for row in self.top for i, cell in enumerate(row.cells) if cell}
        return sorted({*columns, *self.pattern.candidates} - {self.pattern.row_numbers})

    @property
    def numeric(self) -> list[int]:
        return [i for i in self.filled if self.pattern.usual(i) == NUMBER]

    def choose(self, column: int | str | None) -> list[int]:
        """Return the positions of the columns to read, or ask which is meant."""
        table = self._table()
        if column is None:
            if len(table) > 1 and not self._is_one_matrix(table):
                raise ValueError(f"Which column holds the uniforms? {self._choices(table)}")
            return table
        wanted = str(column).strip().casefold()
        named = [i for i in self.filled if wanted in map(str.casefold, self.names(i))]
        numbered = [i for i in self.filled if str(i + 1) == wanted]
        found = named if named and isinstance(column, str) else numbered
        if not found and wanted == "all":
            return table
        if len(found) != 1:
            how_many = "More than one column is" if found else "No column of values is"
            raise ValueError(f"{how_many} called {column!r}. {self._choices(self.filled)}")
        return found

    def _table(self) -> list[int]:
        """The candidates. In a row or two, a 0 or a faulty value does not rule its column out."""
        candidates = self.pattern.candidates
        stems = {self._stem(i) for i in candidates}

        def belongs(i: int) -> bool:
            cells = [row.cell(i) for row in self.top if row.cell(i)]
            if all(self.pattern.sought.value(cell) is not None for cell in cells):
                numbers_one_row = cells == ["1"] and i < candidates[0] and self.above
                return not numbers_one_row and (len(self.top) < 5 or len(candidates) > 1)
            if len(self.top) > 3 or len(candidates) == 1:
                return False
            inside = candidates[0] < i < candidates[-1]
            return inside or any(form(cell) == NUMBER or is_attempt(cell) for cell in cells)

        table = [
            i for i in self.filled if i in candidates or (self._stem(i) in stems and belongs(i))
        ]
        if self.can_shift:  # a cell beyond the usual row is a fault, not a column
            reach = max(len(self.top[0].cells), table[0] + 1)
            return [i for i in table if i < reach or self.pattern.usual(i) == NUMBER]
        return table

    def _stem(self, column: int) -> str:
        return re.sub(r"\d+", NUMBER, " ".join(self.names(column)[:1]))

    def _is_one_matrix(self, table: list[int]) -> bool:
        """Whether the columns are equally long, and nothing names them or the rows as different."""
        names = [[row.cell(i) for i in table] for row in self.headers]
        telling = next((row for row in names if len(set(row)) > 1), [])
        labels = [self.top[0].cell(i) for i in range(table[0])] if len(self.top) > 1 else []
        return (
            len({re.sub(r"\d+", "", name) for name in telling}) <= 1
            and all(map(_ANONYMOUS.fullmatch, telling + labels))
            and all(i in table or (len(self.top) == 1 and i < table[0]) for i in self.numeric)
            and all(2 * sum(bool(row.cell(i)) for row in self.top) >= len(self.top) for i in table)
        )

    def described(self, column: int) -> str:
        if names := self.names(column):
            return f"{column + 1} ({' '.join(names[::-1])!r})"
        first = next((row.cell(column) for row in self.top if row.cell(column)), None)
        return f"{column + 1} ({first:.20}, ...)" if first else str(column + 1)

    def _choices(self, columns: list[int]) -> str:
        shown = [*map(self.described, columns[:10]), *["others"] * (len(columns) > 10)]
        return (
            f"The file has {listed(shown)}. Give a number, a name or 'all' "
            "as column= in Python, or --column on the command line."
        )


def find_layout(head: list[Row], sought: Uniforms, separator: str | None, width: int) -> Layout:
    """Lay out a file from its first rows. `width` is 0 unless they were cut short."""
    head = [row for row in head if not is_rule(row)]
    pattern = find_pattern(head, sought)
    roles = [pattern.role(row, pattern.candidates) for row in head]
    start = _start(head, roles, pattern)
    first, size, notes = head[start], None, []
    if Role.VALUES in roles[start + 1 : start + 2]:
        if _numbers_the_columns(first, head[start + 1]) or _is_seed_row(first, pattern):
            start += 1
        elif start == 0 and first.text == "0" and form(head[1].text) == NUMBER:
            start += not _could_be_zero([row.text for row in head[1:100]], sought)
            taken = "a header, such as pandas writes" if start else "a value, not as a header"
            notes.append(f"The 0 on the first line was taken as {taken}.")
        elif (
            roles[start] is Role.FAULTY
            and pattern.row_numbers is None
            and _SIZE.fullmatch(first.text)
        ):
            size, start = first, start + 1
    block = takewhile(lambda i: roles[i] is not Role.ASIDE, range(start + 1, len(head)))
    top = [head[start], *(head[i] for i in block if roles[i] in _IN_THE_BLOCK)][:20]
    above = head[:start]
    headers = [] if size else _headers(above, top[0], pattern, separator)
    return Layout(
        pattern, above, top, headers, width or top[0].width, separator in (",", " "), size, notes
    )


def _start(head: list[Row], roles: list[Role], pattern: Pattern) -> int:
    """Find the first usual row, and go up from it until a heading is reached."""

    def is_a_parameter(i: int) -> bool:
        """Whether the row is alone between two headings, as 21, 15, 100 is below a, c, m."""
        if i >= len(head) - 2 or roles[i + 1] in _IN_THE_BLOCK or head[i + 1].cell(0).isdecimal():
            return False
        apart = pattern.is_apart(head[i].line, head[i + 1].line)
        if i == 0 or roles[i - 1] in _IN_THE_BLOCK:
            return i == 0 and apart and len(head) > 10
        names = NUMBER not in map(form, head[i + 1].cells) and pattern.forms.count(NUMBER) > 1
        return apart or names or names_a_figure(head[i - 1].text)

    values = [i for i, role in enumerate(roles) if role is Role.VALUES]
    usual = (i for i in values if pattern.is_usual(head[i]) and not is_a_parameter(i))
    others = values or [i for i, role in enumerate(roles) if role in _IN_THE_BLOCK] or [0]
    start = next(usual, others[0])
    for i in reversed(range(start)):
        apart = pattern.is_apart(head[i].line, head[i + 1].line)
        role = pattern.role(head[i], pattern.candidates, apart)
        if role not in _IN_THE_BLOCK:
            break
        start = i
    return start


def _is_seed_row(row: Row, pattern: Pattern) -> bool:
    """Whether it is row 0 of a table i, X, U, without the U that a seed does not have."""
    if pattern.row_numbers is None or row.cell(pattern.row_numbers) != "0":
        return False
    cells = [row.cell(i) for i, usual in enumerate(pattern.forms) if usual == NUMBER]
    uniform = cells[-1] if isinstance(pattern.sought, Integers) else row.cell(pattern.candidates[0])
    return len(cells) > 2 and not re.search(r"\d", uniform)


def _could_be_zero(cells: list[str], sought: Uniforms) -> bool:
    """Whether the values are so coarse, as eighths are, that an exact 0 is no surprise."""
    values = [value for cell in cells if (value := number(cell)) is not None]
    places = max(map(decimals, values), default=0)
    if isinstance(sought, Integers) or places <= 3 or 0 in values:
        return True
    moduli = (m for m in [*range(2, 1025), 2**16] if m * 10**-places < 0.2)
    return any(all(abs(u - round(u * m) / m) <= 10**-places for u in values) for m in moduli)


def _numbers_the_columns(row: Row, below: Row) -> bool:
    """Whether the row is a header such as 1, 2, 3, perhaps after a blank corner."""
    labels = list(dropwhile(lambda cell: not cell, row.cells[: row.width]))
    if len(labels) < 2 and not any(below.cells[: row.width - 1]):
        return False
    if len(labels) > 2:  # 0, 1, 2 cannot be values, however they are written
        labels = [f"{value:g}" if (value := number(cell)) is not None else "" for cell in labels]
    return any(labels == [str(first + i) for i in range(len(labels))] for first in (0, 1))


def _headers(above: list[Row], first: Row, pattern: Pattern, separator: str | None) -> list[Row]:
    candidates = pattern.candidates
    headers: list[Row] = []
    for row in reversed(above):
        if pattern.row_numbers is not None and row.cell(pattern.row_numbers) == "0":
            continue  # the seed's row
        cells = [row.cells[0].lstrip("#% ") or row.cells[0], *row.cells[1:]]
        if separator == " " and cells[0] in ("#", "%") and len(cells) > len(first.cells):
            cells = cells[1:]
        if len(cells) == len(first.cells) - 1 and cells[0] and candidates[0] > 0:
            cells = ["", *cells]  # R leaves out the corner cell
        # A title is not a row of names: it stops short, or has too many words.
        is_title = len(candidates) > 1 and Row(0, cells).width <= candidates[len(candidates) // 2]
        if is_title or (separator == " " and len(cells) != len(first.cells)):
            break
        if headers and (len(headers) == 2 or headers[0].line > row.line + 1):
            break
        headers.append(Row(row.line, cells))
    return headers

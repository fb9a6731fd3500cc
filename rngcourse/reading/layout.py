"""Where the values start, what the columns are called, and which of them to read."""

import re
from dataclasses import dataclass
from itertools import dropwhile, takewhile

from .._language import tr
from .._words import listed
from .cells import Grid, Integers, Row, Uniforms, decimals, number
from .forms import NUMBER, form, is_attempt, is_rule, names_a_figure
from .pattern import Pattern, find_pattern
from .roles import Role, role_of

# Names that programs give the columns of one matrix: V1, Var1, Column 1. But gen1 is a generator.
_ANONYMOUS = re.compile(
    r"[\W\d_]*([^\W\d]|(va[rl]|col|spalte|field|unnamed|n[uú]m|rand|rnd|aleat|unif|dat|row)\D*)?"
    r"[\W\d_]*",
    re.I,
)
_SIZE = re.compile(r"\d{1,8}( \d{1,8})?")  # 200, or 20 10
_COMMENT_MARKS = "#%/ "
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
                raise ValueError(
                    tr("Which column holds the uniforms? {choices}", choices=self._choices(table))
                )
            return table
        wanted = str(column).strip().casefold()
        found = self._called(wanted) if isinstance(column, str) else []
        if not found:
            found = [i for i in self.filled if str(i + 1) == wanted]
        if not found and wanted == "all":
            return table
        if len(found) == 1:
            return found
        choices = self._choices(self.filled)
        if found:
            raise ValueError(
                tr(
                    "More than one column is called {column!r}. {choices}",
                    column=column,
                    choices=choices,
                )
            )
        raise ValueError(
            tr(
                "No column of values is called {column!r}. {choices}",
                column=column,
                choices=choices,
            )
        )

    def _called(self, wanted: str) -> list[int]:
        """Find a name. In `#u,wait` the # may be part of it, or may make the line a comment."""
        names = {i: [name.casefold() for name in self.names(i)] for i in self.filled}
        exactly = [i for i in names if wanted in names[i]]
        but_for_a_mark = [i for i in names if _unmarked(wanted) in map(_unmarked, names[i])]
        if not exactly:
            return but_for_a_mark
        if 0 in but_for_a_mark and 0 not in exactly and wanted == _unmarked(wanted):
            return [0, *exactly]  # `# u,u` may well have two columns called u
        return exactly

    def _table(self) -> list[int]:
        """The candidates, and their fellows: those with a name of the same stem, or with none."""
        candidates = self.pattern.candidates
        stems = {self._stem(i) for i in candidates}
        table = [
            i
            for i in self.filled
            if i in candidates or (self._stem(i) in stems and self._belongs_to_the_table(i))
        ]
        if self.can_shift:  # the third cell of `0.4,0,5`, below `0.1,0.2`, is a fault
            reach = max(len(self.top[0].cells), table[0] + 1)
            return [i for i in table if i < reach or self.pattern.usual(i) == NUMBER]
        return table

    def _belongs_to_the_table(self, column: int) -> bool:
        """In a row or two, a 0 or a faulty value does not rule its column out."""
        candidates = self.pattern.candidates
        cells = [row.cell(column) for row in self.top if row.cell(column)]
        if all(self.pattern.sought.value(cell) is not None for cell in cells):
            if cells == ["1"] and column < candidates[0] and self.above:
                return False  # `1,0.35,0.81`, alone below a header, begins with its row number
            return len(self.top) < 5 or len(candidates) > 1  # `0,0.35,0.81`
        if len(self.top) > 3 or len(candidates) == 1:
            return False
        if candidates[0] < column < candidates[-1]:  # `0.35,oops,0.81`
            return True
        return any(form(cell) == NUMBER or is_attempt(cell) for cell in cells)  # `NA,0.35,0.81`

    def _stem(self, column: int) -> str:
        """V1 and V2 have the same stem."""
        names = self.names(column)
        return re.sub(r"\d+", NUMBER, _unmarked(names[0])) if names else ""

    def _is_one_matrix(self, table: list[int]) -> bool:
        """Whether the columns are equally long, and nothing names them or the rows as different."""
        headers = [[_unmarked(row.cell(i)) for i in table] for row in self.headers]
        names = next((row for row in headers if len(set(row)) > 1), [])  # not units, as in `-,-`
        if len({re.sub(r"\d+", "", name) for name in names}) > 1:  # `x,u`
            return False
        is_one_row = len(self.top) == 1
        labels = [] if is_one_row else [self.top[0].cell(i) for i in range(table[0])]
        if not all(map(_ANONYMOUS.fullmatch, names + labels)):  # `gen1,gen2`, or `minstd,0.1,0.7`
            return False
        for i in self.numeric:
            may_number_the_row = is_one_row and i < table[0]
            if i not in table and not may_number_the_row:  # `0.35,35,0.81`
                return False
        lengths = [sum(bool(row.cell(i)) for row in self.top) for i in table]
        return min(lengths) >= len(self.top) / 2

    def described(self, column: int) -> str:
        if names := self.names(column):
            return f"{column + 1} ({' '.join(names[::-1])!r})"
        first = next((row.cell(column) for row in self.top if row.cell(column)), None)
        return f"{column + 1} ({first:.20}, ...)" if first else str(column + 1)

    def _choices(self, columns: list[int]) -> str:
        shown, count = listed(map(self.described, columns[:10])), len(columns)
        if count > 10:
            found = tr(
                "The file has {count:,} columns, of which the first are {shown}.",
                count=count,
                shown=shown,
            )
        else:
            found = tr("The file has {shown}.", shown=shown)
        advice = tr(
            "Give a number, a name or 'all' as column= in Python, or --column on the command line."
        )
        return f"{found} {advice}"


def _unmarked(name: str) -> str:
    """`# u` becomes `u`, but a column that is called `#` keeps its name."""
    return name.lstrip(_COMMENT_MARKS) or name


def find_layout(head: list[Row], sought: Uniforms, grid: Grid, width: int) -> Layout:
    """Lay out a file from its first rows. `width` is 0 unless they were cut short."""
    if grid.values_start is None:
        head = [row for row in head if not is_rule(row)]
    pattern = find_pattern(head, sought)
    roles = [role_of(row, pattern, pattern.candidates) for row in head]
    if grid.values_start is None:
        start = _start(head, roles, pattern)
    else:
        start = sum(row.line < grid.values_start for row in head)
        start = min(start, len(head) - 1)

    # The block's first row may yet be something else, if values follow it.
    first, size, notes = head[start], None, []
    values_follow = start + 1 < len(head) and roles[start + 1] is Role.VALUES
    if values_follow and _is_seed_row(first, pattern):
        start += 1
    elif values_follow and grid.values_start is None:
        if _numbers_the_columns(first, head[start + 1]):
            start += 1
        elif start == 0 and first.text == "0" and form(head[1].text) == NUMBER:
            if _could_be_zero([row.text for row in head[1:100]], sought):
                notes.append(tr("The 0 on the first line was taken as a value, not as a header."))
            else:
                notes.append(
                    tr("The 0 on the first line was taken as a header, such as pandas writes.")
                )
                start += 1
        elif (
            roles[start] is Role.FAULTY
            and pattern.row_numbers is None
            and _SIZE.fullmatch(first.text)
        ):
            size = first
            start += 1

    block = takewhile(lambda i: roles[i] is not Role.ASIDE, range(start + 1, len(head)))
    top = [head[start], *(head[i] for i in block if roles[i] in _IN_THE_BLOCK)][:20]
    above = head[:start]
    headers = [] if size else _headers(above, top[0], pattern, grid.separator)
    can_shift = grid.separator in (",", " ")
    return Layout(pattern, above, top, headers, width or top[0].width, can_shift, size, notes)


def _start(head: list[Row], roles: list[Role], pattern: Pattern) -> int:
    """Find the first usual row, and go up from it until a heading is reached."""
    values = [i for i, role in enumerate(roles) if role is Role.VALUES]
    usual = (
        i
        for i in values
        if pattern.is_usual(head[i]) and not _is_a_parameter(i, head, roles, pattern)
    )
    failing_that = values or [i for i, role in enumerate(roles) if role in _IN_THE_BLOCK] or [0]
    start = next(usual, failing_that[0])
    for i in reversed(range(start)):
        apart = pattern.is_apart(head[i].line, head[i + 1].line)
        in_the_block = role_of(head[i], pattern, pattern.candidates, apart) in _IN_THE_BLOCK
        if not in_the_block and not _is_a_numbered_fault(head[i], head[i + 1], pattern):
            break
        start = i
    return start


def _is_a_parameter(i: int, head: list[Row], roles: list[Role], pattern: Pattern) -> bool:
    """Whether row i is alone between two headings, as 21, 15, 100 is below a, c, m."""
    if i >= len(head) - 2 or roles[i + 1] in _IN_THE_BLOCK or head[i + 1].cell(0).isdecimal():
        return False
    blank_below = pattern.is_apart(head[i].line, head[i + 1].line)
    if i == 0:  # `0.05`, a blank line, a header, and then a long sample
        return blank_below and len(head) > 10
    if roles[i - 1] in _IN_THE_BLOCK:
        return False
    header_below = NUMBER not in map(form, head[i + 1].cells) and pattern.forms.count(NUMBER) > 1
    return blank_below or header_below or names_a_figure(head[i - 1].text)  # `alpha`, `0.05`


def _is_a_numbered_fault(row: Row, below: Row, pattern: Pattern) -> bool:
    """Whether the row is like `1,oops` above `2,0.81`: its number shows that it is no header."""
    if pattern.row_numbers is None or _is_seed_row(row, pattern):
        return False
    own, following = row.cell(pattern.row_numbers), below.cell(pattern.row_numbers)
    if not (own.isdecimal() and len(own) < 20 and following == str(int(own) + 1)):
        return False
    if own == "0":  # `0,-` and `0,seed` stand for the seed, but pandas counts values from 0
        return pattern.is_usual_but_for_its_value(row) and not names_a_figure(row.text)
    return any(row.cell(i) for i in pattern.candidates)


def _is_seed_row(row: Row, pattern: Pattern) -> bool:
    """Whether it is like `0,7,NA` in a table i, X, U: a seed has no U."""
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
    # Or they may be multiples of 1/m, as 0.142857 and 0.428571 are, for an m small enough to tell.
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
    """Go up from the values, for at most two rows that touch: units, and then names."""
    candidates = pattern.candidates
    headers: list[Row] = []
    for row in reversed(above):
        if pattern.row_numbers is not None and row.cell(pattern.row_numbers) == "0":
            continue  # the seed's row, `0,7,`
        cells = row.cells
        is_only_a_mark = not cells[0].strip(_COMMENT_MARKS)
        if separator == " " and is_only_a_mark and len(cells) > len(first.cells):
            cells = cells[1:]  # `# x u` above `35 0.35`
        if len(cells) == len(first.cells) - 1 and cells[0] and candidates[0] > 0:
            cells = ["", *cells]  # R leaves out the corner cell: `V1 V2` above `1 0.35 0.81`
        # `Sample 1,,` is a title, since it stops short of the middle of the table.
        middle = candidates[len(candidates) // 2]
        if len(candidates) > 1 and Row(0, cells).width <= middle:
            break
        # So is `My random numbers`, above `0.35 0.81`.
        if separator == " " and len(cells) != len(first.cells):
            break
        if headers and (len(headers) == 2 or headers[0].line > row.line + 1):
            break
        headers.append(Row(row.line, cells))
    return headers

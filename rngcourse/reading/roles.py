"""What a row is to the sample: values, a fault among them, or something that stands round them.

Most examples here are rows of this table, whose values are in the column U.

    i,X,U
    1,35,0.35
    2,81,0.81
"""

import re
from collections.abc import Sequence
from enum import Enum, auto

from .cells import Row
from .forms import NUMBER, WORD, form, is_attempt, names_a_figure
from .pattern import Pattern

_COMMENT = re.compile(r"(#+|%|//)(\s|[^\W\d])")  # `# rows: 1`, `%seed`, but not `#1`


class Role(Enum):
    VALUES = auto()  # `3,16,0.16`
    REMARKED = auto()  # `0.16,max`: a value if more values follow, and otherwise a total
    FAULTY = auto()  # `3,16,NA`: it stands where values should, so it must not be passed over
    ASIDE = auto()  # `Mean,,0.58`: a title, a header, a parameter or a total
    EMPTY = auto()  # `3,16,`: nothing in the columns being read
    COMMENT = auto()  # `# second run`


def role_of(
    row: Row,
    pattern: Pattern,
    columns: Sequence[int],
    apart: bool = False,
    named: Sequence[int] = (),
) -> Role:
    """Say what a row is, if the values are in `columns`.

    `apart` is whether a blank line divides it from them, and `named` lists the columns whose
    words are expected.
    """
    filled = [cell for i in columns if (cell := row.cell(i))]
    values = [cell for cell in filled if pattern.sought.value(cell) is not None]
    only_values = bool(filled) and values == filled

    if only_values and _leaves_no_doubt(row, pattern, len(values), apart):
        return Role.VALUES
    if _is_a_comment(row, pattern):
        return Role.ASIDE if apart else Role.COMMENT
    if not filled:
        return Role.EMPTY
    if only_values:
        return _values_or_a_total(row, pattern, columns, apart, named)
    if apart or (WORD.match(row.text) and names_a_figure(row.text)):  # `Total,116,1.16`
        return Role.ASIDE
    return _a_fault_or_a_heading(row, pattern, columns, filled, len(values))


def _leaves_no_doubt(row: Row, pattern: Pattern, values: int, apart: bool) -> bool:
    """Whether the row has its number, as `3,16,0.16` has, or is nothing but values: `0.16`."""
    if pattern.row_numbers is not None:
        return pattern.is_numbered(row)
    filled_cells = len(row.cells) - row.cells.count("")
    return values == filled_cells and not apart


def _is_a_comment(row: Row, pattern: Pattern) -> bool:
    """`#N/A` is a missing value, and `## [1] 0.35` is no comment if every row begins so."""
    return bool(_COMMENT.match(row.text)) and form(row.cells[0]) not in (NUMBER, pattern.usual(0))


def _a_fault_or_a_heading(
    row: Row, pattern: Pattern, columns: Sequence[int], filled: list[str], values: int
) -> Role:
    """Judge a row that has something else where a value should be."""
    strange = [i for i in pattern.strange_words(row) if pattern.usual(i) is not None]

    if not any(map(is_attempt, filled)):
        # `i,X,U` and `Start,,7` have words of their own. `3,16,7` has only a wrong number.
        has_a_number = NUMBER in map(form, filled)
        return Role.FAULTY if has_a_number and not strange else Role.ASIDE

    # `Tested at 0.005` is a sentence that happens to have a decimal in it.
    words = sum(len(WORD.findall(row.cell(i))) for i in strange if i <= columns[-1])
    if words > 1 and values <= len(columns) / 2 and not pattern.is_numbered(row):
        return Role.ASIDE
    # `Yhteensä,,1.16` has a label where the others have a number.
    if any(i < columns[0] and pattern.usual(i) == NUMBER for i in strange):
        return Role.ASIDE
    return Role.FAULTY  # `3,16,O.16`


def _values_or_a_total(
    row: Row, pattern: Pattern, columns: Sequence[int], apart: bool, named: Sequence[int]
) -> Role:
    """Judge a row whose values are sound, by the words that the usual row lacks."""
    remarked = False
    for i in pattern.strange_words(row):
        meaning = _meaning_of_a_word(row, i, pattern, columns, apart, named)
        if meaning in (Role.ASIDE, Role.FAULTY):
            return meaning
        if meaning is Role.REMARKED:
            remarked = True

    if pattern.row_numbers is not None:  # `,,0.58` has no row number, where the others have one
        return Role.ASIDE if apart else Role.FAULTY
    # `,0.58`, after a blank line, lacks the number that `35,0.35` begins with.
    lacks_a_number = any(not row.cell(i) and pattern.usual(i) == NUMBER for i in range(columns[0]))
    return Role.REMARKED if remarked or (apart and lacks_a_number) else Role.VALUES


def _meaning_of_a_word(
    row: Row, i: int, pattern: Pattern, columns: Sequence[int], apart: bool, named: Sequence[int]
) -> Role:
    """Say what the strange word in column `i` makes of its row: VALUES, if it is harmless."""
    # In `0.16,,Mean,0.58` the word belongs to another table, beside the sample.
    far_to_the_right = i > columns[-1] + 1
    labels_another_number = form(row.cell(i + 1)) == NUMBER and pattern.usual(i + 1) != NUMBER
    if far_to_the_right or labels_another_number:
        return Role.VALUES

    usual = pattern.usual(i)
    word_and_next = " ".join(row.cells[i : i + 2])
    suggests_a_total = names_a_figure(word_and_next) or (apart and usual is not None)

    if i < columns[0] and usual == NUMBER:
        # `Keskiarvo,0.58` below `81,0.81` is a total. But `oops,0.16` below `0.72,0.81` may be
        # only a fault in the sample that is not being read.
        in_another_sample = i in pattern.candidates
        return Role.VALUES if in_another_sample and not suggests_a_total else Role.ASIDE
    if i > columns[0]:
        # `0.58,mean`, where the others have a number or nothing.
        return Role.REMARKED if suggests_a_total and usual in ("", NUMBER) else Role.VALUES
    if i in named or usual is None:
        # `mean,0.58`, in a column of assorted remarks.
        return Role.REMARKED if suggests_a_total else Role.VALUES
    # `mean = 0.58` or `x = 0.16`, where the others are like `r2 = 0.81`.
    return Role.ASIDE if suggests_a_total else Role.FAULTY

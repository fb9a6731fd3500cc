"""The sentences that name a place, for text (lines), for sheets and arrays (rows) and for JSON."""

from dataclasses import dataclass

from .._language import tr_later


@dataclass(frozen=True)
class Wording:
    """Each is a template for `tr`."""

    read_one_value: str
    read_a_column: str
    read_a_table: str
    left_out_one: str
    left_out_several: str
    left_out_the_mean: str
    read_though_apart: str
    two_blocks: str
    for_display: str
    uneven: str
    unlike_the_rest: str
    faulty_cell: str  # `problem` is a whole sentence


LINES = Wording(
    read_one_value=tr_later("Read 1 value from line {first:,} (column {column})."),
    read_a_column=tr_later(
        "Read {count:,} values from lines {first:,} to {last:,} (column {column})."
    ),
    read_a_table=tr_later("Read {count:,} values from lines {first:,} to {last:,}."),
    left_out_one=tr_later("Left out line {first:,} ({text})."),
    left_out_several=tr_later(
        "Left out line {first:,} ({text}), and others as far as line {last:,}."
    ),
    left_out_the_mean=tr_later("Left out what follows line {line:,}: it begins with the mean."),
    read_though_apart=tr_later("What follows line {line:,} is set apart, but was read as values."),
    two_blocks=tr_later(
        "There is more than one block of values: one is lines {first:,} to {last:,}."
    ),
    for_display=tr_later(
        "Line {line:,} ({text}) shows that values were shortened or scaled for display."
    ),
    uneven=tr_later("Line {line:,} splits into {width} and line {first:,} into {usual} cells."),
    unlike_the_rest=tr_later("Line {line:,} has {cell}, unlike the other rows of values."),
    faulty_cell=tr_later("Line {line:,}, column {column}: {problem}"),
)

ROWS = Wording(
    read_one_value=tr_later("Read 1 value from row {first:,} (column {column})."),
    read_a_column=tr_later(
        "Read {count:,} values from rows {first:,} to {last:,} (column {column})."
    ),
    read_a_table=tr_later("Read {count:,} values from rows {first:,} to {last:,}."),
    left_out_one=tr_later("Left out row {first:,} ({text})."),
    left_out_several=tr_later(
        "Left out row {first:,} ({text}), and others as far as row {last:,}."
    ),
    left_out_the_mean=tr_later("Left out what follows row {line:,}: it begins with the mean."),
    read_though_apart=tr_later("What follows row {line:,} is set apart, but was read as values."),
    two_blocks=tr_later(
        "There is more than one block of values: one is rows {first:,} to {last:,}."
    ),
    for_display=tr_later(
        "Row {line:,} ({text}) shows that values were shortened or scaled for display."
    ),
    uneven=tr_later("Row {line:,} splits into {width} and row {first:,} into {usual} cells."),
    unlike_the_rest=tr_later("Row {line:,} has {cell}, unlike the other rows of values."),
    faulty_cell=tr_later("Row {line:,}, column {column}: {problem}"),
)

ITEMS = Wording(
    read_one_value=tr_later("Read 1 value from item {first:,} (column {column})."),
    read_a_column=tr_later(
        "Read {count:,} values from items {first:,} to {last:,} (column {column})."
    ),
    read_a_table=tr_later("Read {count:,} values from items {first:,} to {last:,}."),
    left_out_one=tr_later("Left out item {first:,} ({text})."),
    left_out_several=tr_later(
        "Left out item {first:,} ({text}), and others as far as item {last:,}."
    ),
    left_out_the_mean=tr_later("Left out what follows item {line:,}: it begins with the mean."),
    read_though_apart=tr_later("What follows item {line:,} is set apart, but was read as values."),
    two_blocks=tr_later(
        "There is more than one block of values: one is items {first:,} to {last:,}."
    ),
    for_display=tr_later(
        "Item {line:,} ({text}) shows that values were shortened or scaled for display."
    ),
    uneven=tr_later("Item {line:,} splits into {width} and item {first:,} into {usual} cells."),
    unlike_the_rest=tr_later("Item {line:,} has {cell}, unlike the other rows of values."),
    faulty_cell=tr_later("Item {line:,}, column {column}: {problem}"),
)

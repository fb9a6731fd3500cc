"""The examples that stand beside the reader's rules."""

import pytest

from rngcourse.reading.cells import Row, Uniforms
from rngcourse.reading.pattern import find_pattern
from rngcourse.reading.roles import Role, role_of

NUMBERED = ["1,35,0.35", "2,81,0.81"]
STATES = ["35,0.35", "81,0.81"]
PLAIN = ["0.35", "0.81"]
LABELLED = ["r1,=,0.35", "r2,=,0.81"]


@pytest.mark.parametrize(
    ("above", "text", "role"),
    [
        (NUMBERED, "3,16,0.16", Role.VALUES),
        (NUMBERED, "3,16,NA", Role.FAULTY),
        (NUMBERED, "3,16,7", Role.FAULTY),
        (NUMBERED, "3,16,O.16", Role.FAULTY),
        (NUMBERED, ",,0.58", Role.FAULTY),
        (NUMBERED, "3,16,", Role.EMPTY),
        (NUMBERED, "# second run", Role.COMMENT),
        (NUMBERED, "i,X,U", Role.ASIDE),
        (NUMBERED, "Start,,7", Role.ASIDE),
        (NUMBERED, "Mean,,0.58", Role.ASIDE),
        (NUMBERED, "Total,116,1.16", Role.ASIDE),
        (NUMBERED, "Yhteensä,,1.16", Role.ASIDE),
        (STATES, "Keskiarvo,0.58", Role.ASIDE),
        (["0.51,0.35", "0.72,0.81"], "oops,0.16", Role.VALUES),
        (["high,0.35", "low,0.81"], "mean,0.58", Role.REMARKED),
        (PLAIN, "0.16,max", Role.REMARKED),
        (PLAIN, "0.16,,Mean,0.58", Role.VALUES),
        (PLAIN, "Tested at 0.005", Role.ASIDE),
        (PLAIN, "#N/A", Role.FAULTY),
        (LABELLED, "mean,=,0.58", Role.ASIDE),
        (LABELLED, "x,=,0.16", Role.FAULTY),
    ],
)
def test_the_role_of_a_row(above, text, role):
    *head, row = (Row(i, line.split(",")) for i, line in enumerate([*above, text], 1))
    pattern = find_pattern(head, Uniforms())
    assert role_of(row, pattern, pattern.candidates[-1:]) is role

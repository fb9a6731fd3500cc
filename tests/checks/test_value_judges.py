import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rngcourse.checks.authoring import Wrong, judge

RATE = 64 / 135  # 0.474074...


@pytest.mark.parametrize(
    "answer",
    [
        RATE,
        0.474,
        0.4741,
        0.47407,
        Fraction(64, 135),
        np.float32(RATE),
        np.array([[RATE]]),
        "47.4%",
        "64/135",
        "0,474",
    ],
)
def test_a_number_may_be_rounded_or_of_any_type(answer):
    judge.number(answer, RATE)


@given(st.floats(1e-9, 1e12), st.sampled_from([-1, 1]), st.integers(3, 15))
def test_any_rounding_to_three_figures_or_more_passes_and_two_per_cent_off_fails(
    size, sign, figures
):
    judge.number(float(f"{sign * size:.{figures}g}"), sign * size)
    with pytest.raises(Wrong):
        judge.number(1.02 * sign * size, sign * size)


def test_cutting_short_zero_and_a_tolerance():
    judge.number(0.666, 2 / 3)
    judge.number(0, 1e-17)
    judge.number(3.4, 3.5, within=0.2)
    for answer, expected in [(0.665, 2 / 3), (0.001, 0)]:
        with pytest.raises(Wrong):
            judge.number(answer, expected)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (0.47, "rounded too far"),
        (0.476, "within 2%.* both the formula and any rounding"),
        (0.2247, "the square of"),
        (0.6885, "the square root of"),
        (-RATE, "wrong sign"),
        (2.11, "upside down"),
        (47.4, "percentage"),
        (0.526, "That is the rejections"),
        ("about a half", "is text"),
        ((0, 474), "0.5 and 1000"),
        (math.nan, "is nan"),
        (True, "one number"),
        ([1, 2, 3], "one number"),
        (2 * RATE, r"should not be 0.948\d+\. Think again"),
        (RATE / 100, "should not be"),
        (7, "should not be 7. Think again."),
    ],
)
def test_a_wrong_number_is_diagnosed_without_giving_the_answer(answer, words):
    with pytest.raises(Wrong, match=words) as caught:
        judge.number(answer, RATE, {"That is the rejections.": 1 - RATE}, otherwise="Think again.")
    assert "0.4740" not in str(caught.value)


def test_integers_are_exact():
    judge.integer(np.uint64(2**64 - 1), 2**64 - 1)
    judge.integer(4.0, 4, {"A mistake that equals the answer is no mistake.": 4})
    for answer, words in [
        (2**64 - 2, "out by one"),
        (77, "should not be"),
        (2.0**64, "too large"),
        (0.5, "whole"),
    ]:
        with pytest.raises(Wrong, match=words):
            judge.integer(answer, 2**64 - 1)


def test_sequences():
    for answer in (
        [1, 2, 3],
        (1.0, 2, 3),
        np.array([1, 2, 3]),
        range(1, 4),
        np.array([[1, 2, 3]]),
        ["1", "2", "3"],
        "1, 2, 3",
    ):
        judge.sequence(answer, [1, 2, 3])
    judge.sequence([0.333, 0], [1 / 3, 0])
    judge.sequence({3, 1}, [1, 3], ordered=False)
    for answer, words in [
        ([7, 8], "length 2, but should have length 3"),
        ([1000, 2], "stops one short"),
        ([5, 1000, 2], "one place too late"),
        ([2, 1000, 3], "wrong order"),
        ([1001, 3, 4], "1 too large"),
        ([0.1, 0.0002, 0.0003], "a fraction U"),
        ([1000, 2, 7], r"`x\[2\]` .* The rest is right"),
        ([1001, 2, 3], r"`x\[0\]` is out by one"),
        ({1000, 2, 3}, "no order"),
        ([1000, ..., 3], r"`x\[1\]` should be one number"),
        (5, "list of numbers"),
    ]:
        with pytest.raises(Wrong, match=words):
            judge.sequence(answer, [1000, 2, 3], name="`x`")
    with pytest.raises(Wrong, match="rounded too far"):
        judge.sequence([0.33], [1 / 3])


def test_decimal_commas_are_named_only_where_decimals_are_wanted():
    with pytest.raises(Wrong, match=r"length 4, but should have length 3\. .* write 0\.5"):
        judge.sequence([0, 0, 5, 2], [0, 0.5, 2])
    with pytest.raises(Wrong, match=r"should have length 3\.$"):
        judge.sequence([0, 0, 5, 2], [7, 8, 9])


def test_bits_may_be_booleans():
    judge.sequence([True, np.False_, 1], [1, 0, 1])


def test_choices():
    judge.choice(" Reject", "reject", {"Look at the p-value.": "accept"})
    judge.choice("yes", True, {"It does.": False})
    judge.choice(np.False_, False, {"It does not.": True})
    for answer, words in [("ACCEPT", "p-value"), (3, "'accept' or 'reject', not 3")]:
        with pytest.raises(Wrong, match=words):
            judge.choice(answer, "reject", {"Look at the p-value.": "accept"})

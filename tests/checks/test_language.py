"""Marks do not depend on the language. The harness looks for messages that are not translated."""

import pytest
from exercise_harness import run_cell

from rngcourse.checks.attempts import is_unchanged
from rngcourse.checks.authoring import Wrong, judge


@pytest.mark.parametrize(
    ("word", "meaning"), [("Sí", True), ("FALSO", False), ("rechazar", "reject")]
)
def test_a_choice_may_be_in_spanish(word, meaning):
    judge.choice(word, meaning, {"No.": "other"})
    with pytest.raises(Wrong, match=r"No\."):
        judge.choice(word, "other", {"No.": meaning})


def test_a_translated_docstring_is_no_attempt():
    faulty = 'def f(x):\n    """Return twice x."""\n    return x'
    translated = run_cell(faulty.replace("Return twice x", "Devuelve (el doble de) x"), {})
    assert is_unchanged(translated["f"], faulty)

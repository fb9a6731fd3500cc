"""The calls of `tr` in the package: each must work before anyone sees its message."""

import ast
import string

import pytest
from pseudo import english_in, pseudo_language

from rngcourse._language import tr, tr_plural
from rngcourse._words import listed, number
from rngcourse.course.files import PACKAGE
from rngcourse.instructor.translation.messages import entry_of, translating_calls

CALLS = [(path, call) for path in sorted(PACKAGE.rglob("*.py")) for call in translating_calls(path)]


def fields_of(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name is not None}


def fault_of(call):
    if any(isinstance(argument, ast.JoinedStr | ast.BinOp) for argument in call.args[:1]):
        return "its text is put together before it is translated"
    entry, given = entry_of(call), {keyword.arg for keyword in call.keywords}
    if entry is None or call.func.id == "tr_later" or None in given:
        return None
    used = set().union(*map(fields_of, entry.forms))
    if call.func.id == "tr_plural":
        given, used = given - {"n"}, used - {"n"}
    return None if used == given else f"its fields are {sorted(used)}, but it gives {sorted(given)}"


def test_every_message_is_literal_and_is_given_just_its_fields():
    faults = [f"{path}:{call.lineno}: {fault}" for path, call in CALLS if (fault := fault_of(call))]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "code", ['tr(f"{x}")', 'tr("a" + b)', 'tr("{x}")', 'tr("{x.y}", x=1)', 'tr("a", x=1)']
)
def test_a_faulty_call_is_noticed(code):
    assert fault_of(ast.parse(code).body[0].value)


def test_english_is_as_python_formats_it():
    assert tr("{m:,} and {u:.2f}", m=2048, u=0.5) == "2,048 and 0.50"
    assert [tr_plural("{n} draw", "{n} draws", n) for n in (1, 0)] == ["1 draw", "0 draws"]
    assert [listed("abc"[:n], "or") for n in range(4)] == ["", "a", "a or b", "a, b or c"]


def test_the_made_up_language_shows_what_was_not_translated():
    with pseudo_language():
        assert english_in(f"{number(2**300)} {number(2048)} {listed('ab')}") == []
        assert english_in(tr("Never listed: 2,048")) == ["Never", "listed", "2,048"]

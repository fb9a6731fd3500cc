"""Judges of numbers, lists of numbers and choices."""

import math
import operator
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..._language import tr
from ..._words import listed
from .. import trial
from ..quoting import shown
from ..slips.working import Working, rounded_early, slipped, stopped_short
from ..verdict import Evident, Recognised, Wrong, WrongValue, sentences
from .forms import (
    ANSWER,
    as_integer,
    as_number,
    as_numbers,
    entry_of,
    is_sequence,
    not_whole,
    wrong_length,
)
from .relations import Close, arrangement, figures_in, relation, rounding

Mistakes = Mapping[str, Any] | None
# Accepted whatever the sheet's language, so that a mark never depends on it. No accents here.
_SAME_WORDS = {
    **dict.fromkeys(["yes", "si", "verdadero", "cierto"], "true"),
    **dict.fromkeys(["no", "falso"], "false"),
    **dict.fromkeys(["rechazar", "rechazo", "rechaza"], "reject"),
    **dict.fromkeys(["aceptar", "acepto", "acepta"], "accept"),
}


def rounds_to(given: float, exact: float, digits: int) -> bool:
    """Whether `given` is `exact` rounded or cut short, to `digits` significant figures or more."""
    if abs(exact) < 1e-12:
        return abs(given) < 1e-9
    unit = 10.0 ** (math.floor(math.log10(abs(exact))) - digits + 1)
    cut = math.copysign(math.floor(abs(exact) / unit + 1e-9) * unit, exact)
    return abs(given - exact) <= 0.500001 * unit or math.isclose(given, cut, rel_tol=1e-12)


def recognise(mistakes: Mistakes, matches: Callable[[Any], bool]) -> None:
    """Raise the diagnosis of the first known wrong answer that matches."""
    for diagnosis, wrong in (mistakes or {}).items():
        if matches(wrong):
            raise Recognised(diagnosis)


def number(
    given: Any,
    expected: float,
    mistakes: Mistakes = None,
    *,
    name: str = ANSWER,
    digits: int = 3,
    within: float = 0,
    working: Working | None = None,
    otherwise: str = "",
) -> None:
    """Accept `expected` to `digits` significant figures, or at most `within` away from it."""
    value, expected, name = as_number(given, name), float(expected), tr(name)

    def matches(target: float, margin: float) -> bool:
        target = float(target)
        return math.isfinite(target) and (
            abs(value - target) <= margin or rounds_to(value, target, digits)
        )

    if matches(expected, within):
        return
    # A number given in full was not rounded, so it shows a mistake only by agreeing closely.
    recognise(mistakes, partial(matches, margin=0 if figures_in(value) > digits + 1 else within))
    if rounded := rounding([value], [expected], _as_written(digits), name):
        raise Wrong(rounded)
    fact = _explained([value], [expected], name, working, digits)
    fact = fact or _unexplained(value, expected, name, digits)
    raise _unnamed(fact, otherwise, name, expected, working)


def integer(
    given: Any,
    expected: int,
    mistakes: Mistakes = None,
    *,
    name: str = ANSWER,
    working: Working | None = None,
    otherwise: str = "",
) -> None:
    """Accept `expected` exactly."""
    if (value := as_number(given, name)) % 1:
        raise Wrong(not_whole(tr(name), value), evidence=otherwise)
    value, name = as_integer(given, name), tr(name)
    if value != expected:
        recognise(mistakes, lambda wrong: value == wrong)
        related = relation([value], [int(expected)], operator.eq, name)
        fact = related or _unexplained(value, expected, name)
        raise _unnamed(fact, otherwise, name, expected, working)


def sequence(
    given: Any,
    expected: Iterable[float],
    mistakes: Mistakes = None,
    *,
    name: str = ANSWER,
    digits: int = 3,
    ordered: bool = True,
    working: Working | None = None,
    otherwise: str | Sequence[str] = "",
) -> None:
    """Accept the entries of `expected`: integers exactly, others to `digits` figures.

    `otherwise` may hold a sentence for each entry.
    """
    arrange: Callable[[Iterable[Any]], list[Any]] = list if ordered else sorted
    if not ordered and isinstance(given, set | frozenset):
        given = list(given)
    values, wanted, name = arrange(as_numbers(given, name)), arrange(expected), tr(name)

    def agreement(target: Sequence[Any]) -> list[bool]:
        exact = all(isinstance(t, Integral) for t in target)
        return [
            v == t if exact else rounds_to(v, float(t), digits)
            for v, t in zip(values, target, strict=False)
        ]

    def matches(target: Iterable[Any]) -> bool:
        entries = arrange(target)
        return len(values) == len(entries) and all(agreement(entries))

    if matches(wanted):
        return
    recognise(mistakes, matches)
    if fact := _nearly_right(values, wanted, name, digits):
        raise Wrong(fact)
    right = agreement(wanted)
    first = [*right, False].index(False)
    if ordered:
        known = {diagnosis: list(wrong) for diagnosis, wrong in (mistakes or {}).items()}
        _recognise_in_part(known, values, first, agreement)
    method = otherwise if isinstance(otherwise, str) else "".join(otherwise[first : first + 1])
    explanation = _explained(values, wanted, name, working, digits)
    fact = explanation or _about_the_length(values, wanted, name)
    if not ordered or all(right):  # then no one entry is to blame
        fact = fact or tr("{name} has the right number of entries, but some are wrong.", name=name)
        raise _unnamed(fact, method, name, wanted, None)
    fact = fact or _first_wrong(values, wanted, right, name, digits)
    if working and not explanation and first + 1 < len(values):
        fact = sentences(fact, slip(values[: first + 1], working, digits, whole=False))
    raise _unnamed(fact, method, name, wanted, working, first)


def _about_the_length(values: list[float], wanted: list[float], name: str) -> str:
    """Return "" if the length is right. If decimal commas explain it, that is all to be said."""
    if len(values) == len(wanted):
        return ""
    length = wrong_length(name, values, len(wanted), decimals=_may_be_cut(values, wanted))
    if isinstance(length, Evident):
        raise length
    return length.lead


def _recognise_in_part(
    mistakes: Mapping[str, list[Any]],
    values: Sequence[float],
    first_wrong: int,
    agreement: Callable[[Sequence[Any]], list[bool]],
) -> None:
    """Raise the diagnosis of a known mistake that has been made together with another."""
    as_long = {text: wrong for text, wrong in mistakes.items() if len(wrong) == len(values)}
    for diagnosis, wrong in as_long.items():
        if all(agreement(wrong[::-1])) and _is_rich(values):
            raise Recognised(diagnosis, evidence=tr("Your entries are in reverse order too."))
    as_far = [text for text, wrong in as_long.items() if all(agreement(wrong)[: first_wrong + 1])]
    if len(as_far) == 1 and _is_rich(values[first_wrong : first_wrong + 1], figures=4):
        raise Recognised(
            as_far[0], evidence=tr("That explains your first wrong entry, but not all that follow.")
        )


def _may_be_cut(values: Sequence[float], wanted: Sequence[float]) -> bool:
    """Whether the whole part of a decimal that is wanted stands alone, as 2 does in 2,6."""
    return any(entry != round(entry) and math.trunc(entry) in values for entry in wanted)


def _unnamed(
    fact: str,
    method: str,
    name: str,
    expected: Any,
    working: Working | None,
    first_wrong: int | None = None,
) -> Wrong:
    """Give the fact and the method. The student's cell, or another answer, may yet show more."""
    wrong = Wrong(fact, evidence=method)
    entry = name if first_wrong is None else entry_of(name, first_wrong)
    wrong.value = WrongValue(name.strip("`"), expected, working, first_wrong or 0, entry)
    return wrong


def _nearly_right(values: Sequence[float], wanted: Sequence[float], name: str, digits: int) -> str:
    """Say that the values are only out of order, or only rounded too far, or return ""."""
    close = _as_written(digits)
    if values and len(wanted) > 1 and (rearranged := arrangement(values, wanted, close, name)):
        return rearranged
    return rounding(values, wanted, close, name) if len(values) == len(wanted) else ""


def _is_rich(values: Sequence[float], figures: int = 3) -> bool:
    """Whether there are too many figures for a match to be chance."""
    return any(figures_in(value) >= figures for value in values)


def _explained(
    values: Sequence[float],
    wanted: Sequence[float],
    name: str,
    working: Working | None,
    digits: int,
) -> str:
    """Say how wrong values stand to the right ones and to the working, or return "" if unknown."""
    if not values:
        return ""
    fact = relation(values, wanted, _as_written(digits), name) if len(values) == len(wanted) else ""
    if working and (found := slip(values, working, digits)):
        return sentences(fact or tr("{name} is not right.", name=name), found)
    return fact


def _unexplained(value: float, exact: float, name: str, digits: int = 3) -> str:
    """A wrong formula can come as near as early rounding does, so neither is blamed."""
    given = shown(value)
    if not isinstance(exact, Integral) and math.isclose(value, exact, rel_tol=0.02):
        return tr(
            "{name} is {given}, which is within 2% but not right to {digits} "
            "significant figures. Check both the formula and any rounding on the way.",
            name=name,
            given=given,
            digits=digits,
        )
    return tr("{name} should not be {given}.", name=name, given=given)


def _of_ordinary_size(number: Any) -> bool:
    return bool(abs(number) < 1e300)


def slip(values: Sequence[float], working: Working, digits: int = 3, *, whole: bool = True) -> str:
    """Name the step of `working` at which these wrong values stop or slip, or return "".

    Unless `whole`, they are just the first few entries of the result.
    """
    if trial.current():
        return ""
    close = _as_written(digits)

    def entries(result: Any) -> list[Any]:
        found = list(result) if is_sequence(result) else [result]
        return found if whole else found[: len(values)]

    def matches(result: Any) -> bool:
        found = entries(result)
        real = all(isinstance(entry, Real) and _of_ordinary_size(entry) for entry in found)
        return real and len(found) == len(values) and all(map(close, values, found))

    right = entries(working())
    if matches(right):
        return ""
    if whole and (found := stopped_short(working, matches)):
        return found
    pairs = list(zip(values, right, strict=False))
    is_near = all(math.isclose(value, exact, rel_tol=0.05) for value, exact in pairs)
    if is_near and (found := rounded_early(working, matches)):
        return found
    wrong = [value for value in values if not any(close(value, exact) for exact in right)]
    if len(pairs) == 1 and any(close(values[0], factor * right[0]) for factor in (2, 0.5)):
        return ""  # too many different slips double or halve a number
    return slipped(working, matches, sum(map(figures_in, wrong)))


def _as_written(digits: int) -> Close:
    """Compare to one more figure if the student wrote plenty: it makes a coincidence rarer."""

    def close(given: float, exact: float) -> bool:
        if isinstance(given, Integral) and isinstance(exact, Integral):
            return given == exact
        has_plenty = figures_in(given) > digits + 1
        return rounds_to(given, exact, digits + 1 if has_plenty else digits)

    return close


def _first_wrong(
    values: Sequence[float], wanted: Sequence[float], right: list[bool], name: str, digits: int
) -> str:
    first = right.index(False)
    value, exact, entry = values[first], wanted[first], entry_of(name, first)
    close = _as_written(digits)
    fault = (
        rounding([value], [exact], close, entry)
        or relation([value], [exact], close, entry)
        or _unexplained(value, exact, entry, digits)
    )
    if right.count(False) > 1:
        return sentences(fault, tr("What comes before it is right.")) if first else fault
    return sentences(fault, tr("The rest is right.")) if len(right) > 1 else fault


def choice(
    given: Any, expected: str | bool, mistakes: Mapping[str, str | bool], *, name: str = ANSWER
) -> None:
    """Accept a word, in any case, or True or False. `mistakes` holds the other options."""

    def plain(option: Any) -> str | None:
        if not isinstance(option, str | bool | np.bool_):
            return None
        letters = unicodedata.normalize("NFD", str(option).strip().casefold())
        word = "".join(letter for letter in letters if not unicodedata.combining(letter))
        return _SAME_WORDS.get(word, word)

    if plain(given) != plain(expected):
        recognise(mistakes, lambda wrong: plain(given) == plain(wrong))
        options = sorted({repr(option) for option in [expected, *mistakes.values()]})
        allowed, found = listed(options, "or"), shown(given)
        raise Wrong(
            tr(
                "{name} should be {allowed}, not {found}.",
                name=tr(name),
                allowed=allowed,
                found=found,
            )
        )

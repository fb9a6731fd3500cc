"""How wrong numbers are related to the right ones. Each relation is checked before it is said."""

import math
from collections.abc import Callable, Iterator, Sequence
from numbers import Integral

from ..._language import tr

Entries = Sequence[float]
Close = Callable[[float, float], bool]
"""Whether a number as given stands for an exact one."""
Images = Iterator[tuple[str, Callable[[float], float]]]
"""Sentences, each with what it says has been done to the right values."""

# Between small whole numbers, some relation nearly always holds by chance.
_SMALL = 12


def relation(given: Entries, wanted: Entries, close: Close, name: str) -> str:
    """Return a sentence about `name` that is true of every entry, or ""."""
    return _first_true(_images(given, wanted, name), given, wanted, close)


def rounding(given: Entries, wanted: Entries, close: Close, name: str) -> str:
    """Say that these are the right values with too few figures, or return ""."""
    places = next((k for k in range(13) if all(round(g, k) == g for g in given)), None)
    if places is None or not any(given) or all(isinstance(w, Integral) for w in wanted):
        return ""
    if len(given) == 1 and figures_in(given[0]) == 1:
        return ""  # one figure agrees by chance too often
    scale = 10**places
    images: list[tuple[str, Callable[[float], float]]] = [
        (
            tr("{name} is rounded too far: keep more figures.", name=name),
            lambda w: round(w, places),
        ),
        (
            tr("{name} is cut too short: keep more figures.", name=name),
            lambda w: math.trunc(w * scale) / scale,
        ),
    ]
    return _first_true(iter(images), given, wanted, close)


def figures_in(value: float) -> int:
    """How many significant figures were written, up to six."""
    return next(k for k in range(1, 7) if k == 6 or float(f"{value:.{k}g}") == value)


def arrangement(given: Entries, wanted: Entries, close: Close, name: str) -> str:
    """Say how a list is the right one rearranged, or return ""."""

    def same(first: Entries, second: Entries) -> bool:
        return len(first) == len(second) and all(map(close, first, second))

    if same(sorted(given), sorted(wanted)):
        if len(given) > 2 and same(given[::-1], wanted):
            return tr("{name} has the right values, in reverse order.", name=name)
        return tr("{name} has the right values, in the wrong order.", name=name)
    if len(set(wanted)) < 2:
        return ""
    if same(given[1:], wanted):
        return tr("{name} is right, but for an extra value at the start.", name=name)
    if same(given[:-1], wanted):
        return tr("{name} is right, but for an extra value at the end.", name=name)
    if len(wanted) > 2 and same(given, wanted[:-1]):
        return tr("{name} is right as far as it goes, but stops one short.", name=name)
    if len(set(wanted)) > 2:  # a list of bits can match its own shift by chance
        if same(given[: len(wanted) - 1], wanted[1:]):
            return tr(
                "{name} leaves out the first value, so the others come one place too early.",
                name=name,
            )
        if same(given[1:], wanted[:-1]):
            return tr(
                "{name} starts with an extra value, so the others come one place too late.",
                name=name,
            )
    return ""


def _first_true(images: Images, given: Entries, wanted: Entries, close: Close) -> str:
    for sentence, image in images:
        try:
            if all(close(g, image(w)) for g, w in zip(given, wanted, strict=True)):
                return sentence
        except (ArithmeticError, ValueError):  # no reciprocal of 0, nor root of a negative number
            continue
    return ""


def _images(given: Entries, wanted: Entries, name: str) -> Images:
    whole = all(isinstance(w, Integral) for w in wanted)
    fractions = all(0 <= w <= 1 for w in wanted) and not whole
    yield tr("{name} has the right size but the wrong sign.", name=name), lambda w: -w
    yield tr("{name} has the right size, but has lost any minus sign.", name=name), abs
    if len(wanted) == 1 and whole and max(abs(given[0]), abs(wanted[0])) < _SMALL:
        return
    if len(wanted) > 1:
        yield (
            tr("{name} is 1 too large throughout: is it counted from 1?", name=name),
            lambda w: w + 1,
        )
        yield tr("{name} is 1 too small throughout.", name=name), lambda w: w - 1
    elif whole and abs(given[0] - wanted[0]) == 1:
        yield tr("{name} is out by one.", name=name), lambda w: given[0]
    yield (
        tr("{name} is upside down: it is 1 divided by what is wanted.", name=name),
        lambda w: 1 / w,
    )
    yield tr("{name} is the square of what is wanted.", name=name), lambda w: w * w
    yield tr("{name} is the square root of what is wanted.", name=name), math.sqrt
    if fractions:
        yield tr("{name} is 1 minus what is wanted.", name=name), lambda w: 1 - w
        yield (
            tr("{name} is 100 times too large: give a fraction, not a percentage.", name=name),
            _times(100),
        )
    # Many different faults change one number by a round factor, so it takes two to show one.
    if len(set(wanted)) > 1:
        yield tr("{name} is twice what is wanted.", name=name), _times(2)
        yield tr("{name} is half of what is wanted.", name=name), _times(0.5)
        yield from _common(given, wanted, name, whole, fractions)


def _common(given: Entries, wanted: Entries, name: str, whole: bool, fractions: bool) -> Images:
    """Try one factor, and one difference, for all the entries."""
    g, w = max(zip(given, wanted, strict=True), key=lambda pair: abs(pair[1]))
    if math.isclose(g, w, rel_tol=0.02):  # rounding would hide so small a change
        return
    is_nothing = abs(g) < 1e-9 * abs(w)  # rounding's remains of 0 are no multiple of anything
    if g * w > 0 and not is_nothing and len([each for each in wanted if each]) > 1:
        if whole and all(0 <= each < 1 for each in given):
            sentence = tr(
                "{name} gives a fraction U, where the whole number X behind it is wanted.",
                name=name,
            )
        elif fractions and g > 1 and all(each == int(each) for each in given):
            sentence = tr(
                "{name} gives a whole number, where the fraction made from it is wanted.", name=name
            )
        elif abs(g) > abs(w):
            sentence = tr("{name} is too large throughout, by the same factor.", name=name)
        else:
            sentence = tr("{name} is too small throughout, by the same factor.", name=name)
        yield sentence, _times(g / w)
    if g > w:
        yield (
            tr("{name} is too large throughout, by the same amount.", name=name),
            lambda x: x + (g - w),
        )
    else:
        yield (
            tr("{name} is too small throughout, by the same amount.", name=name),
            lambda x: x + (g - w),
        )


def _times(factor: float) -> Callable[[float], float]:
    return lambda w: factor * w

"""Numbers and lists as a sentence would give them."""

import re
from collections.abc import Iterable, Sequence

from ._language import formatted, tr, tr_context

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def superscript(n: int) -> str:
    return str(n).translate(_SUPERSCRIPTS)


def subscript(n: int) -> str:
    return str(n).translate(_SUBSCRIPTS)


def near_power_of_two(n: int) -> tuple[int, int] | None:
    """Return (e, d) with n = 2^e - d when n is large and reads better that way."""
    exponent = (n - 1).bit_length()
    gap = 2**exponent - n
    return (exponent, gap) if n > 10**6 and gap < 100 else None


def number(n: int) -> str:
    """Write an integer for a reader: 1,234 or 2^31 − 1."""
    n = int(n)
    if n.bit_length() > 200:
        return tr("a number of about {digits:,} digits", digits=round(n.bit_length() * 0.30103))
    if power := near_power_of_two(n):
        exponent, gap = power
        return f"2^{exponent} − {gap}" if gap else f"2^{exponent}"
    return formatted(n)


def counted(n: int, noun: str, plural: str | None = None) -> str:
    """Write '1 value' or '2 values', for an instructor. What a student reads uses `tr_plural`."""
    return f"{number(n)} {noun if n == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], last: str = "and") -> str:
    """Write 'a, b and c', or with `last="or"`, 'a, b or c'."""
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {_conjunction(last, words[-1])} {words[-1]}"


def _conjunction(word: str, following: str) -> str:
    """Spanish changes "y" to "e" before the sound of i, and "o" to "u" before that of o."""
    if word == "and":
        usual, special = tr("and"), tr_context("before the sounds below", "and")
        sounds = tr_context("a regular expression: the sounds that change 'and'", "(?!)")
    else:
        usual, special = tr("or"), tr_context("before the sounds below", "or")
        sounds = tr_context("a regular expression: the sounds that change 'or'", "(?!)")
    return special if re.match(sounds, following.lstrip("`\"'«"), re.IGNORECASE) else usual


def vector_text(s: tuple[int, ...]) -> str:
    return str(s).replace("-", "−")


def abridged(items: Sequence[str], total: int) -> list[str]:
    """Return the first `items` of `total`, and an ellipsis if any were left out."""
    return [*items, "…"] if total > len(items) else list(items)

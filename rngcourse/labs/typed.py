"""Numbers as people type or paste them, read exactly and without `eval`."""

import ast
import operator
import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction

from .._language import tr
from .readings import sentences

_MAX_LENGTH = 200
_MAX_BITS = 1024
_SIGNS = str.maketrans({**dict.fromkeys("−–—‐‑﹣", "-"), **dict.fromkeys("×·⋅", "*"), "⁄": "/"})
_OPERATIONS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


class _TooLarge(Exception):
    pass


def integer(text: str) -> int:
    """Read `2^31 - 1`, `2³¹−1`, `2,147,483,647`, `0x5DEECE66D`, `1e6` and the like."""
    plain = _plain(text)
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", plain):
        raise ValueError(
            tr("“{text}” could be a decimal or thousands. Leave out the point.", text=text)
        )
    value = _evaluate(
        _without_groups(plain, ",. _'’"), text, tr("Type a whole number such as 2^31 - 1.")
    )
    if value.denominator != 1:
        raise ValueError(tr("“{text}” is not a whole number.", text=text))
    return int(value)


def fraction(text: str) -> Fraction:
    """Read `0.35`, `0,35`, `135/64`, `35%`, `1e-3` and the like."""
    plain = _plain(text)
    if re.search(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])", plain):
        raise ValueError(
            tr("“{text}” could be a decimal or thousands. Write a decimal with a point.", text=text)
        )
    plain = _without_groups(plain, " _'’").replace(",", ".")
    plain = re.sub(r" ?%$", "/100", plain)
    return _evaluate(plain, text, tr("Type a number such as 0.35 or 1/3."))


def _plain(text: str) -> str:
    if len(text) > _MAX_LENGTH:
        raise ValueError(
            tr("That is too long: the limit is {max_length} characters.", max_length=_MAX_LENGTH)
        )
    # Before normalising, which would turn 2³¹ into 231 and 1½ into 11/2.
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^(\g<0>)", text)
    text = re.sub("[¼-¾⅐-⅞]", r"(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return " ".join(visible.split()).replace("^", "**")


def _without_groups(text: str, separators: str) -> str:
    groups = rf"(?<![\w.,])[1-9]\d{{0,2}}([{separators}])\d{{3}}(\1\d{{3}})*(?![\w])"
    return re.sub(groups, lambda match: match[0].replace(match[1], ""), text)


def _evaluate(plain: str, typed: str, advice: str) -> Fraction:
    if not plain:
        raise ValueError(advice)
    plain = re.sub(r"(?<![\w.])0+(?=\d)", "", plain)  # Python refuses 007
    try:
        if not re.fullmatch(r"[0-9a-fA-FxXoO_.+\-*/() ]+", plain):
            raise SyntaxError
        return _value(ast.parse(plain, mode="eval").body, plain)
    except _TooLarge:
        raise ValueError(
            tr("“{typed}” is far too large: nothing here goes above 2^64.", typed=typed)
        ) from None
    except ZeroDivisionError:
        raise ValueError(tr("“{typed}” divides by zero.", typed=typed)) from None
    except SyntaxError:
        raise ValueError(sentences(tr("“{typed}” cannot be read.", typed=typed), advice)) from None


def _value(node: ast.expr, source: str) -> Fraction:
    match node:
        case ast.Constant(value=int(literal)):
            result = Fraction(literal)
        case ast.Constant(value=float()):
            digits, _, exponent = (
                source[node.col_offset : node.end_col_offset].lower().partition("e")
            )
            result = Fraction(digits) * _power(Fraction(10), Fraction(exponent or 0))
        case ast.UnaryOp(op=ast.UAdd()):
            result = _value(node.operand, source)
        case ast.UnaryOp(op=ast.USub()):
            result = -_value(node.operand, source)
        case ast.BinOp(op=ast.Pow()):
            result = _power(_value(node.left, source), _value(node.right, source))
        case ast.BinOp(op=op) if type(op) in _OPERATIONS:
            result = _OPERATIONS[type(op)](_value(node.left, source), _value(node.right, source))
        case _:
            raise SyntaxError
    if _bits(result) >= _MAX_BITS:
        raise _TooLarge
    return result


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise SyntaxError
    if (_bits(base) - 1) * abs(exponent) > _MAX_BITS:
        raise _TooLarge
    return base**exponent.numerator

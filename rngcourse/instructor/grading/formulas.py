"""Markdown with LaTeX as plain text, for a spreadsheet's cell, which cannot typeset it."""

import re
import unicodedata

_SIGNS = {
    "approx": "≈", "bmod": " mod ", "cdot": "·", "dots": "…", "ge": "≥", "geq": "≥", "in": "∈",
    "infty": "∞", "int": "∫", "ldots": "…", "le": "≤", "leq": "≤", "left": "", "mathrm": "",
    "ne": "≠", "operatorname": "", "oplus": "⊕", "pm": "±", "right": "", "sqrt": "√", "sum": "Σ",
    "text": "", "times": "×", "to": "→", "lfloor": "⌊", "rfloor": "⌋", "equiv": "≡",
}  # fmt: skip
_BRACES = {"{": "(", "}": ")", r"\{": "{", r"\}": "}"}


def readable(markdown: str) -> str:
    unwrapped = re.sub(r"(?<=\S)\n *(?=[^\s|-])(?!\d+\. )", " ", markdown)
    return re.sub(r"(\$\$?)(.+?)\1", lambda found: _plain(found[2]), unwrapped, flags=re.DOTALL)


def _plain(formula: str) -> str:
    formula = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"{\1}/{\2}", formula)
    formula = re.sub(r"\\([A-Za-z]+)", lambda command: _sign(command[1]), formula)
    formula = re.sub(r"\\[,;! ]", " ", formula.replace("{,}", ","))
    formula = re.sub(r"(?<!\\)\{([\w.]+)\}", r"\1", formula)
    return re.sub(r"\\?[{}]", lambda brace: _BRACES[brace[0]], formula)


def _sign(command: str) -> str:
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    letter = command.upper().replace("LAMBDA", "LAMDA")  # as Unicode spells it
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except KeyError:
        return _SIGNS.get(command, command)

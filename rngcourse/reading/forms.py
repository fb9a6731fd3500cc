"""What a cell or a line looks like, whatever stands round it."""

import re

from .cells import THOUSANDS, Row, number

NUMBER = "0"
WORD = re.compile(r"[^\W\d_]+")


def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


# What a program writes when it has no number to write.
_MISSING = _any_of(
    r"N/?A|<NA>|NA_real_|NaT|NULL|None|nil|undefined|missing",
    r"[-+]?(NaN(\(\w*\))?|Inf(inity)?|∞)",  # NaN, -nan(ind), Infinity
    r"[-+]?1[.,]#[A-Z]+\d*",  # 1.#INF, from C on Windows
    r"#N/[ADV]|#\S+[!?]|#{3,}|Err:\d+",  # #N/A, #DIV/0!, ####, Err:502
)
_MISTYPED = _any_of(
    r"(?![\[(]0, ?1[\])]|\[,\d+\])"  # not the range (0,1), nor R's column [,1], but
    r"\W*(o|[a-z]?\d+)?[.,\uff0e\u066b]+\d+(\S*|.{0,4})",  # O.35, '0.35, 0.3x5
    r".*\b0[.,]\d{3,}.*",  # about 0.352
    r"\d+/\d+",  # 1/3
    r"\d{3,}[a-z]\d*",  # 207x82
)
_RULE = re.compile(
    r"(?=.{3})[-=_+:|~\s\u2500-\u257f]+"  # +----+----+
    r"|(```|~~~)\w*"  # ```text
    r"|\\(hline|\w+rule)"  # \hline, \toprule
)
# Names of figures that stand round a sample, in the languages that spreadsheets most often speak.
_FIGURE = _any_of(
    r"\b(mean|average|avg|m[eé]dia|median[ae]?|promedio|moyenne|mittelwert)\b",
    r"\b(total|su[m]+[ae]?|som+[ae]|count)\b",  # suma, Summe, somme
    r"\b(var|varian\w+|sd|st\.?d\w*|de[sv]v?i\w+)\b",  # varianza, st.dev, desviación
    r"\b(m[ií]n(im\w+)?|m[aá]x(im\w+)?)\b",  # min, máximo
    r"\b(alpha|alfa|α|p.?val\w+|chi\w?|seed|semilla|scalar)\b",  # p-value, chi2
    r"[^\W\d_]{3} ?[:=]",  # any word of three letters or more, as in `Keskiarvo: 0.58`
)


def form(cell: str) -> str:
    """Reduce a cell to what it shares with its column: 0.35 and NA to "0", and r12 to "r0"."""
    if number(cell) is not None or THOUSANDS.fullmatch(cell) or _MISSING.fullmatch(cell):
        return NUMBER
    return re.sub(r"\d+", NUMBER, cell)


def is_attempt(cell: str) -> bool:
    """Whether the cell is a value, or was meant as one, as 1.5, NA and O.35 were but 2027 not."""
    if (value := number(cell)) is not None:
        return not value.is_integer()
    return bool(_MISSING.fullmatch(cell) or _MISTYPED.fullmatch(cell))


def is_rule(row: Row) -> bool:
    """Whether the row is only a border of the table, or a Markdown fence."""
    return bool(_RULE.fullmatch(row.text))


def names_a_figure(text: str) -> bool:
    return bool(_FIGURE.search(text))

"""An exercise's numbers, in the standard edition and in each variant.

Students' notebooks name their variant, so what a name picks must never change. That is why
the choice rests on SHA-256 alone, and why the tests pin it.
"""

import ast
import hashlib
import linecache
import math
import re
import traceback
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral, Real
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar

from .._language import regrouped
from .._words import listed, number

T = TypeVar("T")
_TRIES = 5000
_GROUPED = re.compile(r":[^:()\[\]]*,[.\w%]*$")  # a field such as @{n:,}
_FIELD = re.compile(r"@\{([^{}\n]+)\}")


class Numbers(SimpleNamespace):
    """What an exercise's recipe returned, as attributes."""


class _IllPosed(Exception):
    pass


class Pick:
    """Chooses each number of an exercise. A recipe is a function of one of these."""

    def __init__(self, key: str | None, earlier: Sequence[Any] | None = None) -> None:
        self._key = key
        self._earlier = earlier
        self.picked: list[Any] = []
        self.offered: list[Sequence[Any]] = []

    def __call__(self, standard: T, options: Sequence[T]) -> T:
        """Return `standard` in the standard edition, and one of `options` in a variant."""
        value = standard if self._earlier is None else self._earlier[len(self.picked)]
        if self._key is not None:
            self.require(len(options) > 0)
            digest = hashlib.sha256(f"{self._key}\n{len(self.picked)}".encode()).digest()
            value = options[int.from_bytes(digest, "big") % len(options)]
        self.picked.append(value)
        self.offered.append(options)
        return value

    def require(self, condition: object) -> None:
        """Start again with other picks unless `condition` holds."""
        if not condition:
            raise _IllPosed


Recipe = Callable[[Pick], Mapping[str, Any]]


def variant_name(name: str) -> str:
    """Return the one spelling of a name, however its accents were typed."""
    if not isinstance(name, str):
        raise TypeError(f'The name of a variant is text, such as "2027", not {name!r}.')
    name = unicodedata.normalize("NFC", name.strip())
    if not (name.isprintable() and 0 < len(name) <= 40):
        raise ValueError(f"The name of a variant is 1 to 40 printable characters, not {name!r}.")
    return name


def choose(
    recipe: Recipe, exercise: str, variant: str | None, earlier: Sequence[Any] | None = None
) -> tuple[Numbers, list[Any]]:
    """Return the numbers, and the picks that they came from. `earlier` are the standard picks."""
    usual = Pick(None, earlier)
    try:
        standard = _numbers(recipe, usual)
    except _IllPosed as failure:
        condition = _condition(failure)
        raise ValueError(f"The standard numbers of {exercise} fail {condition}.") from None
    if variant is None or not usual.picked:
        return standard, usual.picked
    failures = []
    for attempt in range(_TRIES):
        pick = Pick(f"{variant_name(variant)}\n{exercise}\n{attempt}")
        try:
            numbers = _numbers(recipe, pick)
        except _IllPosed as failure:
            failures.append(failure)
            continue
        same_answer = hasattr(standard, "answer") and alike(numbers.answer, standard.answer)
        if pick.picked != usual.picked and not same_answer:
            return numbers, pick.picked
    problem = f"No new numbers for {exercise} met its requirements in {_TRIES:,} tries."
    if not failures:
        raise ValueError(f"{problem} Every try gave the standard picks or the standard answer.")
    ((condition, count),) = Counter(map(_condition, failures)).most_common(1)
    raise ValueError(f"{problem} {count:,} of them failed {condition}.")


def replay(recipe: Recipe | None, picks: Sequence[Any]) -> tuple[Numbers, list[Sequence[Any]]]:
    """Return the numbers that come from these picks, and the options that each pick had."""
    pick = Pick(None, picks)
    numbers = _numbers(recipe, pick) if recipe else Numbers()
    if len(pick.picked) != len(picks):
        raise ValueError("The recipe makes other picks now.")
    return numbers, pick.offered


def names_shown(text: str, numbers: Numbers) -> set[str]:
    """Return the names of the numbers that the `@{...}` of a text draw on."""
    fields = (ast.parse(f'f"""{{{field}}}"""') for field in _FIELD.findall(text))
    names = {node.id for tree in fields for node in ast.walk(tree) if isinstance(node, ast.Name)}
    return names & vars(numbers).keys()


def fill(text: str, numbers: Numbers) -> str:
    """Replace each `@{...}` as an f-string would, with the exercise's numbers in scope."""
    scope = {"listed": listed, "number": number, "math": math, **vars(numbers)}

    def value(field: re.Match[str]) -> str:
        try:
            # Sources are the instructor's own code, and are executed in any case.
            text = eval(f'f"""{{{field[1]}}}"""', scope)
        except Exception as error:
            raise ValueError(f"{field[0]} cannot be filled in: {error}.") from None
        return regrouped(text) if _GROUPED.search(field[1]) else text

    filled = _FIELD.sub(value, text)
    if "@{" in filled:
        start = filled[filled.index("@{") :].partition("\n")[0][:40]
        raise ValueError(f"`{start}` must close on the same line, with no braces inside.")
    return filled


def _numbers(recipe: Recipe, pick: Pick) -> Numbers:
    return Numbers(**{name: v for name, v in recipe(pick).items() if v is not pick})


def alike(first: Any, second: Any, within: float = 0.03) -> bool:
    """Whether one answer, rounded, could pass for the other."""
    if isinstance(first, Integral | str) and isinstance(second, Integral | str):
        return bool(first == second)
    if isinstance(first, Real) and isinstance(second, Real):
        return math.isclose(first, second, rel_tol=within)
    if hasattr(first, "__len__") and hasattr(second, "__len__"):
        pairs = zip(first, second, strict=False)
        return len(first) == len(second) and all(alike(*pair, within) for pair in pairs)
    return bool(first == second)


def _condition(failure: _IllPosed) -> str:
    """Quote the line of the recipe that raised this, with its file and number."""
    frames = traceback.extract_tb(failure.__traceback__)
    place = [frame for frame in frames if frame.filename != __file__][-1]
    file = "/".join(Path(place.filename).parts[-2:])
    lines = range(place.lineno or 0, (place.end_lineno or place.lineno or 0) + 1)
    code = " ".join(linecache.getline(place.filename, line).strip() for line in lines)
    return f"`{code}` ({file}:{place.lineno})"

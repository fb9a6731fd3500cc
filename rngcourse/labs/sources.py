"""The controls that many labs share: the generator, and how many values to draw."""

from collections.abc import Sequence
from dataclasses import replace

from .._inputs import MAX_MODULUS
from .._language import tr, tr_later
from ..generators import LCG
from ..generators.base import Generator
from ..generators.catalogue import CATALOGUE
from .controls import Choice, Control, Integer, Values

_OWN = "lcg"


def lcg_controls(a: int, c: int, m: int, seed: int, largest: int = MAX_MODULUS) -> list[Integer]:
    """Return the controls a, c, m and seed, with these defaults."""
    return [
        Integer("a", tr_later("multiplier a"), a, 0, largest, below="m"),
        Integer("c", tr_later("increment c"), c, 0, largest, below="m"),
        Integer("m", tr_later("modulus m"), m, 2, largest),
        Integer("seed", tr_later("seed X₀"), seed, 0, largest, below="m"),
    ]


def source_controls(generator: str = "pcg64", seed: int = 1) -> Sequence[Control]:
    """Return a menu of generators with seed, a, c and m. Pass their values to `make_source`.

    Choosing a famous LCG fills in its a, c and m, and moving one of those chooses "your own LCG".
    For any other generator they are hidden.
    """

    def parameters(values: Values) -> Values:
        entry = CATALOGUE.get(values["generator"])
        return dict(zip("acm", entry.lcg, strict=True)) if entry and entry.lcg else {}

    def unused(values: Values) -> bool:
        return values["generator"] != _OWN and not parameters(values)

    menu = {
        _OWN: tr_later("your own LCG"),
        **{name: entry.label for name, entry in CATALOGUE.items()},
    }
    start = parameters({"generator": generator}) or {"a": 137, "c": 187, "m": 256}
    *recurrence, seed_control = lcg_controls(**start, seed=seed)
    return [
        Choice("generator", tr_later("generator"), generator, menu, also=parameters),
        replace(seed_control, label=tr_later("seed"), below=None),
        *(replace(part, also=lambda _: {"generator": _OWN}, hidden=unused) for part in recurrence),
    ]


def make_source(generator: str, seed: int, a: int, c: int, m: int) -> Generator:
    """Return a fresh generator, so that the picture depends on the controls alone."""
    return LCG(a, c, m, seed) if generator == _OWN else CATALOGUE[generator].make(seed)


def repeats(source: Generator, used: int) -> str:
    """Return a sentence, with a space before it, if `used` uniforms outlast the period."""
    period = source.cycle().period if hasattr(source, "cycle") else used
    if period >= used:
        return ""
    if period == 1:
        return " " + tr("The generator is stuck on one value.")
    return " " + tr("The generator repeats every {n:,} steps, so the draws repeat too.", n=period)


def sample_size(
    default: int = 2000, label: str = tr_later("values n"), low: int = 2, high: int = 100_000
) -> Integer:
    """Return the control n, whose slider climbs through round numbers."""
    rungs = (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
    ladder = [*range(1, 10), *(rung * 10**power for power in range(7) for rung in rungs)]
    stops = sorted({low, default, high, *(n for n in ladder if low <= n <= high)})
    return Integer("n", label, default, low, high, stops=stops)

"""Well-known generators by name."""

from collections.abc import Callable
from dataclasses import dataclass

from .. import _inputs
from .._language import tr, tr_later
from .._words import listed
from .base import Generator
from .combined import MRG32k3a
from .fibonacci import LaggedFibonacci
from .from_numpy import PCG64, MersenneTwister
from .historical import Lehmer, MiddleSquare
from .lcg import LCG
from .libraries import Java, glibc, msvc
from .pcg import PCG32
from .shifts import Xoroshiro128Plus, Xorshift32, Xorshift64, splitmix64
from .shuffled import KnuthB


@dataclass(frozen=True)
class Entry:
    """A generator's name in prose, how to seed it, and (a, c, m) if it is an LCG."""

    label: str
    make: Callable[[int], Generator]
    lcg: tuple[int, int, int] | None = None


def _lcg(label: str, a: int, c: int, m: int, start: Callable[[int], int] = int) -> Entry:
    return Entry(label, lambda seed: LCG(a, c, m, start(seed)), (a, c, m))


def _minstd_start(seed: int) -> int:
    """C++ starts from 1 when the seed is a multiple of m, since 0 would never move."""
    return seed % (2**31 - 1) or 1


def _srand48_start(seed: int) -> int:
    """C's srand48 puts the low 32 bits of the seed above a fixed 16."""
    return (seed % 2**32) << 16 | 0x330E


def _four_digits(seed: int) -> int:
    """Keep a four-digit seed and turn any other into one, since 1 would square to 0000 at once."""
    return seed if 1000 <= seed <= 9999 else 1000 + seed * 5239 % 9000


def _xoroshiro(seed: int) -> Generator:
    return Xoroshiro128Plus(splitmix64(seed, 1), splitmix64(seed, 2))


CATALOGUE: dict[str, Entry] = {
    "randu": _lcg("RANDU", 65539, 0, 2**31),
    "minstd": _lcg("minstd", 16807, 0, 2**31 - 1, _minstd_start),
    "minstd_rand": _lcg("minstd_rand", 48271, 0, 2**31 - 1, _minstd_start),
    "vax": _lcg("VAX", 69069, 1, 2**32),
    "drand48": _lcg("drand48", 0x5DEECE66D, 11, 2**48, _srand48_start),
    "mmix": _lcg(tr_later("MMIX (64-bit)"), 6364136223846793005, 1442695040888963407, 2**64),
    "java": Entry(tr_later("Java's Random"), Java),
    "msvc": Entry(tr_later("Microsoft's rand"), msvc),
    "glibc": Entry(tr_later("glibc's rand"), glibc),
    "middle_square": Entry(
        tr_later("Middle square"), lambda seed: MiddleSquare(_four_digits(seed))
    ),
    "lehmer": Entry(tr_later("Lehmer's digits"), lambda seed: Lehmer(seed % 10001, k=76)),
    "fibonacci": Entry("Fibonacci (1, 2)", lambda seed: LaggedFibonacci(seed, lags=(1, 2))),
    "lagged_fibonacci": Entry("Fibonacci (24, 55)", LaggedFibonacci),
    "knuth_b": Entry(tr_later("Shuffled minstd"), lambda seed: KnuthB(generator("minstd", seed))),
    "xorshift32": Entry("xorshift32", Xorshift32),
    "xorshift64": Entry("xorshift64", Xorshift64),
    "xoroshiro128plus": Entry("xoroshiro128+", _xoroshiro),
    "mt19937": Entry(tr_later("Mersenne Twister"), MersenneTwister),
    "mrg32k3a": Entry("MRG32k3a", MRG32k3a),
    "pcg32": Entry("PCG32", PCG32),
    "pcg64": Entry("PCG64", PCG64),
}
_OTHER_NAMES = {"minstd_rand0": "minstd", "xoroshiro128+": "xoroshiro128plus"}


def generator(name: str, seed: int = 1) -> Generator:
    """Return a well-known generator, seeded as the real one is.

    Parameters
    ----------
    name : str
        Such as "randu", "mt19937" or "pcg64". An unknown name gets the full list.
    seed : int

    Examples
    --------
    >>> generator("randu", seed=1).raw(3)
    array([  65539,  393225, 1769499])
    """
    key = str(name).lower()
    entry = CATALOGUE.get(_OTHER_NAMES.get(key, key))
    if entry is None:
        raise ValueError(
            tr(
                "No generator is called {name!r}. Choose {choices}.",
                name=name,
                choices=listed(CATALOGUE, "or"),
            )
        )
    return entry.make(_inputs.whole(tr("The seed"), seed))

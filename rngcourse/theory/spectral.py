"""The spectral test: how far apart are the planes that hold a congruential generator's tuples?"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from .. import _inputs
from .._display import Displayed, Summary
from .._language import formatted, tr
from .._words import number
from .lattice import Lattice, dot

# Hermite's constants to the power t: no lattice has nu^(2t) above this times m^2.
# They are known for every t up to 8, which is why the test stops there.
HERMITE = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}


@dataclass(frozen=True, repr=False)
class Spectrum(Displayed):
    """The spectral test of one multiplier. Each figure is a dict, indexed by the dimension t.

    Attributes
    ----------
    vector
        A shortest integer s, not all 0, with s1 + a s2 + ... + a^(t-1) st = 0 mod m.
        It is perpendicular to the planes. Its last entry that is not 0 is positive.
    """

    a: int
    m: int
    vector: dict[int, tuple[int, ...]]

    @property
    def nu2(self) -> dict[int, int]:
        """The squared length of the vector, exactly."""
        return {t: dot(list(s), list(s)) for t, s in self.vector.items()}

    @property
    def spacing(self) -> dict[int, float]:
        """The distance between neighbouring planes, 1 / nu."""
        return {t: 1 / math.sqrt(nu2) for t, nu2 in self.nu2.items()}

    @property
    def merit(self) -> dict[int, float]:
        """nu as a share of the most that any lattice of m points can reach: 1 is perfect."""
        return {
            t: (nu2**t / self.m**2 / HERMITE[t]) ** (1 / (2 * t)) for t, nu2 in self.nu2.items()
        }

    def _summary(self) -> Summary:
        nu2, spacing, merit = self.nu2, self.spacing, self.merit
        return Summary(
            tr("Spectral test of a = {a}, m = {m}", a=self.a, m=number(self.m)),
            header=["t", "ν²", tr("Spacing"), tr("Merit"), tr("Shortest vector")],
            rows=[
                [str(t), formatted(nu2[t]), f"{spacing[t]:.3g}", f"{merit[t]:.3f}", str(s)]
                for t, s in self.vector.items()
            ],
        )


def spectral_test(a: int, m: int, dims: int | Iterable[int] = range(2, 9)) -> Spectrum:
    """Find the widest-spaced planes that hold all t-tuples of X' = (aX + c) mod m.

    The increment c only shifts the planes, so it plays no part.

    Parameters
    ----------
    a, m : int
        The multiplier and the modulus, which is used as given. When c = 0 and m is a power
        of two the stream has only m / 4 states, and books pass m / 4 here.
    dims : int or iterable of int
        The dimensions t, from 2 to 8.

    Returns
    -------
    Spectrum
        `nu2[t]`, `spacing[t]`, `merit[t]` and `vector[t]`.

    Examples
    --------
    >>> randu = spectral_test(65539, 2**31)
    >>> randu.nu2[3], randu.vector[3]
    (118, (9, -6, 1))
    """
    a, m = _inputs.whole(tr("The multiplier a"), a), _inputs.modulus(m)
    listing = dims if isinstance(dims, Iterable) else [dims]
    wanted = {_inputs.whole(tr("The dimension t"), t, 2, max(HERMITE)) for t in listing}
    if not wanted:
        raise ValueError(tr("dims is empty: give at least one dimension from 2 to 8."))

    vector = {}
    lattice = Lattice([[m]])
    for t in range(2, max(wanted) + 1):
        # The solutions in t dimensions: those in t - 1, and one that uses the new coordinate.
        newcomer = [-pow(a, t - 1, m), *[0] * (t - 2), 1]
        lattice = Lattice([*([*s, 0] for s in lattice.basis), newcomer])
        if t in wanted:
            s = lattice.shortest()
            sign = 1 if next(filter(None, reversed(s))) > 0 else -1
            vector[t] = tuple(sign * entry for entry in s)
    return Spectrum(a, m, vector)


@lru_cache(maxsize=512)
def stream_spectrum(a: int, c: int, m: int, seed: int, highest: int) -> Spectrum | None:
    """Test dimensions 2 to `highest` on the modulus that the stream really uses; None if stuck.

    Each step X[i+1] - X[i] is a times the one before, modulo m. So a factor that the first step
    shares with m divides them all, and coarsens the lattice. This is where m/4 comes from.
    """
    first = (a * seed + c) % m
    second = (a * first + c) % m
    modulus = m // math.gcd(m, second - first)
    return spectral_test(a, modulus, range(2, highest + 1)) if modulus > 1 else None

"""Values with only a few decimals or bits, which would fail the tests for that alone."""

import math

import numpy as np

from .._arrays import Floats
from .._language import tr

# Finer rounding cannot be seen by any of the tests, even in 10**8 values.
MOST_DECIMALS = 6


def decimals(u: Floats) -> int | None:
    """Return how many decimals the values were rounded to, if they seem to have been."""
    # Rounding to significant figures leaves more decimals on values below 0.1.
    large = u[u >= 0.1]

    def rounded(values: Floats, places: int) -> bool:
        scaled = values * 10**places
        return bool(np.abs(scaled - np.rint(scaled)).max() < 1e-9)

    for places in range(1, MOST_DECIMALS + 1):
        if len(large) and rounded(large[:20], places) and rounded(large, places):
            return places
    return None


def step(u: Floats) -> float:
    """Return the step of the grid that the values lie on, or 0 if they show none.

    Whatever made the grid, a modulus or rounding, no two different values are closer than a step.
    """
    # Floats, and values rounded to significant figures, are coarsest in the upper half.
    upper = np.sort(u[u >= 0.5])
    gaps = np.diff(upper)
    least = float(gaps.min(where=gaps > 0, initial=0.5))
    closer_by_chance = 2 * len(upper) ** 2 * least
    return least if closer_by_chance > 20 else 0.0


def resolution(bins: int) -> tuple[int, int]:
    """Return how many bits, or else decimals, it takes to reach every bin."""
    return math.ceil(math.log2(bins)), math.ceil(math.log10(bins))


def shortfall(step: float, bins: int) -> str:
    """Say what resolution it takes to reach every bin, if values in such steps do not have it."""
    if step * bins < 1.01:
        return ""
    bits, places = resolution(bins)
    return tr(
        "The test needs values of {bits} bits or {places} decimals, and these are in steps "
        "of {step:.2g}.",
        bits=bits,
        places=places,
        step=step,
    )


def refilled(u: Floats, places: int) -> Floats:
    """Put random digits after the last decimal, the same ones on every call.

    Counting 1 as 0 makes each of the 10**places values equally likely, whether true uniforms
    were rounded or cut short. The result is then exactly uniform in both cases.
    """
    steps = 10**places
    # An unusual seed, so that the new digits are not those of the sample under test.
    rng = np.random.default_rng([0xD161, 0x75])
    # A small value with one more decimal, such as 0.025, must go up as often as down.
    whole = np.rint(u * steps + rng.uniform(-0.01, 0.01, len(u)))
    return (whole % steps + rng.random(len(u))) / steps

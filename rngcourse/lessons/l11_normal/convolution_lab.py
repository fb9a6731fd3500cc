"""Lesson 11: a sum of n uniforms against the normal distribution, in the middle and the tail."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ... import sampling
from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...labs.authoring import (
    Integer,
    Lab,
    make_source,
    normal_cdf,
    normal_density,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, Picture, histogram, qq_plot

_PRESETS = {
    tr_later("One uniform"): {"n": 1},
    tr_later("Two: a triangle"): {"n": 2},
    tr_later("The classic twelve"): {"n": 12},
    tr_later("Forty-eight"): {"n": 48},
    tr_later("Twelve from a small multiplier"): {
        "n": 12,
        "a": 3,
        "c": 0,
        "m": 2**31 - 1,
        "seed": 123456789,
    },
}


def convolution(**values: Any) -> Lab:
    """Add n uniforms and compare the standardised sum with the normal distribution.

    Controls: n; size, the number of sums; and generator, seed, a, c and m.
    """
    controls = [
        Integer("n", tr_later("terms n"), 3, 1, 48),
        replace(sample_size(label=tr_later("sums"), high=20_000), name="size"),
        *source_controls(),
    ]
    return Lab(_draw, controls, _PRESETS, values)


def exact_tail(z: Floats, n: int) -> Floats:
    """P(Z > z) for the standardised sum of n uniforms, z >= 0, by the Irwin-Hall formula."""
    k = np.arange(n // 2 + 1)
    reach = np.maximum(n / 2 - z[:, None] * math.sqrt(n / 12) - k, 0)
    coefficients = np.array([(-1) ** i * math.comb(n, i) for i in k.tolist()], dtype=float)
    return reach**n @ coefficients / float(math.factorial(n))


def _draw(picture: Picture, n: int, size: int, **source: Any) -> str:
    rng = make_source(**source)
    sums = sampling.convolution(size, n=n, rng=rng).values
    histogram(
        sums, bins=30, limits=(-4.5, 4.5), density=normal_density, xlabel="z", panel=picture[0]
    )
    qq_plot(sums, panel=picture[1])

    tail, z = picture[2], np.linspace(0, 6, 241)
    tail.frame(tr("The tail, in theory"), "z", "P(Z > z)", xlim=(0, 6), ylim=(1e-10, 1), ylog=True)
    tail.line(z, np.maximum(exact_tail(z, n), 1e-30), color=BLUE, width=3, label=tr("the sum"))
    tail.line(z, normal_cdf(-z), dashed=True, width=1.5, label=tr("normal"))

    deviation = sums.std()
    return sentences(
        _reach(n),
        tr(
            "This sample's standard deviation is {deviation:.2f}; it should be near 1.",
            deviation=deviation,
        ),
        repeats(rng, n * size),
    )


def _reach(n: int) -> str:
    most = math.sqrt(3 * n)
    share = exact_tail(np.array([4.0]), n)[0] / normal_cdf(-4)
    if share == 0:
        return tr_plural(
            "A standardised sum of {n} uniform never exceeds {most:.2f}.",
            "A standardised sum of {n} uniforms never exceeds {most:.2f}.",
            n,
            most=most,
        )
    return tr(
        "A standardised sum of {n} uniforms never exceeds {most:.2f}, "
        "and passes 4 only {share:.2g} times as often as a normal value.",
        n=n,
        most=most,
        share=share,
    )

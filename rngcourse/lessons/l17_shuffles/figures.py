"""The figures of lesson 17."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import permutations

import numpy as np

from ..._language import tr
from ...plots import Picture


def folded(m: int, n: int) -> Picture:
    """Stack each of m outputs on the value from 0 to n - 1 that it gives, by two rules."""
    picture = Picture(2, alt=tr("By either rule some values get one output more"), height=250)
    rules = {
        f"X mod {n}": [x % n for x in range(m)],
        tr("The whole part of {n}U", n=n): [n * x // m for x in range(m)],
    }
    levels = m // n + 1
    for panel, (title, values) in zip(picture, rules.items(), strict=True):
        panel.frame(
            title,
            tr("value"),
            tr("outputs X"),
            xlim=(-0.6, n - 0.4),
            ylim=(0, levels),
            xticks=range(n),
            yticks=range(levels + 1),
        )
        for x, value in enumerate(values):
            level = values[:x].count(value)
            panel.bars(value, 0.92, bottom=level, alpha=0.3)
            panel.text(value, level + 0.46, str(x), size=16)
    return picture


def orders(samples: Mapping[str, Sequence[Sequence[int]]], alt: str) -> Picture:
    """Show how often each order of three cards appears, in one panel for each sample of decks."""
    picture = Picture(len(samples), alt=alt, height=280)
    possible = list(permutations(range(3)))
    names = {float(place): "".join(map(str, order)) for place, order in enumerate(possible)}
    for panel, (title, decks) in zip(picture, samples.items(), strict=True):
        counts = Counter(map(tuple, decks))
        shares = np.array([counts[order] for order in possible]) / len(decks)
        top = 0.25 if shares.max() < 0.25 else 0.6
        panel.frame(title, tr("order"), tr("share"), xlim=(-0.6, 5.6), ylim=(0, top), xticks=names)
        panel.bars(range(6), shares, label=tr("seen"))
        panel.line([-0.6, 5.6], [1 / 6, 1 / 6], dashed=True, label=tr("fair"))
    return picture

"""Lesson 17: where each card ends up under right and wrong shuffles, and how many orders appear."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._arrays import Floats
from ..._language import tr, tr_later
from ...generators import Generator
from ...labs.authoring import (
    Choice,
    Integer,
    Lab,
    Panel,
    Values,
    make_source,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, Picture

Decks = NDArray[np.uint8]

_MOST_CARDS = 16  # so that a whole deck fits in 64 bits, at four bits a card
_MOST_SHUFFLES = 20_000
_METHODS = {
    "fisher_yates": tr_later("Fisher-Yates"),
    "any": tr_later("swap with any card"),
    "earlier": tr_later("swap with an earlier card"),
    "cut": tr_later("only cut the deck"),
}
_PRESETS: dict[str, Values] = {
    tr_later("Swap with any card"): {"method": "any"},
    tr_later("Swap with an earlier card"): {"method": "earlier"},
    tr_later("Only a cut"): {"method": "cut"},
    tr_later("Too few states"): {"a": 137, "c": 187, "m": 2**10},
    tr_later("A small multiplier"): {"a": 3, "c": 0, "m": 2**31 - 1},
}


def shuffles(**values: Any) -> Lab:
    """Shuffle a new deck n times. Controls: method, cards, n, generator, seed, a, c and m."""
    controls = [
        Choice("method", tr_later("shuffle"), "fisher_yates", _METHODS),
        Integer("cards", tr_later("cards"), 8, 2, _MOST_CARDS),
        sample_size(5000, tr_later("shuffles n"), low=500, high=_MOST_SHUFFLES),
        *source_controls(seed=3),
    ]
    return Lab(_draw, controls, _PRESETS, values, panels=(3.5, 3.1, 3.4))


def shuffled_decks(method: str, cards: int, n: int, rng: Generator) -> Decks:
    """Return n decks, one to a row. Each uses up its uniforms before the next begins."""
    new_deck = np.arange(cards, dtype=np.uint8)
    if method == "cut":
        cuts = (cards * rng.random((n, 1))).astype(np.uint8)
        cut_decks: Decks = (new_deck + cuts) % np.uint8(cards)
        return cut_decks
    positions = range(cards) if method == "any" else range(cards - 1, 0, -1)
    decks, rows = np.tile(new_deck, (n, 1)), np.arange(n)
    for i, u in zip(positions, rng.random((n, len(positions))).T, strict=True):
        choices = {"fisher_yates": i + 1, "any": cards, "earlier": i}[method]
        j = (choices * u).astype(np.intp)
        chosen = decks[rows, j]
        decks[rows, j] = decks[:, i]
        decks[:, i] = chosen
    return decks


def _draw(picture: Picture, method: str, cards: int, n: int, **source: Any) -> str:
    decks = shuffled_decks(method, cards, n, make_source(**source))
    shares = np.array([np.bincount(column, minlength=cards) for column in decks.T]).T / n
    card, position = np.unravel_index(np.argmax(abs(shares - 1 / cards)), shares.shape)
    so_far = np.unique(np.geomspace(1, n, 40).round().astype(int))
    seen, due = _orders_seen(decks, so_far), _orders_due(cards, so_far)

    _draw_map(picture[0], shares)
    _draw_row(picture[1], shares[card], int(card))
    _draw_orders(picture[2], so_far, seen, due)

    share, fair = shares[card, position], 1 / cards
    if abs(share - fair) > 5 * math.sqrt(fair * (1 - fair) / n):
        places = tr(
            "Card {card} ends in position {position} in {share:.1%} of the shuffles, not "
            "{fair:.1%}: chance cannot explain that.",
            card=card,
            position=position,
            share=share,
            fair=fair,
        )
    else:
        places = tr(
            "Every card ends in every position about {fair:.1%} of the time, as it should.",
            fair=fair,
        )
    found, expected = seen[-1], due[-1]
    orders = tr(
        "Different orders seen: {found:,}; a fair shuffle gives about {expected:,.0f}.",
        found=found,
        expected=expected,
    )
    return sentences(places, orders)


def _orders_seen(decks: Decks, so_far: NDArray[np.int_]) -> NDArray[np.intp]:
    """Count the different decks among the first few, for each number in `so_far`."""
    keys = np.zeros(len(decks), np.uint64)
    for column in decks.T:
        keys = keys * np.uint64(_MOST_CARDS) + column
    _, first_seen = np.unique(keys, return_index=True)
    return np.searchsorted(np.sort(first_seen), so_far)


def _orders_due(cards: int, so_far: NDArray[np.int_]) -> Floats:
    """Each of the N orders is missed by n fair shuffles with probability (1 - 1/N)^n."""
    orders = float(math.factorial(cards))
    due: Floats = -orders * np.expm1(so_far * math.log1p(-1 / orders))
    return due


def _ticks(cards: int) -> list[int]:
    return list(range(0, cards, 1 if cards <= 10 else 2))


def _draw_map(panel: Panel, shares: Floats) -> None:
    cards = len(shares)
    limits, ticks = (-0.5, cards - 0.5), _ticks(cards)
    panel.frame(
        tr("Lighter is more often"),
        tr("position"),
        tr("card"),
        xlim=limits,
        ylim=limits,
        xticks=ticks,
        yticks=ticks,
        square=True,
    )
    # A fair share takes the middle colour, and the scale ends at half as much more or less.
    panel.image(np.clip(shares * cards - 0.5, 0, 1))


def _draw_row(panel: Panel, shares: Floats, card: int) -> None:
    cards = len(shares)
    limits = (-0.6, cards - 0.4)
    top = 2 / cards if shares.max() <= 2 / cards else 1
    panel.frame(
        tr("The least even: card {card}", card=card),
        tr("position"),
        tr("share of shuffles"),
        xlim=limits,
        ylim=(0, top),
        xticks=_ticks(cards),
    )
    panel.bars(np.arange(cards), shares, label=tr("seen"))
    panel.line(limits, [1 / cards, 1 / cards], dashed=True, label=tr("fair"))


def _draw_orders(
    panel: Panel, so_far: NDArray[np.int_], seen: NDArray[np.intp], due: Floats
) -> None:
    limits = (1, _MOST_SHUFFLES)
    panel.frame(
        tr("Different orders"),
        tr("shuffles"),
        tr("orders"),
        xlim=limits,
        ylim=limits,
        xlog=True,
        ylog=True,
    )
    panel.line(so_far, seen, color=BLUE, width=4, label=tr("seen"))
    panel.line(so_far, due, dashed=True, label=tr("fair"))

"""Checks for lesson 17, dice, shuffles and samples."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations, product
from typing import Any
from weakref import WeakSet

from ..._language import tr
from ...checks.authoring import (
    LentSource,
    Lesson,
    Method,
    Numbers,
    Pick,
    Recognised,
    Refused,
    Wrong,
    as_function,
    judge,
    shown,
    trial,
)

lesson = Lesson("17")

Law = Mapping[Any, float]
"""From each possible result to its probability."""


def bias_numbers(pick: Pick) -> dict[str, Any]:
    bits, n = pick(6, [5, 7, 8]), pick(10, [7, 10, 11, 12, 13, 14, 20, 26])
    m = 2**bits
    q, r = divmod(m, n)
    pick.require(2 <= q <= 12 and r >= 2 and r not in (q, q + 1))
    answer = (q + 1) / m, q / m, r / m
    return locals()


@lesson.by_hand("bias", bias_numbers, marks=2)
def bias(p: Numbers, p_first: Any, p_last: Any, p_again: Any) -> None:
    first, last, again = p.answer
    mistakes = {
        tr("`p_first` is 1/n, which a fair rule would give. Count the outputs that give 0."): 1
        / p.n,
        tr("`p_first` is one output short. The output 0 gives the value 0 too."): last,
        tr("`p_first` is the number of outputs that give 0. Divide it by m."): p.q + 1,
        tr("`p_first` divides by the largest output. Counting 0, there is one output more."): (
            (p.q + 1) / (p.m - 1)
        ),
    }
    method = tr(
        "Count the outputs from 0 to {top} that leave that remainder, and divide by {m}.",
        top=p.m - 1,
        m=p.m,
    )
    judge.number(p_first, first, mistakes, name="`p_first`", otherwise=method)
    mistakes = {
        tr("`p_last` is 1/n, which a fair rule would give. Count the outputs."): 1 / p.n,
        tr("`p_last` has one output too many. Only the smallest values get an extra one."): first,
        tr("`p_last` is the number of outputs that give the last value. Divide it by m."): p.q,
    }
    judge.number(p_last, last, mistakes, name="`p_last`", otherwise=method)
    mistakes = {
        tr("`p_again` is the chance that an output is kept."): 1 - again,
        tr("`p_again` is the number of outputs that are left over. Divide it by m."): p.r,
        tr("`p_again` is the left-over outputs divided by n. There are m outputs in all."): p.r
        / p.n,
    }
    method = tr(
        "Count the outputs that are left over once each "
        "value has as many as the others, and divide by {m}.",
        m=p.m,
    )
    judge.number(p_again, again, mistakes, name="`p_again`", otherwise=method)


def swapped(cards: Sequence[int], swaps: Sequence[tuple[int, int]]) -> list[int]:
    deck = list(cards)
    for i, j in swaps:
        deck[i], deck[j] = deck[j], deck[i]
    return deck


def deal_numbers(pick: Pick) -> dict[str, Any]:
    options = [k / 100 for k in range(3, 100, 5)]
    u = [pick(usual, options) for usual in (0.43, 0.28, 0.78, 0.13)]
    cards, places = [10, 20, 30, 40, 50], [4, 3, 2, 1]
    j = [int((i + 1) * each) for i, each in zip(places, u, strict=True)]
    swaps = list(zip(places, j, strict=True))
    decks = [swapped(cards, swaps[:steps]) for steps in (1, 2, 3, 4)]
    answer = decks[-1]
    any_card = swapped(cards, [(i, int(5 * each)) for i, each in zip(places, u, strict=True)])
    earlier = swapped(cards, [(i, int(i * each)) for i, each in zip(places, u, strict=True)])
    pick.require(len({tuple(deck) for deck in (answer, any_card, earlier, decks[2])}) == 4)
    pick.require(sum(i == chosen for i, chosen in swaps) == 1 and answer != answer[::-1])
    return locals()


@lesson.by_hand("deal", deal_numbers)
def deal(p: Numbers, dealt: Any) -> None:
    mistakes = {
        tr(
            "That deck comes of choosing j from all five positions. Choose it from 0 to i."
        ): p.any_card,
        tr("That deck comes of using iU for (i + 1)U. Position i can be chosen too."): p.earlier,
        tr("That is the deck after three swaps. The step with i = 1 is still to come."): p.decks[2],
        tr("Those are the cards' first positions. Give the cards themselves."): (
            [p.cards.index(card) for card in p.answer]
        ),
        tr("Those are the positions j. Make the swaps, and give the deck."): p.j,
    }
    deck = judge.as_numbers(dealt, "`dealt`")
    if sorted(deck) == p.cards and deck not in [p.answer, p.answer[::-1], *mistakes.values()]:
        i = max(place for place in p.places if deck[place] != p.answer[place])
        raise Wrong(
            tr(
                "`dealt[{i}]` is not right. The step with i = {i} settles that position for good, "
                "so go over the swaps as far as that one.",
                i=i,
            )
        )
    judge.sequence(deck, p.answer, mistakes, name="`dealt`")


def state_numbers(pick: Pick) -> dict[str, Any]:
    cards, bits = pick(40, range(24, 50)), pick(64, [24, 32, 40, 48, 56, 64, 80])
    exact = math.log2(math.factorial(cards))
    largest = max(n for n in range(1, 40) if math.factorial(n) <= 2**bits)
    within, beyond = (math.log2(math.factorial(n)) for n in (largest, largest + 1))
    answer = math.ceil(exact), largest
    return locals()


@lesson.by_hand("state", state_numbers)
def state(p: Numbers, bits_needed: Any, largest_deck: Any) -> None:
    mistakes = {
        tr("`bits_needed` is rounded down, which leaves fewer states than orders."): int(p.exact),
        tr("`bits_needed` comes from a natural logarithm. Bits need base 2."): (
            math.ceil(p.exact * math.log(2))
        ),
        tr("`bits_needed` comes from a logarithm to base 10. Bits need base 2."): (
            math.ceil(p.exact * math.log10(2))
        ),
    }
    method = tr(
        "It is whole orders that need a state each, and not single "
        "cards. There are {cards}! of them, and b bits give 2ᵇ states.",
        cards=p.cards,
    )
    judge.integer(bits_needed, p.answer[0], mistakes, name="`bits_needed`", otherwise=method)
    mistakes = {
        tr("`largest_deck` is the first deck that has more orders than seeds."): p.largest + 1
    }
    method = tr("Compare n! with the number of seeds, which is 2 to the power {bits}.", bits=p.bits)
    judge.integer(largest_deck, p.largest, mistakes, name="`largest_deck`", otherwise=method)


OUTPUTS = [
    ([5, 14, 11, 0], 16, 6),
    (list(range(16)), 16, 6),
    ([9, 8, 3, 2, 0, 6, 5], 10, 3),
    ([15, 0, 7, 8, 12], 16, 4),
    ([99, 98, 97, 14, 13, 50], 100, 7),
    ([32767, 20000, 19999, 41, 18467], 32768, 20000),
    ([6, 0, 3], 7, 7),
    ([4, 0], 5, 1),
    ([15, 13], 16, 6),
    ([10, 2, 8, 7, 5], 11, 4),
]


@lesson.function("fair", takes="outputs, m, n", without=["sampling.integers"])
def fair(p: Numbers, fair_values: Any) -> None:
    def by_pieces(outputs: list[int], m: int, n: int) -> list[int]:
        return [x // (m // n) for x in outputs if x < m - m % n]

    def steps(outputs: list[int], m: int, n: int) -> dict[str, Any]:
        return {
            tr("the length of a piece"): m // n,
            tr("the outputs that are kept"): [x for x in outputs if x < m - m % n],
            tr("the first output that is left over"): judge.Avoidable(m - m % n),
        }

    mistakes = {
        tr("No output is rejected: every one is turned into its remainder."): (
            lambda outputs, m, n: [x % n for x in outputs]
        ),
        tr("No output is rejected: every one is turned into the whole part of nU."): (
            lambda outputs, m, n: [n * x // m for x in outputs]
        ),
        tr("The left-over outputs are kept, and give values of n or more."): (
            lambda outputs, m, n: [x // (m // n) for x in outputs]
        ),
        tr("The value n itself gets through. The values stop at n - 1."): (
            lambda outputs, m, n: [x // (m // n) for x in outputs if x // (m // n) <= n]
        ),
        tr(
            "You reject the right outputs, but then take remainders. That is fair too, but "
            "this exercise asks for pieces of consecutive outputs."
        ): (lambda outputs, m, n: [x % n for x in outputs if x < m - m % n]),
        tr(
            "You keep only the outputs below n. Each value should have a piece of m // n outputs."
        ): (lambda outputs, m, n: [x for x in outputs if x < n]),
    }
    judge.function(fair_values, by_pieces, OUTPUTS, mistakes, steps=steps)


@lesson.method("fair")
def fair_method(p: Numbers) -> Method:
    return Method(
        tr(
            "A piece has m // n outputs. Skip any output beyond the last "
            "whole piece, and give the number of the piece for the others."
        )
    )


def surprise(observed: int, expected: float) -> float:
    """Chance gives a count this far out less often than exp(-surprise), by Chernoff's bound."""
    if observed == 0:
        return expected
    if expected == 0:
        return math.inf
    return observed * math.log(observed / expected) - observed + expected


def misfit(results: Sequence[Any], law: Law) -> Any:
    """Return the result whose count is least like the law's, or None if chance explains all."""
    counts = Counter(results)
    surprises = {r: surprise(counts[r], len(results) * law.get(r, 0)) for r in [*law, *counts]}
    worst = max(surprises, key=surprises.__getitem__)
    return worst if surprises[worst] > -math.log(trial.false_alarm()) else None


def equally(results: Sequence[Any]) -> Law:
    return {result: count / len(results) for result, count in Counter(results).items()}


def evenly(call: str, results: Sequence[Any], law: Law, mistakes: Mapping[str, Law]) -> None:
    """Accept results that follow `law`. A mistake is named only if they follow its law instead."""
    if (worst := misfit(results, law)) is None:
        return
    result = shown(list(worst) if isinstance(worst, tuple) else worst)
    share, due = results.count(worst) / len(results), law.get(worst, 0)
    evidence = tr(
        "{call} gave {result} in {share:.1%} of the calls, but should in {due:.1%}.",
        call=call,
        result=result,
        share=share,
        due=due,
    )
    for diagnosis, wrong_law in mistakes.items():
        if misfit(results, wrong_law) is None:
            raise Recognised(diagnosis, evidence=evidence)
    raise Wrong(evidence)


def hands(function: Any, args: list[int], size: int, calls: int) -> tuple[str, list[Any]]:
    """Return the call and its results, each of `size` different numbers below args[0]."""
    call, last = as_function(function).written([LentSource(0), *args]), args[0] - 1
    rows = judge.draw(function, args, n=calls, width=size).tolist()
    possible = set(range(last + 1))
    for row in rows:
        if len(possible.intersection(row)) < size:
            result = shown([int(x) if x.is_integer() else x for x in row])
            if possible.issuperset(row):
                raise Wrong(
                    tr(
                        "{call} returned {result}, in which a number appears twice.",
                        call=call,
                        result=result,
                    )
                )
            raise Wrong(
                tr(
                    "{call} returned {result}, but the numbers run from 0 to {last}.",
                    call=call,
                    result=result,
                    last=last,
                )
            )
    return call, [tuple(map(int, row)) for row in rows]


@cache
def order_law(steps: tuple[tuple[int, int], ...]) -> Law:
    """The orders of four cards, if each step (i, k) swaps position i with one of the first k."""
    choices = product(*([(i, j) for j in range(k)] for i, k in steps))
    return equally([tuple(swapped(range(4), swaps)) for swaps in choices])


ANY_CARD = '''
def new_deck(rng, n):
    """Return the cards 0 to n - 1 in a random order, with all orders equally likely."""
    deck = list(range(n))
    for i in range(n - 1, 0, -1):
        j = int(n * rng.random())
        deck[i], deck[j] = deck[j], deck[i]
    return deck
'''
# Rounding iU gives the two ends half the chance of the other positions.
ROUNDED = [[(i, round(i * (k + 0.5) / (2 * i))) for k in range(2 * i)] for i in (3, 2, 1)]


@lesson.bug("mixing", faulty=ANY_CARD, without=["sampling.permutation"])
def mixing(p: Numbers, new_deck: Any) -> None:
    mistakes = {
        tr("Position i is still swapped with any position at all."): ((3, 4), (2, 4), (1, 4)),
        tr("Every position, from the last down, is swapped with any position at all."): (
            ((3, 4), (2, 4), (1, 4), (0, 4))
        ),
        tr("Every position, from the first up, is swapped with any position at all."): (
            ((0, 4), (1, 4), (2, 4), (3, 4))
        ),
        tr("Position i is never chosen for itself, so no card can stay."): ((3, 3), (2, 2), (1, 1)),
        tr("The loop stops one step early, before i = 1."): ((3, 4), (2, 3)),
    }
    laws = {diagnosis: order_law(steps) for diagnosis, steps in mistakes.items()}
    rounding = tr(
        "Rounding gives the first and last positions only half a chance. Take the whole part."
    )
    laws[rounding] = equally([tuple(swapped(range(4), swaps)) for swaps in product(*ROUNDED)])
    evenly(*hands(new_deck, [4], 4, 16_000), order_law(((3, 4), (2, 3), (1, 2))), laws)
    for n in (2, 9):
        call, decks = hands(new_deck, [n], n, 2000)
        for position in range(n):
            cards = [deck[position] for deck in decks]
            evenly(f"{call}[{position}]", cards, equally(range(n)), {})


@lesson.method("mixing")
def mixing_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each position in turn must get any card not yet placed, its own "
            "included, with equal chances. Cuts or swaps at random do not do that."
        ),
        {tr("a uniform position from 0 to i"): lambda rng, n, i: int((i + 1) * rng.random())},
    )


@lesson.function("committee", takes="rng, n, k", without=["sampling.permutation"])
def committee(p: Numbers, choose_members: Any) -> None:
    for n, k, calls in [(5, 2, 12_000), (6, 4, 6000), (7, 1, 1000), (3, 3, 20)]:
        call, chosen = hands(choose_members, [n, k], k, calls)
        sets = [tuple(sorted(members)) for members in chosen]
        blocks = [tuple(sorted((start + i) % n for i in range(k))) for start in range(n)]
        mistakes = {
            tr("The last member is never chosen."): equally(list(combinations(range(n - 1), k))),
            tr("Member 0 is never chosen."): equally(list(combinations(range(1, n), k))),
            tr("The members chosen are always neighbours."): equally(blocks[: n - k + 1]),
            tr("The members chosen are always neighbours in a circle."): equally(blocks),
        }
        evenly(f"sorted({call})", sets, equally(list(combinations(range(n), k))), mistakes)


@lesson.method("committee")
def committee_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Each draw must be even among the members not yet chosen. After a "
            "repeat, draw afresh: any other way of moving on favours some members."
        )
    )


class Passing:
    """Items that can be looped over, but have no length and no index."""

    def __init__(self, items: Sequence[int]) -> None:
        self._items = items

    def __iter__(self) -> Iterator[int]:
        return iter(self._items)

    def __repr__(self) -> str:
        return f"iter({list(self._items)})"


class Item(float):
    """Unlike a plain number, it can be watched for being let go."""


class Watched:
    """Passing items that note how many of them are ever held at once."""

    def __init__(self, count: int) -> None:
        self._count = count
        self.most_held = 0

    def __iter__(self) -> Iterator[Item]:
        held: WeakSet[Item] = WeakSet()
        for number in range(self._count):
            held.add(item := Item(number))
            self.most_held = max(self.most_held, len(held))
            yield item

    def __repr__(self) -> str:
        return f"iter(range({self._count}))"


ONE_SHORT = '''
def keep_one(rng, items):
    """Return one of the items, all equally likely, looking at each only once."""
    kept = None
    for seen, item in enumerate(items):
        if kept is None or rng.random() < 1 / seen:
            kept = item
    return kept
'''


@lesson.bug("reservoir", faulty=ONE_SHORT)
def reservoir(p: Numbers, keep_one: Any) -> None:
    for items, calls in [([10, 20, 30, 40], 10_000), ([7, 0, 5, 3, 9, 1, 8], 5000)]:
        stream, n = Passing(items), len(items)
        call = as_function(keep_one).written([LentSource(0), stream])
        kept = judge.draw(keep_one, [stream], n=calls).tolist()
        halves = {item: 0.5 ** (n - max(place, 1)) for place, item in enumerate(items)}
        mistakes = {
            tr("The second item always replaces the first."): equally(items[1:]),
            tr("Every item gets in with probability 1/2, which favours the late ones."): halves,
            tr(
                "The first item is kept twice as often as it should be, compared with the others."
            ): (equally([items[0], *items])),
        }
        evenly(call, [int(x) if x.is_integer() else x for x in kept], equally(items), mistakes)
    watched = Watched(200)
    keep_one(LentSource(1), watched)
    if watched.most_held > 100:
        raise Refused(
            tr(
                "Your function stores all the items. A reservoir "
                "holds only the one that it has kept so far."
            )
        )


@lesson.method("reservoir")
def reservoir_method(p: Numbers) -> Method:
    return Method(
        tr(
            "The k-th item, counted from 1, must replace the kept "
            "one with the chance 1/k, decided by a fresh uniform."
        )
    )


lesson.explain("clock")

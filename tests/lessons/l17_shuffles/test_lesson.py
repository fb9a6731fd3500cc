"""What lesson 17 says that no cell of it computes, and its lab's own logic."""

import math
from collections import Counter
from itertools import combinations, permutations, product
from types import SimpleNamespace

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l17_shuffles.shuffles_lab import shuffled_decks


def every_choice(*counts):
    """Yield a source for each list of choices, where choice i has counts[i] options."""
    for choices in product(*map(range, counts)):
        yield rc.Replay([(j + 0.5) / count for j, count in zip(choices, counts, strict=True)])


def test_the_bias_of_a_15_bit_generator():
    m = rc.generator("msvc").m
    values = np.arange(m) % 20_000
    share, lucky = np.mean(values < 10_000), np.sum(np.bincount(values) == 2)
    assert_says("17", f"= {share:.4f}$, not", f"The first {lucky:,} customers")
    assert np.sum(np.bincount(20_000 * np.arange(m) // m) == 2) == lucky


def test_below_gives_every_value_the_same_number_of_outputs():
    below = lesson_function("17", "below")
    rng = rc.LCG(5, 1, 64, seed=0)
    assert Counter(below(10, rng) for _ in range(60)) == dict.fromkeys(range(10), 6)
    rng = SimpleNamespace(m=16, raw=iter([5, 14, 11, 0]).__next__)
    assert_says("17", "give the values {}, {}, {}.".format(*(below(6, rng) for _ in range(3))))


def test_the_shuffle_by_hand():
    deck = lesson_function("17", "shuffle")(range(5), rc.Replay([0.3, 0.9, 0.1, 0.7]))
    assert_says("17", "| {} **{} {} {} {}** |".format(*deck))


def test_each_list_of_choices_gives_a_different_order():
    shuffle = lesson_function("17", "shuffle")
    decks = [tuple(shuffle(range(5), rng)) for rng in every_choice(5, 4, 3, 2)]
    assert sorted(decks) == list(permutations(range(5)))


def test_swapping_with_earlier_cards_gives_single_cycles():
    restless = lesson_function("17", "restless")
    for rng in every_choice(4, 3, 2, 1):
        deck, visited = restless(range(5), rng), [0]
        while deck[visited[-1]] != 0:
            visited.append(deck[visited[-1]])
        assert len(visited) == 5


def test_both_samples_make_all_sets_equally_likely():
    choose, reservoir = (lesson_function("17", name) for name in ("choose", "reservoir"))
    sets = list(combinations(range(5), 2))
    chosen = Counter(tuple(sorted(choose(2, range(5), rng))) for rng in every_choice(5, 4))
    kept = Counter(tuple(sorted(reservoir(2, range(5), rng))) for rng in every_choice(3, 4, 5))
    assert (chosen, kept) == (dict.fromkeys(sets, 2), dict.fromkeys(sets, 6))


def test_what_a_seed_leaves_to_guess():
    deals = math.perm(52, 5)
    assert_says("17", f"{deals:,}".replace(",", "{,}"), f"about {2**32 / deals:.0f} decks")
    assert_says("17", f"about {deals / 1e6:.0f} million ways", folder="solutions")
    states = rc.generator("minstd").m
    assert_says("17", f"even {next(n for n in range(99) if math.factorial(n) > states)} cards")


@pytest.mark.parametrize(("method", "name"), [("fisher_yates", "shuffle"), ("earlier", "restless")])
def test_the_lab_deals_the_lessons_decks(method, name):
    mix, rng = lesson_function("17", name), rc.generator("minstd")
    decks = shuffled_decks(method, 7, 30, rc.generator("minstd"))
    assert decks.tolist() == [mix(range(7), rng) for _ in range(30)]


def test_swapping_with_any_card_moves_cards_back_and_hides_in_a_small_sample():
    decks = shuffled_decks("any", 8, 20_000, rc.generator("pcg64"))
    assert all(np.mean(decks[:, card - 1] == card) > 1.1 / 8 for card in range(1, 8))
    assert "cannot explain" in labs.shuffles(method="any").reading
    assert "as it should" in labs.shuffles(method="any", n=500).reading


def test_a_flat_heat_map_can_hide_too_few_orders():
    cut = labs.shuffles(preset="Only a cut").reading
    assert "as it should. Different orders seen: 8;" in cut
    assert_says("17", f"just 8 orders out of {math.factorial(8):,}", "Both give 1,024.")
    for n in (5000, 20_000):
        assert "seen: 1,024;" in labs.shuffles(preset="Too few states", n=n).reading

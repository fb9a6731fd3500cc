import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rngcourse as rc
from rngcourse.sampling import integers, permutation
from rngcourse.sampling.common.swaps import swapped


class Grid:
    """A perfect generator with modulus m, which shows nothing but `.random(size)`."""

    def __init__(self, m, low=0, top=None):
        g = np.random.default_rng(m)
        self._draw = lambda size: g.integers(low, top or m, size) / m

    def random(self, size):
        return self._draw(size)


def evenness(values, n):
    return stats.chisquare(np.bincount(values, minlength=n)).pvalue


def below(n, g):
    """The lesson's loop, on 15 bits at a time."""
    while True:
        x, numbers = int(g.random() * 2**15), 2**15
        while numbers < n:
            x, numbers = x * 2**15 + int(g.random() * 2**15), numbers * 2**15
        if x // (numbers // n) < n:
            return x // (numbers // n)


@given(st.integers(1, 2**256) | st.integers(1, 40_000), st.integers(0, 40))
def test_integers_equal_the_plain_loop(n, size):
    g, twin = rc.generator("msvc", 5), rc.generator("msvc", 5)
    assert integers(n, size, rng=g).values.tolist() == [below(n, twin) for _ in range(size)]
    assert g.raw() == twin.raw()


@pytest.mark.parametrize(("a", "m"), [(5, 2**15), (5, 16), (21, 100), (21, 10**4), (4, 3**9)])
@pytest.mark.parametrize("n", [3, 6, 13])
def test_whole_periods_give_every_value_equally_often(a, m, n):
    usable = m - m % 2
    each = 4 * (usable // n)
    values = integers(n, n * each, rng=rc.LCG(a, 1, m, 0)).values
    assert np.bincount(values).tolist() == [each] * n


@pytest.mark.parametrize(
    "grid", [(2**15,), (256,), (10**4,), (10**5,), (10007, 1), (30269, 1), (32767, 0, 32768)]
)
def test_no_bias_from_a_coarse_generator(grid):
    assert evenness(integers(20_000, 200_000, rng=Grid(*grid)).values, 20_000) > 1e-3
    naive = np.minimum(Grid(*grid).random(200_000) * 20_000, 19_999).astype(int)
    assert evenness(naive, 20_000) < 1e-3 or grid == (10**5,)


def test_single_values_from_a_small_modulus_reach_the_whole_range():
    g = Grid(100)
    assert evenness([int(integers(150, None, rng=g).values) for _ in range(900)], 150) > 1e-3


@pytest.mark.parametrize("name", ["msvc", "minstd"])
@pytest.mark.parametrize("n", [3 * 2**29, 3 * 2**40, 3 * 2**61, 3 * 2**62, math.factorial(52)])
def test_ranges_beyond_the_generator(name, n):
    values = integers(n, 3000, rng=rc.generator(name)).values
    assert values.dtype == (np.int64 if n <= 2**63 else object)
    assert evenness([3 * x // n for x in values.tolist()], 3) > 1e-4
    assert evenness([x % 6 for x in values.tolist()], 6) > 1e-4


@pytest.mark.parametrize("n", [0, 1, 2, 52, 499, 500, 40_000])
def test_a_shuffle_equals_the_plain_loop(n):
    g, twin = rc.generator("msvc", 3), rc.generator("msvc", 3)
    stream = rc.generator("msvc", 3).random(2 * n + 100)
    shuffle, cards, swaps = permutation(n, rng=g), list(range(n)), []
    source = type("Source", (), {"random": iter(stream.tolist()).__next__})
    for i in range(n - 1, 0, -1):
        j = below(i + 1, source)
        cards[i], cards[j] = cards[j], cards[i]
        swaps.append([i, j])
    assert shuffle.values.tolist() == cards
    assert shuffle.swaps.tolist() == swaps
    assert np.array_equal(shuffle.uniforms, twin.random(shuffle.uniforms.size))
    assert g.raw() == twin.raw()


@given(st.lists(st.floats(0, 1, exclude_max=True), min_size=1, max_size=30))
def test_all_swaps_at_once_equal_one_at_a_time(u):
    j = [int(each * (i + 1)) for i, each in enumerate(u)]
    cards = list(range(len(j)))
    for i in reversed(range(len(j))):
        cards[i], cards[j[i]] = cards[j[i]], cards[i]
    assert swapped(np.array(j, dtype=np.int64)).tolist() == cards


def test_each_set_of_choices_gives_another_order():
    thirds, halves = [0.1, 0.5, 0.9], [0.2, 0.7]
    tables = itertools.product([0.1, 0.3, 0.6, 0.9], thirds, halves)
    orders = Counter(tuple(permutation(4, rng=rc.Replay(u)).values) for u in tables)
    assert orders == Counter(itertools.permutations(range(4)))


def test_a_deck_larger_than_the_modulus():
    cards = permutation(500, rng=Grid(100)).values
    assert sorted(cards) == list(range(500))
    assert abs(np.corrcoef(cards, np.arange(500))[0, 1]) < 0.15


@pytest.mark.parametrize("u", [0.99999, 1.0])
def test_a_stuck_generator_is_named(u):
    with pytest.raises(ValueError, match="stuck"):
        integers(6, 5, rng=lambda: u)
    with pytest.raises(ValueError, match="stuck"):
        permutation(3, rng=lambda: u)


@pytest.mark.parametrize("n", [0, -1, 2.5, 2**256 + 1])
def test_bad_ranges(n):
    with pytest.raises(ValueError, match=r"^n "):
        integers(n, 1)

"""Birthday spacings, linear complexity, and the battery that runs them."""

import random
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rngcourse as rc
from rngcourse import quality as q


def uniforms(n, seed=1):
    return np.random.default_rng(seed).random(n)


@given(st.integers(2, 4), st.integers(2, 40_000), st.integers(0, 99))
def test_spacings_against_the_plain_loop(dim, bins, seed):
    tuples = rc.LCG(16807, 0, 2**17 - 1, seed + 1).random((60, dim))
    days = sorted(sum(int(x * bins) * bins**i for i, x in enumerate(row[::-1])) for row in tuples)
    spacings = [b - a for a, b in zip(days, [*days[1:], days[0] + bins**dim], strict=True)]
    assert q.birthday_spacings(tuples, dim, bins).statistic == 60 - len(set(spacings))


@pytest.mark.parametrize(
    ("dim", "n", "levels"), [(2, 200, 2**53), (3, 1000, 2**53), (3, 1000, 400), (2, 1000, 12_000)]
)
def test_repeats_are_poisson_even_on_a_grid_only_just_fine_enough(dim, n, levels):
    samples = np.floor(uniforms((600, n * dim)) * levels) / levels
    results = [q.birthday_spacings(u, dim) for u in samples]
    counts = np.bincount([min(result.statistic, 9) for result in results])
    chances = [*stats.poisson.pmf(range(9), 4), stats.poisson.sf(8, 4)]
    assert stats.chisquare(counts, 600 * np.array(chances)).pvalue > 0.001
    assert all(result.reliable for result in results)
    first = results[0]
    assert first.pvalue == pytest.approx(stats.poisson.sf(first.statistic - 1, first.expected))


@pytest.mark.parametrize("levels", [100, 32767, 2**15, 10**5])
def test_spacings_say_what_resolution_they_need(levels):
    result = q.birthday_spacings(np.floor(uniforms(2**15) * levels) / levels)
    assert result.verdict == "unreliable"
    assert "19 bits or 6 decimals" in result.caveat


def test_too_few_cells_convict_nobody():
    assert q.birthday_spacings(uniforms(2000), bins=100).verdict == "unreliable"


def shortest_rule(bits):
    for order in range(len(bits) + 1):
        for taps in product([0, 1], repeat=order):
            made = (np.dot(taps, bits[i - order : i]) % 2 for i in range(order, len(bits)))
            if tuple(made) == bits[order:]:
                return order


@pytest.mark.parametrize("n", [6, 7])
def test_complexity_and_its_p_value_against_every_sequence(n):
    orders = {bits: shortest_rule(bits) for bits in product([0, 1], repeat=n)}
    ways = Counter(orders.values())
    for bits, order in orders.items():
        result = q.linear_complexity(np.array(bits) / 2 + 0.1)
        assert result.statistic == order
        assert result.pvalue == pytest.approx(sum(ways[k] for k in range(order + 1)) / 2**n)


def test_complexity_of_a_low_bit_and_of_one_that_is_not_there():
    u = rc.generator("lagged_fibonacci").random(400)
    assert q.linear_complexity(u, 32).statistic == 55
    assert q.linear_complexity(u).verdict == "pass"
    assert "33 bits" in q.linear_complexity(u, 33).caveat
    with pytest.raises(ValueError, match="at most 200,000"):
        q.linear_complexity(uniforms(200_001))


BROKEN = ["minstd", "minstd_rand", "vax", "drand48", "java", "msvc"]
BROKEN += ["xorshift32", "xorshift64", "mt19937"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2027, 2**31 - 2])
@pytest.mark.parametrize("name", [*BROKEN, "pcg32", "pcg64"])
def test_the_deep_battery_breaks_all_but_the_pcgs(name, seed):
    assert q.battery(rc.generator(name, seed), deep=True).passed == (name not in BROKEN)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["mmix", "glibc", "lagged_fibonacci", "knuth_b", "xoroshiro128plus"]
)
def test_the_weak_generators_that_are_said_to_pass(name):
    assert q.battery(rc.generator(name), deep=True).passed


@pytest.mark.slow
@pytest.mark.parametrize("levels", [100, 10**4, 2**15, 10**6, 2**31 - 1])
def test_few_digits_are_no_fault(levels):
    report = q.battery(np.floor(uniforms(3 * 10**6) * levels) / levels, deep=True)
    assert report.passed
    assert ("No verdict" in repr(report)) == (levels < 10**6)


def test_deep_adds_to_the_same_twelve_tests():
    plain, deep = q.battery(random.Random(1)), q.battery(random.Random(1), deep=True)
    assert [r.pvalue for r in deep.results[:12]] == [r.pvalue for r in plain.results]
    assert (plain.passed, deep.passed, deep.results[12].statistic) == (True, False, 19937)
    assert "already failed" in repr(deep)


def test_an_array_is_told_what_it_lacks():
    report = q.battery(rc.generator("minstd").random(50_000).round(4), deep=True)
    assert [r.name for r in report.results if r.verdict == "fail"] == [
        "Birthday spacings, 16,384 triples"
    ]
    assert "pairs: it needs values of 19 bits or 6 decimals" in repr(report)
    assert "million triples (3,000,000)" in repr(report)
    assert "linear complexity (42,000)" in repr(q.battery([0.5], deep=True))


def test_birthday_spacings_says_when_its_grid_is_capped(monkeypatch):
    u = np.random.default_rng(1).random(2**15)
    result = rc.quality.birthday_spacings(u)
    assert not result.capped and "capped" not in repr(result)
    monkeypatch.setattr("rngcourse.quality.birthday._MOST_CELLS", 2**36)  # to keep the sample small
    result = rc.quality.birthday_spacings(u)
    assert result.capped and "so 16 repeats are expected and not 4" in repr(result)
    assert not rc.quality.birthday_spacings(u, bins=2**18).capped

"""What lesson 03 says that no cell of it computes, and its labs' own logic."""

import math

import pytest
from lesson_text import assert_says

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l03_period.period_map_lab import periods


def period(a, c, m, seed=0):
    return rc.LCG(a, c, m, seed).cycle().period


@pytest.mark.parametrize("m", [16, 32, 64])
def test_a_quarter_of_m_needs_an_odd_seed_and_a_of_3_or_5_modulo_8(m):
    found = {(a, seed): period(a, 0, m, seed) for a in range(m) for seed in range(m)}
    assert max(found.values()) == m // 4
    assert all((p == m // 4) == (a % 8 in (3, 5) and s % 2 == 1) for (a, s), p in found.items())


def test_only_the_multiplier_can_join_the_two_cycles():
    assert max(period(3, c, 16) for c in range(16)) == 8
    assert "2 cycles" in repr(labs.period(a=3, c=1, m=16))


def test_tails_exist_exactly_when_a_and_m_share_a_factor():
    for m in (12, 16, 31):
        for a in range(m):
            tails = any(rc.LCG(a, 1, m, seed).cycle().tail for seed in range(m))
            assert tails == (math.gcd(a, m) > 1)


@pytest.mark.parametrize(
    ("m", "columns"), [(16, [1, 5, 9, 13]), (27, list(range(1, 26, 3))), (30, [1]), (31, [1])]
)
def test_the_columns_of_dots(m, columns):
    assert (periods(m, 0) == m).any(axis=0).nonzero()[0].tolist() == columns


@pytest.mark.parametrize(("m", "seed"), [(2, 1), (48, 1), (64, 5)])
def test_the_map_agrees_with_number_theory(m, seed):
    expected = [[period(a, c, m, seed) for a in range(m)] for c in range(m)]
    assert periods(m, seed).tolist() == expected


@pytest.mark.parametrize("number", [1, 2, 3])
def test_each_preset_breaks_only_the_condition_that_it_names(number):
    values = labs.period(preset=f"Condition {number} fails").values
    conditions = rc.hull_dobell(values["a"], values["c"], values["m"]).conditions
    assert [i for i, condition in enumerate(conditions, 1) if not condition.holds] == [number]


def test_the_low_bits_repeat_every_2_4_and_8_steps():
    x = rc.LCG(69069, 1, 2**32, 2027).raw(96)
    for bit in range(3):
        row = x >> bit & 1
        assert next(k for k in range(1, 48) if (row[k:] == row[:-k]).all()) == 2 ** (bit + 1)


def test_an_even_seed_wastes_half_the_modulus():
    assert rc.LCG(13, 0, 64, seed=2).random(16).tolist() == rc.LCG(13, 0, 32, 1).random(16).tolist()


def cells(values):
    return " | ".join(map(str, values))


def commas(values):
    return ", ".join(map(str, values))


def test_a_cycle_of_64_bits_takes_nearly_six_centuries():
    centuries = rc.generator("mmix").cycle().period / 1e9 / (100 * 365.25 * 24 * 3600)
    in_words = {5: "five", 6: "six", 7: "seven"}[math.ceil(centuries)]
    assert_says("03", f"would take nearly {in_words} centuries")


def test_the_trap_of_condition_2():
    assert_says("03", f"| $5Y + 1$ | {cells(5 * y + 1 for y in range(3))} |")
    assert [rc.LCG(5, 1, 3, y).raw() for y in range(3)] == [1, 0, 2]
    moves = [(rc.LCG(5, 1, 3, y).raw() - y) % 3 for y in range(3)]
    assert_says("03", "leave the remainders {}, {} and {}.".format(*moves))
    assert set(rc.LCG(5, 1, 12, 2).raw(12)) <= {2, 5, 8, 11}


@pytest.mark.parametrize(("a", "seeds"), [(6, [1, 2, 3]), (2, [1, 3]), (3, [1])])
def test_the_cycles_modulo_7(a, seeds):
    length = period(a, 0, 7, seed=1)
    laps = [" → ".join(str(seed * a**i % 7) for i in range(length)) for seed in seeds]
    assert_says("03", f"| {cells([a, ', and '.join(laps), length])} |")


@pytest.mark.parametrize("m", [7, 13, 31])
def test_a_prime_modulus_has_equal_cycles_that_divide_m_minus_1(m):
    for a in range(1, m):
        (length,) = {period(a, 0, m, seed) for seed in range(1, m)}
        assert (m - 1) % length == 0


@pytest.mark.parametrize("seed", [1, 5])
def test_the_two_cycles_of_odd_states(seed):
    x = rc.LCG(11, 0, 16, seed).raw(4)
    assert_says("03", f"| {cells([seed, commas(x), commas(x % 8)])} |")

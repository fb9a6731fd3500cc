"""What lesson 16 says that no cell computes, and the logic of its labs."""

import math

import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs
from rngcourse import quality as q
from rngcourse.quality import birthday


def test_the_arithmetic():
    minstd, drand48 = rc.generator("minstd"), rc.generator("drand48")
    m = minstd.m
    extra_bits = round(math.log2(drand48.m / m))
    failure = next(count for count in range(100) if stats.poisson.sf(count - 1, 4) < 1e-6)
    assert_says(
        "16",
        f"Then {failure} repeats or more have a chance below one in a million",
        f"has {extra_bits} more bits than minstd's",
        f"the cube root by about {round(2 ** (extra_bits / 3), -1):.0f},",
        f"with about {round(19937 * math.log10(2), -2):,.0f} digits",
        f"about 1/{1 / rc.spectral_test(minstd.a, m, [2]).spacing[2]:,.0f} apart",
        f"about {8 * 2 ** (64 / 3) / 1e6:.0f} million pairs",
        f"{2**14 / m ** (1 / 3):.0f} times the cube root",
        f"{q.birthday_spacings(rc.generator('pcg64').random(3 * 2**14), 3).bins:,} bins a side",
    )


def test_the_birthdays_by_hand():
    pairs = rc.generator("pcg64").random((8, 2))
    days = sorted(10 * int(10 * x) + int(10 * y) for x, y in pairs)
    assert_says("16", " | ".join(map(str, days)))
    assert q.birthday_spacings(pairs, bins=10).statistic == 1
    x, y = min(pairs.tolist())
    assert_says("16", f"({x:.2f}, {y:.2f}) is in column {int(10 * x)}", f"+ 9 = {days[0]}$")


def test_the_cap_on_the_grid():
    n, cells = 8 * rc.generator("mmix").m ** (1 / 3), birthday._MOST_CELLS
    assert_says(
        "16",
        f"a year of $2^{{{math.log2(n**3 / 16):.0f}}}$ days",
        f"at $2^{{{math.log2(cells):.0f}}}$ cells",
        f"reaches at about {(16 * cells) ** (1 / 3) / 1e6:.0f} million pairs",
        f"gives about {round(n**3 / (4 * cells), -2):.0f} repeats",
    )


def test_the_table_of_mended_rules():
    shortest_rule, bits = lesson_function("16", "shortest_rule"), [1, 0, 0, 1, 0, 1]

    def rule_after(count):
        order, lags = shortest_rule(bits[:count])
        return order, "{" + ", ".join(map(str, [0, *lags])) + "}"

    for i in range(len(bits)):
        (_, before), (order, after) = rule_after(i), rule_after(i + 1)
        outcome = "holds |" if after == before else f"fails | {after}"
        assert_says("16", f"| {before} {outcome} | {order} |")


def reading(lab, **changes):
    lab.set(**changes)
    assert not lab.error
    return lab.reading


@pytest.mark.slow
def test_the_predictions_about_spacings():
    lab = labs.spacings()
    for e, verdict in [(11, "passes"), (12, "is suspect"), (13, "is suspect"), (14, "fails")]:
        assert f"it {verdict}" in reading(lab, n=2**e)
    assert "has 1,332 repeated" in reading(lab, n=2**15)
    assert "it passes" in reading(lab, preset="drand48", n=2**17)
    assert "has 18 repeated" in reading(lab, n=2**18)
    assert "has 704 repeated" in reading(lab, n=2**20)
    assert "it fails" in reading(lab, generator="java", n=2**19)
    assert "it passes" in reading(lab, preset="Shuffled minstd")
    assert "no verdict" in reading(lab, preset="Only 15 bits")
    assert "it fails" in reading(lab, dim=3)


@pytest.mark.slow
def test_the_predictions_about_complexity():
    lab = labs.complexity()
    assert "complexity 32 after 64" in reading(lab, n=64)
    assert "fails" not in reading(lab, n=83)
    assert "fails" in reading(lab, n=84)
    assert "complexity 64 after 200" in reading(lab, generator="xorshift64", n=200)
    assert "fails" not in reading(lab, preset="An LCG")
    assert "fails" in reading(lab, place=25)
    assert "fewer bits" in reading(lab, place=32)
    assert "fails" not in reading(lab, preset="glibc, top bit")
    assert "complexity 527" in reading(lab, place=31)

"""What lesson 07 says that no cell of it computes, and its lab's own logic."""

import math
import sys
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import stats

import rngcourse as rc
from rngcourse import labs

SUSPECT = "suspect the generator"


def test_the_lessons_poisson_loop_ends_and_is_right_or_refuses():
    poisson = lesson_function("07", "poisson")
    for mean in (0.01, 1, 4, 37.5, 700):
        u = [0.001, 0.3, 0.5, 0.99, 1 - 1e-9]
        assert [poisson(mean, each) for each in u] == stats.poisson(mean).ppf(u).tolist()
        assert 1e-19 < stats.poisson(mean).sf(poisson(mean, 1 - 2**-53) - 1) < 1e-12
    for mean in (742, 745, 746):
        with pytest.raises(ValueError, match="too small"):
            poisson(mean, 0.99)


def test_what_the_poisson_loops_guards_prevent():
    terms = accumulate(range(1, 400), lambda p, k: p * (4 / k), initial=math.exp(-4))
    assert max(accumulate(terms)) <= 1 - 2**-53
    assert_says("07", "for ever on $\\lambda = 4$ and $u = 1 - 2^{-53}$")
    assert_says("07", f"Beyond $\\lambda = {int(-math.log(sys.float_info.min))}$")
    excess = math.exp(math.log(math.exp(-745)) + 745) - 1
    assert_says("07", f"all the terms are {excess:.0%} too large")
    vanishes = next(mean for mean in range(700, 800) if math.exp(-mean) == 0)
    assert_says("07", f"At {vanishes} they are all 0")


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 30), min_size=1, max_size=12).filter(any))
def test_the_lessons_alias_table_gives_each_value_its_probability(weights):
    p = [weight / sum(weights) for weight in weights]
    thresholds, aliases = lesson_function("07", "alias_table")(p)
    own = np.minimum(thresholds, 1)
    lent = np.bincount(np.subtract(aliases, 1), 1 - own, len(p))
    assert (own + lent) / len(p) == pytest.approx(p, abs=1e-12)


def test_an_empty_piece_is_passed_over():
    assert (
        "the value is 3"
        in labs.discrete(probabilities="0.5 0 0.5", step=4, a=5, c=1, m=8, seed=0).reading
    )


def test_a_long_period_is_only_half_a_cure():
    heads = rc.sampling.binomial(16, 0.5, 50_000, rng=rc.LCG(13, 1, 2**32, 2027)).values
    assert_says("07", f"the variance is about {heads.var():.1f}", folder="solutions")


def test_the_cuts_quoted():
    assert_says("07", ", ".join(f"{cut:g}" for cut in stats.geom(0.5).cdf([1, 2, 3, 4])))
    assert_says("07", ", ".join(f"{cut:.3f}" for cut in stats.poisson(1).cdf([0, 1, 2])))


def test_the_package_allows_for_a_rounded_cut():
    assert rc.sampling.discrete([1, 2, 3], [0.1, 0.2, 0.7], 1, rng=rc.Replay([0.3])).values == [3]


def test_the_table_levelled_by_hand():
    table = rc.sampling.alias([1, 2, 3, 4], [0.4, 0.3, 0.2, 0.1], 1, rng=1)
    assert table.keep == pytest.approx([1, 0.6, 0.8, 0.4])
    assert (table.aliases + 1).tolist() == [1, 1, 1, 2]


def test_sixteen_coins_give_eight_heads_from_any_seed():
    for seed in range(16):
        assert set(rc.sampling.binomial(16, 0.5, 20, rng=rc.LCG(13, 1, 16, seed)).values) == {8}


def test_reversing_the_table_shortens_the_search():
    lab = labs.discrete(preset="Likeliest last")
    assert "2.60 pieces" in lab.reading
    lab.set(probabilities="0.7 0.2 0.1")
    assert "1.40 pieces" in lab.reading


def test_the_rare_value_never_appears():
    reading = labs.discrete(preset="A rare value, a tiny modulus", n=100_000).reading
    assert "value 2, which never appears" in reading
    assert SUSPECT in reading


def test_a_small_multiplier_spoils_only_the_alias_method():
    lab = labs.discrete(preset="A small multiplier")
    assert SUSPECT not in lab.reading
    lab.set(method="alias")
    assert "value 4, which never appears" in lab.reading


@pytest.mark.parametrize("n", [1, 10, 2000])
def test_a_good_generator_is_not_accused(n):
    lab = labs.discrete(probabilities="0.001 0 0.499 0.5", n=n)
    for seed in range(8):
        lab.set(seed=seed)
        assert "Chance can explain" in lab.reading


def test_a_step_reads_out_the_draw():
    toy = {"a": 5, "c": 1, "m": 8, "seed": 0}  # 1/8, 6/8, 7/8, 4/8
    assert labs.discrete(step=2, **toy).reading == (
        "Draw 2: u = 0.7500 lies in [0.75, 1), so the value is 3."
    )
    assert labs.discrete(preset="The alias method", step=2, **toy).reading == (
        "Draw 2: u₁ = 0.875 picks column 4, and u₂ = 0.500 is not below its threshold of 0.4, "
        "so we take the column's alias, 2."
    )


def test_a_wrong_sum_keeps_the_picture():
    lab = labs.discrete(probabilities=np.full(4, 0.25))
    before = lab.png
    lab.set(probabilities="0,3; 0,3; 0,3")
    assert "sum to 0.9" in lab.error
    assert lab.png == before

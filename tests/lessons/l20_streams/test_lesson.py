"""What lesson 20 says that no cell of it computes, and its lab's own logic."""

import math
import re

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l20_streams.streams_lab import customers, mean_waits

M1, M2 = 4294967087, 4294944443


def figures_of(**values):
    """The lab's saving, its standard error, one run's spread, and the runs that mislead."""
    return [float(x) for x in re.findall(r"\d+\.?\d*", labs.streams(**values).reading)[:4]]


def test_the_small_combined_generators():
    x, y = rc.LCG(3, 0, 7, 1).raw(12), rc.LCG(2, 0, 5, 1).raw(12)
    for values in (x, y, [(a - b) % 7 or 7 for a, b in zip(x, y, strict=True)]):
        assert_says("20", " | ".join(map(str, values)))
    first, second = rc.LCG(21, 0, 103, 1).cycle().period, rc.LCG(12, 0, 101, 1).cycle().period
    assert_says("20", "LCG(12, 0, 101, seed=1)", "LCG(21, 0, 103, seed=1)")
    assert_says("20", f"periods {first} and {second}, and together {math.lcm(first, second):,}")


def test_the_period_of_mrg32k3a():
    jump, start = lesson_function("20", "jump"), [1, 2, 3]
    assert jump([[0, 1, 0], [0, 0, 1], [-810728, 1403580, 0]], start, M1**3 - 1, M1) == start
    assert jump([[0, 1, 0], [0, 0, 1], [-1370589, 0, 527612]], start, M2**3 - 1, M2) == start
    periods = M1**3 - 1, M2**3 - 1
    assert_says("20", f"M1, M2 = {M1}, {M2}", f"which here is {math.gcd(*periods)}.")
    assert_says("20", f"about $2^{{{math.log2(math.lcm(*periods)):.0f}}}$")


def test_the_jump_by_hand():
    jump, x = lesson_function("20", "jump"), [1, 4]
    for _ in range(40):
        x.append((2 * x[-1] + 3 * x[-2]) % 11)
    assert all(jump([[0, 1], [3, 2]], [1, 4], k, 11) == x[k : k + 2] for k in range(40))
    assert_says("20", "runs " + ", ".join(map(str, x[:6])))
    fourth = np.linalg.matrix_power([[0, 1], [3, 2]], 4) % 11
    assert_says(
        "20", r"{} & {} \\ {} & {}".format(*fourth.flat), "({}, {})".format(*fourth @ x[:2])
    )


def test_the_labs_queue_is_the_lessons():
    waits, u = lesson_function("20", "waits"), rc.generator("pcg64").random((3, 1000))
    gaps, services = customers(u)
    ours = [waits(1.05, rc.Replay(row[0::2]), rc.Replay(row[1::2])).mean() for row in u]
    assert mean_waits(gaps, services / 1.05) == pytest.approx(ours)


@pytest.mark.slow
def test_the_long_run_figures():
    rng = np.random.default_rng(1)
    (gaps, services), (fresh_gaps, fresh) = (customers(rng.random((4000, 1000))) for _ in range(2))
    old = mean_waits(gaps, services)
    common = old - mean_waits(gaps, services / 1.05)
    separate = old - mean_waits(fresh_gaps, fresh / 1.05)
    assert_says("20", f"about {common.mean():.1f} minutes", "a quarter of the runs", "near 14,")
    assert np.mean(separate < 0) == pytest.approx(1 / 4, abs=0.02)
    assert separate.var() / common.var() == pytest.approx(14, abs=1)
    assert common.min() > 0


def test_common_numbers_narrow_the_savings_and_keep_their_mean():
    separate, common = figures_of(), figures_of(sharing="in_step")
    assert abs(separate[0] - common[0]) < separate[1]
    assert common[2] < separate[2] / 3
    assert common[3] == 0
    assert_says("20", f"{separate[3]:.0f} of these 100 runs")


def test_a_server_that_is_one_per_cent_faster():
    common, separate = figures_of(faster=1, sharing="in_step"), figures_of(faster=1)
    for saving, error, *_ in (common, separate):
        assert_says("20", f"{saving:.2f} with a standard error of {error:.3f}")


def test_an_extra_draw_costs_less_the_later_it_comes():
    spreads = [figures_of(sharing="shared", extra=extra)[2] for extra in (0, 250, 500)]
    assert spreads[0] > figures_of()[2] > spreads[1] > spreads[2]
    assert figures_of(sharing="shared", extra=500) == figures_of(sharing="in_step")


def test_common_numbers_do_nothing_about_a_bad_generator():
    saving, error, *_ = figures_of(preset="A small multiplier")
    assert_says("20", f"only {error:.3f}, but the saving of {saving:.2f}")


def test_the_antithetic_square():
    u = (np.arange(10_000) + 0.5) / 10_000
    rho = np.corrcoef(u**2, (1 - u) ** 2)[0, 1]
    assert_says("20", f"rho = {8 * rho:.3g}/8$", f"average is {(0.9**2 + 0.1**2) / 2:.2f}")

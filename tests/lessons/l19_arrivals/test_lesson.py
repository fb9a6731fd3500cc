"""What lesson 19 says that no cell of it computes, and its lab's own logic."""

import math
import re

import numpy as np
import pytest
from lesson_code import lesson_function
from lesson_text import assert_says
from scipy import integrate, stats

import rngcourse as rc
from rngcourse import labs
from rngcourse.labs.authoring import Pointer
from rngcourse.lessons.l19_arrivals import arrivals_lab


def means(lab):
    found = re.search(r"day: ([\d.]+); the rate calls for (\d+\.\d)", lab.reading)
    return float(found[1]), float(found[2])


def test_the_tables_by_hand():
    u = [0.5, 0.3, 0.8, 0.4]
    gaps = stats.expon(scale=1 / 2).ppf(u)
    for each, gap, t in zip(u, gaps, gaps.cumsum(), strict=True):
        assert_says("19", f"| {each} | {gap:.4f} | {t:.4f} |")
    u1, u2 = [0.5, 0.8, 0.4, 0.7], [0.6, 0.3, 0.9, 0.5]
    gaps = stats.expon(scale=1 / 4).ppf(u1)
    for first, second, gap, t in zip(u1, u2, gaps, gaps.cumsum(), strict=True):
        verdict = "keep" if 4 * second <= 1 + 3 * t else "drop"
        rest = f"{4 * second:.1f} | {1 + 3 * t:.3f} | {verdict}" if t < 1 else "| | past"
        assert_says("19", f"| {first} | {second} | {gap:.4f} | {t:.4f} | {rest}")


def test_the_chances_of_no_arrival():
    assert_says("19", *(f"e^{{-{mean}}} = {stats.poisson(mean).pmf(0):.3f}$" for mean in (1, 2)))
    assert_says("19", f"e^{{-0.5}} = {100 * stats.poisson(0.5).pmf(0):.0f}\\%")


def test_real_time_inverts_the_cumulative_rate():
    rising, real_time = (lesson_function("19", name) for name in ("rising", "real_time"))
    for t in (0.1, 1 / 3, 2 / 3, 1):
        assert real_time(integrate.quad(rising, 0, t)[0]) == pytest.approx(t)
    assert_says("19", f"Lambda(1) = {integrate.quad(rising, 0, 1)[0]:g}$")
    u = [0.5, 0.3, 0.7]
    gaps = stats.expon.ppf(u)
    for each, gap, s in zip(u, gaps, gaps.cumsum(), strict=True):
        assert_says("19", f"| {each} | {gap:.3f} | {s:.3f} | {real_time(s):.3f} |")


def test_the_hasty_day_in_the_long_run():
    # The first arrival after 4 comes at the quiet rate. From it to 5, the rate is 30. The first
    # gap to pass 5 was drawn at the rate 30 too, and only then does the quiet rate return.
    def after_first_at(t):
        late = integrate.quad(lambda g: 30 * math.exp(-30 * g) * (1 + 0.5 * (3 - g)), 0, 3)[0]
        return 1 + 30 * (5 - t) + late

    found = integrate.quad(lambda t: 0.5 * math.exp(-0.5 * (t - 4)) * after_first_at(t), 4, 5)[0]
    assert_says("19", f"settles at {0.5 * 4 + found + math.exp(-0.5) * 0.5 * 3:.1f}.")


def test_the_labs_days_are_the_lessons():
    thinned, hasty, lunch = (lesson_function("19", name) for name in ("thinned", "hasty", "lunch"))
    day, rng = arrivals_lab.Day(quiet=0.5, rush=30, start=4), rc.generator("minstd")
    times, heights = arrivals_lab._candidates(30, 1, rc.generator("minstd"))
    assert times[heights < day.rate(times)] == pytest.approx(thinned(lunch, 30, 8, rng))
    rng = rc.generator("minstd")
    ours = [8 * number + t for number in range(5) for t in hasty(lunch, 8, rng)]
    assert arrivals_lab._at_the_present_rate(day, 5, rc.generator("minstd")) == pytest.approx(ours)


@pytest.mark.parametrize("rush", [30, 60])
def test_the_bound_follows_the_rush_and_the_share_kept_falls(rush):
    lab = labs.arrivals(rush=rush)
    total, candidates = means(lab)[1], 8 * lab.values["bound"]
    assert f"kept {total / candidates:.0%}" in lab.reading
    assert_says("19", f"${total:g}/{candidates:g} = {100 * total / candidates:.0f}\\%$")


def test_only_too_low_a_bound_loses_arrivals():
    high, low = labs.arrivals(bound=60, days=500), labs.arrivals(bound=15, days=500)
    assert means(high)[0] == pytest.approx(means(high)[1], abs=1)
    assert high.reading.endswith("of the candidates.")
    assert_says("19", f"has {means(low)[0]:.0f} customers instead of {means(low)[1]:.0f}")
    assert "arrivals are lost" in low.reading


def test_a_rush_that_straddles_two_hours():
    by_hour = arrivals_lab.Day(quiet=5, rush=30, start=4.5).by_hour()
    assert by_hour[4] == by_hour[5]
    assert_says("19", f"a mean of {by_hour[4]} each")


def test_gaps_at_the_present_rate_lose_less_as_the_quiet_rate_rises():
    lab = labs.arrivals(preset="Gaps at the present rate", days=500)
    assert np.divide(*means(lab)) == pytest.approx(1 / 3, abs=0.05)
    assert "cannot explain" in lab.reading
    lab.set(quiet=5)
    assert 0.9 < np.divide(*means(lab)) < 0.97


def test_dragging_puts_the_middle_of_the_rush_under_the_pointer():
    lab = labs.arrivals()
    lab._state.nudge(lab._state.touch.move(Pointer(2.52, 44.8, 0, 0), lab.values), None)
    assert [lab.values[name] for name in ("start", "rush", "bound")] == [2, 45, 45]

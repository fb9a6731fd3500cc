"""MRG32k3a against its definition, published values, and R (see tests/data/mrg32k3a.R)."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rngcourse as rc

M1, M2 = 4294967087, 4294944443
FROM_R = json.loads((Path(__file__).parents[1] / "data" / "mrg32k3a.json").read_text("utf-8"))
JUMPS = {"none": 0, "substream": 2**76, "stream": 2**127, "two streams": 2**128}


def plain_loop(seed, count):
    x, y = [seed] * 3, [seed] * 3
    for _ in range(count):
        x.append((1403580 * x[-2] - 810728 * x[-3]) % M1)
        y.append((527612 * y[-1] - 1370589 * y[-3]) % M2)
    return [(a - b) % M1 or M1 for a, b in zip(x[3:], y[3:], strict=True)]


def test_published_values():
    assert rc.generator("mrg32k3a", 12345).raw(3).tolist() == [545508589, 1368065410, 1327943761]
    assert rc.generator("mrg32k3a", 12345).advance(2**76).random() == 0.07939898979733463


@pytest.mark.parametrize("row", FROM_R["rows"], ids=lambda row: f"{row['seed']}-{row['jump']}")
def test_equals_r(row):
    g = rc.generator("mrg32k3a", row["seed"]).advance(JUMPS[row["jump"]])
    assert list(g.state) == row["state"]
    assert g.random(10_000)[[0, 1, 2, 3, 4, -1]].tolist() == row["first_five_and_10000th"]


@given(st.integers(1, M2 - 1), st.integers(0, 1100), st.lists(st.integers(0, 1100), max_size=3))
def test_any_jump_and_calls_equal_the_plain_loop(seed, skipped, calls):
    g = rc.generator("mrg32k3a", seed).advance(skipped)
    ours = [x for size in [*calls, 2] for x in g.raw(size).tolist()]
    assert ours == plain_loop(seed, skipped + len(ours))[skipped:]


def test_a_jump_of_the_whole_period_comes_home():
    period = (M1**3 - 1) * (M2**3 - 1) // 2
    assert rc.generator("mrg32k3a", 7).advance(period).state == (7,) * 6
    assert rc.generator("mrg32k3a", 7).advance(period // 2).state != (7,) * 6


def test_equal_components_give_m1_and_not_zero():
    g = rc.generator("mrg32k3a")
    g._x.state, g._y.state = [0, 0, 1], [0, 1, 0]
    assert g.raw() == M1


@pytest.mark.parametrize("seed", [0, M2])
def test_a_seed_that_would_kill_a_component_is_refused(seed):
    with pytest.raises(ValueError, match="seed"):
        rc.generator("mrg32k3a", seed)


@pytest.mark.slow
def test_passes_the_deep_battery():
    report = rc.quality.battery(rc.generator("mrg32k3a", 12345), deep=True)
    assert (report.verdict, len(report.results)) == ("pass", 16)

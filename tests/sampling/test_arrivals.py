import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rngcourse as rc
from rngcourse.sampling import poisson_process


def rush(t):
    return [0.5, 0.5, 0.5, 0.5, 30, 0.5, 0.5, 0.5][int(t)]


@given(st.integers(1, 10**6), st.floats(0.01, 8))
def test_equals_the_plain_loop_and_draws_no_more(seed, end):
    g, twin = rc.generator("minstd", seed), rc.generator("minstd", seed)
    day = poisson_process(rush, end, bound=30, rng=g)
    t, kept = 0, []
    while t <= end:
        u1, u2 = twin.random(2)
        t -= math.log(1 - u1) / 30
        if t <= end and u2 * 30 <= rush(t):
            kept.append(t)
    assert day.values.tolist() == pytest.approx(kept)
    assert g.raw() == twin.raw()
    assert len(day.uniforms) == len(day.proposals) + 1


def test_a_constant_rate_takes_one_uniform_a_gap():
    day = poisson_process(2, 1, rng=rc.Replay([0.5, 0.5, 0.5]))
    assert day.values == pytest.approx([math.log(2) / 2, math.log(2)])
    assert "2 values from 3 uniforms" in repr(day)


def test_the_count_and_times_follow_the_rate():
    t = poisson_process(lambda t: 4000 * (1 + 3 * t), 1, bound=16_000, rng=1).values
    assert abs(len(t) - 10_000) < 300
    assert stats.kstest((t + 1.5 * t**2) / 2.5, "uniform").pvalue > 1e-3
    assert stats.kstest(t, "uniform").pvalue < 1e-6


@pytest.mark.parametrize(("rate", "bound"), [(0, None), (0, 3), (lambda t: 0, 3)])
def test_no_rate_no_arrivals(rate, bound):
    assert poisson_process(rate, 5, bound=bound, rng=1).values.shape == (0,)


@pytest.mark.parametrize(
    ("rate", "bound", "message"),
    [
        (rush, 20, r"at t = 4\.?\d* the rate is 30 .* at least 30"),
        (5, 4, "at least 5"),
        (lambda t: np.where(abs(t - 3.007) < 0.003, 9e3, 1), 5e3, "at t = 3.0"),  # off the grid
        (lambda t: 1 - t, 1, "at t = 1.0.*a rate cannot be negative"),
        (rush, None, "needs bound="),
        (1e9, None, "8e.09 candidates, and the limit is 10,000,000"),
    ],
)
def test_refusals(rate, bound, message):
    with pytest.raises((ValueError, TypeError), match=message):
        poisson_process(rate, 8, bound=bound, rng=1)


@pytest.mark.parametrize("make", [lambda: rc.LCG(1, 0, 8, 0), lambda: rc.MiddleSquare(1234)])
def test_a_generator_that_falls_to_zero_cannot_hang(make):
    with pytest.raises(ValueError, match="Time has all but stopped"):
        poisson_process(100, 8, rng=make())

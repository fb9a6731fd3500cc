"""The promises that all samplers share."""

import dataclasses
import doctest
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import rngcourse as rc
from rngcourse import sampling as s

TABLE = ([1, 2, 3], [0.35, 0.40, 0.25])
SAMPLERS = [
    *(partial(f, *TABLE) for f in (s.discrete, s.two_digit, s.alias, s.discrete_rejection)),
    *map(partial, (s.box_muller, s.polar, s.convolution, s.normal_rejection)),
    partial(s.binomial, 5, 0.3),
    partial(s.geometric, 0.3),
    partial(s.poisson, 4),
    partial(s.uniform, 2, 6),
    partial(s.exponential, rate=2),
    partial(s.weibull, 1.5, 2),
    partial(s.ramp, 0, 2),
    partial(s.triangular, 2, 3, 6),
    partial(s.inversion, stats.norm()),
    partial(s.numerical_inversion, stats.norm()),
    partial(s.rejection, stats.norm(), proposal=stats.cauchy(), bound=2),
    partial(s.mixture, [stats.norm(), TABLE], [0.5, 0.5]),
    partial(s.continuous_mixture, stats.pareto(3), lambda u, y: -np.log(1 - u) / y),
    partial(s.erlang, 3, rate=2),
    partial(s.gamma, 0.5),
    partial(s.integers, 6),
    partial(s.independent, [stats.norm(), np.sqrt]),
    partial(s.conditionals, [np.sqrt, np.multiply]),
    partial(s.multivariate_normal, [0, 1, 2], np.eye(3)),
]
every = pytest.mark.parametrize("sampler", SAMPLERS, ids=lambda sampler: sampler.func.__name__)


def test_no_sampler_is_left_out():
    others = {"ball", "estimate", "metropolis", "monte_carlo", "queue"}
    others |= {"permutation", "poisson_process"}
    assert {sampler.func.__name__ for sampler in SAMPLERS} | others == set(s.__all__)


@every
def test_two_calls_equal_one(sampler):
    g = rc.generator("minstd", 12345)
    halves = [sampler(50, rng=g).values for _ in range(2)]
    whole = sampler(100, rng=rc.generator("minstd", 12345))
    assert np.array_equal(np.concatenate(halves), whole.values)


@every
def test_the_uniforms_reported_are_all_that_were_drawn(sampler):
    g, twin = rc.generator("minstd", 12345), rc.generator("minstd", 12345)
    sample = sampler(31, rng=g)
    assert np.array_equal(sample.uniforms.ravel(), twin.random(sample.uniforms.size))
    assert g.raw() == twin.raw()


@every
def test_zero_and_one_give_finite_values(sampler):
    ends = [0] * 12 + [1] * 12 + [0, 1, 1, 0] * 3 + [0.3, 0.4] * 500
    for rng in (rc.Replay(ends), rc.LCG(13, 1, 16, 4)):
        assert np.isfinite(sampler(40, rng=rng).values).all()


@every
@pytest.mark.parametrize(("size", "shape"), [(None, ()), (0, (0,)), (1, (1,)), ((2, 3), (2, 3))])
def test_sizes_and_display(sampler, size, shape):
    sample = sampler(size, rng=1)
    assert sample.values.shape == shape + sampler(1, rng=1).values.shape[1:]
    assert np.array_equal(sample, sample.values)
    assert sample.method in repr(sample)
    assert sample.method in sample._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        sample.values = None


@every
def test_too_many_are_refused(sampler):
    with pytest.raises(ValueError, match="limit is 100,000,000"):
        sampler(10**12)


def test_the_manual_runs():
    page = Path(__file__).parents[2] / "docs" / "sampling.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed

import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

import rngcourse as rc
from rngcourse.sampling import gamma


@pytest.mark.parametrize("shape", [0.01, 0.1, 0.5, 0.999, 1, 2.5, 100, 1e12])
def test_follows_the_gamma_distribution(shape):
    x = gamma(shape, 30_000, rate=3, rng=1).values
    assert x.min() > 0
    assert stats.kstest(x, stats.gamma(shape, scale=1 / 3).cdf).pvalue > 1e-3
    assert stats.kstest(x, stats.gamma(shape * 1.1, scale=1 / 3).cdf).pvalue < 1e-6


def test_a_small_shape_by_hand():
    z_of_a_half = [math.exp(-1 / 8), 0]
    negative_cube = [math.exp(-8), 0.5]  # z = -4
    sample = gamma(0.5, 1, rng=rc.Replay([*negative_cube, 0, 0.9, *z_of_a_half, 0.5, 0.3]))
    assert sample.accepted.tolist() == [False, True]
    assert sample.normals == pytest.approx([-4, 0.5])
    assert sample.values == pytest.approx(7 / 6 * (1 + 0.5 / math.sqrt(10.5)) ** 3 * 0.3**2)


def test_nearly_all_are_accepted():
    assert gamma(2.5, 100_000, rng=1).acceptance_rate == pytest.approx(0.986, abs=0.002)


def test_a_generator_that_is_never_accepted():
    with pytest.raises(ValueError, match="short cycle"):
        gamma(1, 1, rng=SimpleNamespace(random=lambda size: np.resize([1e-9, 0.5, 0.5], size)))


@pytest.mark.parametrize("shape", [0, 0.009, math.nan])
def test_bad_shapes(shape):
    with pytest.raises(ValueError, match="shape"):
        gamma(shape, 1)

"""What the plots work out for themselves, against SciPy."""

import numpy as np
import pytest
from scipy import stats

from rngcourse.plots.normal import _band, normal_cdf, normal_quantile


def test_the_cdf_and_its_inverse():
    z = np.linspace(-8, 8, 1001)
    assert normal_cdf(z) == pytest.approx(stats.norm.cdf(z), rel=1e-12, abs=0)
    u = np.concatenate([np.linspace(0.001, 0.999, 5000), [2.0**-53, 1e-9, 1 - 2.0**-53]])
    assert normal_quantile(u) == pytest.approx(stats.norm.ppf(u), abs=5e-5)


@pytest.mark.parametrize("n", [1, 2, 3, 10, 2001, 10**6])
def test_the_band_holds_each_sorted_value_19_times_in_20(n):
    x, low, high = _band(n)
    k = np.round(stats.norm.cdf(x) * n + 0.5)
    assert (k[0], k[-1]) == (1, n)
    for edge, share in [(low, 0.025), (high, 0.975)]:
        assert edge == pytest.approx(stats.norm.ppf(stats.beta.ppf(share, k, n + 1 - k)), abs=1e-6)

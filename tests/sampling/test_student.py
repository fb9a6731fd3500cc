import pytest
from scipy import stats

from rngcourse.sampling.common.student import t_quantile


@pytest.mark.parametrize("dof", [1, 2, 3, 4, 19, 100, 999, 1000, 10**7])
def test_equals_scipy(dof):
    assert t_quantile(dof) == pytest.approx(stats.t.ppf(0.975, dof), rel=1e-10)

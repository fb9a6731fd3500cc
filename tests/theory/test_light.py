import subprocess
import sys

import pytest


@pytest.mark.slow
def test_small_moduli_need_neither_sympy_nor_scipy():
    script = """
import sys
import rngcourse as rc
for m in (2, 6000, 65537, 2**31 - 1, 2**32, 2**64):
    rc.LCG(5, 1, m, 0).cycle(), rc.hull_dobell(5, 1, m)
assert not {"sympy", "scipy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.slow
def test_the_usual_tests_and_samplers_need_no_scipy():
    script = """
import sys
import rngcourse as rc
q, s, u = rc.quality, rc.sampling, rc.generator("pcg64").random(2000)
for test in (q.chi_square, q.serial, q.poker, q.gap, q.birthday_spacings, q.linear_complexity):
    repr(test(u))
for test in (q.moments, q.variance, q.runs, q.autocorrelation):
    repr(test(u, alpha=0.05))
repr([s.gamma(2, 9), s.integers(6, 9), s.permutation(9), s.poisson_process(1, 9), s.polar(9)])
repr(s.queue(0.4, lambda u: u, 99).mean_wait), repr(q.poker(u, alpha=0.05))
assert "scipy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)

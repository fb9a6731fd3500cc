"""A million variates by each closed-form or rejection method, against NumPy's own sampler.

Both draw on PCG64. Each time is the least processor time of several alternating runs.

NumPy makes the ramp by inverting one uniform, where rejection must spend four on each value. So
that sampler alone is judged by its time for each uniform that it uses.

Names on the command line, such as `gamma integers`, choose the rows that start with them.
"""

import sys
import time
from functools import partial

import numpy as np

from rngcourse import sampling as s

SIZE = 10**6
TARGET = 5
RUNS = 7
PER_UNIFORM = "rejection, ramp"

VALUES = np.arange(1, 11)
P = [0.11, 0.12, 0.09, 0.08, 0.12, 0.10, 0.09, 0.09, 0.10, 0.10]
MEAN, COVARIANCE = [0, 0], [[1, 0.6], [0.6, 1]]


def beta(x):
    return 20 * x * (1 - x) ** 3


def wave(t):
    return (1 + np.sin(t)) / 2


def arrivals(g, end):
    """NumPy has no Poisson process, so this is the usual recipe: a count, then sorted times."""
    return np.sort(g.uniform(0, end, g.poisson(end)))


def thinned(g, end):
    t = arrivals(g, end)
    return t[g.random(len(t)) < wave(t)]


def cases(g):
    """Yield a name, our sampler and NumPy's, each still to be given its size."""
    for method in (s.discrete, s.two_digit, s.alias, s.discrete_rejection):
        yield method.__name__, partial(method, VALUES, P), partial(g.choice, VALUES, p=P)
    yield "binomial(16, 0.5)", partial(s.binomial, 16, 0.5), partial(g.binomial, 16, 0.5)
    yield "geometric(0.3)", partial(s.geometric, 0.3), partial(g.geometric, 0.3)
    yield "poisson(4)", partial(s.poisson, 4), partial(g.poisson, 4)
    yield "uniform", partial(s.uniform, 2, 6), partial(g.uniform, 2, 6)
    yield "exponential", partial(s.exponential, mean=5), partial(g.exponential, 5)
    yield "weibull(1.5)", partial(s.weibull, 1.5, 1), partial(g.weibull, 1.5)
    yield "ramp", partial(s.ramp, 0, 2), partial(g.triangular, 0, 2, 2)
    yield "triangular", partial(s.triangular, 2, 3, 6), partial(g.triangular, 2, 3, 6)
    yield "erlang(3)", partial(s.erlang, 3, rate=1), partial(g.gamma, 3, 1)
    for shape in (0.5, 2.5):
        yield f"gamma({shape})", partial(s.gamma, shape), partial(g.gamma, shape, 1)
    for n in (6, 10**6):
        yield f"integers({n})", partial(s.integers, n), partial(g.integers, 0, n)
    yield "permutation", s.permutation, g.permutation
    yield "poisson_process", partial(s.poisson_process, 1), partial(arrivals, g)
    yield "thinning", partial(s.poisson_process, wave, bound=1), partial(thinned, g)
    box = partial(s.rejection, support=(0, 1))
    yield "rejection, Beta(2, 4)", partial(box, beta, bound=135 / 64), partial(g.beta, 2, 4)
    yield PER_UNIFORM, partial(box, lambda x: 2 * x, bound=2), partial(g.triangular, 0, 1, 1)
    for method in (s.box_muller, s.polar, s.normal_rejection, s.convolution):
        yield method.__name__, method, partial(g.normal, 0, 1)
    yield (
        "multivariate_normal",
        partial(s.multivariate_normal, MEAN, COVARIANCE),
        partial(g.multivariate_normal, MEAN, COVARIANCE),
    )


def seconds(sampler):
    start = time.process_time()
    sampler(SIZE)
    return time.process_time() - start


def main():
    g = np.random.default_rng(1)
    print(f"{'method':24}{'ours, ms':>10}{'NumPy, ms':>11}{'ratio':>7}  (target: {TARGET} or less)")
    missed = False
    for name, ours, numpys in cases(g):
        if sys.argv[1:] and not name.startswith(tuple(sys.argv[1:])):
            continue
        runs = [(seconds(partial(ours, rng=g)), seconds(numpys)) for _ in range(RUNS)]
        mine, theirs = np.min(runs, axis=0)
        if name == PER_UNIFORM:
            mine *= SIZE / ours(SIZE, rng=g).uniforms.size
            name += ", per U"
        miss = mine > TARGET * theirs
        missed |= miss
        print(
            f"{name:24}{mine * 1e3:10.1f}{theirs * 1e3:11.1f}{mine / theirs:7.1f}",
            "MISSED" if miss else "",
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

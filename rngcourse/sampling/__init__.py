"""From uniforms to any distribution.

Every sampler takes its parameters, then `size`, then the keyword `rng=`. It returns the
`values` together with the `uniforms` that they were made from.
"""

from .acceptance_rejection import discrete_rejection, rejection
from .arrivals import poisson_process
from .composition import continuous_mixture, erlang, mixture
from .discrete_variates import alias, binomial, discrete, geometric, poisson, two_digit
from .estimates import ball, estimate, monte_carlo, queue
from .gamma_variates import gamma
from .inverse_transform import (
    exponential,
    inversion,
    numerical_inversion,
    ramp,
    triangular,
    uniform,
    weibull,
)
from .markov_chain import metropolis
from .normal import box_muller, convolution, normal_rejection, polar
from .shuffles import integers, permutation
from .vectors import conditionals, independent, multivariate_normal

__all__ = [
    "alias",
    "ball",
    "binomial",
    "box_muller",
    "conditionals",
    "continuous_mixture",
    "convolution",
    "discrete",
    "discrete_rejection",
    "erlang",
    "estimate",
    "exponential",
    "gamma",
    "geometric",
    "independent",
    "integers",
    "inversion",
    "metropolis",
    "mixture",
    "monte_carlo",
    "multivariate_normal",
    "normal_rejection",
    "numerical_inversion",
    "permutation",
    "poisson",
    "poisson_process",
    "polar",
    "queue",
    "ramp",
    "rejection",
    "triangular",
    "two_digit",
    "uniform",
    "weibull",
]

"""Sources of uniform numbers."""

from .base import Generator
from .catalogue import CATALOGUE, generator
from .fibonacci import LaggedFibonacci
from .historical import Lehmer, MiddleProduct, MiddleSquare
from .lcg import LCG
from .pcg import PCG32
from .period_words import explain_period
from .replay import Replay
from .shifts import Xoroshiro128Plus, Xorshift32, Xorshift64
from .shuffled import Shuffled

__all__ = [
    "CATALOGUE",
    "LCG",
    "PCG32",
    "Generator",
    "LaggedFibonacci",
    "Lehmer",
    "MiddleProduct",
    "MiddleSquare",
    "Replay",
    "Shuffled",
    "Xoroshiro128Plus",
    "Xorshift32",
    "Xorshift64",
    "explain_period",
    "generator",
]

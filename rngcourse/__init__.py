"""How computers make random numbers: the package behind the course.

>>> import rngcourse as rc
>>> rc.LCG(a=5, c=1, m=8, seed=0).raw(4)
array([1, 6, 7, 4])
"""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

from ._language import set_language
from .generators import (
    LCG,
    PCG32,
    LaggedFibonacci,
    Lehmer,
    MiddleProduct,
    MiddleSquare,
    Replay,
    Shuffled,
    Xoroshiro128Plus,
    Xorshift32,
    Xorshift64,
    generator,
)
from .theory import hull_dobell, spectral_test

__all__ = [
    "LCG",
    "PCG32",
    "LaggedFibonacci",
    "Lehmer",
    "MiddleProduct",
    "MiddleSquare",
    "Replay",
    "Shuffled",
    "Xoroshiro128Plus",
    "Xorshift32",
    "Xorshift64",
    "generator",
    "hull_dobell",
    "set_language",
    "spectral_test",
]

# Loaded on first use, so that `import rngcourse` does not wait for SciPy or Matplotlib.
_SUBPACKAGES = ("labs", "plots", "quality", "sampling")


def __getattr__(name: str) -> _ModuleType:
    if name in _SUBPACKAGES:
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_SUBPACKAGES])

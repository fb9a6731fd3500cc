"""What can be proved about a generator without drawing a sample."""

from .cycles import Cycle
from .full_period import HullDobell, hull_dobell
from .lattice import Lattice
from .orbit import walk
from .spectral import Spectrum, spectral_test, stream_spectrum

__all__ = [
    "Cycle",
    "HullDobell",
    "Lattice",
    "Spectrum",
    "hull_dobell",
    "spectral_test",
    "stream_spectrum",
    "walk",
]

"""The type of array that nearly every part takes and returns."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

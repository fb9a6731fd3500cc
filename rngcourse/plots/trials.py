"""The scatter of a rejection method's trials."""

import numpy as np
from numpy.typing import NDArray

from .._language import tr
from .colours import BLUE, ORANGE
from .picture import Panel


def scatter_trials(
    panel: Panel, x: NDArray[np.float64], y: NDArray[np.float64], accepted: NDArray[np.bool_]
) -> None:
    """Mark accepted trials as dots and rejected ones as crosses, all of one size."""
    size = float(np.clip(42 / len(x) ** 0.33, 2.5, 9))
    panel.points(
        x[~accepted], y[~accepted], color=ORANGE, marker="x", size=size, label=tr("rejected")
    )
    panel.points(x[accepted], y[accepted], color=BLUE, size=size, label=tr("accepted"))

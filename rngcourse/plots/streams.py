"""Plots of a stream of uniforms."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _inputs
from .._language import tr, tr_later
from .._words import subscript
from .colours import BLUE, GREY
from .data import distinct_points, sample
from .picture import Panel, finished, panel_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes

UNIT_TICKS = (0, 0.5, 1)


def lag_plot(
    u: ArrayLike,
    *,
    lag: int = 1,
    title: str = tr_later("Lag plot"),
    ax: "Axes | None" = None,
    panel: Panel | None = None,
    alt: str = "",
) -> Any:
    """Plot each uniform against the one `lag` places later.

    Examples
    --------
    >>> lag_plot([0.1, 0.7, 0.4])
    Picture: Lag plot: Uᵢ₊₁ against Uᵢ
    """
    lag = _inputs.whole("lag", lag, 1)
    values = sample(u, lag + 1)
    panel = panel_or_new(panel, alt, width=340, ax=ax)
    panel.frame(
        tr(title), "Uᵢ", f"Uᵢ₊{subscript(lag)}", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True
    )
    # A short cycle repeats its few points: draw each once, so that they can be large.
    pairs = np.column_stack([values[:-lag], values[lag:]])
    if np.count_nonzero(values == values[-1]) > 1:
        pairs = distinct_points(pairs)
    panel.points(*pairs.T)
    return finished(panel, ax)


def sequence_plot(
    u: ArrayLike,
    *,
    title: str = tr_later("The stream"),
    ax: "Axes | None" = None,
    panel: Panel | None = None,
    alt: str = "",
) -> Any:
    """Plot U1, U2, ... in order.

    Examples
    --------
    >>> sequence_plot([0.1, 0.7, 0.4])
    Picture: The stream: Uᵢ against i
    """
    values = sample(u)
    steps = np.arange(1, len(values) + 1)
    panel = panel_or_new(panel, alt, ax=ax)
    ticks = steps.tolist() if len(values) <= 10 else None
    panel.frame(tr(title), "i", "Uᵢ", xlim=(0, len(values)), xticks=ticks, yticks=UNIT_TICKS)
    if len(values) <= 200:
        panel.line(steps, values, color=GREY, width=1)
    panel.points(steps, values, color=BLUE)
    return finished(panel, ax)

"""A sample's histogram, under the density that it should follow."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _inputs
from .._language import tr, tr_later
from .colours import INK
from .data import headroom, sample
from .picture import Panel, finished, panel_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def bin_heights(
    values: NDArray[np.float64], low: float, high: float, bins: int
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the centres and densities of bins [a, b). The last also takes `high`."""
    edges = low + (high - low) * np.arange(bins + 1) / bins
    edges[-1] = np.nextafter(high, np.inf)
    counts = np.diff(np.searchsorted(np.sort(values), edges))
    density = counts / (max(len(values), 1) * (high - low) / bins)
    return (edges[:-1] + edges[1:]) / 2, density


def histogram(
    values: ArrayLike,
    *,
    bins: int = 20,
    limits: tuple[float, float] | None = None,
    density: Callable[[Any], Any] | float | None = None,
    title: str = tr_later("Histogram"),
    xlabel: str = "x",
    ax: "Axes | None" = None,
    panel: Panel | None = None,
    alt: str = "",
) -> Any:
    """Plot a histogram of area 1, with bins closed on the left.

    Parameters
    ----------
    values : array_like
    bins : int
    limits : (float, float), optional
        By default 0 to 1 if the values lie there, and otherwise their range. Values outside
        the limits are counted in a note.
    density : function of an array, or float, optional
        The density to draw over the bars; 1 for uniforms.
    ax : matplotlib.axes.Axes, optional
        Where to draw, and what is then returned. Without it, the result is a `Picture`.

    Examples
    --------
    >>> histogram([0.1, 0.7, 0.4], density=1, xlabel="U")
    Picture: Histogram: density against U
    """
    data = sample(values, least=0 if limits else 1)
    bins = _inputs.whole("bins", bins, 1, 1000)
    low, high = limits or _limits(data)
    if not low < high:
        raise ValueError(
            tr("limits must rise, but they are {low:g} and {high:g}.", low=low, high=high)
        )
    centres, heights = bin_heights(data, low, high, bins)

    x = np.linspace(low, high, 241) if callable(density) else np.array([low, high])
    curve, peak = None, 0.0
    if density is not None:
        curve = np.broadcast_to(density(x) if callable(density) else density, x.shape)
        peak = float(curve[np.isfinite(curve)].max(initial=0))
    if peak > 0:
        usual = 1.5 * peak
    elif heights.max() > 0:
        usual = 1.1 * float(heights.max())
    else:
        usual = 1

    panel = panel_or_new(panel, alt, ax=ax)
    panel.frame(
        tr(title), xlabel, tr("density"), xlim=(low, high), ylim=(0, headroom(heights.max(), usual))
    )
    panel.bars(centres, heights, (high - low) / bins, label="" if curve is None else tr("sample"))
    if curve is not None:
        panel.line(x, curve, color=INK, dashed=not callable(density), label=tr("target"))
    panel.left_out(len(data[~((low <= data) & (data <= high))]))
    return finished(panel, ax)


def _limits(data: NDArray[np.float64]) -> tuple[float, float]:
    finite = data[np.isfinite(data)]
    if np.all((finite >= 0) & (finite <= 1)):
        return 0, 1
    low, high = float(finite.min()), float(finite.max())
    margin = 0 if low < high else max(0.5, abs(low) / 2)
    return low - margin, high + margin

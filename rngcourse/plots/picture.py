"""A row of panels that shows itself as one PNG."""

import threading
from collections.abc import Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from numpy.typing import NDArray

from .. import _inputs
from .._language import tr
from . import png
from .brush import DPI, Brush
from .canvas import Canvas
from .frame import Layout
from .heading import Heading

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# JupyterLab may run a widget's callback on another thread while a cell executes.
DRAWING = threading.RLock()

WIDTH, HEIGHT = 960, 330
_WIDEST_NEED = 520  # a panel that needs more is squeezed, or a phone would shrink all the others


@lru_cache(maxsize=8)
def _renderer(width: int, height: int, ratio: int) -> RendererAgg:
    return RendererAgg(ratio * width, ratio * height, ratio * DPI)


def _empty_axes(layout: Layout, heading: Heading, ratio: int) -> NDArray[np.uint8]:
    renderer = _renderer(heading.width, heading.top, ratio)
    rgba = np.asarray(renderer.buffer_rgba())
    rgba[:] = 255
    layout.paint(Brush(renderer))
    heading.paint_key(Brush(renderer), layout.box)
    return rgba.copy()


_cached_axes = lru_cache(maxsize=24)(_empty_axes)


class Panel(Canvas):
    """A canvas that is part of a `picture`, `left` and `bottom` pixels from its edges."""

    def __init__(self, picture: "Picture", left: int, width: int, height: int) -> None:
        super().__init__(width, height)
        self.picture, self.left, self.bottom = picture, left, 0


class Picture:
    """Panels side by side. Index or unpack it to get them.

    Parameters
    ----------
    panels : int or sequence of float
        How many equal panels, or their relative widths.
    alt : str, optional
        What the picture shows, for a reader who cannot see it. By default, its titles and labels.
    width, height : int, optional
        In pixels.

    Examples
    --------
    >>> picture = Picture(1, alt="A rising line")
    >>> picture[0].frame("A line", "x", "y")
    >>> picture[0].line([0, 1], [0, 1])
    >>> picture
    Picture: A rising line
    """

    def __init__(
        self,
        panels: int | Sequence[float] = 1,
        *,
        alt: str = "",
        width: int | None = None,
        height: int = HEIGHT,
    ) -> None:
        if not isinstance(panels, Sequence):
            panels = [1] * _inputs.whole("The number of panels", panels, 1, 6)
        shares = np.cumsum([0, *(_inputs.positive("A panel's width", p) for p in panels)])
        usual = 560 if len(panels) == 1 else WIDTH
        width = _inputs.whole("width", usual if width is None else width, 140 * len(panels), 4000)
        height = _inputs.whole("height", height, 140, 4000)
        edges = np.round(width * shares / shares[-1]).astype(int).tolist()
        self._panels = [Panel(self, left, right - left, height) for left, right in pairwise(edges)]
        self.width, self.height = width, height
        self._alt = alt
        self._is_stacked = False

    def __getitem__(self, index: int) -> Panel:
        return self._panels[index]

    def __iter__(self) -> Iterator[Panel]:
        return iter(self._panels)

    @property
    def alt(self) -> str:
        """The text alternative."""
        return self._alt or "; ".join(filter(None, (panel.describe() for panel in self)))

    @property
    def png(self) -> bytes:
        """The picture as the bytes of a PNG file, `width` pixels wide."""
        return png.faithful(self.pixels())

    @property
    def figure(self) -> "Figure":
        """The picture as a new Matplotlib figure, to change or to save as vector art."""
        from .showing import ShownFigure

        figure = ShownFigure(figsize=(self.width / 100, self.height / 100), dpi=100)
        figure.set_layout_engine("none")
        figure.set_label(self.alt)
        with DRAWING:
            for panel, layout in zip(self, self.layouts(), strict=True):
                left, bottom, wide, tall = layout.box
                across, up = (panel.left + left) / self.width, (panel.bottom + bottom) / self.height
                ax = figure.add_axes((across, up, wide / self.width, tall / self.height))
                panel.add_to_figure(ax, layout)
        return figure

    def stacked(self, room: int) -> "Picture":
        """Return the same panels one under another, for a page that is `room` pixels wide.

        The result is wider than that if a panel needs it, and the page then scales it down.
        """
        needed = max(panel.least_width() for panel in self)
        column = copy(self)
        column.width = max(room, min(needed, _WIDEST_NEED))
        column._panels = [panel.fitted(column.width) for panel in self]  # noqa: SLF001
        column._is_stacked = True  # noqa: SLF001
        column.height = 0
        for panel in reversed(list(column)):
            panel.picture = column
            panel.left, panel.bottom = (column.width - panel.width) // 2, column.height
            column.height += panel.height
        return column

    def layouts(self) -> list[Layout]:
        if self._is_stacked:
            return [panel.layout(panel.heading().height) for panel in self]
        top = max(panel.heading().height for panel in self)
        return [panel.layout(top) for panel in self]

    def pixels(self, ratio: int = 1) -> NDArray[np.uint8]:
        """Return the picture as RGBA, with `ratio` pixels each way to one of the page's."""
        whole = np.empty((ratio * self.height, ratio * self.width, 4), np.uint8)
        if self._is_stacked:
            whole[:] = 255  # a stacked panel may leave margins
        with DRAWING:
            for panel, layout in zip(self, self.layouts(), strict=True):
                renderer = _renderer(panel.width, panel.height, ratio)
                rgba = np.asarray(renderer.buffer_rgba())
                empty_axes = _cached_axes if ratio == 1 else _empty_axes
                rgba[:] = empty_axes(layout, panel.heading(), ratio)
                panel.paint(renderer, layout)
                top, left = ratio * (self.height - panel.bottom - panel.height), ratio * panel.left
                whole[top : top + rgba.shape[0], left : left + rgba.shape[1]] = rgba
        return whole

    def stored(self) -> tuple[str, dict[str, Any]]:
        """Return the picture as a notebook stores it: the PNG as text, and its metadata."""
        cuts = [] if self._is_stacked else [panel.left for panel in self._panels[1:]]
        return png.output(self.pixels(png.SHARP), self.alt, cuts)

    def __repr__(self) -> str:
        alt = self.alt
        return tr("Picture: {alt}", alt=alt)

    def _repr_png_(self) -> tuple[str, dict[str, Any]]:
        return self.stored()


def panel_or_new(
    panel: Panel | None, alt: str = "", width: int | None = None, ax: "Axes | None" = None
) -> Panel:
    """Return the panel that a plot should draw on."""
    if ax is not None:
        from matplotlib.axes import Axes

        if not isinstance(ax, Axes):
            kind = type(ax).__name__
            message = tr("ax must be one Matplotlib Axes, not {kind}.", kind=kind)
            if isinstance(ax, np.ndarray):
                message += " " + tr("Choose one of them, such as ax[0].")
            raise TypeError(message)
        if panel is not None:
            raise TypeError(tr("Give ax or panel, not both."))
    return Picture(1, alt=alt, width=width)[0] if panel is None else panel


def finished(panel: Panel, ax: "Axes | None") -> Any:
    """Return what a plot returns: the panel's picture, or `ax` with the panel drawn on it."""
    if ax is None:
        return panel.picture
    panel.add_to(ax)
    ax.set_label(panel.picture.alt)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="best")
    return ax

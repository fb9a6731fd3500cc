"""One set of axes in a picture, and the marks that can be put on it."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING, Self

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from numpy.typing import ArrayLike, NDArray

from .._language import tr
from . import marks
from .brush import Brush
from .colours import BLUE, INK, WHITE
from .frame import Frame, Layout, Scale, lay_out, tick_label
from .heading import Heading, Swatch

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TickChoice = Sequence[float] | Mapping[float, str] | None

_ENOUGH = 400  # pixels of width, in which axes of any kind have room for their ticks and labels
_HEADING = 60  # pixels of height for a title and a key, near enough


def _scale(label: str, limits: tuple[float, float], ticks: TickChoice, log: bool) -> Scale:
    if ticks is not None and not isinstance(ticks, Mapping):
        ticks = {float(value): tick_label(value) for value in ticks}
    chosen = None if ticks is None else tuple(ticks.items())
    return Scale(label, float(limits[0]), float(limits[1]), chosen, log)


def _floats(*arrays: ArrayLike) -> Sequence[NDArray[np.float64]]:
    """Copy the data, since it is drawn later and the caller may change it meanwhile."""
    return np.broadcast_arrays(*(np.array(a, dtype=float, ndmin=1) for a in arrays))


def axes_in_words(title: str, x: str, y: str) -> str:
    """Return a text alternative for axes with this title and these labels."""
    labels = tr("{y} against {x}", y=y, x=x) if x and y else x
    return ": ".join(filter(None, [title, labels]))


class Canvas:
    """Axes to draw on. Call `frame` once, then add marks; later marks lie on top.

    A mark with a `label` joins the key above the axes. Points and bars that leave the axes are
    counted in a note, so nothing is clipped silently. Text is shown as typed: for mathematics,
    use Unicode such as "Uᵢ₊₁".
    """

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._title = ""
        self._frame = Frame(Scale("", 0, 1), Scale("", 0, 1), visible=False)
        self._marks: list[marks.Mark] = []
        self._key: dict[str, Swatch] = {}
        self._left_out = 0
        self._may_turn = False

    def frame(
        self,
        title: str = "",
        xlabel: str = "",
        ylabel: str = "",
        *,
        xlim: tuple[float, float] = (0, 1),
        ylim: tuple[float, float] = (0, 1),
        xticks: TickChoice = None,
        yticks: TickChoice = None,
        xlog: bool = False,
        ylog: bool = False,
        square: bool = False,
        axes: bool = True,
        may_turn: bool = False,
    ) -> None:
        """Set up the axes. Ticks are values, or a mapping from value to text.

        `may_turn` lets a narrow screen stand a wide diagram on end. It suits one without axes,
        made of points, lines, arrows and short texts.
        """
        self._title, self._may_turn = title, may_turn and not axes
        x, y = _scale(xlabel, xlim, xticks, xlog), _scale(ylabel, ylim, yticks, ylog)
        self._frame = Frame(x, y, square, axes)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        color: str = BLUE,
        size: float | None = None,
        marker: str = "o",
        alpha: float = 1,
        label: str = "",
    ) -> None:
        """Mark points, with a Matplotlib marker or "ring". By default, fewer are larger."""
        xs, ys = (values.ravel() for values in _floats(x, y))
        diameter = size or min(9, max(2, 40 / max(len(xs), 1) ** 0.33))
        mark = marks.Points(xs, ys, color, diameter, marker, alpha, label)
        self._add(mark, label, Swatch(color, marker))

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        color: str = INK,
        width: float = 2,
        dashed: bool = False,
        alpha: float = 1,
        label: str = "",
        counted: bool = False,
    ) -> None:
        """Join points. NaN breaks the line, and each row of a 2-D array is a line of its own.

        Set `counted` when the line is data, so that points off the chart are noted.
        """
        xs, ys = _floats(x, y)
        mark = marks.Lines(xs, ys, color, width, dashed, alpha, label, counted)
        self._add(mark, label, Swatch(color, "dashed" if dashed else "line"))

    def fill(
        self,
        x: ArrayLike,
        top: ArrayLike,
        bottom: ArrayLike = 0,
        *,
        color: str = BLUE,
        alpha: float = 0.25,
        label: str = "",
    ) -> None:
        """Shade between two curves."""
        xs, tops, bottoms = _floats(x, top, bottom)
        mark = marks.Area(xs, tops, bottoms, color, alpha, label)
        self._add(mark, label, Swatch(color, "area", alpha))

    def bars(
        self,
        x: ArrayLike,
        height: ArrayLike,
        width: ArrayLike = 0.8,
        *,
        bottom: ArrayLike = 0,
        color: str = BLUE,
        alpha: float = 0.75,
        label: str = "",
    ) -> None:
        """Draw bars centred on x. One too tall for the axes gets an arrowhead."""
        xs, heights, widths, bottoms = _floats(x, height, width, bottom)
        mark = marks.Bars(xs, heights, widths, bottoms, color, alpha, label)
        self._add(mark, label, Swatch(color, "area", alpha))

    def arrows(
        self,
        x0: ArrayLike,
        y0: ArrayLike,
        x1: ArrayLike,
        y1: ArrayLike,
        *,
        color: str = INK,
        width: float = 1.5,
        gap: float = 0,
        label: str = "",
    ) -> None:
        """Draw arrows that stop `gap` pixels short of each end."""
        mark = marks.Arrows(_floats(x0, y0, x1, y1), color, width, gap, label)
        self._add(mark, label, Swatch(color, "line"))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        *,
        color: str = INK,
        size: int = 14,
        align: str = "center",
        bold: bool = False,
        backed: bool = False,
    ) -> None:
        """Write a line at (x, y): "left", "center" or "right" aligned, on white if `backed`."""
        self._marks.append(marks.Text(x, y, text, color, size, align, bold, backed))

    def image(self, values: ArrayLike, *, colors: Sequence[str] | None = None) -> None:
        """Cover the limits with a grid of cells, row 0 at the bottom and NaN left white.

        Values from 0 to 1 run from dark to light; with `colors`, they are indices into it.
        """
        self._marks.append(marks.Cells(_floats(values)[0], colors))

    def left_out(self, count: int) -> None:
        """Count in the note some data that no mark shows."""
        self._left_out += count

    def _add(self, mark: marks.Mark, label: str, swatch: Swatch) -> None:
        self._marks.append(mark)
        if label:
            self._key[label] = swatch

    def _note(self) -> str:
        count = self._left_out + sum(mark.off_chart(self._frame) for mark in self._marks)
        return tr("{count:,} off the chart", count=count) if count else ""

    def describe(self) -> str:
        return axes_in_words(self._title, self._frame.x.label, self._frame.y.label)

    def least_width(self) -> int:
        """Return the width that this needs. Text and markers keep their size as it narrows."""
        if self._frame.square or self._may_turn:
            return min(self.width, self.height)
        if self._frame.visible:
            return min(self.width, _ENOUGH)
        return self.width  # a diagram is spaced for the pixels that it was given

    def fitted(self, width: int) -> Self:
        """Return a copy for a column of this width. Axes fill it; a diagram never grows."""
        fitted = copy(self)
        if self._frame.visible:
            fitted.width = width
        elif self._may_turn and width < 0.9 * self.width:
            fitted.width, fitted.height = min(width, self.height), self.width + _HEADING
            fitted._frame = replace(self._frame, turned=True)  # noqa: SLF001
        else:
            fitted.width = min(width, self.width)
        return fitted

    def heading(self) -> Heading:
        return Heading(tuple(self._key.items()), self.width, self.height)

    def layout(self, top: int) -> Layout:
        return lay_out(self._frame, self.width, self.height, top)

    def paint(self, renderer: RendererAgg, layout: Layout) -> None:
        """Draw the marks and the title as pixels, over the empty axes and the key."""
        inside = Brush(renderer, layout.box)
        for mark in self._marks:
            mark.paint(inside, layout)
        left, bottom, wide, tall = layout.box
        if note := self._note():
            inside.text(left + wide - 6, bottom + tall - 12, note, 13, INK, "right", backed=True)
        self.heading().paint_title(Brush(renderer), self._title, layout.box)

    def add_to_figure(self, ax: "Axes", layout: Layout) -> None:
        """Draw everything as ordinary artists, placed as it is painted."""
        self.add_to(ax)
        layout.fit(ax)
        self.heading().add_to(ax, self._title, layout.box)

    def add_to(self, ax: "Axes") -> None:
        """Draw everything but the key as ordinary artists."""
        frame = self._frame
        for order, mark in enumerate(self._marks):
            before = set(ax.get_children())
            mark.add_to(ax, frame)
            for artist in set(ax.get_children()) - before:
                # In order, and under a line or a text that is added afterwards.
                artist.set_zorder(1 + order / len(self._marks) / 2)
        has_points = any(isinstance(mark, marks.Points) for mark in self._marks)
        margin = 0.02 if has_points else 0
        for name, axis, scale in [("x", ax.xaxis, frame.x), ("y", ax.yaxis, frame.y)]:
            if scale.log:
                ax.set(**{f"{name}scale": "log"})
            if scale.ticks is not None:
                ticks = dict(scale.ticks)
                axis.set_ticks(list(ticks), list(ticks.values()), parse_math=False)
            ax.set(**{f"{name}lim": (scale.value(-margin), scale.value(1 + margin))})
            axis.set_label_text(scale.label, parse_math=False)
        ax.set_title(self._title, parse_math=False)
        if frame.square:
            ax.set_box_aspect(1)
        if not frame.visible:
            ax.set_axis_off()
        if note := self._note():
            backing = {"facecolor": WHITE, "alpha": 0.9, "linewidth": 0, "pad": 1.5}
            ax.text(0.98, 0.97, note, transform=ax.transAxes, ha="right", va="top", bbox=backing)

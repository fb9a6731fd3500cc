"""What can be put on a panel.

A mark is data. It can `paint` itself as pixels, which is quick, or `add_to` a Matplotlib Axes
as ordinary artists. So a picture is described once, and had either way.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, to_rgba_array
from matplotlib.markers import MarkerStyle
from matplotlib.patches import FancyArrowPatch

from .._arrays import Floats
from .brush import Brush, marker_edge
from .colours import INK, SCALE, WHITE
from .frame import Frame, Layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes


POINT = 0.72  # a pixel in points, at Matplotlib's usual 100 to the inch


def marker_style(marker: str, size: float) -> dict[str, Any]:
    """Return the keywords that make a Matplotlib line look like these points."""
    hollow = marker == "ring"
    solid = not hollow and MarkerStyle(marker).is_filled()
    return {
        "linestyle": "none",
        "marker": "o" if hollow else marker,
        "markersize": POINT * size,
        "markeredgewidth": 0 if solid else POINT * marker_edge(size),
        "fillstyle": "none" if hollow else "full",
    }


class Mark:
    def paint(self, brush: Brush, layout: Layout) -> None:
        raise NotImplementedError

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        raise NotImplementedError

    def off_chart(self, frame: Frame) -> int:
        """Return how many of its data lie beyond the limits."""
        return 0


@dataclass
class Points(Mark):
    x: Floats
    y: Floats
    colour: str
    size: float
    marker: str
    alpha: float
    label: str

    def paint(self, brush: Brush, layout: Layout) -> None:
        inside = layout.frame.holds(self.x, self.y)
        xy = layout.pixels(self.x[inside], self.y[inside])
        brush.markers(xy, self.colour, self.size, self.marker, self.alpha)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        style = marker_style(self.marker, self.size)
        ax.plot(self.x, self.y, color=self.colour, alpha=self.alpha, label=self.label, **style)

    def off_chart(self, frame: Frame) -> int:
        return int(np.count_nonzero(~frame.holds(self.x, self.y)))


@dataclass
class Lines(Mark):
    """A line for each row of x and y."""

    x: Floats
    y: Floats
    colour: str
    width: float
    dashed: bool
    alpha: float
    label: str
    counted: bool

    def paint(self, brush: Brush, layout: Layout) -> None:
        xy = layout.pixels(_joined(self.x), _joined(self.y))
        brush.line(xy, self.colour, self.width, self.dashed, self.alpha)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        ax.plot(
            _joined(self.x),
            _joined(self.y),
            color=self.colour,
            linewidth=POINT * self.width,
            linestyle="--" if self.dashed else "-",
            solid_capstyle="butt",
            alpha=self.alpha,
            label=self.label,
        )

    def off_chart(self, frame: Frame) -> int:
        return int(np.count_nonzero(~frame.holds(self.x, self.y))) if self.counted else 0


def _joined(rows: Floats) -> Floats:
    """Return the rows end to end, with a NaN between each two to break the line."""
    if rows.ndim == 1:
        return rows
    return np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()[:-1]


@dataclass
class Area(Mark):
    x: Floats
    top: Floats
    bottom: Floats
    colour: str
    alpha: float
    label: str

    def paint(self, brush: Brush, layout: Layout) -> None:
        outline = [layout.pixels(self.x, self.top), layout.pixels(self.x, self.bottom)[::-1]]
        brush.polygons(np.concatenate(outline)[None], self.colour, self.alpha)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        top, bottom = (frame.y.bounded(side) for side in (self.top, self.bottom))
        ax.fill_between(
            self.x, top, bottom, color=self.colour, alpha=self.alpha, linewidth=0, label=self.label
        )


@dataclass
class Bars(Mark):
    x: Floats
    height: Floats
    width: Floats
    bottom: Floats
    colour: str
    alpha: float
    label: str

    def paint(self, brush: Brush, layout: Layout) -> None:
        x0, y0 = layout.pixels(self.x - self.width / 2, self.bottom).T
        x1, y1 = layout.pixels(self.x + self.width / 2, self.bottom + self.height).T
        y1 = np.where(self.height > 0, np.maximum(y1, np.round(y0) + 1), y1)  # never invisible
        # Round first, and away from the halves, so that neighbours agree on the edge between them.
        left, right = np.round(x0 + 1e-6), np.round(x1 + 1e-6)
        brush.boxes(left, y0, right - (x1 - x0 > 5), y1, self.colour, self.alpha)
        if len(cut := self._cut(layout.frame)):
            brush.markers(layout.pixels(cut, layout.frame.y.high), INK, 9, "^", 1)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        wide = np.all(self.width > (frame.x.high - frame.x.low) / 70)
        ax.bar(
            self.x,
            self.height,
            self.width,
            self.bottom,
            color=self.colour,
            alpha=self.alpha,
            edgecolor=WHITE,
            linewidth=POINT if wide else 0,
            snap=None if wide else False,  # a bar under a pixel wide could be rounded away
            label=self.label,
        )
        if len(cut := self._cut(frame)):
            ax.plot(cut, np.full(len(cut), frame.y.high), "^", color=INK, markersize=POINT * 9)

    def off_chart(self, frame: Frame) -> int:
        return len(self._cut(frame))

    def _cut(self, frame: Frame) -> Floats:
        cut: Floats = self.x[(self.height != 0) & ~frame.holds(self.x, self.bottom + self.height)]
        return cut


@dataclass
class Arrows(Mark):
    ends: Sequence[Floats]  # x0, y0, x1, y1
    colour: str
    width: float
    gap: float
    label: str

    def paint(self, brush: Brush, layout: Layout) -> None:
        start, tip = layout.pixels(*self.ends[:2]), layout.pixels(*self.ends[2:])
        across, up = (tip - start).T
        angle = np.arctan2(up, across)
        along = np.column_stack([np.cos(angle), np.sin(angle)])
        sideways = np.column_stack([-np.sin(angle), np.cos(angle)])
        room = np.minimum(self.gap, np.hypot(across, up) / 3)[:, None]
        start, tip = start + room * along, tip - room * along
        base, barb = tip - self._head * along, 0.4 * self._head * sideways
        neck = tip - 0.8 * self._head * along
        shafts = np.stack([start, neck, np.full_like(tip, np.nan)], axis=1)
        brush.line(shafts.reshape(-1, 2), self.colour, self.width, False, 1)
        brush.polygons(np.stack([tip, base - barb, base + barb], axis=1), self.colour)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        for x0, y0, x1, y1 in zip(*self.ends, strict=True):
            arrow = FancyArrowPatch(
                (x0, y0),
                (x1, y1),
                arrowstyle="-|>,head_length=0.7,head_width=0.28",
                mutation_scale=POINT * self._head,
                shrinkA=POINT * self.gap,
                shrinkB=POINT * self.gap,
                color=self.colour,
                linewidth=POINT * self.width,
            )
            ax.add_patch(arrow)
        if self.label:
            ax.plot([], [], color=self.colour, label=self.label)

    @property
    def _head(self) -> float:
        return 5 + 2 * self.width


@dataclass
class Text(Mark):
    x: float
    y: float
    text: str
    colour: str
    size: int
    align: str
    bold: bool
    backed: bool

    def paint(self, brush: Brush, layout: Layout) -> None:
        x, y = layout.pixels(self.x, self.y)
        brush.text(x, y, self.text, self.size, self.colour, self.align, self.bold, self.backed)

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        backing = {"facecolor": WHITE, "alpha": 0.9, "linewidth": 0, "pad": 1.5}
        ax.text(
            self.x,
            self.y,
            self.text,
            color=self.colour,
            size=POINT * self.size,
            horizontalalignment=self.align,
            verticalalignment="center",
            weight="bold" if self.bold else "normal",
            bbox=backing if self.backed else None,
            parse_math=False,
            clip_on=True,
        )


@dataclass
class Cells(Mark):
    """A grid that covers the limits."""

    values: Floats
    colours: Sequence[str] | None

    def paint(self, brush: Brush, layout: Layout) -> None:
        known = np.nan_to_num(self.values)
        if self.colours is None:
            rgba = colormaps[SCALE](known, bytes=True)
        else:
            rgba = np.round(255 * to_rgba_array(self.colours)).astype(np.uint8)[known.astype(int)]
        rgba[np.isnan(self.values)] = 255
        words = np.ascontiguousarray(rgba).view(np.uint32)[..., 0]
        left, bottom, *sides = layout.limits
        wide, tall = (int(side * brush.ratio) for side in sides)
        rows = np.arange(tall) * words.shape[0] // tall
        columns = np.arange(wide) * words.shape[1] // wide
        stretched = words.take(columns, axis=1).take(rows, axis=0)
        brush.image(left, bottom, stretched[..., None].view(np.uint8))

    def add_to(self, ax: "Axes", frame: Frame) -> None:
        # A mesh, unlike imshow, stays vector art in a PDF.
        rows, columns = self.values.shape
        ax.pcolormesh(
            [frame.x.value(edge) for edge in np.linspace(0, 1, columns + 1)],
            [frame.y.value(edge) for edge in np.linspace(0, 1, rows + 1)],
            self.values,
            cmap=ListedColormap(list(self.colours)) if self.colours else SCALE,
            vmin=0,
            vmax=len(self.colours) if self.colours else 1,
            rasterized=self.values.size > 100_000,  # more would take minutes to save
        )

"""A panel's axes: their limits and ticks, and where in the panel they lie."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from .._language import formatted, tr
from .._words import superscript
from .brush import Box, Brush, Pixels, text_width

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TICK_SIZE = 14
LABEL_SIZE = 15
_PAD = 6  # between the limits and the box, so that a point on a limit is seen whole
_FAR = 1e3  # in axis lengths; Agg misdraws coordinates that are much larger
_RULE = "#606060"

Ticks = tuple[tuple[float, str], ...]


def tick_label(value: float) -> str:
    text = formatted(value, ",.0f") if 1e4 <= abs(value) < 1e9 else f"{value + 0:.6g}"
    return text.replace("-", "−")


@dataclass(frozen=True)
class Scale:
    """One axis: its label, its limits and, if they are chosen by hand, its ticks."""

    label: str
    low: float
    high: float
    ticks: Ticks | None = None
    log: bool = False

    def __post_init__(self) -> None:
        low, high = self.low, self.high
        if not (math.isfinite(high - low) and low < high):
            raise ValueError(tr("An axis cannot run from {low:g} to {high:g}.", low=low, high=high))
        if self.log and low <= 0:
            raise ValueError(tr("A logarithmic axis cannot start at {low:g}.", low=low))

    def fraction(self, values: ArrayLike) -> NDArray[np.float64]:
        """Return how far along the axis each value lies: 0 at `low`, 1 at `high`."""
        data = np.asarray(values, dtype=float)
        with np.errstate(all="ignore"):
            if self.log:
                return np.log(data / self.low) / math.log(self.high / self.low)
            return (data - self.low) / (self.high - self.low)

    def value(self, fraction: float) -> float:
        """Return the value that lies this far along the axis."""
        if self.log:
            return float(self.low * (self.high / self.low) ** fraction)
        return self.low + fraction * (self.high - self.low)

    def bounded(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return the values with any that are infinite brought in, though still out of sight."""
        return np.nan_to_num(values, nan=np.nan, posinf=self.value(2), neginf=self.value(-1))

    def holds(self, values: NDArray[np.float64]) -> NDArray[np.bool_]:
        return (self.value(-1e-3) <= values) & (values <= self.value(1 + 1e-3))

    def marks(self, room: int) -> Ticks:
        """Return the ticks, at most about `room` of them."""
        ticks = self.ticks
        if ticks is None and self.log:
            powers = range(math.ceil(math.log10(self.low)), math.floor(math.log10(self.high)) + 1)
            stride = max(1, math.ceil(len(powers) / (room + 1)))
            ticks = tuple((10.0**p, _power_of_ten(p)) for p in powers[::stride])
        elif ticks is None:
            locator = MaxNLocator(room, steps=[1, 2, 5, 10])
            ticks = tuple((v, tick_label(v)) for v in locator.tick_values(self.low, self.high))
        return tuple(tick for tick in ticks if -1e-9 <= self.fraction(tick[0]) <= 1 + 1e-9)


def _power_of_ten(power: int) -> str:
    return f"{10.0**power:g}" if abs(power) < 3 else f"10{superscript(power)}"


@dataclass(frozen=True)
class Frame:
    """With `turned`, x runs up the page and y across it. Only a frame without axes is turned."""

    x: Scale
    y: Scale
    square: bool = False
    visible: bool = True
    turned: bool = False

    def holds(self, x: NDArray[np.float64], y: NDArray[np.float64]) -> NDArray[np.bool_]:
        return self.x.holds(x) & self.y.holds(y)


@dataclass(frozen=True)
class Layout:
    """A frame placed in a panel. `box` is what the axes enclose."""

    frame: Frame
    box: Box
    x_ticks: Ticks
    y_ticks: Ticks

    @property
    def limits(self) -> Box:
        """Where in the box the limits lie."""
        left, bottom, wide, tall = self.box
        return left + _PAD, bottom + _PAD, wide - 2 * _PAD, tall - 2 * _PAD

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Pixels:
        left, bottom, wide, tall = self.limits
        across, up = self.frame.x.fraction(x), self.frame.y.fraction(y)
        if self.frame.turned:
            across, up = up, across
        xy = np.empty((*np.broadcast_shapes(across.shape, up.shape), 2))
        xy[..., 0] = left + wide * across.clip(-_FAR, _FAR)
        xy[..., 1] = bottom + tall * up.clip(-_FAR, _FAR)
        return xy

    def data(self, across: float, up: float) -> tuple[float, float]:
        """Return the x and y that are drawn at this pixel."""
        left, bottom, wide, tall = self.limits
        along_x, along_y = (across - left) / wide, (up - bottom) / tall
        if self.frame.turned:
            along_x, along_y = along_y, along_x
        return self.frame.x.value(along_x), self.frame.y.value(along_y)

    def fit(self, ax: "Axes") -> None:
        """Give Matplotlib axes the ticks and margins that `paint` gives."""
        for axis, ticks in [(ax.xaxis, dict(self.x_ticks)), (ax.yaxis, dict(self.y_ticks))]:
            axis.set_ticks(list(ticks), list(ticks.values()), parse_math=False)
        ax.minorticks_off()
        left, bottom, wide, tall = self.box
        xlim, ylim = zip(
            self.data(left, bottom), self.data(left + wide, bottom + tall), strict=True
        )
        ax.set(xlim=xlim, ylim=ylim)

    def paint(self, brush: Brush) -> None:
        """Draw the empty axes."""
        if not self.frame.visible:
            return
        left, bottom, wide, tall = self.box
        right, top = left + wide, bottom + tall
        rules = [(x, bottom - 1, x + 1, top + 1) for x in (left - 1, right)]
        rules += [(left, y, right, y + 1) for y in (bottom - 1, top)]
        for value, text in self.x_ticks:
            x = math.floor(self.pixels(value, self.frame.y.low)[0])
            rules.append((x, bottom - 5, x + 1, bottom - 1))
            brush.text(x + 0.5, bottom - 15, text, TICK_SIZE)
        for value, text in self.y_ticks:
            y = math.floor(self.pixels(self.frame.x.low, value)[1])
            rules.append((left - 5, y, left - 1, y + 1))
            brush.text(left - 7, y + 1, text, TICK_SIZE, align="right")
        x0, y0, x1, y1 = np.transpose(rules)
        brush.boxes(x0, y0, x1, y1, _RULE)
        brush.text(left + wide / 2, bottom - 33, self.frame.x.label, LABEL_SIZE)
        beside = left - _tick_room(self.y_ticks) - 21
        brush.text(beside, bottom + tall / 2, self.frame.y.label, LABEL_SIZE, upright=True)


@lru_cache(maxsize=64)
def lay_out(frame: Frame, width: int, height: int, top: int) -> Layout:
    """Place `frame` in a panel of this size, leaving `top` pixels for the title and the key."""
    y_ticks = frame.y.marks(max(2, (height - top - 46) // 44))
    left, bottom = _tick_room(y_ticks) + 34, 46
    x_ticks = _spaced_ticks(frame.x, width - left - 14)
    # The last tick's label may reach past the axes, but not past the panel.
    overhangs = (
        text_width(text, TICK_SIZE) / 2 - (1 - frame.x.fraction(value)) * (width - left) / 2
        for value, text in x_ticks
    )
    right = max(14, math.ceil(max(overhangs, default=0)) - 2)
    if not frame.visible:
        left = bottom = right = 2
    wide, tall = width - left - right, height - bottom - top
    if frame.square:
        side = min(wide, tall)
        left, bottom, wide, tall = left + (wide - side) // 2, bottom + tall - side, side, side
        x_ticks = _spaced_ticks(frame.x, side)
    return Layout(frame, (left, bottom, wide, tall), x_ticks, y_ticks)


def _tick_room(ticks: Ticks) -> int:
    return max([24, *(text_width(text, TICK_SIZE) for _, text in ticks)])


def _spaced_ticks(scale: Scale, length: int) -> Ticks:
    """Return as many ticks as fit along a horizontal axis without their labels touching."""
    for room in range(min(10, length // 40), 1, -1):
        ticks = scale.marks(room)
        if sum(text_width(text, TICK_SIZE) + 14 for _, text in ticks) <= length:
            return ticks
    return scale.marks(2)

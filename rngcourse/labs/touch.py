"""Changing a lab's controls by clicking or dragging in its picture."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

from ..plots.brush import Box
from ..plots.picture import Picture
from .controls import Values

Place = Sequence[float]  # in pixels from the picture's lower left


@dataclass(frozen=True)
class Pointer:
    """Where the mouse or finger is, in the units of the panel's axes and within their limits;
    and how many pixels it has moved to the right and up since it was pressed."""

    x: float
    y: float
    right: float
    up: float


@dataclass(frozen=True)
class Touch:
    """`move(pointer, values)` returns changes to the values that the lab had at the press.

    Each change is rounded and limited as its slider would. `hint` tells the user what to try.
    """

    hint: str
    move: Callable[[Pointer, Values], Values]
    _: KW_ONLY
    panels: Sequence[int] = (0,)
    cursor: str = "crosshair"

    def zones(self, picture: Picture) -> list[Box]:
        """Return the parts of the picture that answer."""
        layouts = picture.layouts()
        zones = []
        for index in self.panels:
            left, bottom, wide, tall = layouts[index].box
            zones.append((picture[index].left + left, picture[index].bottom + bottom, wide, tall))
        return zones


class Gesture:
    """One press in one zone. It keeps to the axes and values that it began with."""

    def __init__(
        self, touch: Touch, picture: Picture, values: Values, zone: int, start: Place
    ) -> None:
        index = touch.panels[zone]
        self._move, self._values, self._start = touch.move, values, start
        self._panel, self._layout = picture[index], picture.layouts()[index]

    def changes(self, at: Place) -> Values:
        left, bottom, wide, tall = self._layout.limits
        inset = 1e-6  # so that the edge of a grid rounds to its last cell
        across = min(max(at[0] - self._panel.left, left + inset), left + wide - inset)
        up = min(max(at[1] - self._panel.bottom, bottom + inset), bottom + tall - inset)
        moved = at[0] - self._start[0], at[1] - self._start[1]
        return self._move(Pointer(*self._layout.data(across, up), *moved), self._values)

"""A lab, as a notebook sees it."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from .._language import tr, tr_later
from ..plots import png
from ..plots.picture import DRAWING, HEIGHT
from .controls import Control, Values
from .state import State
from .touch import Touch

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NO_WIDGET = tr_later(
    "This lab has no controls, because ipywidgets could not make them ({cause}). "
    "To change the picture, give the values as arguments and run the cell again."
)
_HOW_TO_START = tr_later(
    "This is a picture of the lab. To start the lab, click the code above and press Shift+Enter."
)


class Lab:
    """Controls, a picture, and a sentence or two that reads the picture."""

    def __init__(
        self,
        draw: Callable[..., str],
        controls: Sequence[Control],
        presets: Mapping[str, Values],
        start: Values,
        *,
        panels: int | Sequence[float] = 3,
        height: int = HEIGHT,
        touch: Touch | None = None,
    ) -> None:
        """`draw(picture, **values)` fills the panels and returns the reading. It raises
        ValueError for values that make no picture. A preset lists its changes to the defaults."""
        self._state = State(draw, controls, presets, start, panels, height, touch)

    @property
    def png(self) -> bytes:
        """The current picture."""
        if self._state.room is None:
            return self._state.png
        return png.quick(self._state.picture.pixels())  # side by side, whatever the page shows

    @property
    def figure(self) -> "Figure":
        """The current picture as a new Matplotlib figure, to change or to save as vector art."""
        return self._state.picture.figure

    @property
    def reading(self) -> str:
        """What the picture shows, in words."""
        return self._state.reading

    @property
    def error(self) -> str:
        """What is wrong with the latest change, or "". The last good picture stays."""
        return self._state.error

    @property
    def values(self) -> dict[str, Any]:
        """The value of each control."""
        return dict(self._state.values)

    def set(self, **changes: Any) -> None:
        """Change controls by name, or choose a `preset`, as if by hand.

        Text is read as the lab's fields read it, so ``lab.set(m="2^31 - 1")`` works.
        """
        self._state.change(changes)

    def __repr__(self) -> str:
        alt = self._state.picture.alt
        return "\n".join(filter(None, [tr("Lab: {alt}", alt=alt), self.reading, self.error]))

    def _ipython_display_(self) -> None:
        from IPython.display import publish_display_data

        try:
            widget, excuse = self._widget(), ""
        except Exception as error:
            widget, excuse = {}, tr(_NO_WIDGET, cause=f"{type(error).__name__}: {error}")
        picture = self._state.picture
        image, about = picture.stored()
        about["alt"] = f"{picture.alt}. {self.reading}"
        if widget:
            about["caption"] = tr(_HOW_TO_START)
        # Where the widget cannot be shown, the picture in the same bundle is.
        publish_display_data(
            {**widget, "image/png": image, "text/plain": repr(self)},
            {"rngcourse": {"lab": True}, "image/png": about},
        )
        if excuse:
            print(*filter(None, [self.reading, self.error, excuse]), sep="\n")

    def _widget(self) -> dict[str, Any]:
        from .cells import close_when_cell_reruns
        from .view import View

        with DRAWING:
            view = View(self._state)
        close_when_cell_reruns(view.close)
        return view.bundle()

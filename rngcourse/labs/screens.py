"""The part of a lab that shows its hint, picture and reading.

A lab opens with a `PlainScreen`, which any front end with ipywidgets can show. If the browser
then reports that it has loaded the `LiveScreen`, that takes its place.
"""

import base64
import html
import re
import sys
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

import ipywidgets as w
import traitlets

from .._language import tr
from ..plots.picture import DRAWING
from ..plots.png import SHARP
from .controls import Number
from .state import State
from .touch import Gesture, Place

_MINUS = re.compile(r"(?<![\w)])-(?=\d)")
_QUICK = 0  # in place of a pixel ratio, for the frames of a drag


def _words() -> dict[str, str]:
    """Return all that screen.js says to a reader, besides what comes with each frame."""
    return {
        "play": tr("Play or pause"),
        "stop": tr("Stop, and go back to the start"),
        "finger": tr("A swipe up or down scrolls. To drag, hold first."),
    }


def _source(png: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(png).decode('ascii')}"


def _reading(state: State) -> str:
    return _MINUS.sub("−", state.reading)


def _sliders(state: State) -> dict[str, dict[str, str]]:
    """Return what a screen reader should say of each slider, in place of its index."""
    sliders = {}
    for name, control in state.controls.items():
        if isinstance(control, Number):
            value = state.values[name]
            sliders[name] = {
                "aria-label": tr(control.label),
                "aria-valuetext": control.show(value),
                "aria-valuenow": str(value),
                "aria-valuemin": str(control.low),
                "aria-valuemax": str(control.high),
            }
    return sliders


class PlainScreen:
    """An image that cannot tell when a drag has ended, so every frame is sharp."""

    def __init__(self, state: State, layout: w.Layout) -> None:
        self._state = state
        self.widget = w.HTML(layout=layout).add_class("rc-screen")

    def refresh(self, dragging: bool = False) -> None:
        state, picture = self._state, self._state.shown
        # The live screen's hint will stand here, and must not push the picture down.
        gap = '<div class="rc-hint"></div>' if state.touch else ""
        self.widget.value = (
            f'{gap}<img class="rc-picture" src="{_source(state.sharp(SHARP))}" '
            f'alt="{html.escape(picture.alt)}" width="{picture.width}" height="{picture.height}">'
            f'<div class="rc-reading"><p role="status">{html.escape(_reading(state))}</p></div>'
        )


class LiveScreen:
    """An image that reports the pointer, and asks for a sharp frame once the quick ones stop.

    Raises ImportError where it cannot be had. The browser's half is screen.js.
    """

    def __init__(self, state: State, layout: w.Layout, on_load: Callable[[], None]) -> None:
        if "google.colab" in sys.modules:  # anywidget would change how all widgets are shown there
            raise ImportError("Colab loads only the widgets that are displayed.")
        self._state, self._ratio = state, SHARP
        self._press: object = None
        self._gesture: Gesture | None = None
        self.widget = _live_widget()(layout=layout, words=_words()).add_class("rc-screen")
        self.widget.observe(lambda _: on_load(), "loaded")
        self.widget.observe(lambda change: self._sharpen(change.new["ratio"]), "wanted")
        self.widget.observe(lambda change: self._fit(change.new), "room")
        self.widget.observe(lambda change: self._point(**change.new), "pointer")

    def refresh(self, dragging: bool = False) -> None:
        state, picture, touch = self._state, self._state.shown, self._state.touch
        self.widget.frame = {
            "source": _source(state.png if dragging else state.sharp(self._ratio)),
            "ratio": _QUICK if dragging else self._ratio,
            "size": [picture.width, picture.height],
            "alt": picture.alt,
            "reading": _reading(state),
            "touch": touch and {"hint": tr(touch.hint), "cursor": touch.cursor},
            "zones": touch.zones(picture) if touch else [],
            "stacked": state.room is not None,
            "sliders": _sliders(state),
        }

    def _fit(self, room: int | None) -> None:
        with DRAWING:
            self._state.fit(room)
            self.refresh()

    def _sharpen(self, ratio: int) -> None:
        with DRAWING:
            self._ratio = ratio
            self.refresh()

    def _point(self, press: object, zone: int, start: Place, at: Place) -> None:
        state = self._state
        with DRAWING:
            if state.touch and press != self._press:
                self._press = press
                self._gesture = Gesture(state.touch, state.shown, state.values, zone, start)
            if self._gesture:
                state.nudge(self._gesture.changes(at), self.widget)


@cache
def _live_widget() -> Any:
    import anywidget

    class Screen(anywidget.AnyWidget):
        _esm = files(__package__).joinpath("screen.js").read_text(encoding="utf-8")
        frame = traitlets.Dict().tag(sync=True)
        words = traitlets.Dict().tag(sync=True)
        # From the browser, which sends only the newest value while the kernel is busy.
        loaded = traitlets.Bool().tag(sync=True)
        room = traitlets.Int(None, allow_none=True).tag(sync=True, echo_update=False)
        wanted = traitlets.Dict().tag(sync=True, echo_update=False)
        pointer = traitlets.Dict().tag(sync=True, echo_update=False)

    return Screen

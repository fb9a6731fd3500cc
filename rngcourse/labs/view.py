"""A lab on the page: rows of controls, a line for errors, and a screen.

A drag cannot queue frames. The browser holds back a widget's next value until the kernel has
dealt with the last, and then sends only the newest.
"""

import html
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files
from typing import Any

import ipywidgets as w

from .._display import WIDGET_VIEW
from .._language import tr_later
from ..plots.picture import DRAWING
from .controls import Choice, Values
from .rows import make_row
from .screens import LiveScreen, PlainScreen
from .state import PRESET, State

_STYLE = files(__package__).joinpath("lab.css").read_text(encoding="utf-8")


class View:
    def __init__(self, state: State) -> None:
        self._state = state
        self._refreshing = False
        layout = w.Layout()  # shared, since every widget costs the browser a message
        presets = {"": tr_later("choose a case…"), **{name: name for name in state.presets}}
        controls = [Choice("preset", PRESET, "", presets), *state.controls.values()]
        self._rows = [make_row(control, self._send, layout) for control in controls]
        self._error = w.HTML(layout=layout).add_class("rc-error")
        self._screen: PlainScreen | LiveScreen = PlainScreen(state, layout)
        self.refresh()
        grid = w.Box([row.box for row in self._rows], layout=layout).add_class("rc-controls")
        style = w.HTML(f"<style>{_STYLE}</style>", layout=layout).add_class("rc-style")
        parts = [style, grid, self._error, self._screen.widget]
        self._box = w.VBox(parts, layout=layout).add_class("rc-lab")
        self._widgets = list(_with_parts(self._box))
        with suppress(Exception):  # whatever is wrong with anywidget, the plain screen serves
            self._live = LiveScreen(state, layout, self._go_live)
            self._widgets.append(self._live.widget)
        for widget in self._widgets:
            _skip_cell_hooks(widget)
        state.watchers.append(self.refresh)

    def bundle(self) -> dict[str, Any]:
        return {WIDGET_VIEW: self._box.get_view_spec()}

    def refresh(self, origin: object = None) -> None:
        state = self._state
        # First, because the eye is on it.
        dragging = isinstance(origin, w.IntSlider) or origin is self._screen.widget
        self._screen.refresh(dragging)
        error = html.escape(state.error)
        self._error.value = f'<p role="alert">{error}</p>' if error else ""
        self._refreshing = True
        try:
            for row in self._rows:
                row.refresh({**state.values, "preset": state.preset}, origin)
        finally:
            self._refreshing = False

    def close(self) -> None:
        with DRAWING:
            self._state.watchers.remove(self.refresh)
            for widget in self._widgets:
                widget.close()

    def _go_live(self) -> None:
        with DRAWING:
            self._screen = self._live
            self._screen.refresh()
            self._box.children = [*self._box.children[:-1], self._screen.widget]

    def _send(self, changes: Values, origin: object) -> None:
        with DRAWING:
            if not self._refreshing and changes != {"preset": ""}:
                self._state.change(changes, origin)


def _skip_cell_hooks(widget: w.Widget) -> None:
    """Have the user's moves go straight to the widget.

    IPython treats each message like a cell, and afterwards shows and closes every pyplot figure.
    From a callback's thread, that would wreck the figure that a running cell is still drawing.
    """
    usual = widget.comm.handle_msg

    def handle(message: dict[str, Any]) -> None:
        data = message["content"]["data"]
        if data["method"] == "update":
            widget.set_state(data["state"])
        elif data["method"] != "custom":
            usual(message)
        elif isinstance(widget, w.Button):
            widget.click()

    widget.comm.handle_msg = handle


def _with_parts(widget: w.Widget) -> Iterator[w.Widget]:
    yield widget
    for child in getattr(widget, "children", ()):
        yield from _with_parts(child)
    yield from (getattr(widget, part) for part in ("style", "layout") if hasattr(widget, part))

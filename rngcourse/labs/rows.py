"""The widgets for each kind of control."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w
from traitlets import CInt

from .._language import tr
from .controls import Button, Choice, Control, Field, Number, Steps, Toggle, Values

Send = Callable[[Values, object], None]


class _Slider(w.IntSlider):
    # Echoing each move back to the browser would hold up the picture.
    value = CInt(0).tag(sync=True, echo_update=False)


def set_class(widget: w.DOMWidget, name: str, on: bool) -> None:
    if on:
        widget.add_class(name)
    else:
        widget.remove_class(name)


class Row:
    """One control on the page. It calls `send(changes, widget)` when the user moves it."""

    def __init__(self, control: Any, send: Send, layout: w.Layout) -> None:
        self.control, self._send, self._layout = control, send, layout
        self.box = w.HBox(self._widgets(), layout=layout)
        self.box.add_class("rc-control").add_class(f"rc-control-{control.name}")

    def refresh(self, values: Values, origin: object) -> None:
        """Show these values, leaving alone the widget that is in the user's hand."""
        self._show(values, origin)
        for name, applies in [("rc-idle", self.control.idle), ("rc-hidden", self.control.hidden)]:
            if applies:
                set_class(self.box, name, applies(values))

    def _widgets(self) -> list[w.DOMWidget]:
        raise NotImplementedError

    def _show(self, values: Values, origin: object) -> None:
        pass

    def _input(self, kind: type, meaning: Callable[[Any], Any] = lambda x: x, **traits: Any) -> Any:
        widget = kind(layout=self._layout, **traits)
        name = self.control.name
        widget.observe(lambda change: self._send({name: meaning(change.new)}, widget), "value")
        return widget

    def _button(self, words: str, value: Callable[[], Any]) -> w.Button:
        button = w.Button(description=words, layout=self._layout)
        button.on_click(lambda _: self._send({self.control.name: value()}, button))
        return button


class ChoiceRow(Row):
    def _widgets(self) -> list[w.DOMWidget]:
        options = [(tr(words), value) for value, words in self.control.options.items()]
        self._menu = self._input(w.Dropdown, options=options, description=tr(self.control.label))
        return [self._menu]

    def _show(self, values: Values, origin: object) -> None:
        if origin is not self._menu:
            self._menu.value = values[self.control.name]


class ToggleRow(Row):
    def _widgets(self) -> list[w.DOMWidget]:
        self._tick = self._input(w.Checkbox, description=tr(self.control.label), indent=False)
        return [self._tick]

    def _show(self, values: Values, origin: object) -> None:
        if origin is not self._tick:
            self._tick.value = values[self.control.name]


class ButtonRow(Row):
    def _widgets(self) -> list[w.DOMWidget]:
        return [self._button(tr(self.control.label), lambda: True)]


class FieldRow(Row):
    def _widgets(self) -> list[w.DOMWidget]:
        self._text = self._input(
            w.Text, description=tr(self.control.label), continuous_update=False
        )
        self._shown: tuple[str, str] | None = None
        return [self._text]

    def _show(self, values: Values, origin: object) -> None:
        # What the user typed stays as typed for as long as it means the present value.
        wanted = self.control.show(values[self.control.name])
        if origin is self._text:
            if not self._means(wanted):
                return
        elif self._shown != (wanted, self._text.value):
            self._text.value = wanted
        self._shown = wanted, self._text.value

    def _means(self, wanted: str) -> bool:
        try:
            return bool(self.control.show(self.control.read(self._text.value)) == wanted)
        except (TypeError, ValueError):
            return False


class NumberRow(FieldRow):
    def _widgets(self) -> list[w.DOMWidget]:
        self._positions: Sequence[float] = ()
        self._slider = self._input(
            _Slider,
            lambda index: self._positions[min(index, len(self._positions) - 1)],
            readout=False,
        )
        self._slider.tooltip = tr(self.control.label)  # not an argument, which ipywidgets 7 lacks
        return [super()._widgets()[0].add_class("rc-number"), self._slider]

    def _show(self, values: Values, origin: object) -> None:
        super()._show(values, origin)
        if origin is self._slider:
            return
        set_class(self._text, "rc-long", len(self._text.value) > 8)
        self._positions = self.control.positions(values) or [values[self.control.name]]
        last = len(self._positions) - 1
        # One change at a time, with the value always in range. Sent together, the browser may
        # clamp the new value to the old range, and report that as a move by the user.
        self._slider.max = max(self._slider.max, last)
        self._slider.value = min(last, bisect_left(self._positions, values[self.control.name]))
        self._slider.max = last


class StepsRow(NumberRow):
    def _widgets(self) -> list[w.DOMWidget]:
        low, high = self.control.low, self.control.high
        self._reached = low
        self._play = self._input(
            w.Play, min=low, max=high, interval=self.control.milliseconds, show_repeat=False
        )
        step = self._button(tr("Step"), lambda: self._reached + 1 if self._reached < high else low)
        return [*super()._widgets(), step, self._play]

    def _show(self, values: Values, origin: object) -> None:
        super()._show(values, origin)
        self._reached = values[self.control.name]
        if origin is not self._play:
            self._play.value = self._reached


_ROWS: list[tuple[type[Control], type[Row]]] = [
    (Steps, StepsRow),
    (Number, NumberRow),
    (Field, FieldRow),
    (Choice, ChoiceRow),
    (Toggle, ToggleRow),
    (Button, ButtonRow),
]


def make_row(control: Control, send: Send, layout: w.Layout) -> Row:
    row = next(row for kind, row in _ROWS if isinstance(control, kind))
    return row(control, send, layout)

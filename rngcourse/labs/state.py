"""What a lab holds at one moment: its values, and the picture and sentence that they give."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .._language import tr, tr_later
from .._words import listed
from ..plots import png
from ..plots.picture import DRAWING, WIDTH, Picture
from .controls import Button, Choice, Control, Number, Values
from .readings import sentences
from .touch import Touch

START, PRESET = tr_later("Start again"), tr_later("preset")


class State:
    """Changed by a `Lab` from Python and by each `View` from the page; it knows of neither."""

    def __init__(
        self,
        draw: Callable[..., str],
        controls: Sequence[Control],
        presets: Mapping[str, Values],
        start: Values,
        panels: int | Sequence[float],
        height: int,
        touch: Touch | None,
    ) -> None:
        self._draw, self._panels, self._height = draw, panels, height
        self.touch = touch
        self._defaults = {c.name: c.default for c in controls if not isinstance(c, Button)}
        self.controls = {control.name: control for control in controls}
        self.values = dict(self._defaults)
        self.presets = {START: {}, **presets}
        self.watchers: list[Callable[[object], None]] = []
        """Each is called after a change, with the widget that sent it, if any."""
        self.preset = self.reading = self.error = ""
        self.picture = Picture(panels, width=WIDTH, height=height)
        self.room: int | None = None
        """The width of the page, if that is too narrow for the panels to stand side by side."""
        self.shown = self.picture
        """The picture as the page shows it."""
        self.png = b""
        """What is shown, as a quick frame."""
        self._sharp: dict[int, bytes] = {}
        self.change(start)
        if not self.png:
            self._begin_after_error()
        self.presets[START] = dict(self.values)

    def change(self, changes: Values, origin: object = None) -> None:
        """Apply changes. `origin` is the widget that sent them, which must not be written to."""
        for name in changes:
            if name != "preset" and name not in self.controls:
                names = listed(self.controls)
                raise TypeError(
                    tr("This lab has no {name!r}. It has {names}.", name=name, names=names)
                )
        with DRAWING:
            try:
                self.values, self.preset = self._with(changes)
                self._redraw()
                self.error = ""
            except ValueError as error:
                self.error = str(error)
            except Exception as error:  # a lecture must go on; the tests fail on this sentence
                kind = type(error).__name__
                self.error = tr(
                    "The lab could not draw this ({kind}: {error}).", kind=kind, error=error
                )
            for watcher in self.watchers:
                watcher(origin)

    def nudge(self, changes: Values, origin: object) -> None:
        """Apply the pointer's changes, rounded as the sliders would, unless they change nothing."""
        rounded = dict(changes)
        for name, value in changes.items():
            control = self.controls[name]
            if isinstance(control, Number) and value != self.values[name]:  # a click moves nothing
                rounded[name] = control.nearest(value)
        if self._applied(self.values, rounded) != self.values:
            self.change(rounded, origin)

    def fit(self, room: int | None) -> None:
        """Stack the panels in a column of this width, or with None set them side by side."""
        with DRAWING:
            if room != self.room:
                self.room = room
                self._show(self.picture)

    def sharp(self, ratio: int) -> bytes:
        """Return what is shown as a PNG with `ratio` pixels each way to one of the page's."""
        with DRAWING:
            if ratio not in self._sharp:
                self._sharp[ratio] = png.faithful(self.shown.pixels(ratio))
            return self._sharp[ratio]

    def _with(self, changes: Values) -> tuple[dict[str, Any], str]:
        """Return the values after these changes, and the preset if they are exactly that."""
        changes, values, preset = dict(changes), self.values, ""
        if "preset" in changes:
            menu = Choice("preset", PRESET, None, {name: name for name in self.presets})
            preset = _read(menu, changes.pop("preset"))
            values = self._applied(self._defaults, self.presets[preset])
        return self._applied(values, changes), "" if changes else preset

    def _applied(self, values: Values, changes: Values) -> dict[str, Any]:
        given = {name: _read(self.controls[name], value) for name, value in changes.items()}
        result = {**values, **given}
        for name, control in self.controls.items():
            if name in given and control.also:
                result = {**result, **control.also(result), **given}
        return {name: result[name] for name in self._defaults}

    def _redraw(self) -> None:
        picture = Picture(self._panels, width=WIDTH, height=self._height)
        reading = self._draw(picture, **self.values)
        self._show(picture)
        self.reading = reading

    def _show(self, picture: Picture) -> None:
        shown = picture if self.room is None else picture.stacked(self.room)
        self.png = png.quick(shown.pixels())
        self.picture, self.shown, self._sharp = picture, shown, {}

    def _begin_after_error(self) -> None:
        """There is no last good picture yet: show the defaults' picture, and keep the error."""
        error = self.error
        self.values = dict(self._defaults)
        self.change({})
        if self.png:
            self.error = sentences(error, tr("The lab starts from its usual values instead."))
        else:
            self.png = self.picture.png


def _read(control: Control, given: Any) -> Any:
    try:
        return control.read(given)
    except (TypeError, ValueError) as error:
        label = tr(control.label)
        first = label.partition(" ")[0]
        if first[:1].isascii() and len(first) > 2:
            label = label[0].upper() + label[1:]  # a word, not a symbol
        raise ValueError(f"{label}: {error}") from None

"""Reaching into a lab, for the tests and the benchmarks."""

import base64
import io

import ipywidgets
import numpy as np
from PIL import Image

from rngcourse.labs.view import View, _with_parts


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))


def widget(view, name, kind=ipywidgets.Text):
    """Return the widget of this kind in the row of the control `name`."""
    row = next(row for row in view._rows if row.control.name == name)
    return next(part for part in _with_parts(row.box) if isinstance(part, kind))


def live_view(lab):
    """Return a view of the lab, as it is once a browser has loaded it."""
    view = View(lab._state)
    view._live.widget.set_state({"loaded": True})
    return view


def place(lab, x, y, panel=0):
    """Return the pixel, from the picture's lower left, at which a panel draws (x, y)."""
    picture = lab._state.shown
    across, up = picture.layouts()[panel].pixels(x, y).tolist()
    return [picture[panel].left + across, picture[panel].bottom + up]


def decoded(source):
    return base64.b64decode(source.partition(",")[2])


def shown_png(on_page):
    """The bytes of the picture that the page shows once it is at rest."""
    on_page.wait_until_sharp()
    return decoded(on_page.image.get_attribute("src"))


def shows(on_page, lab):
    """Whether the page, once at rest, shows this lab's picture to the last pixel."""
    shown = pixels(shown_png(on_page))
    return np.array_equal(shown, pixels(lab._state.sharp(shown.shape[1] // lab._state.shown.width)))

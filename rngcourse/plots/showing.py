"""Showing Matplotlib's own figures in a notebook: sharp, light, and with a text alternative."""

import io
import warnings
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure, SubplotParams
from numpy.typing import NDArray
from PIL import Image

from . import png
from .canvas import axes_in_words

_MARGIN = 0.04  # inches round a saved figure
_NARROWEST = 100  # pixels; anything narrower is no panel of its own


class ShownFigure(Figure):
    """A figure that shows itself as a cell's last line, though pyplot knows nothing of it."""

    def _repr_png_(self) -> tuple[str, dict[str, Any]]:
        return output(self, str(self.get_label()))


def output(figure: Figure, alt: str) -> tuple[str, dict[str, Any]]:
    file = io.BytesIO()
    figure.savefig(
        file,
        format="png",
        dpi=png.SHARP * figure.dpi,
        bbox_inches="tight",
        pad_inches=_MARGIN,
        pil_kwargs={"compress_level": 0},
    )
    with Image.open(file) as drawn:
        page = Image.alpha_composite(Image.new("RGBA", drawn.size, "white"), drawn.convert("RGBA"))
    rgba = np.asarray(page)
    return png.output(rgba, alt, _cuts(figure, rgba))


def _cuts(figure: Figure, rgba: NDArray[np.uint8]) -> list[int]:
    """Return where the picture can be cut between axes that stand side by side.

    A cut goes down a blank strip, so never through a label or a title that the axes share.
    """
    plots = [ax for ax in figure.axes if ax.get_label() != "<colorbar>"]
    if len(plots) < 2 or any(len(ax.get_shared_y_axes().get_siblings(ax)) > 1 for ax in plots):
        return []  # apart, axes that share a scale would lose its ticks
    # A panel begins at its y label, and the saved picture at the leftmost thing that is drawn.
    boxes = [box for ax in plots if (box := ax.get_tightbbox()) is not None]
    origin = (figure.get_tightbbox().x0 - _MARGIN) * figure.dpi
    blank = (rgba == 255).all(axis=(0, 2))
    cuts: list[int] = []
    for box in sorted(boxes, key=lambda box: box.x0):
        if not any(other.x1 <= box.x0 for other in boxes):
            continue
        start = round(box.x0 - origin)
        places = [x for x in range(start - 4, start + 1) if blank[png.SHARP * x]]
        if places and places[0] - max(cuts, default=0) > _NARROWEST:
            cuts.append(places[0])
    return cuts


def fit_to_page(figure: Figure) -> None:
    """Choose a size that fits a slide, and keep labels apart, unless the author has chosen."""
    if tuple(figure.get_size_inches()) == tuple(mpl.rcParamsDefault["figure.figsize"]):
        grids = [
            spec.get_topmost_subplotspec() for ax in figure.axes if (spec := ax.get_subplotspec())
        ]
        rows, columns = grids[0].get_geometry()[:2] if grids else (1, 1)
        figure.set_size_inches(5.6 if columns == 1 else 9.6, max(3.3, 1.1 * rows))
    if figure.get_layout_engine() is None and vars(figure.subplotpars) == vars(SubplotParams()):
        with warnings.catch_warnings(action="ignore"):  # about axes that it has to leave alone
            figure.tight_layout(pad=0.4, w_pad=1.5, h_pad=1)


def describe(figure: Figure) -> str:
    """Return a text alternative made of the figure's titles and labels."""
    parts = [figure.get_suptitle()]
    for ax in figure.axes:
        words = axes_in_words(ax.get_title(), ax.get_xlabel(), ax.get_ylabel())
        parts.append(str(ax.get_label()).removeprefix("<colorbar>") or words)
    return "; ".join(filter(None, parts))

"""Pixels to PNG, at one byte a pixel: that compresses faster and smaller than four."""

import base64
import io
from collections.abc import Sequence
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_rgb
from numpy.typing import NDArray
from PIL import Image

from .colours import HUES, INK, SCALE, WHITE

SHARP = 2  # pixels each way to one of the page's, in a stored picture
_BAND = 24  # rows at a time: small arrays stay in the cache, and need no fresh memory
_FLAT = 6  # pixels of one colour in a row, which make an area and not a smoothed edge
_BLUR = 32  # how far such an edge may be from its colour; more exact only enlarges the file


@cache
def _palette() -> NDArray[np.uint8]:
    """The course's colours, with their blends."""

    def blends(first: str, second: str, steps: int) -> NDArray[np.float64]:
        return np.linspace(to_rgb(first), to_rgb(second), steps)

    colours = [
        blends(WHITE, INK, 30),
        *(blends(WHITE, hue, 17)[1:] for hue in HUES),
        *(blends(*pair, 5)[1:-1] for pair in combinations([INK, *HUES], 2)),
        colormaps[SCALE](np.linspace(0, 1, 64))[:, :3],
    ]
    return np.round(255 * np.concatenate(colours)).astype(np.uint8)


@cache
def _nearest() -> NDArray[np.uint8]:
    """The palette entry for each colour of five bits a channel, red lowest."""
    levels = np.linspace(0, 255, 32)
    green, red = np.meshgrid(levels, levels, indexing="ij")
    palette = _palette().astype(float)
    distance = (red.reshape(-1, 1) - palette[:, 0]) ** 2 + (
        green.reshape(-1, 1) - palette[:, 1]
    ) ** 2
    planes = [(distance + (blue - palette[:, 2]) ** 2).argmin(axis=1) for blue in levels]
    return np.concatenate(planes).astype(np.uint8)


def quick(rgba: NDArray[np.uint8]) -> bytes:
    """Encode a frame of a drag. Each pixel takes the nearest colour of a fixed palette."""
    pixels = np.empty(rgba.shape[:2], np.uint8)
    for top in range(0, len(pixels), _BAND):
        words = rgba[top : top + _BAND].view("<i4")[..., 0]
        key = (words >> 3 & 0x1F) | (words >> 6 & 0x3E0) | (words >> 9 & 0x7C00)
        _nearest().take(key, mode="wrap", out=pixels[top : top + _BAND])
    return _encode(pixels, _palette(), effort=1)


def faithful(rgba: NDArray[np.uint8], effort: int = 1) -> bytes:
    """Encode with a palette taken from the picture, so that its colours stay what they are."""
    words = np.ascontiguousarray(rgba).view("<u4").ravel()
    starts = np.flatnonzero(np.concatenate([[True], words[1:] != words[:-1]]))
    lengths = np.diff(starts, append=len(words))
    distinct, which = np.unique(words[starts], return_inverse=True)
    colours = distinct.view(np.uint8).reshape(-1, 4)[:, :3]
    flat = np.bincount(which, lengths >= _FLAT) > 0
    chosen, nearest = _choose(colours, np.bincount(which, lengths), np.where(flat, 0, _BLUR**2))
    pixels = np.repeat(nearest[which], lengths).reshape(rgba.shape[:2])
    return _encode(pixels, colours[chosen], effort)


def _choose(
    colours: NDArray[np.uint8], areas: NDArray[Any], allowed: NDArray[Any]
) -> tuple[list[int], NDArray[np.uint8]]:
    """Return a palette, as indices of `colours`, and each colour's nearest entry in it.

    The next entry is always the colour that is worst served: by its squared error times its area.
    """
    channels = colours.T.astype(np.float32, order="C")
    error = np.full(len(colours), 1e6, np.float32)
    nearest = np.zeros(len(colours), np.uint8)
    chosen: list[int] = []
    while len(chosen) < 256 and (wrong := error > allowed).any():
        worst = int(np.argmax(error * areas * wrong))
        distance = np.square(channels - channels[:, worst, None]).sum(axis=0)
        nearest[distance < error] = len(chosen)
        np.minimum(error, distance, out=error)
        chosen.append(worst)
    return chosen, nearest


def _encode(pixels: NDArray[np.uint8], palette: NDArray[np.uint8], effort: int) -> bytes:
    image = Image.fromarray(pixels)
    image.putpalette(palette.tobytes())
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=effort)
    return file.getvalue()


def output(
    rgba: NDArray[np.uint8], alt: str, cuts: Sequence[int] = ()
) -> tuple[str, dict[str, Any]]:
    """Return sharp pixels as a notebook stores them: the PNG as text, and its metadata.

    `cuts` says where one panel ends and the next begins, in the page's pixels from the left, so
    that a narrow page can stack them. The handouts and extension/static/pictures.js read it.
    """
    # With a height as well, a picture that the page narrows would lose its shape.
    metadata = {"alt": alt, "width": rgba.shape[1] // SHARP}
    if cuts:
        metadata["cuts"] = list(cuts)
    return base64.b64encode(faithful(rgba, effort=7)).decode("ascii"), metadata

"""The figures of lesson 03."""

import numpy as np
from numpy.typing import ArrayLike

from ..._language import tr
from ...labs.authoring import WHITE
from ...plots import BLUE, Picture


def bits(states: ArrayLike, width: int) -> Picture:
    """Show the last five bits and the first five of states that are `width` bits long."""
    x = np.asarray(states)
    picture = Picture(
        2, alt=tr("The last bits form regular stripes; the first bits none"), height=210
    )
    titles = [tr("The last five bits"), tr("The first five bits")]
    for panel, title, lowest in zip(picture, titles, [0, width - 5], strict=True):
        places = np.arange(lowest, lowest + 5)
        panel.frame(
            title,
            tr("step i"),
            tr("bit"),
            xlim=(0.5, len(x) + 0.5),
            ylim=(lowest - 0.5, lowest + 4.5),
            yticks=places.tolist(),
        )
        panel.image((x >> places[:, None]) & 1, colors=[WHITE, BLUE])
    return picture

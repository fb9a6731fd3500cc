"""Taking uniforms in the shape that a method needs, and treating their edge cases."""

import math

import numpy as np

from ... import _inputs
from ..._arrays import Floats
from ..._language import tr
from ..._words import number
from ...generators.base import BELOW_ONE
from ...generators.source import Rng, as_source, draw

# A uniform this close to a cut, relatively, is on it: in floats 0.1 + 0.2 exceeds 0.3.
ON_A_CUT = 1e-14


def take(rng: Rng, size: _inputs.Size, each: int | None = None) -> Floats:
    """Draw an array of shape `size`; with `each`, that many running for every value."""
    shape = _inputs.shape(size)
    if each is not None:
        require_room(math.prod(shape), each)
        shape = (*shape, each)
    return draw(as_source(rng), math.prod(shape)).reshape(shape)


def require_room(count: int, each: int, advice: str = "") -> None:
    """Refuse `count` values of `each` uniforms if one call cannot draw so many."""
    if max(count, 1) * each <= _inputs.MAX_VALUES:
        return
    cost, needed, limit = number(each), number(max(count, 1) * each), number(_inputs.MAX_VALUES)
    most = _inputs.MAX_VALUES // each
    sentences = [
        tr(
            "Each value costs {cost} uniforms, so this call needs {needed}, and the limit is "
            "{limit}.",
            cost=cost,
            needed=needed,
            limit=limit,
        )
    ]
    if most:
        sentences.append(tr("The size can be at most {most:,} in one call.", most=most))
    if advice:
        sentences.append(advice)
    raise ValueError(" ".join(sentences))


def below_one(u: Floats) -> Floats:
    """Replace a uniform of exactly 1 by the float before it, so that ln(1 - u) is finite."""
    return np.minimum(u, BELOW_ONE) if u.size and u.max() == 1 else u

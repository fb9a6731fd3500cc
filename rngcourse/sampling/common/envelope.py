"""The curve that rejection throws points under, and the check that it covers the density."""

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from ... import _inputs
from ..._arrays import Floats
from ..._language import tr
from ...generators.base import BELOW_ONE
from .functions import Function
from .intervals import interval
from .runaway import ratio_grows, towards

# A peak rounded to four or five figures (0.3333 for 1/3) is an acceptable bound.
SLACK = 1 + 2e-4

# The grid reaches far into the tails, but not the very ends, where a formula may be undefined.
_TAIL = np.logspace(-12, -3, 10)
_GRID = np.concatenate([_TAIL, np.arange(1, 512) / 512, 1 - _TAIL[::-1]])


@dataclass(frozen=True)
class Envelope:
    """`bound` times a proposal density: its `quantile` at u, and its `height` at a point y."""

    bound: float
    quantile: Callable[[Floats], Floats]
    height: Callable[[Floats], Floats]

    def propose(self, u: Floats) -> tuple[Floats, Floats]:
        """Carry uniforms to points y, and give the envelope there."""
        try:
            y = self.quantile(u)
        except ValueError:  # a formula of the student's may be undefined at 0 or 1
            y = self.quantile(np.where(u == 0, 1 - BELOW_ONE, np.minimum(u, BELOW_ONE)))
        return y, self.height(y)


def envelope(bound: float, support: Any, proposal: Any) -> Envelope:
    """Make a box of height `bound` over `support`, or `bound` times the proposal's density."""
    c = _inputs.positive("bound", bound)
    if (support is None) == (proposal is None):
        raise TypeError(tr("Give either support=(a, b), for a box, or proposal=, but not both."))
    if proposal is None:
        a, b = interval(support)
        if math.isinf(b - a):
            raise ValueError(
                tr("A box needs a finite support. For an endless one, give proposal=.")
            )
        return Envelope(c, lambda u: a + (b - a) * u, lambda y: np.full(y.shape, c))
    if not (hasattr(proposal, "pdf") and hasattr(proposal, "ppf")):
        raise TypeError(
            tr(
                "proposal must be a continuous distribution with .pdf and .ppf, such as "
                "scipy.stats.expon(), not {proposal!r}.",
                proposal=proposal,
            )
        )
    inverse = Function(proposal, "ppf", tr("The proposal's inverse CDF"))
    g = Function(proposal, "pdf", tr("The proposal's density"))
    return Envelope(c, inverse, lambda y: c * density_at(g, y))


def density_at(f: Function, y: Floats) -> Floats:
    """Evaluate `f`, as 0 at infinity: that is where u = 0 sends a normal proposal."""
    finite = np.isfinite(y)
    if finite.all():
        return f(y)
    density = np.zeros(y.shape)
    density[finite] = f(y[finite])
    return density


def survey(f: Function, cover: Envelope, u: Floats = _GRID) -> tuple[float, float, float, float]:
    """Find which of the uniforms `u` proposes the point where f / envelope is greatest.

    Returns that ratio, the point, and the density and envelope there.
    """
    y, top = cover.propose(u)
    density = density_at(f, y)
    with np.errstate(all="ignore"):
        ratio = np.where((density > 0) & np.isfinite(top), density / top, 0)
    i = int(np.argmax(ratio))
    if u is _GRID and ratio[i] > SLACK:  # look closer, so as to report the true peak
        near = np.linspace(u[max(i - 1, 0)], u[min(i + 1, len(u) - 1)], 512)
        return survey(f, cover, np.append(near, u[i]))
    return float(ratio[i]), float(y[i]), float(density[i]), float(top[i])


def require_cover(f: Function, cover: Envelope, u: Floats = _GRID) -> None:
    """Raise if the density rises above the envelope at any point that `u` proposes."""
    ratio, x, density, top = survey(f, cover, u)
    if ratio <= SLACK:
        return
    if (end := unbounded_end(f, cover)) is not None:
        raise ValueError(_no_envelope(f, end))
    needed = ratio * cover.bound
    if math.isinf(needed):
        advice = tr("No bound will do: use a proposal with more weight there.")
    elif ratio > 1e4:
        advice = tr(
            "The bound must be at least {needed:.5g}, and no bound will do if the ratio "
            "keeps growing beyond this point.",
            needed=needed,
        )
    else:
        advice = tr("The bound must be at least {needed:.5g}.", needed=needed)
    raise ValueError(
        tr(
            "The envelope is too low: at x = {x:.4g} the density is {density:.5g} but the "
            "envelope is {top:.5g}, so the density is {ratio:.5g} times as high.",
            x=x,
            density=density,
            top=top,
            ratio=ratio,
        )
        + " "
        + advice
    )


def warn_if_uncovered_far_out(f: Function, cover: Envelope) -> None:
    """Warn of a bound that covers the grid only because the grid stops."""
    y, top = cover.propose(np.array([1e-12, 1e-9, 1 - 1e-9, 1 - 1e-12]))
    with np.errstate(all="ignore"):
        far_left, left, right, far_right = density_at(f, y) / top
    climbing = far_left > 1.01 * left or far_right > 1.01 * right
    if climbing and (end := unbounded_end(f, cover)) is not None:
        relief = tr("This bound fails only where a proposal almost never lands.")
        warnings.warn(_no_envelope(f, end) + " " + relief, stacklevel=3)


def unbounded_end(f: Function, cover: Envelope) -> float | None:
    """Return an end of the proposal's support at which f / g grows without limit, if any."""
    lower, middle, upper = cover.quantile(np.array([0.25, 0.5, 0.75])).tolist()
    for u, endless in ((1.0, math.inf), (0.0, -math.inf)):
        try:
            end = float(cover.quantile(np.array([u]))[0])
        except ValueError:
            end = endless
        if ratio_grows(f, cover.height, towards(end, middle, (upper - lower) / 4)):
            return end
    return None


def _no_envelope(f: Function, end: float) -> str:
    message = tr(
        "The envelope is too low, and no bound will do: f/g grows without limit as x goes to "
        "{end:g}. Use a proposal with more weight there.",
        end=end,
    )
    with suppress(ValueError):
        if end == math.inf and abs(f([1e6])[0] - 1) < 1e-6:
            message += " " + tr("The function tends to 1. Is it a CDF, and not a density?")
    return message


def why_rejected(f: Function, cover: Envelope, u: Floats) -> str:
    """Say why none of the proposals made from `u` was accepted."""
    ratio = max(survey(f, cover)[0], survey(f, cover, u)[0])
    if ratio == 0:
        return tr("The density is zero at every point proposed, so check it and its support.")
    if ratio < 0.01:
        bound, needed = cover.bound, ratio * cover.bound
        return tr(
            "The bound {bound:.5g} is far too high, as the points tried need only {needed:.5g}.",
            bound=bound,
            needed=needed,
        )
    return tr(
        "The density fills almost none of the envelope, or the generator misses where it does."
    )

"""Lesson 11: the unit square carried onto the plane, lines becoming circles and rays."""

from typing import Any

import numpy as np

from ... import quality, sampling
from ..._arrays import Floats
from ..._language import tr, tr_later, tr_plural
from ...generators import Replay
from ...labs.authoring import (
    UNIT_TICKS,
    Lab,
    Panel,
    Real,
    Toggle,
    Touch,
    Values,
    bin_heights,
    headroom,
    make_source,
    normal_density,
    repeats,
    sample_size,
    sentences,
    source_controls,
)
from ...plots import BLUE, GREEN, INK, ORANGE, RED, SKY, Picture

_REACH = 4.5
_U1_LINES = np.array([[0.01], [0.1], [0.3], [0.6], [0.9]])
_U2_LINES = np.arange(8)[:, None] / 8
_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 61))

_CLOUD_ONLY = {"grid": False, "seed": 123456789}  # a small seed would start with an outlier
_PRESETS: dict[str, Values] = {
    tr_later("Out in the tail"): {"u1": 0.01},
    tr_later("A spiral (a = 5)"): {"a": 5, "c": 1, "m": 2**32, **_CLOUD_ONLY},
    tr_later("A tighter spiral (a = 21)"): {"a": 21, "c": 1, "m": 2**32, "n": 5000, **_CLOUD_ONLY},
    tr_later("Tails cut off (a = 131)"): {
        "a": 131,
        "c": 0,
        "m": 2**35,
        "n": 100_000,
        **_CLOUD_ONLY,
    },
    tr_later("A short period"): {"a": 137, "c": 187, "m": 256},
    "RANDU": {"generator": "randu", **_CLOUD_ONLY},
}


def box_muller(**values: Any) -> Lab:
    """Watch Box-Muller turn pairs of uniforms into pairs of normal values.

    Controls: the number of pairs n; u1 and u2, a point to move; grid; generator, seed, a, c, m.
    """
    controls = [
        sample_size(label=tr_later("pairs n"), low=1),
        Toggle("grid", tr_later("draw the lines and circles"), True),
        Real("u1", tr_later("point's u₁"), 0.2, 0, 1),
        Real("u2", tr_later("point's u₂"), 0.1, 0, 1),
        *source_controls(),
    ]
    touch = Touch(
        tr_later("Drag the diamond in the square."), lambda at, _: {"u1": at.x, "u2": at.y}
    )
    return Lab(_draw, controls, _PRESETS, values, panels=(3.3, 3.4, 2.9), height=350, touch=touch)


def _draw(picture: Picture, n: int, u1: float, u2: float, grid: bool, **source: Any) -> str:
    rng = make_source(**source)
    cloud = sampling.box_muller(2 * n, rng=rng)
    point = sampling.box_muller(2, rng=Replay([u1, u2]))
    radius, (z1, z2) = point.radii[0], point.values

    square, plane, margins = picture
    square.frame(tr("Uniform pairs"), "u₁", "u₂", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True)
    reach = (-_REACH, _REACH)
    plane.frame(
        tr("Normal pairs"), tr("Z₁ (cosine)"), tr("Z₂ (sine)"), xlim=reach, ylim=reach, square=True
    )
    for panel, pairs in [(square, cloud.uniforms), (plane, cloud.points)]:
        panel.points(*pairs.T, color=SKY if grid else BLUE)
    if grid:
        _draw_grid(square, plane)
    square.points(u1, u2, color=RED, marker="D", size=11)
    plane.points(z1, z2, color=RED, marker="D", size=11)

    _draw_margins(margins, cloud.points)
    lowest, highest = cloud.points[:, 1].min(), cloud.points[:, 1].max()
    span = tr_plural(
        "Over {n:,} pair, Z₂ runs from {lowest:z.2f} to {highest:z.2f}.",
        "Over {n:,} pairs, Z₂ runs from {lowest:z.2f} to {highest:z.2f}.",
        n,
        lowest=lowest,
        highest=highest,
    )
    fault = repeats(rng, 2 * n) or _fault(cloud.uniforms, cloud.radii)
    return "\n".join([_journey(u1, u2, radius, z1, z2), sentences(span, fault)])


def _journey(u1: float, u2: float, radius: float, z1: float, z2: float) -> str:
    angle, place = 360 * u2, f"({z1:z.2f}, {z2:z.2f})"
    if u1 == 0:
        return tr(
            "u₁ = 0 gives the radius {radius:.2f} (ln 0 does not exist, so 0 is read as 1) "
            "and u₂ = {u2:g} the angle {angle:.0f}°, so the diamond lands at {place}.",
            radius=radius,
            u2=u2,
            angle=angle,
            place=place,
        )
    return tr(
        "u₁ = {u1:g} gives the radius {radius:.2f} and u₂ = {u2:g} the angle {angle:.0f}°, "
        "so the diamond lands at {place}.",
        u1=u1,
        radius=radius,
        u2=u2,
        angle=angle,
        place=place,
    )


def _fault(pairs: Floats, radii: Floats) -> str:
    """Return a sentence if the pairs, or those that make the tails, are plainly not uniform."""
    if len(pairs) >= 500 and quality.serial(pairs.ravel(), bins=10).pvalue < 1e-6:
        return tr("The pairs do not fill the square evenly, so the cloud is not normal.")
    # Among the outermost points, the angle should still owe nothing to the radius.
    outer = pairs[np.argsort(radii)[-50:], 1]
    if len(outer) == 50 and np.median(abs(np.diff(outer))) < 0.05:  # 0.29 if independent
        return tr("Far out, the radius fixes the angle, so the tails are wrong.")
    return ""


def _draw_grid(square: Panel, plane: Panel) -> None:
    square.line(_U1_LINES, [0, 1], color=INK, width=1.5, label=tr("fixed u₁"))
    square.line([0, 1], _U2_LINES, color=GREEN, width=1.5, dashed=True, label=tr("fixed u₂"))
    circles = np.sqrt(-2 * np.log(_U1_LINES)) * _CIRCLE
    rays = np.exp(2j * np.pi * _U2_LINES) * [0, 1.5 * _REACH]
    plane.line(circles.real, circles.imag, color=INK, width=1.2, label=tr("circles"))
    plane.line(rays.real, rays.imag, color=GREEN, width=1.2, dashed=True, label=tr("rays"))


def _draw_margins(panel: Panel, points: Floats) -> None:
    bins = 30
    (centres, first), (_, second) = (bin_heights(z, -_REACH, _REACH, bins) for z in points.T)
    top = headroom(max(first.max(), second.max()), 0.6)
    panel.frame(tr("Each coordinate"), "z", tr("density"), xlim=(-_REACH, _REACH), ylim=(0, top))
    panel.bars(centres, first, 2 * _REACH / bins, color=BLUE, alpha=0.6, label="Z₁")
    edges = np.linspace(-_REACH, _REACH, bins + 1)
    panel.line(edges.repeat(2)[1:-1], second.repeat(2), color=ORANGE, label="Z₂")
    z = np.linspace(-_REACH, _REACH, 91)
    panel.line(z, normal_density(z), label=tr("normal"))

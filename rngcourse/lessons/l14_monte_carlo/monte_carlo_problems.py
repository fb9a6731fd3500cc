"""Questions with known answers for the Monte Carlo lab: how each is simulated and drawn."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ... import sampling
from ..._arrays import Floats
from ..._language import tr, tr_later
from ...generators import Generator
from ...labs.authoring import UNIT_TICKS, Panel, headroom
from ...plots import BLUE, GREY, ORANGE, RED

SHOWN = 1000
CENTRE, RADIUS = (1 / 2, 7 / 12, 1 / 2), 0.04
MILLION = 10**6


@dataclass(frozen=True)
class Problem:
    """The mean of `simulate(n, rng)[0]` estimates `truth`, with an error near `sigma` / sqrt(n).

    The second thing that `simulate` returns is for `draw`: rows that start with a value's index.
    `jolt` is how much one piece of ordinary luck can add to the total, which matters for small n.
    """

    label: str
    quantity: str
    simulate: Callable[[int, Generator], tuple[Floats, Floats]]
    draw: Callable[[Panel, Floats], None]
    uniforms: int
    truth: float
    sigma: float
    limits: tuple[float, float]
    usual_n: int = 10_000
    jolt: float = 0


def _first(*columns: Floats) -> Floats:
    rows = np.column_stack([column[:SHOWN] for column in columns])
    return np.column_stack([np.arange(len(rows)), rows])


def _bell(x: Floats) -> Floats:
    return np.exp(-(x**2))


def _integral(n: int, rng: Generator) -> tuple[Floats, Floats]:
    run = sampling.monte_carlo(_bell, n, rng=rng)
    return run.values, _first(run.uniforms, run.values)[:40]


def _draw_integral(panel: Panel, rows: Floats) -> None:
    panel.frame(tr("The first 40 values"), "U", "exp(−U²)", ylim=(0, 1.05), xticks=UNIT_TICKS)
    x = np.linspace(0, 1, 30)
    panel.fill(x, _bell(x), alpha=0.15)
    panel.line(x, _bell(x), width=1)
    panel.points(rows[:, 1], rows[:, 2], size=7)


def _darts(n: int, rng: Generator) -> tuple[Floats, Floats]:
    run = sampling.monte_carlo(lambda x, y: 4 * (x**2 + y**2 < 1), n, dimensions=2, rng=rng)
    return run.values, _first(run.uniforms, run.values)


def _draw_darts(panel: Panel, rows: Floats) -> None:
    count = len(rows)
    title = tr("The first {count:,} darts", count=count)
    panel.frame(title, "U₁", "U₂", xticks=UNIT_TICKS, yticks=UNIT_TICKS, square=True)
    inside, outside = rows[rows[:, 3] > 0], rows[rows[:, 3] == 0]
    panel.points(inside[:, 1], inside[:, 2], size=3, label=tr("hit"))
    panel.points(outside[:, 1], outside[:, 2], color=ORANGE, marker="x", size=4, label=tr("miss"))
    angle = np.linspace(0, math.pi / 2, 30)
    panel.line(np.cos(angle), np.sin(angle))


def _queue(n: int, rng: Generator) -> tuple[Floats, Floats]:
    waits = sampling.queue(0.4, ([1, 2, 3], [0.35, 0.40, 0.25]), n, rng=rng).values
    return waits, _first(waits)[:200]


def _draw_queue(panel: Panel, rows: Floats) -> None:
    top = headroom(rows[:, 1].max(), 25)
    count = len(rows)
    title = tr("The first {count} waits", count=count)
    panel.frame(title, tr("customer"), tr("minutes"), xlim=(0, 200), ylim=(0, top))
    panel.bars(rows[:, 0] + 0.5, rows[:, 1], 1, alpha=1)


def _ball(n: int, rng: Generator) -> tuple[Floats, Floats]:
    """Keep the points of a slice through the ball, seen along RANDU's planes."""
    run = sampling.ball(CENTRE, RADIUS, n, rng=rng)
    across = np.array([9, -6, 1]) / math.sqrt(118)
    along = np.array([6, 9, 0]) / math.sqrt(117)
    near = np.flatnonzero(abs(run.uniforms[:, 0] - CENTRE[0]) < 0.17)
    x, y, depth = ((run.uniforms[near] - CENTRE) @ np.c_[along, across, np.cross(along, across)]).T
    seen = (abs(depth) < RADIUS / 8) & (abs(x) < 0.12) & (abs(y) < 0.12)
    return run.values * MILLION, np.column_stack([near, x, y, run.values[near]])[seen]


def _draw_ball(panel: Panel, rows: Floats) -> None:
    reach, ticks = (-0.12, 0.12), (-0.1, 0, 0.1)
    panel.frame(
        tr("A slice through the ball"),
        tr("distance from centre"),
        xlim=reach,
        ylim=reach,
        xticks=ticks,
        yticks=ticks,
        square=True,
    )
    inside, outside = rows[rows[:, 3] > 0], rows[rows[:, 3] == 0]
    panel.points(inside[:, 1], inside[:, 2], color=BLUE, size=5, label=tr("hit"))
    panel.points(outside[:, 1], outside[:, 2], color=GREY, marker="x", size=4, label=tr("miss"))
    angle = np.linspace(0, 2 * math.pi, 50)
    panel.line(RADIUS * np.cos(angle), RADIUS * np.sin(angle), color=RED)


_AREA = math.sqrt(math.pi) / 2 * math.erf(1)
_VOLUME = 4 / 3 * math.pi * RADIUS**3

PROBLEMS = {
    "integral": Problem(
        tr_later("integral of exp(−x²)"),
        tr_later("integral"),
        _integral,
        _draw_integral,
        uniforms=1,
        truth=_AREA,
        sigma=math.sqrt(math.sqrt(math.pi / 8) * math.erf(math.sqrt(2)) - _AREA**2),
        limits=(0.68, 0.82),
    ),
    "darts": Problem(
        tr_later("π by darts"),
        tr_later("4 × fraction of hits"),
        _darts,
        _draw_darts,
        uniforms=2,
        truth=math.pi,
        sigma=math.sqrt(math.pi * (4 - math.pi)),
        limits=(2.6, 3.7),
    ),
    "queue": Problem(
        tr_later("wait in a queue"),
        tr_later("mean wait, minutes"),
        _queue,
        _draw_queue,
        uniforms=2,
        truth=3.5,
        sigma=25,  # by simulation; far above one wait's deviation, since waits are correlated
        limits=(0, 10),
        jolt=2000,
    ),
    "ball": Problem(
        tr_later("a small ball"),
        tr_later("hits per million"),
        _ball,
        _draw_ball,
        uniforms=3,
        truth=_VOLUME * MILLION,
        sigma=math.sqrt(_VOLUME * (1 - _VOLUME)) * MILLION,
        limits=(-50, 1000),
        usual_n=MILLION,
        jolt=3 * MILLION,
    ),
}

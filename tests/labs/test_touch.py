"""Clicks and drags in a lab's picture, as the browser reports them."""

from itertools import count

import ipywidgets
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lab_parts import live_view, pixels, place, widget

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l03_period.state_layout import layout
from rngcourse.lessons.l05_lattices.figures import camera

TOUCHED = ["box_muller", "cube", "fates", "inversion", "period", "period_map", "vectors"]
PRESSES = count()


def drag(lab, *path):
    """Press at the first pixel and move through the rest. Returns the view, closed."""
    view, press = live_view(lab), {"press": next(PRESSES), "zone": 0, "start": path[0]}
    for at in path:
        view._screen.widget.set_state({"pointer": {**press, "at": at}})
    view.close()
    assert lab.error == ""
    return view


@pytest.mark.parametrize(
    ("name", "start", "at", "expected"),
    [
        ("period_map", {}, (9.3, 2.6), {"a": 9, "c": 3}),
        ("period_map", {}, (99, -99), {"a": 15, "c": 0}),
        ("fates", {}, (39, 62), {"seed": 6239}),
        ("fates", {"digits": 2}, (9, 7), {"seed": 79}),
        ("box_muller", {}, (0.702, 0.248), {"u1": 0.7, "u2": 0.25}),
        ("vectors", {}, (0, 1), {"u1": 0.01, "u2": 0.99}),
        ("inversion", {"step": 3}, (1, 0.5), {"u": 0.5, "step": 0}),
    ],
)
def test_the_pointer_sets_the_controls_and_their_fields(name, start, at, expected):
    lab = labs.ALL[name](**start)
    before = lab.values
    view = drag(lab, place(lab, *at))
    assert lab.values == before | expected
    for control, value in expected.items():
        assert float(widget(view, control).value) == value


def test_a_click_on_a_drawn_state_makes_it_the_seed():
    lab = labs.period(a=2, c=0, m=12)
    for label in lab.figure.axes[0].texts[::3]:
        view = drag(lab, place(lab, *label.get_position()))
        assert lab.values["seed"] == int(label.get_text())
        assert widget(view, "seed", ipywidgets.IntSlider).value == lab.values["seed"]


def test_the_diamond_is_drawn_under_the_pointer():
    lab = labs.box_muller(n=1, grid=False)
    drag(lab, [200, 120])
    rows, columns = np.nonzero((pixels(lab.png)[:, :330] == (0xD5, 0x5E, 0)).all(axis=2))
    assert (columns.mean(), 350 - rows.mean()) == pytest.approx((200, 120), abs=2.5)


def test_the_near_side_of_the_cube_follows_the_pointer_and_a_click_moves_nothing():
    lab = labs.cube(preset="RANDU, edge-on")
    before = lab.values
    drag(lab, [200, 100])
    assert lab.values == before
    drag(lab, [200, 100], [210, 105], [230, 120])
    nearest = camera(before["turn"], before["tilt"])[2]
    right, up, _ = camera(lab.values["turn"], lab.values["tilt"]) @ nearest
    assert (right, up) == pytest.approx(np.radians([12, 8]), abs=0.03)
    before = lab.values
    drag(lab, [200, 100], [260, 140], [200, 100])
    assert lab.values == before


def test_the_readings_follow_the_pointer():
    assert "u = 0.5 gives x = 0.6931." in labs.inversion(u=0.5).reading
    cycle = rc.MiddleSquare(6239, 4).cycle()
    assert f"tail of {cycle.tail} and a period of {cycle.period}." in labs.fates(seed=6239).reading


@settings(max_examples=10)
@given(st.sampled_from(TOUCHED), st.lists(st.floats(-2000, 3000), min_size=2, max_size=2))
def test_a_drag_to_anywhere_gives_a_picture(name, end):
    drag(labs.ALL[name](), [150, 150], end)


@pytest.mark.parametrize("room", [274, 370, 700])
def test_a_press_finds_its_place_in_a_stacked_picture(room):
    """The period lab's diagram is stood on end, and Box-Muller's square lies above two others."""
    successors = [(3 * x + 1) % 16 for x in range(16)]
    for lab, (x, y), wanted in [
        (labs.box_muller(), (0.7, 0.4), {"u1": 0.7, "u2": 0.4}),
        (labs.period(), layout(successors, 680, 318)[11], {"seed": 11}),
    ]:
        view = live_view(lab)
        screen = view._screen.widget
        screen.set_state({"room": room})
        at = place(lab, x, y)
        left, bottom, wide, tall = screen.frame["zones"][0]
        assert left < at[0] < left + wide and bottom < at[1] < bottom + tall
        screen.set_state({"pointer": {"press": 1, "zone": 0, "start": at, "at": at}})
        assert wanted.items() <= lab.values.items()
        view.close()

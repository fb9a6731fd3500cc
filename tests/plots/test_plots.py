import base64
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis.extra.numpy import arrays
from lab_parts import pixels
from matplotlib.colors import to_rgb

from rngcourse import plots
from rngcourse.lessons.l03_period.state_layout import cycles, layout
from rngcourse.plots import png
from rngcourse.plots.histograms import bin_heights
from rngcourse.plots.picture import _cached_axes


def where(picture, colour):
    """The rows and columns of the pixels of exactly this colour."""
    return np.nonzero((pixels(picture.png) == np.round(255 * np.array(to_rgb(colour)))).all(axis=2))


def test_a_lag_plot_puts_this_value_across_and_the_next_one_up():
    (low_rows, right), (high_rows, left) = (
        where(plots.lag_plot(u), plots.BLUE) for u in ([0.9, 0.1], [0.1, 0.9])
    )
    assert right.mean() - left.mean() == pytest.approx(low_rows.mean() - high_rows.mean(), abs=1)
    assert right.mean() - left.mean() > 150


def test_values_on_a_bin_edge_go_to_the_bin_on_the_right():
    _, heights = bin_heights(np.array([0.3, 0.7]), 0, 1, 10)
    assert heights.tolist() == pytest.approx([0, 0, 0, 5, 0, 0, 0, 5, 0, 0])


def test_data_outside_the_axes_is_counted_and_noted():
    def drawn(*x):
        picture = plots.Picture()
        picture[0].points(x, 0.5, size=9)
        return picture.png

    assert len({drawn(0.5), drawn(0.5, 7), drawn(0.5, 7, np.nan)}) == 3
    picture = plots.histogram([0.5, 7, -1, np.nan], limits=(0, 1))
    assert [text.get_text() for text in picture.figure.axes[0].texts] == ["3 off the chart"]


def test_a_collapsed_histogram_is_rescaled_not_cut():
    (ax,) = plots.histogram([0.2] * 50, density=1).figure.axes
    assert not ax.texts and ax.get_ylim()[1] >= 20


def test_a_long_last_tick_label_is_whole():
    picture = plots.Picture()
    picture[0].frame(xlim=(0, 2_000_000))
    assert pixels(picture.png)[:, -2:].min() == 255


def test_markup_in_a_label_is_drawn_as_typed():
    def drawn(text):
        return plots.histogram([0.5], title=text, xlabel=text).png

    assert len({drawn(r"$\foo$"), drawn("$x$"), drawn("x"), drawn("<b>x</b>")}) == 4


def test_a_students_matplotlib_style_does_not_reach_the_pictures():
    def fresh():
        _cached_axes.cache_clear()
        return plots.lag_plot([0.1, 0.7, 0.4]).png

    usual = fresh()
    with mpl.rc_context(
        {"axes.facecolor": "k", "text.color": "w", "font.size": 30, "axes.grid": True}
    ):
        assert fresh() == usual


@pytest.mark.parametrize("colour", ["tab:brown", "olive", "#123456", "#fefdfc"])
def test_colours_are_the_ones_asked_for(colour):
    picture = plots.Picture()
    picture[0].image(np.linspace(0, 1, 100).reshape(10, 10))
    picture[0].points(0.5, 0.5, color=colour, size=12)
    assert len(where(picture, colour)[0]) > 60
    assert picture.figure.axes[0].lines[0].get_color() == colour


@settings(max_examples=20)
@given(arrays(np.uint8, (5, 7, 4)))
def test_a_png_keeps_every_area_exactly(blocks):
    blocks[..., 3] = 255
    rgba = blocks.repeat(6, axis=1)
    assert np.array_equal(pixels(png.faithful(rgba)), rgba[..., :3])


def test_a_stored_picture_has_two_pixels_to_each_of_the_pages():
    image, metadata = plots.histogram([0.5], alt="One bar")._repr_png_()
    assert pixels(base64.b64decode(image)).shape == (660, 1120, 3)
    assert metadata == {"alt": "One bar", "width": 560}


def test_labs_never_load_pyplot():
    code = (
        "import sys; from rngcourse import labs; [make() for make in labs.ALL.values()];"
        "sys.exit('matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("plot", "data", "words"),
    [(plots.lag_plot, [0.5], "2 or more values"), (plots.histogram, ["x"], "needs numbers")],
)
def test_bad_data_is_named(plot, data, words):
    with pytest.raises((TypeError, ValueError), match=words):
        plot(data)


def test_the_state_diagram_finds_the_cycles():
    assert cycles([(2 * x) % 48 for x in range(48)]) == [[16, 32], [0]]


@pytest.mark.parametrize("m", [2, 16, 31, 48, 60, 64])
def test_states_stay_inside_the_diagram_and_apart(m):
    for a in range(m):
        for c in (0, 1):
            places = layout([(a * x + c) % m for x in range(m)], 680, 318) @ [1, 1j]
            assert places.real.min() >= 8 and places.real.max() <= 672
            assert places.imag.min() >= 8 and places.imag.max() <= 310
            gaps = abs(places[:, None] - places)[np.triu_indices(m, 1)]
            assert gaps.min() >= 20, (a, c)


@pytest.mark.parametrize("bins", [8, 16, 24])
def test_neighbouring_bars_are_always_one_pixel_apart(bins):
    for width in range(300, 340):
        picture = plots.Picture(1, width=width)
        picture[0].frame()
        picture[0].bars((np.arange(bins) + 0.5) / bins, 1, 1 / bins, color="#ff0000", alpha=1)
        red = np.flatnonzero((picture.pixels()[150, :, :3] == (255, 0, 0)).all(axis=1))
        assert [gap for gap in np.diff(red) if gap > 1] == [2] * (bins - 1)

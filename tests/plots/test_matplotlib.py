"""Plots as ordinary Matplotlib artists."""

import base64
import io
from types import SimpleNamespace

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from lab_parts import pixels
from matplotlib.figure import Figure
from scipy import ndimage, stats

from rngcourse import labs, plots
from rngcourse.plots import showing

U = np.random.default_rng(1).random(200)


@pytest.fixture
def ax():
    return Figure().subplots()


def test_a_histogram_is_the_bars_that_numpy_counts(ax):
    assert plots.histogram(U, bins=8, density=1, ax=ax) is ax
    heights, edges = np.histogram(U, 8, (0, 1), density=True)
    assert [bar.get_height() for bar in ax.patches] == pytest.approx(heights)
    assert [bar.get_x() for bar in ax.patches] == pytest.approx(edges[:-1])
    assert {text.get_text() for text in ax.get_legend().get_texts()} == {"sample", "target"}


@pytest.mark.parametrize(
    ("plot", "x", "y"),
    [(plots.lag_plot, U[:-1], U[1:]), (plots.sequence_plot, np.arange(1, 201), U)],
)
def test_points_are_the_data(ax, plot, x, y):
    plot(U, title="Mine", ax=ax)
    assert np.array_equal(ax.lines[-1].get_data(), [x, y])
    assert ax.get_title() == "Mine"


def test_the_band_of_a_qq_plot_holds_95_in_100_of_each_sorted_value(ax):
    plots.qq_plot(stats.norm.ppf(U), ax=ax)
    x, y = ax.collections[0].get_paths()[0].vertices.T
    low, high = y[x == x.max()].min(), y[x == x.max()].max()
    assert stats.norm.cdf([low, high]) ** len(U) == pytest.approx([0.025, 0.975])


def test_a_row_of_axes_is_refused_with_the_remedy():
    with pytest.raises(TypeError, match=r"such as ax\[0\]"):
        plots.histogram(U, ax=Figure().subplots(1, 2))


SOME = ("period", "period_map", "rejection")  # which hold every kind of mark


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=() if n in SOME else pytest.mark.slow) for n in labs.ALL]
)
def test_a_labs_figure_is_its_picture_as_vector_art(name):
    def saved(kind):
        file = io.BytesIO()
        figure.savefig(file, format=kind)
        return file.getvalue()

    lab = labs.ALL[name]()
    figure = lab.figure
    assert b"/Subtype /Image" not in saved("pdf")
    drawn, painted = (
        ndimage.gaussian_filter(pixels(image).astype(float), (5, 5, 0))
        for image in (saved("png"), lab.png)
    )
    assert np.mean(abs(drawn - painted).max(axis=2) > 40) < 0.005


@pytest.fixture
def shown(monkeypatch):
    """What `plots.show` sends to a notebook."""
    outputs = []
    plt.switch_backend("agg")
    plt.close(plt.figure())  # pyplot looks for a real shell when it makes its first figure
    monkeypatch.setattr("IPython.core.getipython.get_ipython", lambda: SimpleNamespace(kernel=1))
    monkeypatch.setattr("IPython.display.publish_display_data", lambda *a: outputs.append(a))
    return outputs


def test_show_is_sharp_fits_a_slide_and_leaves_nothing_behind(shown):
    settings = dict(mpl.rcParams)
    plt.hist(U, color="tab:brown")
    plots.show("Level bars")
    ((data, metadata),) = shown
    image = pixels(base64.b64decode(data["image/png"]))
    assert metadata["image/png"] == {"alt": "Level bars", "width": image.shape[1] // 2}
    assert 600 < len(image) <= 660
    assert (image == (0x8C, 0x56, 0x4B)).all(axis=2).mean() > 0.3
    assert (plt.get_fignums(), dict(mpl.rcParams)) == ([], settings)


def test_show_keeps_a_chosen_size_and_describes_the_axes_by_default(shown):
    _, (left, right) = plt.subplots(1, 2, figsize=(4, 2))
    left.set(title="Mine", xlabel="x", ylabel="y")
    plots.lag_plot(U, alt="No pattern", ax=right)
    plots.show()
    assert shown[0][1]["image/png"]["alt"] == "Mine: y against x; No pattern"
    assert shown[0][1]["image/png"]["width"] == pytest.approx(400, abs=20)


def test_a_figure_says_where_a_narrow_page_may_cut_it():
    def cuts(title="", **options):
        figure = Figure(figsize=(9, 3), dpi=100)
        for ax in figure.subplots(1, 3, **options):
            ax.set(title="A panel", ylabel="height")
        if title:
            figure.suptitle(title)
        figure.tight_layout()
        return showing.output(figure, "")[1].get("cuts", [])

    assert cuts() == pytest.approx([295, 590], abs=15)
    assert cuts(sharey=True) == []
    assert cuts("\N{FULL BLOCK}" * 60) == []

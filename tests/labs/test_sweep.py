"""Every control of every lab, through its ends and its presets. nbval never moves a control."""

import subprocess
import sys

import ipywidgets
import pytest
from lab_parts import live_view, pixels, widget

from rngcourse import generator, labs, quality
from rngcourse.labs.controls import Button, Number, Toggle
from rngcourse.lessons.l06_better_generators.compare_lab import _SUBJECTS

CRASH = "The lab could not draw this"
# These run the Kolmogorov-Smirnov test, whose p-value only SciPy gives.
NEED_SCIPY = {"pvalues", "verdicts", "compare", "sealed"}


@pytest.fixture(params=labs.ALL)
def lab(request):
    return labs.ALL[request.param]()


@pytest.fixture
def view(lab):
    view = live_view(lab)
    lab._state.sharp = lambda ratio: lab.png  # drawing each picture twice would double the time
    yield view
    view.close()


def assert_whole(lab, change):
    """The lab drew, or refused in a sentence of its own; nothing touches the picture's sides."""
    assert CRASH not in lab.error, change
    assert not lab.error or lab.error.endswith("."), (change, lab.error)
    assert lab.reading, change
    assert not {"nan", "inf", "-inf"} & set(
        lab.reading.replace(",", " ").replace(". ", " ").split()
    )
    picture = pixels(lab.png)
    assert picture.min() < 100, change
    assert picture[:, [0, -1]].min() > 200, f"something is cut off at the side: {change}"


def test_starts_with_a_picture_a_reading_and_a_text_alternative(lab, view):
    assert lab.error == ""
    assert_whole(lab, "the defaults")
    assert view._screen.widget.frame["alt"]


def test_keeps_to_the_limits_that_the_manual_sets(lab):
    """docs/architecture.md, "Adding a lab". The readings are held with the presets."""
    controls = lab._state.controls.values()
    assert len(controls) <= 11
    assert lab._state.picture.height <= {10: 360, 11: 330}.get(len(controls), 380)
    for control in controls:
        assert len(control.label) <= (30 if isinstance(control, Button | Toggle) else 15)


def test_on_a_phone_the_panels_are_stacked_whole_and_legible(lab, view):
    wide = lab.png
    view._screen.widget.set_state({"room": 370})
    width, height = view._screen.widget.frame["size"]
    assert 370 / width > 0.7, "the page would shrink the text too far"
    column = pixels(lab._state.png)
    assert column.shape == (height, width, 3)
    assert column[:, [0, -1]].min() > 200, "something is cut off at the side"
    top = 0
    for panel in lab._state.shown:
        assert column[top : top + panel.height].min() < 150, "a panel is empty"
        top += panel.height
    assert top == height
    assert lab.png == wide, "a program gets the same picture on any screen"


def test_presets_draw_and_all_differ(lab, view):
    menu, pictures = widget(view, "preset", ipywidgets.Dropdown), set()
    for preset in lab._state.presets:
        menu.value = preset
        assert lab.error == "", preset
        assert_whole(lab, preset)
        assert len(lab.reading) <= 300 and len(lab.reading.splitlines()) <= 3, preset
        pictures.add(lab.png)
    # The start may be one of the named cases.
    assert len(pictures) >= max(3, len(lab._state.presets) - 1)


@pytest.mark.slow
def test_each_control_through_its_ends(lab, view):
    start = lab.png
    for name, control in lab._state.controls.items():
        drawn = 0
        for value in control.extremes():
            lab.set(preset="Start again", **{name: value})
            assert_whole(lab, {name: value})
            drawn += not lab.error
        assert drawn, f"{name} is refused at every end"
    lab.set(preset="Start again")
    assert lab.png == start, "the picture must depend on the controls alone"


@pytest.mark.slow
def test_each_slider_from_end_to_end(lab, view):
    for name, control in lab._state.controls.items():
        if isinstance(control, Number):
            lab.set(preset="Start again")
            slider = widget(view, name, ipywidgets.IntSlider)
            stops = control.positions(lab.values)
            assert slider.max == len(stops) - 1 > 0, name
            # The test above has drawn the extremes.
            ends = [end for end in (slider.max, 0) if stops[end] not in control.extremes()]
            for position in (slider.max // 2, *ends):
                if position != slider.value:
                    slider.value = position
                    assert_whole(lab, {name: lab.values[name]})
                    assert lab.values[name] == stops[position], name


@pytest.mark.slow
def test_each_control_changes_the_picture_under_some_preset(lab):
    def changes_something(name, control):
        for preset in lab._state.presets:
            lab.set(preset=preset)
            before = lab.png
            nearby = list(control.positions(lab.values))[1:4] if isinstance(control, Number) else []
            for value in [*nearby, *control.extremes()]:
                lab.set(**{name: value})
                if lab.png != before:
                    return True
        return False

    assert [name for name, c in lab._state.controls.items() if not changes_something(name, c)] == []


def test_nonsense_in_any_control_gives_a_sentence_and_keeps_the_picture(lab):
    png, values = lab.png, lab.values
    for name, control in lab._state.controls.items():
        if not isinstance(control, Button):
            for nonsense in ["<b>x</b>", "", "9^9^9", None, float("nan")]:
                lab.set(**{name: nonsense})
                assert lab.error.lower().startswith(control.label.lower()), (name, lab.error)
                assert (lab.png, lab.values) == (png, values)


@pytest.mark.parametrize("name", [n for n, make in labs.ALL.items() if "a" in make().values])
@pytest.mark.parametrize(
    "lcg",
    [(0, 0, 2, 0), (1, 0, 8, 7), (5, 1, 8, 0), (1, 0, 2**64, 2**64 - 1)],
    ids=["always 0", "stuck", "full period, so hits 0", "always just under 1"],
)
def test_a_degenerate_generator_gives_no_crash(name, lcg):
    lab = labs.ALL[name]()
    lab.set(**{k: v for k, v in zip(["a", "c", "m", "seed"], lcg, strict=True) if k in lab.values})
    assert_whole(lab, lcg)


@pytest.mark.slow
def test_a_lab_or_a_figure_fetches_scipy_only_if_it_must():
    program = f"""
import importlib, sys
from rngcourse import labs, lessons
for module in lessons.modules("figures"):
    importlib.import_module(module)
    assert "scipy" not in sys.modules, module
for name in sorted(set(labs.ALL) - {NEED_SCIPY}):
    labs.ALL[name]()
    assert "scipy" not in sys.modules, name
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_compare_lab_knows_what_each_test_of_the_battery_looks_at():
    results = quality.battery(generator("pcg64"), 5000).results
    for subject, result in zip(_SUBJECTS, results, strict=True):
        named = [word for word in set(_SUBJECTS) if word in result.name.lower()]
        assert subject in (named or ["uniformity"]), result.name

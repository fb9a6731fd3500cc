"""The labs in a real JupyterLab, in a real browser."""

import json
import re

import pytest
from accessibility import violations
from browser import open_notebook, serve, wait_for, write_notebook
from lab_parts import pixels, place, shown_png, shows
from playwright.sync_api import expect

from rngcourse import labs


def scratch(chromium, server, name, *cells, **options):
    write_notebook(server.folder / name, "from rngcourse import labs", *cells)
    return open_notebook(chromium, server, name, **options)


@pytest.mark.quick
def test_lesson_02_answers_a_drag_and_a_64_bit_multiplier(chromium, course_server):
    with open_notebook(chromium, course_server, "notebooks/02_lcg.ipynb") as notebook:
        notebook.run_all()
        lab = notebook.lab(0)
        expect(lab.reading_element).to_contain_text("Period 16 of a possible 16")

        lab.drag("a", 7 / 15)
        expect(lab.reading_element).to_contain_text("Period 4 of a possible 16: 4 divides m but")
        expect(lab.control("a").locator("input")).to_have_value("7")

        lab.type("m", "2^64")
        lab.type("a", "6364136223846793005")
        expect(lab.reading_element).to_contain_text("Period 2^64 of a possible 2^64")
        expect(lab.reading_element).to_contain_text("= 1, 6364136223846793006, ")
        expect(lab.image).to_have_attribute("alt", re.compile("Period 2\\^64.*Lag plot"))

        picture = shown_png(lab)
        lab.type("seed", r"<b>x</b> $\foo$")
        expect(lab.element.get_by_role("alert")).to_contain_text(
            r"“<b>x</b> $\foo$” cannot be read"
        )
        assert shown_png(lab) == picture
        assert notebook.errors() == []


def test_every_lab_answers_and_fits_with_whole_labels(chromium, course_server):
    cells = [f"labs.{name}()" for name in labs.ALL]
    with scratch(chromium, course_server, "all.ipynb", *cells) as notebook:
        notebook.run_all()
        for index, (name, make) in enumerate(labs.ALL.items()):
            lab = notebook.lab(index)
            expected = make()
            preset = list(expected._state.presets)[-1]
            expected.set(preset=preset)
            with lab.new_picture():
                lab.control("preset").locator("select").select_option(label=preset)
            notebook.wait_until_idle()
            notebook.wait_until_idle()  # again, for a stray move that the first answer set off
            assert shows(lab, expected), name
            cramped = lab.element.evaluate(
                """lab =>
                    [...lab.querySelectorAll("label, .rc-number input, button, .widget-hslider")]
                    .filter(part => part.offsetParent)
                    .filter(part => part.matches(".widget-hslider")
                        ? part.clientWidth < 40
                        : part.scrollWidth > part.clientWidth + 1)
                    .map(part => part.textContent || part.value || part.title)"""
            )
            assert cramped == [], name
            assert lab.element.bounding_box()["height"] < 620, name

        notebook.command("application:toggle-left-area")
        notebook.page.set_viewport_size({"width": 390, "height": 844})
        for index, name in enumerate(labs.ALL):
            lab = notebook.lab(index)
            lab.element.locator(".rc-stacked").wait_for(state="attached")
            room = lab.element.bounding_box()["width"]
            assert lab.element.evaluate("lab => lab.scrollWidth") <= room + 1, name
            tracks = lab.element.locator(".noUi-base:visible")
            widths = tracks.evaluate_all("tracks => tracks.map(track => track.clientWidth)")
            assert all(width > room - 40 for width in widths), name
        assert notebook.errors() == []
        # Last, since this skips the test where axe-core cannot be had.
        assert violations(notebook.page, ".rc-lab") == []


def test_a_preset_that_re_ranges_the_sliders_keeps_its_exact_values(chromium, course_server):
    with scratch(chromium, course_server, "range.ipynb", "lab = labs.lcg(); lab") as notebook:
        notebook.run_all()
        lab = notebook.lab(0)
        for preset in ["minstd", "Toy, full period", "64-bit", "Toy, short period", "A lattice"]:
            with lab.new_picture():
                lab.control("preset").locator("select").select_option(label=preset)
            for _ in range(3):  # time for a stray move to come back
                notebook.wait_until_idle()
            assert notebook.evaluate("list(lab.values.values())") == str(
                list(labs.lcg(preset=preset).values.values())
            )


def test_mouse_and_finger_move_the_sliders_and_the_picture_ends_sharp(chromium, course_server):
    screen = {"device_scale_factor": 2, "has_touch": True}
    with scratch(chromium, course_server, "touch.ipynb", "labs.box_muller()", **screen) as notebook:
        notebook.run_all()
        lab, page, twin = notebook.lab(0), notebook.page, labs.box_muller()
        lab.wait_until_live()
        expect(lab.element).to_contain_text("Drag the diamond")
        # As on a slide, where the picture is smaller than its element.
        page.add_style_tag(content=".rc-lab .rc-picture { height: 260px !important }")

        page.mouse.move(*lab.on_page(*place(twin, 0.2, 0.1)))
        page.mouse.down()
        page.mouse.move(*lab.on_page(*place(twin, 0.7, 1.2)), steps=20)
        page.mouse.up()
        expect(lab.control("u2").locator("input")).to_have_value("1")
        expect(lab.control("u1").locator("input")).to_have_value("0.7")
        assert shows(lab, labs.box_muller(u1=0.7, u2=1))
        assert pixels(shown_png(lab)).shape == (700, 1920, 3)

        finger = page.context.new_cdp_session(page)
        for kind, u in [("touchStart", 0.9), *(("touchMove", u) for u in (0.7, 0.5, 0.3))]:
            x, y = lab.on_page(*place(twin, u, u))
            finger.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            )
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(lab.reading_element).to_contain_text("u₂ = 0.3 the angle")
        assert notebook.errors() == []


def test_a_browser_without_anywidget_keeps_a_working_plain_image(chromium, tmp_path):
    settings = tmp_path / "home/config/labconfig/page_config.json"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"disabledExtensions": {"anywidget": True}}), encoding="utf-8")
    with (
        serve(tmp_path, plain=True, home=tmp_path / "home") as server,
        scratch(chromium, server, "plain.ipynb", "labs.period_map()") as notebook,
    ):
        notebook.run_all()
        lab = notebook.lab(0)
        lab.drag("a", 1)
        expect(lab.reading_element).to_contain_text("Now a = 15")
        assert lab.image.get_attribute("data-ratio") is None
        assert shows(lab, labs.period_map(a=15))
        assert not re.search("Click|Error", lab.element.inner_text())


def test_arrow_keys_in_a_menu_choose_and_the_notebook_never_sees_them(chromium, course_server):
    with scratch(chromium, course_server, "keys.ipynb", "labs.lcg()") as notebook:
        notebook.run_all()
        lab = notebook.lab(0)
        lab.wait_until_live()
        notebook.page.evaluate(
            """() => {
                window.heard = [];
                document.addEventListener("keydown", event => heard.push(event.key), true);
            }"""
        )
        for key in ["ArrowDown", "ArrowDown"]:
            lab.control("preset").locator("select").press(key)
        expect(lab.reading_element).to_contain_text("Period 8 of a possible 8")
        lab.control("preset").locator("select").press("PageDown")  # a clicker must still work
        assert notebook.page.evaluate("heard") == ["PageDown"]


def test_a_process_plays(chromium, course_server):
    with scratch(chromium, course_server, "play.ipynb", "labs.rejection()") as notebook:
        notebook.run_all()
        lab = notebook.lab(0)
        lab.control("step").get_by_role("button", name="Step").click()
        expect(lab.reading_element).to_contain_text("Trial 1:")
        lab.control("step").locator(".widget-play button").first.click()
        expect(lab.reading_element).to_contain_text(re.compile(r"Trial ([3-9]|\d\d):"))


def test_re_running_a_cell_closes_its_old_widgets_and_no_others(chromium, course_server):
    count = "len(__import__('ipywidgets').widgets.widget._instances)"
    with scratch(chromium, course_server, "again.ipynb", "labs.lcg()", "labs.lcg()") as notebook:
        notebook.run_all()
        before = notebook.evaluate(count)
        for _ in range(3):
            notebook.command("notebook:run-cell")  # the last cell is the active one
        assert notebook.evaluate(count) == before
        for lab in (notebook.lab(0), notebook.lab(1)):
            lab.type("a", "3")
            expect(lab.reading_element).to_contain_text("Period 8")


@pytest.fixture(params=["perCommTarget", "disabled"])
def subshells(request):
    """Unless disabled, callbacks get a thread of their own. Versions differ in the default."""
    return request.param


@pytest.fixture
def plain_server(chromium, tmp_path, subshells):
    overrides = tmp_path / "home/config/labconfig/default_setting_overrides.json"
    overrides.parent.mkdir(parents=True)
    setting = {"@jupyterlab/apputils-extension:kernels-settings": {"commsOverSubshells": subshells}}
    overrides.write_text(json.dumps(setting), encoding="utf-8")
    with serve(tmp_path, plain=True, home=tmp_path / "home") as server:
        yield server


def test_dragging_during_run_all_under_plain_jupyter_lab(chromium, plain_server, subshells):
    """The cell after the lab keeps drawing mathtext with pyplot, and pictures of our own."""
    busy = r"""
import io, os
import matplotlib.pyplot as plt
from rngcourse import plots
def draw():
    figure, axes = plt.subplots()
    axes.set_title(r"$\sqrt{-2 \ln u_1}$")
    file = io.BytesIO()
    figure.savefig(file, format="raw")
    plt.close(figure)
    return file.getvalue(), plots.lag_plot([0.1, 0.7, 0.4]).png
first, rounds = draw(), 0
unfinished = plt.figure()
open("started", "w").close()
while not os.path.exists("stop"):
    assert draw() == first, "a picture was broken"
    assert plt.fignum_exists(unfinished.number), "a figure was shown and closed too soon"
    rounds += 1
"""
    # ipykernel 7.4 sends callbacks back to the main thread. Act as a version that does not.
    unrouted = "import ipykernel.comm.comm as c; c.BaseComm._reply_subshell_for = None"
    cells = [unrouted, "lab = labs.period_map(); lab", busy]
    with scratch(chromium, plain_server, "busy.ipynb", *cells) as notebook:
        notebook.run_all(wait=False)
        wait_for((plain_server.folder / "started").exists, "the busy cell")
        lab = notebook.lab(0)
        for end in (1, 0, 0.8, 0.1, 1):
            lab.drag("m", end, steps=20)
        if subshells != "disabled":  # the lab answers while the cell is still running
            expect(lab.reading_element).to_contain_text("of the 4,096 pairs")
        (plain_server.folder / "stop").touch()
        expect(lab.reading_element).to_contain_text("of the 4,096 pairs")
        assert int(notebook.evaluate("rounds")) > 0
        assert notebook.errors() == []
        assert notebook.evaluate("lab.error") == "''"
        assert shows(lab, labs.period_map(m=64))

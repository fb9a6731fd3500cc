"""Labs and pictures for someone with a finger, a keyboard or a screen reader."""

import re

import nbformat
from accessibility import violations
from browser import open_notebook, write_notebook
from lab_parts import place
from playwright.sync_api import expect
from slide_show import active_cell, presenting

from rngcourse import labs
from rngcourse.instructor.build.slides import slide_show

FIGURE = """
import matplotlib.pyplot as plt
for ax in plt.subplots(1, 2)[1]:
    ax.plot([0, 1])
plots.show("Two rising lines")
"""


def assert_keys_move_the_slider(lab):
    """`lab` is labs.lcg(), as it starts."""
    page, slider = lab.element.page, lab.slider("multiplier a")
    slider.click()
    cell = active_cell(page)
    for key, a in [("ArrowRight", 6), ("ArrowUp", 7), ("ArrowDown", 6), ("ArrowLeft", 5)]:
        page.keyboard.press(key)
        expect(slider).to_have_attribute("aria-valuetext", str(a))
        expect(slider).to_be_focused()
        assert active_cell(page) == cell, key


def test_keys_move_a_slider_that_says_its_name_and_value(chromium, course_server):
    v4 = nbformat.v4
    code = [v4.new_code_cell("from rngcourse import labs"), v4.new_code_cell("labs.lcg()")]
    cells = [v4.new_markdown_cell("# Before"), *code, v4.new_markdown_cell("## After\n\nMore.")]
    nbformat.write(slide_show(cells), course_server.folder / "keys.ipynb")
    with open_notebook(chromium, course_server, "keys.ipynb") as notebook:
        page = notebook.page
        with presenting(notebook):
            page.keyboard.press("Space")
            lab = notebook.lab(0)
            assert_keys_move_the_slider(lab)
            page.keyboard.press("Escape")
        assert_keys_move_the_slider(lab)

        lab.type("m", "2^31 - 1")
        expect(lab.slider("modulus m")).to_have_attribute("aria-valuetext", "2^31 − 1")
        # The words come with the picture, which is sent first. The handle follows, to the middle.
        handle = lab.control("m").locator(".noUi-origin")
        expect(handle).to_have_attribute("style", re.compile(r"translate\(-500?%"))
        lab.slider("modulus m").press("ArrowLeft")
        expect(lab.slider("modulus m")).to_have_attribute("aria-valuenow", "2147483646")
        assert notebook.errors() == []


def test_a_finger_scrolls_over_a_lab_unless_it_means_to_drag(chromium, course_server):
    cells = ["from rngcourse import labs", "lab = labs.box_muller(); lab"]
    write_notebook(course_server.folder / "finger.ipynb", *cells)
    phone = {"width": 390, "height": 844, "has_touch": True}
    with open_notebook(chromium, course_server, "finger.ipynb", **phone) as notebook:
        page = notebook.page
        if page.locator("#filebrowser").is_visible():
            notebook.command("application:toggle-left-area")
        notebook.run_all()
        lab, twin = notebook.lab(0), labs.box_muller()
        lab.element.locator(".rc-stacked").wait_for(state="attached")
        twin._state.fit(int(notebook.evaluate("lab._state.room")))
        finger = page.context.new_cdp_session(page)

        def stroke(find_start, right=0, down=0, rest=0):
            """Return how far the page scrolled."""
            lab.element.evaluate("lab => lab.scrollIntoView()")
            before, (x, y) = lab.element.bounding_box()["y"], find_start()

            def touch(kind, *shares):
                points = [{"x": x + share * right, "y": y + share * down} for share in shares]
                finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

            touch("touchStart", 0)
            page.wait_for_timeout(rest)
            for share in (0.3, 0.6, 0.9, 1) if right or down else ():
                touch("touchMove", share)
            page.wait_for_timeout(200)  # or the page would glide on
            touch("touchEnd")
            notebook.wait_until_idle()
            return before - lab.element.bounding_box()["y"]

        def square():
            return lab.on_page(*place(twin, 0.5, 0.3))

        def track():
            box = lab.control("u1").locator(".noUi-base").bounding_box()
            return box["x"] + 0.8 * box["width"], box["y"] + box["height"] / 2

        u1, u2 = (lab.control(name).locator("input") for name in ("u1", "u2"))
        assert stroke(square, down=-90) > 40
        assert stroke(track, down=-90) > 40
        assert (u1.input_value(), u2.input_value()) == ("0.2", "0.1")

        assert stroke(square) == 0
        expect(u1).to_have_value("0.5")
        assert stroke(square, right=150) == 0
        expect(u1).to_have_value("1")
        assert stroke(square, down=-200, rest=400) == 0
        expect(u2).to_have_value("1")
        stroke(track)
        expect(u1).to_have_value(re.compile(r"0\.(79|8)"))
        assert notebook.errors() == []


def test_stored_pictures_have_their_words_and_stack_on_a_phone(chromium, course_server):
    cells = ["from rngcourse import labs, plots", FIGURE, "labs.lcg()"]
    write_notebook(course_server.folder / "stored.ipynb", *cells)
    with open_notebook(chromium, course_server, "stored.ipynb") as notebook:
        notebook.run_all()
        notebook.lab(0).wait_until_live()
        expect(notebook.page.get_by_text("To start the lab")).to_have_count(0)
        notebook.save()
    with open_notebook(chromium, course_server, "stored.ipynb") as notebook:
        page = notebook.page
        expect(page.get_by_role("img", name="Two rising lines")).to_have_count(1)
        expect(page.get_by_role("img", name="Period 16 of a possible 16")).to_have_count(1)
        expect(page.get_by_text("To start the lab")).to_be_visible()
        expect(page.locator(".rc-panel:visible")).to_have_count(0)
        page.set_viewport_size({"width": 700, "height": 844})
        expect(page.locator(".rc-panel:visible")).to_have_count(2 + 3)
        expect(page.get_by_role("img", name="Two rising lines")).to_have_count(1)
        assert violations(page, ".jp-OutputArea-output") == []

"""From a link to a marked sheet, by nothing but what a student can see and press.

Each step leaves a screenshot in the test's folder: give pytest `--basetemp` to look at them.
Firefox and WebKit are tried if RNGCOURSE_BROWSERS names them; docs/site.md says what they need.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
import static_site
from browser import new_page, wait_for
from person import InChromium, in_firefox, in_webkit

from rngcourse._language import speaking, tr
from rngcourse.course.page_words import page_words

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(bool(static_site.lacking()), reason=str(static_site.lacking())),
]

OTHERS = {"firefox": in_firefox, "webkit": in_webkit}
PHONE = {"width": 390, "height": 750, "is_mobile": True, "has_touch": True}
WALKS = [("laptop", "en"), ("phone", "en"), ("phone", "es")]
WALKS += [(name, "en") for name in os.environ.get("RNGCOURSE_BROWSERS", "").split()]
SLIDER = ".rc-control-a [role=slider]"


@contextmanager
def student_at(device, chromium, folder):
    if device in OTHERS:
        with OTHERS[device](folder) as student:
            yield student
    else:
        with new_page(chromium, **(PHONE if device == "phone" else {})) as page:
            yield InChromium(folder, page, touch=device == "phone")


def first_match(pattern, notebook):
    cells = json.loads(notebook.read_bytes())["cells"]
    return re.search(pattern, "\n".join("".join(cell["source"]) for cell in cells))[1]


@pytest.mark.parametrize(("device", "language"), WALKS)
def test_from_a_link_to_a_mark(device, language, chromium, request, tmp_path):
    site = static_site.built_once(request.config)
    files = site / "files" / ("" if language == "en" else language)
    if not files.exists():
        pytest.skip("the notebooks have not been built in that language")
    words = page_words(language)
    with speaking(language):
        right, wrong = tr("✓ Correct"), tr("✗ Not right yet")
    link = first_match(r"\[(\w+)\]\(\.\./exercises/", files / "notebooks/02_lcg.ipynb")
    with static_site.host(site) as address, student_at(device, chromium, tmp_path) as student:

        def run_cell():
            if device == "phone":
                student.presses("", "[data-command='notebook:run-cell-and-select-next']")
            else:
                student.keys("Shift+Enter")

        def measure(kind, what):
            return student.run(f"return document.querySelector(arguments[0]).{what}", kind)

        student.go(f"{address}?path=notebooks/02_lcg.ipynb")
        student.sees("Can one multiplication")
        student.photograph("1-lesson")
        assert measure(".jp-RenderedMarkdown", "offsetWidth") >= 350
        if language != "en":
            student.sees("Summary", "h2")
            wait_for(lambda: student.run("return history.state?.cell > 20"), "the place")
            student.presses(words["language"], "a")
            student.sees(words["lesson_tab"].format(name="02_lcg"), "[role=tab]")
            wait_for(lambda: measure(".jp-WindowedPanel-outer", "scrollTop") > 3000, "the place")
            student.photograph("1-switched")
        student.sees("16", ".rc-reading")
        before = measure(".rc-reading", "textContent")
        student.drags(SLIDER, 40)
        wait_for(lambda: measure(".rc-reading", "textContent") != before, "the lab to answer")
        student.photograph("2-lab")

        student.presses(link, "a")
        student.sees(words["exercises_tab"].format(name="02_lcg"), "[role=tab]")
        student.sees(" 02: ", "h1")
        student.photograph("3-sheet")
        student.rewrites("stuck_seed = ...", "stuck_seed = 0")
        run_cell()
        run_cell()
        student.sees(wrong, "strong")
        student.photograph("4-wrong")
        student.rewrites("stuck_seed = 0", "stuck_seed = 7")
        run_cell()
        run_cell()
        student.sees(right, "strong")
        assert measure("#rc-verdict[role=status]", "textContent").startswith(right)
        student.photograph("5-right")

        wait_for(
            lambda: not student.run("return document.querySelector('.jp-mod-dirty')"), "a save"
        )
        student.reload()
        student.sees("stuck_seed = 7", "[role=textbox]")
        student.photograph("6-reloaded")
        sheet = student.downloads_by(lambda: student.presses(words["hand_in"]))
        assert sheet.name == "exercises_02_lcg.ipynb"
        student.photograph("7-downloaded")

        student.back()
        student.sees(words["lesson_tab"].format(name="02_lcg"), "[role=tab][aria-selected=true]")
        student.photograph("8-back")

    (tmp_path / "returned/ana").mkdir(parents=True)
    shutil.copy(sheet, tmp_path / "returned/ana")
    grade = [sys.executable, "-m", "rngcourse", "grade", tmp_path / "returned"]
    said = subprocess.run(grade, capture_output=True, text=True, check=True).stdout
    assert "ana, 02_lcg: 1 of " in said
    (feedback,) = tmp_path.glob("**/feedback/*.html")
    with new_page(chromium, **(PHONE if device == "phone" else {})) as page:
        page.goto(feedback.as_uri())
        page.screenshot(path=tmp_path / "9-feedback.png")
        assert page.locator("html").get_attribute("lang") == language
        assert right in page.locator("body").inner_text()

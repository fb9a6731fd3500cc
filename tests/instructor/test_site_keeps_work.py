"""On the site a student keeps their place and their answers, whatever they do."""

import json
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import static_site
from accessibility import need_axe, violations
from browser import TIMEOUT, expect, wait_for
from person import InChromium
from static_site import PANEL, SiteNotebook, host

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(bool(static_site.lacking()), reason=str(static_site.lacking())),
]

LESSON, SHEET = "notebooks/02_lcg.ipynb", "exercises/02_lcg.ipynb"
# What axe-core finds in JupyterLab's own toolbar, editors and list of cells.
JUPYTERS = ("<jp-button", 'spellcheck="false"', 'role="feed"', "jp-skiplink", "lm-TabBar")


@pytest.fixture(scope="module")
def site(chromium, request):
    return static_site.built_once(request.config)


@pytest.fixture(scope="module")
def without_python(site, tmp_path_factory):
    """The address of the site with no Pyodide, which is slow to start and often not needed."""
    folder = tmp_path_factory.mktemp("site")
    for path in site.iterdir():
        if path.name != "pyodide":
            (folder / path.name).symlink_to(path)
    with host(folder) as address:
        yield address


@pytest.fixture
def browser(chromium):
    with closing(chromium.new_context()) as context:
        yield context


def arrive(browser, address, path, folder):
    page = browser.new_page()
    page.set_default_timeout(TIMEOUT * 1000)
    page.goto(f"{address}?path={path}")
    notebook = SiteNotebook(page)
    notebook.wait_until_shown(path)
    folder.mkdir(exist_ok=True)
    return InChromium(folder, page), notebook


def texts(student):
    return student.page.evaluate(f"{PANEL}.model.toJSON().cells.map(cell => cell.source)")


def test_two_tabs_lose_no_answer(browser, without_python, tmp_path):
    one, first = arrive(browser, without_python, SHEET, tmp_path / "one")
    two, second = arrive(browser, without_python, SHEET, tmp_path / "two")
    start = texts(one)
    steps, stuck = start.index("x = ...\nu = ..."), start.index("stuck_seed = ...")
    one.rewrites("x = ...", "x = 1")
    wait_for(lambda: second.source(steps) == "x = 1", "the other tab to follow")

    # A tab that was asleep has heard nothing, and has changed the same cell.
    one.page.evaluate("BroadcastChannel.prototype.postMessage = () => {}")
    first.set_cell(stuck, "stuck_seed = 7")
    first.set_cell(steps, "x = 2")
    first.wait_until_saved()
    second.set_cell(steps, "x = 3")
    two.sees("Both versions are now in this notebook")
    second.wait_until_saved()

    three, _ = arrive(browser, without_python, SHEET, tmp_path / "three")
    new = [text.splitlines()[-1] for text in texts(three) if text not in start]
    assert new == ["x = 2", "x = 3", "stuck_seed = 7"]
    wait_for(lambda: texts(one) == texts(three), "the first tab to follow")
    assert [s.page.locator(".jp-Dialog").count() for s in (one, two)] == [0, 0]


def test_a_reload_and_back_return_to_the_place(browser, without_python, tmp_path):
    browser.add_init_script("navigator.storage.persist = () => (window.askedToPersist = true)")
    student, notebook = arrive(browser, without_python, LESSON, tmp_path)
    page = student.page
    summary = page.locator(".jp-Notebook h2", has_text="Summary")
    student.sees("\nPython integers", "pre")
    student.sees("Summary", "h2")
    page.wait_for_function("history.state?.cell > 20")
    student.presses("exercises", "a")
    notebook.wait_until_shown(SHEET)
    assert page.url.endswith(f"?path={SHEET}") and page.evaluate("askedToPersist")
    expect(page.locator(".jp-BreadCrumbs")).to_contain_text("exercises")
    page.wait_for_function("document.activeElement.closest('.jp-Notebook')")

    page.reload()
    notebook.wait_until_shown(SHEET)
    student.presses("File", "[role=menuitem]")
    file = student.downloads_by(lambda: student.presses("Download", "[role=menuitem]"))
    assert file.name == "exercises_02_lcg.ipynb"
    page.go_back()
    expect(summary).to_be_in_viewport()
    page.reload()
    notebook.wait_until_shown(LESSON)
    expect(summary).to_be_in_viewport()

    page.goto(f"{without_python}?path=notebooks/99_none.ipynb")
    student.sees("notebooks/99_none.ipynb is not in the course")
    student.sees("Lesson 00_start_here", "[role=tab]")


def test_answers_stored_by_37ac824_open_and_can_be_taken_elsewhere(
    chromium, browser, without_python, tmp_path
):
    stored = json.loads((Path(__file__).parents[1] / "release/37ac824/browser.json").read_bytes())
    origin = without_python.removesuffix(stored["prefix"])
    held = {"origin": origin, "localStorage": [], "indexedDB": stored["indexedDB"]}
    with closing(chromium.new_context(storage_state={"cookies": [], "origins": [held]})) as old:
        student, _ = arrive(old, without_python, stored["path"], tmp_path / "old")
        assert stored["answer"] in texts(student)
        file = student.downloads_by(lambda: student.presses("Download to hand in"))

    student, notebook = arrive(browser, without_python, "exercises/03_period.ipynb", tmp_path)
    with student.page.expect_file_chooser() as chooser:
        student.presses("Open a downloaded sheet")
    chooser.value.set_files(file.rename(file.with_name("homework (1).ipynb")))
    student.sees("This sheet now holds the answers from homework (1).ipynb")
    assert student.page.get_by_text("were here before").count() == 0
    student.reload()
    notebook.wait_until_shown(SHEET)
    assert stored["answer"] in texts(student)


def test_after_one_visit_a_sheet_works_offline_and_nothing_sticks(browser, site, tmp_path):
    with host(site) as address:
        student, notebook = arrive(browser, address, SHEET, tmp_path)
        student.rewrites("stuck_seed = ...", "stuck_seed = = 7")
        student.keys("Shift+Enter", "Shift+Enter")
        student.sees("SyntaxError")
        expect(student.page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
        student.rewrites("stuck_seed = = 7", "stuck_seed = 7")
        wait_for(lambda: "stuck_seed = 7" in texts(student), "the answer")
        notebook.wait_until_saved()
    browser.new_cdp_session(student.page).send("Network.clearBrowserCache")

    student.go(f"{address}?path={SHEET}")
    student.presses('check("stuck"', "[role=textbox]")
    student.keys("Shift+Enter")
    student.sees("Python does not have your answer yet")
    student.presses("stuck_seed = 7", "[role=textbox]")
    student.keys("Shift+Enter", "Shift+Enter")
    student.sees("✓ Correct (exercise 2.2)")


def test_labs_start_unless_edited_and_again_on_return(browser, site, tmp_path):
    lesson, served = "notebooks/08_inverse_transform.ipynb", []
    with host(site, served) as address:
        student, notebook = arrive(browser, address, lesson, tmp_path)
        page = student.page
        labs = page.locator(".jp-NotebookPanel:visible .rc-lab")
        expect(labs).to_have_count(sum("labs.inversion(" in text for text in texts(student)))
        live = labs.count()
        own = next(i for i, text in enumerate(texts(student)) if "def my_cdf" in text)
        notebook.set_cell(own, notebook.source(own) + "\nunasked = True")

        notebook.command("docmanager:open", path="exercises/03_period.ipynb")
        running = "[...jupyterapp.serviceManager.sessions.running()].map(s => s.path).join()"
        page.wait_for_function(f"{running} === 'exercises/03_period.ipynb'")
        student.presses("Lesson 08", "[role=tab]")
        expect(labs).to_have_count(live - 1)
        assert notebook.evaluate("{'unasked', 'my_cdf'} & set(globals())") == "set()"
        assert labs.count() == live - 1 and notebook.errors() == []
    assert not [path for path in served if "scipy" in path.name or "messages" in path.name]


@pytest.mark.parametrize("width", [1280, 390])
def test_axe_finds_nothing_of_ours(chromium, site, tmp_path, width):
    need_axe()
    with ExitStack() as stack:
        address = stack.enter_context(host(site))
        browser = chromium.new_context(viewport={"width": width, "height": 750})
        stack.callback(browser.close)
        student, notebook = arrive(browser, address, LESSON, tmp_path)
        notebook.lab(0).wait_until_live()
        student.sees("Summary", "h2")
        found = violations(student.page)
        student.presses("exercises", "a")
        student.presses('check("stuck"', "[role=textbox]")
        student.keys("Shift+Enter")
        student.sees("Not attempted yet")
        found += violations(student.page)
    assert [line for line in found if not any(sign in line for sign in JUPYTERS)] == []

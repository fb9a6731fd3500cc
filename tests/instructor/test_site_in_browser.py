"""The site in Chromium, served under a path prefix. docs/site.md says how to run these.

Python is slow to start in a browser, so the tests share a kernel where they can. The lessons
are compared with the notebooks as last built; `-k 04_` chooses one.
"""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
import static_site
from browser import expect, new_page
from static_site import SiteNotebook, host, visit
from submissions import answered
from withheld import assert_translation_withheld, assert_withheld

from rngcourse import labs
from rngcourse.checks.checker import check_call
from rngcourse.checks.exercise import load_lesson
from rngcourse.course.files import FIRST_LESSON, FOLDERS, student_files
from rngcourse.labs.controls import Number

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(bool(static_site.lacking()), reason=str(static_site.lacking())),
]

COURSE = Path(__file__).parents[2]
SHEET = "exercises/02_lcg.ipynb"


def built(folder):
    return [name for name in student_files(COURSE) if Path(name).match(f"{folder}/*.ipynb")]


def position(name, sheet=COURSE / SHEET):
    cells = nbformat.read(sheet, 4).cells
    return [cell.metadata.get("nbgrader", {}).get("grade_id") for cell in cells].index(name)


@pytest.fixture(scope="module")
def site(chromium, request):
    return static_site.built_once(request.config)


@pytest.fixture(scope="module")
def served():
    return []


@pytest.fixture(scope="module")
def address(site, served):
    with host(site, served) as address:
        yield address


@pytest.fixture(scope="module")
def front_page(chromium, address):
    with visit(chromium, address) as notebook:
        yield notebook


def test_the_front_page_runs_without_scipy_or_another_host(front_page, address, served):
    expect(front_page.page.locator("#rc-waiting")).to_be_hidden()
    front_page.lab(0).wait_until_live()
    front_page.run_all()
    front_page.lab(0).wait_until_live()
    assert front_page.errors() == []
    assert not [path for path in served if "scipy" in path.name or "sympy" in path.name]
    origin = address.removesuffix(static_site.PREFIX)
    asked = {url for url in front_page.requests if url.startswith("http")}
    assert any(url.endswith(".wasm") for url in asked)
    assert not [url for url in asked if not url.startswith(f"{origin}/")]


def test_the_lesson_can_be_read_before_jupyterlite_arrives(chromium, address):
    with new_page(chromium) as page:
        page.route("**/build/**", lambda route: route.abort())
        page.goto(f"{address}?path=notebooks/02_lcg.ipynb")
        preview = page.frame_locator("#rc-preview")
        expect(preview.locator("h1")).to_contain_text("linear congruential")
        expect(preview.locator("figure img").first).to_be_visible()
        expect(page.locator("#rc-waiting")).to_contain_text("Python is starting")


def a_move(make):
    """Return a slider's name, a value that changes the picture, and the slider's way back."""
    for name, control in make()._state.controls.items():
        lab = make()
        if not isinstance(control, Number) or lab.values[name] not in control.positions(lab.values):
            continue
        start, first = lab.values[name], lab.png
        for value in sorted(control.positions(lab.values), key=lambda v: abs(v - start))[1:4]:
            lab.set(**{name: value})
            if lab.png != first and not lab.error:
                back = list(control.positions(lab.values)).index(start)
                return name, control.show(value), lab.reading, back
    raise AssertionError("no slider changes the picture")


@pytest.mark.parametrize("name", labs.ALL)
def test_a_lab_answers_a_typed_value_and_a_slider(front_page, name):
    control, text, reading, back = a_move(labs.ALL[name])
    front_page.command("notebook:clear-all-cell-outputs")
    cell = [c.cell_type for c in nbformat.read(COURSE / FIRST_LESSON, 4).cells].index("code")
    front_page.set_cell(cell, f"from rngcourse import labs\nlabs.{name}()")
    front_page.run_cell(cell)
    assert front_page.errors() == []
    front_page.execute("'a later cell must not close the lab'")
    lab = front_page.lab(0)
    lab.wait_until_live()

    with lab.new_picture():
        lab.type(control, text)
    assert lab.reading.replace("−", "-") == reading.replace("−", "-")
    with lab.new_picture():
        slider = lab.control(control).locator(".noUi-target")
        slider.evaluate("(slider, position) => slider.noUiSlider.set(position)", back)
    assert lab.reading.replace("−", "-") == labs.ALL[name]().reading.replace("−", "-")
    assert front_page.errors() == []


def run_afresh(notebook, name):
    """Yield each code cell of a built notebook, and the outputs that it gives in the browser."""
    notebook.execute(f"import os\nos.chdir('/drive/{Path(name).parent}')\n%reset -f")
    for cell in nbformat.read(COURSE / name, 4).cells:
        if cell.cell_type == "code":
            yield cell, notebook.execute(cell.source)


def words(outputs):
    return "".join(
        output["data"]["text/plain"] + "\n"
        if "data" in output
        else output.get("text", output.get("evalue"))
        for output in outputs
        if output.get("data") != {}  # this kernel follows a lab with an empty result
    )


@pytest.mark.parametrize("name", built("notebooks"))
def test_a_lesson_says_what_it_says_natively(front_page, name):
    pairs = [(words(found), words(cell.outputs)) for cell, found in run_afresh(front_page, name)]
    assert [pair for pair in pairs if pair[0] != pair[1]] == []


@pytest.mark.parametrize("name", built("solutions"))
def test_every_solution_passes(front_page, name):
    verdicts, faults = [], []
    for cell, outputs in run_afresh(front_page, name):
        if cell.metadata.get("nbgrader", {}).get("grade"):
            verdicts.append(outputs[0].get("metadata", {}).get("rngcourse", {}).get("status"))
            if verdicts[-1] != "CORRECT":
                faults.append((cell.source, words(outputs)))
        elif any("evalue" in output or output.get("name") == "stderr" for output in outputs):
            faults.append((cell.source, words(outputs)))
    assert verdicts and faults == []


@pytest.mark.parametrize("row", [1, 27, 45, 72, 126, 162, 180, -1])
def test_a_wrong_answer_is_told_so_and_leaves_python_whole(front_page, row):
    lines = (COURSE / "tests/checks/answers/homework.jsonl").read_bytes().splitlines()
    answer = json.loads(lines[row])
    exercise = load_lesson(answer["lesson"]).exercises[answer["exercise"]]
    memory = "__import__('pyodide_js')._module.HEAP8.length"
    front_page.execute("%reset -f\nimport math, numpy as np, rngcourse as rc")
    front_page.execute(
        f"from rngcourse.checks import Checker\ncheck = Checker({answer['lesson']!r})"
    )
    front_page.execute(answer["code"])
    before = int(front_page.evaluate(memory))
    said = front_page.execute(check_call(exercise))
    assert said[0]["metadata"]["rngcourse"]["status"] == "WRONG", words(said)
    assert not [output for output in said if "evalue" in output]
    # A browser's Python never gives memory back.
    assert int(front_page.evaluate(memory)) - before < 300 * 2**20
    assert front_page.evaluate("__import__('sys').gettrace()") == "None"


def test_an_endless_loop_in_an_answer_is_stopped(front_page):
    front_page.execute("def endless(a, c, m, seed, n):\n    while True:\n        pass")
    said = front_page.execute(
        "from rngcourse.checks import Checker\nChecker('02')('uniforms', endless)"
    )
    assert "never" in words(said) and "evalue" not in said[0]


def test_the_stop_button_offers_a_restart(front_page):
    front_page.page.evaluate("void window.jupyterapp.commands.execute('notebook:interrupt-kernel')")
    dialog = front_page.page.locator(".jp-Dialog")
    expect(dialog).to_contain_text("Restart")
    dialog.get_by_role("button", name="Cancel").click()


def test_a_saved_lab_is_a_picture(front_page):
    front_page.run_all()
    front_page.save()
    saved = front_page.page.evaluate(
        "path => window.jupyterapp.serviceManager.contents.get(path, {content: true})", FIRST_LESSON
    )
    outputs = [output for cell in saved["content"]["cells"] for output in cell.get("outputs", [])]
    kinds = [set(o["data"]) for o in outputs if o.get("metadata", {}).get("rngcourse")]
    assert kinds and all(kind == {"image/png", "text/plain"} for kind in kinds)


def test_a_sheet_does_not_share_the_kernel_of_its_lesson(front_page):
    kernels = front_page.page.evaluate(
        """async () => {
            const {sessions} = window.jupyterapp.serviceManager;
            const start = path => sessions.startNew(
                {path, name: "02_lcg.ipynb", type: "notebook", kernel: {name: "python"}});
            const both = [await start("notebooks/one"), await start("exercises/other")];
            const kernels = both.map(session => session.kernel.id);
            for (const session of both) await session.shutdown();
            return kernels;
        }"""
    )
    assert len(set(kernels)) == 2


def test_answers_outlive_a_reload_and_a_new_site_and_are_marked(chromium, site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site")
    cell, lesson = position("steps-answer"), "notebooks/02_lcg.ipynb"
    answer = answered("02").cells[cell].source
    with host(folder) as address, SiteNotebook(new_page(chromium)) as student:
        student.page.goto(f"{address}?path={lesson}")
        student.wait_until_shown(lesson)
        student.save()  # but not edited
        student.command("application:close")
        student.command("docmanager:open", path=SHEET)
        student.wait_until_shown(SHEET)
        student.set_cell(cell, answer)
        student.wait_until_saved()
        student.page.goto("about:blank")

        course = tmp_path / "course"
        for name in FOLDERS:
            shutil.copytree(COURSE / name, course / name)
        for name in (lesson, SHEET):
            changed = nbformat.read(course / name, 4)
            changed.cells[0].source += "\n\nCorrected."
            changed.metadata.rngcourse.text = "corrected"
            nbformat.write(changed, course / name)
        (course / "notebooks/data/new.txt").touch()  # travels with the checks
        static_site.build(folder, "--no-solutions", cwd=course)

        student.page.goto(f"{address}?path={SHEET}")
        student.wait_until_open(SHEET)
        assert student.source(cell) == answer
        expect(student.page.get_by_text("the course now has a newer one")).to_be_visible()
        packed = "__import__('importlib.resources').resources.files('rngcourse_site')"
        assert student.evaluate(f"({packed} / 'data/new.txt').exists()") == "True"
        with student.page.expect_download() as download:
            student.command("docmanager:download")
        download.value.save_as(tmp_path / "returned/ana" / download.value.suggested_filename)

        student.command("docmanager:open", path=lesson)
        student.wait_until_shown(lesson)
        assert student.source(0).endswith("Corrected.")

    (package,) = folder.glob("pyodide/rngcourse-*")
    names = [*map(str, folder.rglob("*")), *zipfile.ZipFile(package).namelist()]
    assert not [name for name in names if "solutions" in name.replace(str(folder), "")]

    grade = [sys.executable, "-m", "rngcourse", "grade", tmp_path / "returned"]
    said = subprocess.run(grade, capture_output=True, text=True, check=True).stdout
    assert "ana, 02_lcg: 1 of " in said


def test_a_variant_has_its_own_sheets(site, tmp_path):
    course, folder = tmp_path / "course", shutil.copytree(site, tmp_path / "site")
    for name in [FIRST_LESSON, SHEET, "solutions/source/02_lcg.md"]:
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(COURSE / name, course / name)
    static_site.build(folder, "--variant", "2027", "--no-solutions", cwd=course)
    assert student_files(folder / "files") == [SHEET, FIRST_LESSON]
    sheet = json.loads((folder / "files" / SHEET).read_bytes())
    assert sheet["metadata"]["rngcourse"]["variant"] == "2027"


def test_a_weeks_release_needs_no_network_and_gives_nothing_away(
    site, tmp_path, monkeypatch, capfd
):
    folder, plan = shutil.copytree(site, tmp_path / "site"), tmp_path / "course.toml"
    monkeypatch.setattr(static_site, "PYODIDE", str(tmp_path / "nowhere"))

    def release(sheets, solutions):
        lines = ['title = "A </title></script> & B"', "lessons = [2, 3]", "[released]"]
        lines += [f"sheets = {sheets}", f"solutions = {solutions}"]
        plan.write_text("\n".join(lines), encoding="utf-8")
        static_site.build(folder, "--course", plan, "--language", "en,es")
        (package,) = folder.glob("pyodide/rngcourse-*")
        with zipfile.ZipFile(package) as archive:
            return [Path(n).parent.name for n in archive.namelist() if n.endswith("/checks.py")]

    assert release([2], []) == ["l02_lcg"]
    assert_withheld(folder, solutions=["02"], sheets=["03"])
    assert_translation_withheld(folder, "es", solutions=["02"], sheets=["03"])
    capfd.readouterr()
    assert release([2, 3], [2]) == ["l02_lcg", "l03_period"]
    assert_withheld(folder, solutions=["03"])
    assert_translation_withheld(folder, "es", solutions=["03"])
    with pytest.raises(AssertionError, match="gives away"):
        assert_translation_withheld(folder, "es", solutions=["02"])
    assert "Newly released: solutions 02 and sheet 03." in capfd.readouterr().out
    page = (folder / "lab/index.html").read_text(encoding="utf-8")
    assert page.count('<div id="rc-waiting">') == 1 and "</script> & B" not in page

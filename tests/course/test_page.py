"""What the course adds to JupyterLab's page, in a window as narrow as a phone."""

import nbformat
import pytest
from browser import expect, open_notebook, serve
from person import InChromium
from submissions import official_cells

pytestmark = pytest.mark.slow


def test_a_lab_and_a_sheet_need_nothing_run_first(chromium, tmp_path):
    with (
        serve(tmp_path / "work") as server,
        open_notebook(chromium, server, "notebooks/02_lcg.ipynb", width=400) as notebook,
    ):
        page = notebook.page
        student = InChromium(tmp_path, page)
        student.presses("labs.lcg(", "[role=textbox]")
        student.keys("Shift+Enter")
        student.sees("Period 16", ".rc-reading")
        assert page.locator(".rc-lab").bounding_box()["width"] > 340
        student.photograph("lab")

        student.presses("exercises", "a")
        student.sees("Exercises 02_lcg", "[role=tab]")
        notebook.wait_until_open("exercises/02_lcg.ipynb")
        student.rewrites("stuck_seed = ...", "stuck_seed = 7")
        student.keys("Shift+Enter", "Shift+Enter")
        student.sees("✓ Correct (exercise 2.2)")
        download = student.downloads_by(lambda: student.presses("Download to hand in"))
        assert download.name == "exercises_02_lcg.ipynb"

        def bring_back(file):
            with page.expect_file_chooser() as chooser:
                student.presses("Open a downloaded sheet")
            chooser.value.set_files(file)

        student.rewrites("stuck_seed = 7", "stuck_seed = 8")
        bring_back(server.folder / "solutions/02_lcg.ipynb")
        student.sees("is not one of the course's exercise sheets")
        bring_back(download)
        expect(page.get_by_text("kept in exercises/02_lcg (2).ipynb")).to_be_attached()
        student.photograph("brought-back")
        assert notebook.errors() == []

    for name, answer in [("02_lcg", "stuck_seed = 7"), ("02_lcg (2)", "stuck_seed = 8")]:
        sheet = nbformat.read(server.folder / f"exercises/{name}.ipynb", 4)
        assert official_cells(sheet)["stuck-answer"].source == answer

"""What must hold across the lessons, the glossary and the docs."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from rngcourse import labs

ROOT = Path(__file__).resolve().parents[2]
LESSONS = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
NOTEBOOKS = [*LESSONS, *ROOT.glob("exercises/*.ipynb"), *ROOT.glob("solutions/*.ipynb")]
PAGES = [ROOT / "README.md", ROOT / "notebooks/glossary.md", *sorted(ROOT.glob("docs/*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


def prose(path):
    if path.suffix == ".md":
        return re.sub(r"(?ms)^(`{3,}).*?^\1$|`[^`\n]*`", "", read(path))
    return "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")


def outputs(path):
    return [out for cell in nbformat.read(path, 4).cells for out in cell.get("outputs", [])]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", read(page))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_no_link_is_dead():
    dead = []
    for path in [*PAGES, *NOTEBOOKS]:
        for file, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", prose(path)):
            target = path.parent / file if file else path
            if not target.exists() or (
                anchor and file.endswith(".md") and anchor not in anchors(target)
            ):
                dead.append((path.name, file, anchor))
    assert dead == []


@pytest.mark.parametrize("lesson", LESSONS[1:], ids=lambda path: path.stem)
def test_a_lesson_has_all_its_parts(lesson):
    text = prose(lesson)
    for part in ["You will learn to", "**Time:**", "Builds on", "Predict, then try", "<details>"]:
        assert part in text
    for part in ["usual mistake", "## Summary", "Further reading", f"../exercises/{lesson.name}"]:
        assert part in text
    assert any("rngcourse" in out.get("metadata", {}) for out in outputs(lesson)), "no lab"
    for page in ["notebooks/source/00_start_here.md", "notebooks/glossary.md", "docs/lessons.md"]:
        assert lesson.name in read(ROOT / page), page


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_no_comparison_with_the_package_comes_out_false(lesson):
    """nbval would accept a False that was committed."""
    texts = [out.get("text") or out.data["text/plain"] for out in outputs(lesson)]
    assert [
        text for text in texts if re.search(r"(?m)(^|(agree|same).*: *)(np\.)?False", text)
    ] == []


def test_every_picture_has_a_text_alternative_and_all_notebooks_are_light():
    for path in NOTEBOOKS:
        for out in outputs(path):
            if "image/png" in out.get("data", {}):
                assert out.metadata["image/png"]["alt"], path.name
    assert sum(path.stat().st_size for path in NOTEBOOKS) < 15e6


@pytest.mark.parametrize("name", labs.ALL)
def test_every_lab_is_in_a_lesson_and_listed_with_its_controls(name):
    assert any(f"labs.{name}(" in read(lesson) for lesson in LESSONS)
    row = re.search(rf"(?m)^\| `{name}` .*", read(ROOT / "docs/lessons.md"))[0]
    controls = labs.ALL[name]().values.keys() - {"generator", "seed", "a", "c", "m"}
    assert {control for control in controls if f"`{control}`" not in row} == set()


def test_the_teaching_guide_names_real_presets():
    shows = re.findall(r"\*\*Show\*\* `(\w+)`(.*?)\n\n", read(ROOT / "docs/teaching.md"), re.DOTALL)
    assert len(shows) == len(LESSONS) - 1
    for name, text in shows:
        lab = labs.ALL[name]()
        known = {*lab._state.presets, *(control.label for control in lab._state.controls.values())}
        assert set(re.findall(r"\*(.+?)\*", " ".join(text.split()))) <= known


def test_the_lab_in_the_architecture_page_works(tmp_path):
    code = re.search(r"```python\n(.*?)```", read(ROOT / "docs/architecture.md"), re.DOTALL)[1]
    (tmp_path / "l99_extremes").mkdir()
    (tmp_path / "l99_extremes/maximum_lab.py").write_text(code, encoding="utf-8")
    script = f"""
from rngcourse import lessons
lessons.__path__.append({str(tmp_path)!r})
from rngcourse import labs
lab = labs.ALL["maximum"](preset="Ten")
assert (lab.error, lab.reading[-6:]) == ("", "0.909."), lab
"""
    subprocess.run([sys.executable, "-c", script], check=True)

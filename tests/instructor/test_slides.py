"""Where the build puts slide breaks. test_slides_in_browser.py measures the result."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rngcourse.instructor.build import slides, sources, stored
from rngcourse.instructor.build.lessons import lesson_targets

LAB = "```python\nlabs.lcg()\n```"
FOLD = "<details><summary>Why</summary>\n\nBecause.\n\n</details>"
PREDICT = f"### Predict, then try\n\n**1.** One?\n\n{FOLD}\n\n\n**2.** Two?\n\n{FOLD}"


def built(*blocks):
    return slides.slide_show(sources.read_cells("\n\n".join(blocks))).cells


def kind(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def show(*blocks):
    """The last line of each cell, slide by slide."""
    found = []
    for cell in built(*blocks):
        if kind(cell) in ("slide", "subslide"):
            found.append([])
        if kind(cell) != "skip":
            found[-1].append(cell.source.splitlines()[-1])
    return found


def repeated_heading(cell):
    return cell.metadata["@deathbeds/jupyterlab-fonts"]["styles"][":root"]["--rc-heading"]


def test_a_heading_or_a_mark_starts_a_slide_and_the_heading_is_repeated():
    blocks = ["# T", "a", "## The $m$ rule", "b", "<!-- slide -->", "```python\n1\n```", "c"]
    assert show(*blocks) == [["a"], ["b"], ["1", "c"]]
    assert repeated_heading(built(*blocks)[2]) == '"The m rule"'


def test_notes_and_imports_stay_in_the_notebook_but_out_of_the_show():
    imports = "```python\nimport math\n```"
    blocks = [
        "# T",
        "a",
        imports,
        "<!-- notes -->",
        "b",
        "```python\n1\n```",
        "<!-- slide -->",
        "c",
    ]
    assert show(*blocks) == [["a"], ["c"]]
    assert [cell.source for cell in built(*blocks)][1:] == ["import math", "b", "1", "c"]


def test_a_lab_takes_its_heading_and_its_questions_and_nothing_else():
    blocks = ["# T", "a", "## Lab", "<!-- notes -->", "b", LAB, PREDICT + "\n", "After."]
    assert show(*blocks) == [["a"], ["labs.lcg()", "</div>"], ["After."]]
    *_, lab, card, after = built(*blocks)
    assert repeated_heading(lab) == repeated_heading(after) == '"Lab"'
    assert (card.source.count(FOLD), card.source.count("rc-turn")) == (2, 1)
    assert card.source.index("One?") < card.source.index("(2 of 2)") < card.source.index("Two?")


def test_questions_are_known_by_their_shape_in_any_language():
    card = built("# T", LAB, PREDICT.replace("Predict, then try", "Predice y prueba"))[-1]
    assert card.source.count("<strong>Predice y prueba</strong>") == 2
    assert "rc-question" not in str(built("# T", LAB, "### Predict, then try\n\nNo questions."))


def test_questions_away_from_a_lab_are_left_as_written():
    assert "rc-question" not in str(built("# T", LAB, "Between.", PREDICT))


@pytest.mark.parametrize("given", ["slide", "subslide", "fragment", "skip", "notes"])
def test_a_slide_type_in_the_source_is_kept(given):
    cell = f'```python slideshow={{"slide_type": "{given}"}}\n1\n```'
    assert kind(built("# T", "a", cell, "## U", "b")[1]) == given


@given(st.lists(st.sampled_from(["## H", "w", "```python\n1\n```", LAB, "<!-- slide -->"])))
def test_without_notes_only_a_bare_heading_is_left_out(blocks):
    cells = built("# T", *blocks)
    assert {cell.source for cell in cells if kind(cell) == "skip"} <= {"## H"}
    assert sum(cell.source.split().count("w") for cell in cells) == blocks.count("w")
    assert not any("<!--" in cell.source for cell in cells)


def test_the_check_passes_after_a_build_and_notices_a_new_style(tmp_path, monkeypatch):
    source = tmp_path / "notebooks/source/01_small.md"
    source.parent.mkdir(parents=True)
    source.write_text("# Small\n\nWords.\n\n<!-- slide -->\n\nApart.\n", "utf-8")
    [target] = lesson_targets(source)
    stored.write(target.notebook, target.path)
    assert lesson_targets(source)[0].drift() is None
    monkeypatch.setattr(slides, "STYLE", {})
    assert lesson_targets(source)[0].drift() == "differs from its source"

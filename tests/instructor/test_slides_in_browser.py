"""Every lesson as a slide show at 1280x720, with its labs live."""

import browser as web
import nbformat
import pytest
import slide_show
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from rngcourse.course.files import course_root, languages
from rngcourse.instructor.build import slides as show
from rngcourse.instructor.build import sources

LESSONS = sorted(path.name for path in (course_root() / "notebooks").glob("*.ipynb"))
FILLING = "\n\n$x^2$" * 4


@pytest.fixture(scope="module", params=languages(course_root()))
def server(chromium, tmp_path_factory, request):
    options = ["--language", request.param]
    with web.serve(tmp_path_factory.mktemp(request.param), options=options) as server:
        yield server


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_slide_fits(chromium, server, lesson):
    cells = nbformat.read(server.folder / "notebooks" / lesson, 4).cells
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in cells]
    assert "slide" in kinds, f"{lesson} has no slides: run `rngcourse build`"
    with web.open_notebook(chromium, server, f"notebooks/{lesson}") as notebook:
        with slide_show.presenting(notebook):
            slides = list(slide_show.walk(notebook.page))
        faults = slide_show.faults(lesson, slides)
        assert not faults, "\n".join(faults)
        assert notebook.errors() == []
        own = (server.url, "blob:", "data:")
        assert [url for url in notebook.requests if not url.startswith(own)] == []
    seen = list(dict.fromkeys(cell["index"] for slide in slides for cell in slide))
    assert seen == [index for index, kind in enumerate(kinds) if kind not in ("skip", "notes")]


def opened(chromium, server, name, cells, **size):
    nbformat.write(show.slide_show(cells), server.folder / name)
    return web.open_notebook(chromium, server, name, **size)


def test_the_walk_names_each_kind_of_fault(chromium, course_server):
    cells = [
        new_markdown_cell("# Sound" + FILLING),
        new_markdown_cell("## Tall\n\n<details>\n\n" + "line\n\n" * 40 + "</details>"),
        new_markdown_cell("## Wide\n\n$$" + "x" * 200 + "$$" + FILLING),
        new_markdown_cell("## Broken\n\n$x^2^3$" + FILLING),
        new_markdown_cell("## Unknown\n\n$\\nosuchcommand$" + FILLING),
        new_markdown_cell("## Bare\n\nOne line."),
    ]
    with opened(chromium, course_server, "bad.ipynb", cells) as bad, slide_show.presenting(bad):
        tall, wide, broken, unknown, bare = slide_show.faults("bad", slide_show.walk(bad.page))
    assert "`## Bare`" in bare and "only a line or two" in bare
    assert tall.startswith("bad, slide 2: cell 2, which begins `## Tall`, ends")
    assert "`## Wide`" in wide and "too wide" in wide
    assert "`## Broken`" in broken and "MathJax error" in broken
    assert "`## Unknown`" in unknown and "MathJax error" in unknown


def test_keys_work_a_lab_without_turning_the_slide(chromium, course_server):
    cells = [
        new_markdown_cell("# Before\n\nWords."),
        new_code_cell("from rngcourse import labs"),
        new_code_cell("labs.lcg(a=5, c=1, m=16, seed=0)"),
        new_markdown_cell("## After\n\nWords."),
    ]
    with (
        opened(chromium, course_server, "keys.ipynb", cells) as notebook,
        slide_show.presenting(notebook),
    ):
        page = notebook.page

        def shown_after(*keys):
            for key in keys:
                page.keyboard.press(key)
            return [cell["index"] for cell in slide_show.inspect(page)]

        assert shown_after("ArrowRight") == [2]
        lab = web.Lab(page.locator(".rc-lab"))
        a = lab.control("a").locator("input")

        lab.control("a").locator(".noUi-handle").click()
        assert shown_after("ArrowRight") == [2]
        expect(a).to_have_value("6")
        assert shown_after("ArrowLeft", "ArrowLeft") == [2]
        expect(a).to_have_value("4")

        assert shown_after(*["ArrowLeft"] * 6) == [2]  # past the end of its track
        lab.type("a", "3")

        lab.control("m").locator("input").click(click_count=3)
        page.keyboard.type("2^5 - ")
        assert shown_after("1", "ArrowLeft", "ArrowRight", "ArrowUp", "Enter") == [2]
        expect(lab.reading_element).to_contain_text("possible 3")

        lab.wait_until_live()
        lab.control("preset").locator("select").focus()
        assert shown_after("ArrowDown", "ArrowRight") == [2]
        expect(lab.reading_element).to_contain_text("Period 8 of a possible 8")

        lab.type("m", "many")
        expect(lab.element.locator(".rc-error p")).to_be_visible()
        assert slide_show.faults("keys", [slide_show.inspect(page)]) == []

        lab.image.click()
        assert shown_after("ArrowRight") == [3]
        assert shown_after("ArrowLeft") == [2]
        assert shown_after("PageUp") == [0]
        assert shown_after("PageDown") == [2]


def test_a_show_follows_the_slide_types_of_the_source(chromium, course_server):
    kinds = ["slide", "skip", "-", "fragment", "subslide", "slide"]
    fences = (f'```python slideshow={{"slide_type": "{kind}"}}\n1 + 1\n```' for kind in kinds)
    cells = sources.read_cells("\n\n".join(fences))
    with (
        opened(chromium, course_server, "types.ipynb", cells) as notebook,
        slide_show.presenting(notebook),
    ):
        expect(notebook.page.locator(".jp-deck-mod-visible")).to_have_count(2)
        slides = [[cell["index"] for cell in slide] for slide in slide_show.walk(notebook.page)]
    assert slides == [[0, 2, 3], [4], [5]]


def test_questions_turn_beside_a_lab_that_stays_live(chromium, course_server):
    asked = (
        f"**{n}.** Why {n}?\n\n<details><summary>Show</summary>Since {n}.</details>" for n in "123"
    )
    cells = [
        new_markdown_cell("# Before"),
        new_code_cell("from rngcourse import labs"),
        new_code_cell("labs.lcg(a=5, c=1, m=16, seed=0)"),
        new_markdown_cell("\n\n".join(["### Predict, then try", *asked])),
        new_markdown_cell("## After\n\nWords."),
    ]
    with opened(chromium, course_server, "asked.ipynb", cells) as notebook:
        page = notebook.page
        question = page.locator(".rc-question:visible")
        for turn, number in [("next", 2), ("next", 3), ("back", 2), ("back", 1)]:
            page.locator(f".rc-{turn}:visible").click()
            expect(question).to_contain_text(f"Why {number}?")
        with slide_show.presenting(notebook):
            page.keyboard.press("Space")
            page.locator(".rc-next:visible").click()
            question.get_by_text("Show").click()
            expect(question.get_by_text("Since 2.")).to_be_in_viewport()
            lab = web.Lab(page.locator(".rc-lab"))
            lab.control("a").locator("input").click(click_count=3)
            page.keyboard.type("3\n")
            expect(lab.reading_element).to_contain_text("Period 8", timeout=30_000)
            assert [cell["index"] for cell in slide_show.inspect(page)] == [2, 3]
            question.click(position={"x": 5, "y": 5})
            page.keyboard.press("Space")
            assert [cell["index"] for cell in slide_show.inspect(page)] == [4]

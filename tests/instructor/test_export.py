"""`rngcourse export`, on a small made-up course and on the real one."""

import re
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import nbformat
import pytest
from accessibility import need_axe, violations
from browser import new_page
from bs4 import BeautifulSoup
from lab_parts import decoded, pixels
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from rngcourse import plots
from rngcourse.course.cli import main
from rngcourse.course.files import course_root, student_files
from rngcourse.instructor.export.folder import write_pages
from rngcourse.instructor.export.prose import to_html
from rngcourse.instructor.export.site import make_site


def write(path, *cells):
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells), path)


def soup(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def check_links(folder):
    """Every link arrives, and every page can be reached from the index."""
    pages = {path.resolve(): soup(path) for path in folder.rglob("*.html")}
    for path, page in pages.items():
        for link in page.select("a[href]"):
            url = urlsplit(link["href"])
            if not url.scheme:
                target = pages[(path.parent / unquote(url.path)).resolve()]
                assert not url.fragment or target.find(id=unquote(url.fragment)), (path, url)
    index = (folder / "index.html").resolve()
    assert {index, *(index.parent / unquote(a["href"]) for a in pages[index]("a"))} == set(pages)


@pytest.fixture
def course(tmp_path, monkeypatch):
    root = tmp_path / "course"
    (root / "notebooks/source").mkdir(parents=True)
    (root / "notebooks/source/01_a.md").touch()
    (root / "notebooks/glossary.md").write_text("# Glossary\n\n## Año cero\n", "utf-8")
    lesson = "[term](glossary.md#año-cero) and [the answers](../solutions/01_a.ipynb)."
    write(root / "notebooks/01_a.ipynb", "# 1. A", lesson)
    links = "[The lesson](../notebooks/01_a.ipynb) · [The solutions](../solutions/01_a.ipynb)"
    write(root / "exercises/01_a.ipynb", "# Exercises", links)
    write(root / "solutions/01_a.ipynb", "# Solutions", "The answer is 42.")
    monkeypatch.chdir(root)
    return root


@pytest.fixture
def out(course):
    return course.parent / "año 2" / "handouts"


def export(folder, *options):
    return main(["export", str(folder), *options])


def test_exporting_again_without_solutions_leaves_no_trace_of_them(out, capsys):
    assert export(out, "--solutions") == 0
    assert "The answer is 42." in soup(out / "solutions/01_a.html").text
    check_links(out)
    assert export(out) == 0
    check_links(out)
    assert not (out / "solutions").exists()
    assert soup(out / "exercises/01_a.html").p.text == "The lesson"
    assert soup(out / "notebooks/01_a.html").p.text == "term and the answers."
    assert soup(out / "notebooks/01_a.html").p.a["href"] == "glossary.html#A%C3%B1o-cero"
    assert capsys.readouterr().err == ""
    export(out.parent / "fresh")
    assert contents(out) == contents(out.parent / "fresh")


def test_other_files_are_kept_even_a_copy_of_a_page(out):
    export(out, "--solutions")
    mine = {"notes.txt": b"mine", "solutions/copy.html": (out / "solutions/01_a.html").read_bytes()}
    for name, content in mine.items():
        (out / name).write_bytes(content)
    assert export(out) == 0
    assert mine.items() <= contents(out).items()
    assert not (out / "solutions/01_a.html").exists()


@pytest.mark.parametrize("name", ["index.html", "notebooks/01_a.html", "exercises"])
def test_a_file_in_the_way_stops_the_export(out, name, capsys):
    (out / name).parent.mkdir(parents=True)
    (out / name).write_bytes(b"mine")
    assert export(out) == 1
    assert Path(name).name in capsys.readouterr().err
    assert contents(out) == {name: b"mine"}


def test_every_faulty_source_is_named_and_the_old_pages_stay(course, out, capsys):
    export(out)
    before = contents(out)
    write(course / "notebooks/02_b.ipynb", r"$\nosuchcommand$")
    (course / "notebooks/03_c.ipynb").write_text("{", "utf-8")
    assert export(out) == 1
    message = capsys.readouterr().err
    assert r"notebooks/02_b.ipynb: the formula $\nosuchcommand$" in message
    assert "notebooks/03_c.ipynb: it is not a readable notebook" in message
    assert contents(out) == before


def test_a_link_to_nothing_is_reported_and_a_data_file_travels(course, out, capsys):
    (course / "notebooks/data").mkdir()
    (course / "notebooks/data/u.txt").write_bytes(b"0.5")
    write(course / "notebooks/02_b.ipynb", "[*gone*](09_z.ipynb) [data](data/u.txt) [x](#Nowhere)")
    assert export(out) == 0
    message = capsys.readouterr().err
    assert "09_z.ipynb" in message and "#Nowhere" in message
    check_links(out)
    page = soup(out / "notebooks/02_b.html")
    assert page.p.text == "gone data x"
    assert page.find(download="u.txt")["href"] == "data:text/plain;base64,MC41"


def test_a_lab_is_its_picture_and_reading_and_text_shows_as_typed(course, out):
    data = {
        "application/vnd.jupyter.widget-view+json": {"model_id": "0"},
        "image/png": "AAAA",
        "text/plain": "Lab: a plot\nPeriod 4 < 16, for $5 or $6.",
    }
    about = {"rngcourse": {"lab": True}, "image/png": {"alt": 'A "plot"'}}
    outputs = [new_output("display_data", data, metadata=about), new_output("stream", text="<b>")]
    write(course / "notebooks/02_b.ipynb", new_code_cell("lab", outputs=outputs))
    export(out)
    page = soup(out / "notebooks/02_b.html")
    assert page.img["alt"] == 'A "plot"'
    assert page.figcaption.text.startswith("Period 4 < 16, for $5 or $6.")
    assert page.select_one("pre.output").text == "<b>"


@pytest.mark.parametrize(
    ("markdown", "formulas"),
    [
        ("$a_1 * b_2 * c$ and $x<y$", ["a_1 * b_2 * c", "x<y"]),
        ("| A | B |\n|---|---|\n| $|x|$ | 1 |", ["|x|"]),
        ("<details><summary>Why $m$?</summary>$n$</details>", ["m", "n"]),
        ("> $$a\n> = b$$", ["a\n = b"]),
        ("`$a$` costs \\$1 or \\$2\n\n```python\n'$b$'\n```", []),
        ("$$x \\tag{1}$$", ["x \\qquad\\text{(1)}"]),
        ("$5\n\nor $6", []),
    ],
)
def test_formulas_are_found_where_jupyterlab_finds_them(markdown, formulas):
    page = BeautifulSoup(to_html(markdown), "html.parser")
    assert [tex.text for tex in page.select("math annotation")] == formulas


def test_a_picture_comes_as_its_panels_and_hidden_code_stays_folded(tmp_path):
    picture = plots.Picture((1, 2), alt="Two panels")
    image, about = picture.stored()
    about["caption"] = "Press Shift+Enter."
    shown = new_output("display_data", {"image/png": image}, metadata={"image/png": about})
    hidden = new_code_cell("stamp = 1", metadata={"jupyter": {"source_hidden": True}})
    write(tmp_path / "notebooks/01_a.ipynb", "# One", hidden, new_code_cell("p", outputs=[shown]))
    text = make_site(tmp_path, solutions=False).pages["notebooks/01_a.html"]
    page = BeautifulSoup(text, "html.parser")
    assert [(i["width"], i["alt"]) for i in page("img")] == [("320", "Two panels"), ("640", "")]
    assert [pixels(decoded(i["src"])).shape[1] for i in page("img")] == [640, 1280]
    assert "stamp" in page.details.text
    assert "Shift+Enter" not in text


def test_pages_link_to_the_live_notebook_only_as_part_of_a_site(tmp_path):
    write(tmp_path / "notebooks/01_a b.ipynb", "# One")
    alone = make_site(tmp_path, solutions=False).pages
    assert not any("open the live" in page.lower() for page in alone.values())

    pages = make_site(tmp_path, solutions=False, live="../lab/index.html").pages
    link = BeautifulSoup(pages["notebooks/01_a b.html"], "html.parser").select_one("a.live")
    arrives = urljoin("https://example.org/course/read/notebooks/01.html", link["href"])
    assert arrives == "https://example.org/course/lab/index.html?path=notebooks/01_a%20b.ipynb"
    assert 'href="../lab/index.html"' in pages["index.html"]


@pytest.fixture(scope="module")
def site():
    return make_site(course_root(), solutions=True)


@pytest.fixture(scope="module")
def handouts(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("handouts")
    write_pages(folder, site.pages)
    return folder


@pytest.mark.slow
def test_the_course_has_no_link_to_nothing(site):
    assert site.warnings == []


@pytest.mark.slow
def test_the_course_is_whole_linked_and_light(handouts):
    check_links(handouts)
    for name in student_files(course_root()):
        if name.endswith(".ipynb"):
            path = (handouts / name).with_suffix(".html")
            cells = nbformat.read(course_root() / name, 4).cells
            outputs = [output for cell in cells for output in cell.get("outputs", [])]
            pictures = [figure.img for figure in soup(path).select("figure")]
            assert len(pictures) == sum("image/png" in o.get("data", {}) for o in outputs), name
            assert all(p["alt"] and not p["alt"].startswith("<Figure") for p in pictures), name
            assert path.stat().st_size < 1_000_000, name


_FAULTS = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    const tex = formula => formula.querySelector("annotation").textContent;
    const faults = [
        ...all("math").filter(m => !m.getBoundingClientRect().width || !m.checkVisibility()
            || m.querySelector("merror")).map(m => `not drawn: ${tex(m)}`),
        ...all("math[display]").filter(m => m.scrollWidth > m.clientWidth + 2)
            .map(m => `too wide: ${tex(m)}`),
        ...all("img").filter(image => !image.naturalWidth).map(image => `broken: ${image.alt}`),
    ];
    if (document.documentElement.scrollWidth > innerWidth) faults.push("wider than the paper");
    all("math, pre, code, .output").forEach(element => element.remove());
    return [faults, document.querySelector("main").textContent];
}"""


def test_every_formula_is_drawn_on_paper_with_no_network(chromium, handouts):
    page = new_page(chromium, width=658)  # A4, less the margins
    page.emulate_media(media="print")
    refused, faults, formulas = [], [], 0
    page.route(re.compile("^(?!file:)"), lambda r: (refused.append(r.request.url), r.abort()))
    for path in sorted(handouts.rglob("*.html")):
        page.goto(path.as_uri())
        formulas += page.locator("math").count()
        found, prose = page.evaluate(_FAULTS)
        found += re.findall(r"\$[^$]+\$|\\[a-z]+|[\ue000\ue001]", prose)
        faults += [f"{path.relative_to(handouts)}: {fault}" for fault in found]
    page.close()
    assert not faults, "\n".join(faults)
    assert refused == []
    assert formulas > 100


def test_on_a_phone_no_page_overflows_and_axe_finds_nothing(chromium, handouts):
    need_axe()
    page = new_page(chromium, width=390)
    faults = []
    for path in sorted(handouts.rglob("*.html")):
        page.goto(path.as_uri())
        found = []
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            found.append("wider than the screen")
        # axe takes seconds over a page, and all have one template: try some of each kind.
        if path.name.startswith(("index", "00", "02")):
            page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
            found += violations(page)
        faults += [f"{path.relative_to(handouts)}: {fault}" for fault in found]
    page.close()
    assert not faults, "\n".join(faults)

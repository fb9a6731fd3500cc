"""Walk a notebook's slide show in the browser, and say what is wrong with each slide.

    python tests/slide_show.py [es] 09 [10 ...] FOLDER

does that for built lessons, and saves their slides in FOLDER, six to a picture.
"""

import io
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import browser as web
from PIL import Image

_NOTEBOOK = "window.jupyterapp.shell.currentWidget.content"

# Open the folds, wait for formulas and pictures, then measure everything on the screen.
_INSPECT = """async () => {
    const notebook = window.jupyterapp.shell.currentWidget.content;
    const shown = notebook.widgets.filter(cell => cell.hasClass("jp-deck-mod-onscreen"));
    const all = (cell, selector) => [...cell.node.querySelectorAll(selector)];
    const prose = cell => {
        const copy = cell.node.querySelector(".jp-RenderedMarkdown")?.cloneNode(true);
        copy?.querySelectorAll("code, mjx-container").forEach(part => part.remove());
        return copy?.textContent ?? "";
    };
    const ready = cell => cell.model.type === "markdown"
        ? all(cell, ".jp-RenderedMarkdown > *").length && !/[$].*[$]/s.test(prose(cell))
        : all(cell, ".cm-line").length && all(cell, "img").every(image => image.naturalWidth)
            && all(cell, ".rc-lab").every(lab => lab.querySelector(".rc-reading p"))
            && !cell.node.textContent.includes("Loading widget");
    const frame = () => new Promise(requestAnimationFrame);
    const limit = Date.now() + 60000;
    while (!shown.every(ready) && Date.now() < limit) await frame();
    for (const cell of shown) all(cell, "details:not(.rc-turn)").forEach(fold => fold.open = true);
    await frame();
    await document.fonts.ready;

    const scrolled = notebook.outerNode.scrollTop + notebook.node.scrollTop;
    return shown.map(cell => {
        const box = cell.node.getBoundingClientRect(), faults = [];
        const parts = all(cell, "p, li, pre, table, img, mjx-math, .cm-line, .rc-control");
        const boxes = parts.map(part => part.getBoundingClientRect()).filter(part => part.height);
        const below = Math.max(box.bottom, ...boxes.map(b => b.bottom)) + scrolled - innerHeight;
        const beyond = Math.max(
            box.right - innerWidth,
            ...boxes.map(b => Math.max(b.right - box.right, box.left - b.left)),
            ...all(cell, ".cm-scroller, .jp-OutputArea-output, pre, .rc-control")
                .map(part => part.scrollWidth - part.clientWidth));
        if (below > 1) faults.push(`ends ${Math.round(below)} px below the screen`);
        if (beyond > 4) faults.push(`is ${Math.round(beyond)} px too wide`);
        if (!ready(cell)) faults.push("was not rendered, or has a formula left as TeX");
        for (const error of all(cell, "mjx-merror, mjx-math mjx-mtext[style*='red']"))
            faults.push(`has a MathJax error: ${error.dataset.mjxError ?? "unknown command"}`);
        const outputs = cell.model.outputs?.toJSON() ?? [];
        const labs = outputs.filter(output => output.metadata?.rngcourse?.lab).length;
        if (labs !== all(cell, ".rc-lab").length) faults.push("has a lab that is not live");
        for (const picture of all(cell, ".rc-picture")) {
            const image = picture.querySelector("img") ?? picture;
            const {width, height} = image.getBoundingClientRect();
            const drawn = Math.min(width, height * image.naturalWidth / image.naturalHeight);
            const scale = drawn / 960 / (innerHeight / 720);
            if (scale < 0.85) faults.push(`shrinks its lab's picture to ${scale.toFixed(2)}`);
        }
        return {
            index: notebook.widgets.indexOf(cell),
            begins: cell.model.sharedModel.getSource().split("\\n")[0].slice(0, 60),
            height: box.height,
            questions: all(cell, ".rc-question").length,
            faults,
        };
    });
}"""


@contextmanager
def presenting(notebook):
    """Run the notebook and start its show at the first slide."""
    notebook.run_all()
    notebook.page.evaluate(f"{_NOTEBOOK}.activeCellIndex = 0")
    notebook.command("deck:start")
    try:
        notebook.page.wait_for_selector(".jp-Deck .jp-deck-mod-onscreen")
        notebook.page.evaluate(f"{_NOTEBOOK}.activeCell.node.focus()")
        yield
    finally:
        # The extension remembers an unfinished show, and would resume it in the next page.
        with notebook.page.expect_response(lambda r: "settings/jupyterlab-slideshow" in r.url):
            notebook.command("deck:stop")


def active_cell(page):
    return page.evaluate(f"{_NOTEBOOK}.activeCellIndex")


def inspect(page):
    """Return the cells on the screen: for each its index, first words, height and faults."""
    return page.evaluate(_INSPECT)


def walk(page):
    """Yield each slide's cells, once for each of its questions, until Space leads nowhere."""
    shown, place = None, None
    while place != active_cell(page):
        cells = inspect(page)
        if shown != (shown := [cell["index"] for cell in cells]):
            yield cells
            for _ in range(1, max(cell["questions"] for cell in cells)):
                page.locator(".jp-deck-mod-onscreen .rc-next:visible").click()
                yield inspect(page)
        place = active_cell(page)
        page.evaluate(f"{_NOTEBOOK}.activeCell.node.focus()")
        page.keyboard.press("Space")


def faults(name, slides):
    return [
        f"{name}, slide {number}: cell {cell['index'] + 1}, "
        f"which begins `{cell['begins']}`, {fault}"
        for number, cells in enumerate(slides, 1)
        for cell in cells
        for fault in [*cell["faults"], *(_too_empty(cells) if cell is cells[0] else [])]
    ]


def _too_empty(cells):
    return ["holds only a line or two"] if sum(cell["height"] for cell in cells) < 175 else []


def _save(screenshots, stem):
    for first in range(0, len(screenshots), 6):
        sheet = Image.new("RGB", (2 * 970, 3 * 550), "grey")
        for place, png in enumerate(screenshots[first : first + 6]):
            slide = Image.open(io.BytesIO(png)).resize((960, 540), Image.Resampling.LANCZOS)
            sheet.paste(slide, (place % 2 * 970 + 5, place // 2 * 550 + 5))
        sheet.save(f"{stem}-{first + 1:02}.png")


def main(numbers, folder):
    folder.mkdir(parents=True, exist_ok=True)
    language = "en" if numbers[0].isdecimal() else numbers.pop(0)
    with (
        tempfile.TemporaryDirectory() as work,
        web.serve(work, options=["--language", language]) as server,
        web.chromium() as chrome,
    ):
        for number in numbers:
            (lesson,) = server.folder.glob(f"notebooks/{number}_*.ipynb")
            slides, screenshots = [], []
            with web.open_notebook(chrome, server, f"notebooks/{lesson.name}") as notebook:
                with presenting(notebook):
                    for cells in walk(notebook.page):
                        slides.append(cells)
                        screenshots.append(notebook.page.screenshot(animations="disabled"))
                print(*faults(number, slides), *notebook.errors(), sep="\n")
            print(f"{number}: {len(slides)} screens", flush=True)
            _save(screenshots, folder / number)


if __name__ == "__main__":
    main(sys.argv[1:-1], Path(sys.argv[-1]))

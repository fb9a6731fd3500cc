"""The site in Chromium, on loopback: a first visit, its memory, and a slider's step.

The first live lab is timed against a bare JupyterLite that imports NumPy and pyplot, and the
slider against JupyterLab's. `RNGCOURSE_PYODIDE=FOLDER python benchmarks/first_visit.py [DIR]`
builds the site, in DIR if given. RNGCOURSE_SITE may name one that is already built.
"""

import gzip
import hashlib
import json
import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil
from lab_page import HERE, course, move, to_and_fro

import browser  # isort: skip (lab_page puts it on the path)
import static_site  # isort: skip
from rngcourse.course.files import FIRST_LESSON
from rngcourse.instructor.site import contents, engine, packages, pyodide, tools

STEPS = 40
NEXT_THREE = [
    "exercises/01_first_generators.ipynb",
    "notebooks/02_lcg.ipynb",
    "exercises/02_lcg.ipynb",
]


def slider_step(notebook):
    lab = notebook.lab(0)
    lab.wait_until_live()
    return median(move(lab.element, ".rc-control-a", to_and_fro(range(137, 148), STEPS)))


def browser_memory():
    """Return the gigabytes that the browser holds, counting shared pages once where possible."""
    time.sleep(5)  # a stopped Python's memory comes back a little later
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if "chrom" in process.name().lower():
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.uss)
    return total / 1e9


def first_visit(folder):
    served, found = [], {}
    with static_site.host(folder, served) as address, browser.chromium() as chromium:
        notebook = static_site.SiteNotebook(browser.new_page(chromium))
        start = time.perf_counter()
        notebook.page.goto(address, wait_until="commit")
        notebook.page.frame_locator("#rc-preview").locator("figure img").first.wait_for(
            state="attached"
        )
        found["readable"] = time.perf_counter() - start
        notebook.page.locator(".rc-lab img[data-ratio]").first.wait_for(state="attached")
        found["live"] = time.perf_counter() - start
        found["sent"] = sum(len(gzip.compress(file.read_bytes(), 6)) for file in served) / 1e6
        found["one"] = browser_memory()
        notebook.page.evaluate(f"() => {{ {(HERE / 'sliders.js').read_text(encoding='utf-8')} }}")
        found["step"] = slider_step(notebook)
        for path in NEXT_THREE:
            notebook.command("docmanager:open", path=path)
            notebook.wait_until_open(path)
        found["four"] = browser_memory()
        assert notebook.errors() == []
    return found


def bare_site(site):
    """Build JupyterLite with nothing of the course's, and Pyodide as it comes."""
    options = {"pyodideUrl": "./pyodide/pyodide.js", "disablePyPIFallback": True}
    engine.build_lite(site, [tools.installed_extension()], options)
    source = pyodide.Distribution(static_site.PYODIDE)
    (site / "pyodide").mkdir()
    needed = source.needed_by("micropip", "ssl", "sqlite3", "ipython", "jedi", "matplotlib")
    for name in [
        *pyodide.RUNTIME,
        pyodide.LOCK,
        *(entry["file_name"] for entry in needed.values()),
    ]:
        (site / "pyodide" / name).write_bytes(source.read(name))
    # The kernel would fetch this one package from the index.
    comm = packages.download(site.parent / "wheels")["comm"]
    shutil.copy(comm, site / "pyodide")
    lock = json.loads(source.read(pyodide.LOCK))
    lock["packages"]["comm"] = lock["packages"]["six"] | {
        "name": "comm",
        "version": comm.name.split("-")[1],
        "file_name": comm.name,
        "sha256": hashlib.sha256(comm.read_bytes()).hexdigest(),
        "imports": ["comm"],
    }
    (site / "pyodide" / pyodide.LOCK).write_text(json.dumps(lock), encoding="utf-8")
    (site / "files").mkdir()
    kernel = {"name": "python", "display_name": "Python", "language": "python"}
    notebook = {"cells": [], "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    (site / "files/bare.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    contents.write_listings(site)


def bare_start(site):
    with static_site.host(site) as address, browser.chromium() as chromium:
        start = time.perf_counter()
        with static_site.visit(chromium, address, "bare.ipynb") as notebook:
            said = notebook.execute("import numpy, matplotlib.pyplot")
            assert not [output for output in said if "evalue" in output]
            return time.perf_counter() - start


def main(arguments):
    if reason := static_site.lacking():
        sys.exit(reason)
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary).resolve()
        folder = os.environ.get("RNGCOURSE_SITE")
        if not folder:
            folder = Path(arguments[0]).resolve() if arguments else scratch / "site"
            static_site.build(folder)
        bare_site(scratch / "bare")
        ours, bare = first_visit(folder), bare_start(scratch / "bare")
    with course() as run, run(FIRST_LESSON) as notebook:
        native = slider_step(notebook)
    live, one, four, step = (ours[name] for name in ("live", "one", "four", "step"))
    rows = [
        ("text and pictures to read (s)", ours["readable"], 5),
        (f"first live lab, {live:.1f} s against a bare site's {bare:.1f}", live / bare, 1.25),
        (f"memory after four notebooks, {four:.2f} GB against {one:.2f}", four / one, 1.6),
        ("first visit, each file gzipped (MB)", ours["sent"], 40),
        (f"slider step, {step:.0f} ms against JupyterLab's {native:.0f}", step / native, 2),
    ]
    for what, value, target in rows:
        print(f"{what:<56} {value:6.2f}  (at most {target})")
    return int(any(value > target for _, value, target in rows))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

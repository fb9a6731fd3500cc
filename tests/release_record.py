"""Record what a release promises, for tests/release to hold every later commit to it.

    python tests/release_record.py tests/release/COMMIT

Run it in a checkout of that commit, with the `dev` and `site` extras, Chromium, and
RNGCOURSE_PYODIDE set as docs/site.md says. It uses only what is public.
"""

import importlib
import inspect
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
import numpy as np
import openpyxl
import static_site
from browser import chromium
from scipy import stats

import rngcourse as rc
from rngcourse.checks import Checker, authoring

COURSE_NAMES = {"rc": rc, "Checker": Checker, "authoring": authoring}
VARIANT = "2027"
ROOT = Path(rc.__file__).parents[1]
PACKAGES = ["", ".checks", ".checks.authoring", ".checks.judge", ".plots", ".quality", ".sampling"]
COMMANDS = ["battery", "build", "doctor", "export", "grade", "lab", "marks", "site"]

U = "rc.generator('pcg64', 5).random(600)"
TABLE = "[1, 2, 3], [0.35, 0.4, 0.25]"
GENERATORS = [
    "rc.LCG(1103515245, 12345, 2**30, 0)",
    "rc.LCG(437799614237992725, 3, 2**61 - 1, 7)",
    "rc.MiddleSquare(4122)",
    "rc.Lehmer(4122, 76)",
    "rc.MiddleProduct(7560, 9718)",
    "rc.Shuffled(rc.LCG(16807, 0, 2**31 - 1, 1), 32)",
    *(f"rc.LaggedFibonacci(7, op={op!r})" for op in ["+", "-", "*", "xor"]),
    "rc.Xorshift32(7)",
    "rc.Xorshift64(7)",
    "rc.Xoroshiro128Plus(7, 8)",
    "rc.PCG32(7)",
    "rc.PCG32(7, 3)",
]
SAMPLERS = {
    "alias": f"{TABLE}, 5",
    "ball": "[0.5, 0.5], 0.4, 5",
    "binomial": "6, 0.4, 5",
    "box_muller": "5",
    "conditionals": "[np.sqrt, lambda u, y: u * y], 3",
    "continuous_mixture": "stats.expon(), lambda u, y: u * y, 5",
    "convolution": "3",
    "discrete": f"{TABLE}, 5",
    "discrete_rejection": f"{TABLE}, 5",
    "erlang": "3, 5, rate=2",
    "exponential": "5, mean=5",
    "geometric": "0.2, 5",
    "independent": "[stats.norm(), np.sqrt], 3",
    "inversion": "stats.norm(), 5",
    "metropolis": "stats.norm(), 5, start=0, step=2",
    "mixture": "[stats.norm(), stats.expon()], [0.4, 0.6], 5",
    "monte_carlo": "np.hypot, 5, dimensions=2",
    "multivariate_normal": "[0, 1], [[1, 0.6], [0.6, 2]], 3",
    "normal_rejection": "5",
    "numerical_inversion": "stats.gamma(3), 5",
    "poisson": "4, 5",
    "polar": "5",
    "queue": f"0.4, ({TABLE}), 5",
    "ramp": "0, 2, 5",
    "rejection": "stats.beta(2, 4), 5, support=(0, 1), bound=2.2",
    "triangular": "2, 3, 6, 5",
    "two_digit": f"{TABLE}, 5",
    "uniform": "2, 6, 5",
    "weibull": "2, 3, 5",
}
TESTS = [
    *["autocorrelation", "chi_square", "ks", "moments", "runs", "serial"],
    *["birthday_spacings", "gap", "linear_complexity", "poker", "variance"],
]
RESULTS = [
    *GENERATORS,
    *(f"rc.sampling.{name}({arguments}, rng=7)" for name, arguments in SAMPLERS.items()),
    *(f"rc.quality.{name}({U})" for name in [*TESTS, "battery"]),
    "rc.quality.repeated(rc.quality.ks, rc.generator('pcg64'), 20)",
    "rc.sampling.estimate([1, 2, 4])",
    "rc.sampling.estimate([1, 2, 4]).running()",
    "rc.LCG(5, 1, 8, 0).cycle()",
    "rc.hull_dobell(5, 1, 8)",
    "rc.hull_dobell(5, 1, 8).conditions[0]",
    "rc.spectral_test(137, 256)",
    "rc.labs.lcg()",
    "rc.plots.Picture(1)",
    "rc.plots.Picture(1)[0]",
    "Checker('02')",
    "authoring.Lesson('02')",
    "authoring.Pick(None)",
]


def evaluate(expression):
    return eval(expression, {"np": np, "stats": stats, **COURSE_NAMES})


def parameters(thing):
    """Write each parameter as `name`, `name=default` or, if only by keyword, `*name=default`."""
    if not (inspect.isroutine(thing) or inspect.isclass(thing)):
        return None
    try:
        found = inspect.signature(thing).parameters.values()
    except ValueError:  # built in, such as a tuple's count
        return None
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "...", "VAR_KEYWORD": "**"}
    return [
        marks.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in found
    ]


def members(thing, names=None):
    names = names or [name for name in dir(thing) if not name.startswith("_")]
    return {name: parameters(getattr(thing, name)) for name in names}


def names():
    found = {}
    for package in [f"rngcourse{name}" for name in PACKAGES]:
        module = importlib.import_module(package)
        found[package] = members(module, module.__all__)
    found["rngcourse.labs"] = members(rc.labs, rc.labs.__all__)
    for path in re.findall(r"from (\S+) import (figures)\b", json.dumps(lessons())):
        module = importlib.import_module(".".join(path))
        own = [n for n, f in vars(module).items() if inspect.getmodule(f) is module and n[0] != "_"]
        found[".".join(path)] = members(module, own)
    return found


def objects():
    return {expression: members(evaluate(expression)) for expression in RESULTS}


def values():
    catalogue = re.findall(r"\w+", _refusal(rc.generator, "?").partition("Choose")[2])
    made = [f"rc.generator({n!r}, {s})" for n in catalogue if n != "or" for s in (1, 2027)]
    streams = [*GENERATORS, *made]
    samples = [
        f"rc.sampling.{name}({arguments}, rng={rng}).values"
        for name, arguments in SAMPLERS.items()
        for rng in ("7", "rc.generator('minstd', 2027)")
    ]
    expressions = [
        *(f"{g}.raw(1000)[[0, 1, 2, 999]]" for g in streams),
        *(f"{g}.advance(40).random(2)" for g in streams),
        *samples,
        *(f"rc.quality.{name}({U}).pvalue" for name in TESTS),
        *(f"rc.quality.{name}({U}, alpha=0.05).critical" for name in TESTS),
        f"rc.quality.runs({U}, about=0.5).pvalue",
        "[r.pvalue for r in rc.quality.battery(rc.generator('minstd')).results]",
        "[r.pvalue for r in rc.quality.battery(rc.generator('pcg64'), deep=True).results]",
    ]
    return {e: np.ravel(evaluate(e)).tolist() for e in expressions}


def labs():
    found = {}
    for name, make in rc.labs.ALL.items():
        lab = make()
        start, presets = lab.values, {}
        for preset in _preset_names(lab):
            lab.set(preset=preset)
            presets[preset] = {k: v for k, v in lab.values.items() if v != start[k]}
        controls = re.findall(r"\w+", _refusal(lab.set, nothing=0).partition("It has")[2])
        found[name] = {
            "values": start,
            "buttons": [control for control in controls if control not in [*start, "and"]],
            "presets": presets,
        }
    return found


def _preset_names(lab):
    return list(lab._state.presets)


def _refusal(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except (TypeError, ValueError) as error:
        return str(error)
    raise AssertionError(f"{function} accepted nonsense")


def lessons():
    return {
        path.stem: [
            {"code": cell.source, "raises": "raises-exception" in cell.metadata.get("tags", [])}
            for cell in nbformat.read(path, 4).cells
            if cell.cell_type == "code"
        ]
        for path in sorted(ROOT.glob("notebooks/*.ipynb"))
    }


def flags():
    return {c: sorted(set(re.findall(r"--[a-z-]+", _run(c, "--help")))) for c in COMMANDS}


def _run(*words):
    line = [sys.executable, "-m", "rngcourse", *map(str, words)]
    return subprocess.run(line, cwd=ROOT, check=True, capture_output=True, text=True).stdout


def _answered(edition, name):
    """The exercise notebook with each of the solutions' answers typed in."""
    sheet, solved = (nbformat.read(edition / f / name, 4) for f in ("exercises", "solutions"))
    answers = {c.metadata.get("nbgrader", {}).get("grade_id"): c.source for c in solved.cells}
    for cell in sheet.cells:
        if cell.metadata.get("nbgrader", {}).get("solution"):
            cell.source = answers[cell.metadata.nbgrader.grade_id]
    return sheet


def record_answers(folder, scratch):
    _run("build", "--variant", VARIANT, "--out", scratch / "edition")
    for student, edition in [("standard", ROOT), ("variant", scratch / "edition")]:
        (scratch / "answered" / student).mkdir(parents=True)
        for path in sorted(edition.glob("exercises/*.ipynb")):
            sheet = _answered(edition, path.name)
            nbformat.write(sheet, scratch / "answered" / student / path.name)
    _run("grade", scratch / "answered", "--out", scratch / "graded", "--timeout", 300)
    shutil.make_archive(folder / "answered", "zip", scratch / "answered")
    for name in ("marks.csv", "written.csv"):
        shutil.copy(scratch / "graded" / name, folder)


def record_workspace(folder, scratch):
    """Keep the record, two files that were never touched and one that was answered."""
    workspace = scratch / "workspace"
    _run("lab", workspace, "--copy-only")
    nbformat.write(_answered(ROOT, "02_lcg.ipynb"), workspace / "exercises/02_lcg.ipynb")
    kept = [".rngcourse.json", "exercises/02_lcg.ipynb", "exercises/03_period.ipynb"]
    for path in list(workspace.rglob("*.*")):
        if path.relative_to(workspace).as_posix() not in [*kept, "notebooks/glossary.md"]:
            path.unlink()
    shutil.make_archive(folder / "workspace", "zip", workspace)


def record_graded(folder, scratch):
    """Keep three students' sheets, and their graded folder with marks and comments typed in."""
    work = scratch / "marked"
    for student, name in [("student one", 81), ("student two", 82), ("student three", 83)]:
        sheet = _answered(ROOT, "02_lcg.ipynb")
        if name == 82:
            sheet.cells[_position(sheet, "steps-answer")].source = "x = [1, 2, 3]"
        place = work / "submissions" / f"{student}_{name}_assignsubmission_file"
        place.mkdir(parents=True)
        nbformat.write(sheet, place / "02_lcg.ipynb")
    _run("grade", work / "submissions", "--out", work / "graded")
    book = openpyxl.load_workbook(work / "graded/marks.xlsx")
    _type(book["Marks"], "student two", {"2.1": 0.5, "Comment": "Half a mark for the method."})
    _type(book["Written"], "student one", {"Mark": 2, "Comment": "Clear and complete."})
    _type(book["Written"], "student two", {"Mark": 1.5, "Comment": "Say why it repeats."})
    book.save(work / "graded/marks.xlsx")
    _run("marks", work / "graded")
    # This one is typed after the last command, so only the workbook knows of it.
    book = openpyxl.load_workbook(work / "graded/marks.xlsx")
    _type(book["Written"], "student three", {"Mark": 1, "Comment": "Give an example."})
    book.save(work / "graded/marks.xlsx")
    shutil.make_archive(folder / "marked", "zip", work)
    _run("marks", work / "graded")
    shutil.copy(work / "graded/marks.csv", folder / "marked.csv")


def _position(sheet, name):
    return [cell.metadata.get("nbgrader", {}).get("grade_id") for cell in sheet.cells].index(name)


def _type(sheet, student, values):
    headings = [cell.value for cell in sheet[1]]
    for row in sheet.iter_rows(min_row=2):
        if row[0].value == student:
            for heading, value in values.items():
                row[headings.index(heading)].value = value


def record_browser(folder, scratch):
    """Keep all that a browser stores once a student has typed one answer into the site."""
    static_site.build(scratch / "site")
    name = "exercises/02_lcg.ipynb"
    sheet = _answered(ROOT, "02_lcg.ipynb")
    cell = _position(sheet, "steps-answer")
    with static_site.host(scratch / "site") as address, chromium() as browser:
        student = static_site.visit(browser, address, name)
        student.set_cell(cell, sheet.cells[cell].source)
        student.wait_until_saved()
        (stored,) = student.page.context.storage_state(indexed_db=True)["origins"]
    kept = {"prefix": static_site.PREFIX, "path": name, "answer": sheet.cells[cell].source}
    kept |= {key: stored[key] for key in ("localStorage", "indexedDB")}
    (folder / "browser.json").write_text(_one_entry_a_line(kept), encoding="utf-8")


def _one_entry_a_line(content):
    lines = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in content.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    target.mkdir(parents=True, exist_ok=True)
    for part in (names, objects, values, labs, lessons, flags):
        (target / f"{part.__name__}.json").write_text(_one_entry_a_line(part()), encoding="utf-8")
    with tempfile.TemporaryDirectory() as temporary:
        record_workspace(target, Path(temporary))
        record_graded(target, Path(temporary))
        record_browser(target, Path(temporary))
        record_answers(target, Path(temporary))

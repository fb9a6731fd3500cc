import ast
import graphlib
import subprocess
import sys
from pathlib import Path


def libraries_loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    return {name.partition(".")[0] for name in done.stdout.split()}


def test_importing_the_package_loads_no_slow_library():
    loaded = libraries_loaded_by("import rngcourse")
    assert "rngcourse" in loaded
    assert not loaded & {"scipy", "sympy", "matplotlib", "ipywidgets"}


def test_the_mathematics_needs_no_pictures_or_widgets():
    loaded = libraries_loaded_by(
        """
import importlib, pkgutil
for part in ["generators", "theory", "reading", "quality", "sampling"]:
    package = importlib.import_module(f"rngcourse.{part}")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
"""
    )
    assert "numpy" in loaded
    assert not loaded & {"matplotlib", "ipywidgets"}


LAYERS = [
    {"_arrays", "_display", "_inputs", "_language", "_words"},
    {"theory"},
    {"generators"},
    {"reading"},
    {"quality", "sampling"},
    {"plots"},
    {"checks", "labs"},
    {"lessons"},
    {"course"},
    {"instructor"},
    {"__init__", "__main__"},
]


def imports_within_the_package():
    """Map each module to those that it imports, at any depth of its code."""
    root = Path(__file__).parents[1] / "rngcourse"
    files = {path.relative_to(root).with_suffix("").parts: path for path in root.rglob("*.py")}

    def module(parts):
        return next((name for name in (parts, (*parts, "__init__")) if name in files), None)

    graph = {name: set() for name in files}
    for name, path in files.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = (*name[: -node.level], *filter(None, (node.module or "").split(".")))
                graph[name] |= {module((*base, a.name)) or module(base) for a in node.names}
    return graph


def test_imports_run_one_way_and_no_lesson_imports_another():
    layer = {part: height for height, parts in enumerate(LAYERS) for part in parts}
    finder = ("lessons", "__init__")  # lists the lessons' files without importing any
    graph = imports_within_the_package()
    for name, imported in graph.items():
        # The command line finds its commands by name, so they stand above every part.
        height = len(LAYERS) if name[1:2] == ("commands",) else layer[name[0]]
        for other in imported - {finder}:
            assert layer[other[0]] <= height, (name, other)
            if name[0] == other[0] == "lessons":
                assert name[1] == other[1], (name, other)
    graphlib.TopologicalSorter(graph).prepare()  # raises on a circle


def test_a_lesson_enters_each_part_by_its_door_or_its_authoring_module():
    for name, imported in imports_within_the_package().items():
        if name[0] == "lessons":
            outside = {other for other in imported if other[0] not in {"lessons", *LAYERS[0]}}
            inner = {other for other in outside if other[1:] not in [("__init__",), ("authoring",)]}
            assert not inner, name

"""Find the usual reasons why a lab shows no controls, or controls that do nothing.

Jupyter is imported inside each check, because a missing Jupyter is one of the things to report.
"""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from .._language import tr
from .._words import listed
from .errors import CourseError
from .files import FIRST_LESSON, course_root

_MODULES = ["ipykernel", "ipywidgets", "jupyterlab", "matplotlib", "numpy", "PIL", "scipy", "sympy"]
_OLDEST = {"ipywidgets": (7, 7), "jupyterlab": (4,)}
_WIDGETS = "@jupyter-widgets/jupyterlab-manager"
_THIS_PYTHON = f'"{sys.executable}"' if " " in sys.executable else sys.executable

# Run by the Python under examination, which may be old and may lack this package.
_PROBE = """
import importlib, json, sys
sys.path = [entry for entry in sys.path if entry]
sys.modules["rfc3987_syntax"] = None  # optional, and slow to import
found = {"prefix": sys.prefix, "versions": {}, "broken": {}}
for name in sys.argv[1:]:
    try:
        found["versions"][name] = str(getattr(importlib.import_module(name), "__version__", ""))
    except Exception as error:
        found["broken"][name] = "%s: %s" % (type(error).__name__, error)
print("\\n" + json.dumps(found))
"""


@dataclass(frozen=True)
class Finding:
    level: Literal["ok", "note", "problem"]
    text: str
    remedy: str = ""


@dataclass(frozen=True)
class _Python:
    prefix: str
    versions: dict[str, str]
    broken: dict[str, str]


def examine() -> Iterator[Finding]:
    """Run every check that the installed packages allow."""
    yield _notebooks()
    own = _probe(sys.executable, _MODULES)
    yield from _packages(own)
    if own and "jupyterlab" in own.versions:
        for check in (_widget_extension, _kernel, _saving):
            try:
                yield check()
            except Exception as error:
                cause = f"{type(error).__name__}: {error}"
                command = f"{_THIS_PYTHON} -m jupyter --paths"
                yield Finding(
                    "problem",
                    tr("Jupyter cannot read its own set-up ({cause}).", cause=cause),
                    tr("Look for a damaged file under: {command}", command=command),
                )
    yield from _other_jupyter()


def _probe(python: str, modules: list[str]) -> _Python | None:
    try:
        done = subprocess.run([python, "-c", _PROBE, *modules], capture_output=True, timeout=300)
        return _Python(**json.loads(done.stdout.splitlines()[-1]))
    except (OSError, subprocess.TimeoutExpired, ValueError, IndexError, TypeError):
        return None


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)))


def _pip(arguments: str) -> str:
    return _run(f"pip install {arguments}")


def _run(module_and_arguments: str) -> str:
    command = f"{_THIS_PYTHON} -m {module_and_arguments}"
    return tr("Run: {command}", command=command)


def _notebooks() -> Finding:
    try:
        root = course_root()
    except CourseError:
        root = None
    if root and (root / FIRST_LESSON).is_file():
        return Finding("ok", tr("The course's notebooks are in {root}.", root=root))
    return Finding(
        "problem", tr("The course's notebooks are missing."), tr("Install the course again.")
    )


def _packages(own: _Python | None) -> Iterator[Finding]:
    if own is None:
        yield Finding(
            "problem",
            tr("Python stopped while importing the course's libraries."),
            tr("Install the course into a new environment."),
        )
        return
    for module, error in own.broken.items():
        package = "pillow" if module == "PIL" else module
        again = "--force-reinstall " if find_spec(module) else ""
        yield Finding(
            "problem",
            tr("{package} does not import ({error}).", package=package, error=error),
            _pip(again + package),
        )
    old = [
        name
        for name, least in _OLDEST.items()
        if name in own.versions and _numbers(own.versions[name]) < least
    ]
    for name in old:
        version = own.versions[name]
        yield Finding(
            "problem",
            tr("{name} {version} is too old.", name=name, version=version),
            _pip(f"-U {name}"),
        )
    if not own.broken and not old:
        lab, widgets = own.versions["jupyterlab"], own.versions["ipywidgets"]
        yield Finding(
            "ok",
            tr(
                "The libraries import: JupyterLab {lab}, ipywidgets {widgets}.",
                lab=lab,
                widgets=widgets,
            ),
        )


def _widget_extension() -> Finding:
    from jupyter_core.paths import jupyter_path
    from jupyterlab.commands import get_app_dir
    from jupyterlab_server.config import get_federated_extensions, get_page_config

    folders = jupyter_path("labextensions")
    extension = get_federated_extensions(folders).get(_WIDGETS)
    if extension is None:
        return Finding(
            "problem",
            tr("JupyterLab has no widget extension, so a lab cannot show its controls."),
            _pip("--force-reinstall jupyterlab_widgets"),
        )
    version, place = extension["version"], Path(extension["ext_path"])
    if _numbers(version) < (5,):
        return Finding(
            "problem",
            tr(
                "The widget extension in {place} is version {version}, too old for JupyterLab 4.",
                place=place,
                version=version,
            ),
            tr("Delete that folder.") + " " + _pip("--force-reinstall jupyterlab_widgets"),
        )
    page = get_page_config(folders, str(Path(get_app_dir()) / "settings"))
    for name in page.get("disabledExtensions", []):
        if name.partition(":")[0] == _WIDGETS:
            return Finding(
                "problem",
                tr("The widget extension is switched off."),
                _run(f"jupyter labextension enable {name}"),
            )
    return Finding(
        "ok", tr("The widget extension {version} is installed and switched on.", version=version)
    )


def _kernel() -> Finding:
    from jupyter_client.kernelspec import KernelSpecManager

    spec = KernelSpecManager().get_kernel_spec("python3")
    python = spec.argv[0]
    major, minor = sys.version_info[:2]
    if python in ("python", f"python{major}", f"python{major}.{minor}"):
        python = sys.executable  # as Jupyter itself reads these names
    kernel = _probe(python, ["ipykernel", "ipywidgets", "rngcourse"])
    if kernel and Path(kernel.prefix).resolve() == Path(sys.prefix).resolve():
        return Finding("ok", tr("The python3 kernel runs in this environment."))

    folder = spec.resource_dir
    scope = "--sys-prefix" if Path(folder).is_relative_to(sys.prefix) else "--user"
    command = f"{_THIS_PYTHON} -m ipykernel install {scope}"
    remedy = tr(
        "Start the course with `rngcourse lab`, which always uses this environment. "
        "For plain `jupyter lab`, delete that folder or run: {command}",
        command=command,
    )
    if kernel is None:
        text = tr(
            "The python3 kernel, set in {folder}, runs {python}, which does not start as a Python.",
            folder=folder,
            python=python,
        )
        return Finding("problem", text, remedy)
    lacks = list(kernel.broken)
    if _numbers(kernel.versions.get("ipywidgets", "8")) < _OLDEST["ipywidgets"]:
        lacks.append(tr("ipywidgets 7.7 or later"))
    if lacks:
        packages = listed(lacks)
        text = tr(
            "The python3 kernel, set in {folder}, runs {python}, in another environment, "
            "which lacks {packages}.",
            folder=folder,
            python=python,
            packages=packages,
        )
        return Finding("problem", text, remedy)
    text = tr(
        "The python3 kernel, set in {folder}, runs {python}, in another environment "
        "that also has the course.",
        folder=folder,
        python=python,
    )
    return Finding("note", text, remedy)


def _saving() -> Finding:
    from jupyter_core.paths import jupyter_config_path
    from jupyter_server.extension.config import ExtensionConfigManager

    name = "rngcourse.course.server"
    config = ExtensionConfigManager(read_config_path=jupyter_config_path())
    if config.get_jpserver_extensions().get(name):
        return Finding("ok", tr("Saved notebooks keep each lab's picture."))
    return Finding(
        "note",
        tr(
            'Under plain `jupyter lab`, a saved lab will reopen as "model not found" '
            "until it is run."
        ),
        _run(f"jupyter server extension enable {name}"),
    )


def _other_jupyter() -> Iterator[Finding]:
    found = shutil.which("jupyter-lab")
    if found and Path(found).resolve().parent != Path(sysconfig.get_path("scripts")).resolve():
        yield Finding(
            "note",
            tr(
                "Typing `jupyter lab` starts {found}, which may belong to another environment.",
                found=found,
            ),
            tr("Start the course with `rngcourse lab` or `python run.py`."),
        )

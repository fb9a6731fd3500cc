"""The part of a site that is not the course's: JupyterLite, Pyodide and the packages.

It is slow to make and needs the network, so the next build takes it from the earlier site.
`rngcourse-engine.json` describes it there. Without that record, or if a file does not match it,
the engine is made again.
"""

import json
import shutil
from importlib.metadata import version
from pathlib import Path, PurePosixPath

from ...course.atomic import write_json
from ...course.cells import digest_of
from . import packages
from .pyodide import LOCK, Distribution
from .tools import installed_extension, run_module

RECORD = "rngcourse-engine.json"
_EXTENSIONS = ("anywidget", "jupyterlab-fonts", "jupyterlab-slideshow", "jupyterlab-widgets")
# The course alters these afterwards, so the record holds them as they were.
_ALTERED = (
    "api/translations/all.json",
    "index.html",
    "jupyter-lite.json",
    "lab/index.html",
    "service-worker.js",
    f"pyodide/{LOCK}",
)


def write(site: Path, earlier: Path, pyodide: str | None) -> dict[str, list[str]]:
    """Write the engine into `site`, and return the files of each library that is fetched late."""
    if not _copy(earlier, site):
        shutil.rmtree(site, ignore_errors=True)
        _make(site, earlier, Distribution(pyodide))
    return json.loads((site / RECORD).read_bytes())["late"]


def _key() -> str:
    recipes = [Path(file).read_text(encoding="utf-8") for file in (__file__, packages.__file__)]
    return digest_of(f"{version('jupyterlite-core')}{packages.versions()}{recipes}".encode())


def _copy(earlier: Path, site: Path) -> bool:
    try:
        record = json.loads((earlier / RECORD).read_bytes())
        if record["key"] != _key():
            return False
        for name, digest in record["digests"].items():
            if PurePosixPath(name).is_absolute() or ".." in PurePosixPath(name).parts:
                return False
            altered = name in _ALTERED
            content = (
                record["originals"][name].encode() if altered else (earlier / name).read_bytes()
            )
            if digest_of(content) != digest:
                return False
            (site / name).parent.mkdir(parents=True, exist_ok=True)
            (site / name).write_bytes(content)
        shutil.copyfile(earlier / RECORD, site / RECORD)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return False
    return True


def _make(site: Path, earlier: Path, pyodide: Distribution) -> None:
    """Uses the folder round `site` for the inputs."""
    scratch = site.parent
    print("Collecting Pyodide and the packages ...", flush=True)
    wheels = packages.download(scratch / "wheels")
    python = packages.Packages(scratch / "pyodide")
    python.collect(pyodide, wheels)
    python.precompile(earlier / "pyodide")

    print("Building JupyterLite ...", flush=True)
    extensions = [installed_extension(), *(wheels[name] for name in _EXTENSIONS)]
    kernel = {
        "pyodideUrl": "./pyodide/pyodide.js",
        "disablePyPIFallback": True,
        "loadPyodideOptions": python.options,
    }
    build_lite(site, extensions, kernel)
    (scratch / "pyodide").rename(site / "pyodide")

    files = {p.relative_to(site).as_posix(): p for p in sorted(site.rglob("*")) if p.is_file()}
    record = {
        "key": _key(),
        "late": python.late,
        "digests": {name: digest_of(path.read_bytes()) for name, path in files.items()},
        "originals": {name: files[name].read_bytes().decode() for name in _ALTERED},
    }
    write_json(site / RECORD, record)


def build_lite(site: Path, extensions: list[Path], kernel: dict[str, object]) -> None:
    """Run JupyterLite's own build, with no notebooks."""
    inputs = site.parent / "lite"
    options = {
        "apps": ["lab"],
        "federated_extensions": [str(extension) for extension in extensions],
        "ignore_sys_prefix": True,  # or nbgrader's menus would come too
        "no_sourcemaps": True,
        "output_dir": str(site),
    }
    page = {
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    write_json(inputs / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    write_json(
        inputs / "jupyter-lite.json",
        {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
    )
    run_module("build the site", "jupyterlite_core", "build", cwd=inputs)

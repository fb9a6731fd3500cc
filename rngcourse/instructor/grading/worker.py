"""The process that runs notebooks. It reads a job's folder from each line of its input.

On Linux it forks for each job, so that libraries are imported once for the whole class. Elsewhere
it does one job and ends.
"""

import json
import os
import sys
from contextlib import suppress
from dataclasses import asdict
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from .job import JOB, OUTCOME, Issue, Job
from .limits import limit_own_memory
from .session import Shell, run

_WORTH_KEEPING = ("matplotlib", "numpy", "rngcourse", "scipy", "sympy")
_IMPORTED = "imported.txt"


def serve() -> None:
    shell = Shell.instance()
    while line := sys.stdin.readline():
        folder = Path(json.loads(line))
        if sys.platform != "linux":
            _do(folder, shell)
        if not (child := os.fork()):
            limit_own_memory()
            _do(folder, shell)
        os.waitpid(child, 0)
        with suppress(OSError):
            _import((folder / _IMPORTED).read_text(encoding="utf-8").split())
        print(flush=True)


def _do(folder: Path, shell: Shell) -> NoReturn:
    try:
        nowhere = os.open(os.devnull, os.O_RDWR)
        for stream in (0, 1, 2):
            os.dup2(nowhere, stream)
        fields = json.loads((folder / JOB).read_bytes())
        job = Job(**{**fields, "issue": Issue(**fields["issue"])})
        (folder / "work").mkdir()
        os.chdir(folder / "work")
        outcome = run(job, shell, folder)
        (folder / OUTCOME).write_text(json.dumps(asdict(outcome)), encoding="utf-8")
        (folder / _IMPORTED).write_text(" ".join(sys.modules), encoding="utf-8")
    finally:
        os._exit(0)  # whatever threads the notebook has left running


def _import(modules: list[str]) -> None:
    for name in modules:
        if name.partition(".")[0] in _WORTH_KEEPING and not name.endswith("__main__"):
            with suppress(Exception):
                import_module(name)


if __name__ == "__main__":
    serve()

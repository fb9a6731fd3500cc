"""Running notebooks side by side, each in a process of its own."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from ..._language import tr_later
from ...course.errors import CourseError
from ...course.files import checkout
from .job import JOB, MEMORY, OUTCOME, OVERRUN, PLACE, TIME, Job, Judged, Outcome
from .limits import memory_watch
from .notes import Note, note

_MOST_WORKERS = 8
_MOST_TRIES = 10
_SETTINGS = {
    "MPLBACKEND": "agg",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PIP_DRY_RUN": "1",  # for a notebook that imports pip and calls it
    "PIP_NO_INDEX": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
}


def run_all(jobs: Mapping[str, Job]) -> Iterator[tuple[str, Outcome | Note]]:
    """Yield each job's name as it ends, with its outcome or a sentence on why it has none."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        ThreadPoolExecutor(min(cores, _MOST_WORKERS)) as pool,
    ):
        workers = _Workers(Path(scratch))
        try:
            names = {pool.submit(workers.run, job): name for name, job in jobs.items()}
            for done in as_completed(names):
                yield names[done], done.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            workers.stop()


class _Workers:
    """A process for each thread that asks."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._is_stopping = False

    def run(self, job: Job) -> Outcome | Note:
        """If the process has to be ended, try again without the statement that it was running."""
        for _ in range(_MOST_TRIES):
            folder = Path(tempfile.mkdtemp(dir=self._scratch))
            cause = self._try(job, folder)
            if outcome := _outcome(folder):
                return outcome
            place = (folder / PLACE).read_text(encoding="utf-8")
            if not cause or self._is_stopping:
                break
            job = replace(job, hopeless={**job.hopeless, place: cause})
        index = int(place.partition(" ")[0] or 0)
        number, line = index + 1, job.code[index].strip().partition("\n")[0][:60]
        return note(
            tr_later(
                "The notebook's code crashed Python, or could not be stopped, at cell "
                "{number}, which begins `{line}`."
            ),
            number=number,
            line=line,
        )

    def _try(self, job: Job, folder: Path) -> str | None:
        """Run the job. Return TIME or MEMORY if the process was ended for that."""
        (folder / JOB).write_text(json.dumps(asdict(job)), encoding="utf-8")
        thread = threading.get_ident()
        process = self._processes[thread] = self._processes.get(thread) or self._start(folder)
        assert process.stdin and process.stdout
        with suppress(OSError):
            process.stdin.write(f"{json.dumps(str(folder))}\n".encode())
            process.stdin.flush()
        complaint = b""
        with memory_watch(process.pid) as exceeded:
            # A worker that does one job closes its output at the start, and must be waited for.
            if not process.stdout.readline():
                complaint = process.communicate()[1]
                del self._processes[thread]
        if not (folder / PLACE).exists():
            cause = complaint.decode(errors="replace")
            raise CourseError(f"Python could not be started to run the notebooks.\n{cause}")
        if exceeded.is_set():
            return MEMORY
        return TIME if (folder / OVERRUN).stat().st_size else None

    def stop(self) -> None:
        self._is_stopping = True
        for process in list(self._processes.values()):
            if sys.platform == "win32":
                process.kill()
            else:
                with suppress(OSError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def _start(self, folder: Path) -> subprocess.Popen[bytes]:
        settings = {**_SETTINGS, "IPYTHONDIR": str(folder)}
        if root := checkout():  # which need not be the copy that is installed
            paths = filter(None, [str(root), os.environ.get("PYTHONPATH")])
            settings["PYTHONPATH"] = os.pathsep.join(paths)
        return subprocess.Popen(
            [sys.executable, "-P", "-W", "ignore", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, **settings},
            start_new_session=True,
        )


def _outcome(folder: Path) -> Outcome | None:
    try:
        fields = json.loads((folder / OUTCOME).read_bytes())
    except (OSError, ValueError):
        return None
    judged = {id: Judged(**each) for id, each in fields.pop("judged").items()}
    return Outcome(judged, **fields)

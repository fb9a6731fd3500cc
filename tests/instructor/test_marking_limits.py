"""Code that cannot be interrupted, or that eats memory, costs its own statement on any system."""

import importlib.util
from pathlib import Path

import pytest
from submissions import COURSE

from rngcourse.instructor.grading import limits
from rngcourse.instructor.grading.job import Issue, Job
from rngcourse.instructor.grading.runner import run_all


def outcome_of(cell, timeout):
    """Run a right answer to 2.2, with `cell` between its two halves."""
    issue = Issue("02", None, None, None)
    code = [f"half = 3\n{cell}", "stuck_seed = half + 4", ""]
    after = {own.id: 2 for own in issue.exercises()}
    ((_, outcome),) = run_all({"": Job(issue, code, ["stuck"] * 3, after, timeout)})
    assert outcome.judged["stuck"].status == "CORRECT"
    return outcome


@pytest.mark.slow
@pytest.mark.parametrize(
    "cell",
    [
        "7**(10**9)",
        "import time; time.sleep(100)",
        "import time\nwhile True:\n    try: time.sleep(100)\n    except BaseException: pass",
    ],
    ids=["power", "sleep", "deaf"],
)
def test_a_cell_that_never_ends_is_stopped_alone(cell):
    outcome = outcome_of(cell, 2)
    assert outcome.stopped == 1
    assert outcome.errors[0] == ["KeyboardInterrupt: it ran out of time"]


@pytest.mark.slow
def test_memory_is_watched_where_the_system_sets_no_limit(monkeypatch):
    monkeypatch.setattr(limits, "SYSTEM_LIMITS_MEMORY", False)
    monkeypatch.setattr(limits, "MEMORY", 400 * 2**20)
    cell = "import time\nfor big in [b'x' * 500 * 2**20]: time.sleep(20)"
    assert outcome_of(cell, 60).errors[0] == ["MemoryError: it took too much memory"]


def test_a_long_path_on_windows_gets_its_environment_elsewhere(monkeypatch):
    spec = importlib.util.spec_from_file_location("run", COURSE / "run.py")
    run = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(run)
    monkeypatch.setenv("LOCALAPPDATA", "local")
    short, long, other = Path("a" * 40), Path("a" * 100), Path("b" * 100)
    assert run.place_for_environment(short, True) == short / ".venv"
    assert run.place_for_environment(long, False) == long / ".venv"
    places = {run.place_for_environment(root, True) for root in (long, other)}
    assert [place.parent for place in places] == [Path("local/rngcourse")] * 2

"""Follow the complete example of docs/exercises.md in a copy of the repository."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

COURSE = Path(__file__).parents[2]
SOURCE, CHECKS, TESTS = (
    "solutions/source/02_lcg.md",
    "rngcourse/lessons/l02_lcg/checks.py",
    "tests/lessons/l02_lcg/test_checks.py",
)


@pytest.mark.slow
def test_the_complete_example_builds_and_passes(tmp_path):
    guide = (COURSE / "docs" / "exercises.md").read_text(encoding="utf-8")
    example = guide.partition("## A complete example")[2]
    blocks = re.findall(r"^(`{3,})\w+\n(.*?)^\1$", example, re.MULTILINE | re.DOTALL)
    source, checks, cases = (text for _, text in blocks[:3])

    skipped = shutil.ignore_patterns("__pycache__")
    shutil.copytree(COURSE / "rngcourse", tmp_path / "rngcourse", ignore=skipped)
    edits = {
        SOURCE: lambda text: f"{text}\n{source}",
        CHECKS: lambda text: f"{text}\n\n{checks}",
        TESTS: lambda text: text.replace("\n}\n", f"\n{cases}}}\n"),
        "tests/exercise_harness.py": str,
    }
    for name, edit in edits.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        text = edit((COURSE / name).read_text(encoding="utf-8"))
        (tmp_path / name).write_text(text, encoding="utf-8")

    def run(*command):
        path = os.pathsep.join([str(tmp_path), str(tmp_path / "tests")])
        result = subprocess.run(
            [sys.executable, "-X", "utf8", "-m", *command],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": path},
            capture_output=True,
            encoding="utf-8",
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    run("rngcourse", "build", "02")
    exercises, solutions = (
        (tmp_path / folder / "02_lcg.ipynb").read_text(encoding="utf-8")
        for folder in ("exercises", "solutions")
    )
    assert "2.8 One step back" in exercises
    assert "before = ..." in exercises
    assert "before = 9" in solutions
    assert "7 of 7 checked exercises correct" in solutions
    report = run("pytest", TESTS, "-rp", "-k", "[back or complete")
    assert re.search(r"PASSED \S+test_each_wrong_answer_gets_its_own_diagnosis\[back", report)

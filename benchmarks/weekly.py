"""Releasing one more sheet, against building a lecturer's site for the first time.

`RNGCOURSE_PYODIDE=FOLDER python benchmarks/weekly.py`
"""

import os
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import static_site

TARGET = 0.2
PLAN = "lessons = [2, 3, 4, 8, 9, 11]\n[released]\nsheets = {sheets}\nsolutions = {solutions}\n"


def seconds_to_publish(scratch, **released):
    (scratch / "course.toml").write_text(PLAN.format(**released), encoding="utf-8")
    start = time.perf_counter()
    static_site.build(scratch / "site", "--course", scratch / "course.toml")
    return time.perf_counter() - start


def main():
    if reason := static_site.lacking():
        sys.exit(reason)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["RNGCOURSE_CACHE"] = str(Path(scratch, "cache"))
        first = seconds_to_publish(Path(scratch), sheets=[2], solutions=[])
        second = seconds_to_publish(Path(scratch), sheets=[2, 3], solutions=[2])
    ratio = second / first
    print(f"week two, {second:.1f} s against {first:.1f}: {ratio:.2f} (at most {TARGET})")
    return int(ratio > TARGET)


if __name__ == "__main__":
    sys.exit(main())

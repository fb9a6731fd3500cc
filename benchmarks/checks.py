"""The time and memory that a check takes beyond what the answer itself needs.

    python benchmarks/checks.py [FILE...] [--rows 3 17] [--messages]

Each stored answer is checked in a process of its own, under a memory cap, so this needs Linux. What
the answer needs is measured by a first verdict, with no search for the line and no picture.
"""

import argparse
import json
import linecache
import os
import resource
import sys
import time
import traceback
from pathlib import Path

from rngcourse.checks.exercise import load_lesson
from rngcourse.checks.verdict import Status

STORED = sorted((Path(__file__).parents[1] / "tests" / "checks" / "answers").glob("*.jsonl"))
CAP = 3 * 2**30
MOST_SECONDS, MOST_MEGABYTES = 5, 300
EXPECTED = {"accept": [Status.CORRECT], "reject": [Status.WRONG]}


def answers_of(row, exercise):
    code, scope = row["code"], {"__name__": "__main__"}
    linecache.cache["<cell>"] = (len(code), None, code.splitlines(keepends=True), "<cell>")
    exec("import math, numpy as np, rngcourse as rc", scope)
    exec(compile(code, "<cell>", "exec"), scope)
    return [scope.get(name, ...) for name in exercise.answer_names]


def megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def measured(row):
    exercise = load_lesson(row["lesson"]).exercises[row["exercise"]]
    answers = answers_of(row, exercise)
    start = time.process_time()
    verdict = exercise.verdict(answers, brief=True)
    own_seconds, own_megabytes = time.process_time() - start, megabytes()
    seconds = 0
    if verdict.status is Status.WRONG:
        answers = answers_of(row, exercise)  # afresh, since an answer may keep a list
        start = time.process_time()
        verdict = exercise.verdict(answers)
        seconds = time.process_time() - start - own_seconds
    return {
        "own": own_seconds,
        "seconds": seconds,
        "megabytes": megabytes() - own_megabytes,
        "as_labelled": verdict.status in EXPECTED.get(row["expect"], [verdict.status]),
        "message": repr(verdict),
    }


def in_its_own_process(row):
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
        sys.stdout = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115 (until the exit)
        try:
            result = measured(row)
        except BaseException:
            result = {"message": traceback.format_exc(limit=-1)}
        with os.fdopen(writer, "w", encoding="utf-8") as pipe:
            json.dump(result, pipe)
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader, encoding="utf-8") as pipe:
        text = pipe.read()
    os.waitpid(child, 0)
    failed = {"own": 0, "seconds": 0, "megabytes": 0, "as_labelled": False, "message": "It died."}
    return failed | json.loads(text or "{}")


def warm_up():
    """Import once what every process would, since that is no cost of one answer."""
    import scipy.stats  # noqa: F401

    from rngcourse import plots

    assert plots.histogram([0.25, 0.5]).png


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("files", nargs="*", type=Path, default=STORED)
    parser.add_argument("--rows", nargs="+", type=int, help="just these, counted from 0")
    parser.add_argument("--messages", action="store_true", help="print what each answer is told")
    options = parser.parse_args()
    warm_up()
    results = []
    for file in options.files:
        for at, line in enumerate(file.read_text(encoding="utf-8").splitlines()):
            if options.rows and at not in options.rows:
                continue
            row = json.loads(line)
            load_lesson(row["lesson"])
            results.append(result := in_its_own_process(row))
            if options.messages or not result["as_labelled"]:
                note = "" if result["as_labelled"] else " NOT AS LABELLED"
                costs = "{own:.1f} s + {seconds:.1f} s, {megabytes:.0f} MB".format(**result)
                print(f"## {file.stem} {at} {row['expect']}{note} ({costs}): {row.get('fault')}")
                print(result["message"], flush=True)
    seconds, memory = (max(result[key] for result in results) for key in ("seconds", "megabytes"))
    print(f"{len(results)} answers, {sum(not r['as_labelled'] for r in results)} not as labelled")
    print(f"Most time beyond the answer's own: {seconds:.1f} s (target {MOST_SECONDS})")
    print(f"Most memory beyond the answer's own: {memory:.0f} MB (target {MOST_MEGABYTES})")
    return int(seconds > MOST_SECONDS or memory > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())

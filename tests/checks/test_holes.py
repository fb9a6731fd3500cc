"""Small edits of each solution: one that passes the check must do what the solution does.

A seeded share of the edits is tried. Set RNGCOURSE_EDITS to a large number to try them all.
Likewise a share of the stored wrong answers is searched, and RNGCOURSE_MENDS says how many.
"""

import ast
import copy
import json
import math
import os
import random
import time
from functools import cache, partial

import numpy as np
import pytest
from exercise_harness import CODE, COURSE, SLOW, advise, answers, outlines
from scipy import stats

from rngcourse.checks.exercise import load_lesson
from rngcourse.checks.slips.meter import Exhausted, Meter
from rngcourse.checks.slips.search import SECONDS, Known, Search
from rngcourse.checks.slips.source import Program
from rngcourse.checks.student import Chatter
from rngcourse.checks.verdict import Status

EDITS = int(os.environ.get("RNGCOURSE_EDITS", "25"))
MENDS = int(os.environ.get("RNGCOURSE_MENDS", "8"))
LESSONS = [source.name[:2] for source in (COURSE / "solutions" / "source").glob("*.md")]
OK = Status.CORRECT


def uniforms(r, least=1):
    return [r.random() for _ in range(r.randint(least, 12))]


def lcg(r):
    m = r.randint(2, 200)
    return r.randrange(1, m), r.randrange(m), m


def rule(r):
    m = r.randint(1, 15)
    return [r.randrange(m) for _ in range(m)], r.randrange(m)


def lehmer(r):
    digits = r.randint(1, 5)
    return r.randint(0, 10**digits), r.randint(2, 9), digits


def lagged(r):
    s, m = r.randint(2, 6), r.randint(2, 50)
    return [r.randrange(m) for _ in range(s)], r.randrange(1, s), s, m, r.randint(1, 12)


def table(r):
    weights = np.array(uniforms(r))
    return (weights / weights.sum()).tolist(), r.random()


def customers(r):
    gaps = uniforms(r)
    return gaps, [r.random() for _ in gaps]


def of_longest(r):
    m = r.choice([5, 7, 11, 13, 17, 19, 23, 29, 31])
    return r.randrange(1, m), r.randrange(3), m


def of_quarter(r):
    if r.random() < 0.4:
        return r.randrange(2, 100), 0, r.choice([101, 103, 251, 257])
    return 8 * r.randint(1, 30) + 5, r.choice([0, 1, 3]), 2 ** r.randint(8, 20)


def cells(r, least):
    k = r.randint(least, 25)
    return [r.randrange(k) for _ in uniforms(r)], k


def rolls(r):
    return [6, *(r.randint(1, 6) for _ in range(r.randint(0, 40))), 6, r.randint(1, 6)]


# Arguments that the checks know nothing of.
ARGUMENTS = {
    "01 shape": rule,
    "01 decimals": lehmer,
    "02 uniforms": lambda r: (*lcg(r), r.randrange(200), r.randint(1, 9)),
    "02 exact": lambda r: (*lcg(r), r.randrange(200), r.randint(1, 9)),
    "03 count": lambda r: (*lcg(r), r.randrange(200)),
    "03 longest": of_longest,
    "03 leap": lambda r: (*lcg(r), r.randint(1, 99)),
    "04 runs": lambda r: (uniforms(r, 3),),
    "04 expected": lambda r: ([r.randint(1, 30) for _ in uniforms(r, 2)],),
    "04 gap": lambda r: (uniforms(r),),
    "04 edges": lambda r: (uniforms(r), r.randint(1, 12)),
    "05 pairs": lambda r: lcg(r)[::2],
    "05 signs": lambda r: (r.randrange(2, 1000), r.choice([1009, 1021, 1024])),
    "05 quarter": of_quarter,
    "06 subtract": lagged,
    "06 overflow": lambda r: (r.randrange(1, 2**32),),
    "06 rewind": lambda r: (r.randrange(2**32),),
    "07 search": table,
    "07 party": lambda r: (r.random(),),
    "11 sums": lambda r: (uniforms(r),),
    "14 queue": customers,
    "15 sixes": lambda r: (rolls(r), r.randint(1, 7)),
    "15 misdeal": lambda r: (r.randrange(10 ** r.randint(1, 5)) / 10**5,),
    "16 collisions": lambda r: cells(r, 2),
    "16 lenient": lambda r: cells(r, 5),
    "17 fair": lambda r: ([r.randrange(50) for _ in range(12)], 50, r.randint(1, 50)),
    "18 chances": lambda r: (lambda x: 0.5 + math.atan(x) / math.pi, sorted(uniforms(r))),
    "18 lenient": lambda r: ([r.randint(1, 30) for _ in range(3)], [0.15, 0.6, 0.25]),
    "18 tail": lambda r: (uniforms(r), r.random(), r.uniform(0.05, 0.5)),
    "20 leap": lambda r: (*lcg(r), [r.randrange(2), 1], r.randrange(500)),
    "20 paired": lambda r: tuple([r.random() for _ in range(6)] for _ in range(2)),
    "20 mirror": lambda r: (math.exp, uniforms(r, 2)),
}


def calls(*args, n=30_000):
    return lambda f, rng: [f(rng, *args) for _ in range(n)]


def on_uniforms(*args, count=1):
    return lambda f, rng: [f(*u, *args) for u in rng.random((30_000, count)).tolist()]


def from_a_seed(n):
    return lambda f, rng: f(int(rng.integers(10**6)), n)


def counts_and_totals(*args):
    return lambda f, rng: [(len(x), sum(x)) for x in (f(rng, *args) for _ in range(8000))]


def short_chains(f, rng):
    return [f(rng, lambda x: 1 / (1 + x**4), 0.5, 1.5, 6) for _ in range(5000)]


# Ways to take a sample, where functions that differ may both be right.
SAMPLES = {
    "02 die": calls(7),
    "06 runs": from_a_seed(3000),
    "07 larger": on_uniforms(9),
    "07 coins": from_a_seed(8000),
    "08 pareto": calls(3.5, 7),
    "08 wait": on_uniforms(2.5),
    "08 pieces": on_uniforms(),
    "09 ripples": calls(),
    "09 table": calls([0.1, 0.45, 0.05, 0.4], [0.3, 0.25, 0.25, 0.2], n=8000),
    "09 darts": calls(),
    "09 lid": calls(4.5),
    "09 tail": calls(),
    "10 calls": calls(0.4, 1.5, 0.3),
    "10 repair": calls([2, 0.7, 5, 1]),
    "10 bulbs": calls(4),
    "10 bins": calls(),
    "11 wedge": calls(),
    "11 zero": on_uniforms(count=2),
    "11 tails": from_a_seed(30_000),
    "11 speed": calls(),
    "12 pair": lambda f, rng: [f(*z, 1.5, 4, -0.3) for z in rng.normal(size=(30_000, 2)).tolist()],
    "12 rain": calls(),
    "12 failures": calls(),
    "13 walk": short_chains,
    "13 repeats": short_chains,
    # An estimate and its error may come from separate points, so how they go together is free.
    "14 integrate": lambda f, rng: np.ravel(calls(math.cos, -1, 2, 7, n=5000)(f, rng)),
    "14 room": calls(12, n=5000),
    "17 mixing": calls(5, n=10_000),
    "17 committee": lambda f, rng: [sorted(f(rng, 8, 3)) for _ in range(10_000)],
    "17 reservoir": calls([1, 2, 3, 4, 5], n=10_000),
    "19 late": counts_and_totals(1.5, 2),
    "19 crowd": counts_and_totals(lambda t: 2 - t, 3, 2),
    "19 timetable": counts_and_totals([1, 0, 3]),
}
# These ask for any function that meets a specification, and the check tests just that.
OPEN_ENDED = ["03 order", "13 honest", "14 correlated", "16 scramble", "20 step"]
SLOW_TO_JUDGE = ["05 pairs", "05 signs", "07 party"]


def test_the_tables_name_the_functions_of_the_course():
    exercises = [e for number in LESSONS for e in load_lesson(number).exercises.values()]
    names = {f"{e.lesson} {e.id}" for e in exercises if e.kind in CODE}
    listed = {*ARGUMENTS, *SAMPLES, *OPEN_ENDED}
    assert listed <= names
    for name in sorted(names - listed):
        advise(f"Add {name} to a table in test_holes.py, to look for holes in its check.")


def searching(name):
    lesson, id = name.split()
    outline = outlines(lesson, None)[id]
    (solution,) = answers(outline, outline.answer)
    program, check = Program(solution), partial(outline.exercise.run_judge, outline.numbers)
    search = Search(program, 0, [solution], outline.exercise.guarded, check)
    return outline, solution, program, search


@pytest.mark.slow
@pytest.mark.parametrize("name", OPEN_ENDED)
def test_the_search_could_arrive_at_the_solution(name):
    *_, search = searching(name)
    assert search.sifted({}).passed


def holes(name, differs):
    """Describe each sampled edit that passes the check although it `differs` from the solution."""
    outline, solution, program, search = searching(name)
    exercise, meter = outline.exercise, Meter()
    every = [edit.changes for _, edit in search.edits()]
    found = []
    with Chatter().collected():
        unedited = search.sifted({})
        assert unedited.passed, "the solution must pass on the search's small samples too"
        for changes in random.Random(name).sample(every, min(EDITS, len(every))):
            sifted = search.sifted(changes, 4 * unedited.work + 100_000)
            if not sifted.passed or sifted.trial.samples == (unedited.trial.samples or None):
                continue
            meter.allow(100_000_000)
            function = program.function(changes, meter)
            try:
                difference = differs(solution, function)
            except (Exception, Exhausted) as error:
                difference = repr(error)
            meter.allow(10**10)
            if difference and exercise.judged([function], outline.numbers, brief=True).status is OK:
                found.append(f"{described(changes)}: {difference}")
    return found


def described(changes):
    old, new = next(iter(changes.items()))
    parts = new if isinstance(new, list) else [new]
    return f"{ast.unparse(old)} as {[ast.unparse(part) for part in parts]}"


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=SLOW if n in SLOW_TO_JUDGE else ()) for n in ARGUMENTS]
)
def test_an_edited_function_that_passes_gives_the_same_results(name):
    assert not (found := holes(name, other_results(name))), "\n".join(found)


def other_results(name):
    r = random.Random(1)
    cases = [ARGUMENTS[name](r) for _ in range(40)]

    def differs(solution, function):
        for args in cases:
            if function(*copy.deepcopy(args)) != pytest.approx(solution(*args)):
                return f"differs at {args}"
        return ""

    return differs


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
def test_an_edited_sampler_that_passes_has_the_same_distribution(name):
    assert not (found := holes(name, other_distribution(name))), "\n".join(found)


def other_distribution(name, times=1):
    def columns(function, seed):
        """Each coordinate, and their sum, which shows how they go together."""
        rng = np.random.default_rng(seed)
        rows = np.concatenate([SAMPLES[name](function, rng) for _ in range(times)], dtype=float)
        return [rows] if rows.ndim == 1 else [*rows.T, rows.sum(axis=1)]

    right = cache(lambda solution: columns(solution, 1))

    def differs(solution, function):
        pairs = zip(columns(function, 2), right(solution), strict=True)
        least = min(stats.ks_2samp(*np.round(pair, 9), method="asymp").pvalue for pair in pairs)
        return "" if least >= 1e-5 else f"p = {least:.1g}"

    return differs


def stored_functions():
    """Each stored wrong answer that can be compared with a solution."""
    for file in sorted((COURSE / "tests" / "checks" / "answers").glob("*.jsonl")):
        for at, line in enumerate(file.read_text(encoding="utf-8").splitlines()):
            row = json.loads(line)
            name = f"{row['lesson']} {row['exercise']}"
            if row["expect"] == "reject" and name in ARGUMENTS | SAMPLES:
                yield pytest.param(name, row["code"], id=f"{file.stem} {at}")


STORED = list(stored_functions())
# These once had a mend that passed the check and was wrong.
ONCE_WRONGLY_MENDED = [f"homework {at}" for at in (31, 87, 113, 128, 182, 183)]
ONCE_WRONGLY_MENDED += ["tidy 235", "long_winded 149"]
TRIED = random.Random(1).sample(STORED, min(MENDS, len(STORED)))
TRIED += [row for row in STORED if row.id in ONCE_WRONGLY_MENDED and row not in TRIED]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "code"), TRIED)
def test_a_mend_that_the_search_finds_is_truly_right(name, code):
    outline, solution, *_ = searching(name)
    (wrong,) = answers(outline, code)
    program, meter = Program(wrong), Meter()
    check = partial(outline.exercise.run_judge, outline.numbers)
    search = Search(program, 0, [wrong], outline.exercise.guarded, check)
    parts = outline.exercise.method(outline.numbers).parts if outline.exercise.method else {}
    deadline = time.process_time() + SECONDS
    with Chatter().collected():
        if found := search.watchdog.run(partial(search.first_mend, Known.NOTHING, parts, deadline)):
            meter.allow(10**11)
            differs = other_results(name) if name in ARGUMENTS else other_distribution(name, 4)
            mended = program.function(found.changes, meter)
            assert not differs(solution, mended), described(found.changes)

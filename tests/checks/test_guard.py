"""The watchdog, the lent rng, the tools that are ruled out, and faults of the check itself."""

import builtins
import sys
import threading
import time

import numpy as np
import pytest
from exercise_harness import IMPORTS, run_cell

from rngcourse.checks import watchdog
from rngcourse.checks.authoring import Lesson, judge
from rngcourse.checks.lent import LentSource
from rngcourse.checks.verdict import Status


def verdict(code, check=None, **kind):
    def squares(f):
        judge.function(f, lambda x: x * x, [2, 3])

    lesson = Lesson("01")
    lesson.function("f", **kind)(lambda p, f: (check or squares)(f))
    return lesson.exercises["f"].verdict([run_cell(code, run_cell(IMPORTS, {}))["f"]], brief=True)


@pytest.fixture(params=["threads", "no threads"])
def impatient(request, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(watchdog, "SECONDS_PER_CALL", 0.03)
    if request.param == "no threads":
        monkeypatch.setattr(threading.Thread, "start", refuse)
    before = threading.active_count(), sys.gettrace(), time.sleep, builtins.input
    yield
    assert (threading.active_count(), sys.gettrace(), time.sleep, builtins.input) == before


@pytest.mark.parametrize(
    "body",
    [
        "while True: pass",
        "while True:\n        try: x += 1\n        except Exception: pass",
        "try:\n        while True: pass\n    except: pass\n    while True: pass",
        "return sum(1 for _ in iter(int, 1))",
        "while True: time.sleep(60)",
        "while True: nap(60)",
    ],
)
def test_an_endless_loop_is_stopped(body, impatient):
    code = f"import time\nfrom time import sleep as nap\ndef f(x):\n    {body}"
    assert "never ends" in verdict(code).message


def test_a_function_that_is_only_slow_is_not_accused_of_an_endless_loop(monkeypatch):
    monkeypatch.setattr(watchdog, "SECONDS_PER_CHECK", 0.1)
    code = "def f(x): return x * x + 0 * sum(k for k in range(10**5))"
    result = verdict(code, lambda f: judge.function(f, lambda x: x * x, range(10**4)))
    assert "may be right, but it is too slow to judge" in result.message


def test_a_slow_import_is_not_taken_for_an_endless_loop(impatient, monkeypatch, tmp_path):
    slow = "import time\nend = time.process_time() + 0.3\nwhile time.process_time() < end: pass"
    (tmp_path / "slow_to_import.py").write_text(slow, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    code = "def f(x):\n    import slow_to_import\n    return x * x"
    assert verdict(code).status is Status.CORRECT
    del sys.modules["slow_to_import"]


def test_input_is_refused():
    assert "waits for `input()`" in verdict("def f(x):\n    while input(): pass").message


@pytest.mark.parametrize(
    "args",
    [(), (2, 5), (0, 1, 3), ([0, 0], [1.5, 1]), (-1, [1, 2], (4, 2)), (np.float32(1), np.int64(3))],
)
def test_the_lent_rng_acts_as_numpys_does(args):
    lent, real = LentSource(7), np.random.Generator(np.random.PCG64(7))
    for draw in (lambda g: g.uniform(*args), lambda g: g.random(), lambda g: g.random([2, 3])):
        got, wanted = draw(lent), draw(real)
        assert np.shape(got) == np.shape(wanted)
        assert got == pytest.approx(wanted, rel=1e-14)


def test_single_values_and_arrays_come_from_one_stream():
    lent, sizes = LentSource(7), [None, None, None, 5, None, 0, 3000, *[None] * 6000, 2]
    drawn = np.hstack([lent.random(size) for size in sizes])
    assert np.array_equal(drawn, np.random.Generator(np.random.PCG64(7)).random(lent.used))


def test_the_lent_rng_can_open_with_chosen_uniforms():
    rng = LentSource(7, first=[0.0, 0.25, 0.5])
    assert (rng.random(), *rng.uniform(0, 4, 3)[:2], rng.used) == (0, 1, 2, 4)


@pytest.mark.parametrize(
    "code",
    [
        "def f(x): return rc.LCG(x, 0, 99, x).raw()",
        "from rngcourse.generators.lcg import LCG as G\ndef f(x): return G(x, 0, 99, x).raw()",
        "g = rc.generator('minstd')\ndef f(x): return x * x + 0 * g.raw()",
    ],
)
def test_a_tool_that_is_ruled_out_is_noticed_however_it_was_imported(code):
    assert verdict(code, without=["quality"]).status is Status.CORRECT
    assert "`rc.LCG`. Now write it yourself." in verdict(code, without=["LCG"]).message


def test_an_error_in_the_check_is_not_blamed_on_the_student():
    def broken_recipe(pick):
        return {"n": 1 / 0}

    right = "def f(x): return x * x"
    for result in (verdict(right, lambda f: f(2) / 0), verdict(right, numbers=broken_recipe)):
        assert result.status is Status.FAULT
        assert "Not right" not in repr(result)
        assert result.code.startswith("ZeroDivisionError")
    assert verdict("def f(x): return x / 0").status is Status.WRONG

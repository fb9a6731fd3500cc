"""Slider step to new picture in Chromium: every lab, `interact`, and an empty round trip.

`python benchmarks/labs.py [LAB...]`. Each slider that a lab shows takes single steps away from
its start. A lab's time is the median over them all, and its slowest slider is named too.
"""

import sys
from bisect import bisect_left
from functools import partial
from itertools import chain, pairwise
from operator import ge, le
from statistics import median

import numpy as np
from lab_page import course, move, point, to_and_fro

from lab_parts import shows  # isort: skip (lab_page puts it on the path)
from rngcourse import labs
from rngcourse.labs.controls import Number
from rngcourse.labs.touch import Gesture

STEPS = 12
ON_AN_LCG = {"a": 249, "c": 1, "m": 2**16, "seed": 12345}
OPENED_WITH = {"rejection": ON_AN_LCG, "box_muller": ON_AN_LCG}  # as in their lessons

INTERACT = """
import ipywidgets, matplotlib.pyplot as plt, rngcourse as rc
@ipywidgets.interact(a=ipywidgets.IntSlider(1, 1, 255))
def show(a):
    u = rc.LCG(16807 + a, 0, 2**31 - 1, 1).random(2000)
    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(9.6, 3.3), layout="tight")
    left.plot(u[:40], "o-")
    left.set(title="The stream", xlabel="i", ylabel="U")
    middle.plot(u[:-1], u[1:], ".")
    middle.set(title="Lag plot", xlabel="U", ylabel="next U")
    right.hist(u, bins=16, density=True)
    right.set(title="Histogram", xlabel="U", ylabel="density")
    plt.show()
"""
EMPTY = """
import ipywidgets, numpy as np
from rngcourse.plots.png import quick
dots = [quick(np.full((1, 1, 4), shade, np.uint8)) for shade in (0, 255)]
slider, image = ipywidgets.IntSlider(1, 1, 255), ipywidgets.Image(value=dots[1])
slider.observe(lambda change: setattr(image, "value", dots[change.new % 2]), "value")
ipywidgets.VBox([slider, image])
"""


def baseline(notebook, index, count):
    area = notebook.page.locator(".jp-Cell-outputArea").nth(index)
    area.scroll_into_view_if_needed()
    return move(area, "", to_and_fro(range(1, count + 2), 2 * count))


def walks(make):
    """Yield each slider's name and a run of positions whose neighbours give different pictures."""
    lab = make()
    for name, control in lab._state.controls.items():
        lab.set(preset="Start again")
        if isinstance(control, Number) and not (control.hidden and control.hidden(lab.values)):
            values = control.positions(lab.values)
            start = min(bisect_left(values, lab.values[name]), len(values) - 1)
            way = 1 if start + STEPS // 2 < len(values) else -1
            walk = [start]
            for position in range(start + way, len(values) if way > 0 else -1, way):
                before = lab.png
                lab.set(**{name: values[position]})
                if lab.png != before:
                    walk.append(position)
                if len(walk) > STEPS // 2 or abs(position - start) > 3 * STEPS:
                    break
            if len(walk) > 1:
                yield name, walk


def pointer_walk(make):
    """Return pixels in the picture's first zone whose neighbours give different pictures."""
    state = make()._state
    if not state.touch:
        return []
    left, bottom, wide, tall = state.touch.zones(state.picture)[0]
    start = [left + 10, bottom + tall / 3]
    gesture, walk = Gesture(state.touch, state.picture, state.values, 0, start), []
    for share in np.linspace(0, 1, 25):
        at, before = [start[0] + share * (wide - 20), start[1] + share * tall / 3], state.png
        state.nudge(gesture.changes(at), None)
        if state.png != before:
            walk.append(at)
    return walk[: STEPS // 2 + 1]


def time_lab(notebook, index, make):
    lab, times = notebook.lab(index), {}
    lab.wait_until_live()
    for name, walk in walks(make):
        times[name] = move(lab.element, f".rc-control-{name}", to_and_fro(walk, STEPS))
        lab.control("preset").locator("select").select_option(label="Start again")
        notebook.wait_until_idle()
        notebook.page.wait_for_timeout(150)
    walk = pointer_walk(make)
    return times, walk and point(lab, walk[0], to_and_fro(walk, STEPS))


def fast_drags(run, ratio):
    """Drag the multiplier of lesson 02's lab through 100 values, on the lesson's own page.

    Returns the median waits after the last move: for the right picture, in frames, and for the
    sharp one, in milliseconds.
    """
    with run("notebooks/02_lcg.ipynb", ratio=ratio) as notebook:
        lab, slider, steps, waits = notebook.lab(0), ".rc-control-a", [], []
        lab.wait_until_live()
        with lab.new_picture():
            lab.control("preset").locator("select").select_option(label="A lattice")
        with lab.new_picture():
            lab.type("m", "251")
        for positions in [list(range(100, 200)), list(range(198, 98, -1))] * 4:
            steps += move(lab.element, slider, list(range(6, 14)))  # so that drift reaches both
            waits.append(move(lab.element, slider, positions, "drag"))
            twin = labs.lcg(preset="A lattice", a=positions[-1], m=251)
            assert shows(lab, twin), "the last value must win"
    right, sharp = np.median(waits, axis=0)
    return right / median(steps), sharp


def main(names):
    names = names or list(labs.ALL)
    cells = [INTERACT, EMPTY, "from rngcourse import labs"]
    cells += [f"labs.{name}(**{OPENED_WITH.get(name, {})})" for name in names]
    with course() as run:
        with run("timing.ipynb", *cells) as notebook:
            # Timed before and after each lab, so that drift reaches all three.
            yardsticks, results = [(baseline(notebook, 0, 1), baseline(notebook, 1, 6))], {}
            for index, name in enumerate(names):
                print(f"Timing {name}, lab {index + 1} of {len(names)}", file=sys.stderr)
                make = partial(labs.ALL[name], **OPENED_WITH.get(name, {}))
                results[name] = time_lab(notebook, index, make)
                yardsticks.append((baseline(notebook, 0, 1), baseline(notebook, 1, 6)))
            assert notebook.errors() == []
        print("Timing fast drags in lesson 02", file=sys.stderr)
        (lag, _), (_, sharp) = fast_drags(run, ratio=1), fast_drags(run, ratio=2)

    slow, floor = (median(chain(*times)) for times in zip(*yardsticks, strict=True))
    print(f"interact with a new pyplot figure: {slow:.0f} ms; empty round trip: {floor:.1f} ms\n")
    print("lab             ms  times faster  empty trips  pointer, ms  slowest slider")
    faster, trips, pointers = [], [], []
    for (name, (times, pointed)), around in zip(results.items(), pairwise(yardsticks), strict=True):
        slow, floor = (median(chain(*each)) for each in zip(*around, strict=True))
        ms = median(chain(*times.values()))
        faster.append(slow / ms)
        trips.append(ms / floor)
        worst = max(times, key=lambda slider: median(times[slider]))
        pointers += [median(pointed) / ms] if pointed else []
        pointer = f"{median(pointed):.1f}" if pointed else ""
        print(
            f"{name:<12} {ms:5.1f} {slow / ms:13.1f} {ms / floor:12.2f} {pointer:>12}  "
            f"{worst}: {median(times[worst]):.0f} ms"
        )

    print()
    measures = [
        ("slowest lab, times faster than interact", min(faster), ge, 8),
        ("median lab, in empty round trips", median(trips), le, 1.5),
        ("a pointer's step, in slider steps of its lab", median(pointers or [0]), le, 1.25),
        ("right picture after a fast drag, in frames", lag, le, 2),
        ("sharp picture after it at pixel ratio 2, in ms", sharp, le, 300),
    ]
    for words, value, meets, target in measures:
        limit = f"at {'least' if meets is ge else 'most'} {target}"
        print(f"{words}: {value:.3g} ({limit})", "" if meets(value, target) else "MISSED")
    return int(not all(meets(value, target) for _, value, meets, target in measures))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

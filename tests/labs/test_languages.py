"""Every word of every lab can be translated, and the translation fits."""

from pathlib import Path

import ipywidgets
import pytest
from lab_parts import live_view, pixels, widget
from pseudo import english_in, pseudo_language

from rngcourse import labs
from rngcourse._language import speaking, tr
from rngcourse.generators import CATALOGUE
from rngcourse.labs.controls import Button, Choice, Steps, Toggle
from rngcourse.labs.state import State
from rngcourse.plots.marks import Text

NAMES = {"exp", "gcd", "mod", "RANDU", "PCG64", "PCG32", "Fibonacci", "xoroshiro128", *CATALOGUE}
SPANISH = Path(__file__).parents[2] / "es" / "messages.mo"


def words_in(picture):
    found = [picture.alt]
    for panel, layout in zip(picture, picture.layouts(), strict=True):
        found += [*panel._key, *(text for _, text in layout.x_ticks + layout.y_ticks)]
        found += [mark.text for mark in panel._marks if isinstance(mark, Text)]
    return found


def cases(state):
    yield from ({"preset": preset} for preset in state.presets)
    for name, control in state.controls.items():
        if isinstance(control, Steps):
            yield {"preset": "Start again", name: 1}
        elif isinstance(control, Choice) and name not in ("generator", "left", "right"):
            yield from ({"preset": "Start again", name: value} for value in control.options)


@pytest.mark.slow
@pytest.mark.parametrize("name", labs.ALL)
def test_no_english_is_left_in_a_made_up_language(name, monkeypatch):
    labs.ALL[name]()  # so that a cache which keeps English is found out
    with pseudo_language():
        lab = labs.ALL[name]()
        state, view = lab._state, live_view(lab)
        screen = view._screen.widget
        shown = [*screen.words.values(), (screen.frame["touch"] or {}).get("hint", "")]
        for row in view._rows:
            shown += [getattr(part, "description", "") for part in row.box.children]
            if isinstance(row.control, Choice) and "pcg64" not in row.control.options:
                options = widget(view, row.control.name, ipywidgets.Dropdown).options
                # In a fixed text such as "2,000 values", the translator groups the digits.
                shown += [words.replace(",", " ") for words, _ in options]
        view.close()
        # The words are the same unpainted, and come ten times sooner.
        monkeypatch.setattr(State, "_show", lambda self, picture: setattr(self, "picture", picture))
        for case in cases(state):
            lab.set(**case)
            shown += [lab.reading, lab.error, *words_in(state.picture)]
        for control in state.controls.values():
            if not isinstance(control, Button | Choice):
                for nonsense in ("?", "-9^9"):
                    lab.set(**{control.name: nonsense})
                    shown.append(lab.error)
    assert sorted({text for text in shown if english_in(text, NAMES)}) == []


@pytest.mark.slow
@pytest.mark.skipif(not SPANISH.exists(), reason="es/messages.mo has not been written")
@pytest.mark.parametrize("name", labs.ALL)
def test_in_spanish_the_labels_are_short_and_nothing_is_cut_off(name):
    with speaking("es"):
        lab = labs.ALL[name]()
        for control in lab._state.controls.values():
            assert len(tr(control.label)) <= (34 if isinstance(control, Button | Toggle) else 17)
        for preset in lab._state.presets:
            lab.set(preset=preset)
            assert lab.error == "", preset
            assert len(lab.reading) <= 345, preset
            assert pixels(lab.png)[:, [0, -1]].min() > 200, preset

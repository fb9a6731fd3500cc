"""The two generators that a lab of this lesson sets side by side."""

from ..._language import tr
from ...generators import CATALOGUE
from ...labs.authoring import Values

SOUND = {"generator": "pcg64", "seed": 1, "a": 0, "c": 0, "m": 0}


def label_of(source: Values) -> str:
    entry = CATALOGUE.get(source["generator"])
    return tr(entry.label) if entry else tr("Your LCG")

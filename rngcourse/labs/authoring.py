"""What a lab is made from. A lab file declares controls and a function that draws."""

from ..plots.colours import HUES, SCALE, WHITE
from ..plots.data import distinct_points, headroom
from ..plots.frame import tick_label
from ..plots.histograms import bin_heights
from ..plots.normal import normal_cdf, normal_density, normal_quantile
from ..plots.picture import Panel
from ..plots.streams import UNIT_TICKS
from ..plots.trials import scatter_trials
from .controls import Button, Choice, Control, Field, Integer, Real, Steps, Toggle, Values
from .lab import Lab
from .own_target import check_density, extent, scipy_support
from .probabilities import probability_field
from .readings import sentences
from .sources import lcg_controls, make_source, repeats, sample_size, source_controls
from .touch import Pointer, Touch

__all__ = [
    "HUES",
    "SCALE",
    "UNIT_TICKS",
    "WHITE",
    "Button",
    "Choice",
    "Control",
    "Field",
    "Integer",
    "Lab",
    "Panel",
    "Pointer",
    "Real",
    "Steps",
    "Toggle",
    "Touch",
    "Values",
    "bin_heights",
    "check_density",
    "distinct_points",
    "extent",
    "headroom",
    "lcg_controls",
    "make_source",
    "normal_cdf",
    "normal_density",
    "normal_quantile",
    "probability_field",
    "repeats",
    "sample_size",
    "scatter_trials",
    "scipy_support",
    "sentences",
    "source_controls",
    "tick_label",
]

"""What the lessons use of `sampling` besides its public names. These may change."""

from .acceptance_rejection import run_trials
from .common.bracket import tabulate
from .common.envelope import SLACK
from .common.functions import Function
from .common.intervals import interval
from .common.results import Indices, RejectionSample, Sample
from .common.tables import equal_piece
from .common.truncation import truncated
from .discrete_variates import AliasSample, alias_table
from .estimates import BATCHES, Band, Estimate
from .markov_chain import Chain

__all__ = [
    "BATCHES",
    "SLACK",
    "AliasSample",
    "Band",
    "Chain",
    "Estimate",
    "Function",
    "Indices",
    "RejectionSample",
    "Sample",
    "alias_table",
    "equal_piece",
    "interval",
    "run_trials",
    "tabulate",
    "truncated",
]

"""How the class did at each exercise: what to go over in the next lecture."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...checks.verdict import Status
from .formulas import readable
from .tally import Score, Tally

_DIAGNOSES_SHOWN = 3


def overview(tallies: Sequence[Tally], headings: Mapping[str, str]) -> Iterator[dict[str, Any]]:
    """Yield a row for each exercise."""
    by_key = defaultdict(list)
    for tally in tallies:
        for score in tally.scores:
            if score.item.question or score.mark is not None:  # else no notebook was marked
                by_key[score.item.key].append(score)
    for key, heading in headings.items():
        if scores := by_key[key]:
            yield {
                "Exercise": heading,
                "Title": readable(scores[0].item.title),
                "Students": len(scores),
                "Tried": sum(1 for score in scores if _was_tried(score)),
                "Right": sum(1 for score in scores if score.mark == score.item.marks),
                "To mark": sum(1 for score in scores if score.mark is None),
                "Commonest diagnoses": _commonest(scores),
            }


def _was_tried(score: Score) -> bool:
    item = score.item
    if score.mark:
        return True
    if item.status:
        return item.status != Status.UNATTEMPTED.name
    return item.has_answer


def _commonest(scores: Sequence[Score]) -> str:
    counts = Counter(
        score.item.diagnosis
        for score in scores
        if score.item.diagnosis and score.mark != score.item.marks
    )
    return "\n".join(f"{count} × {text}" for text, count in counts.most_common(_DIAGNOSES_SHOWN))

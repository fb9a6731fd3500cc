"""Judges of samplers, by the distribution of what they return."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._language import tr
from .. import trial
from ..lent import LentSource
from ..quoting import shown
from ..verdict import Recognised, Refused, Wrong, sentences
from .even import draw_evenly, even_sample
from .forms import about_commas, as_function
from .misfit import coarseness, dependence, misfit
from .targets import Target, Values

if TYPE_CHECKING:
    from ...plots import Picture

SAMPLE_SIZE = 20_000
_OPENING = 20
_UNIFORMS_PER_VALUE = 5_000
_FAR = 2.3  # times 1/sqrt(n): a right sample's CDF strays so far once in 20,000
_RECOGNISED = 1e-3
_SLOW_CALL = 250e-6  # seconds


def is_enough(calls: int, start: float) -> bool:
    """Whether to make do with a smaller sample, because the function is so slow.

    One that calls SciPy for every value may be right, and must not be stopped as an endless loop.
    """
    seconds = time.process_time() - start
    return seconds > max(3.5, calls * _SLOW_CALL)


def draw(
    given: Any,
    args: Sequence[Any] = (),
    *,
    n: int = SAMPLE_SIZE,
    width: int | None = None,
    sized: bool = False,
) -> Values:
    """Return n finite values of `given(rng, *args)`, each a row of `width` numbers if given.

    With `sized`, the function is `given(rng, *args, n)` and returns all n at once. Otherwise a
    very slow function may be asked for fewer.
    """
    student = as_function(given)
    call = student.written([LentSource(0), *args])
    if sized:
        call = call.removesuffix(")") + ", n)"

    def run(count: int, rng: LentSource) -> Values:
        results, start = [], time.process_time()
        if sized:
            rng.allowed = 20 * _UNIFORMS_PER_VALUE + _UNIFORMS_PER_VALUE * count
            results = student.run((rng, *args, count), {}, patience=1 if count < 100 else 8)
        for done in range(0 if sized else count):
            rng.allowed = rng.used + 20 * _UNIFORMS_PER_VALUE
            results.append(student(rng, *args))
            if done % 500 == 499 and is_enough(done + 1, start):
                count, student.is_slow = done + 1, True
                break
        return _as_array(results, call, count, width, sized)

    # A short run first, so that a broken sampler is stopped early.
    rng = LentSource(1)
    opening = run(_OPENING, rng)
    student.has_drawn |= rng.used > 0  # some arguments leave nothing to chance
    if not student.has_drawn:
        raise Refused(
            tr("{call} never uses `rng`. Take every uniform from rng.random().", call=call)
        )
    if not np.array_equal(opening, run(_OPENING, LentSource(1))):
        raise Wrong(
            tr(
                "{call} gave different values from the same uniforms. Its result must "
                "depend on `rng` alone: not on `random`, `np.random` or an earlier call.",
                call=call,
            )
        )
    return run(trial.size(n), LentSource(2))


def sample(
    values: Any,
    target: Any,
    mistakes: Mapping[str, Any] | None = None,
    *,
    about: str = "",
    independent: bool = True,
) -> "Picture":
    """Accept values that follow `target`, and return the picture of the two together.

    A target is a frozen SciPy distribution, a table from value to probability, or a `density`.
    A mistake is a target too, or a function of `rng` that makes the mistake. `about` opens the
    diagnosis. The test needs independent values; `independent=False` only stops it saying so.
    """
    return judged(values, target, mistakes, about, "", independent)


def judged(
    values: Any,
    target: Any,
    mistakes: Mapping[str, Any] | None,
    about: str,
    tried: str,
    independent: bool = True,
) -> "Picture":
    """Do the work of `sample`. `tried` is a sentence that gives the call, and comes last."""
    values, wanted = np.asarray(values, dtype=float), Target(target)
    picture = wanted.lazy_picture(values)
    is_constant = values.min() == values.max()
    if sifting := trial.current():
        sifting.samples.append(hash(values.tobytes()))
        gap = wanted.gap(values)
        # The gap alone rules out most edits, and is quicker than the whole test.
        if (
            is_constant
            or gap * len(values) ** 0.5 > _FAR
            or wanted.pvalue(values) < trial.false_alarm()
        ):
            sifting.progress += 1 - gap
            raise Wrong(trial.FAILS)
        sifting.progress += 1
    fits = bool(sifting) or (not is_constant and wanted.pvalue(values) >= trial.FALSE_ALARM)
    if fits:
        if independent and (fault := coarseness(values, wanted) or dependence(values)):
            raise Wrong(sentences(about, fault, tried), picture)
        return picture
    if is_constant:
        value = values[0]
        raise Wrong(
            sentences(about, tr("Every value is {value:.6g}.", value=value), tried), picture
        )
    if known := _recognised(values, mistakes or {}):
        raise Recognised(sentences(about, known), picture, evidence=tried)
    likeness, fact = misfit(values, wanted)
    if likeness and not about:
        raise Wrong(likeness, picture, evidence=sentences(fact, tried))
    raise Wrong(sentences(about, likeness or fact, tried), picture)


def sampler(
    given: Any,
    target: Any,
    args: Sequence[Any] = (),
    mistakes: Mapping[str, Any] | None = None,
    *,
    n: int = SAMPLE_SIZE,
    sized: bool = False,
) -> "Picture":
    """Accept a function `given(rng, *args)` whose values follow `target`.

    It is judged on random uniforms and then, if it is a plain map, on evenly spread ones.
    """
    values = draw(given, args, n=n, sized=sized)
    call = as_function(given).written(
        [LentSource(0), *args, n] if sized else [LentSource(0), *args]
    )
    tried = tr("The check tried {call}.", call=call) if args else ""
    picture = judged(values, target, mistakes, "", tried)
    if not sized:
        even_sample(draw_evenly(given, args), target, mistakes, tried=tried)
    return picture


def _as_array(results: Any, call: str, count: int, width: int | None, sized: bool) -> Values:
    shape = (count, width) if width else (count,)
    try:
        values = np.array(results)
        usable = values.dtype.kind in "biufO"
        values = values.astype(float) if usable else values
    except (TypeError, ValueError, OverflowError):
        usable = False
    if not usable or values.squeeze().shape != np.empty(shape).squeeze().shape:
        raise _misshapen(results, call, count, width, sized)
    if not np.isfinite(values).all():
        raise Wrong(
            tr(
                "{call} returned {value}, not a finite number.",
                call=call,
                value=values[~np.isfinite(values)][0],
            )
        )
    return values.reshape(shape)


def _misshapen(results: Any, call: str, count: int, width: int | None, sized: bool) -> Wrong:
    def length(result: Any) -> int:
        return len(result) if isinstance(result, list | tuple) else int(np.size(result))

    if sized and length(results) != count * (width or 1) and not width:
        found = length(results)
        return Wrong(
            tr(
                "{call} should return exactly n values, but for n = {count:,} it gave {found:,}.",
                call=call,
                count=count,
                found=found,
            )
        )
    if sized:
        text = shown(results)
        return Wrong(
            tr(
                "{call} should return exactly n values, but for n = {count:,} it gave {text}.",
                call=call,
                count=count,
                text=text,
            )
        )
    odd = next((result for result in results if length(result) != (width or 1)), results[0])
    text = shown(odd)
    if width:
        return Wrong(
            tr(
                "{call} should return {width} numbers, not {text}.",
                call=call,
                width=width,
                text=text,
            )
        )
    has_a_whole_part = isinstance(odd, tuple) and any(type(part) is int for part in odd)
    fact = tr("{call} should return one number, not {text}.", call=call, text=text)
    return Wrong(sentences(fact, about_commas() if has_a_whole_part else ""))


def _recognised(values: Values, mistakes: Mapping[str, Any]) -> str:
    """Return the diagnosis of the mistake that these values fit best, if they fit any."""
    fits = {text: _fit(values, mistake) for text, mistake in mistakes.items()}
    best = max(fits, key=fits.__getitem__, default="")
    return best if best and fits[best] > _RECOGNISED else ""


def _fit(values: Values, mistake: Callable[[LentSource], float] | Any) -> float:
    from scipy import stats

    if isinstance(mistake, Mapping) or hasattr(mistake, "cdf"):
        return Target(mistake).pvalue(values)
    rng = LentSource(3)
    return float(stats.ks_2samp(values, [mistake(rng) for _ in values], method="asymp").pvalue)

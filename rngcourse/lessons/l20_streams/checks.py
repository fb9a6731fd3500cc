"""Checks for lesson 20, streams and fair comparisons."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ..._arrays import Floats
from ..._language import tr
from ...checks.authoring import (
    Lesson,
    Method,
    Numbers,
    Pick,
    Wrong,
    as_entries,
    as_function,
    is_sequence,
    judge,
    trial,
)

lesson = Lesson("20")

Matrix = list[list[int]]
PRIMITIVE_ROOTS = {7: [3, 5], 11: [2, 6, 7, 8], 13: [2, 6, 7, 11], 17: [3, 5, 6, 7], 19: [2, 3, 10]}


def combine_numbers(pick: Pick) -> dict[str, Any]:
    m1, m2 = pick(13, [13, 17, 19]), pick(11, [7, 11])
    a1, a2 = pick(6, PRIMITIVE_ROOTS[m1]), pick(7, PRIMITIVE_ROOTS[m2])
    x0, y0 = pick(2, range(1, m1)), pick(8, range(1, m2))
    x = [x0 * a1**n % m1 for n in range(1, 5)]
    y = [y0 * a2**n % m2 for n in range(1, 5)]
    differences = [first - second for first, second in zip(x, y, strict=True)]
    pick.require(min(differences) < 0 and differences.count(0) == 1)
    answer = [difference % m1 or m1 for difference in differences]
    period = math.lcm(m1 - 1, m2 - 1)
    pick.require(period > m1 - 1)
    return locals()


def combine_working(a1: int, m1: int, x: int, a2: int, m2: int, y: int) -> list[int]:
    outputs = []
    for _ in range(4):
        x = a1 * x % m1
        y = a2 * y % m2
        difference = (x - y) % m1
        outputs.append(difference if difference > 0 else m1)
    return outputs


@lesson.by_hand("combine", combine_numbers, marks=2)
def combine(p: Numbers, combined: Any, period: Any) -> None:
    mistakes = {
        tr("`combined` has a 0 in it. Write the first modulus in its place."): (
            [d % p.m1 for d in p.differences]
        ),
        tr(
            "`combined` holds the bare differences. Add the first modulus to any that is 0 or less."
        ): (p.differences),
        tr("`combined` drops the sign of a negative difference. Add the first modulus instead."): (
            [abs(d) or p.m1 for d in p.differences]
        ),
        tr("`combined` starts with the seeds' own difference. Step both parts first."): (
            [(p.x0 - p.y0) % p.m1 or p.m1, *p.answer[:3]]
        ),
    }
    working = partial(combine_working, p.a1, p.m1, p.x0, p.a2, p.m2, p.y0)
    method = tr(
        "Step both parts, and take y from x. If the difference is 0 or less, add {m} to it.", m=p.m1
    )
    judge.sequence(
        combined, p.answer, mistakes, name="`combined`", working=working, otherwise=method
    )
    mistakes = {
        tr(
            "`period` is the product of the two periods. They share a factor, so the parts "
            "are back together sooner."
        ): (p.m1 - 1) * (p.m2 - 1),
        tr("`period` is the product of the moduli. Use the periods of the parts."): p.m1 * p.m2,
    }
    method = tr("It is the first step at which both parts have made a whole number of laps.")
    judge.integer(period, p.period, mistakes, name="`period`", otherwise=method)


def squared(matrix: Matrix) -> Matrix:
    (a, b), (c, d) = matrix
    return [[a * a + b * c, a * b + b * d], [c * a + d * c, c * b + d * d]]


def reduced(matrix: Matrix, m: int) -> Matrix:
    return [[entry % m for entry in row] for row in matrix]


def applied(matrix: Matrix, state: Sequence[int]) -> list[int]:
    return [row[0] * state[0] + row[1] * state[1] for row in matrix]


def state_after(a: int, b: int, m: int, state: Sequence[int], k: int) -> list[int]:
    """Jump k steps along x[n] = (a x[n-1] + b x[n-2]) mod m, from the state [older, newer]."""
    matrix, state = [[0, 1], [b, a]], list(state)
    while k > 0:
        if k % 2 == 1:
            state = [entry % m for entry in applied(matrix, state)]
        matrix, k = reduced(squared(matrix), m), k // 2
    return state


def square_numbers(pick: Pick) -> dict[str, Any]:
    m, a, b = pick(13, [11, 13, 17]), pick(3, range(2, 7)), pick(5, range(2, 7))
    state = [pick(2, range(1, 10)), pick(7, range(1, 10))]
    whole2 = squared([[0, 1], [b, a]])
    two = reduced(whole2, m)
    whole4 = squared(two)
    four = reduced(whole4, m)
    unreduced = applied(four, state)
    answer = state_after(a, b, m, state, 4)
    others = [state_after(a, b, m, state, k) for k in (1, 2, 3, 5)]
    pick.require(a != b and answer not in [*others, answer[::-1], unreduced] and whole4 != four)
    pick.require(four != two and four[0][1] != four[1][0])
    return locals()


@lesson.by_hand("square", square_numbers, marks=2)
def square(p: Numbers, fourth_power: Any, landing: Any) -> None:
    def flat(matrix: Sequence[Sequence[float]]) -> list[float]:
        return [*matrix[0], *matrix[1]]

    rows = fourth_power.tolist() if isinstance(fourth_power, np.ndarray) else fourth_power
    rows = as_entries(rows, "`fourth_power`")
    if len(rows) != 2 or not all(is_sequence(row) and len(list(row)) == 2 for row in rows):
        raise Wrong(tr("`fourth_power` should be two rows of two numbers, as in [[1, 2], [3, 4]]."))
    given = [judge.as_numbers(row, f"`fourth_power[{i}]`") for i, row in enumerate(rows)]
    columns = [list(column) for column in zip(*p.four, strict=True)]
    mistakes = {
        tr("`fourth_power` is A², which jumps two steps. Square it again."): p.two,
        tr("`fourth_power` raises each entry to the fourth power. Multiply rows by columns."): (
            reduced([[0, 1], [p.b**4, p.a**4]], p.m)
        ),
        tr("`fourth_power` has its rows and columns exchanged."): columns,
    }
    for diagnosis, wrong in mistakes.items():
        if given == wrong and given != p.four:
            raise Wrong(diagnosis)
    if given != p.four and [entry % p.m for entry in flat(given)] == flat(p.four):
        raise Wrong(tr("`fourth_power` is not yet reduced. Take each entry modulo m."))
    method = tr(
        "Square A by multiplying rows by columns, and "
        "reduce modulo m. Then do the same to the result."
    )
    for i in (0, 1):
        judge.sequence(given[i], p.four[i], name=f"`fourth_power[{i}]`", otherwise=method)
    slips = {
        tr("`landing` is not yet reduced. Take each entry modulo m."): p.unreduced,
        tr("`landing` has the newer number first. A state is [older, newer]."): p.answer[::-1],
        tr("`landing` multiplies the state by the columns of the matrix. Use its rows."): (
            [entry % p.m for entry in applied(columns, p.state)]
        ),
    }
    method = tr("Multiply each row of A⁴ by the state, and reduce modulo m.")
    judge.sequence(landing, p.answer, slips, name="`landing`", otherwise=method)


def gain_numbers(pick: Pick) -> dict[str, Any]:
    first, second = pick(1.5, [1.2, 1.5, 1.8, 2.0, 2.4]), pick(1.2, [0.9, 1.0, 1.2, 1.4, 1.6])
    rho, runs = pick(0.9, [0.6, 0.7, 0.8, 0.85, 0.95]), pick(25, [16, 25, 36, 64, 100])
    pick.require(first > second)
    apart = first**2 + second**2
    together = apart - 2 * rho * first * second
    answer = math.sqrt(apart / runs), math.sqrt(together / runs)
    return locals()


def gain_working(first: float, second: float, rho: float, runs: int) -> float:
    covariance = rho * first * second
    variance_of_one_difference = first**2 + second**2 - 2 * covariance
    standard_deviation_of_one_difference = math.sqrt(variance_of_one_difference)
    standard_error = standard_deviation_of_one_difference / math.sqrt(runs)
    return standard_error


@lesson.by_hand("gain", gain_numbers, marks=2)
def gain(p: Numbers, error_separate: Any, error_common: Any) -> None:
    mistakes = {
        tr(
            "`error_separate` is the standard deviation of one difference. The mean of many "
            "runs varies less."
        ): math.sqrt(p.apart),
        tr("`error_separate` is the variance of the mean. Take its square root."): p.apart / p.runs,
        tr("`error_separate` adds the standard deviations. It is the variances that add."): (
            (p.first + p.second) / math.sqrt(p.runs)
        ),
        tr(
            "`error_separate` counts the runs of both designs. A pair of runs gives one difference."
        ): (math.sqrt(p.apart / (2 * p.runs))),
        tr("`error_separate` subtracts the variances. They add, even in a difference."): (
            math.sqrt((p.first**2 - p.second**2) / p.runs)
        ),
    }
    method = tr(
        "The variance of one difference is the sum of the two "
        "variances. Divide that by {runs}, and take the square root.",
        runs=p.runs,
    )
    judge.number(error_separate, p.answer[0], mistakes, name="`error_separate`", otherwise=method)
    working = partial(gain_working, p.first, p.second, p.rho, p.runs)
    method = tr(
        "Take twice the covariance, ρσ₁σ₂, from the sum of the two "
        "variances. Divide by {runs}, and take the square root.",
        runs=p.runs,
    )
    judge.number(
        error_common, p.answer[1], name="`error_common`", working=working, otherwise=method
    )


LEAPS = [
    (2, 3, 11, [1, 4], 1),
    (2, 3, 11, [1, 4], 2),
    (2, 3, 11, [1, 4], 4),
    (4, 5, 13, [2, 7], 7),
    (4, 5, 13, [2, 7], 0),
    (1, 1, 1000, [0, 1], 30),
    (1, 1, 7, [0, 1], 29),  # its period, 16, divides neither m nor m - 1
    (3, 2, 12, [5, 7], 27),
    (3, 0, 10, [5, 7], 3),
]
LARGE_LEAPS = [(1403580, 810728, 4294967087, [12345, 67890], k) for k in (100, 2**76 + 5, 2**80)]


def entry_by_entry(a: int, b: int, m: int, state: Sequence[int], k: int) -> list[int]:
    """Jump as `state_after` does, but square each entry of the matrix by itself."""
    for place in range(k.bit_length()):
        if k >> place & 1:
            matrix = [[0, 1], [pow(b, 2**place, m), pow(a, 2**place, m)]]
            state = [entry % m for entry in applied(matrix, state)]
    return list(state)


@lesson.function("leap", marks=3, takes="a, b, m, state, k")
def leap(p: Numbers, leap_ahead: Any) -> None:
    mistakes = {
        tr("The multipliers are exchanged. It is the newer number that `a` multiplies."): (
            lambda a, b, m, state, k: state_after(b, a, m, state, k)
        ),
        tr("That is one step too far."): lambda a, b, m, state, k: state_after(
            a, b, m, state, k + 1
        ),
        tr("That is 2ᵏ steps, because every squaring doubles the jump."): (
            lambda a, b, m, state, k: state_after(a, b, m, state, 2**k)
        ),
        tr(
            "The matrix is squared entry by entry. In NumPy, `@` multiplies matrices."
        ): entry_by_entry,
    }

    def steps(a: int, b: int, m: int, state: list[int], k: int) -> dict[str, Any]:
        return {
            tr("the matrix of one step"): judge.Avoidable([[0, 1], [b, a]]),
            tr("the states, step by step"): judge.Avoidable(
                [state_after(a, b, m, state, i) for i in range(k + 1)]
            ),
        }

    judge.function(leap_ahead, state_after, LEAPS, mistakes, steps=steps)
    fact = tr("It is right for small numbers.")
    judge.function(leap_ahead, state_after, LARGE_LEAPS, otherwise=fact)


@lesson.method("leap")
def leap_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Square the matrix of one step, rows by columns, since there is no time "
            "for k steps. Keep to Python's own integers, for NumPy's overflow."
        )
    )


def spread(values: Sequence[float], less: int = 1) -> float:
    return float(np.std(values, ddof=less))


def error_of(values: Sequence[float], less: int = 1) -> float:
    return spread(values, less) / math.sqrt(len(values))


def error_steps(label: str, variance: str, values: list[float]) -> dict[str, Any]:
    """`label` names the independent values, and `variance` their variance."""
    return {
        label: values,
        tr("the estimate"): float(np.mean(values)),
        tr("the number of independent values"): len(values),
        variance: judge.Avoidable(spread(values) ** 2),
        tr("the sample standard deviation of the independent values"): judge.Avoidable(
            spread(values)
        ),
        tr("the standard error"): error_of(values),
    }


AS_IF_SEPARATE = '''
def saving(old, new):
    """Return the mean of old - new and its standard error. Run i gave old[i] and new[i]."""
    n = len(old)
    mean = np.mean(old) - np.mean(new)
    variance = np.var(old, ddof=1) + np.var(new, ddof=1)
    return mean, math.sqrt(variance / n)
'''
RESULTS = [
    ([3.0, 5.0, 4.0], [2.5, 4.0, 3.4]),
    ([2.1, 6.3, 3.8, 4.4, 2.9], [1.8, 5.1, 3.3, 3.5, 2.6]),
    ([1.0, 2.0, 4.0, 3.0], [3.5, 2.5, 1.0, 5.0]),
    ([7.5, 2.5], [7.0, 2.25]),
    ([6.0, 7.5, 5.5, 8.0], [5.0, 5.0, 5.0, 5.0]),
    ([22 / 7, 4.5, 5 / 3], [3.0, 13 / 3, 1 / 7]),
]


@lesson.bug("paired", faulty=AS_IF_SEPARATE)
def paired(p: Numbers, saving: Any) -> None:
    def with_error(error: Callable[..., float]) -> Callable[..., tuple[float, float]]:
        def result(old: list[float], new: list[float]) -> tuple[float, float]:
            differences = [a - b for a, b in zip(old, new, strict=True)]
            return float(np.mean(differences)), error(differences, old, new)

        return result

    mistakes = {
        tr("The error still adds the two variances, as if the designs were independent."): (
            with_error(lambda d, old, new: math.hypot(error_of(old), error_of(new)))
        ),
        tr("The error subtracts the two variances. Find it from the difference in each run."): (
            with_error(lambda d, old, new: abs(error_of(old) ** 2 - error_of(new) ** 2) ** 0.5)
        ),
        tr("The variance of the differences has the divisor n. Keep n - 1, which is ddof=1."): (
            with_error(lambda d, old, new: error_of(d, less=0))
        ),
        tr(
            "That is the standard deviation of one difference, not the standard error of the mean."
        ): (with_error(lambda d, old, new: spread(d))),
    }

    def steps(old: list[float], new: list[float]) -> dict[str, Any]:
        return error_steps(
            tr("the differences"),
            tr("the sample variance of the differences"),
            [a - b for a, b in zip(old, new, strict=True)],
        )

    right = with_error(lambda d, old, new: error_of(d))
    judge.function(saving, right, RESULTS, mistakes, steps=steps)


@lesson.method("paired")
def paired_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Take the difference in each run first. The error is the standard "
            "deviation of those differences, with the divisor n − 1, over √n."
        )
    )


def cube(u: float) -> float:
    return u**3


def hill(u: float) -> float:
    return 50 * u * (1 - u) - 8


def reciprocal(u: float) -> float:
    return 1 / (1 + float(u))  # as the statement says, it takes one number


MIRRORED = [
    (cube, [0.9, 0.4, 0.2]),
    (reciprocal, [0.1, 0.75, 0.3, 0.55]),
    (hill, [0.15, 0.6, 0.35, 0.8, 0.05]),
    (cube, [0.3, 0.95]),
    (cube, [1 / 3, 1 / 7, 0.9]),
]


@lesson.function("mirror", takes="h, uniforms")
def mirror(p: Numbers, antithetic: Any) -> None:
    def averages(h: Callable[[float], float], uniforms: list[float]) -> list[float]:
        return [(h(u) + h(1 - u)) / 2 for u in uniforms]

    def singly(h: Callable[[float], float], uniforms: list[float]) -> list[float]:
        return [*map(h, uniforms), *(h(1 - u) for u in uniforms)]

    def summary(values: list[float], less: int = 1) -> tuple[float, float]:
        return float(np.mean(values)), error_of(values, less)

    mistakes = {
        tr("The error treats all 2n values as independent. Find it from the n averages."): (
            lambda h, uniforms: summary(singly(h, uniforms))
        ),
        tr("The variance of the averages has the divisor n. Use n - 1."): (
            lambda h, uniforms: summary(averages(h, uniforms), less=0)
        ),
        tr("The mirror images 1 - u are never used."): (
            lambda h, uniforms: summary([h(u) for u in uniforms])
        ),
        tr("That is the standard deviation of one average, not the standard error of the mean."): (
            lambda h, uniforms: (np.mean(averages(h, uniforms)), spread(averages(h, uniforms)))
        ),
    }
    judge.function(
        antithetic,
        lambda h, uniforms: summary(averages(h, uniforms)),
        MIRRORED,
        mistakes,
        steps=lambda h, uniforms: error_steps(
            tr("the averages of the pairs"),
            tr("the sample variance of the averages"),
            averages(h, uniforms),
        ),
    )


@lesson.method("mirror")
def mirror_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Average h(u) and h(1 − u) for each pair. Those n averages are "
            "the independent values, and their spread has the divisor n − 1."
        )
    )


OUT_OF_STEP = '''
def jobs(seed, n, p):
    """Return the gaps before n jobs, and their repair times: 0 for a job that needs no repair."""
    rng = np.random.default_rng(seed)
    gaps, repairs = [], []
    for _ in range(n):
        gaps.append(-math.log(1 - rng.random()))
        if rng.random() < p:
            repairs.append(-math.log(1 - rng.random()))
        else:
            repairs.append(0)
    return gaps, repairs
'''


def workload(function: Any, seed: int, n: int, chance: float) -> tuple[str, Floats, Floats]:
    """Return the call, and the gaps and repair times that it gives."""
    student = as_function(function)
    call = student.written([seed, n, chance])
    parts = as_entries(student(seed, n, chance), f"`{call}`")
    if len(parts) != 2 or not all(map(is_sequence, parts)):
        raise Wrong(
            tr("{call} should return two lists: the gaps, and the repair times.", call=call)
        )
    gaps, repairs = (judge.as_numbers(part, f"`{call}[{i}]`") for i, part in enumerate(parts))
    if len(gaps) != n or len(repairs) != n:
        first, second = len(gaps), len(repairs)
        raise Wrong(
            tr(
                "{call} returned lists of length {first} and {second}. Both should be {n}.",
                call=call,
                first=first,
                second=second,
                n=n,
            )
        )
    return call, np.array(gaps, dtype=float), np.array(repairs, dtype=float)


def is_exponential(values: Floats) -> bool:
    """Whether the values could be Exp(1), by the Dvoretzky-Kiefer-Wolfowitz bound."""
    n, cdf = len(values), -np.expm1(-np.sort(np.maximum(values, 0)))
    gap = np.abs(cdf - (np.arange(n) + 0.5) / n).max()
    return bool(values.min() >= 0 and 2 * n * gap**2 < math.log(2 / trial.false_alarm()))


def are_related(first: Floats, second: Floats) -> bool:
    return bool(abs(np.corrcoef(first, second)[0, 1]) > 6.5 / math.sqrt(len(first)))


def judge_one_design(call: str, gaps: Floats, repairs: Floats, chance: float) -> None:
    """Staying in step must not change what one design by itself simulates."""
    needed = repairs != 0
    share = needed.mean()
    if abs(share - chance) > 3.3 / math.sqrt(len(gaps)) or not 0 < share < 1:
        raise Wrong(
            tr(
                "In {call}, {share:.0%} of the jobs need a repair, but {chance:.0%} should.",
                call=call,
                share=share,
                chance=chance,
            )
        )
    if not is_exponential(gaps):
        raise Wrong(tr("The gaps of {call} are no longer exponential with mean 1.", call=call))
    if not is_exponential(repairs[needed]):
        mean = repairs[needed].mean()
        raise Wrong(
            tr(
                "The repair times of {call} are no longer exponential with mean 1. Where a repair "
                "is needed, their mean is {mean:.2f}.",
                call=call,
                mean=mean,
            )
        )
    if np.intersect1d(gaps, repairs[needed]).size > 2:
        raise Wrong(
            tr(
                "In {call}, the same numbers appear as gaps and as repair times. Each purpose "
                "needs uniforms of its own.",
                call=call,
            )
        )
    if are_related(gaps, needed.astype(float)) or are_related(gaps[needed], repairs[needed]):
        raise Wrong(
            tr(
                "In {call}, a job's repair depends on its gap. Each purpose needs uniforms of its "
                "own.",
                call=call,
            )
        )


@lesson.bug("step", faulty=OUT_OF_STEP, marks=3)
def step(p: Numbers, jobs: Any) -> None:
    trial.open_ended()
    seed = trial.seed(7)
    call, gaps, repairs = workload(jobs, seed, 40, 0.3)
    _, *again = workload(jobs, seed, 40, 0.3)
    if not np.array_equal([gaps, repairs], again):
        raise Wrong(
            tr(
                "{call} gave other values on a second call. They must depend on `seed` alone.",
                call=call,
            )
        )
    _, other_gaps, other_repairs = workload(jobs, seed + 1000, 40, 0.3)
    if np.array_equal(gaps, other_gaps):
        raise Wrong(tr("Two different seeds gave the very same gaps."))
    if np.array_equal(repairs > 0, other_repairs > 0) and 0 < np.sum(repairs > 0) < 40:
        raise Wrong(tr("With two different seeds, the very same jobs needed a repair."))

    larger, later_gaps, later_repairs = workload(jobs, seed, 40, 0.6)
    if not np.array_equal(gaps, later_gaps):
        job = int(np.argmax(gaps != later_gaps))
        raise Wrong(
            tr(
                "The gaps still depend on p: {call} and {larger} part at job {job}.",
                call=call,
                larger=larger,
                job=job,
            )
        )
    if (changed := (repairs != 0) & (repairs != later_repairs)).any():
        job = int(np.argmax(changed))
        before, after = repairs[job], later_repairs[job]
        raise Wrong(
            tr(
                "The gaps are in step, but the repairs are not. Job {job} has a repair time of "
                "{before:.3g} in {call}, and of {after:.3g} in {larger}.",
                job=job,
                before=before,
                call=call,
                after=after,
                larger=larger,
            )
        )
    for chance in (0.3, 0.6):
        judge_one_design(*workload(jobs, seed, trial.size(10_000), chance), chance)


@lesson.method("step")
def step_method(p: Numbers) -> Method:
    return Method(
        tr(
            "Every job must draw the same three uniforms whether or not it needs "
            "a repair: one for its gap, one to decide, and one for the length."
        )
    )


lesson.explain("symmetric")

from exercise_harness import Cases, LessonTests

CLAIM = "def claim(rng, k, b): return {}"
WAIT = "def waiting_time(u, mean): return {}"
REPAIR = "def repair_time(u): return u / @{first} if u < @{mass} else "

CASES = {
    "power": Cases(
        pin="1a9835cb",
        right=["x = @{b} * @{u} ** (1 / 3)"],
        wrong={
            "Integrate the density first": "x = math.sqrt(@{u} * @{b**3} / 3)",
            "other way": "x = @{u} ** 3 / @{b**3}",
            "constant in F": "x = @{u} ** (1 / 3)",
            "on its right": "x = @{b} * (1 - @{u}) ** (1 / 3)",
        },
    ),
    "awkward": Cases(
        pin="e43f686d",
        right=[
            """
            def F(x):
                return np.interp(x, @{[0, gap_start, gap_end, end]}, @{[jump, level, level, 1]})
            rng = rc.Replay(@{u})
            waits = rc.sampling.numerical_inversion(F, 4, support=(0, @{end}), rng=rng).values
            """
        ],
        wrong={
            "flat stretch": "waits = @{[*answer[:2], gap_end, answer[3]]}",
            "No wait is negative": "waits = @{[-jump * gap_start / 0.8, *answer[1:]]}",
            "should not be": "waits = np.multiply(@{u}, @{end})",
        },
    ),
    "pareto": Cases(
        pin="3d8c2996",
        right=[
            CLAIM.format("b * rng.random() ** (-1 / k)"),
            CLAIM.format("b * np.exp(-np.log(rng.uniform()) / k)"),
        ],
        wrong={
            "start at 1": CLAIM.format("rng.random() ** (-1 / k)"),
            "sign of the exponent": CLAIM.format("b * rng.random() ** (1 / k)"),
            "far too long": CLAIM.format("b * rng.random() ** -k"),
            "too short": CLAIM.format("b * rng.random() ** (-1 / (k + 1))"),
        },
    ),
    "wait": Cases(
        pin="be4f56b9",
        right=[WAIT.format("-np.log1p(-u) * mean"), WAIT.format("-mean * math.log(u or 1)")],
        wrong={
            "opposite sign": WAIT.format("mean * math.log(1 - u)"),
            "a rate and a mean": WAIT.format("-math.log(1 - u) / mean"),
            "exactly 0": WAIT.format("-mean * np.log(u)"),
            "base-10": WAIT.format("-mean * math.log10(1 - u)"),
        },
    ),
    "pieces": Cases(
        pin="a4be1741",
        right=[
            REPAIR + "@{end} - (1 - u) / @{second}",
            "def repair_time(u): return np.interp(1 - u, [0, @{mass}, 1], [0, @{middle}, @{end}])",
        ],
        wrong={
            "used up": REPAIR + "u / @{second} + @{middle}",
            "Nearly": REPAIR + "@{middle} + 0.97 * (u - @{mass}) / @{second}",
            "start from 0": REPAIR + "(u - @{mass}) / @{second}",
        },
    ),
    "bearing": Cases(
        pin="d5bf6c3a",
        right=["shape, scale = @{k:.2f}, @{s:.0f}"],
        wrong={
            "swapped": "scale, shape = @{k}, @{s}",
            "upside down": "shape, scale = @{1 / k}, @{s}",
            "`shape` will do": "shape, scale = @{k}, @{late}",
            "no scale would": "shape, scale = @{1.2 * k}, @{s}",
            "must be positive": "shape, scale = @{-k}, @{s}",
        },
    ),
    "backwards": Cases(pin="efa5ee6f"),
}


class TestLesson08(LessonTests):
    lesson = "08"
    cases = CASES

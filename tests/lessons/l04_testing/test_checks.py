from exercise_harness import Cases, LessonTests

RUNS = """
def runs_z(u):
    n, turns = len(u), np.count_nonzero(np.diff(np.sign(np.diff(u))))
    mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
    return %s
"""
PEARSON = """
def pearson(counts):
    e = %s(np.mean(counts))
    return ((np.array(counts) - e) ** 2 / e).sum()
"""
KS = """
def ks_statistic(u):
    x, steps = %s(u), np.arange(len(u) + 1) / len(u)
    top, foot = abs(steps[1:] - x).max(), abs(steps[:-1] - x).max()
    return %s
"""

CASES = {
    "table": Cases(
        pin="8a255188",
        right=["statistic = round(@{squares} / @{expected}, 2); dof = 4.0"],
        wrong={
            "sum of the squared": "statistic = @{squares}; dof = 4",
            "observed counts": "statistic = @{by_observed}; dof = 4",
            "total is fixed": "statistic = @{answer}; dof = 5",
        },
    ),
    "runs": Cases(
        pin="f442667e",
        right=[RUNS % "round((turns + 1 - mean) / variance**0.5, 6)"],
        wrong={
            "turning points": RUNS % "(turns - mean) / variance**0.5",
            "by the variance": RUNS % "(turns + 1 - mean) / variance",
            "Go on to z": RUNS % "turns + 1",
            "Keep the sign": RUNS % "abs(turns + 1 - mean) / variance**0.5",
        },
    ),
    "expected": Cases(
        pin="aa9d8c3e",
        right=["def pearson(c): return len(c) * sum(x * x for x in c) / sum(c) - sum(c)"],
        wrong={
            "do not add up": PEARSON % "round",
            "Rounding down": PEARSON % "int",
            "Rounding up": PEARSON % "math.ceil",
        },
    ),
    "gap": Cases(
        pin="5c4cf976",
        right=[KS % ("np.sort", "max(top, foot)")],
        wrong={
            "at the top": KS % ("np.sort", "top"),
            "at the foot": KS % ("np.sort", "foot"),
            "in order": KS % ("np.array", "max(top, foot)"),
        },
    ),
    "edges": Cases(
        pin="2df5ae29",
        right=[
            "def count_bins(u, k): return np.histogram(u, np.arange(k + 1) / k)[0]",
            "def count_bins(u, k): return np.bincount([int(x * k + 1e-9) for x in u], None, k)",
        ],
        wrong={
            "one bin too low": "def count_bins(u, k): return np.histogram(u, k, (0, 1))[0]",
            "edges floats": """
            from fractions import Fraction
            def count_bins(u, k): return np.bincount([int(Fraction(x) * k) for x in u], None, k)
            """,
            "two decimals": """
            def count_bins(u, k): return np.histogram(u, [round(j / k, 2) for j in range(k + 1)])[0]
            """,
            "not a hundred": """
            def count_bins(u, k):
                return np.bincount([int(x * k) for x in u], minlength=k)
            """,
            "hold their right edge": """
            def count_bins(u, k):
                return [sum(j / k < x <= (j + 1) / k for x in u) for j in range(k)]
            """,
        },
    ),
    "forge": Cases(
        pin="adf9a0b3",
        right=[
            """
            forged = rc.generator("mt19937", seed=5).random(@{n}).tolist()
            for i in range(@{lag}, @{n}, 2 * @{lag} + 1):
                forged[i] = forged[i - @{lag}]
            for i in range(@{lag} + 1, @{n}, 2 * @{lag} + 1):
                forged[i] = forged[i - @{lag}]
            for i in range(@{lag} + 2, @{n}, 2 * @{lag} + 1):
                forged[i] = (forged[i - @{lag}] + 0.01) % 1
            """
        ],
        wrong={
            "has length 10": "forged = [0.5] * 10",
            "outside [0, 1)": "forged = np.arange(@{n})",
            "catches you": "forged = np.resize(rc.generator('pcg64').random(@{lag}), @{n})",
            "not enough to fail": "forged = rc.generator('pcg64').random(@{n})",
        },
    ),
    "alarms": Cases(pin="7088cf64"),
}


class TestLesson04(LessonTests):
    lesson = "04"
    cases = CASES

from exercise_harness import Cases, LessonTests

COLLISIONS = """
def collision_test(x, k):
    n, counts = len(x), np.bincount(x)
    return %s, %s
"""
EXACT = "sum(1 - (1 - 1 / k) ** i for i in range(n))"
SPACINGS = """
def repeated_spacings(birthdays, k):
    days = np.sort(birthdays)
    counts = np.unique(np.diff(days%s), return_counts=True)[1]
    return %s
"""
ROUND = ", append=days[0] + k"

CASES = {
    "plan": Cases(
        pin="ec2f4fe1",
        right=["points = @{points:.3g}; modulus_bits = round(math.log2((points / 8) ** 3))"],
        wrong={
            "λ = 1": "points = (4 * 2**@{bits * dim}) ** (1 / 3); modulus_bits = 1",
            "without the factor": "points = @{points}; modulus_bits = @{bits * dim + 4}",
            "cubed as well": "points = @{points}; modulus_bits = @{bits * dim + 1}",
        },
    ),
    "taps": Cases(
        pin="e2b7c964",
        right=["lags = (@{s}, @{r}); next_bits = np.array(@{following})"],
        wrong={
            "two different": "lags = [@{s}, @{s}]; next_bits = @{following}",
            "fail at": "lags = [1, 2]; next_bits = @{following}",
            "`next_bits[4]`": "lags = [@{r}, @{s}]; next_bits = @{following}; next_bits[4] ^= 1",
        },
    ),
    "collisions": Cases(
        pin="2519e8d6",
        right=[COLLISIONS % ("n - (counts > 0).sum()", EXACT)],
        wrong={
            "are shared": COLLISIONS % ("(counts > 1).sum()", EXACT),
            "count equal pairs": COLLISIONS % ("(counts * (counts - 1) // 2).sum()", EXACT),
            "approximation": COLLISIONS % ("n - (counts > 0).sum()", "n * n / 2 / k"),
        },
    ),
    "lenient": Cases(
        pin="57671e85",
        right=[SPACINGS % (ROUND, "(counts - 1).sum()")],
        wrong={
            "new year": SPACINGS % ("", "(counts - 1).sum()"),
            "length once": SPACINGS % (ROUND, "(counts > 1).sum()"),
        },
    ),
    "casino": Cases(
        pin="d4df0182",
        right=["calls = np.array(@{following}) == 1"],
        wrong={"should have length 40": "calls = tosses", "Not every call": "calls = tosses[-40:]"},
    ),
    "scramble": Cases(
        pin="a93a4041",
        right=["def scramble(x): return x * (2 * x + 1) & 0xFFFF"],
        wrong={
            "complexity 16": "def scramble(x): return x ^ (x << 5) % 2**16",
            "not from 0": "def scramble(x): return 40503 * x",
            "can never appear": "def scramble(x): return 40502 * x % 2**16",
            "x alone": "g = rc.generator('pcg32')\ndef scramble(x): return g.raw() >> 16",
        },
    ),
    "verdicts": Cases(pin="399a9aa1"),
}


class TestLesson16(LessonTests):
    lesson = "16"
    cases = CASES

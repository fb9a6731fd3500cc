from exercise_harness import Cases, LessonTests

LAGGED = """
def subtractive(start, r, s, m, n):
    for i in range(s, s + n):
        old, new = start[i - s], start[i - r]
        start.append({})
    return {}
"""
XORSHIFT = """
def xorshift_step(x):
    x ^= {}
    x ^= x >> 17
    return {}
"""
RUNS = """
def estimates(seed, runs):
    from numpy.random import default_rng
    return [{} for i in range(runs)]
"""

CASES = {
    "shuffle": Cases(
        pin="e9a0a30c",
        right=["mixed = rc.Shuffled(rc.LCG(@{a}, @{c}, 100, @{seed}), 4).raw(4)"],
        wrong={
            "low bits": "mixed = @{by_remainder}",
            "just output": "mixed = @{by_refill}",
            "come out twice": "mixed = @{never_refilled}",
        },
    ),
    "subtract": Cases(
        pin="61d9ec17",
        right=[LAGGED.format("old - new + m * (old < new)", "np.array(start[s:])")],
        wrong={
            "wrong way round": LAGGED.format("(new - old) % m", "start[s:]"),
            "sign dropped": LAGGED.format("abs(old - new)", "start[s:]"),
            "brackets": LAGGED.format("old - new % m", "start[s:]"),
            "not outputs": LAGGED.format("(old - new) % m", "start"),
        },
    ),
    "overflow": Cases(
        pin="60a6f512",
        right=[XORSHIFT.format("x << 13 & 0xFFFFFFFF", "(x ^ x << 5) & 0xFFFFFFFF")],
        wrong={
            "coming back": XORSHIFT.format("x << 13", "(x ^ x << 5) & 0xFFFFFFFF"),
            "too long": XORSHIFT.format("x << 13 & 0xFFFFFFFF", "x ^ x << 5"),
        },
    ),
    "runs": Cases(
        pin="5b6c2f14",
        right=[
            RUNS.format("default_rng([seed, i]).random(100).mean()"),
            """
            def estimates(seed, runs):
                return [g.random(100).mean() for g in np.random.default_rng(seed).spawn(runs)]
            """,
        ],
        wrong={
            "exactly the same mean": RUNS.format("default_rng(seed).random(100).mean()"),
            "on a second call": RUNS.format("default_rng().random(100).mean()"),
            "very same values": RUNS.format("default_rng(i).random(100).mean()"),
            "estimates(2, 100)": RUNS.format("default_rng(seed + i).random(100).mean()"),
            "estimates(1001, 10)": RUNS.format("default_rng(seed + 1000 * i).random(100).mean()"),
            "estimates(2, 1001)": RUNS.format("default_rng(seed * 1000 + i).random(100).mean()"),
            "estimates(2, 20)": RUNS.format("default_rng(seed * (i + runs)).random(100).mean()"),
            "typically": RUNS.format("default_rng([seed, i]).random()"),
        },
    ),
    "recover": Cases(
        pin="1cc6346a",
        right=["a, c, m = @{a - m}, @{c + m}, @{m}.0"],
        wrong={
            "larger than all": "a, c, m = @{a}, @{c}, max(seen)",
            "multiple of the modulus": "a, c, m = @{a}, @{c}, math.gcd(*@{multiples[:2]})",
            "Find `m` first": "a, c, m = @{a}, @{c}, 2**31 - 1",
            "ordinary division": "a, c, m = @{d[1] // d[0]}, @{c}, @{m}",
            "Only `c`": "a, c, m = @{a}, -@{c}, @{m}",
        },
    ),
    "xor": Cases(pin="97a693f5"),
    "rewind": Cases(
        pin="d9f611ef",
        right=[
            """
            def backwards(y):
                for by in (@{c}, -@{b}, @{a}):
                    while abs(by) < 32:
                        y ^= (y << by) % 2**32 if by > 0 else y >> -by
                        by *= 2
                return y
            """
        ],
        wrong={
            "step forwards": "backwards = forwards",
            "undoes itself": """
                def backwards(y):
                    y ^= (y << @{c}) & 0xFFFFFFFF
                    y ^= y >> @{b}
                    return y ^ (y << @{a}) & 0xFFFFFFFF
                """,
        },
    ),
}


class TestLesson06(LessonTests):
    lesson = "06"
    cases = CASES

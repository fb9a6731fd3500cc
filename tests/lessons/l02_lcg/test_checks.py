from exercise_harness import Cases, LessonTests

CASES = {
    "steps": Cases(
        pin="2befa7a4",
        right=["x = tuple(@{x}); u = np.array(x) / @{m}"],
        wrong={
            "starts with the seed": "x = [@{seed}, *@{x[:3]}]; u = @{u}",
            "leaves out the increment": "x = rc.LCG(@{a}, 0, @{m}, @{seed}).raw(4); u = @{u}",
            "divides by m − 1": "x = @{x}; u = np.round(np.array(x) / @{m - 1}, 4)",
            "`x[3]` should not be": "x = [*@{x[:3]}, @{x[3] + m}]; u = @{u}",
        },
    ),
    "stuck": Cases(
        pin="93237e8f",
        right=["stuck_seed = @{answer}.0", "stuck_seed = @{answer + m}"],
        wrong={
            "only when c = 0": "stuck_seed = 0",
            "sign of c": "stuck_seed = @{m - answer}",
            "whole number": "stuck_seed = @{answer} + 0.5",
        },
    ),
    "uniforms": Cases(
        pin="885c5d09",
        right=[
            """
            def lcg_uniforms(a, c, m, seed, n):
                return np.array([seed := (a * seed + c) % m for _ in range(n)]) * (1 / m)
            """
        ],
        wrong={
            "a float loses": """
            def lcg_uniforms(a, c, m, seed, n):
                x = float(seed)
                return [(x := (a * x + c) % m) / m for _ in range(n)]
            """,
            "Divide each by m": """
            def lcg_uniforms(a, c, m, seed, n):
                return [seed := (a * seed + c) % m for _ in range(n)]
            """,
            "starts with the seed": """
            def lcg_uniforms(a, c, m, seed, n):
                values = []
                for _ in range(n):
                    values.append(seed / m)
                    seed = (a * seed + c) % m
                return values
            """,
            "Without brackets": """
            def lcg_uniforms(a, c, m, x, n):
                return [(x := a * x + c % m) / m for _ in range(n)]
            """,
            "feed U back": """
            def lcg_uniforms(a, c, m, x, n):
                return [x := (a * x + c) % m / m for _ in range(n)]
            """,
            "rounds down": """
            def lcg_uniforms(a, c, m, x, n):
                return [(x := (a * x + c) % m) // m for _ in range(n)]
            """,
            "not from the seed": """
            def lcg_uniforms(a, c, m, seed, n):
                return [(a * seed + c) % m / m for _ in range(n)]
            """,
        },
    ),
    "die": Cases(
        pin="5910303a",
        right=[
            "def roll(rng, faces): return np.ceil(faces * (1 - rng.random()))",
            "def roll(rng, faces): return int(rng.uniform(1, faces + 1))",
        ],
        wrong={
            "starts at 0": "def roll(rng, faces): return int(faces * rng.random())",
            "exactly 0": "def roll(rng, faces): return math.ceil(faces * rng.random())",
            "Nearly right": "def roll(rng, faces): return int(1000 * rng.random()) % faces + 1",
            "half as often": "def roll(rng, k): return round(1 + (k - 1) * rng.random())",
            "never uses `rng`": "def roll(rng, faces): return np.random.randint(1, faces + 1)",
        },
    ),
    "exact": Cases(
        pin="f3b2e876",
        right=[
            """
            def lcg_states(a, c, m, seed, n):
                x = np.full(n + 1, seed, dtype=object)
                for i in range(n):
                    x[i + 1] = (a * x[i] + c) % m
                return x[1:]
            """
        ],
        wrong={
            "What type is x": """
            def lcg_states(a, c, m, seed, n):
                x = float(seed)
                return [int(x := (a * x + c) % m) for _ in range(n)]
            """,
            "stored as a float": """
            def lcg_states(a, c, m, seed, n):
                x = np.full(n + 1, float(seed))
                for i in range(n):
                    x[i + 1] = (a * int(x[i]) + c) % m
                return x[1:]
            """,
            "overflow": """
            def lcg_states(a, c, m, seed, n):
                x = np.full(n + 1, seed, dtype=np.int64)
                for i in range(n):
                    x[i + 1] = (a * x[i] + c) % m
                return x[1:]
            """,
        },
    ),
    "rigged": Cases(
        pin="79b6858a",
        right=["a, c, seed = @{design(working[-1])}"],
        wrong={
            "one step early": "a, c, seed = @{answer[0]}, @{answer[1]}, @{first}",
            "only counts": "a, c, seed = @{design(1)}",
            "repeats after 2": "a, c, seed = @{design(m - 1)}",
        },
    ),
    "lines": Cases(pin="970a7c30"),
}


class TestLesson02(LessonTests):
    lesson = "02"
    cases = CASES

from exercise_harness import Cases, LessonTests

CASES = {
    "field": Cases(
        pin="07f81e1d",
        right=["x1 = @{wide} * math.sqrt(@{u1}); point = x1, x1 * @{tall} / @{wide} * @{u2}"],
        wrong={
            "not flat": "point = [@{wide * u1}, @{tall * u1 * u2}]",
            "ignores it": "point = [@{answer[0]}, @{tall * u2}]",
            "wrong way round": "point = math.sqrt(@{u2}) * np.array([@{wide}, @{tall * u1}])",
        },
    ),
    "factor": Cases(
        pin="da581ff5",
        right=[
            """
            L = np.linalg.cholesky([[@{s11}, @{s21}], [@{s21}, @{s22}]])
            entries = L[np.tril_indices(2)]
            """
        ],
        wrong={
            "already supplies": "entries = [@{l11}, @{l21}, math.sqrt(@{s22})]",
            "still needs": "entries = [@{l11}, @{l21}, @{l22**2}]",
            "sign of the covariance": "entries = [@{l11}, @{-l21}, @{l22}]",
        },
    ),
    "pair": Cases(
        pin="426db52e",
        right=[
            """
            def normal_pair(z1, z2, s1, s2, rho):
                common, apart = z1 * np.sqrt((1 + rho) / 2), z2 * np.sqrt((1 - rho) / 2)
                return np.array([s1 * (common + apart), s2 * (common - apart)])
            """
        ],
        wrong={
            "a² + b²": """
            def normal_pair(z1, z2, s1, s2, rho):
                return s1 * z1, s2 * (rho * z1 + (1 - rho) * z2)
            """,
            "not the variance": """
            def normal_pair(z1, z2, s1, s2, rho):
                return s1**2 * z1, s2**2 * (rho * z1 + math.sqrt(1 - rho**2) * z2)
            """,
            "correlation is 0.8": """
            def normal_pair(z1, z2, s1, s2, rho):
                return s1 * z1, s2 * (rho * z2 + math.sqrt(1 - rho**2) * z1)
            """,
            "and no more": "def normal_pair(z1, z2, s1, s2, rho): return s1 * z1, s2 * abs(z1)",
        },
    ),
    "rain": Cases(
        pin="21a774b1",
        right=[
            """
            def raindrop(rng):
                while True:
                    point = 2 * rng.random(2) - 1
                    if point @ point < 1:
                        return point
            """
        ],
        wrong={
            "more crowded than ever": """
            def raindrop(rng):
                z = rng.random() ** 2 * np.exp(2j * np.pi * rng.random())
                return z.real, z.imag
            """,
            "depend on each other": """
            def raindrop(rng):
                u = rng.random()
                z = u**0.5 * np.exp(2j * np.pi * u)
                return z.real, z.imag
            """,
            "fraction of a turn": """
            def raindrop(rng):
                z = rng.random() ** 0.5 * np.exp(1j * np.pi * rng.random())
                return z.real, z.imag
            """,
        },
    ),
    "failures": Cases(
        pin="f08efef2",
        right=[
            """
            def failure_times(rng):
                x2 = -math.log(rng.random() * rng.random())
                return [x2 * rng.random(), x2]
            """
        ],
        wrong={
            "comes before the first": """
            def failure_times(rng):
                return -math.log(rng.random()), -math.log(rng.random() * rng.random())
            """,
            "then sorted": "def failure_times(rng): return sorted(-np.log(rng.random(2)))",
            "X₁ is right": "def failure_times(rng): return np.log(rng.random()) * -np.r_[1, 2]",
            "never the later": "def failure_times(rng): return 1 + rng.random(), rng.random()",
        },
    ),
    "opposed": Cases(
        pin="791c9004",
        right=[
            """
            angles = 1 + np.array([0, np.arccos(@{r12}), -np.arccos(@{r13})])
            loadings = np.column_stack([np.cos(angles), np.sin(angles)]).round(3)
            """
        ],
        wrong={
            "can go lower": """
            s, t = np.sqrt([1 - @{r12} ** 2, 1 - @{r13} ** 2])
            loadings = [[1, 0, 0], [@{r12}, s, 0], [@{r13}, 0, t]]
            """,
            "sum of the squares": "loadings = [[1, 0, 0], [@{r12}, 1, 0], [@{r13}, -1, 0]]",
            "Shares 1 and 2": "loadings = np.eye(3)",
        },
    ),
    "cross": Cases(pin="6f159201"),
}


class TestLesson12(LessonTests):
    lesson = "12"
    cases = CASES

from exercise_harness import Cases, LessonTests

SEARCH = """
def choose(probabilities, u):
    cuts = np.cumsum(probabilities)
    return {}
"""
COINS = "def count_heads(seed, n): return ({}.random((n, {})) < 0.5).sum(axis=1)"

CASES = {
    "table": Cases(
        pin="18c466d4",
        right=["demands = np.searchsorted(@{ends}, @{digits}, side='right')"],
        wrong={
            "start at 00": "demands = np.searchsorted(@{ends}, @{digits})",
            "smallest demand is 0": "demands = np.add(@{answer}, 1)",
            "should not be": "demands = [3] * 5",
        },
    ),
    "calls": Cases(
        pin="1f276b1d",
        right=["calls = rc.sampling.poisson(@{mean}, 4, rng=rc.Replay(@{u})).values"],
        wrong={
            "belongs to 0 calls": "calls = np.add(@{answer}, 1)",
            "divide by k": """
            calls = np.searchsorted(@{mass[0]} * np.cumsum(@{mean} ** np.arange(9)), @{u})
            """,
            "should not be": "calls = [0] * 4",
        },
    ),
    "larger": Cases(
        pin="95a58cc8",
        right=[
            "def larger_throw(u, k): return next(j for j in range(1, k + 1) if u < (j / k) ** 2)",
            "def larger_throw(u, k): return np.ceil(k * np.sqrt(1 - u))",
            "def larger_throw(u, k): return 1 + max(divmod(int(u * k * k), k))",
        ],
        wrong={
            "one fair die": "def larger_throw(u, k): return 1 + int(k * u)",
            "start at 0": "def larger_throw(u, k): return int(k * u**0.5)",
            "smaller of the two": "def larger_throw(u, k): return k - int(k * u**0.5)",
            "exactly 0": "def larger_throw(u, k): return math.ceil(k * u**0.5)",
            "besides u": "def larger_throw(u, k): return 1 + int(k * max(u, np.random.random()))",
        },
    ),
    "search": Cases(
        pin="758ddc5a",
        right=[SEARCH.format("np.sum(cuts[:-1] <= u)")],
        wrong={
            "wrong side": SEARCH.format("np.sum(cuts < u)"),
            "from 0": SEARCH.format("1 + np.sum(cuts <= u)"),
            "does not stop": SEARCH.format("next(j for j in range(99) if u < cuts[j])"),
        },
    ),
    "coins": Cases(
        pin="a4713efe",
        right=[
            COINS.format("rc.LCG(16807, 0, 2**31 - 1, seed)", 16),
            "def count_heads(seed, n): return np.random.default_rng(seed).binomial(16, 0.5, n)",
        ],
        wrong={
            "Every count is 8": COINS.format("rc.LCG(5, 3, 16, seed)", 16),
            "repeat after 16": COINS.format("rc.LCG(13, 1, 256, seed)", 16),
            "very same values": COINS.format("rc.generator('pcg64', 1)", 16),
            "have variance": COINS.format("rc.LCG(13, 1, 2**32, seed)", 16),
            "15 tosses": COINS.format("rc.generator('pcg64', seed)", 15),
        },
    ),
    "alias": Cases(
        pin="71cf0fa8",
        right=[
            """
            h, thresholds, aliases, left = @{heights}, [1] * 4, [None] * 4, [0, 1, 2, 3]
            while len(left) > 1:
                left.sort(key=h.__getitem__)
                short, tall = left.pop(0), left[-1]
                thresholds[short], aliases[short] = h[short], tall + 1
                h[tall] -= 1 - h[short]
            """
        ],
        wrong={
            "excess away": "thresholds, aliases = @{heights}, [2, 2, 4, 4]",
            "not p": "thresholds, aliases = @{probabilities}, [2, 2, 4, 4]",
            "Count from 1": "thresholds, aliases = @{answer[0]}, [0, 1, 0, 3]",
            "as an alias": "thresholds, aliases = np.minimum(@{heights}, 1), [2, 2, 2, 4]",
        },
    ),
    "rare": Cases(pin="002250d0"),
    "party": Cases(
        pin="b23903b3",
        right=[
            """
            def party_size(u):
                p = cut = math.exp(-@{mean})
                v, k = p + u * (1 - p), 0
                while v >= cut:
                    k += 1
                    p *= @{mean} / k
                    cut += p
                return k
            """
        ],
        wrong={
            words: f"""
                def party_size(u):
                    k, p = 0, math.exp(-@{{mean}})
                    while u >= p:
                        u, k = u - p, k + 1
                        p *= @{{mean}} / k
                    return {result}
                """
            for words, result in [("turned into a 1", "max(k, 1)"), ("plus 1", "k + 1")]
        },
    ),
}


class TestLesson07(LessonTests):
    lesson = "07"
    cases = CASES

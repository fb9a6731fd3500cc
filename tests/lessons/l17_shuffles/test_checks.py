from exercise_harness import Cases, LessonTests


def deck(positions, choices):
    return f"""
    def new_deck(rng, n):
        cards = list(range(n))
        for i in {positions}:
            j = math.floor(({choices}) * rng.random())
            cards[i], cards[j] = cards[j], cards[i]
        return cards
    """


def fair(value, test):
    return f"def fair_values(outputs, m, n): return [{value} for x in outputs if {test}]"


def keep(chance):
    return f"""
    def keep_one(rng, items):
        for t, item in enumerate(items, 1):
            if t == 1 or rng.random() < {chance}:
                kept = item
        return kept
    """


def members(expression):
    return f"def choose_members(rng, n, k): return {expression}"


CASES = {
    "bias": Cases(
        pin="039d7bb7",
        right=["p_first, p_last, p_again = @{answer[0]:.3g}, '@{q}/@{m}', @{answer[2]:.3g}"],
        wrong={
            "a fair rule": "p_first = p_last = p_again = 1 / @{n}",
            "one output too many": "p_first = p_last = p_again = @{answer[0]}",
            "is kept": "p_first, p_last, p_again = @{answer[0]}, @{answer[1]}, @{1 - answer[2]}",
        },
    ),
    "deal": Cases(
        pin="88bb4316",
        right=["dealt = @{cards}\nfor i, j in @{swaps}: dealt[i], dealt[j] = dealt[j], dealt[i]"],
        wrong={
            "all five": "dealt = @{any_card}",
            "chosen too": "dealt = @{earlier}",
            "three swaps": "dealt = @{decks[2]}",
        },
    ),
    "state": Cases(
        pin="e28231ac",
        right=["bits_needed, largest_deck = math.factorial(@{cards}).bit_length(), @{largest}"],
        wrong={
            "rounded down": "bits_needed, largest_deck = @{answer[0] - 1}, @{largest}",
            "more orders than seeds": "bits_needed, largest_deck = @{answer[0]}, @{largest + 1}",
        },
    ),
    "fair": Cases(
        pin="69f98518",
        right=[fair("int(x / (m // n))", "x < n * (m // n)")],
        wrong={
            "its remainder": fair("x % n", "True"),
            "n itself": fair("x // (m // n)", "x // (m // n) <= n"),
            "fair too": fair("x % n", "x < m - m % n"),
        },
    ),
    "mixing": Cases(
        pin="d7c867fe",
        right=[deck("range(n)", "i + 1"), "def new_deck(rng, n): return rng.random(n).argsort()"],
        wrong={
            "from the first up": deck("range(n)", "n"),
            "no card can stay": deck("range(n - 1, 0, -1)", "i"),
            "one step early": deck("range(n - 1, 1, -1)", "i + 1"),
        },
    ),
    "committee": Cases(
        pin="3c55e92f",
        right=[
            members("np.argsort(rng.random(n))[:k]"),
            members("np.argsort(rng.random(n))[:k] if k < n else range(n)"),
        ],
        wrong={
            "appears twice": members("[int(n * rng.random()) for _ in range(k)]"),
            "run from 0 to": members("np.argsort(rng.random(n))[:k] + 1"),
            "last member": members("np.argsort(rng.random(n - 1))[:k]"),
        },
    ),
    "reservoir": Cases(
        pin="84f0b24c",
        right=["def keep_one(rng, items): return max(items, key=lambda _: rng.random())"],
        wrong={
            "always replaces": keep("1 / (t - 1)"),
            "the late ones": keep("0.5"),
            "twice as often": keep("1 / (t + 1)"),
            "stores all": """
                def keep_one(rng, items):
                    every = list(items)
                    return every[int(len(every) * rng.random())]
                """,
        },
    ),
    "clock": Cases(pin="a04ac856"),
}


class TestLesson17(LessonTests):
    lesson = "17"
    cases = CASES

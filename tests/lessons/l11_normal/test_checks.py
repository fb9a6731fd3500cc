import pytest
from exercise_harness import MANY, Cases, LessonTests, answers, outlines

import rngcourse as rc
from rngcourse.checks.exercise import load_lesson
from rngcourse.instructor.build.starters import starter


def pair(radius, angle):
    scaled = "pair = @{mu} + @{sigma} * r * np.array([np.cos(t), np.sin(t)])"
    return f"r, t = {radius}, {angle}; {scaled}"


def normal_pair(first, second):
    return f"""
    def normal_pair(rng):
        r, t = math.sqrt(-2 * math.log(rng.random())), math.pi * rng.random()
        return r * {first}, r * {second}
    """


def to_normals(safe):
    return f"""
    def to_normals(u1, u2):
        r = np.sqrt(-2 * np.log({safe}))
        return r * np.array([np.cos(2 * np.pi * u2), np.sin(2 * np.pi * u2)])
    """


def noise(rng, wave="sin"):
    return f"""
    def noise(seed, n):
        u1, u2 = {rng}.random((n, 2)).T
        return np.sqrt(-2 * np.log(1 - u1)) * np.{wave}(2 * np.pi * u2)
    """


CASES = {
    "weights": Cases(
        pin="42a35186",
        right=["pair = (@{answer[0]:.3g}, @{answer[1]:.3g})"],
        wrong={
            "stretch and shift": "pair = @{z}",
            "cosine first": "pair = @{answer[::-1]}",
            "lacks its 2π": pair("@{radius}", "@{u2}"),
            "degrees": pair("@{radius}", "np.radians(2 * np.pi * @{u2})"),
            "base-10": pair("np.sqrt(-2 * np.log10(@{u1}))", "2 * np.pi * @{u2}"),
        },
    ),
    "disc": Cases(
        pin="62264eae",
        right=["normals = rc.sampling.polar(2, rng=rc.Replay(@{u})).values"],
        wrong={
            "Now stretch it": "normals = @{v[2:]}",
            "V/√S": "normals = np.array(@{v[2:]}) * np.sqrt(-2 * np.log(@{s}))",
            "inside the square root": "normals = np.array(@{answer}) / np.sqrt(@{s})",
        },
    ),
    "sums": Cases(
        pin="abb2308b",
        right=["def standardised_sum(u): return (np.mean(u) - 0.5) * np.sqrt(12 * len(u))"],
        wrong={
            "Subtracting 6": "def standardised_sum(u): return sum(u) - 6",
            "only when n = 12": "def standardised_sum(u): return sum(u) - len(u) / 2",
            "by the variance": "def standardised_sum(u): return 12 * (np.mean(u) - 0.5)",
        },
    ),
    "wedge": Cases(
        pin="89cc2ca0",
        right=[normal_pair("math.sin(2 * t)", "math.cos(2 * t)")],
        wrong={
            "spread evenly": normal_pair(*(f"math.{f}(360 * t / math.pi)" for f in ("cos", "sin"))),
            "1 radian": normal_pair("math.cos(t / math.pi)", "math.sin(t / math.pi)"),
            "half-way round": normal_pair("math.cos(t)", "math.sin(t)"),
            "one line": normal_pair("math.cos(2 * t)", "math.cos(2 * t)"),
            "angle is uneven": normal_pair("math.cos(2 * t)", "math.sin(math.tau * rng.random())"),
        },
    ),
    "zero": Cases(
        pin="22c3ec5c",
        right=[to_normals("u1 or 1"), to_normals("max(u1, 2**-53)")],
        wrong={
            "1e-06": to_normals("max(u1, 0.001)"),
            "so far out": to_normals("max(u1, 1e-300)"),
            "not a finite number": to_normals("u1"),
            "(0.001, 0.3)": to_normals("max(u1, 0.01)"),
        },
    ),
    "tails": Cases(
        pin="f07d66f5",
        right=[
            noise("rc.LCG(48271, 0, 2**31 - 1, seed)"),
            "def noise(seed, n): return np.random.default_rng(seed).normal(size=n)",
        ],
        wrong={
            "still too thin": """
            def noise(seed, n):
                return np.random.default_rng(seed).random((n, 12)).sum(axis=1) - 6
            """,
            "below −3.6": noise("rc.LCG(131, 0, 2**61 - 1, seed)", "cos"),
            "follow an extreme": noise("rc.LCG(131, 0, 2**35, seed)").replace(
                "u1, u2 =", "u2, u1 ="
            ),
            "same seed": noise("np.random.default_rng()"),
            "Two seeds": noise("np.random.default_rng(1)"),
        },
    ),
    "aim": Cases(
        pin="de5c5ade",
        right=["u1, u2 = @{answer[0]:.3g}, @{answer[1]:.3f}"],
        wrong={
            "fraction of a turn": "u1, u2 = @{answer[0]}, @{math.tau * turns}",
            "directly opposite": "u1, u2 = @{answer[0]}, @{(turns + 0.5) % 1}",
            "distance from the origin": "u1, u2 = @{1 - answer[0]}, @{turns}",
            "not the direction": "u1, u2 = @{answer[0]}, @{turns + 0.1}",
        },
    ),
    "floods": Cases(pin="94fce5f6"),
    "speed": Cases(
        pin="ba1bdd0a",
        right=[
            """
            def molecule_speed(rng):
                u = rng.random((2, 2))
                r, t = np.sqrt(-2 * np.log(1 - u[0])), 2 * np.pi * u[1]
                return math.hypot(*(@{sigma} * r * np.cos(t)), @{sigma} * r[0] * np.sin(t[0]))
            """
        ],
        wrong={
            words: f"""
                def molecule_speed(rng):
                    r, t = math.sqrt(-2 * math.log(1 - rng.random())), rng.uniform(0, 2 * math.pi)
                    return @{{sigma}} * math.hypot(r, {third})
                """
            for words, third in [("only two", 0), ("twice", "r * math.sin(t)")]
        },
    ),
}


class TestLesson11(LessonTests):
    lesson = "11"
    cases = CASES


@pytest.mark.parametrize("variant", [None, *MANY[:8]])
def test_the_answers_agree_with_the_package(variant):
    exercises = load_lesson("11").exercises
    p, _ = exercises["weights"].chosen(variant)
    sample = rc.sampling.box_muller(2, mu=p.mu, sigma=p.sigma, rng=rc.Replay([p.u1, p.u2]))
    assert sample.values == pytest.approx(p.answer)
    p, _ = exercises["aim"].chosen(variant)
    assert rc.sampling.box_muller(2, rng=rc.Replay(p.answer)).values == pytest.approx([p.z1, p.z2])


def test_the_faulty_noise_has_no_value_below_minus_3_6_as_the_statement_says():
    outline = outlines("11", None)["tails"]
    (faulty,) = answers(outline, starter(outline))
    assert faulty(2027, 200_000).min() > -3.6

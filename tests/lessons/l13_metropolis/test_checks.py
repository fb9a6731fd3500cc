from exercise_harness import Cases, LessonTests


def chain(name, propose="x + step * (2 * rng.random() - 1)", accept=None, record="x"):
    return f"""
    def {name}(rng, f, start, step, n):
        x, values = start, []
        for _ in range(n):
            y = {propose}
            if {accept or "rng.random() < f(y) / f(x)"}:
                x = y
            values.append({record})
        return values
    """


def chain_mean(kept, error):
    return f"""
        def chain_mean(rng, start, n):
            log_h = lambda x: @{{k}} * math.log(x) - x - math.log(1 + x)
            x = [start]
            for jump, u in zip(rng.uniform(-2, 2, n).tolist(), rng.random(n).tolist()):
                y = x[-1] + jump
                x.append(y if y > 0 and math.log(1 - u) < log_h(y) - log_h(x[-1]) else x[-1])
            kept = {kept}
            return np.mean(kept), {error}
        """


CASES = {
    "collapse": Cases(
        pin="56170494",
        right=["most_dimensions = max(d for d in range(200) if @{c}**d <= @{budget})"],
        wrong={
            "just over the budget": "most_dimensions = @{answer + 1}",
            "adds the costs": "most_dimensions = int(@{budget} / @{c})",
            "two kinds of logarithm": "most_dimensions = int(@{power} / math.log(@{c}))",
        },
    ),
    "steps": Cases(
        pin="8df1c3f2",
        right=[
            """
            rng = rc.Replay(np.ravel(@{pairs}))
            states = rc.sampling.metropolis(np.square, 4, start=@{start}, step=2, rng=rng).values
            """
        ],
        wrong={
            "left out the steps": "states = @{answer[::2]}",
            "begins with the start": "states = @{before}",
            "f is a square": "states = @{unsquared}",
            "never goes downhill": "states = @{uphill}",
            "the proposals": "states = @{y}",
        },
    ),
    "rooms": Cases(
        pin="f7b5d376",
        right=["from_b = np.array([@{a}, @{b - a}, @{b}]) / @{2 * b}"],
        wrong={
            "stationary": "from_b = np.array([@{a}, @{b}, @{c}]) / @{a + b + c}",
            "staying put": "from_b = [@{answer[0]}, 0, 0.5]",
            "cannot exceed 1": "from_b = [@{a / b}, 1, @{c / b}]",
        },
    ),
    "walk": Cases(
        pin="5640a5c2",
        right=[
            chain(
                "random_walk", "rng.uniform(x - step, x + step)", "1 - rng.random() <= f(y) / f(x)"
            ),
            chain("random_walk", accept="f(y) >= f(x) or rng.random() * f(x) < f(y)"),
        ],
        wrong={
            "cut to whole numbers": """
                def random_walk(rng, f, start, step, n):
                    xs = np.full(n + 1, start)
                    for i in range(n):
                        y = xs[i] + rng.uniform(-step, step)
                        xs[i + 1] = y if rng.random() < f(y) / f(xs[i]) else xs[i]
                    return xs[1:]
                """,
            "proposes again": chain(
                "random_walk", "next(y for _ in range(99) if f(y := x + rng.uniform(-step, step)))"
            ),
            "one direction": chain("random_walk", "x + step * rng.random()"),
            "wanders off": chain("random_walk", accept="rng.random() * f(y) <= f(x)"),
            "climbs to the peak": chain("random_walk", accept="f(y) > f(x)"),
            "ever repeated": chain("random_walk", record="y"),
            "longest move is 1.50": chain("random_walk", "x + step * (rng.random() - 0.5)"),
            "every 20th value": chain("random_walk", accept="rng.random() < f(y)"),
        },
    ),
    "repeats": Cases(
        pin="7f249237",
        right=[chain("sample_chain")],
        wrong={
            "ever repeated": chain("sample_chain", record="y"),
            "write it yourself": """
            from rngcourse.sampling import metropolis as walk
            def sample_chain(rng, f, start, step, n):
                return walk(f, n, start=start, step=step, rng=rng).values
            """,
            "does not follow": chain(
                "sample_chain", accept="rng.random() < f(y) / f(x if values else x - 2)"
            ),
            "begins with `start`": chain("sample_chain").replace(
                "return values", "return [start, *values[:-1]]"
            ),
        },
    ),
    "tune": Cases(
        pin="df2c87ef",
        right=["tuned_step = @{answer * 1.04}", "tuned_step = @{answer * 0.96}"],
        wrong={
            "too short": "tuned_step = @{answer / 2}",
            "overshoot": "tuned_step = @{answer * 2}",
            "positive": "tuned_step = 0",
        },
    ),
    "boast": Cases(pin="a31c6b2d"),
    "honest": Cases(
        pin="ec35a2ea",
        right=[chain_mean("x[n // 2 :]", "rc.sampling.estimate(kept, batches=10).standard_error")],
        wrong={
            "poor start": chain_mean("x", "rc.sampling.estimate(kept, batches=10).standard_error"),
            "errors average": chain_mean("x[500:]", "np.std(kept) / math.sqrt(len(kept))"),
        },
    ),
}


class TestLesson13(LessonTests):
    lesson = "13"
    cases = CASES

import pytest
from exercise_harness import Cases, LessonTests

from rngcourse.lessons.l14_monte_carlo.checks import blocked, early_loss


def integral(result, point="a + (b - a) * rng.random()"):
    return f"""
    def integral(rng, h, a, b, n):
        y = np.array([h({point}) for _ in range(n)])
        return {result}
    """


def waiting_times(next_wait):
    return f"""
    def waiting_times(gaps, services):
        w = [0]
        for i in range(1, len(gaps)):
            w.append({next_wait})
        return w
    """


def error_of_mean(result):
    return f"def error_of_mean(w): return {result}"


AREA = "(b - a) * y.mean()"


def share_lost(room, result):
    """With exponential times, only which event comes next matters."""
    return f"""
        def share_lost(rng, n):
            inside = arrived = lost = 0
            while arrived < n:
                if rng.random() < @{{load}} / (@{{load}} + (inside > 0)):
                    arrived += 1
                    lost += inside == {room}
                    inside = min(inside + 1, {room})
                else:
                    inside -= 1
            return {result}
        """


CASES = {
    "five": Cases(
        pin="d516ac15",
        right=["average, standard_error = np.mean(@{values}), np.std(@{values}) / 2"],
        wrong={
            "single values": "average, standard_error = @{mean}, @{s}",
            "n − 1": "average, standard_error = @{mean}, np.std(@{values}) / 5**0.5",
            "square root": "average, standard_error = @{mean}, @{s / 5}",
            "is the total": "average, standard_error = @{5 * mean}, @{error}",
        },
    ),
    "plan": Cases(
        pin="ed7917cc",
        right=[
            "values_needed = @{answer:.2g}",
            "values_needed = @{n} * (2 * @{error} / @{goal}) ** 2",
        ],
        wrong={
            "interval is wider": "values_needed = @{n} * (@{error} / @{goal}) ** 2",
            "more slowly": "values_needed = @{n} * 1.96 * @{error} / @{goal}",
            "a step on the way": "values_needed = @{answer**0.5}",
        },
    ),
    "integrate": Cases(
        pin="0c6a5269",
        right=[
            integral(f"[{AREA}, (b - a) * y.std() / (n - 1)**0.5]", "b - (b - a) * rng.random()"),
            """
            def integral(rng, h, a, b, n):
                u = rng.random(n // 2)
                y = (b - a) * (h(a + (b - a) * u) + h(b - (b - a) * u)) / 2
                return y.mean(), y.std(ddof=1) / len(y) ** 0.5
            """,
        ],
        wrong={
            "needs a width": integral("y.mean(), y.std() / n**0.5"),
            "start from 0": integral(f"{AREA}, 1", "(b - a) * rng.random()"),
            "multiplies the error": integral(f"{AREA}, y.std() / n**0.5"),
            "single values": integral(f"{AREA}, (b - a) * y.std()"),
            "root of n, not by n": integral(f"{AREA}, (b - a) * y.std() / n"),
            "by n in s": integral(f"{AREA}, (b - a) * y.std() / n**0.5"),
            "jumps from": integral(f"{AREA}, (b - a) * abs(y[0] - y.mean()) / (n - 1)**0.5"),
        },
    ),
    "queue": Cases(
        pin="951e227f",
        right=[
            """
            def waiting_times(gaps, services):
                free, waits = 0, []
                for arrival, service in zip(np.cumsum(gaps), services):
                    waits.append(max(free, arrival) - arrival)
                    free = max(free, arrival) + service
                return np.array(waits)
            """
        ],
        wrong={
            "cannot be negative": waiting_times("w[-1] + services[i - 1] - gaps[i]"),
            "own service": waiting_times("max(0, w[-1] + services[i] - gaps[i])"),
            "previous arrival": waiting_times("max(0, w[-1] + services[i - 1] - gaps[i - 1])"),
        },
    ),
    "correlated": Cases(
        pin="6a4797d4",
        right=[
            error_of_mean(f"rc.sampling.estimate(w, batches={k}).standard_error")
            for k in (5, 10, 50, 100)
        ],
        wrong={
            "still what independent": error_of_mean("np.std(w) / (len(w) - 1)**0.5"),
            "formula itself": error_of_mean("w.reshape(20, -1).mean(1).std() / len(w)**0.5"),
            "longer than that": error_of_mean(
                "w.reshape(-1, 20).mean(1).std() / (len(w) / 20)**0.5"
            ),
        },
    ),
    "hide": Cases(
        pin="38db43de",
        right=["centre_y = @{answer} + 1 / 6", "centre_y = @{answer:.3f}"],
        wrong={
            "right on one": "centre_y = @{answer} + 1 / 12",
            "cuts a ball": "centre_y = @{answer} + 0.02",
            "sticks out": "centre_y = @{answer} + 1",
        },
    ),
    "narrow": Cases(pin="1fc5a431"),
    "room": Cases(
        pin="ee1ce670",
        right=[share_lost("@{room}", "lost / n")],
        wrong={
            "one car more": share_lost("@{room + 1}", "lost / n"),
            "whole number of cars": share_lost("@{room}", "lost / (n + 1)"),
            "of the first": share_lost("@{room}", "lost / n * (n > 10)"),
            "no fraction": share_lost("@{room}", "lost"),
        },
    ),
}


class TestLesson14(LessonTests):
    lesson = "14"
    cases = CASES


def test_early_losses_are_those_worked_by_hand_and_settle_on_the_long_run_share():
    # With room for one, the second car is lost if it comes before the wash ends.
    assert early_loss(3, 1, 2) == pytest.approx(3 / 4 / 2)
    assert early_loss(0.8, 3, 5000) == pytest.approx(blocked(0.8, 3), abs=3e-4)

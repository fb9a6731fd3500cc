"""The first generators, which work on decimal digits."""

from .. import _inputs
from .._display import Summary
from .._language import tr
from ..theory.cycles import Cycle, lcg_cycle
from ..theory.orbit import walk
from .base import Stepwise

MAX_DIGITS = 18


class _Decimal(Stepwise):
    """A generator that never leaves 0."""

    _state: int

    @property
    def state(self) -> int:
        """The latest X, from which the next is computed."""
        return self._state

    def _described(self, call: str) -> Summary:
        notes = [tr("It will stay at 0 for ever.")] if self._state == 0 else []
        return Summary(tr("{call}, now at X = {state}", call=call, state=self._state), notes=notes)


def _even(digits: int) -> int:
    digits = _inputs.whole("digits", digits, 2, MAX_DIGITS)
    if digits % 2:
        raise ValueError(
            tr("digits must be even, or the product has no middle; it is {digits}.", digits=digits)
        )
    return digits


class MiddleSquare(_Decimal):
    """Von Neumann's method: square the state and keep the middle digits.

    Parameters
    ----------
    seed : int
        X0, of at most `digits` digits.
    digits : int
        An even number, up to 18. The uniforms are U = X / 10**digits.

    Examples
    --------
    >>> MiddleSquare(4122).raw(4)
    array([9908, 1684, 8358, 8561])
    >>> MiddleSquare(4122).cycle()
    Tail 47, period 1
    """

    def __init__(self, seed: int, digits: int = 4) -> None:
        self._digits = _even(digits)
        self._m, self._dropped = 10**self._digits, 10 ** (self._digits // 2)
        name = tr("The seed of a {digits}-digit middle square", digits=self._digits)
        self._seed = self._state = _inputs.whole(name, seed, 0, self._m - 1)

    @property
    def m(self) -> int:
        """10**digits."""
        return self._m

    def _middle_of_square(self, x: int) -> int:
        return x * x // self._dropped % self._m

    def _step(self) -> int:
        self._state = self._middle_of_square(self._state)
        return self._state

    def cycle(self) -> Cycle:
        """Return the tail and the period from the current state, without moving."""
        return walk(self._middle_of_square, self._state)

    def _summary(self) -> Summary:
        return self._described(f"MiddleSquare(seed={self._seed}, digits={self._digits})")


class MiddleProduct(_Decimal):
    """Multiply the last two values and keep the middle digits.

    The product is padded on the left to twice `digits` digits.

    Parameters
    ----------
    x0, x1 : int
        The two seeds, of at most `digits` digits. The first output is the middle of x0 * x1.
    digits : int
        An even number, up to 18. The uniforms are U = X / 10**digits.

    Examples
    --------
    >>> MiddleProduct(7560, 9718).raw(2)
    array([4680, 4802])
    """

    def __init__(self, x0: int, x1: int, digits: int = 4) -> None:
        self._digits = _even(digits)
        self._m, self._dropped = 10**self._digits, 10 ** (self._digits // 2)
        name = tr("A seed of a {digits}-digit middle product", digits=self._digits)
        self._seeds = [_inputs.whole(name, x, 0, self._m - 1) for x in (x0, x1)]
        self._before, self._state = self._seeds

    @property
    def m(self) -> int:
        """10**digits."""
        return self._m

    def _next_pair(self, pair: tuple[int, int]) -> tuple[int, int]:
        before, latest = pair
        return latest, before * latest // self._dropped % self._m

    def _step(self) -> int:
        self._before, self._state = self._next_pair((self._before, self._state))
        return self._state

    def cycle(self) -> Cycle:
        """Return the tail and the period from the current pair of values, without moving."""
        return walk(self._next_pair, (self._before, self._state))

    def _summary(self) -> Summary:
        x0, x1 = self._seeds
        return self._described(f"MiddleProduct(x0={x0}, x1={x1}, digits={self._digits})")


class Lehmer(_Decimal):
    """Lehmer's method: multiply by k, cut off the leading digits, subtract them from the rest.

    This is multiplication modulo m = 10**digits + 1. So a negative difference has m added
    to it, the state can be 10**digits itself, and the uniforms are U = X / m.

    Parameters
    ----------
    seed : int
        X0, at most 10**digits.
    k : int
        The constant to multiply by.
    digits : int
        How many of the product's last digits are kept, up to 18.

    Examples
    --------
    >>> Lehmer(4122, k=76).raw(4)
    array([3241, 6292, 8145, 8959])
    >>> Lehmer(4122, k=76).cycle().period
    204
    """

    def __init__(self, seed: int, k: int, digits: int = 4) -> None:
        self._digits = _inputs.whole("digits", digits, 1, MAX_DIGITS)
        self._cut = 10**self._digits
        self._k = _inputs.whole(tr("The constant k"), k, 1, self._cut)
        name = tr("The seed of a {digits}-digit Lehmer generator", digits=self._digits)
        self._seed = self._state = _inputs.whole(name, seed, 0, self._cut)

    @property
    def m(self) -> int:
        """10**digits + 1."""
        return self._cut + 1

    def _step(self) -> int:
        leading, last = divmod(self._k * self._state, self._cut)
        self._state = (last - leading) % (self._cut + 1)
        return self._state

    def cycle(self) -> Cycle:
        """Return the tail and the period from the current state, without moving."""
        return lcg_cycle(self._k, 0, self.m, self._state)

    def _summary(self) -> Summary:
        return self._described(f"Lehmer(seed={self._seed}, k={self._k}, digits={self._digits})")

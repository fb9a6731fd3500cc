"""Many congruential steps at once."""


def jump(a: int, c: int, m: int, k: int) -> tuple[int, int]:
    """Return (A, C) such that k steps of X -> aX + c are the one step X -> AX + C, modulo m.

    A = a^k and C = c (a^k - 1) / (a - 1). The power is taken modulo (a - 1) m, so that the
    division is exact.

    >>> jump(5, 1, 8, 2)
    (1, 6)
    """
    a %= m
    if a == 1:
        return 1, c * k % m
    if a == 0:
        a = 2 * m  # the same modulo m, and it keeps a - 1 positive
    power = pow(a, k, (a - 1) * m)
    return power % m, c * ((power - 1) // (a - 1)) % m

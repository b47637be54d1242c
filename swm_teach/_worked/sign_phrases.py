"""The sign rule, and the equations that it gives, in words."""

from .._common.numbers import subscripted
from .._common.phrases import signed_sum
from .._method.signs import sign


def left_side(i: int, n: int) -> str:
    """Write the left side of equation i: with n = 3, equation 2 has "C₁ + C₂ − C₃"."""
    return signed_sum((sign(i, j, n), subscripted("C", j)) for j in range(1, n + 1))


def flips(k: int) -> list[tuple[int, int]]:
    """List the half-wavelengths that flip after sample k, longest first, with their signs there.

    For k = 4 that is [(4, 1), (2, −1), (1, −1)].
    """
    return [(half, 1 if k // half % 2 else -1) for half in range(k, 0, -1) if k % half == 0]


def division(i: int, j: int, n: int) -> str:
    """Write the division for train j at sample i, as "l₆ = 3, and 7 ÷ 3 gives Q = 2 and R = 1"."""
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    return (
        f"{subscripted('l', j)} = {half}, and {i} ÷ {half} gives Q = {quotient} and R = {remainder}"
    )

"""Recognise a wrong method, followed through a whole problem without a slip."""

from collections.abc import Callable
from fractions import Fraction

from .._method.signs import sign
from .slips import Numbers

METHODS = {
    "transposed": "You solved the table the wrong way round. A table with a train in each row "
    "has an equation in each column. Write out equation 2 again: only the last train has "
    "flipped by then.",
    "remainder": "Your signs come from Q alone. When R = 0 the sample is the last of its "
    "semi-wave, so the train has not flipped yet. Look again at the cells where the division "
    "is exact: equation 1 should be all plus signs.",
    "not-halved": "Look at what is left when you subtract two equations. A train that flips "
    "leaves C − (−C), which is 2·C, so halve each difference. Then find C₁ again.",
    "negated": "Check the direction of your subtractions. Equation 1 minus equation 2 has "
    "V₁ − V₂ on its right, not V₂ − V₁, and so on down. Then find C₁ again.",
}


def wrong_method(samples: Numbers, given: Numbers, exact: Numbers, noise: Fraction) -> str | None:
    """Give the key in METHODS of the method that leads to the coefficients `given`, if any."""
    n = len(samples)
    if _solves(lambda i, j: sign(j, i, n), samples, given, noise):
        return "transposed"
    if _solves(lambda i, j: sign_from_q(i, j, n), samples, given, noise):
        return "remainder"
    if _is_scaled(given, exact, 2, noise):
        return "not-halved"
    if _is_scaled(given, exact, -1, noise):
        return "negated"
    return None


def sign_from_q(i: int, j: int, n: int) -> int:
    """Give the sign that a student gets from the quotient alone, who forgets the case R = 0."""
    return -1 if i // (n - j + 1) % 2 else 1


def _solves(
    sign_at: Callable[[int, int], int], samples: Numbers, given: Numbers, noise: Fraction
) -> bool:
    """Tell whether the coefficients solve the system that has `sign_at(i, j)` in row i."""
    for i, sample in enumerate(samples, start=1):
        total = sum(sign_at(i, j) * c for j, c in enumerate(given, start=1))
        if abs(total - sample) > noise:
            return False
    return True


def _is_scaled(given: Numbers, exact: Numbers, factor: int, noise: Fraction) -> bool:
    """Tell whether C₂ to Cₙ are all `factor` times what they should be, and not all zero."""
    pairs = list(zip(given[1:], exact[1:], strict=True))
    is_flat = all(abs(right) <= noise for _, right in pairs)
    return not is_flat and all(abs(value - factor * right) <= noise for value, right in pairs)

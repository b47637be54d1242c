"""Exact solving: the paper's matrix in SymPy, or the sieve on whole numbers."""

from math import lcm
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.polys.matrices import DomainMatrix

from . import sieve
from .errors import SWMError
from .samples import exact_value
from .signs import sign_matrix

Objects = NDArray[np.object_]

MAX_SAMPLES = 1_000_000
MAX_MATRIX = 256
MAX_SYMBOLIC = 256
MAX_BITS = 6_600  # About 2,000 digits, well within what Python will print.
MAX_TOTAL_BITS = 1_000_000_000


def read(samples: NDArray[Any]) -> Objects:
    """Turn the samples into SymPy numbers or expressions."""
    if len(samples) > MAX_SAMPLES:
        raise SWMError(
            f"Exact work is limited to {MAX_SAMPLES:,} samples, and there are {len(samples):,}. "
            "Use exact=False."
        )
    values = [exact_value(value, f"Sample {i}") for i, value in enumerate(samples, start=1)]
    if len(values) > MAX_SYMBOLIC and any(isinstance(value, sympy.Expr) for value in values):
        raise SWMError(
            f"Symbols and roots are limited to {MAX_SYMBOLIC} samples, and there are "
            f"{len(values):,}. Give plain numbers or fractions, or use exact=False."
        )
    return _objects([v if isinstance(v, sympy.Expr) else rational(v) for v in values])


def rational(fraction: Any) -> Any:
    return sympy.Rational(fraction.numerator, fraction.denominator)


def solve(values: Objects, method: str) -> Objects:
    scaled, denominator = _clear_denominators(values)
    if method == "matrix":
        matrix = DomainMatrix.from_list(sign_matrix(len(values)).tolist(), sympy.ZZ)
        if all(isinstance(value, int) for value in scaled):
            column = DomainMatrix.from_list([[value] for value in scaled], sympy.ZZ)
            solution, divisor = matrix.solve_den(column)
            return _divide(solution.to_Matrix(), int(divisor) * denominator)
        inverse, divisor = matrix.inv_den()
        return _divide(inverse.to_Matrix() * sympy.Matrix(scaled), int(divisor))
    doubled = np.empty_like(scaled)
    sieve.solve_doubled(scaled, doubled)
    return _divide(doubled, 2 * denominator)


def rebuild(coefficients: Objects) -> Objects:
    scaled, denominator = _clear_denominators(coefficients, limited=False)
    values = np.empty_like(scaled)
    sieve.rebuild(scaled, values)
    return _divide(values, denominator)


def largest_gap(first: Objects, second: Objects) -> Any:
    pairs = zip(first, second, strict=True)
    return sympy.Max(0, *(abs(sympy.expand(a - b)) for a, b in pairs if a != b))


def frequencies(rate: Any, half_wavelengths: NDArray[Any]) -> Objects:
    top, bottom = rate.numerator, 2 * rate.denominator
    return _objects([sympy.Rational(top, bottom * half) for half in half_wavelengths.tolist()])


def _clear_denominators(values: Objects, limited: bool = True) -> tuple[Objects, int]:
    """Scale fractions to Python integers, which add quickly and cannot overflow."""
    if not all(value.is_Rational for value in values):
        return values, 1
    denominator = 1
    room = min(MAX_BITS, MAX_TOTAL_BITS // len(values))
    size = max(abs(value.p) // value.q for value in values).bit_length()
    for q in {value.q for value in values}:
        denominator = lcm(denominator, q)
        if limited and size + denominator.bit_length() > room:
            raise SWMError(
                f"Over a common denominator, these {len(values):,} samples need more than "
                f"{int(room * 0.3):,} digits each. Round them, or use exact=False."
            )
    return _objects([value.p * (denominator // value.q) for value in values]), denominator


def _divide(values: Any, divisor: int) -> Objects:
    return _objects(
        [
            sympy.Rational(value, divisor)
            if isinstance(value, int)
            else sympy.expand_mul(value / divisor)
            for value in values
        ]
    )


def _objects(items: list[Any]) -> Objects:
    return np.fromiter(items, dtype=object, count=len(items))

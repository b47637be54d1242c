"""Exact solving: the paper's matrix in SymPy, or the sieve on whole numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import starmap
from math import lcm
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.polys.matrices import DomainMatrix

from .._common.errors import Option, SWMError
from .._common.progress import blocks
from . import sieve
from .samples import exact_value
from .signs import sign_matrix

Objects = NDArray[np.object_]

MAX_SAMPLES = 1_000_000
MAX_MATRIX = 256
MAX_SYMBOLIC = 256
MAX_BITS = 6_600  # About 2,000 digits, well within what Python will print.
MAX_TOTAL_BITS = 1_000_000_000
_DIGITS = 15  # No two decimals of this many digits share a float.


@dataclass(frozen=True)
class Ratios:
    """Whole numbers over one denominator, or else SymPy expressions over it."""

    numerators: NDArray[Any]
    denominator: int
    symbolic: bool = False

    def __len__(self) -> int:
        return len(self.numerators)

    def numbers(self) -> Objects:
        if self.symbolic:
            return _objects([sympy.expand_mul(x / self.denominator) for x in self.numerators])
        return _rationals(self.numerators, np.array(self.denominator))


def read(samples: NDArray[Any]) -> Ratios:
    """Take the samples as they were typed, and clear their denominators."""
    if len(samples) > MAX_SAMPLES:
        limit = f"Exact work is limited to {MAX_SAMPLES:,} samples"
        raise _offer_floats(f"{limit}, and there are {len(samples):,}. Use ")
    if short := _short_decimals(samples):
        return short
    values = [
        exact_value(value, f"Sample {i}")
        for block in blocks("Reading the samples exactly", len(samples))
        for i, value in enumerate(samples[block], start=block.start + 1)
    ]
    if len(values) > MAX_SYMBOLIC and any(isinstance(value, sympy.Expr) for value in values):
        raise _offer_floats(
            f"Symbols and roots are limited to {MAX_SYMBOLIC} samples, and there are "
            f"{len(values):,}. Give plain numbers or fractions, or use "
        )
    return _clear_denominators(values, room=min(MAX_BITS, MAX_TOTAL_BITS // len(values)))


def solve(samples: Ratios, method: str) -> Objects:
    values, denominator = samples.numerators, samples.denominator
    if method == "matrix":
        matrix = DomainMatrix.from_list(sign_matrix(len(values)).tolist(), sympy.ZZ)
        if samples.symbolic:
            inverse, divisor = matrix.inv_den()
            solution = list(inverse.to_Matrix() * sympy.Matrix(values))
        else:
            column = DomainMatrix.from_list([[value] for value in values.tolist()], sympy.ZZ)
            solved, divisor = matrix.solve_den(column)
            solution = [int(value) for value in solved.to_Matrix()]
        return Ratios(_objects(solution), int(divisor) * denominator, samples.symbolic).numbers()
    if values.dtype != object and int(np.abs(values).max()) * sieve.growth(len(values)) >= 2**63:
        values = values.astype(object)  # Python's integers are slower, but cannot overflow.
    doubled = np.empty_like(values)
    sieve.solve_doubled(values, doubled)
    return Ratios(doubled, 2 * denominator, samples.symbolic).numbers()


def rebuild(coefficients: Objects) -> Ratios:
    given = _clear_denominators(coefficients.tolist())
    values = np.empty_like(given.numerators)
    sieve.rebuild(given.numerators, values)
    return replace(given, numerators=values)


def largest_gap(first: Ratios, second: Ratios) -> Any:
    gaps = (
        first.numerators.astype(object) * second.denominator
        - second.numerators.astype(object) * first.denominator
    )
    sizes = [abs(sympy.expand(gap)) for gap in gaps if gap != 0]
    return sympy.Max(0, *sizes) / (first.denominator * second.denominator)


def frequencies(rate: Fraction, half_wavelengths: NDArray[Any]) -> Objects:
    bottom = 2 * rate.denominator
    fits = bottom * int(half_wavelengths.max(initial=1)) < 2**63
    lengths = half_wavelengths if fits else half_wavelengths.astype(object)
    return _rationals(np.array(rate.numerator), bottom * lengths)


def _short_decimals(samples: NDArray[Any]) -> Ratios | None:
    """Scale ordinary numbers by a power of ten all at once, if that loses nothing."""
    if samples.dtype == object:
        if not set(map(type, samples)) <= {int, float, np.float64}:
            return None
    elif samples.dtype != np.float64 and samples.dtype.kind not in "biu":
        return None
    try:
        floats = samples.astype(np.float64)
    except OverflowError:
        return None
    largest = np.abs(floats).max()
    if not largest < 10**_DIGITS:  # Also true of NaN.
        return None
    power = 10 ** (_DIGITS - len(str(int(largest)).lstrip("0")))
    whole = np.rint(floats * power)
    if not np.array_equal(whole / power, floats):
        return None
    numerators = whole.astype(np.int64)
    common = int(np.gcd.reduce(numerators, initial=power))
    return Ratios(numerators // common, power // common)


def _clear_denominators(values: Sequence[Any], room: int | None = None) -> Ratios:
    """Put numbers over their common denominator, within `room` bits each."""
    if not all(getattr(value, "is_Rational", True) for value in values):
        return Ratios(_objects([sympy.S.One * value for value in values]), 1, symbolic=True)
    tops, bottoms = [x.numerator for x in values], [x.denominator for x in values]
    size = max(abs(p) // q for p, q in zip(tops, bottoms, strict=True)).bit_length()
    denominator = 1
    for q in set(bottoms):
        denominator = lcm(denominator, q)
        if room and size + denominator.bit_length() > room:
            raise _offer_floats(
                f"Over a common denominator, these {len(values):,} samples need more than "
                f"{int(room * 0.3):,} digits each. Round them, or use "
            )
    return Ratios(_objects(tops) * (denominator // _objects(bottoms)), denominator)


def _rationals(tops: NDArray[Any], bottoms: NDArray[Any]) -> Objects:
    """Reduce the fractions all at once, which is what takes SymPy longest."""
    if np.result_type(tops, bottoms) != np.int64:
        tops, bottoms = tops.astype(object), bottoms.astype(object)
    common = np.gcd(tops, bottoms) * np.sign(bottoms)
    tops, bottoms = tops // common, bottoms // common
    numbers = np.empty(len(common), dtype=object)
    for block in blocks("Making exact numbers", len(numbers)):
        pairs = zip(tops[block].tolist(), bottoms[block].tolist(), strict=True)
        numbers[block] = _objects(list(starmap(sympy.Rational.from_coprime_ints, pairs)))
    return numbers


def _offer_floats(message: str) -> SWMError:
    return SWMError(message, Option("exact", False), ".")


def _objects(items: list[Any]) -> Objects:
    return np.fromiter(items, dtype=object, count=len(items))

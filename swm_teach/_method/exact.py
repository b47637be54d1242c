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
        """Divide out, into an array of SymPy numbers or expressions."""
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


def solve_by_matrix(samples: Ratios) -> Objects:
    """Give C_1 … C_n as SymPy numbers, by elimination on the paper's matrix."""
    values = samples.numerators
    matrix = DomainMatrix.from_list(sign_matrix(len(values)).tolist(), sympy.ZZ)
    if samples.symbolic:
        inverse, divisor = matrix.inv_den()
        solution = list(inverse.to_Matrix() * sympy.Matrix(values))
    else:
        column = DomainMatrix.from_list([[value] for value in values.tolist()], sympy.ZZ)
        solved, divisor = matrix.solve_den(column)
        solution = [int(value) for value in solved.to_Matrix()]
    denominator = int(divisor) * samples.denominator
    return Ratios(_objects(solution), denominator, samples.symbolic).numbers()


def solve_by_sieve(samples: Ratios) -> Objects:
    """Give C_1 … C_n as SymPy numbers, working in 64-bit integers where they cannot overflow."""
    values = samples.numerators
    if values.dtype != object and int(np.abs(values).max()) * sieve.growth(len(values)) >= 2**63:
        values = values.astype(object)  # Python's integers are slower, but cannot overflow.
    doubled = np.empty_like(values)
    sieve.solve_doubled(values, doubled)
    return Ratios(doubled, 2 * samples.denominator, samples.symbolic).numbers()


def rebuild(coefficients: Objects) -> Ratios:
    """Add up the trains with these exact coefficients, giving the samples."""
    given = _clear_denominators(coefficients.tolist())
    values = np.empty_like(given.numerators)
    sieve.rebuild(given.numerators, values)
    return replace(given, numerators=values)


def largest_gap(first: Ratios, second: Ratios) -> Any:
    """Give the largest difference between two series, as a SymPy number or expression."""
    gaps = (
        first.numerators.astype(object) * second.denominator
        - second.numerators.astype(object) * first.denominator
    )
    sizes = [abs(sympy.expand(gap)) for gap in gaps if gap != 0]
    return sympy.Max(0, *sizes) / (first.denominator * second.denominator)


def frequencies(rate: Fraction, half_wavelengths: NDArray[Any]) -> Objects:
    """Give rate / (2·l) for each half-wavelength l, as SymPy numbers."""
    bottom = 2 * rate.denominator
    fits = bottom * int(half_wavelengths.max(initial=1)) < 2**63
    lengths = half_wavelengths if fits else half_wavelengths.astype(object)
    return _rationals(np.array(rate.numerator), bottom * lengths)


def _short_decimals(samples: NDArray[Any]) -> Ratios | None:
    """Read [0.5, 1.25] as [2, 5] over 4, all at once, by scaling with a power of ten.

    Give None unless every sample is an int or a float that 15 digits hold exactly.
    """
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
    digits_before_point = len(str(int(largest))) if largest >= 1 else 0
    power = 10 ** (_DIGITS - digits_before_point)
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
    tops = [value.numerator for value in values]
    bottoms = [value.denominator for value in values]
    largest = max(abs(top) // bottom for top, bottom in zip(tops, bottoms, strict=True))
    denominator = 1
    for bottom in set(bottoms):
        denominator = lcm(denominator, bottom)
        if room and largest.bit_length() + denominator.bit_length() > room:
            raise _offer_floats(
                f"Over a common denominator, these {len(values):,} samples need more than "
                f"{int(room * 0.3):,} digits each. Round them, or use "
            )
    return Ratios(_objects(tops) * (denominator // _objects(bottoms)), denominator)


def _rationals(tops: NDArray[Any], bottoms: NDArray[Any]) -> Objects:
    """Give tops / bottoms as SymPy numbers. NumPy reduces them first, far faster than SymPy."""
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
    """Make an error whose `message` is finished by the option exact=False."""
    return SWMError(message, Option("exact", False), ".")


def _objects(items: list[Any]) -> Objects:
    return np.fromiter(items, dtype=object, count=len(items))

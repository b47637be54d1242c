"""Single numbers: read exactly as typed, and written as a person would."""

import re
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Rational
from typing import Any

import numpy as np

from .errors import SWMError, quote

MAX_DIGITS = 400  # Every float64 fits, and "1e999999999" is refused before it is built.
_MAX_BITS = 7 * MAX_DIGITS  # Room for that many digits on both sides of the point.

_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–‒‐‑﹣－", "-"))
_DECIMAL = re.compile(
    r"""[+-]? (?: [0-9]+ (?:\.[0-9]*)? | \.[0-9]+ )  # 12, 12. and 12.5, or .5
        (?: [eE] [+-]? [0-9]+ )?""",
    re.VERBOSE,
)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def plain_minus(text: str) -> str:
    """Turn the minus signs of typeset text into hyphens."""
    return text.translate(_MINUS_SIGNS)


def is_sympy(value: object) -> bool:
    """Tell whether `value` is a SymPy expression, without importing SymPy."""
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Expr)


def to_fraction(value: Any, where: str) -> Fraction:
    """Read a number exactly: 0.1, "0.1" and "1/10" all give Fraction(1, 10).

    `where` names the value in errors, as in "Sample 3".
    """
    if isinstance(value, np.timedelta64):  # It passes for an integer, and would lose its unit.
        raise _no_number(value, where)
    if isinstance(value, np.ndarray) and value.ndim == 0 and value is not np.ma.masked:
        return to_fraction(value.item() if value.dtype == object else value[()], where)
    if isinstance(value, Rational):
        return _from_rational(value, where)
    if isinstance(value, np.bool_):
        return Fraction(int(value))
    if is_sympy(value) and value.is_Float:
        value = float(value)
    if isinstance(value, float | np.floating | Decimal):
        return _from_decimal(Decimal(str(value)), value, where)
    if isinstance(value, str):
        return _from_text(value, where)
    raise _refusal(value, where)


def _refusal(value: Any, where: str) -> SWMError:
    """Say why a value such as None, 2j or sqrt(2) has no fraction, and what to do."""
    if value is None or value is np.ma.masked:
        return SWMError(f"{where} is missing. Fill it in: leaving it out would shift the rest.")
    if isinstance(value, Complex):
        return SWMError(f"{where} is complex: {quote(value)}. Take its real part or its size.")
    if is_sympy(value) and value.is_number and value.is_real:
        return SWMError(
            f"{where} is {quote(value)}, but only a decimal or a fraction will do here. "
            f"Round it, as in {value.evalf(6)}."
        )
    return _no_number(value, where)


def _from_rational(value: Rational, where: str) -> Fraction:
    fraction = Fraction(int(value.numerator), int(value.denominator))
    if max(abs(fraction.numerator), fraction.denominator).bit_length() > _MAX_BITS:
        raise _too_long(value, where)
    return fraction


def _from_text(text: str, where: str) -> Fraction:
    """Read a decimal such as "−2.5e3", or one decimal over another, such as "3/4"."""
    if len(text) > 3 * MAX_DIGITS:
        raise _too_long(text, where)
    parts = [part.strip() for part in plain_minus(text).split("/")]
    if len(parts) > 2 or not all(_DECIMAL.fullmatch(part) for part in parts):
        raise _no_number(text, where)
    try:
        numbers = [_from_decimal(Decimal(part), text, where) for part in parts]
    except ArithmeticError:  # An exponent beyond even Decimal's range.
        raise _too_long(text, where) from None
    if len(numbers) == 1:
        return numbers[0]
    top, bottom = numbers
    if bottom == 0:
        raise SWMError(f"{where} is {quote(text)}, which divides by zero. Check the denominator.")
    return top / bottom


def _from_decimal(number: Decimal, original: object, where: str) -> Fraction:
    """Convert a Decimal that is finite and not too long. Errors quote the `original`."""
    if not number.is_finite():
        raise SWMError(f"{where} is {quote(original)}. Replace it with a finite number.")
    if abs(number.adjusted()) > MAX_DIGITS or len(str(number)) > 2 * MAX_DIGITS:
        raise _too_long(original, where)
    return Fraction(*number.as_integer_ratio())


def _no_number(value: object, where: str) -> SWMError:
    return SWMError(
        f"{where} is {quote(value)}, which is not a number. Write it like 12, -0.5 or 3/4."
    )


def _too_long(value: object, where: str) -> SWMError:
    return SWMError(
        f"{where} is {quote(value)}, which takes more than {MAX_DIGITS} digits to write out. "
        "Round it, or change the unit."
    )


def decimal_places(number: Rational) -> int | None:
    """Count the decimal places: 3 for 1/8, 0 for 7, and None for 1/3, which never ends."""
    rest = int(number.denominator)
    twos = (rest & -rest).bit_length() - 1  # The position of the lowest bit that is set.
    rest >>= twos
    fives = 0
    while rest % 5 == 0:
        rest //= 5
        fives += 1
    return max(twos, fives) if rest == 1 else None


def number_text(value: Any) -> str:
    """Write 170.5 where the decimal ends, 2/7 where it does not, and a float to 7 digits."""
    if isinstance(value, float | np.floating):
        text = f"{value + 0.0:.7g}"  # Adding 0.0 turns −0.0 into 0.
    elif isinstance(value, Rational):
        text = _rational_text(value)
    else:
        text = str(value)
    return text.replace("-", "−")


def _rational_text(value: Rational) -> str:
    top, bottom = int(value.numerator), int(value.denominator)
    if bottom == 1:
        return str(top)
    places = decimal_places(value)
    if places is None:
        return f"{top}/{bottom}"
    digits = str(abs(top) * 10**places // bottom).zfill(places + 1)
    sign = "-" if top < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}"


def subscripted(letter: str, index: int) -> str:
    """Write a subscripted name such as C₁₂."""
    return letter + str(index).translate(_SUBSCRIPTS)


def count_text(count: int, noun: str) -> str:
    """Write "1 sample" or "8 samples"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"

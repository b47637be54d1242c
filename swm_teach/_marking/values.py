"""Compare an answer with a model answer: a number, a word, a formula or a list of them."""

from fractions import Fraction
from typing import Any

import numpy as np

from .._common.errors import SWMError, quote
from .._common.numbers import is_sympy, number_text, plain_minus
from .typed import as_items, as_plain, read_entries, read_entry


def same(given: Any, expected: Any, tolerance: Fraction) -> bool:
    """Tell whether `given` is `expected`. Raises SWMError where a number cannot be read."""
    if is_list(expected):
        items = as_items(given, len(expected))
        return len(items) == len(expected) and all(
            same(item, wanted, tolerance) for item, wanted in zip(items, expected, strict=True)
        )
    if not is_number(expected):
        if isinstance(expected, str):
            return str(given).strip().casefold() == expected.casefold()
        return not is_list(given) and bool(given == expected)
    target = read_entry(expected, "The answer").value
    entries = read_entries(as_items(given, 1), "Your answer's number")
    if len(entries) != 1:
        raise SWMError(f"{quote(given)} is not one number. Decimals take a point.")
    irrational = is_sympy(expected) and not expected.is_Rational
    inexact = (
        irrational or isinstance(expected, float | np.floating) or (entries[0].places or 0) >= 10
    )
    noise = Fraction(1, 10**10) * (abs(target) or 1) if inexact else 0
    return abs(entries[0].value - target) <= tolerance + noise


def matches(given: Any, expected: Any, tolerance: Fraction) -> bool:
    try:
        return same(given, expected, tolerance)
    except SWMError:
        return False


def is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or np.ndim(value) > 0


def is_number(value: Any) -> bool:
    try:
        read_entry(value, "The answer")
    except SWMError:
        return False
    return True


def answer_text(value: Any, briefly: bool = True) -> str:
    """Write a value so that it can be pasted back into Python."""
    if is_list(value):
        most = 16 if briefly else 256
        items = [answer_text(item, briefly) for item in as_plain(value)[: most + 1]]
        return f"[{', '.join(items[:most] + ['…'] * (len(items) > most))}]"
    if isinstance(value, str):
        return repr(str(value))
    if isinstance(value, bool) or (isinstance(value, float) and not briefly):
        return str(value)
    return plain_minus(number_text(value))

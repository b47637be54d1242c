"""Sums and lists in words, as a person would write them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from .numbers import number_text, subscripted


def signed_sum(terms: Iterable[tuple[int, str]]) -> str:
    """Join (sign, text) pairs into "a − b + c"."""
    text = " ".join(f"{'−' if direction < 0 else '+'} {term}" for direction, term in terms)
    if text.startswith("+"):
        return text.removeprefix("+ ")
    return "−" + text.removeprefix("− ")


def number_sum(numbers: Iterable[Fraction]) -> str:
    """Write [3, -2, 5] as "3 − 2 + 5"."""
    return signed_sum((-1 if number < 0 else 1, number_text(abs(number))) for number in numbers)


def operand_text(number: Fraction) -> str:
    """Write 3 as it is and −3 as (−3), to stand after a sign."""
    return f"({number_text(number)})" if number < 0 else number_text(number)


def list_text(items: Sequence[object]) -> str:
    """Write "a", "a and b" or "a, b and c"."""
    *most, last = map(str, items)
    return f"{', '.join(most)} and {last}" if most else last


def some_names(letter: str, numbers: Sequence[int]) -> str:
    """Write "C" and [2, 5] as "C₂ and C₅". After six names comes "and others"."""
    names = [subscripted(letter, j) for j in numbers[:6]]
    return list_text([*names, "others"] if len(numbers) > 6 else names)

"""Read what a student typed: a list of numbers, or one pasted line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from .._common.errors import SWMError
from .._common.numbers import decimal_places, is_sympy, plain_minus, to_fraction
from .._parsing.parser import constant
from .._worked.typed_samples import MAX_BY_HAND, MAX_LINE, ROOT, sample_items, split_line

BLANK = re.compile(r"\?++|\.{3,}+|…|_++")
_POWER = re.compile(r"\^|\*\*|[⁰¹²³⁴-⁹]")


@dataclass(frozen=True)
class Entry:
    """A number, and the decimal places it was given to (None for a fraction such as 2/7)."""

    value: Fraction
    places: int | None


def only_rounded(entries: Sequence[Entry], exact: Sequence[Fraction]) -> bool:
    """Tell whether each entry is its exact value, to the digits given."""
    finest = max(entry.places or 0 for entry in entries)

    def margin(entry: Entry) -> Fraction:
        if entry.places is None:
            return Fraction(0)
        if entry.places > 12:  # A float's last digits are noise.
            return abs(entry.value) / 10**12
        if entry.places or abs(entry.value) >= 100:
            return Fraction(1, 2 * 10**entry.places)
        # Nobody rounds 1.5 to 1 or 1/8 to 0, but a float drops the zeros of 4.00.
        return Fraction(1, 2 * 10**finest) if finest else Fraction(0)

    pairs = zip(entries, exact, strict=True)
    return all(abs(e.value - x) <= margin(e) for e, x in pairs)


def float_noise(numbers: Sequence[Fraction]) -> Fraction:
    """Give the gap that rounding could explain: none, unless a number has a float's long tail."""
    for number in numbers:
        places = decimal_places(number)
        if places and max(abs(number), 1) * 10**places >= 10**12:
            return max(map(abs, numbers)) * len(numbers) / 10**13
    return Fraction(0)


def read_problem(values: Any, limit: int = MAX_BY_HAND) -> tuple[list[Fraction], Fraction]:
    """Read samples to mark against, and say how far off their own rounding may put an answer."""
    items = sample_items(values, limit)
    samples = [read_entry(item, f"Sample {i}").value for i, item in enumerate(items, start=1)]
    rough = [sample for sample, x in zip(samples, items, strict=True) if not _is_rational(x)]
    noise = float_noise(samples) if float_noise(rough) else Fraction(0)
    # A float32 that prints as 0.1 is not 0.1, and may move a coefficient by n times the gap.
    narrow = [x for x in items if isinstance(x, np.float32 | np.float16)]
    widening = sum(abs(Fraction(float(x)) - to_fraction(x, "A sample")) for x in narrow)
    return samples, noise + widening * len(samples)


def _is_rational(item: Any) -> bool:
    """Recognise a sample that is known exactly: an integer, a fraction, or text with no root."""
    return hasattr(item, "denominator") or (isinstance(item, str) and not ROOT.search(item))


def as_plain(answer: Any) -> Any:
    """Make a list of a SymPy matrix, a pandas table or an iterator. Give anything else back."""
    if getattr(answer, "is_Matrix", False):
        return list(answer) if answer.shape[1] == 1 < answer.shape[0] else answer.tolist()
    if isinstance(answer, np.ndarray) and (answer.ndim == 0 or isinstance(answer, np.matrix)):
        return answer.tolist()
    if hasattr(answer, "to_numpy"):
        table = answer.to_numpy()
        return list(table.ravel() if 1 in table.shape and table.size > 1 else table)
    return list(islice(answer, MAX_LINE + 1)) if isinstance(answer, Iterator) else answer


def as_items(answer: Any, count: int | None = None) -> list[Any]:
    """List the entries of an answer, whatever holds them. `count` is how many are expected."""
    if isinstance(answer, str):
        try:
            return split_line(answer, count)
        except SWMError:  # The count settles nothing, so let the wrong length be reported.
            return split_line(answer)
    if isinstance(answer, set | frozenset | dict | bytes):
        raise SWMError(f"The answer is a {type(answer).__name__}. Give a list, in order.")
    shape = list(getattr(answer, "shape", ()))
    if len(shape) == 2 and shape[0] == 1 and shape[1] > 1:
        answer = np.asarray(answer)[0]
    elif len(shape) == 2 and shape[1] == 1:
        answer = np.asarray(answer)[:, 0]
    answer = as_plain(answer)
    if not np.iterable(answer):
        return [answer]
    items = list(islice(answer, MAX_LINE + 1))
    if len(items) > MAX_LINE:
        raise SWMError(f"The answer has more than {MAX_LINE:,} entries. Give one for each sample.")
    return items


def read_entry(item: Any, where: str) -> Entry:
    """Read a number, or text such as "0.5", "1/2", "2^8" or "√2". `where` names it in errors."""
    if _is_irrational(item):
        item = str(item.evalf(40))
    if isinstance(item, str):
        return _from_text(item, where)
    value = to_fraction(item, where)
    is_fraction = getattr(item, "denominator", 1) != 1
    return Entry(value, None if is_fraction else decimal_places(value))


def _is_irrational(item: Any) -> bool:
    """Recognise a SymPy number such as sqrt(2)."""
    is_real = is_sympy(item) and item.is_number and item.is_real
    return bool(is_real and not item.is_Rational and not item.is_Float)


def _from_text(text: str, where: str) -> Entry:
    if ROOT.search(text):
        return Entry(constant(text), 40)
    if _POWER.search(text):
        return Entry(constant(text), None)
    value = to_fraction(text, where)
    if "/" in text:
        return Entry(value, None)
    return Entry(value, max(0, -int(Decimal(plain_minus(text)).as_tuple().exponent)))


def read_entries(items: list[Any], name: str = "Entry") -> list[Entry]:
    return [read_entry(item, f"{name} {position}") for position, item in enumerate(items, start=1)]


def is_blank(item: Any) -> bool:
    """Tell whether an item still holds the lesson's `...` or question mark."""
    return item is ... or (isinstance(item, str) and bool(BLANK.fullmatch(item.strip())))


def is_untried(answer: Any) -> bool:
    """Tell whether an answer is empty, or has a blank anywhere in it."""
    if isinstance(answer, list | tuple):
        return any(is_blank(x) or (isinstance(x, list) and is_untried(x)) for x in answer)
    return is_blank(answer) or (isinstance(answer, str) and not answer.strip())


def spread(items: list[Any], count: int) -> list[Any]:
    """Let the first blank of a short list stand for all the items that are missing."""
    for position, item in enumerate(items):
        if is_blank(item):
            return [*items[:position], *[...] * (count - len(items)), *items[position:]]
    return items

"""Read what a student typed: a list of numbers, or one pasted line."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from .._method.errors import SWMError, quote
from .._method.numbers import decimal_places, plain_minus, to_fraction
from .._method.samples import as_vector

MAX_BY_HAND = 16
MAX_LINE = 20_000

_MIXED_NUMBER = re.compile(r"(?<![\d./])\d+ \d+/\d+")
_LABEL = re.compile(r"\b[CVf]_?\{?([0-9₀-₉]{1,3})\}?\s*[=:]\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """A number, and the decimal places it was given to (None for a fraction such as 2/7)."""

    value: Fraction
    places: int | None

    def rounds(self, exact: Fraction) -> bool:
        """Tell whether this is `exact`, to the digits given."""
        margin = 0 if self.places is None else Fraction(1, 2 * 10**self.places)
        return abs(self.value - exact) <= margin


def float_noise(numbers: Sequence[Fraction]) -> Fraction:
    """Give the gap that rounding could explain: none, unless a number has a float's long tail."""
    for number in numbers:
        places = decimal_places(number)
        if places and max(abs(number), 1) * 10**places >= 10**12:
            return max(map(abs, numbers)) * len(numbers) / 10**13
    return Fraction(0)


def read_samples(values: Any, limit: int = MAX_BY_HAND) -> list[Fraction]:
    """Read a problem's samples exactly."""
    items = split_line(values) if isinstance(values, str) else values
    samples = as_vector(items)
    if len(samples) > limit:
        raise SWMError(
            f"There are {len(samples):,} samples, and the limit here is {limit}. "
            "Take fewer, or use analyze(values, exact=True)."
        )
    return [to_fraction(value, f"Sample {i}") for i, value in enumerate(samples, start=1)]


def as_plain(answer: Any) -> Any:
    """Unpack the holders that do not loop by rows: matrices, and arrays with no axis."""
    if getattr(answer, "is_Matrix", False):
        return list(answer) if answer.shape[1] == 1 < answer.shape[0] else answer.tolist()
    if isinstance(answer, np.ndarray) and (answer.ndim == 0 or isinstance(answer, np.matrix)):
        return answer.tolist()
    return answer


def as_items(answer: Any) -> list[Any]:
    """List the entries of an answer, whatever holds them."""
    if isinstance(answer, str):
        return split_line(answer)
    if isinstance(answer, set | frozenset | dict | bytes):
        raise SWMError(f"The answer is a {type(answer).__name__}. Give a list, in order.")
    if getattr(answer, "is_Matrix", False) and 1 in answer.shape:
        return list(answer)
    answer = as_plain(answer)
    if not np.iterable(answer):
        return [answer]
    items = list(islice(answer, MAX_LINE + 1))
    if len(items) > MAX_LINE:
        raise SWMError(f"The answer has more than {MAX_LINE:,} entries. Give one for each sample.")
    return items


def read_entries(items: list[Any], name: str = "Entry") -> list[Entry]:
    return [_entry(item, f"{name} {position}") for position, item in enumerate(items, start=1)]


def is_untried(answer: Any) -> bool:
    """Tell whether an answer is blank, or still holds the lesson's `...`."""
    if isinstance(answer, list | tuple):
        return any(item is ... or (isinstance(item, list) and is_untried(item)) for item in answer)
    if isinstance(answer, str):
        return answer.strip() in ("", "...", "…")
    return answer is ...


def split_line(line: str) -> list[str]:
    """Split "3, −1/2, 0.5", "[3 4]", "1,5; 2,5" or "C1 = 3, C2 = 4" into its numbers."""
    if len(line) > MAX_LINE:
        raise SWMError(f"The line has {len(line):,} characters. Keep it under {MAX_LINE:,}.")
    text = " ".join(plain_minus(line).split())
    text = re.sub(r"^(?:array\(|Matrix\(|[CVf] ?= ?)|, dtype=\w+\)$", "", text).strip("[](){},; ")
    # Signs stick to their numbers, and the two parts of a fraction to each other.
    text = re.sub(r" ?/ ?", "/", re.sub(r"([+-]) ", r"\1", text))
    if re.search(", |;", text) and (mixed := _MIXED_NUMBER.search(text)):
        raise SWMError(
            f"{quote(mixed[0])} could be one number or two. Write one and a half as 3/2 or 1.5, "
            "and put a comma between numbers."
        )
    labels = [int(unicodedata.normalize("NFKC", label)) for label in _LABEL.findall(text)]
    text = " ".join(_LABEL.sub(" ", text).split())
    if re.search(r"\d,\d", text) and re.search("[; ]", text):
        if re.search(r", |\.|,\d+,|(?<![\d,])[1-9]\d{0,2},\d{3}(?!\d)", text):
            raise SWMError(
                f"The commas in {quote(line)} could be read in two ways. Use a point for "
                "decimals, no thousands marks, and a comma and a space between numbers."
            )
        text = text.replace(",", ".")
    items = re.split(" ?[,;] ?| ", text) if text else []
    if not labels:
        return items
    if sorted(labels) != list(range(1, len(items) + 1)):
        raise SWMError(
            f"The labels in {quote(line)} do not run from 1 to {len(items)}, one to a number. "
            "Label every number once, or give the numbers alone."
        )
    return [item for _, item in sorted(zip(labels, items, strict=True))]


def _entry(item: Any, where: str) -> Entry:
    value = to_fraction(item, where)
    if isinstance(item, str) and "/" not in item:
        return Entry(value, max(0, -int(Decimal(plain_minus(item)).as_tuple().exponent)))
    is_fraction = isinstance(item, str) or getattr(item, "denominator", 1) != 1
    return Entry(value, None if is_fraction else decimal_places(value))

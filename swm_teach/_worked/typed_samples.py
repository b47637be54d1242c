"""Read the samples of a problem to work by hand: a list, or one pasted line."""

import re
import unicodedata
from fractions import Fraction
from typing import Any

from .._common.errors import SWMError, quote
from .._common.numbers import plain_minus, to_fraction
from .._method.samples import as_vector

MAX_BY_HAND = 16
MAX_LINE = 20_000
ROOT = re.compile(r"sqrt\(|√")
THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)")  # Or is 1,234 a decimal?
_MIXED_NUMBER = re.compile(r"(?<![\d./])\d+ \d+/\d+")
_WRAPPING = re.compile(r"^(?:array\(|Matrix\(|[CVf] ?= ?)|, dtype=\w+\)$")  # Round a pasted list.
_LABEL = re.compile(
    r"""\b[CVf] _?\{? (?P<index>[0-9₀-₉]{1,3}) \}?   # C1, V_2, f_{3} or C₄
        \s*[=:]\s*""",
    re.IGNORECASE | re.VERBOSE,
)


def read_samples(values: Any, limit: int = MAX_BY_HAND) -> list[Fraction]:
    """Read a problem's samples exactly."""
    return [
        to_fraction(value, f"Sample {i}") for i, value in enumerate(sample_items(values, limit), 1)
    ]


def sample_items(values: Any, limit: int) -> Any:
    samples = as_vector(split_line(values) if isinstance(values, str) else values)
    if len(samples) > limit:
        raise SWMError(
            f"There are {len(samples):,} samples, and the limit here is {limit}. "
            "Take fewer, or use analyze(values, exact=True)."
        )
    return samples


def split_line(line: str, count: int | None = None) -> list[str]:
    """Split "3, −1/2, 0.5", "[3 4]", "1,5; 2,5" or "C1 = 3, C2 = 4" into its numbers.

    The `count` expected settles whether a comma between digits parts two numbers, and makes
    a blank of each label that is left out.
    """
    if len(line) > MAX_LINE:
        raise SWMError(f"The line has {len(line):,} characters. Keep it under {MAX_LINE:,}.")
    text = " ".join(plain_minus(line).split())
    text = _WRAPPING.sub("", text)
    text = text.strip("[]{},; " if ROOT.search(text) else "[](){},; ")
    # Signs stick to their numbers, and the two parts of a fraction to each other.
    text = re.sub(r" ?/ ?", "/", re.sub(r"([+-]) ", r"\1", text))
    if re.search(", |;", text) and (mixed := _MIXED_NUMBER.search(text)):
        raise SWMError(
            f"{quote(mixed[0])} could be one number or two. Write one and a half as 3/2 or 1.5, "
            "and put a comma between numbers."
        )
    labels = [int(unicodedata.normalize("NFKC", label)) for label in _LABEL.findall(text)]
    text = " ".join(_LABEL.sub(" ", text).split())
    items = _items(text)
    if re.search(r"\d,\d", text):
        items = _settle_commas(text, line, count)
    if not labels:
        return items
    places = range(1, max(len(items), count or 0) + 1)
    if not len(items) == len(labels) == len(set(labels) & set(places)):
        raise SWMError(
            f"The labels in {quote(line)} do not run from 1 to {len(places)}, one to a number. "
            "Label every number once, or give the numbers alone."
        )
    labelled = dict(zip(labels, items, strict=True))
    return [labelled.get(place, "?") for place in places]


def _items(text: str) -> list[str]:
    return re.split(" ?[,;] ?| ", text) if text else []


def _settle_commas(text: str, line: str, count: int | None) -> list[str]:
    apart, decimal = _items(text), _items(re.sub(r"(?<=\d),(?=\d)", ".", text))
    # They can be decimal commas only if no number then has two marks.
    possible = not re.search(r"\.\d|,\d+,\d", text)
    thousands = THOUSANDS.search(text)
    if possible and ";" in text and ", " not in text and (len(decimal) == count or not thousands):
        return decimal
    if len(apart) == count or not (re.search("[; ]", text) or (possible and count)):
        return apart
    if possible and not thousands and (len(decimal) == count or not (count or ", " in text)):
        return decimal
    raise SWMError(
        f"The commas in {quote(line)} could be read in two ways. Use a point for "
        "decimals, no thousands marks, and a comma and a space between numbers."
    )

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
THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)")  # Such as 1,234.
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
    """Give the samples one by one, not yet converted, and refuse more than `limit` of them."""
    samples = as_vector(split_line(values) if isinstance(values, str) else values)
    if len(samples) > limit:
        raise SWMError(
            f"There are {len(samples):,} samples, and the limit here is {limit}. "
            "Take fewer, or use analyze(values, exact=True)."
        )
    return samples


def split_line(line: str, count: int | None = None) -> list[str]:
    """Split "3, −1/2, 0.5", "[3 4]", "1,5; 2,5" or "C1 = 3, C2 = 4" into its numbers.

    `count` is how many numbers are expected. It decides whether "1,5" is one number or two, and
    a labelled list that is shorter gets a "?" for each number left out.
    """
    if len(line) > MAX_LINE:
        raise SWMError(f"The line has {len(line):,} characters. Keep it under {MAX_LINE:,}.")
    text = _tidied(line)
    _refuse_mixed_number(text)
    labels = [int(unicodedata.normalize("NFKC", label)) for label in _LABEL.findall(text)]
    text = " ".join(_LABEL.sub(" ", text).split())
    has_comma_between_digits = re.search(r"\d,\d", text)
    items = _settle_commas(text, line, count) if has_comma_between_digits else _items(text)
    return _in_order_of_labels(items, labels, line, count) if labels else items


def _tidied(line: str) -> str:
    """Drop a list's wrapping and stray spaces: "array([ − 1, 3 / 2])" becomes "-1, 3/2"."""
    text = " ".join(plain_minus(line).split())
    text = _WRAPPING.sub("", text)
    text = text.strip("[]{},; " if ROOT.search(text) else "[](){},; ")  # sqrt(2) keeps its bracket.
    text = re.sub(r"([+-]) ", r"\1", text)
    return re.sub(r" ?/ ?", "/", text)


def _refuse_mixed_number(text: str) -> None:
    """Refuse "1 1/2" in a list that has commas or semicolons, as in "1 1/2, 3"."""
    mixed = _MIXED_NUMBER.search(text)
    if mixed and re.search(", |;", text):
        raise SWMError(
            f"{quote(mixed[0])} could be one number or two. Write one and a half as 3/2 or 1.5, "
            "and put a comma between numbers."
        )


def _in_order_of_labels(
    items: list[str], labels: list[int], line: str, count: int | None
) -> list[str]:
    """Put each item at its label's place: of three, "C3 = 5, C1 = 2" gives "2", "?" and "5"."""
    places = range(1, max(len(items), count or 0) + 1)
    usable_labels = set(labels) & set(places)
    if not len(items) == len(labels) == len(usable_labels):
        raise SWMError(
            f"The labels in {quote(line)} do not run from 1 to {len(places)}, one to a number. "
            "Label every number once, or give the numbers alone."
        )
    labelled = dict(zip(labels, items, strict=True))
    return [labelled.get(place, "?") for place in places]


def _items(text: str) -> list[str]:
    """Split at every comma, semicolon or space."""
    return re.split(" ?[,;] ?| ", text) if text else []


def _settle_commas(text: str, line: str, count: int | None) -> list[str]:
    """Split a list in which a comma stands between digits, so that "1,5" is one number or two."""
    apart = _items(text)
    decimal = _items(re.sub(r"(?<=\d),(?=\d)", ".", text))
    can_be_decimal = not re.search(r"\.\d|,\d+,\d", text)  # Not "1,5 2.5" or "1,2,3".
    if can_be_decimal and _semicolons_part_decimals(text, len(decimal) == count):
        return decimal
    if len(apart) == count:
        return apart
    only_commas = not re.search("[; ]", text)
    if only_commas and not (can_be_decimal and count):
        return apart
    if can_be_decimal and _spaces_part_decimals(text, len(decimal), count):
        return decimal
    raise SWMError(
        f"The commas in {quote(line)} could be read in two ways. Use a point for "
        "decimals, no thousands marks, and a comma and a space between numbers."
    )


def _semicolons_part_decimals(text: str, count_fits: bool) -> bool:
    """Recognise "1,5; 2,5". A number such as "1,234" is a decimal only if the count fits."""
    if ";" not in text or ", " in text:
        return False
    return count_fits or not THOUSANDS.search(text)


def _spaces_part_decimals(text: str, decimals: int, count: int | None) -> bool:
    """Recognise "1,5 2,5", where reading the commas as points gives `decimals` numbers."""
    if THOUSANDS.search(text):
        return False
    return decimals == count if count else ", " not in text

"""Turn a column of cells into numbers, with one decimal mark and one unit throughout."""

import re

import numpy as np

from .._method.samples import Floats
from .cells import DIGITS, Letters, by_shape, numeral
from .grid import Flags, Texts

_BLOCK = 20_000  # Cells that are read at once. An odd cell slows only its own block.
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}
_NINES = (999.9, 999.99, 9999, 9999.9, 99999, 9.9e37, 9.91e37)
_MISSING_CODES = (-99.9, -99.99, -127, -999, *_NINES, *(-code for code in _NINES))


def read_numbers(cells: Texts, mark: str, usual: tuple[str, str] | None = None) -> Floats:
    """Give each cell's number by the decimal `mark`, or NaN: 1.5, NaN for "1,5 V" and "2 mV".

    A cell must have the `usual` label and unit, which are by default those of the first number.
    """
    usual = usual or label_and_unit(cells)
    values = np.empty(len(cells))
    for start in range(0, len(cells), _BLOCK):
        block = cells[start : start + _BLOCK]
        plain = None if any(usual) else _read_plain_numbers(block, mark)
        found = _read_by_shape(block, mark, usual) if plain is None else plain
        values[start : start + _BLOCK] = found
    return np.where(np.isfinite(values), values, np.nan)


def _read_plain_numbers(cells: Texts, mark: str) -> Floats | None:
    """Read cells such as "-1.5e3" quickly, as Python does. Give None if any is of another form."""
    text = "\0".join(cells.tolist())
    if "_" in text or (mark == "," and "." in text):  # Python would read 1_0 as 10.
        return None
    try:
        return np.fromiter(map(float, text.replace(mark, ".").split("\0")), float)
    except ValueError:
        return None


def _read_by_shape(cells: Texts, mark: str, usual: tuple[str, str]) -> Floats:
    """Read cells of any form, such as "(1,234.5)" or "x: 2/7 V", all of one shape at a time."""
    values = np.full(len(cells), np.nan)
    for example, rows, letters in by_shape(cells):
        if (parts := numeral(example)) and surroundings(parts) == usual:
            values[rows] = _read_shape(parts, letters, mark)
    return values


@np.errstate(all="ignore")
def _read_shape(parts: re.Match[str], letters: Letters, mark: str) -> Floats:
    """Read cells that are all written like the one whose `parts` are given, such as "-1,5 mV".

    The `letters` hold a row of character codes for each cell.
    """
    if not DIGITS[mark].fullmatch(parts["digits"]):
        return np.full(len(letters), np.nan)
    start = parts.start("digits")
    values = _read_places(parts.string, letters, range(start, parts.end("exponent")), mark)
    values *= _SIGNS.get(parts["before"] + parts["sign"] + parts["after"], np.nan)
    if parts["denominator"]:
        values /= _read_places(parts.string, letters, range(*parts.span("denominator")), mark)

    has_thousands = re.search(rf"[^\d{mark}]", parts["digits"])
    if has_thousands:  # Then 0,123 and 1,234e5 are no numbers.
        values[(letters[:, start] == ord("0")) | bool(parts["exponent"])] = np.nan
    labels = letters[:, : max(parts.end("label"), 0)]
    values[(labels != labels[0]).any(axis=1)] = np.nan  # The label A1 has the shape of A0.
    return values


def _read_places(example: str, letters: Letters, places: range, mark: str) -> Floats:
    """Read the number at some places of each cell, without the `example`'s marks of thousands."""
    kept = [place for place in places if example[place] in "0123456789eED+-" + mark]
    codes = np.ascontiguousarray(letters[:, kept], np.uint8)
    codes[codes == ord(",")] = ord(".")
    codes[codes == ord("D")] = ord("e")  # Fortran writes 1.5D3.
    return codes.view(f"S{len(kept)}").ravel().astype(float)  # Each row of codes is one string.


def label_and_unit(cells: Texts) -> tuple[str, str]:
    """Give what stands around the first number: ("temp", "°C") for "temp: 21.5 °C"."""
    first = next(filter(None, map(numeral, cells[:5000])), None)
    return surroundings(first) if first else ("", "")


def surroundings(parts: re.Match[str]) -> tuple[str, str]:
    """Give the label and the unit of a `numeral`. A currency sign counts as its unit."""
    return (parts["label"] or "").strip(), parts["unit"] or parts["currency"]


def rough_steps(cells: Texts) -> Floats:
    """Give the steps between the numbers that either mark can read: 2, 1 for "1", "3", "x", "4"."""
    readings = (read_numbers(cells, mark) for mark in ".,")
    return np.diff(max((values[np.abs(values) < 1e300] for values in readings), key=len))


def keeps_direction(cells: Texts) -> bool:
    """Tell whether the numbers go one way over four times as often as the other, as times do."""
    steps = rough_steps(cells)
    fewer, more = sorted([np.sum(steps > 0), np.sum(steps < 0)])
    return bool(more > 4 * fewer)


def is_missing_code(values: Floats) -> Flags:
    """Flag codes such as −999 that lie further from the other values than twice their range."""
    is_listed = np.isin(values, _MISSING_CODES)
    quarters = values / 4  # So that no difference overflows.
    real = quarters[~is_listed & np.isfinite(values)]
    low = real.min(initial=np.inf)
    high = real.max(initial=-np.inf)
    distances = np.maximum(low - quarters, quarters - high)
    return np.asarray(is_listed & (low < high) & (distances > 2 * (high - low)))

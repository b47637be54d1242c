"""Turn a column of cells into numbers, with one decimal mark and one unit throughout."""

import re
from contextlib import suppress

import numpy as np

from .._method.samples import Floats
from .cells import DIGITS, Letters, by_shape, numeral
from .grid import Texts

MARK = re.compile(r"(?<=\d) ?[^\d.,]{1,20}$")  # After a value, as a star on an estimate is.
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}
_NINES = (999.9, 999.99, 9999, 9999.9, 99999, 9.9e37, 9.91e37)
_MISSING_CODES = (-99.9, -99.99, -127, -999, *_NINES, *(-code for code in _NINES))


def read_numbers(cells: Texts, mark: str) -> Floats:
    """Give NaN for a cell that is no number, or has another label or unit than the first."""
    values, usual = np.full(len(cells), np.nan), label_and_unit(cells)
    for start in range(0, len(cells), 20_000):  # An odd cell slows only its own block.
        block, found = cells[start : start + 20_000], values[start : start + 20_000]
        text = "\0".join(block.tolist())
        # Python would read 1_0 as 10.
        if not (any(usual) or "_" in text or (mark == "," and "." in text)):
            with suppress(ValueError):
                found[:] = np.fromiter(map(float, text.replace(mark, ".").split("\0")), float)
                continue
        for example, rows, letters in by_shape(block):
            if (parts := numeral(example)) and surroundings(parts) == usual:
                found[rows] = _read_shape(parts, letters, mark)
    return np.where(np.isfinite(values), values, np.nan)


def rough_steps(cells: Texts) -> Floats:
    """Give the steps between the numbers that can be read, to judge what the cells are for."""
    readings = (read_numbers(cells, mark) for mark in ".,")
    return np.diff(max((values[np.abs(values) < 1e300] for values in readings), key=len))


def label_and_unit(cells: Texts) -> tuple[str, str]:
    """Give what is written around the first number, as in "temp: 21.5 °C"."""
    first = next(filter(None, map(numeral, cells[:5000])), None)
    return surroundings(first) if first else ("", "")


def is_missing_code(values: Floats) -> np.typing.NDArray[np.bool_]:
    """Find codes such as −999 that lie far from all the real values."""
    coded = np.isin(values, _MISSING_CODES)
    real = values[~coded & np.isfinite(values)] / 4  # Quartered, so that nothing overflows.
    low, high = real.min(initial=np.inf), real.max(initial=-np.inf)
    distance = np.maximum(low - values / 4, values / 4 - high)
    return np.asarray(coded & (low < high) & (distance > 2 * (high - low)))


def surroundings(parts: re.Match[str]) -> tuple[str, str]:
    return (parts["label"] or "").strip(), parts["unit"] or parts["currency"]


@np.errstate(all="ignore")
def _read_shape(parts: re.Match[str], letters: Letters, mark: str) -> Floats:
    """Read cells that are all written like the one whose `parts` are given."""

    def number(start: int, end: int) -> Floats:
        kept = [i for i in range(start, end) if parts.string[i] in "0123456789eED+-" + mark]
        codes = np.ascontiguousarray(letters[:, kept], np.uint8)
        codes[codes == ord(",")], codes[codes == ord("D")] = ord("."), ord("e")
        return codes.view(f"S{len(kept)}").ravel().astype(float)

    start, label = parts.start("digits"), slice(0, max(parts.end("label"), 0))
    if not DIGITS[mark].fullmatch(parts["digits"]):
        return np.full(len(letters), np.nan)
    values = number(start, parts.end("exponent"))
    values *= _SIGNS.get(parts["before"] + parts["sign"] + parts["after"], np.nan)
    if parts["denominator"]:
        values /= number(*parts.span("denominator"))
    if re.search(rf"[^\d{mark}]", parts["digits"]):  # Thousands have no leading 0 or exponent.
        values[(letters[:, start] == ord("0")) | bool(parts["exponent"])] = np.nan
    values[(letters[:, label] != letters[0, label]).any(axis=1)] = np.nan  # A1 is not A0.
    return values

"""Turn a column of cells into numbers, with one decimal mark and one unit throughout."""

import math
import re
from collections.abc import Iterable

import numpy as np

from ..._method.errors import quote
from ..._method.samples import Floats
from .cells import numeral
from .grid import Texts
from .options import Options
from .table import Table

_DIGITS = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[,'’]\d{3})+)(?:\.\d*)?"),
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[.'’]\d{3})+)(?:,\d*)?"),
}
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}
_MISSING_CODES = (-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, 9.9e37, 9.91e37)


def read_numbers(table: Table, position: int, options: Options) -> tuple[Floats, str]:
    """Give a column's numbers, and the unit if it is written beside each."""
    cells = table.cells(position)
    mark = options.decimal or _decimal_mark(table, position, options)
    if (values := _read_plain(cells, mark)) is not None:
        return values, ""
    values = np.empty(len(cells))
    first = None
    for index, cell in enumerate(cells):
        parts = numeral(cell)
        values[index] = value = _value(parts, mark)
        if parts is None or not math.isfinite(value):
            problem = "which is not a finite number. Correct it, or delete it if it is not data."
            if math.isfinite(_value(parts, other := "," if mark == "." else ".")):
                problem = (
                    f"but the decimal mark is taken to be {quote(mark)}. Write all numbers "
                    f"alike, or give {options.spell('decimal', other)}."
                )
            raise table.complaint(index, position, problem)
        around = parts["label"], parts["unit"] or parts["currency"]
        if around != (first := first or around):
            problem = f"unlike {quote(cells[0])} above. Give every value the same unit and label."
            raise table.complaint(index, position, problem)
    return values, first[1] if first else ""


def rough_numbers(cells: Iterable[str]) -> Floats:
    """Read what can be read and skip the rest, to judge what a column is for."""
    parts = [numeral(cell) for cell in cells]
    readings = np.array([[_value(part, mark) for part in parts] for mark in ".,"])
    best: Floats = max(readings, key=lambda values: np.isfinite(values).sum())
    return best[np.abs(best) < 1e300]


def require_no_missing_code(table: Table, position: int, values: Floats) -> None:
    """Refuse a code such as −999 that lies far from all the real values."""
    coded = np.isin(values, _MISSING_CODES)
    if coded.any() and not coded.all():
        low, high = float(values[~coded].min()), float(values[~coded].max())
        code = float(values[index := coded.argmax()])
        if 0 < 2 * (high - low) < max(low - code, code - high):
            raise table.complaint(
                index,
                position,
                "a usual code for a missing value. Put a value in its place, or if it is real, "
                "change its last digit.",
            )


def _read_plain(cells: Texts, mark: str) -> Floats | None:
    """Read a whole column at once, if it holds nothing but ordinary numbers."""
    if _containing(cells, "_" if mark == "." else "_.").any():  # Python reads 1_0 as 10.
        return None
    try:
        with np.errstate(over="ignore"):
            values = (cells if mark == "." else np.strings.replace(cells, ",", ".")).astype(float)
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None


def _containing(cells: Texts, letters: str) -> np.typing.NDArray[np.bool_]:
    return np.any([np.strings.find(cells, letter) >= 0 for letter in letters], axis=0)


def _value(parts: re.Match[str] | None, mark: str) -> float:
    """Give the number, or NaN if it is not one with this decimal mark."""
    if parts is None or not _DIGITS[mark].fullmatch(parts["digits"]):
        return math.nan
    sign = _SIGNS.get(parts["before"] + parts["sign"] + parts["after"], math.nan)
    digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(",", ".")
    if parts["denominator"]:
        try:
            return sign * (int(digits) / int(parts["denominator"]))
        except (ValueError, ArithmeticError):
            return math.nan
    return sign * float(digits + (parts["exponent"] or "").replace("D", "e"))


def _evident_mark(cells: Iterable[str]) -> str | None:
    """Find the decimal mark from the first number that can be read in only one way."""
    for parts in filter(None, map(numeral, cells)):
        marks = [mark for mark, pattern in _DIGITS.items() if pattern.fullmatch(parts["digits"])]
        if len(marks) == 1:
            return marks[0]
        if parts["exponent"] and (found := re.search("[.,]", parts["digits"])):
            return found[0]
    return None


def _decimal_mark(table: Table, position: int, options: Options) -> str:
    if mark := _evident_mark(table.first_cells(position)):
        return mark
    cells = table.cells(position)
    marked = np.flatnonzero(_containing(cells, ".,"))
    some = marked[:: len(marked) // 5000 + 1]
    if mark := _evident_mark(cells[some]):
        return mark
    unclear = [index for index in some if numeral(cells[index])]
    if not unclear:
        return "."
    others = [other for other in table.columns if not table.holds_moments(other)]
    marks = {_evident_mark(table.first_cells(other)) for other in others}
    if len(evident := list(filter(None, marks))) == 1:
        return evident[0]
    # A point is a decimal point, except that 1.234 beside 987 between semicolons may be 1234.
    suspect = table.grid.separator == ";" and len(marked) < len(cells)
    if "," not in cells[unclear[0]] and not suspect:
        return "."
    mark, other = (",", ".") if "," in cells[unclear[0]] else (".", ",")
    raise table.complaint(
        unclear[0],
        position,
        f"which can be read in two ways. Give {options.spell('decimal', mark)} if {quote(mark)} "
        f"is the decimal mark, or {options.spell('decimal', other)} if it marks thousands.",
    )

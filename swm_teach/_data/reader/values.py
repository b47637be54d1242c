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
_AT_A_TIME = 5000
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}
_NINES = (999.9, 999.99, 9999, 9999.9, 99999, 9.9e37, 9.91e37)
_MISSING_CODES = (-99.9, -99.99, -127, -999, *_NINES, *(-code for code in _NINES))


def read_numbers(table: Table, position: int, options: Options) -> tuple[Floats, str]:
    """Give a column's numbers, and the unit if it is written beside each."""
    cells = table.cells(position)
    mark = options.decimal or _decimal_mark(table, position, options)
    first = numeral(cells[0])
    around = _label_and_unit(first) if first else (None, "")
    values = np.empty(len(cells))
    for start in range(0, len(cells), _AT_A_TIME):
        some = cells[start : start + _AT_A_TIME]
        bare = _bare(some, first) if first and any(around) else some
        if bare is not None and (plain := _read_plain(bare, mark)) is not None:
            values[start : start + len(some)] = plain
            continue
        for index, parts in enumerate(map(numeral, some), start):
            values[index] = value = _value(parts, mark)
            if parts is None or not math.isfinite(value):
                raise table.complaint(index, position, _why_no_number(parts, mark, options))
            if _label_and_unit(parts) != around:
                problem = f"unlike {quote(cells[0])} above. Give all the same unit and label."
                raise table.complaint(index, position, problem)
    return values, around[1]


def _bare(cells: Texts, first: re.Match[str]) -> Texts | None:
    """Take off the label and unit, if every cell writes them just as the first does."""
    label, unit = first.string[: first.start("before")], first.string[first.end("after") :]
    texts = cells.tolist()
    if first["currency"] or not all(t.startswith(label) and t.endswith(unit) for t in texts):
        return None
    return np.array([t.removeprefix(label).removesuffix(unit) for t in texts], dtype=cells.dtype)


def _label_and_unit(parts: re.Match[str]) -> tuple[str | None, str]:
    return parts["label"], parts["unit"] or parts["currency"]


def _why_no_number(parts: re.Match[str] | None, mark: str, options: Options) -> str:
    other = "," if mark == "." else "."
    if not math.isfinite(_value(parts, other)):
        return "which is not a finite number. Correct it, or delete it if it is not data."
    return (
        f"but the decimal mark is taken to be {quote(mark)}. "
        f"Write all numbers alike, or give {options.spell('decimal', other)}."
    )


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
    """Read cells quickly, if they hold nothing but ordinary numbers."""
    try:
        if mark == ".":
            odd = bool((np.strings.find(cells, "_") >= 0).any())  # Python reads 1_0 as 10.
            with np.errstate(over="ignore", under="ignore"):
                values = cells.astype(np.float64)
        else:
            joined = "|".join(cells.tolist())
            odd = "_" in joined or "." in joined
            pointed = joined.replace(",", ".").split("|", len(cells) - 1)
            values = np.fromiter(map(float, pointed), np.float64)
    except ValueError:
        return None
    return None if odd or not np.isfinite(values).all() else values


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
    marked = np.flatnonzero((np.strings.find(cells, ".") >= 0) | (np.strings.find(cells, ",") >= 0))
    some = marked[:: len(marked) // 5000 + 1]
    if mark := _evident_mark(cells[some]):
        return mark
    unclear = [index for index in some if math.isfinite(_value(numeral(cells[index]), ","))]
    if not unclear:
        return "."
    others = [other for other in table.columns if not table.holds_moments(other)]
    marks = {_evident_mark(table.first_cells(other)) for other in others}
    if len(evident := list(filter(None, marks))) == 1:
        return evident[0]
    # A point is a decimal point, except that 1.234 may be 1234 between semicolons or beside 987.
    hundreds = (re.fullmatch(r"-?\d{3}", cell) for cell in table.first_cells(position, 5000))
    suspect = table.grid.separator == ";" or any(hundreds)
    if "," not in cells[unclear[0]] and not suspect:
        return "."
    mark, other = (",", ".") if "," in cells[unclear[0]] else (".", ",")
    raise table.complaint(
        unclear[0],
        position,
        f"which can be read in two ways. Give {options.spell('decimal', mark)} if {quote(mark)} "
        f"is the decimal mark, or {options.spell('decimal', other)} if it marks thousands.",
    )

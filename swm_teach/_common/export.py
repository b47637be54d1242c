"""Columns of numbers as CSV text."""

import re
from collections.abc import Iterable
from os import PathLike
from typing import Any

from numpy.typing import NDArray

from .numbers import number_text
from .output import whole_file

_SEPARATORS = re.compile(r"[,;\s\x00-\x1f]+")


def write_csv(
    path: str | PathLike[str] | None, headings: list[str], rows: Iterable[str]
) -> str | None:
    """Write the headings and the `csv_rows` to `path`, or without one return the text."""
    # Each heading starts with a word of ours. With no separator of any country left in
    # it, a unit that came from a file can never start a cell and so become a formula.
    cells = (_SEPARATORS.sub(" ", heading) for heading in headings)
    heading = ",".join(_in_quotes(cell) if '"' in cell else cell for cell in cells) + "\n"
    if path is None:
        return heading + "".join(rows)
    # The byte-order mark makes Excel read µ and ° correctly.
    with whole_file(path, "utf-8" if heading.isascii() else "utf-8-sig") as file:
        file.write(heading)
        file.writelines(rows)
    return None


def csv_rows(columns: list[NDArray[Any]]) -> str:
    """Turn columns into lines of CSV. Floats and exact numbers both read back unchanged."""
    rows = zip(*map(_cells, columns), strict=True)
    return "\n".join(map(",".join, rows)) + "\n"


def _cells(column: NDArray[Any]) -> Iterable[str]:
    return map(_exact_cell if column.dtype == object else repr, column.tolist())


def _exact_cell(value: Any) -> str:
    """Write a SymPy value as a cell: 0.5, -1/6, or "(-V1/2)" if it has symbols."""
    if value.is_Rational:
        return number_text(value).replace("−", "-")
    return _in_quotes(f"({value})")  # Without brackets, a spreadsheet would run it as a formula.


def _in_quotes(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'

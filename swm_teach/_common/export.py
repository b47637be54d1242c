"""Columns of numbers as CSV text."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from numpy.typing import NDArray

from .numbers import number_text


def csv_heading(headings: list[str]) -> str:
    text = io.StringIO()
    # Each heading starts with a word of ours. With no separator of any country left in
    # it, a unit that came from a file can never start a cell and so become a formula.
    safe = [re.sub(r"[,;\s\x00-\x1f]+", " ", heading) for heading in headings]
    csv.writer(text, lineterminator="\n").writerow(safe)
    return text.getvalue()


def csv_rows(columns: list[NDArray[Any]]) -> str:
    """Write floats so that they read back unchanged, and exact numbers exactly."""
    return "\n".join(map(",".join, zip(*map(_cells, columns), strict=True))) + "\n"


def _cells(column: NDArray[Any]) -> Iterable[str]:
    return map(_exact_cell if column.dtype == object else repr, column.tolist())


def _exact_cell(value: Any) -> str:
    if value.is_Rational:
        return number_text(value).replace("−", "-")
    return '"({})"'.format(str(value).replace('"', '""'))  # Bracketed: "-V1/2" is a formula.

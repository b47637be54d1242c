"""Guess the decimal mark of each column."""

import re

import numpy as np

from ..cells import Kind, kind_of
from ..grid import Texts
from ..layout import ENOUGH_CELLS, UNCLEAR, Layout
from ..numbers import read_numbers


def find_decimals(layout: Layout, given: str | None) -> dict[int, str]:
    """Give each column the mark that reads more of its numbers, or else that of the others.

    Failing both, it is a point, unless the cells could as well hold thousands.
    """
    if given:
        return dict.fromkeys(layout.headings, given)
    samples = {position: _cells_with_a_mark(layout, position) for position in layout.columns}
    clear = {p: mark for p, cells in samples.items() if (mark := _better_mark(cells))}
    marks_seen = set(clear.values())
    common = marks_seen.pop() if len(marks_seen) == 1 else None

    marks = {}
    for position, cells in samples.items():
        mark = clear.get(position, common)
        if mark is None:
            mark = UNCLEAR if _may_mark_thousands(layout, position, cells) else "."
        marks[position] = mark
    return marks


def _cells_with_a_mark(layout: Layout, position: int) -> Texts:
    """Give some cells of a column that have a point or a comma, from its start and all along it."""
    cells = layout.cells(position)
    if not all(map(_needs_no_search, cells[:ENOUGH_CELLS])):
        texts = np.asarray(cells, np.dtypes.StringDType())
        cells = cells[(np.strings.find(texts, ".") >= 0) | (np.strings.find(texts, ",") >= 0)]
    return np.concatenate([cells[:ENOUGH_CELLS], cells[:: len(cells) // 1000 + 1]])


def _needs_no_search(cell: str) -> bool:
    """Tell whether a cell has a mark or is a date. A long column of those is not searched."""
    return "." in cell or "," in cell or kind_of(cell) is Kind.MOMENT


def _better_mark(cells: Texts) -> str | None:
    """Give "," for 1,5 and 2,250, but None for 1,500 and 2,250, which either mark can read."""
    by_point = np.isfinite(read_numbers(cells, "."))
    by_comma = np.isfinite(read_numbers(cells, ","))
    if (by_point == by_comma).all():
        return None
    return "." if by_point.sum() >= by_comma.sum() else ","


def _may_mark_thousands(layout: Layout, position: int, cells: Texts) -> bool:
    """Recognise 1,234 anywhere, and 1.234 between semicolons or in a column that also has 987."""
    if not np.isfinite(read_numbers(cells, ".")).any():
        return False
    if "," in cells[0] or layout.grid.separator == ";":
        return True
    return any(re.fullmatch(r"-?\d{3}", cell) for cell in layout.cells(position, 5000))

"""Ask the user where the table that was found may not be what the file means."""

import re

import numpy as np

from ..cells import Kind, kind_of
from ..grid import Grid, Index, Integers
from ..layout import Layout
from ..refusal import Proposal, Refusal
from ..tables import propose_tables

_PYTHON_FLOAT = re.compile(r"\.0$|[1-9]\d{15}")  # As in 2.0, or 0.30000000000000004.


def ask_if_unsure(layout: Layout, plain: Integers, column: object) -> None:
    """Refuse a layout that is in doubt. The `plain` rows are all but blanks and comments."""
    top = int(layout.rows[0])
    if _has_too_few_headings(layout):
        problem = f"{layout.quote_line(0)}, which has more values than there are headings."
        raise Refusal(problem, Proposal("header", False, "if no number holds the separator"))
    if _may_number_the_columns(layout):
        raise Refusal(
            f"{layout.quote_line(0)}, which may be headings or data.",
            Proposal("header", top + 1, "for headings"),
            Proposal("header", False, "for data"),
        )
    above = plain[plain < top]
    start = _start_of_another_table(layout.grid, above)
    if start is not None:
        rows = np.r_[above[above >= start], layout.rows]
        problem = f"The file holds several tables, from {layout.grid.place(start).lower()} on."
        raise Refusal(problem, *propose_tables(layout.grid, rows, column), rows=len(rows))


def _has_too_few_headings(layout: Layout) -> bool:
    """Recognise "0,1,25" under "t,v", where a decimal comma may have split a number."""
    last = layout.columns[-1]
    if not layout.header or layout.headings[last].name:
        return False
    return bool(layout.grid.widths[layout.header[0]] <= last)


def _may_number_the_columns(layout: Layout) -> bool:
    """Recognise a first row "0,1" over floats that pandas wrote. As data, it would be "0.0,1.0"."""
    grid = layout.grid
    numbers = [str(number) for number in range(grid.cells.shape[1])]
    if layout.header or grid.row(layout.rows[0]) != numbers:
        return False
    return any(_are_python_floats(layout.cells(p, 200)[1:].tolist()) for p in layout.columns)


def _are_python_floats(cells: list[str]) -> bool:
    """Recognise five or more cells such as 1.5 and 2.0, which all have a point."""
    all_have_points = len(cells) > 4 and all("." in cell for cell in cells)
    return all_have_points and any(_PYTHON_FLOAT.search(cell) for cell in cells)


def _start_of_another_table(grid: Grid, above: Integers) -> Index | None:
    """Find the first of four lines in a row, `above` the table, that begin with two values."""
    values = {Kind.NUMBER, Kind.MOMENT}
    data = [row for row in above[:5000] if values.issuperset(map(kind_of, grid.row(row)[:2]))]
    return data[0] if len(data) > 3 and data[3] - data[0] == 3 else None

"""Recognise values that run along a line, and turn the grid so that they run down a column."""

import re

import numpy as np

from ..._common.errors import SWMError, quote
from ..cells import VALUES, Kind, kind_of
from ..grid import Grid, Index, Integers, Texts
from ..headings import Heading
from ..numbers import rough_steps
from .header import are_years

_LAST_NUMBER = r"[-+]?\d[\d.]*$"
_NAME_BEFORE_VALUE = re.compile(rf"^[^\W\d].*[:=\[(] *(?={_LAST_NUMBER})")  # As in "values: 3".
_FEWEST_TIMES = 8  # Along a row. Fewer even numbers than this may well be data.
_MOST_TIMES = 50  # How many cells of a row are enough to judge it by.


def turned(grid: Grid, rows: Integers) -> Grid | None:
    """Give the grid with its values running down, or None if they do so already."""
    line = _only_line_of_values(grid, rows)
    if line is not None:
        return _line_as_column(grid, line)
    return _rows_as_columns(grid, rows)


def _only_line_of_values(grid: Grid, rows: Integers) -> Index | None:
    """Find the line "3, 1, 4" in a short file whose other lines are titles or settings."""
    if len(rows) > 30:
        return None
    with_values = [row for row in rows if _has_values(grid, row)]
    if len(with_values) != 1:
        return None
    line: Index = with_values[0]
    if _count_values(grid, line) < 2 or _has_heading_for_each_value(grid, rows, line):
        return None
    return line


def _count_values(grid: Grid, row: Index) -> int:
    """Count the values among the first twenty cells of a row."""
    return sum(kind_of(cell) in VALUES for cell in grid.cells[row, :20])


def _has_values(grid: Grid, row: Index) -> bool:
    """Recognise a row with values. The one number in a title such as "Run 3" does not count."""
    begins_with_words = kind_of(grid.cells[row, 0]) is Kind.WORDS
    return _count_values(grid, row) >= (2 if begins_with_words else 1)


def _has_heading_for_each_value(grid: Grid, rows: Integers, line: Index) -> bool:
    """Recognise a table with a single row of data, such as "0,7" under "time,level"."""
    cells_per_row_above = (grid.cells[rows[rows < line]] != "").sum(axis=1)
    return len(_without_empty_end(grid.cells[line])) in cells_per_row_above


def _without_empty_end(cells: Texts) -> Texts:
    """Give "3", "1" for "3", "1", "", ""."""
    return cells[: np.flatnonzero(cells != "")[-1] + 1]


def _line_as_column(grid: Grid, line: Index) -> Grid:
    """Make a column of 3, 1 and 4 from the line "values: 3, 1, 4"."""
    cells = _without_empty_end(grid.cells[line]).copy()
    if kind_of(cells[1]) is Kind.NUMBER:
        cells[0] = _NAME_BEFORE_VALUE.sub("", cells[0])
    if kind_of(cells[0]) is Kind.WORDS and re.search(f" {_LAST_NUMBER}", cells[0]):
        problem = f"begins with {quote(cells[0])}, which may hold the first value"
        raise SWMError(f"{grid.place(line)} {problem}. A colon tells where a name ends.")
    widths = np.ones(len(cells), np.intp)
    return Grid(cells[:, None], widths, line_word=f"{grid.place(line)}, value")


def _rows_as_columns(grid: Grid, rows: Integers) -> Grid | None:
    """Turn a table whose times run along its first row, with a signal in each row below.

    That is a table of years such as "Country,Code,1990,1991,…" over "Peru,PE,2.5,3.1,…", or else
    one of at most three rows, such as "t (ms),0,1,…" over "U (V),2.5,3.1,…".
    """
    start = rows[:2000]
    wide = start[(grid.cells[start, _FEWEST_TIMES:_MOST_TIMES] != "").any(axis=1)]
    if not 2 <= len(wide) < 1000:
        return None
    top = grid.cells[wide[0], :_MOST_TIMES]
    labels = _count_labels(top)
    if not _are_even_times(top[labels:]):
        return None

    table = rows[rows >= wide[0]]
    has_names = labels > 0 and kind_of(grid.cells[wide[1], 0]) is Kind.WORDS
    is_by_year = has_names and _lists_years(top, labels)
    is_short = len(table) <= 3 and (has_names or labels == 0)
    if not (is_by_year or is_short):
        return None
    cells = grid.cells[table].T.copy()
    cells[1:labels] = ""  # The first label names each signal, and the others are left out.
    if is_by_year:
        cells[0, 0] = "Year"
    return Grid(cells, np.full(len(cells), len(table)), line_word="Column")


def _count_labels(cells: Texts) -> int:
    """Count the cells before the first number: 2 in "Country,Code,1990,1991"."""
    numbers = (index for index, cell in enumerate(cells) if kind_of(cell) is Kind.NUMBER)
    return next(numbers, len(cells))


def _are_even_times(cells: Texts) -> bool:
    """Recognise eight or more numbers that mostly rise by one step, such as 0, 5, 10, … 35."""
    steps = rough_steps(cells)
    if len(steps) + 1 < _FEWEST_TIMES or steps[0] <= 0:
        return False
    return bool(np.mean(np.isclose(steps, steps[0], rtol=0.01)) >= 0.8)


def _lists_years(top: Texts, labels: int) -> bool:
    """Recognise "Country,1990,1991", but not "Month,1990,1991", under which the time runs down."""
    return are_years(top[labels:].tolist()) and not Heading.of(top[0]).speaks_of_time

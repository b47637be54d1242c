"""Find the tables of a file that holds several, and propose the lines of each."""

from typing import NamedTuple

import numpy as np

from .choice import find_name
from .grid import Grid, Integers
from .headings import Heading
from .refusal import Proposal

_MOST_TABLES = 300
_STARTS_OF_NUMBERS = list(b"0123456789+-.(")


class _Table(NamedTuple):
    first_line: int
    last_line: int
    has_column: bool  # Whether the column that was asked for is among its headings.


def propose_tables(grid: Grid, rows: Integers, column: object) -> list[Proposal]:
    """Propose the tables among the `rows` that have the `column`, or any tables if none has it."""
    tables = _find_tables(grid, rows, column)
    return _proposals([table for table in tables if table.has_column] or tables)


def propose_tables_with(grid: Grid, column: str) -> list[Proposal]:
    """Propose the tables of the whole grid that have the `column`. There may be none."""
    tables = _find_tables(grid, np.flatnonzero(grid.widths), column)
    return _proposals([table for table in tables if table.has_column])


def _find_tables(grid: Grid, rows: Integers, column: object) -> list[_Table]:
    """Split the rows that have numbers wherever a row of words alone comes between them."""
    initials = grid.cells.astype("U1").view(np.uint32)[rows]  # The code of each first character.
    has_number = np.isin(initials, _STARTS_OF_NUMBERS).any(axis=1)
    data = rows[has_number]
    words = rows[~has_number & initials.any(axis=1)]
    breaks = np.unique(np.searchsorted(data, words))[:_MOST_TABLES]
    return [_table(grid, run, column) for run in np.split(data, breaks) if len(run) > 1]


def _table(grid: Grid, run: Integers, column: object) -> _Table:
    """Describe a run of rows with numbers, less any short one such as the title "Run 2"."""
    widths = grid.widths[run]
    rows = run[widths >= np.median(widths)]
    above = grid.cells[max(rows[0] - 3, 0) : rows[0]].ravel().tolist()
    headings = dict(enumerate(map(Heading.of, above)))
    return _Table(int(rows[0]) + 1, int(rows[-1]) + 1, bool(find_name(str(column), headings)))


def _proposals(tables: list[_Table]) -> list[Proposal]:
    """Propose the first three tables, and the longest of the rest."""
    rest = sorted(tables[3:], key=lambda table: table.last_line - table.first_line)
    return [
        Proposal("lines", (table.first_line, table.last_line), "for one table")
        for table in tables[:3] + rest[-1:]
    ]

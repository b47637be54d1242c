"""The one stage that guesses. Whatever the user's options say is taken in place of a guess.

Each guess has a file, and is a short list of named rules. In the order in which they are made:

separator   What parts the cells of a text? `logs` and `commas` take the hard cases.
turning     Do the values run along a line, and not down a column?
table       Which rows and columns are data? `edges` judges the rows at either end.
header      Which lines give the names and the units? `titles` rules out prose.
doubts      Is any of that too unsure to go on without asking?
axes        Which columns give the time? `calendar` knows dates in plain digits.
decimals    What is each column's decimal mark?
signals     Which columns may be the signal?
offers      Which of those are worth offering? `date_parts` knows a year or a weekday.
"""

from dataclasses import replace

import numpy as np

from ..grid import Grid, Integers
from ..layout import Layout
from ..options import Options
from ..refusal import MAX_COLUMNS, require_at_most
from .axes import find_axes
from .decimals import find_decimals
from .doubts import ask_if_unsure
from .offers import with_offers
from .signals import with_signals
from .table import Rows, find_table
from .turning import turned


def guess_layout(grid: Grid, options: Options) -> Layout:
    """Say which rows of a grid are headings and data, and what each column is for."""
    rows = Rows.of(grid, options)
    if not options.header and (upright := turned(grid, rows.chosen)):
        return guess_layout(upright, replace(options, lines=None))
    require_at_most(grid.cells.shape[1], MAX_COLUMNS, "columns")

    layout = find_table(grid, rows, options)
    if options.header is None and not options.lines:
        ask_if_unsure(layout, rows.plain, options.column)
    layout = replace(layout, decimals=find_decimals(layout, options.decimal))
    layout = with_offers(with_signals(layout, find_axes(layout), options.time))
    if not layout.axes:
        layout = replace(layout, rows=_with_empty_rows(layout, rows.filled))
    return layout


def _with_empty_rows(layout: Layout, filled: Integers) -> Integers:
    """Give the rows of data and the empty rows between them, which may be missing samples.

    In a table of several columns, a missing sample leaves its separators, as in ",,".
    A line with nothing on it is only spacing there, and is left out, as comments are.
    """
    rows = np.arange(layout.rows[0], layout.rows[-1] + 1)
    left_out = np.isin(rows, list(layout.grid.comments))
    if len(layout.columns) > 1:
        left_out |= (layout.grid.widths[rows] <= 1) & ~np.isin(rows, filled)
    return rows[~left_out]

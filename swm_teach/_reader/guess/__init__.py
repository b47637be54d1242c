"""The one stage that guesses. Whatever the user's options say is taken in place of a guess."""

import re
from dataclasses import replace

import numpy as np

from ..._common.errors import SWMError
from ..cells import VALUES, Kind, kind_of
from ..grid import Grid, Integers
from ..headings import Heading, choose
from ..layout import Layout
from ..numbers import label_and_unit, rough_steps
from ..options import Options
from ..refusal import MAX_COLUMNS, Proposal, Refusal, require_at_most
from .columns import axis_at, find_axes, find_decimals, sparse_columns
from .header import find_header, gives_units, names_in
from .rows import are_years, could_be_data, line_as_column, rows_as_columns, typical_row


def guess_layout(grid: Grid, options: Options) -> Layout:
    filled = np.flatnonzero((grid.cells != "").any(axis=1))
    plain = filled[~np.isin(filled, [*grid.comments]) & (filled >= (options.header or 0))]
    first, last = options.lines or (1, None)
    rows = plain[(plain >= first - 1) & (plain < (last or np.inf))]
    if not len(rows) and (options.lines or options.header):
        raise SWMError(f"The chosen lines hold no data. The last line is {len(grid.cells):,}.")
    if not options.header and (turned := line_as_column(grid, rows) or rows_as_columns(grid, rows)):
        return guess_layout(turned, replace(options, lines=None))
    require_at_most(grid.cells.shape[1], MAX_COLUMNS, "columns")
    layout = _find_table(grid, filled, plain, rows, options)
    if options.header is None and not options.lines:
        _ask_if_unsure(layout, plain[plain < layout.rows[0]], options)
    axes = find_axes(layout)
    signals = [p for p in layout.columns if not any(p in axis.columns for axis in axes)]
    if options.time is False:
        axes, signals = [], signals or list(layout.columns)
    elif options.time is not None:
        time = choose("time", options.time, layout.columns, layout.headings, layout.label)
        axes = [axis for axis in axes if time in axis.columns] or [axis_at(layout, time)]
        others = [p for p in layout.columns if p not in axes[0].columns]
        signals = [p for p in signals if p in others] or others
    # Numbers that only rise may be decimal years.
    signals.sort(
        key=lambda p: len(steps := rough_steps(layout.cells(p, 50))) > 2 and min(steps) > 0
    )
    marks = dict.fromkeys(layout.headings, options.decimal) if options.decimal else {}
    layout = replace(layout, decimals=marks or find_decimals(layout), axes=axes, signals=signals)
    if axes:
        return layout
    # With no times to tell, an empty row may be a missing sample. Those leave their separators.
    rows = np.arange(layout.rows[0], layout.rows[-1] + 1)
    spacer = (grid.widths[rows] <= 1) & ~np.isin(rows, filled) & (len(layout.columns) > 1)
    return replace(layout, rows=rows[~spacer & ~np.isin(rows, [*grid.comments])])


def _find_table(
    grid: Grid, filled: Integers, plain: Integers, rows: Integers, options: Options
) -> Layout:
    """Find the data among `rows`. Those are some of the `plain` rows: `filled`, and no comments."""
    kinds = typical_row(grid, rows)
    typical = {position: kind for position, kind in enumerate(kinds) if kind in VALUES}
    columns = list(typical)
    first = next(row for row in rows if tuple(map(kind_of, grid.cells[row, : len(kinds)])) == kinds)
    top, end = int(np.searchsorted(plain, first)), len(rows)
    if options.lines:  # Their headings may be far above them.
        words = np.strings.isalpha(grid.cells[:, columns[0]][plain[:top]].astype("U1"))
        top = min(top, int(np.flatnonzero(words).max(initial=0)) + 9)
    while top and could_be_data(grid, plain[top - 1], typical, at_top=True):
        top -= 1
    headed = top and {*map(kind_of, grid.cells[plain[top - 1], columns])} == {Kind.WORDS}
    if options.header is None and columns[0] and not headed and plain[top] < rows[-1]:
        top += are_years(grid.cells[plain[top], columns].tolist())  # They are the headings.
    if not options.lines:
        # Above a log of "level: 3", the settings are those whose label does not come again.
        labels = [label_and_unit(grid.cells[row, columns[:1]])[0] for row in plain[top : top + 50]]
        if labels[0]:
            recurring = (i for i, label in enumerate(labels) if label and labels.count(label) > 2)
            top += next(recurring, 0)
        while end > top + 1 and not could_be_data(grid, rows[end - 1], typical, at_top=False):
            end -= 1
        rows = rows[top:end]
    above, width = filled[filled < plain[top]], int(np.median(grid.widths[rows]))
    if options.header:
        header = [options.header - 1, *above[above >= options.header][:1].tolist()]
    else:
        header = [] if options.header is False else find_header(grid, above[-30:], columns, width)
    blank = [""] * grid.cells.shape[1]
    names, units, *_ = *(names_in(grid, row, width) for row in header), blank, blank
    if not gives_units(names, units, columns):
        header, units = header[:1], blank
    layout = Layout(grid, header, rows, columns, dict(enumerate(map(Heading.of, names, units))))
    layout = replace(layout, columns=sorted(columns + sparse_columns(layout, width)))
    for position in layout.columns:  # A name in the cells, as in "temp: 21.5", beats a line above.
        if label := label_and_unit(layout.cells(position, 50))[0]:
            layout.headings[position] = Heading.of(label)
    return layout


def _ask_if_unsure(layout: Layout, above: Integers, options: Options) -> None:
    grid, top, last = layout.grid, int(layout.rows[0]), layout.columns[-1]
    if layout.header and not layout.headings[last].name and grid.widths[layout.header[0]] <= last:
        problem = f"{layout.line(0)}, which has more values than there are headings."
        raise Refusal(problem, Proposal("header", False, "if no number holds the separator"))
    # Among the floats that pandas writes, a 0 would be 0.0.
    if not layout.header and grid.row(top) == list(map(str, range(grid.cells.shape[1]))):
        for below in (layout.cells(position, 200)[1:] for position in layout.columns):
            from_python = any(re.search(r"\.0$|[1-9]\d{15}", cell) for cell in below)
            if from_python and len(below) > 4 and all("." in cell for cell in below):
                ways = (
                    Proposal("header", top + 1, "for headings"),
                    Proposal("header", False, "for data"),
                )
                raise Refusal(f"{layout.line(0)}, which may be headings or data.", *ways)
    values = {Kind.NUMBER, Kind.MOMENT}
    data = [row for row in above[:5000] if values.issuperset(map(kind_of, grid.row(row)[:2]))]
    if len(data) > 3 and data[3] - data[0] == 3:
        rows = np.r_[above[above >= data[0]], layout.rows]
        problem = f"The file holds several tables, from {grid.place(data[0]).lower()} on."
        raise Refusal(problem, *layout.tables(options.column, rows), rows=len(rows))

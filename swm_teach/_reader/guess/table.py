"""Guess which rows and columns of a grid are data.

Most rows look alike, and those are the data. They begin at the first such row and end at the last,
and take in any neighbour that could be data gone wrong, so that it is reported and never lost.
"""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ..._common.errors import SWMError, quote
from ..cells import VALUES, Kind, kind_of
from ..grid import Grid, Integers
from ..headings import Heading
from ..layout import Layout
from ..numbers import label_and_unit
from ..options import Options
from .edges import EdgeRow, belongs_at_bottom, belongs_at_top
from .header import are_years, read_header

_ROWS_UNDER_HEADINGS = 9  # Units, ruled lines and the like end within so many rows.

Kinds = tuple[Kind, ...]  # Of each cell in a row.


@dataclass(frozen=True, eq=False)
class Rows:
    """Three lists of a grid's rows, each a part of the one before."""

    filled: Integers  # Those with something in them.
    plain: Integers  # Those that are no comments, and lie below the `header` if it is given.
    chosen: Integers  # Those among the `lines`, if they are given.

    @classmethod
    def of(cls, grid: Grid, options: Options) -> "Rows":
        """List the rows, and refuse options that leave none."""
        filled = np.flatnonzero((grid.cells != "").any(axis=1))
        is_comment = np.isin(filled, list(grid.comments))
        plain = filled[~is_comment & (filled >= (options.header or 0))]
        first, last = options.lines or (1, None)
        chosen = plain[(plain >= first - 1) & (plain < (last or np.inf))]
        if not len(chosen) and (options.lines or options.header):
            raise SWMError(f"The chosen lines hold no data. The last line is {len(grid.cells):,}.")
        return cls(filled, plain, chosen)


def find_table(grid: Grid, rows: Rows, options: Options) -> Layout:
    """Give a layout with its rows of data, its columns of values and their headings."""
    kinds = _typical_row(grid, rows.chosen)
    typical = {position: kind for position, kind in enumerate(kinds) if kind in VALUES}
    columns = list(typical)
    top = _top(grid, rows, kinds, typical, options)
    data = rows.chosen if options.lines else _down_to_the_end(grid, rows.plain[top:], typical)

    width = int(np.median(grid.widths[data]))
    above = rows.filled[rows.filled < rows.plain[top]]
    header, headings = read_header(grid, above, columns, width, options.header)
    layout = Layout(grid, header, data, columns, headings)
    layout = replace(layout, columns=sorted(columns + _sparse_columns(layout, width)))
    return replace(layout, headings=headings | _headings_in_cells(layout))


def _typical_row(grid: Grid, rows: Integers) -> Kinds:
    """Give the usual kinds of cell, up to the last value: (MOMENT, NUMBER) for "9:00,1.5,ok"."""
    count = max(50, min(500, 20_000 // grid.cells.shape[1]))
    first_rows = rows[:count]
    later_rows = rows[: count - 1 : -(len(rows) // count + 1)]  # Evenly spread, from the last up.
    votes: Counter[Kinds] = Counter()
    for row in [*first_rows, *later_rows]:
        kinds = tuple(map(kind_of, grid.row(row)))
        if values := [position for position, kind in enumerate(kinds) if kind in VALUES]:
            votes[kinds[: values[-1] + 1]] += _votes_of(kinds, len(values))
    has_only_a_setting = votes.total() == 1 and len(rows) > 2
    if not votes or has_only_a_setting:
        last = f" {grid.place(rows[-1])} is {quote(grid.text(rows[-1]))}." if len(rows) else ""
        raise SWMError(f"There are no numbers to read.{last} Give a file with a column of numbers.")
    return max(votes, key=votes.__getitem__)


def _votes_of(kinds: Kinds, value_count: int) -> int:
    """Give a setting one vote, and a row of data ten, with two more for each further value.

    Settings may outnumber a few rows of data, and must not outvote them.
    """
    return 1 if _is_like_setting(kinds) else 10 + 2 * (value_count - 1)


def _is_like_setting(kinds: Kinds) -> bool:
    """Recognise a name with one value, such as "Gain,2" or "Gain: 2"."""
    if kinds[0] is Kind.WORDS:
        return sum(kind in VALUES for kind in kinds) == 1
    return kinds[0] is Kind.LABELLED and kinds.count(Kind.LABELLED) == 1


def _top(grid: Grid, rows: Rows, kinds: Kinds, typical: dict[int, Kind], options: Options) -> int:
    """Count the plain rows above the table, by climbing from its first row of the usual `kinds`."""
    columns = list(typical)
    first = next(r for r in rows.chosen if tuple(map(kind_of, grid.row(r)[: len(kinds)])) == kinds)
    top = int(np.searchsorted(rows.plain, first))
    if options.lines:  # They may begin far down their table. This only saves a long climb.
        last_heading = _last_with_a_word(grid, rows.plain[:top], columns[0])
        top = min(top, last_heading + _ROWS_UNDER_HEADINGS)
    while top and belongs_at_top(EdgeRow(grid, rows.plain[top - 1], typical)):
        top -= 1
    if options.header is None and _is_row_of_years(grid, rows, top, columns):
        top += 1
    if not options.lines:
        top += _count_settings_above_log(grid, rows.plain[top:], columns[0])
    return top


def _last_with_a_word(grid: Grid, rows: Integers, position: int) -> int:
    """Give the place in `rows` of the last whose cell in a column begins with a letter, or 0."""
    initials = grid.cells[:, position][rows].astype("U1")
    return int(np.flatnonzero(np.strings.isalpha(initials)).max(initial=0))


def _is_row_of_years(grid: Grid, rows: Rows, top: int, columns: list[int]) -> bool:
    """Recognise headings such as "town,2023,2024", which look like the first row of data."""
    row = rows.plain[top]
    if columns[0] == 0 or row >= rows.chosen[-1]:
        return False
    above = grid.cells[rows.plain[top - 1], columns]
    has_headings = top > 0 and all(kind_of(cell) is Kind.WORDS for cell in above)
    return not has_headings and are_years(grid.cells[row, columns].tolist())


def _count_settings_above_log(grid: Grid, rows: Integers, position: int) -> int:
    """Count the lines such as "Gain: 2" above a log whose label recurs, such as "Level: 3"."""
    labels = [label_and_unit(grid.cells[row, [position]])[0] for row in rows[:50]]
    if not labels[0]:
        return 0
    recurring = (index for index, label in enumerate(labels) if label and labels.count(label) > 2)
    return next(recurring, 0)


def _down_to_the_end(grid: Grid, rows: Integers, typical: dict[int, Kind]) -> Integers:
    """Give the `rows` without the totals and notes at their end."""
    end = len(rows)
    while end > 1 and not belongs_at_bottom(EdgeRow(grid, rows[end - 1], typical)):
        end -= 1
    return rows[:end]


def _sparse_columns(layout: Layout, width: int) -> list[int]:
    """Find the columns that a typical row leaves empty, but that hold values in other rows."""
    named = _named_columns(layout)
    if not named and layout.grid.separator:  # Without headings, any further column may count.
        named = list(range(layout.columns[-1], width))
    some_rows = np.r_[layout.rows[:30], layout.rows[:: len(layout.rows) // 50 + 1]]
    found = []
    for position in {*range(width), *named} - set(layout.columns):
        kinds = set(map(kind_of, layout.grid.cells[some_rows, position]))
        kinds -= {Kind.EMPTY, Kind.DAMAGED}
        if kinds == {Kind.LABELLED} or (kinds == {Kind.NUMBER} and position in named):
            found.append(position)
    return found


def _named_columns(layout: Layout) -> list[int]:
    """Give the columns with a heading, but not results beside the table, as in "t,U,,mean,0.7"."""
    named = [position for position, heading in layout.headings.items() if heading.name]
    gap = layout.columns[-1] + 1
    while gap in named:
        gap += 1
    is_another_run = any(layout.headings[p].speaks_of_time for p in named if p > gap)
    return named if is_another_run else [position for position in named if position < gap]


def _headings_in_cells(layout: Layout) -> dict[int, Heading]:
    """Give the heading "temp" to a column of cells such as "temp: 21.5"."""
    labels = {p: label_and_unit(layout.cells(p, 50))[0] for p in layout.columns}
    return {position: Heading.of(label) for position, label in labels.items() if label}

"""The record of how a file is laid out. `guess` fills it in, and later stages only follow it."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .._common.errors import quote
from .._method.samples import Floats
from .date_fields import Fields
from .grid import Grid, Index, Integers, Texts
from .headings import Heading, TimeUnit, clean
from .numbers import label_and_unit, read_numbers
from .refusal import Proposal, Refusal

ENOUGH_CELLS = 200  # How many cells of a column are enough to judge it by.
UNCLEAR = ""  # In place of the decimal mark of a column that can be read in two ways.


class Merit(NamedTuple):
    """What makes an axis the better choice, with the weightiest first. A counter has none of it."""

    is_time: bool = False
    moves: bool = False  # Whether nearly every row has a time of its own.
    is_in_seconds: bool = False
    is_dated: bool = False
    has_unit: bool = False


@dataclass(frozen=True)
class Axis:
    """The columns that together give the time, or one that counts the rows."""

    columns: tuple[int, ...]
    dated: bool = False  # Whether it holds dates or clock times, and not numbers.
    unit: TimeUnit | None = None
    merit: Merit = field(default_factory=Merit)


class PreviewLine(NamedTuple):
    """A line of the file, and what it was taken for: "headings", "data" or "passed over"."""

    number: int
    role: str
    cells: list[str]


@dataclass(frozen=True, eq=False)
class Layout:
    """What each row and column of a grid is for.

    A `position` counts among all the grid's columns, and an `index` among the `rows` of data.
    """

    grid: Grid  # It knows the separator.
    header: list[int]  # The rows that give names and units.
    rows: Integers  # The rows that are data.
    columns: list[int]  # The columns that hold numbers, dates or times.
    headings: dict[int, Heading]
    decimals: dict[int, str] = field(default_factory=dict)
    axes: list[Axis] = field(default_factory=list)
    signals: list[int] = field(default_factory=list)  # The columns that are in no axis.
    offered: list[int] = field(default_factory=list)  # The columns to suggest, the likeliest first.
    date_fields: dict[Axis, Fields] = field(default_factory=dict, init=False)  # Once read.

    def axis_of(self, signal: int) -> Axis | None:
        """Give a signal's axis: of those with the most merit, the nearest to its left."""

        def preference(axis: Axis) -> tuple[Merit, bool, int]:
            start = axis.columns[0]
            return axis.merit, start < signal, -abs(signal - start)

        others = (axis for axis in self.axes if signal not in axis.columns)
        return max(others, key=preference, default=None)

    # The content of a column

    def cells(self, position: int, count: int | None = None) -> Texts:
        """Give a column's cells in the rows of data, or only in the first `count` of them."""
        rows = self.rows[:count]
        column = self.grid.cells[:, position]
        unbroken = rows[-1] - rows[0] + 1 == len(rows)  # Then a slice costs no copy.
        return column[rows[0] : rows[-1] + 1] if unbroken else column[rows]

    def first_cell(self, position: int) -> str:
        return str(self.grid.cells[self.rows[0], position])

    def numbers(self, position: int, mark: str) -> Floats:
        """Give a column's numbers, or NaN. The grid keeps them, for the next option to be tried."""
        cells = self.cells(position)
        key = (position, mark, label_and_unit(cells))
        unread = np.full(len(self.grid.cells), np.inf)
        values: Floats = self.grid.numbers.setdefault(key, unread)
        if np.isinf(values[self.rows]).any():
            values[self.rows] = read_numbers(cells, mark)
        return values[self.rows]

    def share_distinct(self, positions: tuple[int, ...]) -> float:
        """Give the share of the first rows that differ in these columns: 0.5 for 1, 1, 2, 2."""
        columns = (self.cells(position, ENOUGH_CELLS) for position in positions)
        rows = [row for row in zip(*columns, strict=True) if any(row)]
        return len(set(rows)) / max(len(rows), 1)

    # Parts of messages

    def label(self, position: int) -> str:
        """Give a column's heading, or else "no name (2.5, 1.5, 3, …)"."""
        first_values = ", ".join(clean(cell)[:20] for cell in self.cells(position, 3))
        return str(self.headings[position]) or f"no name ({first_values}, …)"

    def quote_line(self, index: Index) -> str:
        """Give "Line 5 is '1.5,6,5'"."""
        row = self.rows[index]
        return f"{self.grid.place(row)} is {quote(self.grid.text(row))}"

    def quote_cell(self, index: Index, position: int) -> str:
        """Give "Line 5 has 'n/a' in column 'U (mV)'". A single column is not named."""
        row = self.rows[index]
        cell = self.grid.cells[row, position]
        start = f"{self.grid.place(row)} has {quote(cell) if cell else 'no value'}"
        if self.columns == [0] and position == 0:
            return start
        name = str(self.headings[position])
        return f"{start} in column {quote(name) if name else position}"

    def refusal(self, index: Index, position: int, problem: str, *ways: Proposal) -> Refusal:
        """Make the refusal "Line 5 has … in column …, which", followed by the `problem`."""
        message = f"{self.quote_cell(index, position)}, which {problem}."
        return Refusal(message, *ways, rows=len(self.rows))

    def propose_rows(self, first: Index, last: Index, purpose: str) -> Proposal:
        """Propose the option `lines`, to keep the data from one index to another."""
        return Proposal("lines", (int(self.rows[first]) + 1, int(self.rows[last]) + 1), purpose)

    # Showing the guess

    def preview(self) -> list[PreviewLine]:
        """Give the file's first lines, its headings, and the lines at either end of the data."""
        first, last = self.rows[0], self.rows[-1]
        near = {0, 1, 2, *self.header, *range(first - 2, first + 3), *range(last, last + 3)}
        inside = sorted(row for row in near if 0 <= row < len(self.grid.cells))
        return [self._preview_line(row) for row in inside if any(self.grid.row(row))]

    def _preview_line(self, row: int) -> PreviewLine:
        """Give a row with its role. One that is passed over is shown whole, as one cell."""
        if row in self.header:
            return PreviewLine(row + 1, "headings", self.grid.row(row))
        if row in self.rows:
            return PreviewLine(row + 1, "data", self.grid.row(row))
        return PreviewLine(row + 1, "passed over", [self.grid.text(row)])

    def description(self, signal: int) -> list[str]:
        """Give the preview as lines of text, and say what the columns were taken for."""
        lines = [
            f"{self.grid.line_word} {number:<8}{role:13}{clean(' | '.join(cells)):.76}".rstrip(" |")
            for number, role, cells in self.preview()
        ]
        axis = self.axis_of(signal)
        time = f"column {' and '.join(map(str, axis.columns))}" if axis else "none"
        mark = self.decimals.get(signal, ".")
        return [*lines, f"Signal: column {signal}. Time: {time}. Decimal mark: {mark!r}."]

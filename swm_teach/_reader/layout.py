"""The record of how a file is laid out. `guess` fills it in, and later stages only follow it."""

from dataclasses import dataclass, field

import numpy as np

from .._common.errors import quote
from .._method.samples import Floats
from .dates import Fields
from .grid import Grid, Index, Integers, Texts
from .headings import Heading, TimeUnit, clean, find_name
from .numbers import label_and_unit, read_numbers
from .refusal import Proposal, Refusal


@dataclass(frozen=True)
class Axis:
    """The columns that together give the time, or one that counts the rows."""

    columns: tuple[int, ...]
    dated: bool = False  # Whether it holds dates or clock times, and not numbers.
    unit: TimeUnit | None = None
    merit: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Layout:
    grid: Grid  # It knows the separator.
    header: list[int]  # The rows that give names and units.
    rows: Integers  # The rows that are data.
    columns: list[int]  # The columns that hold numbers, dates or times.
    headings: dict[int, Heading]
    decimals: dict[int, str] = field(default_factory=dict)  # "" for a column that is unclear.
    axes: list[Axis] = field(default_factory=list)
    signals: list[int] = field(default_factory=list)  # The likeliest first.
    date_fields: dict[Axis, Fields] = field(default_factory=dict, init=False)  # Once read.

    def axis_of(self, signal: int) -> Axis | None:
        """Of the best axes, take the nearest to the left."""
        return max(
            (axis for axis in self.axes if signal not in axis.columns),
            key=lambda axis: (axis.merit, axis.columns[0] < signal, -abs(signal - axis.columns[0])),
            default=None,
        )

    def cells(self, position: int, count: int | None = None) -> Texts:
        rows, column = self.rows[:count], self.grid.cells[:, position]
        unbroken = rows[-1] - rows[0] + 1 == len(rows)  # Then a slice costs no copy.
        return column[rows[0] : rows[-1] + 1] if unbroken else column[rows]

    def numbers(self, position: int, mark: str) -> Floats:
        """Convert a column's cells only once, however many options are tried."""
        cells, height = self.cells(position), len(self.grid.cells)
        key, unread = (position, mark, label_and_unit(cells)), np.full(height, np.inf)
        values: Floats = self.grid.numbers.setdefault(key, unread)
        if np.isinf(values[self.rows]).any():
            values[self.rows] = read_numbers(cells, mark)
        return values[self.rows]

    def label(self, position: int) -> str:
        first_values = ", ".join(clean(cell)[:20] for cell in self.cells(position, 3))
        return str(self.headings[position]) or f"no name ({first_values}, …)"

    def tables(self, name: object, rows: Integers, named: bool = False) -> list[Proposal]:
        """Propose the tables with the `name` in their headings, or else the first and largest."""
        cells, widths, found = self.grid.cells, self.grid.widths, []
        initials = cells.astype("U1").view(np.uint32)[rows]
        has_number = np.isin(initials, [*b"0123456789+-.("]).sum(axis=1) > 0
        data, words = rows[has_number], rows[~has_number & initials.any(axis=1)]
        for table in np.split(data, np.unique(np.searchsorted(data, words))[:300]):
            if len(table) > 1:
                table = table[widths[table] >= np.median(widths[table])]  # Not a title, as "Run 2".
                above = cells[max(table[0] - 3, 0) : table[0]].ravel().tolist()
                is_named = find_name(str(name), dict(enumerate(map(Heading.of, above))))
                found.append((bool(is_named), int(table[0]) + 1, int(table[-1]) + 1))
        spans = [span for is_named, *span in found if is_named or not named]
        spans = [span for is_named, *span in found if is_named] or spans
        spans[3:] = sorted(spans[3:], key=np.ptp)[-1:]
        return [Proposal("lines", tuple(span), "for one table") for span in spans]

    def only(self, first: Index, last: Index, purpose: str) -> Proposal:
        """Propose to keep the data from one of its rows to another."""
        return Proposal("lines", (int(self.rows[first]) + 1, int(self.rows[last]) + 1), purpose)

    def line(self, index: Index) -> str:
        return f"{self.grid.place(self.rows[index])} is {quote(self.grid.text(self.rows[index]))}"

    def cell(self, index: Index, position: int) -> str:
        text, name = self.grid.cells[self.rows[index], position], str(self.headings[position])
        where = f" in column {quote(name) if name else position}" if self.columns != [0] else ""
        return (
            f"{self.grid.place(self.rows[index])} has {quote(text) if text else 'no value'}{where}"
        )

    def refusal(self, index: Index, position: int, problem: str, *ways: Proposal) -> Refusal:
        return Refusal(
            f"{self.cell(index, position)}, which {problem}.", *ways, rows=len(self.rows)
        )

    def preview(self) -> list[tuple[int, str, list[str]]]:
        """Give the number, role and cells of the first lines, and of those around the data."""
        grid, first, last = self.grid, self.rows[0], self.rows[-1]
        near = {0, 1, 2, *self.header, *range(first - 2, first + 3), *range(last, last + 3)}
        lines = []
        for row in sorted(row for row in near if 0 <= row < len(grid.cells) and any(grid.row(row))):
            if row in self.header or row in self.rows:
                lines.append((row + 1, "headings" if row in self.header else "data", grid.row(row)))
            else:
                lines.append((row + 1, "passed over", [grid.text(row)]))
        return lines

    def description(self, signal: int) -> list[str]:
        """Give the preview as lines of text, and say what the columns were taken for."""
        axis = self.axis_of(signal)
        time = f"column {' and '.join(map(str, axis.columns))}" if axis else "none"
        lines = [
            f"{self.grid.line_word} {number:<8}{role:13}{clean(' | '.join(cells)):.76}".rstrip(" |")
            for number, role, cells in self.preview()
        ]
        mark = self.decimals.get(signal, ".")
        return [*lines, f"Signal: column {signal}. Time: {time}. Decimal mark: {mark!r}."]

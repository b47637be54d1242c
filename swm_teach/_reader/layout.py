"""The record of how a file is laid out. `guess` fills it in, and later stages only follow it."""

from dataclasses import dataclass, field

from .._common.errors import SWMError, quote
from .grid import Grid, Index, Integers, Texts
from .headings import Heading, TimeUnit, clean
from .options import Options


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
    signals: list[int] = field(default_factory=list)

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

    def only(self, first: Index, last: Index, options: Options) -> str:
        """Spell the option that keeps the data from one of its rows to another."""
        return options.spell("lines", (int(self.rows[first]) + 1, int(self.rows[last]) + 1))

    def complaint(self, index: Index, position: int, problem: str) -> SWMError:
        """Make an error that quotes a cell, and goes on with the `problem` and its remedy."""
        cell, name = self.grid.cells[self.rows[index], position], str(self.headings[position])
        where = f" in column {quote(name) if name else position}" if self.columns != [0] else ""
        held = quote(cell) if cell else "no value"
        return SWMError(f"{self.grid.place(self.rows[index])} has {held}{where}{problem}")

    def preview(self) -> list[tuple[int, str, list[str]]]:
        """Give the number, role and cells of the first lines, and of those around the data."""
        grid, first, last = self.grid, self.rows[0], self.rows[-1]
        near = {0, 1, 2, *self.header, *range(first - 2, first + 3), *range(last, last + 3)}
        shown = sorted(row for row in near if 0 <= row < len(grid.cells) and any(grid.row(row)))
        roles = ["headings" if r in self.header else "data" * (r in self.rows) for r in shown]
        return [
            (row + 1, role or "passed over", grid.row(row) if role else [grid.text(row)])
            for row, role in zip(shown, roles, strict=True)
        ]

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

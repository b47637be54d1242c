"""The rows of data in a grid, with their headings."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._method.errors import SWMError, quote
from .cells import Kind, kind_of
from .grid import Grid, Integers, Texts
from .headings import Heading

Index = int | np.integer[Any]


@dataclass(frozen=True)
class Table:
    grid: Grid
    rows: Integers  # The rows of the grid that are data.
    columns: list[int]  # The columns that hold numbers, dates or times.
    headings: dict[int, Heading]

    def heading(self, position: int) -> Heading:
        return self.headings.get(position, Heading())

    def cells(self, position: int) -> Texts:
        first, last = self.rows[0], self.rows[-1]
        if last - first + 1 == len(self.rows):  # A slice costs no copy.
            return self.grid.cells[first : last + 1, position]
        return self.grid.cells[:, position][self.rows]

    def first_cells(self, position: int, count: int = 200) -> list[str]:
        return list(self.grid.cells[self.rows[:count], position].tolist())

    def holds_moments(self, position: int) -> bool:
        kinds = list(map(kind_of, self.first_cells(position, 20)))
        return kinds.count(Kind.MOMENT) > kinds.count(Kind.NUMBER)

    def place(self, index: Index) -> str:
        return self.grid.place(self.rows[index])

    def complaint(self, index: Index, position: int, problem: str) -> SWMError:
        """Make an error that quotes a cell, and goes on with the `problem` and its remedy."""
        cell = self.grid.cells[self.rows[index], position]
        name = str(self.heading(position))
        where = f" in column {quote(name) if name else position}" if self.columns != [0] else ""
        if not cell:
            return SWMError(
                f"{self.place(index)} has no value{where}. "
                "Fill it in: leaving it out would shift every later sample."
            )
        return SWMError(f"{self.place(index)} has {quote(cell)}{where}, {problem}")

    def require_no_blank_rows(self) -> None:
        """Refuse an empty row that may be a missing sample, where no time column can tell."""
        grid = self.grid
        blank = np.ones(self.rows[-1] + 1, bool)
        blank[: self.rows[0]] = blank[self.rows] = False
        blank &= ~np.isin(grid.lines[: len(blank)], list(grid.comments))
        if len(self.columns) > 1 and grid.separator:
            blank &= grid.widths[: len(blank)] > 1  # Missing values leave their separators.
        double_spaced = len(self.rows) > 3 and (np.diff(self.rows) == 2).all()
        if blank.any() and not double_spaced:
            raise SWMError(
                f"{grid.place(blank.argmax())} is empty, and may be a missing sample. "
                "Fill in its value, or delete it if no sample belongs there."
            )

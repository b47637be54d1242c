"""Cells as text in rows and columns, the common form of text files and worksheets."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .options import MAX_CELLS, MAX_ROWS, require_at_most

Texts = np.ndarray[Any, np.dtypes.StringDType]
Integers = NDArray[np.intp]

TEXT = np.dtypes.StringDType()  # A quarter of the memory that Python's own strings take.
_CELLS_AT_A_TIME = 50_000


@dataclass(frozen=True)
class Grid:
    """A rectangle of cells. Short rows are filled up with empty ones."""

    cells: Texts
    lines: Integers  # The number by which the user finds each row.
    widths: Integers  # How many cells each row came with.
    comments: frozenset[int] = frozenset()  # The lines that are marked as comments.
    separator: str | None = None
    line_word: str = "Line"

    @classmethod
    def of(cls, rows: Iterable[tuple[int, list[str]]]) -> "Grid":
        """Gather rows, each given with its line number."""
        blocks: list[Texts] = []
        waiting: list[str] = []
        lines, widths = [], []
        for line, row in rows:
            lines.append(line)
            widths.append(len(row))
            waiting += row
            if len(waiting) > _CELLS_AT_A_TIME:
                blocks.append(np.strings.strip(np.array(waiting, TEXT)))
                waiting = []
                require_at_most(len(blocks) * _CELLS_AT_A_TIME, MAX_CELLS, "cells")
        blocks.append(np.strings.strip(np.array(waiting, TEXT)))
        width = max(widths, default=0) or 1
        require_at_most(len(lines), MAX_ROWS, "rows")
        require_at_most(len(lines) * width, MAX_CELLS, "cells")
        counts = np.array(widths, np.intp)
        cells = np.concatenate(blocks)
        blocks.clear()
        if len(cells) < len(lines) * width:
            padded = np.zeros(len(lines) * width, TEXT)
            padded[(np.arange(width) < counts[:, None]).ravel()] = cells
            cells = padded
        return cls(cells.reshape(-1, width), np.array(lines, np.intp), counts)

    def row(self, index: int | np.integer[Any]) -> list[str]:
        return list(self.cells[index].tolist())

    def place(self, index: int | np.integer[Any]) -> str:
        return f"{self.line_word} {self.lines[index]}"

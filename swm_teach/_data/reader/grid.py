"""Cells as text in rows and columns, the common form of text files and worksheets."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .options import MAX_CELLS, MAX_ROWS, require_at_most

Texts = NDArray[Any]
Integers = NDArray[np.intp]

TEXT = np.dtypes.StringDType()  # A quarter of the memory that Python's own strings take.


class Block(NamedTuple):
    """Some rows: their trimmed cells end to end, and the width and line number of each."""

    cells: list[str]
    widths: Iterable[int]
    lines: Iterable[int]

    @classmethod
    def of(cls, rows: list[list[str]], lines: Iterable[int]) -> "Block":
        return cls(list(map(str.strip, chain.from_iterable(rows))), map(len, rows), lines)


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
    def of(cls, blocks: Iterable[Block]) -> "Grid":
        """Gather the rows a block at a time, which is fast and keeps few strings in memory."""
        parts: list[Texts] = [np.zeros(0, TEXT)]
        widths: list[int] = []
        lines = [np.zeros(0, np.intp)]
        size = 0
        for block in blocks:
            parts.append(np.array(block.cells, TEXT))
            widths += block.widths
            lines.append(np.fromiter(block.lines, np.intp))
            require_at_most(size := size + len(parts[-1]), MAX_CELLS, "cells")
            require_at_most(len(widths), MAX_ROWS, "rows")
        counts = np.array(widths, np.intp)
        width = counts.max(initial=1)
        require_at_most(len(counts) * width, MAX_CELLS, "cells")
        cells = np.concatenate(parts)
        parts.clear()
        if size < len(counts) * width:
            padded = np.zeros(len(counts) * width, TEXT)
            padded[(np.arange(width) < counts[:, None]).ravel()] = cells
            cells = padded
        return cls(cells.reshape(-1, width), np.concatenate(lines), counts)

    def row(self, index: int | np.integer[Any]) -> list[str]:
        return list(self.cells[index].tolist())

    def place(self, index: int | np.integer[Any]) -> str:
        return f"{self.line_word} {self.lines[index]}"

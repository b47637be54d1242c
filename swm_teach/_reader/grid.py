"""Cells as text, the common form of text files and worksheets. Row i of a grid is line i + 1."""

import csv
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import accumulate, chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.progress import progress
from .refusal import MAX_CELLS, MAX_ROWS, require_at_most

Texts = NDArray[Any]
Integers = NDArray[np.intp]
Index = int | np.integer[Any]
Block = tuple[list[str], list[int]]  # The cells of some rows in one list, and each row's count.

# NumPy's strings take a quarter of the memory of Python's, but before 2.3.2 indexing garbles them.
TEXT = np.dtypes.StringDType() if np.lib.NumpyVersion(np.__version__) >= "2.3.2" else object
COMMENT = re.compile(
    r"""(?x: (?=[#%/`])
    (?! \#[^\s,;]{1,12}[!?] | \#\w/\w\b | \#NV | \#{3,15}$  # Not a spreadsheet's error, as #N/A,
      | [#%]+[,;\t][,;\t ]*[^,;\s] )                        # nor the heading "#".
    (?: \#+ | %+ | // | ``` ) \ * )"""
)
_SPACED_CELL = re.compile(
    r"""(?x) "(?P<quoted>[^"]*)" | (?P<bare>
        (?: [^\W\d]\w* (?::|\ =) \ + (?=[-+]?\d[\d.,]*(?![-\d.,:/])) )?  # A value keeps its label,
        [^ \t]+ (?: \ [AP]M\b (?<=:\d\d\ [AP]M)                          # a time its PM,
                  | \ [(\[] [^\d()\[\]] [^()\[\]]{0,30} [)\]] )? )       # and a name its unit."""
)
_BROKEN_ROW = re.compile(
    r"""(?mx) ^(?= (?:[^"\n]*+"[^"\n]*+")*+ [^"\n]*+" )  # A line that leaves a quote open,
    (?: (?<![^,;\t|\n]) \ *"(?:[^"]++|"")*+"\ * (?![^,;\t|\n]) | . )*+  # to the end of its row."""
)


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Texts  # A rectangle, in which short rows are filled up with empty cells.
    widths: Integers  # How many cells each row came with.
    separator: str | None = None
    line_word: str = "Line"
    comments: frozenset[int] = frozenset()
    numbers: dict[object, Any] = field(default_factory=dict)  # Kept by `Layout.numbers`.

    @classmethod
    def of(cls, blocks: Iterable[Block], separator: str | None, word: str) -> "Grid":
        """Gather the rows a block at a time, to keep few strings in memory."""
        parts, widths, width = list[Texts]([np.zeros(0, TEXT)]), list[int](), 1
        with progress("Reading", None, "rows") as advance:
            for texts, counts_here in blocks:
                widths += counts_here
                width = max(width, max(counts_here))
                require_at_most(len(widths), MAX_ROWS, "rows")
                require_at_most(len(widths) * width, MAX_CELLS, "cells")
                parts.append(np.array(list(map(str.strip, texts)), TEXT))
                advance(len(counts_here))
        counts, cells = np.array(widths, np.intp), np.concatenate(parts)
        parts.clear()
        if len(cells) < len(counts) * width:
            cells, given = np.full(len(counts) * width, "", TEXT), cells
            cells[(np.arange(width) < counts[:, None]).ravel()] = given
        return cls(cells.reshape(-1, width), counts, separator, word)

    def row(self, index: Index) -> list[str]:
        return list(self.cells[index].tolist())

    def text(self, index: Index) -> str:
        return (self.separator or " ").join(self.row(index)[: self.widths[index]]).strip(" ")

    def place(self, index: Index) -> str:
        return f"{self.line_word} {index + 1}"


def split_text(text: str, separator: str | None) -> Grid:
    if separator not in (None, " "):  # Before one endless line is split.
        require_at_most(text.count(str(separator)), MAX_CELLS, "cells")
    if '"' in text:  # A row with line breaks in a quoted cell moves to its first line.
        text = _BROKEN_ROW.sub(lambda r: r[0].replace("\n", " ") + "\n" * r[0].count("\n"), text)
    pieces = (piece[0].removesuffix("\n") for piece in re.finditer(r"(?s:.{1,30000}).*\n?", text))
    grid = Grid.of((_block(piece, separator) for piece in pieces), separator, "Line")
    starts = [mark.start() for mark in re.finditer(rf"(?m)\n{COMMENT.pattern}", f"\n{text}")]
    comments = accumulate(text.count("\n", *span) for span in pairwise([0, *starts]))
    return replace(grid, comments=frozenset(comments))


def _block(text: str, separator: str | None) -> Block:
    if separator is None or separator == " " or '"' in text:
        rows = split_lines(text, separator)
        return list(chain.from_iterable(rows)), list(map(len, rows))
    codes = np.frombuffer(f"\n{text}\n".encode(), np.uint8)  # Much quicker than a list a row.
    marks = codes[(codes == ord(separator)) | (codes == ord("\n"))]
    widths = np.diff(np.flatnonzero(marks == ord("\n")))
    return text.replace("\n", separator).split(separator), widths.tolist()


def split_lines(text: str, separator: str | None) -> list[list[str]]:
    lines = text.split("\n")
    if separator is None:
        return [[line.strip('"') or line] for line in map(str.strip, lines)]
    if separator == " ":
        if text.isascii() and not any(mark in text for mark in (*'"([M=', ": ")):
            return list(map(str.split, lines))
        return [[quoted or bare for quoted, bare in _SPACED_CELL.findall(line)] for line in lines]
    if '"' in text:
        with suppress(csv.Error):  # A cell is longer than the csv module allows.
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
            # If a stray quote has swallowed rows, each line is taken alone.
            whole = len(rows) == len(lines)
            return rows if whole else [split_lines(line, separator)[0] for line in lines]
    return [line.split(separator) for line in lines]

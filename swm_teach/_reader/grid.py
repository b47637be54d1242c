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
Flags = NDArray[np.bool_]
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
_SOME_LINES = re.compile(r"(?s:.{1,30000}).*\n?")  # 30,000 characters, and the rest of that line.
_BROKEN_ROW = re.compile(
    r"""(?mx) ^(?= (?:[^"\n]*+"[^"\n]*+")*+ [^"\n]*+" )  # A line that leaves a quote open,
    (?: (?<![^,;\t|\n]) \ *"(?:[^"]++|"")*+"\ * (?![^,;\t|\n]) | . )*+  # to the end of its row."""
)


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells of a text or a worksheet, without the spaces round them."""

    cells: Texts  # A rectangle, in which short rows are filled up with empty cells.
    widths: Integers  # How many cells each row came with.
    separator: str | None = None
    line_word: str = "Line"  # What a message calls one of its rows.
    comments: frozenset[int] = frozenset()  # The rows that begin with a sign such as #.
    numbers: dict[object, Any] = field(default_factory=dict)  # Kept by `Layout.numbers`.

    @classmethod
    def of(cls, blocks: Iterable[Block], separator: str | None, word: str) -> "Grid":
        """Gather the rows a block at a time, to keep few strings in memory."""
        parts: list[Texts] = [np.zeros(0, TEXT)]
        widths: list[int] = []
        widest = 1
        with progress("Reading", None, "rows") as advance:
            for texts, block_widths in blocks:
                widths += block_widths
                widest = max(widest, max(block_widths))
                require_at_most(len(widths), MAX_ROWS, "rows")
                require_at_most(len(widths) * widest, MAX_CELLS, "cells")
                parts.append(np.array(list(map(str.strip, texts)), TEXT))
                advance(len(block_widths))
        cells = np.concatenate(parts)
        parts.clear()
        counts = np.array(widths, np.intp)
        return cls(_rectangle(cells, counts, widest), counts, separator, word)

    @property
    def is_turned(self) -> bool:
        """Whether its rows run across the file, so that the option `lines` cannot choose them."""
        return self.line_word not in ("Line", "Row")

    def row(self, index: Index) -> list[str]:
        return list(self.cells[index].tolist())

    def text(self, index: Index) -> str:
        """Give a row as one line again, such as "0.5,2.5"."""
        return (self.separator or " ").join(self.row(index)[: self.widths[index]]).strip(" ")

    def place(self, index: Index) -> str:
        """Give "Line 1" for the index 0."""
        return f"{self.line_word} {index + 1}"


def _rectangle(cells: Texts, widths: Integers, widest: int) -> Texts:
    """Lay a flat list of cells out in rows of the `widths`, and fill short rows with ""."""
    if len(cells) == len(widths) * widest:
        return cells.reshape(-1, widest)
    rectangle = np.full(len(widths) * widest, "", TEXT)
    rectangle[(np.arange(widest) < widths[:, None]).ravel()] = cells
    return rectangle.reshape(-1, widest)


def split_text(text: str, separator: str | None) -> Grid:
    """Make a grid of a text. Without a separator, each line is one cell."""
    if separator is not None and separator != " ":  # Before one endless line is split.
        require_at_most(text.count(separator), MAX_CELLS, "cells")
    if '"' in text:
        text = _BROKEN_ROW.sub(_on_first_line, text)
    pieces = (piece[0].removesuffix("\n") for piece in _SOME_LINES.finditer(text))
    grid = Grid.of((_block(piece, separator) for piece in pieces), separator, "Line")
    return replace(grid, comments=_comment_rows(text))


def _on_first_line(row: re.Match[str]) -> str:
    """Join a row that has line breaks in a quoted cell. Empty lines keep the numbering."""
    return row[0].replace("\n", " ") + "\n" * row[0].count("\n")


def _comment_rows(text: str) -> frozenset[int]:
    """Give the index of each line that begins with the sign of a comment."""
    starts = [mark.start() for mark in re.finditer(rf"(?m)\n{COMMENT.pattern}", f"\n{text}")]
    lines_between = (text.count("\n", start, end) for start, end in pairwise([0, *starts]))
    return frozenset(accumulate(lines_between))


def _block(text: str, separator: str | None) -> Block:
    """Split some lines: (["1", "2", "3"], [2, 1]) for the lines "1,2" and "3"."""
    if separator is None or separator == " " or '"' in text:
        rows = split_lines(text, separator)
        return list(chain.from_iterable(rows)), list(map(len, rows))
    codes = np.frombuffer(f"\n{text}\n".encode(), np.uint8)  # Much quicker than a list a row.
    marks = codes[(codes == ord(separator)) | (codes == ord("\n"))]
    widths = np.diff(np.flatnonzero(marks == ord("\n")))
    return text.replace("\n", separator).split(separator), widths.tolist()


def split_lines(text: str, separator: str | None) -> list[list[str]]:
    """Give the cells of each line of a text, without their quotes."""
    lines = text.split("\n")
    if separator is None:
        return [[line.strip('"') or line] for line in map(str.strip, lines)]
    if separator == " ":
        return _split_at_spaces(text, lines)
    if '"' in text:
        with suppress(csv.Error):  # A cell is longer than the csv module allows.
            return _split_with_quotes(lines, separator)
    return [line.split(separator) for line in lines]


def _split_at_spaces(text: str, lines: list[str]) -> list[list[str]]:
    """Split lines at their spaces, but keep "x: 2.5", "9:00 PM" and "U (mV)" as one cell each."""
    is_simple = text.isascii() and not any(sign in text for sign in ('"', "(", "[", "M", "=", ": "))
    if is_simple:
        return list(map(str.split, lines))
    return [[quoted or bare for quoted, bare in _SPACED_CELL.findall(line)] for line in lines]


def _split_with_quotes(lines: list[str], separator: str) -> list[list[str]]:
    """Split lines as CSV. If a stray quote swallows the next lines, split each line alone."""
    rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    if len(rows) == len(lines):
        return rows
    return [split_lines(line, separator)[0] for line in lines]

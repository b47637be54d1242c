"""Read a class list's file as rows of text. Unlike a series, it need hold no numbers."""

import re
from pathlib import Path

from .._reader.grid import Grid, split_lines, split_text
from .._reader.options import SEPARATORS
from .._reader.source import decode, file_kind, find_encoding, load
from .._reader.workbook import Workbook
from .class_list import headings_row

_EXCEL_HINT = re.compile(r'\A"?sep=.*\n')  # A first line such as "sep=;".


def read_list(path: Path, encoding: str | None = None) -> tuple[list[list[str]], str]:
    """Give the rows that are not empty, all of one width, and the encoding, or "workbook"."""
    content = bytes_of(path)
    if file_kind(content) == "workbook":
        return _longest_sheet(content), "workbook"
    text = decode(content, encoding)
    rows = _rows(split_text(_EXCEL_HINT.sub("", text), separator_of(text)))
    found = find_encoding(content)
    # Any text that is not Unicode is found to be cp1252, so there the user knows better.
    return rows, encoding if encoding and found == "cp1252" else found


def bytes_of(path: Path) -> bytes:
    """Read a file, or say why it cannot be read."""
    content = load(path)
    return content if isinstance(content, bytes) else content.encode()


def separator_of(text: str) -> str | None:
    """Give the first mark that splits most of the lines, or None for a single column."""
    start = _EXCEL_HINT.sub("", text)[:50_000].strip()
    for mark in SEPARATORS.values():
        widths = [len(row) for row in split_lines(start, mark) if any(row)]
        if mark != " " and sum(width > 1 for width in widths) > len(widths) / 2:
            return mark
    return None


def _longest_sheet(content: bytes) -> list[list[str]]:
    """Give the rows of a workbook's longest sheet, preferring those that have headings."""
    sheets = [_rows(grid) for grid in Workbook(content, padded=True).visible_grids()]
    with_headings = [rows for rows in sheets if headings_row(rows) is not None]
    return max(with_headings or sheets, key=len, default=[])


def _rows(grid: Grid) -> list[list[str]]:
    return [row for row in grid.cells.tolist() if any(row)]

"""Read a class list's file as rows of text. Unlike a series, it need hold no numbers."""

import re
from pathlib import Path

from .._reader.grid import Grid, split_lines, split_text
from .._reader.options import SEPARATORS
from .._reader.source import decode, file_kind, find_encoding, load
from .._reader.workbook import Workbook
from .class_list import is_headings


def read_list(path: Path, encoding: str | None = None) -> tuple[list[list[str]], str]:
    """Give the rows that are not empty, all of one width, and the encoding, or "workbook"."""
    content = load(path) or b""
    assert isinstance(content, bytes)
    if file_kind(content) == "workbook":
        sheets = [_rows(grid) for grid in Workbook(content, padded=True).visible_grids()]
        with_headings = [rows for rows in sheets if any(map(is_headings, rows[:20]))]
        return max(with_headings or sheets, key=len, default=[]), "workbook"
    text, found = re.sub(r'\A"?sep=.*\n', "", decode(content, encoding)), find_encoding(content)
    rows = _rows(split_text(text, _separator(text[:50_000].strip())))
    return rows, encoding if encoding and found == "cp1252" else found


def _rows(grid: Grid) -> list[list[str]]:
    return [row for row in grid.cells.tolist() if any(row)]


def _separator(text: str) -> str | None:
    """Take the first mark that splits most of the lines."""
    for mark in SEPARATORS.values():
        widths = [len(row) for row in split_lines(text, mark) if any(row)]
        if mark != " " and sum(width > 1 for width in widths) > len(widths) / 2:
            return mark
    return None

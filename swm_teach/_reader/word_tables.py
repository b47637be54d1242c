"""Read a table that need hold no numbers, such as a class list."""

import re

from .grid import split_lines, split_text
from .options import SEPARATORS
from .source import Source, decode, file_kind, load
from .workbook import Workbook


def read_rows(source: Source, encoding: str | None = None) -> list[list[str]]:
    """Give the rows that are not empty, as trimmed text, all of one width."""
    content = load(source)
    if isinstance(content, bytes) and file_kind(content) == "workbook":
        grid = Workbook(content).grid(None)
    else:
        text = re.sub(r'\A"?sep=.*\n', "", decode(content, encoding))
        grid = split_text(text, _separator(text[:50_000].strip()))
    return [row for row in grid.cells.tolist() if any(row)]


def _separator(text: str) -> str | None:
    """Take the first mark that splits most of the lines."""
    for mark in list(SEPARATORS.values())[:-1]:
        widths = [len(row) for row in split_lines(text, mark) if any(row)]
        if sum(width > 1 for width in widths) > len(widths) / 2:
            return mark
    return None

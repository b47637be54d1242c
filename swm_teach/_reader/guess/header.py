"""Guess which of the lines above the data give names and units."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..cells import VALUES, Kind, kind_of
from ..grid import COMMENT, Grid, Integers, split_lines
from ..headings import Heading, interval, is_unit, time_unit
from .titles import begins_with_time, is_prose

_MOST_LINES = 30  # How far above the data the headings may be.
_SETTING_NAME = re.compile(r"(?i)(?:[:=]|\w units)$")  # As in "Gain:" or "Vertical Units".


@dataclass(frozen=True)
class _Line:
    """A line that may be headings, and the `columns` in which the data have values."""

    row: int
    cells: list[str]
    columns: list[int]


def read_header(
    grid: Grid, above: Integers, columns: list[int], width: int, given: int | None
) -> tuple[list[int], dict[int, Heading]]:
    """Give the rows of names and of units, as far as there are any, and each column's heading.

    The rows `above` the data are searched, unless the option `header` is `given`.
    The data have values in the `columns`, and `width` cells in a row.
    """
    if given is None:
        rows = _find_header(grid, above[-_MOST_LINES:], columns, width)
    elif given is False:
        rows = []
    else:
        next_row = above[above >= given][:1]
        rows = [given - 1, *next_row.tolist()]

    blank = [""] * grid.cells.shape[1]
    names = _cells_of(grid, rows[0], width) if rows else blank
    units = _cells_of(grid, rows[1], width) if len(rows) > 1 else blank
    if not _gives_units(names, units, columns):
        rows = rows[:1]
        units = blank
    return rows, dict(enumerate(map(Heading.of, names, units)))


def are_years(cells: list[str]) -> bool:
    """Recognise two or more years, at steps of 1, 5 or 10, such as "1990,1995,2000"."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or not all(re.fullmatch(r"(?:1[6-9]|20)\d\d", cell) for cell in filled):
        return False
    return set(np.diff([int(cell) for cell in filled])) <= {1, 5, 10}


def _find_header(grid: Grid, above: Integers, columns: list[int], width: int) -> list[int]:
    """Give the row of names, and perhaps one of units. Comments are the last resort."""
    rules = (
        _names_over_units,
        _names_next_to_data,
        _names_beginning_with_time,
        _names_over_two_rows_of_details,
    )
    with_comments = above.tolist()
    without_comments = [row for row in with_comments if row not in grid.comments]
    for rows in (without_comments, with_comments):
        lines = [_Line(row, _cells_of(grid, row, width), columns) for row in rows]
        lines = [line for line in lines if _has_text(line)]
        lines = [line for line in lines if not is_prose(grid, line.row, line.cells)]
        lines = _without_blocks_of_settings(lines)
        for rule in rules:
            if found := rule(lines):
                return [line.row for line in found]
    return []


def _cells_of(grid: Grid, row: int, width: int) -> list[str]:
    """Give a row's cells, without the mark of a comment: "t" and "U" for "# t,U".

    Between spaces, a name of two words would push the others into the wrong columns. So a line
    is split after its units, as "Time (ms) Channel A (V)" is, or else gives only empty cells.
    """
    text = grid.text(row)
    cells = grid.row(row)[: grid.widths[row]]
    if row in grid.comments and (mark := COMMENT.match(text)):
        text = text[mark.end() :]
        cells = split_lines(text, grid.separator)[0]
    if grid.separator == " " and len(cells) != width:
        after_units = re.split(r"(?<=[)\]]) (?:, )?", text)
        cells = after_units if len(after_units) == width else []
    padding = [""] * (grid.cells.shape[1] - len(cells))
    return [cell.strip(" ,") for cell in cells] + padding


# Lines that are no headings


def _has_text(line: _Line) -> bool:
    """Tell a line with text from a ruled one, such as "|---|---:|"."""
    return bool("".join(line.cells).strip("-=_|+:# "))


def _without_blocks_of_settings(lines: list[_Line]) -> list[_Line]:
    """Drop neighbours such as "Range,10,10" and "Offset,0,0". One alone may name channels."""
    numeric = {line.row for line in lines if _is_name_and_numbers(line)}
    in_blocks = {row for row in numeric if row - 1 in numeric or row + 1 in numeric}
    return [line for line in lines if line.row not in in_blocks]


def _is_name_and_numbers(line: _Line) -> bool:
    """Recognise "Range,10,10", but not "Time,1,2"."""
    kinds = {kind_of(line.cells[position]) for position in line.columns[1:]}
    return kinds == {Kind.NUMBER} and not begins_with_time(line.cells)


def _names_columns(line: _Line) -> bool:
    """Recognise a line with a name over each column of values. The first may lack one: ",U,I"."""
    if _is_setting(line) or kind_of(line.cells[0]) in VALUES:
        return False
    to_be_named = line.columns[1:] if len(line.columns) > 1 else line.columns
    return all(line.cells[position] for position in to_be_named)


def _is_setting(line: _Line) -> bool:
    """Recognise "Gain:,high" or "Vertical Units,V", and "Points,5" over one or two columns."""
    if any(_SETTING_NAME.search(cell) for cell in line.cells[:2]):
        return True
    has_number = len(line.cells) > 1 and kind_of(line.cells[1]) is Kind.NUMBER
    return has_number and line.columns in ([0], [0, 1]) and not _numbers_a_channel(line)


def _numbers_a_channel(line: _Line) -> bool:
    """Recognise the headings ",0" of pandas and "x-axis,1" of an oscilloscope."""
    return not line.cells[0] or "axis" in line.cells[0]


# Where the headings stand. Each rule takes the lines above the data, and gives those it finds.


def _names_over_units(lines: list[_Line]) -> list[_Line]:
    """Find "Time,U" over "s,mV". A third line, such as ",Avg", may follow them."""
    ends_in_names = bool(lines) and _names_columns(lines[-1]) and begins_with_time(lines[-1].cells)
    nearest = lines[-2:] if ends_in_names else lines[-3:]
    for names, units in reversed(list(pairwise(nearest))):
        if _names_columns(names) and _gives_units(names.cells, units.cells, names.columns):
            return [names, units]
    return []


def _names_next_to_data(lines: list[_Line]) -> list[_Line]:
    """Find "left,right" on the last line above the data."""
    return [line for line in lines[-1:] if _names_columns(line)]


def _names_beginning_with_time(lines: list[_Line]) -> list[_Line]:
    """Find "Time,U," though it leaves a column out, or "Time,U" with settings below it."""
    named = [line for line in lines if _names_columns(line)]
    candidates = lines[-1:] + named[-1:]
    return [line for line in candidates if begins_with_time(line.cells)][:1]


def _names_over_two_rows_of_details(lines: list[_Line]) -> list[_Line]:
    """Find "Price,Open,Close" over "Ticker,ABC,ABC" and "Date,,", in a wide enough table."""
    if len(lines) < 3:
        return []
    line = lines[-3]
    return [line] if _names_columns(line) and len(line.columns) > 2 else []


# Rows of units


def _gives_units(names: list[str], below: list[str], columns: list[int]) -> bool:
    """Decide whether the row `below` the `names` gives the units of the `columns`."""
    cells = [below[position] for position in columns if below[position]]
    if not cells or _has_name_of_time(cells):
        return False
    if len(columns) == 1 and _is_unit_of_time_in_full(cells[0]):
        return False
    return (
        _has_unit_under_time(names, below, columns)
        or _has_cell_in_brackets(cells)
        or _are_mostly_units(cells)
        or _begins_with_interval(cells)
    )


def _has_name_of_time(cells: list[str]) -> bool:
    """Recognise "Time,V", which are the names themselves, though V is a unit."""
    return any(Heading.of(cell).is_plainly_time and not is_unit(cell) for cell in cells)


def _is_unit_of_time_in_full(cell: str) -> bool:
    """Recognise "Seconds", which over a single column is its name, under a title."""
    return len(cell) > 3 and time_unit(cell) is not None


def _has_unit_under_time(names: list[str], below: list[str], columns: list[int]) -> bool:
    """Recognise "s,furlongs" or ",furlongs" under "Time,Distance", whatever the other units are."""
    under_time = [below[p] for p in columns if Heading.of(names[p]).is_plainly_time]
    return bool(under_time) and all(not cell or is_unit(cell) for cell in under_time)


def _has_cell_in_brackets(cells: list[str]) -> bool:
    """Recognise "since the start,(V)"."""
    return any(not Heading.of(cell).stem for cell in cells)


def _are_mostly_units(cells: list[str]) -> bool:
    """Recognise "cm,mV,raw"."""
    return sum(map(is_unit, cells)) > len(cells) / 2


def _begins_with_interval(cells: list[str]) -> bool:
    """Recognise "8 ms,mmHg"."""
    return interval(cells[0]) is not None

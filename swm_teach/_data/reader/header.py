"""Find the rows of names and units among the lines above a table."""

import re
from itertools import pairwise

import numpy as np

from .cells import VALUES, Kind, kind_of
from .grid import Grid, Integers
from .headings import Heading, is_unit, time_unit

_RULED_LINE = re.compile(r"[-=_|+:]{4,}")


def find_headings(
    grid: Grid, above: Integers, columns: list[int], width: int
) -> dict[int, Heading]:
    """Read the names, and perhaps a row of units, from the rows above the data."""
    plain = above[~np.isin(grid.lines[above], list(grid.comments))]
    for candidates in (plain, above):  # Headings are in a comment only if nowhere else.
        aligned = (_aligned(grid, row, width) for row in candidates)
        rows = [row for row in aligned if row and not _RULED_LINE.fullmatch("".join(row))][-3:]
        for names, units in reversed(list(pairwise(rows))):
            if _names_columns(names, columns) and _gives_units(names, units, columns):
                return dict(enumerate(map(Heading.of, names, units)))
        if rows and _names_columns(rows[-1], columns):
            return dict(enumerate(map(Heading.of, rows[-1])))
        if rows and sum(map(bool, rows[-1])) > 1 and Heading.of(rows[-1][0]).is_plainly_time:
            return dict(enumerate(map(Heading.of, rows[-1])))
        if len(columns) > 2 and len(rows) == 3 and _names_columns(rows[0], columns):
            return dict(enumerate(map(Heading.of, rows[0])))  # The rows below it add details.
    return {}


def _aligned(grid: Grid, index: int, width: int) -> list[str] | None:
    """Give a row, unless spaces split it so that its names would slip to other columns."""
    row = grid.row(index)
    if grid.separator != " ":
        return row
    if grid.widths[index] == width:
        return [name.rstrip(",") for name in row]
    names = re.split(r"(?<=[)\]]) (?:, )?", " ".join(row).strip())  # Names may end with units.
    return names + [""] * (len(row) - width) if len(names) == width else None


def _names_columns(row: list[str], columns: list[int]) -> bool:
    """Tell a row of names from a title or a setting. An index may go without a name."""
    if any(re.search(r"(?:[:=]|\w units)$", cell, re.I) for cell in row[:2]):
        return False
    if kind_of(row[0]) in VALUES:
        return False
    if columns == [0] and Kind.NUMBER in map(kind_of, row[1:2]):
        return False
    return all(row[position] for position in columns[1:] or columns)


def _gives_units(names: list[str], units: list[str], columns: list[int]) -> bool:
    cells = [units[position] for position in columns if units[position]]
    if any(Heading.of(cell).is_plainly_time and not is_unit(cell) for cell in cells):
        return False
    if len(columns) == 1 and time_unit(units[columns[0]]) and len(units[columns[0]]) > 3:
        return False  # The heading "Year" under a title.
    if any(not Heading.of(cell).name for cell in cells):  # Nothing but a unit in brackets.
        return True
    under_time = [units[i] for i in columns if Heading.of(names[i]).is_plainly_time]
    if under_time and all(not cell or is_unit(cell) for cell in under_time):
        return bool(cells)
    return sum(map(is_unit, cells)) > len(cells) / 2

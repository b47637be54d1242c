"""Recognise a column that holds a part of the date, though it was not taken for the time.

The answer only keeps such a column from being offered as the signal. It never gives a rate.
"""

import re
from collections import Counter

import numpy as np

from ..._common.units import time_unit_name
from ..._method.samples import Floats
from ..date_fields import fields_of
from ..headings import Heading
from ..layout import ENOUGH_CELLS, Layout
from ..numbers import keeps_direction, read_numbers
from .calendar import SHORT_NAMES

_YEAR_FIRST = re.compile(r"(?:1[6-9]|2[01])(?:\d\d){1,6}(?:[.,]\d+)?")  # 2024, 2024.5, 20240131.
_NO_PART_OF_DATE = ("min", "mm")  # More often they are the minimum and the millimetre.
_LARGEST_PART = 2400  # Of a date: a year, or a clock time such as 2359.


# By its heading


def is_named_as_part_of_date(heading: Heading) -> bool:
    """Recognise "Quarter", "Hour" or "Day of year". "Days" and "Sun (h)" are measured."""
    words = [word for word in heading.words if word != "of"]
    if not words or heading.unit or re.search(r"\d", heading.name):
        return False
    return all(map(_is_part_of_date, words))


def _is_part_of_date(word: str) -> bool:
    """Recognise one unit of time, such as "week" or "dd", but not a plural or a single letter."""
    if len(word) == 1 or word.endswith("s") or word in _NO_PART_OF_DATE:
        return False
    return time_unit_name(SHORT_NAMES.get(word, word)) is not None


# By its values, under any heading or none


def columns_like_parts_of_date(layout: Layout) -> set[int]:
    """Give the columns whose values behave as a year, a month, a day or an hour does."""
    numbers = _possible_parts(layout)
    found = {position for position in layout.columns if _holds_years(layout, position)}
    found.update(_date_that_sorts_the_rows(layout, numbers))
    found.update(_copies_of_date_fields(layout, numbers))
    has_measured_time = any(axis.merit.is_in_seconds for axis in layout.axes)
    if not has_measured_time:  # Against "Time (s)", a sawtooth is a signal.
        found.update(position for position in numbers if _counts_round(numbers[position]))
    return found


def _possible_parts(layout: Layout) -> dict[int, Floats]:
    """Give the first numbers of each column that has only small whole ones, and no unit."""
    found = {}
    for position in layout.columns:
        numbers = read_numbers(layout.cells(position, ENOUGH_CELLS), ".")
        known = numbers[np.isfinite(numbers)]
        is_whole = len(known) > 2 and (known % 1 == 0).all()
        is_small = is_whole and known.min() >= 0 and known.max() <= _LARGEST_PART
        if is_small and not layout.headings[position].unit:
            found[position] = numbers
    return found


def _holds_years(layout: Layout, position: int) -> bool:
    """Recognise years or dates in order, such as 2019, 2019, 2020, or 2019.5, or 20190131."""
    if layout.headings[position].unit:
        return False
    cells = layout.cells(position, ENOUGH_CELLS)
    return all(_YEAR_FIRST.fullmatch(cell) for cell in cells if cell) and keeps_direction(cells)


def _copies_of_date_fields(layout: Layout, numbers: dict[int, Floats]) -> list[int]:
    """Find the columns that repeat a field of a date, as 3 and 4 do by 2024-03-31, 2024-04-01."""
    dates = (axis.columns[0] for axis in layout.axes if axis.dated)
    fields = [each for p in dates for each in fields_of(layout.cells(p, ENOUGH_CELLS)).values()]
    return [p for p in numbers if any(np.array_equal(numbers[p], field) for field in fields)]


def _counts_round(numbers: Floats) -> bool:
    """Recognise weekdays 4, 5, 6, 0, 1, or hours 0, 8, 16, 0: one step, and long jumps back."""
    steps = np.diff(numbers[np.isfinite(numbers)])
    changes = steps[steps != 0]
    if len(changes) < 3:
        return False
    ((usual, count),) = Counter(changes.tolist()).most_common(1)
    jumps_back = -changes[changes * usual < 0] / usual  # In usual steps.
    return bool(count >= 2 / 3 * len(changes) and len(jumps_back) and jumps_back.min() >= 2)


def _date_that_sorts_the_rows(layout: Layout, numbers: dict[int, Floats]) -> list[int]:
    """Find the parts of a date under any headings: columns 2, 1, 0 of "31 12 2030", "1 1 2031".

    The rows are sorted by the year, those of one year by the month, and so on until each row has
    a date of its own. Nothing that is measured sorts them so.
    """
    for direction in (1, -1):  # The newest row may come first.
        keys = _sorting_columns({p: direction * np.diff(each) for p, each in numbers.items()})
        if parts := _from_the_year_on(keys, numbers) or _short_date(layout, keys, numbers):
            return parts
    return []


def _from_the_year_on(keys: list[int], numbers: dict[int, Floats]) -> list[int]:
    """Give the `keys` from a column of years such as 2031 onwards, if any follow that column."""
    for index, position in enumerate(keys[:-1]):
        if 1600 <= np.nanmin(numbers[position]) <= np.nanmax(numbers[position]) < 2200:
            return keys[index:]
    return []


def _short_date(layout: Layout, keys: list[int], numbers: dict[int, Floats]) -> list[int]:
    """Give the `keys` of rows such as "4 29", "4 30", "5 1": small, and different in each row."""
    varying = [p for p in keys if np.nanmin(numbers[p]) < np.nanmax(numbers[p])]
    if len(varying) < 2 or any(np.nanmax(numbers[position]) > 99 for position in varying):
        return []
    return varying if layout.share_distinct(tuple(varying)) == 1 else []


def _sorting_columns(steps: dict[int, Floats]) -> list[int]:
    """List the columns by which the rows are sorted, given each one's `steps` from row to row.

    Each next column never falls between rows that the earlier ones leave tied. Of those that do
    so, the one that changes least is taken first, as the year is before the month.
    """
    parts: list[int] = []
    tied = np.ones(max(map(len, steps.values()), default=0), bool)
    while tied.any():
        never_falling = [p for p in steps if p not in parts and not (steps[p][tied] < 0).any()]
        if not never_falling:
            break
        parts.append(min(never_falling, key=lambda p: np.sum(steps[p][tied] > 0)))
        tied &= steps[parts[-1]] == 0
    return parts

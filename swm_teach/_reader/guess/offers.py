"""Guess which columns are worth offering as the signal.

Any column may be asked for, and a refusal lists all the signals. But a station's number or a part
of the date is never offered, or picked, while a measured column varies.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..cells import numeral
from ..grid import Integers, Texts
from ..layout import ENOUGH_CELLS, Axis, Layout
from ..marks import has_mark, suffix_of
from .date_parts import columns_like_parts_of_date, is_named_as_part_of_date

_PLAIN_NUMBER = re.compile(r"[-+−]?[\d.,]*\d\.?(?:[eE][-+]?\d+)?")


class _Doubts(NamedTuple):
    """The reasons not to offer a column, with the weightiest first."""

    is_named_as_part_of_date: bool
    is_constant: bool
    looks_like_part_of_date: bool


def with_offers(layout: Layout) -> Layout:
    """Give the layout with the columns to offer: the signals about which there is least doubt."""
    doubts = _doubts(layout, layout.signals)
    has_measured_column = any(not any(each) for each in doubts.values())
    if not has_measured_column and (suffixed := _columns_with_suffixes(layout)):
        return replace(layout, signals=suffixed + layout.signals, offered=suffixed)
    if not layout.signals and not _has_varying_text(layout):  # Then a time may be meant after all.
        doubts = _doubts(layout, layout.columns)
    least = min(doubts.values(), default=None)
    return replace(layout, offered=[position for position in doubts if doubts[position] == least])


def _doubts(layout: Layout, positions: list[int]) -> dict[int, _Doubts]:
    """Give the doubts about each of some columns."""
    like_dates = columns_like_parts_of_date(layout)
    return {
        position: _Doubts(
            is_named_as_part_of_date(layout.headings[position]),
            _is_constant(layout, position) or _is_constant_in_first_series(layout, position),
            position in like_dates,
        )
        for position in positions
    }


def _is_constant(layout: Layout, position: int) -> bool:
    """Recognise a column with one number all the way down, such as 40771.

    Holes do not count as a change. Nor does a stray cell such as "15s" among plain numbers.
    """
    start = layout.cells(position, ENOUGH_CELLS)
    is_plain = np.mean([_is_plain_number(cell) for cell in start[:20]]) > 0.5
    is_number = _is_plain_number if is_plain else _has_number
    if _has_two_numbers(start, is_number):
        return False
    cells = layout.cells(position)
    others = cells[cells != cells[0]]  # Rain may be 0 for a long time, and then vary.
    some_others = others[:: len(others) // 1000 + 1]
    return not _has_two_numbers(np.concatenate([start, some_others]), is_number)


def _has_two_numbers(cells: Texts, is_number: Callable[[str], bool]) -> bool:
    """Tell whether two different cells pass the test `is_number`."""
    numbers = filter(is_number, set(cells.tolist()))
    return len(list(islice(numbers, 2))) == 2


def _is_plain_number(cell: str) -> bool:
    """Recognise "40771" or "-1,5", but not "15s"."""
    return bool(_PLAIN_NUMBER.fullmatch(cell))


def _has_number(cell: str) -> bool:
    """Recognise "5", "x: 5 V" or "1.25M", but not "n/a"."""
    return numeral(cell) is not None or _has_number_and_more(cell)


def _is_constant_in_first_series(layout: Layout, position: int) -> bool:
    """Recognise a station's number in a file of several: it changes as the times start again."""
    axis = layout.axis_of(position)
    start = layout.cells(position, 3)
    if axis is None or (start != start[0]).any():
        return False
    cells = layout.cells(position)
    change = int(np.argmax(cells != cells[0]))
    before = _times(layout, axis, layout.rows[:change][:ENOUGH_CELLS])
    after = _times(layout, axis, layout.rows[change:][:ENOUGH_CELLS])
    return len(before & after) > 1  # A slow clock may show one time on both sides.


def _times(layout: Layout, axis: Axis, rows: Integers) -> set[tuple[str, ...]]:
    """Give the times in some rows, as they are written: {("2024", "1"), ("2024", "2")}."""
    return {tuple(layout.grid.cells[row, p] for p in axis.columns) for row in rows}


def _has_number_and_more(cell: str) -> bool:
    """Recognise "1.25M" or "5.2*"."""
    return bool(suffix_of(cell)) or has_mark(cell)


def _columns_with_suffixes(layout: Layout) -> list[int]:
    """Find the columns of cells such as "1.25M" or "5.2*", which were not taken for numbers."""
    found = []
    for position in layout.headings.keys() - set(layout.columns):
        cells = layout.cells(position, ENOUGH_CELLS).tolist()
        suffixed = [cell for cell in cells if _has_number_and_more(cell)]
        if len(suffixed) > len(cells) / 2 and len(set(suffixed)) > 1:
            found.append(position)
    return sorted(found)


def _has_varying_text(layout: Layout) -> bool:
    """Recognise a column such as "five", "seven", which is likelier to be meant than the year."""
    texts = layout.headings.keys() - set(layout.columns)
    return any(len(set(layout.cells(p, ENOUGH_CELLS)) - {""}) > 1 for p in texts)

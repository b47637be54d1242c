"""Guess which columns give the time, or count the rows."""

import re
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..cells import Kind, kind_of
from ..grid import Texts
from ..headings import Heading, TimeUnit, comparable_text, interval, time_unit
from ..layout import ENOUGH_CELLS, Axis, Layout, Merit
from ..numbers import keeps_direction, label_and_unit, rough_steps
from ..spacing import JITTER
from .calendar import are_dates_in_digits, calendar_columns

_COUNTER = re.compile(r"#|n|i|no\.?|nr\.?|id|index|row|record|sample(?: n\w+\.?| #)?|unnamed: 0")


def find_axes(layout: Layout) -> list[Axis]:
    """List the times, each with its merit, and then the columns that count the rows."""
    parts = calendar_columns(layout)
    times = [Axis(parts, dated=True)] if parts else []
    counters = []
    for position in layout.columns:
        if position in parts:
            continue
        axis = axis_at(layout, position)
        if axis.dated or _is_time(layout, axis):
            if times and (joined := _date_and_clock(layout, times[-1], axis)):
                times[-1] = joined
            else:
                times.append(axis)
        elif _is_counter(layout, position):
            counters.append(axis)
    return [replace(axis, merit=_merit(layout, axis)) for axis in times] + counters


def axis_at(layout: Layout, position: int) -> Axis:
    """Take one column as the time, and say whether it holds dates, or else in what unit it is."""
    cells = layout.cells(position, 20)
    heading = layout.headings[position]
    if _are_mostly_moments(cells) or are_dates_in_digits(cells, heading):
        return Axis((position,), dated=True)
    unit = (
        _counted_interval(cells, heading)
        or _unit_in_cells(cells)
        or heading.time_unit
        or _spreadsheet_days(cells, heading)
    )
    return Axis((position,), unit=unit)


def _are_mostly_moments(cells: Texts) -> bool:
    """Recognise cells such as "2024-05-06" or "09:15", if they outnumber the plain numbers."""
    kinds = [kind_of(cell) for cell in cells]
    return kinds.count(Kind.MOMENT) > kinds.count(Kind.NUMBER)


# The unit of a column of numbers


def _counted_interval(cells: Texts, heading: Heading) -> TimeUnit | None:
    """Give 8 ms for the cells 0, 1, 2 under the unit "8 ms"."""
    step = interval(heading.unit)
    if step is None:
        return None
    steps = rough_steps(cells)
    return step if len(steps) and np.median(steps) == 1 else None


def _unit_in_cells(cells: Texts) -> TimeUnit | None:
    """Give the second for cells such as "0.5 s"."""
    _, unit = label_and_unit(cells)
    return time_unit(unit)


def _spreadsheet_days(cells: Texts, heading: Heading) -> TimeUnit | None:
    """Give the day for 45321 under "Date", which is how a spreadsheet stores 30 January 2024."""
    is_date = comparable_text(heading.stem) in ("date", "datum")
    if is_date and re.fullmatch(r"[2-5]\d{4}", cells[0]):
        return TimeUnit("day", Fraction(1))
    return None


# Columns of numbers that are times or counters


def _is_time(layout: Layout, axis: Axis) -> bool:
    """Tell the time of the samples, which keeps one direction, from a measured duration."""
    position = axis.columns[0]
    heading = layout.headings[position]
    if not heading.speaks_of_time and not axis.unit:
        return False
    if heading.is_plainly_time:  # Such as "Time (s)".
        cells = layout.cells(position, ENOUGH_CELLS)
        return _leads_other_columns(layout, position) or keeps_direction(cells)
    if len(layout.columns) == 1:  # Such as "Reaction time (s)", with no other column to measure.
        return False
    return _is_first_and_never_falls(layout, position) or _rises_evenly(layout, position, JITTER)


def _leads_other_columns(layout: Layout, position: int) -> bool:
    """Tell whether a column is the first of two or more that hold values."""
    return position == layout.columns[0] and len(layout.columns) > 1


def _is_first_and_never_falls(layout: Layout, position: int) -> bool:
    """Recognise nine or more numbers such as 0, 3, 3, 10, … in the file's first column."""
    steps = rough_steps(layout.cells(position, ENOUGH_CELLS))
    return position == 0 and len(steps) > 7 and bool((steps >= 0).all())


def _is_counter(layout: Layout, position: int) -> bool:
    """Recognise 1, 2, 3 in the first column, or in another under a name such as "No."."""
    if len(layout.columns) == 1:
        return False
    name = comparable_text(layout.headings[position].stem)
    is_named_so = bool(_COUNTER.fullmatch(name))
    if position != layout.columns[0]:
        return is_named_so and _rises_evenly(layout, position, 0)
    if layout.header and len(layout.rows) < 3:  # Too few rows to show even steps.
        return is_named_so or not name
    return _rises_evenly(layout, position, JITTER / 4)


def _rises_evenly(layout: Layout, position: int, tolerance: float) -> bool:
    """Recognise 0, 5, 10, 20, 25. A few gaps and repeats are allowed, to be reported later."""
    steps = rough_steps(layout.cells(position, ENOUGH_CELLS))
    if len(steps) < 2 or (steps < 0).any():
        return False
    usual = np.median(steps)
    return bool(usual > 0 and np.mean(np.abs(steps - usual) <= tolerance * usual) >= 0.7)


# Several times in one table


def _date_and_clock(layout: Layout, earlier: Axis, later: Axis) -> Axis | None:
    """Join a date such as "1/13/24" and a clock time such as "22:00", in either order."""
    for date, clock in ((earlier, later), (later, earlier)):
        date_cell = layout.first_cell(date.columns[0])
        clock_cell = layout.first_cell(clock.columns[0])
        is_whole_date = date.dated and ":" not in date_cell and len(date.columns) in (1, 3)
        if is_whole_date and re.match(r"\d+:", clock_cell):
            return replace(date, columns=date.columns + clock.columns)
    return None


def _merit(layout: Layout, axis: Axis) -> Merit:
    """Rate a time. "Time (s)" from an instrument beats the computer's clock in the next column."""
    return Merit(
        is_time=True,
        moves=layout.share_distinct(axis.columns) > 0.9,
        is_in_seconds=axis.unit is not None and axis.unit.name == "s",
        is_dated=axis.dated,
        has_unit=axis.unit is not None,
    )

"""Tell the columns that give the time or count the rows from the signals."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ..._method.errors import quote
from .cells import MONTH, Kind, kind_of, numeral, tidy
from .dates import COMPACT_DATE, MONTH_AND_YEAR, are_seasons, moment_timing
from .grid import TEXT
from .headings import folded, time_unit
from .options import Options
from .spacing import JITTER, Timing, even_timing
from .table import Table
from .values import read_numbers, rough_numbers

_CALENDAR = ("year", "month", "day", "h", "min", "s")
_SHORT_NAMES = {"yy": "year", "mm": "month", "dd": "day", "dy": "day", "hh": "hr", "mn": "min"}
_COUNTER = re.compile(r"#|n|i|no\.?|nr\.?|id|index|row|record|sample(?: n\w+\.?| #)?|unnamed: 0")


@dataclass(frozen=True)
class Axes:
    """The columns that are not signals."""

    times: list[list[int]]  # One time may take several columns, such as year and month.
    counters: list[int]

    @classmethod
    def of(cls, table: Table) -> "Axes":
        times = [parts] if (parts := _calendar_columns(table)) else []
        for position in table.columns:
            if position in parts or not _is_time(table, position):
                continue
            if times and _is_date_and_clock(table, times[-1], position):
                times[-1] = sorted([*times[-1], position], key=lambda p: _has_clock(table, p))
            else:
                times.append([position])
        timed = {position for time in times for position in time}
        return cls(times, [p for p in table.columns if p not in timed and _is_counter(table, p)])

    def __contains__(self, position: int) -> bool:
        return position in self.counters or any(position in time for time in self.times)

    def run_of(self, table: Table, signal: int) -> Table:
        """Of runs side by side, end a shorter one where both its times and its values end."""
        starts = [time[0] for time in self.times]
        own = max((start for start in starts if start < signal), default=None)
        if own is None or not any(
            min(starts) < p < max(starts) and p not in self for p in table.columns
        ):
            return table
        filled = np.flatnonzero((table.cells(signal) != "") | (table.cells(own) != ""))
        return replace(table, rows=table.rows[: filled.max(initial=0) + 1])

    def timing(self, table: Table, signal: int, options: Options) -> Timing:
        """Check the spacing of the axis that belongs to a signal, and give its rate."""
        times = [time for time in self.times if signal not in time]
        if times:
            return _timing(table, _best_time(table, times, signal), options)
        remark = ""
        for position, cell in enumerate(table.grid.row(table.rows[0])):
            if position not in table.columns and re.search(r"\d[-:/]\d\d[-:/]\d|\d{4}-W\d", cell):
                remark = f"Times like {quote(cell)} are not understood, so gaps go unnoticed."
        if counters := [position for position in self.counters if position != signal]:
            counts, _ = read_numbers(table, counters[0], options)
            return replace(even_timing(counts, None, table, counters[0]), remark=remark)
        table.require_no_blank_rows()
        return Timing(remark=remark)


def _calendar_columns(table: Table) -> list[int]:
    """Find year, month, day and so on, each in a column of its own."""
    found: dict[str, int] = {}
    for position in table.columns:
        name = folded(table.heading(position).name)
        name = "min" if name == "mm" and "h" in found else _SHORT_NAMES.get(name, name)
        if unit := time_unit(name) if len(name) > 1 else None:
            found.setdefault(unit[0], position)
    if not table.headings and len(table.columns) > 2 and _are_year_and_month(table):
        found = dict(zip(_CALENDAR, table.columns[:2], strict=False))
    parts: list[int] = []
    while len(parts) < len(_CALENDAR) and _CALENDAR[len(parts)] in found:
        position = found[_CALENDAR[len(parts)]]
        dates = list(zip(*map(table.first_cells, parts), strict=True))
        is_plural = table.heading(position).name.endswith("s")
        if len(parts) > 1 and is_plural and len(set(dates)) == len(dates):
            break  # The "days" of rain in each month are measured.
        parts.append(position)
    if len(parts) < 2:
        return []
    month = tidy(table.first_cells(parts[1])[0])
    return parts if re.fullmatch(rf"\d\d?(?:\.0*)?|{MONTH}|", month, re.I) else []


def _are_year_and_month(table: Table) -> bool:
    years, months = (rough_numbers(table.first_cells(p)) for p in table.columns[:2])
    if len(years) != len(months) or len(years) < 4 or not 1500 < years[0] < 2200:
        return False
    in_step = np.abs(np.diff(12 * years + months)) == 1
    return set(months) <= set(range(1, 13)) and bool(in_step.mean() > 0.75)


def _holds_dates_in_digits(table: Table, position: int) -> bool:
    """Recognise 1/2024 and 2023/24, and under "Date" also 202401, 01.2024, 20240131 and 1/31."""
    cells = [tidy(cell) for cell in table.first_cells(position, 5)]
    heading = table.heading(position)
    named = re.search(r"dat[eu]|fecha|month|monat|mois|^day$|^year$|yyyymm", folded(heading.name))
    if all(map(MONTH_AND_YEAR.fullmatch, cells)):
        return bool(named) or (len(cells) > 2 and "/" in cells[0])
    forms = (COMPACT_DATE.fullmatch(cell) or re.fullmatch(r"\d\d?/\d\d?", cell) for cell in cells)
    return are_seasons(cells) or (bool(named) and all(forms))


def _is_time(table: Table, position: int) -> bool:
    if table.holds_moments(position) or _holds_dates_in_digits(table, position):
        return True
    heading = table.heading(position)
    if not heading.speaks_of_time and not _unit_in_cells(table, position):
        return False
    if heading.is_plainly_time and position == table.columns[0] and len(table.columns) > 1:
        return True
    # Measured durations go up and down. The time of the samples keeps one direction.
    steps = np.diff(rough_numbers(table.first_cells(position)))
    rising, falling = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if heading.is_plainly_time:
        return bool(max(rising, falling) > 4 * min(rising, falling))
    return len(table.columns) > 1 and _rises_evenly(table, position, JITTER)


def _unit_in_cells(table: Table, position: int) -> tuple[str, Fraction] | None:
    parts = numeral(table.first_cells(position, 1)[0])
    return time_unit(parts["unit"] or "") if parts else None


def _rises_evenly(table: Table, position: int, tolerance: float) -> bool:
    """Allow for a few gaps and repeats, so that they are found and reported later."""
    steps = np.diff(rough_numbers(table.first_cells(position)))
    if len(steps) < 2 or (steps < 0).any() or (usual := np.median(steps)) == 0:
        return False
    return bool(np.mean(np.abs(steps - usual) <= tolerance * usual) >= 0.7)


def _is_counter(table: Table, position: int) -> bool:
    name = folded(table.heading(position).name)
    if len(table.columns) == 1:
        return False
    if position == table.columns[0]:
        if table.headings and (not name or _COUNTER.fullmatch(name)) and len(table.rows) < 3:
            return True
        return _rises_evenly(table, position, JITTER / 4)
    return bool(_COUNTER.fullmatch(name)) and _rises_evenly(table, position, 0)


def _has_clock(table: Table, position: int) -> bool:
    return ":" in table.first_cells(position, 1)[0]


def _is_date_and_clock(table: Table, time: list[int], position: int) -> bool:
    if len(time) > 1 or _has_clock(table, time[0]) == _has_clock(table, position):
        return False
    date, clock = sorted([time[0], position], key=lambda p: _has_clock(table, p))
    is_date = table.holds_moments(date) or _holds_dates_in_digits(table, date)
    return is_date and bool(re.match(r"\d+:", table.first_cells(clock, 1)[0]))


def _best_time(table: Table, times: list[list[int]], signal: int) -> list[int]:
    """Of several times, prefer one that moves and has a unit, then the nearest to the left."""

    def merit(time: list[int]) -> tuple[bool, bool, int, bool, int]:
        cells = list(zip(*(table.first_cells(position) for position in time), strict=True))
        heading = table.heading(time[0])
        dated = len(time) > 1 or table.holds_moments(time[0])
        # An instrument's own count of seconds is steadier than the computer's clock.
        rank = 3 if heading.time_unit and heading.time_unit[0] == "s" else 2 if dated else 1
        moves = len(set(cells)) > 0.9 * len(cells)
        known = dated or bool(heading.time_unit)
        return moves, known, rank, time[0] < signal, -abs(signal - time[0])

    return max(times, key=merit)


def _timing(table: Table, time: list[int], options: Options) -> Timing:
    position = time[0]
    if len(time) > 1:
        columns = [table.cells(part) for part in time]
        if _has_clock(table, time[-1]):
            cells = columns[0] + " " + columns[-1]
        else:
            cells = np.array(list(map(_join_calendar, *columns)), TEXT)
        return moment_timing(cells, table, time[-1], options)
    if table.holds_moments(position) or _holds_dates_in_digits(table, position):
        return moment_timing(table.cells(position), table, position, options)
    times, _ = read_numbers(table, position, options)
    heading = table.heading(position)
    if not (known := _unit_in_cells(table, position) or heading.time_unit):
        remark = 'Its time column has no unit. Write one in the heading, as in "time (s)".'
        return replace(even_timing(times, None, table, position), remark=remark)
    unit, scale = known
    start = float(Fraction(repr(float(times.min()))) * scale)
    if unit == "month" and set(times[:200]) == set(range(1, 13)):
        times = np.unwrap(times, period=12).round()
    timing = even_timing(times, unit, table, position, scale)
    return replace(timing, start=start) if timing.rate else timing


def _join_calendar(*parts: str) -> str:
    year, month, *rest = (part.removesuffix(".0") for part in parts)
    day, *clock = rest or ["1"]
    date = f"{day} {month} {year}" if kind_of(month) is Kind.MOMENT else f"{year}-{month}-{day}"
    return f"{date} {':'.join([*clock, '0', '0'][:3])}" if clock else date

"""Find the rate of dates and clock times."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta, timezone
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ..._method.errors import SWMError
from ..._method.samples import Floats
from .cells import MONTH, MONTHS, Kind, kind_of, tidy
from .clocks import CLOCK_TIME, read_clock, runs_within_hours
from .grid import Integers, Texts
from .options import Options
from .spacing import Timing, even_timing
from .table import Table

DAY = 86_400
_T = TypeVar("_T")

# Forms that look like numbers, and are dates only under a heading that says so.
COMPACT_DATE = re.compile(
    r"((?:1[6-9]|2[01])\d\d)(?:/|\.(?=\d\d$))?(0[1-9]|1[0-2])"
    r"(?:([0-3]\d)(?:(?<!^1[67].{6})([0-2]\d)([0-5]\d)?)?)?"  # 1701011200 counts seconds from 1970.
)
MONTH_AND_YEAR = re.compile(r"(0?[1-9]|1[0-2])(?:/|(?<=\d\d)\.)((?:1[6-9]|2[01])\d\d)")

_DATE_AND_CLOCK = re.compile(r"(.{1,40}?)(?:t|,? +)(\d+:.*)", re.I)
_YEAR_LAST = re.compile(r"(?<![\d/.-])(\d\d?)([-/.])(\d\d?)(?:\2(\d{4}|\d\d))?(?![\d/.-])")
_SHORT_YEAR = re.compile(rf"({MONTH}\.?|\d\d?[-/.]\d\d?)[-/.](\d\d)\b", re.I)
_NOT_A_TIME = "which is not a date or time like the others. Write it like 2024-01-31 12:30:00."


def are_seasons(cells: list[str]) -> bool:
    """Recognise years that do not begin in January, such as 2010/11 and 2011/12."""
    spans = [re.fullmatch(r"\d\d(\d\d)[-/](?:\d\d)?(\d\d)", tidy(cell)) for cell in cells]
    return len(spans) > 1 and all(
        span and (int(span[2]) - int(span[1])) % 100 == 1 for span in spans
    )


def moment_timing(cells: Texts, table: Table, position: int, options: Options) -> Timing:
    """Time the rows by `cells`, which are made from the column at `position`."""
    first = tidy(cells[0])
    if CLOCK_TIME.fullmatch(first):
        return _clock_timing(cells, table, position)
    if are_seasons(cells[:5].tolist()):
        years = _each(cells, np.arange(len(cells)), lambda cell: int(cell[:4]), table, position)
        return replace(
            even_timing(np.array(years, float), "year", table, position), start=min(years)
        )
    if re.fullmatch(rf"{MONTH}\.?", first, re.I):
        moments = _each(cells, np.arange(len(cells)), _parser(True), table, position)
        months = [moment.month for moment in moments]
        return even_timing(np.unwrap(months, period=12).round(), "month", table, position)
    if not (order := _YEAR_LAST.match(first)):
        orders = [True]
    elif options.dayfirst is not None:
        orders = [options.dayfirst]
    else:
        orders = [True] if order[2] == "." else [True, False]
    runs = runs_within_hours(cells)
    timings, failures = set(), []
    for dayfirst in orders:
        try:
            moments = _each(cells, runs[0], _parser(dayfirst), table, position)
            timings.add(_date_timing(moments, runs, table, position))
        except SWMError as error:
            failures.append(error)
    if not timings and re.fullmatch(rf"{MONTH} \d\d", first, re.I):
        with suppress(SWMError):  # Jan 20 is not a day, then, but a month of 2020.
            return moment_timing(np.strings.replace(cells, " ", "-"), table, position, options)
    if not timings:  # An uneven step says more than a date that fails in the wrong order.
        raise min(failures, key=lambda error: _NOT_A_TIME in str(error))
    if len(timings) > 1:
        raise table.complaint(
            int(order is not None and order[1] == order[3]),
            position,
            f"which can be read in two ways. Give {options.spell('dayfirst', True)} if the day "
            f"comes first, or {options.spell('dayfirst', False)} if the month does.",
        )
    timing = timings.pop()
    if timing.unit == "year" and _SHORT_YEAR.match(first) and options.dayfirst is None:
        problem = "in which the last number may be the year or the day. Write the year in full."
        raise table.complaint(0, position, problem)
    return timing


def _each(
    cells: Texts, rows: Integers, parse: Callable[[str], _T], table: Table, position: int
) -> list[_T]:
    parsed = []
    try:
        for cell in cells[rows].tolist():
            parsed.append(parse(cell))
    except (ValueError, OverflowError):
        raise table.complaint(rows[len(parsed)], position, _NOT_A_TIME) from None
    return parsed


def _clock_timing(cells: Texts, table: Table, position: int) -> Timing:
    starts, run, seconds = runs_within_hours(cells)
    seconds += np.array([time for time, _ in _each(cells, starts, read_clock, table, position)])[
        run
    ]
    first, heading = tidy(cells[0]), str(table.heading(position)).lower()
    unit: str | None = "s"
    period = DAY
    if re.fullmatch(r"\d+:\d+[.,]\d+", first):
        period = 3600
    elif re.fullmatch(r"\d+:\d+", first) and not re.search(r"h:m|hour|\(h\)", heading):
        if re.search(r"m(?:in)?:s", heading):
            seconds, period = seconds / 60, 3600
        elif seconds.max() > DAY or (seconds[0] < 3600 and seconds.max() < 23 * 3600):
            unit = None  # A stopwatch also starts at 0:00, and goes past 24:00.
    # The clock starts again at midnight.
    steps = np.diff(seconds)
    direction = 1 if np.count_nonzero(steps < 0) <= np.count_nonzero(steps > 0) else -1
    seconds[1:] += direction * period * np.cumsum(direction * steps < -period / 2)
    timing = even_timing(seconds, unit, table, position)
    remark = "Its times may be hours or minutes. Add (hh:mm) or (mm:ss) to the heading."
    return timing if unit else replace(timing, remark=remark)


def _parser(dayfirst: bool) -> Callable[[str], datetime]:
    @lru_cache(maxsize=100)
    def date(text: str) -> datetime:
        return _date(text, dayfirst)

    def parse(cell: str) -> datetime:
        if cell[4:5] == "-":
            with suppress(ValueError):
                return datetime.fromisoformat(cell)
        if not (parts := _DATE_AND_CLOCK.fullmatch(cell := tidy(cell))):
            return date(cell)
        seconds, zone = read_clock(parts[2])
        moment = date(parts[1]) + timedelta(0, seconds)
        if zone:
            offset = datetime.fromisoformat(f"2000-01-01T00:00{zone}").utcoffset()
            return moment.replace(tzinfo=timezone(offset or timedelta()))
        return moment

    return parse


def _date(text: str, dayfirst: bool) -> datetime:
    if parts := COMPACT_DATE.fullmatch(text) or re.fullmatch(
        r"(\d{4})(?:[-/.]|-?[mM])(\d\d?)(?:[-/.](\d\d?))?", text
    ):
        hour, minute = (int(part or 0) for part in (*parts.groups(), 0, 0)[3:5])
        return datetime(int(parts[1]), int(parts[2]), int(parts[3] or 1), hour, minute)
    if parts := MONTH_AND_YEAR.fullmatch(text):
        return datetime(int(parts[2]), int(parts[1]), 1)
    if parts := _YEAR_LAST.fullmatch(text):  # dateutil would swap a day and month that do not fit.
        day, month = (parts[1], parts[3]) if dayfirst else (parts[3], parts[1])
        return datetime(_full_year(parts[4] or "2000"), int(month), int(day))
    if kind_of(text) is not Kind.MOMENT or CLOCK_TIME.fullmatch(text):
        raise ValueError(text)
    if (quarter := re.search(r"[qQ](\d)", text)) and (year := re.search(r"\d{4}", text)):
        return datetime(int(year[0]), 3 * int(quarter[1]) - 2, 1)
    if parts := _SHORT_YEAR.fullmatch(text):  # Spreadsheets write January 2024 as Jan-24.
        text = f"{parts[1]} {_full_year(parts[2])}"
    for english, names in MONTHS.items():
        text = re.sub(rf"(?:{names})\b\.?", english, text, flags=re.I)
    from dateutil.parser import parse

    return parse(text, default=datetime(2000, 1, 1), dayfirst=dayfirst)


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) > 2 else year + (2000 if year < 50 else 1900)


def _date_timing(
    moments: list[datetime], runs: tuple[Integers, Integers, Floats], table: Table, position: int
) -> Timing:
    """Time the rows, given the moment at which each of their runs starts."""
    starts, run, within_run = runs
    first = moments[0]
    if len(moments) == len(run) and all(moment.time() == first.time() for moment in moments):
        return _calendar_timing(moments, table, position)
    for index, moment in zip(starts, moments, strict=True):
        if (moment.tzinfo is None) != (first.tzinfo is None):
            raise table.complaint(index, position, _NOT_A_TIME)
    seconds = np.array([(moment - first).total_seconds() for moment in moments])[run] + within_run
    days_apart = abs(np.median(np.diff(seconds))) > 0.9 * DAY
    if days_apart and np.ptp([moment.hour for moment in moments]) <= 2:
        return _calendar_timing([moments[i] for i in run], table, position)  # At about nine, say.
    return even_timing(seconds, "s", table, position)


def _calendar_timing(moments: list[datetime], table: Table, position: int) -> Timing:
    """Count in months or years where those are even, though their lengths in days are not."""
    days: Floats = np.array([moment.toordinal() for moment in moments], float)
    steps = np.abs(np.diff(days))
    day_spread = np.ptp([moment.day for moment in moments])
    by_month = len(steps) and np.median(steps) >= 28 and day_spread <= 6
    every_few_weeks = len(steps) > 2 and np.ptp(steps) == 0 and day_spread > 0
    if not by_month or every_few_weeks:
        return even_timing(days, "day", table, position)
    months = np.array([12 * moment.year + moment.month - 1 for moment in moments], float)
    if (np.diff(months) % 12).any():
        return even_timing(months, "month", table, position)
    years = months // 12
    return replace(even_timing(years, "year", table, position), start=float(years.min()))

"""Turn the fields of dates or clock times into numbers of seconds, days, months or years."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from .._method.samples import Floats
from .date_fields import Fields
from .grid import Flags, Texts

HOUR = 3_600
DAY = 86_400
_TWO_PARTS = re.compile(r"\W*\d+:\d+(?P<fraction>[.,]\d+)?\W*")  # 01:30, or 01:30.5.

Order = tuple[str, ...]  # What the unsettled fields "a", "b" and "c" of a date stand for.
_DAY_FIRST = ("day", "month", "year")
_MONTH_FIRST = ("month", "day", "year")
_YEAR_FIRST = ("year", "month", "day")


@dataclass(frozen=True, eq=False)
class Times:
    """The time of each row, or NaN. One count is `scale` of the `unit`."""

    counts: Floats
    unit: str | None = None
    scale: Fraction = Fraction(1)
    has_origin: bool = False  # Whether the counts themselves belong on a time axis.
    doubtful_row: int | None = None  # It shows that the day and the month may be swapped.


def usual_step(steps: Floats) -> float:
    """Give the median of the steps, which is always one of them, or 0 if there are none."""
    return float(np.quantile(steps, 0.5, method="lower")) if len(steps) else 0.0


def unwrap(values: Floats, period: float) -> Floats:
    """Count on where a clock or a calendar starts again: months 11, 12, 1 become 11, 12, 13."""
    known = np.isfinite(values)
    steps = np.diff(values[known])
    small_falls = np.sum((steps < 0) & (steps > -period / 2))
    direction = 1 if small_falls <= np.sum(steps > 0) else -1
    starts_again = direction * steps < -period / 2
    unwrapped = values.copy()
    unwrapped[known] += direction * period * np.cumsum(np.append(0, starts_again))
    return unwrapped


def read_dates(fields: Fields, cells: Texts, heading: str, dayfirst: bool | None) -> Times:
    """Give the times of the `cells`. Dates such as 01/03/24 are read in the most even order."""
    first_cell = str(cells[0])
    if fields.keys() <= {"h", "min", "s", "zone"}:
        return _clock_times(fields, first_cell, heading, len(cells))
    best, *others = sorted(_readings(fields, first_cell, dayfirst), key=_count_faults)
    may_be_swapped = dayfirst is None and "a" in fields
    if may_be_swapped and any(_is_rival(other, best) for other in others):
        first_proves_nothing = fields["a"][0] == fields["b"][0]  # As 01/01/24 does not.
        return replace(best, doubtful_row=1 if first_proves_nothing else 0)
    return best


# The order of day, month and year


def _readings(fields: Fields, first_cell: str, dayfirst: bool | None) -> list[Times]:
    """Read the dates in each order that they may have, with the likeliest first."""
    unsettled = [name for name in "abc" if name in fields]
    readings: list[Times] = []
    for order in _orders(unsettled, first_cell, dayfirst):
        settled = {part: fields[name] for part, name in zip(order, unsettled, strict=False)}
        times = _with_best_year(fields | settled)
        # Any days in a row, such as 01/03/24 and 02/03/24, could be years in a row. They are not.
        is_far_fetched = bool(readings) and order[0] == "year" and times.unit == "year"
        if not is_far_fetched:
            readings.append(times)
    return readings


def _orders(unsettled: list[str], first_cell: str, dayfirst: bool | None) -> list[Order]:
    """List what the `unsettled` fields may stand for, with the likeliest first."""
    if not unsettled:
        return [()]
    if "a" not in unsettled:  # Spreadsheets write January 2024 as Jan-24, and people a day Jan 24.
        return [("year",), ("day",)] if "-" in first_cell else [("day",), ("year",)]
    if dayfirst:
        return [_DAY_FIRST]
    orders: list[Order]
    if dayfirst is not None:
        orders = [_MONTH_FIRST]
    elif re.match(r"\d+\.", first_cell):  # With points, the month never comes first.
        orders = [_DAY_FIRST]
    else:
        orders = [_DAY_FIRST, _MONTH_FIRST]
    return [*orders, _YEAR_FIRST] if "c" in unsettled else orders


def _with_best_year(fields: Fields) -> Times:
    """Read dates. If they have no year, try 29 February in neither year, the first or the next."""
    if "year" in fields:
        return _calendar_times(fields, fields["year"])
    months = fields.get("month", _ones_like(fields))
    years_passed = (unwrap(months, 12) - months) / 12
    trials = (_calendar_times(fields, start + years_passed) for start in (2001, 2000, 1999))
    return min(trials, key=lambda times: _count_faults(times, tolerance=0))


def _count_faults(times: Times, tolerance: float = 0.2) -> tuple[int, int]:
    """Count the impossible dates, and the steps that are unlike the usual one."""
    possible = times.counts[np.isfinite(times.counts)]
    steps = np.diff(possible)
    usual = usual_step(steps)
    is_odd = np.abs(steps - usual) > abs(usual) * tolerance
    return len(times.counts) - max(len(possible), 1), int(is_odd.sum())


def _is_rival(other: Times, best: Times) -> bool:
    """Tell whether another reading is as good as the best, and has other steps."""
    if _count_faults(other) != _count_faults(best):
        return False
    other_steps, best_steps = (np.nan_to_num(np.diff(times.counts)) for times in (other, best))
    return other.unit != best.unit or not np.array_equal(other_steps, best_steps)


# Clock times without a date


def _clock_times(fields: Fields, first_cell: str, heading: str, count: int) -> Times:
    """Give the seconds of times such as 09:15:00, and count on past midnight."""
    hours = fields.get("h", np.full(count, np.nan))
    seconds = np.where(np.isnan(hours), np.nan, _seconds(fields))
    two_parts = _TWO_PARTS.fullmatch(first_cell)
    if two_parts and two_parts["fraction"]:  # A stopwatch's 01:30.5.
        return Times(unwrap(seconds, HOUR), "s")
    if not two_parts or re.search(r"(?i)h:m|hour|\(h\)", heading):
        return Times(unwrap(seconds, DAY), "s")
    if re.search(r"(?i)m(?:in)?:s", heading):
        return Times(unwrap(seconds / 60, HOUR), "s")
    if _may_be_stopwatch(seconds):
        return Times(unwrap(seconds, DAY) / 60)  # In minutes or in seconds, so with no unit.
    return Times(unwrap(seconds, DAY), "s")


def _may_be_stopwatch(seconds: Floats) -> bool:
    """Recognise times that pass 24:00, or that begin before 1:00 and end before 23:00."""
    latest = np.nanmax(seconds)
    return bool(latest > DAY or (seconds[0] < HOUR and latest < 23 * HOUR))


def _seconds(fields: Fields) -> Floats:
    """Give the seconds since midnight, which are 0 for a date without a clock time."""
    hours, minutes, seconds = (np.nan_to_num(fields.get(name, 0.0)) for name in ("h", "min", "s"))
    return np.asarray(HOUR * hours + 60 * minutes + seconds)


# Dates


def _calendar_times(fields: Fields, years: Floats) -> Times:
    """Count in seconds, days, months or years: in the largest in which the dates are even."""
    ones = _ones_like(fields)
    years = _with_centuries(years)
    day_of_month = np.nan_to_num(fields.get("day", ones), nan=1)
    months, days = _since_1970(years, fields.get("month", ones), day_of_month)
    if "h" in fields and (years == 1900).any():  # A spreadsheet's clock runs on into 1900.
        days[np.isnan(years) & np.isfinite(fields["h"])] = np.datetime64("1899-12-31").astype(float)
    known = np.isfinite(days)
    if known.sum() < 2:
        return Times(days)

    clock = _seconds(fields) * ones
    seconds = (days - days[known][0]) * DAY + clock - np.nan_to_num(fields.get("zone", 0.0))
    if _clock_matters(clock[known], seconds[known]):
        return Times(seconds, "s")
    if not _are_whole_months(days[known], day_of_month[known]):
        return Times(days, "day")
    if (np.diff(months[known]) % 12).any():
        return Times(np.where(known, months, np.nan), "month")
    return Times(np.where(known, years, np.nan), "year", has_origin=True)


def _ones_like(fields: Fields) -> Floats:
    """Give a 1 for each row, which stands for a month or a day that is not given."""
    return np.ones_like(next(iter(fields.values())))


def _with_centuries(years: Floats) -> Floats:
    """Make 98, 99, 00 into 1998, 1999, 2000. The latest year falls between 1950 and 2049."""
    if (years >= 100).any() or not (years < 100).any():
        return years
    years = unwrap(years, 100)
    return np.asarray(years + 2000 - (np.nanmax(years) + 50) // 100 * 100)


def _since_1970(year: Floats, month: Floats, day: Floats) -> tuple[Floats, Floats]:
    """Count the months and the days since 1970. An impossible date has NaN for its days."""
    possible: Flags = (np.abs(year) < 1e4) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    months = np.where(possible, 12 * (year - 1970) + month - 1, 0)
    start, end = ((months + k).astype("M8[M]").astype("M8[D]").astype(float) for k in (0, 1))
    return months, np.where(possible & (start + day <= end), start + day - 1, np.nan)


def _clock_matters(clock: Floats, seconds: Floats) -> bool:
    """Tell whether the time of day changes, other than in readings taken daily at about nine."""
    if np.ptp(clock) == 0:
        return False
    is_daily = np.median(np.abs(np.diff(seconds))) > 0.9 * DAY
    return not (is_daily and np.ptp(clock // HOUR) <= 2)


def _are_whole_months(days: Floats, day_of_month: Floats) -> bool:
    """Recognise 30 Nov, 31 Dec, 31 Jan, but not dates that are exactly four weeks apart."""
    steps = np.abs(np.diff(days))
    spread = np.ptp(day_of_month)
    is_every_few_weeks = len(steps) > 2 and np.ptp(steps) == 0 and spread > 0
    return bool(np.median(steps) >= 28 and spread <= 6 and not is_every_few_weeks)

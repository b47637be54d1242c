"""Turn a time axis into numbers of seconds, days, months or years."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from .._method.samples import Floats
from .cells import MONTHS, by_shape, moment
from .grid import Texts

DAY = 86_400
_TWO_PARTS = re.compile(r"\W*\d+:\d+(?P<fraction>[.,]\d+)?\W*")  # 01:30, or 01:30.5.
CALENDAR = ("year", "month", "day", "h", "min", "s")
Fields = dict[str, Floats]  # The year, month and so on of each row, or NaN.


@dataclass(frozen=True, eq=False)
class Times:
    """The time of each row, or NaN. One count is `scale` of the `unit`."""

    counts: Floats
    unit: str | None = None
    scale: Fraction = Fraction(1)
    has_origin: bool = False  # Whether the counts themselves belong on a time axis.
    doubtful_row: int | None = None  # It shows that the day and the month may be swapped.


def fields_of(cells: Texts) -> Fields:
    """Take each cell apart. A field that no cell has is left out."""
    fields: Fields = defaultdict(lambda: np.full(len(cells), np.nan))
    for example, rows, letters in by_shape(cells):
        if not (parts := moment(example, dated=True)):
            continue
        found = {
            name: (letters[:, slice(*parts.span(name))] - 48.0) @ 10.0 ** np.arange(len(text))[::-1]
            for name, text in parts.groupdict().items()
            if text and text.isdigit()
        }
        said = defaultdict(str, parts.groupdict(""))
        if "fraction" in found:
            if "s" not in found:  # A stopwatch's 01:30.5.
                found["h"], found["min"], found["s"] = 0 * found["h"], found["h"], found["min"]
            found["s"] += found.pop("fraction") / 10.0 ** len(said["fraction"])
        if said["half"]:
            found["h"] = found["h"] % 12 + (12 if said["half"] in "pP" else 0)
        if said["east"]:
            offset = 3600 * found.pop("zone_h") + 60 * found.pop("zone_min", 0)
            found["zone"] = offset if said["east"] == "+" else -offset
        if said["quarter"]:
            found["month"] = 3 * found.pop("quarter") - 2
        if said["dotted"]:  # Told apart below, as 2019.1 may be January or October.
            found["month"] = found.pop("dotted")
            fields["short"][rows] = len(said["dotted"]) == 1
        for month, names in enumerate(MONTHS, 1):
            if re.fullmatch(names, said["name"], re.I):
                found["month"] = np.full(len(rows), month)
        for name, values in found.items():
            fields[name][rows] = values
    if (short := fields.pop("short", None)) is not None:
        months = fields["month"]
        beside_autumn = np.isin(np.roll(months, 1), (9, 11)) | np.isin(np.roll(months, -1), (9, 11))
        is_padded = np.any((short == 0) & (months < 10))
        months[(short == 1) & (months == 1) & (is_padded | beside_autumn)] = 10
    monthly = fields.keys() == {"year", "month"} and len(cells) > 1
    if monthly and not np.nansum((fields["month"] - fields["year"] - 1) % 100):
        del fields["month"]  # Seasons, such as 2010/11.
    return dict(fields)


def usual_step(steps: Floats) -> float:
    return float(np.quantile(steps, 0.5, method="lower")) if len(steps) else 0.0


def read_dates(fields: Fields, cells: Texts, heading: str, dayfirst: bool | None) -> Times:
    """Where the dates can be read in several ways, take the most even."""
    first = str(cells[0])
    if not fields.keys() - {"h", "min", "s", "zone"}:
        return _clock_times(fields, first, heading, len(cells))
    unsettled = [name for name in "abc" if name in fields]
    readings: list[Times] = []
    for order in _orders(unsettled, first, dayfirst):
        settled = fields | {name: fields[n] for name, n in zip(order, unsettled, strict=False)}
        # With no year, 29 February may fall in the first year, in the second or in neither.
        years = [0] if "year" in settled else [2001, 2000, 1999]
        times = min((_calendar_times(settled, y) for y in years), key=lambda t: _faults(t, 0))
        if order[:1] != ["year"] or times.unit != "year" or not readings:
            readings.append(times)
    best, *others = sorted(readings, key=_faults)
    for other in others if dayfirst is None and "a" in fields else ():
        steps = [np.nan_to_num(np.diff(times.counts)) for times in (best, other)]
        if _faults(other) == _faults(best) and (other.unit, *steps[1]) != (best.unit, *steps[0]):
            return replace(best, doubtful_row=int(fields["a"][0] == fields["b"][0]))
    return best


def _orders(unsettled: list[str], first: str, dayfirst: bool | None) -> list[list[str]]:
    """List what the unsettled fields may be, with the likeliest first."""
    if "a" not in unsettled:  # Spreadsheets write January 2024 as Jan-24.
        return [["year"], ["day"]][:: 1 if "-" in first else -1] if unsettled else [[]]
    day_first, month_first = [["day", "month", "year"]], [["month", "day", "year"]]
    year_first = [["year", "month", "day"]] if "c" in unsettled else []
    if dayfirst is not None:
        return day_first if dayfirst else month_first + year_first
    is_dotted = re.match(r"\d+\.", first)  # Then the month never comes first.
    return day_first + ([] if is_dotted else month_first) + year_first


def _faults(times: Times, tolerance: float = 0.2) -> tuple[int, int]:
    """Count the impossible dates, and the steps that are unlike the usual one."""
    steps = np.diff(times.counts[np.isfinite(times.counts)])
    odd = np.abs(steps - usual_step(steps)) > abs(usual_step(steps)) * tolerance
    return len(times.counts) - len(steps), int(odd.sum())


def unwrap(values: Floats, period: float) -> Floats:
    """Count on where a clock or a calendar starts again."""
    values, known = values.copy(), np.isfinite(values)
    steps = np.diff(values[known])
    direction = 1 if np.sum((steps < 0) & (steps > -period / 2)) <= np.sum(steps > 0) else -1
    values[known] += direction * period * np.cumsum(np.append(0, direction * steps < -period / 2))
    return values


def _seconds(fields: Fields) -> Floats:
    hours, minutes, seconds = (np.nan_to_num(fields.get(name, 0.0)) for name in ("h", "min", "s"))
    return np.asarray(3600 * hours + 60 * minutes + seconds)


def _clock_times(fields: Fields, first: str, heading: str, n: int) -> Times:
    seconds = np.where(np.isnan(fields.get("h", np.full(n, np.nan))), np.nan, _seconds(fields))
    two_parts = _TWO_PARTS.fullmatch(first)
    if two_parts and two_parts["fraction"]:
        return Times(unwrap(seconds, 3600), "s")
    if two_parts and not re.search(r"(?i)h:m|hour|\(h\)", heading):
        if re.search(r"(?i)m(?:in)?:s", heading):
            return Times(unwrap(seconds / 60, 3600), "s")
        if (latest := np.nanmax(seconds)) > DAY or (seconds[0] < 3600 and latest < 23 * 3600):
            # A stopwatch also starts at 0:00, and goes past 24:00.
            return Times(unwrap(seconds, DAY) / 60)
    return Times(unwrap(seconds, DAY), "s")


def _calendar_times(fields: Fields, first_year: int) -> Times:
    """Count in months or years where those are even, though their lengths in days are not."""
    ones = np.ones_like(next(iter(fields.values())))
    month, day = fields.get("month", ones), np.nan_to_num(fields.get("day", ones), nan=1)
    year = fields.get("year", first_year + (unwrap(month, 12) - month) / 12)
    if (year < 100).any() and not (year >= 100).any():  # The latest year is from 1950 to 2049.
        year = unwrap(year, 100)
        year += 2000 - (np.nanmax(year) + 50) // 100 * 100
    possible = (month >= 1) & (month <= 12) & (np.abs(year) < 1e4) & (day >= 1) & (day <= 31)
    months = np.where(possible, 12 * (year - 1970) + month - 1, 0)
    start, end = ((months + k).astype("M8[M]").astype("M8[D]").astype(float) for k in (0, 1))
    days = np.where(possible & (start + day <= end), start + day - 1, np.nan)
    if "h" in fields and (year == 1900).any():  # A spreadsheet's clock runs on into 1900.
        days[np.isnan(year) & np.isfinite(fields["h"])] = np.datetime64("1899-12-31").astype(float)
    if (known := np.isfinite(days)).sum() < 2:
        return Times(days)
    clock = _seconds(fields) * ones
    seconds = (days - days[known][0]) * DAY + clock - np.nan_to_num(fields.get("zone", 0.0))
    daily = np.median(np.abs(np.diff(seconds[known]))) > 0.9 * DAY
    if np.ptp(clock[known]) and not (daily and np.ptp(clock[known] // 3600) <= 2):
        return Times(seconds, "s")  # Unless the readings are taken each day at about nine, say.
    steps, spread = np.abs(np.diff(days[known])), np.ptp(day[known])
    every_few_weeks = len(steps) > 2 and np.ptp(steps) == 0 and spread > 0
    if np.median(steps) < 28 or spread > 6 or every_few_weeks:
        return Times(days, "day")
    if (np.diff(months[known]) % 12).any():
        return Times(np.where(known, months, np.nan), "month")
    return Times(np.where(known, year, np.nan), "year", has_origin=True)

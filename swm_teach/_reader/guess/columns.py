"""Guess what each column is for, and its decimal mark."""

import re
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..cells import Kind, kind_of, moment, plain_text
from ..dates import CALENDAR, fields_of
from ..grid import Texts
from ..headings import comparable_text, interval, time_unit
from ..layout import Axis, Layout
from ..numbers import label_and_unit, read_numbers, rough_steps
from ..spacing import JITTER

_SHORT_NAMES = {"yy": "year", "mm": "month", "dd": "day", "dy": "day", "hh": "hr", "mn": "min"}
_COUNTER = re.compile(r"#|n|i|no\.?|nr\.?|id|index|row|record|sample(?: n\w+\.?| #)?|unnamed: 0")
_NAME_OF_DATES = re.compile(r"dat[eu]|fecha|month|monat|mois|^day$|^year$|yyyymm")
_SOME = 200  # How many cells of a column are enough to judge it by.


def sparse_columns(layout: Layout, width: int) -> list[int]:
    """Find the columns with more holes than values, which are still signals."""
    named = [position for position, heading in layout.headings.items() if heading.name]
    # Past a column without a name stand results such as the mean, or else another run.
    gap = min(set(range(layout.columns[-1] + 1, len(layout.headings) + 1)) - set(named))
    if not any(layout.headings[position].speaks_of_time for position in named if position > gap):
        named = [position for position in named if position < gap]
    if not named and layout.grid.separator:
        named = list(range(layout.columns[-1], width))
    some, found = np.r_[layout.rows[:30], layout.rows[:: len(layout.rows) // 50 + 1]], []
    for position in {*range(width), *named} - set(layout.columns):
        seen = set(map(kind_of, layout.grid.cells[some, position])) - {Kind.EMPTY, Kind.DAMAGED}
        if seen == {Kind.LABELLED} or (position in named and seen == {Kind.NUMBER}):
            found.append(position)
    return found


def find_decimals(layout: Layout) -> dict[int, str]:
    """Give each column the mark that reads more of its numbers, or else that of the others."""
    marks, doubtful = {}, []
    for position in layout.columns:
        cells = layout.cells(position)
        telling = ("." in c or "," in c or kind_of(c) is Kind.MOMENT for c in cells[:_SOME])
        if sum(telling) < _SOME:
            texts = np.asarray(cells, np.dtypes.StringDType())
            cells = cells[(np.strings.find(texts, ".") >= 0) | (np.strings.find(texts, ",") >= 0)]
        cells = np.r_[cells[:_SOME], cells[:: len(cells) // 1000 + 1]]
        point, comma = (np.isfinite(read_numbers(cells, mark)) for mark in ".,")
        # A point is a decimal point, except that 1.234 may be 1234 between semicolons or by 987.
        hundreds = (re.fullmatch(r"-?\d{3}", cell) for cell in layout.cells(position, 5000))
        if (point != comma).any():
            marks[position] = "." if point.sum() >= comma.sum() else ","
        elif point.any() and ("," in cells[0] or layout.grid.separator == ";" or any(hundreds)):
            doubtful.append(position)
    common = min(marks.values()) if len(set(marks.values())) == 1 else ""
    return {p: marks.get(p) or common or ("" if p in doubtful else ".") for p in layout.columns}


def find_axes(layout: Layout) -> list[Axis]:
    """Find the columns that give the time or count the rows."""
    parts = _calendar_columns(layout)
    times, counters = [Axis(parts, dated=True)] if parts else [], []
    for axis in (axis_at(layout, p) for p in layout.columns if p not in parts):
        if not axis.dated and not _is_time(layout, axis):
            if _is_counter(layout, axis.columns[0]):
                counters.append(axis)
        elif times and (joined := _date_and_clock(layout, times[-1], axis)):
            times[-1] = joined
        else:
            times.append(axis)
    # Prefer a time that moves and has a unit. An instrument's seconds beat the computer's clock.
    for index, axis in enumerate(times):
        rank = 3 if axis.unit and axis.unit[0] == "s" else 2 if axis.dated else bool(axis.unit)
        times[index] = replace(axis, merit=(_distinct(layout, axis.columns) > 0.9, rank))
    return times + counters


def axis_at(layout: Layout, position: int) -> Axis:
    """Take one column as the time."""
    cells, heading = layout.cells(position, 20), layout.headings[position]
    found, name = list(map(kind_of, cells)), comparable_text(heading.stem)
    if found.count(Kind.MOMENT) > found.count(Kind.NUMBER) or _dates_in_digits(cells, name):
        return Axis((position,), dated=True)
    unit = time_unit(label_and_unit(cells)[1]) or heading.time_unit
    if (step := interval(heading.unit)) and np.median(rough_steps(cells).tolist() or 0) == 1:
        unit = step  # The column counts the intervals.
    if name in ("date", "datum") and re.fullmatch(r"[2-5]\d{4}", cells[0]):
        unit = unit or ("day", Fraction(1))  # A spreadsheet's count of days.
    return Axis((position,), unit=unit)


def _dates_in_digits(cells: Texts, name: str) -> bool:
    """Recognise 1/2024 and 2023/24, and under "Date" also 202401, 01.2024, 20240131 and 1/31."""
    if re.fullmatch(r"\d{4}[.,]\d\d?", cells[0]):  # Decimal years, unless the months follow on.
        fields = fields_of(cells)
        steps = np.abs(np.diff(12 * fields["year"] + fields["month"]))
        in_turn = len(steps) > 2 and np.mean(steps == 1) >= 0.75
        if in_turn and np.nanmax(fields["month"]) <= 12 and max(map(len, cells)) == 7:
            if np.nanmax(fields["year"]) > np.nanmin(fields["year"]) > 1600:
                return True
            cells = cells[[len(cell) != 6 for cell in cells]]
        if any(re.fullmatch(r"\d+[.,]\d", cell) for cell in cells[:5]):
            return False
    if not all(moment(plain_text(cell), dated=True) for cell in cells[:5]):
        return False
    fields = fields_of(cells[:5])
    earliest = 1800 if "h" in fields else 1600  # 1701011200 counts seconds from 1970.
    limits = {"year": (earliest, 2199), "month": (1, 12), "day": (1, 31), "h": (0, 24)}
    if any((np.clip(fields[p], *limits[p]) != fields[p]).any() for p in fields.keys() & limits):
        return False
    plain = "year" in fields and (len(fields) == 1 or len(cells) > 2) and {*"-/"} & {*cells[0]}
    return bool(plain or _NAME_OF_DATES.search(name))


def _calendar_columns(layout: Layout) -> tuple[int, ...]:
    """Find year, month, day and so on, each in a column of its own."""
    found: dict[str, int] = {}
    for position in layout.columns:
        name = comparable_text(layout.headings[position].stem)
        name = "min" if name == "mm" and "h" in found else _SHORT_NAMES.get(name, name)
        if unit := time_unit(name) if len(name) > 1 else None:
            found.setdefault(unit[0], position)
    if "year" not in found and len(layout.columns) > 2:
        years, months = (read_numbers(layout.cells(p, _SOME), ".") for p in layout.columns[:2])
        if len(years) > 3 and 1500 < years[0] < 2200 and set(months) <= set(range(1, 13)):
            in_step = np.mean(np.abs(np.diff(12 * years + months)) == 1) > 0.75
            return tuple(layout.columns[:2]) if in_step else ()
    parts: list[int] = []
    while len(parts) < len(CALENDAR) and (part := CALENDAR[len(parts)]) in found:
        is_plural = layout.headings[found[part]].name.endswith("s")
        if len(parts) > 1 and is_plural and _distinct(layout, tuple(parts)) == 1:
            break  # The "days" of rain in each month are measured.
        parts.append(found[part])
    month = r"(?:0?\d|1[0-2])(?:\.0*)?|\D*"  # Under "mm" may also stand the rain.
    is_month = len(parts) > 1 and re.fullmatch(month, layout.cells(parts[1], 1)[0])
    return tuple(parts) if is_month else ()


def _is_time(layout: Layout, axis: Axis) -> bool:
    position, alone = axis.columns[0], len(layout.columns) == 1
    heading, leads = layout.headings[position], position == layout.columns[0] and not alone
    if not heading.speaks_of_time and not axis.unit:
        return False
    # Measured durations go up and down. The time of the samples keeps one direction.
    steps = rough_steps(layout.cells(position, _SOME))
    fewer, more = sorted([np.sum(steps > 0), np.sum(steps < 0)])
    if heading.is_plainly_time:
        return leads or bool(more > 4 * fewer)
    rises = position == 0 and len(steps) > 7 and bool((steps >= 0).all())
    return not alone and (rises or _rises_evenly(layout, position, JITTER))


def _is_counter(layout: Layout, position: int) -> bool:
    name = comparable_text(layout.headings[position].stem)
    if len(layout.columns) == 1:
        return False
    if position != layout.columns[0]:
        return bool(_COUNTER.fullmatch(name)) and _rises_evenly(layout, position, 0)
    if layout.header and len(layout.rows) < 3:
        return not name or bool(_COUNTER.fullmatch(name))
    return _rises_evenly(layout, position, JITTER / 4)


def _rises_evenly(layout: Layout, position: int, tolerance: float) -> bool:
    """Allow for a few gaps and repeats, so that they are found and reported later."""
    steps = rough_steps(layout.cells(position, _SOME))
    if len(steps) < 2 or (steps < 0).any() or (usual := np.median(steps)) == 0:
        return False
    return bool(np.mean(np.abs(steps - usual) <= tolerance * usual) >= 0.7)


def _date_and_clock(layout: Layout, *pair: Axis) -> Axis | None:
    firsts = {axis: layout.cells(axis.columns[0], 1)[0] for axis in pair}
    date, clock = sorted(pair, key=lambda axis: ":" in firsts[axis])
    is_date = date.dated and ":" not in firsts[date] and len(date.columns) in (1, 3)
    is_pair = is_date and re.match(r"\d+:", firsts[clock])
    return replace(date, columns=date.columns + clock.columns) if is_pair else None


def _distinct(layout: Layout, columns: tuple[int, ...]) -> float:
    """Give the share of the first rows that differ in these columns."""
    rows = [*filter(any, zip(*(layout.cells(p, _SOME) for p in columns), strict=True))]
    return len(set(rows)) / max(len(rows), 1)

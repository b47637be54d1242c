"""Recognise dates that are written as plain numbers, in one column or in several."""

import re

import numpy as np

from ..cells import moment, plain_text
from ..date_fields import CALENDAR, fields_of
from ..grid import Texts
from ..headings import Heading, comparable_text, time_unit
from ..layout import ENOUGH_CELLS, Layout
from ..numbers import read_numbers

SHORT_NAMES = {"yy": "year", "mm": "month", "dd": "day", "dy": "day", "hh": "hr", "mn": "min"}
_NAME_OF_DATES = re.compile(r"dat[eu]|fecha|month|monat|mois|^day$|^year$|yyyymm")
_MONTH_CELL = re.compile(r"(?:0?\d|1[0-2])(?:\.0*)?|\D*")  # A number up to 12, or a name.


# In one column


def are_dates_in_digits(cells: Texts, heading: Heading) -> bool:
    """Recognise 1/2024 and 2023/24, and under "Date" also 202401, 01.2024, 20240131 and 1/31."""
    if re.fullmatch(r"\d{4}[.,]\d\d?", cells[0]):  # 2019.1 may be a decimal year, or a month.
        if _are_months_in_turn(cells):
            if _cross_a_new_year(cells):
                return True
            cells = cells[[len(cell) != len("2019.1") for cell in cells]]  # October lost its 0.
        if any(re.fullmatch(r"\d+[.,]\d", cell) for cell in cells[:5]):
            return False
    if not _are_possible_dates(cells[:5]):
        return False
    return _cannot_be_numbers(cells) or bool(_NAME_OF_DATES.search(comparable_text(heading.stem)))


def _are_months_in_turn(cells: Texts) -> bool:
    """Recognise four or more cells such as 2019.08, 2019.09, 2019.1 and 2019.11."""
    fields = fields_of(cells)
    steps = np.abs(np.diff(12 * fields["year"] + fields["month"]))
    if len(steps) < 3 or np.mean(steps == 1) < 0.75:
        return False
    return bool(np.nanmax(fields["month"]) <= 12 and max(map(len, cells)) == len("2019.11"))


def _cross_a_new_year(cells: Texts) -> bool:
    """Recognise 2019.12 and then 2020.01, which are months under any heading."""
    years = fields_of(cells)["year"]
    return bool(np.nanmax(years) > np.nanmin(years) > 1600)


def _are_possible_dates(cells: Texts) -> bool:
    """Tell 20240131 from 20241399, and from 1701011200, which counts seconds since 1970."""
    if not all(moment(plain_text(cell), dated=True) for cell in cells):
        return False
    fields = fields_of(cells)
    earliest = 1800 if "h" in fields else 1600
    limits = {"year": (earliest, 2199), "month": (1, 12), "day": (1, 31), "h": (0, 24)}
    return all(
        ((low <= fields[part]) & (fields[part] <= high)).all()
        for part, (low, high) in limits.items()
        if part in fields
    )


def _cannot_be_numbers(cells: Texts) -> bool:
    """Recognise seasons such as 2023/24, and three or more months such as 1/2024 or 2024/01."""
    fields = fields_of(cells[:5])
    if "year" not in fields or not re.search("[-/]", cells[0]):
        return False
    return len(fields) == 1 or len(cells) > 2


# In several columns


def calendar_columns(layout: Layout) -> tuple[int, ...]:
    """Give the columns of the year, the month, the day and so on, in that order, or none."""
    named = _named_parts(layout)
    if "year" not in named:
        return tuple(layout.columns[:2]) if _begins_with_year_and_month(layout) else ()
    parts: tuple[int, ...] = ()
    for part in CALENDAR:
        if part not in named or _is_counted(layout, parts, named[part]):
            break
        parts += (named[part],)
    # Under "Year,mm" may also stand the rain.
    has_month = len(parts) > 1 and _MONTH_CELL.fullmatch(layout.first_cell(parts[1]))
    return parts if has_month else ()


def _named_parts(layout: Layout) -> dict[str, int]:
    """Give {"year": 0, "month": 1, "h": 2, "min": 3} for the headings "YY,MM,hh,mm"."""
    found: dict[str, int] = {}
    for position in layout.columns:
        name = comparable_text(layout.headings[position].stem)
        is_minute = name == "mm" and "h" in found
        name = "min" if is_minute else SHORT_NAMES.get(name, name)
        if len(name) > 1 and (unit := time_unit(name)):
            found.setdefault(unit.name, position)
    return found


def _begins_with_year_and_month(layout: Layout) -> bool:
    """Recognise rows such as "2020 11 2.5", "2020 12 1.5" and "2021 1 3.5", without headings."""
    if len(layout.columns) < 3:
        return False
    years, months = (read_numbers(layout.cells(p, ENOUGH_CELLS), ".") for p in layout.columns[:2])
    if len(years) < 4 or not 1500 < years[0] < 2200 or not set(months) <= set(range(1, 13)):
        return False
    return bool(np.mean(np.abs(np.diff(12 * years + months)) == 1) > 0.75)


def _is_counted(layout: Layout, parts: tuple[int, ...], position: int) -> bool:
    """Recognise the "Days" of rain in "Year,Month,Days": a plural, after a date that is whole."""
    is_plural = layout.headings[position].name.endswith("s")
    return is_plural and len(parts) > 1 and layout.share_distinct(parts) == 1

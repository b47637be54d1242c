"""Convert a column of a layout to numbers, or an axis to times."""

import re

import numpy as np

from .._method.samples import Floats
from .cells import numeral
from .date_fields import CALENDAR, Fields, fields_of
from .dates import Times, read_dates, unwrap
from .layout import ENOUGH_CELLS, UNCLEAR, Axis, Layout
from .marks import without_mark
from .numbers import label_and_unit, read_numbers, surroundings
from .options import Options
from .refusal import Proposal, Refusal

_OTHER_MARK = {".": ",", ",": "."}


def read_column(layout: Layout, position: int, options: Options) -> Floats:
    """Give a column's numbers, with NaN for each hole, such as "" or "n/a"."""
    mark = layout.decimals.get(position, ".")
    if mark == UNCLEAR:
        raise _unclear_decimal(layout, position)
    cells = layout.cells(position)
    values = layout.numbers(position, mark)
    unread = np.flatnonzero(np.isnan(values) & (cells != ""))
    usual = label_and_unit(cells)
    for index in unread[:1000]:
        _refuse_number_in_another_form(layout, index, position, usual)
    if options.ignore_marks:
        bare = np.array([without_mark(cell) for cell in cells[unread].tolist()], object)
        values[unread] = read_numbers(bare, mark, usual)
    return values


def _unclear_decimal(layout: Layout, position: int) -> Refusal:
    """Make the refusal of a column of numbers such as 1,234, and propose both readings."""
    differences = np.abs(layout.numbers(position, ".") - layout.numbers(position, ","))
    index = np.argmax(differences > 0)
    mark = "," if "," in layout.cells(position)[index] else "."
    as_decimal = Proposal("decimal", mark, f"if {mark!r} is the decimal mark")
    as_thousands = Proposal("decimal", _OTHER_MARK[mark], f"if {mark!r} marks thousands")
    return layout.refusal(index, position, "can be read in two ways", as_decimal, as_thousands)


def _refuse_number_in_another_form(
    layout: Layout, index: int, position: int, usual: tuple[str, str]
) -> None:
    """Refuse "900 mV" among volts, or "2,5" among points. Neither is a mere hole."""
    cell = without_mark(layout.grid.cells[layout.rows[index], position])
    parts = numeral(cell)
    if parts is None:
        return
    label, unit = surroundings(parts)
    usual_label, usual_unit = usual
    if label != usual_label:
        return
    if unit != usual_unit:
        raise layout.refusal(index, position, "does not have the unit of the first value")
    mark = layout.decimals.get(position, ".")
    other = _OTHER_MARK[mark]
    if _is_number(cell, other) and not _is_number(cell, mark):
        problem = f"is no number if the decimal mark is {mark!r}"
        raise layout.refusal(index, position, problem, Proposal("decimal", other))


def _is_number(cell: str, mark: str) -> bool:
    """Tell whether a decimal mark can read a cell: "," can read "2,5", and "." cannot."""
    return bool(np.isfinite(read_numbers(np.array([cell], object), mark)[0]))


def read_times(layout: Layout, axis: Axis | None, options: Options) -> Times:
    """Give the time of each row, or NaN. Without an axis, the rows are counted."""
    if axis is None:
        return Times(np.arange(len(layout.rows), dtype=float))
    if axis.dated:
        return _dates(layout, axis, options.dayfirst)
    counts = read_column(layout, axis.columns[0], options)
    if axis.unit is None:
        return Times(counts, has_origin=True)
    if axis.unit.name == "month" and set(counts[:ENOUGH_CELLS]) == set(range(1, 13)):
        counts = unwrap(counts, 12)  # Months 1 to 12 without their year.
    return Times(counts, axis.unit.name, axis.unit.size, has_origin=True)


def _dates(layout: Layout, axis: Axis, dayfirst: bool | None) -> Times:
    """Read dates or clock times, and ask about those such as 01/03/2024 if both orders fit."""
    if axis not in layout.date_fields:
        layout.date_fields[axis] = _date_fields(layout, axis)
    first = axis.columns[0]
    heading = str(layout.headings[first])
    times = read_dates(layout.date_fields[axis], layout.cells(first), heading, dayfirst)
    if times.doubtful_row is not None:
        day_first = Proposal("dayfirst", True, "if the day comes first")
        day_later = Proposal("dayfirst", False, "if the day does not come first")
        problem = "can be read in two ways"
        raise layout.refusal(times.doubtful_row, first, problem, day_first, day_later)
    return times


def _date_fields(layout: Layout, axis: Axis) -> Fields:
    """Gather the year, month and so on, from columns such as "2024,Nov" or "1/13/24,22:00"."""
    fields: Fields = {}
    for part, position in zip(CALENDAR, axis.columns, strict=False):
        is_plain_number = re.fullmatch(r"\d{1,4}(?:\.\d*)?", layout.first_cell(position))
        if is_plain_number and len(axis.columns) > 1:
            fields[part] = layout.numbers(position, ".")
        else:
            fields |= fields_of(layout.cells(position))
    return fields

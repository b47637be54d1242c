"""Follow a layout: convert a column and its times, check them, and make a Series."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .._common.numbers import count_text
from .._method.samples import Floats
from .._method.series import Series
from . import checks, spacing
from .cells import numeral
from .dates import CALENDAR, Times, fields_of, read_dates, unwrap
from .layout import Axis, Layout
from .numbers import MARK, label_and_unit, read_numbers, surroundings
from .options import Options
from .refusal import Proposal, Refusal

_NO_RATE = "No column gives times in a known form and unit. Settings were not searched for a rate."


@dataclass(frozen=True, eq=False)
class Reading:
    """A Series, where in the file it was found, and what was done to it."""

    samples: spacing.Samples
    labels: dict[str, Any]  # The other arguments of the Series.
    position: int
    rows: int  # Of data, with or without a sample.
    opening: Floats  # The values in the first of them.
    layout: Layout | None = None  # Only the rows that gave a sample are its data.
    remarks: tuple[str, ...] = ()

    @cached_property
    def series(self) -> Series:
        return Series(self.samples.values(), rate=self.samples.rate, **self.labels)


def read_signal(layout: Layout, options: Options) -> Reading:
    position = checks.choose_signal(layout, options.column)
    axis, rows = layout.axis_of(position), len(layout.rows)
    if options.uneven == "hold" and not axis and options.time is None and layout.columns[1:]:
        others = (Proposal("time", p) for p in layout.columns[:2] if p != position)
        raise Refusal("Values are held until a time, and no column was taken for that.", *others)
    values, times = _read_column(layout, position, options), _read_times(layout, axis, options)
    kept = checks.rows_with_samples(layout, position, values, times.counts, options)
    layout = replace(layout, rows=layout.rows[kept])
    values, counts, remarks = values[kept], times.counts[kept], []
    if len(kept) < rows:
        remarks.append(f"Passed over {count_text(rows - len(kept), 'row')} without a value.")
    order = -1 if np.sum(np.diff(counts) < 0) > np.sum(np.diff(counts) > 0) else 1
    if order < 0:
        remarks.append("The rows were reversed, to put the oldest first.")
    rising = replace(times, counts=order * counts)
    is_even = not axis or len(kept) < 2 or checks.is_even(layout, axis, rising, values, options)
    values, times = values[::order], replace(times, counts=counts[::order])
    if options.uneven in ("resample", "hold") and np.ptp(counts) > 1e-80:
        samples = (spacing.hold if options.uneven == "hold" else spacing.resample)(values, times)
    else:
        samples = spacing.take_as_even(values, times, is_even)
    remarks += filter(None, [samples.remark])
    if not samples.rate and options.time is not False:
        remarks.append(_NO_RATE)
    heading, has_start = layout.headings[position], samples.rate and times.has_origin
    labels = {
        "time_unit": times.unit if samples.rate else None,
        "unit": label_and_unit(layout.cells(position, 1))[1] or heading.unit or None,
        "name": heading.name or None,
        "start": float(Fraction(str(counts.min())) * times.scale) if has_start else 0,
        "source": "\n".join(layout.description(position) + remarks),
    }
    return Reading(samples, labels, position, rows, values[:200], layout, tuple(remarks))


def _read_column(layout: Layout, position: int, options: Options) -> Floats:
    """Give NaN for a hole. A number with another decimal mark or unit is no mere hole."""
    cells, mark = layout.cells(position), layout.decimals.get(position, ".")
    if not mark:
        index = np.argmax(np.abs(layout.numbers(position, ".") - layout.numbers(position, ",")) > 0)
        mark, other = (",", ".") if "," in cells[index] else (".", ",")
        as_decimal = Proposal("decimal", mark, f"if {mark!r} is the decimal mark")
        as_thousands = Proposal("decimal", other, f"if {mark!r} marks thousands")
        raise layout.refusal(index, position, "can be read in two ways", as_decimal, as_thousands)
    values, other = layout.numbers(position, mark), "," if mark == "." else "."
    (label, unit), odd = label_and_unit(cells), np.flatnonzero(np.isnan(values) & (cells != ""))
    for index in odd[:1000]:
        if not (parts := numeral(cells[index])) or surroundings(parts)[0] != label:
            continue
        if surroundings(parts)[1] != unit:
            raise layout.refusal(index, position, "does not have the unit of the first value")
        if np.isfinite(read_numbers(cells[index : index + 1], other)[0]):
            problem = f"is no number if the decimal mark is {mark!r}"
            raise layout.refusal(index, position, problem, Proposal("decimal", other))
    if options.ignore_marks:
        bare = [MARK.sub("", cell) for cell in cells[odd].tolist()]
        values[odd] = read_numbers(np.array(bare, object), mark)
    return values


def _read_times(layout: Layout, axis: Axis | None, options: Options) -> Times:
    if axis is None:
        return Times(np.arange(len(layout.rows), dtype=float))
    first = axis.columns[0]
    if not axis.dated:
        counts, (unit, scale) = _read_column(layout, first, options), axis.unit or (None, 1)
        if unit == "month" and set(counts[:200]) == set(range(1, 13)):
            counts = unwrap(counts, 12)
        return Times(counts, unit, Fraction(scale), has_origin=True)
    if not (fields := layout.date_fields.setdefault(axis, {})):
        for part, p in zip(CALENDAR, axis.columns, strict=False):
            is_part = axis.columns[1:] and re.fullmatch(r"\d{1,4}(?:\.\d*)?", layout.cells(p, 1)[0])
            fields |= {part: layout.numbers(p, ".")} if is_part else fields_of(layout.cells(p))
    times = read_dates(fields, layout.cells(first), str(layout.headings[first]), options.dayfirst)
    if (row := times.doubtful_row) is not None:
        day_first = Proposal("dayfirst", True, "if the day comes first")
        day_later = Proposal("dayfirst", False, "if the day does not come first")
        raise layout.refusal(row, first, "can be read in two ways", day_first, day_later)
    return times

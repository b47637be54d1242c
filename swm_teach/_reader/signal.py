"""Follow a layout: convert one column and its times, and deal with rows that give no sample."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from .._common.errors import SWMError, quote
from .._common.numbers import count_text
from .._method.samples import Floats
from .._method.series import Series
from .cells import Kind, kind_of
from .dates import read_times, usual_step
from .grid import Integers
from .headings import Heading
from .layout import Layout
from .numbers import is_missing_code, label_and_unit, read_column
from .options import Options
from .spacing import out_of_step, rate_of, resampled, several_series

_NO_RATE = "No column gives times in a known form and unit. Settings were not searched for a rate."


@dataclass(frozen=True)
class Reading:
    """A Series, where in the file it was found, and what was done to it."""

    series: Series
    position: int
    layout: Layout | None = None  # Only the rows that gave a sample are its data.
    remarks: tuple[str, ...] = ()


def read_signal(layout: Layout, position: int, options: Options) -> Reading:
    axis = layout.axis_of(position)
    time_column = axis.columns[-1] if axis else position
    values, times = read_column(layout, position, options), read_times(layout, axis, options)
    measured = np.isfinite(values) & ~is_missing_code(values) & ~_slipped(layout)
    kept = np.flatnonzero(measured & (np.abs(times.counts) < 1e80))
    lost = _lost(layout, position, kept, times.counts, options)
    _refuse_second_table(layout, lost, position, kept, options)
    for index in lost:
        _refuse(layout, index, time_column if measured[index] else position, kept, options)
    remarks = []
    if passed := len(values) - len(kept):
        remarks.append(f"Passed over {count_text(passed, 'row')} without a value.")
    layout = replace(layout, rows=layout.rows[kept])
    values, counts = values[kept], times.counts[kept]
    order = -1 if np.sum(np.diff(counts) < 0) > np.sum(np.diff(counts) > 0) else 1
    if order < 0:
        remarks.append("The rows were reversed, to put the oldest first.")
    rising, rate = replace(times, counts=order * counts), None
    if len(values) > 1:
        uneven = out_of_step(rising, layout, options) if axis else None
        if fault := several_series(rising, layout, options) or (None if options.uneven else uneven):
            raise layout.complaint(fault[0], time_column, fault[1])
        if options.uneven == "resample" and np.ptp(counts):
            values, rate, remark = resampled(values, rising)
            remarks.append(remark)
        elif uneven:
            rate = rate_of(rising, len(values), slack=0)
            remarks.append("The rows were taken as evenly spaced, at their mean rate.")
        else:
            rate = rate_of(rising, len(values))
    if rate is None and options.time is not False:
        remarks.append(_NO_RATE)
    series = Series(
        values[::order],
        rate=rate,
        time_unit=times.unit if rate else None,
        unit=label_and_unit(layout.cells(position, 1))[1] or layout.headings[position].unit or None,
        name=layout.headings[position].name or None,
        start=float(Fraction(str(counts.min())) * times.scale) if rate and times.has_origin else 0,
        source="\n".join(layout.description(position) + remarks),
    )
    return Reading(series, position, layout, tuple(remarks))


def _slipped(layout: Layout) -> np.typing.NDArray[np.bool_]:
    """Find rows whose cells may be cut off, or have slipped into the wrong columns."""
    grid, last, widths = layout.grid, layout.columns[-1], layout.grid.widths[layout.rows]
    slipped = (widths <= last) & (widths > 1)
    # A log may begin or end in mid-line, but not begin so under headings: that is a late column.
    if (layout.header and slipped[0]) or (grid.separator != " " and slipped[1:-1].any()):
        slipped[:] = False
    if last + 1 in layout.headings and not layout.headings[last + 1].name:
        for index in np.flatnonzero(widths > np.median(widths)):
            slipped[index] |= kind_of(grid.cells[layout.rows[index], last + 1]) is Kind.NUMBER
    return slipped


def _lost(layout: Layout, column: int, kept: Integers, times: Floats, options: Options) -> Integers:
    """List the first rows that give no sample, but for those whose absence shifts nothing."""
    lost = (layout.cells(column) != "") | (len(kept) < 2)  # The ends may be empty.
    if len(kept) > 1:  # Between samples that follow each other evenly, a row is an event.
        steps = np.abs(np.diff(times[kept]))
        usual = usual_step(steps) if layout.axis_of(column) else steps.min()
        lost[kept[0] : kept[-1]] = ((steps >= 1.5 * usual) | (len(kept) < 3)).repeat(np.diff(kept))
    lost[kept] = False
    if options.uneven and len(kept):
        lost[lost] = (layout.grid.cells[layout.rows[lost]] != "").any(axis=1)
    return np.flatnonzero(lost)[:1000]


def _refuse_second_table(
    layout: Layout, lost: Integers, column: int, kept: Integers, options: Options
) -> None:
    """Look for headings among the data first, since a title or a gap may come before them."""
    grid, columns = layout.grid, layout.columns[:2]
    for index in np.flatnonzero(np.bincount(kept, minlength=len(layout.rows)) == 0)[:1000]:
        opening = grid.cells[layout.rows[index], columns].tolist()
        if [*map(kind_of, opening)] != [Kind.WORDS] * 2 or not len(before := kept[kept < index]):
            continue
        # Where the times run on, it is a message, or else the same headings on a new page.
        is_new = opening not in [grid.cells[row, columns].tolist() for row in layout.header]
        if index in lost or (is_new and layout.header and Heading.of(opening[0]).is_plainly_time):
            advice = f"To read the first, give {layout.only(0, before[-1], options)}."
            raise layout.complaint(index, column, f", where another table may begin. {advice}")


def _refuse(layout: Layout, index: int, column: int, kept: Integers, options: Options) -> None:
    """Say why a row gives no sample, unless it is to be made up by resampling."""
    grid, row = layout.grid, layout.rows[index]
    advice = f"Give {options.spell('uneven', 'resample')} to interpolate across missing values."
    if not len(kept):
        advice = "No row gives both a value and its time. Choose another column."
    elif options.uneven == "resample":
        return
    elif not kept[0] < index < kept[-1] and grid.line_word in ("Line", "Row"):
        advice = f"Give {layout.only(kept[0], kept[-1], options)} to leave it out."
    elif not any(grid.row(row)):
        advice += f" If no sample belongs there, give {options.spell('uneven', 'ignore')}."
    if _slipped(layout)[index]:
        start = f"{grid.place(row)} is {quote(grid.text(row))}"
        raise SWMError(f"{start}, which does not have one value for each column. {advice}")
    problem = ", which is not like the other values" if grid.cells[row, column] else ""
    if column in layout.signals and is_missing_code(read_column(layout, column, options))[index]:
        problem, advice = ", a code for a missing value", f"{advice} If it is real, alter a digit."
    raise layout.complaint(index, column, f"{problem}. {advice}")

"""Follow a layout: choose a column, convert it and its times, check them, and make a Series."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .._common.errors import quote
from .._common.numbers import count_text
from .._method.samples import Floats
from .._method.series import Series
from . import spacing
from .choice import choose, find_name
from .columns import read_column, read_times
from .dates import Times
from .layout import Axis, Layout
from .missing import refuse_second_table, rows_with_samples
from .numbers import label_and_unit
from .options import Options
from .refusal import Proposal, Refusal
from .steps import check_steps
from .tables import propose_tables_with

_OPENING_VALUES = 200
_NO_RATE = "No column gives times in a known form and unit. Settings were not searched for a rate."


@dataclass(frozen=True, eq=False)
class Reading:
    """A Series, where in the file it was found, and what was done to it."""

    samples: spacing.Samples
    labels: dict[str, Any]  # The other arguments of the Series.
    position: int
    rows: int  # Of data, with or without a sample.
    opening: Floats  # The first values, before any spacing is mended. Advice describes them.
    layout: Layout | None = None  # Only the rows that gave a sample are its data.
    remarks: tuple[str, ...] = ()

    @cached_property
    def series(self) -> Series:
        return Series(self.samples.values(), rate=self.samples.rate, **self.labels)


def read_signal(layout: Layout, options: Options) -> Reading:
    """Read the column that the options choose, with its oldest sample first."""
    position = _choose_signal(layout, options.column)
    axis = layout.axis_of(position)
    if options.uneven == "hold" and not axis and options.time is None:
        _ask_for_times(layout, position)
    values = read_column(layout, position, options)
    times = read_times(layout, axis, options)

    row_count = len(layout.rows)
    kept = rows_with_samples(layout, position, values, times.counts, options)
    layout = replace(layout, rows=layout.rows[kept])
    values = values[kept]
    times = replace(times, counts=times.counts[kept])

    is_reversed = _is_newest_first(times)
    rising = replace(times, counts=-times.counts) if is_reversed else times
    is_even = _check_times(layout, axis, rising, values, options)  # In the order of the lines.
    if is_reversed:
        values = values[::-1]
        times = replace(times, counts=times.counts[::-1])
    samples = spacing.even_samples(values, times, options.uneven, is_even)

    remarks = _remarks(samples, row_count - len(kept), is_reversed, options)
    labels = _labels(layout, position, times, samples, remarks)
    opening = values[:_OPENING_VALUES]
    return Reading(samples, labels, position, row_count, opening, layout, tuple(remarks))


def _choose_signal(layout: Layout, column: object) -> int:
    """Give the position of the `column`. In a file of several tables, the table is chosen first."""
    if column is None and not layout.signals:
        problem = f"{layout.quote_line(0)}, and no column of measured numbers was found."
        raise Refusal(problem, *(Proposal("column", p, "all the same") for p in layout.offered[:3]))
    if column is None and len(layout.signals) > 1:
        first = layout.signals[0]
        is_number = np.isfinite(layout.numbers(first, layout.decimals.get(first) or "."))
        refuse_second_table(layout, first, is_number, np.zeros_like(is_number), column)
    if isinstance(column, str) and not find_name(column, layout.headings):
        _refuse_column_of_another_table(layout, column)
    return choose("column", column, layout.signals, layout.headings, layout.label, layout.offered)


def _refuse_column_of_another_table(layout: Layout, column: str) -> None:
    """Propose the lines of the table that has the `column`, if the file has such a table."""
    if tables := propose_tables_with(layout.grid, column):
        raise Refusal(f"{quote(column)} is in another table.", *tables, rows=len(layout.rows))


def _ask_for_times(layout: Layout, signal: int) -> None:
    """Refuse to hold values without times, and propose a column that may give them."""
    if len(layout.columns) > 1:
        others = (Proposal("time", p) for p in layout.columns[:2] if p != signal)
        raise Refusal("Values are held until a time, and no column was taken for that.", *others)


def _is_newest_first(times: Times) -> bool:
    """Tell whether the times fall more often than they rise."""
    steps = np.diff(times.counts)
    return bool(np.sum(steps < 0) > np.sum(steps > 0))


def _check_times(
    layout: Layout, axis: Axis | None, rising: Times, values: Floats, options: Options
) -> bool:
    """Tell whether the times are even, or refuse them. Rows without an axis count as even."""
    if axis is None or len(values) < 2:
        return True
    return check_steps(layout, axis.columns[-1], rising, values, allow_uneven=bool(options.uneven))


def _remarks(
    samples: spacing.Samples, passed_over: int, was_reversed: bool, options: Options
) -> list[str]:
    """Say in a sentence each what was done to the rows, and why there is no rate."""
    remarks = []
    if passed_over:
        remarks.append(f"Passed over {count_text(passed_over, 'row')} without a value.")
    if was_reversed:
        remarks.append("The rows were reversed, to put the oldest first.")
    if samples.remark:
        remarks.append(samples.remark)
    if not samples.rate and options.time is not False:
        remarks.append(_NO_RATE)
    return remarks


def _labels(
    layout: Layout, position: int, times: Times, samples: spacing.Samples, remarks: list[str]
) -> dict[str, Any]:
    """Give the arguments of the Series other than its values and its rate."""
    heading = layout.headings[position]
    _, unit_in_cells = label_and_unit(layout.cells(position, 1))
    has_start = samples.rate and times.has_origin
    return {
        "time_unit": times.unit if samples.rate else None,
        "unit": unit_in_cells or heading.unit or None,
        "name": heading.name or None,
        "start": float(Fraction(str(times.counts.min())) * times.scale) if has_start else 0,
        "source": "\n".join(layout.description(position) + remarks),
    }

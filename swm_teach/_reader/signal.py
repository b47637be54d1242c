"""Follow a layout: convert a column and its times, and refuse rows that break the series."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.errors import quote
from .._common.numbers import count_text
from .._method.samples import Floats
from .._method.series import Series
from . import spacing
from .cells import Kind, kind_of, numeral
from .dates import Times, read_dates, unwrap, usual_step
from .grid import Integers
from .headings import Heading
from .layout import Axis, Layout
from .numbers import is_missing_code, label_and_unit, read_numbers, surroundings
from .options import Options
from .refusal import Proposal, Refusal
from .spacing import IGNORE, NO_TIME, Samples

_NO_RATE = "No column gives times in a known form and unit. Settings were not searched for a rate."


@dataclass(frozen=True, eq=False)
class Reading:
    """A Series, where in the file it was found, and what was done to it."""

    samples: Samples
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
    position = layout.choose_signal(options.column)
    axis, rows = layout.axis_of(position), len(layout.rows)
    if options.uneven == "hold" and not axis and options.time is None and layout.columns[1:]:
        others = (Proposal("time", p) for p in layout.columns[:2] if p != position)
        raise Refusal("Values are held until a time, and no column was taken for that.", *others)
    values, times = _read_column(layout, position), _read_times(layout, axis, options.dayfirst)
    kept = _rows_with_samples(layout, position, values, times.counts, options)
    layout, values, counts = (
        replace(layout, rows=layout.rows[kept]),
        values[kept],
        times.counts[kept],
    )
    order = -1 if np.sum(np.diff(counts) < 0) > np.sum(np.diff(counts) > 0) else 1
    rising, fault = replace(times, counts=order * counts), None
    if axis and len(values) > 1:
        fault = spacing.out_of_step(rising, values)
        _check_times(layout, axis, rising, values, None if options.uneven else fault)
    values, times = values[::order], replace(times, counts=counts[::order])
    if options.uneven in ("resample", "hold") and np.ptp(counts) > 1e-80:
        samples = (spacing.hold if options.uneven == "hold" else spacing.resample)(values, times)
    else:
        samples = spacing.take_as_even(values, times, is_even=not fault)
    remarks = [samples.remark] if samples.remark else []
    if order < 0:
        remarks.insert(0, "The rows were reversed, to put the oldest first.")
    if passed := rows - len(kept):
        remarks.insert(0, f"Passed over {count_text(passed, 'row')} without a value.")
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


def _read_column(layout: Layout, position: int) -> Floats:
    """Give NaN for a hole. A number with another decimal mark or unit is no mere hole."""
    cells, mark = layout.cells(position), layout.decimals.get(position, ".")
    if not mark:
        point, comma = (layout.numbers(position, each) for each in ".,")
        index = int(np.argmax(np.abs(point - comma) > 0))
        mark, other = (",", ".") if "," in cells[index] else (".", ",")
        as_decimal = Proposal("decimal", mark, f"if {mark!r} is the decimal mark")
        as_thousands = Proposal("decimal", other, f"if {mark!r} marks thousands")
        raise layout.refusal(index, position, "can be read in two ways", as_decimal, as_thousands)
    values, other = layout.numbers(position, mark), "," if mark == "." else "."
    label, unit = label_and_unit(cells)
    for index in np.flatnonzero(np.isnan(values) & (cells != ""))[:1000]:
        cell = cells[index : index + 1]
        if not (parts := numeral(cell[0])) or surroundings(parts)[0] != label:
            continue
        if surroundings(parts)[1] != unit:
            raise layout.refusal(index, position, "does not have the unit of the first value")
        if np.isfinite(read_numbers(cell, other)[0]):
            problem = f"is no number if the decimal mark is {mark!r}"
            raise layout.refusal(index, position, problem, Proposal("decimal", other))
    return values


def _read_times(layout: Layout, axis: Axis | None, dayfirst: bool | None) -> Times:
    if axis is None:
        return Times(np.arange(len(layout.rows), dtype=float))
    position = axis.columns[0]
    if not axis.dated:
        counts, (unit, scale) = _read_column(layout, position), axis.unit or (None, 1)
        if unit == "month" and set(counts[:200]) == set(range(1, 13)):
            counts = unwrap(counts, 12)
        return Times(counts, unit, Fraction(scale), has_origin=True)
    first, heading = layout.cells(position, 1)[0], str(layout.headings[position])
    times = read_dates(layout.date_fields(axis), len(layout.rows), first, heading, dayfirst)
    if times.doubtful_row is not None:
        day_first = Proposal("dayfirst", True, "if the day comes first")
        day_later = Proposal("dayfirst", False, "if the day does not come first")
        problem = "can be read in two ways"
        raise layout.refusal(times.doubtful_row, position, problem, day_first, day_later)
    return times


def _rows_with_samples(
    layout: Layout, position: int, values: Floats, counts: Floats, options: Options
) -> Integers:
    """Give the rows that have a value and its time. Refuse others, if their loss shifts these."""
    grid, axis, slipped = layout.grid, layout.axis_of(position), _slipped_rows(layout)
    coded = is_missing_code(values) & (options.missing_codes in (None, True))
    measured = np.isfinite(values) & ~coded & ~slipped
    is_kept = measured & (np.abs(counts) < 1e80)
    kept = np.flatnonzero(is_kept)
    lost = (layout.cells(position) != "") | (len(kept) < 2)  # The ends may be empty.
    if len(kept) > 1:  # Between samples that follow each other evenly, a row is an event.
        steps = np.abs(np.diff(counts[kept]))
        usual = usual_step(steps) if axis else steps.min()
        lost[kept[0] : kept[-1]] = ((steps >= 1.5 * usual) | (len(kept) < 3)).repeat(np.diff(kept))
    lost[kept] = False
    if options.uneven and len(kept):
        lost[lost] = (grid.cells[layout.rows[lost]] != "").any(axis=1)
    _refuse_second_table(layout, position, is_kept, lost, options.column)
    if not lost.any() or (len(kept) and options.uneven in ("resample", "hold")):
        return kept
    # Only a clock that is finer than the samples can show that a row stands for a missing one.
    is_blind = not axis or (len(kept) > 1 and spacing.is_coarse(counts[kept], values[kept]))
    has_notes = options.uneven == "ignore" and is_blind and len(kept)
    faulty = (i for i in np.flatnonzero(lost) if not (has_notes and _is_note(layout, i)))
    if (index := next(faulty, None)) is None:
        return kept

    row, problem = layout.rows[index], "is not like the other values"
    if not grid.cells[row, axis.columns[-1] if axis and measured[index] else position]:
        problem = "leaves a hole"
    starts = np.flatnonzero(np.diff(kept, prepend=-2) > 1)
    is_note, is_rule = _is_note(layout, index), not any(map(str.isalnum, grid.text(row)))
    recurs = len(starts) > 3 if is_rule else is_note and len(starts) > 1 and lost.sum() > 1
    apart = spacing.share_apart(values[kept], starts) if recurs and not axis else None
    proposals = spacing.fillers(values[kept])
    if not len(kept):
        problem, proposals = f"{problem}. No row gives both a value and its time", []
    elif apart is not None and apart >= 0.5:
        problem, proposals = "parts records that have a line for each of several quantities", []
    elif not kept[0] < index < kept[-1] and grid.line_word in ("Line", "Row"):
        proposals = [layout.only(kept[0], kept[-1], "to leave it out")]
    elif axis and is_blind:
        proposals = [IGNORE] if is_note else [NO_TIME]
    elif apart is not None:
        proposals = [IGNORE._replace(purpose="if all these groups of lines are one signal")]
    elif not axis:
        proposals.append(IGNORE._replace(purpose="if no sample belongs there"))
    if coded[index]:
        problem = "may be a code for a missing value"
        proposals.append(Proposal("missing_codes", False, "if the value is real"))
    if axis and measured[index]:
        position = axis.columns[-1]
        if len(kept) and grid.widths[row] == grid.widths[layout.rows[kept[0]]]:
            proposals.append(NO_TIME)
    tally = (
        f". In all, {lost.sum():,} of {len(lost):,} rows give no sample" if lost.sum() > 1 else ""
    )
    if slipped[index]:
        problem = f"is {quote(grid.text(row))}, which does not have one value for each column"
        raise Refusal(f"{grid.place(row)} {problem}{tally}.", *proposals, rows=len(lost))
    raise layout.refusal(index, position, problem + tally, *proposals)


def _is_note(layout: Layout, index: Any) -> bool:
    """Tell a remark from a row whose value is missing."""
    cells = layout.grid.cells[layout.rows[index], layout.signals].tolist()
    kinds = {Kind.WORDS if cell == "---" else kind_of(cell) for cell in cells if cell}
    is_marked = any(re.match(r"[-+]?[\d.,]+ ", cell) for cell in cells)  # As "5.2 est" is.
    return bool(kinds) and kinds <= {Kind.WORDS, Kind.MOMENT} and not is_marked


def _slipped_rows(layout: Layout) -> NDArray[np.bool_]:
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


def _refuse_second_table(
    layout: Layout, position: int, is_kept: NDArray[np.bool_], lost: NDArray[np.bool_], name: object
) -> None:
    """Look for headings among the data first, since a title or a gap may come before them."""
    grid, columns = layout.grid, layout.columns[:2]
    for index in np.flatnonzero(~is_kept & np.logical_or.accumulate(is_kept))[:1000]:
        opening = grid.cells[layout.rows[index], columns].tolist()
        if [*map(kind_of, opening)] != [Kind.WORDS] * 2:
            continue
        # Where the times run on, it is a message, or else the same headings on a new page.
        is_new = opening not in [grid.cells[row, columns].tolist() for row in layout.header]
        if lost[index] or (is_new and layout.header and Heading.of(opening[0]).is_plainly_time):
            tables = layout.tables(name, layout.rows)
            raise layout.refusal(index, position, "may begin another table", *tables)


def _check_times(
    layout: Layout, axis: Axis, times: Times, values: Floats, fault: spacing.Fault | None
) -> None:
    """Refuse a `fault`, and times that start again or are shared, which `uneven` cannot mend."""
    counts, steps, column = times.counts, np.diff(times.counts), axis.columns[-1]
    if (names := _column_in_turn(counts, layout)) is not None:
        problem = f"is the time before again: column {names} names several interleaved series"
        raise layout.refusal(1, column, problem)
    for index in np.flatnonzero(steps < 0)[:1000].tolist():
        before, after = counts[: index + 1], counts[index + 1 : index + 3]
        restarts = after[0] - counts[0] < -steps[index]
        repeats = len(after) > 1 and {*after} <= {*before[-5000:]}
        if not ((renamed := _name_changes(layout, index)) or restarts or repeats):
            continue
        proposals = [layout.only(0, index, "for the first series")]
        drop = abs(usual_step(steps)) - steps[index]
        wraps = not times.unit or (drop > 128 and np.log2(drop) % 1 == 0)
        stray = index > 0 and (after[0] > before[-2] or after[-1] > before[-1])
        if not renamed and (wraps or stray or (times.unit == "s" and drop == 3600)):
            proposals.append(NO_TIME._replace(purpose="if only the clock or counter slipped"))
        raise layout.refusal(index + 1, column, "makes the times start again", *proposals)
    if not fault:
        return
    row, problem, proposals, is_pause = fault
    ticks = np.flatnonzero(np.append(1, steps))
    if len(ticks) > 4 and spacing.share_apart(values, ticks) == 1:
        problem, proposals = f"{problem}. Each time has a line for each of several quantities", []
    elif row > 2 and _name_changes(layout, row - 1):
        proposals = [layout.only(0, row - 1, "for the first series")]
    elif is_pause and row >= len(counts) / 2:
        proposals = [layout.only(0, row - 1, "to stop before it"), *proposals]
    elif is_pause:
        proposals = [layout.only(row, -1, "to start there"), *proposals]
    raise layout.refusal(row, column, problem, *proposals)


def _column_in_turn(counts: Floats, layout: Layout) -> int | None:
    """Find the column that names or numbers each of the rows that share the first time."""
    if (shared := int(np.argmax(counts != counts[0]))) < 2:
        return None
    for position in layout.headings:
        cells = layout.cells(position, 4 * shared).tolist()
        in_turn = position not in layout.columns or cells == cells[:shared] * 4
        if in_turn and len({*cells[:2]} - {""}) > 1:
            return position
    return None


def _name_changes(layout: Layout, index: int) -> bool:
    """Tell whether a column of words keeps one name up to a row, and has another after it."""
    names = (p for p in layout.headings if p not in layout.columns)
    near = (layout.grid.cells[layout.rows[max(index - 2, 0) : index + 3], p] for p in names)
    return any(all(c) and len({*c[:-2]}) == len({*c[-2:]}) == 1 and c[0] != c[-1] for c in near)

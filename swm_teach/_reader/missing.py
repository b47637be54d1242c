"""Find the rows that give no sample. Pass over those that shift nothing, and refuse the others."""

import re
from dataclasses import dataclass

import numpy as np

from .._common.errors import quote
from .._method.samples import Floats
from .cells import Kind, kind_of
from .dates import usual_step
from .grid import Flags, Index, Integers
from .headings import Heading
from .layout import Axis, Layout
from .marks import has_mark, suffix_of
from .numbers import is_missing_code
from .options import Options
from .refusal import Proposal, Refusal
from .remedies import IGNORE, NO_TIME, share_apart, ways_to_fill
from .spacing import is_coarse
from .tables import propose_tables

_LARGEST_TIME = 1e80  # Beyond it, sums of steps could overflow.


@dataclass(frozen=True, eq=False)
class _Column:
    """A signal, and what each row of data gives for it."""

    layout: Layout
    position: int
    axis: Axis | None
    values: Floats
    counts: Floats  # The times.
    slipped: Flags  # The row has too few or too many cells.
    coded: Flags  # The value is a code such as −999.
    measured: Flags  # The row has a real value.
    is_kept: Flags  # It also has a time.
    kept: Integers  # The indices of those rows.

    @classmethod
    def of(
        cls, layout: Layout, position: int, values: Floats, counts: Floats, has_codes: bool
    ) -> "_Column":
        """Sort the rows by what they give. If the file `has_codes`, an outlying −999 is one."""
        slipped = _slipped_rows(layout)
        coded = is_missing_code(values) & has_codes
        measured = np.isfinite(values) & ~coded & ~slipped
        is_kept = measured & (np.abs(counts) < _LARGEST_TIME)
        kept = np.flatnonzero(is_kept)
        axis = layout.axis_of(position)
        return cls(layout, position, axis, values, counts, slipped, coded, measured, is_kept, kept)


def rows_with_samples(
    layout: Layout, position: int, values: Floats, counts: Floats, options: Options
) -> Integers:
    """Give the indices of the rows that have a value and its time, or refuse the signal."""
    has_codes = options.missing_codes in (None, True)
    column = _Column.of(layout, position, values, counts, has_codes)
    lost = _lost_samples(column)
    if options.uneven and len(column.kept):  # An empty line is then only spacing.
        lost[lost] = (layout.grid.cells[layout.rows[lost]] != "").any(axis=1)
    refuse_second_table(layout, position, column.is_kept, lost, options.column)
    _refuse_suffix(column)
    fault = _first_fault(column, lost, options.uneven)
    if fault is not None:
        raise _refusal(column, lost, fault)
    return column.kept


def _slipped_rows(layout: Layout) -> Flags:
    """Flag the rows whose cells may be cut off, or have slipped into the wrong columns."""
    return _short_rows(layout) | _long_rows(layout)


def _short_rows(layout: Layout) -> Flags:
    """Flag "3,5" among rows such as "2,530,9", where a log may begin or end in mid-line.

    They are not flagged if a short row only has empty cells at its end. That is so when one
    comes right under the headings, or in the middle of a table whose separator is no space.
    """
    widths = layout.grid.widths[layout.rows]
    short: Flags = (widths <= layout.columns[-1]) & (widths > 1)
    has_late_column = bool(layout.header) and short[0]
    has_empty_ends = layout.grid.separator != " " and short[1:-1].any()
    return np.zeros_like(short) if has_late_column or has_empty_ends else short


def _long_rows(layout: Layout) -> Flags:
    """Flag "1.5,6,5" among rows such as "1,0.25": a number in a further column with no name."""
    widths = layout.grid.widths[layout.rows]
    long = np.zeros(len(widths), bool)
    further = layout.columns[-1] + 1
    if further in layout.headings and not layout.headings[further].name:
        for index in np.flatnonzero(widths > np.median(widths)):
            long[index] = kind_of(layout.grid.cells[layout.rows[index], further]) is Kind.NUMBER
    return long


def _lost_samples(column: _Column) -> Flags:
    """Flag the rows in which a sample is missing, among those that give none.

    An empty cell before the first sample or after the last shifts nothing. Nor does a row such as
    "0.7,,door" between two samples that follow each other at the usual step.
    """
    kept = column.kept
    if len(kept) < 2:
        return ~column.is_kept
    lost: Flags = column.layout.cells(column.position) != ""
    steps = np.abs(np.diff(column.counts[kept]))
    usual = usual_step(steps) if column.axis else steps.min()
    is_gap = (steps >= 1.5 * usual) | (len(kept) == 2)  # One step alone shows nothing usual.
    lost[kept[0] : kept[-1]] = is_gap.repeat(np.diff(kept))
    lost[kept] = False
    return lost


def refuse_second_table(
    layout: Layout, position: int, is_kept: Flags, lost: Flags, wanted: object
) -> None:
    """Refuse new headings among the data, and propose each table that has the `wanted` column.

    Where no sample is `lost`, a row of words may be a message, or the headings on a new page.
    """
    first_two = layout.columns[:2]
    known = [layout.grid.cells[row, first_two].tolist() for row in layout.header]
    after_a_sample = np.logical_or.accumulate(is_kept)
    for index in np.flatnonzero(after_a_sample & ~is_kept)[:1000]:
        cells = layout.grid.cells[layout.rows[index], first_two].tolist()
        are_words = [kind_of(cell) for cell in cells] == [Kind.WORDS, Kind.WORDS]
        if are_words and (lost[index] or _are_new_headings(cells, known)):
            tables = propose_tables(layout.grid, layout.rows, wanted)
            raise layout.refusal(index, position, "may begin another table", *tables)


def _are_new_headings(cells: list[str], known: list[list[str]]) -> bool:
    """Recognise "time (s),I (A)" in a table whose `known` headings are "time (s),U (mV)"."""
    return bool(known) and cells not in known and Heading.of(cells[0]).is_plainly_time


def _refuse_suffix(column: _Column) -> None:
    """Refuse a value such as "1.25M". It was measured, so no option may cut it or make it up."""
    layout = column.layout
    unread = np.flatnonzero(np.isnan(column.values) & np.isfinite(column.counts))
    cells = layout.grid.cells[layout.rows[unread], column.position].tolist()
    for cell in dict.fromkeys(cells):
        if suffix := suffix_of(cell):
            index = unread[cells.index(cell)]
            problem = (
                f"{layout.quote_cell(index, column.position)}, whose {quote(suffix)} could be a "
                "multiplier or a unit. Save the column as plain numbers, all in one unit."
            )
            is_stray = sum(map(bool, cells)) == 1  # It may be a last line such as "100 samples".
            ways = _way_to_leave_out(column, index) if is_stray else []
            raise Refusal(problem, *ways, rows=len(layout.rows))


def _first_fault(column: _Column, lost: Flags, uneven: str | None) -> Index | None:
    """Give the first `lost` sample that the option `uneven` does not deal with, if any."""
    faults = np.flatnonzero(lost)
    if not len(faults):
        return None
    if len(column.kept) and uneven in ("resample", "hold"):
        return None
    if len(column.kept) and uneven == "ignore" and _cannot_show_gaps(column):
        return next((index for index in faults if not _is_note(column.layout, index)), None)
    return int(faults[0])


def _cannot_show_gaps(column: _Column) -> bool:
    """Tell whether there are no times, or times such as 9:00, 9:00, 9:01 that samples share."""
    kept = column.kept
    if column.axis is None:
        return True
    return len(kept) > 1 and is_coarse(column.counts[kept], column.values[kept])


def _is_note(layout: Layout, index: Index) -> bool:
    """Recognise a row such as "fan on", but not a missing value, nor one such as "5.2 est"."""
    cells = [cell for cell in layout.grid.cells[layout.rows[index], layout.signals] if cell]
    return bool(cells) and all(map(_is_remark, cells))


def _is_remark(cell: str) -> bool:
    """Recognise words, a time stamp or "---", unless a number and a space come first."""
    if re.match(r"[-+]?[\d.,]+ ", cell):
        return False
    return cell == "---" or kind_of(cell) in (Kind.WORDS, Kind.MOMENT)


# The refusal of a lost sample


def _refusal(column: _Column, lost: Flags, index: Index) -> Refusal:
    """Say what is wrong with the row at the `index`, and propose the ways past it."""
    lacks_time = column.axis is not None and column.measured[index]
    position = column.axis.columns[-1] if column.axis and lacks_time else column.position
    problem = _problem(column, index, position)
    if lost.sum() > 1:
        problem += f" In all, {lost.sum():,} of {len(lost):,} rows give no sample."
    ways = _way_past_mark(column, index, position)
    if not len(column.kept):
        return Refusal(f"{problem} No row gives both a value and its time.", *ways)
    if _has_wrapped_rows(column) or _parts_records(column, index):
        return Refusal(f"{problem} Its records seem to span several lines.")

    ways += _ways_past(column, index)
    if column.coded[index]:
        ways.append(Proposal("missing_codes", False, "if the value is real"))
    if lacks_time and _is_as_wide_as_the_data(column, index) and NO_TIME not in ways:
        ways.append(NO_TIME)
    return Refusal(problem, *ways, rows=len(lost))


def _problem(column: _Column, index: Index, position: int) -> str:
    """Give a sentence such as "Line 4 has no value in column 'U'."."""
    layout = column.layout
    if column.slipped[index]:
        return f"{layout.quote_line(index)}, which does not have one value for each column."
    start = layout.quote_cell(index, position)
    if column.coded[index]:
        return f"{start}, which may be a code for a missing value."
    if layout.grid.cells[layout.rows[index], position]:
        return f"{start}, which is not like the other values."
    return f"{start}."


def _has_wrapped_rows(column: _Column) -> bool:
    """Tell whether over three rows in ten are too short or long, as when each record wraps."""
    return bool(column.slipped.sum() > max(1, 0.3 * len(column.slipped)))


def _parts_records(column: _Column, index: Index) -> bool:
    """Recognise "ok" in the lines 950, 19, ok, 951, 20, ok, which hold two quantities in turn."""
    apart = _groups_apart(column, index)
    return apart is not None and apart >= 0.5


def _groups_apart(column: _Column, index: Index) -> float | None:
    """Give `share_apart` for the groups of values that a recurring note or ruled line parts."""
    if column.axis:
        return None
    layout = column.layout
    starts = np.flatnonzero(np.diff(column.kept, prepend=-2) > 1)
    if any(map(str.isalnum, layout.grid.text(layout.rows[index]))):
        recurs = _is_note(layout, index) and len(column.values) - len(column.kept) > 1
    else:  # A few empty or ruled lines are likelier to be missing values.
        recurs = len(starts) > 3
    return share_apart(column.values[column.kept], starts) if recurs else None


def _way_past_mark(column: _Column, index: Index, position: int) -> list[Proposal]:
    """Propose `ignore_marks` for a cell such as "5.2*", in a row that is otherwise whole."""
    cell = column.layout.grid.cells[column.layout.rows[index], position]
    if not has_mark(cell) or column.slipped[index]:
        return []
    return [Proposal("ignore_marks", True, "to leave off what follows the numbers")]


def _ways_past(column: _Column, index: Index) -> list[Proposal]:
    """Propose how to get past a row with no sample, without distorting the series."""
    if ways := _way_to_leave_out(column, index):
        return ways
    if column.axis and _cannot_show_gaps(column):
        return [IGNORE if _is_note(column.layout, index) else NO_TIME]
    if _groups_apart(column, index) is not None:
        return [IGNORE._replace(purpose="if all these groups of lines are one signal")]
    ways = ways_to_fill(column.values[column.kept])
    if column.axis is None:
        ways.append(IGNORE._replace(purpose="if no sample belongs there"))
    return ways


def _way_to_leave_out(column: _Column, index: Index) -> list[Proposal]:
    """Propose the `lines` of the samples, if the row lies before them all or after them all."""
    kept = column.kept
    if not len(kept) or kept[0] < index < kept[-1] or column.layout.grid.is_turned:
        return []
    return [column.layout.propose_rows(kept[0], kept[-1], "to leave it out")]


def _is_as_wide_as_the_data(column: _Column, index: Index) -> bool:
    """Tell whether a row has as many cells as the first that gave a sample."""
    widths = column.layout.grid.widths[column.layout.rows]
    return bool(widths[index] == widths[column.kept[0]])

"""Refuse rows that are not one even series, and propose the options that would not distort them."""

import re

import numpy as np
from numpy.typing import NDArray

from .._common.errors import quote
from .._method.samples import Floats
from .cells import Kind, kind_of, numeral
from .dates import Times, usual_step
from .grid import Index, Integers
from .headings import Heading, choose, find_name
from .layout import Axis, Layout
from .numbers import MARK, is_missing_code
from .options import Options
from .refusal import Proposal, Refusal
from .spacing import is_coarse, off_grid, time_text, unevenness

Flags = NDArray[np.bool_]

_IGNORE = Proposal("uneven", "ignore", "to take the rows as evenly spaced")
_RESAMPLE = Proposal("uneven", "resample", "to interpolate onto even steps")
_HOLD = Proposal("uneven", "hold", "to let each value stand until the next")
_NO_TIME = Proposal("time", False, "to do without the times")


def choose_signal(layout: Layout, name: object) -> int:
    """Find the column. If the file has several tables, the table is to be chosen first."""
    if name is None and not layout.signals:
        problem = f"{layout.line(0)}, and no column of measured numbers was found."
        raise Refusal(problem, *(Proposal("column", p, "all the same") for p in layout.columns[:3]))
    if name is None and layout.signals[1:]:
        first = layout.signals[0]
        is_number = np.isfinite(layout.numbers(first, layout.decimals[first] or "."))
        _refuse_second_table(layout, first, is_number, np.zeros_like(is_number), name)
    is_absent = isinstance(name, str) and not find_name(name, layout.headings)
    if is_absent and (
        tables := layout.tables(name, np.flatnonzero(layout.grid.widths), named=True)
    ):
        raise Refusal(f"{quote(name)} is in another table.", *tables, rows=len(layout.rows))
    return choose("column", name, layout.signals, layout.headings, layout.label)


def rows_with_samples(
    layout: Layout, position: int, values: Floats, counts: Floats, options: Options
) -> Integers:
    """Give the rows that have a value and its time. Refuse others, if their loss shifts these."""
    grid, axis, slipped = layout.grid, layout.axis_of(position), _slipped_rows(layout)
    coded = is_missing_code(values) & (options.missing_codes in (None, True))
    measured = np.isfinite(values) & ~coded & ~slipped
    kept = np.flatnonzero(is_kept := measured & (np.abs(counts) < 1e80))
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
    # Only a clock that is finer than the samples can tell a note from a missing sample.
    is_blind = not axis or (len(kept) > 1 and is_coarse(counts[kept], values[kept]))
    skips_notes = options.uneven == "ignore" and is_blind and len(kept)
    faulty = (i for i in np.flatnonzero(lost) if not (skips_notes and _is_note(layout, i)))
    if (index := next(faulty, None)) is None:
        return kept
    column = axis.columns[-1] if axis and measured[index] else position
    cell, start = grid.cells[layout.rows[index], column], layout.cell(index, column)
    problem = f"{start}, which is not like the other values." if cell else f"{start}."
    if slipped[index]:
        problem = f"{layout.line(index)}, which does not have one value for each column."
    elif coded[index]:
        problem = f"{start}, which may be a code for a missing value."
    if lost.sum() > 1:
        problem += f" In all, {lost.sum():,} of {len(lost):,} rows give no sample."
    if not len(kept):
        raise Refusal(f"{problem} No row gives both a value and its time.")
    is_wrapped = slipped.sum() > max(1, 0.3 * len(slipped))
    if is_wrapped or not (ways := _ways_past(layout, index, values, kept, bool(axis), is_blind)):
        raise Refusal(f"{problem} Its records seem to span several lines.")
    if coded[index]:
        ways.append(Proposal("missing_codes", False, "if the value is real"))
    elif MARK.search(cell) and numeral(MARK.sub("", cell)) and not slipped[index]:
        ways.insert(0, Proposal("ignore_marks", True, "to leave off what follows the numbers"))
    if column != position and np.ptp(grid.widths[layout.rows[[index, kept[0]]]]) == 0:
        ways.append(_NO_TIME)
    raise Refusal(problem, *dict.fromkeys(ways), rows=len(lost))


def _ways_past(
    layout: Layout, index: Index, values: Floats, kept: Integers, is_timed: bool, is_blind: bool
) -> list[Proposal]:
    """Propose how to pass a row with no sample. Nothing does if it parts records."""
    starts, is_note = np.flatnonzero(np.diff(kept, prepend=-2) > 1), _is_note(layout, index)
    is_rule = not any(map(str.isalnum, layout.grid.text(layout.rows[index])))
    recurs = len(starts) > 3 if is_rule else is_note and len(values) - len(kept) > 1
    apart = _share_apart(values[kept], starts) if recurs and not is_timed else None
    if apart is not None and apart >= 0.5:
        return []
    if not kept[0] < index < kept[-1] and layout.grid.line_word in ("Line", "Row"):
        return [layout.only(kept[0], kept[-1], "to leave it out")]
    if is_timed and is_blind:
        return [_IGNORE if is_note else _NO_TIME]
    if apart is not None:
        return [_IGNORE._replace(purpose="if all these groups of lines are one signal")]
    skip = [] if is_timed else [_IGNORE._replace(purpose="if no sample belongs there")]
    return _fillers(values[kept]) + skip


def _is_note(layout: Layout, index: Index) -> bool:
    """Tell a remark from a row whose value is missing, or is marked as in "5.2 est"."""
    cells = list(filter(None, layout.grid.cells[layout.rows[index], layout.signals].tolist()))
    wordy = (cell == "---" or kind_of(cell) in (Kind.WORDS, Kind.MOMENT) for cell in cells)
    return bool(cells) and all(wordy) and not any(re.match(r"[-+]?[\d.,]+ ", c) for c in cells)


def _slipped_rows(layout: Layout) -> Flags:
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
    layout: Layout, column: int, kept: Flags, lost: Flags, name: object
) -> None:
    """Look for headings among the data first, since a title or a gap may come before them."""
    grid, columns = layout.grid, layout.columns[:2]
    for index in np.flatnonzero(~kept & np.logical_or.accumulate(kept))[:1000]:
        opening = grid.cells[layout.rows[index], columns].tolist()
        if [*map(kind_of, opening)] != [Kind.WORDS] * 2:
            continue
        # Where the times run on, it is a message, or else the same headings on a new page.
        is_new = opening not in [grid.cells[row, columns].tolist() for row in layout.header]
        if lost[index] or (is_new and layout.header and Heading.of(opening[0]).is_plainly_time):
            tables = layout.tables(name, layout.rows)
            raise layout.refusal(index, column, "may begin another table", *tables)


def is_even(layout: Layout, axis: Axis, times: Times, values: Floats, options: Options) -> bool:
    """Refuse rising times that are uneven, unless the options say what to do about it."""
    counts, steps, column = times.counts, np.diff(times.counts), axis.columns[-1]
    _refuse_several_series(layout, column, times)
    odd, drifts = unevenness(counts)
    if options.uneven or not (odd.any() or drifts):
        return not (odd.any() or drifts)
    if not odd.any():
        problem = (
            f"is {time_text(off_grid(counts).max(), times)} from where even steps would put it"
        )
        raise layout.refusal(off_grid(counts).argmax(), column, problem, *_fillers(values))
    step, usual = steps[index := int(odd.argmax())], usual_step(steps[steps > 0])
    problem = "is out of order" if step else "repeats the time before"
    if step > 0:
        problem = (
            f"ends a step of {time_text(step, times)}. The usual one is {time_text(usual, times)}"
        )
    ways, ticks = _ways_to_even(times, values, odd > 0, drifts), np.flatnonzero(np.append(1, steps))
    if len(ticks) > 4 and _share_apart(values, ticks) == 1:
        problem, ways = f"{problem}. Each time seems to have a line for each quantity", []
    elif index > 1 and _name_changes(layout, index):
        ways = [layout.only(0, index, "for the first series")]
    elif step > max(20 * usual, steps.sum() / 2) and ways != [_HOLD]:  # A switch may rest long.
        first, last = (0, index) if index + 1 >= len(counts) / 2 else (index + 1, -1)
        ways.insert(0, layout.only(first, last, "for the longer side of that pause"))
    raise layout.refusal(index + 1, column, problem, *ways)


def _ways_to_even(times: Times, values: Floats, odd: Flags, drifts: bool) -> list[Proposal]:
    counts, steps = times.counts, np.diff(times.counts)
    usual, least, most = usual_step(steps[steps > 0]), steps.min(), steps.max()
    ways = _fillers(values, irregular=least > 0 and odd.mean() > 0.25)
    if (coarse := is_coarse(counts, values)) and most < 2.5 * usual:
        return [_IGNORE, _NO_TIME]
    if ways == [_HOLD]:
        return ways
    # Quarters such as 2019.4 and 2020.1, or times such as 9.59 and 10.00, are no decimals.
    rolls_over = 1 < odd.sum() < 0.3 * len(odd) and (odd == (np.diff(counts // 1) != 0)).all()
    if coarse or rolls_over:
        return [_NO_TIME]
    # Steps of 1 and 2 in turn are what a clock makes of a sample every 1.5.
    in_turn = odd.sum() > 3 and off_grid(counts).max() < usual and most <= 2.01 * least
    if not drifts and (in_turn or 0 < least <= most < 1.75 * usual):
        return [_IGNORE]
    if times.unit == "day" and usual == 1 and most <= 5:
        ways.append(_IGNORE._replace(purpose="if only working days count"))
    return ways


def _fillers(values: Floats, irregular: bool = False) -> list[Proposal]:
    """Propose how to fill a gap. Interpolation would turn the edges of a switch into ramps."""
    start = values[:10_000]
    levels, only_changes = len(np.unique(start)), bool(np.diff(start).all())
    has_few_levels = 1 < levels <= min(8, (len(start) + 1) / 2)
    if has_few_levels and (levels == 2 or only_changes):
        return [_HOLD]
    return [_HOLD, _RESAMPLE] if has_few_levels or (irregular and only_changes) else [_RESAMPLE]


def _share_apart(values: Floats, starts: Integers) -> float | None:
    """Of groups of about one size, tell what share of their places has a range of its own."""
    sizes = np.diff(np.append(starts, len(values)))
    alike = np.abs(sizes - np.median(sizes)) <= 1
    if len(sizes) < 2 or alike.mean() < 0.8 or (size := sizes[alike].min()) < 2:
        return None
    groups = values[starts[alike][:200, None] + np.arange(size)]
    return float(np.mean(np.sort(groups.min(axis=0))[1:] > np.sort(groups.max(axis=0))[:-1]))


def _refuse_several_series(layout: Layout, column: int, times: Times) -> None:
    """Find where rising times are shared, or start again. No choice of `uneven` mends that."""
    counts, steps = times.counts, np.diff(times.counts)
    shared = int(np.argmax(counts != counts[0]))
    for position in layout.headings if shared > 1 else ():
        cells = layout.cells(position, 4 * shared).tolist()
        in_turn = position not in layout.columns or cells == cells[:shared] * 4
        if in_turn and len({*cells[:2]} - {""}) > 1:
            problem = f"is the time before again: column {position} names interleaved series"
            raise layout.refusal(1, column, problem)
    for index in np.flatnonzero(steps < 0)[:1000].tolist():
        before, after = counts[: index + 1], counts[index + 1 : index + 3]
        restarts = after[0] - counts[0] < -steps[index]
        repeats = len(after) > 1 and {*after} <= {*before[-5000:]}
        if not ((renamed := _name_changes(layout, index)) or restarts or repeats):
            continue
        ways = [layout.only(0, index, "for the first series")]
        drop = abs(usual_step(steps)) - steps[index]
        wraps = not times.unit or (drop > 128 and np.log2(drop) % 1 == 0)
        stray = index > 0 and (after[0] > before[-2] or after[-1] > before[-1])
        if not renamed and (wraps or stray or (times.unit == "s" and drop == 3600)):
            ways.append(_NO_TIME._replace(purpose="if only the clock or counter slipped"))
        raise layout.refusal(index + 1, column, "makes the times start again", *ways)


def _name_changes(layout: Layout, index: int) -> bool:
    """Tell whether a column of words keeps one name up to a row, and has another after it."""
    names = (p for p in layout.headings if p not in layout.columns)
    near = (layout.grid.cells[layout.rows[max(index - 2, 0) : index + 3], p] for p in names)
    return any(all(c) and len({*c[:-2]}) == len({*c[-2:]}) == 1 and c[0] != c[-1] for c in near)

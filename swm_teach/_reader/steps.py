"""Refuse times that are not one even series, and propose the options that would not distort it."""

import numpy as np

from .._method.samples import Floats
from .dates import Times, usual_step
from .grid import Flags
from .layout import Layout
from .refusal import Proposal, Refusal
from .remedies import HOLD, IGNORE, NO_TIME, share_apart, ways_to_fill
from .spacing import drifts, is_coarse, odd_steps, off_grid, time_text


def check_steps(
    layout: Layout, position: int, times: Times, values: Floats, *, allow_uneven: bool
) -> bool:
    """Tell whether rising `times` are even. If not, refuse them unless told to `allow_uneven`.

    Times that belong to several series are always refused. The refusal quotes the column at the
    `position`.
    """
    _refuse_interleaved_series(layout, position, times.counts)
    _refuse_restart(layout, position, times)
    oddness = odd_steps(times.counts)
    is_even = not oddness.any() and not drifts(times.counts)
    if is_even or allow_uneven:
        return is_even
    if oddness.any():
        raise _odd_step(layout, position, times, values, oddness)
    distances = off_grid(times.counts)
    problem = f"is {time_text(distances.max(), times)} from where even steps would put it"
    raise layout.refusal(distances.argmax(), position, problem, *ways_to_fill(values))


# Several series


def _refuse_interleaved_series(layout: Layout, position: int, counts: Floats) -> None:
    """Refuse rows such as "2010,North,2.5", "2010,South,1.5" and "2011,North,3.5"."""
    sharing = int(np.argmax(counts != counts[0]))  # How many rows have the first time.
    if sharing < 2:
        return
    for other in layout.headings:
        if _names_series_in_turn(layout, other, sharing):
            problem = f"is the time before again: column {other} names interleaved series"
            raise layout.refusal(1, position, problem)


def _names_series_in_turn(layout: Layout, position: int, period: int) -> bool:
    """Recognise a column that begins with two different words, or repeats as 7, 9, 7, 9 does."""
    cells = layout.cells(position, 4 * period).tolist()
    if len(set(cells[:2]) - {""}) < 2:
        return False
    return position not in layout.columns or cells == cells[:period] * 4


def _refuse_restart(layout: Layout, position: int, times: Times) -> None:
    """Refuse times such as 0, 1, 2, 0, 1, and propose the first series alone."""
    counts = times.counts
    for index in np.flatnonzero(np.diff(counts) < 0)[:1000].tolist():
        is_renamed = _name_changes(layout, index)
        if is_renamed or _falls_near_the_start(counts, index) or _repeats_times(counts, index):
            ways = [layout.propose_rows(0, index, "for the first series")]
            if not is_renamed and _may_be_a_slip(times, index):
                ways.append(NO_TIME._replace(purpose="if only the clock or counter slipped"))
            raise layout.refusal(index + 1, position, "makes the times start again", *ways)


def _name_changes(layout: Layout, index: int) -> bool:
    """Recognise a column of words that goes "North", "North", "South", "South" after a row."""
    near = layout.rows[max(index - 2, 0) : index + 3]
    for position in layout.headings.keys() - set(layout.columns):
        names = layout.grid.cells[near, position].tolist()
        before = set(names[:-2])
        after = set(names[-2:])
        if all(names) and len(before) == len(after) == 1 and before != after:
            return True
    return False


def _falls_near_the_start(counts: Floats, index: int) -> bool:
    """Recognise 0, 5, 10, 1: the time after the `index` is nearer the first than the last."""
    return bool(counts[index + 1] - counts[0] < counts[index] - counts[index + 1])


def _repeats_times(counts: Floats, index: int) -> bool:
    """Recognise 0, 1, 2, 3, 4, 3, 4: the two times after the `index` have both come before."""
    before = counts[: index + 1][-5000:]
    after = counts[index + 1 : index + 3]
    return len(after) == 2 and set(after) <= set(before)


def _may_be_a_slip(times: Times, index: int) -> bool:
    """Tell whether the times may fall after the `index` though the series goes on."""
    steps = np.diff(times.counts)
    drop = abs(usual_step(steps)) - steps[index]  # From where the next time should have been.
    return (
        times.unit is None  # A counter may start again at any number.
        or _is_overflow(drop)
        or _is_end_of_summer_time(drop, times.unit)
        or _is_one_stray_time(times.counts, index)
    )


def _is_overflow(drop: float) -> bool:
    """Recognise a drop of 256, 1024 or a higher power of 2, as from 65535 ms to 0."""
    return bool(drop > 128 and np.log2(drop) % 1 == 0)


def _is_end_of_summer_time(drop: float, unit: str) -> bool:
    """Recognise a drop of one hour, as from 2:30 to 2:00 at steps of half an hour."""
    return unit == "s" and drop == 3600


def _is_one_stray_time(counts: Floats, index: int) -> bool:
    """Recognise 10, 11, 0, 13 or 10, 99, 12, 13, which rise if one time is left out."""
    after = counts[index + 1 : index + 3]
    return bool(index > 0 and (after[0] > counts[index - 1] or after[-1] > counts[index]))


# Uneven steps


def _odd_step(
    layout: Layout, position: int, times: Times, values: Floats, oddness: Floats
) -> Refusal:
    """Make the refusal of the step with the greatest `oddness`."""
    steps = np.diff(times.counts)
    index = int(oddness.argmax())
    problem = _describe_step(steps, index, times)
    if _has_line_for_each_quantity(steps, values):
        problem += ". Each time seems to have a line for each quantity"
        return layout.refusal(index + 1, position, problem)

    ways = _ways_to_even(times, values, oddness > 0)
    if index > 1 and _name_changes(layout, index):
        ways = [layout.propose_rows(0, index, "for the first series")]
    elif _is_long_pause(steps, index) and ways != [HOLD]:  # A switch may rest for long.
        first, last = (0, index) if index + 1 >= len(values) / 2 else (index + 1, -1)
        ways.insert(0, layout.propose_rows(first, last, "for the longer side of that pause"))
    return layout.refusal(index + 1, position, problem, *ways)


def _describe_step(steps: Floats, index: int, times: Times) -> str:
    """Give words such as "ends a step of 2 s. The usual one is 1 s"."""
    if steps[index] < 0:
        return "is out of order"
    if steps[index] == 0:
        return "repeats the time before"
    usual = time_text(usual_step(steps[steps > 0]), times)
    return f"ends a step of {time_text(steps[index], times)}. The usual one is {usual}"


def _has_line_for_each_quantity(steps: Floats, values: Floats) -> bool:
    """Recognise "9:00,950", "9:00,19", "9:01,951", "9:01,20", for five times or more."""
    new_times = np.flatnonzero(np.append(1, steps))
    return len(new_times) > 4 and share_apart(values, new_times) == 1


def _is_long_pause(steps: Floats, index: int) -> bool:
    """Recognise 0, 1, 2, 900, 901: a step of over twenty usual ones, and over half the span."""
    return bool(steps[index] > max(20 * usual_step(steps[steps > 0]), steps.sum() / 2))


def _ways_to_even(times: Times, values: Floats, is_odd: Flags) -> list[Proposal]:
    """Propose how to even out the steps, by the likeliest cause of the odd ones."""
    counts = times.counts
    steps = np.diff(counts)
    usual = usual_step(steps[steps > 0])
    is_slow_clock = is_coarse(counts, values)
    if is_slow_clock and steps.max() < 2.5 * usual:
        return [IGNORE, NO_TIME]
    ways = ways_to_fill(values, irregular=steps.min() > 0 and is_odd.mean() > 0.25)
    if ways == [HOLD]:
        return ways
    if is_slow_clock or _are_not_decimals(counts, is_odd):
        return [NO_TIME]
    if (_are_whole_ticks(counts, is_odd, usual) or _only_jitter(steps, usual)) and not drifts(
        counts
    ):
        return [IGNORE]
    if _skip_weekends(steps, usual, times.unit):
        ways.append(IGNORE._replace(purpose="if only working days count"))
    return ways


def _are_not_decimals(counts: Floats, is_odd: Flags) -> bool:
    """Recognise quarters 2019.4, 2020.1 or times 9.59, 10.00: odd only at each whole number."""
    passes_whole_number = np.diff(counts // 1) != 0
    is_rare = 1 < is_odd.sum() < 0.3 * len(is_odd)
    return bool(is_rare and (is_odd == passes_whole_number).all())


def _are_whole_ticks(counts: Floats, is_odd: Flags, usual: float) -> bool:
    """Recognise 0, 1, 3, 4, 6, 7, which is what a clock of whole seconds makes of steps of 1.5."""
    steps = np.diff(counts)
    stays_on_grid = off_grid(counts).max() < usual
    return bool(is_odd.sum() > 3 and stays_on_grid and steps.max() <= 2.01 * steps.min())


def _only_jitter(steps: Floats, usual: float) -> bool:
    """Recognise the steps 10, 10, 15, 10, of which none is long enough to hide a sample."""
    return bool(steps.min() > 0 and steps.max() < 1.75 * usual)


def _skip_weekends(steps: Floats, usual: float, unit: str | None) -> bool:
    """Recognise steps of a day, with gaps of at most five days."""
    return bool(unit == "day" and usual == 1 and steps.max() <= 5)

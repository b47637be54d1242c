"""Settle the time axis: check that the steps are even, or make them so, and measure the rate."""

from fractions import Fraction

import numpy as np

from .._common.numbers import number_text
from .._method.samples import Floats
from .dates import Times, usual_step
from .layout import Layout
from .options import MAX_CELLS, Options, require_at_most

JITTER = 0.2  # How far a step may be from the usual step, as a share of it.
DRIFT = 0.005  # How far a time may be from its even place, as a share of the whole span.

Fault = tuple[int, str]  # A row, and what is wrong with its time.


def several_series(times: Times, layout: Layout, options: Options) -> Fault | None:
    """Find where rising times start again, or are shared. No choice of `uneven` mends that."""
    counts, steps = times.counts, np.diff(times.counts)
    if (column := _column_in_turn(counts, layout)) is not None:
        advice = f"Sort the rows by column {column}, and choose the lines of one."
        return 1, f", like the row before, so several series are interleaved. {advice}"
    for index in np.flatnonzero(steps < 0)[:1000].tolist():
        before, after = counts[: index + 1], counts[index + 1 : index + 3]
        restarts = after[0] - counts[0] < -steps[index]
        repeats = len(after) > 1 and {*after} <= {*before[-5000:]}
        if not ((renamed := _renamed(layout, index)) or restarts or repeats):
            continue
        advice = f"To read the first series, give {layout.only(0, index, options)}."
        drop = abs(usual_step(steps)) - steps[index]
        wraps = not times.unit or (drop > 128 and np.log2(drop) % 1 == 0)
        stray = index > 0 and (after[0] > before[-2] or after[-1] > before[-1])
        if not renamed and (wraps or stray or (times.unit == "s" and drop == 3600)):
            advice += f" If only the clock or counter slipped, give {options.spell('time', False)}."
        return index + 1, f", so the times start again. {advice}"
    return None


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


def _renamed(layout: Layout, index: int) -> bool:
    """Tell whether a column of words keeps one name up to a row, and has another after it."""
    names = (p for p in layout.headings if p not in layout.columns)
    near = (layout.grid.cells[layout.rows[max(index - 2, 0) : index + 3], p] for p in names)
    return any(all(c) and len({*c[:-2]}) == len({*c[-2:]}) == 1 and c[0] != c[-1] for c in near)


def out_of_step(times: Times, layout: Layout, options: Options) -> Fault | None:
    """Find the most uneven of the rising times, and the option that suits the file."""
    steps, off_grid = np.diff(times.counts), _off_grid(times.counts)
    usual, mean = usual_step(steps[steps > 0]), float(steps.mean())
    centre = mean if abs(mean - usual) < JITTER * usual / 2 else usual
    odd = (np.abs(steps - centre) > JITTER * centre * 1.000001) | (steps <= 0)
    drifts = off_grid.max() > max(usual, DRIFT * mean * len(steps))
    ignore = f"{options.spell('uneven', 'ignore')} to take the rows as evenly spaced"
    advice = f"{options.spell('uneven', 'resample')} to interpolate onto even steps"
    if not odd.any() or _only_rounded(steps, off_grid.max()):
        where = f", which is {_amount(off_grid.max(), times)} from where even steps would put it"
        return (int(off_grid.argmax()), f"{where}. Give {advice}.") if drifts else None
    step = steps[index := int((odd * np.abs(steps - centre)).argmax())]
    # Interpolation would join two series, or make up most of the signal.
    if index > 1 and (_renamed(layout, index) or step > max(20 * usual, steps.sum() / 2)):
        advice = f"{layout.only(0, index, options)} to stop before it, or {advice}"
    elif np.sum(steps == 0) > max(1, len(steps) / 5) and not drifts:  # Stamped in packets.
        advice = f"{ignore}, or {options.spell('time', False)} to do without their times"
    elif 0 < steps.min() <= steps.max() < 1.75 * usual and not drifts:
        advice = f"{ignore}, since none is missing"
    elif times.unit == "day" and usual == 1 and steps.max() <= 5:
        advice += f", or, if only working days count, {ignore}"
    problem = "is out of order" if step else "repeats the time before"
    if step > 0:
        problem = f"ends a step of {_amount(step, times)}. The usual one is {_amount(usual, times)}"
    return index + 1, f", which {problem}. Give {advice}."


def resampled(values: Floats, times: Times) -> tuple[Floats, Fraction | None, str]:
    """Interpolate in straight lines, and tell what was done. Values at one time are averaged."""
    counts, group = np.unique(times.counts, return_inverse=True)
    means, steps = np.bincount(group, values / np.bincount(group)[group]), np.diff(counts)
    # Keep the usual step if there is one, and otherwise the number of samples.
    regular = steps[np.abs(steps / usual_step(steps) - 1) < 0.5]
    share = len(regular) / len(steps)
    has_usual = share >= 0.9 or (share >= 0.5 and regular.sum() > 0.01 * steps.sum())
    n = 1 + (round(steps.sum() / regular.mean()) if has_usual else len(steps))
    require_at_most(n, MAX_CELLS, "samples when resampled")
    grid, step = np.linspace(counts[0], counts[-1], n, retstep=True)
    made_up = n - len(np.unique(np.rint((counts - counts[0]) / step)))
    remark = (
        f"Resampled to {n:,} values, with {made_up:,} made up where no sample was near. "
        f"The longest gap is {_amount(steps.max(), times)}."
    )
    rate = rate_of(times, n, float(np.ptp(regular)) / 2 * has_usual)
    return np.interp(grid, counts, means), rate, remark


def rate_of(times: Times, n: int, slack: float | None = None) -> Fraction | None:
    """Give the rate, or the step's reciprocal, with the fewest digits that the jitter allows."""
    if times.unit is None or (span := float(np.ptp(times.counts))) < 1e-80:
        return None
    slack = _off_grid(times.counts).max() if slack is None else slack
    doubt = min(2 * (slack + np.spacing(np.abs(times.counts).max())) / span, 0.02)
    step = Fraction(span) * times.scale / (n - 1)
    for digits in range(1, 16):
        by_rate = Fraction(f"{float(1 / step):.{digits}g}")
        by_step = 1 / Fraction(f"{float(step):.{digits}g}")
        error, rate = min((abs(rate * step - 1), rate) for rate in (by_rate, by_step))
        if error <= doubt:
            return rate
    return 1 / step


def _off_grid(counts: Floats) -> Floats:
    return np.abs(counts - np.linspace(counts[0], counts[-1], len(counts)))


def _only_rounded(steps: Floats, off_grid: float) -> bool:
    """Allow steps of 2 and 3 ms, which are what is left of 360 Hz after rounding to 1 ms."""
    tick = steps.max() - steps.min()
    if len(steps) < 20 or not 0 < 1.99 * tick < steps.min() or off_grid > tick:
        return False
    return bool(np.allclose(steps / tick, (steps / tick).round(), rtol=0, atol=0.01))


def _amount(step: float, times: Times) -> str:
    text = f"{number_text(float(step * times.scale))} {times.unit or ''}".strip()
    return f"{text}s" if times.unit in ("day", "week", "month", "year") and step != 1 else text

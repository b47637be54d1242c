"""Measure how even the times are, make even samples of them, and work out the rate."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._common.errors import SWMError
from .._common.memory import require_memory
from .._common.numbers import number_text
from .._method.samples import Floats
from .dates import Times, usual_step
from .refusal import MAX_CELLS

JITTER = 0.2  # How far a step may be from the usual step, as a share of it.
DRIFT = 0.005  # How far a time may be from its even place, as a share of the whole span.
_SHORTEST_SPAN = 1e-80  # Less than this is no span of time, and its rate would overflow.


class Samples(NamedTuple):
    """Evenly spaced values, and a `remark` on what was done to make them so."""

    values: Callable[[], Floats]  # A trial only counts them, which takes no memory.
    size: int
    rate: Fraction | None
    made_up: int = 0
    remark: str = ""


# How even the times are


def odd_steps(counts: Floats) -> Floats:
    """Give each step's distance from the usual one, or 0 if allowed: 0, 0, 1 for 0, 1, 2, 4."""
    steps = np.diff(counts)
    if _are_only_rounded(counts, steps):
        return np.zeros(len(steps))
    usual = usual_step(steps[steps > 0])
    mean = float(steps.mean())
    centre = mean if abs(mean - usual) < JITTER * usual / 2 else usual
    distances = np.maximum(np.abs(steps - centre), 1e-300)  # An odd step must never give 0.
    is_odd = (distances > JITTER * centre * 1.000001) | (steps <= 0)
    return np.where(is_odd, distances, 0)


def _are_only_rounded(counts: Floats, steps: Floats) -> bool:
    """Recognise steps of 2 and 3 ms, which are what is left of 360 Hz after rounding to 1 ms."""
    tick = steps.max() - steps.min()
    if len(steps) < 20 or not 0 < 1.99 * tick < steps.min() or off_grid(counts).max() > tick:
        return False
    return bool(np.allclose(steps / tick, (steps / tick).round(), rtol=0, atol=0.01))


def drifts(counts: Floats) -> bool:
    """Tell whether a time is further from its even place than one step, and than DRIFT allows."""
    steps = np.diff(counts)
    allowed = max(usual_step(steps[steps > 0]), DRIFT * float(steps.sum()))
    return bool(off_grid(counts).max() > allowed)


def off_grid(counts: Floats) -> Floats:
    """Give each time's distance from its even place: 0, 1, 0 for the times 0, 1, 4."""
    return np.abs(counts - np.linspace(counts[0], counts[-1], len(counts)))


def is_coarse(counts: Floats, values: Floats) -> bool:
    """Tell whether different samples share their times, as under a slow clock or in packets."""
    shares_time = np.diff(counts) == 0
    changes = np.diff(values) != 0
    if np.sum(shares_time & changes) > 1:
        return True
    return bool(shares_time.mean() > max(0.2, 2 * changes.mean()))  # A signal that seldom changes.


# Making even samples


def even_samples(values: Floats, times: Times, uneven: str | None, is_even: bool) -> Samples:
    """Make even samples from values with rising times, in the way that the option `uneven` says."""
    has_span = np.ptp(times.counts) > _SHORTEST_SPAN
    if uneven == "resample" and has_span:
        return _resample(values, times)
    if uneven == "hold" and has_span:
        return _hold(values, times)
    return _take_as_even(values, times, is_even)


def _resample(values: Floats, times: Times) -> Samples:
    """Interpolate in straight lines. Values at one time are averaged."""
    counts, group = np.unique(times.counts, return_inverse=True)
    means = np.bincount(group, values / np.bincount(group)[group])
    steps = np.diff(counts)
    n = _size_of_grid(steps)
    _require_room(n, steps.sum() / (n - 1), times)

    nearest_places = np.rint((counts - counts[0]) / steps.sum() * (n - 1))
    places_with_sample = 1 + int(np.count_nonzero(np.diff(nearest_places)))
    made_up = n - places_with_sample
    remark = (
        f"Resampled to {n:,} values, with {made_up:,} made up where no sample was near. "
        f"The longest gap is {time_text(steps.max(), times)}."
    )

    def on_grid() -> Floats:
        return np.asarray(np.interp(np.linspace(counts[0], counts[-1], n), counts, means))

    return Samples(on_grid, n, _rate(times, np.ptp(counts), n - 1), made_up, remark)


def _size_of_grid(steps: Floats) -> int:
    """Give the number of samples that keeps the usual step, or if there is none, the number now."""
    regular = steps[np.abs(steps / usual_step(steps) - 1) < 0.5]
    share = len(regular) / len(steps)
    has_usual = share >= 0.9 or (share >= 0.5 and regular.sum() > 0.01 * steps.sum())
    return 1 + (round(float(steps.sum() / regular.mean())) if has_usual else len(steps))


def _hold(values: Floats, times: Times) -> Samples:
    """Repeat each value until the next, at the shortest step. Of several at one time, the last."""
    # Taken backwards, the first row with each time is the last one in the file.
    counts, latest = np.unique(times.counts[::-1], return_index=True)
    held = values[::-1][latest]
    steps = np.diff(counts)
    _require_room(float(steps.sum()) / float(steps.min()) + 1, steps.min(), times)
    step, repeats, is_on_grid = _grid_for_holding(counts)

    n = int(repeats.sum()) + 1
    remark = f"Held {len(held):,} values at steps of {time_text(step, times)}, which makes {n:,}."
    if not is_on_grid:
        remark += " A change that falls between two steps shows at the later."
    lengths = np.append(repeats, 1).astype(np.intp)
    rate = _rate(times, step * (n - 1), n - 1)
    return Samples(lambda: held.repeat(lengths), n, rate, n - len(held), remark)


def _grid_for_holding(counts: Floats) -> tuple[float, Floats, bool]:
    """Give the shortest step, how many of it each value lasts, and whether that is exact.

    The times 0, 0.5, 2 give the step 0.5, the repeats 1 and 3, and True.
    """
    steps = np.diff(counts)
    noise = 2 * np.spacing(np.abs(counts).max())  # Of floats that are as large as the times.
    step = float(_fewest_digits(Fraction(steps.min()), noise / steps.min()))
    repeats = np.rint(steps / step)
    if np.abs(steps / step - repeats).max() < 0.01:
        return steps.sum() / repeats.sum(), repeats, True
    next_places = np.ceil((counts - counts[0] - noise) / step - 1e-9).clip(0)
    return step, np.diff(next_places), False


def _take_as_even(values: Floats, times: Times, is_even: bool) -> Samples:
    """Keep the values as they are, at their mean rate."""
    counts = times.counts
    slack = off_grid(counts).max() if is_even else 0
    ticks = np.flatnonzero(np.diff(counts)) + 1  # The rows at which the clock has moved on.
    if len(ticks) > 2 and is_coarse(counts, values):  # The first and last tick may be cut short.
        rate = _rate(times, np.ptp(counts[ticks]), int(ticks[-1] - ticks[0]), slack)
    else:
        rate = _rate(times, np.ptp(counts), len(values) - 1, slack)
    remark = "" if is_even else "The rows were taken as evenly spaced, at their mean rate."
    return Samples(lambda: values, len(values), rate, remark=remark)


def _require_room(n: float, step: float, times: Times) -> None:
    """Refuse a grid of `n` samples that is over the limit, or would not fit in memory."""
    work = f"A grid of {n:,.0f} samples, at steps of {time_text(step, times)},"
    if not n <= MAX_CELLS:
        raise SWMError(f"{work} is over the limit of {MAX_CELLS:,}.")
    require_memory(24 * int(n), work, "Read fewer lines.")


# The rate


def _rate(times: Times, span: float, steps: int, slack: float = 0) -> Fraction | None:
    """Give the rate of the `steps` in a `span`, as simply as the `slack` in the times allows."""
    if times.unit is None or span < _SHORTEST_SPAN:
        return None
    doubt = min(2 * (slack + np.spacing(np.abs(times.counts).max())) / span, 0.02)
    return 1 / _fewest_digits(Fraction(span) * times.scale / steps, doubt)


def _fewest_digits(step: Fraction, doubt: float) -> Fraction:
    """Round a step or its reciprocal, by no more than the share `doubt`: 0.002778 to 1/360."""
    for digits in range(1, 16):
        by_step = Fraction(f"{float(step):.{digits}g}")
        by_rate = 1 / Fraction(f"{float(1 / step):.{digits}g}")
        error, simple = min((abs(step / each - 1), each) for each in (by_rate, by_step))
        if error <= doubt:
            return simple
    return step


def time_text(step: float, times: Times) -> str:
    """Give a length of time with its unit, such as "0.5 s" or "2 months"."""
    text = f"{number_text(float(step * times.scale))} {times.unit or ''}".strip()
    return f"{text}s" if times.unit in ("day", "week", "month", "year") and step != 1 else text

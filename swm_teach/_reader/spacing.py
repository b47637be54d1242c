"""Settle the time axis: check that the steps are even, or make them so, and measure the rate."""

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


class Samples(NamedTuple):
    values: Callable[[], Floats]  # A trial only counts them, which takes no memory.
    size: int
    rate: Fraction | None
    made_up: int = 0
    remark: str = ""


def unevenness(counts: Floats) -> tuple[Floats, bool]:
    """Give each step's distance from the usual one, or 0 if allowed, and whether times drift."""
    steps, furthest = np.diff(counts), off_grid(counts).max()
    usual, mean = usual_step(steps[steps > 0]), float(steps.mean())
    centre = mean if abs(mean - usual) < JITTER * usual / 2 else usual
    distances = np.maximum(np.abs(steps - centre), 1e-300)
    odd = (distances > JITTER * centre * 1.000001) | (steps <= 0)
    drifts = bool(furthest > max(usual, DRIFT * mean * len(steps)))
    return np.where(odd & (not _only_rounded(steps, furthest)), distances, 0), drifts


def is_coarse(counts: Floats, values: Floats) -> bool:
    """Tell whether different samples share their times, as under a slow clock or in packets."""
    shared, changes = np.diff(counts) == 0, np.diff(values) != 0
    return bool(np.sum(shared & changes) > 1 or shared.mean() > max(0.2, 2 * changes.mean()))


def resample(values: Floats, times: Times) -> Samples:
    """Interpolate in straight lines. Values at one time are averaged."""
    counts, group = np.unique(times.counts, return_inverse=True)
    means, steps = np.bincount(group, values / np.bincount(group)[group]), np.diff(counts)
    # Keep the usual step if there is one, and otherwise the number of samples.
    regular = steps[np.abs(steps / usual_step(steps) - 1) < 0.5]
    share = len(regular) / len(steps)
    has_usual = share >= 0.9 or (share >= 0.5 and regular.sum() > 0.01 * steps.sum())
    n = 1 + (round(steps.sum() / regular.mean()) if has_usual else len(steps))
    _require_room(n, steps.sum() / (n - 1), times)
    made_up = (
        n - 1 - np.count_nonzero(np.diff(np.rint((counts - counts[0]) / steps.sum() * (n - 1))))
    )
    remark = (
        f"Resampled to {n:,} values, with {made_up:,} made up where no sample was near. "
        f"The longest gap is {time_text(steps.max(), times)}."
    )

    def on_grid() -> Floats:
        return np.asarray(np.interp(np.linspace(counts[0], counts[-1], n), counts, means))

    return Samples(on_grid, n, rate_of(times, np.ptp(counts), n - 1), int(made_up), remark)


def hold(values: Floats, times: Times) -> Samples:
    """Repeat each value until the next, at the shortest step. Of those at one time, the last."""
    counts, latest = np.unique(times.counts[::-1], return_index=True)
    steps, noise = np.diff(counts), 2 * np.spacing(np.abs(counts).max())
    _require_room(float(steps.sum()) / float(steps.min()) + 1, steps.min(), times)
    step, late = float(_fewest_digits(Fraction(steps.min()), noise / steps.min())), ""
    repeats = np.rint(steps / step)
    if np.abs(steps / step - repeats).max() < 0.01:  # The times are on a grid, rounding apart.
        step = steps.sum() / repeats.sum()
    else:
        repeats = np.diff(np.ceil((counts - counts[0] - noise) / step - 1e-9).clip(0))
        late = " A change that falls between two steps shows at the later."
    n, held = int(repeats.sum()) + 1, values[::-1][latest]
    remark = (
        f"Held {len(held):,} values at steps of {time_text(step, times)}, which makes {n:,}.{late}"
    )
    rate, lengths = rate_of(times, step * (n - 1), n - 1), np.append(repeats, 1).astype(np.intp)
    return Samples(lambda: held.repeat(lengths), n, rate, n - len(held), remark)


def take_as_even(values: Floats, times: Times, is_even: bool) -> Samples:
    counts, n = times.counts, len(values)
    steps, ticks = n - 1, np.flatnonzero(np.diff(counts)) + 1
    span, slack = np.ptp(counts), off_grid(counts).max() if is_even else 0
    if len(ticks) > 2 and is_coarse(counts, values):  # The first and last tick may be cut short.
        span, steps = np.ptp(counts[ticks]), ticks[-1] - ticks[0]
    rate = rate_of(times, span, int(steps), slack)
    remark = "" if is_even else "The rows were taken as evenly spaced, at their mean rate."
    return Samples(lambda: values, n, rate, remark=remark)


def rate_of(times: Times, span: float, steps: int, slack: float = 0) -> Fraction | None:
    """Give the rate of the `steps` in a `span`, as simply as the `slack` in the times allows."""
    if times.unit is None or span < 1e-80:
        return None
    doubt = min(2 * (slack + np.spacing(np.abs(times.counts).max())) / span, 0.02)
    return 1 / _fewest_digits(Fraction(span) * times.scale / steps, doubt)


def _fewest_digits(step: Fraction, doubt: float) -> Fraction:
    """Round a step or else its reciprocal, by no more than the share `doubt`."""
    for digits in range(1, 16):
        by_step = Fraction(f"{float(step):.{digits}g}")
        by_rate = 1 / Fraction(f"{float(1 / step):.{digits}g}")
        error, simple = min((abs(step / each - 1), each) for each in (by_rate, by_step))
        if error <= doubt:
            return simple
    return step


def _require_room(n: float, step: float, times: Times) -> None:
    work = f"A grid of {n:,.0f} samples, at steps of {time_text(step, times)},"
    if not n <= MAX_CELLS:
        raise SWMError(f"{work} is over the limit of {MAX_CELLS:,}.")
    require_memory(24 * int(n), work, "Read fewer lines.")


def off_grid(counts: Floats) -> Floats:
    return np.abs(counts - np.linspace(counts[0], counts[-1], len(counts)))


def _only_rounded(steps: Floats, furthest: float) -> bool:
    """Allow steps of 2 and 3 ms, which are what is left of 360 Hz after rounding to 1 ms."""
    tick = steps.max() - steps.min()
    if len(steps) < 20 or not 0 < 1.99 * tick < steps.min() or furthest > tick:
        return False
    return bool(np.allclose(steps / tick, (steps / tick).round(), rtol=0, atol=0.01))


def time_text(step: float, times: Times) -> str:
    text = f"{number_text(float(step * times.scale))} {times.unit or ''}".strip()
    return f"{text}s" if times.unit in ("day", "week", "month", "year") and step != 1 else text

"""Check that times are evenly spaced, and measure their rate."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..._method.numbers import written
from ..._method.samples import Floats
from .table import Table

JITTER = 0.2  # How far a step may be from the usual step, as a share of it.
DRIFT = 0.005  # How far a time may be from its even place, as a share of the whole span.

_OTHER_WAY = "To take the rows as evenly spaced anyway, delete that column."


@dataclass(frozen=True)
class Timing:
    """What a file says about the times of its samples."""

    rate: float | None = None
    unit: str | None = None
    start: float = 0.0
    newest_first: bool = False
    remark: str = ""  # Why a time column gives no rate.


def even_timing(
    times: Floats, unit: str | None, table: Table, position: int, scale: Fraction = Fraction(1)
) -> Timing:
    """Measure the rate of `times`, each of which counts `scale` of the `unit`."""
    if len(times) < 2:
        return Timing()
    if (huge := np.abs(times) > 1e80).any():
        raise table.complaint(huge.argmax(), position, "which is too large for a time. Correct it.")
    steps = np.diff(times)
    newest_first = np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0)
    steps = -steps if newest_first else steps
    span = abs(times[-1] - times[0])
    off_grid = np.abs(times - np.linspace(times[0], times[-1], len(times)))
    forward = steps[steps > 0]
    usual = float(np.quantile(forward, 0.5, method="lower")) if len(forward) else 0.0
    centre = span / len(steps) if abs(span / len(steps) - usual) < JITTER * usual / 2 else usual
    uneven = (np.abs(steps - centre) > JITTER * centre * 1.000001) | (steps <= 0)

    def amount(step: float) -> str:
        text = f"{written(float(step * scale))} {unit or ''}".strip()
        return f"{text}s" if unit in ("day", "week", "month", "year") and step != 1 else text

    if uneven.any() and not _only_rounded(steps, off_grid.max()):
        index = int(uneven.argmax())
        before = table.place(index).lower()
        if steps[index] == 0:
            problem = f"which repeats {before}. Delete a row, or save the times with more digits"
        elif steps[index] < 0:
            problem = f"which is out of order after {before}. Sort the rows, or keep only one run"
        else:
            problem = (
                f"which is {amount(steps[index])} from {before}, but the usual step is "
                f"{amount(usual)}. Fill in what is missing, or keep only an evenly spaced part"
            )
        raise table.complaint(index + 1, position, f"{problem}. {_OTHER_WAY}")
    if off_grid.max() > max(usual, DRIFT * span):
        raise table.complaint(
            off_grid.argmax(),
            position,
            f"which is {amount(off_grid.max())} from where even steps would put it, so the rate "
            f"changes. Keep only an evenly spaced part. {_OTHER_WAY}",
        )
    if unit is None or span < 1e-80:
        return Timing(newest_first=bool(newest_first))
    doubt = (2 * off_grid.max() + 2 * np.spacing(np.abs(times).max())) / span
    step = Fraction(float(span)) * scale / len(steps)
    return Timing(_roundest_rate(step, min(doubt, 0.02)), unit, newest_first=bool(newest_first))


def _only_rounded(steps: Floats, off_grid: float) -> bool:
    """Allow steps of 2 and 3 ms, which are what is left of 360 Hz after rounding to 1 ms."""
    tick = steps.max() - steps.min()
    if len(steps) < 20 or not 0 < 1.99 * tick < steps.min() or off_grid > tick:
        return False
    ticks = steps / tick
    return bool(np.allclose(ticks, ticks.round(), rtol=0, atol=0.01))


def _roundest_rate(step: Fraction, doubt: float) -> float:
    """Give the rate, or the step's reciprocal, with the fewest digits that the times allow."""
    for digits in range(1, 16):
        by_rate = Fraction(f"{float(1 / step):.{digits}g}")
        by_step = 1 / Fraction(f"{float(step):.{digits}g}")
        error, rate = min((abs(rate * step - 1), rate) for rate in (by_rate, by_step))
        if error <= doubt:
            return float(rate)
    return float(1 / step)

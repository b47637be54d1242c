"""The proposals that several checks share, and what the values say about which of them suit."""

import numpy as np

from .._method.samples import Floats
from .grid import Integers
from .refusal import Proposal

IGNORE = Proposal("uneven", "ignore", "to take the rows as evenly spaced")
RESAMPLE = Proposal("uneven", "resample", "to interpolate onto even steps")
HOLD = Proposal("uneven", "hold", "to let each value stand until the next")
NO_TIME = Proposal("time", False, "to do without the times")


def ways_to_fill(values: Floats, irregular: bool = False) -> list[Proposal]:
    """Propose how to fill a gap: HOLD for 0, 1, 0, 1, and RESAMPLE for 2.5, 3.1, 3.1, 1.7.

    Interpolation would turn the edges of a switch into ramps. Times that are `irregular`, with a
    new value in every row, may also be a record of changes.
    """
    start = values[:10_000]
    levels = len(np.unique(start))
    has_few_levels = 1 < levels <= min(8, (len(start) + 1) / 2)
    changes_in_every_row = bool(np.diff(start).all())
    if has_few_levels and (levels == 2 or changes_in_every_row):
        return [HOLD]
    if has_few_levels or (irregular and changes_in_every_row):
        return [HOLD, RESAMPLE]
    return [RESAMPLE]


def share_apart(values: Floats, starts: Integers) -> float | None:
    """Tell how far groups of values look like records of several quantities, from 0 to 1.

    The groups begin at the `starts`. In (950, 19), (951, 20), (949, 18), the first and the second
    values have ranges that do not overlap, which gives 1. Groups of unlike sizes give None.
    """
    sizes = np.diff(np.append(starts, len(values)))
    alike = np.abs(sizes - np.median(sizes)) <= 1
    if len(sizes) < 2 or alike.mean() < 0.8 or (size := sizes[alike].min()) < 2:
        return None
    groups = values[starts[alike][:200, None] + np.arange(size)]
    lows = np.sort(groups.min(axis=0))
    highs = np.sort(groups.max(axis=0))
    return float(np.mean(lows[1:] > highs[:-1]))

"""Choose the points worth drawing when there are more than pixels."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .._method.samples import Floats

Indices = NDArray[np.intp]

STRIPS = 2_000  # More than the pixels across a figure.
_WIDEST = 2**18  # NumPy copies a read-only strip to search it, so none may be long.


def extremes(x: Floats | Callable[[Indices], Floats] | None, y: Floats, bins: int) -> Indices:
    """Give the indices of the lowest and highest y in each of `bins` strips of sorted x.

    The two ends are kept too, so the picture keeps its width and every peak. To spare
    memory, x may be a function of the indices, or None if it is evenly spaced.
    """
    n = len(y)
    if n <= 2 * bins:
        return np.arange(n)
    if x is None:
        starts = np.arange(bins) * n // bins
    else:
        starts = _strip_starts(x if callable(x) else x.__getitem__, n, bins)
    kept = [0, n - 1]
    edges = np.unique([*starts, *range(0, n, _WIDEST), n])
    for start, stop in pairwise(edges.tolist()):
        strip = y[start:stop]
        kept += [start + int(strip.argmin()), start + int(strip.argmax())]
    return np.unique(kept)


def _strip_starts(x_at: Callable[[Indices], Floats], n: int, bins: int) -> Indices:
    """Find the first index in each strip, by bisecting for all of them at once."""
    first, last = x_at(np.array([0, n - 1]))
    edges = np.linspace(first, last, bins, endpoint=False)
    low = np.zeros(bins, dtype=np.intp)
    high = np.full(bins, n - 1)
    while (low < high).any():
        middle = (low + high) // 2
        before = x_at(middle) < edges if first < last else x_at(middle) > edges
        low = np.where(before, middle + 1, low)
        high = np.where(before, high, middle)
    return low

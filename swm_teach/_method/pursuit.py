"""Choose trains one at a time, and refit them all by least squares."""

from dataclasses import dataclass
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from .._common.errors import SWMError
from .._common.memory import require_memory
from .._common.progress import progress
from .samples import Floats
from .signs import train_signs
from .transform import transform

MAX_TRAINS = 2_000
MAX_CELLS = 50_000_000  # n·k floats, 400 MB.
NOISE = 1e-11  # Relative differences below this are taken for rounding.
_NEARLY_EXACT = 1e-6  # What is left of an exact fit after rounding to float32.


@dataclass(frozen=True)
class Pursuit:
    """Trains in the order of their choosing, and the relative error with 1 … k of them."""

    lengths: NDArray[np.int64]
    errors: Floats
    # The trains are an orthonormal basis times `triangle`, and `weights` fits that basis.
    triangle: Floats
    weights: Floats

    def fit(self, k: int) -> tuple[NDArray[np.int64], Floats]:
        """Give the first k half-wavelengths, or all there are, and their best coefficients."""
        k = min(k, len(self.lengths))
        coefficients = np.linalg.solve(self.triangle[:k, :k], self.weights[:k])
        return self.lengths[:k], np.asarray(coefficients, dtype=np.float64)


def best_pursuits(values: Floats, k: int) -> list[Pursuit]:
    """List k pursuits, of which the first is best for one train, the second for two, and so on.

    Each is the greedy pursuit, unless taking the trains with the largest coefficients fits exactly
    and the greedy one does not. The system has only one solution, so no exact fit is missed.
    The values must be of size about 1.
    """
    n = len(values)
    most = min(MAX_TRAINS, MAX_CELLS // n)
    if k > most:
        raise SWMError(
            f"k is {k:,}, but with {n:,} samples the greedy fit has memory and time for "
            f"{most:,} trains. Lower k, take fewer samples, or use analyze to get all trains."
        )
    remedy = "Lower k, or take a slice such as series[:100_000]."
    require_memory(8 * (n * (k + 8) + 3 * k**2), f"Fitting {n:,} samples with k={k:,}", remedy)
    greedy = _pursue(values, k)
    sizes = np.abs(transform(values))
    # Rounding grows at most n times in a coefficient, so more large ones rule out a fit.
    if np.count_nonzero(sizes > _NEARLY_EXACT * n) > k:
        return [greedy] * k
    largest_first = n - np.argsort(-sizes, kind="stable")[:k]
    sparse = _pursue(values, k, largest_first)
    nearer = (sparse.errors < _NEARLY_EXACT) & (sparse.errors < greedy.errors - NOISE)
    shorter = (sparse.errors <= NOISE) & (len(sparse.lengths) < len(greedy.lengths))
    return [sparse if better else greedy for better in nearer | shorter]


def _pursue(values: Floats, k: int, order: NDArray[np.int64] | None = None) -> Pursuit:
    """Add trains greedily, or in the `order` given, until there are k or nothing is missing."""
    n = len(values)
    residual = values.copy()  # What the trains so far leave unexplained.
    size = np.linalg.norm(residual)
    errors = np.zeros(k)
    basis = np.empty((k, n))
    triangle = np.zeros((k, k))
    weights = np.zeros(k)
    chosen: list[int] = []
    with progress("Fitting trains", k) as advance:
        for m in range(k):
            if np.linalg.norm(residual) <= NOISE * size:
                break
            chosen.append(_most_like(residual, chosen) if order is None else int(order[m]))
            train = train_signs(chosen[-1], n).astype(np.float64)
            # Gram–Schmidt. The second pass removes what rounding left of the first.
            for _ in range(2):
                overlap = basis[:m] @ train
                train -= overlap @ basis[:m]
                triangle[:m, m] += overlap
            triangle[m, m] = np.linalg.norm(train)
            basis[m] = train / triangle[m, m]
            weights[m] = basis[m] @ residual
            residual -= weights[m] * basis[m]
            errors[m:] = np.linalg.norm(residual) / size
            advance(1)
    return Pursuit(np.array(chosen, dtype=np.int64), errors, triangle, weights)


def _most_like(residual: Floats, chosen: list[int]) -> int:
    """Give the half-wavelength of the train, not yet `chosen`, that is most like the `residual`."""
    likeness = np.abs(_correlations(residual))
    likeness[np.array(chosen, dtype=int) - 1] = -1
    # Ties go to the longest train, so that rounding does not make the choice.
    tied = np.flatnonzero(likeness >= likeness.max() * (1 - NOISE))
    return int(tied[-1]) + 1


def _correlations(values: Floats) -> Floats:
    """Give the dot product of the values with every train, half-wavelength 1 first.

    A train's product is an alternating sum of the running totals at its flips.
    """
    n = len(values)
    totals = np.cumsum(values)
    at_flips = totals[:-1]
    root = isqrt(n)
    sums = np.zeros(n)
    for half in range(1, root + 1):
        reached = at_flips[half - 1 :: half]
        sums[half - 1] = reached[::2].sum() - reached[1::2].sum()
    for flip in range(1, n // root + 1):  # Long trains flip seldom: take them all at once.
        reached = at_flips[(root + 1) * flip - 1 :: flip]
        sums[root : root + len(reached)] += reached if flip % 2 else -reached
    last_signs = 1 - 2 * ((n - 1) // np.arange(1, n + 1) % 2)
    return np.asarray(2 * sums + last_signs * totals[-1])

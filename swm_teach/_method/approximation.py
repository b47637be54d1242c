"""A few trains in place of all n."""

from functools import cached_property
from math import isqrt
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .errors import SWMError, one_of, whole_number
from .numbers import counted
from .result import Result
from .samples import Floats, frozen_floats
from .series import Clock, unit_of
from .signs import train_signs
from .transform import inverse_transform, transform

MAX_TRAINS = 2_000
MAX_CELLS = 50_000_000  # n·k floats, 400 MB.
_NOISE = 1e-11  # Relative differences below this are taken for rounding.


class Approximation(Result):
    """A few trains whose sum is near the samples, as `approximate` returns them.

    Attributes
    ----------
    coefficients, frequencies, half_wavelengths, dyads : ndarray
        Read-only and in the order in which the trains were chosen.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.approximate([3, 1, -1, -3], 1).reconstruct()
    array([ 2.,  2., -2., -2.])
    """

    def reconstruct(self) -> Floats:
        """Add up the chosen trains at every sample."""
        coefficients = np.zeros(self.n)
        coefficients[self.n - self.half_wavelengths] = self.coefficients
        return inverse_transform(coefficients)

    @cached_property
    def error(self) -> float:
        """The size of what is missed over the size of the samples, in the L2 norm."""
        return relative_error(self.reconstruct(), self.values)

    def _summary(self) -> str:
        trains = counted(len(self.coefficients), "train")
        error = f"{self.error:.3g}" if self.error > _NOISE else f"below {_NOISE:g}"
        return f"{trains} for {counted(self.n, 'sample')}, relative error {error}"


def approximate(
    values: Any, k: int, *, method: Literal["greedy", "largest"] = "greedy"
) -> Approximation:
    """Approximate the samples with at most k trains, or fewer if they fit exactly.

    Parameters
    ----------
    values : array_like or Series
        A Series brings its rate and units.
    k : int
        From 1 to n. The greedy method allows 2,000 trains, and n·k up to 50 million.
    method : {"greedy", "largest"}
        "greedy" adds the train most like what is still missing, then refits all by least
        squares (orthogonal matching pursuit). "largest" keeps the k largest coefficients
        as they are, which is often worse than keeping none.

    Examples
    --------
    >>> import swm_teach as swm
    >>> fit = swm.approximate([2.1, 1.9, -2.0, -2.2, 1.8, 2.0, -1.9, -2.1], 1)
    >>> fit.half_wavelengths, fit.coefficients, round(fit.error, 2)
    (array([2]), array([2.]), 0.06)
    """
    one_of(method, "method", "greedy", "largest")
    samples = frozen_floats(values)
    k = checked_count(k, len(samples))
    if method == "greedy":
        lengths, coefficients, _ = pursue(samples, k)
    else:
        lengths, coefficients = _largest(samples, k)
    clock = Clock.of(len(samples), source=values)
    return Approximation(samples, coefficients, lengths, unit_of(values, None), clock)


def checked_count(k: int, n: int) -> int:
    return whole_number(k, "k", 1, n, "There are as many trains as samples.")


def relative_error(estimate: Floats, values: Floats) -> float:
    scale = np.abs(values).max()  # Dividing first keeps the squares from overflowing.
    if scale == 0:
        return 0.0
    return float(np.linalg.norm(estimate / scale - values / scale) / np.linalg.norm(values / scale))


def _largest(values: Floats, k: int) -> tuple[NDArray[np.int64], Floats]:
    coefficients = transform(values)
    sizes = np.abs(coefficients)
    order = np.argsort(-sizes, kind="stable")[:k]
    order = order[sizes[order] > np.finfo(float).eps * sizes.max()]
    return len(values) - order, coefficients[order]


def pursue(values: Floats, k: int) -> tuple[NDArray[np.int64], Floats, Floats]:
    """Give the chosen half-wavelengths, their coefficients, and the error after each."""
    n = len(values)
    most = min(MAX_TRAINS, MAX_CELLS // n)
    if k > most:
        raise SWMError(
            f"k is {k:,}, but with {n:,} samples the greedy fit has memory and time for "
            f"{most:,} trains. Lower k, take fewer samples, or use analyze to get all trains."
        )
    scale = np.abs(values).max() or 1.0
    residual = values / scale
    size, errors = np.linalg.norm(residual), np.zeros(k)
    # The chosen trains are basis.T @ triangle: a QR factorisation, grown a train at a time.
    basis, triangle, weights = np.empty((k, n)), np.zeros((k, k)), np.zeros(k)
    chosen: list[int] = []
    while (m := len(chosen)) < k and np.linalg.norm(residual) > _NOISE * size:
        likeness = np.abs(_correlations(residual))
        likeness[np.array(chosen, dtype=int) - 1] = -1
        # Ties go to the longest train, so that rounding does not make the choice.
        chosen.append(int(np.flatnonzero(likeness >= likeness.max() * (1 - _NOISE))[-1]) + 1)
        train = train_signs(chosen[-1], n).astype(np.float64)
        for _ in range(2):  # The second pass removes what rounding left of the first.
            overlap = basis[:m] @ train
            train -= overlap @ basis[:m]
            triangle[:m, m] += overlap
        triangle[m, m] = np.linalg.norm(train)
        basis[m] = train / triangle[m, m]
        weights[m] = basis[m] @ residual
        residual -= weights[m] * basis[m]
        errors[m:] = np.linalg.norm(residual) / size
    coefficients = scale * np.linalg.solve(triangle[:m, :m], weights[:m])
    return np.array(chosen, dtype=np.int64), coefficients, errors


def _correlations(values: Floats) -> Floats:
    """Give the dot product of the values with every train, half-wavelength 1 first.

    A train's product is an alternating sum of the running totals at its flips.
    """
    n = len(values)
    totals = np.cumsum(values)
    at_flips, root = totals[:-1], isqrt(n)
    sums = np.zeros(n)
    for half in range(1, root + 1):
        sums[half - 1] = (
            at_flips[half - 1 :: 2 * half].sum() - at_flips[2 * half - 1 :: 2 * half].sum()
        )
    for flip in range(1, n // root + 1):  # Long trains flip seldom: take them all at once.
        reached = at_flips[(root + 1) * flip - 1 :: flip]
        sums[root : root + len(reached)] += reached if flip % 2 else -reached
    last_signs = 1 - 2 * ((n - 1) // np.arange(1, n + 1) % 2)
    return np.asarray(2 * sums + last_signs * totals[-1])

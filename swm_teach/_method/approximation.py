"""A few trains in place of all n."""

from dataclasses import dataclass
from functools import cached_property
from math import frexp
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._common.errors import one_of, whole_number
from .._common.memory import require_memory
from .._common.numbers import count_text
from .clock import Clock
from .pursuit import NOISE, best_pursuits
from .result import Result, Rows
from .samples import Floats, largest_size, read_only_floats
from .series import unit_of
from .transform import inverse_transform, require_no_overflow, transform


@dataclass(frozen=True, eq=False, repr=False)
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

    _chosen: NDArray[np.int64]

    def reconstruct(self) -> Floats:
        """Add up the chosen trains at every sample."""
        weights, exponent = scale_to_one(self.coefficients)
        return _scale_back(self._sum(weights), exponent)

    @cached_property
    def error(self) -> float:
        """The size of what is missed over the size of the samples, in the L2 norm."""
        values, exponent = scale_to_one(self.values)
        misses = self._sum(np.ldexp(self.coefficients, -exponent))
        misses -= values
        return float(np.linalg.norm(misses) / (np.linalg.norm(values) or 1))

    def _sum(self, weights: Floats) -> Floats:
        """Add up the chosen trains, with these coefficients in place of their own."""
        coefficients = np.zeros(self.n)
        coefficients[self.n - self._chosen] = weights
        return inverse_transform(coefficients)

    def _lengths(self, rows: Rows) -> NDArray[np.int64]:
        return self._chosen[rows]

    def _summary(self) -> str:
        trains = count_text(len(self.coefficients), "train")
        error = f"{self.error:.3g}" if self.error > NOISE else f"below {NOISE:g}"
        return f"{trains} for {count_text(self.n, 'sample')}, relative error {error}"


class Fits:
    """The greedy approximations with 1 … `most` trains, for the price of the last."""

    def __init__(self, values: Any, most: int) -> None:
        self._samples = read_only_floats(values)
        most = term_count(most, len(self._samples))
        self._unit = unit_of(values, None)
        self._clock = Clock.of(len(self._samples), source=values)
        near_one, self._exponent = scale_to_one(self._samples)
        self._pursuits = best_pursuits(near_one, most)
        errors = [pursuit.errors[index] for index, pursuit in enumerate(self._pursuits)]
        self.errors: Floats = np.array(errors)

    def at(self, k: int) -> Approximation:
        """Give the approximation with k trains."""
        lengths, weights = self._pursuits[k - 1].fit(k)
        coefficients = _scale_back(weights, self._exponent)
        return Approximation(self._samples, coefficients, self._unit, self._clock, lengths)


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
        squares (orthogonal matching pursuit); if k trains fit exactly, it gives those.
        "largest" keeps the k largest coefficients as they are, which is often worse than
        keeping none.

    Examples
    --------
    >>> import swm_teach as swm
    >>> fit = swm.approximate([2.1, 1.9, -2.0, -2.2, 1.8, 2.0, -1.9, -2.1], 1)
    >>> fit.half_wavelengths, fit.coefficients, round(fit.error, 2)
    (array([2]), array([2.]), 0.06)
    """
    one_of(method, "method", "greedy", "largest")
    if method == "greedy":
        return Fits(values, k).at(k)
    return _keep_largest(values, k)


def _keep_largest(values: Any, k: int) -> Approximation:
    """Keep the k largest coefficients of the whole transform, but none that is only rounding."""
    samples = read_only_floats(values)
    n = len(samples)
    k = term_count(k, n)
    require_memory(32 * n, f"Ranking {n:,} coefficients")
    coefficients = transform(samples)
    sizes = np.abs(coefficients)
    order = np.argsort(-sizes, kind="stable")[:k]
    order = order[sizes[order] > np.finfo(float).eps * sizes.max()]
    clock = Clock.of(n, source=values)
    return Approximation(samples, coefficients[order], unit_of(values, None), clock, n - order)


def term_count(k: int, n: int) -> int:
    """Return k, or refuse it unless it is a whole number from 1 to n."""
    return whole_number(k, "k", 1, n, "There are as many trains as samples.")


def scale_to_one(values: Floats) -> tuple[Floats, int]:
    """Give the values divided by 2**exponent, so that the largest is near 1, and the exponent.

    Their squares then cannot overflow, and a power of two rounds nothing.
    """
    require_memory(values.nbytes, f"Fitting {len(values):,} samples")
    exponent = frexp(largest_size(values))[1]
    return np.ldexp(values, -exponent), exponent


def _scale_back(values: Floats, exponent: int) -> Floats:
    """Undo `scale_to_one`, in place."""
    with np.errstate(over="ignore"):
        np.ldexp(values, exponent, out=values)
    require_no_overflow(values)
    return values

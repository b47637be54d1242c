"""The main job: from samples to dyads."""

from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._common.errors import SWMError, one_of, whole_number
from .._common.memory import require_memory
from .._common.numbers import count_text
from .._common.progress import waiting
from .clock import Clock
from .result import Result, Rows
from .samples import Floats, as_vector, largest_size, read_only_floats
from .series import unit_of
from .signs import MAX_MATRIX, sign_matrix, train_signs
from .transform import inverse_transform, require_no_overflow, transform

SMALL = 16  # Up to here, method="auto" solves exact problems the paper's way.


class Analysis(Result):
    """The n trains that add up to n samples, as `analyze` returns them.

    Attributes
    ----------
    values, coefficients, frequencies, half_wavelengths, dyads : ndarray
        Read-only and in the paper's order, C_1 first.

    Examples
    --------
    >>> import swm_teach as swm
    >>> a = swm.analyze([5, 1, 3, -1])
    >>> a.train(3), a.max_error
    (array([ 1.,  1., -1., -1.]), 0.0)
    """

    def train(self, j: int) -> NDArray[Any]:
        """Give the value of train S_j at every sample. j counts from 1."""
        j = whole_number(j, "j", 1, self.n, "Trains count from 1.")
        require_memory(16 * self.n, f"A train of {self.n:,} samples")
        return np.asarray(train_signs(self.n - j + 1, self.n) * self.coefficients[j - 1])

    def reconstruct(self) -> NDArray[Any]:
        """Add up all the trains at every sample."""
        if self.exact:
            from . import exact

            return exact.rebuild(self.coefficients).numbers()
        return inverse_transform(self.coefficients)

    @cached_property
    def max_error(self) -> Any:
        """The largest difference between a sample and its reconstruction."""
        if self.exact:
            from . import exact

            return exact.largest_gap(exact.rebuild(self.coefficients), self._samples)
        misses = self.reconstruct()
        misses -= self.values
        return largest_size(misses)

    def _lengths(self, rows: Rows) -> NDArray[np.int64]:
        if isinstance(rows, slice):
            lengths = range(self.n, 0, -1)[rows]
            return np.arange(lengths.start, lengths.stop, lengths.step)
        return self.n - rows

    def _summary(self) -> str:
        return f"{count_text(self.n, 'dyad')}, {'exact' if self.exact else 'in floats'}"


def analyze(
    values: Any,
    *,
    duration: Any = None,
    rate: Any = None,
    unit: str | None = None,
    time_unit: str | None = None,
    exact: bool = False,
    method: Literal["auto", "fast", "matrix"] = "auto",
) -> Analysis:
    """Write n evenly spaced samples as the sum of n trains of square waves.

    Parameters
    ----------
    values : array_like or Series
        Numbers, or text such as "3/4". With ``exact=True``, SymPy expressions too.
    duration, rate : number, optional
        The time that the samples span, or the samples per unit of time. With neither,
        frequencies are in cycles per sample.
    unit, time_unit : str, optional
        `unit` is a label. The unit of time is the second unless you name another, and
        the rate of a Series is converted to it.
    exact : bool
        Give SymPy numbers in place of floats. A float is taken as typed: 0.1 is 1/10.
        The limit is 1,000,000 numbers, or 256 samples with symbols.
    method : {"auto", "fast", "matrix"}
        "matrix" solves the paper's system, for up to 10,000 samples (256 if exact).
        "fast" is the sieve. "auto" takes the matrix for exact problems of up to 16 samples.

    Examples
    --------
    >>> import swm_teach as swm
    >>> a = swm.analyze([3, 0, 1], duration=1, exact=True)
    >>> a.coefficients
    array([1/2, 1, 3/2], dtype=object)
    >>> a.frequencies
    array([1/2, 3/4, 3/2], dtype=object)
    """
    one_of(method, "method", "auto", "fast", "matrix")
    samples = as_vector(values)
    n = len(samples)
    clock = Clock.of(n, duration, rate, time_unit, source=values)
    unit = unit_of(values, unit)
    if exact:
        from . import exact as exactly

        _limit_matrix(method, n, exactly.MAX_MATRIX)
        ratios = exactly.read(samples)
        by_matrix = method == "matrix" or (method == "auto" and n <= SMALL)
        solve = exactly.solve_by_matrix if by_matrix else exactly.solve_by_sieve
        return Analysis(ratios, solve(ratios), unit, clock)
    _limit_matrix(method, n, MAX_MATRIX)
    samples = read_only_floats(samples)
    coefficients = _solve_densely(samples) if method == "matrix" else transform(samples)
    return Analysis(samples, coefficients, unit, clock)


def _limit_matrix(method: str, n: int, limit: int) -> None:
    if method == "matrix" and n > limit:
        raise SWMError(
            f'method="matrix" is limited to {limit:,} samples here, and there are {n:,}. '
            'method="fast" solves the same system.'
        )


def _solve_densely(values: Floats) -> Floats:
    """Solve the paper's system in floats, with its whole matrix."""
    n = len(values)
    require_memory(16 * n**2, f"The matrix for {n:,} samples", 'method="fast" needs no matrix.')
    with waiting(f"Solving {n:,} equations", slow=n > 5_000):
        matrix = sign_matrix(n).astype(np.float64)
        coefficients = np.asarray(np.linalg.solve(matrix, values), dtype=np.float64)
    require_no_overflow(coefficients)
    return coefficients

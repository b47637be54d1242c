"""The paper's Q/R rule, and the matrix and trains that follow from it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.errors import whole_number
from .._common.memory import require_memory

MAX_MATRIX = 10_000  # The paper's largest case. The matrix alone takes 800 MB.


def sign(i: int, j: int, n: int) -> int:
    """Give the sign of C_j in equation i, by the paper's Q/R rule.

    Parameters
    ----------
    i, j : int
        The equation (or sample) and the train, both counted from 1.
    n : int
        The number of samples.

    Examples
    --------
    >>> import swm_teach as swm
    >>> [swm.sign(i, 6, 8) for i in range(1, 9)]
    [1, 1, 1, -1, -1, -1, 1, 1]
    """
    n = whole_number(n, "n", 1)
    i = whole_number(i, "i", 1, n, "Equations count from 1.")
    j = whole_number(j, "j", 1, n, "Trains count from 1.")

    half_wavelength = n - j + 1
    quotient, remainder = divmod(i, half_wavelength)
    if remainder == 0:  # Sample i is the last of semi-wave number Q.
        return -1 if quotient % 2 == 0 else +1
    return +1 if quotient % 2 == 0 else -1  # It is inside semi-wave number Q + 1.


def sign_matrix(n: int) -> NDArray[np.int64]:
    """Build the matrix of the system, for n up to 10,000.

    Rows are equations and columns are trains. The paper's figure 2 is its transpose.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.sign_matrix(3)
    array([[ 1,  1,  1],
           [ 1,  1, -1],
           [ 1, -1,  1]])
    """
    remedy = 'For more samples, use analyze with method="fast".'
    n = whole_number(n, "n", 1, MAX_MATRIX, remedy)
    require_memory(8 * n**2, f"The matrix for {n:,} samples", remedy)
    return train_signs(np.arange(n, 0, -1), n)


def train_signs(half_wavelengths: Any, n: int) -> NDArray[np.int64]:
    """Give the n signs of one train, or of several as columns: the Q/R rule, vectorised."""
    signs: NDArray[np.int64] = np.floor_divide.outer(np.arange(n), half_wavelengths)
    signs &= 1  # In place, because the full matrix is large.
    signs *= -2
    signs += 1
    return signs

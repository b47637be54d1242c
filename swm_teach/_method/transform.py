"""Bare float arrays in and out, along any axis."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._common.errors import Option, SWMError, whole_number
from .._common.memory import require_memory
from . import sieve
from .samples import Floats, all_finite, as_array, as_floats, require_finite

_WIDE = 32  # From this many series on, it pays to work on them all at once.


def transform(values: Any, axis: int = -1) -> Floats:
    """Find the coefficients C_1 … C_n of the samples along `axis`.

    Transform an image along one axis and then the other: the separable extension.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.transform([5, 1, 3, -1])
    array([2., 0., 1., 2.])
    """
    return _along(_solve, values, axis)


def inverse_transform(coefficients: Any, axis: int = -1) -> Floats:
    """Add up the trains with coefficients C_1 … C_n along `axis`, giving the samples.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.inverse_transform(swm.transform([5, 1, 3, -1]))
    array([ 5.,  1.,  3., -1.])
    """
    return _along(sieve.rebuild, coefficients, axis)


def require_no_overflow(result: Floats) -> None:
    """Refuse a result that holds an infinity. A browser's Python raises no flag to tell of one."""
    if not all_finite(result):
        raise SWMError(
            "The numbers are so large that the result overflows a float (1.8e308). "
            "Scale them down, or analyze them with ",
            Option("exact", True),
            ".",
        )


def _solve(values: Floats, out: Floats) -> None:
    sieve.solve_doubled(values, out)
    out *= 0.5


def _along(kernel: Callable[[Floats, Floats], None], data: Any, axis: int) -> Floats:
    """Check the `data`, and apply `kernel(values, out)` to each series that lies along `axis`."""
    array = as_array(data)
    copies = 1 if array.dtype == np.float64 else 2
    needed = (8 * copies + 4) * array.size  # The sieve's primes take up to 4 bytes a sample.
    require_memory(needed, f"Transforming {array.size:,} samples")
    array = as_floats(array)
    axis = whole_number(axis, "axis", -array.ndim, array.ndim - 1, f"The shape is {array.shape}.")
    source = np.moveaxis(array, axis, 0)
    out = np.empty(source.shape)
    with np.errstate(all="ignore"):
        if source[0].size >= _WIDE:
            kernel(source, out)
        else:
            for index in np.ndindex(source.shape[1:]):
                kernel(source[:, *index], out[:, *index])
        # Any NaN or infinity shows in a sum. The solver has already summed the rest into C_1.
        total = (out[:1] if kernel is _solve else out).sum()
    if not np.isfinite(total):
        require_finite(array)
        require_no_overflow(out)
    if out.ndim == 1:
        return out  # Not a view of it, which a Series would have to copy.
    return np.moveaxis(out, 0, axis)

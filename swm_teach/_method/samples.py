"""Turn whatever the user passed into checked samples, in floats or exactly."""

import math
from collections.abc import Iterator, Mapping, Set, ValuesView
from contextlib import suppress
from itertools import islice
from numbers import Rational
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.errors import Option, SWMError, quote
from .._common.memory import require_memory
from .._common.numbers import is_sympy, to_fraction
from .._common.progress import progress

Floats = NDArray[np.float64]

MAX_ITEMS = 100_000_000


class ReadOnly:
    """An object whose arrays stay read-only when it is copied or pickled."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._freeze()

    def _freeze(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                frozen(value)


def as_array(values: Any) -> NDArray[Any]:
    """Make an array of any shape, without changing any number on the way."""
    _require_a_sequence(values)
    if isinstance(values, Iterator | ValuesView):
        values = _read_iterator(iter(values))
    if isinstance(values, list | tuple):
        array = _from_list(values)
    elif hasattr(values, "is_Matrix") and 1 in getattr(values, "shape", ()):  # A SymPy vector.
        array = np.array(list(values), dtype=object)
    else:
        _require_unmasked(values)
        array = np.asarray(values)
    if array.ndim == 0:
        raise SWMError(f"The samples are {quote(values)}. Give a list, such as [3, 1, 4].")
    if array.size == 0:
        raise SWMError("There are no samples. Give at least one number.")
    if array.dtype.kind in "mM":
        raise SWMError("The samples are dates or times. Pass the measured values instead.")
    return array


def _require_a_sequence(values: Any) -> None:
    """Refuse text, a path, a dict, a set, and a range too long to list."""
    if isinstance(values, str | bytes | PathLike | Mapping | Set):
        raise SWMError(
            f"The samples are {quote(values)}, a {type(values).__name__}. Give a list of numbers "
            "in time order, such as [3, 1, 4], or open a file with read_series."
        )
    if isinstance(values, range) and values[MAX_ITEMS:]:  # `len` overflows on a huge range.
        raise SWMError(f"{values} has more than {MAX_ITEMS:,} samples. Take a shorter one.")


def _require_unmasked(values: Any) -> None:
    if np.ma.is_masked(values):
        place = _place(np.argwhere(np.ma.getmaskarray(values))[0])
        raise SWMError(f"{place} is masked. Fill it in, for example with values.filled(0).")


def _from_list(values: list[Any] | tuple[Any, ...]) -> NDArray[Any]:
    """Make an array of objects, unless the items are all floats or all of one NumPy type.

    Left to itself, NumPy would round big integers beside floats, and turn numbers into text.
    """
    kinds = set(map(type, values))
    alike = len(kinds) == 1 and issubclass(kinds.pop(), float | np.number)
    try:
        array = np.array(values, dtype=None if alike else object)
    except ValueError:
        raise SWMError("The rows differ in shape. Give rows of one length.") from None
    if array.ndim > 1:
        for row in values:
            _require_unmasked(row)
    return array


def as_vector(values: Any) -> NDArray[Any]:
    """Make a one-dimensional array, without changing any number on the way."""
    array = as_array(values)
    if hasattr(values, "columns") and array.ndim == 2:  # A DataFrame.
        if 1 in array.shape:
            return array.ravel()
        raise SWMError(
            f"The table has {array.shape[1]:,} columns, but a series is 1-D. "
            f"Pick one, as in table[{quote(values.columns[-1])}]."
        )
    if array.ndim != 1:
        raise SWMError(
            f"The samples have shape {array.shape}, but a series is 1-D. "
            "Pick one row or column, or use transform(values, axis=...)."
        )
    return array


def as_floats(array: NDArray[Any]) -> Floats:
    """Convert to float64, without a copy if possible. NaN is left for `require_finite`."""
    if array.dtype.kind in "biuf":
        return array.astype(np.float64, copy=False)
    kinds = set(map(type, array.flat))
    with suppress(OverflowError):  # The slow way names the sample.
        if kinds <= {int, float, np.float64}:
            return array.astype(np.float64)
        if all(issubclass(kind, Rational) and not issubclass(kind, np.generic) for kind in kinds):
            ratios = [value.numerator / value.denominator for value in array.flat]
            return np.array(ratios, dtype=np.float64).reshape(array.shape)
    floats = np.empty(array.shape)
    with progress("Reading the samples", array.size) as advance:
        for index, value in np.ndenumerate(array):
            floats[index] = _to_float(value, _place(index))
            advance(1)
    return floats


def all_finite(array: Floats) -> bool:
    """Tell whether there is no NaN or infinity. Either would show in the minimum or maximum."""
    return bool(np.isfinite([array.min(initial=0), array.max(initial=0)]).all())


def largest_size(array: Floats) -> float:
    """Give the largest absolute value, without making a second array."""
    return float(max(array.max(initial=0), -array.min(initial=0)))


def require_finite(array: Floats) -> None:
    """Raise an error that names the first sample that is NaN or infinite, if there is one."""
    if not all_finite(array):
        index = np.argwhere(~np.isfinite(array))[0]
        to_fraction(array[tuple(index)], _place(index))  # It raises the error.


def read_only_floats(values: Any) -> Floats:
    """Make a finite float64 vector that nothing can change, sharing one that already is."""
    array = as_vector(values)
    if not _can_share(array):
        require_memory(8 * len(array), f"A copy of {len(array):,} samples")
        floats = as_floats(array)
        is_new = floats is not array and floats.flags.owndata
        array = floats if is_new else floats.copy()
    require_finite(array)
    return frozen(array)


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """Make the array read-only, and return it."""
    array.setflags(write=False)
    return array


def exact_value(value: Any, where: str) -> Any:
    """Read a Fraction, or keep a SymPy expression such as V1 or sqrt(2)."""
    if not is_sympy(value) or value.is_Rational or value.is_Float:
        return to_fraction(value, where)
    import sympy

    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise SWMError(f"{where} is {quote(value)}. Replace it with a finite number.")
    if value.is_real is False or (value.has(sympy.I) and not value.is_real):
        raise SWMError(f"{where} is complex: {quote(value)}. Take its real part or its size.")
    floats = value.atoms(sympy.Float)
    return value.xreplace({x: sympy.Rational(to_fraction(x, where)) for x in floats})


def _can_share(array: NDArray[Any]) -> bool:
    """Tell whether the array can be kept without a copy: plain float64 that nobody can change."""
    owner = array if array.base is None else array.base
    return (
        array.dtype == np.float64
        and array.flags.c_contiguous
        and isinstance(owner, np.ndarray)
        and owner.flags.owndata
        and not (owner.flags.writeable or array.flags.writeable)
        and 4 * array.size >= owner.size  # A short slice must not keep a long recording alive.
    )


def _read_iterator(values: Iterator[Any]) -> list[Any]:
    """List the items, and refuse an endless iterator before it fills the memory."""
    items: list[Any] = []
    remedy = "If it never ends, cut it short with itertools.islice."
    while block := list(islice(values, 2**20)):
        items += block
        if len(items) > MAX_ITEMS:
            raise SWMError(f"The iterator has more than {MAX_ITEMS:,} samples. {remedy}")
        require_memory(48 * len(block) + 16 * len(items), "More of this iterator", remedy)
    return items


def _to_float(value: Any, where: str) -> float:
    """Convert one sample, such as "3/4" or sqrt(2). `where` names it in errors."""
    number = exact_value(value, where)
    if getattr(number, "free_symbols", None):
        raise SWMError(
            f"{where} is the symbol {quote(value)}. Analyze it with ", Option("exact", True), "."
        )
    try:
        result = float(number)
    except OverflowError:
        result = math.inf
    if math.isinf(result):
        raise SWMError(
            f"{where} is {quote(value)}, too large for a float. Use ", Option("exact", True), "."
        )
    return result


def _place(index: Any) -> str:
    """Name a position: (2,) is "Sample 3", and (2, 0) is "The sample at index (2, 0)"."""
    if len(index) == 1:
        return f"Sample {index[0] + 1}"
    return f"The sample at index {tuple(map(int, index))}"

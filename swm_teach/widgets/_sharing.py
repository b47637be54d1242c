"""One copy of long data, however often a widget's cell is run.

ipywidgets keeps every widget until it is closed, and the kernel is not told when one leaves the
screen. So old widgets live on, and those that were given the same data share it.
"""

from dataclasses import replace
from hashlib import sha256
from typing import Any
from weakref import WeakValueDictionary

import numpy as np

from .._method.samples import Floats
from .._method.series import Series

_samples: WeakValueDictionary[bytes, Floats] = WeakValueDictionary()


def shared_series(values: Any) -> Series:
    """Make a Series whose array is that of any living widget with equal samples."""
    series = Series(values)
    digest = sha256(np.ascontiguousarray(series.values).data).digest()
    series = replace(series, values=_samples.get(digest, series.values))
    _samples[digest] = series.values
    return series

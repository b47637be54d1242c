"""The Square Wave Method: n samples as the exact sum of n trains of square waves.

Each train has one coefficient C_j. The first train keeps its sign for all n samples, and the
last changes sign at every sample. To take the course, run `swm-teach lab` in a terminal.

Examples
--------
Find the coefficients of four samples that span 2 seconds, and their frequencies in Hz:

>>> import swm_teach as swm
>>> result = swm.analyze([9, -3, 13, 5], duration=2, exact=True)
>>> result.coefficients.tolist()
[7, -2, -2, 6]
>>> result.frequencies.tolist()
[1/4, 1/3, 1/2, 1]

Draw them as bars, and have an answer of your own marked:

>>> ax = result.plot()
>>> swm.check([9, -3, 13, 5], "7, -2, -2, 6").correct
True

Where to go next
----------------
To solve      analyze, transform, inverse_transform, approximate, compare, sign, sign_matrix
For data      read_series opens a file, Series holds its samples, and datasets has examples
To learn      worked_example, check, check_working, check_signs, check_frequencies, progress
To teach      worksheet, exercises
To look       plots, and in a notebook widgets, such as swm.widgets.WorkedExample([9, -3, 13, 5])

Each has its own help and example, as in help(swm.analyze). Bad input raises SWMError.
"""

import sys as _sys
from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from ._common.errors import SWMError
from ._method.analysis import Analysis, analyze
from ._method.approximation import Approximation, approximate
from ._method.comparison import compare
from ._method.series import Series
from ._method.signs import sign, sign_matrix
from ._method.transform import inverse_transform, transform

# The rest is loaded on first use, so that a plain analysis loads the mathematics alone.
_LAZY_MODULES = ("datasets", "exercises", "plots", "widgets")
_LAZY_NAMES = {
    "check": "._marking.coefficients",
    "check_frequencies": "._marking.frequencies",
    "check_signs": "._marking.sign_tables",
    "check_working": "._marking.working",
    "progress": "._classroom.own_progress",
    "read_series": "._reader",
    "worked_example": "._worked.solution",
    "worksheet": "._worked.worksheet",
}

if _TYPE_CHECKING:
    from . import datasets, exercises, plots, widgets
    from ._classroom.own_progress import progress
    from ._marking.coefficients import check
    from ._marking.frequencies import check_frequencies
    from ._marking.sign_tables import check_signs
    from ._marking.working import check_working
    from ._reader import read_series
    from ._worked.solution import worked_example
    from ._worked.worksheet import worksheet
else:

    def __getattr__(name: str) -> object:
        if name in _LAZY_MODULES:
            return _import_module(f".{name}", __name__)
        if name in _LAZY_NAMES:
            return getattr(_import_module(_LAZY_NAMES[name], __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__version__ = "1.3.0"
__all__ = [
    "Analysis",
    "Approximation",
    "SWMError",
    "Series",
    "analyze",
    "approximate",
    "check",
    "check_frequencies",
    "check_signs",
    "check_working",
    "compare",
    "datasets",
    "exercises",
    "inverse_transform",
    "plots",
    "progress",
    "read_series",
    "sign",
    "sign_matrix",
    "transform",
    "widgets",
    "worked_example",
    "worksheet",
]


def __dir__() -> list[str]:
    return __all__


# In a notebook, importing the package is what makes %%answer cells work.
if "IPython" in _sys.modules and (_shell := _sys.modules["IPython"].get_ipython()):
    _import_module(f"{__name__}._notebook").set_up(_shell)

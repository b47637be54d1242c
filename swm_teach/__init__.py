"""The Square Wave Method: n samples as the exact sum of n trains of square waves."""

from ._method.errors import SWMError
from ._method.series import Series

__version__ = "1.0.0"
__all__ = ["SWMError", "Series"]

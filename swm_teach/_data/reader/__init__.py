"""Read a series from delimited text, an .xlsx workbook or a WAV file.

`source` loads a file, and `text` or `workbook` makes a `grid` of its cells. `layout` and `header`
find the `table` in the grid, `axes` tells times from signals, `values` and `dates` read the
columns, and `spacing` measures the rate. `reading` takes those steps in turn, or hands a WAV file
to `sound`.
"""

from ..._method.series import Series
from .options import Options
from .reading import list_signals, read
from .source import Source

__all__ = ["read_series", "signal_columns"]


def read_series(
    source: Source,
    column: str | int | None = None,
    *,
    decimal: str | None = None,
    separator: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> Series:
    r"""Read one signal from a text file, an .xlsx workbook or a WAV file.

    The keyword options are needed only when an error asks for one, or a name comes out garbled.

    Parameters
    ----------
    source : path or open file
        Its content tells its kind, whatever its name.
    column : str or int, optional
        A name in any letter case, with or without its unit, or a position among all the file's
        columns, counted from 0. It is needed if there are several signals.
    decimal : {".", ","}, optional
        The decimal mark, which settles what 1,234 means.
    separator : {",", ";", "\t", "|", " "}, optional
        What stands between the columns.
    dayfirst : bool, optional
        Whether 03/04/2024 is in April.
    encoding : str, optional
        A code page other than Western European, such as ``"cp1251"``.
    sheet : str or int, optional
        A worksheet's name, or its position counted from 0.

    Returns
    -------
    Series
        The samples, oldest first. Its `rate` is None if the file does not tell it.

    Raises
    ------
    SWMError
        If a value is missing, the times are uneven, or the file can be read in two ways.

    Examples
    --------
    >>> import io
    >>> read_series(io.StringIO("Time (ms);U (mV)\n0;1,5\n2;-0,25\n4;3\n"))
    <Series 'U': 3 samples in mV, 500 per s>
    """
    return read(source, column, Options(decimal, separator, dayfirst, encoding, sheet)).series


def signal_columns(
    source: Source,
    *,
    decimal: str | None = None,
    separator: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> list[tuple[int, str]]:
    r"""List the position and label of each signal. The options are those of `read_series`.

    Examples
    --------
    >>> import io
    >>> signal_columns(io.StringIO("time (s),left (V),right (V)\n0,3,1\n1,4,1\n"))
    [(1, 'left (V)'), (2, 'right (V)')]
    """
    return list_signals(source, Options(decimal, separator, dayfirst, encoding, sheet))
